//! The pairs at which a definite form takes a value, found from square roots and not by a scan.
//!
//! The form takes the value m at a primitive pair just when it is equivalent to some (m, z, ·) with
//! z² ≡ Δ (mod 4m). Each class has one reduced form, so reducing both decides that and finds the pair.

use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Limits, Stage};
use rayon::prelude::*;

use crate::ideals::{Batches, Ideal};
use crate::reduce::{Equivalent, Walk};
use crate::{Error, Form};

type Pair = [Integer; 2];

/// A reduced positive form, whose pairs `basis` takes to those that were asked for.
struct Target {
    form: Form,
    basis: Matrix,
    discriminant: Integer,
}

impl Target {
    /// Adds the pairs that generate `ideal`, if it is in the class of the form.
    fn add_pairs(
        &self,
        ideal: &Ideal,
        pairs: &mut Vec<Pair>,
        limits: &Limits,
    ) -> Result<(), Error> {
        let Walk { form, r, s } = Walk::reduce(&ideal.a, &ideal.b, &self.discriminant, limits)?;
        if form != self.form {
            return Ok(());
        }
        // Only x² + y² and x² + xy + y² have more rotations than ±1.
        let turns = match self.discriminant.to_i8() {
            Some(-3) => 3,
            Some(-4) => 2,
            _ => 1,
        };
        let (mut x, mut y) = (s * &ideal.f, -r * &ideal.f);
        let Matrix { a: p, b: q, c: r, d: s } = &self.basis;
        for _ in 0..turns {
            let pair = [Integer::from(p * &x) + q * &y, Integer::from(r * &x) + s * &y];
            pairs.extend([pair.clone().map(|n| -n), pair]);
            x += &y * &form.0[1];
            (x, y) = (-y, x);
        }
        Ok(())
    }
}

impl Form {
    /// Gives `take` every pair (x, y) at which this definite form has the value `n`. They come in
    /// batches, on all cores and in no order, and the first error stops them.
    ///
    /// Costs factoring `n`, and a reduction for each square root of Δ modulo each 4n/f².
    ///
    /// ```
    /// use std::sync::Mutex;
    /// use quadsurd_form::{Error, Form, Limits};
    ///
    /// let found = Mutex::new(Vec::new());
    /// let keep = |pairs| Ok::<_, Error>(found.lock().unwrap().extend(pairs));
    /// Form::new(1, 0, 1)?.representations(&25.into(), &Limits::default(), keep)?;
    /// assert_eq!(found.lock().unwrap().len(), 12);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn representations<E: From<Error> + Send>(
        &self,
        n: &Integer,
        limits: &Limits,
        take: impl Fn(Vec<Pair>) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        if self.discriminant() > 0 {
            return Err(Error::NotDefinite.into());
        }
        if *n == 0 {
            return take(vec![Pair::default()]);
        }
        let content = self.content() * self.0[0].clone().signum();
        let (n, rest) = n.clone().div_rem(content.clone());
        if n <= 0 || rest != 0 {
            return Ok(());
        }
        let (target, n) = self.divided(&content).target(n, limits)?;
        let (batches, done) = (Batches::new(&target.discriminant, &n, limits)?, AtomicU64::new(0));
        let pairs_of = |number: usize| {
            let done = done.fetch_add(1, Ordering::Relaxed);
            limits.report(Stage::Solving, done, batches.len() as u64)?;
            let mut pairs = Vec::new();
            for ideal in batches.get(number, limits)? {
                target.add_pairs(&ideal, &mut pairs, limits)?;
            }
            Ok::<_, Error>(pairs)
        };
        (0..batches.len()).into_par_iter().try_for_each(|number| take(pairs_of(number)?))
    }

    /// This primitive form and `n`, less the squares that they share, and then reduced.
    fn target(self, n: Integer, limits: &Limits) -> Result<(Target, Integer), Error> {
        let (form, n, basis) = match self.descend(&n, limits)? {
            Some(descent) => (descent.form, n / descent.index.square(), descent.basis),
            None => (self, n, Matrix::identity(&Integer::ZERO)),
        };
        let Equivalent { form, matrix } = form.reduce(limits)?;
        Ok((Target { basis: basis.times(&matrix), discriminant: form.discriminant(), form }, n))
    }
}
