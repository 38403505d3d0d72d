//! The solutions of a hyperbola in order of height.
//!
//! Each orbit is two rays, which leave distance 0 in opposite directions. The distance of a member
//! bounds its height from below, so a solution is given out once every ray has passed it. No member
//! is expanded before it could be the next.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Magnitude, Product, Ring, sum_of_products};

use super::orbits::{Orbits, Start};
use crate::error::{Error, Result};
use crate::estimate::{BYTES_PER_DIGIT, List};
use crate::point::{Point, Region};
use crate::solve::central::Pair;

#[derive(Clone, Debug)]
struct Ray {
    /// Its next member.
    next: Start,
    growing: bool,
    /// How far out that is, in bits. The first member may be a little on the other side of 0.
    reach: f64,
    /// X and Y of the member before.
    last: Option<Pair>,
}

impl PartialEq for Ray {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ray {}

impl PartialOrd for Ray {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Ray {
    /// The nearest is the greatest.
    fn cmp(&self, other: &Self) -> Ordering {
        other.reach.total_cmp(&self.reach)
    }
}

#[derive(Clone)]
pub(crate) struct Rays {
    orbits: Arc<Orbits>,
    pending: BinaryHeap<Ray>,
    ready: BinaryHeap<Reverse<Point>>,
    /// The step and its inverse, once a ray has needed them.
    rotations: Option<Arc<[[Pair; 2]; 2]>>,
    region: Region,
    bound: Option<Integer>,
    /// Past this distance a ray is dropped, by whether it is growing and whether it is negated.
    ends: [[f64; 2]; 2],
}

impl Rays {
    /// Those of the orbits with numbers in `which`.
    pub(crate) fn new(
        orbits: &Arc<Orbits>,
        which: Range<usize>,
        region: Region,
        bound: Option<&Integer>,
    ) -> Self {
        let hyperbola = &orbits.hyperbola;
        let heights = &hyperbola.heights;
        let farthest = bound.map_or(f64::INFINITY, |bound| heights.distance_past(bound.digits()));
        let alternates = orbits.step.is_some_and(|step| step.minus);
        let end = |growing: bool, negated: bool| {
            let [x, y] = heights.asymptote(growing);
            let may_be_positive = x == y && (x != negated || alternates);
            if region == Region::All || may_be_positive {
                return farthest;
            }
            farthest.min(heights.settled())
        };
        let ends = [false, true].map(|growing| [end(growing, false), end(growing, true)]);
        let mut rays = Self {
            orbits: orbits.clone(),
            pending: BinaryHeap::new(),
            ready: BinaryHeap::new(),
            rotations: None,
            region,
            bound: bound.cloned(),
            ends,
        };
        for &start in &orbits.starts[which] {
            let Some(step) = orbits.step else {
                rays.push(start, hyperbola.bits_at(start.class, start.laps) > 0.0, None);
                continue;
            };
            let past_zero = start.laps - i128::from(hyperbola.bits_at(start.class, 0) < 0.0);
            let back = -past_zero.div_euclid(step.laps);
            rays.push(start.moved(step, back), true, None);
            rays.push(start.moved(step, back - 1), false, None);
        }
        rays
    }

    fn end(&self, ray: &Ray) -> f64 {
        self.ends[usize::from(ray.growing)][usize::from(ray.next.negated)]
    }

    fn push(&mut self, next: Start, growing: bool, last: Option<Pair>) {
        let bits = self.orbits.hyperbola.bits_at(next.class, next.laps);
        let ray = Ray { next, growing, reach: if growing { bits } else { -bits }, last };
        if ray.reach <= self.end(&ray) {
            self.pending.push(ray);
        }
    }

    pub(crate) fn is_endless(&self) -> bool {
        self.pending.iter().any(|ray| self.end(ray).is_infinite())
    }

    /// Refuses to list the first `count` solutions, or all. Returns about how many that is.
    pub(crate) fn admit(&self, count: Option<&Integer>, limits: &Limits) -> Result<Integer> {
        let stride = self.orbits.step_bits();
        let endless = self.pending.iter().filter(|ray| self.end(ray).is_infinite()).count();
        // Each endless ray has given one member before it takes a step.
        let steps = match count {
            _ if endless == 0 => f64::INFINITY,
            count => {
                (count.ok_or(Error::Infinite)?.to_f64() / endless as f64 - 1.0).max(0.0).floor()
            }
        };
        let (mut members, mut farthest) = (0.0, 0.0);
        for ray in &self.pending {
            let own = steps.min((self.end(ray) - ray.reach) / stride).floor();
            members += own + 1.0;
            farthest = f64::max(farthest, if own > 0.0 { own * stride } else { 0.0 });
        }
        let expected = Integer::from_f64(members).into_iter().chain(count.cloned()).min();
        let expected = expected.ok_or(Error::Infinite)?;
        List::Kept.admit(
            &expected,
            self.orbits.hyperbola.digits_at(farthest).min(f64::MAX) / 2.0,
            limits,
        )?;
        Ok(expected)
    }

    /// Expands the next member of `ray`, and moves it on.
    fn advance(&mut self, ray: Ray) -> Result<()> {
        let (orbits, Ray { next, growing, reach, last }) = (self.orbits.clone(), ray);
        let digits = Magnitude::new(orbits.hyperbola.digits_at(reach));
        orbits.hyperbola.limits.admit_digits(digits, BYTES_PER_DIGIT)?;
        let pair = match last {
            None => orbits
                .hyperbola
                .pair(&Integer::ZERO, next.class, next.laps)?
                .map(|n| if next.negated { -n } else { n }),
            Some([x, y]) => {
                if self.rotations.is_none() {
                    let [[p, r], [q, s]] = orbits.rotation()?.unwrap_or_default();
                    let inverse = [[s.clone(), -r.clone()], [-q.clone(), p.clone()]];
                    self.rotations = Some(Arc::new([inverse, [[p, r], [q, s]]]));
                }
                let [first, second] =
                    &self.rotations.as_deref().expect("they were just made")[usize::from(growing)];
                let row = |n: usize| [Product::plus(&first[n], &x), Product::plus(&second[n], &y)];
                sum_of_products([&row(0), &row(1)])
            }
        };
        if let Some(step) = orbits.step {
            self.push(next.moved(step, if growing { 1 } else { -1 }), growing, Some(pair.clone()));
        }
        let point = orbits.hyperbola.central.point(pair);
        self.ready.extend(
            point.filter(|point| point.is_in(self.region, self.bound.as_ref())).map(Reverse),
        );
        Ok(())
    }

    pub(crate) fn next(&mut self) -> Result<Option<Point>> {
        loop {
            let heights = &self.orbits.hyperbola.heights;
            let passed = self
                .ready
                .peek()
                .map_or(f64::INFINITY, |least| heights.distance_past(least.0.larger().digits()));
            match self.pending.peek() {
                Some(ray) if ray.reach <= passed => {
                    self.pending.pop().map_or(Ok(()), |ray| self.advance(ray))?
                }
                _ => return Ok(self.ready.pop().map(|least| least.0)),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_pell::internal::Step;

    use super::*;
    use crate::conic::Conic;
    use crate::solve::Outline;

    #[test]
    fn a_step_past_every_distance_is_refused_with_its_true_size() {
        let (conic, limits) = (Conic::new([1, 0, -2, 0, 0, -1]).unwrap(), Limits::default());
        let Ok(Outline::Hyperbola(candidates)) = Outline::new(&conic, &limits) else {
            panic!("it is a hyperbola")
        };
        let orbits = candidates.within(&100.into(), Region::All).unwrap().orbits;
        let long = Arc::new(Orbits {
            hyperbola: orbits.hyperbola.clone(),
            starts: orbits.starts.clone(),
            step: Some(Step { laps: 10i128.pow(30), minus: false }),
        });
        let mut rays = Rays::new(&long, 0..1, Region::All, None);
        assert_eq!(rays.next(), Ok(Some(Point::new(1, 0))));
        let Err(Error::Work(quadsurd_ring::Error::TooManyDigits { estimate, .. })) = rays.next()
        else {
            panic!("the next is too long")
        };
        let expected = 1e30 * (3.0 + 8f64.sqrt()).log10();
        assert!((estimate.get() / expected - 1.0).abs() < 1e-9, "{estimate}");
    }
}
