//! The ideals of a given norm, one of which every solution generates.
//!
//! An ideal of norm n is f times a primitive one [a, (b + √Δ)/2], where n = f²a and b² ≡ Δ (mod 4a).

use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits};

use crate::Error;
use crate::estimate::{admit_ideals, admit_powers};
use crate::factor::factor;
use crate::roots::{LocalRoots, Roots};

/// `f`·[`a`, (`b` + √Δ)/2]
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The common factor.
    pub f: Integer,
    /// The norm of the primitive part.
    pub a: Integer,
    /// In [0, 2a).
    pub b: Integer,
}

/// Every ideal of norm |`n`|, for a `discriminant` of either sign. They are counted before any is made.
pub fn ideals(discriminant: &Integer, n: &Integer, limits: &Limits) -> Result<Vec<Ideal>, Error> {
    let mut primes = factor(n, limits)?;
    // b has the parity of Δ, whether 2 divides n or not.
    primes.entry(2.into()).or_insert(0);
    let (mut choices, mut count) = (Vec::new(), 1.0);
    for (p, exponent) in primes {
        admit_powers(&p, exponent, limits)?;
        let local = |halves| {
            (p.clone().pow(halves), LocalRoots::new(discriminant, &p, exponent - 2 * halves))
        };
        let local: Vec<_> =
            (0..=exponent / 2).map(local).filter(|(_, roots)| roots.count() > 0.0).collect();
        if local.is_empty() {
            return Ok(Vec::new());
        }
        count *= local.iter().map(|(_, roots)| roots.count()).sum::<f64>();
        choices.push(local);
    }
    admit_ideals(count, discriminant, n, limits)?;

    let mut found = vec![(Integer::from(1), Roots::trivial())];
    for local in choices {
        let extend = |(power, roots): &(Integer, LocalRoots)| {
            let (power, roots) = (power.clone(), roots.list());
            found.iter().map(move |(f, before)| (power.clone() * f, before.join(&roots)))
        };
        found = local.iter().flat_map(extend).collect();
    }
    let each = |(f, Roots { modulus, values }): (Integer, Roots)| {
        let a = modulus >> 1u32;
        values.into_iter().map(move |b| Ideal { f: f.clone(), a: a.clone(), b })
    };
    Ok(found.into_iter().flat_map(each).collect())
}
