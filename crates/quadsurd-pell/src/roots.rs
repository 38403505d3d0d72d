//! Square roots modulo a prime power, and how they combine.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::{Pow, RemRounding};

/// Residues modulo `modulus`.
#[derive(Clone, Debug)]
pub struct Roots {
    /// The modulus.
    pub modulus: Integer,
    /// Each is in [0, `modulus`).
    pub values: Vec<Integer>,
}

/// The square roots modulo a prime power, not yet listed: each of `least`, plus any multiple of `stride`.
pub(crate) struct LocalRoots {
    least: Vec<Integer>,
    stride: Integer,
    modulus: Integer,
}

impl LocalRoots {
    /// The z modulo pᵉ with z² ≡ `d`. For p = 2, those modulo 2·2ᵉ with z² ≡ `d` modulo 4·2ᵉ.
    pub(crate) fn new(d: &Integer, p: &Integer, e: u32) -> Self {
        let (power, two) = (|e: u32| p.clone().pow(e), u32::from(*p == 2));
        let exponent = e + 2 * two;
        let (unit, valuation) = d.clone().rem_euc(power(exponent)).remove_factor(p);
        let (mut least, fixed) = if unit == 0 {
            (vec![Integer::new()], exponent.div_ceil(2))
        } else if valuation % 2 == 1 {
            (Vec::new(), exponent)
        } else {
            let roots = unit_roots(&unit, p, exponent - valuation).into_iter();
            (roots.map(|z| z * power(valuation / 2)).collect(), exponent - valuation / 2)
        };
        let modulus = power(e + two);
        least.retain(|z| *z < modulus);
        Self { least, stride: power(fixed.min(e + two)), modulus }
    }

    pub(crate) fn count(&self) -> f64 {
        if self.least.is_empty() {
            0.0
        } else {
            Integer::from(&self.modulus / &self.stride).to_f64() * self.least.len() as f64
        }
    }

    pub(crate) fn list(&self) -> Roots {
        let shifts =
            (0..self.count() as usize / self.least.len().max(1)).map(|n| self.stride.clone() * n);
        let values =
            shifts.flat_map(|shift| self.least.iter().map(move |z| shift.clone() + z)).collect();
        Roots { modulus: self.modulus.clone(), values }
    }
}

impl Roots {
    /// The one residue modulo 1.
    pub fn trivial() -> Self {
        Self { modulus: 1.into(), values: vec![0.into()] }
    }

    /// The roots modulo the product of two coprime moduli, by the Chinese remainder theorem.
    #[must_use]
    pub fn join(&self, other: &Self) -> Self {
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
/// (a + √w)^((p+1)/2) is one. `None` if p divides `unit`, or it has no root.
pub fn prime_root(unit: &Integer, p: &Integer) -> Option<Integer> {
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
            for (exponent, d) in (0..=most).flat_map(|e| (-300..300i32).map(move |d| (e, d))) {
                let (modulus, twice) = (p.pow(exponent) as i32, 1 + i32::from(p == 2));
                let local = LocalRoots::new(&d.into(), &p.into(), exponent);
                let mut roots = local.list().values;
                roots.sort();
                let expected: Vec<i32> = (0..twice * modulus)
                    .filter(|z| (z * z - d) % (twice * twice * modulus) == 0)
                    .collect();
                assert!(
                    roots == expected && local.count() == roots.len() as f64,
                    "{d} mod {p}^{exponent}"
                );
            }
        }
    }
}
