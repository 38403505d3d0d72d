//! Where each method starts and stops. `cargo xtask bench factoring` times a size for each.

/// The most digits for the quadratic sieve. Ten more take it ten times as long.
pub(crate) const SIEVE_DIGITS: u32 = 70;
/// The most bits of a part that is tested for primality, which then takes seconds.
pub(crate) const TESTED_BITS: usize = 20_000;

/// The digits of the primes that elliptic curves find 99 times in 100, in a number that has
/// `digits` digits and is too long for the sieve.
pub(crate) fn promised_digits(digits: u32) -> u32 {
    match digits {
        ..=120 => 25,
        121..=400 => 20,
        _ => 15,
    }
}

/// Up to this many bits, rho is faster than curves.
pub(crate) const RHO_BITS: usize = 54;
/// From this many digits, the sieve's rounds are long enough to share between threads.
pub(crate) const THREADED_SIEVE_DIGITS: u32 = 28;
