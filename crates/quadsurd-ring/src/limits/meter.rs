//! How much work a call may do, and how it reports on it.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use rug::Integer;

use super::error::{CEILING_DIGITS, Error, WORK_PER_DIGIT};
use super::magnitude::Magnitude;
use super::memory;

const DEFAULT_DIGITS: u64 = 1_000_000_000;
/// From this many bytes, the system is asked whether it has the memory.
const PROBED_BYTES: f64 = 2e6;

type Callback = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// The limits on one call, and an optional callback that watches it.
///
/// Work that would pass a limit is refused from an estimate, before it starts.
///
/// ```
/// use std::ops::ControlFlow;
/// use quadsurd_ring::Limits;
///
/// let mut limits = Limits::default().on_progress(|progress| {
///     eprintln!("{:?}: {} of {}", progress.stage, progress.done, progress.total);
///     ControlFlow::Continue(())
/// });
/// limits.max_digits = 1_000_000;
/// ```
#[derive(Clone)]
pub struct Limits {
    /// Digits in one number of a result, or in all of a list. 10⁹ by default, and 10¹⁰ at most.
    /// Slow methods may spend 100 word operations for each digit of this, or of its default.
    pub max_digits: u64,
    /// Terms searched for a period. 10⁸ by default, and fewer in proportion for a large radicand.
    pub max_period: u64,
    /// Steps in the search for a unit or a class, each as long as one term in machine words.
    /// 2·10¹⁰ by default, which is about a minute.
    pub max_steps: u64,
    /// Digits of any value inside an expression. 10⁶ by default.
    pub max_expression_digits: u64,
    /// Nesting in an expression. 200 by default. The parser recurses, so more needs more stack.
    pub max_nesting: usize,
    /// Bytes of memory for one piece of work, by its estimate. With none, which is the default,
    /// only the system limits it: the address space, the free memory and the container.
    pub max_memory: Option<u64>,
    /// Primes to try first when a number has to be factored. They are checked like any other factor.
    pub known_primes: Vec<Integer>,
    callback: Option<Arc<Callback>>,
    spare_bytes: u64,
}

/// A report to the callback of [`Limits::on_progress`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// How much of the stage is done.
    pub done: u64,
    /// How much it has in all. A search may end early.
    pub total: u64,
}

/// A kind of work that can take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Looking for the period, in terms.
    Searching,
    /// Going through terms and multiplying them up, in terms.
    Multiplying,
    /// Doubling the index, in shares of the work.
    Doubling,
    /// Factoring a number.
    Factoring,
    /// Going through the classes or the solutions of Pell's equation.
    Solving,
    /// Looking for a unit or a class by baby steps and giant steps, and proving the unit least.
    Stepping,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_digits: DEFAULT_DIGITS,
            max_period: 100_000_000,
            max_steps: 20_000_000_000,
            max_expression_digits: 1_000_000,
            max_nesting: 200,
            max_memory: None,
            known_primes: Vec::new(),
            callback: None,
            spare_bytes: 0,
        }
    }
}

impl Limits {
    /// Has long work call `callback` now and then, from any thread.
    /// If it returns `Break`, the work stops with [`Error::Cancelled`].
    #[must_use]
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { callback: Some(Arc::new(callback)), ..self }
    }

    /// Refuses `bytes`, which are `megabytes`, unless the system has them and the reserve.
    fn ask_system(&self, bytes: u64, megabytes: u64) -> Result<(), Error> {
        if !memory::is_free(bytes) {
            return Err(Error::OutOfMemory { megabytes });
        }
        if memory::is_addressable(bytes.saturating_add(self.spare_bytes)) {
            return Ok(());
        }
        Err(match self.spare_bytes.div_ceil(1_000_000) {
            0 => Error::OutOfMemory { megabytes },
            reserve => Error::NoReserve { megabytes, reserve },
        })
    }
}

/// How an algorithm, ours or yours, consults its limits.
impl Limits {
    /// Refuses a result of `estimate` digits if it is past the limit, or if the system will not
    /// give `bytes_per_digit` for each.
    pub fn admit_digits(&self, estimate: Magnitude, bytes_per_digit: f64) -> Result<(), Error> {
        let (digits, limit) = (estimate.get(), self.max_digits.min(CEILING_DIGITS));
        if estimate.is_past(limit) {
            return Err(Error::TooManyDigits { estimate, limit });
        }
        self.admit_memory(digits * bytes_per_digit)
    }

    /// Refuses work that needs `bytes` if they are past the budget, or the system lacks them.
    pub fn admit_memory(&self, bytes: f64) -> Result<(), Error> {
        let megabytes = (bytes / 1e6).ceil() as u64;
        if self.max_memory.is_some_and(|budget| bytes > budget as f64) {
            return Err(Error::OutOfMemory { megabytes });
        }
        if bytes >= PROBED_BYTES { self.ask_system(bytes as u64, megabytes) } else { Ok(()) }
    }

    /// Refuses `estimate` word operations if they are past the limit. The error ends with `remedy`.
    pub fn admit_work(&self, estimate: Magnitude, remedy: &'static str) -> Result<(), Error> {
        let limit = Magnitude::new(self.max_digits.max(DEFAULT_DIGITS) as f64 * WORK_PER_DIGIT);
        if estimate > limit { Err(Error::TooMuchWork { estimate, limit, remedy }) } else { Ok(()) }
    }

    /// Tells the callback, which may cancel.
    pub fn report(&self, stage: Stage, done: u64, total: u64) -> Result<(), Error> {
        match self.callback.as_ref().map(|callback| callback(Progress { stage, done, total })) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// The same limits, which admit only work that leaves `spare_bytes` of address space.
    #[must_use]
    pub fn sparing(self, spare_bytes: u64) -> Self {
        Self { spare_bytes, ..self }
    }
}

/// The digits in a machine word, for estimates.
pub const DIGITS_PER_WORD: f64 = 19.0;
/// The bytes that a stored integer takes beside its digits.
pub const NUMBER_BYTES: f64 = 50.0;

/// About how many word operations one product of two numbers of `digits` digits takes.
pub fn product_cost(digits: f64) -> f64 {
    let words = digits / DIGITS_PER_WORD + 1.0;
    100.0 + words * words.min(200.0)
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("max_digits", &self.max_digits)
            .field("max_period", &self.max_period)
            .field("max_steps", &self.max_steps)
            .field("max_expression_digits", &self.max_expression_digits)
            .field("max_nesting", &self.max_nesting)
            .field("max_memory", &self.max_memory)
            .field("known_primes", &self.known_primes)
            .finish_non_exhaustive()
    }
}
