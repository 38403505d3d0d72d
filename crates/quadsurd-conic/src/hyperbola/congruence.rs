//! How ε moves a pair modulo w: when it comes back, and when another pair gets there.
//!
//! Both are found by baby steps and giant steps, since a large common factor in the quadratic part
//! can make the way long.

use std::collections::HashMap;

use quadsurd_ring::{Integer, Residue, Ring};

use crate::central::combine;

type Vector = [Residue; 2];
/// By columns.
type Rotation = [Vector; 2];

/// The baby steps that are tried before any giant step, and the most that are stored.
const FIRST_STEPS: u64 = 16;
pub(super) const MOST_STEPS: u64 = 1 << 16;

pub(super) struct Cycle {
    /// ±εⁿ·target for n below `stride`, with n and whether the sign is minus.
    table: HashMap<Vector, (u64, bool)>,
    stride: u64,
    /// ε^`stride`
    giant: Rotation,
    /// The least k > 0 for which ±εᵏ keeps the target, and whether that takes the minus.
    pub(super) period: (u64, bool),
}

impl Cycle {
    /// `None` if the period is past the square of [`MOST_STEPS`].
    pub(super) fn new(rotation: &Rotation, target: &Vector) -> Option<Self> {
        let one = |n: i64| target[0].embed(&Integer::from(n));
        let giant = [[one(1), one(0)], [one(0), one(1)]];
        let mut cycle = Self { table: HashMap::new(), stride: 0, giant, period: (0, false) };
        let (mut baby, mut goal) = (target.clone(), FIRST_STEPS);
        while goal <= MOST_STEPS {
            while cycle.stride < goal {
                if let Some(&(_, minus)) = cycle.table.get(&baby) {
                    return Some(Self { period: (cycle.stride, minus), ..cycle });
                }
                // Where the two signs agree, plus is the one that stays.
                cycle.table.insert(baby.clone().map(Ring::negated), (cycle.stride, true));
                cycle.table.insert(baby.clone(), (cycle.stride, false));
                (baby, cycle.stride) = (combine(rotation, &baby), cycle.stride + 1);
                cycle.giant = cycle.giant.each_ref().map(|column| combine(rotation, column));
            }
            if let Some((steps, minus)) = cycle.search(baby.clone(), goal * goal) {
                return Some(Self { period: ((steps + goal as i64) as u64, minus), ..cycle });
            }
            goal *= 4;
        }
        None
    }

    /// The first n for which ±εⁿ·`start` is the target, from −stride to about `most`.
    fn search(&self, mut start: Vector, most: u64) -> Option<(i64, bool)> {
        for giants in 0..=most / self.stride {
            if let Some(&(babies, minus)) = self.table.get(&start) {
                return Some(((giants * self.stride) as i64 - babies as i64, minus));
            }
            start = combine(&self.giant, &start);
        }
        None
    }

    /// An n and a sign for which ±εⁿ·`start` is the target, if there are any.
    pub(super) fn steps_from(&self, start: Vector) -> Option<(i64, bool)> {
        self.search(start, self.period.0)
    }

    /// The giant steps that [`steps_from`](Self::steps_from) may take.
    pub(super) fn cost(&self) -> u64 {
        self.period.0 / self.stride + 1
    }
}
