//! The wide class group G of a field, and the proof that a subgroup H is all of it.
//!
//! 1. **|H| is exact.** `two_part` and `abelian` prove that for their parts. The Euler product only
//!    says where to look for a multiple of an order, and each prime of that multiple is proven.
//! 2. **The index is odd,** since H holds the whole 2-part. That rests on the primes of Δ, which are
//!    proven too.
//! 3. **|G| < 3|H|,** by `bound`. For Δ > 0 it bounds hR, and R is proven, with a lower bound on it.
//!
//! So the index is 1. Until the third holds, more classes are tried and more primes are sieved.
//!
//! # Why the generators do not depend on the threads
//!
//! The threads may find different multiples of the order of a class. But H only takes in the
//! component of that class at each prime, which is the same class for every multiple. One that is
//! already in H changes nothing, and no other is skipped.
//!
//! For Δ < 0 a class has one reduced form. For Δ > 0, each multiple may lead to another form of its
//! cycle. So the forms are those that the exact order of G's odd part leads to: in most searches that
//! is the multiple found, and otherwise the components are taken again once it is proven.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::mem;

use quadsurd_factor::factor;
use quadsurd_form::Form;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Magnitude, Ring};
use quadsurd_unit::internal::ClassSearch;

use super::bound::{Census, MOST_BITS, most_classes};
use super::classes::Classes;
use super::two_part::{characters, two_part};
use crate::abelian::{Cyclic, Group, Sylow, order_of};
use crate::certificate::Bound;
use crate::factored::{Factored, prove};
use crate::thresholds::{FIRST_SIEVE, SIEVE_EXPONENT};
use crate::{Error, Sense};

/// After this many classes in a row that add nothing, the estimate is doubted.
const PATIENCE: u32 = 16;

/// The wide class group of a field.
pub(crate) struct Field {
    pub(crate) two_part: Vec<Cyclic<Form>>,
    /// For each odd prime.
    pub(crate) odd_part: Vec<Vec<Cyclic<Form>>>,
    pub(crate) bound: Bound,
}

/// The subgroup so far.
struct Progress<'a, 'b> {
    classes: &'a mut Classes<'b>,
    field: &'a Factored,
    /// Just below R, or 1 if Δ < 0.
    regulator: f64,
    /// The order of the 2-part.
    even: Integer,
    odd_part: BTreeMap<Integer, Sylow<Form>>,
    /// The classes that have made it larger, in order.
    taken: Vec<Taken>,
}

/// A class of odd order, and the multiple of that order that its components were taken by.
struct Taken {
    class: Form,
    multiple: Integer,
}

/// Primes with their exponents.
type Powers = BTreeMap<Integer, u32>;

fn product(powers: &Powers) -> Integer {
    powers.iter().map(|(p, exponent)| Integer::from(p.pow(exponent))).product()
}

impl Field {
    /// `candidates` generate the group. If they do not, the limit on steps ends the search.
    pub(crate) fn prove(
        classes: &mut Classes,
        field: &Factored,
        candidates: &mut dyn Iterator<Item = Result<Form, Error>>,
    ) -> Result<Self, Error> {
        let limits = classes.limits;
        if field.value.significant_digits::<bool>() > MOST_BITS as usize {
            let estimate = Magnitude::from_log10(field.value.digits() / 5.0 + 1.0);
            return Err(
                quadsurd_ring::Error::TooManySteps { estimate, limit: limits.max_steps }.into()
            );
        }
        let regulator = (field.value > 0).then(|| classes.search.regulator()).transpose()?;
        let two_part = two_part(field, Sense::Wide, limits)?;
        let mut progress = Progress {
            classes,
            field,
            regulator: regulator.unwrap_or(1.0),
            even: order_of(&two_part),
            odd_part: BTreeMap::new(),
            taken: Vec::new(),
        };
        let end = progress.plan()?;
        for p in field.powers.keys() {
            prove(p, limits)?;
        }
        let most = progress.complete(end, candidates)?;
        if field.value > 0 {
            progress.settle_generators()?;
        }
        let bound = Bound {
            characters: characters(field),
            sieved_end: progress.classes.search.sieved_end(),
            regulator,
            most,
            found: progress.order(),
        };
        let odd_part = progress.odd_part.into_values().map(Sylow::into_factors).collect();
        Ok(Self { two_part, odd_part, bound })
    }
}

/// The standard error of the Euler product over the primes below `end`, if χ were random.
fn relative_error(end: f64) -> f64 {
    1.0 / (end * end.ln()).sqrt()
}

impl Progress<'_, '_> {
    fn odd_powers(&self) -> Powers {
        self.odd_part.iter().map(|(p, sylow)| (p.clone(), sylow.exponent())).collect()
    }

    fn odd_order(&self) -> Integer {
        product(&self.odd_powers())
    }

    /// |H|
    fn order(&self) -> Integer {
        self.odd_order() * &self.even
    }

    /// About |G|/|H|, by the class number formula.
    fn likely_index(&self) -> f64 {
        let discriminant = self.field.value.to_f64();
        let divisor = if discriminant < 0.0 { PI } else { 2.0 * self.regulator };
        let classes = discriminant.abs().sqrt() * self.classes.search.euler_product() / divisor;
        classes / self.order().to_f64()
    }

    /// Chooses how far to sieve so that sieve and search cost least together, or refuses them.
    fn plan(&mut self) -> Result<u64, Error> {
        const GROWTH: f64 = 1.25;
        self.classes.search.sieve(FIRST_SIEVE)?;
        let (index, sieved) = (self.likely_index(), self.classes.search.sieved_end() as f64);
        let mut cost = |end: f64| {
            let sieve = (end - sieved) * ClassSearch::STEPS_PER_NUMBER;
            if index < 2.0 {
                return Ok::<_, Error>(sieve);
            }
            Ok(sieve + self.classes.cost_of_multiple(index * relative_error(end))?)
        };
        let mut end = sieved.max(self.field.value.to_f64().abs().powf(SIEVE_EXPONENT).ceil());
        while cost(end * GROWTH)? < cost(end)? {
            end *= GROWTH;
        }
        let steps = cost(end)?;
        self.classes.search.plan(steps)?;
        Ok(end as u64)
    }

    /// Sieves up to `end`, and returns the most that |G| can then be.
    fn bound_from(&mut self, end: u64) -> Result<Integer, Error> {
        let search = &mut self.classes.search;
        search.sieve(end)?;
        let end = search.sieved_end();
        let ramified = self.field.powers.keys().filter_map(|p| p.to_u64()).filter(|&p| p < end);
        let census = Census {
            end,
            primes: search.sieved_primes(),
            split: search.split_primes(),
            ramified: ramified.collect(),
        };
        most_classes(&self.field.value, &census, self.regulator).ok_or(Error::CHECK_FAILED)
    }

    /// Goes on until H is proven to be G. Returns the bound that proves it.
    fn complete(
        &mut self,
        end: u64,
        candidates: &mut dyn Iterator<Item = Result<Form, Error>>,
    ) -> Result<Integer, Error> {
        let (mut most, mut idle) = (self.bound_from(end)?, 0);
        while most >= self.order() * 3 {
            if self.likely_index() < 2.0 || idle == PATIENCE {
                let end = self.classes.search.sieved_end().saturating_mul(2);
                self.classes.search.plan(end as f64 * ClassSearch::STEPS_PER_NUMBER)?;
                (most, idle) = (self.bound_from(end)?, 0);
                continue;
            }
            let before = self.order();
            self.take_in(&candidates.next().ok_or(Error::CHECK_FAILED)??, &most)?;
            idle = if self.order() == before { idle + 1 } else { 0 };
        }
        if most < self.order() { Err(Error::CHECK_FAILED) } else { Ok(most) }
    }

    /// Extends H by the odd part of the class of `form`. |G| is at `most` this.
    fn take_in(&mut self, form: &Form, most: &Integer) -> Result<(), Error> {
        let limits = self.classes.limits;
        // The narrow group may be twice as large, and x is to have an odd order there too.
        let x = self.classes.power(form, &Integer::from(&self.even * 2))?;
        let (known, index) = (self.odd_order(), self.likely_index());
        let error = index * relative_error(self.classes.search.sieved_end() as f64);
        let beyond = self.classes.power(&x, &known)?;
        let rest = self.classes.odd_multiple(&beyond, index, error)?;

        let mut multiple = self.odd_powers();
        for (p, exponent) in factor(&rest, limits)? {
            prove(&p, limits)?;
            *multiple.entry(p.into()).or_default() += exponent;
        }
        self.take_components(x, &multiple, most)
    }

    /// Extends H by the components of `class`, whose order divides the product of `powers`.
    fn take_components(
        &mut self,
        class: Form,
        powers: &Powers,
        most: &Integer,
    ) -> Result<(), Error> {
        let (multiple, before) = (product(powers), self.order());
        for (p, &exponent) in powers.iter().rev() {
            // Only a prime of the index can add anything.
            if exponent == 0 || self.order() * p > *most {
                continue;
            }
            let component = self.classes.power(&class, &projector(&multiple, p, exponent)?)?;
            let sylow = self.odd_part.entry(p.clone()).or_insert_with(|| Sylow::new(p.clone()));
            sylow.insert(self.classes, component, exponent)?;
        }
        if self.order() > before {
            self.taken.push(Taken { class, multiple });
        }
        Ok(())
    }

    /// Once H is G, makes its generators those that the exact order leads to.
    fn settle_generators(&mut self) -> Result<(), Error> {
        let (powers, order) = (self.odd_powers(), self.order());
        let exact = product(&powers);
        if self.taken.iter().all(|taken| taken.multiple == exact) {
            return Ok(());
        }
        self.odd_part.clear();
        for Taken { class, .. } in mem::take(&mut self.taken) {
            self.take_components(class, &powers, &order)?;
        }
        if self.order() == order { Ok(()) } else { Err(Error::CHECK_FAILED) }
    }
}

/// A number that is 1 modulo the power of `p` in `multiple`, and 0 modulo the rest of it.
fn projector(multiple: &Integer, p: &Integer, exponent: u32) -> Result<Integer, Error> {
    let power = Integer::from(p.pow(exponent));
    let rest = Integer::from(multiple / &power);
    Ok(rest.clone().invert(&power).map_err(|_| Error::CHECK_FAILED)? * rest)
}
