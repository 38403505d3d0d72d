//! Δ a positive square: the form is a product of two linear ones, which take divisors of K as values.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_factor::internal::{Divisors, Row};
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use super::central::{Central, Pair};
use super::gathering::Gathering;
use super::pieces::{Grid, Parametric, line};
use super::solved::Source;
use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::DIVISOR;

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

/// The two branches, on which the factors are t and K/t, or their negatives, for a t > 0.
fn branches(central: &Central) -> [Parametric; 2] {
    let [[p, q], [r, s]] = factors(&central.form);
    let determinant = (Integer::from(&p * &s) - &q * &r).abs();
    let [of_first, of_second] = [central.lift([s, -r]), central.lift([-q, p])];
    [1, -1].map(|sign| {
        let [x, y] = [0, 1].map(|n| {
            let lowest = Integer::from(&of_second[n] * &central.constant) * sign;
            [lowest, Integer::from(&central.centre[n] * &determinant), of_first[n].clone() * sign]
        });
        Parametric { x, y, z: Some(Integer::from(&determinant * &central.scale)) }
    })
}

/// For any other K.
pub(super) fn solve(conic: &Conic, central: &Central, limits: &Limits) -> Result<Source, Error> {
    let (branches, divisors) = (branches(central), Divisors::new(&central.constant, limits)?);
    let Divisors { multipliers, columns } = &divisors;
    let count = multipliers.len() * columns.len();
    // Whether a point is whole depends only on t and K/t modulo z, and so on its row.
    if count > FEW_DIVISORS
        && let Some(rows) = branches[0].z.as_ref().and_then(|z| divisors.rows(z))
    {
        let mut grids = branches.clone().map(|curve| Grid { curve, rows: Vec::new() });
        for row in rows.map(Arc::<Row>::new) {
            let first = row.member(&Integer::ZERO).unwrap_or_default();
            for grid in grids.iter_mut().filter(|grid| grid.curve.whole_point(&first).is_some()) {
                grid.rows.push(row.clone());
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
        let mut points = Vec::new();
        for t in columns.iter().map(|column| Integer::from(column * multiplier)) {
            points.extend(branches.iter().filter_map(|branch| branch.whole_point(&t)));
        }
        found.add(points)
    })?;
    Source::checked(conic, found.into_points())
}
