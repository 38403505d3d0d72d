//! The errors that every quadsurd crate shares.

use super::magnitude::Magnitude;

/// GMP counts limbs in an `int`, so it stops at 4·10¹⁰ digits. Intermediate values need room too.
pub(super) const CEILING_DIGITS: u64 = 10_000_000_000;
/// The word operations allowed for each digit allowed: about a minute's worth by default.
pub(super) const WORK_PER_DIGIT: f64 = 100.0;

/// A round limit on digits that allows `work`.
fn digits_for(work: &Magnitude) -> f64 {
    const ROUND: f64 = 1e8;
    ((work.get() / WORK_PER_DIGIT / ROUND).floor() + 1.0) * ROUND
}

/// Why work was refused or stopped. The other crates' errors wrap this one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result would be longer than [`Limits::max_digits`](crate::Limits::max_digits).
    #[error(
        "the result would have {} {estimate} digits, and the limit is {limit}; ask for less{}",
        estimate.certainty(),
        self.or_raise("max_digits")
    )]
    TooManyDigits {
        /// The estimated digits.
        estimate: Magnitude,
        /// The limit in force.
        limit: u64,
    },
    /// The result is within the limit, but the way to it is too slow.
    #[error(
        "this would take about {estimate} word operations, and the limit is {limit}; {remedy}{}",
        self.or_raise(&format!("the work allowed with max_digits = {}", digits_for(estimate)))
    )]
    TooMuchWork {
        /// The estimated operations on machine words.
        estimate: Magnitude,
        /// The limit in force.
        limit: Magnitude,
        /// What to do instead.
        remedy: &'static str,
    },
    /// No period was found within [`Limits::max_period`](crate::Limits::max_period).
    #[error("the expansion does not end or repeat within {searched} terms; raise max_period")]
    PeriodTooLong {
        /// The limit, after scaling for the size of the radicand.
        searched: u64,
    },
    /// A unit or a class was not found within [`Limits::max_steps`](crate::Limits::max_steps).
    #[error(
        "the search among the forms is expected to take about {estimate} steps, and the \
         limit is {limit}; use a smaller discriminant{}",
        self.or_raise("max_steps")
    )]
    TooManySteps {
        /// The estimated steps.
        estimate: Magnitude,
        /// The limit in force.
        limit: u64,
    },
    /// The work needs more memory than the system or [`Limits::max_memory`](crate::Limits::max_memory)
    /// allows.
    #[error(
        "this needs about {megabytes} MB of memory, more than the system or max_memory allows; \
         ask for less, make more memory free, or raise max_memory if it is set"
    )]
    OutOfMemory {
        /// The estimated need.
        megabytes: u64,
    },
    /// The address space cannot hold both the work and the reserve that the Python package keeps.
    #[error(
        "this needs about {megabytes} MB of memory and a reserve of {reserve} MB for the threads, \
         more than the address space has left; ask for less, or raise its limit (ulimit -v)"
    )]
    #[non_exhaustive]
    NoReserve {
        /// The estimated need.
        megabytes: u64,
        /// The megabytes that must stay free beside it.
        reserve: u64,
    },
    /// The progress callback asked to stop.
    #[error("cancelled by the progress callback")]
    Cancelled,
    /// A result differs from its recomputation modulo a prime, or breaks a theorem.
    #[error(
        "a result failed its self-check and was discarded; \
         run again, and report a bug if it fails again on sound hardware"
    )]
    CheckFailed,
    /// A modulus is below 1.
    #[error("the modulus must be at least 1")]
    BadModulus,
    /// A fraction has no residue.
    #[error("the denominator shares a factor with the modulus; choose a modulus prime to it")]
    NotInvertible,
}

/// The broad cause of an error from any quadsurd crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The question has no answer as asked.
    BadInput,
    /// The answer is past a limit.
    Limit,
    /// Anything else: a cancellation, or a failed check.
    Other,
}

impl Error {
    /// Whether a higher value of the limit that was met would allow the work.
    #[doc(hidden)]
    pub fn yields_to_a_higher_limit(&self) -> bool {
        match self {
            Self::TooManyDigits { estimate, .. } => estimate.get() <= CEILING_DIGITS as f64,
            Self::TooMuchWork { estimate, .. } => digits_for(estimate) <= CEILING_DIGITS as f64,
            Self::TooManySteps { estimate, .. } => estimate.get() < u64::MAX as f64,
            other => matches!(other, Self::PeriodTooLong { .. } | Self::OutOfMemory { .. }),
        }
    }

    fn or_raise(&self, limit: &str) -> String {
        if self.yields_to_a_higher_limit() { format!(", or raise {limit}") } else { String::new() }
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::BadModulus | Self::NotInvertible => ErrorKind::BadInput,
            Self::Cancelled | Self::CheckFailed => ErrorKind::Other,
            Self::TooManyDigits { .. }
            | Self::TooMuchWork { .. }
            | Self::TooManySteps { .. }
            | Self::PeriodTooLong { .. }
            | Self::OutOfMemory { .. }
            | Self::NoReserve { .. } => ErrorKind::Limit,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    #[test]
    fn the_limit_that_is_advised_allows_the_work() {
        for work in [1.01e11, 2e11, 7.77e11].map(Magnitude::new) {
            let mut limits = Limits::default();
            let refusal = limits.admit_work(work, "ask for less").unwrap_err().to_string();
            let advised = refusal.split([' ', ',']).find_map(|word| word.parse().ok());
            limits.max_digits = advised.unwrap();
            assert_eq!(limits.admit_work(work, ""), Ok(()), "{refusal}");
        }
    }
}
