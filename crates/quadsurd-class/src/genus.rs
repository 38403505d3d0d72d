//! The genus characters of a discriminant, fundamental or not.
//!
//! Each is a Kronecker symbol (d/m), at any value m of the form that is prime to d. If there are μ
//! of them, they map the narrow class group G onto a space of dimension μ − 1 over the field of two
//! elements, with the kernel G² (Gauss).

use quadsurd_form::Form;
use quadsurd_ring::Integer;

/// The d of each character.
#[derive(Clone, Debug)]
pub(crate) struct Characters(pub(crate) Vec<Integer>);

impl Characters {
    /// Those of the prime 2, and of each odd one of `primes`, which divide `discriminant`.
    pub(crate) fn new<'a>(
        discriminant: &Integer,
        primes: impl Iterator<Item = &'a Integer>,
    ) -> Self {
        let of_two: &[i32] = match discriminant.mod_u(32) {
            0 => &[-4, 8],
            8 => &[8],
            24 => &[-8],
            12 | 16 | 28 => &[-4],
            _ => &[],
        };
        let mut characters: Vec<Integer> = of_two.iter().map(|&d| d.into()).collect();
        for p in primes.filter(|p| p.is_odd()) {
            characters.push(if p.mod_u(4) == 1 { p.clone() } else { -p.clone() });
        }
        Self(characters)
    }

    /// The dimension of G/G², if all the primes were given.
    pub(crate) fn rank(&self) -> usize {
        self.0.len() - 1
    }

    /// The same for the wide group of `discriminant`. For Δ > 0 that is G over the class with a = −1,
    /// on which the characters with d < 0 are −1.
    pub(crate) fn wide_rank(&self, discriminant: &Integer) -> usize {
        let is_halved = *discriminant > 0 && self.0.iter().any(|d| *d < 0);
        self.rank() - usize::from(is_halved)
    }

    /// Bit n is set if character n is −1 on the primitive `form`.
    pub(crate) fn values(&self, form: &Form) -> Integer {
        let [a, _, c] = form.coefficients();
        let mut values = Integer::new();
        for (n, d) in (0..).zip(&self.0) {
            // A prime that divides Δ and a divides b, and so not c.
            let symbol = match d.kronecker(a) {
                0 => d.kronecker(c),
                symbol => symbol,
            };
            values.set_bit(n, symbol < 0);
        }
        values
    }
}
