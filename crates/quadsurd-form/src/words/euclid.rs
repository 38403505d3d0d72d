//! Euclid's algorithm on one or two words, by Lehmer's method.
//!
//! The quotients of the leading bits are only a proposal. They are those of the whole numbers just
//! when the remainders that they leave are in order and not negative, and that is checked.

use super::width::Width;
use crate::euclid::{Euclid, Leading, Remainder, Steps};

impl<S: Width> Euclid<S, S> {
    #[inline(always)]
    pub(super) fn is_above(&self, bound: i64) -> bool {
        self.current.r > bound.into()
    }

    /// At most `precision` bits of the remainders, and how far towards `bound` they can be trusted.
    #[inline(always)]
    pub(super) fn leading(&self, bound: i64, precision: u32) -> Leading {
        /// With this many bits above half, about one proposal in a hundred is wrong.
        const GUARD_BITS: u32 = 4;
        let shift = self.previous.r.bits().saturating_sub(precision);
        let top = |n: S| (n >> shift).to_i128() as u64;
        let trusted = u64::from(shift > 0) << (precision / 2 + GUARD_BITS);
        // It stops at the larger of the two, or within a bit of that.
        let bound = (bound as u64).unbounded_shr(shift) | trusted;
        Leading { a: top(self.previous.r), b: top(self.current.r), bound }
    }

    /// Takes the `steps`, if they are right and only the last one reaches `bound`.
    #[inline(always)]
    pub(super) fn try_steps(&mut self, steps: &Steps, bound: i64) -> bool {
        let after = |[x, y]: [i64; 2]| Remainder {
            r: S::combination(x, self.previous.r, y, self.current.r),
            y: S::combination(x, self.previous.y, y, self.current.y),
        };
        let (previous, current) = (after(steps.previous), after(steps.current));
        if current.r.is_negative() || current.r > previous.r || previous.r <= bound.into() {
            return false;
        }
        *self = Self { previous, current, is_odd: self.is_odd ^ steps.is_odd };
        true
    }

    /// Divides until a remainder is at most `bound`. They start in order, and are not negative.
    #[inline(always)]
    pub(super) fn descend(&mut self, bound: i64) {
        while self.is_above(bound) {
            let leading = self.leading(bound, 63);
            if leading.b <= leading.bound || !self.try_steps(&leading.steps(), bound) {
                self.divide();
            }
        }
    }

    #[cold]
    fn divide(&mut self) {
        let (quotient, r) = self.previous.r.div_floor(self.current.r);
        self.previous = Remainder { r, y: self.previous.y - quotient * self.current.y };
        self.exchange();
    }
}
