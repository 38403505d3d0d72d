//! The steps that a search may take, out of [`Limits::max_steps`].

use std::sync::atomic::{AtomicU64, Ordering};

use super::{Error, Limits, Magnitude, Stage};

/// Work that was admitted may take this many times the limit, so that bad luck does not waste it.
const OVERRUN: u64 = 4;
/// A search may end far sooner than expected. So one that is not admitted still gets this share of
/// the limit, or these few seconds' worth if that is more and the limit allows it.
const PROBE_SHARE: u64 = 16;
const PROBE_STEPS: u64 = 1_350_000_000;
/// One that is expected to pass the limit this many times over gets only the second share.
const HOPELESS: f64 = 30.0;
const HOPELESS_SHARE: u64 = 64;
/// The steps between two reports.
const REPORT_STEPS: u64 = 1 << 22;

/// The steps that are allowed, and those that all threads have spent. A step takes as long as one
/// term of a continued fraction in machine words.
pub struct Budget {
    expected: Magnitude,
    allowed: u64,
    /// Why the work was not admitted, if it was for memory.
    shortage: Option<Error>,
    spent: AtomicU64,
    limits: Limits,
}

impl Budget {
    /// For work that is still to be planned. It may take the limit.
    pub fn new(limits: &Limits) -> Self {
        Self {
            expected: Magnitude::new(0.0),
            allowed: limits.max_steps,
            shortage: None,
            spent: AtomicU64::new(0),
            limits: limits.clone(),
        }
    }

    /// For a search that is `expected` to take so many steps and `bytes`, and may be unlucky.
    /// If those are past the limits, it gets enough for a short try.
    pub fn for_search(expected: Magnitude, bytes: f64, limits: &Limits) -> Self {
        let (mut budget, limit) = (Self::new(limits), limits.max_steps);
        budget.expect(expected);
        if expected.get() > limit as f64 {
            budget.allowed = budget.allowed.min(PROBE_STEPS.max(limit / PROBE_SHARE));
        } else if let Err(shortage) = limits.admit_memory(bytes) {
            (budget.allowed, budget.shortage) = (PROBE_STEPS.min(limit), Some(shortage));
        } else {
            budget.allowed = limit.saturating_mul(OVERRUN);
        }
        budget
    }

    /// Goes on to a search that may take `steps`. It gets the limit, or a share if that is hopeless.
    pub fn expect(&mut self, steps: Magnitude) {
        let limit = self.limits.max_steps;
        let is_hopeless = steps.get() > HOPELESS * limit as f64;
        self.allowed = if is_hopeless { limit / HOPELESS_SHARE } else { limit };
        (self.expected, self.shortage) = (steps, None);
    }

    /// Goes on to more work whose cost is known, or refuses it.
    pub fn plan(&mut self, steps: f64) -> Result<(), Error> {
        self.expected = Magnitude::new(*self.spent.get_mut() as f64 + steps);
        (self.allowed, self.shortage) = (self.limits.max_steps.saturating_mul(OVERRUN), None);
        if steps > self.limits.max_steps as f64 { Err(self.refusal()) } else { Ok(()) }
    }

    /// Starts on new work whose cost is known, or refuses it.
    pub fn restart(&mut self, steps: f64) -> Result<(), Error> {
        self.spent = AtomicU64::new(0);
        self.plan(steps)
    }

    /// The limits that it comes from.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Whether the whole search was admitted, or nearly.
    pub fn may_finish(&self) -> bool {
        self.shortage.is_none() && self.expected.get() <= 2.0 * self.allowed as f64
    }

    /// The steps that are still allowed.
    pub fn left(&self) -> f64 {
        self.allowed.saturating_sub(self.spent.load(Ordering::Relaxed)) as f64
    }

    /// Refuses `steps` more if they are not allowed.
    #[inline]
    pub fn admit(&self, steps: f64) -> Result<(), Error> {
        let total = self.spent.load(Ordering::Relaxed) as f64 + steps;
        if total > self.allowed as f64 { Err(self.refusal()) } else { Ok(()) }
    }

    /// Admits `steps` and counts them. Now and then it reports, and the callback may cancel.
    #[inline]
    pub fn spend(&self, steps: f64) -> Result<(), Error> {
        self.admit(steps)?;
        let before = self.spent.fetch_add(steps as u64, Ordering::Relaxed);
        let after = before + steps as u64;
        if after / REPORT_STEPS > before / REPORT_STEPS {
            let total = (self.expected.get() as u64).max(after + after / 8).min(self.allowed);
            self.limits.report(Stage::Stepping, after.min(total), total)?;
        }
        Ok(())
    }

    /// The error for going on.
    pub fn refusal(&self) -> Error {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_gets_its_share_on_each_side_of_each_edge() {
        let mut limits = Limits::default();
        (limits.max_steps, limits.max_memory) = (64_000_000_000, Some(1000));
        for (expected, bytes, allowed) in [
            (63e9, 1000.0, 256e9),
            (63e9, 1001.0, 1.35e9),
            (65e9, 0.0, 4e9),
            (29.0 * 64e9, 0.0, 4e9),
            (31.0 * 64e9, 0.0, 1e9),
        ] {
            let budget = Budget::for_search(Magnitude::new(expected), bytes, &limits);
            assert_eq!((budget.spend(allowed), budget.left()), (Ok(()), 0.0));
            let is_memory = matches!(budget.spend(1.0).unwrap_err(), Error::OutOfMemory { .. });
            assert_eq!(is_memory, bytes > 1000.0);
        }
    }
}
