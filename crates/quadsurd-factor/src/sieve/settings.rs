//! The sizes that make the sieve fastest. They change its time, and no result.

use super::interval::CHUNK;

pub(super) struct Settings {
    /// The odd primes in the base: a multiple of [`CHUNK`].
    pub(super) primes: usize,
    /// The positions that are sieved for each polynomial.
    pub(super) length: u32,
    /// Smaller primes take longer to sieve with than they are worth.
    pub(super) least_sieved: u32,
    /// A large prime is at most this many times the largest of the base.
    pub(super) large_factor: u32,
    /// The bits that a value may lack beside its large prime, and still be divided.
    pub(super) slack_bits: f64,
}

/// The base at 20 digits, 25, and so on to 70.
const PRIMES: [f64; 11] =
    [64.0, 100.0, 170.0, 300.0, 520.0, 900.0, 1600.0, 2700.0, 4400.0, 7000.0, 11000.0];

impl Settings {
    /// For a number of 20 to 70 `digits`, with `scale` times the usual base.
    pub(super) fn new(digits: u32, scale: usize) -> Self {
        let (row, beyond) = ((digits as usize - 20) / 5, digits % 5);
        let growth = PRIMES.get(row + 1).map_or(1.0, |next| next / PRIMES[row]);
        let primes = PRIMES[row] * growth.powf(f64::from(beyond) / 5.0);
        Self {
            primes: scale * CHUNK * (primes / CHUNK as f64).round() as usize,
            length: match digits {
                ..=25 => 4096,
                26..=32 => 8192,
                33..=39 => 16384,
                _ => 32768,
            },
            least_sieved: if digits < 40 { 20 } else { 100 },
            large_factor: if digits < 40 { 30 } else { 100 },
            slack_bits: if digits < 40 { 6.0 } else { 12.0 },
        }
    }
}
