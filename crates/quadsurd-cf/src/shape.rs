//! The lengths of a preperiod and a period.

/// How many terms an expansion has before its period, and in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Shape {
    /// At least 1, for c₀. It is r + 1 in the paper.
    pub preperiod_length: u64,
    /// The paper's l. It is 0 for a finite fraction.
    pub period_length: u64,
}

impl Shape {
    pub(crate) fn new(preperiod_length: u64, period_length: u64) -> Self {
        Self { preperiod_length, period_length }
    }
}
