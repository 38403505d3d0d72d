//! A formula as plain text or as LaTeX.

use std::borrow::Borrow;
use std::fmt::{self, Write};

use quadsurd_ring::Integer;

use super::{Formula, Link, Spacing, Times};
use crate::tree::Relation;

/// What writes the size of an integer, in another base for instance, or abridged.
pub type Digits<'a> = &'a dyn Fn(&mut dyn Write, &Integer) -> fmt::Result;

/// The language that a formula is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    /// `(1 + 2*sqrt(5))/x^2`, which parses back.
    Plain,
    /// `(1 + 2\cdot \sqrt{5})/x^{2}`, for a line of words.
    InlineLatex,
    /// `\frac{1 + 2\sqrt{5}}{x^2}`, for a formula that stands alone.
    DisplayLatex,
}

/// How to write a formula.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    /// Its language.
    pub markup: Markup,
    /// Its numbers.
    pub digits: Digits<'a>,
}

/// GMP would allocate for a short number too.
fn decimal(to: &mut dyn Write, n: &Integer) -> fmt::Result {
    match n.to_u64() {
        Some(word) => write!(to, "{word}"),
        None => write!(to, "{n}"),
    }
}

/// `text` for LaTeX, with a space for each character that it would act on.
pub(super) fn escaped(text: &str) -> String {
    text.replace(['\\', '{', '}', '$', '%', '#', '&', '_', '^', '~'], " ")
}

impl Formula {
    fn has_terms(&self) -> bool {
        matches!(self, Self::Sum(terms, _) if terms.len() > 1)
    }

    /// Whether it can be a base or a divisor without brackets.
    fn is_atom(&self) -> bool {
        match self {
            Self::Integer(n) => *n >= 0,
            Self::Name(_, power) => *power == 1,
            Self::Root(_) | Self::Abs(_) | Self::Tuple(_) | Self::Call(..) => true,
            _ => self.is_one(),
        }
    }

    /// Whether it can follow another factor without brackets.
    fn is_factor(&self) -> bool {
        self.is_atom() || matches!(self, Self::Name(..) | Self::Power(..))
    }

    /// Whether a coefficient needs a `*` before it. 2e + 3 would look like a power of ten.
    fn needs_times(&self) -> bool {
        match self {
            Self::Name(name, _) => name.starts_with(['e', 'E']),
            Self::Product(factors, _) => factors.first().is_some_and(Self::needs_times),
            Self::Power(base, _) => base.needs_times(),
            Self::Integer(_) | Self::Root(_) | Self::Quotient(_) => true,
            _ => false,
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Style::PLAIN.write(f, self)
    }
}

impl<'a> Style<'a> {
    /// Plain text with every digit.
    pub const PLAIN: Self = Self::plain(&decimal);

    /// Plain text with these `digits`.
    pub const fn plain(digits: Digits<'a>) -> Self {
        Self { markup: Markup::Plain, digits }
    }

    /// Writes `formula`.
    pub fn write(&self, to: &mut dyn Write, formula: &Formula) -> fmt::Result {
        match formula {
            Formula::Integer(n) => self.write_sum(to, [(n, Formula::ONE)]),
            Formula::Name(name, power) => self.name(to, name, *power),
            Formula::Sum(terms, spacing) => {
                self.terms(to, terms.iter().map(|(c, symbol)| (c, symbol)), *spacing)
            }
            Formula::Product(factors, times) => self.product(to, factors, *times),
            Formula::Power(base, power) => {
                self.bracketed_if(to, base, !base.is_atom())?;
                self.exponent(to, *power)
            }
            Formula::Quotient(parts) => self.quotient(to, parts),
            Formula::Root(inside) => {
                self.between(to, self.pick(["sqrt(", ")"], ["\\sqrt{", "}"]), inside)
            }
            Formula::Abs(inside) => self.between(to, ["|", "|"], inside),
            Formula::PlusMinus(size) => {
                to.write_str(self.pick("±", "\\pm "))?;
                self.bracketed_if(to, size, !size.is_factor())
            }
            Formula::List(items) => self.list(to, items),
            Formula::Tuple(items) => self.tuple(to, items),
            Formula::Dots => to.write_str(self.pick("...", "\\ldots ")),
            Formula::Call(function, arguments) => {
                write!(to, "{}{function}", self.pick("", "\\"))?;
                self.tuple(to, arguments)
            }
            Formula::Relation(sides, link) => {
                self.write(to, &sides[0])?;
                self.between(to, [self.link(*link), ""], &sides[1])
            }
            Formula::Congruence(parts) => {
                let [left, right, modulus] = &**parts;
                self.write(to, left)?;
                self.between(to, [self.pick(" ≡ ", " \\equiv "), " "], right)?;
                self.between(to, self.pick(["(mod ", ")"], ["\\pmod{", "}"]), modulus)
            }
        }
    }

    /// Writes what [`Formula::sum`] would, from coefficients that stay where they are.
    pub fn write_sum<'c>(
        &self,
        to: &mut dyn Write,
        terms: impl IntoIterator<Item = (&'c Integer, impl Borrow<Formula>)>,
    ) -> fmt::Result {
        self.terms(to, terms, Spacing::Wide)
    }

    fn terms<'c>(
        &self,
        to: &mut dyn Write,
        terms: impl IntoIterator<Item = (&'c Integer, impl Borrow<Formula>)>,
        spacing: Spacing,
    ) -> fmt::Result {
        let mut before = None;
        for (c, symbol) in terms.into_iter().filter(|(c, _)| !c.is_zero()) {
            self.term(to, before, c, symbol.borrow())?;
            before = Some(spacing);
        }
        if before.is_none() { (self.digits)(to, &Integer::ZERO) } else { Ok(()) }
    }

    /// `before` is the spacing from the term before it, if there is one.
    #[inline]
    fn term(
        &self,
        to: &mut dyn Write,
        before: Option<Spacing>,
        c: &Integer,
        symbol: &Formula,
    ) -> fmt::Result {
        match (before, c.is_negative()) {
            (None, false) => {}
            (None | Some(Spacing::Tight), true) => to.write_str("-")?,
            (Some(Spacing::Tight), false) => to.write_str("+")?,
            (Some(Spacing::Wide), true) => to.write_str(" - ")?,
            (Some(Spacing::Wide), false) => to.write_str(" + ")?,
        }
        let size = c.as_abs();
        if symbol.is_one() {
            return (self.digits)(to, &size);
        }
        if *size != 1 {
            (self.digits)(to, &size)?;
            if symbol.needs_times() {
                to.write_str(self.times(Times::Tight, symbol))?;
            }
        }
        if let Formula::Name(name, power) = symbol {
            return self.name(to, name, *power);
        }
        let stands_alone = before.is_none() && *c == 1;
        let is_signed =
            matches!(symbol, Formula::Sum(..) | Formula::Integer(_)) && !symbol.is_atom();
        self.bracketed_if(to, symbol, is_signed && !stands_alone)
    }

    fn product(&self, to: &mut dyn Write, factors: &[Formula], times: Times) -> fmt::Result {
        let [first, others @ ..] = factors else { return (self.digits)(to, Integer::ONE) };
        self.bracketed_if(to, first, !first.is_factor() && !matches!(first, Formula::Integer(_)))?;
        for factor in others {
            to.write_str(self.times(times, factor))?;
            self.bracketed_if(to, factor, !factor.is_factor())?;
        }
        Ok(())
    }

    fn times(&self, times: Times, next: &Formula) -> &'static str {
        let is_letter_next = matches!(next, Formula::Name(..) | Formula::Root(_));
        match times {
            Times::Implied => "",
            Times::Tight if self.markup == Markup::DisplayLatex && is_letter_next => "",
            Times::Tight => self.pick("*", "\\cdot "),
            Times::Wide => self.pick(" * ", " \\cdot "),
        }
    }

    fn quotient(&self, to: &mut dyn Write, [above, below]: &[Formula; 2]) -> fmt::Result {
        if self.markup == Markup::DisplayLatex {
            self.between(to, ["\\frac{", "}"], above)?;
            return self.between(to, ["{", "}"], below);
        }
        self.bracketed_if(to, above, above.has_terms())?;
        to.write_str("/")?;
        self.bracketed_if(to, below, !below.is_factor())
    }

    fn name(&self, to: &mut dyn Write, name: &str, power: usize) -> fmt::Result {
        if self.markup == Markup::Plain {
            to.write_str(name)?;
        } else if let Some((letter, subscript)) = name.split_once('_') {
            write!(to, "{}_{{{}}}", escaped(letter), escaped(subscript))?;
        } else {
            to.write_str(&escaped(name))?;
        }
        self.exponent(to, power)
    }

    fn exponent(&self, to: &mut dyn Write, power: usize) -> fmt::Result {
        match (self.markup, power) {
            (_, 1) => Ok(()),
            (Markup::Plain, _) | (Markup::DisplayLatex, ..10) => write!(to, "^{power}"),
            _ => write!(to, "^{{{power}}}"),
        }
    }

    fn link(&self, link: Link) -> &'static str {
        match link {
            Link::Equal => " = ",
            Link::Compare(Relation::Less) => " < ",
            Link::Compare(Relation::Greater) => " > ",
            Link::Compare(Relation::AtMost) => self.pick(" <= ", " \\le "),
            Link::Compare(Relation::AtLeast) => self.pick(" >= ", " \\ge "),
            Link::Compare(Relation::Unequal) => self.pick(" != ", " \\ne "),
            Link::Step => self.pick(" <-> ", " \\leftrightarrow "),
        }
    }

    fn list(&self, to: &mut dyn Write, items: &[Formula]) -> fmt::Result {
        let [first, others @ ..] = items else { return Ok(()) };
        self.write(to, first)?;
        others.iter().try_for_each(|item| self.between(to, [self.pick(", ", ",\\ "), ""], item))
    }

    fn tuple(&self, to: &mut dyn Write, items: &[Formula]) -> fmt::Result {
        to.write_str("(")?;
        self.list(to, items)?;
        to.write_str(")")
    }

    fn bracketed_if(&self, to: &mut dyn Write, inside: &Formula, is_needed: bool) -> fmt::Result {
        if is_needed { self.between(to, ["(", ")"], inside) } else { self.write(to, inside) }
    }

    fn between(&self, to: &mut dyn Write, ends: [&str; 2], inside: &Formula) -> fmt::Result {
        to.write_str(ends[0])?;
        self.write(to, inside)?;
        to.write_str(ends[1])
    }

    fn pick<T>(&self, plain: T, latex: T) -> T {
        if self.markup == Markup::Plain { plain } else { latex }
    }
}
