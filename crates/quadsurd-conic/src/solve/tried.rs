//! The classes that a solution of aX² + bXY + cY² = K would have to lie in.

use quadsurd_form::Form;
use quadsurd_form::internal::Ideal;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits};

use super::central::Central;
use crate::error::Result;

/// The forms that are kept to be shown.
const SHOWN: usize = 4;

/// A solution whose X and Y have the gcd f makes the form equivalent to one that starts with K/f².
#[derive(Clone)]
pub(crate) struct Tried {
    /// How many such forms there are, with their middle coefficients reduced.
    pub(crate) count: usize,
    /// The first few.
    pub(crate) forms: Vec<Form>,
}

impl Tried {
    /// From the `ideals` of norm |K|.
    pub(crate) fn new(central: &Central, ideals: &[Ideal]) -> Self {
        let discriminant = central.form.discriminant();
        let form = |Ideal { a, b, .. }: &Ideal| {
            let b = a.clone() - Integer::from(a - b).rem_euc(Integer::from(a * 2u32));
            let a = a.clone() * central.constant.clone().signum();
            let c = (b.clone().square() - &discriminant) / Integer::from(&a * 4u32);
            Form::new(a, b, c).ok()
        };
        Self { count: ideals.len(), forms: ideals.iter().take(SHOWN).filter_map(form).collect() }
    }

    /// For an equation whose search kept no record. It needs the factors of K, and no unit.
    pub(crate) fn list(central: &Central, limits: &Limits) -> Result<Self> {
        Ok(Self::new(
            central,
            &Ideal::all(&central.form.discriminant(), &central.constant, limits)?,
        ))
    }
}
