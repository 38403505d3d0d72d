//! The points that a window must hold for a conic to be known by its shape.

use quadsurd_conic::Conic;
use quadsurd_ring::Rational;

use super::curve::{across, in_order, near_root, seen_from};
use super::window::Spot;

/// A hyperbola is shown out to this many times its own scale, where it has neared its asymptotes.
const ARMS: u32 = 3;

pub(super) fn landmarks(conic: &Conic) -> Vec<Spot> {
    let [a, b, c, d, e, f] = conic.coefficients().clone().map(Rational::from);
    let discriminant = b.clone().square() - a.clone() * &c * 4u32;
    if discriminant == 0 {
        return of_parabola(conic).unwrap_or_else(|| on_axes(conic));
    }
    let centre = [c.clone() * &d * 2u32 - b.clone() * &e, a.clone() * &e * 2u32 - b.clone() * &d];
    let centre = centre.map(|n| n / &discriminant);
    // About the centre, the curve is ax² + bxy + cy² = ±level.
    let level = ((d * &centre[0] + e * &centre[1]) / 2u32 + f).abs();
    let reach = [c, a].map(|other| {
        // This is half the width of an ellipse, or of the gap in a hyperbola or in its conjugate.
        let square = (other * &level * 4u32 / &discriminant).abs();
        if discriminant < 0 {
            return near_root(square);
        }
        // Where an asymptote is upright or level, that is 0.
        let slanted = level.clone() * b.clone().abs() / &discriminant;
        near_root(square.max(slanted)) * ARMS
    });
    [-1, 1].map(|side| [0, 1].map(|n| reach[n].clone() * side + &centre[n])).into()
}

/// The vertex, and a point some way along each arm. `None` if the curve is lines.
fn of_parabola(conic: &Conic) -> Option<Vec<Spot>> {
    let which = usize::from(conic.coefficients()[0] == 0);
    let [a, b, _, d, e, f] = seen_from(conic, which).map(Rational::from);
    // With v = 2ax + by + d, the curve is v² + gy = d² − 4af.
    let g = a.clone() * e * 4u32 - b.clone() * &d * 2u32;
    if a == 0 || g == 0 {
        return None;
    }
    let at = |v: Rational| {
        let y = (d.clone().square() - a.clone() * &f * 4u32 - v.clone().square()) / &g;
        in_order(which, (v - b.clone() * &y - &d) / &a / 2u32, y)
    };
    let norm = b.clone().square() + a.clone().square() * 4u32;
    let vertex = -(g.clone() * &b) / &norm / 2u32;
    // There the arms are twice as far along the axis as aside from it, and at least 2 aside.
    let arm = ((g.clone() * &a).abs() * 4u32 / &norm).max(near_root(norm) * 2u32);
    Some([-1, 0, 1].map(|side| at(arm.clone() * side + &vertex)).into())
}

/// Where the curve meets the axes.
fn on_axes(conic: &Conic) -> Vec<Spot> {
    let mut spots = Vec::new();
    for which in 0..2 {
        let meetings = across(conic, which, Rational::ZERO).into_iter().flatten();
        spots.extend(meetings.map(|other| in_order(which, Rational::new(), other)));
    }
    spots
}

/// For the graph of a polynomial in x: those, its real roots, and the axis that they would be on.
pub(super) fn of_graph(graph: &Conic) -> Vec<Spot> {
    let mut spots = landmarks(graph);
    spots.extend(spots.first().map(|[x, _]| [x.clone(), Rational::new()]));
    let roots = across(graph, 1, Rational::ZERO).into_iter().flatten();
    spots.extend(roots.map(|root| [root, Rational::new()]));
    spots
}
