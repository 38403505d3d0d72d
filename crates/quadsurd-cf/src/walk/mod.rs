//! Producing terms one at a time, and finding where they repeat.

mod hurwitz;
mod rational;
mod real;
mod search;
mod short_hurwitz;
mod start;

use quadsurd_ring::{Limits, Magnitude, Ring, Stage};

use crate::estimate::admit_terms;
use crate::store::Stored;
use crate::term::Term;
use crate::{Error, Shape, Surd};
use hurwitz::HurwitzWalk;
pub(crate) use real::RealWalk;
use search::{REPORTED_STEPS, Search, allowance};
use start::Start;

/// A position in an expansion.
#[derive(Clone, Debug)]
pub(crate) enum Walk {
    Stored(Stored, usize),
    Real(RealWalk),
    Hurwitz(Box<HurwitzWalk>),
}

impl Walk {
    /// By floor. `x` is real.
    pub(crate) fn floor(x: &Surd) -> Self {
        if let Some(d) = x.d.re.to_i64().filter(|_| x.a.is_zero() && x.b.re == 1) {
            return Self::Real(RealWalk::of_root(d));
        }
        match x.b.is_zero() {
            true => Self::Stored(rational::expand(&x.a.re), 0),
            false => Self::Real(RealWalk::new(Start::new(x), &x.d.re)),
        }
    }

    pub(crate) fn hurwitz(x: &Surd) -> Self {
        Self::Hurwitz(Box::new(HurwitzWalk::new(Start::new(x), x.d.clone())))
    }

    pub(crate) fn is_gaussian(&self) -> bool {
        match self {
            Self::Stored(stored, _) => stored.terms.is_gaussian(),
            Self::Real(_) => false,
            Self::Hurwitz(_) => true,
        }
    }

    /// The time of a step, in steps on machine words.
    pub(crate) fn step_cost(&self) -> u64 {
        match self {
            Self::Stored(..) => 1,
            Self::Real(walk) => walk.step_cost(),
            Self::Hurwitz(walk) => walk.step_cost(),
        }
    }

    /// The terms that `limits` lets a search take from here.
    pub(crate) fn allowance(&self, limits: &Limits) -> u64 {
        allowance(limits.max_period, self.step_cost())
    }

    /// Moves past `count` terms, or all that are left, and says how many.
    pub(crate) fn pass(&mut self, count: u64, limits: &Limits) -> Result<u64, Error> {
        let batch = (REPORTED_STEPS / self.step_cost()).max(1);
        let mut passed = 0;
        while passed < count {
            if passed > 0 {
                admit_terms(self, Magnitude::new(count as f64), limits)?;
                limits.report(Stage::Searching, passed, count)?;
            }
            let wanted = batch.min(count - passed);
            let found = self.by_ref().take(wanted as usize).count() as u64;
            passed += found;
            if found < wanted {
                break;
            }
        }
        Ok(passed)
    }

    /// The shape of the expansion that starts here, if its period has at most `bound` terms.
    /// The search may give up on a preperiod that is far longer than that.
    pub(crate) fn shape(&self, bound: u64, limits: &Limits) -> Result<Option<Shape>, Error> {
        let search = Search { bound, limits, step_cost: self.step_cost(), long_words: 0 };
        match self {
            Self::Stored(stored, _) => Ok(Some(stored.shape())),
            Self::Real(walk) => walk.clone().shape(search),
            Self::Hurwitz(walk) => walk.shape(search),
        }
    }
}

impl Iterator for Walk {
    type Item = Term;

    #[inline]
    fn next(&mut self) -> Option<Term> {
        match self {
            Self::Stored(stored, position) => {
                let term;
                (term, *position) = stored.step(*position)?;
                Some(term)
            }
            Self::Real(walk) => Some(walk.step()),
            Self::Hurwitz(walk) => walk.step(),
        }
    }
}
