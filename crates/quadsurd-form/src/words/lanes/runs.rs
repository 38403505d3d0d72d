//! Many runs of Euclid's algorithm side by side.
//!
//! # Why the floats are exact
//!
//! Remainders and cofactors are integers below 2⁵¹, and so is each product with a quotient. A
//! quotient a/b that is no integer is at least 1/b from one, which is over 2⁻⁵¹ of it. So rounding
//! does not change its floor.

use pulp::{Arch, Simd, WithSimd};

use super::{Column, LANES};
use crate::euclid::{Euclid, Steps};
use crate::words::wide::nearest;
use crate::words::width::Width;

/// Fewer runs than this are faster one by one.
const FEWEST_LANES: usize = 5;
const PRECISION: u32 = 51;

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
}

/// Where the runs start, and the steps that they take.
#[derive(Default)]
struct Runs {
    a: [u64; LANES],
    b: [u64; LANES],
    bound: [u64; LANES],
    previous: [[i64; LANES]; 2],
    current: [[i64; LANES]; 2],
    is_odd: [bool; LANES],
}

impl Runs {
    #[inline(never)]
    fn run(&mut self) {
        Arch::new().dispatch(self);
    }

    #[inline(always)]
    fn steps(&self, lane: usize) -> Steps {
        let cofactors = |[x, y]: &[[i64; LANES]; 2]| [x[lane], y[lane]];
        let (previous, current) = (cofactors(&self.previous), cofactors(&self.current));
        Steps { previous, current, is_odd: self.is_odd[lane] }
    }
}

impl WithSimd for &mut Runs {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let (zeros, ones) = ([0.0; LANES], [1.0; LANES]);
        // The two remainders take turns, and do not change places.
        let mut first = Remainders { r: zeros, x: ones, y: zeros };
        let mut second = Remainders { r: zeros, x: zeros, y: ones };
        let mut bound = zeros;
        for (lane, bound) in bound.iter_mut().enumerate() {
            first.r[lane] = self.a[lane] as f64;
            second.r[lane] = self.b[lane] as f64;
            *bound = self.bound[lane] as f64;
        }
        loop {
            first.reduce(&second, &bound);
            if !second.reduce(&first, &bound) {
                break;
            }
        }
        for (lane, &bound) in bound.iter().enumerate() {
            let is_odd = second.r[lane] > bound;
            let in_order = |even: f64, odd: f64| nearest(if is_odd { odd } else { even });
            self.previous[0][lane] = in_order(first.x[lane], second.x[lane]);
            self.previous[1][lane] = in_order(first.y[lane], second.y[lane]);
            self.current[0][lane] = in_order(second.x[lane], first.x[lane]);
            self.current[1][lane] = in_order(second.y[lane], first.y[lane]);
            self.is_odd[lane] = is_odd;
        }
    }
}

/// [`Euclid::descend`] for each of at most [`LANES`] runs, to its own bound.
pub(in crate::words) fn descend_each<S: Width>(
    euclids: &mut [Euclid<S, S>],
    bounds: &[i64; LANES],
) {
    let mut runs = Runs::default();
    loop {
        let mut running = 0;
        for (lane, (euclid, &bound)) in euclids.iter().zip(bounds).enumerate() {
            let leading = euclid.leading(bound, PRECISION);
            (runs.a[lane], runs.b[lane], runs.bound[lane]) = (leading.a, leading.b, leading.bound);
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
