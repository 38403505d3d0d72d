//! The ideals of a given norm, one of which every solution generates.
//!
//! An ideal of norm n is f times a primitive one [a, (b + √Δ)/2], where n = f²a and b² ≡ Δ (mod 4a).

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits};

use crate::Error;
use crate::estimate::{admit_ideals, admit_powers};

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

/// One way to share a prime's power between f² and a.
struct Share {
    f: Integer,
    /// The values of b, modulo a divisor of `modulus`.
    roots: Residues,
    /// This prime's part of 2a.
    modulus: Integer,
}

impl Share {
    /// The one in which f has `p` to the `in_f`, and a has it to the `in_a`.
    fn new(
        discriminant: &Integer,
        p: &Prime,
        in_f: u32,
        in_a: u32,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let power = |exponent: u32| Integer::clone(p).pow(exponent);
        // b is taken modulo 2a, and its square modulo 4a.
        let two = u32::from(**p == 2);
        let roots = p.square_roots(discriminant, in_a + 2 * two, limits)?;
        Ok(Self { f: power(in_f), roots, modulus: power(in_a + two) })
    }

    fn count(&self) -> f64 {
        let copies = Integer::from(&self.modulus / self.roots.modulus());
        (copies * self.roots.values().len()).to_f64()
    }
}

/// Every ideal of norm |`n`|, for a `discriminant` of either sign. They are counted before any is made.
pub fn ideals(discriminant: &Integer, n: &Integer, limits: &Limits) -> Result<Vec<Ideal>, Error> {
    let mut primes = factor(n, limits)?;
    // b has the parity of Δ, whether 2 divides n or not.
    primes.entry(Prime::two()).or_insert(0);
    let (mut choices, mut count) = (Vec::new(), 1.0);
    for (p, exponent) in primes {
        admit_powers(&p, exponent, limits)?;
        let mut shares = Vec::new();
        for in_f in 0..=exponent / 2 {
            shares.push(Share::new(discriminant, &p, in_f, exponent - 2 * in_f, limits)?);
        }
        shares.retain(|share| share.count() > 0.0);
        if shares.is_empty() {
            return Ok(Vec::new());
        }
        count *= shares.iter().map(Share::count).sum::<f64>();
        choices.push(shares);
    }
    admit_ideals(count, discriminant, n, limits)?;

    let mut found = vec![(Integer::from(1), Residues::all())];
    for shares in choices {
        let mut extended = Vec::new();
        for share in shares {
            let roots = share.roots.refined(&share.modulus, limits)?;
            for (f, before) in &found {
                extended.push((share.f.clone() * f, before.intersection(&roots, limits)?));
            }
        }
        found = extended;
    }
    let mut ideals = Vec::new();
    for (f, roots) in found {
        let a = Integer::from(roots.modulus() >> 1u32);
        let ideal = |b: &Integer| Ideal { f: f.clone(), a: a.clone(), b: b.clone() };
        ideals.extend(roots.values().iter().map(ideal));
    }
    Ok(ideals)
}
