//! The equation.

use std::cmp::Ordering;

use quadsurd_ring::internal::{Fingerprint, is_checked};
use quadsurd_ring::{Integer, Ring};
use quadsurd_syntax::Name;

use crate::algebra::discriminant;
use crate::error::{Error, Result};
use crate::point::Point;

/// ax² + bxy + cy² + dx + ey + f = 0, with no common factor and a positive first coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conic {
    pub(crate) coefficients: [Integer; 6],
    pub(crate) names: [Name; 2],
}

/// What an equation describes in the real plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Curve {
    /// It has no real point.
    Empty,
    /// It has one.
    Point,
    /// One line, which may be a double one.
    Line,
    /// Two parallel lines.
    ParallelLines,
    /// Two lines that cross.
    CrossingLines,
    /// An ellipse or a circle.
    Ellipse,
    /// A parabola.
    Parabola,
    /// A hyperbola.
    Hyperbola,
}

impl Conic {
    /// From a, b, c, d, e and f, which may not all be 0. The unknowns are x and y.
    pub fn new(coefficients: [impl Into<Integer>; 6]) -> Result<Self> {
        let coefficients: [Integer; 6] = coefficients.map(Into::into);
        let first = coefficients.iter().find(|c| **c != 0).ok_or(Error::Identity)?;
        let common = coefficients.iter().fold(Integer::new(), |common, c| common.gcd(c))
            * first.clone().signum();
        Ok(Self {
            coefficients: coefficients.map(|c| c.div_exact(&common)),
            names: ['x'.into(), 'y'.into()],
        })
    }

    /// a, b, c, d, e and f.
    pub fn coefficients(&self) -> &[Integer; 6] {
        &self.coefficients
    }

    /// The names that x and y were typed as, such as `n` or `x_1`.
    pub fn names(&self) -> [&str; 2] {
        self.names.each_ref().map(Name::as_str)
    }

    /// The letters of those names. If only subscripts tell the two apart, they are x and y.
    pub fn unknowns(&self) -> [char; 2] {
        let [x, y] = self.names.each_ref().map(Name::letter);
        if x == y { ['x', 'y'] } else { [x, y] }
    }

    /// Δ, that of the quadratic part.
    pub(crate) fn discriminant(&self) -> Integer {
        let [a, b, c, ..] = &self.coefficients;
        discriminant(a, b, c)
    }

    /// ae² − bde + cd² + Δf, which is 0 just when the left side factors over ℂ.
    pub(crate) fn determinant(&self) -> Integer {
        let [a, b, c, d, e, f] = &self.coefficients;
        (Integer::from(a * e) - b * d) * e + Integer::from(c * d) * d + self.discriminant() * f
    }

    /// The kind of curve.
    pub fn curve(&self) -> Curve {
        let [a, _, c, d, e, f] = &self.coefficients;
        match (self.discriminant().cmp0(), self.determinant().cmp0()) {
            (Ordering::Greater, Ordering::Equal) => Curve::CrossingLines,
            (Ordering::Greater, _) => Curve::Hyperbola,
            (Ordering::Less, Ordering::Equal) => Curve::Point,
            (Ordering::Less, Ordering::Greater) => Curve::Ellipse,
            (Ordering::Less, Ordering::Less) => Curve::Empty,
            (_, Ordering::Equal) if *a == 0 && *c == 0 => {
                if *d == 0 && *e == 0 {
                    Curve::Empty
                } else {
                    Curve::Line
                }
            }
            (_, Ordering::Equal) => {
                match (Integer::from(d * d) + e * e).cmp(&(Integer::from(a + c) * f * 4)) {
                    Ordering::Less => Curve::Empty,
                    Ordering::Equal => Curve::Line,
                    Ordering::Greater => Curve::ParallelLines,
                }
            }
            _ => Curve::Parabola,
        }
    }

    fn left_side<R: Ring>([a, b, c, d, e, f]: [&R; 6], x: &R, y: &R) -> R {
        let of_x = d.clone().plus_product(a, x).plus_product(b, y);
        f.clone().plus_product(&of_x, x).plus_product(&e.clone().plus_product(c, y), y)
    }

    /// The left side at `point`.
    pub(crate) fn at(&self, point: &Point) -> Integer {
        Self::left_side(self.coefficients.each_ref(), &point.x, &point.y)
    }

    /// Whether `point` is a solution.
    pub fn contains(&self, point: &Point) -> bool {
        self.at(point).is_zero()
    }

    /// The same, with a long point taken modulo a prime.
    pub(crate) fn seems_to_contain(&self, point: &Point) -> bool {
        if !is_checked(point.larger()) {
            return self.contains(point);
        }
        let images = self.coefficients.each_ref().map(Fingerprint::from);
        Self::left_side(images.each_ref(), &(&point.x).into(), &(&point.y).into()).is_zero()
    }

    /// Substitutes a solution that is about to be given out.
    pub(crate) fn check(&self, point: Point) -> Result<Point> {
        let holds = self.seems_to_contain(&point);
        if holds { Ok(point) } else { Err(quadsurd_ring::Error::CheckFailed.into()) }
    }

    /// The digits of the longest coefficient.
    pub(crate) fn digits(&self) -> f64 {
        self.coefficients.iter().map(Ring::digits).fold(0.0, f64::max)
    }

    /// Whether one solution means infinitely many. Otherwise there are finitely many, or none.
    ///
    /// It is so for parabolas, for lines of rational slope, and for hyperbolas whose asymptotes
    /// have irrational slopes. Nothing is solved to tell.
    pub fn is_unbounded(&self) -> bool {
        let discriminant = self.discriminant();
        discriminant == 0
            || discriminant > 0 && discriminant.is_perfect_square() == (self.determinant() == 0)
    }

    /// Whether it is a hyperbola with irrational asymptotes, on which a unit moves the solutions.
    pub(crate) fn has_orbits(&self) -> bool {
        let discriminant = self.discriminant();
        discriminant > 0 && !discriminant.is_perfect_square() && self.determinant() != 0
    }

    /// The least modulus up to `most` under which the equation has no solution, if there is one.
    /// It is a prime power, and finding it takes up to `most`³ steps.
    pub fn obstruction(&self, most: u16) -> Option<u16> {
        let is_prime_power = |m: &u16| {
            (2..=*m).find(|p| m.is_multiple_of(*p)).is_some_and(|p| p.pow(m.ilog(p)) == *m)
        };
        (2..=most).filter(is_prime_power).find(|&m| {
            let [a, b, c, d, e, f] =
                self.coefficients.each_ref().map(|n| u64::from(n.mod_u(m.into())));
            let m = u64::from(m);
            // Consecutive pairs differ in both parts, so a solution turns up early whatever the shape.
            let mut pairs = (0..m).flat_map(|shift| (0..m).map(move |x| (x, x + shift)));
            !pairs.any(|(x, y)| ((a * x + b * y + d) * x + (c * y + e) * y + f).is_multiple_of(m))
        })
    }
}
