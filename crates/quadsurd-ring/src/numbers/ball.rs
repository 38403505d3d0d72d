//! Real numbers known to a fixed precision, with a radius that is sure to hold the true value.
//!
//! A generic algorithm run on balls gives the leading part of a number far too long to build. An
//! integer that fits the precision stays exact, so doubling it always decides a question in the end.

use std::cmp::Ordering;

use rug::Integer;

use super::bits;
use crate::ring::{Profile, Ring, Storage};

/// A number within `radius`·2^`exponent` of `middle`·2^`exponent`.
#[derive(Clone, Debug, PartialEq)]
pub struct Ball {
    middle: Integer,
    radius: Integer,
    exponent: Integer,
    /// The bits that are kept.
    precision: usize,
}

impl Ball {
    /// 0, in the ring of balls that keep `precision` bits.
    pub fn zero(precision: usize) -> Self {
        Self { middle: Integer::new(), radius: Integer::new(), exponent: Integer::new(), precision }
    }

    /// √`n`, for `n` ≥ 0.
    pub fn sqrt_of(&self, n: &Integer) -> Self {
        let root = Integer::from(n << (2 * self.precision)).sqrt();
        self.rounded(root, 1.into(), -Integer::from(self.precision))
    }

    /// The middle, the radius and the exponent.
    pub fn parts(&self) -> [&Integer; 3] {
        [&self.middle, &self.radius, &self.exponent]
    }

    /// The sign, if all of the ball has the same one.
    pub fn sign(&self) -> Option<Ordering> {
        (self.radius.is_zero() || self.middle.cmp_abs(&self.radius).is_gt())
            .then(|| self.middle.cmp0())
    }

    /// The order of the two, if it is sure.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        self.clone().minus(other).sign()
    }

    /// The order of the middles, which is total. It is that of the values if the balls are apart.
    pub fn compare_middles(&self, other: &Self) -> Ordering {
        let centre = |x: &Self| Self { radius: Integer::new(), ..x.clone() };
        // Rounding the smaller of two numbers far apart cannot change the sign.
        let (mut a, b) = (centre(self), centre(other));
        a.precision = 2 * (bits(&a.middle) + bits(&b.middle)) + 4;
        a.minus(&b).middle.cmp0()
    }

    /// The floor, if all of the ball has the same one and it fits the precision.
    pub fn floor(&self) -> Option<Integer> {
        let ends = [
            Integer::from(&self.middle - &self.radius),
            Integer::from(&self.middle + &self.radius),
        ];
        let [low, high] = match self.exponent.to_usize() {
            Some(up) if up <= self.precision => ends.map(|end| end << up),
            _ if self.exponent > 0 => return None,
            _ => ends.map(|end| {
                end >> self
                    .exponent
                    .as_neg()
                    .to_usize()
                    .unwrap_or(usize::MAX)
                    .min(self.precision + 2)
            }),
        };
        (low == high).then_some(low)
    }

    /// `self` to a power that is not negative.
    #[must_use]
    pub fn pow(&self, exponent: &Integer) -> Self {
        (0..exponent.significant_bits()).rev().fold(self.small(1), |power, bit| {
            if exponent.get_bit(bit) { power.squared().times(self) } else { power.squared() }
        })
    }

    /// `u` + `v`·`self`, with one rounding.
    #[must_use]
    pub fn affine(&self, u: &Integer, v: &Integer) -> Self {
        let Some(up) = self.exponent.as_neg().to_usize().filter(|&up| up <= self.precision) else {
            return self.embed(u).plus_product(&self.embed(v), self);
        };
        let middle = Integer::from(u << up) + v * &self.middle;
        self.rounded(middle, Integer::from(v * &self.radius).abs(), self.exponent.clone())
    }

    /// The ball with these [`parts`](Self::parts), cut to the precision.
    pub fn rounded(&self, middle: Integer, radius: Integer, exponent: Integer) -> Self {
        let mut ball = Self { middle, radius, exponent, precision: self.precision };
        let excess = ball.longest().saturating_sub(self.precision);
        if excess > 0 {
            ball.shift(excess);
            ball.exponent += excess;
        }
        ball
    }

    fn longest(&self) -> usize {
        bits(&self.middle).max(bits(&self.radius))
    }

    fn drop_bits(&mut self, count: Integer) {
        self.shift(count.to_usize().unwrap_or(usize::MAX).min(self.longest()));
        self.exponent += count;
    }

    /// Divides the middle and the radius by 2^`count`. Each of the two floors loses less than 1.
    fn shift(&mut self, count: usize) {
        let loses = |n: &Integer| n.find_one(0).is_some_and(|lowest| (lowest as usize) < count);
        let lost = u32::from(loses(&self.middle)) + u32::from(loses(&self.radius));
        self.middle >>= count;
        self.radius >>= count;
        self.radius += lost;
    }
}

impl Ring for Ball {
    fn embed(&self, n: &Integer) -> Self {
        self.rounded(n.clone(), Integer::new(), Integer::new())
    }

    fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    fn digits(&self) -> f64 {
        self.precision as f64 * std::f64::consts::LOG10_2
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn plus(self, other: &Self) -> Self {
        if other.is_zero() {
            return self;
        }
        let other = Self { precision: self.precision, ..other.clone() };
        if self.is_zero() {
            return other;
        }
        let (high, mut low) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let gap = Integer::from(&high.exponent - &low.exponent);
        let up = gap.to_usize().map_or(high.precision, |gap| gap.min(high.precision));
        low.drop_bits(gap - up);
        let (middle, radius) =
            (Integer::from(&high.middle << up), Integer::from(&high.radius << up));
        high.rounded(middle + low.middle, radius + low.radius, low.exponent)
    }

    fn minus(self, other: &Self) -> Self {
        self.negated().plus(other).negated()
    }

    fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    fn times(&self, other: &Self) -> Self {
        let reach = Integer::from(&*other.middle.as_abs() + &other.radius);
        let radius = reach * &self.radius + &*self.middle.as_abs() * &other.radius;
        let exponent = Integer::from(&self.exponent + &other.exponent);
        self.rounded(Integer::from(&self.middle * &other.middle), radius, exponent)
    }

    fn profile(&self) -> Profile<'_> {
        // The radius takes two more products.
        Profile { cost: 6.0, ..Profile::new(self.precision / 64 + 1, Storage::Other) }
    }

    /// Any quotient, if the divisor is surely not 0.
    fn exact_quotient(self, divisor: &Self) -> Option<Self> {
        divisor.sign().filter(|sign| sign.is_ne())?;
        if divisor.radius.is_zero() && divisor.middle.is_power_of_two() {
            let exponent = self.exponent - &divisor.exponent - (bits(&divisor.middle) - 1);
            return Some(Self { exponent, ..self });
        }
        let up = self.precision + bits(&divisor.middle);
        let (middle, rest) = Integer::from(&self.middle << up).div_rem(divisor.middle.clone());
        // |(m + e)/(d + f) − m/d| ≤ (|e| + |m/d|·|f|)/(|d| − |f|)
        let spread =
            Integer::from(&self.radius << up) + (middle.clone().abs() + 1u32) * &divisor.radius;
        let (radius, _) =
            spread.div_rem_ceil(Integer::from(&*divisor.middle.as_abs() - &divisor.radius));
        let exponent = Integer::from(&self.exponent - &divisor.exponent) - up;
        Some(self.rounded(middle, radius + u32::from(!rest.is_zero()), exponent))
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    fn holds(ball: &Ball, x: &Rational) -> bool {
        let scaled = Rational::from(x >> ball.exponent.to_i32().unwrap());
        (scaled - &ball.middle).abs() <= ball.radius
    }

    #[test]
    fn every_operation_keeps_the_true_value_inside() {
        for precision in [3, 8, 40, 200] {
            let ring = Ball::zero(precision);
            let number = |n: i64| Integer::from(n * n * n - 700) << (n * 37 % 90) as u32;
            let mut values: Vec<_> =
                (0..20).map(|n| (ring.embed(&number(n)), Rational::from(number(n)))).collect();
            for step in 0..400 {
                let ((a, x), (b, y)) =
                    (values[step * 7 % 20].clone(), &values[(step * step + 3) % values.len()]);
                assert!(a.compare(b).is_none_or(|order| order == x.cmp(y)));
                let (ball, value) = match step % 4 {
                    0 => (a.plus(b), x + y),
                    1 => (a.minus(b), x - y),
                    2 => (a.times(b), x * y),
                    _ => a
                        .clone()
                        .exact_quotient(b)
                        .map_or_else(|| (a, x.clone()), |ball| (ball, x.clone() / y)),
                };
                assert!(holds(&ball, &value), "step {step} at {precision} bits");
                assert!(ball.floor().is_none_or(|floor| floor == value.clone().floor()));
                let (u, v) = (number(step as i64 % 23), number(step as i64 % 19));
                assert!(holds(&ball.affine(&u, &v), &(value.clone() * v + u)));
                let halved = ball.clone().exact_quotient(&ring.small(1 << (step % 50))).unwrap();
                assert!(holds(&halved, &(value.clone() >> (step % 50) as u32)));
                values.push((ball, value));
            }
        }
    }
}
