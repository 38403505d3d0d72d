//! Products of indefinite forms in words: with their signs, or as quotients with their distance.

use quadsurd_ring::Integer;

use super::nucomp::{Coefficients, Divisor, nucomp};
use super::wide::I256;
use super::width::{Signed, Width};
use crate::Form;
use crate::quotient::Quotient;

/// The reduced product of two reduced forms with a > 0, whose discriminant is positive and fits.
pub(crate) fn compose_indefinite(x: &Form, y: &Form, discriminant: &Integer) -> Form {
    let in_words = |Form([a, b, c]): &Form| Coefficients {
        a: a.to_i128_wrapping(),
        b: b.to_i128_wrapping(),
        c: c.to_i128_wrapping().into(),
    };
    let root = Integer::from(discriminant.sqrt_ref()).to_i128_wrapping();
    let (product, _) = nucomp(&in_words(x), &in_words(y), discriminant.to_f64().sqrt());
    let Coefficients { a, b, c } = product.reduce_indefinite(I256::of(discriminant), root, |_| ());
    Form([a, b, c.narrow()].map(Integer::from))
}

/// |θ/θ̄| for θ = `u` + `v`·`root`, whose norm is ±`norm`. The larger conjugate is a sum, so nothing
/// cancels.
#[inline(always)]
fn conjugate_ratio(u: f64, v: f64, root: f64, norm: f64) -> f64 {
    let larger = u.abs() + v.abs() * root;
    let square = larger * larger;
    if (u < 0.0) == (v < 0.0) { square / norm } else { norm / square }
}

/// [`Word::nucomp`](crate::quotient::Word::nucomp), in either width.
#[inline(always)]
pub(crate) fn giant_step<S: Width>(
    x: &Quotient<S>,
    y: &Quotient<S>,
    root: f64,
) -> (Quotient<S>, f64) {
    let form =
        |x: &Quotient<S>| Coefficients { a: x.q >> 1, b: x.p, c: (-(x.previous_q >> 1)).into() };
    let discriminant = x.p.times(x.p) + x.q.times(x.previous_q);
    let (product, Divisor { u, v, norm }) = nucomp(&form(x), &form(y), root);
    let mut ratio = conjugate_ratio(u.float(), v.float(), root, norm);
    let leave = |form: &Coefficients<S>| {
        let norm = (4.0 * form.a.float() * form.c.float()).abs();
        ratio *= conjugate_ratio(form.b.float(), 1.0, root, norm);
    };
    let Coefficients { a, b, c } = product.reduce_indefinite(discriminant, x.root, leave);
    let (a, c) = (a.magnitude(), S::narrow(c).magnitude());
    (Quotient { p: b, q: a + a, previous_q: c + c, root: x.root }, ratio)
}
