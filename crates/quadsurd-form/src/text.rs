//! A form from text.
//!
//! Nothing is multiplied out. A form is known by its values at (−1, 1), (0, 1) and (1, 1).

use std::str::FromStr;

use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_syntax::{Expr, Node, Root, Tree, Wanted, parse};

use crate::{Error, Form};

const NO_FORM: &str = "expected a form in integers, such as 2x^2 + xy + 3y^2 or (2, 1, 3)";

impl Form {
    /// Reads `(2, 1, 3)`, `[2, 1, 3]`, `Qfb(2, 1, 3)`, `2x^2 + xy + 3y^2` or `Qfb(2x^2 + x + 3)`, with
    /// any name in front. `str::parse` does so under the default limits.
    ///
    /// The text may have integers, sums, products and powers. For quotients, roots, terms of another
    /// degree that cancel, or a surd that stands for its form, use `parse_form` in `quadsurd-conic`.
    ///
    /// ```
    /// use quadsurd_form::Form;
    ///
    /// assert_eq!("(2x + y)(x + y) - 2y^2".parse::<Form>()?.to_string(), "(2, 3, -1)");
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        let tree = parse(text, Wanted::Form, limits)?;
        let reader = Reader { tree: &tree, limits };
        let is_bare = tree.plus_minus.is_none() && tree.conditions.is_empty();
        let [a, b, c] = match (&tree.root, tree.unknowns.len()) {
            (Root::Triple(three), 0) if is_bare => {
                let [a, b, c] = three.each_ref().map(|expr| reader.at(expr, 0));
                [a?.value, b?.value, c?.value]
            }
            (Root::Expression(polynomial), 2) if is_bare => reader.coefficients(polynomial)?,
            (Root::Form { polynomial, is_reversed }, 1 | 2) if is_bare => {
                let [a, b, c] = reader.coefficients(polynomial)?;
                if *is_reversed { [c, b, a] } else { [a, b, c] }
            }
            _ => return Err(reader.refusal(0, NO_FORM)),
        };
        Self::new(a, b, c)
    }
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

/// A polynomial's value at a point, and the lowest and highest degrees of its terms as written.
struct Sample {
    value: Integer,
    degrees: [u32; 2],
}

struct Reader<'a> {
    tree: &'a Tree<'a>,
    limits: &'a Limits,
}

impl Reader<'_> {
    fn refusal(&self, offset: usize, why: &str) -> Error {
        Error::Text(self.tree.error(offset, why).into())
    }

    /// With one unknown, the other has been set to 1, so terms may have a lower degree.
    fn coefficients(&self, polynomial: &Expr) -> Result<[Integer; 3], Error> {
        let Sample { value: c, degrees: [lowest, highest] } = self.at(polynomial, 0)?;
        if highest > 2 || (lowest < 2 && self.tree.unknowns.len() == 2) {
            return Err(self.refusal(0, NO_FORM));
        }
        let sum = self.at(polynomial, 1)?.value;
        let b = (&sum - self.at(polynomial, -1)?.value) / 2;
        Ok([sum - &b - &c, b, c])
    }

    /// `expr` at (`x`, 1).
    fn at(&self, expr: &Expr, x: i32) -> Result<Sample, Error> {
        let refusal = |why| self.refusal(expr.span.start, why);
        let admit = |digits: f64| {
            let is_short = digits <= self.limits.max_expression_digits as f64;
            is_short.then_some(()).ok_or_else(|| refusal("this is too long; use smaller powers"))
        };
        let (value, degrees) = match &expr.node {
            Node::Integer(n) => ((*n).into(), [0, 0]),
            Node::Numeral(n)
                if (n.places, &*n.repeating, &*n.exponent, n.vulgar) == (0, "", "", None) =>
            {
                let value = Integer::from_str_radix(&n.digits, n.radix as i32);
                (value.ok().ok_or_else(|| refusal(NO_FORM))?, [0, 0])
            }
            Node::Unknown(index) => (if *index == 0 { x } else { 1 }.into(), [1, 1]),
            Node::Signed(sign, operand) => {
                let Sample { value, degrees } = self.at(operand, x)?;
                (if sign.negative { -value } else { value }, degrees)
            }
            Node::Sum(addends) => {
                let (mut sum, mut span) = (Integer::new(), [u32::MAX, 0]);
                for addend in addends {
                    let Sample { value, degrees } = self.at(addend, x)?;
                    sum += value;
                    span = [span[0].min(degrees[0]), span[1].max(degrees[1])];
                }
                (sum, span)
            }
            Node::Product(factors) => {
                let (mut product, mut span) = (Integer::from(1), [0u32, 0]);
                for factor in factors {
                    let Sample { value, degrees } = self.at(factor, x)?;
                    admit(product.digits() + value.digits())?;
                    product *= value;
                    span = [0, 1].map(|end| span[end].saturating_add(degrees[end]));
                }
                (product, span)
            }
            Node::Power { base, exponent } => {
                let (base, exponent) = (self.at(base, x)?, self.at(exponent, x)?);
                let (Some(n), [0, 0]) = (exponent.value.to_u32(), exponent.degrees) else {
                    return Err(refusal(NO_FORM));
                };
                admit(base.value.digits() * f64::from(n))?;
                (base.value.pow(n), base.degrees.map(|degree| degree.saturating_mul(n)))
            }
            _ => return Err(refusal(NO_FORM)),
        };
        Ok(Sample { value, degrees })
    }
}
