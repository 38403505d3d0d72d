//! Elliptic curves, by the `ecm` crate. Their time follows the size of the factor.

use std::ops::ControlFlow;

use ecm::{Event, Factorizer};
use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Error, Integer, Limits, Ring, Stage};

use super::sieve;

/// The memory that each thread may take for its second stage.
const THREAD_BYTES: usize = 16 << 20;

/// The digits of the factors that are looked for in a number of `digits` digits. Before the sieve
/// it is a fraction of the sieve's time, and beyond it a few seconds.
fn effort(digits: u32) -> u32 {
    match digits {
        ..=42 => 0,
        43..=60 => 15,
        _ if digits <= sieve::MOST_DIGITS => 20,
        _ if digits <= 120 => 25,
        _ if digits <= 400 => 20,
        _ => 15,
    }
}

/// A proper divisor of the composite `n`, if the effort finds one.
pub(super) fn divisor(n: &Integer, limits: &Limits) -> Result<Option<Integer>, Error> {
    let (effort, threads) = (effort(n.digits() as u32 + 1), rayon::current_num_threads());
    if effort == 0 {
        return Ok(None);
    }
    limits.admit_memory((2 * threads * THREAD_BYTES) as f64)?;
    let (mut outcome, mut level) = (Ok(()), 0);
    let watch = |event: &Event| {
        if let Event::Level { digits, .. } = event {
            level = digits.unwrap_or(u32::MAX);
        }
        if outcome.is_ok() {
            outcome = limits.report(Stage::Factoring, level.min(effort).into(), effort.into());
        }
        if outcome.is_ok() && level <= effort {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let found = Factorizer::new()
        .seed(1)
        .threads(threads)
        .max_memory(THREAD_BYTES)
        .on_event(watch)
        .find_factor(n);
    outcome.map(|()| found.ok())
}
