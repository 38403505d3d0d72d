//! Trying each y in turn, which needs neither the factors of N nor the unit.

use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::classes::Wanted;
use crate::plan::Effort;
use crate::{Equation, Error, Selected, Solution};

/// The values of y between two reports.
const BATCH: u64 = 1 << 14;

/// The values of y for one sign of N, along which x grows too.
struct Trials {
    negative: bool,
    y: Integer,
    /// N + Dy², which is positive.
    square: Integer,
    /// What the next y adds to it, and what it adds to that.
    rise: Integer,
    twice_d: Integer,
}

impl Trials {
    fn new(d: &Integer, n: &Integer, negative: bool) -> Self {
        let size = n.clone().abs();
        let (y, n) = match negative {
            true => (Integer::from(&size / d).sqrt() + 1, -size),
            false => (Integer::from(1), size),
        };
        Self {
            negative,
            square: Integer::from(y.square_ref()) * d + n,
            rise: (y.clone() * 2 + 1) * d,
            twice_d: d.clone() * 2,
            y,
        }
    }

    /// How many values of y are left with x ≤ `bound`.
    fn left(&self, d: &Integer, bound: &Integer) -> Integer {
        let room = Integer::from(bound.square_ref()) - &self.square;
        if room < 0 {
            return Integer::new();
        }
        (room / d + self.y.clone().square()).sqrt() - &self.y + 1
    }

    /// Tries one y and moves on.
    fn step(&mut self) -> Option<Selected> {
        let found = self.square.is_perfect_square().then(|| Selected {
            solution: Solution { x: self.square.clone().sqrt(), y: self.y.clone() },
            negative: self.negative,
        });
        self.square += &self.rise;
        self.rise += &self.twice_d;
        self.y += 1;
        found
    }
}

/// The solutions in order, for one sign of N or for both.
pub(crate) struct Scan<'a> {
    equation: &'a Equation,
    signs: Vec<Trials>,
    limits: &'a Limits,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(equation: &'a Equation, wanted: Wanted, limits: &'a Limits) -> Self {
        let signs = [false, true].into_iter().filter(|&negative| wanted.has(negative));
        let signs = signs.map(|negative| Trials::new(&equation.d, &equation.n, negative));
        Self { equation, signs: signs.collect(), limits }
    }

    /// Those with x ≤ `bound`, if `effort` is enough to find them.
    pub(crate) fn up_to(
        self,
        bound: &Integer,
        effort: Effort,
    ) -> Result<Option<Vec<Selected>>, Error> {
        let Equation { d, n } = self.equation;
        let needed = self.signs.iter().map(|sign| sign.left(d, bound)).sum();
        match effort.allowing(&needed, d.digits().max(n.digits()), self.limits) {
            Some(trials) => self.run(trials, usize::MAX).map(Some),
            None => Ok(None),
        }
    }

    /// The first `count`, if `trials` are enough to find them.
    pub(crate) fn first(
        self,
        count: &Integer,
        trials: u64,
    ) -> Result<Option<Vec<Selected>>, Error> {
        let Some(count) = count.max(&Integer::ZERO).to_usize() else { return Ok(None) };
        let found = self.run(trials, count)?;
        Ok((found.len() == count).then_some(found))
    }

    fn run(mut self, trials: u64, most: usize) -> Result<Vec<Selected>, Error> {
        let mut found = Vec::new();
        for done in 0..trials {
            if found.len() == most {
                break;
            }
            if done % BATCH == BATCH - 1 {
                self.limits.report(Stage::Solving, done, trials)?;
            }
            // The least x is tried first, and of two that are equal the one with the lesser y.
            let next =
                self.signs.iter_mut().min_by(|a, b| (&a.square, &a.y).cmp(&(&b.square, &b.y)));
            found.extend(next.and_then(Trials::step));
        }
        Ok(found)
    }
}
