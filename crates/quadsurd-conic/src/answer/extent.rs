//! How many solutions a problem has in all, when only some were asked for.

use quadsurd_ring::Integer;

use super::runs::Run;
use super::{Answer, kept};
use crate::conic::Conic;
use crate::error::{Result, unless_refused};
use crate::point::{Point, Region};
use crate::read::Problem;
use crate::route::{GLANCE, Need, factors_soon, find};
use crate::solve::Solved;

/// A count that nobody asked for may take this share of the work.
const UNASKED_SHARE: f64 = 100.0;

/// What is known of the number of solutions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Extent {
    /// They are this many.
    Exactly(Integer),
    /// They are finitely many, or none.
    Finite,
    /// They are infinitely many.
    Infinite,
    /// To tell would take a slow unit, or a long search for factors.
    Unknown,
}

impl Extent {
    /// Whether they are finitely many, if that is known.
    pub fn is_finite(&self) -> Option<bool> {
        (*self != Self::Unknown).then_some(*self != Self::Infinite)
    }
}

impl From<Option<Integer>> for Extent {
    fn from(count: Option<Integer>) -> Self {
        count.map_or(Self::Infinite, Self::Exactly)
    }
}

impl Answer {
    /// Whether it has found infinitely many solutions of its problem, whatever the stretch.
    pub(super) fn is_endless(&self) -> Result<bool> {
        let problem = self.problem();
        if problem.conditions.is_empty() && problem.region == Region::All && problem.bound.is_none()
        {
            return Ok(self.shared.solved.iter().any(Solved::is_endless));
        }
        match self.uncut().rays() {
            Some(rays) if rays.is_endless() => Ok(true),
            _ => Ok(self.runs()?.is_endless()),
        }
    }

    /// How many it has found, or `None` for infinitely many.
    pub(crate) fn count_of_all(&self) -> Result<Option<Integer>> {
        self.count_as_if_done(1.0)
    }

    fn count_as_if_done(&self, times: f64) -> Result<Option<Integer>> {
        let count = || if self.is_endless()? { Ok(None) } else { self.runs()?.count(times) };
        kept(&self.shared.count, count).cloned()
    }

    /// The extent of what it has found. They are counted only if that is quick.
    pub(crate) fn extent_of_all(&self) -> Result<Extent> {
        if self.is_endless()? {
            return Ok(Extent::Infinite);
        }
        let waits_for_primes = |(run, range): (&Run, _)| {
            let sieve = run.sieve.as_ref().filter(|sieve| !sieve.tests(range));
            sieve.is_some_and(|sieve| !factors_soon(&sieve.multiple.value, self.limits()))
        };
        if self.shared.count.get().is_none() && self.runs()?.ranges().any(waits_for_primes) {
            return Ok(Extent::Finite);
        }
        let count = unless_refused(self.count_as_if_done(UNASKED_SHARE))?;
        Ok(count.map_or(Extent::Finite, Extent::from))
    }

    /// All the solutions of each equation, by the ways that `need` allows.
    fn solve_whole(&self, need: &Need) -> Result<Vec<Solved>> {
        let mut whole = self.shared.solved.clone();
        for (conic, solved) in self.problem().conics().iter().zip(&mut whole) {
            if !solved.is_whole() {
                *solved = find(&conic.clone().into(), need, self.limits())?.solved.swap_remove(0);
            }
        }
        Ok(whole)
    }

    /// All the solutions of each equation, if they are known by now.
    pub(super) fn known_equations(&self) -> Option<&Vec<Solved>> {
        let solved = &self.shared.solved;
        if solved.iter().all(Solved::is_whole) {
            Some(solved)
        } else {
            self.shared.whole.get()?.as_ref()
        }
    }

    /// The same, if they are known or quick to find.
    pub(crate) fn whole_equations(&self) -> Result<Option<&Vec<Solved>>> {
        if let Some(known) = self.known_equations() {
            return Ok(Some(known));
        }
        Ok(kept(&self.shared.whole, || unless_refused(self.solve_whole(&Need::IfQuick)))?.as_ref())
    }

    /// The answer to its problem from all the solutions of each equation, at whatever cost.
    pub(super) fn with_whole_equations(&self) -> Result<Self> {
        let whole = match self.known_equations() {
            Some(known) => known.clone(),
            None => self.solve_whole(&Need::All)?,
        };
        Ok(Self::new(self.problem().clone(), whole, true, self.limits()))
    }

    /// The answer to another `problem` on the same equations, if all their solutions are quick to find.
    pub(crate) fn to_answer_of(&self, problem: Problem) -> Result<Option<Self>> {
        Ok(self
            .whole_equations()?
            .map(|whole| Self::new(problem, whole.clone(), true, self.limits())))
    }

    /// How many solutions in `region` meet the conditions, whatever the bound on their height and
    /// whichever of them this answer has. It takes no slow work.
    pub fn extent(&self, region: Region) -> Result<Extent> {
        let (problem, limits) = (self.problem(), self.limits());
        let region = if problem.names.len() == 2 { region } else { problem.region };
        if self.shared.is_complete && problem.bound.is_none() && problem.region == region {
            return self.extent_of_all();
        }
        let wanted = Problem { bound: None, region, ..problem.clone() };
        if !self.shared.solved.iter().all(Solved::is_whole) {
            let mut is_finite = true;
            for (conic, solved) in wanted.conics().iter().zip(&self.shared.solved) {
                if shows_endless(&wanted, conic, solved.written()) {
                    return Ok(Extent::Infinite);
                }
                is_finite &= !conic.is_unbounded() || wanted.reach(conic, limits)?.is_some();
            }
            if is_finite {
                return Ok(Extent::Finite);
            }
        }
        if let Some(answer) = self.to_answer_of(wanted.clone())?
            && let Some(extent) = unless_refused(answer.extent_of_all())?
        {
            return Ok(extent);
        }
        // The search may have left out low solutions that are not positive.
        let height = problem.bound.iter().cloned().fold(GLANCE.into(), Ord::min);
        for conic in wanted.conics() {
            let low = unless_refused(conic.up_to(&height, Region::All, limits))?;
            if shows_endless(&wanted, conic, &low.unwrap_or_default()) {
                return Ok(Extent::Infinite);
            }
        }
        Ok(Extent::Unknown)
    }
}

/// Whether one of the first `points` of `conic` shows that `problem` has infinitely many solutions.
fn shows_endless(problem: &Problem, conic: &Conic, points: &[Point]) -> bool {
    /// Enough to have one on each branch, mostly.
    const TRIED: usize = 8;
    points.iter().take(TRIED).any(|point| problem.is_endless_from(conic, point))
}
