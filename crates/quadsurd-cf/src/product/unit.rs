//! Convergent l − 1 of √D, from half the period and in one pass.

use quadsurd_ring::internal::{Fingerprint, Meter, join, sum_of_products, verify};
use quadsurd_ring::{Integer, Limits, Magnitude, Product, Ring};

use super::{RunMeter, products, quotients};
use crate::walk::Quotient;
use crate::{Error, Expansion, Surd};

/// Peak memory for each digit of the result.
const BYTES_PER_DIGIT: f64 = 5.0;

/// The least x + y√D > 1 of norm (−1)ˡ, equation (6).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    /// pₗ₋₁
    pub x: Integer,
    /// qₗ₋₁
    pub y: Integer,
    /// l
    pub period_length: u64,
}

/// The fundamental unit of the integers with √`d`, for a positive `d` that is no square.
pub fn unit(d: &Integer, limits: &Limits) -> Result<Unit, Error> {
    let Some(small) = d.to_u128().filter(|&d| d < 1 << 124) else {
        let x = Expansion::new(&Surd::from(d.clone()).sqrt()?);
        let period_length = x.shape(limits)?.period_length;
        let [psi] = products(d, &x, [period_length], limits)?;
        return Ok(Unit { x: psi.a.into_parts().0, y: psi.c.into_parts().0, period_length });
    };

    // x₁ = (s + √D)/(D − s²). The walk stops at xₖ when the centre of the period is next to it.
    let root = small.isqrt() as u64;
    let q = (small - u128::from(root).pow(2)) as u64;
    let mut x = Quotient { p: root, q, previous_q: 1, root };
    let most = limits.max_period / 2;
    let (mut meter, mut asked) = (RunMeter::new(most, false, limits), 0);
    let stop = move |x: &Quotient<u64>, same_p| {
        asked += 1;
        x.q == x.previous_q || same_p || asked > most
    };
    let [a, b] = &quotients::run(&mut x, true, stop, &mut meter)?.into_parts()?;
    let (k, odd) = (meter.done + 1, x.q == x.previous_q);
    let period_length = 2 * k - u64::from(odd);
    if period_length > limits.max_period {
        return Err(quadsurd_ring::Error::PeriodTooLong { searched: limits.max_period }.into());
    }
    limits
        .admit_digits(Magnitude::new(2.0 * a.digits() - (x.q as f64).log10()), BYTES_PER_DIGIT)?;

    // θ = a + b√D has norm (−1)ᵏ·Q, so θ² = 2a² − (−1)ᵏ·Q + 2ab√D.
    let q = Integer::from(x.q);
    let [square, product] = sum_of_products([&[Product::plus(a, a)], &[Product::plus(a, b)]]);
    verify(&[&square, &product], || {
        let (a, b) = (Fingerprint::from(a), Fingerprint::from(b));
        Some(vec![a.squared(), a.times(&b)])
    })?;
    let rational = if k.is_multiple_of(2) { square * 2u32 - &q } else { square * 2u32 + &q };
    let (u, v) = (rational, product * 2u32);
    if !odd {
        return Ok(Unit { x: u.div_exact(&q), y: v.div_exact(&q), period_length });
    }
    // An odd period has one more factor: θ²·(√D − P)/Q².
    let q = q.square();
    let (x, y) = join(
        10 * u.as_limbs().len(),
        || (Integer::from(&v * d) - &u * x.p).div_exact(&q),
        || Integer::from(&u - &v * x.p).div_exact(&q),
    );
    Ok(Unit { x, y, period_length })
}
