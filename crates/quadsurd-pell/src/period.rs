//! How ε moves a pair modulo w: when it comes back, and when another pair gets there.
//!
//! Both are found by baby steps and giant steps, since a large common factor in the quadratic part
//! can make the way long. They count towards [`Limits::max_steps`].

use std::collections::HashMap;

use quadsurd_form::Matrix;
use quadsurd_ring::internal::{Budget, product_cost};
use quadsurd_ring::{Integer, Limits, Magnitude, Residue, Ring};

use crate::Error;

/// A pair modulo w.
pub type Vector = [Residue; 2];
/// By columns.
pub type Rotation = [Vector; 2];

/// The baby steps that are tried before any giant step.
const FIRST_STEPS: i128 = 16;
/// One move of a pair, with its look at the table, in products modulo w.
const PRODUCTS_PER_MOVE: f64 = 3.0;
/// An entry of the table beside its digits, with the copy while the table grows.
const BYTES_PER_ENTRY: f64 = 250.0;

/// A power of ε, or minus one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The exponent.
    pub laps: i128,
    /// Whether it is minus the power.
    pub minus: bool,
}

/// x times the first column, plus y times the second.
pub fn combine<R: Ring>([first, second]: &[[R; 2]; 2], [x, y]: &[R; 2]) -> [R; 2] {
    [0, 1].map(|n| first[n].times(x).plus_product(&second[n], y))
}

/// The moves of pairs under one modulus, which are paid for in steps.
pub struct Moves {
    /// Those of the modulus.
    digits: f64,
    /// The steps that a move counts for.
    cost: f64,
    budget: Budget,
}

/// The refusal of a budget, said of the congruences.
fn too_slow(error: quadsurd_ring::Error) -> Error {
    match error {
        quadsurd_ring::Error::TooManySteps { estimate, limit } => {
            Error::CongruenceTooSlow { estimate, limit }
        }
        error => error.into(),
    }
}

impl Moves {
    /// Those under `modulus`.
    pub fn new(modulus: &Integer, limits: &Limits) -> Self {
        let digits = modulus.digits();
        Self { digits, cost: PRODUCTS_PER_MOVE * product_cost(digits), budget: Budget::new(limits) }
    }

    /// Refuses `moves` more if they would pass the limit.
    pub fn admit(&mut self, moves: f64) -> Result<(), Error> {
        self.budget.plan(moves * self.cost).map_err(too_slow)
    }

    /// The same in the search for a period, which may be about as long as w, with a table of `entries`.
    fn admit_search(&mut self, moves: f64, entries: f64) -> Result<(), Error> {
        self.budget.expect(Magnitude::from_log10(self.digits / 2.0 + (4.0 * self.cost).log10()));
        self.budget.admit(moves * self.cost).map_err(too_slow)?;
        Ok(self.budget.limits().admit_memory(entries * (BYTES_PER_ENTRY + self.digits))?)
    }

    /// One move.
    pub fn rotate(&self, rotation: &Rotation, pair: &Vector) -> Result<Vector, Error> {
        self.budget.spend(self.cost).map_err(too_slow)?;
        Ok(combine(rotation, pair))
    }
}

/// `rotation` to the power `exponent`.
pub fn power(rotation: &Rotation, exponent: &Integer) -> Rotation {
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

/// The powers of ε on one target.
pub struct Cycle {
    /// The key of εⁿ·target for each n below `stride`, with n and the sign of the key.
    table: HashMap<Integer, (u64, bool)>,
    stride: i128,
    /// ε^`stride`
    giant: Rotation,
    /// The least power of ±ε that keeps the target. Where both signs do, it has the plus.
    pub period: Step,
}

impl Cycle {
    /// Finds the period of `target`.
    pub fn new(rotation: &Rotation, target: &Vector, moves: &mut Moves) -> Result<Self, Error> {
        let period = Step { laps: 0, minus: false };
        let mut cycle = Self { table: HashMap::new(), stride: 0, giant: rotation.clone(), period };
        let (mut baby, mut goal) = (target.clone(), FIRST_STEPS);
        loop {
            // The first round is too short to count.
            if goal > FIRST_STEPS {
                moves.admit_search((2 * goal - cycle.stride) as f64, goal as f64)?;
            }
            while cycle.stride < goal {
                let (key, is_negative) = key(&baby);
                if let Some(&(_, was_negative)) = cycle.table.get(&key) {
                    let period = Step { laps: cycle.stride, minus: is_negative != was_negative };
                    return Ok(Self { period, ..cycle });
                }
                cycle.table.insert(key, (cycle.stride as u64, is_negative));
                baby = moves.rotate(rotation, &baby)?;
                cycle.stride += 1;
            }
            cycle.giant = power(rotation, &goal.into());
            if let Some(Step { laps, minus }) = cycle.search(baby.clone(), goal, moves)? {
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
        moves: &mut Moves,
    ) -> Result<Option<Step>, Error> {
        for giant in 0..=giants {
            if giant > 0 {
                start = moves.rotate(&self.giant, &start)?;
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
    pub fn steps_from(&self, start: Vector, moves: &mut Moves) -> Result<Option<Step>, Error> {
        self.search(start, self.giants(), moves)
    }

    /// The giant steps that [`steps_from`](Self::steps_from) may take.
    pub fn giants(&self) -> i128 {
        (self.period.laps - 1) / self.stride
    }
}
