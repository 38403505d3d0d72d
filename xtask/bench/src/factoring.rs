//! Factoring beside gp's `factor`, and how often the curves keep their promise.

use std::time::Instant;

use quadsurd::factor::factor;
use quadsurd::ring::rug::ops::Pow;
use quadsurd::{Integer, Limits};

use crate::peers::gp;
use crate::table::{heading, row, shown, start};
use crate::timing::{call, in_turns};

/// A prime of `digits` digits that starts at `percent` percent of 10^`digits` or above.
fn prime(digits: u32, percent: u32, seed: u32) -> Integer {
    let hundredth = Integer::from(10).pow(digits - 2);
    let scattered: Integer =
        Integer::from(seed + 3).pow(8 * digits + 1) % (hundredth.clone() * (100 - percent) - 1000);
    (hundredth * percent + scattered).next_prime()
}

/// Products of primes with these digits. From 32 percent on, their digits add up.
fn products(small: u32, large: u32, count: u32, percent: u32) -> Vec<Integer> {
    (0..count).map(|n| prime(small, percent, 2 * n) * prime(large, percent, 2 * n + 1)).collect()
}

pub(crate) fn beside_gp() {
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
        let numbers = products(small, large, count, 32);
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

/// The primes are among the largest of their size, and the other factor just takes the number past
/// the size at which more curves are run.
pub(crate) fn curves() {
    heading(&["Digits of the prime", "Of the other", "Found", "Mean time"]);
    for (small, large, count) in [(15, 386, 1000), (20, 101, 400), (25, 46, 200)] {
        let other = prime(large, 90, 0);
        let numbers: Vec<Integer> = (0..count).map(|n| prime(small, 90, n) * &other).collect();
        let began = Instant::now();
        let found = numbers.iter().filter(|n| factor(n, &Limits::default()).is_ok()).count();
        let mean = shown(began.elapsed().as_secs_f64() / f64::from(count));
        println!("| {small} | {large} | {found} of {count} | {mean} |");
    }
}
