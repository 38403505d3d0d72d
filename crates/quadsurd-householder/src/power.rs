//! The fast path from any start: a binary power of x + √N, kept in lowest terms.
//!
//! With N = u/v and M = u·v, x + √N is a multiple of some a + b√M with a and b coprime. If A and B
//! are coprime, the parts of (A + B√M)² share only factors of 2M, and those of (A + B√M)(a + b√M)
//! only factors of a² − b²M. So every gcd has one short argument.

use quadsurd_cf::internal::over_common_denominator;
use quadsurd_convergent::Approximation;
use quadsurd_ring::internal::{DIGITS_PER_WORD, checked_quadratic_product};
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Rational, Ring, Stage};

use crate::Error;
use crate::estimate::{admit_gcds, admit_power};
use crate::gcd::{cancel, normalise};

/// A numerator, real if `x` is, and a positive denominator.
fn split(x: &Number<Rational>) -> (Number, Number) {
    let ([above], below) = over_common_denominator([&x.clone().into_gaussian()]);
    (if x.im().is_some() { above.into() } else { above.re.into() }, below.into())
}

fn checked_product<R: Ring>(x: &[R; 2], y: &[R; 2], m: &R) -> Result<[R; 2], Error> {
    Ok(checked_quadratic_product(x.each_ref(), y.each_ref(), m)?)
}

/// A/B in lowest terms, where (x + √n)ᵏ = A + B√n and k ≥ 1.
pub(crate) fn quotient(
    n: &Number<Rational>,
    x: &Number<Rational>,
    k: &Integer,
    limits: &Limits,
) -> Result<Approximation, Error> {
    let ((u, v), (p, q)) = (split(n), split(x));
    let gaussian = n.im().is_some() || x.im().is_some();
    let digits = u.digits() + v.digits() + 2.0 * (p.digits() + q.digits() + v.digits());
    if gaussian {
        admit_gcds(k, digits, limits)?;
    }
    let short = |a: &Number, b: &Number| {
        if digits < DIGITS_PER_WORD {
            return Ok(a.times(b));
        }
        let [product, _] =
            checked_product(&[a.clone(), 0.into()], &[b.clone(), 0.into()], &0.into())?;
        Ok::<_, Error>(product)
    };
    let [p, q] = if n.is_zero() {
        // (x + ε)ᵏ = xᵏ + k·xᵏ⁻¹·ε
        let q = short(&q, &k.clone().into())?;
        cancel([p, q.clone()], &q)
    } else {
        let m = short(&u, &v)?;
        let [a, b] = power(cancel([short(&p, &v)?, q.clone()], &q), &m, k, limits)?;
        cancel([a, short(&b, &v)?], &v)
    };
    if q.is_zero() {
        return Err(Error::Pole);
    }
    let [p, q] = normalise([if gaussian { p.into_gaussian().into() } else { p }, q]);
    Ok(Approximation::new(p, q))
}

/// A primitive multiple of (a + b√m)ᵏ.
fn power(
    base: [Number; 2],
    m: &Number,
    k: &Integer,
    limits: &Limits,
) -> Result<[Number; 2], Error> {
    let [norm, _] = checked_product(&base, &[base[0].clone(), base[1].clone().negated()], m)?;
    let (twice_m, bits) = (m.clone().plus(m), k.significant_bits());
    let mut power = base.clone();
    for bit in (0..bits - 1).rev() {
        admit_power(&power, m, &Integer::from(k >> (bit + 1)), k, limits)?;
        limits.report(Stage::Doubling, 512u64.checked_shr(bit).unwrap_or(0), 1024)?;
        power = cancel(checked_product(&power, &power, m)?, &twice_m);
        if k.get_bit(bit) {
            power = cancel(checked_product(&power, &base, m)?, &norm);
        }
    }
    limits.admit_digits(Magnitude::new(power[0].digits().max(power[1].digits())), 0.0)?;
    Ok(power)
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::internal::Faulty;

    use super::*;

    #[test]
    fn the_check_catches_an_injected_fault() {
        let x = [3, 5].map(|n| Faulty(Integer::from(n) << 20_000));
        let failed = Err(Error::Work(quadsurd_ring::Error::CheckFailed));
        assert_eq!(checked_product(&x, &x, &Faulty(2.into())), failed);
    }
}
