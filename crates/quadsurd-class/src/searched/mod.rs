//! The class group of a large discriminant: a search for classes, and the proof that none is missing.
//!
//! Square roots give the 2-part exactly (`two_part`). For a field, baby and giant steps then find a
//! subgroup of the odd part, until a `bound` on the class number leaves no room for more (`field`).
//! For any other order, the conductor's formula says when to stop (`order`).

pub(crate) mod bound;
pub(crate) mod classes;
mod extension;
pub(crate) mod field;
mod grid;
mod order;
mod steps;
pub(crate) mod two_part;

use quadsurd_ring::Limits;

use self::classes::{Classes, prime_forms};
use self::field::Field;
use self::two_part::two_part;
use crate::abelian::invariant_factors;
use crate::certificate::Proof;
use crate::factored::Factored;
use crate::{ClassGroup, Error, Sense};

pub(crate) fn group(
    discriminant: &Factored,
    sense: Sense,
    limits: &Limits,
) -> Result<ClassGroup, Error> {
    let (field, mut classes) = (discriminant.field(), Classes::new(&discriminant.value, limits));
    let (mut subgroups, wide_two_part, proof) = if field.value == discriminant.value {
        let found = Field::prove(&mut classes, &field, &mut prime_forms(&field.value, limits))?;
        (found.odd_part, found.two_part, Proof { bound: Some(Box::new(found.bound)), order: None })
    } else {
        let found = order::find(&mut classes, discriminant, &field)?;
        (found.odd_part, found.two_part, found.proof)
    };
    // The wide group is the narrow one over a class of order 1 or 2, so they share their odd part.
    subgroups.push(match sense {
        Sense::Narrow if discriminant.value > 0 => two_part(discriminant, sense, limits)?,
        _ => wide_two_part,
    });
    let factors = invariant_factors(&classes, subgroups)?;
    Ok(ClassGroup::from_factors(discriminant.value.clone(), sense, factors, proof))
}
