//! What a search costs, and how much of it is allowed. A step is one term in machine words.

use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_ring::{Error, Limits, Magnitude, Stage};

use crate::thresholds::{DOUBLE_WORD_BITS, WORD_BITS};

/// The bits of distance in a typical step, by Lévy's constant.
pub(crate) const TYPICAL_STEP: f64 = 1.712;
/// The baby steps that the search for a regulator takes in all, over Δ^(1/5), as measured.
const REGULATOR_STEPS: f64 = 12.0;
/// A search that is expected to pass the limit this many times over…
const HOPELESS: f64 = 30.0;
/// …still gets this share of it, in which a small regulator is found.
const HOPELESS_SHARE: u64 = 64;
/// The steps between two reports.
const REPORT_STEPS: u64 = 1 << 22;

pub(crate) struct Budget {
    /// The steps that a baby step counts for.
    pub(crate) baby: f64,
    /// The same for a giant step, with its look at the table.
    pub(crate) giant: f64,
    expected: Magnitude,
    allowed: u64,
    spent: AtomicU64,
    pub(crate) limits: Limits,
}

impl Budget {
    /// For the regulator of a Δ with this many bits.
    pub(crate) fn new(bits: usize, limits: &Limits) -> Self {
        let words = bits as f64 / 128.0;
        let (baby, giant) = match bits {
            ..=WORD_BITS => (1.0, 150.0),
            _ if bits <= DOUBLE_WORD_BITS => (5.0, 2000.0),
            _ => (30.0 + words, bits as f64 * (20.0 + words)),
        };
        // Table and scan balance at the mean of the two costs.
        let each = REGULATOR_STEPS * (baby * giant / 150.0).sqrt();
        let expected =
            Magnitude::from_log10(bits as f64 * std::f64::consts::LOG10_2 / 5.0 + each.log10());
        let is_hopeless = expected.get() > HOPELESS * limits.max_steps as f64;
        let allowed = limits.max_steps / if is_hopeless { HOPELESS_SHARE } else { 1 };
        Self { baby, giant, expected, allowed, spent: AtomicU64::new(0), limits: limits.clone() }
    }

    /// Starts on new work whose cost is known, or refuses it.
    pub(crate) fn restart(&mut self, steps: f64) -> Result<(), Error> {
        // Luck and the sparse table may make it cost more than it should.
        (self.expected, self.allowed) =
            (Magnitude::new(steps), self.limits.max_steps.saturating_mul(4));
        self.spent = AtomicU64::new(0);
        if steps > self.limits.max_steps as f64 { Err(self.refusal()) } else { Ok(()) }
    }

    /// Refuses `steps` more if they would pass the limit.
    pub(crate) fn admit(&self, steps: f64) -> Result<(), Error> {
        let total = self.spent.load(Ordering::Relaxed) as f64 + steps;
        if total > self.allowed as f64 { Err(self.refusal()) } else { Ok(()) }
    }

    pub(crate) fn spend(&self, steps: f64) -> Result<(), Error> {
        self.admit(steps)?;
        let before = self.spent.fetch_add(steps as u64, Ordering::Relaxed);
        let after = before + steps as u64;
        if after / REPORT_STEPS > before / REPORT_STEPS {
            let total = (self.expected.get() as u64).max(after + after / 8).min(self.allowed);
            self.limits.report(Stage::Stepping, after.min(total), total)?;
        }
        Ok(())
    }

    pub(crate) fn refusal(&self) -> Error {
        let (limit, twice) = (self.limits.max_steps, 2.0 * self.limits.max_steps as f64);
        let is_past = self.expected.get() > limit as f64;
        Error::TooManySteps {
            estimate: if is_past { self.expected } else { Magnitude::new(twice) },
            limit,
        }
    }
}
