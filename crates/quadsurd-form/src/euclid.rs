//! Euclid's algorithm, stopped part of the way.

use std::mem::swap;

use quadsurd_ring::rug::ops::NegAssign;
use quadsurd_ring::{Error, Integer, Limits, Stage};

/// The rounds of Lehmer's method between two reports.
const REPORTED_ROUNDS: u64 = 1024;

/// No round is started to gain fewer bits than this.
pub(crate) const SLACK_BITS: usize = 8;

/// r = xa + yb, on the way from a and b to their gcd.
#[derive(Clone, Copy)]
pub(crate) struct Remainder<R = u64, Y = i64> {
    pub(crate) r: R,
    pub(crate) y: Y,
}

/// Two remainders, whose pairs (x, y) are a basis.
#[derive(Clone, Copy)]
pub(crate) struct Euclid<R = u64, Y = i64> {
    pub(crate) previous: Remainder<R, Y>,
    pub(crate) current: Remainder<R, Y>,
    /// Whether the determinant of that basis is −1.
    pub(crate) is_odd: bool,
}

impl<R, Y: From<u8>> Euclid<R, Y> {
    #[inline(always)]
    pub(crate) fn new(a: R, b: R) -> Self {
        let (previous, current) =
            (Remainder { r: a, y: 0.into() }, Remainder { r: b, y: 1.into() });
        Self { previous, current, is_odd: false }
    }

    #[inline(always)]
    pub(crate) fn exchange(&mut self) {
        swap(&mut self.previous, &mut self.current);
        self.is_odd = !self.is_odd;
    }
}

/// Divides until a remainder is at most `bound`. `a` and `b` are below 2⁶³.
#[inline(always)]
pub(crate) fn partial_euclid(a: u64, b: u64, bound: u64) -> Euclid {
    let mut euclid: Euclid = Euclid::new(a, b);
    while euclid.current.r > bound {
        let quotient = euclid.previous.r / euclid.current.r;
        euclid.previous.r %= euclid.current.r;
        euclid.previous.y -= quotient as i64 * euclid.current.y;
        euclid.exchange();
    }
    euclid
}

pub(crate) fn bits(n: &Integer) -> usize {
    n.significant_digits::<bool>()
}

/// The same on long numbers of any sign, down to `level` bits or a few more. By Lehmer's method, most
/// quotients are read off the leading words.
pub(crate) fn partial_lehmer(
    a: Integer,
    b: Integer,
    level: usize,
    limits: &Limits,
) -> Result<Euclid<Integer, Integer>, Error> {
    let longest = bits(&a).max(bits(&b));
    let mut euclid: Euclid<Integer, Integer> = Euclid::new(a, b);
    for round in 1u64.. {
        for Remainder { r, y } in [&mut euclid.previous, &mut euclid.current] {
            if *r < 0 {
                r.neg_assign();
                y.neg_assign();
                euclid.is_odd = !euclid.is_odd;
            }
        }
        if euclid.previous.r < euclid.current.r {
            euclid.exchange();
        }
        let length = bits(&euclid.current.r);
        if length <= level + SLACK_BITS {
            break;
        }
        if round % REPORTED_ROUNDS == 0 {
            limits.report(Stage::Solving, longest.saturating_sub(length) as u64, longest as u64)?;
        }
        euclid.lehmer_round(level);
    }
    Ok(euclid)
}

impl Euclid<Integer, Integer> {
    /// The remainders are positive and in order. The last quotients may be a little off, which can
    /// leave them negative or out of order, but they stay a basis.
    fn lehmer_round(&mut self, level: usize) {
        let Self { previous, current, .. } = self;
        let shift = bits(&previous.r).saturating_sub(63);
        let [a, b] = [&previous.r, &current.r].map(|r| Integer::from(r >> shift).to_u64_wrapping());
        // Below half a word, the digits that were cut off would decide the quotients.
        let bound = 1 << level.saturating_sub(shift).max(shift.min(32));
        if b <= bound {
            let quotient = Integer::from(&previous.r / &current.r);
            previous.r -= &quotient * &current.r;
            previous.y -= &quotient * &current.y;
            return self.exchange();
        }
        let leading = partial_euclid(a, b, bound);
        let widened = |Remainder { r, y }: Remainder| {
            let x = ((i128::from(r) - i128::from(y) * i128::from(b)) / i128::from(a)) as i64;
            Remainder {
                r: Integer::from(&previous.r * x) + &current.r * y,
                y: Integer::from(&previous.y * x) + &current.y * y,
            }
        };
        (*previous, *current) = (widened(leading.previous), widened(leading.current));
        self.is_odd ^= leading.is_odd;
    }
}
