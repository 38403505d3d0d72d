//! Quadratics in one unknown.

use quadsurd_ring::Integer;

/// Coefficients from degree 0 up.
pub type Quadratic = [Integer; 3];

/// b² − 4ac
pub fn discriminant(a: &Integer, b: &Integer, c: &Integer) -> Integer {
    Integer::from(b * b) - Integer::from(a * c) * 4
}

/// A polynomial of any degree at `t`.
pub fn evaluate(coefficients: &[Integer], t: &Integer) -> Integer {
    coefficients.iter().rev().fold(Integer::new(), |sum, c| sum * t + c)
}

/// F(`start` + `stride`·t)
pub fn along(f: &Quadratic, start: &Integer, stride: &Integer) -> Quadratic {
    let slope: Integer = Integer::from(&f[2] * start) * 2 + &f[1];
    [evaluate(f, start), slope * stride, Integer::from(stride * stride) * &f[2]]
}

/// Σ F(t) for t from 0 up to `end`, which is left out. As a polynomial, it serves a negative `end` too.
pub fn sum_below(f: &Quadratic, end: &Integer) -> Integer {
    let firsts = Integer::from(end - 1u32) * end / 2u32;
    let squares = (Integer::from(end * 2u32) - 1u32) * &firsts / 3u32;
    squares * &f[2] + firsts * &f[1] + end * &f[0]
}
