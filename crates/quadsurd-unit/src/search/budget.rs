//! What a search costs, and how much of it is allowed. A step is one term in machine words.

use std::f64::consts::LOG10_2;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_ring::{Error, Limits, Magnitude, Stage};

use super::table::BYTES_PER_ENTRY;
use crate::thresholds::{DOUBLE_WORD_BITS, WORD_BITS};

/// The bits of distance in a typical step, by Lévy's constant.
pub(crate) const TYPICAL_STEP: f64 = 1.712;
/// The steps that the search for a regulator takes in all, over those for its table, as measured.
const TABLES_PER_SEARCH: f64 = 3.2;
/// The memory for each baby step of that table, which keeps one form in 64.
const BYTES_PER_BABY: f64 = BYTES_PER_ENTRY / 64.0;
/// Work that was admitted may take this many times the limit, so that bad luck does not waste it.
const OVERRUN: u64 = 4;
/// A regulator may be far smaller than expected. So a search that is not admitted still gets this
/// share of the limit, or these few seconds' worth if that is more and the limit allows it.
const PROBE_SHARE: u64 = 16;
const PROBE_STEPS: u64 = 1_350_000_000;
/// One that is expected to pass the limit this many times over gets only the second share.
const HOPELESS: f64 = 30.0;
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
    /// Why the work was not admitted, if it was for memory.
    shortage: Option<Error>,
    spent: AtomicU64,
    pub(crate) limits: Limits,
}

impl Budget {
    /// For work that is still to be planned, in machine words.
    pub(crate) fn unplanned(limits: &Limits) -> Self {
        Self {
            baby: 1.0,
            giant: 150.0,
            expected: Magnitude::new(0.0),
            allowed: limits.max_steps,
            shortage: None,
            spent: AtomicU64::new(0),
            limits: limits.clone(),
        }
    }

    /// For the regulator of a Δ with this many bits.
    pub(crate) fn new(bits: usize, limits: &Limits) -> Self {
        let (mut budget, words) = (Self::unplanned(limits), bits as f64 / 128.0);
        (budget.baby, budget.giant) = match bits {
            ..=WORD_BITS => (budget.baby, budget.giant),
            _ if bits <= DOUBLE_WORD_BITS => (1.9, 200.0),
            _ => (30.0 + words, bits as f64 * (20.0 + words)),
        };
        let table = budget.balanced_table(bits);
        budget.expected = Magnitude::from_log10(table.log10() + TABLES_PER_SEARCH.log10());

        let (expected, limit) = (budget.expected.get(), limits.max_steps);
        if expected <= limit as f64 {
            budget.shortage = limits.admit_memory(table.get() / budget.baby * BYTES_PER_BABY).err();
        }
        budget.allowed = if expected > HOPELESS * limit as f64 {
            limit / HOPELESS_SHARE
        } else if expected > limit as f64 {
            PROBE_STEPS.clamp(limit / PROBE_SHARE, limit)
        } else if budget.shortage.is_some() {
            PROBE_STEPS.min(limit)
        } else {
            limit.saturating_mul(OVERRUN)
        };
        budget
    }

    /// The steps T for a table that costs as much as the giant steps from the estimate of hR.
    ///
    /// With T/2 spent on the Euler product, the estimate is off by about 0.2·√(Δ/T) bits.
    pub(super) fn balanced_table(&self, bits: usize) -> Magnitude {
        let scale = (0.2 * self.baby * self.giant / TYPICAL_STEP).powf(0.4);
        Magnitude::from_log10(bits as f64 * LOG10_2 / 5.0 + scale.log10())
    }

    /// Whether the whole search was admitted, or nearly.
    pub(super) fn may_finish(&self) -> bool {
        self.shortage.is_none() && self.expected.get() <= 2.0 * self.allowed as f64
    }

    /// The steps that are still allowed.
    pub(super) fn left(&self) -> f64 {
        self.allowed.saturating_sub(self.spent.load(Ordering::Relaxed)) as f64
    }

    /// Starts on new work whose cost is known, or refuses it.
    pub(crate) fn restart(&mut self, steps: f64) -> Result<(), Error> {
        self.spent = AtomicU64::new(0);
        self.plan(steps)
    }

    /// Goes on to more work whose cost is known, or refuses it.
    pub(crate) fn plan(&mut self, steps: f64) -> Result<(), Error> {
        self.expected = Magnitude::new(*self.spent.get_mut() as f64 + steps);
        self.allowed = self.limits.max_steps.saturating_mul(OVERRUN);
        self.shortage = None;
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
        if let Some(shortage) = &self.shortage {
            return shortage.clone();
        }
        let limit = self.limits.max_steps;
        let is_past = self.expected.get() > limit as f64;
        let estimate =
            if is_past { self.expected } else { Magnitude::new(2.0 * self.allowed as f64) };
        Error::TooManySteps { estimate, limit }
    }
}
