//! Each kind of curve, solved by its own method. What was done is kept as a [`Record`].

mod central;
mod family;
mod gathering;
mod hyperbola;
mod local;
mod obstruction;
mod parabola;
mod pieces;
mod product;
mod scan;
mod solved;
mod sublattice;
mod tried;

use std::sync::Arc;

use quadsurd_form::internal::Ideal;
use quadsurd_ring::{Integer, Limits};

use crate::conic::Conic;
use crate::error::Result;
use crate::point::Region;
pub(crate) use central::{Central, Centres, Pair};
pub use family::{ClosedForm, Family, Recurrence};
pub(crate) use family::{digits_of_step, stepped};
use gathering::Gathering;
use hyperbola::{Families, Hyperbola};
pub(crate) use hyperbola::{FarRay, Horizon, Orbits, Rays, Restriction, Summary, Walk, ranks};
pub(crate) use obstruction::{Obstruction, easy_part};
pub(crate) use parabola::Axes;
pub(crate) use pieces::{Grid, Parametric};
pub(crate) use product::factors;
pub(crate) use quadsurd_factor::internal::{Roots, roots_at};
pub(crate) use solved::{Record, Solved, Source};
pub(crate) use tried::Tried;

/// What is known of the solutions before any unit is.
#[derive(Clone)]
pub(crate) enum Outline {
    Done(Solved),
    Hyperbola(Box<Candidates>),
}

/// The classes that may hold the solutions of a hyperbola.
#[derive(Clone)]
pub(crate) struct Candidates {
    centres: Centres,
    /// Those of norm |K|.
    ideals: Vec<Ideal>,
    limits: Limits,
}

impl Outline {
    /// Does all the work that needs no unit.
    pub(crate) fn new(conic: &Conic, limits: &Limits) -> Result<Self> {
        let done = |source, record| Ok(Self::Done(Solved::new(source, record, limits)));
        let discriminant = conic.discriminant();
        if discriminant == 0 {
            return parabola::solve(conic, limits).map(Self::Done);
        }
        let Some(whole) = Central::new(conic) else {
            return done(Source::points(Vec::new()), Record::NoCentre);
        };
        let is_product = discriminant.is_perfect_square();
        if whole.constant == 0 && is_product {
            return done(
                Source::Polynomials(product::lines(&whole).into()),
                Record::Crossing(whole),
            );
        }
        if whole.constant == 0 {
            // Irrational lines meet the lattice at most where they cross.
            let centre = whole.point(Pair::default()).into_iter().collect();
            return done(Source::checked(conic, centre)?, Record::Crossing(whole));
        }
        if discriminant < 0 {
            let found = Gathering::new(limits);
            whole.form.representations(&whole.constant, limits, |pairs| {
                found.add(pairs.into_iter().filter_map(|pair| whole.point(pair)).collect())
            })?;
            return done(Source::checked(conic, found.into_points())?, Record::Ellipse(whole));
        }
        let centres = Centres::new(whole, limits)?;
        let Central { form, constant, .. } = &centres.own;
        if is_product {
            return done(product::solve(conic, &centres.own, limits)?, Record::Divisors(centres));
        }
        let ideals = Ideal::all(&form.discriminant(), constant, limits)?;
        Ok(Self::Hyperbola(Candidates { centres, ideals, limits: limits.clone() }.into()))
    }
}

impl Candidates {
    /// The solutions in `region` up to `height`. They need no unit that is much above that.
    pub(crate) fn within(self, height: &Integer, region: Region) -> Result<Rays> {
        let hyperbola = Hyperbola::new(self.centres, self.ideals, Some(height), &self.limits)?;
        let orbits = Arc::new(Orbits::unfiltered(hyperbola));
        Ok(Rays::new(&orbits, 0..orbits.len(), region, Some(height)))
    }

    /// All of them.
    pub(crate) fn complete(self) -> Result<Solved> {
        let hyperbola = Hyperbola::new(self.centres, self.ideals, None, &self.limits)?;
        let orbits = Arc::new(Orbits::new(hyperbola)?);
        let source = match Families::new(&orbits)? {
            Some(families) => Source::Orbits(orbits.clone(), families),
            None => Source::points(Vec::new()),
        };
        Ok(Solved::new(source, Record::Hyperbola(orbits), &self.limits))
    }
}

impl Conic {
    /// The number whose primes the complete set needs, or 0 if there is none.
    pub(crate) fn number_to_factor(&self) -> Integer {
        if self.discriminant() == 0 {
            return parabola::modulus(self);
        }
        Central::new(self).map(|central| central.constant).unwrap_or_default()
    }
}
