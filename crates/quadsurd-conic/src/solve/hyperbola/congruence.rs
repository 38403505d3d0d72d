//! How ε moves a pair modulo w: when it comes back, and when another pair gets there.
//!
//! Both are found by baby steps and giant steps, since a large common factor in the quadratic part
//! can make the way long. They count towards [`Limits::max_steps`].

use std::collections::HashMap;

use quadsurd_form::Matrix;
use quadsurd_ring::internal::product_cost;
use quadsurd_ring::{Integer, Limits, Magnitude, Residue, Ring, Stage};

use crate::error::Error;
use crate::solve::central::combine;

pub(super) type Vector = [Residue; 2];
/// By columns.
pub(super) type Rotation = [Vector; 2];

/// The baby steps that are tried before any giant step.
const FIRST_STEPS: i128 = 16;
/// One move of a pair, with its look at the table, in products modulo w.
const PRODUCTS_PER_MOVE: f64 = 3.0;
/// An entry of the table beside its digits, with the copy while the table grows.
const BYTES_PER_ENTRY: f64 = 250.0;
/// The moves between two reports.
const REPORT_MOVES: u64 = 1 << 14;
/// A search that may need the limit this many times over…
const HOPELESS: f64 = 30.0;
/// …still gets this share of it, in which a short period is found.
const HOPELESS_SHARE: f64 = 64.0;

/// A power of ε, or minus one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) laps: i128,
    pub(super) minus: bool,
}

/// The moves that the congruences of one equation may take.
pub(super) struct Budget<'a> {
    modulus: &'a Integer,
    /// The steps that a move counts for.
    cost: f64,
    spent: u64,
    /// Those that have been admitted, of which the rest are about to be made.
    admitted: u64,
    limits: &'a Limits,
}

impl<'a> Budget<'a> {
    pub(super) fn new(modulus: &'a Integer, limits: &'a Limits) -> Self {
        let cost = PRODUCTS_PER_MOVE * product_cost(modulus.digits());
        Self { modulus, cost, spent: 0, admitted: 0, limits }
    }

    /// Refuses `moves` more if they would pass the limit.
    pub(super) fn admit(&mut self, moves: f64) -> Result<(), Error> {
        self.admit_within(moves, self.limits.max_steps as f64)
    }

    /// The same in the search for a period, which may be about as long as w.
    fn admit_search(&mut self, moves: f64) -> Result<(), Error> {
        let limit = self.limits.max_steps as f64;
        let is_hopeless = self.longest_search().get() > HOPELESS * limit;
        self.admit_within(moves, if is_hopeless { limit / HOPELESS_SHARE } else { limit })
    }

    fn longest_search(&self) -> Magnitude {
        Magnitude::from_log10(self.modulus.digits() / 2.0 + (4.0 * self.cost).log10())
    }

    fn admit_within(&mut self, moves: f64, allowed: f64) -> Result<(), Error> {
        let total = self.spent as f64 + moves;
        if total * self.cost <= allowed {
            self.admitted = total as u64;
            return Ok(());
        }
        let needed = Magnitude::new(total * self.cost);
        let estimate = if needed > self.longest_search() { needed } else { self.longest_search() };
        let limit = self.limits.max_steps;
        Err(quadsurd_pell::Error::CongruenceTooSlow { estimate, limit }.into())
    }

    pub(super) fn rotate(&mut self, rotation: &Rotation, pair: &Vector) -> Result<Vector, Error> {
        self.spent += 1;
        if self.spent.is_multiple_of(REPORT_MOVES) {
            self.limits.report(Stage::Stepping, self.spent, self.admitted.max(self.spent))?;
        }
        Ok(combine(rotation, pair))
    }
}

/// `rotation` to the power `exponent`.
pub(super) fn power(rotation: &Rotation, exponent: &Integer) -> Rotation {
    // The transpose of a power is the power of the transpose.
    let [[a, b], [c, d]] = rotation.clone();
    let Matrix { a, b, c, d } = Matrix::new(a, b, c, d).pow(exponent);
    [[a, b], [c, d]]
}

/// One number for `pair` and its negative, and whether it is that of the negative.
fn key([x, y]: &Vector) -> (Integer, bool) {
    let number = |x: &Residue, y: &Residue| Integer::from(x.value() * x.modulus()) + y.value();
    let (plus, minus) = (number(x, y), number(&x.clone().negated(), &y.clone().negated()));
    if minus < plus { (minus, true) } else { (plus, false) }
}

pub(super) struct Cycle {
    /// The key of εⁿ·target for each n below `stride`, with n and the sign of the key.
    table: HashMap<Integer, (u64, bool)>,
    stride: i128,
    /// ε^`stride`
    giant: Rotation,
    /// The least power of ±ε that keeps the target. Where both signs do, it has the plus.
    pub(super) period: Step,
}

impl Cycle {
    pub(super) fn new(
        rotation: &Rotation,
        target: &Vector,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let period = Step { laps: 0, minus: false };
        let mut cycle = Self { table: HashMap::new(), stride: 0, giant: rotation.clone(), period };
        let (mut baby, mut goal) = (target.clone(), FIRST_STEPS);
        loop {
            // The first round is too short to count.
            if goal > FIRST_STEPS {
                budget.admit_search((2 * goal - cycle.stride) as f64)?;
                let bytes = BYTES_PER_ENTRY + budget.modulus.digits();
                budget.limits.admit_memory(goal as f64 * bytes)?;
            }
            while cycle.stride < goal {
                let (key, is_negative) = key(&baby);
                if let Some(&(_, was_negative)) = cycle.table.get(&key) {
                    let period = Step { laps: cycle.stride, minus: is_negative != was_negative };
                    return Ok(Self { period, ..cycle });
                }
                cycle.table.insert(key, (cycle.stride as u64, is_negative));
                baby = budget.rotate(rotation, &baby)?;
                cycle.stride += 1;
            }
            cycle.giant = power(rotation, &goal.into());
            if let Some(Step { laps, minus }) = cycle.search(baby.clone(), goal, budget)? {
                return Ok(Self { period: Step { laps: laps + goal, minus }, ..cycle });
            }
            goal *= 2;
        }
    }

    /// The first power of ±ε that takes `start` to the target, from −stride on for `giants` strides.
    fn search(
        &self,
        mut start: Vector,
        giants: i128,
        budget: &mut Budget,
    ) -> Result<Option<Step>, Error> {
        for giant in 0..=giants {
            if giant > 0 {
                start = budget.rotate(&self.giant, &start)?;
            }
            let (key, is_negative) = key(&start);
            if let Some(&(babies, was_negative)) = self.table.get(&key) {
                let laps = giant * self.stride - i128::from(babies);
                return Ok(Some(Step { laps, minus: is_negative != was_negative }));
            }
        }
        Ok(None)
    }

    /// A power of ±ε that takes `start` to the target, if there is one.
    pub(super) fn steps_from(
        &self,
        start: Vector,
        budget: &mut Budget,
    ) -> Result<Option<Step>, Error> {
        self.search(start, self.giants(), budget)
    }

    /// The giant steps that [`steps_from`](Self::steps_from) may take.
    pub(super) fn giants(&self) -> i128 {
        (self.period.laps - 1) / self.stride
    }
}
