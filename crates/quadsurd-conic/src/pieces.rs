//! A polynomial family, cut into pieces along which its members are in order.
//!
//! The cuts are at the roots of x, y, x ± y, their slopes, and wherever a condition may change. Between two
//! cuts x and y are monotone, the height is the size of the same one, and no sign changes.

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::DivRounding;

use crate::algebra::Bivariate;
use crate::conic::discriminant;
use crate::family::{Family, evaluate};
use crate::point::{Point, Region};

/// Coefficients from degree 0 up.
pub(crate) type Quadratic = [Integer; 3];

/// (x(t), y(t)), of which at least one is not constant.
#[derive(Clone, Debug)]
pub(crate) struct Parametric {
    pub(crate) x: Quadratic,
    pub(crate) y: Quadratic,
}

/// Consecutive values of t.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) first: Integer,
    /// 1 or −1
    pub(crate) direction: i32,
    /// `None` if it has no end.
    pub(crate) count: Option<Integer>,
}

/// F(`start` + `stride`·t)
pub(crate) fn along(f: &Quadratic, start: &Integer, stride: &Integer) -> Quadratic {
    let slope: Integer = Integer::from(&f[2] * start) * 2 + &f[1];
    [evaluate(f, start), slope * stride, Integer::from(stride * stride) * &f[2]]
}

/// The floors of the real roots.
pub(crate) fn root_floors([c, b, a]: &Quadratic) -> Vec<Integer> {
    if *a == 0 {
        return (*b != 0).then(|| (-c.clone()).div_floor(b)).into_iter().collect();
    }
    let discriminant = discriminant(a, b, c);
    if discriminant < 0 {
        return Vec::new();
    }
    let (root, rest) = discriminant.sqrt_rem(Integer::new());
    let (centre, twice) = (-b.clone() * a.clone().signum(), a.clone().abs() * 2u32);
    vec![
        (centre.clone() - &root - u32::from(rest != 0)).div_floor(&twice),
        (centre + root).div_floor(twice),
    ]
}

/// The integer roots. A constant is taken to have none.
pub(crate) fn whole_roots(f: &Quadratic) -> Vec<Integer> {
    let mut roots = root_floors(f);
    roots.retain(|root| evaluate(f, root) == 0);
    roots.dedup();
    roots
}

impl Parametric {
    pub(crate) fn at(&self, t: &Integer) -> Point {
        Point::new(evaluate(&self.x, t), evaluate(&self.y, t))
    }

    /// What is 0 along it, if it is a line.
    pub(crate) fn line(&self) -> Bivariate {
        let ([x0, x1, _], [y0, y1, _]) = (&self.x, &self.y);
        Bivariate::linear([y1.clone(), -x1.clone(), Integer::from(x1 * y0) - y1 * x0])
    }

    /// Pieces that hold each member in `region` and within `bound` once, each in increasing order.
    pub(crate) fn pieces(&self, region: Region, bound: Option<&Integer>) -> Vec<Piece> {
        let mut cuts = Vec::new();
        for ([c, b, a], bound) in [&self.x, &self.y].into_iter().zip([bound; 2]) {
            let ends = bound.into_iter().flat_map(|bound| [c.clone() - bound, c.clone() + bound]);
            cuts.extend(ends.flat_map(|c| root_floors(&[c, b.clone(), a.clone()])));
        }
        let mut pieces = self.pieces_cut_at(cuts);
        pieces.retain(|piece| self.at(&piece.first).is_in(region, bound));
        pieces
    }

    /// Pieces that hold each member once, each in increasing order. Each t in `cuts` is one by itself.
    pub(crate) fn pieces_cut_at(&self, mut cuts: Vec<Integer>) -> Vec<Piece> {
        let (x, y) = (&self.x, &self.y);
        let mut curves = vec![
            x.clone(),
            y.clone(),
            [0, 1, 2].map(|n| (&x[n] + &y[n]).into()),
            [0, 1, 2].map(|n| (&x[n] - &y[n]).into()),
        ];
        curves.extend([x, y].map(|[_, b, a]| [b.clone(), a.clone() * 2, 0.into()]));
        cuts.extend(curves.iter().flat_map(root_floors));
        // A root may be whole, so each floor is a piece by itself.
        let mut starts: Vec<Integer> = cuts.into_iter().flat_map(|t| [t.clone() + 1, t]).collect();
        starts.sort();
        starts.dedup();

        let between = starts.windows(2).map(|ends| {
            let (count, last) = (Integer::from(&ends[1] - &ends[0]), ends[1].clone() - 1);
            match count > 1 && self.at(&last) < self.at(&ends[0]) {
                true => Piece { first: last, direction: -1, count: Some(count) },
                false => Piece { first: ends[0].clone(), direction: 1, count: Some(count) },
            }
        });
        let outer = [(starts[0].clone() - 1, -1), (starts[starts.len() - 1].clone(), 1)];
        let outer = outer.map(|(first, direction)| Piece { first, direction, count: None });
        between.chain(outer).collect()
    }

    /// The family, with t moved so that 0 gives its least member.
    pub(crate) fn family(&self) -> Family {
        let firsts = self.pieces(Region::All, None).into_iter().map(|piece| piece.first);
        let least = firsts.min_by_key(|t| self.at(t)).unwrap_or_default();
        let shifted = |p: &Quadratic| {
            let mut shifted = Vec::from(along(p, &least, &1.into()));
            shifted.truncate(shifted.iter().rposition(|c| *c != 0).unwrap_or(0) + 1);
            shifted
        };
        Family::Polynomial { x: shifted(&self.x), y: shifted(&self.y) }
    }
}
