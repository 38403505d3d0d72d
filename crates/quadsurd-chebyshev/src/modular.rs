//! uₖ and uₖ₊₁ modulo M, from the traces Vₖ, whose doubling takes two products whatever t is.
//!
//! With Δ = t² − 4Q, Δ·uₖ = 2Vₖ₊₁ − t·Vₖ and Δ·uₖ₊₁ = t·Vₖ₊₁ − 2Q·Vₖ in the integers. Let Δ = g·h,
//! where h is prime to M and each prime of g divides M. V modulo g·M then gives h·uₖ modulo M, and
//! h has an inverse. Mostly g is 1, or a small power of 2.

use quadsurd_modular::lucas_pair;
use quadsurd_ring::internal::product_cost;
use quadsurd_ring::{Error, Integer, Limits, Residue, Ring};

use crate::lucas::Recurrence;
use crate::thresholds::LIFTED_BITS;

/// A recurrence modulo M, as one modulo g·M.
pub(crate) struct Lift<'a> {
    /// M
    modulus: &'a Integer,
    /// An integer t for which Δ ≠ 0.
    trace: Integer,
    odd: bool,
    /// g
    shared: Integer,
    /// h
    coprime: Integer,
}

impl<R: Ring> Recurrence<R> {
    /// Its lift, if the trace is an integer modulo M and that is the faster way to `index`.
    pub(crate) fn lift(&self, index: &Integer) -> Option<Lift<'_>> {
        let residue = self.trace.profile().first_residue()?;
        if index.significant_digits::<bool>() < LIFTED_BITS
            || self.trace != self.trace.embed(residue.value())
        {
            return None;
        }
        Lift::new(residue, self.odd)
    }
}

impl<'a> Lift<'a> {
    /// `None` if g is so long that products modulo g·M cost twice those modulo M.
    fn new(trace: &'a Residue, odd: bool) -> Option<Self> {
        let (modulus, mut trace) = (trace.modulus(), trace.value().clone());
        let four_q: i32 = if odd { -4 } else { 4 };
        let discriminant = |t: &Integer| Integer::from(t.square_ref()) - four_q;
        while discriminant(&trace) == 0 {
            trace += modulus;
        }
        let (mut shared, mut coprime) = (Integer::from(1), discriminant(&trace));
        let mut common = Integer::from(coprime.gcd_ref(modulus));
        while common != 1 {
            coprime.div_exact_mut(&common);
            shared *= &common;
            common = common.square().gcd(&coprime);
        }
        let pays = product_cost(modulus.digits() + shared.digits())
            <= 2.0 * product_cost(modulus.digits());
        pays.then_some(Self { modulus, trace, odd, shared, coprime })
    }

    /// Integers congruent to uₖ and uₖ₊₁ modulo M.
    pub(crate) fn pair(&self, k: &Integer, limits: &Limits) -> Result<[Integer; 2], Error> {
        let t = Residue::new(&self.trace, self.modulus * &self.shared)?;
        let [v, next] = lucas_pair(&t, self.odd, k, limits)?;
        let twice_q = t.small(if self.odd { -2 } else { 2 });
        let multiples = [
            t.small(2).times(&next).minus_product(&t, &v),
            t.times(&next).minus_product(&twice_q, &v),
        ];
        let inverse =
            self.coprime.clone().invert(self.modulus).map_err(|_| Error::NotInvertible)?;
        Ok(multiples.map(|multiple| multiple.value().clone().div_exact(&self.shared) * &inverse))
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use quadsurd_ring::Gaussian;
    use quadsurd_ring::rug::ops::Pow;

    use super::*;
    use crate::thresholds::SQUARED_WORDS;
    use crate::{Evaluation, Family, Form};

    const FAMILIES: [Family; 4] = [
        Family::T(Form::Plain),
        Family::T(Form::DilatedSignChanged),
        Family::U(Form::Dilated),
        Family::U(Form::DilatedSignChanged),
    ];

    fn matches_the_matrix_power<R: Ring>(x: &R, indices: &[Integer]) {
        let limits = Limits::default();
        for (family, k) in FAMILIES.iter().flat_map(|f| indices.iter().map(move |k| (f, k))) {
            let expected = family.value_by(Evaluation::MatrixPower, k, x, &limits).unwrap();
            assert_eq!(family.value(k, x, &limits).unwrap(), expected, "{family:?} {k} at {x:?}");
        }
    }

    #[test]
    fn each_trace_under_each_small_modulus_on_each_side_of_the_threshold() {
        let first = Integer::from(1) << (LIFTED_BITS - 1);
        let indices = [-1, 0, 1, 2, 3].map(|step| first.clone() + step);
        for modulus in 1..=27 {
            for x in 0..modulus {
                matches_the_matrix_power(&Residue::new(&x.into(), modulus).unwrap(), &indices);
            }
        }
    }

    #[test]
    fn long_moduli_with_and_without_the_primes_of_the_discriminant() {
        let indices = [Integer::from(10).pow(21), Integer::from(3).pow(43)];
        for length in [30, 63, 64, 127, 128, 192, 64 * (SQUARED_WORDS - 1), 600, 2048] {
            let power = Integer::from(1) << length;
            for modulus in [power.clone() - 1u32, power.clone() - 2u32, power] {
                let ring = Residue::zero(&modulus).unwrap();
                for x in [1.into(), 2.into(), (-2).into(), 6.into(), modulus / 7u32] {
                    matches_the_matrix_power(&ring.embed(&x), &indices);
                }
            }
        }
    }

    #[test]
    fn only_a_real_trace_with_a_short_g_is_lifted() {
        let index = Integer::from(10).pow(20);
        let ring = Residue::zero(Integer::from(3).pow(2000)).unwrap();
        for (re, im, is_lifted) in [(7, 0, true), (7, 1, false), (2, 0, false)] {
            let trace = Gaussian::new(ring.small(re), ring.small(im));
            matches_the_matrix_power(&trace, std::slice::from_ref(&index));
            assert_eq!(Recurrence { trace, odd: false }.lift(&index).is_some(), is_lifted);
        }
    }

    #[test]
    fn long_work_is_refused_or_cancelled() {
        let k = Integer::from(1) << 1_000_000u32;
        let long = Residue::new(&3.into(), k.clone() + 1).unwrap();
        let short = Residue::new(&3.into(), 1000).unwrap();
        let cancelling = Limits::default().on_progress(|_| ControlFlow::Break(()));
        for family in FAMILIES {
            let refused = family.value(&k, &long, &Limits::default());
            assert!(matches!(refused, Err(Error::TooMuchWork { .. })));
            assert_eq!(family.value(&k, &short, &cancelling), Err(Error::Cancelled));
        }
    }
}
