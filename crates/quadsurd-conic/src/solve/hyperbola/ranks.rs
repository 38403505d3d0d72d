//! The order in which rays give their members beyond the horizon. `horizon` has the proof.

use std::cmp::Ordering;

use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Ring, Stage};

use super::far::FarRay;
use crate::error::Result;

/// Member 0 of a ray.
struct Outset {
    /// |X| and |Y|, each to within a share of 1/16·`gap`.
    sizes: [Ball; 2],
    signs: [Ordering; 2],
    /// Which of them is the height.
    larger: usize,
}

/// The order of two far |Z|. If they differ, it is by a share of 1/`gap`, and their balls are apart.
fn compare_sizes(first: &Ball, second: &Ball) -> Ordering {
    first.compare(second).unwrap_or(Ordering::Equal)
}

impl Outset {
    /// `None` if a ball is too wide.
    fn new(pair: [Ball; 2], gap: &Integer) -> Option<Self> {
        let is_narrow = |ball: &Ball| {
            let [middle, radius, _] = ball.parts();
            Integer::from(radius * gap) * 16u32 < *middle.as_abs()
        };
        if !pair.iter().all(is_narrow) {
            return None;
        }
        let signs = [pair[0].sign()?, pair[1].sign()?];
        let sizes = [0, 1]
            .map(|n| if signs[n].is_lt() { pair[n].clone().negated() } else { pair[n].clone() });
        let larger = usize::from(compare_sizes(&sizes[0], &sizes[1]).is_lt());
        Some(Self { sizes, signs, larger })
    }

    /// As points are ordered, about `centre`.
    fn compare(&self, other: &Self, centre: &[Integer; 2]) -> Ordering {
        let offset = |of: &Self| centre[of.larger].clone() * of.signs[of.larger] as i32;
        let coordinate = |n: usize| {
            let by_size = compare_sizes(&self.sizes[n], &other.sizes[n]);
            let by_value = if self.signs[n].is_lt() { by_size.reverse() } else { by_size };
            self.signs[n].cmp(&other.signs[n]).then(by_value)
        };
        compare_sizes(&self.sizes[self.larger], &other.sizes[other.larger])
            .then_with(|| offset(self).cmp(&offset(other)))
            .then_with(|| coordinate(0))
            .then_with(|| coordinate(1))
    }
}

/// The place of each of `rays` among their members of one number. They have one centre and one step.
pub(crate) fn ranks(rays: &[&FarRay], gap: &Integer) -> Result<Vec<usize>> {
    let [first, _, ..] = rays else { return Ok(vec![0; rays.len()]) };
    let mut outsets = Vec::new();
    for ray in rays {
        ray.hyperbola.limits.report(Stage::Solving, outsets.len() as u64, rays.len() as u64)?;
        // With the bits of `gap` in the precision, a difference of two balls is rounded by far less.
        let bits = Integer::from(ray.first.abs() + 1) * gap;
        let mut outset = |ring: &Ball| Ok(Outset::new(ray.pair(ring, &Integer::ZERO)?, gap));
        outsets.push(ray.hyperbola.refine(&bits, &mut outset)?);
    }
    let mut order: Vec<usize> = (0..rays.len()).collect();
    order.sort_by(|&i, &j| outsets[i].compare(&outsets[j], &first.hyperbola.central.centre));
    let mut ranks = vec![0; rays.len()];
    order.into_iter().enumerate().for_each(|(rank, ray)| ranks[ray] = rank);
    Ok(ranks)
}
