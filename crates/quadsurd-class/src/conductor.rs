//! The class number of an order, from that of its field.
//!
//! The order of conductor f has h·f·∏(1 − χ(p)/p) wide classes over the index of its units, where h
//! and χ are the field's and p runs over the primes of f.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::Pow;

/// How an order lies in its field.
#[derive(Clone, Debug)]
pub(crate) struct Conductor {
    /// The field's discriminant.
    pub(crate) field: Integer,
    /// The primes of f, with their exponents.
    pub(crate) primes: Vec<(Integer, u32)>,
}

impl Conductor {
    /// f
    pub(crate) fn value(&self) -> Integer {
        self.primes.iter().map(|(p, exponent)| Integer::from(p.pow(*exponent))).product()
    }

    /// p − χ(p)
    pub(crate) fn local_order(&self, p: &Integer) -> Integer {
        (p - self.field.kronecker(p)).into()
    }

    /// f·∏(1 − χ(p)/p)
    pub(crate) fn residue_classes(&self) -> Integer {
        let local =
            |(p, exponent): &(Integer, u32)| self.local_order(p) * p.clone().pow(exponent - 1);
        self.primes.iter().map(local).product()
    }

    /// The index of the order's units, if the field is imaginary and f > 1.
    pub(crate) fn imaginary_unit_index(&self) -> Integer {
        match self.field.to_i8() {
            Some(-3) => 3.into(),
            Some(-4) => 2.into(),
            _ => 1.into(),
        }
    }
}
