//! A binary quadratic form: three coefficients, a polynomial, or a number that is its root.

use quadsurd_ring::Limits;

use crate::heading::{Heading, visible_start};
use crate::parser::{Parser, parse_skipping};
use crate::token::{Bracket, Kind};
use crate::{Error, Root, Tree, Wanted, parse, words};

pub(crate) fn parse_form<'a>(text: &'a str, limits: &Limits) -> Result<Tree<'a>, Error> {
    let heading = Heading::find(text);
    let skipped = heading.as_ref().map_or(0..0, |heading| heading.span.clone());
    let mut parser = match Parser::new(text, skipped.clone(), Wanted::Form, limits) {
        Ok(parser) => parser,
        // Letters that name no number are unknowns.
        Err(Error::Syntax(_)) => return parse_polynomial(text, heading, limits),
        Err(error) => return Err(error),
    };
    let is_named = parser.accept(Kind::Form);
    // Sage puts a list in the call.
    let mut brackets = Vec::new();
    while let Kind::Open(bracket) = parser.peek()
        && parser.token(parser.next).after + brackets.len() + 1 == parser.tokens.len()
    {
        brackets.push(bracket);
        parser.next += 1;
    }
    let separators = parser.own_separators(brackets.len());
    if !brackets.is_empty() && separators == [Kind::Comma] && matches!(parser.peek(), Kind::Open(_))
    {
        return Err(
            parser.error("this may be a matrix or a continued fraction; write a form as (a, b, c)")
        );
    }
    if !is_named && separators != [Kind::Comma; 2] {
        if heading.is_some_and(|heading| heading.arguments.is_some()) {
            return parse(text, Wanted::Equation, limits);
        }
        return parse_skipping(text, skipped, Wanted::Value, limits);
    }
    if brackets.is_empty() && is_grouped_by_thousands(&text[skipped.end..]) {
        return Err(parser.error("this may be one number; put brackets round three coefficients"));
    }
    let root = parser.triple(&brackets)?;
    Ok(parser.into_tree(text, root))
}

/// A polynomial, which may have a `heading`, or stand in a call such as `Qfb(…)`.
fn parse_polynomial<'a>(
    text: &'a str,
    heading: Option<Heading>,
    limits: &Limits,
) -> Result<Tree<'a>, Error> {
    let start = visible_start(text);
    let mut skipped = heading.as_ref().map_or(start..start, |heading| heading.span.clone());
    let call = words::form_call(&text[skipped.end..]);
    skipped.end += call.unwrap_or(0);
    if skipped.is_empty() {
        return parse(text, Wanted::Equation, limits);
    }
    let mut parser = Parser::new(text, skipped, Wanted::Equation, limits)?;
    if call.is_some() && parser.token(0).after + 1 != parser.tokens.len() {
        return Err(parser.error("expected one polynomial in brackets, as in Qfb(2x^2 + x + 3)"));
    }
    parser.reclaim_commas()?;
    let root = parser.equation()?;
    let mut is_reversed = false;
    match heading {
        // As in `y = x^2 + xy`.
        Some(Heading { name, .. }) if parser.unknowns.contains(&name) => {
            return parse(text, Wanted::Equation, limits);
        }
        Some(Heading { arguments: Some([x, y]), .. }) => {
            is_reversed = y < x;
            let why = format!("expected a polynomial in both {x} and {y}, and in nothing else");
            if parser.unknowns != if is_reversed { [y, x] } else { [x, y] } {
                return Err(parser.error_at(0, why));
            }
        }
        _ => {}
    }
    let root = match root {
        Root::Expression(polynomial) if call.is_some() || parser.unknowns.len() == 2 => {
            Root::Form { polynomial, is_reversed }
        }
        other => other,
    };
    Ok(parser.into_tree(text, root))
}

fn is_grouped_by_thousands(text: &str) -> bool {
    let is_group = |part: &str| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim().split(',').skip(1).all(is_group)
}

impl Parser<'_> {
    /// The commas and semicolons ahead that are in no other bracket than the `open` ones.
    fn own_separators(&self, open: usize) -> Vec<Kind> {
        let (mut index, mut separators) = (self.next, Vec::new());
        while index + open + 1 < self.tokens.len() {
            separators.extend(Some(self.kind(index)).filter(|kind| kind.is_separator()));
            index = self.token(index).after.max(index + 1);
        }
        separators
    }

    /// Three coefficients, and the ends of the `brackets` round them.
    fn triple(&mut self, brackets: &[Bracket]) -> Result<Root, Error> {
        const THREE: &str = "three coefficients, as in (2, 1, 3)";
        let a = self.expression()?;
        self.expect(Kind::Comma, THREE)?;
        let b = self.expression()?;
        self.expect(Kind::Comma, THREE)?;
        if self.token(self.next).after + brackets.len() + 1 == self.tokens.len() {
            let why = "this may be a coefficient or a period; leave its brackets out, or write [1; 2, (3)]";
            return Err(self.error(why));
        }
        let c = self.expression()?;
        if self.peek() == Kind::Comma {
            return Err(self.error(format!("expected {THREE}")));
        }
        brackets.iter().rev().try_for_each(|bracket| self.close(*bracket))?;
        self.expect(Kind::End, "an operator")?;
        Ok(Root::Triple(Box::new([a, b, c])))
    }
}
