//! The solutions of an answer one by one: in full, modulo a number, or by their sizes.

use std::fmt;

use quadsurd_ring::internal::Ball;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Residue, Ring, Size, Stage};

use super::Answer;
use super::merge::{Member, Merge};
use super::runs::Runs;
use crate::error::{Error, Result, unless_refused};
use crate::estimate::{FAR_SIZE, List, Tally};
use crate::point::Point;
use crate::solve::{Rays, Source};

/// Up to this many solutions of a hyperbola whose step has up to this many bits are written out,
/// even for their sizes or residues. That is quicker than going to its horizon.
const FEW_SOLUTIONS: u32 = 100;
const SHORT_STEP_BITS: f64 = 300.0;
/// From this many bits in a step, the solutions are ordered and sized before any is written out.
const LONG_STEP_BITS: f64 = 1e7;
/// The digits that a size counts for.
const SIZE_DIGITS: f64 = 20.0;

#[derive(Clone)]
enum Members {
    Unstarted,
    Rays(Box<Rays>),
    Merge(Merge),
    Ended,
}

/// The iterator of [`Answer::iter`] and of [`SolutionSet::iter`](crate::SolutionSet::iter).
///
/// It ends after an error, a cancellation included, because going on could skip the solution that
/// failed. So `None` after an error does not mean that there are no more. To go on, keep a clone from before.
#[derive(Clone)]
pub struct Solutions {
    answer: Answer,
    members: Members,
    /// The most that are still to come.
    left: Option<Integer>,
    modulus: Option<Integer>,
    /// For a list whose digits are limited in all.
    tally: Option<Tally>,
}

impl Solutions {
    fn new(answer: &Answer, members: Members) -> Self {
        Self {
            answer: answer.clone(),
            members,
            left: answer.most.clone(),
            modulus: None,
            tally: None,
        }
    }

    fn advance(&mut self) -> Result<Option<Point>> {
        if self.left.as_ref().is_some_and(Integer::is_zero) {
            return Ok(None);
        }
        let (answer, modulus) = (&self.answer, self.modulus.as_ref());
        if let Members::Unstarted = self.members {
            self.members = match answer.rays() {
                Some(rays) => Members::Rays(rays.into()),
                None => Members::Merge(Merge::new(answer.rest()?)),
            };
        }
        let point = match &mut self.members {
            Members::Unstarted | Members::Ended => None,
            Members::Rays(rays) => rays.next()?,
            Members::Merge(merge) => match merge.next(answer.limits())? {
                None => None,
                Some(Member::Written(point)) => Some(point),
                Some(Member::Far(ray, index, walk)) => Some(ray.point(&index, modulus, walk)?),
            },
        };
        let Some(point) = point else { return Ok(None) };
        let point = answer.checked(point, modulus)?;
        if let Some(tally) = &mut self.tally {
            tally.add(&point, answer.limits())?;
        }
        if let Some(left) = &mut self.left {
            *left -= 1;
        }
        Ok(Some(point))
    }
}

impl Iterator for Solutions {
    type Item = Result<Point>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.advance();
        if next.is_err() {
            self.members = Members::Ended;
        }
        next.transpose()
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("answer", &self.answer).finish_non_exhaustive()
    }
}

/// What [`Answer::points`] or [`Answer::residues`] collects, for a caller that keeps none of it.
/// The list is admitted before it starts.
pub fn admitted_list(answer: &Answer, ring: Option<&Residue>) -> Result<Solutions> {
    list(answer, ring, List::Streamed)
}

fn list(answer: &Answer, ring: Option<&Residue>, list: List) -> Result<Solutions> {
    // A long step is not multiplied out only to find that its solutions are too long.
    let is_long = answer.most.is_some() && answer.step_bits() > LONG_STEP_BITS;
    let is_by_runs = match ring {
        Some(_) => !answer.has_few_short_solutions(),
        None => is_long && unless_refused(answer.rest())?.is_some(),
    };
    let (count, members) = if !is_by_runs && let Some(rays) = answer.rays() {
        (rays.admit(answer.most.as_ref(), answer.limits())?, Members::Rays(rays.into()))
    } else {
        let rest = answer.rest()?;
        (answer.admit(&rest, ring.map(Ring::digits), list)?, Members::Merge(Merge::new(rest)))
    };
    let modulus = ring.map(|ring| ring.modulus().clone());
    Ok(Solutions { modulus, tally: Some(Tally::new(&count)), ..Solutions::new(answer, members) })
}

fn sizes_of(point: &Point, limits: &Limits) -> Result<[Size; 2]> {
    let size = |n: &Integer| Ball::refine(128, limits, |ring| Ok::<_, Error>(ring.embed(n).size()));
    Ok([size(&point.x)?, size(&point.y)?])
}

impl Answer {
    /// Its solutions in order, lazily. Each is checked by substitution, and an error is the last item.
    pub fn iter(&self) -> Solutions {
        Solutions::new(self, Members::Unstarted)
    }

    /// All its solutions, if they are finitely many. The limit on digits counts them all.
    pub fn points(&self) -> Result<Vec<Point>> {
        list(self, None, List::Kept)?.collect()
    }

    /// The same under the modulus of `ring`, however long the solutions are.
    pub fn residues(&self, ring: &Residue) -> Result<Vec<Point>> {
        list(self, Some(ring), List::Kept)?.collect()
    }

    /// The length and the first digits of x and of y in each, however long they are.
    pub fn sizes(&self) -> Result<Vec<[Size; 2]>> {
        let limits = self.limits();
        if self.rays().is_some() && self.has_few_short_solutions() {
            return self.points()?.iter().map(|point| sizes_of(point, limits)).collect();
        }
        let rest = self.rest()?;
        let count = self.admit(&rest, Some(SIZE_DIGITS), List::Kept)?;
        if self.step_bits() > 0.0 {
            FAR_SIZE.admit(count.to_f64(), 0.0, limits)?;
        }
        let (mut merge, mut sizes) = (Merge::new(rest), Vec::new());
        while sizes.len() < count
            && let Some(member) = merge.next(limits)?
        {
            limits.report(Stage::Solving, sizes.len() as u64, count.to_u64_wrapping())?;
            sizes.push(match member {
                Member::Written(point) => sizes_of(&point, limits)?,
                Member::Far(ray, index, _) => ray.sizes(&index)?,
            });
        }
        Ok(sizes)
    }

    /// The solutions of a bare hyperbola, each from the one before, if the stretch starts with the first.
    pub(super) fn rays(&self) -> Option<Rays> {
        let problem = self.problem();
        let Source::Orbits(orbits, _) = &self.shared.solved[0].source else { return None };
        let is_bare = problem.conics().len() == 1 && problem.conditions.is_empty();
        (is_bare && self.skipped == 0)
            .then(|| Rays::new(orbits, 0..orbits.len(), problem.region, problem.bound()))
    }

    /// The length of the longest step of any orbit, or 0.
    fn step_bits(&self) -> f64 {
        self.shared
            .solved
            .iter()
            .filter_map(|solved| Some(solved.orbits()?.step_bits()))
            .fold(0.0, f64::max)
    }

    fn has_few_short_solutions(&self) -> bool {
        self.step_bits() <= SHORT_STEP_BITS
            && self.most.as_ref().is_some_and(|most| *most <= FEW_SOLUTIONS)
    }

    /// Refuses to list its stretch of `rest`, in full or with `digits` digits each.
    /// Returns how many solutions that is at most.
    fn admit(&self, rest: &Runs, digits: Option<f64>, list: List) -> Result<Integer> {
        let (limits, mut listed) = (self.limits(), rest.unsieved());
        if let Some(most) = &self.most {
            listed = listed.cut(most, limits)?.before;
        }
        let all = listed.count(1.0)?.ok_or(Error::Infinite)?;
        let count =
            if self.most.is_none() { self.count()?.ok_or(Error::Infinite)? } else { all.clone() };
        // One solution is admitted as it is written, on a size that may be past any float.
        if count > 1 && !self.is_written() {
            list.admit(&count, digits.unwrap_or_else(|| listed.mean_digits(&all)), limits)?;
        }
        Ok(count)
    }

    /// Whether every solution was written out and checked as it was found.
    fn is_written(&self) -> bool {
        self.shared.solved.iter().all(|solved| matches!(solved.source, Source::Points(_)))
    }

    /// Substitutes a solution, or under a `modulus` a point that is congruent to one, which it reduces.
    fn checked(&self, point: Point, modulus: Option<&Integer>) -> Result<Point> {
        let (problem, conics) = (self.problem(), self.problem().conics());
        let (holds, point) = match modulus {
            None => (self.is_written() || problem.seems_solved_by(&point), point),
            Some(modulus) => {
                let point = Point { x: point.x.rem_euc(modulus), y: point.y.rem_euc(modulus) };
                (
                    conics.is_empty()
                        || conics.iter().any(|conic| conic.at(&point).is_divisible(modulus)),
                    point,
                )
            }
        };
        if holds { Ok(point) } else { Err(quadsurd_ring::Error::CheckFailed.into()) }
    }
}
