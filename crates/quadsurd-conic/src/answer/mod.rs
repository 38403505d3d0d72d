//! The solutions of a problem: counted, summed, listed, or picked by their number.

mod cut;
mod extent;
mod families;
mod layout;
mod merge;
mod restrict;
mod runs;
mod set;
mod sieve;
mod solutions;
mod track;

use std::fmt;
use std::sync::{Arc, OnceLock};

#[cfg(feature = "serde")]
use quadsurd_ring::json::optional_text;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Residue};

use crate::error::{Result, unless_refused};
use crate::read::{Condition, Problem};
use crate::route::{Found, Need, find};
use crate::solve::Solved;
pub use extent::Extent;
pub use families::Scene;
use runs::Runs;
pub use set::{FirstSolutions, SolutionSet, solution_set};
pub use solutions::{Solutions, admitted_list};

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
    shared: Arc<Shared>,
    /// How many solutions come before the stretch, and the most that it has.
    pub(crate) skipped: Integer,
    most: Option<Integer>,
}

struct Shared {
    problem: Problem,
    /// One for each equation.
    solved: Vec<Solved>,
    /// Whether those have every solution of the problem, and not only the first.
    is_complete: bool,
    limits: Limits,
    runs: OnceLock<Runs>,
    ranked: OnceLock<Runs>,
    count: OnceLock<Option<Integer>>,
    /// All the solutions of each equation, if they are quick to find.
    whole: OnceLock<Option<Vec<Solved>>>,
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
fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Problem {
    /// Finds all the solutions that are wanted, though none is written out yet.
    ///
    /// Whether they are finitely many is decided, and not searched for. It costs factoring one
    /// constant, and for a hyperbola the unit, or less where the conditions keep the solutions small.
    pub fn solve(&self, limits: &Limits) -> Result<Answer> {
        self.answer(&Need::All, limits)
    }

    /// The first `count` solutions. Small ones wait for neither a slow unit nor slow factoring.
    pub fn first(&self, count: impl Into<Integer>, limits: &Limits) -> Result<Answer> {
        let count = count.into().max(Integer::ZERO);
        Ok(self.answer(&Need::First(count.clone()), limits)?.first(count))
    }

    /// As [`solve`](Self::solve), but for someone who is waiting. Where there is a small solution and the
    /// rest would be slow or refused, it answers the problem up to some [`bound`](Self::bound).
    pub fn glance(&self, limits: &Limits) -> Result<Answer> {
        let Found { solved, stop } = find(self, &Need::Glance, limits)?;
        let Some(height) = stop else { return Ok(Answer::new(self.clone(), solved, true, limits)) };
        let low = Answer::new(self.clone().up_to(height), solved, true, limits);
        match low.to_answer_of(self.clone())? {
            Some(whole) if unless_refused(whole.first(1).sizes())?.is_some() => Ok(whole),
            _ => Ok(low),
        }
    }

    fn answer(&self, need: &Need, limits: &Limits) -> Result<Answer> {
        let Found { solved, stop } = find(self, need, limits)?;
        Ok(Answer::new(self.clone(), solved, stop.is_none(), limits))
    }
}

impl Answer {
    fn new(problem: Problem, solved: Vec<Solved>, is_complete: bool, limits: &Limits) -> Self {
        let (limits, (runs, ranked, count, whole)) = (limits.clone(), Default::default());
        let shared = Shared { problem, solved, is_complete, limits, runs, ranked, count, whole };
        Self { shared: shared.into(), skipped: Integer::new(), most: None }
    }

    /// The answer to another `problem` on the same equations, all of whose solutions it has found.
    fn to(&self, problem: Problem) -> Self {
        Self::new(problem, self.shared.solved.clone(), true, self.limits())
    }

    /// The answer to its curve `number` alone under `conditions`, if `solved` is all of that.
    pub(crate) fn on_curve(
        &self,
        number: usize,
        solved: &Solved,
        conditions: &[Condition],
    ) -> Self {
        let bare = Problem::from(self.problem().conics()[number].clone());
        let problem = Problem { conditions: conditions.into(), ..bare };
        Self::new(problem, vec![solved.clone()], true, self.limits())
    }

    /// All that it has found, whatever the stretch.
    fn uncut(&self) -> Self {
        Self { shared: self.shared.clone(), skipped: Integer::new(), most: None }
    }

    /// What was found of each equation.
    pub(crate) fn solved(&self) -> &[Solved] {
        &self.shared.solved
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.shared.limits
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
    pub fn count(&self) -> Result<Option<Integer>> {
        let Some(most) = &self.most else { return self.count_of_all() };
        if self.is_endless()? {
            return Ok(Some(most.clone()));
        }
        Ok(Some(self.rest()?.cut(most, self.limits())?.count))
    }

    /// Their number and their sums, by formulas. With a `modulus`, the sums are residues.
    pub fn total(&self, modulus: Option<&Residue>) -> Result<Total> {
        let Some(count) = self.count()? else { return Ok(Total::default()) };
        let (modulus, limits) = (modulus.map(Residue::modulus), self.limits());
        let mut sums = match &self.most {
            Some(most) => self.rest()?.cut(most, limits)?.before.sums(modulus)?,
            None => self.runs()?.sums(modulus)?,
        };
        if let Some(modulus) = modulus {
            sums = sums.map(|sum| sum.rem_euc(modulus));
        }
        let [sum_x, sum_y] = sums.map(Some);
        Ok(Total { count: Some(count), sum_x, sum_y })
    }

    /// Those of the whole problem.
    fn runs(&self) -> Result<&Runs> {
        let Shared { problem, solved, limits, runs, .. } = &*self.shared;
        kept(runs, || restrict::restrict(problem, solved, limits))
    }

    /// Those from the start of its stretch on.
    fn rest(&self) -> Result<Runs> {
        let ranked = kept(&self.shared.ranked, || self.runs()?.ranked())?;
        if self.skipped == 0 {
            Ok(ranked.clone())
        } else {
            Ok(ranked.cut(&self.skipped, self.limits())?.after)
        }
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
