//! An equation as a polynomial with integer coefficients, and the conditions that this leaves.

use quadsurd_cf::Surd;
use quadsurd_ring::{Integer, Limits, Number, Rational};
use quadsurd_syntax::{Expr, Node, Relation};

use super::condition::Condition;
use super::expander::{Expander, Quotient, Root, Rooted};
use super::polynomial::Polynomial;
use crate::algebra::{Bivariate, Powers};
use crate::error::{Error, Result};
use crate::estimate::REMAINDER;

/// What an equation comes to under one choice of its signs.
#[derive(PartialEq)]
pub(super) struct Cleared {
    /// It is to be 0.
    pub(super) left: Bivariate,
    /// That no denominator is 0, and that the side opposite a root or |…| is real.
    pub(super) domain: Vec<Condition>,
    /// That the root has its sign.
    pub(super) sign: Option<Condition>,
}

/// The numerators of `terms` over their least common denominator, and that.
pub(super) fn integral(terms: &[(Powers, Surd)]) -> Result<(Bivariate, Integer)> {
    let fraction = |(_, c): &(Powers, Surd)| match c.to_rational() {
        Some(Number::Real(c)) => Ok(c),
        _ => Err(Error::Irrational),
    };
    let fractions: Vec<Rational> = terms.iter().map(fraction).collect::<Result<_, _>>()?;
    let scale = fractions.iter().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
    let mut numerators = Bivariate::default();
    for ((powers, _), c) in terms.iter().zip(&fractions) {
        numerators.add_term(*powers, Integer::from(&scale / c.denom()) * c.numer());
    }
    Ok((numerators, scale))
}

/// What is between the bars, if all of `side` is.
pub(super) fn inside_bars(side: &Expr) -> Option<&Expr> {
    if let Node::Abs(inside) = &side.node { Some(inside) } else { None }
}

impl Expander<'_> {
    /// `left` − `right`, for an expander that does not clear.
    pub(super) fn difference(
        &mut self,
        left: &Expr,
        right: Option<&Expr>,
    ) -> Result<Vec<(Powers, Surd)>> {
        let mut difference = self.expand(left)?;
        if let Some(right) = right {
            let right = self.expand(right)?.negated();
            difference = self.add(difference, right)?;
        }
        Ok(difference.above.plain.into_terms(&mut self.evaluator)?)
    }

    /// The equation `left` = `right`. A side in bars is negated if `is_lower`.
    pub(super) fn clear(
        &mut self,
        [left, right]: [Option<&Expr>; 2],
        is_lower: bool,
        limits: &Limits,
    ) -> Result<Cleared> {
        let [left_bars, right_bars] = [left, right].map(|side| side.and_then(inside_bars));
        let mut side = |side: Option<&Expr>| side.map(|side| self.expand(side)).transpose();
        let left = side(left_bars.or(left))?.unwrap_or_default();
        let right = side(right_bars.or(right))?.unwrap_or_default();
        let mut domain = match (left_bars, right_bars) {
            (Some(_), None) => vec![self.not_negative(&right)?],
            (None, Some(_)) => vec![self.not_negative(&left)?],
            _ => Vec::new(),
        };
        let has_bars = left_bars.or(right_bars).is_some();
        self.double_signs += usize::from(has_bars);
        let right = if has_bars && is_lower { right } else { right.negated() };
        let equation = self.add(left, right)?.above;

        let root = self.root.take();
        let mut divisors = Vec::new();
        for divisor in std::mem::take(&mut self.divisors) {
            divisors.push(self.zeros_of(divisor, &equation, root.as_ref())?);
        }
        let Cleared { mut left, domain: real, sign } = match &root {
            Some(root) => self.squared(&equation, root)?,
            None => Cleared { left: self.whole(equation.plain)?, domain: Vec::new(), sign: None },
        };
        if left.is_zero() && (root.is_some() || has_bars || !divisors.is_empty()) {
            return Err(Error::NothingLeft);
        }
        for divisor in divisors {
            // In one unknown, a root that a denominator rules out is kept, to be seen and named.
            if self.tree.unknowns.len() > 1 || left.degree() > 2 {
                left = without_factors_of(left, &divisor, limits)?;
            }
            domain.push(Condition::sign(divisor, Relation::Unequal));
        }
        domain.extend(real);
        Ok(Cleared { left, domain, sign })
    }

    /// A positive multiple of `p` with integer coefficients.
    fn whole(&mut self, p: Polynomial) -> Result<Bivariate> {
        Ok(integral(&p.into_terms(&mut self.evaluator)?)?.0)
    }

    fn whole_product(&mut self, factors: &[&Polynomial]) -> Result<Bivariate> {
        let mut product = Polynomial::monomial([0, 0]);
        for factor in factors {
            product = product.times(factor, &mut self.evaluator)?;
        }
        self.whole(product)
    }

    fn not_negative(&mut self, side: &Quotient) -> Result<Condition> {
        let parts = [Some(&side.above), side.below.as_deref()].into_iter().flatten();
        let has_root = parts.clone().any(|part| !part.of_root.is_empty());
        if has_root {
            return Err(Error::TangledRoot);
        }
        let factors: Vec<&Polynomial> = parts.map(|part| &part.plain).collect();
        Ok(Condition::sign(self.whole_product(&factors)?, Relation::AtLeast))
    }

    /// A + Bρ = 0 holds where A² = B²ρ², ρ is real, and −A/B has the sign of ρ.
    fn squared(&mut self, equation: &Rooted, root: &Root) -> Result<Cleared> {
        let (Rooted { plain: a, of_root: b }, evaluator) = (equation, &mut self.evaluator);
        let left = if b.is_zero(evaluator)? {
            a.clone()
        } else if a.is_zero(evaluator)? {
            b.times(&root.square, evaluator)?
        } else {
            let right = b.times(b, evaluator)?.times(&root.square, evaluator)?;
            a.times(a, evaluator)?.plus(right.negated(), evaluator)?
        };
        // Where B is not 0, the equation itself makes ρ² a square.
        let mut domain = Vec::new();
        if b.as_constant().is_none() || b.is_zero(evaluator)? {
            domain.push(Condition::sign(self.whole(root.square.clone())?, Relation::AtLeast));
        }
        let sign = Condition::sign(self.whole_product(&[a, b, &root.below])?, Relation::AtMost);
        Ok(Cleared { left: self.whole(left)?, domain, sign: Some(sign) })
    }

    /// A polynomial that is 0 at the same solutions of `equation` as `divisor`, which is C + Dρ.
    fn zeros_of(
        &mut self,
        divisor: Rooted,
        equation: &Rooted,
        root: Option<&Root>,
    ) -> Result<Bivariate> {
        let (Rooted { plain: c, of_root: d }, evaluator) = (divisor, &mut self.evaluator);
        let Rooted { plain: a, of_root: b } = equation;
        let has_root = !d.is_zero(evaluator)?;
        let zeros = match root.filter(|_| has_root) {
            None if c.is_zero(evaluator)? => return Err(quadsurd_cf::Error::DivisionByZero.into()),
            None => c,
            Some(root) if c.is_zero(evaluator)? => d.times(&root.square, evaluator)?,
            // ρ is −A/B at every solution.
            Some(_) if b.as_constant().is_some() && !b.is_zero(evaluator)? => {
                let second = d.times(a, evaluator)?.negated();
                c.times(b, evaluator)?.plus(second, evaluator)?
            }
            Some(_) => return Err(Error::TangledRoot),
        };
        self.whole(zeros)
    }
}

/// `left`, less the factors that it shares with a `divisor`, at whose zeros there is no solution.
fn without_factors_of(
    mut left: Bivariate,
    divisor: &Bivariate,
    limits: &Limits,
) -> Result<Bivariate> {
    while left.degree() > 0 && divisor.degree() > 0 {
        // The remainders grow with the product of the degrees.
        let degrees = f64::from(left.degree() * divisor.degree());
        REMAINDER.admit(
            degrees.powi(3),
            degrees * (left.digits() + divisor.digits() + 1.0),
            limits,
        )?;
        let common = left.gcd(divisor);
        if common.degree() == 0 {
            break;
        }
        left = left.exact_quotient(&common);
    }
    Ok(left)
}
