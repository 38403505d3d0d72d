//! The Lucas sequence Vₖ = αᵏ + α⁻ᵏ modulo a number, where α + 1/α = P.

use std::mem::swap;

use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Stage};

use super::Arithmetic;
use super::folding::Folding;
use crate::Error;

/// The bits of an index between two reports.
const REPORTED_BITS: u32 = 512;

/// GMP's own products, modulo this number.
struct Plain<'a>(&'a Integer);

impl Arithmetic for Plain<'_> {
    type Number = Integer;

    fn embed(&self, n: &Integer) -> Integer {
        n.clone().rem_euc(self.0)
    }

    fn value(&self, number: &Integer) -> Integer {
        number.clone()
    }

    fn multiply_add(&mut self, result: &mut Integer, [a, b]: [&Integer; 2], addend: &Integer) {
        result.assign(a * b);
        *result += addend;
        *result %= self.0;
    }
}

/// V at `index`, from 0 to `n` − 1. It takes two products for each bit, and one for each last zero.
pub(crate) fn lucas_v(
    p: &Integer,
    index: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<Integer, Error> {
    let [v, _] = climb(p, index, index.find_one(0).unwrap_or(0), n, limits)?;
    Ok(v)
}

/// V at `index` and at the next.
pub(crate) fn lucas_pair(
    p: &Integer,
    index: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<[Integer; 2], Error> {
    climb(p, index, 0, n, limits)
}

/// The pair, of which the second is left behind at the last `zeros` bits of `index`.
fn climb(
    p: &Integer,
    index: &Integer,
    zeros: u32,
    n: &Integer,
    limits: &Limits,
) -> Result<[Integer; 2], Error> {
    match Folding::instructions_for(n) {
        Some(instructions) => ladder(Folding::new(n, instructions), p, index, zeros, limits),
        None => ladder(Plain(n), p, index, zeros, limits),
    }
}

/// V₂ₖ = Vₖ² − 2, and V₂ₖ₊₁ = VₖVₖ₊₁ − P.
fn ladder(
    mut ring: impl Arithmetic,
    p: &Integer,
    index: &Integer,
    zeros: u32,
    limits: &Limits,
) -> Result<[Integer; 2], Error> {
    let (minus_two, minus_p) = (ring.embed(&(-2).into()), ring.embed(&p.as_neg()));
    // Vₖ and Vₖ₊₁, where k is the bits that have been read.
    let mut pair = [ring.embed(&2.into()), ring.embed(p)];
    let (mut next, length) = (ring.embed(p), index.significant_bits());
    for bit in (0..length).rev() {
        if (bit + 1) % REPORTED_BITS == 0 {
            limits.report(Stage::Solving, (length - bit).into(), length.into())?;
        }
        let doubled = usize::from(index.get_bit(bit));
        if bit >= zeros {
            ring.multiply_add(&mut next, pair.each_ref(), &minus_p);
            swap(&mut next, &mut pair[1 - doubled]);
        }
        ring.multiply_add(&mut next, [&pair[doubled]; 2], &minus_two);
        swap(&mut next, &mut pair[doubled]);
    }
    Ok(pair.map(|v| ring.value(&v)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::thresholds::FOLDED_BITS;

    #[test]
    fn the_ladder_matches_the_recurrence() {
        let limits = Limits::default();
        for length in [20, FOLDED_BITS.start() - 1, *FOLDED_BITS.start()] {
            let n = (Integer::from(1) << length) - 3u32;
            let p = n.clone() / 7u32;
            let (mut v, mut next) = (Integer::from(2), p.clone());
            for index in (0..70).map(Integer::from) {
                assert_eq!(lucas_v(&p, &index, &n, &limits).unwrap(), v);
                assert_eq!(lucas_pair(&p, &index, &n, &limits).unwrap(), [v.clone(), next.clone()]);
                (v, next) = (next.clone(), (next * &p - v).rem_euc(&n));
            }
        }
    }
}
