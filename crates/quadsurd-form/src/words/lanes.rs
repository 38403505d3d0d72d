//! Many runs of Euclid's algorithm side by side, in vectors of floats.
//!
//! One run waits for each division before it can start the next, and a vector unit does not.
//!
//! # Why the floats are exact
//!
//! Remainders and cofactors are integers below 2⁵¹, and so is each product with a quotient. A
//! quotient a/b that is no integer is at least 1/b from one, which is over 2⁻⁵¹ of it. So rounding
//! does not change its floor.

use pulp::{Arch, Simd, WithSimd};

use super::wide::nearest;
use super::width::Width;
use crate::euclid::{Euclid, Steps};

/// Enough vectors to keep the divider busy.
pub(super) const LANES: usize = 32;
/// Fewer runs than this are faster one by one.
const FEWEST_LANES: usize = 5;
const PRECISION: u32 = 51;

type Column = [f64; LANES];

/// r = xa + yb, in each lane.
#[derive(Clone, Copy)]
struct Remainders {
    r: Column,
    x: Column,
    y: Column,
}

impl Remainders {
    /// Takes each modulo the `other`, while both are above the `bound`. Says whether any were.
    #[inline(always)]
    fn reduce(&mut self, other: &Self, bound: &Column) -> bool {
        let mut any = false;
        for (lane, &bound) in bound.iter().enumerate() {
            let is_running = (self.r[lane] > bound) & (other.r[lane] > bound);
            let quotient = (self.r[lane] / other.r[lane]).floor();
            let quotient = if is_running { quotient } else { 0.0 };
            self.r[lane] -= quotient * other.r[lane];
            self.x[lane] -= quotient * other.x[lane];
            self.y[lane] -= quotient * other.y[lane];
            any |= is_running;
        }
        any
    }

    #[inline(always)]
    fn cofactors(&self, lane: usize) -> [i64; 2] {
        [nearest(self.x[lane]), nearest(self.y[lane])]
    }
}

/// The runs. The two remainders of each take turns, and do not change places.
struct Runs {
    first: Remainders,
    second: Remainders,
    bound: Column,
}

impl Runs {
    fn new() -> Self {
        let (zeros, ones) = ([0.0; LANES], [1.0; LANES]);
        Self {
            first: Remainders { r: zeros, x: ones, y: zeros },
            second: Remainders { r: zeros, x: zeros, y: ones },
            bound: zeros,
        }
    }

    #[inline(never)]
    fn run(&mut self) {
        Arch::new().dispatch(self);
    }

    #[inline(always)]
    fn steps(&self, lane: usize) -> Steps {
        let is_odd = self.second.r[lane] > self.bound[lane];
        let both = [&self.first, &self.second];
        let (previous, current) = (both[usize::from(is_odd)], both[usize::from(!is_odd)]);
        Steps { previous: previous.cofactors(lane), current: current.cofactors(lane), is_odd }
    }
}

impl WithSimd for &mut Runs {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Runs { mut first, mut second, bound } = *self;
        loop {
            first.reduce(&second, &bound);
            if !second.reduce(&first, &bound) {
                break;
            }
        }
        (self.first, self.second) = (first, second);
    }
}

/// [`Euclid::descend`] for each of at most [`LANES`] runs, to its own bound.
pub(super) fn descend_each<S: Width>(euclids: &mut [Euclid<S, S>], bounds: &[i64; LANES]) {
    loop {
        let (mut runs, mut running) = (Runs::new(), 0);
        for (lane, (euclid, &bound)) in euclids.iter().zip(bounds).enumerate() {
            let leading = euclid.leading(bound, PRECISION);
            runs.first.r[lane] = leading.a as i64 as f64;
            runs.second.r[lane] = leading.b as i64 as f64;
            runs.bound[lane] = leading.bound as i64 as f64;
            running += usize::from(leading.b > leading.bound);
        }
        if running < FEWEST_LANES {
            break;
        }
        runs.run();
        let mut unfinished = 0;
        for (lane, (euclid, &bound)) in euclids.iter_mut().zip(bounds).enumerate() {
            if !euclid.try_steps(&runs.steps(lane), bound) {
                descend_alone(euclid, bound);
            }
            unfinished += usize::from(euclid.is_above(bound));
        }
        if unfinished < FEWEST_LANES {
            break;
        }
    }
    for (euclid, &bound) in euclids.iter_mut().zip(bounds) {
        if euclid.is_above(bound) {
            descend_alone(euclid, bound);
        }
    }
}

#[inline(never)]
fn descend_alone<S: Width>(euclid: &mut Euclid<S, S>, bound: i64) {
    euclid.descend(bound);
}
