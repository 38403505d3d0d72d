//! Continued fractions as we, Sage, SymPy, Maple, Mathematica, the OEIS and LaTeX write them.

use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Magnitude, Ring};

use super::parser::Parser;
use super::token::{Bracket, Kind};
use crate::term::Term;
use crate::{ContinuedFraction, Error};

/// What a bracket does. Square ones and braces also group, as in `[1 + sqrt(5)]/2`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Group,
    List,
    /// It holds one other bracket, which is a period if that holds an integer.
    Either,
}

/// The terms read so far.
#[derive(Default)]
struct List {
    terms: Vec<Term>,
    digits: f64,
    gaussian: bool,
}

impl Parser<'_> {
    /// What the token at `index` does, as an operand.
    pub(super) fn reading(&self, index: usize) -> Reading {
        let (outer, inner) = (self.token(index), self.token(index + 1));
        match outer.kind {
            Kind::Open(Bracket::Square | Bracket::Curly) => {}
            Kind::Open(Bracket::Round) if self.has_two_lists(index + 1) => return Reading::List,
            _ => return Reading::Group,
        }
        if outer.holds_list || inner.kind == Kind::Overline {
            return Reading::List;
        }
        match self.period_bracket(index + 1) {
            None => Reading::Group,
            Some(after) if after > inner.after || inner.holds_list => Reading::List,
            Some(_) if self.kind(index + 2) == Kind::Overline => Reading::List,
            Some(_) => Reading::Either,
        }
    }

    /// Whether the whole text is one continued fraction, whose terms are then kept as typed.
    pub(super) fn is_fraction(&self) -> bool {
        let is_whole = self.kind(self.token(0).after) == Kind::End;
        // Mathematica prints a term in digits, signs and I.
        let is_printed = || {
            self.tokens.iter().all(|token| {
                matches!(token.kind, Kind::Number | Kind::Imaginary | Kind::Plus | Kind::Minus)
                    || matches!(
                        token.kind,
                        Kind::Times | Kind::Open(_) | Kind::Close(_) | Kind::End
                    )
            })
        };
        self.is_bare_list
            || is_whole
                && match self.reading(0) {
                    Reading::List => true,
                    _ if self.kind(0) == Kind::Open(Bracket::Square) => true,
                    reading => reading == Reading::Either && is_printed(),
                }
    }

    /// The whole text, as a continued fraction.
    pub(super) fn fraction(&mut self) -> Result<ContinuedFraction, Error> {
        let fraction = if self.is_bare_list {
            if !self.has_two_lists(0) {
                self.check_bare_list()?;
            }
            self.items()?
        } else {
            self.bracketed_fraction()?
        };
        let wanted = if self.is_bare_list { "`,`" } else { "nothing after the continued fraction" };
        self.expect(Kind::End, wanted).map(|()| fraction)
    }

    pub(super) fn bracketed_fraction(&mut self) -> Result<ContinuedFraction, Error> {
        let bracket = match self.peek() {
            Kind::Open(bracket @ (Bracket::Square | Bracket::Curly)) => bracket,
            Kind::Open(bracket) if self.has_two_lists(self.next + 1) => bracket,
            _ => return Err(self.error("expected `[`, as in [1; 2, (3, 4)]")),
        };
        self.next += 1;
        self.items_then(|parser| parser.close_list(bracket))
    }

    fn close_list(&mut self, bracket: Bracket) -> Result<(), Error> {
        match self.accept(Kind::Close(bracket)) {
            true => Ok(()),
            false => Err(self.error(format!("expected `,` or `{}`", bracket.closing()))),
        }
    }

    fn items(&mut self) -> Result<ContinuedFraction, Error> {
        self.items_then(|_| Ok(()))
    }

    /// Reads the preperiod, the period, and then `end`.
    fn items_then(
        &mut self,
        end: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<ContinuedFraction, Error> {
        let mut list = List::default();
        let is_period = |parser: &Self| {
            parser.peek() == Kind::Overline || parser.period_bracket(parser.next).is_some()
        };
        let preperiod_length;
        if self.has_two_lists(self.next) {
            self.inner_list(&mut list)?;
            self.next += 1;
            preperiod_length = list.terms.len();
            self.inner_list(&mut list)?;
        } else {
            let mut goes_on = true;
            while goes_on && !is_period(self) {
                self.term(&mut list)?;
                goes_on = self.separator(&list);
            }
            preperiod_length = list.terms.len();
            if goes_on {
                self.period(&mut list)?;
            }
        }
        end(self)?;
        ContinuedFraction::from_terms(list.terms, preperiod_length, list.gaussian, self.limits)
    }

    /// Reads a comma, or the semicolon after c₀. Says whether an item follows it.
    fn separator(&mut self, list: &List) -> bool {
        (self.accept(Kind::Comma) || list.terms.len() == 1 && self.accept(Kind::Semicolon))
            && !matches!(self.peek(), Kind::Close(_) | Kind::End)
    }

    /// The token after the period that starts at `index`, if a whole item in brackets does.
    fn period_bracket(&self, index: usize) -> Option<usize> {
        let after = Some(self.token(index).after).filter(|&after| after > 0)?;
        let after = after + usize::from(self.kind(after) == Kind::Times);
        matches!(self.kind(after), Kind::Close(_) | Kind::Comma | Kind::End).then_some(after)
    }

    /// Whether a preperiod and a period start at `index`, each in its own bracket.
    fn has_two_lists(&self, index: usize) -> bool {
        let first = self.token(index);
        // Python prints a complex term in round brackets.
        let is_complex_term = || {
            first.kind == Kind::Open(Bracket::Round)
                && !first.holds_list
                && (index..first.after).any(|inside| self.kind(inside) == Kind::Imaginary)
        };
        first.after > 0
            && self.kind(first.after) == Kind::Comma
            && self.period_bracket(first.after + 1).is_some_and(|end| self.kind(end) != Kind::Comma)
            && !is_complex_term()
    }

    /// A last item in brackets, or any number of them under overlines.
    fn period(&mut self, list: &mut List) -> Result<(), Error> {
        let is_overlined = self.peek() == Kind::Overline;
        loop {
            self.accept(Kind::Overline);
            if matches!((self.peek(), self.kind(self.next + 1)), (Kind::Open(_), Kind::Close(_))) {
                let why = "the period is empty; give it a term, or leave the brackets out";
                return Err(self.error_at(self.next + 1, why));
            }
            match self.peek() {
                Kind::Open(_) => self.inner_list(list)?,
                _ => self.term(list)?,
            }
            if !self.peek().is_separator() {
                return Ok(());
            }
            if !is_overlined || self.kind(self.next + 1) != Kind::Overline {
                return Err(self.error("the period must come last; brackets mark the period"));
            }
            self.next += 1;
        }
    }

    /// The terms in the bracket ahead, which may be none, or all under overlines.
    fn inner_list(&mut self, list: &mut List) -> Result<(), Error> {
        let Kind::Open(bracket) = self.peek() else {
            return Err(self.error("expected a bracket"));
        };
        self.next += 1;
        if self.peek() == Kind::Overline {
            self.nested(|parser| parser.period(list))?;
        } else if self.peek() != Kind::Close(bracket) {
            self.term(list)?;
            while self.separator(list) {
                self.term(list)?;
            }
        }
        self.close_list(bracket)?;
        self.accept(Kind::Times);
        Ok(())
    }

    fn term(&mut self, list: &mut List) -> Result<(), Error> {
        let start = self.next;
        if !list.terms.is_empty() {
            self.check_thousands()?;
        }
        let negative = self.signs();
        if self.kind(self.next + 1).ends_item()
            && let Ok(size) = self.span(self.next).parse::<i64>()
        {
            self.next += 1;
            list.terms.push(Term::Small(if negative { -size } else { size }, 0));
            return Ok(());
        }
        self.next = start;
        let outer = self.term_depth.replace(self.depth);
        let term = self.surd();
        self.term_depth = outer;
        let Some(term) = term?.to_integer() else {
            return Err(self.error_at(start, "a term must be an integer or a Gaussian integer"));
        };
        if self.depth == 0 {
            self.arithmetic.clear();
        }
        list.digits += term.digits();
        list.gaussian |= term.im().is_some();
        self.limits.admit_digits(Magnitude::new(list.digits), 1.0)?;
        list.terms.push(term.into_gaussian().into());
        Ok(())
    }
}
