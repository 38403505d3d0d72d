//! The b with b² ≡ Δ (mod 4a), for small Δ and a.

use quadsurd_factor::kronecker;
use quadsurd_ring::Integer;
use quadsurd_ring::rug::Assign;

use crate::thresholds::COUNTED;

/// Every a of a reduced form that is counted is below this.
const END: usize = (COUNTED.start().unsigned_abs() / 3).isqrt() as usize + 1;
const _: () = assert!(COUNTED.end().isqrt() as usize / 2 < END);

/// The least prime factor of each number from 2.
static LEAST_FACTOR: [u16; END] = {
    let mut table = [0; END];
    let mut p = 2;
    while p < END {
        let mut multiple = if table[p] == 0 { p } else { END };
        while multiple < END {
            if table[multiple] == 0 {
                table[multiple] = p as u16;
            }
            multiple += p;
        }
        p += 1;
    }
    table
};

pub(super) fn is_prime(a: u32) -> bool {
    u32::from(LEAST_FACTOR[a as usize]) == a
}

/// For each a up to `last`, the number ρ(a) of such b modulo 2a, for the discriminant of a `field`.
///
/// It is multiplicative, with ρ(p) = 1 + χ(p). A higher power of p has 2 if p splits, or else 0.
pub(super) fn root_counts(field: i32, last: u32) -> Vec<u8> {
    let (field, mut modulus) = (Integer::from(field), Integer::new());
    let mut counts = vec![1; last as usize + 1];
    for a in 2..=last {
        let p = LEAST_FACTOR[a as usize];
        let rest = (a / u32::from(p)) as usize;
        counts[a as usize] = if rest == 1 {
            modulus.assign(a);
            (1 + kronecker(&field, &modulus)) as u8
        } else {
            let is_repeated = LEAST_FACTOR[rest] == p;
            counts[rest] * (counts[usize::from(p)] >> u8::from(is_repeated))
        };
    }
    counts
}

/// Those b from `least` up to `a`.
pub(super) fn roots(discriminant: i32, a: u32, least: u32) -> impl Iterator<Item = u32> {
    // With m = ⌈2⁶⁴/4a⌉, a number n below 2³² is a multiple of 4a just when n·m mod 2⁶⁴ is below m.
    let m = u64::MAX / u64::from(4 * a) + 1;
    let is_root = move |b: &u32| {
        let n = ((b * b) as i32).abs_diff(discriminant);
        u64::from(n).wrapping_mul(m) < m
    };
    let first = least + (least ^ discriminant as u32) % 2;
    (first..a + 1).step_by(2).filter(is_root)
}

/// Whether the three have no common factor.
pub(super) fn is_primitive(a: u32, b: u32, c: u32) -> bool {
    let gcd = |mut x: u32, mut y: u32| {
        while y > 0 {
            (x, y) = (y, x % y);
        }
        x
    };
    gcd(c, gcd(b, a)) == 1
}
