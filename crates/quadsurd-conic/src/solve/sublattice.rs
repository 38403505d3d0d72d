//! The lattice of the pairs at which F² divides a form, where Δ/F² is a discriminant.

use quadsurd_factor::internal::roots_at;
use quadsurd_factor::{Residues, factor};
use quadsurd_pell::internal::combine;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits};

use super::central::{Central, Pair};
use crate::algebra::{Quadratic, along};
use crate::error::Result;

/// Each target is a candidate class, and these are as many as a hyperbola may have.
const MOST_TARGETS: u64 = (1 << 20) - 1;

#[derive(Clone, Debug)]
pub(crate) struct Sublattice {
    /// F times a primitive vector, and another vector. Its determinant is F.
    pub(crate) basis: [Pair; 2],
    /// F
    pub(crate) index: Integer,
}

impl Sublattice {
    /// F times the coordinates here of a `pair` of the whole lattice.
    pub(crate) fn scaled_coordinates(&self, pair: &Pair) -> Pair {
        let [[p, r], [q, s]] = self.basis.clone();
        combine(&[[s, -r], [-q, p]], pair)
    }

    /// The columns of a map of the sublattice, as one of the whole lattice. They are right modulo
    /// m if those given are right modulo Fm.
    pub(crate) fn extend(&self, map: &[Pair; 2]) -> [Pair; 2] {
        [[1, 0], [0, 1]].map(|unit| {
            let image = combine(map, &self.scaled_coordinates(&unit.map(Integer::from)));
            combine(&self.basis, &image).map(|n| n / &self.index)
        })
    }

    /// The pairs modulo w that may solve `central` and meet its congruences.
    ///
    /// Those fix Y modulo w, but X only modulo w/gcd(F, w). The equation leaves few of the rest.
    pub(crate) fn targets(&self, central: &Central, limits: &Limits) -> Result<Vec<Pair>> {
        let Central { form, constant, centre, scale, .. } = central;
        let [a, b, c] = form.coefficients();
        let [scaled_x, scaled_y] = self.scaled_coordinates(&centre.clone().map(|n| -n));
        let y = scaled_y.div_exact(&self.index).rem_euc(scale);
        let (shared, inverse, _) = self.index.clone().extended_gcd(scale.clone(), Integer::new());
        if !scaled_x.is_divisible(&shared) {
            return Ok(Vec::new());
        }
        let stride = Integer::from(scale / &shared);
        let start = (scaled_x / &shared * inverse).rem_euc(&stride);
        let in_x = [c.clone() * &y * &y - constant, b.clone() * &y, a.clone()];
        let steps = roots_modulo(&along(&in_x, &start, &stride), scale, &shared, limits)?;
        Ok(steps.values().iter().map(|n| [n.clone() * &stride + &start, y.clone()]).collect())
    }
}

/// The residues modulo `period` at which `f` is 0 modulo the powers of its primes in `modulus`.
/// The values of `f` modulo `modulus` have that period.
fn roots_modulo(
    f: &Quadratic,
    modulus: &Integer,
    period: &Integer,
    limits: &Limits,
) -> Result<Residues> {
    let mut roots = Residues::all();
    for (p, exponent) in factor(period, limits)? {
        let (_, depth) = modulus.clone().remove_factor(&p);
        let (power, local) = (Integer::clone(&p).pow(exponent), roots_at(f, &p, depth, limits)?);
        let count = Integer::from(&power / local.modulus()) * local.values().len();
        if count * roots.values().len() > MOST_TARGETS {
            return Err(quadsurd_pell::Error::TooManyClasses(MOST_TARGETS).into());
        }
        let values = local.refined(&power, limits)?.values().to_vec();
        roots = roots.intersection(&Residues::new(values, power)?, limits)?;
    }
    Ok(roots)
}
