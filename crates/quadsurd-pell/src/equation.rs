//! The equation, and the questions that it answers.

use quadsurd_cf::internal::{products, unit};
use quadsurd_cf::{Expansion, Surd};
use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_ring::internal::{Meter, embed, log10};
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};

use crate::solutions::Unit;
use crate::{Error, Solution, Solutions};

/// What one solution in a list counts for beside its digits, which keeps its memory in proportion.
const LIST_OVERHEAD: f64 = 100.0;

/// x² − Dy² = N, with D positive and no square, and N not 0.
///
/// Its solutions here are those with x > 0 and y > 0, in increasing order and counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation {
    pub(crate) d: Integer,
    pub(crate) n: Integer,
}

impl Equation {
    /// The equation x² − `d`·y² = `n`.
    pub fn new(d: impl Into<Integer>, n: impl Into<Integer>) -> Result<Self, Error> {
        match (d.into(), n.into()) {
            (d, _) if d <= 0 => Err(Error::NonPositiveD),
            (d, _) if d.is_perfect_square() => Err(Error::SquareD),
            (_, n) if n == 0 => Err(Error::ZeroN),
            (d, n) => Ok(Self { d, n }),
        }
    }

    /// The least solution, if there is any.
    ///
    /// For N = ±1 it costs half a period of √D in machine words, and a product tree over it.
    pub fn least(&self, limits: &Limits) -> Result<Option<Solution>, Error> {
        Ok(self.classes(limits)?.into_iter().next())
    }

    /// The least solution in each class, imprimitive classes included.
    ///
    /// Two solutions are in one class if their quotient, as numbers x + y√D, solves the equation
    /// for N = 1. Costs factoring N, and one period for each square root of D modulo each N/f².
    pub fn classes(&self, limits: &Limits) -> Result<Vec<Solution>, Error> {
        let unit = self.unit(limits)?;
        if self.is_for_units() && unit.is_negative() == (self.n < 0) {
            // The usual question needs no copy of its answer.
            return Ok(vec![unit.least]);
        }
        self.classes_under(&unit, limits)
    }

    /// Every solution in turn. Each costs one product by the least solution for N = 1.
    ///
    /// ```
    /// use quadsurd_pell::{Equation, Limits};
    ///
    /// let mut solutions = Equation::new(2, -1)?.solutions(&Limits::default())?;
    /// assert_eq!(solutions.nth(2).unwrap()?.x, 41);
    /// # Ok::<(), quadsurd_pell::Error>(())
    /// ```
    pub fn solutions(&self, limits: &Limits) -> Result<Solutions, Error> {
        let unit = self.unit(limits)?;
        let classes = self.classes_under(&unit, limits)?;
        Ok(Solutions::new(self.d.clone(), unit, classes, limits))
    }

    /// [`solutions`](Self::solutions), in the ring that `ring` is an element of.
    /// For N = ±1 and a modulus, no full-size number is built.
    pub fn solutions_in<R: Ring>(&self, ring: &R, limits: &Limits) -> Result<Solutions<R>, Error> {
        let d = embed(ring, &self.d)?;
        if ring.is_bounded() && self.is_for_units() {
            let root = self.root()?;
            let period_length = root.shape(limits)?.period_length;
            let [psi] = products(ring, &root, [period_length], limits)?;
            let least = Solution { x: psi.a.into_parts().0, y: psi.c.into_parts().0 };
            let unit = Unit { least, period_length };
            let classes = self.unit_classes(&unit, &d, limits)?;
            return Ok(Solutions::new(d, unit, classes, limits));
        }
        self.solutions(limits)?.embed(ring)
    }

    /// The first `count` solutions in `ring`, or none. `limits.max_digits` counts all their x.
    pub fn first_in<R: Ring>(
        &self,
        ring: &R,
        count: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution<R>>, Error> {
        let count = count.into().max(Integer::ZERO);
        if count == 1 {
            return Ok(self.nth_in(ring, 1, limits)?.into_iter().collect());
        }
        let solutions = self.solutions_in(ring, limits)?;
        let Some(first) = solutions.classes.first() else {
            return Ok(Vec::new());
        };
        let growth = if ring.is_bounded() { 0.0 } else { solutions.growth() };
        let rise = growth / (2 * solutions.classes.len()) as f64;
        let mean = Magnitude::linear(&(count.clone() - 1), rise, first.x.digits() + LIST_OVERHEAD);
        limits.admit_digits(Magnitude::from_log10(mean.log10() + log10(&count)), 1.5)?;
        let count = count.to_u64_wrapping();
        let reported = |(done, solution): (u64, Result<_, _>)| {
            limits.report(Stage::Solving, done, count).map_err(Error::from).and(solution)
        };
        (0..count).zip(solutions).map(reported).collect()
    }

    /// The first `count` solutions, or none. `limits.max_digits` counts all their x.
    pub fn first(
        &self,
        count: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        self.first_in(&Integer::ZERO, count, limits)
    }

    /// Solution number `position`, counted from 1, in O(log `position`) products.
    pub fn nth(
        &self,
        position: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Option<Solution>, Error> {
        self.nth_in(&Integer::ZERO, position, limits)
    }

    /// [`nth`](Self::nth), in the ring that `ring` is an element of. Modulo a number, `position`
    /// may have any size.
    pub fn nth_in<R: Ring>(
        &self,
        ring: &R,
        position: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Option<Solution<R>>, Error> {
        let before = position.into() - 1u32;
        if before < 0 {
            return Err(Error::BadPosition);
        }
        let terms = if ring.is_bounded() {
            let ladder = ladder(self.solutions_in(ring, limits)?, before)?;
            ladder.map(|(recurrence, laps, seeds)| recurrence.terms(&laps, &seeds, limits))
        } else if before == 0 {
            return self.least(limits)?.map(|least| least.embed(ring)).transpose();
        } else {
            let ladder = ladder(self.solutions(limits)?, before)?;
            ladder.map(|(recurrence, laps, seeds)| recurrence.terms_in(ring, &laps, &seeds, limits))
        };
        let mut terms = terms.transpose()?.into_iter().flatten().map(|term| term.into_parts().0);
        Ok(terms.next().zip(terms.next()).map(|(x, y)| Solution { x, y }))
    }

    /// The solutions with x ≤ `bound`. `limits.max_digits` counts all their x.
    ///
    /// It takes O(log `bound`) terms of √D, however long the period is.
    pub fn up_to(
        &self,
        bound: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        let bound = bound.into();
        // Denominators grow at least as the Fibonacci numbers do. The periods for D < 5 are shorter.
        let steps = 8 + 3 * bound.significant_digits::<bool>() as u64 / 2;
        if self.root()?.shape_within(steps, limits)?.is_none() {
            return self.met_early(&bound, steps, limits);
        }
        let solutions = self.solutions(limits)?;
        let laps = (log10(&bound) - log10(&self.n) / 2.0).max(0.0) / solutions.growth();
        let digits = laps * solutions.classes.len() as f64 * (log10(&bound) / 2.0 + LIST_OVERHEAD);
        limits.admit_digits(Magnitude::new(digits), 1.5)?;
        solutions.take_while(|solution| !matches!(solution, Ok(s) if s.x > bound)).collect()
    }

    pub(crate) fn root(&self) -> Result<Expansion, Error> {
        Ok(Expansion::new(&Surd::from(self.d.clone()).sqrt()?))
    }

    fn is_for_units(&self) -> bool {
        *self.n.as_abs() == 1
    }

    fn unit(&self, limits: &Limits) -> Result<Unit<Integer>, Error> {
        let unit = unit(&self.d, limits)?;
        Ok(Unit { least: Solution { x: unit.x, y: unit.y }, period_length: unit.period_length })
    }

    fn classes_under(&self, unit: &Unit<Integer>, limits: &Limits) -> Result<Vec<Solution>, Error> {
        match self.is_for_units() {
            true => self.unit_classes(unit, &self.d, limits),
            false => self.least_of_each_class(unit, limits),
        }
    }

    /// The one class for N = ±1, or none.
    fn unit_classes<R: Ring>(
        &self,
        unit: &Unit<R>,
        d: &R,
        limits: &Limits,
    ) -> Result<Vec<Solution<R>>, Error> {
        Ok(match (self.n > 0, unit.is_negative()) {
            (true, _) => vec![unit.positive(d, limits)?.into_owned()],
            (false, true) => vec![unit.least.clone()],
            (false, false) => Vec::new(),
        })
    }
}

type Ladder<R> = (Recurrence<Number<R>>, Integer, [(Number<R>, Number<R>); 2]);

/// How to reach the solution that has `before` others before it: x and y each follow the
/// recurrence of ε along their class.
fn ladder<R: Ring>(
    mut solutions: Solutions<R>,
    before: Integer,
) -> Result<Option<Ladder<R>>, Error> {
    if solutions.classes.is_empty() {
        return Ok(None);
    }
    let (laps, class) = before.div_rem(solutions.classes.len().into());
    let class = class.to_usize_wrapping();
    let second = solutions.successor(class)?;
    let x = &solutions.positive_unit()?.x;
    let recurrence = Recurrence { trace: Number::Real(x.clone().plus(x)), odd: false };
    let first = solutions.classes.swap_remove(class);
    let seeds =
        [(first.x, second.x), (first.y, second.y)].map(|(a, b)| (Number::Real(a), Number::Real(b)));
    Ok(Some((recurrence, laps, seeds)))
}
