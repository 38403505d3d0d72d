//! The Lucas ladder: any term of a second-order recurrence, in O(log k) products.
//!
//! Every solution of xₖ₊₂ = t·xₖ₊₁ − Q·xₖ, with Q = ±1, is a fixed combination of uₖ and uₖ₊₁,
//! where u starts 0, 1. So only those two are doubled, and the last doubling produces the wanted
//! terms directly. No step has to divide, so it works in any ring and for any t.
//!
//! Where t is a residue and the index is long, [`modular`](crate::modular) gives that pair sooner.

use quadsurd_ring::internal::{Fingerprint, verify};
use quadsurd_ring::{Error, Integer, Limits, Product, Ring, Stage, sum_of_products};

use crate::thresholds::{IN_PLACE_WORDS, NARROW_WORDS};

/// xₖ₊₂ = t·xₖ₊₁ − (−1)ˡ·xₖ, equation (22).
#[derive(Clone, Debug)]
pub struct Recurrence<R> {
    /// t
    pub trace: R,
    /// Whether l is odd, so that Q = (−1)ˡ is −1.
    pub odd: bool,
}

/// The sequence xₖ = `weight`·uₖ + `first`·uₖ₊₁, in which `first` is x₀.
#[derive(Clone)]
struct Sequence<R> {
    weight: R,
    first: R,
    /// α and β with x₂ₖ = α·uₖ² + β·uₖuₖ₊₁ + Qᵏ·x₀, if they are short.
    narrow: Option<(R, R)>,
}

pub(crate) fn negated_if<R: Ring>(x: R, condition: bool) -> R {
    if condition { x.negated() } else { x }
}

/// x − y if `odd` is false and x + y if it is true: x − (−1)ⁿ·y for an n of that parity.
pub(crate) fn minus_signed<R: Ring>(x: R, y: &R, odd: bool) -> R {
    if odd { x.plus(y) } else { x.minus(y) }
}

impl<R: Ring> Recurrence<R> {
    /// xₖ₊₂, from xₖ and xₖ₊₁.
    pub fn next(&self, previous: R, current: &R) -> R {
        negated_if(previous, !self.odd).plus_product(&self.trace, current)
    }

    /// Compares `terms` with the ladder's answer modulo a prime.
    pub fn check(&self, index: &Integer, seeds: &[(R, R)], terms: &[R]) -> Result<(), Error> {
        verify(&terms.iter().collect::<Vec<_>>(), || {
            let images =
                Fingerprint::of_each(&seeds.iter().flat_map(|(a, b)| [a, b]).collect::<Vec<_>>())?;
            let seeds: Vec<(Fingerprint, _)> =
                images.chunks(2).map(|pair| (pair[0], pair[1])).collect();
            let image = Recurrence { trace: self.trace.fingerprint()?, odd: self.odd };
            image.ladder(index, &seeds, &Limits::default()).ok()
        })
    }

    pub(crate) fn ladder(
        &self,
        index: &Integer,
        seeds: &[(R, R)],
        limits: &Limits,
    ) -> Result<Vec<R>, Error> {
        if *index < 2 {
            return Ok(seeds
                .iter()
                .map(|(a, b)| if index.is_zero() { a } else { b }.clone())
                .collect());
        }
        let (t, top) = (&self.trace, index.significant_bits() - 1);
        let (zero, one) = (t.small(0), t.small(1));
        let mut pair = vec![one.clone(), t.clone()];
        if let Some(lift) = self.lift(index) {
            let [u, next] = lift.pair(&(index >> 1u32).into(), limits)?;
            pair = vec![t.embed(&u), t.embed(&next)];
        } else if top > 1 {
            // u, and u moved on by one and by two.
            let u = self.sequence(one.clone(), zero.clone());
            let next = self.shifted(&u);
            let shifts = [u, next.clone(), self.shifted(&next)];
            for bit in (1..top).rev() {
                if pair[1].profile().words >= IN_PLACE_WORDS && self.suits_squares(seeds) {
                    return self.finish_by_squares(pair, bit + 1, index, seeds, limits);
                }
                self.report(top - bit, top, limits)?;
                let wanted = &shifts[usize::from(index.get_bit(bit))..][..2];
                pair = self.double(pair, index.get_bit(bit + 1), wanted);
            }
        }
        let sequence = |(first, second): &(R, R)| match index.is_odd() {
            false => self.sequence(second.clone().minus_product(t, first), first.clone()),
            true => self.sequence(negated_if(first.clone(), !self.odd), second.clone()),
        };
        self.report(top, top, limits)?;
        Ok(self.double(pair, index.get_bit(1), &seeds.iter().map(sequence).collect::<Vec<_>>()))
    }

    /// Reports that doubling number `step` of `steps` is about to start.
    pub(crate) fn report(&self, step: u32, steps: u32, limits: &Limits) -> Result<(), Error> {
        match self.trace.is_bounded() {
            true => limits.report(Stage::Doubling, u64::from(step - 1), steps.into()),
            // Each doubling costs as much as all before it.
            false => {
                limits.report(Stage::Doubling, 512u64.checked_shr(steps - step).unwrap_or(0), 1024)
            }
        }
    }

    fn sequence(&self, weight: R, first: R) -> Sequence<R> {
        let t = &self.trace;
        let narrow =
            [t, &weight, &first].iter().all(|x| (*x).profile().words <= NARROW_WORDS).then(|| {
                let twice = |x: &R| x.clone().plus(x);
                let alpha = negated_if(twice(&first), !self.odd).minus_product(t, &weight);
                (alpha, twice(&weight).plus_product(t, &first))
            });
        Sequence { weight, first, narrow }
    }

    fn shifted(&self, x: &Sequence<R>) -> Sequence<R> {
        let second = x.weight.clone().plus_product(&self.trace, &x.first);
        self.sequence(negated_if(x.first.clone(), !self.odd), second)
    }

    /// Term 2k of each of `wanted`, from `pair` = (uₖ, uₖ₊₁).
    fn double(&self, pair: Vec<R>, k_is_odd: bool, wanted: &[Sequence<R>]) -> Vec<R> {
        let (a, b, t) = (&pair[0], &pair[1], &self.trace);
        let q_power_is_negative = self.odd && k_is_odd;
        let combinations = |terms: Vec<[Product<R>; 2]>| {
            R::sums(&terms.iter().map(|terms| &terms[..]).collect::<Vec<_>>())
        };
        let narrow: Option<Vec<&(R, R)>> = wanted.iter().map(|x| x.narrow.as_ref()).collect();
        let (values, constant_is_added) = match narrow {
            // Two long products serve any number of sequences.
            Some(narrow) if wanted.len() > 1 => {
                let [square, product] = self.square_and_product(a, b, q_power_is_negative);
                drop(pair);
                let terms = narrow
                    .iter()
                    .map(|(x, y)| [Product::plus(x, &square), Product::plus(y, &product)]);
                (combinations(terms.collect()), !q_power_is_negative)
            }
            // x₂ₖ = tₖ·xₖ − Qᵏ·x₀, as in equation (30), with tₖ = 2uₖ₊₁ − t·uₖ.
            _ => {
                let (two, mut terms) = (t.small(2), Vec::new());
                terms.extend(
                    wanted
                        .iter()
                        .map(|x| [Product::plus(&x.weight, a), Product::plus(&x.first, b)]),
                );
                terms.push([Product::plus(&two, b), Product::minus(t, a)]);
                let halfway = combinations(terms);
                drop(pair);
                let (trace, halfway) = halfway.split_last().expect("the trace is last");
                let terms: Vec<_> = halfway.iter().map(|x| [Product::plus(trace, x)]).collect();
                (
                    R::sums(&terms.iter().map(|term| &term[..]).collect::<Vec<_>>()),
                    q_power_is_negative,
                )
            }
        };
        let finish =
            |(value, x): (R, &Sequence<R>)| minus_signed(value, &x.first, constant_is_added);
        values.into_iter().zip(wanted).map(finish).collect()
    }

    /// uₖ² and uₖuₖ₊₁.
    fn square_and_product(&self, a: &R, b: &R, q_power_is_negative: bool) -> [R; 2] {
        if a.profile().prefers_squares() && !self.trace.is_zero() {
            // uₖ₊₁² − t·uₖuₖ₊₁ + Q·uₖ² = Qᵏ
            let [square, other] = sum_of_products([&[Product::plus(a, a)], &[Product::plus(b, b)]]);
            let multiple = minus_signed(
                minus_signed(other, &square, !self.odd),
                &a.small(1),
                q_power_is_negative,
            );
            if let Some(product) = multiple.exact_quotient(&self.trace) {
                return [square, product];
            }
        }
        // In the transform's range these share the transform of uₖ, and so cost two squares too.
        sum_of_products([&[Product::plus(a, a)], &[Product::plus(a, b)]])
    }
}
