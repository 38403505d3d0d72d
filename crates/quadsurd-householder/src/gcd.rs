//! Common factors of integers, real or Gaussian.

use quadsurd_cf::internal::{plain_norm, plain_product};
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Gaussian, Integer, Number, Ring};

/// The Gaussian integer nearest to a/b.
fn nearest_quotient(a: &Gaussian, b: &Gaussian) -> Gaussian {
    let norm = plain_norm(b);
    let twice_norm = Integer::from(&norm * 2);
    plain_product(a, &b.clone().conjugate())
        .map(|part| (Integer::from(part * 2) + &norm).div_floor(&twice_norm))
}

/// A greatest common divisor. Only the first division involves `long`.
fn gcd(long: &Number, short: Number) -> Number {
    if let (Number::Real(a), Number::Real(b)) = (long, &short) {
        return Integer::from(a.gcd_ref(b)).into();
    }
    let (mut a, mut b) = (long.clone().into_gaussian(), short.into_gaussian());
    while !b.is_zero() {
        let multiple = plain_product(&nearest_quotient(&a, &b), &b);
        (a, b) = (b, a.minus(&multiple));
    }
    a.into()
}

fn is_unit(x: &Number) -> bool {
    match x {
        Number::Real(n) => *n.as_abs() == 1,
        Number::Gaussian(z) => z.digits() < 1.0 && z.norm() == 1,
    }
}

/// Divides both of `pair` by their gcd, which is known to divide the non-zero `bound`.
pub(crate) fn cancel(pair: [Number; 2], bound: &Number) -> [Number; 2] {
    let common = pair
        .iter()
        .fold(bound.clone(), |common, x| if is_unit(&common) { common } else { gcd(x, common) });
    if is_unit(&common) {
        return pair;
    }
    pair.map(|x| match &common {
        Number::Real(common) => x.map(|part| part.div_exact_ref(common).into()),
        Number::Gaussian(common) => nearest_quotient(&x.into_gaussian(), common).into(),
    })
}

/// Multiplies p and q by the unit that gives q a positive real part and no negative imaginary one.
/// q is not 0.
pub(crate) fn normalise([p, q]: [Number; 2]) -> [Number; 2] {
    if p.im().is_none() && q.im().is_none() {
        return if *q.re() < 0 { [p.negated(), q.negated()] } else { [p, q] };
    }
    let mut pair = [p, q].map(Number::into_gaussian);
    while pair[1].re <= 0 || pair[1].im < 0 {
        pair = pair.map(|z| Gaussian::new(-z.im, z.re));
    }
    pair.map(Number::from)
}
