//! Classes of a real order that are shown not to be principal in its field, whose regulator is shorter.
//!
//! Let f be the conductor, and m the index of the order's units. If α generates an ideal of the order
//! that is prime to f, then ±αεᵏ are the generators of its extension to the field, and the m-th power
//! of each lies in the order. So an ideal is not principal if its extension is not, or if the m-th
//! power of a generator has a y that f does not divide. The converse may fail, and is not used.

use quadsurd_form::internal::Ideal;
use quadsurd_form::{Form, Matrix};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Residue, Ring};
use quadsurd_unit::internal::Generators;

use super::classes::prime_forms;
use crate::Error;
use crate::abelian::Cyclic;

/// The forms along a cycle among which one is looked for whose a is prime to f.
const WALKED: usize = 200;
/// The classes that are tried as a generator. Each fails by chance at most a third of the time.
const CANDIDATES: usize = 12;

pub(super) struct Extension<'a> {
    pub(super) field: &'a Integer,
    /// f
    pub(super) conductor: Integer,
    /// m
    pub(super) unit_index: &'a Integer,
    pub(super) limits: &'a Limits,
}

impl Extension<'_> {
    /// The extension of an ideal in the class of the reduced `form`, if one is found that is prime to f.
    fn ideal(&self, form: &Form) -> Result<Option<Ideal>, Error> {
        let mut form = form.clone();
        for _ in 0..WALKED {
            let [a, b, _] = form.coefficients().clone();
            if a > 0
                && let Ok(inverse) = self.conductor.clone().invert(&a)
            {
                // (b + f√Δ)/2 is a whole number plus f times (Δ + √Δ)/2.
                let whole = (b - Integer::from(&self.conductor * self.field)) / 2u32;
                let b = (whole * inverse).rem_euc(&a) * 2u32 + self.field;
                return Ok(Some(Ideal { f: 1.into(), a, b }));
            }
            form = form.step()?.form;
        }
        Ok(None)
    }

    /// True only if the class of `form` is not principal.
    fn shows_not_principal(&self, form: &Form) -> Result<bool, Error> {
        let Some(ideal) = self.ideal(form)? else { return Ok(false) };
        let generators = Generators::new(self.field, vec![ideal], None, self.limits)?;
        let Some(principal) = generators.principal.first() else { return Ok(true) };
        let ring = Residue::zero(&self.conductor)?;
        let [x, y] = principal.generator.expand_in(&ring, self.limits).map_err(Error::of_unit)?;
        // yₖ₊₁ = x·yₖ − N·yₖ₋₁
        let step = Matrix::new(
            x,
            ring.embed(principal.generator.norm()).negated(),
            ring.small(1),
            ring.small(0),
        );
        Ok(!step.pow(self.unit_index).c.times(&y).is_zero())
    }

    /// A class whose order is `p` to the `exponent`, if one is found. That is all of `p` in
    /// `multiple`, which is a multiple of the number of narrow classes.
    pub(super) fn generator(
        &self,
        multiple: &Integer,
        p: &Integer,
        exponent: u32,
    ) -> Result<Option<Cyclic<Form>>, Error> {
        let order = Integer::from(p.pow(exponent));
        let discriminant = self.conductor.clone().square() * self.field;
        for candidate in prime_forms(&discriminant, self.limits).take(CANDIDATES) {
            let generator = candidate?.pow(Integer::from(multiple / &order), self.limits)?;
            if self.shows_not_principal(&generator.pow(Integer::from(&order / p), self.limits)?)? {
                return Ok(Some(Cyclic { generator, order }));
            }
        }
        Ok(None)
    }
}
