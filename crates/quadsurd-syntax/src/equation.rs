//! Equations, bare or in the call that another system solves them with.

use std::collections::BTreeSet;

use crate::clauses::Place;
use crate::parser::Parser;
use crate::token::{Bracket, Kind, Solver};
use crate::{Condition, Error, Name, Note, Relation, Root};

impl Parser<'_> {
    /// The whole text, as an equation or an expression that is to be 0, and any conditions.
    pub(crate) fn equation(&mut self) -> Result<Root, Error> {
        if self.peek() == Kind::End {
            return Err(self.error("the text is empty; give an equation such as x^2 - 2y^2 = 1"));
        }
        self.find_sympy_numbers();
        self.find_combinations();
        self.collect_unknowns();
        self.check_opening_label()?;
        self.check_letters()?;
        self.note_touching_signs();
        let root = match (self.peek(), self.kind(1)) {
            (Kind::Solver(solver), Kind::Open(bracket)) => self.solver_call(solver, bracket)?,
            _ => self.clauses(Place::Alone)?,
        };
        self.expect(Kind::End, "an operator")?;
        Ok(root)
    }

    fn collect_unknowns(&mut self) {
        let mut end = self.tokens.len();
        if self.peek() == Kind::Solver(Solver::Parametric) {
            end = 2;
            while !self.kind(end).ends_item() {
                end = self.token(end).after.max(end + 1);
            }
        }
        let mut names = BTreeSet::new();
        for index in 0..end {
            if let Kind::Unknown(letter) = self.kind(index) {
                names.insert(Name::spelled(letter, self.spelling(index)));
            }
        }
        self.unknowns = names.into_iter().collect();
    }

    /// `Solve[x^2 - 2y^2 == 1, {x, y}, Integers]` and its kin.
    fn solver_call(&mut self, solver: Solver, bracket: Bracket) -> Result<Root, Error> {
        self.next = 2;
        let mut root = match self.peek() {
            Kind::Open(set @ (Bracket::Curly | Bracket::Square))
                if self.kind(self.token(self.next).after).ends_item() =>
            {
                self.next += 1;
                let root = self.clauses(Place::Alone)?;
                self.close(set)?;
                root
            }
            _ => self.clauses(Place::InCall)?,
        };
        while self.accept(Kind::Comma) {
            match self.peek() {
                Kind::Mod => root = self.modulo(root)?,
                _ => self.solver_argument(solver)?,
            }
        }
        self.close(bracket)?;
        Ok(root)
    }

    /// `equation` as a congruence, by the `Modulus -> M` ahead.
    fn modulo(&mut self, equation: Root) -> Result<Root, Error> {
        let Root::Equation { left, right } = equation else {
            return Err(self.error("a modulus goes once, with an equation such as x^2 == 2"));
        };
        let is_unequal = |condition: &Condition| {
            matches!(condition, Condition::Comparison { relation: Relation::Unequal, .. })
        };
        if self.conditions.iter().any(is_unequal) {
            return Err(self.error(
                "!= may be meant of residues or of integers; leave it out, \
                 or for integers write x^2 = 2 (mod 7), x != 3",
            ));
        }
        self.next += 1;
        Ok(Root::Congruence { left, right, modulus: self.expression()? })
    }

    /// Any other argument after the equation. Only a domain may change the solutions.
    fn solver_argument(&mut self, solver: Solver) -> Result<(), Error> {
        const EXPECTED: &str = "expected the unknowns, as in {x, y}, or the domain Integers";
        let start = self.next;
        self.next = self.token(start).after.max(start + 1);
        match self.kind(start) {
            Kind::Unknown(_) | Kind::Setting => {}
            Kind::Domain(sign) | Kind::Member(sign) => self.restrict_all(start, sign)?,
            Kind::Open(_) if self.token(start).after > 0 => {
                let is_listed =
                    |&index: &usize| matches!(self.kind(index), Kind::Unknown(_) | Kind::Comma);
                if let Some(other) = (start + 1..self.next - 1).find(|index| !is_listed(index)) {
                    return Err(self.error_at(other, EXPECTED));
                }
            }
            Kind::Number if solver == Solver::FindInstance => {
                let message = "the number of instances is not used";
                self.notes.push(Note::new(self.text, self.token(start).start, message));
            }
            _ => return Err(self.error_at(start, EXPECTED)),
        }
        if self.peek().ends_item() { Ok(()) } else { Err(self.error_at(start, EXPECTED)) }
    }
}
