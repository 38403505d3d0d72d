//! Our arithmetic beside rug's alone, from a hundred bits up.

use quadsurd::ring::rug::ops::Pow;
use quadsurd::{Decimal, Integer, Limits, Ring};

use crate::fractions::ALPHA;
use crate::table::{cell, heading};
use crate::timing::{call, in_turns};

/// A number of about `bits` bits with no pattern.
fn operand(bits: u32, base: u32) -> Integer {
    Integer::from(base).pow((f64::from(bits) / f64::from(base).log2()) as u32)
}

/// uₕ and uₕ₋₁ for t = 2702 by two squarings a bit, in rug alone on one thread.
fn ladder_in_rug(h: u32) -> (Integer, Integer) {
    let (mut a, mut b) = (Integer::from(1), Integer::new());
    for bit in (0..h.ilog2()).rev() {
        let (aa, bb) = (a.square(), b.square());
        let even =
            Integer::from(&aa * 2702) - (Integer::from(&aa + &bb) - 1u32).div_exact_u(2702) * 2u32;
        let odd = aa - bb;
        (a, b) =
            if h >> bit & 1 == 1 { (Integer::from(&even * 2702) - odd, even) } else { (even, odd) };
    }
    (a, b)
}

pub(crate) fn run() {
    println!("Each cell is our time and, in brackets, rug's time over it.\n");
    heading(&[
        "Bits",
        "Square, one thread",
        "Product, one thread",
        "Convergent of that size",
        "To decimal text",
    ]);
    let one_thread =
        rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread starts");
    let (x, limits) = (ALPHA.parse().expect("it is well formed"), Limits::default());
    for bits in [100, 1_000, 10_000, 30_000, 100_000, 300_000, 1_000_000, 10_000_000, 100_000_000] {
        let (a, b) = (operand(bits, 3), operand(bits, 5));
        let (square, product) = one_thread.install(|| {
            let square =
                in_turns(5, || call(|| a.squared()), || call(|| Integer::from(a.square_ref())));
            (square, in_turns(3, || call(|| a.times(&b)), || call(|| Integer::from(&a * &b))))
        });
        // Each period adds 11.4 bits.
        let h = (f64::from(bits) / 11.4) as u32;
        let convergent =
            || call(|| quadsurd::convergent::convergent(&x, 8 * u64::from(h) + 3, &limits));
        let convergent = in_turns(3, convergent, || call(|| ladder_in_rug(h)));
        let text = || call(|| Decimal::from_integer(&a).map(|a| a.to_string()));
        let text = in_turns(if bits > 10_000_000 { 1 } else { 3 }, text, || call(|| a.to_string()));
        println!("| {bits} | {} |", [square, product, convergent, text].map(cell).join(" | "));
    }
}
