//! The natural logarithm to any number of places, in ball arithmetic.
//!
//! y is divided by numbers (2ˢ + t)/(2ˢ − t) with s doubling, until it is 1 to the precision. The
//! logarithm of each is 2·artanh(t/2ˢ), whose series has fewer terms the longer t is.

use quadsurd_ring::internal::{Ball, join};
use quadsurd_ring::{Error, Integer, Limits, Ring, Stage};

use super::estimate::admit_logarithm;
use super::fixed_point::{WORD_PLACES, ln_in_fixed_point};
use super::number::Compact;
use crate::thresholds::FIXED_POINT_BITS;

/// The bits to spare in a first try, and the fewest with which one word is worth trying.
const GUARD: usize = 128;
const WORD_GUARD: usize = 20;
/// A part of a series with this many digits is worth a report.
const REPORTED_DIGITS: f64 = 1e4;

/// Tells the caller of progress, who may cancel.
type Report<'a> = &'a (dyn Fn() -> Result<(), Error> + Sync);

/// For the terms k of a range, z = t/q and n of them: Σ z^2(k − first)/(2k + 1) = `sum`/(`odds`·q²ⁿ).
struct Series {
    sum: Ball,
    odds: Ball,
    /// t²ⁿ and q²ⁿ
    powers: [Ball; 2],
}

fn series(
    squares: &[Ball; 2],
    first: usize,
    count: usize,
    report: Report,
) -> Result<Series, Error> {
    if count == 1 {
        let odds = squares[0].small(2 * first as i64 + 1);
        return Ok(Series { sum: squares[1].clone(), odds, powers: squares.clone() });
    }
    let (half, work) = (count / 2, 10 * squares[0].digits() as usize * usize::from(count > 16));
    let (a, b) = join(
        work,
        || series(squares, first, half, report),
        || series(squares, first + half, count - half, report),
    );
    let (a, b) = (a?, b?);
    if a.powers[1].digits() > REPORTED_DIGITS {
        report()?;
    }
    Ok(Series {
        sum: a
            .sum
            .times(&b.odds.times(&b.powers[1]))
            .plus_product(&a.powers[0].times(&a.odds), &b.sum),
        odds: a.odds.times(&b.odds),
        powers: [0, 1].map(|n| a.powers[n].times(&b.powers[n])),
    })
}

/// Every number from −1 to 1.
fn doubt(ring: &Ball) -> Ball {
    ring.rounded(Integer::new(), 1.into(), Integer::new())
}

/// ln((q + t)/(q − t)), for |t/q| ≤ 1/2.
fn twice_artanh(
    ring: &Ball,
    precision: usize,
    t: &Integer,
    q: &Integer,
    report: Report,
) -> Result<Option<Ball>, Error> {
    let gain = 2.0 * (q.digits() - t.digits()) * std::f64::consts::LOG2_10;
    let [t, q] = [t, q].map(|n| ring.embed(n));
    let Series { sum, odds, powers: [above, below] } =
        series(&[t.squared(), q.squared()], 0, (precision as f64 / gain) as usize + 1, report)?;
    // The terms left out add up to less than z²ⁿ.
    Ok(sum
        .exact_quotient(&odds)
        .and_then(|sum| sum.plus_product(&above, &doubt(ring)).exact_quotient(&below))
        .and_then(|sum| sum.times(&t.clone().plus(&t)).exact_quotient(&q)))
}

/// ln x for x > 0, or `None` if the ball is too wide.
pub(super) fn ln_by_splitting(
    ring: &Ball,
    precision: usize,
    x: &Ball,
    limits: &Limits,
) -> Result<Option<Ball>, Error> {
    let [middle, radius, exponent] = x.parts();
    let (bits, one) = (middle.significant_digits::<bool>(), ring.small(1));
    let twos = ring.embed(&Integer::from(exponent + bits));
    // y is in [1/2, 1).
    let mut y = ring.rounded(middle.clone(), radius.clone(), -Integer::from(bits));
    let z_of = |y: &Ball| y.clone().minus(&one).exact_quotient(&y.clone().plus(&one));
    let stages = (precision / 2).ilog2() + 1;
    let logarithm = |stage: u32, t: &Integer, q: &Integer| {
        let report = || limits.report(Stage::Doubling, stage.into(), stages.into());
        twice_artanh(ring, precision, t, q, &report)
    };
    // t, and y divided by (q + t)/(q − t).
    let divided = |y: &Ball, stage: u32, q: &Integer| {
        let z = z_of(y)?;
        let [middle, _, exponent] = z.parts();
        let exponent = exponent + Integer::from(1u64 << stage);
        let t = ring.rounded(middle.clone(), Integer::new(), exponent).floor()?;
        let [above, below] = [q.clone() - &t, q.clone() + &t].map(|n| ring.embed(&n));
        Some((t, y.times(&above).exact_quotient(&below)?))
    };
    let Some(ln_2) = logarithm(1, &1.into(), &3.into())? else { return Ok(None) };
    let mut sum = ln_2.times(&twos);
    for stage in 2..=stages {
        let q = Integer::from(1) << (1usize << stage);
        let Some((t, rest)) = divided(&y, stage, &q) else { return Ok(None) };
        let Some(part) = logarithm(stage, &t, &q)? else { return Ok(None) };
        (sum, y) = (sum.plus(&part), rest);
    }
    // ln y = 2z + 2z³/3 + …, and the rest is less than |z|³.
    Ok(z_of(&y).map(|z| sum.plus(&z).plus(&z).plus_product(&z.squared().times(&z), &doubt(ring))))
}

impl Compact {
    /// The logarithm of a number above 1, cut off after `places` decimals.
    pub(crate) fn logarithm(&self, places: u32, limits: &Limits) -> Result<String, Error> {
        let digits = f64::from(places);
        admit_logarithm(digits, limits)?;
        let needed = (digits * std::f64::consts::LOG2_10) as usize + 2 * self.factors.len();
        let mut precision =
            if needed + WORD_GUARD <= WORD_PLACES { WORD_PLACES } else { needed + GUARD };
        let scale = Integer::from(Integer::u_pow_u(10, places));
        // The logarithm of an algebraic number is irrational, so some precision decides its floor.
        let scaled = loop {
            let ring = Ball::zero(precision);
            let value = self.watched_value(precision, || limits.report(Stage::Doubling, 0, 1))?;
            let logarithm = if precision <= FIXED_POINT_BITS {
                ln_in_fixed_point(&ring, precision, &value)
            } else {
                ln_by_splitting(&ring, precision, &value, limits)?
            };
            if let Some(scaled) = logarithm.and_then(|x| x.times(&ring.embed(&scale)).floor()) {
                break scaled;
            }
            precision *= 2;
        };
        let mut text = scaled.to_string();
        if places > 0 {
            let zeros = (places as usize + 1).saturating_sub(text.len());
            text.insert_str(0, &"0".repeat(zeros));
            text.insert(text.len() - places as usize, '.');
        }
        Ok(text)
    }
}
