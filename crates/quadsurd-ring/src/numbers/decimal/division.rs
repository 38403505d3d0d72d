//! Quotients and square roots in base B = 10¹⁸.
//!
//! Newton's iteration only proposes a value. Its exact remainder then decides the last digit.

use rug::Integer;
use rug::ops::Pow;

use super::LIMB_DIGITS;
use super::{DECIMAL_BASE as BASE, Decimal, magnitude};
use crate::limits::{Error, Limits, Stage};
use crate::numbers::limbs;
use crate::ring::Ring;
use crate::thresholds::NEWTON_DIVISION;

/// Newton's iteration starts from GMP's root of this many limbs.
const FIRST_LIMBS: usize = 4;
/// A proposal is off by less than this, unless a product went wrong.
const MOST_CORRECTIONS: usize = 4;

impl Decimal {
    /// `self`·B^`count`
    fn shifted_up(&self, count: usize) -> Self {
        let mut shifted = limbs::zeros(count + self.limbs.len());
        shifted[count..].copy_from_slice(&self.limbs);
        Self::new(shifted, self.negative)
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

    /// B^(`precision` + h)/√`self` to within 3, where `self` > 0 has 2h or 2h − 1 limbs.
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
        // y ← y + y·(1 − n·y²)/2, with two limbs to spare.
        let half = precision.div_ceil(2) + 1;
        let y = self.inverse_root(half, total, limits)?;
        limits.report(Stage::Doubling, half as u64, 2 * total as u64)?;
        let dropped = 2 * half + kept - precision - 2;
        let excess = y
            .squared()
            .times(&top)
            .shifted_down(dropped)
            .minus(&y.small(1).shifted_up(precision + 2));
        let halved = excess.times(&y.small(BASE as i64 / 2));
        Ok(y.shifted_up(precision - half).minus(&y.times(&halved).shifted_down(half + 3)))
    }

    /// ⌊√`self`·B^`places`⌋ for `self` > 0.
    fn scaled_root(&self, places: usize, limits: &Limits) -> Result<Self, Error> {
        let half = self.limbs.len().div_ceil(2);
        let (precision, one) = (half + places + 1, self.small(1));
        let mut root =
            self.inverse_root(precision, precision, limits)?.times(self).shifted_down(2 * half + 1);
        limits.report(Stage::Doubling, 2, 3)?;
        let mut excess = root.squared();
        excess.negative = true;
        let mut rest = excess.plus(&self.shifted_up(2 * places));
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
    let sum = if a.is_zero() { root } else { root.plus(&a.shifted_up(places)) };
    let scaled = if c.limbs == [1] { sum } else { sum.floor_quotient(c, limits)? };
    Ok((scaled, places * LIMB_DIGITS))
}
