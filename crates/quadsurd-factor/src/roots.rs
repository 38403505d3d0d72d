//! Square roots modulo a number.

use quadsurd_modular::internal::prime_root;
use quadsurd_ring::internal::product_cost;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::{Error, Prime, Residues, factor};

/// Every x from 0 to `modulus` − 1 with x² ≡ `a`.
///
/// Costs factoring `modulus`, and a modular power for each of its primes.
///
/// ```
/// use quadsurd_factor::{Limits, square_roots};
///
/// let roots = square_roots(&(-1).into(), &65.into(), &Limits::default())?;
/// assert_eq!(roots.values(), [8, 18, 47, 57]);
/// # Ok::<(), quadsurd_factor::Error>(())
/// ```
pub fn square_roots(a: &Integer, modulus: &Integer, limits: &Limits) -> Result<Residues, Error> {
    if *modulus < 1 {
        return Err(quadsurd_ring::Error::BadModulus.into());
    }
    let mut local = Vec::new();
    for (p, exponent) in factor(modulus, limits)? {
        local.push(p.square_roots(a, exponent, limits)?);
    }
    // A prime with no root comes first, and leaves nothing to combine.
    local.sort_by_key(|roots| roots.values().len());
    let mut roots = Residues::all();
    for next in &local {
        roots = roots.intersection(next, limits)?;
    }
    roots.refined(modulus, limits)
}

impl Prime {
    /// The x with x² ≡ `a` modulo this prime to the `exponent`.
    ///
    /// They are at most two residues, modulo a divisor of that power. So they can be counted before
    /// [`Residues::refined`] lists them.
    pub fn square_roots(
        &self,
        a: &Integer,
        exponent: u32,
        limits: &Limits,
    ) -> Result<Residues, Error> {
        /// The products in a lift, with its inverses.
        const PRODUCTS: f64 = 300.0;
        let digits = f64::from(exponent) * self.digits();
        limits.admit_work(Magnitude::new(PRODUCTS * product_cost(digits)), "use a lower power")?;

        let power = |exponent: u32| self.0.clone().pow(exponent);
        let (unit, valuation) = a.clone().rem_euc(power(exponent)).remove_factor(self);
        if unit == 0 {
            return Residues::new(vec![Integer::new()], power(exponent.div_ceil(2)));
        }
        let unit_exponent = exponent - valuation;
        let root = match valuation % 2 {
            0 => self.unit_root(&unit, unit_exponent, limits)?,
            _ => None,
        };
        let Some(root) = root else { return Residues::new(Vec::new(), 1.into()) };
        // Adding half of a power of 2 from 4 up leaves a square as it is.
        let known = if self.0 == 2 { (unit_exponent - 1).max(1) } else { unit_exponent };
        let root = root * power(valuation / 2);
        Residues::new(vec![-root.clone(), root], power(valuation / 2 + known))
    }

    /// One root of `unit`, which is prime to this prime, modulo its power.
    fn unit_root(
        &self,
        unit: &Integer,
        exponent: u32,
        limits: &Limits,
    ) -> Result<Option<Integer>, Error> {
        let start = match self.0 == 2 {
            true => (unit.mod_u(1 << exponent.min(3)) == 1).then(|| Integer::from(1)),
            false => prime_root(&Integer::from(unit % &self.0), self, limits)?,
        };
        Ok(start.map(|root| lifted(root, unit, &self.0.clone().pow(exponent))))
    }
}

/// Newton's step z − (z² − u)/2z doubles the digits of a root that are right.
fn lifted(mut z: Integer, unit: &Integer, modulus: &Integer) -> Integer {
    loop {
        let mut error = Integer::from(z.square_ref()) - unit;
        if error.is_divisible(modulus) {
            return z;
        }
        if error.is_odd() {
            error += modulus;
        }
        let inverse = z.clone().invert(modulus).unwrap_or_default();
        z = (z - (error >> 1u32) * inverse).rem_euc(modulus);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_match_a_search() {
        for modulus in (1..130).chain([243, 256, 257, 289, 512, 625, 720]) {
            for a in -130..300i32 {
                let roots = square_roots(&a.into(), &modulus.into(), &Limits::default()).unwrap();
                let expected: Vec<i32> =
                    (0..modulus).filter(|x| (x * x - a) % modulus == 0).collect();
                assert!(
                    roots.values() == expected && *roots.modulus() == modulus,
                    "{a} mod {modulus}"
                );
            }
        }
    }

    #[test]
    fn too_many_roots_and_a_bad_modulus_are_refused() {
        let kind = |modulus: Integer| {
            square_roots(&0.into(), &modulus, &Limits::default()).unwrap_err().kind()
        };
        assert_eq!(kind(Integer::from(1) << 5000), crate::ErrorKind::Limit);
        assert_eq!(kind(0.into()), crate::ErrorKind::BadInput);
    }
}
