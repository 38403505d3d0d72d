//! A curve with a parameter, cut into pieces along which its points are in order.
//!
//! The cuts are at the roots of x, y, x ± y, their slopes, and wherever a condition may change. Between two
//! cuts x and y are monotone, the height is the size of the same one, and no sign changes.

use std::sync::Arc;

use quadsurd_factor::internal::{Moments, Row};
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Rational};

use super::central::Pair;
use super::family::Family;
use crate::algebra::{Bivariate, Quadratic, along, evaluate, root_floors};
use crate::point::Point;

/// (x(t), y(t)), of which at least one is not constant.
#[derive(Clone, Debug)]
pub(crate) struct Parametric {
    pub(crate) x: Quadratic,
    pub(crate) y: Quadratic,
    /// If there is a z, both are divided by zt, and the curve is only where that is positive.
    pub(crate) z: Option<Integer>,
}

/// Consecutive values of t.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) first: Integer,
    pub(crate) is_forward: bool,
    /// `None` if it has no end.
    pub(crate) count: Option<Integer>,
}

/// The solutions on a curve where few values of t give one: those of disjoint rows.
pub(crate) struct Grid {
    pub(crate) curve: Parametric,
    pub(crate) rows: Vec<Arc<Row>>,
}

impl Parametric {
    pub(super) fn polynomial(x: Quadratic, y: Quadratic) -> Self {
        Self { x, y, z: None }
    }

    /// The point at `t`, rounded down if it is not whole.
    pub(crate) fn at(&self, t: &Integer) -> Point {
        let [x, y] = self.numerators(t);
        let Some(z) = &self.z else { return Point { x, y } };
        let below = Integer::from(z * t);
        Point { x: x.div_floor(&below), y: y.div_floor(below) }
    }

    /// The sums of x and of y over whole points, for a line or a curve with a z.
    pub(crate) fn sums(&self, Moments { count, sum, reciprocals }: &Moments) -> Pair {
        [&self.x, &self.y].map(|[c, b, a]| match &self.z {
            Some(z) => {
                (Rational::from(c * reciprocals).into_numer_denom().0 + b * count + a * sum) / z
            }
            None => Integer::from(c * count) + b * sum,
        })
    }

    /// Whether x and y have one common factor above 1 all along a `row` of divisors.
    pub(crate) fn has_common_factor(&self, row: &Row) -> bool {
        let (Some(z), Some([least, most])) = (&self.z, row.bounds()) else { return false };
        // zx is c/t + b + at, and each of those terms has a fixed divisor.
        let fixed =
            |[c, b, a]: &Quadratic| Integer::from(c / &most).gcd(b).gcd(&(a * least.clone()));
        !z.is_divisible(&fixed(&self.x).gcd(&fixed(&self.y)))
    }

    /// A positive multiple of the point at `t`.
    pub(crate) fn numerators(&self, t: &Integer) -> Pair {
        [evaluate(&self.x, t), evaluate(&self.y, t)]
    }

    /// The same with −t for t.
    pub(crate) fn mirrored(&self) -> Self {
        let mirror = |[c, b, a]: &Quadratic| [c.clone(), -b.clone(), a.clone()];
        Self { x: mirror(&self.x), y: mirror(&self.y), z: self.z.clone().map(|z| -z) }
    }

    /// A polynomial in t that has the sign of `left` along it.
    pub(crate) fn restrict(&self, left: &Bivariate) -> Vec<Integer> {
        let below = match &self.z {
            Some(z) => Bivariate::term([1, 0], z.clone()),
            None => Bivariate::constant(1),
        };
        left.substituted(&Bivariate::in_x(&self.x), &Bivariate::in_x(&self.y), &below).to_list()
    }

    /// What is 0 along it, if it is a line.
    pub(crate) fn line(&self) -> Bivariate {
        let ([x0, x1, _], [y0, y1, _]) = (&self.x, &self.y);
        Bivariate::linear([y1.clone(), -x1.clone(), Integer::from(x1 * y0) - y1 * x0])
    }

    /// Positive multiples of the slopes of x and y.
    fn slopes(&self) -> [Quadratic; 2] {
        [&self.x, &self.y].map(|[c, b, a]| match &self.z {
            Some(z) => [-Integer::from(c * z), Integer::new(), Integer::from(a * z)],
            None => [b.clone(), Integer::from(a * 2), Integer::new()],
        })
    }

    /// Pieces that hold each t once, each in increasing order of its points. Each of `cuts` is one by itself.
    pub(crate) fn pieces(&self, mut cuts: Vec<Integer>) -> Vec<Piece> {
        let (x, y, slopes) = (&self.x, &self.y, self.slopes());
        let sum = [0, 1, 2].map(|n| Integer::from(&x[n] + &y[n]));
        let difference = [0, 1, 2].map(|n| Integer::from(&x[n] - &y[n]));
        cuts.extend([x, y, &sum, &difference].into_iter().chain(&slopes).flat_map(root_floors));
        cuts.extend(self.z.is_some().then(Integer::new));
        // A root may be whole, so each floor is a piece by itself.
        let mut starts: Vec<Integer> = cuts.into_iter().flat_map(|t| [t.clone() + 1, t]).collect();
        starts.sort();
        starts.dedup();

        let falls_at = |t: &Integer| {
            let ([x, y], [of_x, of_y]) =
                (self.numerators(t), slopes.each_ref().map(|f| evaluate(f, t)));
            let of_height =
                if x.cmp_abs(&y).is_ge() { x.signum() * &of_x } else { y.signum() * &of_y };
            of_height.cmp0().then(of_x.cmp0()).then(of_y.cmp0()).is_lt()
        };
        let between = starts.windows(2).map(|ends| {
            let count = Integer::from(&ends[1] - &ends[0]);
            let is_forward = count == 1 || !falls_at(&ends[0]);
            let first = if is_forward { ends[0].clone() } else { ends[1].clone() - 1 };
            Piece { first, is_forward, count: Some(count) }
        });
        let outer = [(starts[0].clone() - 1, false), (starts[starts.len() - 1].clone(), true)];
        let outer = outer.map(|(first, is_forward)| Piece { first, is_forward, count: None });
        between.chain(outer).collect()
    }

    /// The family of a polynomial, with t moved so that 0 gives its least member.
    pub(super) fn family(&self) -> Family {
        let firsts = self.pieces(Vec::new()).into_iter().map(|piece| piece.first);
        let least = firsts.min_by_key(|t| self.at(t)).unwrap_or_default();
        let shifted = |p: &Quadratic| {
            let mut shifted = Vec::from(along(p, &least, &1.into()));
            shifted.truncate(shifted.iter().rposition(|c| *c != 0).unwrap_or(0) + 1);
            shifted
        };
        Family::Polynomial { x: shifted(&self.x), y: shifted(&self.y) }
    }
}

/// The integer points of dx + ey + f = 0, if there are any. With d = e = 0 there are taken to be none.
pub(super) fn line(d: &Integer, e: &Integer, f: &Integer) -> Option<Parametric> {
    let (common, x, y) = d.clone().extended_gcd(e.clone(), Integer::new());
    if common == 0 || !f.is_divisible(&common) {
        return None;
    }
    let times = -Integer::from(f / &common);
    // x grows with t, or else y does.
    let forward = if *e < 0 || *e == 0 && *d > 0 { -common } else { common };
    Some(Parametric::polynomial(
        [x * &times, Integer::from(e / &forward), 0.into()],
        [y * times, -Integer::from(d / &forward), 0.into()],
    ))
}
