//! The public ways from text to a value.

use std::str::FromStr;

use quadsurd_ring::{Integer, Limits, Number, Rational};
use quadsurd_syntax::{Root, Tree, Wanted, parse};

use crate::{ContinuedFraction, Error, Evaluator, Expansion, Surd};

/// Up to 19 digits and any minus, and nothing else: what lists of inputs mostly hold.
pub(crate) fn plain_word(text: &str, limits: &Limits) -> Option<i128> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_plain = digits.len() <= 19 && digits.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_plain && limits.max_expression_digits >= 20)
}

/// Such a word, its root, or the quotient of two.
fn plain_value(text: &str, limits: &Limits) -> Option<Surd> {
    if let Some(call) = text.strip_prefix("sqrt(") {
        let radicand = plain_word(call.strip_suffix(')')?, limits)?;
        return (limits.max_nesting > 0).then(|| Surd::sqrt_of(radicand));
    }
    let (p, q) = text.split_once('/').unwrap_or((text, "1"));
    let (p, q) = (plain_word(p, limits)?, plain_word(q, limits)?);
    (q != 0).then(|| Rational::from((p, q)).into())
}

/// The value of the whole `tree`, and its value with the lower signs if it has a ±.
fn values(tree: &Tree, limits: &Limits) -> Result<(Surd, Option<Surd>), Error> {
    let value = |mut evaluator: Evaluator| match &tree.root {
        Root::Expression(expr) | Root::Field(expr) | Root::Ring(expr) => {
            evaluator.value(expr).and_then(|x| evaluator.surd(x))
        }
        Root::Fraction(list) => evaluator.fraction(list, true)?.value(limits),
        _ => Err(tree.error(0, "expected a value").into()),
    };
    let upper = value(Evaluator::new(tree, limits))?;
    let lower = tree.plus_minus.map(|_| value(Evaluator::new(tree, limits).with_lower_signs()));
    Ok((upper, lower.transpose()?))
}

/// The value of the whole `tree`, which must have no ±.
pub fn only_value(tree: &Tree, limits: &Limits) -> Result<Surd, Error> {
    match values(tree, limits)? {
        (only, None) => Ok(only),
        (upper, Some(lower)) => Err(two_values(tree, &upper, &lower)),
    }
}

fn two_values(tree: &Tree, upper: &Surd, lower: &Surd) -> Error {
    /// Longer values would bury the message.
    const SHOWN_DIGITS: f64 = 100.0;
    let is_short = upper.digits().max(lower.digits()) < SHOWN_DIGITS;
    let choice = if is_short { format!("{upper} or {lower}") } else { "+ or -".into() };
    tree.error(tree.plus_minus.unwrap_or(0), format!("± gives two values; choose {choice}")).into()
}

pub(crate) fn real_integer(x: &Surd) -> Option<Integer> {
    if let Some(Number::Real(n)) = x.to_integer() { Some(n) } else { None }
}

/// Reads an expression where an integer is wanted, so commas may group its thousands.
/// `None` if its value is no integer.
///
/// ```
/// let n = quadsurd_cf::parse_integer("1,000^2 + 1", &Default::default())?;
/// assert_eq!(n, Some(1_000_001.into()));
/// # Ok::<(), quadsurd_cf::Error>(())
/// ```
pub fn parse_integer(text: &str, limits: &Limits) -> Result<Option<Integer>, Error> {
    if let Some(n) = plain_word(text, limits) {
        return Ok(Some(n.into()));
    }
    Ok(real_integer(&only_value(&parse(text, Wanted::Integer, limits)?, limits)?))
}

/// [`parse_integer`], which also takes ±N, and says whether both signs were meant.
pub fn parse_signs(text: &str, limits: &Limits) -> Result<Option<(Integer, bool)>, Error> {
    let tree = parse(text, Wanted::Integer, limits)?;
    match values(&tree, limits)? {
        (upper, Some(lower)) if lower != -&upper => Err(two_values(&tree, &upper, &lower)),
        (upper, lower) => Ok(real_integer(&upper).map(|n| (n, lower.is_some()))),
    }
}

impl Expansion {
    /// Reads an expression or a continued fraction. `str::parse` does so under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        if let Some(x) = plain_value(text, limits) {
            return Ok(x.into());
        }
        let tree = parse(text, Wanted::Value, limits)?;
        Ok(match &tree.root {
            Root::Fraction(list) if tree.plus_minus.is_none() => {
                Evaluator::new(&tree, limits).fraction(list, true)?.into()
            }
            _ => only_value(&tree, limits)?.into(),
        })
    }
}

impl FromStr for Expansion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

impl Surd {
    /// Reads an expression, or a continued fraction for its value. `str::parse` does so under the
    /// default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        if let Some(x) = plain_value(text, limits) {
            return Ok(x);
        }
        only_value(&parse(text, Wanted::Value, limits)?, limits)
    }
}

impl FromStr for Surd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

impl ContinuedFraction {
    /// Reads any [`Notation`](crate::Notation). `str::parse` does the same under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        let tree = parse(text, Wanted::Fraction, limits)?;
        match (&tree.root, tree.plus_minus) {
            (Root::Fraction(list), None) => Evaluator::new(&tree, limits).fraction(list, true),
            (_, sign) => {
                Err(tree.error(sign.unwrap_or(0), "± gives two values; choose + or -").into())
            }
        }
    }
}

impl FromStr for ContinuedFraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}
