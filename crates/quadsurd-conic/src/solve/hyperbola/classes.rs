//! The classes of solutions of the form, before the congruences, and the size of their members.

use std::f64::consts::LOG10_2;

use quadsurd_form::internal::Ideal;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_unit::internal::{Generators, Linear};

use super::heights::Heights;
use crate::error::Result;
use crate::solve::central::{Central, Centres};
use crate::solve::tried::Tried;

pub(crate) struct Hyperbola {
    /// On the lattice that it is solved on, and on the whole one.
    pub(super) central: Central,
    pub(super) whole: Central,
    /// Only those of the ideals whose generators can have the norm aK.
    generators: Generators,
    /// For each, the power of the fundamental unit that gives its generator that norm.
    shifts: Vec<i128>,
    /// The power of the fundamental unit that is ε. `None` if a bound made it needless.
    pub(super) lap: Option<i128>,
    pub(super) heights: Heights,
    pub(super) tried: Tried,
    pub(super) limits: Limits,
}

impl Hyperbola {
    /// From the `ideals` of norm |K|. With a `bound` on the height, classes that have no member
    /// within it may be left out.
    pub(crate) fn new(
        Centres { whole, own: central }: Centres,
        ideals: Vec<Ideal>,
        bound: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Self> {
        let Central { form, constant, .. } = &central;
        let tried = Tried::new(&central, &ideals);
        // (ξ) is the ideal of the form times one of norm |K|.
        let ideals = ideals.into_iter().map(|ideal| ideal.times(form)).collect();
        let heights = Heights::new(&central);
        let reach = bound.map(|bound| heights.distance_past(bound.digits()));
        let mut generators = Generators::new(&form.discriminant(), ideals, reach, limits)?;

        let negative = (form.coefficients()[0] < 0) != (*constant < 0);
        let (flips, mut shifts) = (generators.flips_norms(), Vec::new());
        generators.principal.retain(|ideal| {
            let fits = ideal.generator.norm().is_negative() == negative;
            if fits {
                shifts.push(0);
            } else if flips {
                shifts.push(if ideal.bits() > 0.0 { -1 } else { 1 });
            }
            fits || flips
        });
        let lap = generators.unit.as_ref().map(|_| 1 + i128::from(flips));
        Ok(Self { central, whole, generators, shifts, lap, heights, tried, limits: limits.clone() })
    }

    pub(super) fn class_count(&self) -> usize {
        self.shifts.len()
    }

    /// The power of the fundamental unit that moves the generator of `class` by `laps` of ε.
    fn power(&self, class: usize, laps: i128) -> i128 {
        self.shifts[class] + self.lap.unwrap_or_default() * laps
    }

    /// The distance in bits of the generator of `class`, moved by `laps` of ε. With none, it is
    /// within half a lap of 0.
    pub(super) fn bits_at(&self, class: usize, laps: i128) -> f64 {
        let moved = self.generators.regulator_bits() * self.power(class, laps) as f64;
        self.generators.principal[class].bits() + moved
    }

    pub(super) fn lap_bits(&self) -> f64 {
        self.generators.regulator_bits() * self.lap.unwrap_or_default() as f64
    }

    /// About the digits of a solution at a distance of `bits`.
    pub(super) fn digits_at(&self, bits: f64) -> f64 {
        let Central { constant, scale, .. } = &self.central;
        let nearest = constant.digits() / 2.0 + self.central.index().digits() - scale.digits();
        bits.abs() * LOG10_2 + nearest.max(0.0)
    }

    /// X and Y in `ring`, for the positive generator of `class`, moved by `laps` of ε.
    pub(super) fn pair<R: Ring>(&self, ring: &R, class: usize, laps: i128) -> Result<[R; 2]> {
        let (ideal, [a, b, _]) =
            (&self.generators.principal[class], self.central.form.coefficients());
        // ξ = f·(x + y√Δ)/2 has X = f·(x − by)/2a and Y = fy.
        let signed = ideal.f.clone() * a.clone().signum();
        let of_x = Linear::new(&signed, -signed.clone() * b, a.clone().abs() * 2);
        let generator = self.generators.moved(ideal, self.power(class, laps))?;
        Ok(Linear::images([of_x, Linear::new(0, &ideal.f, 1)], &generator, ring, &self.limits)?)
    }

    /// The columns of the matrix by which `laps` of ε move (X, Y), in `ring`.
    pub(super) fn rotation<R: Ring>(&self, ring: &R, laps: i128) -> Result<[[R; 2]; 2]> {
        let unit = self.generators.unit_power(self.lap.unwrap_or_default() * laps)?;
        let [a, b, c] = self.central.form.coefficients();
        let maps = [
            Linear::new(1, -b.clone(), 2),
            Linear::new(0, a, 1),
            Linear::new(0, -c.clone(), 1),
            Linear::new(1, b, 2),
        ];
        let [p, r, q, s] = Linear::images(maps, &unit, ring, &self.limits)?;
        Ok([[p, r], [q, s]])
    }

    /// The least power of ε that moves the whole lattice, and not only its sublattice.
    pub(super) fn unit_index(&self) -> Result<Integer> {
        let unit = self.generators.unit_power(self.lap.unwrap_or_default())?;
        let index = unit.suborder_power(self.central.index(), &self.limits);
        Ok(index.map_err(quadsurd_pell::Error::from)?)
    }
}
