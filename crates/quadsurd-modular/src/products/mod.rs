//! The product for each size of modulus. The crate's README has the table.

mod batch;
mod folding;
mod word;
mod words;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::RemRounding;

pub use self::batch::{Batch, Modulus};
#[cfg(test)]
pub(crate) use self::folding::FOLDED_BITS;
pub(crate) use self::folding::Folding;
pub(crate) use self::word::Word;
pub use self::word::{Montgomery, word_inverse};
pub(crate) use self::words::Words;

/// `base` to an `exponent` that is not negative, from 0 to `n` − 1.
pub(crate) fn power(base: &Integer, exponent: &Integer, n: &Integer) -> Integer {
    match Folding::instructions_for(n) {
        Some(instructions) => Folding::new(n, instructions).power(base, exponent),
        None => base.pow_mod_ref(exponent, n).map(Integer::from).unwrap_or_default(),
    }
}

/// A way to multiply modulo a number.
pub(crate) trait Arithmetic {
    type Number;

    fn embed(&self, n: &Integer) -> Self::Number;
    /// From 0 up.
    fn value(&self, number: &Self::Number) -> Integer;
    /// Sets `result` to a·b + `addend`, where `addend` was embedded.
    fn multiply_add(
        &mut self,
        result: &mut Self::Number,
        factors: [&Self::Number; 2],
        addend: &Self::Number,
    );
}

/// GMP's own products, modulo this number.
pub(crate) struct Plain<'a>(pub(crate) &'a Integer);

impl Arithmetic for Plain<'_> {
    type Number = Integer;

    fn embed(&self, n: &Integer) -> Integer {
        n.clone().rem_euc(self.0)
    }

    fn value(&self, number: &Integer) -> Integer {
        number.clone()
    }

    fn multiply_add(&mut self, result: &mut Integer, [a, b]: [&Integer; 2], addend: &Integer) {
        result.assign(a * b);
        *result += addend;
        *result %= self.0;
    }
}
