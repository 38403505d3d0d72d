//! How many solutions a problem has in all, when only some were asked for.

use quadsurd_ring::Integer;

use super::{Answer, Base, kept};
use crate::conic::Conic;
use crate::error::Error;
use crate::first::unless_refused;
use crate::point::Region;
use crate::problem::Problem;
use crate::solutions::Source;

/// The heights that are searched only to tell whether there is any solution.
const GLANCE: u32 = 1000;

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
    /// The solutions that the bases have of the problem, whatever the stretch.
    pub(crate) fn count_of_all(&self) -> Result<Option<Integer>, Error> {
        let problem = self.problem();
        if problem.filters().is_empty()
            && self
                .shared
                .bases
                .iter()
                .any(|base| base.set.as_ref().is_some_and(|set| !set.is_finite()))
        {
            return Ok(None);
        }
        if let Some(stepped) = self.uncut().stepped() {
            if let Source::Points(points) = &self.shared.bases[0].source {
                let kept =
                    points.iter().filter(|point| point.is_in(problem.region, problem.bound()));
                return Ok(Some(kept.count().into()));
            }
            if stepped.is_endless() {
                return Ok(None);
            }
        }
        Ok(self.runs()?.count())
    }

    /// The whole of what the bases have.
    pub(super) fn uncut(&self) -> Self {
        Self { shared: self.shared.clone(), skipped: Integer::new(), most: None }
    }

    fn has_whole_bases(&self) -> bool {
        self.problem().conics().is_empty()
            || self.shared.bases.iter().all(|base| base.set.is_some())
    }

    /// The complete set of each equation, if it is known or quick to find.
    pub(crate) fn whole_bases(&self) -> Result<Option<&Vec<Base>>, Error> {
        if self.has_whole_bases() {
            return Ok(Some(&self.shared.bases));
        }
        let complete = || {
            let mut whole = Vec::new();
            for (conic, base) in self.problem().conics().iter().zip(&self.shared.bases) {
                let set = match &base.set {
                    Some(set) => Some(set.clone()),
                    None => conic.solve_if_quick(&self.shared.limits)?,
                };
                let Some(set) = set else { return Ok(None) };
                whole.push(set.into());
            }
            Ok(Some(whole))
        };
        Ok(kept(&self.shared.whole, complete)?.as_ref())
    }

    /// The answer to another `problem` on the same equations, if their complete sets are quick to find.
    pub(crate) fn to_answer_of(&self, problem: Problem) -> Result<Option<Self>, Error> {
        let answer =
            |bases: &Vec<Base>| Self::new(problem, bases.clone(), true, &self.shared.limits);
        Ok(self.whole_bases()?.map(answer))
    }

    /// How many solutions in `region` meet the conditions, whatever the bound on their height and
    /// whichever of them this answer has. It takes no slow work.
    pub fn extent(&self, region: Region) -> Result<Extent, Error> {
        let limits = &self.shared.limits;
        let mut wanted = Problem { bound: None, ..self.problem().clone() };
        if wanted.names.len() == 2 {
            wanted.region = region;
        }
        if self.shared.is_complete && wanted == *self.problem() {
            return Ok(self.count_of_all()?.into());
        }
        if !self.has_whole_bases() {
            let mut is_finite = true;
            for (conic, base) in wanted.conics().iter().zip(&self.shared.bases) {
                if shows_endless(&wanted, conic, base) {
                    return Ok(Extent::Infinite);
                }
                is_finite &= !conic.is_unbounded() || wanted.reach(conic, limits)?.is_some();
            }
            if is_finite {
                return Ok(Extent::Finite);
            }
        }
        if let Some(answer) = self.to_answer_of(wanted.clone())?
            && let Some(count) = unless_refused(answer.count_of_all())?
        {
            return Ok(count.into());
        }
        // The bases may have left out low solutions that are not positive.
        let height = self.problem().bound.iter().cloned().fold(GLANCE.into(), Ord::min);
        for conic in wanted.conics() {
            let low = unless_refused(conic.up_to(&height, Region::All, limits))?;
            if shows_endless(&wanted, conic, &low.unwrap_or_default().into()) {
                return Ok(Extent::Infinite);
            }
        }
        Ok(Extent::Unknown)
    }
}

/// Whether one of the first points of `base` shows that `problem` has infinitely many solutions.
fn shows_endless(problem: &Problem, conic: &Conic, base: &Base) -> bool {
    /// Enough to have one on each branch, mostly.
    const TRIED: usize = 8;
    let Source::Points(points) = &base.source else { return false };
    points.iter().take(TRIED).any(|point| problem.is_endless_from(conic, point))
}
