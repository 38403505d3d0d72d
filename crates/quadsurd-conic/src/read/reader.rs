//! A problem from its syntax tree.

use quadsurd_cf::{Evaluator, Surd};
use quadsurd_ring::{Integer, Limits, Number, Rational};
use quadsurd_syntax::{self as syntax, Expr, Node, Relation, Root, Tree};

use super::clear::{Cleared, inside_bars, integral};
use super::condition::Condition;
use super::expander::Expander;
use super::problem::{Clearing, Equations, Problem};
use crate::algebra::{Bivariate, Powers, Quadratic};
use crate::conic::Conic;
use crate::error::{Error, Result};

pub(crate) struct Reader<'a> {
    tree: &'a Tree<'a>,
    limits: &'a Limits,
}

fn coefficients(left: &Bivariate) -> Result<[Integer; 6]> {
    left.to_conic().ok_or(Error::Text(quadsurd_cf::Error::HighDegree))
}

fn quadratic([a, _, _, d, _, f]: [Integer; 6]) -> Quadratic {
    [f, d, a]
}

/// The polynomial of an equation. A degree that is too high is named before any other fault.
fn polynomial(terms: &[(Powers, Surd)]) -> Result<(Bivariate, Integer)> {
    if terms.iter().any(|([i, j], _)| i + j > 2) {
        return Err(quadsurd_cf::Error::HighDegree.into());
    }
    integral(terms)
}

impl<'a> Reader<'a> {
    pub(crate) fn new(tree: &'a Tree<'a>, limits: &'a Limits) -> Result<Self> {
        if tree.unknowns.len() > 2 {
            let names: Vec<String> = tree.unknowns.iter().map(ToString::to_string).collect();
            return Err(Error::TooManyUnknowns(names.join(", ")));
        }
        Ok(Self { tree, limits })
    }

    fn expander(&self, has_lower_signs: bool) -> Expander<'a> {
        let evaluator = Evaluator::new(self.tree, self.limits);
        Expander::new(
            self.tree,
            if has_lower_signs { evaluator.with_lower_signs() } else { evaluator },
        )
    }

    /// Whether to read ± as −, for each reading that the text has.
    fn signs(&self) -> &'static [bool] {
        if self.tree.plus_minus.is_some() { &[false, true] } else { &[false] }
    }

    fn sides(&self) -> Result<(&'a Expr, Option<&'a Expr>)> {
        match &self.tree.root {
            Root::Expression(left) => Ok((left, None)),
            Root::Equation { left, right } => Ok((left, Some(right))),
            _ => Err(Error::Text(self.tree.error(0, "expected an equation").into())),
        }
    }

    /// A bare polynomial equation in two unknowns, under each choice of its signs.
    pub(crate) fn conics(&self) -> Result<Vec<Conic>> {
        if !self.tree.conditions.is_empty() || matches!(self.tree.root, Root::Congruence { .. }) {
            return Err(Error::NotBare);
        }
        let (left, right) = self.sides()?;
        let mut conics = Vec::new();
        for &is_lower in self.signs() {
            let terms = self.expander(is_lower).difference(left, right)?;
            let has_high_degree = terms.iter().any(|([i, j], _)| i + j > 2);
            if self.tree.unknowns.len() < 2 && !has_high_degree {
                return Err(Error::TooFewUnknowns);
            }
            conics.push(self.conic(&polynomial(&terms)?.0)?);
        }
        Ok(conics)
    }

    fn conic(&self, left: &Bivariate) -> Result<Conic> {
        let mut conic = Conic::new(coefficients(left)?)?;
        if let [x, y] = &self.tree.unknowns[..] {
            conic.names = [x.clone(), y.clone()];
        }
        Ok(conic)
    }

    pub(super) fn problem(&self) -> Result<Problem> {
        if self.tree.unknowns.is_empty() {
            return Err(Error::NoUnknown);
        }
        let names = self.tree.unknowns.iter().map(ToString::to_string).collect();
        let mut problem = match &self.tree.root {
            Root::Congruence { left, right, modulus } => {
                Problem::new(self.congruence(left, right, modulus)?, names)
            }
            _ => self.equation(names)?,
        };
        let mut conditions = Vec::new();
        for typed in &self.tree.conditions {
            conditions.extend(self.conditions(typed)?);
        }
        problem.require(conditions);
        Ok(problem)
    }

    fn equation(&self, names: Vec<String>) -> Result<Problem> {
        let (left, right) = self.sides()?;
        let sides = [Some(left), right];
        let mut expander = self.expander(false).clearing();
        let Cleared { left, domain, mut sign } = expander.clear(sides, false, self.limits)?;
        let mut conics = vec![self.conic(&left)?];
        let clearing = Clearing {
            has_denominators: domain.iter().any(|condition| {
                matches!(condition, Condition::Sign { relation: Relation::Unequal, .. })
            }),
            has_root: sign.is_some(),
            conditions: 0,
        };

        if expander.double_signs > 0 || self.tree.plus_minus.is_some() {
            let lower = self.expander(true).clearing().clear(sides, true, self.limits)?;
            let second = self.conic(&lower.left)?;
            let is_same_curve = second == conics[0];
            let is_opposite = is_same_curve && are_opposite(&sign, &lower.sign);
            let differs = !is_same_curve || sign != lower.sign;
            if lower.domain != domain
                || lower.sign != sign && !is_opposite
                || differs && expander.double_signs > 1
            {
                return Err(Error::TwoEquations);
            }
            // As in y = ±√x, where the root may have either sign.
            sign = sign.filter(|_| !is_opposite);
            conics.extend((!is_same_curve).then_some(second));
        }

        let equations = match names.len() {
            1 => Equations::Roots(conics.into_iter().map(|c| quadratic(c.coefficients)).collect()),
            _ => Equations::Curves(conics),
        };
        let mut problem = Problem::new(equations, names);
        problem.require(domain.into_iter().chain(sign));
        problem.clearing = Clearing { conditions: problem.conditions.len(), ..clearing };
        Ok(problem)
    }

    fn congruence(&self, left: &Expr, right: &Expr, modulus: &Expr) -> Result<Equations> {
        if self.tree.unknowns.len() > 1 {
            return Err(Error::CongruenceInTwo);
        }
        let why = "the modulus must be a positive integer";
        let modulus = match self.integer(modulus, why)? {
            n if n > 0 => n,
            _ => return Err(self.error(modulus, why)),
        };
        let mut sides: Vec<Quadratic> = Vec::new();
        for &is_lower in self.signs() {
            let terms = self.expander(is_lower).difference(left, Some(right))?;
            let (numerators, denominator) = polynomial(&terms)?;
            if denominator.gcd(&modulus) != 1 {
                return Err(quadsurd_ring::Error::NotInvertible.into());
            }
            sides.push(quadratic(coefficients(&numerators)?));
        }
        if let [upper, lower] = &sides[..] {
            if upper[1..] != lower[1..] {
                return Err(Error::TwoEquations);
            }
            // Otherwise the two have no solution in common.
            if upper[0].is_congruent(&lower[0], &modulus) {
                sides.pop();
            }
        }
        Ok(Equations::Congruence { sides, modulus })
    }

    /// The value of a part that must be one integer.
    fn integer(&self, expr: &Expr, refusal: &str) -> Result<Integer> {
        let mut expander = self.expander(false);
        let value = expander.known(expr, refusal)?;
        match expander.evaluator.surd(value)?.to_integer() {
            Some(Number::Real(n)) if expander.double_signs == 0 => Ok(n),
            _ => Err(self.error(expr, refusal)),
        }
    }

    fn error(&self, expr: &Expr, message: &str) -> Error {
        Error::Text(self.tree.error(expr.span.start, message).into())
    }

    fn conditions(&self, typed: &syntax::Condition) -> Result<Vec<Condition>> {
        const COPRIME: &str =
            "only gcd(x, y) = 1 is solved; for a gcd of 6, write 6u for x and 6v for y";
        match typed {
            syntax::Condition::Comparison { left, relation, right } => {
                self.comparison(left, *relation, right)
            }
            syntax::Condition::Gcd { first, second, value } => {
                let is_of_both = matches!(
                    (&first.node, &second.node),
                    (Node::Unknown(i), Node::Unknown(j)) if i != j
                );
                if !is_of_both || self.integer(value, COPRIME)? != 1 {
                    return Err(self.error(if is_of_both { value } else { first }, COPRIME));
                }
                Ok(vec![Condition::Coprime])
            }
            _ => Err(Error::NotBare),
        }
    }

    fn comparison(&self, left: &Expr, relation: Relation, right: &Expr) -> Result<Vec<Condition>> {
        match (inside_bars(left), inside_bars(right)) {
            (Some(inside), None) => return self.comparison_of_size(inside, relation, right),
            (None, Some(inside)) => {
                return self.comparison_of_size(inside, relation.reversed(), left);
            }
            _ => {}
        }
        let mut conditions = Vec::new();
        for &is_lower in self.signs() {
            let terms = self.expander(is_lower).difference(left, Some(right))?;
            conditions.push(self.linear(terms, relation, left)?);
        }
        conditions.dedup();
        if conditions.len() > 1 && relation != Relation::Unequal {
            return Err(self.error(left, "± in an inequality has two readings; write each bound"));
        }
        Ok(conditions)
    }

    /// That `terms` compare so with 0. They were typed from `at` on.
    fn linear(
        &self,
        mut terms: Vec<(Powers, Surd)>,
        relation: Relation,
        at: &Expr,
    ) -> Result<Condition> {
        if relation != Relation::Unequal && terms.iter().any(|([i, j], _)| i + j > 1) {
            return Err(self.error(at, "an inequality must be linear, as in 3x + y < 100"));
        }
        let whole = |terms: &[(Powers, Surd)]| {
            integral(terms)
                .map_err(|_| self.error(at, "in a condition, only the constant may be irrational"))
        };
        // Against integers, an irrational bound is as good as any other with the same floor.
        let is_irrational =
            |term: &(Powers, Surd)| term.0 == [0, 0] && term.1.to_rational().is_none();
        let Some(place) = terms.iter().position(is_irrational) else {
            return Ok(Condition::sign(whole(&terms)?.0, relation));
        };
        let bound = terms.remove(place).1;
        let (unknowns, scale) = whole(&terms)?;
        let floor = (bound * Rational::from(scale)).floor().ok_or(Error::Irrational)?;
        let (relation, constant) = match relation {
            Relation::Less | Relation::AtMost => (Relation::AtMost, floor + 1),
            Relation::Greater | Relation::AtLeast => (Relation::AtLeast, floor),
            Relation::Unequal => return Ok(Condition::sign(Bivariate::constant(1), relation)),
        };
        Ok(Condition::sign(unknowns.plus(&Bivariate::constant(constant)), relation))
    }

    /// That |`inside`| compares so with `bound`.
    fn comparison_of_size(
        &self,
        inside: &Expr,
        relation: Relation,
        bound: &Expr,
    ) -> Result<Vec<Condition>> {
        let mut expander = self.expander(false);
        let mut less_bound = |is_negated: bool| {
            let inside = expander.expand(inside)?;
            let bound = expander.expand(bound)?.negated();
            let sum = expander.add(if is_negated { inside.negated() } else { inside }, bound)?;
            sum.above.plain.into_terms(&mut expander.evaluator)
        };
        let [upper, lower] = [less_bound(false)?, less_bound(true)?];
        if expander.double_signs > 0 {
            return Err(self.error(inside, "± in an inequality has two readings; write each bound"));
        }
        if matches!(relation, Relation::Less | Relation::AtMost) {
            return [upper, lower]
                .map(|terms| self.linear(terms, relation, inside))
                .into_iter()
                .collect();
        }
        // |L| > c ≥ 0 just when (L − c)(−L − c) < 0.
        let why = "a lower bound on an absolute value must be an integer that is not negative";
        if self.integer(bound, why)? < 0 {
            return Err(self.error(bound, why));
        }
        self.linear(upper.clone(), relation, inside)?;
        let product = integral(&upper)?.0.times(&integral(&lower)?.0);
        Ok(vec![Condition::sign(product, relation.reversed())])
    }
}

/// Whether the two ask the same polynomial for opposite signs, so that one of them always holds.
fn are_opposite(first: &Option<Condition>, second: &Option<Condition>) -> bool {
    let Some(Condition::Sign { left, relation }) = first.clone() else { return false };
    *second == Some(Condition::Sign { left, relation: relation.reversed() })
}
