//! A set of residues, and the Chinese remainder theorem.

use quadsurd_ring::internal::{NUMBER_BYTES, product_cost};
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use crate::Error;

/// The integers that are congruent to one of some values, modulo one modulus.
///
/// ```
/// use quadsurd_factor::{Limits, Residues};
///
/// let odd = Residues::new(vec![1.into()], 2.into())?;
/// let prime_to_three = Residues::new(vec![1.into(), (-1).into()], 3.into())?;
/// let both = odd.intersection(&prime_to_three, &Limits::default())?;
/// assert!(both.values() == [1, 5] && *both.modulus() == 6);
/// # Ok::<(), quadsurd_factor::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Residues {
    values: Vec<Integer>,
    modulus: Integer,
}

impl Residues {
    /// `values` modulo `modulus`, which must be at least 1.
    pub fn new(values: Vec<Integer>, modulus: Integer) -> Result<Self, Error> {
        if modulus < 1 {
            return Err(quadsurd_ring::Error::BadModulus.into());
        }
        let mut values: Vec<Integer> = values.into_iter().map(|n| n.rem_euc(&modulus)).collect();
        values.sort_unstable();
        values.dedup();
        Ok(Self { values, modulus })
    }

    /// Every integer: the one residue modulo 1.
    pub fn all() -> Self {
        Self { values: vec![Integer::new()], modulus: 1.into() }
    }

    /// The residues, from 0 up.
    pub fn values(&self) -> &[Integer] {
        &self.values
    }

    /// The modulus.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The integers that are in both, modulo the least common multiple of the moduli.
    ///
    /// Costs an inverse, and a modular product for each pair of values.
    pub fn intersection(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let digits = self.modulus.digits() + other.modulus.digits();
        admit(self.values.len() as f64 * other.values.len() as f64, digits, limits)?;
        let (common, cofactor, _) =
            self.modulus.clone().extended_gcd(other.modulus.clone(), Integer::new());
        // It is 0 modulo the first modulus, and `common` modulo the second.
        let lift = cofactor * &self.modulus;
        let modulus = Integer::from(&self.modulus / &common) * &other.modulus;
        let mut values = Vec::new();
        for a in &self.values {
            for b in &other.values {
                let gap = Integer::from(b - a);
                if gap.is_divisible(&common) {
                    values.push(gap.div_exact(&common) * &lift + a);
                }
            }
        }
        Self::new(values, modulus)
    }

    /// The same integers, modulo the least common multiple of the modulus and `modulus`.
    pub fn refined(&self, modulus: &Integer, limits: &Limits) -> Result<Self, Error> {
        if *modulus < 1 {
            return Err(quadsurd_ring::Error::BadModulus.into());
        }
        let modulus = Integer::from(self.modulus.lcm_ref(modulus));
        let mut values = Vec::new();
        if !self.values.is_empty() {
            let copies = Integer::from(&modulus / &self.modulus).to_f64().min(1e200);
            admit(copies * self.values.len() as f64, modulus.digits(), limits)?;
            for copy in 0..copies as u64 {
                let shift = Integer::from(&self.modulus * copy);
                values.extend(self.values.iter().map(|value| Integer::from(value + &shift)));
            }
        }
        Ok(Self { values, modulus })
    }
}

/// Refuses to make and sort `count` residues of `digits` digits.
fn admit(count: f64, digits: f64, limits: &Limits) -> Result<(), Error> {
    /// The word operations to allocate one and find its place.
    const OVERHEAD: f64 = 2000.0;
    let work = Magnitude::new(count * (OVERHEAD + 3.0 * product_cost(digits)));
    limits.admit_work(work, "use a modulus that leaves fewer residues")?;
    Ok(limits.admit_memory(count * (NUMBER_BYTES + digits))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_intersection_matches_a_search() {
        let cubes = |m: i32| Residues::new((0..m).map(|x| (x * x * x).into()).collect(), m.into());
        let holds = |set: &Residues, x: &i32| set.values.contains(&(x % set.modulus.clone()));
        for (m, n) in (1..30).flat_map(|m| (1..30).map(move |n| (m, n))) {
            let (first, second) = (cubes(m).unwrap(), cubes(n).unwrap());
            let both = first.intersection(&second, &Limits::default()).unwrap();
            let both = both.refined(&(m * n).into(), &Limits::default()).unwrap();
            let expected: Vec<i32> =
                (0..m * n).filter(|x| holds(&first, x) && holds(&second, x)).collect();
            assert_eq!(both.values(), expected, "{m} and {n}");
        }
    }
}
