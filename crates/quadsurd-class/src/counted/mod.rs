//! The class group of a small discriminant, by counting its reduced forms.

mod cycles;
mod definite;
mod roots;

use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits};

use self::cycles::Cycles;
use crate::abelian::{Cyclic, Group, invariant_factors, sylow_subgroups};
use crate::certificate::Proof;
use crate::conductor::Conductor;
use crate::thresholds::COUNTED;
use crate::{ClassGroup, Error, Sense};

/// `n`, if a discriminant of its size is counted.
pub(crate) fn small(n: &Integer) -> Option<i32> {
    n.to_i32().filter(|n| COUNTED.contains(n))
}

/// The primes of `n` with their exponents, by trial division.
fn prime_powers(mut n: u32) -> Vec<(u32, u32)> {
    let mut powers = Vec::new();
    let mut p = 2;
    while p * p <= n {
        let mut exponent = 0;
        while n.is_multiple_of(p) {
            n /= p;
            exponent += 1;
        }
        if exponent > 0 {
            powers.push((p, exponent));
        }
        p += 1 + p % 2;
    }
    if n > 1 {
        powers.push((n, 1));
    }
    powers
}

/// The discriminant of ℚ(√`d`), for a small `d`.
pub(crate) fn field_discriminant(d: i32) -> i32 {
    let powers = prime_powers(d.unsigned_abs());
    let size: u32 = powers.iter().map(|&(p, exponent)| p.pow(exponent % 2)).product();
    let core = d.signum() * size as i32;
    if core.rem_euclid(4) == 1 { core } else { 4 * core }
}

/// The conductor of a small `discriminant`, unless it is that of its `field`.
fn conductor(discriminant: i32, field: i32) -> Option<Conductor> {
    if discriminant == field {
        return None;
    }
    let powers = prime_powers(((discriminant / field) as u32).isqrt());
    let primes = powers.into_iter().map(|(p, exponent)| (p.into(), exponent)).collect();
    Some(Conductor { field: field.into(), primes })
}

/// The invariant factors of a `group` with `order` elements, which `candidates` generate.
fn structure<G: Group>(
    group: &mut G,
    order: u32,
    candidates: &mut dyn Iterator<Item = Result<G::Element, Error>>,
) -> Result<Vec<Cyclic<G::Element>>, Error> {
    let primes = prime_powers(order).into_iter().map(|(p, exponent)| (p.into(), exponent));
    let subgroups = sylow_subgroups(group, &order.into(), primes.collect(), candidates)?;
    invariant_factors(group, subgroups)
}

pub(crate) fn group(discriminant: i32, sense: Sense, limits: &Limits) -> Result<ClassGroup, Error> {
    let (factors, order) = if discriminant < 0 {
        definite::factors(discriminant, limits)?
    } else {
        (Cycles::new(discriminant, sense, limits)?.factors()?, None)
    };
    Ok(ClassGroup::from_factors(discriminant.into(), sense, factors, Proof { bound: None, order }))
}

/// The wide class number of a small `field`.
pub(crate) fn class_number(field: i32, limits: &Limits) -> Result<u32, Error> {
    if field < 0 {
        return Ok(definite::count(field));
    }
    Ok(Cycles::new(field, Sense::Wide, limits)?.count())
}

/// A form of each class of a small positive `discriminant`.
pub(crate) fn least_of_cycles(
    discriminant: i32,
    sense: Sense,
    limits: &Limits,
) -> Result<Vec<Form>, Error> {
    let cycles = Cycles::new(discriminant, sense, limits)?;
    (0..cycles.count()).map(|class| cycles.form(class)).collect()
}
