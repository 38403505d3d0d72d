//! What a solution must meet besides the equation.

use quadsurd_cf::Surd;
use quadsurd_ring::Integer;
use quadsurd_syntax::Relation;

use crate::algebra::Bivariate;
use crate::point::Point;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    /// How `left` compares with 0. It is primitive, with a first coefficient that is not negative.
    Sign { left: Bivariate, relation: Relation },
    /// gcd(x, y) = 1
    Coprime,
}

/// The integer points with ux + vy + k ≥ 0, as u, v and k.
pub(crate) type HalfPlane = [Integer; 3];

impl Condition {
    pub(crate) fn sign(left: Bivariate, relation: Relation) -> Self {
        if left.leading() < 0 {
            return Self::Sign { left: left.negated().primitive(), relation: relation.reversed() };
        }
        Self::Sign { left: left.primitive(), relation }
    }

    /// How the unknown `which` compares with `bound`.
    pub(crate) fn bound(which: usize, relation: Relation, bound: Integer) -> Self {
        Self::Sign {
            left: Bivariate::unknown(which, 1).plus(&Bivariate::constant(-bound)),
            relation,
        }
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        match self {
            Self::Sign { left, relation } => relation.holds(left.at(&point.x, &point.y).cmp0()),
            Self::Coprime => point.is_coprime(),
        }
    }

    /// Whether it holds of the one unknown at `x`. Of a number that is not real, only ≠ can.
    pub(crate) fn holds_at(&self, x: &Surd) -> bool {
        let Self::Sign { left, relation } = self else { return false };
        let horner = |sum: Surd, c: &Integer| Some(sum.try_mul(x).ok()? + c.clone());
        let Some(value) = left.to_list().iter().rev().try_fold(Surd::default(), horner) else {
            return false;
        };
        match value.partial_cmp(&Surd::default()) {
            Some(order) if x.is_real() || *relation == Relation::Unequal => relation.holds(order),
            _ => *relation == Relation::Unequal,
        }
    }

    /// Whether it holds, if no unknown is in it.
    pub(crate) fn as_constant(&self) -> Option<bool> {
        let is_constant = matches!(self, Self::Sign { left, .. } if left.degree() == 0);
        is_constant.then(|| self.holds(&Point::new(0, 0)))
    }

    /// The same as a half-plane, if it is a linear inequality.
    pub(crate) fn half_plane(&self) -> Option<HalfPlane> {
        let Self::Sign { left, relation } = self else { return None };
        let [u, v, k] = left.to_linear()?;
        match relation {
            Relation::Greater => Some([u, v, k - 1]),
            Relation::AtLeast => Some([u, v, k]),
            Relation::Less => Some([-u, -v, -k - 1]),
            Relation::AtMost => Some([-u, -v, -k]),
            Relation::Unequal => None,
        }
    }
}
