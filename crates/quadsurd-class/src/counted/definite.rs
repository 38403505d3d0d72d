//! The classes of a small negative discriminant, each of which has one reduced form.

use quadsurd_form::{Form, WordForm};
use quadsurd_ring::{Integer, Limits};

use super::roots::{is_prime, is_primitive, root_counts, roots};
use super::{conductor, field_discriminant, structure};
use crate::Error;
use crate::abelian::{Cyclic, Group, logarithm_by_listing};
use crate::certificate::OrderProof;

/// The largest a that a reduced form can have.
fn last_a(discriminant: i32) -> u32 {
    (discriminant.unsigned_abs() / 3).isqrt()
}

/// The number of reduced forms for the discriminant of a `field`.
pub(super) fn count(field: i32) -> u32 {
    let (size, last) = (field.unsigned_abs(), last_a(field));
    let counts = root_counts(field, last);
    // While 4a² ≤ |Δ|, every b in (−a, a] has c ≥ a.
    let inner = (size / 4).isqrt();
    let mut total = counts[1..=inner as usize].iter().map(|&count| u32::from(count)).sum();
    for a in (inner + 1..=last).filter(|&a| counts[a as usize] > 0) {
        // c = a where b² is this.
        let level = 4 * a * a - size;
        for b in roots(field, a, (level - 1).isqrt() + 1) {
            total += if b == a || b * b == level { 1 } else { 2 };
        }
    }
    total
}

/// Forms that generate the group. Those of a prime a are enough for a field.
fn candidates(
    discriminant: i32,
    is_field: bool,
    limits: &Limits,
) -> impl Iterator<Item = Result<WordForm, Error>> {
    let forms_of = move |a: u32| {
        let with_c = move |b: u32| (a, b, (b * b + discriminant.unsigned_abs()) / (4 * a));
        roots(discriminant, a, 0).map(with_c).filter(|&(a, b, c)| is_primitive(a, b, c))
    };
    let norms = (2..=last_a(discriminant)).filter(move |&a| !is_field || is_prime(a));
    norms.flat_map(forms_of).map(|(a, b, c)| Ok(WordForm::new(&Form::new(a, b, c)?, limits)?))
}

/// The invariant factors, and how their number was found if the discriminant is not a field's.
pub(super) fn factors(
    discriminant: i32,
    limits: &Limits,
) -> Result<(Vec<Cyclic<Form>>, Option<OrderProof>), Error> {
    let field = field_discriminant(discriminant);
    let field_classes = count(field);
    let order = conductor(discriminant, field).map(|conductor| OrderProof {
        unit_index: conductor.imaginary_unit_index(),
        field_classes: field_classes.into(),
        conductor,
    });
    let classes =
        order.as_ref().map_or(field_classes, |order| order.class_number().to_u32_wrapping());
    let mut candidates = candidates(discriminant, order.is_none(), limits);
    let factors = structure(&mut Words(limits), classes, &mut candidates)?;
    let widened = |factor: Cyclic<WordForm>| Cyclic {
        generator: factor.generator.into(),
        order: factor.order,
    };
    Ok((factors.into_iter().map(widened).collect(), order))
}

struct Words<'a>(&'a Limits);

impl Group for Words<'_> {
    type Element = WordForm;

    fn times(&self, x: &WordForm, y: &WordForm) -> Result<WordForm, Error> {
        Ok(x.compose(y)?)
    }

    fn power(&self, x: &WordForm, exponent: &Integer) -> Result<WordForm, Error> {
        Ok(x.pow(exponent, self.0)?)
    }

    fn is_identity(&mut self, x: &WordForm) -> Result<bool, Error> {
        Ok(x.is_identity())
    }

    fn logarithm(
        &mut self,
        x: &WordForm,
        basis: &[WordForm],
        p: &Integer,
    ) -> Result<Option<Vec<Integer>>, Error> {
        logarithm_by_listing(self, x.identity(), x, basis, p)
    }
}
