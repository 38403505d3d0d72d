//! A binary quadratic form: three coefficients, a polynomial, or a number that is its root.

use quadsurd_ring::Limits;

use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Error, Root, Tree, Wanted, parse};

pub(crate) fn parse_form<'a>(text: &'a str, limits: &Limits) -> Result<Tree<'a>, Error> {
    let mut parser = match Parser::new(text, Wanted::Form, limits) {
        Ok(parser) => parser,
        // Letters that name no number are unknowns.
        Err(Error::Syntax(_)) => return parse(text, Wanted::Equation, limits),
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
        return parse(text, Wanted::Value, limits);
    }
    if brackets.is_empty() && is_grouped_by_thousands(text) {
        return Err(parser.error("this may be one number; put brackets round three coefficients"));
    }
    let root = parser.triple(&brackets)?;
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
