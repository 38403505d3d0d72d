//! The equation, and the questions that it answers.

use std::borrow::Cow;

use quadsurd_ring::{Integer, Limits, Ring, Size};
use quadsurd_unit::internal::short_unit;

use crate::classes::ShortUnit;
use crate::selection::{Selected, Selection, Signs};
use crate::{Error, Solution, Solutions};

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
    /// For N = ±1 it costs the unit of the integers with √D, which takes about D^(1/5) steps, and two squarings of
    /// half its length. A short solution is found without the unit, and one with a small y without
    /// the factors of N.
    pub fn least(&self, limits: &Limits) -> Result<Option<Solution>, Error> {
        self.nth(1, limits)
    }

    /// The least solution in each class, imprimitive classes included.
    ///
    /// Two solutions are in one class if their quotient, as numbers x + y√D, solves the equation
    /// for N = 1. Costs factoring N, and O(√R) steps for each square root of D modulo each N/f²,
    /// where R is the regulator.
    pub fn classes(&self, limits: &Limits) -> Result<Vec<Solution>, Error> {
        self.plain(&Integer::ZERO, Selection::Classes, limits)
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
        self.solutions_in(&Integer::ZERO, limits)
    }

    /// [`solutions`](Self::solutions), in the ring that `ring` is an element of.
    /// Modulo a number, no full-size number is built.
    pub fn solutions_in<R: Ring>(&self, ring: &R, limits: &Limits) -> Result<Solutions<R>, Error> {
        let selector = self
            .selector(self.short_unit(), &Selection::Classes, Signs::Given, limits)
            .map_err(Error::briefly)?;
        Solutions::new(selector.sequence.classes, ring, limits)
    }

    /// The first `count` solutions in `ring`, or none. `limits.max_digits` counts all their x.
    pub fn first_in<R: Ring>(
        &self,
        ring: &R,
        count: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution<R>>, Error> {
        self.plain(ring, Selection::First(count.into()), limits)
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
        Ok(self.plain(ring, Selection::Nth(position.into()), limits)?.pop())
    }

    /// The solutions with x ≤ `bound`. `limits.max_digits` counts all their x.
    ///
    /// It needs no unit that is much above `bound`, and a small `bound` needs no factors of N.
    pub fn up_to(
        &self,
        bound: impl Into<Integer>,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        self.plain(&Integer::ZERO, Selection::UpTo(bound.into()), limits)
    }

    /// Any of the lists above, for N or for ±N, in the ring that `ring` is an element of.
    ///
    /// ```
    /// use quadsurd_pell::{Equation, Integer, Limits, Selection, Signs};
    ///
    /// let (first, limits) = (Selection::First(3.into()), Limits::default());
    /// let found = Equation::new(13, 4)?.select(&Integer::ZERO, &first, Signs::Both, &limits)?;
    /// let found: Vec<_> = found.iter().map(|s| (s.solution.x.to_i32().unwrap(), s.negative)).collect();
    /// assert_eq!(found, [(3, true), (11, false), (36, true)]);
    /// # Ok::<(), quadsurd_pell::Error>(())
    /// ```
    pub fn select<R: Ring>(
        &self,
        ring: &R,
        selection: &Selection,
        signs: Signs,
        limits: &Limits,
    ) -> Result<Vec<Selected<R>>, Error> {
        let short = self.short_unit();
        if matches!(selection, Selection::Nth(number) if *number == 1)
            && signs == Signs::Given
            && let Some(short) = &short
            && let Some(least) = self.short_least(short, limits)
        {
            let selected = |least: Cow<Solution>| {
                Ok(Selected { solution: least.embed(ring)?, negative: self.n < 0 })
            };
            return least.into_iter().map(selected).collect();
        }
        let selector = self.selector(short, selection, signs, limits)?;
        selector.select(ring, &selector.positions(selection)?)
    }

    /// The lengths and first digits of what [`select`](Self::select) gives, at any size.
    pub fn sizes(
        &self,
        selection: &Selection,
        signs: Signs,
        limits: &Limits,
    ) -> Result<Vec<Selected<Size>>, Error> {
        let selector = self.selector(self.short_unit(), selection, signs, limits)?;
        selector.sizes(&selector.positions(selection)?)
    }

    /// For N = ±1, the unit if its period is short.
    pub(crate) fn short_unit(&self) -> Option<ShortUnit> {
        let ([x, y], negative) = short_unit(Some(&self.d).filter(|_| *self.n.as_abs() == 1)?)?;
        Some((Solution { x, y }, negative))
    }

    /// The answer to the usual question, if the limits are no concern.
    fn short_least<'a>(
        &self,
        (unit, negative): &'a ShortUnit,
        limits: &Limits,
    ) -> Option<Option<Cow<'a, Solution>>> {
        let least = match (negative, self.n < 0) {
            (false, true) => return Some(None),
            (true, false) => Cow::Owned(unit.squared_unit()),
            _ => Cow::Borrowed(unit),
        };
        (20 * least.x.as_limbs().len() as u64 <= limits.max_digits).then_some(Some(least))
    }

    fn plain<R: Ring>(
        &self,
        ring: &R,
        selection: Selection,
        limits: &Limits,
    ) -> Result<Vec<Solution<R>>, Error> {
        let selected =
            self.select(ring, &selection, Signs::Given, limits).map_err(Error::briefly)?;
        Ok(selected.into_iter().map(|selected| selected.solution).collect())
    }
}
