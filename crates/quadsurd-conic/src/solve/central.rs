//! Δ ≠ 0: the equation about its centre.
//!
//! With the centre at (α/w, β/w), X = wx − α and Y = wy − β turn it into aX² + bXY + cY² = K. Its
//! solutions are those of that with X ≡ −α and Y ≡ −β (mod w).
//!
//! If K shares a square F² with Δ, all solutions lie on a sublattice of index F. The equation then
//! moves there, and X, Y, K and Δ are those of the sublattice.

use quadsurd_form::{Descent, Form, Matrix};
use quadsurd_pell::internal::combine;
use quadsurd_ring::{Integer, Limits};

use super::sublattice::Sublattice;
use crate::conic::Conic;
use crate::error::Result;
use crate::point::Point;

/// A pair of integers, or a column of a matrix.
pub(crate) type Pair = [Integer; 2];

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
    /// `None` for the whole lattice.
    pub(crate) sublattice: Option<Sublattice>,
}

/// The equation on the whole lattice, and on the one that it is solved on.
#[derive(Clone, Debug)]
pub(crate) struct Centres {
    pub(crate) whole: Central,
    /// It lacks the squares that K shares with Δ.
    pub(crate) own: Central,
}

impl Centres {
    pub(crate) fn new(whole: Central, limits: &Limits) -> Result<Self> {
        let mut own = whole.clone();
        if whole.constant != 0
            && let Some(Descent { index, basis, form, .. }) =
                whole.form.descend(&whole.constant, limits)?
        {
            let Matrix { a: p, b: q, c: r, d: s } = basis;
            own.form = form;
            own.constant.div_exact_mut(&index.clone().square());
            own.sublattice = Some(Sublattice { basis: [[p, r], [q, s]], index });
        }
        Ok(Self { whole, own })
    }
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
        let [a, b, c] = [a, b, c].map(|c| Integer::from(c / &content));
        let form = Form::new(a, b, c).ok()?;
        (rest == 0).then(|| Self {
            form,
            constant,
            centre: centre.map(|n| n.div_exact(&common)),
            scale,
            sublattice: None,
        })
    }

    /// F
    pub(crate) fn index(&self) -> &Integer {
        self.sublattice.as_ref().map_or(Integer::ONE, |sublattice| &sublattice.index)
    }

    /// `pair` in the coordinates of the whole lattice.
    pub(crate) fn lift(&self, pair: Pair) -> Pair {
        match &self.sublattice {
            Some(sublattice) => combine(&sublattice.basis, &pair),
            None => pair,
        }
    }

    /// The solution that (X, Y) stands for, if it meets the congruences.
    pub(crate) fn point(&self, pair: Pair) -> Option<Point> {
        let [x, y] = self.lift(pair);
        quotient([x + &self.centre[0], y + &self.centre[1]], &self.scale)
    }
}

/// `pair` over `divisor`, if that is whole.
pub(super) fn quotient([x, y]: Pair, divisor: &Integer) -> Option<Point> {
    if *divisor == 1 {
        return Some(Point { x, y });
    }
    let whole = |n: Integer| n.is_divisible(divisor).then(|| n.div_exact(divisor));
    Some(Point { x: whole(x)?, y: whole(y)? })
}
