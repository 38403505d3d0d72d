//! Times both sides of each crossover in `src/thresholds.rs`. Sizes are in limbs.
//! Set `RAYON_NUM_THREADS=1` to compare methods, and leave it unset to see where threads pay.

use divan::{Bencher, black_box};
use quadsurd_ntt::Base;
use quadsurd_ring::{Decimal, Gaussian, Integer, Product, Ring};
use rug::ops::Pow;

const SIZES: [u32; 16] =
    [16, 32, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 2048, 4096, 16384, 65536, 262_144];

fn main() {
    divan::main();
}

/// A number of about `limbs` limbs with no pattern.
fn operand(limbs: u32, base: u32) -> Integer {
    Integer::from(base).pow((f64::from(64 * limbs - 8) / f64::from(base).log2()) as u32)
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn square_by_gmp(bencher: Bencher, limbs: u32) {
    let a = operand(limbs, 3);
    bencher.bench(|| Integer::from(black_box(&a).square_ref()));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn square_by_transform(bencher: Bencher, limbs: u32) {
    let a = operand(limbs, 3);
    bencher.bench(|| quadsurd_ntt::multiply(Base::Binary, a.as_limbs(), a.as_limbs()));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn product_by_gmp(bencher: Bencher, limbs: u32) {
    let (a, b) = (operand(limbs, 3), operand(limbs, 5));
    bencher.bench(|| Integer::from(black_box(&a) * &b));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn product_by_transform(bencher: Bencher, limbs: u32) {
    let (a, b) = (operand(limbs, 3), operand(limbs, 5));
    bencher.bench(|| quadsurd_ntt::multiply(Base::Binary, a.as_limbs(), b.as_limbs()));
}

/// A step in time between two sizes means that a threshold between them is misplaced.
#[divan::bench(args = SIZES, max_time = 0.2)]
fn square_and_product(bencher: Bencher, limbs: u32) {
    let (a, b) = (operand(limbs, 3), operand(limbs, 5));
    bencher.bench(|| Integer::sums(&[&[Product::plus(&a, &a)], &[Product::plus(&a, &b)]]));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn two_squares_and_a_division(bencher: Bencher, limbs: u32) {
    let (a, b, t) = (operand(limbs, 3), operand(limbs, 5), Integer::from(3));
    bencher.bench(|| (a.squared().div_exact(&t), b.squared()));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn gaussian_product(bencher: Bencher, limbs: u32) {
    let [a, b] = [3, 7].map(|base| Gaussian::new(operand(limbs, base), operand(limbs, base + 2)));
    bencher.bench(|| a.times(&b));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn decimal_product(bencher: Bencher, limbs: u32) {
    let [a, b] = [3, 5].map(|base| Decimal::default().embed(&operand(limbs, base)));
    bencher.bench(|| a.times(&b));
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn conversion_by_gmp(bencher: Bencher, limbs: u32) {
    let a = operand(limbs, 3);
    bencher.bench(|| a.to_string());
}

#[divan::bench(args = SIZES, max_time = 0.2)]
fn conversion_by_products(bencher: Bencher, limbs: u32) {
    let a = operand(limbs, 3);
    bencher.bench(|| Decimal::from_integer(&a));
}
