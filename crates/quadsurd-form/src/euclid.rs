//! Euclid's algorithm, stopped part of the way.

use std::mem::swap;

use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::NegAssign;
use quadsurd_ring::{Error, Integer, Limits, Stage};

/// The rounds of Lehmer's method between two reports.
const REPORTED_ROUNDS: u64 = 1024;

/// No round is started to gain fewer bits than this.
pub(crate) const SLACK_BITS: usize = 8;

/// r = xa + yb, on the way from a and b to their gcd.
#[derive(Clone, Copy, Default)]
pub(crate) struct Remainder<R, Y> {
    pub(crate) r: R,
    pub(crate) y: Y,
}

/// Two remainders, whose pairs (x, y) are a basis.
#[derive(Clone, Copy, Default)]
pub(crate) struct Euclid<R, Y> {
    pub(crate) previous: Remainder<R, Y>,
    pub(crate) current: Remainder<R, Y>,
    /// Whether the determinant of that basis is −1.
    pub(crate) is_odd: bool,
}

impl<R, Y: From<i64>> Euclid<R, Y> {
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

/// The leading bits of two remainders, which are below 2⁶³, and where to stop on them.
pub(crate) struct Leading {
    pub(crate) a: u64,
    pub(crate) b: u64,
    pub(crate) bound: u64,
}

/// Some steps as one: the cofactors (x, y) of the two remainders that they end in.
pub(crate) struct Steps {
    pub(crate) previous: [i64; 2],
    pub(crate) current: [i64; 2],
    pub(crate) is_odd: bool,
}

impl Leading {
    /// Divides until a remainder is at most the bound.
    #[inline(always)]
    pub(crate) fn steps(self) -> Steps {
        let Self { mut a, mut b, bound } = self;
        let mut steps = Steps { previous: [1, 0], current: [0, 1], is_odd: false };
        while b > bound {
            let quotient = (a / b) as i64;
            (a, b) = (b, a % b);
            let Steps { previous: [x0, y0], current: [x1, y1], is_odd } = steps;
            let current = [x0 - quotient * x1, y0 - quotient * y1];
            steps = Steps { previous: [x1, y1], current, is_odd: !is_odd };
        }
        steps
    }
}

/// The 64 bits of |`n`| from bit `shift` up.
fn word_at(n: &Integer, shift: usize) -> u64 {
    let limb = |index: usize| u128::from(n.as_limbs().get(index).copied().unwrap_or(0));
    ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as u64
}

/// Euclid's algorithm on long numbers of any sign, down to `level` bits or a few more. By Lehmer's
/// method, most quotients are read off the leading words.
pub(crate) fn partial_lehmer(
    a: Integer,
    b: Integer,
    level: usize,
    limits: &Limits,
) -> Result<Euclid<Integer, Integer>, Error> {
    let longest = bits(&a).max(bits(&b));
    let mut euclid: Euclid<Integer, Integer> = Euclid::new(a, b);
    let mut spare = Integer::with_capacity(longest + 128);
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
        euclid.lehmer_round(level, &mut spare);
    }
    Ok(euclid)
}

impl Euclid<Integer, Integer> {
    /// The remainders are positive and in order. The last quotients may be a little off, which can
    /// leave them negative or out of order, but they stay a basis.
    fn lehmer_round(&mut self, level: usize, spare: &mut Integer) {
        let Self { previous, current, .. } = self;
        let shift = bits(&previous.r).saturating_sub(63);
        let [a, b] = [&previous.r, &current.r].map(|r| word_at(r, shift));
        // Below half a word, the digits that were cut off would decide the quotients.
        let bound = 1 << level.saturating_sub(shift).max(shift.min(32));
        if b <= bound {
            let quotient = Integer::from(&previous.r / &current.r);
            previous.r -= &quotient * &current.r;
            previous.y -= &quotient * &current.y;
            return self.exchange();
        }
        let Steps { previous: [x0, y0], current: [x1, y1], is_odd } =
            Leading { a, b, bound }.steps();
        for (first, second) in
            [(&mut previous.r, &mut current.r), (&mut previous.y, &mut current.y)]
        {
            spare.assign(&*first * x1);
            *first *= x0;
            *first += &*second * y0;
            *second *= y1;
            *second += &*spare;
        }
        self.is_odd ^= is_odd;
    }
}
