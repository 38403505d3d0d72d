//! Orbits, cut into their members within the horizon and the rays beyond it.

use quadsurd_ring::{Integer, Ring, Stage};

use super::far::{FarRay, Walk};
use super::orbits::{Orbits, Start};
use crate::error::Result;
use crate::estimate::{RAY, SOLUTION};
use crate::point::Point;
use crate::solve::central::Central;

#[derive(Default)]
pub(crate) struct Split {
    /// In no order.
    pub(crate) near: Vec<Point>,
    pub(crate) rays: Vec<FarRay>,
}

impl Split {
    /// Adds `ray` from its first member that is above `height`, and those before as points.
    /// Past the distance `reach` every member is.
    fn add(&mut self, mut ray: FarRay, height: &Integer, reach: f64) -> Result<()> {
        let (mut walk, mut index) = (Walk::default(), 0);
        while ray.hyperbola.bits_at(ray.class, ray.first + index * ray.stride).abs() <= reach {
            let point = ray.point(&index.into(), None, &mut walk)?;
            if *point.larger().as_abs() > *height {
                break;
            }
            self.near.push(point);
            index += 1;
        }
        ray.first += index * ray.stride;
        self.rays.push(ray);
        Ok(())
    }
}

impl Orbits {
    /// The equation on the lattice that they are listed on.
    pub(crate) fn central(&self) -> &Central {
        &self.hyperbola.central
    }

    /// The same on the whole lattice.
    pub(crate) fn whole(&self) -> &Central {
        &self.hyperbola.whole
    }

    /// The laps of ε in their step, and whether it changes the branch.
    pub(crate) fn stride(&self) -> (i128, bool) {
        self.step.map_or((1, false), |step| (step.laps, step.minus))
    }

    /// Cuts them at `height`, which is at least their horizon. A ray takes `parts` steps at a
    /// time, which are even if one changes the branch.
    pub(crate) fn split(&self, parts: i128, height: &Integer) -> Result<Split> {
        let Some(step) = self.step else { return Ok(Split::default()) };
        let (hyperbola, stride) = (&self.hyperbola, step.laps * parts);
        let reach = hyperbola.heights.distance_past(height.digits());
        let orbits = self.len() as f64;
        SOLUTION.admit(
            orbits * 2.0 * reach / self.step_bits(),
            height.digits(),
            &hyperbola.limits,
        )?;
        RAY.admit(orbits * 2.0 * parts as f64, 4.0 * height.digits(), &hyperbola.limits)?;

        let mut split = Split::default();
        for (done, start) in self.starts.iter().enumerate() {
            hyperbola.limits.report(Stage::Solving, done as u64, self.len() as u64)?;
            for part in 0..parts {
                let Start { class, laps, negated } = start.moved(step, part);
                // Each ray starts at the member that is nearest to distance 0 on its side.
                let past_zero = laps - i128::from(hyperbola.bits_at(class, 0) < 0.0);
                let nearest = laps - stride * past_zero.div_euclid(stride);
                for (first, stride) in [(nearest, stride), (nearest - stride, -stride)] {
                    let ray =
                        FarRay { hyperbola: hyperbola.clone(), class, negated, first, stride };
                    split.add(ray, height, reach)?;
                }
            }
        }
        Ok(split)
    }
}
