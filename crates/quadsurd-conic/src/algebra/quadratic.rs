//! Quadratics in one unknown.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::DivRounding;

/// Coefficients from degree 0 up.
pub(crate) type Quadratic = [Integer; 3];

/// b² − 4ac
pub(crate) fn discriminant(a: &Integer, b: &Integer, c: &Integer) -> Integer {
    Integer::from(b * b) - Integer::from(a * c) * 4
}

/// A polynomial of any degree at `t`.
pub(crate) fn evaluate(coefficients: &[Integer], t: &Integer) -> Integer {
    coefficients.iter().rev().fold(Integer::new(), |sum, c| sum * t + c)
}

/// F(`start` + `stride`·t)
pub(crate) fn along(f: &Quadratic, start: &Integer, stride: &Integer) -> Quadratic {
    let slope: Integer = Integer::from(&f[2] * start) * 2 + &f[1];
    [evaluate(f, start), slope * stride, Integer::from(stride * stride) * &f[2]]
}

/// Σ F(t) for t from 0 up to `end`, which is left out. As a polynomial, it serves a negative `end` too.
pub(crate) fn sum_below(f: &Quadratic, end: &Integer) -> Integer {
    let firsts = Integer::from(end - 1u32) * end / 2u32;
    let squares = (Integer::from(end * 2u32) - 1u32) * &firsts / 3u32;
    squares * &f[2] + firsts * &f[1] + end * &f[0]
}

/// The floors of the real roots.
pub(crate) fn root_floors([c, b, a]: &Quadratic) -> Vec<Integer> {
    if *a == 0 {
        return (*b != 0).then(|| (-c.clone()).div_floor(b)).into_iter().collect();
    }
    let discriminant = discriminant(a, b, c);
    if discriminant < 0 {
        return Vec::new();
    }
    let (root, rest) = discriminant.sqrt_rem(Integer::new());
    let (centre, twice) = (-b.clone() * a.clone().signum(), a.clone().abs() * 2u32);
    vec![
        (centre.clone() - &root - u32::from(rest != 0)).div_floor(&twice),
        (centre + root).div_floor(twice),
    ]
}

/// The integer roots. A constant is taken to have none.
pub(crate) fn whole_roots(f: &Quadratic) -> Vec<Integer> {
    let mut roots = root_floors(f);
    roots.retain(|root| evaluate(f, root) == 0);
    roots.dedup();
    roots
}
