//! One level of a compact number.

use quadsurd_ring::internal::Ball;
#[cfg(feature = "serde")]
use quadsurd_ring::json::text;
use quadsurd_ring::{Integer, Ring};

/// (`u` + `v`√Δ)/`w`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Factor {
    /// The rational part.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub u: Integer,
    /// The coefficient of √Δ.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub v: Integer,
    /// The denominator.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub w: Integer,
}

impl Factor {
    /// The size of (u + v√Δ)/w in lowest terms, for w > 0.
    pub(crate) fn lowest(u: Integer, v: Integer, w: Integer, discriminant: &Integer) -> Self {
        let factor = Self { u, v, w };
        let larger = if factor.scaled_norm(discriminant) > 0 { &factor.u } else { &factor.v };
        let common = Integer::from(factor.w.gcd_ref(&factor.u)).gcd(&factor.v);
        let signed = if *larger < 0 { -common.clone() } else { common.clone() };
        Self {
            u: factor.u.div_exact(&signed),
            v: factor.v.div_exact(&signed),
            w: factor.w.div_exact(&common),
        }
    }

    /// u² − Δv²
    pub(super) fn scaled_norm(&self, discriminant: &Integer) -> Integer {
        Integer::from(self.u.square_ref()) - Integer::from(self.v.square_ref()) * discriminant
    }

    /// Multiplies the number that `factors` stand for by `other`.
    pub(crate) fn append(factors: &mut [Self], other: &Self, discriminant: &Integer) {
        if let Some(last) = factors.last_mut() {
            let u = Integer::from(&last.v * &other.v) * discriminant + &last.u * &other.u;
            let v = Integer::from(&last.u * &other.v) + &last.v * &other.u;
            *last = Self::lowest(u, v, Integer::from(&last.w * &other.w), discriminant);
        }
    }

    /// Its value, given that of √Δ. A difference is taken through the norm, so nothing cancels.
    pub(crate) fn value(&self, root: &Ball, discriminant: &Integer) -> Option<Ball> {
        let Self { u, v, w } = self;
        if (*u < 0) == (*v < 0) {
            return root.affine(u, v).exact_quotient(&root.embed(w));
        }
        let conjugate = root.affine(u, &v.as_neg());
        root.embed(&self.scaled_norm(discriminant)).exact_quotient(&conjugate.times(&root.embed(w)))
    }
}
