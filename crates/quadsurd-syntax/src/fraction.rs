//! Continued fractions as we, Sage, SymPy, Maple, Mathematica, the OEIS and LaTeX write them.

use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Fraction, Term};

/// What a bracket does. Square ones and braces also group, as in `[1 + sqrt(5)]/2`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Group,
    List,
    /// It holds one other bracket, which is a period if that holds an integer.
    Either,
}

impl Parser<'_> {
    /// What the token at `index` does, as an operand.
    pub(crate) fn reading(&self, index: usize) -> Reading {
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
    pub(crate) fn is_fraction(&self) -> bool {
        if self.is_bare_list {
            return true;
        }
        if self.kind(self.token(0).after) != Kind::End {
            return false;
        }
        // Mathematica prints a term in digits, signs and I.
        let is_printed = |kind| {
            matches!(kind, Kind::Number | Kind::Imaginary | Kind::Sign(_) | Kind::Times)
                || matches!(kind, Kind::Open(_) | Kind::Close(_))
        };
        match self.reading(0) {
            Reading::List => true,
            _ if self.kind(0) == Kind::Open(Bracket::Square) => true,
            Reading::Either => !self.holds(0, |kind| !is_printed(kind)),
            Reading::Group => false,
        }
    }

    /// The whole text, as a continued fraction.
    pub(crate) fn whole_fraction(&mut self) -> Result<Fraction, Error> {
        if !self.is_bare_list {
            let fraction = self.bracketed_fraction()?;
            self.expect(Kind::End, "nothing after the continued fraction")?;
            return Ok(fraction);
        }
        if !self.has_two_lists(0) {
            self.check_bare_list()?;
        }
        let fraction = self.items()?;
        self.expect(Kind::End, "`,`")?;
        Ok(fraction)
    }

    pub(crate) fn bracketed_fraction(&mut self) -> Result<Fraction, Error> {
        let bracket = match self.peek() {
            Kind::Open(bracket @ (Bracket::Square | Bracket::Curly)) => bracket,
            Kind::Open(bracket) if self.has_two_lists(self.next + 1) => bracket,
            _ => return Err(self.error("expected `[`, as in [1; 2, (3, 4)]")),
        };
        self.next += 1;
        let fraction = self.items()?;
        self.close_list(bracket)?;
        Ok(fraction)
    }

    fn close_list(&mut self, bracket: Bracket) -> Result<(), Error> {
        if self.accept(Kind::Close(bracket)) {
            return Ok(());
        }
        Err(self.error(format!("expected `,` or `{}`", bracket.closing())))
    }

    /// The preperiod and the period.
    fn items(&mut self) -> Result<Fraction, Error> {
        let mut list = Fraction::default();
        if self.has_two_lists(self.next) {
            self.inner_list(&mut list)?;
            list.preperiod_length = list.terms.len();
            self.next += 1;
            self.inner_list(&mut list)?;
            return Ok(list);
        }
        while self.peek() != Kind::Overline && self.period_bracket(self.next).is_none() {
            self.term(&mut list)?;
            list.preperiod_length += 1;
            if !self.separator(&list) {
                return Ok(list);
            }
        }
        self.period(&mut list)?;
        Ok(list)
    }

    /// Reads a comma, or the semicolon after c₀. Says whether an item follows it.
    fn separator(&mut self, list: &Fraction) -> bool {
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
                && self.holds(index, |kind| kind == Kind::Imaginary)
        };
        first.after > 0
            && self.kind(first.after) == Kind::Comma
            && self.period_bracket(first.after + 1).is_some_and(|end| self.kind(end) != Kind::Comma)
            && !is_complex_term()
    }

    /// A last item in brackets, or any number of them under overlines.
    fn period(&mut self, list: &mut Fraction) -> Result<(), Error> {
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
    fn inner_list(&mut self, list: &mut Fraction) -> Result<(), Error> {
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

    fn term(&mut self, list: &mut Fraction) -> Result<(), Error> {
        let start = self.next;
        if !list.terms.is_empty() {
            self.check_thousands()?;
        }
        let sign = self.signs();
        if !sign.double
            && self.kind(self.next + 1).ends_item()
            && let Ok(size) = self.spelling(self.next).parse::<i64>()
        {
            self.next += 1;
            list.terms.push(Term::Integer(if sign.negative { -size } else { size }));
            return Ok(());
        }
        self.next = start;
        let outer = self.term_depth.replace(self.depth);
        let mut term = self.expression()?;
        self.term_depth = outer;
        term.span.start = self.token(start).start;
        list.terms.push(Term::Expr(term.into()));
        Ok(())
    }
}
