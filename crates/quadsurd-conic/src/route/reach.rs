//! How far the conditions let the solutions go, found from the real curve and with nothing solved.

use quadsurd_cf::Surd;
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::Relation;

use crate::algebra::Bivariate;
use crate::conic::Conic;
use crate::error::Result;
use crate::point::Point;
use crate::read::{Condition, HalfPlane, Problem};
use crate::solve::{Central, Horizon, Restriction};

/// The rounds in which a bound on one unknown passes to the other, as in 0 < x < y < 100.
const ROUNDS: usize = 3;

/// The least and the greatest value of an unknown, as far as each is known.
#[derive(Clone, Default)]
pub(crate) struct Span {
    pub(crate) low: Option<Integer>,
    pub(crate) high: Option<Integer>,
}

impl Span {
    /// The part of it that is no further from 0 than `height`.
    pub(super) fn within(self, height: Option<&Integer>) -> Self {
        let Some(height) = height else { return self };
        let high = self.high.into_iter().chain([height.clone()]).min();
        Self { low: self.low.max(Some(-height.clone())), high }
    }
}

/// One of the four ways to infinity: y has the sign `way`, and x/y tends to (−b + `root`·√Δ)/2a.
#[derive(Clone, Copy)]
struct End {
    way: i32,
    root: i32,
}

impl End {
    const ALL: [Self; 4] = [
        Self { way: 1, root: 1 },
        Self { way: 1, root: -1 },
        Self { way: -1, root: 1 },
        Self { way: -1, root: -1 },
    ];

    /// Whether the curve ends up inside `plane`. Its a is positive.
    fn is_in(self, conic: &Conic, [u, v, k]: &HalfPlane) -> bool {
        if *u == 0 && *v == 0 {
            return *k >= 0;
        }
        let [a, b, ..] = &conic.coefficients;
        let rational = Integer::from(a * v) * 2 - Integer::from(b * u);
        let slope = Surd::new(rational, u.clone() * self.root, conic.discriminant());
        (slope > Surd::default()) == (self.way > 0)
    }

    /// The two ends of the branch that `point` is on.
    fn of_branch(central: &Central, point: &Point) -> [Self; 2] {
        let [a, b, _] = central.form.coefficients();
        let [x, y] = [0, 1]
            .map(|n| Integer::from([&point.x, &point.y][n] * &central.scale) - &central.centre[n]);
        // 2aX + (b ± √Δ)Y keeps its sign along a branch, and tends to ±2√Δ·Y at one of its ends.
        [1, -1].map(|root| {
            let rational = Integer::from(a * &x) * 2 + Integer::from(b * &y);
            let factor = Surd::new(rational, y.clone() * root, central.form.discriminant());
            Self { way: if factor > Surd::default() { root } else { -root }, root }
        })
    }
}

/// A height that the points of the hyperbola `conic` in all of `planes` do not pass, if there is one.
pub(crate) fn reach_on_hyperbola(
    conic: &Conic,
    planes: &[HalfPlane],
    limits: &Limits,
) -> Result<Option<Integer>> {
    let is_open = |end: &End| planes.iter().all(|plane| end.is_in(conic, plane));
    if End::ALL.iter().any(is_open) {
        return Ok(None);
    }
    let Some(central) = Central::new(conic) else { return Ok(Some(Integer::new())) };
    let mut widest = Integer::new();
    for plane in planes {
        let left = Bivariate::linear(plane.clone());
        let cuts = Restriction::new(conic, &left, Relation::AtLeast, limits)?.cuts;
        widest = cuts.into_iter().map(Integer::abs).fold(widest, Ord::max);
    }
    Ok(Some(Horizon::height_past(&central, &widest)))
}

/// Narrows the span of the unknown that `own` multiplies in own·x + other·y + k ≥ 0.
fn narrow(span: &mut Span, [own, other, k]: [&Integer; 3], of_other: &Span) {
    let extreme = if *other > 0 { &of_other.high } else { &of_other.low };
    let rest = match extreme {
        _ if *other == 0 => k.clone(),
        Some(extreme) => Integer::from(other * extreme) + k,
        None => return,
    };
    if *own > 0 {
        span.low = span.low.take().max(Some((-rest).div_ceil(own)));
    } else if *own < 0 {
        span.high = span.high.take().into_iter().chain([(-rest).div_floor(own)]).min();
    }
}

impl Problem {
    pub(crate) fn half_planes(&self) -> Vec<HalfPlane> {
        self.filters().iter().filter_map(Condition::half_plane).collect()
    }

    /// Where the conditions alone keep x and y.
    pub(crate) fn spans(&self) -> [Span; 2] {
        let (planes, [mut x, mut y]) = (self.half_planes(), <[Span; 2]>::default());
        for [u, v, k] in planes.iter().cycle().take(ROUNDS * planes.len()) {
            narrow(&mut x, [u, v, k], &y);
            narrow(&mut y, [v, u, k], &x);
        }
        [x, y]
    }

    /// A height that no wanted solution on `conic` passes, if the conditions or the bound show one.
    pub(crate) fn reach(&self, conic: &Conic, limits: &Limits) -> Result<Option<Integer>> {
        let own = if self.conditions.is_empty() {
            None
        } else {
            self.reach_of_conditions(conic, limits)?
        };
        Ok(own.into_iter().chain(self.bound.clone()).min())
    }

    fn reach_of_conditions(&self, conic: &Conic, limits: &Limits) -> Result<Option<Integer>> {
        let [x, y] = self.spans();
        let is_empty = |Span { low, high }: &Span| high.is_some() && low > high;
        if is_empty(&x) || is_empty(&y) {
            return Ok(Some((-1).into()));
        }
        if let (Some(a), Some(b), Some(c), Some(d)) = (x.low, x.high, y.low, y.high) {
            return Ok([a, b, c, d].map(Integer::abs).into_iter().max());
        }
        if !conic.has_orbits() {
            return Ok(None);
        }
        reach_on_hyperbola(conic, &self.half_planes(), limits)
    }

    /// Whether a solution `point` of the curve `conic` shows that infinitely many are wanted.
    ///
    /// Its orbit goes out to both ends of its branch, where a linear condition holds for good or never.
    /// The gcd divides the constant term, and so repeats along the orbit.
    pub(crate) fn is_endless_from(&self, conic: &Conic, point: &Point) -> bool {
        if self.filters().is_empty() {
            return conic.is_unbounded();
        }
        let is_simple = |condition: &Condition| match condition {
            Condition::Sign { left, .. } => left.degree() == 1,
            Condition::Coprime => conic.coefficients[5] != 0 && condition.holds(point),
        };
        let Some(central) = Central::new(conic).filter(|_| conic.has_orbits()) else {
            return false;
        };
        let planes = self.half_planes();
        let is_open = |end: &End| planes.iter().all(|plane| end.is_in(conic, plane));
        self.conditions.iter().all(is_simple) && End::of_branch(&central, point).iter().any(is_open)
    }
}
