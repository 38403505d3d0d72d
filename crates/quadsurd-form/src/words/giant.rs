//! Products of indefinite forms in words: with their signs, or as quotients with their distance.

use quadsurd_ring::{Integer, Limits};

use super::nucomp::{Coefficients, Divisor, Product, nucomp};
use super::wide::I256;
use super::width::{Signed, Width};
use crate::power::sliding_window;
use crate::quotient::Quotient;
use crate::{Error, Form};

/// The reduced forms with a > 0 of a positive discriminant that fits two words.
pub(crate) struct IndefiniteGroup {
    discriminant: I256,
    /// ⌊√Δ⌋
    root: i128,
}

impl IndefiniteGroup {
    pub(crate) fn new(discriminant: &Integer) -> Self {
        let root = Integer::from(discriminant.sqrt_ref()).to_i128_wrapping();
        Self { discriminant: I256::of(discriminant), root }
    }

    pub(crate) fn compose(&self, x: &Form, y: &Form) -> Form {
        in_integers(self.times(&in_words(x), &in_words(y)))
    }

    /// As [`sliding_window`].
    pub(crate) fn power(
        &self,
        base: &Form,
        exponent: &Integer,
        limits: &Limits,
    ) -> Result<Option<Form>, Error> {
        let power = sliding_window(in_words(base), exponent, &|x, y| Ok(self.times(x, y)), limits)?;
        Ok(power.map(in_integers))
    }

    fn times(&self, x: &Coefficients<i128>, y: &Coefficients<i128>) -> Coefficients<i128> {
        let (mut product, _) = nucomp(x, y, self.discriminant.float().sqrt());
        loop {
            let form = product.reduce_indefinite(self.discriminant, self.root, |_| ());
            if form.a > 0 {
                return form;
            }
            product = Product::after(&form);
        }
    }
}

fn in_words(Form([a, b, c]): &Form) -> Coefficients<i128> {
    Coefficients { a: a.to_i128_wrapping(), b: b.to_i128_wrapping(), c: I256::of(c) }
}

fn in_integers(Coefficients { a, b, c }: Coefficients<i128>) -> Form {
    Form([a.into(), b.into(), c.to_integer()])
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
