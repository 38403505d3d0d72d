//! A conic and a region in a window, by solving for one coordinate at even steps of the other.
//!
//! That is exact however long the coefficients are, and misses no thin curve. Where a curve is
//! too steep for the columns, the rows draw it.

use quadsurd_conic::Conic;
use quadsurd_ring::{Integer, Rational};

use super::window::Window;

const STEPS: u32 = 280;
/// Two places are joined if their slope is at most this.
const STEEPEST: f64 = 2.0;
/// The bits after the point in a square root.
const ROOT_BITS: u32 = 32;

/// About the root of `square`, which is not negative.
pub(super) fn near_root(square: Rational) -> Rational {
    Rational::from((square << (2 * ROOT_BITS)).floor().numer().clone().sqrt()) >> ROOT_BITS
}

/// The real roots of at² + bt + c, each in the same place of the pair while they last.
fn roots(a: &Integer, b: Rational, c: Rational) -> [Option<Rational>; 2] {
    if *a == 0 {
        return [(b != 0).then(|| -c / b), None];
    }
    let square = b.clone().square() - c * a * 4u32;
    if square < 0 {
        return [None, None];
    }
    let root = near_root(square);
    [-root.clone(), root].map(|root| Some((root - &b) / a / 2u32))
}

/// The coefficients, with x and y exchanged if `which` is 1.
pub(super) fn seen_from(conic: &Conic, which: usize) -> [&Integer; 6] {
    let [a, b, c, d, e, f] = conic.coefficients();
    if which == 0 { [a, b, c, d, e, f] } else { [c, b, a, e, d, f] }
}

pub(super) fn in_order<T>(which: usize, own: T, other: T) -> [T; 2] {
    if which == 0 { [own, other] } else { [other, own] }
}

/// The other coordinate, where the one that is `which` has `value`.
pub(super) fn across(conic: &Conic, which: usize, value: &Rational) -> [Option<Rational>; 2] {
    let [a, b, c, d, e, f] = seen_from(conic, which);
    roots(c, value.clone() * b + e, (value.clone() * a + d) * value + f)
}

fn steps() -> impl Iterator<Item = f64> {
    (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS))
}

/// Lines that draw `conic`.
pub(super) fn trace(conic: &Conic, window: &Window) -> Vec<Vec<[f64; 2]>> {
    let mut lines: Vec<Vec<[f64; 2]>> = Vec::new();
    for which in 0..2 {
        // Each branch's line so far, along the axis `which` and across it.
        let mut open: [Vec<[f64; 2]>; 2] = Default::default();
        let mut close = |line: &mut Vec<[f64; 2]>| {
            lines.push(line.drain(..).map(|[own, other]| in_order(which, own, other)).collect());
        };
        for own in steps() {
            for (line, root) in
                open.iter_mut().zip(across(conic, which, &window.0[which].value(own)))
            {
                let other = root.map(|root| window.0[1 - which].place(&root));
                let other = other.filter(|other| (-0.02..=1.02).contains(other));
                let rise = other.zip(line.last()).map(|(other, last)| (other - last[1]).abs());
                if rise.is_none_or(|rise| rise * f64::from(STEPS) > STEEPEST) {
                    close(line);
                }
                line.extend(other.map(|other| [own, other]));
            }
        }
        open.iter_mut().for_each(close);
    }
    lines.retain(|line| line.len() > 1);
    lines
}

/// The outline of what is in all of `half_planes`, each the u, v and k of ux + vy + k ≥ 0.
pub(super) fn outline(half_planes: &[[Integer; 3]], window: &Window) -> Vec<[f64; 2]> {
    let (mut lower, mut upper) = (Vec::new(), Vec::new());
    for place in steps() {
        let (x, mut low, mut high) = (window.0[0].value(place), 0f64, 1f64);
        for [u, v, k] in half_planes {
            let rest = x.clone() * u + k;
            if *v == 0 {
                high = if rest < 0 { -1.0 } else { high };
                continue;
            }
            let edge = window.0[1].place(&(-rest / v));
            if *v > 0 { low = low.max(edge) } else { high = high.min(edge) }
        }
        if low <= high {
            lower.push([place, low]);
            upper.push([place, high]);
        }
    }
    lower.extend(upper.into_iter().rev());
    lower
}
