//! Δ ≠ 0: the equation about its centre.
//!
//! With the centre at (α/w, β/w), X = wx − α and Y = wy − β turn it into aX² + bXY + cY² = K. Its
//! solutions are those of that with X ≡ −α and Y ≡ −β (mod w).
//!
//! If K shares a square F² with Δ, all solutions lie on a sublattice of index F. The equation then
//! moves there, and X, Y, K and Δ are those of the sublattice.

use quadsurd_pell::internal::shared_square;
use quadsurd_ring::{Integer, Limits, Ring};

use crate::conic::{Conic, discriminant};
use crate::error::Error;
use crate::point::Point;
use crate::sublattice::Sublattice;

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

    /// A basis of determinant 1 whose first vector has a value prime to `n`. A primitive form
    /// takes a unit at most pairs modulo any prime, so a short one does.
    pub(crate) fn prime_basis(&self, n: &Integer) -> [Pair; 2] {
        let mut pairs = (1i64..)
            .flat_map(|sum| (0..=sum).map(move |y| [Integer::from(sum - y), Integer::from(y)]));
        let is_prime =
            |pair: &Pair| pair[0].clone().gcd(&pair[1]) == 1 && self.at(pair).gcd(n) == 1;
        let first = pairs.find(is_prime).unwrap_or_default();
        let (_, s, t) = first[0].clone().extended_gcd(first[1].clone(), Integer::new());
        [first, [-t, s]]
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
    /// `None` for the whole lattice.
    pub(crate) sublattice: Option<Sublattice>,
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
            sublattice: None,
        })
    }

    /// The same equation, less the squares that K shares with Δ. K is not 0.
    pub(crate) fn descend(self, limits: &Limits) -> Result<Self, Error> {
        let index = shared_square(&self.form.discriminant(), &self.constant, limits)?;
        if index == 1 {
            return Ok(self);
        }
        let square = index.clone().square();
        let sublattice = Sublattice::new(&self.form, index);
        Ok(Self {
            form: Form(self.form.in_basis(&sublattice.basis).0.map(|n| n.div_exact(&square))),
            constant: self.constant.div_exact(&square),
            sublattice: Some(sublattice),
            ..self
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
        let whole = |n: Integer| n.is_divisible(&self.scale).then(|| n.div_exact(&self.scale));
        Some(Point { x: whole(x + &self.centre[0])?, y: whole(y + &self.centre[1])? })
    }
}
