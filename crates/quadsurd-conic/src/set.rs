//! The complete set of solutions, and the choice of a way to it.

use std::fmt;
use std::sync::Arc;

use quadsurd_form::internal::Ideal;
use quadsurd_ring::{ErrorKind, Integer, Limits, Ring, Size};
use rayon::prelude::*;

use crate::central::Central;
use crate::conic::Conic;
use crate::error::Error;
use crate::family::Family;
use crate::finite::Gathering;
use crate::hyperbola::{Families, Hyperbola, Orbits};
use crate::pieces::Parametric;
use crate::point::{Point, Region};
use crate::reason::at_a_glance;
use crate::solutions::{Solutions, Source};
use crate::{parabola, product};

/// When the work is refused, a modulus up to this may still show that there is nothing to find.
const LAST_RESORT: u16 = 256;
/// With a coefficient of this many digits, a modulus is tried before a slow unit, and before the
/// factors of a constant of that many.
const LONG_COEFFICIENT_DIGITS: f64 = 5.0;
const LONG_CONSTANT_DIGITS: f64 = 45.0;
/// The points that one thread checks at a time.
const BATCH: usize = 1024;

/// All the integer solutions of one equation. Clones share them.
#[derive(Clone)]
pub struct SolutionSet {
    conic: Arc<Conic>,
    source: Source,
    /// For a hyperbola with infinitely many solutions.
    families: Option<Families>,
    /// Whether a modulus showed it empty, in place of the usual way.
    is_by_modulus: bool,
    limits: Limits,
}

/// What is known of the solutions before any unit is.
#[derive(Clone)]
pub(crate) enum Outline {
    Done(Source),
    /// With the ideals of norm |K|.
    Hyperbola(Box<Central>, Vec<Ideal>),
}

impl Outline {
    /// What holds every solution up to the height `bound`, and maybe no others.
    pub(crate) fn within(self, bound: &Integer, limits: &Limits) -> Result<Source, Error> {
        match self {
            Self::Done(source) => Ok(source),
            Self::Hyperbola(central, ideals) => {
                let hyperbola = Hyperbola::new(*central, ideals, Some(bound), limits)?;
                Ok(Source::Orbits(Orbits::unfiltered(hyperbola).into()))
            }
        }
    }
}

impl Conic {
    /// Finds the complete set. No solution is written out yet, unless there are finitely many.
    ///
    /// Costs factoring one constant, and for a hyperbola the unit and O(√R) steps for each class.
    pub fn solve(&self, limits: &Limits) -> Result<SolutionSet, Error> {
        if let Some(empty) = self.empty_at_a_glance(limits)? {
            return Ok(empty);
        }
        let limits = &*self.with_primes(limits)?;
        let set = self.outline(limits).and_then(|outline| self.complete(outline, limits));
        set.or_else(|error| self.empty_despite(error, limits))
    }

    /// Whether one solution means infinitely many. Otherwise there are finitely many, or none.
    ///
    /// It is so for parabolas, for lines of rational slope, and for hyperbolas whose asymptotes
    /// have irrational slopes. Nothing is solved to tell.
    pub fn is_unbounded(&self) -> bool {
        let discriminant = self.discriminant();
        discriminant == 0
            || discriminant > 0 && discriminant.is_perfect_square() == (self.determinant() == 0)
    }

    /// The empty set, if `error` is a refusal and a small modulus shows that there is no solution.
    pub(crate) fn empty_despite(
        &self,
        error: Error,
        limits: &Limits,
    ) -> Result<SolutionSet, Error> {
        if error.kind() != ErrorKind::Limit {
            return Err(error);
        }
        self.empty_by_modulus(limits).ok_or(error)
    }

    pub(crate) fn empty_by_modulus(&self, limits: &Limits) -> Option<SolutionSet> {
        self.obstruction(LAST_RESORT).map(|_| self.ruled_out(limits))
    }

    /// The empty set, if the usual way may be slow and a small prime rules every solution out.
    pub(crate) fn empty_at_a_glance(&self, limits: &Limits) -> Result<Option<SolutionSet>, Error> {
        let may_be_slow = self.digits() >= LONG_COEFFICIENT_DIGITS
            && (self.has_slow_unit() || self.number_to_factor().digits() >= LONG_CONSTANT_DIGITS);
        let reason = may_be_slow.then(|| at_a_glance(self, limits)).transpose()?.flatten();
        Ok(reason.map(|_| self.ruled_out(limits)))
    }

    fn ruled_out(&self, limits: &Limits) -> SolutionSet {
        let empty = self.set(Source::Points(Arc::default()), None, limits);
        SolutionSet { is_by_modulus: true, ..empty }
    }

    fn set(&self, source: Source, families: Option<Families>, limits: &Limits) -> SolutionSet {
        SolutionSet {
            conic: self.clone().into(),
            source,
            families,
            is_by_modulus: false,
            limits: limits.clone(),
        }
    }

    /// Does all the work that needs no unit.
    pub(crate) fn outline(&self, limits: &Limits) -> Result<Outline, Error> {
        let discriminant = self.discriminant();
        if discriminant == 0 {
            return Ok(Outline::Done(Source::Polynomials(parabola::solve(self, limits)?.into())));
        }
        let finite = |points| self.points(points).map(Outline::Done);
        let Some(central) = Central::new(self) else { return finite(Vec::new()) };
        let is_product = discriminant.is_perfect_square();
        if central.constant == 0 && is_product {
            return Ok(Outline::Done(Source::Polynomials(product::lines(&central).into())));
        }
        if central.constant == 0 {
            // Irrational lines meet the lattice at most where they cross.
            return finite(central.point(Default::default()).into_iter().collect());
        }
        if discriminant < 0 {
            let found = Gathering::new(limits);
            central.form.representations(&central.constant, limits, |pairs| {
                found.add(pairs.into_iter().filter_map(|pair| central.point(pair)).collect())
            })?;
            return finite(found.into_points());
        }
        let central = central.descend(limits)?;
        if is_product {
            return finite(product::points(&central, limits)?);
        }
        let ideals = Ideal::all(&central.form.discriminant(), &central.constant, limits)?;
        Ok(Outline::Hyperbola(central.into(), ideals))
    }

    pub(crate) fn complete(&self, outline: Outline, limits: &Limits) -> Result<SolutionSet, Error> {
        match outline {
            Outline::Done(source) => Ok(self.set(source, None, limits)),
            Outline::Hyperbola(central, ideals) => {
                let orbits = Orbits::new(Hyperbola::new(*central, ideals, None, limits)?)?;
                let families = Families::new(&orbits)?;
                Ok(self.set(Source::Orbits(orbits.into()), families, limits))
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

    pub(crate) fn source(&self) -> &Source {
        &self.source
    }

    pub(crate) fn is_by_modulus(&self) -> bool {
        self.is_by_modulus
    }

    /// Those that it was found under, with the primes that were slow to find.
    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The laps of the unit in the step of its families, if they are orbits.
    pub(crate) fn family_laps(&self) -> Option<&Integer> {
        self.families.as_ref().map(Families::laps)
    }

    /// The sizes of the numbers in that step.
    pub(crate) fn step_sizes(&self) -> Result<Option<[[Size; 3]; 2]>, Error> {
        let Source::Orbits(orbits) = &self.source else { return Ok(None) };
        self.families.as_ref().map(|families| families.step_sizes(orbits)).transpose()
    }

    /// How many families it has. A finite set has one for each solution.
    ///
    /// It is `usize::MAX` if they are more, and [`family_total`](Self::family_total) then tells.
    pub fn family_count(&self) -> usize {
        self.family_total().to_usize().unwrap_or(usize::MAX)
    }

    /// How many families it has, however many that is.
    pub fn family_total(&self) -> Integer {
        match &self.source {
            Source::Points(points) => points.len().into(),
            Source::Polynomials(families) => families.len().into(),
            Source::Orbits(_) => self.families.as_ref().map_or(0.into(), Families::count),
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
            Source::Points(_) => {
                return Ok(self.all(Region::All)?.into_iter().map(Family::Point).collect());
            }
            Source::Polynomials(families) => families.iter().map(Parametric::family).collect(),
            Source::Orbits(orbits) => match &self.families {
                Some(families) => families.write_out(orbits, &self.conic)?,
                None => Vec::new(),
            },
        };
        families.sort_by_cached_key(Family::least);
        Ok(families)
    }
}

impl fmt::Debug for SolutionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SolutionSet")
            .field("conic", &self.conic)
            .field("families", &self.family_total())
            .finish_non_exhaustive()
    }
}
