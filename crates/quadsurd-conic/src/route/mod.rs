//! The cheapest way to the solutions that are needed: each way of the plan in turn.
//!
//! The plan comes from `quadsurd-pell`, which follows it too. A small answer waits for neither the
//! factors nor the unit.

mod reach;
mod search;

use quadsurd_pell::internal::{Costs, Way, follow};
pub(crate) use quadsurd_pell::internal::{GLANCE, Need};
use quadsurd_ring::{ErrorKind, Integer, Limits};

use crate::error::{Error, Result};
use crate::point::Point;
use crate::read::{Equations, Problem};
use crate::solve::Solved;
pub(crate) use reach::reach_on_hyperbola;
use search::Search;
pub(crate) use search::with_primes;

/// Solutions among which are all that are needed.
pub(crate) struct Found {
    /// One for each equation.
    pub(crate) solved: Vec<Solved>,
    /// The height at which the search had enough, if it stopped before it had them all.
    pub(crate) stop: Option<Integer>,
}

pub(crate) fn find(problem: &Problem, need: &Need, limits: &Limits) -> Result<Found> {
    let solved = match &problem.equations {
        Equations::Roots(sides) => sides.iter().map(|f| Solved::roots(f, limits)).collect(),
        Equations::Congruence { sides, modulus } => {
            let solved = sides.iter().map(|f| Solved::congruence(f, modulus, limits));
            solved.collect::<Result<_, _>>()?
        }
        Equations::Curves(conics) => {
            let searches = conics.iter().map(|conic| Search::new(problem, conic, limits));
            let mut route = Route { problem, need, searches: searches.collect::<Result<_, _>>()? };
            let costs = route.searches.iter().map(|search| search.costs).reduce(Costs::and);
            return follow(&costs.unwrap_or_default().plan(need), Error::kind, |way| {
                route.take(way)
            });
        }
    };
    Ok(Found { solved, stop: None })
}

/// Whether factoring `n` is quick enough for a question that can be left open.
pub(crate) fn factors_soon(n: &Integer, limits: &Limits) -> bool {
    Costs::new(0.0, n, limits).factors_soon
}

/// The searches on the one or two curves of a problem, which take each way together.
struct Route<'a> {
    problem: &'a Problem,
    need: &'a Need,
    searches: Vec<Search<'a>>,
}

impl Route<'_> {
    fn take(&mut self, way: &Way) -> Result<Option<Found>> {
        let (count, mut refusal) = (self.count(), None);
        for search in self.searches.iter_mut().filter(|search| search.solved.is_none()) {
            let outcome = match way {
                Way::SmallPrimes => search.try_small_primes(),
                Way::Scan(effort) => search.scan(*effort),
                Way::Look(_) => search.start_looking(),
                Way::Short(height) => search.find_short(height, count.as_ref()),
                Way::Solve => search.solve(),
                Way::SolveBriefly => search.solve_briefly(),
                Way::AnyModulus => search.try_any_modulus(),
            };
            // A later way may serve the curve that was refused, so the other goes on.
            match outcome {
                Err(error) if error.kind() == ErrorKind::Limit => refusal = Some(error),
                outcome => outcome?,
            }
        }
        if let Some(refusal) = refusal {
            return Err(refusal);
        }
        if self.searches.iter().all(|search| search.solved.is_some()) {
            return Ok(Some(self.found(None)));
        }
        match way {
            Way::Look(height) => self.look(*height as i64),
            Way::Short(height) => Ok(self.if_enough(height)),
            _ => Ok(None),
        }
    }

    /// How many solutions from the start are needed, if that is all.
    fn count(&self) -> Option<Integer> {
        if let Need::First(count) = self.need { Some(count.clone()) } else { None }
    }

    /// Scans outwards until it has the first solutions, or has passed `height`.
    fn look(&mut self, height: i64) -> Result<Option<Found>> {
        let mut done = 0;
        while done <= height {
            let next = if self.count().is_some() { height.min(2 * done + 3) } else { height };
            for search in self.searches.iter_mut().filter(|search| search.solved.is_none()) {
                search.look(done..next + 1, height)?;
            }
            if let Some(found) = self.if_enough(&next.into()) {
                return Ok(Some(found));
            }
            done = next + 1;
        }
        Ok(None)
    }

    /// What the searches have, if enough of it is within `height`, up to which they miss nothing.
    fn if_enough(&mut self, height: &Integer) -> Option<Found> {
        let is_wanted =
            |point: &&Point| *point.larger().as_abs() <= *height && self.problem.keeps(point);
        let mut wanted =
            Vec::from_iter(self.searches.iter().flat_map(Search::points).filter(is_wanted));
        wanted.sort_unstable();
        wanted.dedup();
        let is_enough = wanted.len() >= self.count().unwrap_or(1.into());
        is_enough.then(|| self.found(Some(height.clone())))
    }

    fn found(&mut self, stop: Option<Integer>) -> Found {
        Found { solved: self.searches.drain(..).map(Search::finish).collect(), stop }
    }
}
