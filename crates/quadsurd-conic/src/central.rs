//! Δ ≠ 0: the equation about its centre.
//!
//! With the centre at (α/w, β/w), X = wx − α and Y = wy − β turn it into aX² + bXY + cY² = K. Its
//! solutions are those of that with X ≡ −α and Y ≡ −β (mod w).

use quadsurd_ring::{Integer, Ring};

use crate::conic::{Conic, discriminant};
use crate::point::Point;

/// A pair of integers, or a column of a matrix.
pub(crate) type Pair = [Integer; 2];

/// aX² + bXY + cY²
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Form(pub(crate) [Integer; 3]);

impl Form {
    pub(crate) fn discriminant(&self) -> Integer {
        let [a, b, c] = &self.0;
        discriminant(a, b, c)
    }

    pub(crate) fn at(&self, [x, y]: &Pair) -> Integer {
        let [a, b, c] = &self.0;
        (Integer::from(a * x) + b * y) * x + Integer::from(c * y) * y
    }

    /// The form in the coordinates whose unit vectors are `basis`.
    pub(crate) fn in_basis(&self, basis: &[Pair; 2]) -> Self {
        let (first, second) = (self.at(&basis[0]), self.at(&basis[1]));
        let middle = self.at(&combine(basis, &[1.into(), 1.into()])) - &first - &second;
        Self([first, middle, second])
    }
}

/// x times the first column, plus y times the second.
pub(crate) fn combine<R: Ring>([first, second]: &[[R; 2]; 2], [x, y]: &[R; 2]) -> [R; 2] {
    [0, 1].map(|n| first[n].times(x).plus_product(&second[n], y))
}

#[derive(Clone, Debug)]
pub(crate) struct Central {
    /// Primitive.
    pub(crate) form: Form,
    /// K
    pub(crate) constant: Integer,
    /// α and β
    pub(crate) centre: Pair,
    /// w
    pub(crate) scale: Integer,
}

impl Central {
    /// `None` if K is no integer, so that there is no solution.
    pub(crate) fn new(conic: &Conic) -> Option<Self> {
        let ([a, b, c, d, e, _], discriminant) = (&conic.coefficients, conic.discriminant());
        let centre: Pair = [Integer::from(c * d) * 2 - b * e, Integer::from(a * e) * 2 - b * d];
        let common =
            discriminant.clone().gcd(&centre[0]).gcd(&centre[1]) * discriminant.clone().signum();
        let (scale, content) = (Integer::from(&discriminant / &common), a.clone().gcd(b).gcd(c));
        // The left side is determinant/Δ at the centre.
        let (constant, rest) =
            (-conic.determinant() * &scale * &scale).div_rem(discriminant * &content);
        let form = Form([a, b, c].map(|c| Integer::from(c / &content)));
        (rest == 0).then(|| Self {
            form,
            constant,
            centre: centre.map(|n| n.div_exact(&common)),
            scale,
        })
    }

    /// The solution that (X, Y) stands for, if it meets the congruences.
    pub(crate) fn point(&self, [x, y]: Pair) -> Option<Point> {
        let whole = |n: Integer| n.is_divisible(&self.scale).then(|| n.div_exact(&self.scale));
        Some(Point { x: whole(x + &self.centre[0])?, y: whole(y + &self.centre[1])? })
    }
}
