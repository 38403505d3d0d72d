//! The families of an answer, and its solutions as a picture shows them.

use quadsurd_ring::{Integer, Size};

use super::{Answer, Extent};
use crate::conic::Conic;
use crate::error::{Error, Result, unless_refused};
use crate::point::Point;
use crate::read::Equations;
use crate::solve::{Family, Solved};

/// A picture shows no solution with more digits, and needs no step with over twice as many.
const PICTURED_DIGITS: u32 = 1000;
/// Nor does it tell more families apart.
const PICTURED_FAMILIES: u32 = 1000;

/// What a picture of an [`Answer`] shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scene {
    /// The curves. For an equation in one unknown they are the graphs of its sides.
    pub curves: Vec<Conic>,
    /// The linear conditions, each as the u, v and k of ux + vy + k ≥ 0.
    pub half_planes: Vec<[Integer; 3]>,
    /// The first solutions, as far as they have up to 1000 digits.
    pub points: Vec<Point>,
    /// For each, the number of its family among those of the points. A finite set is all family 0.
    pub families: Vec<usize>,
    /// How many solutions the problem has in all.
    pub extent: Extent,
}

impl Answer {
    /// The families of the equation, in order of their least members. An infinite family is given
    /// whole, so its members are solutions only where they meet the conditions.
    pub fn families(&self) -> Result<Vec<Family>> {
        if self.problem().conics().is_empty() {
            return Err(Error::TooFewUnknowns);
        }
        let (problem, mut families) = (self.problem(), Vec::new());
        for (number, solved) in self.with_whole_equations()?.solved().iter().enumerate() {
            if solved.is_endless() {
                families.extend(solved.endless_families(&problem.conics()[number])?);
            } else {
                let points = self.on_curve(number, solved, &problem.conditions).points()?;
                families.extend(points.into_iter().map(Family::Point));
            }
        }
        if problem.conics().len() > 1 || !matches!(families.first(), Some(Family::Point(_))) {
            families.sort_by_cached_key(Family::least);
            families.dedup();
        }
        Ok(families)
    }

    /// How many families the equation has, if that is known by now.
    pub fn family_total(&self) -> Option<Integer> {
        let whole = self.known_equations().filter(|_| !self.problem().conics().is_empty())?;
        Some(whole.iter().map(Solved::family_total).sum())
    }

    /// The sizes of the numbers in each step that the [`families`](Self::families) have, which is
    /// one or none unless a ± makes two unlike curves. No step is written out.
    pub fn step_sizes(&self) -> Result<Vec<[[Size; 3]; 2]>> {
        let mut steps = Vec::new();
        for solved in self.with_whole_equations()?.solved() {
            steps.extend(solved.step_sizes()?);
        }
        steps.dedup();
        Ok(steps)
    }

    /// What a picture of its first `count` solutions shows.
    pub fn scene(&self, count: usize) -> Result<Scene> {
        let (problem, first) = (self.problem(), self.first(count));
        let is_short = |sizes: &&[Size; 2]| sizes.iter().all(|size| size.digits <= PICTURED_DIGITS);
        let points = first.first(first.sizes()?.iter().take_while(is_short).count()).points()?;
        let is_congruence = matches!(problem.equations, Equations::Congruence { .. });
        let curves = if is_congruence { Vec::new() } else { problem.curves() };
        let families = self.numbers_of_families(&points)?;
        Ok(Scene {
            curves,
            half_planes: problem.half_planes(),
            points,
            families,
            extent: self.extent(problem.region)?,
        })
    }

    fn numbers_of_families(&self, points: &[Point]) -> Result<Vec<usize>> {
        let conics = self.problem().conics();
        if !conics.iter().any(Conic::is_unbounded) {
            return Ok(vec![0; points.len()]);
        }
        let is_known = self.whole_equations()?.is_some();
        let is_pictured = is_known
            && self.family_total().is_some_and(|total| total <= PICTURED_FAMILIES)
            && self
                .step_sizes()?
                .as_flattened()
                .as_flattened()
                .iter()
                .all(|size| size.digits <= 2 * PICTURED_DIGITS);
        // Otherwise the step is too long to join two of them, or the families are too many to share.
        let families = if is_pictured { unless_refused(self.families())? } else { None };
        let Some(families) = families else { return Ok((0..points.len()).collect()) };

        let mut seen = Vec::new();
        let mut number_of = |point: &Point| {
            let family = families.iter().position(|family| family.contains(point));
            seen.iter().position(|known| *known == family).unwrap_or_else(|| {
                seen.push(family);
                seen.len() - 1
            })
        };
        Ok(points.iter().map(&mut number_of).collect())
    }
}
