//! Conditions: chains of inequalities, domains, and a greatest common divisor.

use crate::clauses::{APART, Place};
use crate::parser::Parser;
use crate::token::{Bracket, Kind};
use crate::{Condition, Error, Expr, Node, Relation};

impl Parser<'_> {
    /// Reads `gcd(x, y) = 1` or `(x, y) = 1`, if that is next.
    pub(crate) fn accept_gcd(&mut self) -> Result<bool, Error> {
        const EXAMPLE: &str = "a condition such as gcd(x, y) = 1";
        let is_bare = self.peek() == Kind::Open(Bracket::Round)
            && self.end_of_unknowns(self.next + 1) == self.next + 4
            && self.kind(self.next + 5) == Kind::Equals
            && self.spelling(self.next + 6) == "1";
        if !is_bare && !self.accept(Kind::Gcd) {
            return Ok(false);
        }
        if !matches!(self.peek(), Kind::Open(_)) {
            return Err(self.error(format!("expected {EXAMPLE}")));
        }
        let (first, Some(second)) = self.nested(Self::arguments)? else {
            return Err(self.error(format!("expected {EXAMPLE}")));
        };
        self.expect(Kind::Equals, EXAMPLE)?;
        let value = self.expression()?;
        self.conditions.push(Condition::Gcd { first, second, value });
        Ok(true)
    }

    /// The index after the `x, y` that starts at `first`, or `first` if there is no unknown.
    fn end_of_unknowns(&self, first: usize) -> usize {
        let mut end = first + usize::from(self.kind(first).is_unknown());
        while end > first && self.kind(end) == Kind::Comma && self.kind(end + 1).is_unknown() {
            end += 2;
        }
        end
    }

    /// The unknowns ahead, which have commas between them and end at `end`.
    fn unknowns_until(&mut self, end: usize) -> Result<Vec<Expr>, Error> {
        let mut unknowns = vec![self.expression()?];
        while self.next < end {
            self.next += 1;
            unknowns.push(self.expression()?);
        }
        Ok(unknowns)
    }

    /// Reads `x, y > 0`, `x, y coprime`, `x ∈ ℤ` or `(x, y) ∈ ℤ²`, if that is next.
    pub(crate) fn accept_listed_unknowns(&mut self, place: Place) -> Result<bool, Error> {
        let start = self.next;
        let bracket = usize::from(matches!(self.peek(), Kind::Open(_)));
        let end = self.end_of_unknowns(start + bracket);
        if end == start + bracket || bracket > 0 && self.token(start).after != end + 1 {
            return Ok(false);
        }
        match self.kind(end + bracket) {
            Kind::Member(sign) => {
                self.next += bracket;
                let unknowns = self.unknowns_until(end)?;
                self.next += bracket + 1;
                for unknown in unknowns {
                    let Some(sign) = sign else { break };
                    self.compare_with_zero(start, unknown, sign)?;
                }
            }
            Kind::Coprime if bracket == 0 && end == start + 3 => {
                let first = self.expression()?;
                self.next += 1;
                let second = self.expression()?;
                self.next += 1;
                let value = self.expr(start, Node::Integer(1))?;
                self.conditions.push(Condition::Gcd { first, second, value });
            }
            Kind::Relation(_) if bracket == 0 && end > start + 1 && place == Place::Alone => {
                let unknowns = self.unknowns_until(end)?;
                self.chain(start, unknowns, place)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Adds the conditions of a domain of all the unknowns, which is the token at `index`.
    pub(crate) fn restrict_all(
        &mut self,
        index: usize,
        sign: Option<Relation>,
    ) -> Result<(), Error> {
        for unknown in 0..self.unknowns.len() {
            let Some(sign) = sign else { break };
            let unknown = self.expr(index, Node::Unknown(unknown))?;
            self.compare_with_zero(index, unknown, sign)?;
        }
        Ok(())
    }

    /// Adds the condition of a domain that was read from the token `first` on.
    fn compare_with_zero(
        &mut self,
        first: usize,
        left: Expr,
        relation: Relation,
    ) -> Result<(), Error> {
        let right = self.expr(first, Node::Integer(0))?;
        self.conditions.push(Condition::Comparison { left, relation, right });
        Ok(())
    }

    /// The rest of a chain such as `0 < x <= y`. It began at `start`, with each of `operands`.
    pub(crate) fn chain(
        &mut self,
        start: usize,
        mut operands: Vec<Expr>,
        place: Place,
    ) -> Result<(), Error> {
        // Where each operand starts. A relation stands just before each but the first.
        let mut starts = vec![start];
        while let Kind::Relation(relation) = self.peek() {
            self.check_link(&starts)?;
            self.next += 1;
            starts.push(self.next);
            let end = self.end_of_unknowns(self.next);
            let is_list = place == Place::Alone && end > self.next + 1;
            let next = if is_list && self.kind(end).ends_clause() {
                self.unknowns_until(end)?
            } else {
                vec![self.expression()?]
            };
            for left in &operands {
                for right in &next {
                    let (left, right) = (left.clone(), right.clone());
                    self.conditions.push(Condition::Comparison { left, relation, right });
                }
            }
            operands = next;
        }
        if matches!(self.peek(), Kind::Equals | Kind::Congruent) {
            return Err(self.error(APART));
        }
        self.check_end_of_chain(&starts)
    }
}
