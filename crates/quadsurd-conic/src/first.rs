//! The first solutions by the cheapest way. A small answer waits for neither factors nor a unit.

use std::borrow::Cow;

use quadsurd_factor::factor_briefly;
use quadsurd_form::internal::Effort;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{ErrorKind, Integer, Limits, Ring};

use crate::central::Central;
use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::estimate::admit_points;
use crate::parabola;
use crate::point::{Point, Region};
use crate::set::{Outline, SolutionSet};
use crate::solutions::{Solutions, Source};

/// With fewer digits in every coefficient, any way is quick.
const TRIVIAL_DIGITS: f64 = 3.0;
/// From this many digits in Δ or F, the unit or its index takes so long that short solutions are
/// looked for first.
const SLOW_UNIT_DIGITS: f64 = 20.0;
/// The same for w, and the way round the congruences.
const SLOW_CONGRUENCE_DIGITS: f64 = 6.0;
/// A short solution has at most this many digits more than the longest coefficient.
const SHORT_DIGITS: f64 = 100.0;
/// A quick attempt at the complete set gets this share of the steps.
const QUICK_SHARE: u64 = 100;
/// The primes of a number with this many digits are found once and kept. Fewer take no time, and
/// more are not sure to be found.
const KEPT_PRIMES_DIGITS: std::ops::RangeInclusive<f64> = 20.0..=70.0;
/// Up to this many digits, factoring takes under a second.
const SOON_DIGITS: f64 = 58.0;

/// The first solutions, or the complete set where nothing was cheaper.
pub(crate) enum Cheapest {
    Points(Vec<Point>),
    Set(SolutionSet),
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

/// `None` in place of a refusal.
pub(crate) fn unless_refused<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result.map(Some),
    }
}

/// `limits`, which also know the primes of `numbers`.
pub(crate) fn with_primes_of(
    numbers: impl IntoIterator<Item = Integer>,
    limits: &Limits,
) -> Result<Cow<'_, Limits>, Error> {
    let mut known = Cow::Borrowed(limits);
    for n in numbers.into_iter().filter(|n| KEPT_PRIMES_DIGITS.contains(&n.digits())) {
        let primes = unless_refused(factor_briefly(&n, &known).map_err(Error::from))?.flatten();
        known
            .to_mut()
            .known_primes
            .extend(primes.unwrap_or_default().into_keys().map(Integer::from));
    }
    Ok(known)
}

impl Conic {
    /// The first `count` solutions in `region`, in order, or all if they are fewer.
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
    ) -> Result<FirstSolutions, Error> {
        let count = count.into().max(Integer::ZERO);
        Ok(match self.cheapest(&count, region, limits)? {
            Cheapest::Points(points) => FirstSolutions { points, set: None },
            Cheapest::Set(set) => {
                FirstSolutions { points: set.first(count, region)?, set: Some(set) }
            }
        })
    }

    pub(crate) fn cheapest(
        &self,
        count: &Integer,
        region: Region,
        limits: &Limits,
    ) -> Result<Cheapest, Error> {
        if let Some(empty) = self.empty_at_a_glance(limits)? {
            return Ok(Cheapest::Set(empty));
        }
        if let Some(points) = self.scan_first(count, self.effort(limits), region, limits)? {
            return Ok(Cheapest::Points(points));
        }
        let limits = &*self.with_primes(limits)?;
        let outline = self.outline(limits);
        if let Ok(outline) = &outline
            && let Some(points) = self.short_first(outline, count, region, limits)?
        {
            return Ok(Cheapest::Points(points));
        }
        let set = outline.and_then(|outline| self.complete(outline, limits));
        match set.or_else(|error| self.empty_despite(error, limits)) {
            Err(refusal) if refusal.kind() == ErrorKind::Limit => {
                let points = self.scan_first(count, Effort::LAST, region, limits)?;
                points.map(Cheapest::Points).ok_or(refusal)
            }
            set => set.map(Cheapest::Set),
        }
    }

    /// The solutions in `region` whose height is at most `bound`, in order.
    ///
    /// It needs no unit that is much above `bound`, and a small `bound` needs no factors. So it
    /// answers where [`solve`](Self::solve) cannot.
    pub fn up_to(
        &self,
        bound: impl Into<Integer>,
        region: Region,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        let bound = bound.into();
        if bound < 0 || self.is_beyond(&bound) || self.empty_at_a_glance(limits)?.is_some() {
            return Ok(Vec::new());
        }
        if let Some(points) = self.scan_up_to(&bound, self.effort(limits), region, limits)? {
            return Ok(points);
        }
        let limits = &*self.with_primes(limits)?;
        match self.outline(limits).and_then(|outline| outline.within(&bound, limits)) {
            Ok(source) => self.list(&source, region, &bound, None, limits),
            Err(refusal) if refusal.kind() == ErrorKind::Limit => {
                if self.empty_by_modulus(limits).is_some() {
                    return Ok(Vec::new());
                }
                self.scan_up_to(&bound, Effort::LAST, region, limits)?.ok_or(refusal)
            }
            Err(error) => Err(error),
        }
    }

    /// The complete set, if it takes no long search for factors and at most a hundredth of
    /// [`Limits::max_steps`]. It is for a question that the caller can do without.
    pub fn solve_if_quick(&self, limits: &Limits) -> Result<Option<SolutionSet>, Error> {
        if let Some(empty) = self.empty_at_a_glance(limits)? {
            return Ok(Some(empty));
        }
        let limits = &*self.with_primes(limits)?;
        let mut brief = limits.clone();
        brief.max_steps /= QUICK_SHARE;
        if !self.effort(limits).is_slight() {
            let found = factor_briefly(&self.number_to_factor(), limits).map_err(Error::from);
            let Some(primes) = unless_refused(found)?.flatten() else {
                return Ok(self.empty_by_modulus(limits));
            };
            brief.known_primes.extend(primes.into_keys().map(Integer::from));
        }
        unless_refused(self.solve(&brief))
    }

    /// The number to factor, as what it shares with Δ and the rest.
    fn parts_to_factor(&self) -> [Integer; 2] {
        let n = self.number_to_factor();
        let shared = Integer::from(n.gcd_ref(&self.discriminant())).max(1.into());
        [n.div_exact(&shared), shared]
    }

    /// `limits`, which also know the primes that are slow to find. With linear terms, the constant
    /// is two numbers that are far quicker to factor apart.
    pub(crate) fn with_primes<'a>(&self, limits: &'a Limits) -> Result<Cow<'a, Limits>, Error> {
        if self.digits() < TRIVIAL_DIGITS || self.curve() == Curve::Empty {
            return Ok(Cow::Borrowed(limits));
        }
        with_primes_of(self.parts_to_factor(), limits)
    }

    /// Whether its factoring is sure to take under a second.
    pub(crate) fn factors_soon(&self, limits: &Limits) -> bool {
        self.parts_to_factor().iter().all(|part| part.digits() <= SOON_DIGITS)
            || self.effort(limits).is_slight()
    }

    /// Whether its unit, or the way round its congruences, may take long.
    pub(crate) fn has_slow_unit(&self) -> bool {
        let is_slow = |Central { form, scale, .. }: Central| {
            // Modulo what w shares with Δ, the unit keeps the centre up to its sign.
            let discriminant = form.discriminant();
            let unshared = scale.digits() - scale.gcd(&discriminant).digits();
            discriminant.digits() >= SLOW_UNIT_DIGITS || unshared >= SLOW_CONGRUENCE_DIGITS
        };
        self.has_orbits() && Central::new(self).is_some_and(is_slow)
    }

    /// Whether its complete set may take long.
    pub(crate) fn is_slow(&self, limits: &Limits) -> bool {
        self.digits() >= TRIVIAL_DIGITS
            && (self.has_slow_unit() || !self.effort(limits).is_slight())
    }

    /// The height of a solution that is short beside a slow unit.
    pub(crate) fn short_height(&self) -> Integer {
        Integer::from(10).pow((SHORT_DIGITS + self.digits()) as u32)
    }

    /// The height that is worth a scan which may find nothing, in place of factoring.
    pub(crate) fn height_by_chance(&self, limits: &Limits) -> Option<u64> {
        let effort = self.effort(limits);
        (!effort.is_none() && self.determinant() != 0).then(|| effort.on_chance(self.digits()))
    }

    /// What a scan may take in place of factoring.
    pub(crate) fn effort(&self, limits: &Limits) -> Effort {
        if self.digits() < TRIVIAL_DIGITS {
            return Effort::before_factoring(Integer::ONE, limits);
        }
        Effort::before_factoring(&self.number_to_factor(), limits)
    }

    /// The number whose primes the complete set needs, or 0 if there is none.
    pub(crate) fn number_to_factor(&self) -> Integer {
        if self.discriminant() == 0 {
            return parabola::modulus(self);
        }
        Central::new(self).map(|central| central.constant).unwrap_or_default()
    }

    /// The digits of the longest coefficient.
    pub(crate) fn digits(&self) -> f64 {
        self.coefficients.iter().map(Ring::digits).fold(0.0, f64::max)
    }

    fn scan_first(
        &self,
        count: &Integer,
        effort: Effort,
        region: Region,
        limits: &Limits,
    ) -> Result<Option<Vec<Point>>, Error> {
        if effort.is_none() || self.determinant() == 0 {
            return Ok(None);
        }
        let Some(count) = count.to_usize() else { return Ok(None) };
        let points = self.scan(effort.on_chance(self.digits()), Some(count), region, limits)?;
        if points.len() < count {
            return Ok(None);
        }
        admit_points(&points, limits)?;
        Ok(Some(points))
    }

    fn scan_up_to(
        &self,
        bound: &Integer,
        effort: Effort,
        region: Region,
        limits: &Limits,
    ) -> Result<Option<Vec<Point>>, Error> {
        if effort.is_none() || self.determinant() == 0 {
            return Ok(None);
        }
        let Some(height) = effort.allowing(bound, self.digits(), limits) else { return Ok(None) };
        let points = self.scan(height, None, region, limits)?;
        admit_points(&points, limits)?;
        Ok(Some(points))
    }

    /// The first `count`, if they are short and the complete set would be slow.
    fn short_first(
        &self,
        outline: &Outline,
        count: &Integer,
        region: Region,
        limits: &Limits,
    ) -> Result<Option<Vec<Point>>, Error> {
        let Outline::Hyperbola(central, _) = outline else { return Ok(None) };
        let is_slow = central.form.discriminant().digits() >= SLOW_UNIT_DIGITS
            || central.index().digits() >= SLOW_UNIT_DIGITS
            || central.scale.digits() >= SLOW_CONGRUENCE_DIGITS;
        if !is_slow {
            return Ok(None);
        }
        let bound = self.short_height();
        let source = outline.clone().within(&bound, limits);
        let points =
            source.and_then(|source| self.list(&source, region, &bound, Some(count), limits));
        Ok(unless_refused(points)?.filter(|points| points.len() == *count))
    }

    fn list(
        &self,
        source: &Source,
        region: Region,
        bound: &Integer,
        count: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Vec<Point>, Error> {
        Solutions::new(&self.clone().into(), source, region, Some(bound)).list(count, limits)
    }
}
