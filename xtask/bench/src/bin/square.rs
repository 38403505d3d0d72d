//! Prints the seconds that a square of 5·10⁸ bits takes. It is built against the last release too.

use std::hint::black_box;
use std::time::Instant;

use quadsurd::ring::rug::ops::Pow;
use quadsurd::{Integer, Ring};

fn main() {
    let operand = Integer::from(3).pow((5e8 / 3f64.log2()) as u32);
    let time = || {
        let start = Instant::now();
        black_box(operand.squared());
        start.elapsed().as_secs_f64()
    };
    eprintln!("{}", (0..3).map(|_| time()).fold(f64::INFINITY, f64::min));
}
