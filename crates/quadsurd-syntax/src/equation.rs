//! Equations.

use crate::parser::Parser;
use crate::token::Kind;
use crate::{Error, Root};

impl Parser<'_> {
    /// The whole text, as an equation or an expression that is to be 0.
    pub(crate) fn equation(&mut self) -> Result<Root, Error> {
        if self.peek() == Kind::End {
            return Err(self.error("the text is empty; give an equation such as x^2 - 2y^2 = 1"));
        }
        self.collect_unknowns();
        let root = self.sides()?;
        self.expect(Kind::End, "an operator")?;
        Ok(root)
    }

    fn collect_unknowns(&mut self) {
        for token in &self.tokens {
            if let Kind::Unknown(letter) = token.kind {
                self.unknowns.push(letter);
            }
        }
        self.unknowns.sort_by_key(|letter| (letter.to_ascii_lowercase(), *letter));
        self.unknowns.dedup();
    }

    fn sides(&mut self) -> Result<Root, Error> {
        let (left, right) = if self.accept(Kind::Eq) {
            self.arguments()?
        } else {
            (self.expression()?, self.expression_after(Kind::Equals)?)
        };
        if self.peek() == Kind::Equals {
            return Err(self.error("there is a second `=`; give one equation at a time"));
        }
        Ok(match right {
            Some(right) => Root::Equation { left, right },
            None => Root::Expression(left),
        })
    }
}
