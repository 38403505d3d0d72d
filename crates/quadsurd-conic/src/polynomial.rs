//! The polynomial of a syntax tree in two unknowns.

use quadsurd_cf::{Constant, Error, Evaluator, Surd};
use quadsurd_ring::Number;
use quadsurd_syntax::{Expr, Node, Root, Tree};

/// The exponents of the two unknowns.
type Powers = [u32; 2];

/// What a, b, c, d, e and f multiply in ax² + bxy + cy² + dx + ey + f.
const POWERS: [Powers; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
/// Higher powers may cancel, as in (x + 1)³ − x³, so they are kept up to this degree.
const HIGHEST_DEGREE: u32 = 12;

/// A coefficient for each of the powers that have occurred, even if it has become 0.
#[derive(Default)]
struct Polynomial(Vec<(Powers, Constant)>);

impl Polynomial {
    fn constant(c: Constant) -> Self {
        Self(vec![([0, 0], c)])
    }

    fn monomial(powers: Powers) -> Self {
        Self(vec![(powers, Surd::from(1).into())])
    }

    fn negated(self) -> Self {
        Self(self.0.into_iter().map(|(powers, c)| (powers, -c)).collect())
    }

    fn as_constant(&self) -> Option<&Constant> {
        if let [([0, 0], c)] = &self.0[..] { Some(c) } else { None }
    }
}

/// a, b, c, d, e and f, with everything moved to the left side. `tree` has at most two unknowns.
pub(crate) fn coefficients(tree: &Tree, evaluator: Evaluator) -> Result<[Surd; 6], Error> {
    let mut expander = Expander { tree, evaluator };
    let polynomial = match &tree.root {
        Root::Expression(expr) => expander.expand(expr)?,
        Root::Equation { left, right } => {
            let (mut left, right) = (expander.expand(left)?, expander.expand(right)?);
            expander.add(&mut left, right.negated())?;
            left
        }
        _ => return Err(tree.error(0, "expected an equation").into()),
    };
    let mut coefficients: [Surd; 6] = Default::default();
    for (powers, coefficient) in polynomial.0 {
        let coefficient = expander.evaluator.surd(coefficient)?;
        match POWERS.iter().position(|known| *known == powers) {
            Some(place) => coefficients[place] = coefficient,
            None if coefficient == Surd::default() => {}
            None => return Err(Error::HighDegree),
        }
    }
    Ok(coefficients)
}

struct Expander<'a> {
    tree: &'a Tree<'a>,
    evaluator: Evaluator<'a>,
}

impl Expander<'_> {
    fn expand(&mut self, expr: &Expr) -> Result<Polynomial, Error> {
        match &expr.node {
            Node::Unknown(0) => Ok(Polynomial::monomial([1, 0])),
            Node::Unknown(_) => Ok(Polynomial::monomial([0, 1])),
            Node::Sum(addends) => self.sum(addends),
            Node::Product(factors) => self.product(factors),
            Node::Signed(sign, operand) => {
                let p = self.expand(operand)?;
                Ok(if self.evaluator.is_minus(*sign) { p.negated() } else { p })
            }
            Node::Reciprocal(divisor) => {
                let why = "an unknown is in a denominator; multiply both sides by it";
                let divisor = self.known(divisor, expr, why)?;
                self.evaluator.reciprocal(&divisor).map(Polynomial::constant)
            }
            Node::Sqrt(radicand) => {
                let why = "an unknown is under a root; square both sides";
                let radicand = self.known(radicand, radicand, why)?;
                self.evaluator.sqrt(&radicand).map(Polynomial::constant)
            }
            Node::Power { base, exponent } => {
                let base = self.expand(base)?;
                let why = "an unknown is in an exponent; use a polynomial";
                let n = self.known(exponent, exponent, why)?;
                self.raise(&base, n, exponent)
            }
            _ => self.evaluator.value(expr).map(Polynomial::constant),
        }
    }

    /// The value of `operand`, which is refused at the end of `at` if it has an unknown.
    fn known(&mut self, operand: &Expr, at: &Expr, refusal: &str) -> Result<Constant, Error> {
        self.expand(operand)?.as_constant().cloned().ok_or_else(|| self.error(at, refusal))
    }

    fn sum(&mut self, addends: &[Expr]) -> Result<Polynomial, Error> {
        let mut sum = Polynomial::default();
        for addend in addends {
            let addend = self.expand(addend)?;
            self.add(&mut sum, addend)?;
        }
        Ok(sum)
    }

    fn product(&mut self, factors: &[Expr]) -> Result<Polynomial, Error> {
        let mut product = None;
        for factor in factors {
            let factor = self.expand(factor)?;
            product = Some(match product {
                Some(so_far) => self.multiply(&so_far, &factor)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_default())
    }

    #[inline(never)]
    fn raise(&mut self, base: &Polynomial, n: Constant, at: &Expr) -> Result<Polynomial, Error> {
        if let Some(base) = base.as_constant() {
            return self.evaluator.raise(base.clone(), n).map(Polynomial::constant);
        }
        let n = match self.evaluator.surd(n)?.to_integer() {
            Some(Number::Real(n)) if n > HIGHEST_DEGREE => return Err(Error::HighDegree),
            Some(Number::Real(n)) if n >= 0 => n.to_u32_wrapping(),
            _ => return Err(self.error(at, "the power of an unknown must be 0, 1 or 2")),
        };
        let mut power = Polynomial::monomial([0, 0]);
        for _ in 0..n {
            power = self.multiply(&power, base)?;
        }
        Ok(power)
    }

    fn multiply(&mut self, p: &Polynomial, q: &Polynomial) -> Result<Polynomial, Error> {
        let mut product = Polynomial::default();
        for ([i, j], a) in &p.0 {
            for ([k, l], b) in &q.0 {
                let coefficient = self.evaluator.multiply(a, b)?;
                self.add_term(&mut product, [i + k, j + l], coefficient)?;
            }
        }
        Ok(product)
    }

    fn add(&mut self, sum: &mut Polynomial, addend: Polynomial) -> Result<(), Error> {
        addend.0.into_iter().try_for_each(|(powers, c)| self.add_term(sum, powers, c))
    }

    fn add_term(&mut self, sum: &mut Polynomial, powers: Powers, c: Constant) -> Result<(), Error> {
        match sum.0.iter_mut().find(|term| term.0 == powers) {
            Some((_, so_far)) => *so_far = self.evaluator.add(so_far, &c)?,
            None if powers[0] + powers[1] > HIGHEST_DEGREE => return Err(Error::HighDegree),
            None => sum.0.push((powers, c)),
        }
        Ok(())
    }

    fn error(&self, expr: &Expr, message: &str) -> Error {
        self.tree.error(expr.span.last, message).into()
    }
}
