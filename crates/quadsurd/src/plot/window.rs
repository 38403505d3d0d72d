//! The part of the plane that is shown, at a scale where the first points can be told apart.

use quadsurd_ring::Rational;

use super::axis::{Axis, Tick, warped};

/// Two points can be told apart at this share of the side.
const APART: f64 = 0.02;
/// So many points are to be apart, and a window with fewer is taken only if there is no better.
const MOST_APART: usize = 12;
const FEWEST_APART: usize = 6;
/// A linear window is wider than its points by this factor.
const ROOM: (u32, u32) = (13, 10);
/// The least width of a linear axis.
const NARROWEST: u32 = 4;
/// The axes get one scale if that widens neither by more than this factor.
const SQUARED: u32 = 3;

pub(super) type Spot = [Rational; 2];

/// How a window is fitted to its spots.
#[derive(Clone, Copy)]
enum Fit {
    WithLandmarks,
    Linear,
    Logarithmic,
}

/// From the plainest on.
const FITS: [Fit; 3] = [Fit::WithLandmarks, Fit::Linear, Fit::Logarithmic];

#[derive(Clone)]
pub(super) struct Window(pub(super) [Axis; 2]);

/// The least and the greatest of one coordinate.
fn ends<'a>(spots: &[&'a Spot], which: usize) -> [&'a Rational; 2] {
    let values = || spots.iter().map(|spot| &spot[which]);
    [values().min(), values().max()].map(|end| end.unwrap_or(Rational::ZERO))
}

impl Window {
    /// It holds `spots`.
    pub(super) fn linear(spots: &[&Spot]) -> Self {
        let ends = [0, 1].map(|which| ends(spots, which));
        let mut widths = ends.map(|[low, high]| Rational::from(high - low) * Rational::from(ROOM));
        let wider = widths.iter().cloned().fold(NARROWEST.into(), Ord::max);
        for width in &mut widths {
            if *width == 0 || width.clone() * SQUARED >= wider {
                width.clone_from(&wider);
            }
        }
        Self([0, 1].map(|which| {
            let ([low, high], width) = (ends[which], widths[which].clone().max(NARROWEST.into()));
            Axis::Linear { low: (Rational::from(low + high) - &width) / 2u32, width }
        }))
    }

    fn logarithmic(spots: &[&Spot]) -> Self {
        Self([0, 1].map(|which| {
            let [low, high] = ends(spots, which).map(warped);
            let margin = 0.12 * (high - low).max(2.0);
            Axis::Logarithmic { low: low - margin, width: high - low + 2.0 * margin }
        }))
    }

    pub(super) fn is_logarithmic(&self) -> bool {
        matches!(self.0[0], Axis::Logarithmic { .. })
    }

    pub(super) fn ticks(&self) -> [Vec<Tick>; 2] {
        self.0.each_ref().map(Axis::ticks)
    }

    /// From the left and from the bottom, as shares of the side.
    pub(super) fn place(&self, spot: &Spot) -> [f64; 2] {
        [0, 1].map(|which| self.0[which].place(&spot[which]))
    }

    pub(super) fn holds(&self, spot: &Spot) -> bool {
        self.place(spot).iter().all(|place| (0.0..=1.0).contains(place))
    }

    /// How many of `spots` are left, if each that is too near an earlier one that is left is dropped.
    fn count_apart(&self, spots: &[Spot]) -> usize {
        let mut kept: Vec<[f64; 2]> = Vec::new();
        for [x, y] in spots.iter().map(|spot| self.place(spot)) {
            if kept.iter().all(|[u, v]| (x - u).hypot(y - v) >= APART) {
                kept.push([x, y]);
            }
        }
        kept.len()
    }

    fn separates(&self, spots: &[Spot]) -> bool {
        let first = &spots[..spots.len().min(MOST_APART)];
        self.count_apart(first) == first.len()
    }

    fn new(fit: Fit, spots: &[Spot], landmarks: &[Spot]) -> Self {
        let all: Vec<&Spot> = spots.iter().chain(landmarks).collect();
        match fit {
            Fit::WithLandmarks => Self::linear(&all),
            Fit::Linear => Self::linear(&all[..spots.len()]),
            Fit::Logarithmic => Self::logarithmic(&all[..spots.len()]),
        }
    }

    /// One for all of `spots`: the plainest that shows at least two thirds as many apart as any.
    pub(super) fn holding(spots: &[Spot], landmarks: &[Spot]) -> Self {
        let choices = FITS.map(|fit| Self::new(fit, spots, landmarks));
        let apart = choices.each_ref().map(|window| window.count_apart(spots));
        let most = apart.into_iter().fold(0, usize::max);
        let first = apart.iter().position(|count| 3 * count >= 2 * most).unwrap_or(0);
        choices[first].clone()
    }

    /// One for as many of the first `spots` as it can show apart. It has the `landmarks` too,
    /// and is linear, unless either would leave few.
    pub(super) fn fitted(spots: &[Spot], landmarks: &[Spot]) -> Self {
        let mut best = (0, Self::linear(&landmarks.iter().collect::<Vec<_>>()));
        for fit in FITS {
            for count in (best.0 + 1..=spots.len()).rev() {
                let window = Self::new(fit, &spots[..count], landmarks);
                if window.separates(&spots[..count]) {
                    best = (count, window);
                    break;
                }
            }
            if best.0 >= FEWEST_APART.min(spots.len()) {
                break;
            }
        }
        best.1
    }
}
