//! Which conditions leave no solution.

use quadsurd_ring::Integer;

use super::cause::Cause;
use crate::answer::{Answer, Extent};
use crate::error::{Result, unless_refused};
use crate::point::Region;
use crate::read::{Condition, Problem};

/// With more conditions, all are named.
const MOST_TRIED: usize = 12;
const NONE: Extent = Extent::Exactly(Integer::ZERO);

impl Problem {
    /// The conditions that clearing left, which are part of the equation as it was typed.
    pub(in crate::explain) fn implied(&self) -> &[Condition] {
        &self.conditions[..self.clearing.conditions]
    }

    /// Its equation under `conditions` alone.
    fn only(&self, conditions: &[Condition]) -> Self {
        Self { conditions: conditions.into(), region: Region::All, bound: None, ..self.clone() }
    }
}

impl Answer {
    /// How many solutions `problem` has, if that is quick to tell.
    fn extent_of(&self, problem: &Problem) -> Result<Extent> {
        let Some(answer) = self.to_answer_of(problem.clone())? else { return Ok(Extent::Unknown) };
        Ok(unless_refused(answer.extent_of_all())?.unwrap_or(Extent::Unknown))
    }

    /// `kept`, less each condition without which it still has no solution.
    fn fewest_conditions(&self, mut kept: Problem) -> Result<Problem> {
        let parts = |problem: &Problem| {
            let filters = [problem.bound.is_some(), problem.region != Region::All];
            problem.conditions.len() + filters.into_iter().filter(|is_set| *is_set).count()
        };
        if parts(&kept) > MOST_TRIED {
            return Ok(kept);
        }
        let mut try_without = |drop: &dyn Fn(&mut Problem)| -> Result<()> {
            let mut fewer = kept.clone();
            drop(&mut fewer);
            if fewer != kept && parts(&fewer) > 0 && self.extent_of(&fewer)? == NONE {
                kept = fewer;
            }
            Ok(())
        };
        try_without(&|problem| problem.bound = None)?;
        try_without(&|problem| problem.region = Region::All)?;
        for condition in &self.problem().conditions {
            try_without(&|problem| problem.conditions.retain(|other| other != condition))?;
        }
        Ok(kept)
    }

    /// The cause of an empty answer, if an equation has solutions or may have.
    pub(super) fn blame_conditions(&self) -> Result<Cause> {
        let (problem, implied) = (self.problem(), self.problem().implied());
        let mut unmet = self.fewest_conditions(problem.clone())?;
        if !unmet.conditions.iter().any(|condition| implied.contains(condition)) {
            let typed = problem.only(implied);
            // A congruence has no count to tell.
            let all =
                if problem.modulus().is_some() { Extent::Unknown } else { self.extent_of(&typed)? };
            if all != NONE || implied.is_empty() {
                return Ok(Cause::Conditions { unmet, all, is_cleared: false });
            }
            unmet = self.fewest_conditions(typed)?;
        }
        let all = self.extent_of(&problem.only(&[]))?;
        Ok(Cause::Conditions { unmet, all, is_cleared: true })
    }
}
