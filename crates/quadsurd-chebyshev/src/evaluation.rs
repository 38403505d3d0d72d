//! The ways to one value of a family.

use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::reusing_memory;
use quadsurd_ring::{Error, Integer, Limits, Ring, Stage};

use crate::Family;
use crate::estimate::Holding;
use crate::lucas::{Recurrence, negated_if};
use crate::thresholds::{SQUARED_WORDS, STEPPED_INDEX};

/// How [`Family::value_by`] computes. All give the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Evaluation {
    /// The Lucas ladder, which is the fastest.
    #[default]
    Auto,
    /// The defining recurrence: k steps.
    Recurrence,
    /// Binary powering of the matrix M of equation (39).
    MatrixPower,
    /// Equation (40).
    HalveAndSquare,
}

impl Family {
    /// The value of member `k` at `x`, in the ring of `x`.
    ///
    /// Costs two squares for each bit of k, but one product for the last, and for T one square for
    /// each trailing zero.
    ///
    /// ```
    /// use quadsurd_chebyshev::{Family, Form, Integer, Limits, Rational, Residue};
    ///
    /// let (t, limits) = (Family::T(Form::Plain), Limits::default());
    /// assert_eq!(t.value(3, &Rational::from((1, 3)), &limits)?, Rational::from((-23, 27)));
    /// let x = Residue::new(&Integer::from(3), 1000)?;
    /// assert_eq!(*t.value(u128::MAX, &x, &limits)?.value(), 499);
    /// # Ok::<(), quadsurd_chebyshev::Error>(())
    /// ```
    pub fn value<R: Ring>(self, k: impl Into<Integer>, x: &R, limits: &Limits) -> Result<R, Error> {
        self.value_by(Evaluation::Auto, k, x, limits)
    }

    /// [`value`](Self::value), by one of the evaluations of Remark 5.3.
    pub fn value_by<R: Ring>(
        self,
        evaluation: Evaluation,
        k: impl Into<Integer>,
        x: &R,
        limits: &Limits,
    ) -> Result<R, Error> {
        let (k, negative) = self.reflect(k.into());
        let Some(k) = k else {
            return Ok(x.small(0));
        };
        let form = self.form();
        let trace = if form.is_dilated() { x.clone() } else { x.clone().plus(x) };
        let seed = match self {
            Self::T(_) => (x.small(if form.is_dilated() { 2 } else { 1 }), x.clone()),
            Self::U(_) => (x.small(1), trace.clone()),
            Self::V => (x.small(1), trace.clone().minus(&x.small(1))),
            Self::W => (x.small(1), trace.clone().plus(&x.small(1))),
        };
        let recurrence = Recurrence { trace, odd: form.is_sign_changed() };
        Ok(negated_if(evaluation.run(self, &recurrence, seed, &k, limits)?, negative))
    }
}

impl Evaluation {
    /// Term `k` ≥ 0 of the sequence that starts with `seed`.
    fn run<R: Ring>(
        self,
        family: Family,
        recurrence: &Recurrence<R>,
        seed: (R, R),
        k: &Integer,
        limits: &Limits,
    ) -> Result<R, Error> {
        let seeds = [seed];
        let holding = if self == Self::Auto { Holding::Ladder } else { Holding::Matrices };
        let digits = recurrence.admit(k, &seeds, holding, limits)?;
        let value = match self {
            Self::Auto => {
                reusing_memory(digits, 2, || auto(family, recurrence, &seeds, k, limits))?
            }
            Self::Recurrence => {
                recurrence.admit_steps(k, digits, limits)?;
                by_recurrence(recurrence, seeds[0].clone(), k.to_u64().unwrap_or(u64::MAX), limits)?
            }
            Self::MatrixPower => by_matrix_power(recurrence, &seeds[0], k, limits)?,
            Self::HalveAndSquare => by_halving(recurrence, &seeds[0], k, limits)?,
        };
        recurrence.check(k, &seeds, std::slice::from_ref(&value))?;
        Ok(value)
    }
}

fn auto<R: Ring>(
    family: Family,
    recurrence: &Recurrence<R>,
    seeds: &[(R, R); 1],
    k: &Integer,
    limits: &Limits,
) -> Result<R, Error> {
    if let Some(steps) = k.to_u64().filter(|&k| k < STEPPED_INDEX)
        && recurrence.trace.profile().words <= 1
    {
        return by_recurrence(recurrence, seeds[0].clone(), steps, limits);
    }
    let mut zeros = k.find_one(0).filter(|_| matches!(family, Family::T(_))).unwrap_or(0);
    if recurrence.lift(k).is_some() {
        if recurrence.trace.profile().words < SQUARED_WORDS {
            zeros = 0;
        }
        recurrence.admit_squares(zeros, limits)?;
    }
    let mut value = recurrence.ladder(&Integer::from(k >> zeros), seeds, limits)?.swap_remove(0);
    // 𝒯₂ₙ = 𝒯ₙ² − 2Qⁿ, equation (28), and so T₂ₙ = 2Tₙ² − Qⁿ. The constant is term 0 in both.
    for step in 1..=zeros {
        recurrence.report(step, zeros, limits)?;
        value = value.squared();
        if !family.form().is_dilated() {
            value = value.times(&value.small(2));
        }
        value = value.minus(&negated_if(seeds[0].0.clone(), recurrence.odd && step == 1));
    }
    Ok(value)
}

fn by_recurrence<R: Ring>(
    recurrence: &Recurrence<R>,
    seed: (R, R),
    k: u64,
    limits: &Limits,
) -> Result<R, Error> {
    let (mut current, mut next) = seed;
    for done in 0..k {
        if done % 1024 == 0 {
            limits.report(Stage::Multiplying, done, k)?;
        }
        let after = recurrence.next(current, &next);
        (current, next) = (next, after);
    }
    Ok(current)
}

/// M of equation (39).
fn step_matrix<R: Ring>(recurrence: &Recurrence<R>) -> Matrix<R> {
    let t = &recurrence.trace;
    Matrix::new(t.clone(), t.small(if recurrence.odd { 1 } else { -1 }), t.small(1), t.small(0))
}

fn by_matrix_power<R: Ring>(
    recurrence: &Recurrence<R>,
    seed: &(R, R),
    k: &Integer,
    limits: &Limits,
) -> Result<R, Error> {
    let (step, bits) = (step_matrix(recurrence), k.significant_bits());
    let mut power = Matrix::identity(&recurrence.trace);
    for bit in (0..bits).rev() {
        recurrence.report(bits - bit, bits, limits)?;
        power = power.squared();
        if k.get_bit(bit) {
            power = step.times(&power);
        }
    }
    Ok(power.c.times(&seed.1).plus_product(&power.d, &seed.0))
}

/// The first column of Ξ holds 2T in place of T, so that dilated forms need no halving. The second
/// holds the wanted sequence in place of U.
fn by_halving<R: Ring>(
    recurrence: &Recurrence<R>,
    seed: &(R, R),
    k: &Integer,
    limits: &Limits,
) -> Result<R, Error> {
    let (t, step, bits) = (&recurrence.trace, step_matrix(recurrence), k.significant_bits());
    let xi_0 = Matrix::new(t.clone(), seed.1.clone(), t.small(2), seed.0.clone());
    let xi_1 = step.times(&xi_0);
    let mut xi = xi_0.clone();
    for bit in (0..bits).rev() {
        recurrence.report(bits - bit, bits, limits)?;
        let sign = t.small(if recurrence.odd && k.get_bit(bit + 1) { 1 } else { -1 });
        xi = match k.get_bit(bit) {
            false => xi.linear_combination(&xi.c, &xi_0, &sign),
            true => step.times(&xi).linear_combination(&xi.c, &xi_1, &sign),
        };
    }
    Ok(xi.d)
}
