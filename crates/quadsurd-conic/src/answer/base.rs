//! What a problem's solutions are picked from, and the cheapest way to it.
//!
//! Conditions that keep the solutions small spare the unit, or the factors.

use quadsurd_form::internal::Effort;
use quadsurd_ring::{ErrorKind, Integer, Limits, Ring};

use super::Answer;
use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::{admit_families, admit_set};
use crate::first::{Cheapest, unless_refused, with_primes_of};
use crate::pieces::{Parametric, Quadratic, whole_roots};
use crate::point::Point;
use crate::problem::{Condition, Equations, Problem, Span};
use crate::progressions::all_progressions;
use crate::set::SolutionSet;
use crate::solutions::Source;

/// Up to this many digits in a bound, the solutions of a hyperbola within it are simply listed.
const LISTED_DIGITS: f64 = 2000.0;
/// The height that is scanned for a first look at an equation.
const GLANCE: u32 = 1000;

/// Solutions of one equation, among which are all that are asked for.
#[derive(Clone)]
pub(crate) struct Base {
    pub(crate) source: Source,
    /// The complete set, if that is what they are.
    pub(crate) set: Option<SolutionSet>,
}

impl From<SolutionSet> for Base {
    fn from(set: SolutionSet) -> Self {
        Self { source: set.source().clone(), set: Some(set) }
    }
}

impl From<Vec<Point>> for Base {
    fn from(mut points: Vec<Point>) -> Self {
        points.sort();
        Self { source: Source::Points(points.into()), set: None }
    }
}

impl Problem {
    /// Finds all the solutions that are wanted, though none is written out yet.
    ///
    /// Whether they are finitely many is decided, and not searched for. It costs what
    /// [`Conic::solve`] does, or less where the conditions keep the solutions small.
    pub fn solve(&self, limits: &Limits) -> Result<Answer, Error> {
        let is_quadratic =
            |modulus: &&Integer| !self.sides()[0].coefficient([2, 0]).is_divisible(modulus);
        let limits = &*with_primes_of(self.modulus().filter(is_quadratic).cloned(), limits)?;
        let bases: Result<Vec<Base>, Error> = match &self.equations {
            Equations::Curves(conics) => {
                conics.iter().map(|conic| self.base(conic, limits)).collect()
            }
            Equations::Roots(sides) => {
                let roots = |side| whole_roots(side).into_iter().map(|x| Point::new(x, 0));
                Ok(sides.iter().map(|side| roots(side).collect::<Vec<_>>().into()).collect())
            }
            Equations::Congruence { sides, modulus } => {
                sides.iter().map(|side| self.residues(side, modulus, limits)).collect()
            }
        };
        Ok(Answer::new(self.clone(), bases?, true, limits))
    }

    /// The first `count` solutions. Small ones wait for neither a slow unit nor slow factoring.
    pub fn first(&self, count: impl Into<Integer>, limits: &Limits) -> Result<Answer, Error> {
        let count = count.into().max(Integer::ZERO);
        if let Some(conic) = self.bare().filter(|_| self.bound.is_none()) {
            let (base, is_complete) = match conic.cheapest(&count, self.region, limits)? {
                Cheapest::Points(points) => (points.into(), false),
                Cheapest::Set(set) => (set.into(), true),
            };
            return Ok(Answer::new(self.clone(), vec![base], is_complete, limits).first(count));
        }
        let scanned = self.conics().iter().filter_map(|conic| conic.height_by_chance(limits));
        for height in [scanned.max().map(Integer::from), self.short_height()].into_iter().flatten()
        {
            if let Some(low) = unless_refused(self.clone().up_to(height).solve(limits))?
                && low.count()?.is_some_and(|found| found >= count)
            {
                let bases = low.shared.bases.clone();
                return Ok(Answer::new(self.clone(), bases, false, limits).first(count));
            }
        }
        Ok(self.solve(limits)?.first(count))
    }

    /// As [`solve`](Self::solve), but for someone who is waiting. Where there is a small solution and the
    /// rest would be slow or refused, it answers the problem up to some [`bound`](Self::bound).
    pub fn glance(&self, limits: &Limits) -> Result<Answer, Error> {
        if !self.conics().iter().any(|conic| conic.is_slow(limits)) {
            return self.solve(limits);
        }
        let up_to = |height: Integer| -> Result<Option<Answer>, Error> {
            let low = unless_refused(self.clone().up_to(height).solve(limits))?;
            Ok(low.filter(|low| low.count().is_ok_and(|count| count != Some(Integer::ZERO))))
        };
        let factors_soon = self.conics().iter().all(|conic| conic.factors_soon(limits));
        let short = self.short_height().filter(|_| factors_soon).map(up_to).transpose()?.flatten();
        let Some(low) = short.map_or_else(|| up_to(GLANCE.into()), |short| Ok(Some(short)))? else {
            return self.solve(limits);
        };
        // The sieve of a gcd takes a discrete logarithm for each ray.
        if self.conditions.contains(&Condition::Coprime) {
            return Ok(low);
        }
        let whole = |bases: &Vec<Base>| Answer::new(self.clone(), bases.clone(), true, limits);
        let Some(whole) = low.whole_bases()?.map(whole) else { return Ok(low) };
        Ok(if unless_refused(whole.first(1).sizes())?.is_some() { whole } else { low })
    }

    /// The height of a solution that is short beside a slow unit, if a curve has one.
    fn short_height(&self) -> Option<Integer> {
        let slow = self.conics().iter().filter(|conic| conic.has_slow_unit());
        slow.map(Conic::short_height).max()
    }

    fn base(&self, conic: &Conic, limits: &Limits) -> Result<Base, Error> {
        if self.bare().is_some() && self.bound.is_none() {
            return Ok(conic.solve(limits)?.into());
        }
        let (effort, reach) = (conic.effort(limits), self.reach(conic, limits)?);
        if reach.as_ref().is_some_and(|height| *height < 0 || conic.is_beyond(height)) {
            return Ok(Vec::new().into());
        }
        if let Some(points) = self.scanned(conic, effort, limits)? {
            return Ok(points.into());
        }
        let is_listed = |height: &Integer| {
            conic.has_orbits() && (height.digits() <= LISTED_DIGITS || conic.has_slow_unit())
        };
        let base = match reach.filter(is_listed) {
            Some(height) => conic.up_to(height, self.region, limits).map(Base::from),
            None => conic.solve(limits).map(Base::from),
        };
        match base {
            Err(refusal) if refusal.kind() == ErrorKind::Limit => {
                self.scanned(conic, Effort::LAST, limits)?.map(Base::from).ok_or(refusal)
            }
            base => base,
        }
    }

    /// The solutions from each value of one unknown in turn, if the conditions leave it few enough.
    fn scanned(
        &self,
        conic: &Conic,
        effort: Effort,
        limits: &Limits,
    ) -> Result<Option<Vec<Point>>, Error> {
        if effort.is_none() || conic.determinant() == 0 {
            return Ok(None);
        }
        let ends = |Span { low, high }| Some(low?.to_i64()?..high?.to_i64()?.checked_add(1)?);
        let ranges =
            (0..2).zip(self.spans()).filter_map(|(which, span)| Some((which, ends(span)?)));
        let width = |range: &std::ops::Range<i64>| i128::from(range.end) - i128::from(range.start);
        let Some((which, range)) = ranges.min_by_key(|(_, range)| width(range)) else {
            return Ok(None);
        };
        // An effort counts heights, each of which is two values.
        if effort.allowing(&(width(&range).max(0) / 2).into(), conic.digits(), limits).is_none() {
            return Ok(None);
        }
        conic.scan_across(which, range, limits).map(Some)
    }

    /// The solutions of a congruence: its residues, or progressions if that is no short list.
    fn residues(
        &self,
        side: &Quadratic,
        modulus: &Integer,
        limits: &Limits,
    ) -> Result<Base, Error> {
        let is_listed = self.has_residues() && Integer::from(&side[2] * 2u32).gcd(modulus) <= 2;
        let admit = if is_listed { admit_set } else { admit_families };
        let progressions = all_progressions(side, modulus, admit, limits)?;
        if self.has_residues() && progressions.iter().all(|each| each.modulus() == modulus) {
            let points = progressions.iter().map(|each| Point::new(&each.values()[0], 0));
            return Ok(points.collect::<Vec<_>>().into());
        }
        let lines = progressions.iter().map(|each| Parametric {
            x: [each.values()[0].clone(), each.modulus().clone(), Integer::new()],
            y: Quadratic::default(),
        });
        Ok(Base { source: Source::Polynomials(lines.collect::<Vec<_>>().into()), set: None })
    }
}
