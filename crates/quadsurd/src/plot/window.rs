//! The part of the plane that is shown, at a scale where the first points can be told apart.

use quadsurd_ring::Rational;

use super::axis::{Axis, warped};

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

#[derive(Clone)]
pub(super) struct Window(pub(super) [Axis; 2]);

/// The least and the greatest of one coordinate.
fn ends<'a>(spots: &[&'a Spot], which: usize) -> [&'a Rational; 2] {
    let values = || spots.iter().map(|spot| &spot[which]);
    [values().min(), values().max()].map(|end| end.unwrap_or(Rational::ZERO))
}

impl Window {
    /// It holds `spots`, and is wider by the factor `room`.
    pub(super) fn linear(spots: &[&Spot], room: (u32, u32)) -> Self {
        let ends = [0, 1].map(|which| ends(spots, which));
        let mut widths = ends.map(|[low, high]| Rational::from(high - low) * Rational::from(room));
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

    /// It holds `spots`, and each axis has its own scale.
    pub(super) fn stretched(spots: &[Spot]) -> Self {
        let spots: Vec<&Spot> = spots.iter().collect();
        Self([0, 1].map(|which| {
            let [low, high] = ends(&spots, which);
            let width = Rational::from(high - low).max(1.into()) * Rational::from(ROOM);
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

    /// From the left and from the bottom, as shares of the side.
    pub(super) fn place(&self, spot: &Spot) -> [f64; 2] {
        [0, 1].map(|which| self.0[which].place(&spot[which]))
    }

    pub(super) fn holds(&self, spot: &Spot) -> bool {
        self.place(spot).iter().all(|place| (0.0..=1.0).contains(place))
    }

    fn separates(&self, spots: &[Spot]) -> bool {
        let places: Vec<[f64; 2]> =
            spots.iter().take(MOST_APART).map(|spot| self.place(spot)).collect();
        let is_apart = |[x, y]: &[f64; 2], [u, v]: &[f64; 2]| (x - u).hypot(y - v) >= APART;
        places
            .iter()
            .zip(1..)
            .all(|(place, next)| places[next..].iter().all(|other| is_apart(place, other)))
    }

    /// One for all of `spots`. It is linear, unless only a logarithmic one shows the first apart.
    pub(super) fn holding(spots: &[Spot]) -> Self {
        let all: Vec<&Spot> = spots.iter().collect();
        let [linear, logarithmic] = [Self::linear(&all, ROOM), Self::logarithmic(&all)];
        if linear.separates(spots) || !logarithmic.separates(spots) { linear } else { logarithmic }
    }

    /// One for as many of the first `spots` as it can show apart. It has the `landmarks` too,
    /// and is linear, unless either would leave few.
    pub(super) fn fitted(spots: &[Spot], landmarks: &[Spot]) -> Self {
        type Kind<'a> = &'a dyn Fn(Vec<&Spot>) -> Window;
        let kinds: [Kind; 3] = [
            &|own| Self::linear(&own.into_iter().chain(landmarks).collect::<Vec<_>>(), ROOM),
            &|own| Self::linear(&own, ROOM),
            &|own| Self::logarithmic(&own),
        ];
        let mut best = (0, kinds[0](Vec::new()));
        for kind in kinds {
            let window_of = |count: usize| (count, kind(spots[..count].iter().collect()));
            let mut windows = (best.0 + 1..=spots.len()).rev().map(window_of);
            best =
                windows.find(|(count, window)| window.separates(&spots[..*count])).unwrap_or(best);
            if best.0 >= FEWEST_APART.min(spots.len()) {
                break;
            }
        }
        best.1
    }
}
