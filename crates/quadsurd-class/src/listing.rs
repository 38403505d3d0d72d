//! One form of each class.

use quadsurd_form::Form;
use quadsurd_ring::internal::NUMBER_BYTES;
use quadsurd_ring::{Limits, Magnitude, Ring, Stage};

use crate::{ClassGroup, Error, counted};

/// The forms between two reports.
const REPORTED_FORMS: usize = 1 << 12;
/// The word operations to make and sort one form, for each digit of Δ.
const WORK_PER_DIGIT: f64 = 200.0;

fn admit(group: &ClassGroup, limits: &Limits) -> Result<(), Error> {
    let (count, digits) = (&group.class_number, group.discriminant.digits() + 2.0);
    // The three coefficients are each about half as long as Δ.
    let each = 1.5 * digits;
    limits.admit_digits(Magnitude::linear(count, each, 0.0), 0.5 + 3.0 * NUMBER_BYTES / each)?;
    let work = Magnitude::linear(count, WORK_PER_DIGIT * digits, 0.0);
    Ok(limits.admit_work(work, "take the generators in place of all the forms")?)
}

pub(crate) fn forms(group: &ClassGroup, limits: &Limits) -> Result<Vec<Form>, Error> {
    admit(group, limits)?;
    let mut forms = match counted::small(&group.discriminant) {
        Some(small) if small > 0 => counted::least_of_cycles(small, group.sense, limits)?,
        _ => products(group, limits)?,
    };
    forms.sort_unstable();
    Ok(forms)
}

/// Every product of powers of the generators.
fn products(group: &ClassGroup, limits: &Limits) -> Result<Vec<Form>, Error> {
    let count = group.class_number.to_usize_wrapping();
    let mut forms = Vec::with_capacity(count);
    forms.push(Form::principal(&group.discriminant)?);
    for (generator, order) in group.generators.iter().zip(&group.invariants) {
        for earlier in 0..forms.len() * (order.to_usize_wrapping() - 1) {
            if forms.len() % REPORTED_FORMS == 0 {
                limits.report(Stage::Solving, forms.len() as u64, count as u64)?;
            }
            forms.push(forms[earlier].compose(generator, limits)?);
        }
    }
    Ok(forms)
}
