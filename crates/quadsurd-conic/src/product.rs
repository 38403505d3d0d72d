//! Δ a positive square: the form is a product of two linear ones, which take divisors of K as values.

use quadsurd_factor::factor;
use quadsurd_ring::{Integer, Limits};
use rayon::prelude::*;

use crate::central::{Central, Form, Pair};
use crate::error::Error;
use crate::estimate::admit_divisors;
use crate::lines::line;
use crate::pieces::Parametric;
use crate::point::Point;

/// The divisors that one thread takes at a time.
const BATCH: usize = 256;

/// The coefficients of X and Y in the two factors.
fn factors(form: &Form) -> [Pair; 2] {
    let [a, b, c] = &form.0;
    if *a == 0 {
        return [[0.into(), 1.into()], [b.clone(), c.clone()]];
    }
    // 4a·form = (2aX + (b + s)Y)·(2aX + (b − s)Y), with a > 0, and both primitive parts multiply to it.
    let root = form.discriminant().sqrt();
    [b.clone() + &root, b.clone() - root].map(|of_y| {
        let of_x = Integer::from(a * 2);
        let common = of_x.clone().gcd(&of_y);
        [of_x / &common, of_y / common]
    })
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

/// For any other K.
pub(crate) fn points(central: &Central, limits: &Limits) -> Result<Vec<Point>, Error> {
    let primes = factor(&central.constant, limits)?;
    admit_divisors(
        primes.values().map(|&exponent| f64::from(exponent + 1)).product(),
        &central.constant,
        limits,
    )?;
    let mut divisors = vec![Integer::from(1), Integer::from(-1)];
    for (p, exponent) in primes {
        let before = divisors.len();
        for n in 0..before * exponent as usize {
            divisors.push(Integer::from(&divisors[n] * &*p));
        }
    }
    let [[p, q], [r, s]] = &factors(&central.form);
    let determinant = Integer::from(p * s) - q * r;
    let solution = |first: Integer| {
        let second = Integer::from(central.constant.div_exact_ref(&first));
        let scaled = [Integer::from(s * &first) - q * &second, p * second - r * first];
        let is_whole = scaled.iter().all(|n| n.is_divisible(&determinant));
        central.point(is_whole.then(|| scaled.map(|n| n.div_exact(&determinant)))?)
    };
    Ok(divisors.into_par_iter().with_min_len(BATCH).filter_map(solution).collect())
}
