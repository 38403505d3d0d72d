//! The complete set of solutions, and the choice of a way to it.

use std::fmt;
use std::sync::Arc;

use quadsurd_ring::{ErrorKind, Integer, Limits};
use rayon::prelude::*;

use crate::central::Central;
use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::admit_steps;
use crate::family::Family;
use crate::hyperbola::{Hyperbola, Orbits, Rays};
use crate::pieces::Parametric;
use crate::point::{Point, Region};
use crate::solutions::{Solutions, Source};
use crate::{ellipse, parabola, product};

/// When the work is refused, a modulus up to this may still show that there is nothing to find.
const LAST_RESORT: u16 = 256;
/// The points that one thread checks at a time.
const BATCH: usize = 1024;

/// All the integer solutions of one equation. Clones share them.
#[derive(Clone)]
pub struct SolutionSet {
    conic: Arc<Conic>,
    source: Source,
    limits: Limits,
}

impl Conic {
    /// Finds the complete set. No solution is written out yet, unless there are finitely many.
    ///
    /// Costs factoring one constant, and for a hyperbola the unit and O(√R) steps for each class.
    pub fn solve(&self, limits: &Limits) -> Result<SolutionSet, Error> {
        Ok(SolutionSet {
            source: self.source(None, limits)?,
            conic: self.clone().into(),
            limits: limits.clone(),
        })
    }

    /// The solutions in `region` whose height is at most `bound`, in order.
    ///
    /// It needs no unit that is much above `bound`, so it answers where [`solve`](Self::solve) cannot.
    pub fn up_to(
        &self,
        bound: impl Into<Integer>,
        region: Region,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        let bound = bound.into();
        if bound < 0 {
            return Ok(Vec::new());
        }
        Solutions::new(
            &self.clone().into(),
            &self.source(Some(&bound), limits)?,
            region,
            Some(&bound),
        )
        .list(None, limits)
    }

    /// Whether one solution means infinitely many.
    #[doc(hidden)]
    pub fn is_unbounded(&self) -> bool {
        let discriminant = self.discriminant();
        discriminant == 0
            || discriminant > 0 && discriminant.is_perfect_square() == (self.determinant() == 0)
    }

    fn source(&self, bound: Option<&Integer>, limits: &Limits) -> Result<Source, Error> {
        match self.source_by_kind(bound, limits) {
            Err(error)
                if error.kind() == ErrorKind::Limit && self.obstruction(LAST_RESORT).is_some() =>
            {
                self.points(Vec::new())
            }
            source => source,
        }
    }

    fn source_by_kind(&self, bound: Option<&Integer>, limits: &Limits) -> Result<Source, Error> {
        let discriminant = self.discriminant();
        if discriminant == 0 {
            return Ok(Source::Polynomials(parabola::solve(self, limits)?.into()));
        }
        let Some(central) = Central::new(self) else { return self.points(Vec::new()) };
        match (discriminant.is_perfect_square(), central.constant == 0) {
            (true, true) => Ok(Source::Polynomials(product::lines(&central).into())),
            (true, false) => self.points(product::points(&central, limits)?),
            // Irrational lines meet the lattice at most where they cross.
            (false, true) => self.points(central.point(Default::default()).into_iter().collect()),
            _ if discriminant < 0 => self.points(ellipse::points(&central, limits)?),
            _ => {
                let hyperbola = Hyperbola::new(central, bound, limits)?;
                let orbits = if bound.is_some() {
                    Orbits::unfiltered(hyperbola)
                } else {
                    Orbits::new(hyperbola)?
                };
                Ok(Source::Orbits(orbits.into()))
            }
        }
    }

    fn points(&self, points: Vec<Point>) -> Result<Source, Error> {
        let checked = points.into_par_iter().with_min_len(BATCH).map(|point| self.check(point));
        let mut points: Vec<Point> = checked.collect::<Result<_, _>>()?;
        points.par_sort_unstable();
        Ok(Source::Points(points.into()))
    }
}

impl SolutionSet {
    /// The equation.
    pub fn conic(&self) -> &Conic {
        &self.conic
    }

    /// How many families it has. A finite set has one for each solution.
    pub fn family_count(&self) -> usize {
        match &self.source {
            Source::Points(points) => points.len(),
            Source::Polynomials(families) => families.len(),
            Source::Orbits(orbits) => orbits.len(),
        }
    }

    /// Whether there are finitely many solutions, or none.
    pub fn is_finite(&self) -> bool {
        matches!(self.source, Source::Points(_)) || self.family_count() == 0
    }

    /// The solutions in `region`, in order. It ends when there are no more.
    /// Each is checked by substitution.
    pub fn iter(&self, region: Region) -> Solutions {
        Solutions::new(&self.conic, &self.source, region, None)
    }

    /// The first `count` of them, or all if they are fewer. The limit on digits counts them all.
    pub fn first(&self, count: impl Into<Integer>, region: Region) -> Result<Vec<Point>, Error> {
        self.iter(region).list(Some(&count.into()), &self.limits)
    }

    /// All of them, if `region` has finitely many.
    pub fn all(&self, region: Region) -> Result<Vec<Point>, Error> {
        self.iter(region).list(None, &self.limits)
    }

    /// The fewest families that hold every solution, in order of their least members.
    /// They are disjoint, except where two lines cross.
    pub fn families(&self) -> Result<Vec<Family>, Error> {
        let mut families: Vec<Family> = match &self.source {
            Source::Points(points) => {
                return Ok(points.iter().cloned().map(Family::Point).collect());
            }
            Source::Polynomials(families) => families.iter().map(Parametric::family).collect(),
            Source::Orbits(orbits) if orbits.len() == 0 => Vec::new(),
            Source::Orbits(orbits) => {
                admit_steps(orbits.len(), orbits.step_digits(), &self.limits)?;
                let step = orbits.affine_step()?;
                let family = |n: usize| {
                    let seed = Rays::new(orbits, n..n + 1, Region::All, None).next()?;
                    let seed = self.conic.check(seed.ok_or(quadsurd_ring::Error::CheckFailed)?)?;
                    Ok(Family::Orbit { seed, step: step.clone() })
                };
                (0..orbits.len()).map(family).collect::<Result<_, Error>>()?
            }
        };
        families.sort_by_cached_key(Family::least);
        Ok(families)
    }
}

impl fmt::Debug for SolutionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SolutionSet")
            .field("conic", &self.conic)
            .field("families", &self.family_count())
            .finish_non_exhaustive()
    }
}
