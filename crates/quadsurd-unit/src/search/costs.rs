//! What a search costs. A step is one term in machine words.

use std::f64::consts::LOG10_2;

use quadsurd_ring::internal::Budget;
use quadsurd_ring::{Limits, Magnitude};

use super::table::BYTES_PER_ENTRY;
use crate::thresholds::{DOUBLE_WORD_BITS, WORD_BITS};

/// The bits of distance in a typical step, by Lévy's constant.
pub(crate) const TYPICAL_STEP: f64 = 1.712;
/// The steps that the search for a regulator takes in all, over those for its table, as measured.
const TABLES_PER_SEARCH: f64 = 3.2;
/// The memory for each baby step of that table, which keeps one form in 64.
const BYTES_PER_BABY: f64 = BYTES_PER_ENTRY / 64.0;

#[derive(Clone, Copy)]
pub(crate) struct Costs {
    /// The steps that a baby step counts for.
    pub(crate) baby: f64,
    /// The same for a giant step, with its look at the table.
    pub(crate) giant: f64,
}

impl Costs {
    pub(crate) const IN_WORDS: Self = Self { baby: 1.0, giant: 150.0 };

    /// For a Δ with this many bits.
    pub(super) fn new(bits: usize) -> Self {
        let words = bits as f64 / 128.0;
        match bits {
            ..=WORD_BITS => Self::IN_WORDS,
            _ if bits <= DOUBLE_WORD_BITS => Self { baby: 1.9, giant: 200.0 },
            _ => Self { baby: 30.0 + words, giant: bits as f64 * (20.0 + words) },
        }
    }

    /// The budget for its regulator.
    pub(super) fn budget(self, bits: usize, limits: &Limits) -> Budget {
        let table = self.balanced_table(bits);
        let expected = Magnitude::from_log10(table.log10() + TABLES_PER_SEARCH.log10());
        Budget::for_search(expected, table.get() / self.baby * BYTES_PER_BABY, limits)
    }

    /// The steps T for a table that costs as much as the giant steps from the estimate of hR.
    ///
    /// With T/2 spent on the Euler product, the estimate is off by about 0.2·√(Δ/T) bits.
    pub(super) fn balanced_table(self, bits: usize) -> Magnitude {
        let scale = (0.2 * self.baby * self.giant / TYPICAL_STEP).powf(0.4);
        Magnitude::from_log10(bits as f64 * LOG10_2 / 5.0 + scale.log10())
    }
}
