//! The errors that every quadsurd crate shares.

use super::magnitude::Magnitude;

/// Why work was refused or stopped. The other crates' errors wrap this one.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result would be longer than [`Limits::max_digits`](crate::Limits::max_digits).
    #[error(
        "the result would have about {estimate} digits, and the limit is {limit}; \
         ask for less, work modulo a number (--mod), or raise max_digits (--max-digits)"
    )]
    TooManyDigits {
        /// The estimated digits.
        estimate: Magnitude,
        /// The limit in force.
        limit: u64,
    },
    /// The result is within the limit, but the way to it is too slow.
    #[error(
        "this would take about {estimate} word operations, and the limit is {limit}; \
         {remedy}, or raise max_digits (--max-digits), which that limit follows"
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
    #[error(
        "the expansion does not end or repeat within {searched} terms; take its first terms \
         instead (expand --terms N), or raise max_period (--max-period)"
    )]
    PeriodTooLong {
        /// The limit, after scaling for the size of the radicand.
        searched: u64,
    },
    /// The system would not give the memory that the work needs.
    #[error(
        "this needs about {megabytes} MB of memory, which the system refuses; \
         ask for less, or work modulo a number (--mod)"
    )]
    OutOfMemory {
        /// The estimated need.
        megabytes: u64,
    },
    /// The progress callback asked to stop.
    #[error("cancelled by the progress callback")]
    Cancelled,
    /// A result differs from its recomputation modulo a prime.
    #[error(
        "a result failed its check modulo a prime and was discarded; \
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
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::BadModulus | Self::NotInvertible => ErrorKind::BadInput,
            Self::Cancelled | Self::CheckFailed => ErrorKind::Other,
            Self::TooManyDigits { .. }
            | Self::TooMuchWork { .. }
            | Self::PeriodTooLong { .. }
            | Self::OutOfMemory { .. } => ErrorKind::Limit,
        }
    }
}
