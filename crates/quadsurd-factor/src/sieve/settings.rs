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
    [64.0, 100.0, 180.0, 360.0, 600.0, 1050.0, 1900.0, 3200.0, 5400.0, 9000.0, 14500.0];

impl Settings {
    /// For a number of 20 to 70 `digits`, with `scale` times the usual base.
    pub(super) fn new(digits: u32, scale: usize) -> Self {
        let (row, beyond) = ((digits as usize - 20) / 5, digits % 5);
        let growth = PRIMES.get(row + 1).map_or(1.0, |next| next / PRIMES[row]);
        let between = PRIMES[row] * growth.powf(f64::from(beyond) / 5.0);
        let primes = scale * CHUNK * (between / CHUNK as f64).round() as usize;
        match digits {
            ..=25 => {
                Self { primes, length: 8192, least_sieved: 20, large_factor: 20, slack_bits: 4.0 }
            }
            26..=39 => {
                Self { primes, length: 16384, least_sieved: 30, large_factor: 20, slack_bits: 4.0 }
            }
            40..=52 => {
                Self { primes, length: 32768, least_sieved: 60, large_factor: 80, slack_bits: 9.0 }
            }
            53..=63 => Self {
                primes,
                length: 32768,
                least_sieved: 200,
                large_factor: 200,
                slack_bits: 15.0,
            },
            _ => Self {
                primes,
                length: 65280,
                least_sieved: 200,
                large_factor: 200,
                slack_bits: 16.0,
            },
        }
    }
}
