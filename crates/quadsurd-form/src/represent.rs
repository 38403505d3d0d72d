//! The pairs at which a form takes a value, found from square roots and not by a scan.
//!
//! The form takes the value m at a primitive pair just when it is equivalent to some (m, z, ·) with
//! z² ≡ Δ (mod 4m). Each class has one least reduced form, so reducing both decides that and finds
//! the pair, up to the form's automorphisms.
//!
//! The values of z multiply with the primes of m, so m is split into coprime parts m₁m₂. A pair then
//! lies in one lattice of index m₁, that of z mod 2m₁, on which the form is m₁ times a form G. The
//! pairs at which any G takes the value m₂ are found once, and kept by the class of G. So the
//! reductions add up over the two parts, and each pair costs one product by a matrix.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_matrix::Matrix;
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use crate::estimate::{admit_cycles, admit_ideals, admit_pairs, admit_reductions};
use crate::ideals::Halves;
use crate::nucomp::Ideal;
use crate::reduce::{Equivalent, Walk};
use crate::{Error, Form};

type Pair = [Integer; 2];

/// The ideals that one thread reduces at a time, at least.
const BATCH: usize = 64;

/// Runs `job` on each of `ideals`, on all cores and at least `batch` at a time, until one breaks.
fn for_each(
    ideals: &[Ideal],
    batch: usize,
    job: &(dyn Fn(&Ideal) -> Result<ControlFlow<()>, Error> + Sync),
    limits: &Limits,
) -> Result<(), Error> {
    let done = AtomicU64::new(0);
    let reported = |ideal| {
        limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), ideals.len() as u64)?;
        job(ideal)
    };
    let outcomes = ideals.par_iter().with_min_len(batch).map(reported);
    outcomes.find_any(|outcome| *outcome != Ok(ControlFlow::Continue(()))).transpose().map(drop)
}

/// px + qy, with a word to spare. Growing it would cost more than the products.
fn combination(p: &Integer, x: &Integer, q: &Integer, y: &Integer) -> Integer {
    let words = |n: &Integer| n.as_limbs().len();
    let longest = (words(p) + words(x)).max(words(q) + words(y));
    let mut sum = Integer::with_capacity(64 * (longest + 1));
    sum.assign(p * x);
    sum + q * y
}

/// −`n`, with as much room.
fn negative(n: &Integer) -> Integer {
    let mut negative = Integer::with_capacity(n.capacity());
    negative.assign(-n);
    negative
}

/// The search for the pairs of a primitive form that is not negative definite, at a positive value.
struct Search<'a> {
    /// Its a is prime to the value.
    form: Form,
    /// It takes the pairs of that form to those that were asked for.
    basis: Matrix,
    discriminant: Integer,
    limits: &'a Limits,
}

impl<'a> Search<'a> {
    /// `basis` takes the pairs of `form` to those that were asked for.
    fn new(form: &Form, basis: &Matrix, n: &Integer, limits: &'a Limits) -> Result<Self, Error> {
        let Equivalent { form, matrix } = form.reduce(limits)?;
        let coprime = form.coprime_basis(n);
        let (form, basis) = (form.transform(&coprime)?, basis.times(&matrix).times(&coprime));
        Ok(Self { discriminant: form.discriminant(), form, basis, limits })
    }

    /// From (`a`, `b`, ·) to the least reduced form of its class.
    fn least(&self, a: &Integer, b: &Integer) -> Result<Walk, Error> {
        let walk = Walk::reduce(a, b, &self.discriminant, self.limits)?;
        if self.discriminant < 0 {
            return Ok(walk);
        }
        walk.least_of_cycle(&self.discriminant, self.limits)
    }

    /// The least form of the class of `ideal`, and its pairs for the norm. Of a definite form's it
    /// gives one of each ±(x, y), and of an indefinite form's just one.
    fn pairs_of(&self, ideal: &Ideal) -> Result<(Form, Vec<Pair>), Error> {
        let Walk { form, r, s } = self.least(&ideal.a, &ideal.b)?;
        // Only x² + y² and x² + xy + y² have more rotations than ±1.
        let turns = match self.discriminant.to_i8() {
            Some(-3) => 3,
            Some(-4) => 2,
            _ => 1,
        };
        let mut pairs = vec![[s * &ideal.f, -r * &ideal.f]];
        while let Some([x, y]) = pairs.last().filter(|_| pairs.len() < turns) {
            pairs.push([-y.clone(), y.clone() * &form.0[1] + x]);
        }
        Ok((form, pairs))
    }

    /// The least G on the lattice of `ideal`, and the matrix from its pairs to those asked for.
    fn lattice_of(&self, Ideal { f, a: index, b: root }: &Ideal) -> Result<(Form, Matrix), Error> {
        let [a, b, _] = &self.form.0;
        // At (t, 1), 4a times the value is (2at + b)² − Δ.
        let half: Integer = Integer::from(root - b) >> 1;
        let t = (half * a.clone().invert(index).unwrap_or_default()).rem_euc(index);
        let lattice = Matrix::new(index.clone(), t, 0.into(), 1.into());
        let start = self.form.transform(&lattice)?.divided(index);
        let Equivalent { form, matrix } = self.least(&start.0[0], &start.0[1])?.finish(&start);
        Ok((form, self.basis.times(&lattice).times(&matrix).map(|entry| (entry * f).into())))
    }

    /// Gives `take` the pairs of each ideal of the first half, until it breaks.
    fn run(
        &self,
        Halves { first, second }: &Halves,
        take: &(dyn Fn(Vec<Pair>) -> ControlFlow<()> + Sync),
    ) -> Result<(), Error> {
        let by_class = Mutex::new(HashMap::<Form, Vec<Pair>>::new());
        let keep = |ideal: &Ideal| {
            let (form, pairs) = self.pairs_of(ideal)?;
            by_class.lock().expect("no job panics").entry(form).or_default().extend(pairs);
            Ok(ControlFlow::Continue(()))
        };
        for_each(second, BATCH, &keep, self.limits)?;
        let by_class = by_class.into_inner().expect("no job panics");

        let combine = |ideal: &Ideal| {
            let (form, Matrix { a: p, b: q, c: r, d: s }) = self.lattice_of(ideal)?;
            let Some(known) = by_class.get(&form) else { return Ok(ControlFlow::Continue(())) };
            let mut pairs = Vec::with_capacity(2 * known.len());
            for [x, y] in known {
                let pair = [combination(&p, x, &q, y), combination(&r, x, &s, y)];
                if self.discriminant < 0 {
                    pairs.push(pair.each_ref().map(negative));
                }
                pairs.push(pair);
            }
            Ok(take(pairs))
        };
        for_each(first, 1, &combine, self.limits)
    }
}

impl Form {
    /// Gives `take` every pair (x, y) at which this definite form has the value `n`. They come in
    /// batches, on all cores and in no order, and the first error stops them.
    ///
    /// Costs factoring `n`, four products for each pair, and about 2√k reductions, where k counts
    /// the square roots of Δ modulo each 4n/f².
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
        let failure = Mutex::new(None);
        self.definite_pairs(n, limits, &|pairs| {
            let Err(error) = take(pairs) else { return ControlFlow::Continue(()) };
            failure.lock().expect("no job panics").get_or_insert(error);
            ControlFlow::Break(())
        })?;
        failure.into_inner().expect("no job panics").map_or(Ok(()), Err)
    }

    fn definite_pairs(
        &self,
        n: &Integer,
        limits: &Limits,
        take: &(dyn Fn(Vec<Pair>) -> ControlFlow<()> + Sync),
    ) -> Result<(), Error> {
        if self.discriminant() > 0 {
            return Err(Error::NotDefinite);
        }
        if *n == 0 {
            let _ = take(vec![Pair::default()]);
            return Ok(());
        }
        let Some((form, n)) = self.primitive_at(n).filter(|(form, _)| form.0[0] > 0) else {
            return Ok(());
        };
        let (form, n, basis) = match form.descend(&n, limits)? {
            Some(descent) => (descent.form, n / descent.index.square(), descent.basis),
            None => (form, n, Matrix::identity(&Integer::ZERO)),
        };
        let discriminant = form.discriminant();
        let admit = |count| admit_reductions(count, &discriminant, &n, limits);
        let halves = Halves::new(&discriminant, &n, &admit, limits)?;
        Search::new(&form, &basis, &n, limits)?.run(&halves, take)
    }

    /// One pair (x, y) of each orbit at which this indefinite form has the value `n`, in no order.
    ///
    /// An orbit is all the images of a pair under the matrices of determinant 1 that keep the form.
    /// Costs as [`representations`](Self::representations) does, and a walk round a cycle for each
    /// reduction. So it suits short cycles, and long ones are refused.
    ///
    /// ```
    /// use quadsurd_form::{Form, Limits};
    ///
    /// assert_eq!(Form::new(1, 0, -2)?.orbits(&(7 * 17).into(), &Limits::default())?.len(), 4);
    /// # Ok::<(), quadsurd_form::Error>(())
    /// ```
    pub fn orbits(&self, n: &Integer, limits: &Limits) -> Result<Vec<Pair>, Error> {
        let length = self.cycle_length(limits)?;
        if *n == 0 {
            return Ok(vec![Pair::default()]);
        }
        let Some((form, n)) = self.primitive_at(n) else { return Ok(Vec::new()) };
        let discriminant = form.discriminant();
        let admit = |count| admit_ideals(count, &discriminant, &n, limits);
        let halves = Halves::new(&discriminant, &n, &admit, limits)?;
        let walks = halves.first.len() + halves.second.len();
        admit_cycles(walks, length, discriminant.digits() + n.digits(), limits)?;
        let count = halves.first.len() * halves.second.len();
        admit_pairs(count, length, limits)?;

        let found = Mutex::new(Vec::new());
        let search = Search::new(&form, &Matrix::identity(&Integer::ZERO), &n, limits)?;
        search.run(&halves, &|pairs| {
            found.lock().expect("no job panics").extend(pairs);
            ControlFlow::Continue(())
        })?;
        Ok(found.into_inner().expect("no job panics"))
    }

    /// The same equation with a primitive form and a positive value, if the content divides `n`.
    fn primitive_at(&self, n: &Integer) -> Option<(Self, Integer)> {
        let divisor = self.content() * n.clone().signum();
        n.is_divisible(&divisor).then(|| (self.divided(&divisor), n.div_exact_ref(&divisor).into()))
    }
}
