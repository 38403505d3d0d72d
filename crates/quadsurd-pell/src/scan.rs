//! Trying each y in turn, which needs neither the factors of N nor the unit.

use quadsurd_form::internal::Effort;
use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::classes::Wanted;
use crate::{Equation, Error, Selected, Selection, Solution};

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

/// The solutions from the first to the last of `selection`, if `effort` is enough to find them.
pub(crate) fn scan(
    Equation { d, n }: &Equation,
    selection: &Selection,
    wanted: Wanted,
    effort: Effort,
    limits: &Limits,
) -> Result<Option<Vec<Selected>>, Error> {
    if effort.is_none() || *selection == Selection::Classes {
        return Ok(None);
    }
    let signs = [false, true].into_iter().filter(|&negative| wanted.has(negative));
    let mut signs: Vec<_> = signs.map(|negative| Trials::new(d, n, negative)).collect();
    let digits = d.digits().max(n.digits());
    let trials = match selection {
        Selection::UpTo(bound) => {
            let needed = signs.iter().map(|sign| sign.left(d, bound)).sum();
            let Some(trials) = effort.allowing(&needed, digits, limits) else { return Ok(None) };
            trials
        }
        _ => effort.on_chance(digits),
    };

    let is_enough = |found: &Vec<_>| selection.needs().is_some_and(|count| *count <= found.len());
    let mut found = Vec::new();
    for done in 0..trials {
        if is_enough(&found) {
            break;
        }
        if done % BATCH == BATCH - 1 {
            limits.report(Stage::Solving, done, trials)?;
        }
        // The least x is tried first, and of two that are equal the one with the lesser y.
        let next = signs.iter_mut().min_by(|a, b| (&a.square, &a.y).cmp(&(&b.square, &b.y)));
        found.extend(next.and_then(Trials::step));
    }
    Ok((selection.needs().is_none() || is_enough(&found)).then_some(found))
}
