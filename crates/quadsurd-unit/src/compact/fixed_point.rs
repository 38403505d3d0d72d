//! The natural logarithm to a low precision, where one series in fixed point is fastest.
//!
//! # The error of the series
//!
//! In units of the last place, and for 0 ≤ z ≤ 1/3: every quotient is rounded down, so z is low by
//! less than 1 and z² by less than 2. If a power of z is low by less than 2, the next is by less than
//! 2/9 + 2/3 + 1, which is less than 2 again. So each term of artanh z is low by less than 3, and once
//! a power is 0 the terms left out add up to less than 3.

use quadsurd_ring::Integer;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::rug::Assign;

/// The binary places that are summed in one word.
pub(super) const WORD_PLACES: usize = 63;
/// artanh ⅓
const HALF_LN_2: Sum<u64> = word_series((1 << WORD_PLACES) / 3);

/// The series of artanh z, and the odd divisor of the first term that it leaves out.
struct Sum<T> {
    low: T,
    odd: u64,
}

impl Sum<Integer> {
    /// The truth is less than this above `low`.
    fn error(&self) -> u64 {
        3 * self.odd.div_ceil(2)
    }
}

impl Sum<u64> {
    fn widened(self) -> Sum<Integer> {
        Sum { low: self.low.into(), odd: self.odd }
    }
}

const fn word_series(z: u64) -> Sum<u64> {
    const fn times(a: u64, b: u64) -> u64 {
        ((a as u128 * b as u128) >> WORD_PLACES) as u64
    }
    let (square, mut power, mut sum) = (times(z, z), z, Sum { low: 0, odd: 1 });
    while power > 0 {
        sum.low += power / sum.odd;
        sum.odd += 2;
        power = times(power, square);
    }
    sum
}

fn series(z: Integer, places: usize) -> Sum<Integer> {
    if places == WORD_PLACES {
        return word_series(z.to_u64_wrapping()).widened();
    }
    let square = Integer::from(z.square_ref()) >> places;
    let (mut power, mut term, mut sum) = (z, Integer::new(), Sum { low: Integer::new(), odd: 1 });
    while !power.is_zero() {
        term.assign(&power / sum.odd);
        sum.low += &term;
        sum.odd += 2;
        term.assign(&power * &square);
        power.assign(&term >> places);
    }
    sum
}

/// ln x for x > 0 to so many binary `places`, or `None` if the ball is too wide.
///
/// With x = 2ᵏ·y and y in [1/2, 1), it is 2k·artanh ⅓ − 2·artanh((1 − y)/(1 + y)).
pub(super) fn ln_in_fixed_point(ring: &Ball, places: usize, x: &Ball) -> Option<Ball> {
    x.sign()?;
    let [middle, radius, exponent] = x.parts();
    let bits = middle.significant_digits::<bool>();
    let (k, one) = (Integer::from(exponent + bits), Integer::from(1) << bits);
    let of_y = series((Integer::from(&one - middle) << places) / (one + middle), places);
    let of_two = match places {
        WORD_PLACES => HALF_LN_2.widened(),
        _ => series((Integer::from(1) << places) / 3u32, places),
    };
    // Over the ball, ln x has a slope of at most 1/(middle − radius).
    let of_radius = Integer::from(radius << places) / Integer::from(middle - radius) + 1u32;
    let error = (k.clone().abs() * of_two.error() + of_y.error()) * 2u32 + of_radius;
    Some(ring.rounded((of_two.low * k - of_y.low) * 2u32, error, -Integer::from(places)))
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::Limits;

    use super::*;
    use crate::compact::logarithm::ln_by_splitting;

    #[test]
    fn a_ball_in_fixed_point_holds_the_logarithm_and_is_narrow() {
        let (limits, fine) = (Limits::default(), Ball::zero(2000));
        let numbers =
            (1..300).map(Integer::from).chain((1..60).map(|k| (Integer::from(1) << (9 * k)) - 1));
        for (n, precision) in
            numbers.zip([WORD_PLACES, 62, 64, WORD_PLACES, 200, 700, 41].into_iter().cycle())
        {
            let ring = Ball::zero(precision);
            let found = ln_in_fixed_point(&ring, precision, &ring.sqrt_of(&n)).unwrap();
            let truth = ln_by_splitting(&fine, 2000, &fine.sqrt_of(&n), &limits).unwrap().unwrap();
            assert!(truth.compare(&found).is_none() && *found.parts()[1] < 1 << 22, "{n}");
        }
    }
}
