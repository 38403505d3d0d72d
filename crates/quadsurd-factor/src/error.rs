//! What can go wrong.

use quadsurd_ring::internal::bits;
use quadsurd_ring::{ErrorKind, Integer, Ring};

use crate::factor::digits;
use crate::thresholds::{SIEVE_DIGITS, TESTED_BITS, promised_digits};

/// Why a number was not factored, or not proven prime.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number is 0.
    #[error("0 is a multiple of every prime; factor another number")]
    Zero,
    /// This factor of the number was neither split nor shown to be prime.
    #[error("the factor {} was not split: {}", named(.0), reason(.0))]
    Unsplit(Box<Integer>),
    /// This number passes [`is_prime`](crate::is_prime), but no proof that it is prime was found.
    #[error(
        "the number {} is a probable prime, but too little of n - 1 and n + 1 was factored to prove \
         it; use one of up to {SIEVE_DIGITS} digits, or give primes of those in known_primes",
        named(.0)
    )]
    Unproven(Box<Integer>),
    /// The work was refused or stopped.
    #[error(transparent)]
    Work(#[from] quadsurd_ring::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Zero => ErrorKind::BadInput,
            Self::Unsplit(_) | Self::Unproven(_) => ErrorKind::Limit,
            Self::Work(error) => error.kind(),
        }
    }
}

/// A number whole if it is short, and otherwise its length and its last digits.
fn named(n: &Integer) -> String {
    /// A longer number would bury the message.
    const WHOLE_DIGITS: f64 = 1000.0;
    if n.digits() < WHOLE_DIGITS {
        return n.to_string();
    }
    format!("of about {:.0} digits that ends in {:09}", n.digits().ceil(), n.mod_u(1_000_000_000))
}

/// The length of a part decides which methods were tried on it.
fn reason(part: &Integer) -> String {
    const REMEDY: &str = "give its primes in known_primes";
    if bits(part) > TESTED_BITS {
        return format!(
            "past {TESTED_BITS} bits, or about 6000 digits, a number is neither searched for factors \
             nor tested for primality; if it has shorter factors, {REMEDY}"
        );
    }
    let digits = digits(part);
    if digits <= SIEVE_DIGITS {
        return format!("it is composite, yet every method failed; report a bug, and {REMEDY}");
    }
    format!(
        "it is composite, its {digits} digits are past the {SIEVE_DIGITS} of the quadratic sieve, and \
         a search for primes of up to {} digits found none; {REMEDY}",
        promised_digits(digits)
    )
}
