//! Orbits, cut into their members within the horizon and the rays beyond it.

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_ring::{Integer, Ring, Stage};

use super::far::FarRay;
use super::orbits::{Orbits, Start};
use crate::central::{Central, Pair};
use crate::error::Error;
use crate::estimate::{admit_rays, admit_set};
use crate::point::Point;

#[derive(Default)]
pub(crate) struct Split {
    /// In no order.
    pub(crate) near: Vec<Point>,
    pub(crate) rays: Vec<FarRay>,
}

/// The walk along each orbit, out to `height`.
struct Splitter<'a> {
    orbits: &'a Orbits,
    height: &'a Integer,
    /// The distance in bits past which every member is higher.
    reach: f64,
    /// That of members one stride apart, once three of them are within reach.
    recurrence: Option<Recurrence<Integer>>,
    split: Split,
}

impl Splitter<'_> {
    /// Walks from `start`, which is the nearest to distance 0 on its side, by `stride` laps.
    fn walk(
        &mut self,
        Start { class, mut laps, negated }: Start,
        stride: i128,
    ) -> Result<(), Error> {
        let hyperbola = &self.orbits.hyperbola;
        let mut latest: [Option<Pair>; 2] = [None, None];
        while hyperbola.bits_at(class, laps).abs() <= self.reach {
            let pair = match (latest[0].take(), &latest[1]) {
                (Some([x0, y0]), Some([x1, y1])) => {
                    let recurrence = match &mut self.recurrence {
                        Some(recurrence) => recurrence,
                        none => none.insert(hyperbola.recurrence(&Integer::ZERO, &stride.into())?),
                    };
                    [recurrence.next(x0, x1), recurrence.next(y0, y1)]
                }
                _ => hyperbola
                    .pair(&Integer::ZERO, class, laps)?
                    .map(|n| if negated { -n } else { n }),
            };
            let point = hyperbola.central.point(pair.clone());
            let point = point.ok_or(quadsurd_ring::Error::CheckFailed)?;
            if *point.larger().as_abs() > *self.height {
                break;
            }
            self.split.near.push(point);
            latest = [latest[1].take(), Some(pair)];
            laps += stride;
        }
        let hyperbola = hyperbola.clone();
        self.split.rays.push(FarRay { hyperbola, class, negated, first: laps, stride });
        Ok(())
    }
}

impl Orbits {
    /// The equation on the lattice that they are listed on.
    pub(crate) fn central(&self) -> &Central {
        &self.hyperbola.central
    }

    /// The laps of ε in their step, and whether it changes the branch.
    pub(crate) fn stride(&self) -> (i128, bool) {
        self.step.map_or((1, false), |step| (step.laps, step.minus))
    }

    /// Cuts them at `height`, which is at least their horizon. A ray takes `parts` steps at a
    /// time, which are even if one changes the branch.
    pub(crate) fn split(&self, parts: i128, height: &Integer) -> Result<Split, Error> {
        let Some(step) = self.step else { return Ok(Split::default()) };
        let (hyperbola, stride) = (&self.hyperbola, step.laps * parts);
        let reach = hyperbola.heights.distance_past(height.digits());
        let orbits = self.len() as f64;
        admit_set(orbits * 2.0 * reach / self.step_bits(), height.digits(), &hyperbola.limits)?;
        admit_rays(orbits * 2.0 * parts as f64, height.digits(), &hyperbola.limits)?;

        let split = Split::default();
        let mut splitter = Splitter { orbits: self, height, reach, recurrence: None, split };
        for (done, start) in self.starts.iter().enumerate() {
            hyperbola.limits.report(Stage::Solving, done as u64, self.len() as u64)?;
            for part in 0..parts {
                let start = start.moved(step, part);
                let past_zero = start.laps - i128::from(hyperbola.bits_at(start.class, 0) < 0.0);
                let laps = start.laps - stride * past_zero.div_euclid(stride);
                splitter.walk(Start { laps, ..start }, stride)?;
                splitter.walk(Start { laps: laps - stride, ..start }, -stride)?;
            }
        }
        Ok(splitter.split)
    }
}
