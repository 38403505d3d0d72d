//! Which conditions leave no solution.

use quadsurd_ring::Integer;

use super::{Reason, ReasonKind};
use crate::answer::Answer;
use crate::error::Error;
use crate::error::unless_refused;
use crate::explain::working::{counted, listed};
use crate::point::Region;
use crate::read::Problem;

/// With more conditions, all are named.
const MOST_TRIED: usize = 12;

impl Answer {
    /// How many solutions `problem` has, if that is quick to tell. `Some(None)` is infinitely many.
    fn count_for(&self, problem: &Problem) -> Result<Option<Option<Integer>>, Error> {
        let answer = self.to_answer_of(problem.clone())?;
        Ok(answer.map(|answer| unless_refused(answer.count_of_all())).transpose()?.flatten())
    }

    /// The problem, less each condition without which it still has no solution.
    fn fewest_conditions(&self) -> Result<Problem, Error> {
        let mut kept = self.problem().clone();
        let parts = |problem: &Problem| {
            let filters = [problem.bound.is_some(), problem.region != Region::All];
            problem.conditions.len() + filters.into_iter().filter(|is_set| *is_set).count()
        };
        if parts(&kept) > MOST_TRIED {
            return Ok(kept);
        }
        let mut try_without = |drop: &dyn Fn(&mut Problem)| -> Result<(), Error> {
            let mut fewer = kept.clone();
            drop(&mut fewer);
            if fewer != kept
                && parts(&fewer) > 0
                && self.count_for(&fewer)? == Some(Some(Integer::ZERO))
            {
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

    /// The reason for an empty answer, if an equation has solutions or may have.
    pub(super) fn blame_conditions(&self) -> Result<Reason, Error> {
        let (problem, kept) = (self.problem(), self.fewest_conditions()?);
        let mut names = kept.conditions();
        if kept.region == Region::Positive {
            names.extend(kept.names.iter().map(|name| format!("{name} > 0")));
        }
        names.extend(kept.bound.iter().map(|bound| format!("a height up to {bound}")));

        let bare =
            Problem { conditions: Vec::new(), region: Region::All, bound: None, ..kept.clone() };
        let opening = match self
            .count_for(&bare)
            .map(|count| count.filter(|_| problem.modulus().is_none()))?
        {
            Some(Some(count)) => {
                format!("the equation has {}, but ", counted(count, "solution", "solutions"))
            }
            Some(None) => "the equation has infinitely many solutions, but ".into(),
            None => String::new(),
        };
        let implied = &problem.conditions[..problem.clearing.conditions];
        let is_implied = kept.conditions.iter().any(|condition| implied.contains(condition));
        let opening = if is_implied { format!("once cleared, {opening}") } else { opening };
        Ok(Reason::new(
            ReasonKind::Condition,
            format!("{opening}none has {}", listed(&names, "and")),
        ))
    }
}
