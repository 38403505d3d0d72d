//! The quadratic sieve, by the `rusqsieve` crate. Its time follows the size of the number.

use quadsurd_ring::internal::Meter;
use quadsurd_ring::rug::integer::Order;
use quadsurd_ring::{Error, Integer, Limits, Ring, Stage};
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction, factor_with_progress};

/// The sieve takes about a quarter of a minute here, and ten times as long for ten digits more.
pub(super) const MOST_DIGITS: u32 = 70;
/// Up to here, threads cost more to start than they save.
const ONE_THREAD_DIGITS: f64 = 36.0;
/// A thread's stack and sieve, and the relations at the most digits.
const THREAD_BYTES: f64 = 8e6;
const RELATION_BYTES: f64 = 1e8;

/// The factors that the sieve finds for the composite `n`. It has none for a longer one.
pub(super) fn divisors(n: &Integer, limits: &Limits) -> Result<Vec<Integer>, Error> {
    let Ok(input) = Natural::<4>::from_le_bytes(&n.to_digits::<u8>(Order::Lsf)) else {
        return Ok(Vec::new());
    };
    let digits = n.digits();
    if digits >= f64::from(MOST_DIGITS) {
        return Ok(Vec::new());
    }
    let threads = if digits < ONE_THREAD_DIGITS { 1 } else { rayon::current_num_threads() };
    let relations = RELATION_BYTES * 10f64.powf((digits - f64::from(MOST_DIGITS)) / 20.0);
    limits.admit_memory(threads as f64 * THREAD_BYTES + relations)?;

    let config = FactorConfig::default()
        .with_parallelism(Parallelism::threads(threads).unwrap_or(Parallelism::Auto));
    let mut outcome = Ok(());
    let found = factor_with_progress(input, config, |progress| {
        let share = progress.amount().fraction().unwrap_or(0.0);
        if outcome.is_ok() {
            outcome = limits.report(Stage::Factoring, (1024.0 * share) as u64, 1024);
        }
        if outcome.is_ok() { ProgressAction::Continue } else { ProgressAction::Cancel }
    });
    let parts = found.iter().flat_map(|factors| factors.expanded());
    outcome.map(|()| parts.filter_map(|part| part.to_string().parse().ok()).collect())
}
