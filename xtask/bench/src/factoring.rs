//! Factoring beside gp's `factor`.

use quadsurd::factor::factor;
use quadsurd::ring::rug::ops::Pow;
use quadsurd::{Integer, Limits};

use crate::peers::gp;
use crate::table::{row, start};
use crate::timing::{call, in_turns};

/// A prime above 0.32·10^`digits`, so that the digits of two add up to those of their product.
fn prime(digits: u32, seed: u32) -> Integer {
    let hundredth = Integer::from(10).pow(digits - 2);
    let scattered = Integer::from(seed + 3).pow(8 * digits + 1) % (hundredth.clone() * 67u32);
    (hundredth * 32u32 + scattered).next_prime()
}

pub(crate) fn run() {
    start();
    let limits = Limits::default();
    let rows = [
        (6, 6, 1000),
        (9, 9, 200),
        (15, 15, 50),
        (20, 20, 10),
        (25, 25, 5),
        (30, 30, 3),
        (35, 35, 1),
        (15, 60, 10),
        (20, 55, 5),
    ];
    for (small, large, count) in rows {
        let numbers: Vec<Integer> =
            (0..count).map(|n| prime(small, 2 * n) * prime(large, 2 * n + 1)).collect();
        let all = || {
            numbers
                .iter()
                .for_each(|n| assert_eq!(factor(n, &limits).map(|found| found.len()), Ok(2)))
        };
        let script = format!("foreach({numbers:?}, n, factor(n))");
        let (ours, theirs) = in_turns(if large < 30 { 2 } else { 1 }, || call(all), || gp(&script));
        let work = format!("Primes of {small} and {large} digits, mean of {count}");
        row(&work, "", "gp `factor`", (ours / f64::from(count), theirs / f64::from(count)));
    }
}
