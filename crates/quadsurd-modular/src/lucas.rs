//! The Lucas sequence Vₖ = αᵏ + βᵏ modulo a number, where α + β = P and αβ = Q = ±1.

use std::hint::select_unpredictable;
use std::mem::swap;

use quadsurd_ring::internal::{bits, product_cost};
use quadsurd_ring::{Error, Integer, Limits, Magnitude, Residue, Ring, Stage};

use crate::products::{Arithmetic, Folding, Plain, Word, Words};

/// The word operations between two reports.
const REPORTED_WORK: f64 = 4e6;

/// Vₖ and Vₖ₊₁ at k = `index`, under the modulus of `p`, which may be even.
///
/// V starts 2, P and follows Vₖ₊₂ = P·Vₖ₊₁ − Q·Vₖ in both directions. Q is −1 if `q_is_negative`,
/// and otherwise 1. Costs two products modulo that number for each bit of k.
///
/// ```
/// use quadsurd_modular::{Limits, Residue, lucas_pair};
///
/// // The Lucas numbers 2, 1, 3, 4, 7, … reach 123 and 199.
/// let p = Residue::new(&1.into(), 100)?;
/// let pair = lucas_pair(&p, true, &10.into(), &Limits::default())?;
/// assert_eq!(pair.map(|v| v.to_string()), ["23", "99"]);
/// # Ok::<(), quadsurd_modular::Error>(())
/// ```
pub fn lucas_pair(
    p: &Residue,
    q_is_negative: bool,
    index: &Integer,
    limits: &Limits,
) -> Result<[Residue; 2], Error> {
    if *index < 0 {
        // V₋ₖ = Qᵏ·Vₖ
        let [next, v] = lucas_pair(p, q_is_negative, &(!index).into(), limits)?;
        return Ok(match (q_is_negative, index.is_odd()) {
            (false, _) => [v, next],
            (true, true) => [v.negated(), next],
            (true, false) => [v, next.negated()],
        });
    }
    let work = Magnitude::new(bits(index) as f64 * cost_of_bit(p.modulus()));
    limits.admit_work(work, "use a smaller index or smaller numbers")?;
    let ladder =
        Ladder { p: p.value(), q_is_negative, index, zeros: 0, stage: Stage::Doubling, limits };
    Ok(ladder.modulo(p.modulus())?.map(|v| p.embed(&v)))
}

/// V at `index` for Q = 1, from 0 to `n` − 1. It takes only one product for each last zero.
pub fn lucas_v(
    p: &Integer,
    index: &Integer,
    n: &Integer,
    limits: &Limits,
) -> Result<Integer, Error> {
    let zeros = index.find_one(0).unwrap_or(0) as usize;
    let ladder = Ladder { p, q_is_negative: false, index, zeros, stage: Stage::Solving, limits };
    let [v, _] = ladder.modulo(n)?;
    Ok(v)
}

/// The word operations in two products modulo `n`. A reduction costs as much as two products.
fn cost_of_bit(n: &Integer) -> f64 {
    match n.as_limbs().len() {
        words @ ..=4 => (20 * words * words) as f64,
        _ => 6.0 * product_cost(n.digits()),
    }
}

/// The way to V at an `index` that is not negative, and at the next.
struct Ladder<'a> {
    p: &'a Integer,
    q_is_negative: bool,
    index: &'a Integer,
    /// The last bits of `index`, all 0, at which the second of the pair is left behind.
    zeros: usize,
    stage: Stage,
    limits: &'a Limits,
}

impl Ladder<'_> {
    /// The pair, by the fastest products modulo `n`.
    fn modulo(&self, n: &Integer) -> Result<[Integer; 2], Error> {
        let stride = (REPORTED_WORK / cost_of_bit(n)) as usize + 1;
        match n.as_limbs().len() {
            1 => self.climb(Word::new(n), stride),
            2 => self.climb(Words::<2>::new(n), stride),
            3 => self.climb(Words::<3>::new(n), stride),
            4 => self.climb(Words::<4>::new(n), stride),
            _ => match Folding::instructions_for(n) {
                Some(instructions) => self.climb(Folding::new(n, instructions), stride),
                None => self.climb(Plain(n), stride),
            },
        }
    }

    /// V₂ₖ = Vₖ² − 2Qᵏ, and V₂ₖ₊₁ = VₖVₖ₊₁ − P·Qᵏ. It reports once in `stride` bits.
    fn climb(&self, mut ring: impl Arithmetic, stride: usize) -> Result<[Integer; 2], Error> {
        let q: i32 = if self.q_is_negative { -1 } else { 1 };
        // −2Qᵏ and −P·Qᵏ, for an even k and for an odd one.
        let square_addends = [ring.embed(&(-2).into()), ring.embed(&(-2 * q).into())];
        let product_addends = [ring.embed(&self.p.as_neg()), ring.embed(&(self.p * -q).into())];
        // Of Vₖ and Vₖ₊₁, where k is the bits that have been read, the one at an even index and the other.
        let (mut even, mut odd) = (ring.embed(&2.into()), ring.embed(self.p));
        let (mut square, mut product) = (ring.embed(self.p), ring.embed(self.p));
        let mut parity = 0;

        let (words, length) = (self.index.as_limbs(), bits(self.index));
        let mut unread = length;
        while unread > 0 {
            self.limits.report(self.stage, (length - unread) as u64, length as u64)?;
            let batch = unread.saturating_sub(stride)..unread;
            unread = batch.start;
            for bit in batch.rev() {
                let next_parity = (words[bit / 64] >> (bit % 64)) as usize & 1;
                let doubled_parity = parity ^ next_parity;
                let doubled = select_unpredictable(doubled_parity == 0, &even, &odd);
                ring.multiply_add(&mut square, [doubled; 2], &square_addends[doubled_parity]);
                if bit >= self.zeros {
                    ring.multiply_add(&mut product, [&even, &odd], &product_addends[parity]);
                    swap(&mut odd, &mut product);
                }
                swap(&mut even, &mut square);
                parity = next_parity;
            }
        }
        let (even, odd) = (ring.value(&even), ring.value(&odd));
        Ok(if parity == 0 { [even, odd] } else { [odd, even] })
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use quadsurd_ring::rug::ops::Pow;

    use super::*;
    use crate::lanes::Instructions;
    use crate::products::FOLDED_BITS;

    /// Odd and even moduli on each side of each change of arithmetic.
    fn moduli() -> impl Iterator<Item = Integer> {
        let (start, end) = FOLDED_BITS.into_inner();
        let lengths = [2, 20, 64, 65, 128, 129, 192, 193, 256, 257, start - 1, start, end, end + 1];
        let near = |length| [3, 2].map(|gap| (Integer::from(1) << length) - gap);
        // A word is split into its odd part and its power of 2.
        let words = [1 << 63, 3 << 62, 1_000_003 << 32, u64::MAX].map(Integer::from);
        lengths.into_iter().flat_map(near).chain(words)
    }

    #[test]
    fn the_ladder_matches_the_recurrence() {
        let limits = Limits::default();
        for (n, q_is_negative) in moduli().flat_map(|n| [(n.clone(), false), (n, true)]) {
            let p = Residue::new(&(n.clone() / 7u32), &n).unwrap();
            let reach = if bits(&n) < 1000 { 40 } else { 3 };
            let mut pair = lucas_pair(&p, q_is_negative, &(-reach).into(), &limits).unwrap();
            for index in (-reach..=reach).map(Integer::from) {
                assert_eq!(lucas_pair(&p, q_is_negative, &index, &limits).unwrap(), pair);
                if index == 0 {
                    assert_eq!(pair, [p.small(2), p.clone()]);
                }
                if index >= 0 && !q_is_negative {
                    assert_eq!(lucas_v(p.value(), &index, &n, &limits).unwrap(), *pair[0].value());
                }
                let [v, next] = pair;
                let after = if q_is_negative { v } else { v.negated() }.plus_product(&p, &next);
                pair = [next, after];
            }
        }
    }

    #[test]
    fn each_arithmetic_and_instruction_set_climbs_to_the_same_pair() {
        let (index, limits) = (&Integer::from(3).pow(200), &Limits::default());
        for n in moduli().filter(|n| bits(n) < 1000) {
            let (p, stage) = (&(n.clone() / 7u32), Stage::Doubling);
            let ladder = Ladder { p, q_is_negative: true, index, zeros: 0, stage, limits };
            let expected = ladder.climb(Plain(&n), 7);
            assert_eq!(ladder.modulo(&n), expected);
            for instructions in Instructions::available() {
                assert_eq!(ladder.climb(Folding::new(&n, instructions), 64), expected);
            }
        }
    }

    #[test]
    fn long_work_is_refused_or_cancelled() {
        let index = Integer::from(1) << 1_000_000;
        let long = Residue::new(&3.into(), &index).unwrap();
        let refused = lucas_pair(&long, false, &index, &Limits::default());
        assert!(matches!(refused, Err(Error::TooMuchWork { .. })));
        let midway = Limits::default().on_progress(|progress| match progress.done {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        let short = Residue::new(&3.into(), 1000).unwrap();
        assert_eq!(lucas_pair(&short, false, &index, &midway), Err(Error::Cancelled));
    }
}
