//! Residues modulo one fixed prime, with which results are checked.

/// 2⁵⁶ − 27. It is 1 modulo 4, so i has an image, and 128 products by limbs fit 128 bits.
pub(crate) const PRIME: u64 = (1 << 56) - 27;
const BLOCK: usize = 128;

/// A residue modulo [`MODULUS`](Self::MODULUS).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fingerprint(pub(crate) u64);

pub(crate) const fn reduce(x: u128) -> u64 {
    const LOW: u128 = (1 << 56) - 1;
    let x = (x >> 56) * 27 + (x & LOW);
    ((x >> 56) * 27 + (x & LOW)) as u64 % PRIME
}

/// The first powers of a limb base, modulo the prime.
pub(crate) struct Powers([u64; BLOCK + 1]);

impl Powers {
    pub(crate) const fn of(base: u128) -> Self {
        let mut powers = [1; BLOCK + 1];
        let mut n = 0;
        while n < BLOCK {
            powers[n + 1] = reduce(powers[n] as u128 * base);
            n += 1;
        }
        Self(powers)
    }
}

impl Fingerprint {
    /// The prime.
    pub const MODULUS: u64 = PRIME;
    /// A square root of −1.
    pub(crate) const I: Self = Self(29_054_955_221_739_514);

    pub(crate) fn of_limbs(limbs: &[u64], negative: bool, Powers(powers): &Powers) -> Self {
        let (mut magnitude, mut weight) = (0, 1);
        for block in limbs.chunks(BLOCK) {
            let products = block.iter().zip(powers).map(|(&a, &b)| u128::from(a) * u128::from(b));
            let value = u128::from(reduce(products.sum()));
            magnitude = reduce(value * weight + u128::from(magnitude));
            weight = reduce(weight * u128::from(powers[BLOCK])).into();
        }
        Self(if negative { (PRIME - magnitude) % PRIME } else { magnitude })
    }
}

impl From<&rug::Integer> for Fingerprint {
    fn from(n: &rug::Integer) -> Self {
        static BINARY: Powers = Powers::of(1 << 64);
        Self::of_limbs(n.as_limbs(), n.is_negative(), &BINARY)
    }
}
