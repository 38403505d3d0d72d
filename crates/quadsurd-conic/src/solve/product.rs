//! Δ a positive square: the form is a product of two linear ones, which take divisors of K as values.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_factor::internal::Divisors;
use quadsurd_form::Form;
use quadsurd_pell::internal::combine;
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use super::central::{Central, Pair, quotient};
use super::gathering::Gathering;
use super::pieces::{Grid, Parametric, line};
use super::solved::Source;
use crate::conic::Conic;
use crate::error::Result;
use crate::estimate::DIVISOR;
use crate::point::Point;

/// Up to this many positive divisors are tried one by one, and so many by each thread at a time.
const FEW_DIVISORS: usize = 1 << 11;

/// The coefficients of X and Y in the two factors.
pub(crate) fn factors(form: &Form) -> [Pair; 2] {
    let [a, b, c] = form.coefficients();
    if *a == 0 {
        return [[0.into(), 1.into()], [b.clone(), c.clone()]];
    }
    // 4a·form = (2aX + (b + s)Y)·(2aX + (b − s)Y), and the primitive parts multiply to ± the form.
    let root = form.discriminant().sqrt();
    let [first, second] = [b.clone() + &root, b.clone() - root].map(|of_y| {
        let of_x = Integer::from(a * 2);
        let common = of_x.clone().gcd(&of_y);
        [of_x / &common, of_y / common]
    });
    [if *a < 0 { first.map(|n| -n) } else { first }, second]
}

/// For K = 0.
pub(super) fn lines(central: &Central) -> Vec<Parametric> {
    let Central { centre, scale, .. } = central;
    let through_centre = |[p, q]: &Pair| {
        line(
            &Integer::from(p * scale),
            &Integer::from(q * scale),
            &-(Integer::from(p * &centre[0]) + q * &centre[1]),
        )
    };
    factors(&central.form).iter().filter_map(through_centre).collect()
}

/// The solution whose factors are t and K/t: z times it is the `shift`, plus those times the `weights`.
/// The other branch has the negatives of the factors.
struct Branches<'a> {
    weights: [Pair; 2],
    shift: Pair,
    z: Integer,
    constant: &'a Integer,
}

impl<'a> Branches<'a> {
    fn new(central: &'a Central) -> Self {
        let [[p, q], [r, s]] = factors(&central.form);
        let determinant = (Integer::from(&p * &s) - &q * &r).abs();
        let weights = [central.lift([s, -r]), central.lift([-q, p])];
        let shift = central.centre.clone().map(|n| n * &determinant);
        Self { weights, shift, z: determinant * &central.scale, constant: &central.constant }
    }

    /// The point of each at the divisor `t`, if that is whole.
    fn points(&self, t: Integer) -> [Option<Point>; 2] {
        let other = Integer::from(self.constant.div_exact_ref(&t));
        let ([x, y], [of_x, of_y]) = (combine(&self.weights, &[t, other]), &self.shift);
        let opposite = [Integer::from(of_x - &x), Integer::from(of_y - &y)];
        [[x + of_x, y + of_y], opposite].map(|pair| quotient(pair, &self.z))
    }

    /// Each of them, for t > 0.
    fn curves(&self) -> [Parametric; 2] {
        let [first, second] = &self.weights;
        [1, -1].map(|sign| {
            let lowest = |n: usize| Integer::from(&second[n] * self.constant) * sign;
            let [x, y] =
                [0, 1].map(|n| [lowest(n), self.shift[n].clone(), first[n].clone() * sign]);
            Parametric { x, y, z: Some(self.z.clone()) }
        })
    }
}

/// For any other K.
pub(super) fn solve(conic: &Conic, central: &Central, limits: &Limits) -> Result<Source> {
    let (branches, divisors) = (Branches::new(central), Divisors::new(&central.constant, limits)?);
    let Divisors { multipliers, columns } = &divisors;
    let count = multipliers.len() * columns.len();
    // Whether a point is whole depends only on t and K/t modulo z, and so on its row.
    if count > FEW_DIVISORS
        && let Some(rows) = divisors.rows(&branches.z)
    {
        let mut grids = branches.curves().map(|curve| Grid { curve, rows: Vec::new() });
        for row in rows.map(Arc::new) {
            let firsts = branches.points(row.member(&Integer::ZERO).unwrap_or_default());
            for (grid, first) in grids.iter_mut().zip(firsts) {
                grid.rows.extend(first.map(|_| row.clone()));
            }
        }
        return Ok(Source::Grids(Vec::from(grids).into()));
    }

    DIVISOR.admit(2.0 * count as f64, central.constant.digits(), limits)?;
    let (found, done) = (Gathering::new(limits), AtomicU64::new(0));
    let rows = multipliers.par_iter().with_min_len(FEW_DIVISORS.div_ceil(columns.len()));
    rows.try_for_each(|multiplier| {
        limits.report(
            Stage::Solving,
            done.fetch_add(1, Ordering::Relaxed),
            multipliers.len() as u64,
        )?;
        let divisors = columns.iter().map(|column| Integer::from(column * multiplier));
        found.add(divisors.flat_map(|t| branches.points(t)).flatten().collect())
    })?;
    Source::checked(conic, found.into_points())
}
