//! What the search for a class group shares with the search for a regulator.

use std::f64::consts::LN_2;

use quadsurd_form::Form;
use quadsurd_ring::internal::Budget;
use quadsurd_ring::{Error, Integer, Limits};

use crate::compact::Compact;
use crate::cycle::ROUNDING;
use crate::order::Order;
use crate::search::{Costs, EulerProduct, STEPS_PER_NUMBER, TYPICAL_STEP, find_in_turn};

/// The budget and the Euler product of one discriminant, and for Δ > 0 its cycles.
///
/// The forms that it is given are reduced and primitive, with a > 0. Its classes are wide. What
/// concerns cycles fails for Δ < 0.
pub struct ClassSearch {
    discriminant: Integer,
    field: Field,
}

enum Field {
    Imaginary { budget: Box<Budget>, euler: EulerProduct },
    Real(Box<Order>),
}

impl ClassSearch {
    /// The steps that [`sieve`](Self::sieve) takes for each number.
    pub const STEPS_PER_NUMBER: f64 = STEPS_PER_NUMBER;

    /// `discriminant` is no square, and 0 or 1 modulo 4.
    pub fn new(discriminant: &Integer, limits: &Limits) -> Self {
        let field = if *discriminant > 0 {
            Field::Real(Box::new(Order::new(discriminant.clone(), limits)))
        } else {
            let budget = Box::new(Budget::new(limits));
            Field::Imaginary { budget, euler: EulerProduct::default() }
        };
        Self { discriminant: discriminant.clone(), field }
    }

    /// What `search` finds in one of `count` blocks, which all cores take in order.
    pub fn find_in_turn<T: Send + Sync>(
        count: u64,
        search: impl Fn(u64) -> Option<T> + Sync,
    ) -> Option<T> {
        find_in_turn(count, search)
    }

    fn shared(&self) -> (&Budget, &EulerProduct) {
        match &self.field {
            Field::Imaginary { budget, euler } => (budget, euler),
            Field::Real(order) => order.shared(),
        }
    }

    fn order(&self) -> Result<&Order, Error> {
        match &self.field {
            Field::Imaginary { .. } => Err(Error::CheckFailed),
            Field::Real(order) => Ok(order),
        }
    }

    fn order_mut(&mut self) -> Result<&mut Order, Error> {
        match &mut self.field {
            Field::Imaginary { .. } => Err(Error::CheckFailed),
            Field::Real(order) => Ok(order),
        }
    }

    /// Goes on to work that is expected to take `steps`, or refuses it.
    pub fn plan(&mut self, steps: f64) -> Result<(), Error> {
        self.field.shared_mut().0.plan(steps)
    }

    /// Counts `steps` against the limit, and reports progress.
    pub fn spend(&self, steps: f64) -> Result<(), Error> {
        self.shared().0.spend(steps)
    }

    /// Takes the primes below `end` into the Euler product.
    pub fn sieve(&mut self, end: u64) -> Result<(), Error> {
        let (budget, euler) = self.field.shared_mut();
        euler.extend(&self.discriminant, end, budget)
    }

    /// The primes below this are in the Euler product.
    pub fn sieved_end(&self) -> u64 {
        self.shared().1.end
    }

    /// Exactly how many those are.
    pub fn sieved_primes(&self) -> u64 {
        self.shared().1.primes
    }

    /// The split ones in ascending groups: a number from 2 up that none in the group is below, and
    /// exactly how many the group holds.
    pub fn split_primes(&self) -> Vec<(u64, u64)> {
        self.shared().1.split.iter().map(|(&least, &count)| (least, count)).collect()
    }

    /// The Euler product, which estimates L(1, χ).
    pub fn euler_product(&self) -> f64 {
        self.shared().1.value
    }

    /// Finds the regulator, and returns a number that is just below it in natural units.
    pub fn regulator(&mut self) -> Result<f64, Error> {
        /// Less than 1 by more than the four roundings.
        const DOWN: f64 = 1.0 - 8.0 * f64::EPSILON;
        Ok((self.order_mut()?.regulator()? - ROUNDING).bits() * LN_2 * DOWN)
    }

    /// The fundamental unit.
    pub fn unit(&mut self) -> Result<Compact, Error> {
        let order = self.order_mut()?;
        let regulator = order.regulator()?;
        order.unit(regulator)
    }

    /// The steps to reach a class and find one of its keys.
    pub fn steps_for_one_key(&self) -> f64 {
        self.order().map_or(Costs::IN_WORDS, Order::costs).giant
    }

    /// About the steps to find every key of a class, and how many those keys are.
    pub fn cost_of_every_key(&mut self) -> Result<(f64, f64), Error> {
        let order = self.order_mut()?;
        let forms = order.regulator()?.bits() / TYPICAL_STEP;
        let Costs { baby, giant } = order.costs();
        Ok((giant + forms * baby, 1.0 + forms / order.forms_per_mark()))
    }

    /// Tells `take` each n below `count`, with one key of the class of `start`·`step`ⁿ or with
    /// `every` key. A class shares its keys with its inverse, and only by chance with any other.
    pub fn keys(
        &self,
        [start, step]: [&Form; 2],
        count: u64,
        every: bool,
        take: &mut dyn FnMut(u64, u64),
    ) -> Result<(), Error> {
        self.order()?.keys([start, step], count, every, take)
    }

    /// About the steps for `count` calls of [`is_principal`](Self::is_principal), with a table of at
    /// most `most_entries`.
    pub fn cost_of_tests(&self, count: f64, most_entries: f64) -> Result<f64, Error> {
        self.order()?.cost_of_tests(count, most_entries)
    }

    /// Gets ready for those calls, or refuses them.
    pub fn prepare_tests(&mut self, count: f64, most_entries: f64) -> Result<(), Error> {
        self.order_mut()?.prepare_tests(count, most_entries)
    }

    /// Whether `form` is in the principal class. Both answers are proven.
    pub fn is_principal(&self, form: &Form) -> Result<bool, Error> {
        self.order()?.is_principal(form)
    }
}

impl Field {
    fn shared_mut(&mut self) -> (&mut Budget, &mut EulerProduct) {
        match self {
            Self::Imaginary { budget, euler } => (budget, euler),
            Self::Real(order) => order.shared_mut(),
        }
    }
}
