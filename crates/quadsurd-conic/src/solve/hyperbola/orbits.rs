//! The orbits that solutions are listed along: where each starts, and the step that they share.

use std::sync::Arc;

use quadsurd_pell::internal::{Cycle, Moves, Step};
use quadsurd_ring::{Integer, Residue, Ring};

use super::classes::Hyperbola;
use crate::error::Result;
use crate::solve::central::Pair;

/// One member of an orbit: ± the positive generator of a class, moved by `laps` of ε.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) class: usize,
    pub(super) laps: i128,
    pub(super) negated: bool,
}

impl Start {
    /// The member that is `count` of `step` further on.
    pub(super) fn moved(self, step: Step, count: i128) -> Self {
        Self {
            laps: self.laps + step.laps * count,
            negated: self.negated ^ (step.minus && count % 2 != 0),
            ..self
        }
    }
}

pub(crate) struct Orbits {
    pub(super) hyperbola: Arc<Hyperbola>,
    pub(super) starts: Vec<Start>,
    /// `None` if there is no orbit, or each has one member within the bound.
    pub(super) step: Option<Step>,
}

impl Orbits {
    /// The orbits that meet the congruences.
    ///
    /// A sublattice may have several targets. The solutions that reach them have one content and one
    /// norm, and so one period.
    pub(crate) fn new(hyperbola: Hyperbola) -> Result<Self> {
        let Hyperbola { central, limits, .. } = &hyperbola;
        if hyperbola.class_count() == 0 || central.scale == 1 {
            return Ok(Self::unfiltered(hyperbola));
        }
        let targets = match &central.sublattice {
            Some(sublattice) => sublattice.targets(central, limits)?,
            None => vec![central.centre.clone().map(|n| -n)],
        };
        let ring = Residue::zero(&central.scale)?;
        let rotation = hyperbola.rotation(&ring, 1)?;
        let pairs = (0..hyperbola.class_count()).map(|class| hyperbola.pair(&ring, class, 0));
        let pairs: Vec<_> = pairs.collect::<Result<_, _>>()?;

        let mut moves = Moves::new(&central.scale, limits);
        let (mut starts, mut step) = (Vec::new(), None);
        for (done, target) in targets.iter().enumerate() {
            let target = target.each_ref().map(|n| ring.embed(n));
            let cycle = Cycle::new(&rotation, &target, &mut moves)?;
            // Each target that is left takes a table, and giant steps for each class.
            let each = (pairs.len() + 1) as f64 * (cycle.giants() + 1) as f64;
            moves.admit((targets.len() - done) as f64 * each)?;
            for (class, pair) in pairs.iter().enumerate() {
                let Some(way) = cycle.steps_from(pair.clone(), &mut moves)? else { continue };
                if *step.get_or_insert(cycle.period) != cycle.period {
                    return Err(quadsurd_ring::Error::CheckFailed.into());
                }
                starts.push(Start { class, laps: way.laps, negated: way.minus });
                if central.scale == 2 {
                    starts.push(Start { class, laps: way.laps, negated: !way.minus });
                }
            }
        }
        Ok(Self { hyperbola: hyperbola.into(), starts, step })
    }

    /// The orbits under ε of all solutions of the form, of which only some members meet the congruences.
    pub(crate) fn unfiltered(hyperbola: Hyperbola) -> Self {
        let both = |class| [false, true].map(|negated| Start { class, laps: 0, negated });
        let starts = (0..hyperbola.class_count()).flat_map(both).collect();
        let step = hyperbola.lap.map(|_| Step { laps: 1, minus: false });
        Self { hyperbola: hyperbola.into(), starts, step }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    /// The distance of the step in bits, which is infinite if there is none.
    pub(crate) fn step_bits(&self) -> f64 {
        self.step.map_or(f64::INFINITY, |step| self.hyperbola.lap_bits() * step.laps as f64)
    }

    /// The columns of the step, as it moves (X, Y). Its length has been admitted.
    pub(super) fn rotation(&self) -> Result<Option<[Pair; 2]>> {
        let Some(Step { laps, minus }) = self.step else { return Ok(None) };
        let columns = self.hyperbola.rotation(&Integer::ZERO, laps)?;
        Ok(Some(columns.map(|column| column.map(|n| if minus { -n } else { n }))))
    }
}
