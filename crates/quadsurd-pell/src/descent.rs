//! The squares that a constant shares with a discriminant.
//!
//! Let Δ/p² be a discriminant too. Modulo p, a primitive form of discriminant Δ is a unit times the
//! square of a linear form. So the pairs at which p divides its value are a lattice of index p, and
//! there it is p² times a form of discriminant Δ/p². That form has about p times fewer classes of
//! solutions, because it has more units.

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_factor::factor;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Residue, Ring};

use crate::Error;

/// The largest F for which F² divides `n` and `discriminant`/F² is a discriminant.
pub fn shared_square(
    discriminant: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<Integer, Error> {
    let (odd, twos) = Integer::from(discriminant.gcd_ref(n)).remove_factor(&2.into());
    let odd_root = if odd.is_perfect_square() {
        odd.sqrt()
    } else {
        factor(&odd, limits)?
            .into_iter()
            .map(|(p, exponent)| Integer::from(p).pow(exponent / 2))
            .product()
    };
    // An odd square is 1 modulo 4, so only the twos decide whether a discriminant is left.
    let mut halvings = twos / 2;
    if Integer::from(discriminant >> (2 * halvings)).mod_u(4) > 1 {
        halvings -= 1;
    }
    Ok(odd_root << halvings)
}

/// The least m > 0 for which εᵐ lies in the suborder of index F. The unit ε = (`x` + `y`√Δ)/2 has
/// norm 1, and is given modulo F.
///
/// That is the least m for which F divides yₘ. For a prime p it divides p − χ(p), and from there
/// each factor p in m adds exactly one to yₘ.
pub fn unit_index(
    discriminant: &Integer,
    x: &Residue,
    y: &Residue,
    limits: &Limits,
) -> Result<Integer, Error> {
    let y_of_power = |m: &Integer, modulus: &Integer| {
        let ring = Residue::zero(modulus)?;
        let recurrence = Recurrence { trace: ring.embed(x.value()), odd: false };
        let terms = recurrence.terms(m, &[(ring.small(0), ring.embed(y.value()))], limits)?;
        Ok::<_, Error>(terms[0].value().clone())
    };
    let mut index = Integer::from(1);
    for (p, exponent) in factor(x.modulus(), limits)? {
        let p = Integer::from(p);
        let mut least = Integer::from(&p - discriminant.kronecker(&p));
        for (q, _) in factor(&least, limits)? {
            while least.is_divisible(&q) && y_of_power(&Integer::from(&least / &*q), &p)? == 0 {
                least /= &*q;
            }
        }
        let power = p.pow(exponent);
        let reached = y_of_power(&least, &power)?.gcd(&power);
        index.lcm_mut(&(least * power / reached));
    }
    Ok(index)
}
