//! The least solution of each class, and the unit that leads from each to the next.
//!
//! A solution is α = x + y√D, and x and y are positive just when α is and its distance is. With ε
//! the least solution for N = 1, the least members of the classes lie in (√|N|, ε√|N|]. So the
//! solutions in order of α are those, then each of them times ε, then times ε², and so on.

use std::f64::consts::LOG2_10;

use quadsurd_ring::{Integer, Limits, Residue, Ring};
use quadsurd_unit::internal::{Distance, Order};
use rayon::prelude::*;

use crate::descent::unit_index;
use crate::ideals::Ideal;
use crate::member::Member;
use crate::principal::{Located, Principal, locate};
use crate::{Equation, Error, Selected, Solution};

/// A distance of more than this many bits surely has its sign.
const SURE: f64 = 0.25;
/// The classes that one thread takes at a time.
const BATCH: usize = 16;

/// The right-hand sides that are wanted, among N and −N.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) positive: bool,
    pub(crate) negative: bool,
}

impl Wanted {
    pub(crate) fn has(self, negative: bool) -> bool {
        if negative { self.negative } else { self.positive }
    }
}

/// The fundamental unit from a plain walk, and whether its norm is −1.
pub(crate) type ShortUnit = (Solution, bool);

#[derive(Clone, Debug)]
pub(crate) struct Classes {
    pub(crate) d: Integer,
    /// In order of α, each with whether its right-hand side is negative.
    pub(crate) least: Vec<(Member, bool)>,
    /// ε. `None` if there is no class, or a bound leaves each with one member.
    pub(crate) step: Option<Member>,
    /// These are the classes of D/F² and N/F² for this F, and each x is to be multiplied by it.
    pub(crate) scale: Integer,
}

impl Classes {
    /// Solutions that are already in order, with none after them.
    pub(crate) fn listed(d: &Integer, solutions: Vec<Selected>) -> Self {
        let member = |Selected { solution, negative }| (Member::Written(solution), negative);
        let least = solutions.into_iter().map(member).collect();
        Self { d: d.clone(), least, step: None, scale: 1.into() }
    }

    /// For N = ±1, from the unit of a plain walk.
    pub(crate) fn of_short_unit(d: &Integer, (unit, negative): ShortUnit, wanted: Wanted) -> Self {
        let square = negative.then(|| unit.squared_unit()).map(Member::Written);
        Self::of_units(d, Member::Written(unit), square, wanted)
    }

    /// For N = ±1, from the regulator.
    pub(crate) fn of_regulator(
        d: &Integer,
        wanted: Wanted,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut order = Order::new(Integer::from(d << 2), limits);
        let regulator = order.regulator()?;
        let unit = order.unit(regulator)?;
        let mut square = None;
        if *unit.norm() < 0 {
            square = Some(Member::new(&1.into(), order.unit(regulator * 2)?)?);
        }
        Ok(Self::of_units(d, Member::new(&1.into(), unit)?, square, wanted))
    }

    /// For N = ±1. The fundamental `unit` has a `square` here if its norm is −1.
    fn of_units(d: &Integer, unit: Member, square: Option<Member>, wanted: Wanted) -> Self {
        let (negative, step) = match square {
            Some(square) => (Some((unit, true)), square),
            None => (None, unit),
        };
        let positive = wanted.positive.then(|| (step.clone(), false));
        let least = negative.filter(|_| wanted.negative).into_iter().chain(positive).collect();
        Self { d: d.clone(), least, step: Some(step), scale: 1.into() }
    }

    /// From the `ideals` of norm |`n`|. With a `bound` on x, classes that start beyond it may be
    /// left out.
    pub(crate) fn of_ideals(
        Equation { d, n }: &Equation,
        ideals: Vec<Ideal>,
        wanted: Wanted,
        bound: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        // α is less than 2x + √|N|, and its distance is log₂(α/√|N|).
        let reach = bound.map(|bound| (bound.digits() - n.digits() / 2.0).max(0.0) * LOG2_10 + 2.0);
        let located = &locate(&Integer::from(d << 2), ideals, reach, limits)?;
        let members = located
            .principal
            .par_iter()
            .with_min_len(BATCH)
            .map(|ideal| least_members(located, ideal, wanted));
        let members: Vec<Vec<_>> = members.collect::<Result<_, _>>()?;
        // The quotient of two solutions is (A + B√D)/N, so it is at least 1/2|N| away from 1.
        let bits = n.significant_digits::<bool>() + 8;
        let mut least: Vec<_> =
            members.into_iter().flatten().map(|member| (member.0.value(d, bits), member)).collect();
        least.sort_by(|a, b| match (&a.1, &b.1) {
            ((Member::Written(a), first), (Member::Written(b), second)) if first == second => {
                a.cmp(b)
            }
            _ => a.0.compare_middles(&b.0),
        });
        let step = match &located.unit {
            Some((regulator, unit)) if *unit.norm() < 0 => {
                Some(located.order.unit(*regulator * 2)?)
            }
            unit => unit.clone().map(|(_, unit)| unit),
        };
        let step = step.map(|step| Member::new(&1.into(), step)).transpose()?;
        Ok(Self {
            d: d.clone(),
            least: least.into_iter().map(|(_, member)| member).collect(),
            step,
            scale: 1.into(),
        })
    }

    /// A solution of the equation itself, from one of these classes.
    pub(crate) fn scaled<R: Ring>(&self, Solution { x, y }: Solution<R>) -> Solution<R> {
        if self.scale == 1 {
            return Solution { x, y };
        }
        Solution { x: x.times(&x.embed(&self.scale)), y }
    }

    /// How many classes the equation itself has. Its ε is the first power of this one whose y is a
    /// multiple of F.
    pub(crate) fn count(&self, limits: &Limits) -> Result<Integer, Error> {
        let count = Integer::from(self.least.len());
        let Some(step) = self.step.as_ref().filter(|_| self.scale > 1 && count > 0) else {
            return Ok(count);
        };
        let Solution { x, y } = step.in_ring(&Residue::zero(&self.scale)?, limits)?;
        Ok(count * unit_index(&Integer::from(&self.d << 2), &x.clone().plus(&x), &y, limits)?)
    }

    /// The digits that a lap adds.
    pub(crate) fn growth(&self) -> f64 {
        self.step.as_ref().map_or(0.0, |step| step.digits() + 2f64.log10())
    }
}

/// The first generator of `ideal` with a positive distance, and the next if its norm is the other one.
fn least_members(
    located: &Located,
    ideal: &Principal,
    wanted: Wanted,
) -> Result<Vec<(Member, bool)>, Error> {
    let is_positive = match ideal.distance.bits() {
        bits if bits.abs() > SURE => bits > 0.0,
        // So near 0 the generator is short, and its signs tell.
        _ => Member::Compact(1.into(), ideal.generator.clone())
            .in_ring(&Integer::ZERO, &Limits::default())?
            .is_outer(),
    };
    let (regulator, flips) = located
        .unit
        .as_ref()
        .map_or((Distance::default(), false), |(regulator, unit)| (*regulator, *unit.norm() < 0));
    let first = i128::from(!is_positive);
    let mut members = Vec::new();
    for laps in
        (first..=first + i128::from(flips)).filter(|&laps| laps == 0 || located.unit.is_some())
    {
        let negative = ideal.generator.norm().is_negative() ^ (flips && laps % 2 == 1);
        if wanted.has(negative) {
            let generator = match laps {
                0 => ideal.generator.clone(),
                _ => located.order.generator(&ideal.class, ideal.distance + regulator * laps)?,
            };
            members.push((Member::new(&ideal.f, generator)?, negative));
        }
    }
    Ok(members)
}
