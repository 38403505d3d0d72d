//! The least solution of each class, and the unit that leads from each to the next.
//!
//! A solution is α = x + y√D, and x and y are positive just when α is and its distance is. With ε
//! the least solution for N = 1, the least members of the classes lie in (√|N|, ε√|N|]. So the
//! solutions in order of α are those, then each of them times ε, then times ε², and so on.

use std::cell::OnceCell;
use std::f64::consts::LOG2_10;

use quadsurd_form::internal::Ideal;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_unit::Unit;
use quadsurd_unit::internal::Generators;
use rayon::prelude::*;

use crate::member::Member;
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
        let unit = Unit::new(Integer::from(d << 2), limits)?;
        let square = (unit.norm() < 0).then(|| Member::new(Integer::ONE, unit.compact().squared()));
        let unit = Member::new(Integer::ONE, unit.compact().clone())?;
        Ok(Self::of_units(d, unit, square.transpose()?, wanted))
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
        let generators = Generators::new(&Integer::from(d << 2), ideals, reach, limits)?;
        let classes = (0..generators.principal.len()).into_par_iter().with_min_len(BATCH);
        let members = classes.map(|class| least_members(&generators, class, wanted));
        let members: Vec<Vec<_>> = members.collect::<Result<_, _>>()?;
        let least = in_order(members.into_iter().flatten().collect(), d, n);
        let step = generators.unit.map(|unit| if *unit.norm() < 0 { unit.squared() } else { unit });
        let step = step.map(|step| Member::new(&1.into(), step)).transpose()?;
        Ok(Self { d: d.clone(), least, step, scale: 1.into() })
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
        Ok(count * step.unit(&self.d)?.suborder_power(&self.scale, limits)?)
    }

    /// The digits that a lap adds.
    pub(crate) fn growth(&self) -> f64 {
        self.step.as_ref().map_or(0.0, |step| step.digits() + 2f64.log10())
    }
}

/// `members` in order of α. Each comes with whether its right-hand side is negative.
pub(crate) fn in_order(
    members: Vec<(Member, bool)>,
    d: &Integer,
    n: &Integer,
) -> Vec<(Member, bool)> {
    // The quotient of two solutions is (A + B√D)/N, so it is at least 1/2|N| away from 1.
    let bits = n.significant_digits::<bool>() + 8;
    // Most comparisons need no α, so each is found when one first does.
    let values: Vec<OnceCell<Ball>> = members.iter().map(|_| OnceCell::new()).collect();
    let value = |place: usize| values[place].get_or_init(|| members[place].0.value(d, bits));
    let mut places: Vec<usize> = (0..members.len()).collect();
    places.sort_by(|&i, &j| match (&members[i], &members[j]) {
        ((Member::Written(a), first), (Member::Written(b), second)) if first == second => a.cmp(b),
        _ => value(i).compare_middles(value(j)),
    });
    let mut members: Vec<_> = members.into_iter().map(Some).collect();
    places.into_iter().filter_map(|place| members[place].take()).collect()
}

/// The first generator of `class` with a positive distance, and the next if its norm is the other one.
fn least_members(
    generators: &Generators,
    class: usize,
    wanted: Wanted,
) -> Result<Vec<(Member, bool)>, Error> {
    let ideal = &generators.principal[class];
    let is_positive = if ideal.bits().abs() > SURE {
        ideal.bits() > 0.0
    } else {
        // So near 0 the generator is short, and its signs tell.
        let short = Member::Compact(1.into(), ideal.generator.clone());
        short.in_ring(&Integer::ZERO, &Limits::default())?.is_outer()
    };
    if !is_positive && generators.unit.is_none() {
        return Ok(Vec::new());
    }
    let (first, flips) = (i128::from(!is_positive), generators.flips_norms());
    let mut members = Vec::new();
    for power in first..=first + i128::from(flips) {
        let negative = ideal.generator.norm().is_negative() ^ (flips && power % 2 == 1);
        if wanted.has(negative) {
            let generator = generators.moved(ideal, power)?.into_owned();
            members.push((Member::new(&ideal.f, generator)?, negative));
        }
    }
    Ok(members)
}
