//! The Lucas sequence Vₖ = αᵏ + α⁻ᵏ modulo a number, where α + 1/α = P.

use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Stage};

use crate::Error;

/// The bits of an index between two reports.
const REPORTED_BITS: u32 = 512;

/// V at `index`, from 0 to `n` − 1. It takes two products for each bit, and one for each last zero.
pub(crate) fn lucas_v(
    p: &Integer,
    index: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<Integer, Error> {
    let (length, zeros) = (index.significant_bits(), index.find_one(0).unwrap_or(0));
    // Vₖ and Vₖ₊₁, where k is the bits that have been read.
    let mut pair = [Integer::from(2), p.clone()];
    let mut product = Integer::new();
    for bit in (0..length).rev() {
        if (bit + 1) % REPORTED_BITS == 0 {
            limits.report(Stage::Solving, (length - bit).into(), length.into())?;
        }
        let doubled = usize::from(index.get_bit(bit));
        if bit >= zeros {
            product.assign(&pair[0] * &pair[1]);
            product -= p;
            pair[1 - doubled].assign(&product % n);
        }
        product.assign(pair[doubled].square_ref());
        product -= 2;
        pair[doubled].assign(&product % n);
    }
    let [v, _] = pair;
    Ok(v.rem_euc(n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ladder_matches_the_recurrence() {
        let (p, n) = (Integer::from(12_345), Integer::from(1_000_003));
        let (mut v, mut next) = (Integer::from(2), p.clone());
        for index in 0..300 {
            assert_eq!(lucas_v(&p, &index.into(), &n, &Limits::default()).unwrap(), v);
            (v, next) = (next.clone(), (next * &p - v).rem_euc(&n));
        }
    }
}
