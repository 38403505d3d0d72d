//! Quotients and square roots in base B = 10¹⁸.
//!
//! Newton's iteration gives a value with a proven bound on its error. A root has one limb more than
//! is wanted, which nearly always decides the last digit. Otherwise, and for a quotient, the exact
//! remainder does.

use rug::Integer;
use rug::ops::Pow;

use super::LIMB_DIGITS;
use super::{DECIMAL_BASE as BASE, Decimal, magnitude};
use crate::check::verify;
use crate::limits::{Error, Limits, Stage};
use crate::numbers::in_place;
use crate::ring::Ring;
use crate::thresholds::NEWTON_DIVISION;

/// Newton's iteration starts from GMP's root of this many limbs.
const FIRST_LIMBS: usize = 5;
/// A proposal is off by less than this, unless a product went wrong.
const MOST_CORRECTIONS: usize = 4;
/// For each limb of a root, its square has two, and the transform of that six.
const REMAINDER_BYTES_PER_LIMB: f64 = 80.0;

impl Decimal {
    /// `self` + `other`·B^`count`
    fn plus_shifted(self, other: &Self, count: usize) -> Self {
        self.add(&other.limbs, count, other.negative)
    }

    /// `self`·`factor` in the memory of `self`, checked modulo a prime. With no factor, the square.
    fn checked_product(self, factor: Option<&Self>) -> Result<Self, Error> {
        let own = self.fingerprint();
        let other = factor.map_or(own, Self::fingerprint);
        let product = in_place::product(self, factor);
        verify(&[&product], || Some(vec![own?.times(&other?)]))?;
        Ok(product)
    }

    /// `self`/B^`count`, cut towards 0.
    fn shifted_down(mut self, count: usize) -> Self {
        self.limbs.drain(..count.min(self.limbs.len()));
        Self::new(self.limbs, self.negative)
    }

    /// The quotient, cut towards 0, by long division. `divisor` is not 0.
    pub(super) fn long_quotient(mut self, divisor: &Self) -> Self {
        let negative = self.negative != divisor.negative;
        magnitude::divide_by(&mut self.limbs, &divisor.limbs);
        Self::new(self.limbs, negative)
    }

    /// B^(`precision` + h)/√`self` to within 2, where `self` > 0 has 2h or 2h − 1 limbs.
    ///
    /// That is at most B^(`precision` + 1). So the limbs after the first `precision` + 3, which are
    /// dropped, change it by less than 1/2.
    fn inverse_root(&self, precision: usize, total: usize, limits: &Limits) -> Result<Self, Error> {
        let even_length = self.limbs.len().next_multiple_of(2);
        let kept = even_length.min((precision + 3).next_multiple_of(2));
        let top = Self::new(self.limbs[even_length - kept..].to_vec(), false);
        if precision <= FIRST_LIMBS {
            let top = top.limbs.iter().rev().fold(Integer::new(), |n, &limb| n * BASE + limb);
            return Ok(
                self.embed(&(Integer::from(BASE).pow((2 * precision + kept) as u32) / top).sqrt())
            );
        }
        let half = precision.div_ceil(2) + 2;
        let y = self.inverse_root(half, total, limits)?;
        limits.report(Stage::Doubling, half as u64, total as u64)?;
        top.newton_step(&y, half, precision)
    }

    /// The [`inverse_root`](Self::inverse_root) Y at precision p to within 1.1, from a `y` at
    /// precision k, where p > k ≥ p/2 + 2. It trusts nothing about `y` ≥ 0.
    ///
    /// Let `self`·y² = (1 + ε)·B^(2k + 2h), so that Y = y·B^(p − k)/√(1 + ε). The step fails unless
    /// |ε| ≤ B^(1 − k). Then 1 − ε/2 is within ε² of 1/√(1 + ε), which costs Y less than
    /// 2·B^(p + 1)·B^(2 − 2k) ≤ 2/B. Cutting ε to p + 2 places costs less than 1/B, and cutting the
    /// correction to an integer less than 1.
    fn newton_step(&self, y: &Self, k: usize, p: usize) -> Result<Self, Error> {
        let even_length = self.limbs.len().next_multiple_of(2);
        // All the products are made in this one place.
        let square =
            y.copied_with_room(2 * y.limbs.len() + even_length + 2).checked_product(None)?;
        let near_one =
            square.checked_product(Some(self))?.shifted_down(2 * k + even_length - p - 2);
        let excess = near_one.plus_shifted(&y.small(-1), p + 2);
        if excess.limbs.len() > p + 3 - k {
            return Err(Error::CheckFailed);
        }
        let halved = in_place::product(excess, Some(&y.small(BASE as i64 / 2)));
        let correction = halved.checked_product(Some(y))?.shifted_down(k + 3);
        Ok(correction.negated().plus_shifted(y, p - k))
    }

    /// ⌊√`self`·B^`places`⌋ for `self` > 0.
    fn scaled_root(&self, places: usize, limits: &Limits) -> Result<Self, Error> {
        let half = self.limbs.len().div_ceil(2);
        let precision = half + places + 1;
        let inverse = self.inverse_root(precision, precision, limits)?;
        let product = inverse.checked_product(Some(self))?;
        // `self` is below B^(2·half). So the product is off by less than 2 in the limb after the
        // root's last, and the limbs below that one add less than 1.
        let guard = product.limbs.get(2 * half).copied().unwrap_or(0);
        let root = product.shifted_down(2 * half + 1);
        if (2..BASE - 2).contains(&guard) {
            return Ok(root);
        }
        limits.admit_memory(REMAINDER_BYTES_PER_LIMB * root.limbs.len() as f64)?;
        self.corrected_root(root, places)
    }

    /// The same from a `root` that is near it.
    fn corrected_root(&self, mut root: Self, places: usize) -> Result<Self, Error> {
        let one = self.small(1);
        let mut rest = root.squared().negated().plus_shifted(self, 2 * places);
        for _ in 0..MOST_CORRECTIONS {
            if rest.negative {
                root = root.minus(&one);
                rest = rest.plus(&root).plus(&root).plus(&one);
                continue;
            }
            rest = rest.minus(&root).minus(&root).minus(&one);
            if rest.negative {
                return Ok(root);
            }
            root = root.plus(&one);
        }
        Err(Error::CheckFailed)
    }

    /// ⌊`self`/`divisor`⌋ for `self` ≥ 0 and `divisor` > 0.
    fn floor_quotient(self, divisor: &Self, limits: &Limits) -> Result<Self, Error> {
        if divisor.limbs.len() < NEWTON_DIVISION {
            return Ok(self.long_quotient(divisor));
        }
        let (precision, one) =
            (self.limbs.len().saturating_sub(divisor.limbs.len()) + 2, self.small(1));
        let inverse = divisor.squared().inverse_root(precision, precision, limits)?;
        let mut quotient = self.times(&inverse).shifted_down(precision + divisor.limbs.len());
        let mut rest = self.minus_product(&quotient, divisor);
        for _ in 0..MOST_CORRECTIONS {
            (quotient, rest) = match magnitude::compare(&rest.limbs, &divisor.limbs) {
                _ if rest.negative => (quotient.minus(&one), rest.plus(divisor)),
                std::cmp::Ordering::Less => return Ok(quotient),
                _ => (quotient.plus(&one), rest.minus(divisor)),
            };
        }
        Err(Error::CheckFailed)
    }
}

/// ⌊10ᵏ·(a + sign·√n)/c⌋ and k, which is the least multiple of 18 from `least_places` up.
/// The value is not negative, c is positive, and n is 0 or no square.
pub fn scaled_surd(
    [a, n, c]: [&Decimal; 3],
    minus: bool,
    least_places: usize,
    limits: &Limits,
) -> Result<(Decimal, usize), Error> {
    let places = least_places.div_ceil(LIMB_DIGITS);
    let root = match (n.is_zero(), minus) {
        (true, _) => n.clone(),
        (false, false) => n.scaled_root(places, limits)?,
        (false, true) => n.scaled_root(places, limits)?.plus(&n.small(1)).negated(),
    };
    let sum = root.plus_shifted(a, places);
    let scaled = if c.limbs == [1] { sum } else { sum.floor_quotient(c, limits)? };
    Ok((scaled, places * LIMB_DIGITS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_keeps_its_bound_from_the_worst_start_and_refuses_one_that_is_worse() {
        let power = |limbs: usize| Integer::from(BASE).pow(limbs as u32);
        let decimal = |n: &Integer| Decimal::from_integer(n).unwrap();
        for (n, p) in [Integer::from(1), 2.into(), power(2) - 1]
            .iter()
            .flat_map(|n| [6, 7, 300].map(|p| (n, p)))
        {
            let k = p / 2 + p % 2 + 2;
            let exact = |precision: usize| (power(2 * precision + 2) / n).sqrt();
            // This makes |ε| a little less than B^(1 − k).
            let error: Integer = exact(k) / power(k - 1) * 49 / 100;
            for error in [error.clone(), -error] {
                let step = |times: u32| {
                    decimal(n).newton_step(&decimal(&(exact(k) + &error * times)), k, p)
                };
                let found: Integer = step(1).unwrap().to_string().parse().unwrap();
                assert!((found - exact(p)).abs() <= 1, "{n} {p}");
                assert_eq!(step(2), Err(Error::CheckFailed));
            }
        }
    }
}
