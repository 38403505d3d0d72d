//! The families of a hyperbola: the orbits of the least step that is a whole affine map.
//!
//! On the whole lattice they are the orbits that solutions are listed along. On a sublattice of
//! index F, only a power εᵐ moves the whole lattice, and the step is the least power of ±εᵐ that
//! keeps the congruences. If that is L laps of ε, each family has one member within any L laps.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_pell::internal::{Cycle, Moves, Step, combine, power};
use quadsurd_ring::internal::Ball;
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Magnitude, Residue, Ring, Size};

use super::classes::Hyperbola;
use super::orbits::{Orbits, Start};
use super::rays::Rays;
use crate::conic::Conic;
use crate::error::Result;
use crate::estimate::{POWER_BIT, admit_steps};
use crate::point::Region;
use crate::solve::central::{Central, Pair};
use crate::solve::family::Family;
use crate::solve::sublattice::Sublattice;

#[derive(Clone)]
pub(crate) struct Families {
    count: Integer,
    /// L, and whether the step is minus a unit.
    laps: Integer,
    minus: bool,
}

/// The member of the orbit of `start` with the fewest laps from 0 up.
fn earliest(start: Start, step: Step) -> Start {
    start.moved(step, -start.laps.div_euclid(step.laps))
}

/// The least power of ±ε^`index` that keeps the congruences.
fn period(hyperbola: &Hyperbola, sublattice: &Sublattice, index: &Integer) -> Result<Step> {
    let Hyperbola { central, limits, .. } = hyperbola;
    if central.scale == 1 {
        return Ok(Step { laps: 1, minus: false });
    }
    let wide = Residue::zero(Integer::from(&central.scale * &sublattice.index))?;
    POWER_BIT.admit(index.significant_bits().into(), wide.digits(), limits)?;
    let rotation = power(&hyperbola.rotation(&wide, 1)?, index);
    let rotation = sublattice.extend(&rotation.map(|column| column.map(|n| n.value().clone())));

    let ring = Residue::zero(&central.scale)?;
    let rotation = rotation.map(|column| column.map(|n| ring.embed(&n)));
    let target = central.centre.each_ref().map(|n| ring.embed(n));
    Ok(Cycle::new(&rotation, &target, &mut Moves::new(&central.scale, limits))?.period)
}

impl Families {
    /// `None` if there are none.
    pub(crate) fn new(orbits: &Orbits) -> Result<Option<Self>> {
        let Some(step) = orbits.step.filter(|_| orbits.len() > 0) else { return Ok(None) };
        let Some(sublattice) = &orbits.hyperbola.central.sublattice else {
            let Step { laps, minus } = step;
            return Ok(Some(Self { count: orbits.len().into(), laps: laps.into(), minus }));
        };
        let index = orbits.hyperbola.unit_index()?;
        let period = period(&orbits.hyperbola, sublattice, &index)?;
        let laps = index * period.laps;
        let members = |&start: &Start| {
            Integer::from(&laps - earliest(start, step).laps).div_ceil(Integer::from(step.laps))
        };
        Ok(Some(Self { count: orbits.starts.iter().map(members).sum(), laps, minus: period.minus }))
    }

    pub(crate) fn count(&self) -> Integer {
        self.count.clone()
    }

    pub(crate) fn laps(&self) -> &Integer {
        &self.laps
    }

    /// The sizes of what [`affine_step`] gives, however long that is.
    pub(crate) fn step_sizes(&self, orbits: &Orbits) -> Result<[[Size; 3]; 2]> {
        let Hyperbola { central, limits, .. } = &*orbits.hyperbola;
        orbits.hyperbola.refine(&self.laps, &mut |ring| {
            // Each entry of a power follows the recurrence of the trace.
            let [[p, r], [q, s]] = orbits.hyperbola.rotation(ring, 1)?;
            let recurrence = Recurrence { trace: p.clone().plus(&s), odd: false };
            let seeds =
                [(1, p), (0, r), (0, q), (1, s)].map(|(zeroth, first)| (ring.small(zeroth), first));
            let entries = recurrence.terms(&self.laps, &seeds, limits)?;
            let entry = |n: usize| {
                if self.minus { entries[n].clone().negated() } else { entries[n].clone() }
            };
            Ok(sizes_of_step(central, [[entry(0), entry(1)], [entry(2), entry(3)]]))
        })
    }

    /// Each of them, from the `orbits` that they were counted from.
    pub(crate) fn write_out(&self, orbits: &Orbits, conic: &Conic) -> Result<Vec<Family>> {
        let hyperbola = &orbits.hyperbola;
        let digits = self.laps.digits() + (hyperbola.lap_bits() * LOG10_2).log10();
        admit_steps(self.count.to_f64(), Magnitude::from_log10(digits), &hyperbola.limits)?;

        let laps = self.laps.to_i128_wrapping();
        let members = |&start: &Start| {
            let step = orbits.step.expect("families come from orbits with a step");
            let all = (0..).map(move |count| earliest(start, step).moved(step, count));
            all.take_while(|member| member.laps < laps)
        };
        let own = Arc::new(Orbits {
            hyperbola: hyperbola.clone(),
            starts: orbits.starts.iter().flat_map(members).collect(),
            step: Some(Step { laps, minus: self.minus }),
        });
        let step = affine_step(&own)?;
        let family = |n: usize| {
            let seed = Rays::new(&own, n..n + 1, Region::All, None).next()?;
            let seed = conic.check(seed.ok_or(quadsurd_ring::Error::CheckFailed)?)?;
            Ok(Family::Orbit { seed, step: step.clone() })
        };
        (0..own.len()).map(family).collect()
    }
}

/// The step of `orbits`, as it moves (x, y).
fn affine_step(orbits: &Orbits) -> Result<[[Integer; 3]; 2]> {
    let central = &orbits.hyperbola.central;
    let mut columns = orbits.rotation()?.unwrap_or_default();
    if let Some(sublattice) = &central.sublattice {
        columns = sublattice.extend(&columns);
    }
    let moved = combine(&columns, &central.centre);
    let row = |n: usize| {
        let shift = Integer::from(&central.centre[n] - &moved[n]).div_exact(&central.scale);
        [columns[0][n].clone(), columns[1][n].clone(), shift]
    };
    Ok([row(0), row(1)])
}

/// The sizes of the step that has these `columns` on the lattice of `central`, if the balls tell.
fn sizes_of_step(central: &Central, mut columns: [[Ball; 2]; 2]) -> Option<[[Size; 3]; 2]> {
    let ring = columns[0][0].clone();
    let embed = |pair: &Pair| pair.each_ref().map(|n| ring.embed(n));
    if let Some(sublattice) = &central.sublattice {
        let basis = sublattice.basis.each_ref().map(embed);
        let column = |unit: [i32; 2]| {
            let scaled = embed(&sublattice.scaled_coordinates(&unit.map(Integer::from)));
            let [x, y] = combine(&basis, &combine(&columns, &scaled));
            let index = ring.embed(&sublattice.index);
            Some([x.exact_quotient(&index)?, y.exact_quotient(&index)?])
        };
        columns = [column([1, 0])?, column([0, 1])?];
    }
    let centre = embed(&central.centre);
    let moved = combine(&columns, &centre);
    let row = |n: usize| {
        let shift =
            centre[n].clone().minus(&moved[n]).exact_quotient(&ring.embed(&central.scale))?;
        Some([columns[0][n].size()?, columns[1][n].size()?, shift.size()?])
    };
    Some([row(0)?, row(1)?])
}
