//! The height past which the solutions of a hyperbola repeat their order with every step.
//!
//! Take aX² + bXY + cY² = K on the whole lattice. Let Q be the largest of |a|, |b| and |c|, N = Q|K|,
//! and C the largest of |α|, |β| and w. Call a point *far* if |X| and |Y| are at least 16N(C + 1).
//!
//! 1. Y√Δ = ξ − ξ̄ for the algebraic integer ξ = aX + (b + √Δ)Y/2 of norm aK, and X is alike. So for
//!    either coordinate Z of a far solution, |Z|√Δ = θ − θ̄, where θ > 0 is the larger conjugate and
//!    |θθ̄| ≤ N. A step outwards multiplies every θ by the same unit.
//! 2. Two θ that differ do so by at least θ/2N, for the smaller θ: their difference has a norm of at
//!    least 1, and a conjugate below 2N/θ. The two |Z| then differ the same way, by more than 2C and
//!    more than |Z|/8N. Equal θ give equal |Z|.
//! 3. So the order of two far solutions follows from their θ and their signs, and a step of both
//!    keeps it. Balls can tell equal |Z| from unequal ones, however long they are.
//! 4. x or y turns back only where |X| or |Y| is at most 2√N. So both are monotone along a far arc,
//!    and keep their signs.
//! 5. By the equation, the smaller of |X| and |Y| is at least 1/4Q of the larger, once the larger is
//!    at least √2|K|. So a point is far if its height times w is above 64QN(C + 1) + C.
//!
//! The horizon is four times that height. Then the θ of a member within it is below that of any far
//! one beyond, so the first members beyond it, one from each ray, all come before any second member.

use quadsurd_ring::Integer;

use crate::solve::central::Central;

#[derive(Clone, Default)]
pub(crate) struct Horizon {
    pub(crate) height: Integer,
    /// 8N
    pub(crate) gap: Integer,
}

fn largest<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    numbers.into_iter().map(|n| n.clone().abs()).max().unwrap_or_default()
}

impl Horizon {
    /// From the equation on the `whole` lattice.
    fn of_lattice(whole: &Central) -> Self {
        let q = largest(whole.form.coefficients());
        let n = whole.constant.clone().abs() * &q;
        let c = largest(whole.centre.iter().chain([&whole.scale]));
        let far = Integer::from(&q * &n) * 64u32 * (c.clone() + 1u32) + c;
        Self { height: (far / &whole.scale + 1u32) * 4u32, gap: n * 8u32 }
    }

    /// The same, for orbits that are listed on the lattice of `own`.
    pub(crate) fn new(whole: &Central, own: &Central) -> Self {
        let mut horizon = Self::of_lattice(whole);
        // Rays start at distance 0, which must be within it. Up to a bit from there, the
        // coordinates on a sublattice are at most its 4Q|K|.
        if let Some(sublattice) = &own.sublattice {
            let inner = largest(own.form.coefficients()) * &*own.constant.as_abs() * 4u32;
            let lifted = inner * largest(sublattice.basis.as_flattened()) * 2u32;
            horizon.height = horizon.height.max(lifted + largest(&own.centre));
        }
        horizon
    }

    /// One for both of two curves that differ only in K.
    pub(crate) fn with(self, other: Self) -> Self {
        Self { height: self.height.max(other.height), gap: self.gap.max(other.gap) }
    }

    /// A height past which every real point is far, and has |x| above `width` + 1.
    pub(crate) fn height_past(whole: &Central, width: &Integer) -> Integer {
        let centre = largest(&whole.centre) + 1u32;
        let wide = (width.clone() + &centre + 1u32) * largest(whole.form.coefficients()) * 4u32;
        Self::of_lattice(whole).height.max(wide + centre)
    }
}
