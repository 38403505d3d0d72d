//! Δ < 0: finitely many solutions, found from square roots and not by a scan.
//!
//! The form takes the value m at a primitive pair just when it is equivalent to some (m, z, ·) with
//! z² ≡ Δ (mod 4m). Each class has one reduced form, so reducing both decides that and finds the pair.

use std::mem::swap;

use quadsurd_pell::internal::{Ideal, Ideals};
use quadsurd_ring::rug::ops::{DivRounding, NegAssign};
use quadsurd_ring::{Integer, Limits};

use crate::central::{Central, Form, Pair, combine};
use crate::error::Error;
use crate::finite::gather;
use crate::point::Point;

/// Gauss's reduction of a positive form, with the same steps done to the columns `basis`.
fn reduce<const N: usize>(Form([a, b, c]): &mut Form, [first, second]: &mut [[Integer; N]; 2]) {
    loop {
        if b.cmp_abs(a).is_ge() && b != a {
            // b moves into (−a, a].
            let shift = Integer::from(&*a - &*b).div_floor(Integer::from(&*a * 2));
            *b += &shift * &*a;
            *c += &shift * &*b;
            *b += &shift * &*a;
            second.iter_mut().zip(&*first).for_each(|(second, first)| *second += &shift * first);
        }
        if a < c || a == c && *b >= 0 {
            return;
        }
        swap(a, c);
        b.neg_assign();
        swap(first, second);
        second.iter_mut().for_each(Integer::neg_assign);
    }
}

fn bits(n: &Integer) -> usize {
    n.significant_digits::<bool>()
}

/// A form equivalent to (m, z, ·) that is nearly reduced, and the bottom row of its basis.
///
/// At (x, y) the value is (r² − Δy²)/4m with r = 2mx + zy. So Euclid's algorithm on 2m and z, until r
/// and y√|Δ| are level, does most of the reduction, and its steps can be read off the leading words.
fn shortened(discriminant: &Integer, m: &Integer, z: &Integer) -> (Form, [[Integer; 1]; 2]) {
    let (mut r, mut y): (Pair, Pair) = ([Integer::from(m * 2), z.clone()], [0.into(), 1.into()]);
    let (level, mut turned) = (bits(&r[0]) / 2 + bits(discriminant) / 4, false);
    while bits(&r[1]) > level + 8 {
        let shift = bits(&r[0]).max(bits(&r[1])).saturating_sub(63);
        let [mut above, mut below] =
            r.each_ref().map(|n| Integer::from(n >> shift).abs().to_i64_wrapping());
        let (mut rows, floor) =
            ([[1i64, 0], [0, 1]], 1 << level.saturating_sub(shift).clamp(shift.min(32), 62));
        while below > floor {
            let quotient = above / below;
            (above, below, turned) = (below, above % below, !turned);
            rows = [rows[1], [0, 1].map(|n| rows[0][n] - quotient * rows[1][n])];
        }
        if rows[0] == [1, 0] {
            // The next quotient is too long for a word.
            let quotient = Integer::from(&r[0] / &r[1]);
            for [first, second] in [&mut r, &mut y] {
                *first -= &quotient * &*second;
                swap(first, second);
            }
            turned = !turned;
            continue;
        }
        [r, y] = [r, y]
            .map(|[first, second]| rows.map(|[p, q]| Integer::from(&first * p) + &second * q));
        for n in 0..2 {
            if r[n] < 0 {
                r[n].neg_assign();
                y[n].neg_assign();
                turned = !turned;
            }
        }
    }
    if turned {
        r[1].neg_assign();
        y[1].neg_assign();
    }
    let twice = Integer::from(m * 2);
    let product = |i: usize, j: usize| {
        (Integer::from(&r[i] * &r[j]) - Integer::from(&y[i] * &y[j]) * discriminant)
            .div_exact(&twice)
    };
    (Form([product(0, 0) >> 1, product(0, 1), product(1, 1) >> 1]), y.map(|y| [y]))
}

/// For K > 0.
pub(crate) fn points(central: &Central, limits: &Limits) -> Result<Vec<Point>, Error> {
    let (mut reduced, discriminant) = (central.form.clone(), central.form.discriminant());
    let mut basis: [Pair; 2] = [[1.into(), 0.into()], [0.into(), 1.into()]];
    reduce(&mut reduced, &mut basis);
    // Only x² + y² and x² + xy + y² have more rotations than ±1.
    let turns = if discriminant == -3 {
        3
    } else if discriminant == -4 {
        2
    } else {
        1
    };

    let solve = |Ideal { f, a, b }: &Ideal, points: &mut Vec<Point>| {
        let (mut form, mut row) = shortened(&discriminant, a, b);
        reduce(&mut form, &mut row);
        let [[first], [second]] = row;
        let mut pair = [second * f, -first * f];
        for _ in 0..if form == reduced { turns } else { 0 } {
            let image = combine(&basis, &pair);
            points.extend(
                [image.clone().map(|n| -n), image]
                    .into_iter()
                    .filter_map(|image| central.point(image)),
            );
            let [x, y] = pair;
            pair = [-y.clone(), x + y * &reduced.0[1]];
        }
    };
    let ideals = Ideals::new(&discriminant, &central.constant, limits)?;
    gather(ideals.batch_count(), limits, |n| {
        let mut points = Vec::new();
        ideals.batch(n, limits)?.iter().for_each(|ideal| solve(ideal, &mut points));
        Ok(points)
    })
}
