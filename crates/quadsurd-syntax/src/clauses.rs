//! A problem as a list of clauses, of which one is the equation and the others are conditions.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::parser::Parser;
use crate::token::{Kind, Token};
use crate::{Error, Expr, Root, brackets};

/// Where a list of clauses stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Alone,
    /// As the first argument of a solver, which a comma ends.
    InCall,
}

pub(crate) const APART: &str =
    "an equation and a condition stand apart; put a comma and a space between them";

/// A bracket that is still to be closed.
struct Open {
    index: usize,
    /// Its own commas.
    commas: Vec<usize>,
    holds_clause: bool,
}

/// Takes away the brackets round clauses and round a modulus, as in `x = y (mod 7)`,
/// `(x > 0) & (y > 0)` and `Solve[{x y == 6, x > 0}]`.
pub(crate) fn unbracket(tokens: &mut Vec<Token>) {
    let (mut open, mut dropped) = (Vec::<Open>::new(), Vec::new());
    for index in 0..tokens.len() {
        match (tokens[index].kind, open.last_mut()) {
            (Kind::Open(_), _) => {
                open.push(Open { index, commas: Vec::new(), holds_clause: false });
            }
            (Kind::Comma, Some(inner)) => inner.commas.push(index),
            (kind, Some(inner)) if kind.makes_clause() => inner.holds_clause = true,
            (Kind::Close(_), _) => {
                let is_removed = open.pop().is_some_and(|inner| {
                    inner.is_needless(tokens, index) && inner.remove(tokens, index, &mut dropped)
                });
                open.last_mut().into_iter().for_each(|outer| outer.holds_clause |= is_removed);
            }
            _ => {}
        }
    }
    if dropped.is_empty() {
        return;
    }
    dropped.sort_unstable();
    let mut indices = 0..;
    tokens.retain(|_| indices.next().is_some_and(|index| dropped.binary_search(&index).is_err()));
    brackets::pair(tokens);
}

impl Open {
    fn before(&self, tokens: &[Token]) -> Option<Kind> {
        self.index.checked_sub(1).map(|before| tokens[before].kind)
    }

    fn holds_modulus(&self, tokens: &[Token]) -> bool {
        tokens[self.index + 1].kind == Kind::Mod
    }

    /// Whether it only sets off a clause or a modulus, which ends with it at `closing`.
    fn is_needless(&self, tokens: &[Token], closing: usize) -> bool {
        let (Kind::Open(first), Kind::Close(second)) =
            (tokens[self.index].kind, tokens[closing].kind)
        else {
            return false;
        };
        let after = tokens[closing + 1].kind;
        (self.holds_clause || self.holds_modulus(tokens))
            && first == second
            && !self.before(tokens).is_some_and(Kind::is_function)
            && (after.ends_clause() || after.ends_item())
    }

    /// Marks it as `dropped`, or makes it a joint. Returns whether it held a clause.
    fn remove(&self, tokens: &mut [Token], closing: usize, dropped: &mut Vec<usize>) -> bool {
        if !self.holds_modulus(tokens) && self.before(tokens).is_some_and(Kind::ends_operand) {
            tokens[self.index].kind = Kind::And;
        } else {
            dropped.push(self.index);
        }
        dropped.push(closing);
        // In a solver's call, a comma would now end the argument.
        if matches!(tokens[0].kind, Kind::Solver(_)) {
            self.commas.iter().for_each(|&comma| tokens[comma].kind = Kind::And);
        }
        self.holds_clause
    }
}

impl Parser<'_> {
    /// Reads clauses, keeps the conditions, and gives the equation.
    pub(crate) fn clauses(&mut self, place: Place) -> Result<Root, Error> {
        let (first, mut equation) = (self.next, None);
        loop {
            let start = self.next;
            match (self.clause(place)?, &equation) {
                (None, _) => {}
                (Some(root), None) => equation = Some((root, start..self.next)),
                (Some(Root::Expression(_)), Some(_)) => {
                    return Err(self.error_at(start, "expected a condition, such as x > 0"));
                }
                (Some(_), Some(_)) => {
                    let why = "a system is not solved; give one equation, and inequalities";
                    return Err(self.error_at(start, why));
                }
            }
            // As in `xy = 6 in positive integers`.
            let comma = usize::from(place == Place::Alone && self.peek() == Kind::Comma);
            if let Kind::Member(sign) = self.kind(self.next + comma)
                && self.spelling(self.next + comma).ends_with("integers")
            {
                self.next += comma + 1;
                self.restrict_all(self.next - 1, sign)?;
            }
            if !self.accept_joint(place) {
                break;
            }
        }
        if equation.is_none() && !self.peek().ends_item() {
            return Err(self.error("expected an operator"));
        }
        let Some((root, tokens)) = equation else {
            return Err(self.error("there are only conditions; give an equation too"));
        };
        if tokens != (first..self.next) {
            let own = self.unknowns_in(tokens);
            self.strays = self.unknowns_in(first..self.next).difference(&own).copied().collect();
        }
        Ok(root)
    }

    /// The indices of the unknowns among these `tokens`.
    fn unknowns_in(&self, tokens: Range<usize>) -> BTreeSet<usize> {
        let unknown = |index| match self.kind(index) {
            Kind::Unknown(letter) => Some(self.unknown(letter, index)),
            _ => None,
        };
        tokens.filter_map(unknown).collect()
    }

    /// Reads `,`, `;`, `and`, or a run such as `, and`.
    fn accept_joint(&mut self, place: Place) -> bool {
        let start = self.next;
        if place == Place::Alone && self.peek().is_separator() {
            self.next += 1;
        }
        while self.accept(Kind::And) {}
        self.next > start
    }

    /// An equation, or `None` after a condition.
    fn clause(&mut self, place: Place) -> Result<Option<Root>, Error> {
        if self.accept(Kind::Eq) {
            return Ok(Some(match self.arguments()? {
                (left, Some(right)) => Root::Equation { left, right },
                (only, None) => Root::Expression(only),
            }));
        }
        if self.accept_gcd()? || self.accept_listed_unknowns(place)? {
            return Ok(None);
        }
        let start = self.next;
        let left = self.expression()?;
        if matches!(self.peek(), Kind::Relation(_)) {
            self.chain(start, vec![left], place)?;
            return Ok(None);
        }
        self.after_left_side(left).map(Some)
    }

    fn after_left_side(&mut self, left: Expr) -> Result<Root, Error> {
        let is_congruence = self.peek() == Kind::Congruent;
        if self.peek() == Kind::Mod {
            return Err(self.error("the modulus goes last, as in x^2 = 2 (mod 7)"));
        }
        if !self.accept(Kind::Equals) && !self.accept(Kind::Congruent) {
            return Ok(Root::Expression(left));
        }
        let right = self.expression()?;
        if self.peek() == Kind::Comma && self.kind(self.next + 1) == Kind::Mod {
            self.next += 1;
        }
        let modulus = self.expression_after(Kind::Mod)?;
        match (self.peek(), modulus) {
            (Kind::Equals | Kind::Congruent, _) => {
                Err(self.error("there is a second `=`; give one equation at a time"))
            }
            (Kind::Relation(_), _) => Err(self.error(APART)),
            (_, Some(modulus)) => Ok(Root::Congruence { left, right, modulus }),
            _ if is_congruence => Err(self.error("expected the modulus, as in x^2 ≡ 2 (mod 7)")),
            _ => Ok(Root::Equation { left, right }),
        }
    }
}
