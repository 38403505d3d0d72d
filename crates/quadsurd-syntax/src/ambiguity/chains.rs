//! Chains of inequalities, which may be one condition or two.
//!
//! `starts` has the index at which each operand of a chain starts, as far as it has been read.

use std::cmp::Ordering;
use std::ops::Range;

use crate::parser::Parser;
use crate::token::Kind;
use crate::{Error, Relation};

impl Parser<'_> {
    fn has_unknown(&self, mut tokens: Range<usize>) -> bool {
        tokens.any(|index| self.kind(index).is_unknown())
    }

    /// Refuses to go on with the relation ahead, if the operand before it could end the chain.
    pub(crate) fn check_link(&self, starts: &[usize]) -> Result<(), Error> {
        let &[.., first, middle] = starts else { return Ok(()) };
        let unequal = Kind::Relation(Relation::Unequal);
        if self.peek() == unequal && self.kind(middle - 1) == unequal {
            let why = "the first and the last may or may not differ; write each != by itself";
            return Err(self.error(why));
        }
        // As in `x > 0 y > 0`.
        let is_gap = |&index: &usize| {
            let after = self.token(index);
            self.kind(index - 1).ends_operand() && after.spaced && after.kind.starts_factor()
        };
        if self.has_unknown(first..middle)
            && let Some(gap) = (middle + 1..self.next).find(is_gap)
        {
            let why = "this may be a factor or another condition; put * or a comma here";
            return Err(self.error_at(gap, why));
        }
        self.check_commas_between(middle..self.next)
    }

    /// Refuses `0 < x, y < 10`, in which both bounds may be on both unknowns.
    pub(crate) fn check_end_of_chain(&self, starts: &[usize]) -> Result<(), Error> {
        let (&[.., bound, last], comma) = (starts, self.next) else { return Ok(()) };
        let rises = |index: usize| match self.kind(index) {
            Kind::Relation(Relation::Unequal) => None,
            Kind::Relation(relation) => Some(relation.holds(Ordering::Less)),
            _ => None,
        };
        let is_pair = comma == last + 1
            && self.kind(comma) == Kind::Comma
            && self.kind(last).is_unknown()
            && self.kind(comma + 1).is_unknown()
            && self.spelling(last) != self.spelling(comma + 1);
        if !is_pair || rises(last - 1).is_none() || rises(last - 1) != rises(comma + 2) {
            return Ok(());
        }
        let ends = |&index: &usize| self.kind(index).ends_clause();
        let end = (comma + 3..self.tokens.len()).find(ends).unwrap_or(comma + 3);
        if self.has_unknown(bound..last) || self.has_unknown(comma + 3..end) {
            return Ok(());
        }
        let why = "the bounds may be on both unknowns or on one each; \
                   write 0 < x < 9, 0 < y < 9, or join the two by `and`";
        Err(self.error_at(comma, why))
    }
}
