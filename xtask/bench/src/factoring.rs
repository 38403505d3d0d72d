//! The two factoring crates, each alone, on products of two primes.

use std::ops::ControlFlow;
use std::time::Instant;

use quadsurd::Integer;
use quadsurd::ring::rug::integer::Order;
use quadsurd::ring::rug::ops::Pow;
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction, factor_with_progress};

use crate::table::{heading, shown};

const CAP_SECONDS: f64 = 10.0;

/// `split` gets a test for whether its time is up, and says whether it succeeded.
fn capped(split: impl FnOnce(&(dyn Fn() -> bool + Sync)) -> bool) -> String {
    let start = Instant::now();
    if split(&|| start.elapsed().as_secs_f64() > CAP_SECONDS) {
        shown(start.elapsed().as_secs_f64())
    } else {
        format!("over {CAP_SECONDS} s")
    }
}

pub(crate) fn run() {
    heading(&["Digits of the primes", "`rusqsieve`", "`ecm`"]);
    let threads = rayon::current_num_threads();
    let prime =
        |digits: u32, seed: u32| (Integer::from(10).pow(digits) * seed / 97u32).next_prime();
    for (small, large) in [(16, 16), (25, 25), (30, 30), (15, 60), (20, 55)] {
        let n = prime(small, 31) * prime(large, 59);
        let input = Natural::<4>::from_le_bytes(&n.to_digits::<u8>(Order::Lsf)).expect("it fits");
        let sieve = capped(|is_late| {
            let parallelism = Parallelism::threads(threads).unwrap_or(Parallelism::Auto);
            let watch =
                |_: &_| if is_late() { ProgressAction::Cancel } else { ProgressAction::Continue };
            factor_with_progress(
                input,
                FactorConfig::default().with_parallelism(parallelism),
                watch,
            )
            .is_ok()
        });
        let curves = capped(|is_late| {
            let watch = |_: &ecm::Event| {
                if is_late() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            ecm::Factorizer::new().seed(1).threads(threads).on_event(watch).find_factor(&n).is_ok()
        });
        println!("| {small} and {large} | {sieve} | {curves} |");
    }
}
