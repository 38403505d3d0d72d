//! A binary quadratic form from text.

use quadsurd_cf::internal::only_value;
use quadsurd_cf::{Evaluator, Surd};
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits, Number};
use quadsurd_syntax::{Expr, Node, Root, Tree, Wanted, parse};

use super::clear::integral;
use super::expander::Expander;
use crate::error::{Error, Result};

/// Reads a form: `2x^2 + xy + 3y^2`, `(2, 1, 3)`, `[2, 1, 3]`, `Qfb(2, 1, 3)` or
/// `Qfb(2x^2 + x + 3)`. It may have a name in front, as in `f(x, y) = …`.
///
/// A real surd stands for the primitive (a, b, c) of which it is the root (−b + √Δ)/2a. Two surds then
/// have equivalent forms just when a matrix of determinant 1 takes one to the other.
///
/// ```
/// use quadsurd_conic::{Limits, parse_form};
///
/// let form = |text| parse_form(text, &Limits::default()).map(|form| form.to_string());
/// assert_eq!(form("(2x + y)(x + y) - 2y^2")?, "(2, 3, -1)");
/// assert_eq!(form("(1 + √5)/2")?, "(1, -1, -1)");
/// # Ok::<(), quadsurd_conic::Error>(())
/// ```
pub fn parse_form(text: &str, limits: &Limits) -> Result<Form> {
    Ok(read_form(text, limits)?.form)
}

/// A form, and how its text gave it.
pub struct TypedForm {
    /// The form.
    pub form: Form,
    /// Whether it was given by its root.
    pub is_root: bool,
}

/// [`parse_form`], for a caller that tells a root from its form.
pub fn read_form(text: &str, limits: &Limits) -> Result<TypedForm> {
    let tree = parse(text, Wanted::Form, limits)?;
    if tree.plus_minus.is_some() {
        return Err(Error::TwoEquations);
    }
    if !tree.conditions.is_empty() {
        return Err(Error::NotForm);
    }
    let [a, b, c] = match &tree.root {
        Root::Triple(three) => {
            let [a, b, c] = three.each_ref().map(|expr| integer(&tree, expr, limits));
            [a?, b?, c?]
        }
        Root::Form { polynomial, is_reversed } => {
            let [a, b, c] = of_polynomial(&tree, polynomial, limits)?;
            if *is_reversed { [c, b, a] } else { [a, b, c] }
        }
        Root::Expression(expr) if tree.unknowns.len() == 2 => of_polynomial(&tree, expr, limits)?,
        Root::Expression(_) | Root::Fraction(_) if tree.unknowns.is_empty() => {
            of_root(&only_value(&tree, limits)?)?
        }
        _ => return Err(Error::NotForm),
    };
    let is_root = tree.unknowns.is_empty() && !matches!(tree.root, Root::Triple(_));
    Ok(TypedForm { form: Form::new(a, b, c)?, is_root })
}

fn integer(tree: &Tree, expr: &Expr, limits: &Limits) -> Result<Integer> {
    if let Node::Integer(n) = expr.node {
        return Ok(n.into());
    }
    let mut evaluator = Evaluator::new(tree, limits);
    let value = evaluator.value(expr)?;
    match evaluator.surd(value)?.to_integer() {
        Some(Number::Real(n)) => Ok(n),
        _ => Err(Error::NotForm),
    }
}

/// With one unknown, the other has been set to 1.
fn of_polynomial(tree: &Tree, expr: &Expr, limits: &Limits) -> Result<[Integer; 3]> {
    let monomials = match tree.unknowns.len() {
        1 => [[2, 0], [1, 0], [0, 0]],
        2 => [[2, 0], [1, 1], [0, 2]],
        _ => return Err(Error::NotForm),
    };
    let terms = Expander::new(tree, Evaluator::new(tree, limits)).difference(expr, None)?;
    match integral(&terms) {
        Ok((form, scale))
            if scale == 1 && terms.iter().all(|(powers, _)| monomials.contains(powers)) =>
        {
            Ok(monomials.map(|powers| form.coefficient(powers)))
        }
        _ => Err(Error::NotForm),
    }
}

fn of_root(root: &Surd) -> Result<[Integer; 3]> {
    let polynomial = root.minimal_polynomial();
    let [Number::Real(c), Number::Real(b), Number::Real(a)] = polynomial.coefficients() else {
        return Err(Error::NotForm);
    };
    let sign = if *root > root.conjugate() { 1 } else { -1 };
    Ok([a, b, c].map(|n| n.clone() * sign))
}
