//! The classes of solutions of the form, before the congruences, and the size of their members.

use std::f64::consts::LOG10_2;

use quadsurd_pell::internal::{Ideal, Located, Principal, locate, unit_index};
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Residue, Ring};
use quadsurd_unit::internal::{Distance, Linear};

use super::heights::Heights;
use crate::central::{Central, Form, Pair, combine};
use crate::error::Error;

pub(crate) struct Hyperbola {
    pub(super) central: Central,
    /// The form in a basis where its first coefficient is prime to K.
    form: Form,
    basis: [Pair; 2],
    /// Only the ideals whose generators can have the norm aK.
    pub(super) located: Located,
    /// For each of those, the distance of one such generator.
    pub(super) distances: Vec<Distance>,
    /// The distance of ε. `None` if a bound made it needless.
    pub(super) lap: Option<Distance>,
    pub(super) heights: Heights,
    pub(super) limits: Limits,
}

impl Hyperbola {
    /// From the `ideals` of norm |K|. With a `bound` on the height, classes that have no member
    /// within it may be left out.
    pub(crate) fn new(
        central: Central,
        ideals: Vec<Ideal>,
        bound: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let basis = central.form.prime_basis(&central.constant);
        let (form, discriminant) = (central.form.in_basis(&basis), central.form.discriminant());
        let (size, b) = (form.0[0].clone().abs(), &form.0[1]);
        // (ξ) is the ideal of the form times one of norm |K|.
        let product = |Ideal { f, a, b: z }: Ideal| {
            let times = (Integer::from(b - &z) / 2u32
                * a.clone().invert(&size).unwrap_or_default())
            .rem_euc(&size);
            Ideal { f, b: times * &a * 2u32 + z, a: a * &size }
        };
        let ideals = ideals.into_iter().map(product).collect();
        let heights = Heights::new(&central, &form, &basis);
        let reach = bound.map(|bound| heights.distance_past(bound.digits()).max(0.0));
        let mut located = locate(&discriminant, ideals, reach, limits)?;

        let negative = (form.0[0] < 0) != (central.constant < 0);
        let flip = located
            .unit
            .as_ref()
            .filter(|(_, unit)| *unit.norm() < 0)
            .map(|(regulator, _)| *regulator);
        let fits = |ideal: &Principal| ideal.generator.norm().is_negative() == negative;
        located.principal.retain(|ideal| fits(ideal) || flip.is_some());
        let distance = |ideal: &Principal| match flip.filter(|_| !fits(ideal)) {
            Some(regulator) if ideal.distance.bits() > 0.0 => ideal.distance - regulator,
            flip => ideal.distance + flip.unwrap_or_default(),
        };
        let distances = located.principal.iter().map(distance).collect();
        let lap = located.unit.as_ref().map(|(regulator, _)| *regulator + flip.unwrap_or_default());
        Ok(Self { central, form, basis, located, distances, lap, heights, limits: limits.clone() })
    }

    /// The distance in bits of the generator of `class`, moved by `laps` of ε. It may be past all
    /// that a [`Distance`] holds.
    pub(super) fn bits_at(&self, class: usize, laps: i128) -> f64 {
        self.distances[class].bits() + self.lap_bits() * laps as f64
    }

    pub(super) fn lap_bits(&self) -> f64 {
        self.lap.unwrap_or_default().bits()
    }

    /// About the digits of a solution at a distance of `bits`.
    pub(super) fn digits_at(&self, bits: f64) -> f64 {
        let Central { constant, scale, .. } = &self.central;
        let nearest = constant.digits() / 2.0 + self.central.index().digits() - scale.digits();
        bits.abs() * LOG10_2 + nearest.max(0.0)
    }

    /// X and Y in `ring`, for the positive generator of `class`, moved by `laps` of ε.
    pub(super) fn pair<R: Ring>(
        &self,
        ring: &R,
        class: usize,
        laps: i128,
    ) -> Result<[R; 2], Error> {
        let distance = self.distances[class] + self.lap.unwrap_or_default() * laps;
        let (ideal, [a, b, _]) = (&self.located.principal[class], &self.form.0);
        // ξ = f·(x + y√Δ)/2 has Y′ = fy and X′ = f·(x − by)/2a.
        let (twice, f) = (a.clone() * 2u32, ideal.f.clone() * a.clone().signum());
        let of_y = combine(&self.basis, &[-b.clone(), twice.clone()]);
        let maps = [0, 1].map(|n| {
            Linear::new(f.clone() * &self.basis[0][n], f.clone() * &of_y[n], twice.clone().abs())
        });
        let made = (distance != ideal.distance)
            .then(|| self.located.order.generator(&ideal.class, distance))
            .transpose()?;
        Ok(made.as_ref().unwrap_or(&ideal.generator).images_in(ring, maps, &self.limits)?)
    }

    /// The columns of the matrix by which `laps` of ε move (X, Y), in `ring`.
    pub(super) fn rotation<R: Ring>(&self, ring: &R, laps: i128) -> Result<[[R; 2]; 2], Error> {
        let unit = self.located.order.unit(self.lap.unwrap_or_default() * laps)?;
        let [a, b, c] = &self.central.form.0;
        let maps = [
            Linear::new(1, -b.clone(), 2),
            Linear::new(0, a, 1),
            Linear::new(0, -c.clone(), 1),
            Linear::new(1, b, 2),
        ];
        let [p, r, q, s] = unit.images_in(ring, maps, &self.limits)?;
        Ok([[p, r], [q, s]])
    }

    /// The least power of ε that moves the whole lattice, and not only its sublattice.
    pub(super) fn unit_index(&self) -> Result<Integer, Error> {
        let unit = self.located.order.unit(self.lap.unwrap_or_default())?;
        let maps = [Linear::new(1, 0, 1), Linear::new(0, 1, 1)];
        let [x, y] = unit.images_in(&Residue::zero(self.central.index())?, maps, &self.limits)?;
        Ok(unit_index(unit.discriminant(), &x, &y, &self.limits)?)
    }
}
