//! A family of solutions, with one member for each integer t.

#[cfg(feature = "serde")]
mod json;
mod recurrence;

use std::iter;

use quadsurd_chebyshev::internal as chebyshev;
use quadsurd_ring::{Integer, Limits};

use crate::algebra::{evaluate, whole_roots};
use crate::error::Result;
use crate::point::Point;
pub(crate) use recurrence::digits_of_step;
pub use recurrence::{ClosedForm, Recurrence};

/// Solutions that one formula gives. The member for t = 0 has the least height.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// One solution.
    Point(Point),
    /// (x(t), y(t))
    #[non_exhaustive]
    Polynomial {
        /// Up to three coefficients, from degree 0 up.
        x: Vec<Integer>,
        /// The same.
        y: Vec<Integer>,
    },
    /// A seed, moved t times by (x, y) → (px + qy + k, rx + sy + l).
    #[non_exhaustive]
    Orbit {
        /// The member for t = 0.
        seed: Point,
        /// [[p, q, k], [r, s, l]], with ps − qr = 1.
        step: [[Integer; 3]; 2],
    },
}

/// `point`, moved once by `step`.
pub(crate) fn stepped(step: &[[Integer; 3]; 2], point: &Point) -> Point {
    let [x, y] = step.each_ref().map(|[p, q, k]| Integer::from(p * &point.x) + q * &point.y + k);
    Point { x, y }
}

impl Family {
    /// The member for `t`. An orbit takes O(log t) products.
    pub fn member(&self, t: impl Into<Integer>, limits: &Limits) -> Result<Point> {
        let t = t.into();
        let (seed, step) = match self {
            Self::Point(point) => return Ok(point.clone()),
            Self::Polynomial { x, y } => return Ok(Point::new(evaluate(x, &t), evaluate(y, &t))),
            Self::Orbit { seed, step } => (seed, step),
        };
        // Scaled by 2 − p − s and less the fixed point, each coordinate follows the recurrence of the trace.
        let Recurrence { trace, constant_x, constant_y } = Recurrence::of_step(step);
        let (scale, fixed, next) =
            (2 - trace.clone(), [constant_x, constant_y], stepped(step, seed));
        let seeds = [(&seed.x, &next.x, 0), (&seed.y, &next.y, 1)].map(|(first, second, n)| {
            let [first, second] =
                [first, second].map(|value| Integer::from(value * &scale) - &fixed[n]);
            let second = if t < 0 { Integer::from(&first * &trace) - second } else { second };
            (first, second)
        });
        let mut terms =
            chebyshev::Recurrence { trace, odd: false }.terms(&t.as_abs(), &seeds, limits)?;
        let [x, y] = [0, 1].map(|n| (std::mem::take(&mut terms[n]) + &fixed[n]).div_exact(&scale));
        Ok(Point { x, y })
    }

    /// Whether `point` is a member. An orbit is walked, so the point is short.
    pub(crate) fn contains(&self, point: &Point) -> bool {
        match self {
            Self::Point(only) => only == point,
            Self::Polynomial { x, y } => {
                let (f, value) = if x.len() > 1 { (x, &point.x) } else { (y, &point.y) };
                let mut excess = [0, 1, 2].map(|n| f.get(n).cloned().unwrap_or_default());
                excess[0] -= value;
                let is_at = |t: &Integer| evaluate(x, t) == point.x && evaluate(y, t) == point.y;
                whole_roots(&excess).iter().any(is_at)
            }
            Self::Orbit { seed, step } => {
                // Whichever of the two is behind reaches the other before it is higher than both.
                let reaches = |from: &Point, to: &Point| {
                    let walk = iter::successors(Some(from.clone()), |at| Some(stepped(step, at)));
                    walk.take_while(|at| at <= point).any(|at| at == *to)
                };
                reaches(seed, point) || reaches(point, seed)
            }
        }
    }

    /// The member for t = 0, which takes no arithmetic.
    pub(crate) fn least(&self) -> Point {
        match self {
            Self::Point(point) | Self::Orbit { seed: point, .. } => point.clone(),
            Self::Polynomial { x, y } => Point::new(&x[0], &y[0]),
        }
    }
}
