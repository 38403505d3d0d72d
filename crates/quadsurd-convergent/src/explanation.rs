//! The steps and operation counts of a run.

use std::fmt;

use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::Convergent;
use crate::laps::Periodic;

/// A convergent, with how it was reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation<R = Integer> {
    /// The result.
    pub convergent: Convergent<R>,
    /// What was done, in order.
    pub steps: Vec<Step<R>>,
    /// The operations. [`Counts`] says which are counted.
    pub counts: Counts,
}

/// One line of an [`Explanation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step<R = Integer> {
    /// As the paper's examples write it: `Ψ₂₅ = t₁Ψ₁₇ − Ψ₉`.
    pub formula: String,
    /// The value, if the step defines a trace tₖ.
    pub value: Option<Number<R>>,
}

impl<R: Ring + fmt::Display> fmt::Display for Step<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.formula)?;
        self.value.iter().try_for_each(|value| write!(f, " = {value}"))
    }
}

/// The operations that Propositions 3.2, 3.4 and 3.8 count.
///
/// Algorithms 1 to 5 and `iterate` count them as they run. As in the paper, finding Ψ at r, m₀ and
/// r + l is left out, and so are inverses and t₁. `auto` and `chebyshev` use none of the three, but
/// a ladder, whose doublings are given. The product of the terms before it is not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// Products and squares of matrices.
    pub matrix_products: u64,
    /// Linear combinations of two matrices.
    pub linear_combinations: u64,
    /// Traces tₖ with k > 1. Each takes one product of numbers.
    pub traces: u64,
    /// Doublings of the ladder: one for each bit of the number of laps after its first.
    pub doublings: u64,
}

/// What a run writes its steps and counts in.
pub(crate) struct Ledger<'a, R> {
    pub(crate) limits: &'a Limits,
    /// `None` unless an explanation is wanted.
    pub(crate) steps: Option<Vec<Step<R>>>,
    pub(crate) counts: Counts,
}

impl<'a, R> Ledger<'a, R> {
    pub(crate) fn new(limits: &'a Limits, explained: bool) -> Self {
        Self { limits, steps: explained.then(Vec::new), counts: Counts::default() }
    }

    pub(crate) fn note(&mut self, formula: impl FnOnce() -> String) {
        self.record(|| Step { formula: formula(), value: None });
    }

    pub(crate) fn record(&mut self, step: impl FnOnce() -> Step<R>) {
        if let Some(steps) = &mut self.steps {
            steps.push(step());
        }
    }

    pub(crate) fn decomposition(&mut self, m: &Integer, Periodic { r, l, m0, h }: &Periodic) {
        self.note(|| format!("r = {r}, l = {l}, and m = m₀ + l·h is {m} = {m0} + {l}·{h}"));
    }
}

pub(crate) fn subscript(n: &Integer) -> String {
    let lower =
        |c: char| c.to_digit(10).and_then(|d| char::from_u32('₀' as u32 + d)).unwrap_or('₋');
    n.to_string().chars().map(lower).collect()
}

/// The sign of −(−1)ⁿ, for an n that is `odd` or not.
pub(crate) fn sign(odd: bool) -> char {
    if odd { '+' } else { '−' }
}
