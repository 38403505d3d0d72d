//! Δ a positive square: the form is a product of two linear ones, which take divisors of K as values.

use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_factor::factor;
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use crate::central::{Central, Pair};
use crate::error::Error;
use crate::estimate::{admit_divisors, admit_numbers, admit_set};
use crate::finite::Gathering;
use crate::lines::line;
use crate::pieces::Parametric;
use crate::point::Point;

/// The divisors that one thread takes at a time.
const BATCH: usize = 1024;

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
pub(crate) fn lines(central: &Central) -> Vec<Parametric> {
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

/// Two short lists whose products are the divisors of `n`, of both signs.
fn divisor_lists(n: &Integer, limits: &Limits) -> Result<[Vec<Integer>; 2], Error> {
    let primes = factor(n, limits)?;
    let count: f64 = primes.values().map(|&exponent| f64::from(exponent + 1)).product();
    admit_divisors(2.0 * count, n.digits(), limits)?;
    let mut lists = [vec![Integer::from(1), Integer::from(-1)], vec![Integer::from(1)]];
    for (p, exponent) in primes {
        let shorter = usize::from(lists[1].len() < lists[0].len());
        let list = &mut lists[shorter];
        let added = list.len() * exponent as usize;
        admit_numbers(added as f64, n.digits(), limits)?;
        for place in 0..added {
            list.push(Integer::from(&list[place] * &*p));
        }
    }
    Ok(lists)
}

/// For any other K.
pub(crate) fn points(central: &Central, limits: &Limits) -> Result<Vec<Point>, Error> {
    let [rows, columns] = divisor_lists(&central.constant, limits)?;
    let count = rows.len() * columns.len();
    let [[p, q], [r, s]] = &factors(&central.form);
    let determinant = Integer::from(p * s) - q * r;
    if *determinant.as_abs() == 1 && central.scale == 1 {
        // Every divisor gives a solution, so the size of the set is known already.
        admit_set(count as f64, central.constant.digits() / 2.0, limits)?;
    }
    let solution = |number: usize| {
        let first = Integer::from(&rows[number / columns.len()] * &columns[number % columns.len()]);
        let second = Integer::from(central.constant.div_exact_ref(&first));
        let scaled = [Integer::from(s * &first) - q * &second, p * second - r * first];
        let is_whole = scaled.iter().all(|n| n.is_divisible(&determinant));
        central.point(is_whole.then(|| scaled.map(|n| n.div_exact(&determinant)))?)
    };
    let (found, batches) = (Gathering::new(limits), count.div_ceil(BATCH));
    let done = AtomicU64::new(0);
    (0..batches).into_par_iter().try_for_each(|batch| {
        limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), batches as u64)?;
        found.add((batch * BATCH..count.min((batch + 1) * BATCH)).filter_map(solution).collect())
    })?;
    Ok(found.into_points())
}
