//! Square roots modulo a prime power, and how they combine.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::{Pow, RemRounding};

use crate::Error;

/// The most square roots that are tried for one equation.
pub(crate) const MOST_ROOTS: usize = 1 << 20;

pub(crate) fn too_many() -> Error {
    Error::TooManyClasses(MOST_ROOTS as u64)
}

/// Every z in [0, `modulus`) with z² ≡ D.
#[derive(Clone)]
pub(crate) struct Roots {
    pub(crate) modulus: Integer,
    pub(crate) values: Vec<Integer>,
}

impl Roots {
    /// The roots of `d` modulo `p`^`exponent`, for a prime `p`.
    pub(crate) fn new(d: &Integer, p: &Integer, exponent: u32) -> Result<Self, Error> {
        let power = |e: u32| p.clone().pow(e);
        let modulus = power(exponent);
        let (unit, valuation) = Integer::from(d % &modulus).remove_factor(p);
        // A root is one of `least`, plus any multiple of p^`fixed`.
        let (least, fixed) = if unit == 0 {
            (vec![Integer::new()], exponent.div_ceil(2))
        } else if valuation % 2 == 1 {
            (Vec::new(), exponent)
        } else {
            let roots = unit_roots(&unit, p, exponent - valuation).into_iter();
            (roots.map(|z| z * power(valuation / 2)).collect(), exponent - valuation / 2)
        };
        let mut values = Vec::new();
        if !least.is_empty() {
            let copies = power(exponent - fixed)
                .to_usize()
                .filter(|&n| n <= MOST_ROOTS)
                .ok_or_else(too_many)?;
            let stride = power(fixed);
            values.extend(
                (0..copies)
                    .flat_map(|n| least.iter().map(move |z| (n, z)))
                    .map(|(n, z)| stride.clone() * n + z),
            );
        }
        Ok(Self { modulus, values })
    }

    /// The roots modulo the product of two coprime moduli, by the Chinese remainder theorem.
    pub(crate) fn join(&self, other: &Self) -> Self {
        let modulus = Integer::from(&self.modulus * &other.modulus);
        // 0 modulo the first and 1 modulo the second.
        let lift = self.modulus.clone().invert(&other.modulus).unwrap_or_default() * &self.modulus;
        let pairs = self.values.iter().flat_map(|a| other.values.iter().map(move |b| (a, b)));
        let values =
            pairs.map(|(a, b)| (Integer::from(b - a) * &lift + a).rem_euc(&modulus)).collect();
        Self { modulus, values }
    }
}

/// The roots of `unit`, which is prime to `p`, modulo `p`^`exponent`.
fn unit_roots(unit: &Integer, p: &Integer, exponent: u32) -> Vec<Integer> {
    let (modulus, two) = (p.clone().pow(exponent), *p == 2);
    let start = match two {
        true => (unit.mod_u(1 << exponent.min(3)) == 1).then(|| Integer::from(1)),
        false => prime_root(unit, p),
    };
    let Some(mut z): Option<Integer> = start else { return Vec::new() };
    // Newton's step z − (z² − u)/2z doubles the digits that are right.
    loop {
        let mut error = Integer::from(z.square_ref()) - unit;
        if error.is_divisible(&modulus) {
            break;
        }
        if error.is_odd() {
            error += &modulus;
        }
        let inverse = z.clone().invert(&modulus).unwrap_or_default();
        z = (z - (error >> 1u32) * inverse).rem_euc(&modulus);
    }
    let mut roots = vec![Integer::from(&modulus - &z), z];
    if two {
        let half = Integer::from(&modulus >> 1);
        roots.extend([0, 1].map(|n| Integer::from(&roots[n] + &half) % &modulus));
        roots.retain(Integer::is_odd);
    }
    roots.sort();
    roots.dedup();
    roots
}

/// A root of `unit` modulo the odd prime `p`, by Cipolla's method: if w = a² − u is no square, then
/// (a + √w)^((p+1)/2) is one.
fn prime_root(unit: &Integer, p: &Integer) -> Option<Integer> {
    if unit.legendre(p) != 1 {
        return None;
    }
    let (a, w) = (0u32..)
        .map(|a| (a, (Integer::from(a).square() - unit).rem_euc(p)))
        .find(|(_, w)| w.legendre(p) == -1)?;
    let exponent: Integer = Integer::from(p + 1) >> 1;
    let (mut x, mut y) = (Integer::from(1), Integer::new());
    for bit in (0..exponent.significant_bits()).rev() {
        (x, y) = ((y.clone().square() * &w + &x * &x) % p, x * y * 2 % p);
        if exponent.get_bit(bit) {
            (x, y) = ((y.clone() * &w + &x * a) % p, (y * a + x) % p);
        }
    }
    Some(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_match_a_search() {
        for (p, most) in [(2u32, 9), (3, 5), (5, 3), (17, 2), (257, 1)] {
            for (exponent, d) in (0..=most).flat_map(|e| (0..600).map(move |d| (e, d))) {
                let modulus = p.pow(exponent);
                let mut roots = Roots::new(&d.into(), &p.into(), exponent).unwrap().values;
                roots.sort();
                let expected: Vec<u32> =
                    (0..modulus).filter(|z| z * z % modulus == d % modulus).collect();
                assert_eq!(roots, expected, "{d} mod {p}^{exponent}");
            }
        }
    }
}
