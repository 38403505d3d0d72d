//! Continued fractions as we, Sage, SymPy, Mathematica and LaTeX write them.

use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Magnitude, Ring};

use super::Parser;
use super::lexer::Kind;
use crate::term::Term;
use crate::{ContinuedFraction, Error};

/// The terms read so far.
#[derive(Default)]
struct List {
    terms: Vec<Term>,
    digits: f64,
    gaussian: bool,
}

impl Parser<'_> {
    /// Square brackets and braces also group in expressions, as in `[1 + sqrt(5)]/2`.
    pub(super) fn is_fraction(&self) -> bool {
        let has_list = self.tokens.iter().any(|t| matches!(t.kind, Kind::Comma | Kind::Semicolon));
        let is_whole = self.after_group(0).is_some_and(|next| self.token(next).kind == Kind::End);
        match self.peek() {
            Kind::Open(']') => has_list || is_whole,
            Kind::Open('}') => has_list || is_whole && self.period_bracket(1).is_some(),
            _ => false,
        }
    }

    pub(super) fn fraction(&mut self) -> Result<ContinuedFraction, Error> {
        let Kind::Open(bracket @ (']' | '}')) = self.peek() else {
            return Err(self.error("expected `[`, as in [1; 2, (3, 4)]"));
        };
        self.next += 1;
        let mut list = List::default();
        let preperiod_length = loop {
            if self.accept(Kind::Overline) || self.period_bracket(self.next).is_some() {
                let length = list.terms.len();
                self.period(&mut list)?;
                if self.peek() == Kind::Comma {
                    return Err(self.error("the period must come last; brackets mark the period"));
                }
                break length;
            }
            self.term(&mut list)?;
            if !(self.accept(Kind::Comma) || list.terms.len() == 1 && self.accept(Kind::Semicolon))
            {
                break list.terms.len();
            }
        };
        self.expect(Kind::Close(bracket), &format!("`,` or `{bracket}`"))?;
        self.expect(Kind::End, "nothing after the continued fraction")?;
        ContinuedFraction::from_terms(list.terms, preperiod_length, list.gaussian, self.limits)
    }

    /// The token after the period that starts at `index`, if a whole item in brackets does.
    fn period_bracket(&self, index: usize) -> Option<usize> {
        let after = self.after_group(index)?;
        let after = after + usize::from(self.token(after).kind == Kind::Times);
        matches!(self.token(after).kind, Kind::Close(_) | Kind::Comma | Kind::End).then_some(after)
    }

    fn period(&mut self, list: &mut List) -> Result<(), Error> {
        let Kind::Open(bracket) = self.peek() else {
            // As in \overline 2.
            return self.term(list);
        };
        self.next += 1;
        if self.peek() == Kind::Close(bracket) {
            return Err(
                self.error("the period is empty; give it a term, or leave the brackets out")
            );
        }
        self.term(list)?;
        while self.accept(Kind::Comma) || list.terms.len() == 1 && self.accept(Kind::Semicolon) {
            self.term(list)?;
        }
        self.expect(Kind::Close(bracket), &format!("`,` or `{bracket}`"))?;
        self.accept(Kind::Times);
        Ok(())
    }

    fn term(&mut self, list: &mut List) -> Result<(), Error> {
        let start = self.next;
        let negative = self.signs();
        if matches!(self.token(self.next + 1).kind, Kind::Comma | Kind::Close(_))
            && let Ok(size) = self.span().parse::<i64>()
        {
            self.next += 1;
            list.terms.push(Term::Small(if negative { -size } else { size }, 0));
            return Ok(());
        }
        self.next = start;
        let Some(term) = self.expression()?.to_integer() else {
            self.next = start;
            return Err(self.error("a term must be an integer or a Gaussian integer"));
        };
        list.digits += term.digits();
        list.gaussian |= term.im().is_some();
        self.limits.admit_digits(Magnitude::new(list.digits), 1.0)?;
        list.terms.push(term.into_gaussian().into());
        Ok(())
    }
}
