//! An equation in two unknowns, with everything moved to its left side.

use quadsurd_ring::Limits;

use super::expression::negated_if;
use super::parser::Parser;
use super::token::{Kind, Wanted};
use crate::{Error, Surd};

/// The powers that a, b, c, d and e multiply in ax² + bxy + cy² + dx + ey + f.
const POWERS: [[u32; 2]; 5] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1]];

/// What the text of an equation holds.
#[derive(Clone, Debug)]
pub struct TypedEquation {
    /// Its letters, in the order of the alphabet.
    pub unknowns: Vec<char>,
    /// a, b, c, d, e and f. There are two lists if the text has a ±, and none if it has more than
    /// two letters.
    pub coefficients: Vec<[Surd; 6]>,
}

/// Reads an equation, or an expression that is to be 0.
pub fn parse_equation(text: &str, limits: &Limits) -> Result<TypedEquation, Error> {
    let mut parser = Parser::new(text, Wanted::Equation, limits)?;
    if parser.peek() == Kind::End {
        return Err(parser.error("the text is empty; give an equation such as x^2 - 2y^2 = 1"));
    }
    let letter = |kind| if let Kind::Unknown(letter) = kind { Some(letter) } else { None };
    let mut unknowns: Vec<char> =
        parser.tokens.iter().filter_map(|token| letter(token.kind)).collect();
    unknowns.sort_by_key(|letter| (letter.to_ascii_lowercase(), *letter));
    unknowns.dedup();
    if unknowns.len() > 2 {
        return Ok(TypedEquation { unknowns, coefficients: Vec::new() });
    }
    parser.first_unknown = unknowns.first().copied().unwrap_or_default();
    let (first, second) = parser.readings(Parser::equation)?;
    Ok(TypedEquation { unknowns, coefficients: [first].into_iter().chain(second).collect() })
}

impl Parser<'_> {
    fn equation(&mut self) -> Result<[Surd; 6], Error> {
        let (mut left, right) = if self.accept(Kind::Eq) {
            self.arguments()?
        } else {
            let left = self.expression()?;
            (left, if self.accept(Kind::Equals) { Some(self.expression()?) } else { None })
        };
        if self.peek() == Kind::Equals {
            return Err(self.error("there is a second `=`; give one equation at a time"));
        }
        self.expect(Kind::End, "an operator")?;
        if let Some(right) = right {
            left = self.add(left, &negated_if(right, true))?;
        }
        let mut coefficients: [Surd; 6] = Default::default();
        coefficients[5] = self.arithmetic.surd(left.constant)?;
        for (powers, coefficient) in left.terms {
            let coefficient = self.arithmetic.surd(coefficient)?;
            match POWERS.iter().position(|known| *known == powers) {
                Some(place) => coefficients[place] = coefficient,
                None if coefficient == Surd::default() => {}
                None => return Err(Error::HighDegree),
            }
        }
        Ok(coefficients)
    }
}
