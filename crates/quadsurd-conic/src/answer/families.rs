//! The families of an answer, and its solutions as a picture shows them.

use quadsurd_ring::{Integer, Size};

use super::{Answer, Base, Extent};
use crate::algebra::Bivariate;
use crate::conic::Conic;
use crate::error::Error;
use crate::family::Family;
use crate::first::unless_refused;
use crate::point::Point;
use crate::problem::Equations;
use crate::set::SolutionSet;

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
    /// The complete set of each equation, at whatever cost.
    fn sets(&self) -> Result<Vec<SolutionSet>, Error> {
        let bases = self.shared.whole.get().and_then(Option::as_ref).unwrap_or(&self.shared.bases);
        let set = |(conic, base): (&Conic, &Base)| match &base.set {
            Some(set) => Ok(set.clone()),
            None => conic.solve(&self.shared.limits),
        };
        self.problem().conics().iter().zip(bases).map(set).collect()
    }

    /// The families of the equation, in order of their least members. An infinite family is given
    /// whole, so its members are solutions only where they meet the conditions.
    pub fn families(&self) -> Result<Vec<Family>, Error> {
        if self.problem().conics().is_empty() {
            return Err(Error::TooFewUnknowns);
        }
        let (sets, conditions) = (self.sets()?, &self.problem().conditions);
        let mut families = Vec::new();
        for set in &sets {
            families.extend(set.families()?);
        }
        families.retain(|family| match family {
            Family::Point(point) => conditions.iter().all(|condition| condition.holds(point)),
            _ => true,
        });
        if sets.len() > 1 {
            families.sort_by_cached_key(Family::least);
            families.dedup();
        }
        Ok(families)
    }

    /// How many families the equation has, if that is known by now.
    pub fn family_total(&self) -> Option<Integer> {
        let bases = self.shared.whole.get().and_then(Option::as_ref).unwrap_or(&self.shared.bases);
        bases.iter().map(|base| Some(base.set.as_ref()?.family_total())).sum()
    }

    /// The sizes of the numbers in each step that the [`families`](Self::families) have, which is
    /// one or none unless a ± makes two unlike curves. No step is written out.
    pub fn step_sizes(&self) -> Result<Vec<[[Size; 3]; 2]>, Error> {
        let mut steps = Vec::new();
        for set in self.sets()? {
            steps.extend(set.step_sizes()?);
        }
        steps.dedup();
        Ok(steps)
    }

    /// What a picture of its first `count` solutions shows.
    pub fn scene(&self, count: usize) -> Result<Scene, Error> {
        let (problem, first) = (self.problem(), self.first(count));
        let is_short = |sizes: &&[Size; 2]| sizes.iter().all(|size| size.digits <= PICTURED_DIGITS);
        let points = first.first(first.sizes()?.iter().take_while(is_short).count()).points()?;
        let graph =
            |side: Bivariate| Conic::new(side.minus(&Bivariate::unknown(1, 1)).to_conic()?).ok();
        let curves = match problem.equations {
            Equations::Roots(_) => problem.sides().into_iter().filter_map(graph).collect(),
            _ => problem.conics().to_vec(),
        };
        let families = self.numbers_of_families(&points)?;
        Ok(Scene {
            curves,
            half_planes: problem.half_planes(),
            points,
            families,
            extent: self.extent(problem.region)?,
        })
    }

    fn numbers_of_families(&self, points: &[Point]) -> Result<Vec<usize>, Error> {
        let conics = self.problem().conics();
        if !conics.iter().any(Conic::is_unbounded) {
            return Ok(vec![0; points.len()]);
        }
        let is_known = self.whole_bases()?.is_some();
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
