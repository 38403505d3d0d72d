//! Powers and Lucas sequences modulo one number, in words or on the vector unit where that beats GMP.

mod folding;
mod lucas;
mod words;

use quadsurd_ring::Integer;

use self::folding::Folding;
pub use self::lucas::lucas_pair;
pub(crate) use self::lucas::lucas_v;

/// Whether these are faster modulo `n` than GMP's own.
pub(crate) fn is_vectorised(n: &Integer) -> bool {
    Folding::instructions_for(n).is_some()
}

/// `base` to an `exponent` that is not negative, from 0 to `n` − 1.
pub(crate) fn power(base: &Integer, exponent: &Integer, n: &Integer) -> Integer {
    match Folding::instructions_for(n) {
        Some(instructions) => Folding::new(n, instructions).power(base, exponent),
        None => base.pow_mod_ref(exponent, n).map(Integer::from).unwrap_or_default(),
    }
}

/// A way to multiply modulo a number.
trait Arithmetic {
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
