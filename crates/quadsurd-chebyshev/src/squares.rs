//! The last doublings of a long ladder over the integers, by two squares that overwrite the pair.
//!
//! A square needs half the transform's memory that a square and a product need together. Write
//! t = 2m + s, with s = 1 or 2, and hold wₖ = uₖ₊₁ − m·uₖ in place of uₖ₊₁. Then
//! uₖ₊₁² − t·uₖuₖ₊₁ + Q·uₖ² = Qᵏ turns into
//!
//! s·uₖwₖ = wₖ² + c·uₖ² − Qᵏ, with c = m² − t·m + Q.
//!
//! Any sequence has x₂ₖ = α·uₖ² + β·uₖuₖ₊₁ + Qᵏ·x₀, with α = (t² − 2Q)·x₀ − t·x₁ and
//! β = 2x₁ − t·x₀. Now s divides β, so with γ = β/s no long number has to be divided:
//!
//! x₂ₖ = (α + β·m + γ·c)·uₖ² + γ·wₖ² + Qᵏ·(x₀ − γ).

use quadsurd_ring::internal::DIGITS_PER_WORD;
use quadsurd_ring::{Error, Integer, Limits, Ring};

use crate::lucas::{Recurrence, minus_signed};
use crate::thresholds::{IN_PLACE_WORDS, NARROW_WORDS};

/// A ladder whose trace is an integer.
struct Squares<'a, R> {
    recurrence: &'a Recurrence<R>,
    m: R,
    s: R,
    c: R,
}

/// x₂ₖ = `factors`·(uₖ², wₖ²) + Qᵏ·`constant`
struct Doubling<R> {
    factors: [R; 2],
    constant: R,
}

impl<R: Ring> Recurrence<R> {
    /// Whether the ladder to terms of `digits` digits is sure to end in squares.
    pub(crate) fn ends_in_squares(&self, seeds: &[(R, R)], digits: f64) -> bool {
        // The pair has a quarter of the digits when two doublings are left.
        digits >= 5.0 * DIGITS_PER_WORD * IN_PLACE_WORDS as f64 && self.suits_squares(seeds)
    }

    /// Whether squares pay once the pair is long. A single sequence ends sooner with one product.
    pub(crate) fn suits_squares(&self, seeds: &[(R, R)]) -> bool {
        let is_short_integer = |x: &R| {
            let profile = x.profile();
            profile.has_fast_transform() && !profile.gaussian && profile.words <= NARROW_WORDS
        };
        seeds.len() > 1
            && is_short_integer(&self.trace)
            && seeds.iter().flat_map(|(a, b)| [a, b]).all(is_short_integer)
            && self.growth() > 0.0
    }

    /// Term `index` of each sequence, from the `pair` for all but the last `left` bits of `index`.
    pub(crate) fn finish_by_squares(
        &self,
        pair: Vec<R>,
        left: u32,
        index: &Integer,
        seeds: &[(R, R)],
        limits: &Limits,
    ) -> Result<Vec<R>, Error> {
        /// More than the digits of a factor of a [`Doubling`], which is at most about t⁴·x₁.
        const SPARE_DIGITS: f64 = 6.0 * DIGITS_PER_WORD * NARROW_WORDS as f64;
        let (t, top) = (&self.trace, index.significant_bits() - 1);
        let squares = Squares::new(self)?;
        // The terms come before term 2^`left`·(k + 1), and uₖ₊₂ is less than (|t| + 1)·uₖ₊₁.
        let room = (pair[1].digits() + t.digits() + 2.0) * f64::from(left).exp2() + SPARE_DIGITS;
        let own = [(t.small(0), t.small(1)), (t.small(1), t.clone().minus(&squares.m))];

        let mut values = pair;
        let w = values.remove(1).minus_product(&squares.m, &values[0]);
        values.push(w);
        for bit in (0..left).rev() {
            self.report(top - bit, top, limits)?;
            let (mut rows, mut constants) = (Vec::new(), Vec::new());
            for seed in if bit > 0 { &own } else { seeds } {
                let Doubling { factors, constant } = squares.doubling(seed, index.get_bit(bit))?;
                rows.push(factors);
                constants.push(constant);
            }
            let pair = [values.remove(0), values.remove(0)];
            let q_power_is_negative = self.odd && index.get_bit(bit + 1);
            let sums = R::combined_squares(pair, &rows, room as usize);
            for (sum, constant) in sums.into_iter().zip(&constants) {
                values.push(minus_signed(sum, constant, !q_power_is_negative));
            }
        }
        Ok(values)
    }
}

impl<'a, R: Ring> Squares<'a, R> {
    fn new(recurrence: &'a Recurrence<R>) -> Result<Self, Error> {
        let t = &recurrence.trace;
        let s = t.small(if t.profile().odd == Some(true) { 1 } else { 2 });
        let m = t.clone().minus(&s).exact_quotient(&t.small(2)).ok_or(Error::CheckFailed)?;
        let c = minus_signed(m.squared().minus_product(t, &m), &t.small(1), !recurrence.odd);
        Ok(Self { recurrence, m, s, c })
    }

    /// For the sequence that starts with `seed`, or if it is `advanced` for its terms from x₁ on.
    fn doubling(&self, seed: &(R, R), advanced: bool) -> Result<Doubling<R>, Error> {
        let (Recurrence { trace: t, odd }, (mut first, mut second)) =
            (self.recurrence, seed.clone());
        if advanced {
            let third = self.recurrence.next(first, &second);
            (first, second) = (second, third);
        }
        let alpha =
            minus_signed(t.squared(), &t.small(2), *odd).times(&first).minus_product(t, &second);
        let beta = second.clone().plus(&second).minus_product(t, &first);
        let gamma = beta.clone().exact_quotient(&self.s).ok_or(Error::CheckFailed)?;
        let of_u = alpha.plus_product(&beta, &self.m).plus_product(&gamma, &self.c);
        Ok(Doubling { constant: first.minus(&gamma), factors: [of_u, gamma] })
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::rug::ops::Pow;
    use quadsurd_ring::{Decimal, Gaussian, Number};

    use super::*;

    /// Terms 0 to `count` − 1, by the recurrence itself.
    fn stepped<R: Ring>(recurrence: &Recurrence<R>, seed: &(R, R), count: usize) -> Vec<R> {
        let mut terms = vec![seed.0.clone(), seed.1.clone()];
        for k in 2..count {
            terms.push(recurrence.next(terms[k - 2].clone(), &terms[k - 1]));
        }
        terms
    }

    fn short_ladders_match<R: Ring>(ring: R) {
        let long = Integer::from(10).pow(30);
        let traces = (-5..=5).map(Integer::from).chain([long.clone(), -1 - long]);
        for (t, odd) in traces.flat_map(|t| [(t.clone(), false), (t, true)]) {
            let recurrence = Recurrence { trace: ring.embed(&t), odd };
            let seeds = [(0, 1), (3, -8), (-7, 0)].map(|(a, b)| (ring.small(a), ring.small(b)));
            let terms = seeds.each_ref().map(|seed| stepped(&recurrence, seed, 40));
            for (index, left) in (8..40).flat_map(|index| [1, 2, 3].map(|left| (index, left))) {
                let pair = terms[0][index >> left..][..2].to_vec();
                let found = recurrence.finish_by_squares(
                    pair,
                    left,
                    &index.into(),
                    &seeds,
                    &Limits::default(),
                );
                assert_eq!(found.unwrap(), terms.each_ref().map(|terms| terms[index].clone()));
            }
        }
    }

    #[test]
    fn squares_give_the_terms_of_the_recurrence() {
        short_ladders_match(Integer::new());
        short_ladders_match(Decimal::default());
    }

    /// A sequence that is alone never takes squares.
    fn together_match_alone<R: Ring>(recurrence: &Recurrence<R>, index: u32, seeds: &[(R, R)]) {
        let terms = |seeds| recurrence.terms(&index.into(), seeds, &Limits::default()).unwrap();
        assert!(terms(seeds) == seeds.chunks(1).flat_map(terms).collect::<Vec<_>>(), "{index}");
    }

    fn long_ladders_match<R: Ring>(ring: R, base: Integer) {
        let of_words = |words: usize| ring.embed(&(base.clone().pow(words as u32) - 1));
        let short = [(1, 4), (-2, 0), (0, 0), (5, -9)].map(|(a, b)| (ring.small(a), ring.small(b)));
        let index = |recurrence: &Recurrence<R>, share: f64| {
            (share * IN_PLACE_WORDS as f64 * base.digits() / recurrence.growth()) as u32
        };
        for (trace, odd) in [(ring.small(2702), false), (ring.small(-1), true)] {
            let recurrence = Recurrence { trace, odd };
            for (share, count) in [(3.99, 2), (4.01, 2), (17.0, 4)] {
                together_match_alone(&recurrence, index(&recurrence, share), &short[..count]);
            }
        }
        for (trace_words, seed_words) in
            [(NARROW_WORDS, NARROW_WORDS), (NARROW_WORDS + 1, 1), (1, NARROW_WORDS + 1)]
        {
            let recurrence = Recurrence { trace: of_words(trace_words), odd: true };
            let seeds = [short[0].clone(), (ring.small(1), of_words(seed_words))];
            together_match_alone(&recurrence, index(&recurrence, 5.0) | 3, &seeds);
        }
    }

    #[test]
    fn long_ladders_match_on_each_side_of_each_threshold() {
        long_ladders_match(Number::from(0), Integer::from(1) << 64);
        long_ladders_match(Decimal::default(), Integer::from(10).pow(18));
    }

    #[test]
    fn gaussian_seeds_and_traces_that_give_no_growth_take_no_squares() {
        let real = [(1.into(), 2.into()), (0.into(), 1.into())];
        let i = Number::from(Gaussian::new(0.into(), 1.into()));
        let recurrence = |t: i64| Recurrence { trace: Number::from(t), odd: false };
        assert!(!recurrence(2).suits_squares(&real));
        assert!(!recurrence(3).suits_squares(&[real[0].clone(), (i, 1.into())]));
    }
}
