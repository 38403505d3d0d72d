//! The solutions of one equation, and the record of how they were found.

use std::sync::Arc;

use quadsurd_factor::internal::Roots;
use quadsurd_ring::{Integer, Limits, Size};
use rayon::prelude::*;

use super::central::{Central, Centres};
use super::family::Family;
use super::hyperbola::{Families, Orbits};
use super::obstruction::Obstruction;
use super::parabola::Axes;
use super::pieces::{Grid, Parametric};
use crate::algebra::{Quadratic, whole_roots};
use crate::conic::Conic;
use crate::error::Result;
use crate::point::Point;

/// The points that one thread checks at a time.
const BATCH: usize = 1024;

/// Solutions of one equation, among which are all that were asked for.
#[derive(Clone)]
pub(crate) struct Solved {
    pub(crate) source: Source,
    pub(crate) record: Arc<Record>,
    /// Those that they were found under, with the primes that were slow to find.
    pub(crate) limits: Limits,
}

/// What the solutions come from.
#[derive(Clone)]
pub(crate) enum Source {
    /// In order, and checked.
    Points(Arc<Vec<Point>>),
    Polynomials(Arc<Vec<Parametric>>),
    Grids(Arc<Vec<Grid>>),
    /// At least one.
    Orbits(Arc<Orbits>, Families),
}

/// How an equation was solved.
pub(crate) enum Record {
    /// Only small solutions, or those within the bounds, were looked for.
    Searched,
    /// It has none, which was seen without the usual way.
    RuledOut(Obstruction),
    /// It is a quadratic in one unknown.
    Roots,
    /// It is a congruence.
    Congruence(Roots),
    /// It is linear.
    Line,
    /// Δ = 0, and it is a quadratic in u alone.
    ParallelLines(Axes),
    /// Δ = 0, and u is one of these roots.
    Parabola(Axes, Roots),
    /// The content of the quadratic part does not divide what is left at the centre.
    NoCentre,
    /// K = 0
    Crossing(Central),
    /// Δ < 0
    Ellipse(Central),
    /// Δ is a positive square.
    Divisors(Centres),
    /// Any other Δ. There may be no orbit.
    Hyperbola(Arc<Orbits>),
}

impl Source {
    /// From points that are known to be solutions, in any order.
    pub(crate) fn points(mut points: Vec<Point>) -> Self {
        points.par_sort_unstable();
        Self::Points(points.into())
    }

    /// From points that should be solutions of `conic`.
    pub(super) fn checked(conic: &Conic, points: Vec<Point>) -> Result<Self> {
        let checked = points.into_par_iter().with_min_len(BATCH).map(|point| conic.check(point));
        Ok(Self::points(checked.collect::<Result<_, _>>()?))
    }
}

impl Solved {
    pub(crate) fn new(source: Source, record: Record, limits: &Limits) -> Self {
        Self { source, record: record.into(), limits: limits.clone() }
    }

    /// From the `points` that a search has found and checked.
    pub(crate) fn searched(points: Vec<Point>, limits: &Limits) -> Self {
        Self::new(Source::points(points), Record::Searched, limits)
    }

    pub(crate) fn ruled_out(obstruction: Obstruction, limits: &Limits) -> Self {
        Self::new(Source::points(Vec::new()), Record::RuledOut(obstruction), limits)
    }

    /// Those of `f` = 0.
    pub(crate) fn roots(f: &Quadratic, limits: &Limits) -> Self {
        let points = whole_roots(f).into_iter().map(|x| Point::new(x, 0));
        Self::new(Source::points(points.collect()), Record::Roots, limits)
    }

    /// Those of `f` ≡ 0.
    pub(crate) fn congruence(f: &Quadratic, modulus: &Integer, limits: &Limits) -> Result<Self> {
        let roots = Roots::new(f, modulus, limits)?;
        let curve = Parametric::polynomial([0, 1, 0].map(Integer::from), Quadratic::default());
        let grid = Grid { curve, rows: roots.rows(limits)?.into_iter().map(Arc::new).collect() };
        Ok(Self::new(Source::Grids(vec![grid].into()), Record::Congruence(roots), limits))
    }

    /// Whether they are all the solutions of the equation.
    pub(crate) fn is_whole(&self) -> bool {
        !matches!(*self.record, Record::Searched)
    }

    /// Those that are written out, which are all or none of them.
    pub(crate) fn written(&self) -> &[Point] {
        if let Source::Points(points) = &self.source { points } else { &[] }
    }

    pub(crate) fn orbits(&self) -> Option<&Orbits> {
        if let Source::Orbits(orbits, _) = &self.source { Some(orbits) } else { None }
    }

    /// For an equation in two unknowns, whether they are infinitely many.
    pub(crate) fn is_endless(&self) -> bool {
        match &self.source {
            Source::Points(_) | Source::Grids(_) => false,
            Source::Polynomials(families) => !families.is_empty(),
            Source::Orbits(..) => true,
        }
    }

    /// How many families they make. A finite set has one for each solution.
    pub(crate) fn family_total(&self) -> Integer {
        match &self.source {
            Source::Points(points) => points.len().into(),
            Source::Polynomials(families) => families.len().into(),
            Source::Grids(grids) => grids
                .iter()
                .flat_map(|grid| &grid.rows)
                .map(|row| row.length())
                .sum::<usize>()
                .into(),
            Source::Orbits(_, families) => families.count(),
        }
    }

    /// The families of infinitely many solutions of `conic`, in no order.
    pub(crate) fn endless_families(&self, conic: &Conic) -> Result<Vec<Family>> {
        match &self.source {
            Source::Points(_) | Source::Grids(_) => Ok(Vec::new()),
            Source::Polynomials(families) => Ok(families.iter().map(Parametric::family).collect()),
            Source::Orbits(orbits, families) => families.write_out(orbits, conic),
        }
    }

    /// The sizes of the numbers in the step of their families, if those are orbits.
    pub(crate) fn step_sizes(&self) -> Result<Option<[[Size; 3]; 2]>> {
        let Source::Orbits(orbits, families) = &self.source else { return Ok(None) };
        families.step_sizes(orbits).map(Some)
    }
}
