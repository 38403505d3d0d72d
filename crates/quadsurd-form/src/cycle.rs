//! All the reduced forms of an indefinite class.

use quadsurd_ring::internal::bits;
use quadsurd_ring::{Integer, Limits, Ring, Stage};

use crate::estimate::{admit_forms, most_forms};
use crate::quotient::{Quotient, Word};
use crate::reduce::Walk;
use crate::words::DOUBLE_WORD_BITS;
use crate::{Error, Form};

/// The steps between two reports.
const REPORTED_STEPS: u64 = 1 << 12;

/// The forms in the cycle of `start`, unless they are more than `most`. It keeps none of them.
fn length<W: Word>(start: &Quotient<Integer>, most: u64, limits: &Limits) -> Result<u64, Error> {
    let start = start.map(W::narrow);
    let mut quotient = start.clone();
    for steps in 1..=most {
        if steps % REPORTED_STEPS == 0 {
            limits.report(Stage::Searching, steps, most)?;
        }
        W::step(&mut quotient);
        // A quotient drops the sign of a, which alternates.
        if steps % 2 == 0 && quotient == start {
            return Ok(steps);
        }
    }
    Err(Error::CycleTooLong(most))
}

impl Walk {
    /// From a reduced indefinite form to the least of its cycle.
    pub(crate) fn least_of_cycle(
        mut self,
        discriminant: &Integer,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let (start, mut least) = (self.form.clone(), self.clone());
        let mut quotient = start.quotient(discriminant);
        for steps in 1u64.. {
            if steps % REPORTED_STEPS == 0 {
                limits.report(Stage::Searching, steps, 2 * steps)?;
            }
            self.step(&mut quotient);
            if self.form == start {
                break;
            }
            if self.form < least.form {
                least.clone_from(&self);
            }
        }
        Ok(least)
    }
}

impl Form {
    /// The forms in its cycle, if a list may have so many.
    pub(crate) fn cycle_length(&self, limits: &Limits) -> Result<u64, Error> {
        let discriminant = self.discriminant();
        if discriminant < 0 {
            return Err(Error::NotIndefinite);
        }
        let quotient = self.reduced(&discriminant, limits)?.quotient(&discriminant);
        let most = most_forms(discriminant.digits(), limits);
        if bits(&discriminant) <= DOUBLE_WORD_BITS {
            return length::<u128>(&quotient, most, limits);
        }
        length::<Integer>(&quotient, most, limits)
    }

    /// The reduced forms that are properly equivalent to this indefinite one, from the least on.
    ///
    /// Each is the [`step`](Self::step) after the one before. They are counted before any is kept,
    /// and `limits.max_digits` counts all their coefficients.
    ///
    /// ```
    /// use quadsurd_form::{Form, Limits};
    ///
    /// let cycle = Form::new(1, 0, -3)?.cycle(&Limits::default())?;
    /// assert_eq!(cycle, [Form::new(-2, 2, 1)?, Form::new(1, 2, -2)?]);
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn cycle(&self, limits: &Limits) -> Result<Vec<Self>, Error> {
        let discriminant = self.discriminant();
        let mut walk = Walk::without_matrix(self.reduced(&discriminant, limits)?);
        let count = walk.form.cycle_length(limits)?;
        admit_forms(count, discriminant.digits(), limits)?;

        let mut quotient = walk.form.quotient(&discriminant);
        let mut forms = Vec::with_capacity(count as usize);
        for done in 1..=count {
            if done % REPORTED_STEPS == 0 {
                limits.report(Stage::Solving, done, count)?;
            }
            forms.push(walk.form.clone());
            walk.step(&mut quotient);
        }
        let least = (0..forms.len()).min_by_key(|&place| &forms[place]);
        forms.rotate_left(least.unwrap_or(0));
        Ok(forms)
    }
}
