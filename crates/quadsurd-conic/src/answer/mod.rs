//! The solutions of a problem: counted, summed, listed, or picked by their number.

mod base;
mod extent;
mod families;
mod list;
mod restrict;
mod run;
mod runs;
mod sieve;

use std::fmt;
use std::sync::{Arc, OnceLock};

#[cfg(feature = "serde")]
use quadsurd_ring::json::optional_text;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Residue};

use crate::error::Error;
use crate::problem::Problem;
pub(crate) use base::Base;
pub use extent::Extent;
pub use families::Scene;
use runs::Runs;

/// The solutions of a [`Problem`] in order, or a stretch of them. Clones share the work.
///
/// ```
/// use quadsurd_conic::{Limits, Problem, Region};
/// use quadsurd_ring::Residue;
///
/// let problem: Problem = "n(n+1)/2 = m^2".parse()?;
/// let answer = problem.in_region(Region::Positive).solve(&Limits::default())?;
/// assert_eq!(answer.count()?, None);
/// assert_eq!(answer.first(3).total(None)?.sum_y, Some((1 + 8 + 49).into()));
///
/// let far = answer.nth(10u64.pow(18));
/// assert_eq!(far.sizes()?[0][0].digits, 765_551_370_675_726_156u64);
/// assert_eq!(far.residues(&Residue::zero(10)?)?.len(), 1);
/// # Ok::<(), quadsurd_conic::Error>(())
/// ```
#[derive(Clone)]
pub struct Answer {
    pub(crate) shared: Arc<Shared>,
    /// How many solutions come before the stretch, and the most that it has.
    pub(crate) skipped: Integer,
    most: Option<Integer>,
}

pub(crate) struct Shared {
    pub(crate) problem: Problem,
    /// One for each equation.
    pub(crate) bases: Vec<Base>,
    /// Whether the bases have every solution of the problem, and not only the first.
    is_complete: bool,
    pub(crate) limits: Limits,
    runs: OnceLock<Runs>,
    ranked: OnceLock<Runs>,
    /// The complete sets of the equations, if they are quick to find.
    whole: OnceLock<Option<Vec<Base>>>,
}

/// How many solutions there are, and their sums. Each is `None` if they are infinitely many.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Total {
    /// How many.
    #[cfg_attr(feature = "serde", serde(with = "optional_text"))]
    pub count: Option<Integer>,
    /// The sum of their x.
    #[cfg_attr(feature = "serde", serde(with = "optional_text"))]
    pub sum_x: Option<Integer>,
    /// The sum of their y.
    #[cfg_attr(feature = "serde", serde(with = "optional_text", default))]
    pub sum_y: Option<Integer>,
}

/// The value in `cell`, which is made outside its lock: a thread that waits for rayon runs other jobs.
fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Answer {
    pub(crate) fn new(
        problem: Problem,
        bases: Vec<Base>,
        is_complete: bool,
        limits: &Limits,
    ) -> Self {
        let (runs, ranked, whole) = Default::default();
        let shared =
            Shared { problem, bases, is_complete, limits: limits.clone(), runs, ranked, whole };
        Self { shared: shared.into(), skipped: Integer::new(), most: None }
    }

    /// The problem that it answers.
    pub fn problem(&self) -> &Problem {
        &self.shared.problem
    }

    /// All the solutions of its problem, if they were found on the way to its own.
    pub fn whole(&self) -> Option<Self> {
        self.shared.is_complete.then(|| self.uncut())
    }

    /// Its first `count` solutions, or all if they are fewer.
    #[must_use]
    pub fn first(&self, count: impl Into<Integer>) -> Self {
        let most = self.most.iter().cloned().fold(count.into().max(Integer::ZERO), Ord::min);
        Self { most: Some(most), ..self.clone() }
    }

    /// Its solution `number`, from 1, or none if they are fewer. That takes O(log `number`) steps to reach.
    #[must_use]
    pub fn nth(&self, number: impl Into<Integer>) -> Self {
        let number = number.into();
        let is_held = number >= 1 && self.most.as_ref().is_none_or(|most| number <= *most);
        let skipped = (number - 1u32).max(Integer::ZERO) + &self.skipped;
        Self { shared: self.shared.clone(), skipped, most: Some(u32::from(is_held).into()) }
    }

    /// How many solutions it has, or `None` for infinitely many.
    pub fn count(&self) -> Result<Option<Integer>, Error> {
        let all = self.count_of_all()?.map(|all| (all - &self.skipped).max(Integer::ZERO));
        Ok(all.into_iter().chain(self.most.clone()).min())
    }

    /// Their number and their sums, by formulas. With a `modulus`, the sums are residues.
    pub fn total(&self, modulus: Option<&Residue>) -> Result<Total, Error> {
        let Some(count) = self.count()? else { return Ok(Total::default()) };
        let modulus = modulus.map(Residue::modulus);
        let mut sums = <[Integer; 2]>::default();
        for run in self.stretch()?.runs {
            let own = run.sums(run.end.as_ref().ok_or(Error::Infinite)?, modulus)?;
            sums.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
        let reduced =
            |sum: Integer| modulus.into_iter().fold(sum, |sum, modulus| sum.rem_euc(modulus));
        let [sum_x, sum_y] = sums.map(|sum| Some(reduced(sum)));
        Ok(Total { count: Some(count), sum_x, sum_y })
    }

    /// Those of the whole problem.
    fn runs(&self) -> Result<&Runs, Error> {
        let Shared { problem, bases, limits, runs, .. } = &*self.shared;
        kept(runs, || restrict::restrict(problem, bases, limits))
    }

    /// Those of its own stretch.
    fn stretch(&self) -> Result<Runs, Error> {
        let limits = &self.shared.limits;
        let [_, rest] =
            kept(&self.shared.ranked, || self.runs()?.ranked())?.cut(&self.skipped, limits)?;
        let Some(most) = &self.most else { return Ok(rest) };
        let [stretch, _] = rest.cut(most, limits)?;
        Ok(stretch)
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("problem", self.problem())
            .field("skipped", &self.skipped)
            .field("most", &self.most)
            .finish_non_exhaustive()
    }
}
