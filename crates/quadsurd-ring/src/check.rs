//! The self-check: a large result is computed again modulo a prime, and the two are compared.
//!
//! The algorithms are generic, so the second run is the same code over [`Fingerprint`]. It shares
//! no arithmetic with the first. A wrong result passes about once in 2⁵⁶.

use quadsurd_ntt::{Base, DECIMAL_BASE};
use rug::Integer;

use crate::ring::{Ring, join, words};
use crate::thresholds::DECIMAL_TRANSFORM;
use crate::transform::Limbs;
use crate::{Error, Number};

/// 2⁵⁶ − 27. It is 1 modulo 4, so i has an image, and 128 products by limbs fit 128 bits.
const PRIME: u64 = (1 << 56) - 27;
const BLOCK: usize = 128;

/// A residue modulo one fixed prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fingerprint(u64);

const fn reduce(x: u128) -> u64 {
    const LOW: u128 = (1 << 56) - 1;
    let x = (x >> 56) * 27 + (x & LOW);
    ((x >> 56) * 27 + (x & LOW)) as u64 % PRIME
}

const fn powers(base: u128) -> [u64; BLOCK + 1] {
    let mut powers = [1; BLOCK + 1];
    let mut n = 0;
    while n < BLOCK {
        powers[n + 1] = reduce(powers[n] as u128 * base);
        n += 1;
    }
    powers
}

impl Fingerprint {
    /// A square root of −1.
    pub(crate) const I: Self = Self(29_054_955_221_739_514);

    pub(crate) fn of_limbs<R: Limbs>(x: &R) -> Self {
        static BINARY: [u64; BLOCK + 1] = powers(1 << 64);
        static DECIMAL: [u64; BLOCK + 1] = powers(DECIMAL_BASE as u128);
        let powers = if R::BASE == Base::Binary { &BINARY } else { &DECIMAL };
        let (mut magnitude, mut weight) = (0, 1);
        for block in x.limbs().chunks(BLOCK) {
            let products = block.iter().zip(powers).map(|(&a, &b)| u128::from(a) * u128::from(b));
            let value = u128::from(reduce(products.sum()));
            magnitude = reduce(value * weight + u128::from(magnitude));
            weight = reduce(weight * u128::from(powers[BLOCK])).into();
        }
        if x.is_negative() { Self(magnitude).negated() } else { Self(magnitude) }
    }
}

impl From<&Integer> for Fingerprint {
    fn from(n: &Integer) -> Self {
        Self::of_limbs(n)
    }
}

impl Ring for Fingerprint {
    fn embed(&self, n: &Integer) -> Self {
        Self::of_limbs(n)
    }

    fn small(&self, n: i64) -> Self {
        Self(n.rem_euclid(PRIME as i64) as u64)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn digits(&self) -> f64 {
        17.0
    }

    fn is_bounded(&self) -> bool {
        true
    }

    fn plus(self, other: &Self) -> Self {
        Self((self.0 + other.0) % PRIME)
    }

    fn minus(self, other: &Self) -> Self {
        Self((self.0 + PRIME - other.0) % PRIME)
    }

    fn negated(self) -> Self {
        Self(0).minus(&self)
    }

    fn times(&self, other: &Self) -> Self {
        Self(reduce(u128::from(self.0) * u128::from(other.0)))
    }
}

/// Whether `x` is large enough that the transform may have had a part in it, in either base.
pub fn is_checked<R: Ring>(x: &R) -> bool {
    !x.is_bounded() && words(x) >= DECIMAL_TRANSFORM
}

/// The fingerprints of `values`, on all cores, if their ring has any.
pub fn fingerprints<R: Ring>(values: &[&R]) -> Option<Vec<Fingerprint>> {
    match values {
        [] => Some(Vec::new()),
        [value] => Some(vec![value.fingerprint()?]),
        _ => {
            let (a, b) = values.split_at(values.len() / 2);
            let (a, b) = join(words(a[0]), || fingerprints(a), || fingerprints(b));
            Some([a?, b?].concat())
        }
    }
}

/// Compares large `results` with their recomputation modulo the prime.
/// `recompute` returns `None` if the ring has no fingerprints.
pub fn verify<R: Ring>(
    results: &[&R],
    recompute: impl FnOnce() -> Option<Vec<Fingerprint>>,
) -> Result<(), Error> {
    if results.iter().any(|result| is_checked(*result)) && fingerprints(results) != recompute() {
        return Err(Error::CheckFailed);
    }
    Ok(())
}

/// [`Ring::embed`], checked where it is a change of base.
pub fn embed<R: Ring>(ring: &R, n: &Integer) -> Result<R, Error> {
    let image = ring.embed(n);
    if ring.embedding_is_slow() {
        verify(&[&image], || Some(vec![n.into()]))?;
    }
    Ok(image)
}

/// [`embed`] for each part of a number.
pub fn embed_number<R: Ring>(ring: &R, n: &Number) -> Result<Number<R>, Error> {
    n.try_map(|part| embed(ring, part))
}

/// [`embed_number`] for several numbers.
pub fn embed_numbers<R: Ring>(ring: &R, numbers: &[Number]) -> Result<Vec<Number<R>>, Error> {
    numbers.iter().map(|n| embed_number(ring, n)).collect()
}

/// For tests of the check: integers whose products are off by one once they are large.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Faulty(pub Integer);

impl Ring for Faulty {
    fn embed(&self, n: &Integer) -> Self {
        Self(n.clone())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn digits(&self) -> f64 {
        self.0.digits()
    }

    fn plus(self, other: &Self) -> Self {
        Self(self.0 + &other.0)
    }

    fn minus(self, other: &Self) -> Self {
        Self(self.0 - &other.0)
    }

    fn negated(self) -> Self {
        Self(-self.0)
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0) + u32::from(is_checked(self) && is_checked(other)))
    }

    fn fingerprint(&self) -> Option<Fingerprint> {
        self.0.fingerprint()
    }
}
