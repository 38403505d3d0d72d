//! A family of solutions, with one member for each integer t.

use std::fmt;

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_ring::{Integer, Limits};

use crate::error::Error;
use crate::point::Point;
use crate::text::write_sum;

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

pub(crate) fn evaluate(coefficients: &[Integer], t: &Integer) -> Integer {
    coefficients.iter().rev().fold(Integer::new(), |sum, c| sum * t + c)
}

impl Family {
    /// The member for `t`. An orbit takes O(log t) products.
    pub fn member(&self, t: impl Into<Integer>, limits: &Limits) -> Result<Point, Error> {
        let t = t.into();
        let (seed, [[p, q, k], [r, s, l]]) = match self {
            Self::Point(point) => return Ok(point.clone()),
            Self::Polynomial { x, y } => return Ok(Point::new(evaluate(x, &t), evaluate(y, &t))),
            Self::Orbit { seed, step } => (seed, step),
        };
        // Scaled by 2 − p − s and less the fixed point, each coordinate follows the recurrence of the trace.
        let (trace, one) = (Integer::from(p + s), Integer::from(1));
        let scale = 2 - trace.clone();
        let fixed = [(one.clone() - s) * k + q * l, (one - p) * l + r * k];
        let next = [
            Integer::from(p * &seed.x) + q * &seed.y + k,
            Integer::from(r * &seed.x) + s * &seed.y + l,
        ];
        let seeds = [(&seed.x, 0), (&seed.y, 1)].map(|(first, n)| {
            let [first, second] =
                [first, &next[n]].map(|value| Integer::from(value * &scale) - &fixed[n]);
            let second = if t < 0 { Integer::from(&first * &trace) - second } else { second };
            (first, second)
        });
        let mut terms = Recurrence { trace, odd: false }.terms(&t.as_abs(), &seeds, limits)?;
        let [x, y] = [0, 1].map(|n| (std::mem::take(&mut terms[n]) + &fixed[n]).div_exact(&scale));
        Ok(Point { x, y })
    }

    /// The member for t = 0, which takes no arithmetic.
    pub(crate) fn least(&self) -> Point {
        match self {
            Self::Point(point) | Self::Orbit { seed: point, .. } => point.clone(),
            Self::Polynomial { x, y } => Point::new(&x[0], &y[0]),
        }
    }

    /// Writes what [`display_named`](Self::display_named) shows, with `digits` writing the size of
    /// each integer, in another base for instance.
    pub fn write(
        &self,
        to: &mut dyn fmt::Write,
        [first, second]: [&str; 2],
        digits: &dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
    ) -> fmt::Result {
        let pair = |to: &mut dyn fmt::Write, sums: [Vec<(&Integer, String)>; 2]| {
            for (opening, sum) in ["(", ", "].into_iter().zip(sums) {
                to.write_str(opening)?;
                write_sum(to, sum, digits)?;
            }
            to.write_str(")")
        };
        let constants = |to: &mut dyn fmt::Write, Point { x, y }: &Point| {
            pair(to, [x, y].map(|n| vec![(n, String::new())]))
        };
        write!(to, "({first}, {second}) = ")?;
        match self {
            Self::Point(point) => constants(to, point),
            Self::Polynomial { x, y } => {
                let t = ["t", "k", "u"]
                    .into_iter()
                    .find(|t| ![first, second].contains(t))
                    .unwrap_or("t");
                let powers = || [String::new(), t.into(), format!("{t}^2")];
                pair(
                    to,
                    [x, y].map(|coefficients| coefficients.iter().zip(powers()).rev().collect()),
                )?;
                write!(to, " for every integer {t}")
            }
            Self::Orbit { seed, step } => {
                constants(to, seed)?;
                write!(to, ", then ({first}, {second}) <-> ")?;
                pair(
                    to,
                    step.each_ref().map(|row| {
                        row.iter().zip([first.into(), second.into(), String::new()]).collect()
                    }),
                )
            }
        }
    }

    /// As a formula in the letters `unknowns`. An orbit's step may be taken either way.
    pub fn display(&self, unknowns: [char; 2]) -> impl fmt::Display {
        let [x, y] = unknowns.map(String::from);
        fmt::from_fn(move |f| write!(f, "{}", self.display_named([&x, &y])))
    }

    /// The same in any `names`, such as those of [`Conic::names`](crate::Conic::names).
    pub fn display_named(&self, names: [&str; 2]) -> impl fmt::Display {
        fmt::from_fn(move |f| self.write(f, names, &|to, n| write!(to, "{n}")))
    }
}
