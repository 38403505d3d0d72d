//! A compact number, and what is known of it without expanding it.

use std::convert::Infallible;

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Ring};

use super::factor::Factor;
use crate::error::Error;

/// The integer θₙ = (x + y√Δ)/2 of an order, where θ₀ = 1 and θᵢ = θᵢ₋₁²·(uᵢ + vᵢ√Δ)/wᵢ.
///
/// Every θᵢ is an integer of the order with a short norm, so n short factors hold about 2ⁿ digits.
/// One number has many compact forms, and equality compares the forms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compact {
    pub(super) discriminant: Integer,
    pub(super) factors: Vec<Factor>,
    /// Of θ₀, …, θₙ.
    pub(super) norms: Vec<Integer>,
}

pub(crate) fn check_discriminant(discriminant: &Integer) -> Result<(), Error> {
    if *discriminant <= 0 || discriminant.is_perfect_square() {
        return Err(Error::NotRealQuadratic);
    }
    if discriminant.mod_u(4) > 1 { Err(Error::NotDiscriminant) } else { Ok(()) }
}

impl Compact {
    /// For factors that are known to lead to integers.
    pub(crate) fn from_factors(
        discriminant: Integer,
        factors: Vec<Factor>,
    ) -> Result<Self, quadsurd_ring::Error> {
        Self::with_norms(discriminant, factors).map_err(|_| quadsurd_ring::Error::CheckFailed)
    }

    /// Checks that each norm is an integer other than 0, and no longer than all the input.
    pub(super) fn with_norms(discriminant: Integer, factors: Vec<Factor>) -> Result<Self, Error> {
        let length =
            |f: &Factor| f.u.digits() + f.v.digits() + f.w.digits() + discriminant.digits() + 1.0;
        let (most, mut norms) =
            (4.0 * factors.iter().map(length).sum::<f64>(), vec![Integer::from(1)]);
        for (level, factor) in factors.iter().enumerate() {
            let scaled =
                factor.scaled_norm(&discriminant) * Integer::from(norms[level].square_ref());
            let divisor = Integer::from(factor.w.square_ref());
            if factor.w <= 0
                || scaled == 0
                || !scaled.is_divisible(&divisor)
                || scaled.digits() > 3.0 * most
            {
                return Err(Error::BadFactor(level + 1));
            }
            norms.push(scaled.div_exact(&divisor));
        }
        Ok(Self { discriminant, factors, norms })
    }

    /// Δ
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// The factors, from the first level on.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// (x² − Δy²)/4
    pub fn norm(&self) -> &Integer {
        &self.norms[self.factors.len()]
    }

    /// The square, which has one more factor.
    #[must_use]
    pub fn squared(&self) -> Self {
        let mut square = self.clone();
        square.factors.push(Factor { u: 1.into(), v: 0.into(), w: 1.into() });
        square.norms.push(self.norm().clone().square());
        square
    }

    /// The value, with a relative error below 2^−`bits`.
    #[doc(hidden)]
    pub fn value(&self, bits: usize) -> Ball {
        let Ok(value) = self.watched_value(bits, || Ok::<_, Infallible>(()));
        value
    }

    /// The same, with a call of `watch` before each level.
    pub(crate) fn watched_value<E>(
        &self,
        bits: usize,
        watch: impl Fn() -> Result<(), E>,
    ) -> Result<Ball, E> {
        // A squaring doubles the error, and its factor adds a few units in the last place.
        let ring = Ball::zero(bits + self.factors.len() + 32);
        let root = ring.sqrt_of(&self.discriminant);
        let value_of = |factor: &Factor| {
            watch()?;
            Ok(factor.value(&root, &self.discriminant).expect("no sum of one sign is near 0"))
        };
        let Some((first, later)) = self.factors.split_first() else { return Ok(ring.small(1)) };
        later.iter().try_fold(value_of(first)?, |value, factor| {
            Ok(value.squared().times(&value_of(factor)?))
        })
    }

    /// The decimal logarithm of the larger of the number and its conjugate, as a float. That is about
    /// the digits of x, and [`size`](Self::size) gives them exactly.
    pub fn digits(&self) -> f64 {
        let value = self.value(16);
        let [middle, _, exponent] = value.parts();
        let own = middle.digits() + exponent.to_f64() * std::f64::consts::LOG10_2;
        own.max(self.norm().digits() - own)
    }
}
