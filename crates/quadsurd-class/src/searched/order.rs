//! The class group of an order that is not maximal. The conductor's formula gives its size.

use std::collections::BTreeSet;
use std::mem;

use quadsurd_factor::factor;
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits};

use super::classes::{Classes, prime_forms};
use super::extension::Extension;
use super::field::Field;
use super::two_part::two_part;
use crate::abelian::{Cyclic, order_of, sylow_subgroups};
use crate::certificate::{Bound, OrderProof, Proof};
use crate::conductor::Conductor;
use crate::factored::{Factored, prove};
use crate::thresholds::LARGE_UNIT_INDEX;
use crate::{Error, Sense, counted};

/// The wide class group of an order.
pub(super) struct Order {
    pub(super) two_part: Vec<Cyclic<Form>>,
    /// For each odd prime.
    pub(super) odd_part: Vec<Vec<Cyclic<Form>>>,
    pub(super) proof: Proof,
}

pub(super) fn find(
    classes: &mut Classes,
    discriminant: &Factored,
    field: &Factored,
) -> Result<Order, Error> {
    let (limits, conductor) = (classes.limits, discriminant.conductor(field));
    classes.admit_powers(discriminant.powers.len())?;
    let mut maximal = Classes::new(&field.value, limits);
    let (field_classes, bound) = field_class_number(&mut maximal, field)?;

    // These hold every prime of the class number, and of the index of the units.
    let primes = proven_primes(&conductor, &field_classes, limits)?;
    let unit_index = if field.value < 0 {
        conductor.imaginary_unit_index()
    } else {
        let mut knowing = limits.clone();
        knowing.known_primes.extend(primes.iter().cloned());
        let unit = maximal.search.unit()?;
        unit.suborder_power(&conductor.value(), &knowing).map_err(Error::of_unit)?
    };
    drop(maximal);
    let order = OrderProof { conductor, field_classes, unit_index };
    let class_number = order.class_number();

    let (mut odd_primes, mut even) = (Vec::new(), class_number.clone());
    for p in primes.into_iter().filter(Integer::is_odd) {
        let exponent = even.remove_factor_mut(&p);
        if exponent > 0 {
            odd_primes.push((p, exponent));
        }
    }
    // The narrow group may be twice as large, and the generators are to have odd orders there too.
    let multiple = class_number * 2;
    let mut odd_part = Vec::new();
    if field.value > 0 && order.unit_index >= LARGE_UNIT_INDEX {
        let (conductor, unit_index) = (order.conductor.value(), &order.unit_index);
        let extension = Extension { field: &field.value, conductor, unit_index, limits };
        for (p, exponent) in mem::take(&mut odd_primes) {
            match extension.generator(&multiple, &p, exponent)? {
                Some(cyclic) => odd_part.push(vec![cyclic]),
                None => odd_primes.push((p, exponent)),
            }
        }
    }
    if field.value > 0 && !odd_primes.is_empty() {
        classes.search.regulator()?;
    }
    for (p, _) in &odd_primes {
        // The units take at most one of these cyclic factors away, and the last needs no logarithm.
        let conductor = &order.conductor;
        let cyclic =
            conductor.primes.iter().filter(|(q, _)| conductor.local_order(q).is_divisible(p));
        classes.admit_logarithm(p, cyclic.count().saturating_sub(2))?;
    }
    let two_part = two_part(discriminant, Sense::Wide, limits)?;
    if order_of(&two_part) != even {
        return Err(Error::CHECK_FAILED);
    }
    let mut candidates = prime_forms(&discriminant.value, limits);
    odd_part.extend(sylow_subgroups(classes, &multiple, odd_primes, &mut candidates)?);
    Ok(Order { two_part, odd_part, proof: Proof { bound, order: Some(order) } })
}

fn field_class_number(
    maximal: &mut Classes,
    field: &Factored,
) -> Result<(Integer, Option<Box<Bound>>), Error> {
    let limits = maximal.limits;
    if let Some(small) = counted::small(&field.value) {
        return Ok((counted::class_number(small, limits)?.into(), None));
    }
    let bound = Field::prove(maximal, field, &mut prime_forms(&field.value, limits))?.bound;
    Ok((bound.found.clone(), Some(Box::new(bound))))
}

/// The primes p of the `conductor`, those of each p − χ(p), and those of `field_classes`.
fn proven_primes(
    conductor: &Conductor,
    field_classes: &Integer,
    limits: &Limits,
) -> Result<BTreeSet<Integer>, Error> {
    let mut primes: BTreeSet<Integer> =
        factor(field_classes, limits)?.into_keys().map(Integer::from).collect();
    for (p, _) in &conductor.primes {
        primes.insert(p.clone());
        primes.extend(factor(&conductor.local_order(p), limits)?.into_keys().map(Integer::from));
    }
    for p in &primes {
        prove(p, limits)?;
    }
    Ok(primes)
}
