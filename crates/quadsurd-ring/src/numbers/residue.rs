//! Integers modulo M.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use rug::integer::MiniInteger;
use rug::ops::{NegAssign, RemRounding, RemRoundingAssign};
use rug::{Integer, Rational};

use crate::limits::Error;
use crate::ring::{Profile, Ring, Storage, log10};

/// An integer modulo any M ≥ 1, kept in [0, M). Below 2⁶⁴ it is a machine word, and
/// its arithmetic allocates nothing.
///
/// The result of an operation has the modulus of its left operand.
///
/// ```
/// use quadsurd_ring::{Integer, Residue, Ring};
///
/// let x = Residue::new(&Integer::from(-3), 10)?;
/// assert_eq!(x.to_string(), "7");
/// assert_eq!(x.squared().to_string(), "9");
/// # Ok::<(), quadsurd_ring::Error>(())
/// ```
#[derive(Clone)]
pub struct Residue {
    value: Value,
    modulus: Arc<Integer>,
}

/// A `Word` just when the modulus fits one.
enum Value {
    /// With the same as an integer, once that has been asked for.
    Word(u64, OnceLock<Integer>),
    Long(Integer),
}

impl Value {
    #[inline]
    fn word(word: u64) -> Self {
        Self::Word(word, OnceLock::new())
    }

    /// `n` modulo `modulus`.
    fn reduced(n: Integer, modulus: &Integer) -> Self {
        let rest = n.rem_euc(modulus);
        match modulus.as_limbs() {
            [_] => Self::word(rest.to_u64_wrapping()),
            _ => Self::Long(rest),
        }
    }
}

impl Clone for Value {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Word(word, _) => Self::word(*word),
            Self::Long(n) => Self::Long(n.clone()),
        }
    }
}

impl Residue {
    /// `value` modulo `modulus`, which must be at least 1.
    pub fn new(value: &Integer, modulus: impl Into<Integer>) -> Result<Self, Error> {
        Ok(Self::zero(modulus)?.embed(value))
    }

    /// 0 modulo `modulus`, which must be at least 1. Pass it wherever a function takes a ring.
    pub fn zero(modulus: impl Into<Integer>) -> Result<Self, Error> {
        let modulus = modulus.into();
        if modulus < 1 {
            return Err(Error::BadModulus);
        }
        Ok(Self { value: Value::reduced(Integer::new(), &modulus), modulus: Arc::new(modulus) })
    }

    /// The fraction `x` under this modulus, if its denominator is invertible.
    pub fn embed_rational(&self, x: &Rational) -> Result<Self, Error> {
        let inverse = x.denom().clone().invert(&self.modulus).map_err(|_| Error::NotInvertible)?;
        Ok(self.with(inverse * x.numer()))
    }

    /// The representative in [0, M).
    pub fn value(&self) -> &Integer {
        match &self.value {
            Value::Word(word, integer) => integer.get_or_init(|| Integer::from(*word)),
            Value::Long(n) => n,
        }
    }

    /// The representative in [0, M), if it fits. Unlike [`value`](Self::value), it never allocates.
    ///
    /// ```
    /// use quadsurd_ring::Residue;
    ///
    /// assert_eq!(Residue::new(&(-1).into(), 1_000_000_007)?.to_u64(), Some(1_000_000_006));
    /// assert_eq!(Residue::new(&(-1).into(), u128::MAX)?.to_u64(), None);
    /// # Ok::<(), quadsurd_ring::Error>(())
    /// ```
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.value {
            Value::Word(word, _) => Some(*word),
            Value::Long(n) => n.to_u64(),
        }
    }

    /// M.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The representative, if the modulus is a word.
    #[inline]
    fn word(&self) -> Option<u64> {
        if let Value::Word(word, _) = self.value { Some(word) } else { None }
    }

    /// The same for equal values under equal moduli.
    fn limbs(&self) -> &[u64] {
        match &self.value {
            Value::Word(word, _) => std::slice::from_ref(word),
            Value::Long(n) => n.as_limbs(),
        }
    }

    fn with(&self, value: Integer) -> Self {
        Self { value: Value::reduced(value, &self.modulus), modulus: Arc::clone(&self.modulus) }
    }

    #[inline]
    fn with_word(&self, word: u64) -> Self {
        Self { value: Value::word(word), modulus: Arc::clone(&self.modulus) }
    }

    #[inline]
    fn update(mut self, change: impl FnOnce(&mut Integer)) -> Self {
        if let Value::Long(n) = &mut self.value {
            change(n);
            n.rem_euc_assign(&*self.modulus);
            return self;
        }
        let mut n = self.value().clone();
        change(&mut n);
        self.with(n)
    }

    #[inline]
    fn updated_to_word(self, word: u64) -> Self {
        Self { value: Value::word(word), modulus: self.modulus }
    }

    /// `addend` ± a·b modulo M, if M and all three are words. They need not be below M.
    #[inline]
    fn in_words(&self, addend: Option<u64>, sign: Sign, [a, b]: [Option<u64>; 2]) -> Option<u64> {
        let (addend, a, b) = (addend?, a?, b?);
        let &[modulus] = self.modulus.as_limbs() else { return None };
        let a = match sign {
            Sign::Plus => a,
            Sign::Minus => modulus - a % modulus,
        };
        Some(((u128::from(addend) + u128::from(a) * u128::from(b)) % u128::from(modulus)) as u64)
    }
}

enum Sign {
    Plus,
    Minus,
}

impl Ring for Residue {
    fn embed(&self, n: &Integer) -> Self {
        let sign = if *n < 0 { Sign::Minus } else { Sign::Plus };
        match self.in_words(Some(0), sign, [n.as_abs().to_u64(), Some(1)]) {
            Some(word) => self.with_word(word),
            None => self.with(n.clone()),
        }
    }

    fn small(&self, n: i64) -> Self {
        self.embed(&MiniInteger::from(n).borrow())
    }

    fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    fn digits(&self) -> f64 {
        log10(&self.modulus)
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn plus(self, other: &Self) -> Self {
        match self.in_words(self.word(), Sign::Plus, [other.word(), Some(1)]) {
            Some(word) => self.updated_to_word(word),
            None => self.update(|value| *value += other.value()),
        }
    }

    fn minus(self, other: &Self) -> Self {
        match self.in_words(self.word(), Sign::Minus, [other.word(), Some(1)]) {
            Some(word) => self.updated_to_word(word),
            None => self.update(|value| *value -= other.value()),
        }
    }

    fn negated(self) -> Self {
        match self.in_words(Some(0), Sign::Minus, [self.word(), Some(1)]) {
            Some(word) => self.updated_to_word(word),
            None => self.update(NegAssign::neg_assign),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match self.in_words(Some(0), Sign::Plus, [self.word(), other.word()]) {
            Some(word) => self.with_word(word),
            None => self.with(Integer::from(self.value() * other.value())),
        }
    }

    fn plus_product(self, a: &Self, b: &Self) -> Self {
        match self.in_words(self.word(), Sign::Plus, [a.word(), b.word()]) {
            Some(word) => self.updated_to_word(word),
            None => self.update(|value| *value += a.value() * b.value()),
        }
    }

    fn minus_product(self, a: &Self, b: &Self) -> Self {
        match self.in_words(self.word(), Sign::Minus, [a.word(), b.word()]) {
            Some(word) => self.updated_to_word(word),
            None => self.update(|value| *value -= a.value() * b.value()),
        }
    }

    fn profile(&self) -> Profile<'_> {
        let profile = Profile::new(self.modulus.as_limbs().len(), Storage::Modular(self));
        // A product, and then a division.
        Profile { cost: 6.0, ..profile }
    }
}

impl PartialEq for Residue {
    fn eq(&self, other: &Self) -> bool {
        self.limbs() == other.limbs() && self.modulus == other.modulus
    }
}

impl Eq for Residue {}

impl Hash for Residue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.limbs(), &self.modulus).hash(state);
    }
}

impl fmt::Debug for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Residue")
            .field("value", self.value())
            .field("modulus", &self.modulus)
            .finish()
    }
}

impl fmt::Display for Residue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Value::Word(word, _) => word.fmt(f),
            Value::Long(n) => n.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::hash::{BuildHasher, RandomState};

    use super::*;

    /// Residues on each side of a word, under moduli on each side of a word.
    fn samples() -> Vec<Residue> {
        let word = i128::from(u64::MAX);
        let moduli = [1, 2, 1_000_000_007, word, word + 1, 5 * word];
        let values = [0, 1, -1, -word, word - 1, word + 1];
        let residues = moduli.map(|m| values.map(|n| (n, Residue::new(&n.into(), m).unwrap())));
        let checked = |(n, x): &(i128, Residue)| {
            assert_eq!(*x.value(), Integer::from(*n).rem_euc(x.modulus()));
            x.clone()
        };
        residues.as_flattened().iter().map(checked).collect()
    }

    #[test]
    fn each_operation_matches_gmp_under_the_left_modulus() {
        let samples = samples();
        for (x, y) in samples.iter().flat_map(|x| samples.iter().map(move |y| (x, y))) {
            let check = |found: Residue, expected: Integer| {
                assert_eq!(*found.value(), expected.clone().rem_euc(x.modulus()), "{x:?}, {y:?}");
                assert_eq!(found, x.embed(&expected));
            };
            let (a, b) = (x.value().clone(), y.value());
            check(x.small(i64::MIN), i64::MIN.into());
            check(x.clone().negated(), -a.clone());
            check(x.clone().plus(y), a.clone() + b);
            check(x.clone().minus(y), a.clone() - b);
            check(x.times(y), a.clone() * b);
            for z in &samples {
                check(x.clone().plus_product(y, z), a.clone() + b * z.value());
                check(x.clone().minus_product(y, z), a.clone() - b * z.value());
            }
        }
    }

    #[test]
    fn asking_for_the_value_changes_neither_equality_nor_hash_nor_text() {
        let hasher = RandomState::new();
        for x in samples() {
            let (fresh, value) = (x.clone(), x.value());
            assert_eq!((&fresh, hasher.hash_one(&fresh)), (&x, hasher.hash_one(&x)));
            assert_eq!(format!("{fresh:+025}"), format!("{value:+025}"));
            assert_eq!((fresh.to_u64(), fresh.is_zero()), (value.to_u64(), *value == 0));
            assert_ne!(x, Residue::new(value, x.modulus().clone() + 1).unwrap());
        }
    }
}
