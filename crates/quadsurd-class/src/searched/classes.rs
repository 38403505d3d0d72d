//! The classes of a large discriminant: their arithmetic, their keys, and what those cost.
//!
//! Forms are composed in the narrow group and compared in the wide one. That makes no difference for
//! classes of odd order, and no others are compared.

use std::hash::{DefaultHasher, Hash, Hasher};

use quadsurd_factor::Prime;
use quadsurd_form::{Form, WordForm};
use quadsurd_ring::{Integer, Limits, Magnitude};
use quadsurd_unit::internal::{ClassSearch, Index};

use crate::Error;
use crate::abelian::Group;
use crate::thresholds::TABLE_BYTES;

/// The walks that are composed side by side.
const LANES: u64 = 64;
/// Prime forms start above this. Those of the smallest primes often have a small order.
const LEAST_PRIME: u32 = 1000;
/// Up to this many bits in Δ, a definite form is composed in single words.
const SINGLE_WORD_BITS: usize = 124;
/// The steps for the key of a definite form in single and in double words, with its use in a table.
const SINGLE_WORD_STEPS: f64 = 25.0;
const DOUBLE_WORD_STEPS: f64 = 50.0;

/// How many keys of a class are wanted. A definite class has only one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keys {
    /// One, to look for.
    One,
    /// All that it might be looked for by.
    Every,
}

/// What the keys of one class cost.
pub(super) struct KeyCosts {
    /// The steps for one.
    pub(super) one: f64,
    /// The steps for all.
    pub(super) every: f64,
    /// How many those are.
    pub(super) count: f64,
}

pub(crate) struct Classes<'a> {
    pub(super) discriminant: Integer,
    pub(super) search: ClassSearch,
    pub(super) limits: &'a Limits,
    /// The tests for a principal class that the table of a real order is sized for, and those left.
    prepared_tests: f64,
    tests_left: f64,
}

/// The forms of the primes that split, in order. They lie in every class.
pub(crate) fn prime_forms<'a>(
    discriminant: &'a Integer,
    limits: &'a Limits,
) -> impl Iterator<Item = Result<Form, Error>> + 'a {
    let form_of = move |n: u32| match Prime::new(n, limits)? {
        Some(p) if discriminant.kronecker(&p) == 1 => Ok(Form::of_prime(discriminant, &p, limits)?),
        _ => Ok(None),
    };
    (LEAST_PRIME..u32::MAX).filter_map(move |n| form_of(n).transpose())
}

impl<'a> Classes<'a> {
    pub(crate) fn new(discriminant: &Integer, limits: &'a Limits) -> Self {
        Self {
            discriminant: discriminant.clone(),
            search: ClassSearch::new(discriminant, limits),
            limits,
            prepared_tests: 0.0,
            tests_left: 0.0,
        }
    }

    pub(super) fn is_real(&self) -> bool {
        self.discriminant > 0
    }

    fn bits(&self) -> usize {
        self.discriminant.significant_digits::<bool>()
    }

    /// The steps to compose two forms that are held as long integers.
    fn composition_steps(&self) -> f64 {
        let bits = self.bits() as f64;
        bits * (1.0 + bits / 4096.0)
    }

    /// Refuses a Δ that is too long for `count` powers with exponents as long as itself.
    pub(super) fn admit_powers(&self, count: usize) -> Result<(), Error> {
        /// The word operations in a step, times the powers that are taken for each one counted.
        const OPERATIONS: f64 = 100.0;
        let work = (count * self.bits()) as f64 * self.composition_steps() * OPERATIONS;
        Ok(self.limits.admit_work(Magnitude::new(work), "use a smaller conductor")?)
    }

    /// The most entries of a table, as far as the limits say.
    pub(super) fn most_entries(&self) -> f64 {
        let bytes = self.limits.max_memory.map_or(TABLE_BYTES, |bytes| bytes as f64 * 0.6);
        bytes / Index::BYTES_PER_ENTRY
    }

    pub(super) fn key_costs(&mut self) -> Result<KeyCosts, Error> {
        if self.is_real() {
            let (every, count) = self.search.cost_of_every_key()?;
            return Ok(KeyCosts { one: self.search.steps_for_one_key(), every, count });
        }
        let steps = self.definite_steps();
        Ok(KeyCosts { one: steps, every: steps, count: 1.0 })
    }

    fn definite_steps(&self) -> f64 {
        match self.bits() {
            ..=SINGLE_WORD_BITS => SINGLE_WORD_STEPS,
            bits if bits <= WordForm::MOST_BITS => DOUBLE_WORD_STEPS,
            _ => 2.0 * self.composition_steps(),
        }
    }

    /// Tells `take` each n below `count`, with keys of the class of `start`·`step`ⁿ. A class shares
    /// its keys with its inverse, and only by chance with any other.
    pub(super) fn keys(
        &self,
        [start, step]: [&Form; 2],
        count: u64,
        which: Keys,
        take: &mut dyn FnMut(u64, u64),
    ) -> Result<(), Error> {
        if self.is_real() {
            return Ok(self.search.keys([start, step], count, which == Keys::Every, take)?);
        }
        self.search.spend(count as f64 * self.definite_steps())?;
        if self.bits() <= WordForm::MOST_BITS {
            return self.word_keys([start, step], count, take);
        }
        let mut form = start.clone();
        for n in 0..count {
            let ([a, b, _], mut hasher) = (form.coefficients(), DefaultHasher::new());
            (a, &*b.as_abs()).hash(&mut hasher);
            take(n, hasher.finish());
            form = form.compose(step, self.limits)?;
        }
        Ok(())
    }

    fn word_keys(
        &self,
        [start, step]: [&Form; 2],
        count: u64,
        take: &mut dyn FnMut(u64, u64),
    ) -> Result<(), Error> {
        // Each doubling of the walks takes them on by the stride, and then squares it.
        let mut walks = vec![WordForm::new(start, self.limits)?];
        let mut stride = WordForm::new(step, self.limits)?;
        while (walks.len() as u64) < count.min(LANES) {
            let known = walks.len();
            walks.extend_from_within(..);
            stride.compose_each(&mut walks[known..])?;
            stride = stride.square();
        }
        for first in (0..count).step_by(walks.len()) {
            if first > 0 {
                stride.compose_each(&mut walks)?;
            }
            for (n, walk) in (first..count).zip(&walks) {
                take(n, walk.key());
            }
        }
        Ok(())
    }

    /// Gets ready for about `count` calls of [`is_principal`](Self::is_principal), or refuses them.
    pub(super) fn expect_tests(&mut self, count: f64) -> Result<(), Error> {
        if !self.is_real() {
            return Ok(());
        }
        if count > self.tests_left {
            // As many may come as have come already.
            self.prepared_tests = (count + 1.0).max(2.0 * self.prepared_tests);
            self.tests_left = self.prepared_tests;
            self.search.prepare_tests(self.prepared_tests, self.most_entries())?;
        }
        self.tests_left -= count;
        Ok(())
    }

    /// Whether a reduced form with a > 0 is in the principal wide class.
    pub(super) fn is_principal(&self, form: &Form) -> Result<bool, Error> {
        if self.is_real() {
            return Ok(self.search.is_principal(form)?);
        }
        Ok(form.coefficients()[0] == 1)
    }
}

impl Group for Classes<'_> {
    type Element = Form;

    fn times(&self, x: &Form, y: &Form) -> Result<Form, Error> {
        self.search.spend(self.composition_steps())?;
        Ok(x.compose(y, self.limits)?)
    }

    /// Here `exponent` may have any sign.
    fn power(&self, x: &Form, exponent: &Integer) -> Result<Form, Error> {
        self.search
            .spend(exponent.significant_digits::<bool>() as f64 * self.composition_steps())?;
        Ok(x.pow(exponent, self.limits)?)
    }

    fn is_identity(&mut self, x: &Form) -> Result<bool, Error> {
        self.expect_tests(1.0)?;
        self.is_principal(x)
    }

    fn logarithm(
        &mut self,
        x: &Form,
        basis: &[Form],
        p: &Integer,
    ) -> Result<Option<Vec<Integer>>, Error> {
        self.logarithm_by_steps(x, basis, p)
    }
}
