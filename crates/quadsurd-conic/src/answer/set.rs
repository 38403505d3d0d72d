//! The questions about a bare equation. Each is one about the [`Answer`] to it.

use std::fmt;

use quadsurd_ring::{Integer, Limits};

use super::{Answer, Extent, Solutions};
use crate::conic::Conic;
use crate::error::{Result, unless_refused};
use crate::point::{Point, Region};
use crate::read::Problem;
use crate::route::Need;
use crate::solve::{Family, Solved};

/// All the integer solutions of one equation. Clones share them.
#[derive(Clone)]
pub struct SolutionSet {
    answer: Answer,
    conic: Conic,
    extent: Extent,
    family_total: Integer,
}

/// What [`Conic::first`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FirstSolutions {
    /// As many as were asked for, or all if they are fewer.
    pub points: Vec<Point>,
    /// The complete set, if it was found on the way. It was if the points are fewer.
    pub set: Option<SolutionSet>,
}

/// The set of the solutions of any `problem`, for the facade's one-line call.
pub fn solution_set(problem: &Problem, limits: &Limits) -> Result<SolutionSet> {
    SolutionSet::new(problem.solve(limits)?)
}

impl Conic {
    /// Finds the complete set. No solution is written out yet, unless there are few.
    /// [`Problem::solve`] is the same for any problem.
    ///
    /// Costs factoring one constant, and for a hyperbola the unit and O(√R) steps for each class.
    pub fn solve(&self, limits: &Limits) -> Result<SolutionSet> {
        solution_set(&self.clone().into(), limits)
    }

    /// The complete set, if it takes no long search for factors and at most a hundredth of
    /// [`Limits::max_steps`]. It is for a question that the caller can do without.
    pub fn solve_if_quick(&self, limits: &Limits) -> Result<Option<SolutionSet>> {
        let answer = unless_refused(Problem::from(self.clone()).answer(&Need::IfQuick, limits))?;
        answer.map(SolutionSet::new).transpose()
    }

    /// The first `count` solutions in `region`, in order, or all if they are fewer.
    /// [`Problem::first`] is the same for any problem.
    ///
    /// Where [`solve`](Self::solve) would be slow, small heights are tried first. So it answers
    /// where that cannot, if the answer is small.
    ///
    /// ```
    /// use quadsurd_conic::{Conic, Limits, Point, Region};
    ///
    /// let conic: Conic = "x^2 - (10^100 + 267)y^2 = 1".parse()?;
    /// let first = conic.first(2, Region::All, &Limits::default())?;
    /// assert_eq!(first.points, [Point::new(-1, 0), Point::new(1, 0)]);
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn first(
        &self,
        count: impl Into<Integer>,
        region: Region,
        limits: &Limits,
    ) -> Result<FirstSolutions> {
        let answer = Problem::from(self.clone()).in_region(region).first(count, limits)?;
        let whole = answer.whole().map(|whole| whole.to(self.clone().into()));
        Ok(FirstSolutions {
            points: answer.points()?,
            set: whole.map(SolutionSet::new).transpose()?,
        })
    }

    /// The solutions in `region` whose height is at most `bound`, in order.
    /// [`Problem::up_to`] puts that bound on any problem.
    ///
    /// It waits for no slow unit, and a small `bound` needs no factors. So it answers where
    /// [`solve`](Self::solve) cannot.
    pub fn up_to(
        &self,
        bound: impl Into<Integer>,
        region: Region,
        limits: &Limits,
    ) -> Result<Vec<Point>> {
        Problem::from(self.clone()).in_region(region).up_to(bound).solve(limits)?.points()
    }
}

impl SolutionSet {
    fn new(answer: Answer) -> Result<Self> {
        let conic = answer.problem().curves().swap_remove(0);
        let extent = answer.extent_of_all()?;
        if let Extent::Exactly(count) = &extent {
            return Ok(Self { answer, conic, family_total: count.clone(), extent });
        }
        let answer = answer.with_whole_equations()?;
        let family_total = answer.solved().iter().map(Solved::family_total).sum();
        Ok(Self { answer, conic, extent, family_total })
    }

    /// The same solutions, with their counts, sums, far members, reasons and working.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The equation, or the first of the two of a ±. For one unknown, it is the graph of its left side.
    pub fn conic(&self) -> &Conic {
        &self.conic
    }

    /// How many families it has. A finite set has one for each solution.
    ///
    /// It is `usize::MAX` if they are more, and [`family_total`](Self::family_total) then tells.
    pub fn family_count(&self) -> usize {
        self.family_total.to_usize().unwrap_or(usize::MAX)
    }

    /// How many families it has, however many that is.
    pub fn family_total(&self) -> Integer {
        self.family_total.clone()
    }

    /// Whether there are finitely many solutions, or none.
    pub fn is_finite(&self) -> bool {
        self.extent != Extent::Infinite
    }

    fn within(&self, region: Region) -> Answer {
        match region {
            Region::All => self.answer.clone(),
            Region::Positive => self.answer.to(self.answer.problem().clone().in_region(region)),
        }
    }

    /// The solutions in `region`, in order. It ends when there are no more.
    /// Each is checked by substitution.
    pub fn iter(&self, region: Region) -> Solutions {
        self.within(region).iter()
    }

    /// The first `count` of them, or all if they are fewer. The limit on digits counts them all.
    pub fn first(&self, count: impl Into<Integer>, region: Region) -> Result<Vec<Point>> {
        self.within(region).first(count).points()
    }

    /// All of them, if `region` has finitely many.
    pub fn all(&self, region: Region) -> Result<Vec<Point>> {
        self.within(region).points()
    }

    /// The fewest families that hold every solution, in order of their least members.
    /// They are disjoint, except where two curves cross.
    ///
    /// If the solutions are infinitely many or slow to count, these are the equation's, as in
    /// [`Answer::families`]: a member is a solution only where it meets the conditions.
    pub fn families(&self) -> Result<Vec<Family>> {
        if let Extent::Exactly(_) = self.extent {
            return Ok(self.all(Region::All)?.into_iter().map(Family::Point).collect());
        }
        self.answer.families()
    }
}

impl fmt::Debug for SolutionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SolutionSet")
            .field("conic", &self.conic)
            .field("families", &self.family_total)
            .finish_non_exhaustive()
    }
}
