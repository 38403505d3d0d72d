//! Why there is no solution, in terms that a student can check.

mod cause;
mod conditions;
mod pell;
mod words;

use std::fmt;

use quadsurd_form::Form;
use quadsurd_ring::Integer;
#[cfg(feature = "serde")]
use quadsurd_ring::json::optional_text;
use quadsurd_syntax::internal::{Formula, Words};

use crate::answer::Answer;
use crate::error::Result;
use crate::solve::Obstruction;
pub(super) use cause::roots;
use cause::{Cause, share_a_modulus};

/// Why there is no solution. It prints as its text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Reason {
    /// The kind of argument.
    pub kind: ReasonKind,
    /// The argument with this equation's numbers, of which long ones are cut short.
    pub text: String,
    /// A modulus under which the equation as it prints has no solution, for that kind. A ± lacks it
    /// if one sign has no real solution, and no small modulus rules that out too.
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

impl Reason {
    fn new(cause: Cause, names: &[Formula]) -> Self {
        let (kind, text) = (cause.kind(), cause.words(names).to_string());
        let (modulus, forms) = match cause {
            Cause::Local(Obstruction::Modulus(modulus)) => (Some(modulus), Vec::new()),
            Cause::Classes(classes) => (None, classes.tried.forms),
            _ => (None, Vec::new()),
        };
        Self { kind, text, modulus, forms }
    }

    /// One reason for the one or two `signs` of an equation. It is of the later kind.
    fn of_each(causes: Vec<Cause>, signs: impl FnOnce() -> [Words; 2], names: &[Formula]) -> Self {
        let mut reasons = causes.into_iter().map(|cause| Self::new(cause, names));
        let first = reasons.next().expect("a problem has an equation");
        let Some(second) = reasons.find(|second| *second != first) else { return first };
        let (kind, [one, other]) = (first.kind.max(second.kind), signs());
        let text = format!("for {one}, {first}; for {other}, {second}");
        let modulus = first.modulus.zip(second.modulus).map(|(one, other)| one.lcm(&other));
        Self { kind, text, modulus, forms: [first.forms, second.forms].concat() }
    }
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
    pub fn reason(&self) -> Result<Option<Reason>> {
        if self.count()? != Some(Integer::ZERO) {
            return Ok(None);
        }
        let (problem, names) = (self.problem(), self.problem().unknowns());
        let because = |cause| Ok(Some(Reason::new(cause, &names)));
        match self.count_of_all()? {
            Some(count) if count == 0 => {}
            Some(count) if count <= self.skipped => return because(Cause::Ended(count)),
            _ => return because(Cause::NotAsked),
        }
        if problem.implied().iter().any(|condition| condition.as_constant() == Some(false)) {
            return because(Cause::NeverNegative);
        }
        let mut causes = Vec::new();
        for number in 0..self.solved().len() {
            let Some(cause) = self.blame_equation(number)? else {
                return because(self.blame_conditions()?);
            };
            causes.push(cause);
        }
        share_a_modulus(&mut causes, problem.conics(), self.limits())?;
        if causes.len() > 1
            && let Some(printed) = problem.both_signs()
        {
            causes.iter_mut().zip(&printed.multiples).for_each(|(cause, k)| cause.multiply(k));
        }
        Ok(Some(Reason::of_each(causes, || ["one sign", "the other"].map(Words::from), &names)))
    }
}
