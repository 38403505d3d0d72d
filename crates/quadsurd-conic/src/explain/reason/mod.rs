//! Why there is no solution, in terms that a student can check.

mod conditions;
mod curve;
mod pell;

use std::fmt;

use quadsurd_cf::Surd;
use quadsurd_form::Form;
#[cfg(feature = "serde")]
use quadsurd_ring::json::optional_text;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits};

use crate::algebra::discriminant;
use crate::algebra::{Quadratic, whole_roots};
use crate::answer::Answer;
use crate::error::Error;
use crate::explain::working::{abridged, counted, listed};
use crate::read::Equations;
use crate::solve::{Obstruction, Record, Roots, roots_at};

/// Why there is no solution. It prints as its text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Reason {
    /// The kind of argument.
    pub kind: ReasonKind,
    /// The argument with this equation's numbers, of which long ones are cut short.
    pub text: String,
    /// A modulus under which there is no solution, for that kind. It need not rule out a sign of
    /// a ± that has no real solution.
    #[cfg_attr(feature = "serde", serde(with = "optional_text"))]
    pub modulus: Option<Integer>,
    /// The first few of the classes that were tried, each by a form in it.
    pub forms: Vec<Form>,
}

/// A kind of argument that there is no solution. It prints as JSON has it: `no_real_points`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ReasonKind {
    /// There is not even a real solution.
    NoRealPoints,
    /// There is none modulo some number.
    Modulus,
    /// The left side factors, and its roots or the divisors of a constant give no integer.
    Factors,
    /// A solution would lie in one of some classes of forms, and none has one.
    Classes,
    /// No solution of the equation meets the conditions, or is among those asked for.
    Condition,
}

impl fmt::Display for ReasonKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NoRealPoints => "no_real_points",
            Self::Modulus => "modulus",
            Self::Factors => "factors",
            Self::Classes => "classes",
            Self::Condition => "condition",
        })
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl From<Obstruction> for Reason {
    fn from(obstruction: Obstruction) -> Self {
        match obstruction {
            Obstruction::NoRealPoints => Self::no_real_points(),
            Obstruction::Modulus(modulus) => Self::modulus(modulus),
        }
    }
}

impl Reason {
    fn new(kind: ReasonKind, text: String) -> Self {
        Self { kind, text: abridged(&text), modulus: None, forms: Vec::new() }
    }

    fn no_real_points() -> Self {
        Self::new(ReasonKind::NoRealPoints, "there is not even a real one".into())
    }

    fn modulus(modulus: Integer) -> Self {
        let text = format!("there is none modulo {modulus}");
        Self { modulus: Some(modulus), ..Self::new(ReasonKind::Modulus, text) }
    }

    /// One reason for one or two equations, each of which has a name. It is of the later kind.
    fn of_each(mut reasons: Vec<(String, Self)>) -> Self {
        let (second_name, second) = reasons.pop().expect("a problem has an equation");
        let Some((first_name, first)) = reasons.pop().filter(|first| first.1 != second) else {
            return second;
        };
        let text = format!("for {first_name}, {first}; for {second_name}, {second}");
        let moduli = first.modulus.into_iter().chain(second.modulus).reduce(|m, n| m.lcm(&n));
        let reason = Self::new(first.kind.max(second.kind), text);
        Self {
            modulus: moduli.filter(|_| reason.kind == ReasonKind::Modulus),
            forms: [first.forms, second.forms].concat(),
            ..reason
        }
    }
}

/// The roots of `f`, real or not. A constant has none.
pub(crate) fn roots([c, b, a]: &Quadratic) -> Vec<Surd> {
    if *a == 0 {
        return (*b != 0).then(|| Surd::new((-c.clone(), b), 0, 0)).into_iter().collect();
    }
    let (twice, discriminant) = (Integer::from(a * 2u32), discriminant(a, b, c));
    let root =
        |sign: i32| Surd::new((-b.clone(), &twice), (sign, twice.clone().abs()), &discriminant);
    let mut roots = vec![root(-1), root(1)];
    roots.dedup();
    roots
}

/// The roots of `f`, as what an integer would have to be.
fn not_integers(f: &Quadratic) -> String {
    let roots: Vec<String> = roots(f).iter().map(Surd::to_string).collect();
    format!("{}, which is no integer", listed(&roots, "or"))
}

fn of_roots(f: &Quadratic, name: &str) -> Option<Reason> {
    if !whole_roots(f).is_empty() {
        return None;
    }
    if !roots(f).iter().any(Surd::is_real) {
        return Some(Reason::no_real_points());
    }
    Some(Reason::new(ReasonKind::Factors, format!("{name} would be {}", not_integers(f))))
}

/// A divisor of `modulus` under which `f` has no root.
fn of_congruence(
    f: &Quadratic,
    modulus: &Integer,
    roots: &Roots,
    limits: &Limits,
) -> Result<Option<Reason>, Error> {
    if f[2].is_divisible(modulus) {
        let common = Integer::from(f[1].gcd_ref(modulus));
        return Ok((!f[0].is_divisible(&common)).then(|| Reason::modulus(common)));
    }
    let mut failing = Vec::new();
    for (p, exponent) in roots.primes.iter().cloned() {
        let mut fails = |power: &Integer| {
            let power = power.clone().clamp(&0, &exponent).to_u32_wrapping();
            Ok(roots_at(f, &p, power, limits)?.values().is_empty())
        };
        if fails(&exponent.into())? {
            let least = crate::algebra::first_where(1.into(), &mut fails)?;
            failing.push(Integer::clone(&p).pow(least.to_u32_wrapping()));
        }
    }
    Ok(failing.into_iter().min().map(Reason::modulus))
}

impl Answer {
    /// Why it has no solution, or `None` if it has one.
    ///
    /// ```
    /// use quadsurd_conic::{Limits, Problem};
    ///
    /// let answer = "x^2 - 3y^2 = 2".parse::<Problem>()?.solve(&Limits::default())?;
    /// assert_eq!(answer.reason()?.unwrap().text, "there is none modulo 3");
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn reason(&self) -> Result<Option<Reason>, Error> {
        if self.count()? != Some(Integer::ZERO) {
            return Ok(None);
        }
        let problem = self.problem();
        match self.count_of_all()? {
            Some(count) if count == 0 => {}
            Some(count) if count <= self.skipped => {
                let text =
                    format!("the list ends after {}", counted(count, "solution", "solutions"));
                return Ok(Some(Reason::new(ReasonKind::Condition, text)));
            }
            _ => return Ok(Some(Reason::new(ReasonKind::Condition, "none was asked for".into()))),
        }
        let implied = &problem.conditions[..problem.clearing.conditions];
        if implied.iter().any(|condition| condition.as_constant() == Some(false)) {
            let text = "a square root or an absolute value is never negative";
            return Ok(Some(Reason::new(ReasonKind::NoRealPoints, text.into())));
        }
        let mut reasons = Vec::new();
        for (number, name) in ["one sign", "the other"].iter().enumerate().take(self.solved().len())
        {
            let Some(reason) = self.blame_equation(number)? else {
                return self.blame_conditions().map(Some);
            };
            reasons.push((name.to_string(), reason));
        }
        Ok(Some(Reason::of_each(reasons)))
    }

    /// Why equation `number` has no solution at all, if that is so and is quick to tell.
    pub(crate) fn blame_equation(&self, number: usize) -> Result<Option<Reason>, Error> {
        let (problem, limits) = (self.problem(), self.limits());
        let solved = &self.solved()[number];
        let conic = match (&problem.equations, &*solved.record) {
            (Equations::Congruence { sides, modulus }, Record::Congruence(roots)) => {
                return of_congruence(&sides[number], modulus, roots, limits);
            }
            (Equations::Roots(sides) | Equations::Congruence { sides, .. }, _) => {
                return Ok(of_roots(&sides[number], &problem.names[0]));
            }
            (Equations::Curves(conics), _) => &conics[number],
        };
        if solved.family_total() > 0 {
            return Ok(None);
        }
        if let Some(obstruction) = Obstruction::at_a_glance(conic, limits)? {
            return Ok(Some(obstruction.into()));
        }
        let empty = self
            .whole_equations()?
            .map(|whole| &whole[number])
            .filter(|whole| whole.family_total() == 0);
        empty.map(|whole| curve::of_empty(conic, whole, &problem.names)).transpose()
    }

    /// The roots of an equation in one unknown that are no integers, as far as they meet its conditions.
    pub fn other_roots(&self) -> Vec<Surd> {
        let Equations::Roots(sides) = &self.problem().equations else { return Vec::new() };
        let conditions = &self.problem().conditions;
        let mut others: Vec<Surd> = Vec::new();
        for root in sides.iter().flat_map(roots) {
            let is_integer = root.is_real() && root.to_integer().is_some();
            if !is_integer
                && !others.contains(&root)
                && conditions.iter().all(|each| each.holds_at(&root))
            {
                others.push(root);
            }
        }
        others
    }
}
