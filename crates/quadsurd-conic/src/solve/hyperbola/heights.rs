//! What the distance of a solution says about its height and its signs.
//!
//! On the whole lattice, X and Y are each Aξ + Āξ̄ for a constant A = (r + s√Δ)/2a√Δ. At the distance
//! d, the sizes of ξ and ξ̄ are √|aK| times 2ᵈ and 2⁻ᵈ. Once one term is twice the other, the sum has
//! its sign and at least half its size.

use std::f64::consts::{LOG2_10, LOG10_2};

use quadsurd_ring::{Integer, Ring};

use crate::solve::central::Central;

/// In digits. It covers the error of a distance, 2⁻⁵ bits, and the rounding of a few dozen floats
/// below 10¹⁰, which is under 10⁻⁴.
const MARGIN: f64 = 0.1;

/// Lengths in digits, as decimal logarithms.
pub(super) struct Heights {
    /// The height of the centre.
    centre: f64,
    /// From this distance on, the larger of |X| and |Y| is at least w·10^(distance − `loss`).
    steady: f64,
    loss: f64,
    /// From this distance on, x and y have the signs of their asymptote.
    settled: f64,
    /// Whether X and Y are positive far out along the positive ξ, as the distance falls or grows.
    asymptotes: [[bool; 2]; 2],
}

/// r + s√Δ, which is not 0.
#[derive(Clone, Copy)]
struct Coefficient {
    digits: f64,
    is_positive: bool,
}

impl Coefficient {
    fn new(r: &Integer, s: &Integer, discriminant: &Integer) -> Self {
        let squares = [r.clone().square(), s.clone().square() * discriminant];
        let [first, second] =
            squares.each_ref().map(|n| if *n == 0 { f64::NEG_INFINITY } else { n.digits() / 2.0 });
        let sum = first.max(second) + (1.0 + 10f64.powf(-(first - second).abs())).log10();
        // A difference is taken through the norm, so nothing cancels.
        let norm = Integer::from(&squares[0] - &squares[1]);
        Self {
            digits: if (*r < 0) == (*s < 0) { sum } else { norm.digits() - sum },
            is_positive: if norm > 0 { *r > 0 } else { *s > 0 },
        }
    }
}

impl Heights {
    pub(super) fn new(central: &Central) -> Self {
        let ([a, b, _], discriminant) = (central.form.coefficients(), central.form.discriminant());
        let (r, s) =
            (central.lift([-b.clone(), a.clone() * 2]), central.lift([1.into(), 0.into()]));
        // For X and Y, as the distance falls and as it grows: Ā is (−r + s√Δ)/2a√Δ.
        let coefficients = [-1, 1].map(|sign| {
            [0, 1].map(|n| Coefficient::new(&(r[n].clone() * sign), &s[n], &discriminant))
        });

        let [falling, growing] = coefficients.map(|[x, y]| x.digits.max(y.digits));
        let (largest, leading) = (falling.max(growing), falling.min(growing));
        let least = coefficients.as_flattened().iter().map(|c| c.digits).fold(largest, f64::min);
        let Central { centre: [alpha, beta], scale, constant, .. } = central;
        // √|aK|/2|a|√Δ, halved, over w.
        let factor = (constant.digits() - a.digits() - discriminant.digits()) / 2.0
            - 2.0 * LOG10_2
            - scale.digits();
        let centre = alpha.digits().max(beta.digits()) - scale.digits();
        let dominant = |coefficient: f64| (largest - coefficient + LOG10_2) / 2.0;

        // ξ̄ has the sign of aK, which with the 2a of Ā leaves that of K.
        let flips = [*constant < 0, *a < 0];
        Self {
            centre,
            steady: dominant(leading),
            loss: -leading - factor,
            settled: dominant(least).max(centre - least - factor),
            asymptotes: [0, 1].map(|way| coefficients[way].map(|c| c.is_positive != flips[way])),
        }
    }

    /// A distance in bits past which, on either side, every solution is higher than 10^`digits`.
    pub(super) fn distance_past(&self, digits: f64) -> f64 {
        // The height and that of the centre add up to at most twice the larger.
        let needed = digits.max(self.centre) + LOG10_2 + self.loss;
        (needed.max(self.steady) + MARGIN) * LOG2_10
    }

    /// A distance in bits past which x and y have the signs of their asymptote.
    pub(super) fn settled(&self) -> f64 {
        (self.settled + MARGIN) * LOG2_10
    }

    /// Whether X and Y are positive far out along the positive ξ, as the distance grows or falls.
    pub(super) fn asymptote(&self, growing: bool) -> [bool; 2] {
        self.asymptotes[usize::from(growing)]
    }
}
