//! Δ = 0: a parabola or parallel lines.
//!
//! The quadratic part is g·u² for a primitive u = αx + βy. With v = γx + δy and αδ − βγ = 1, the
//! equation is F(u) + e′v = 0. Its families are the progressions u = u₀ + mt along which every
//! coefficient of F is a multiple of e′. That is a condition at each prime of e′, so the largest
//! progressions are products of the largest at each prime, and they are disjoint.

use quadsurd_factor::{Residues, factor};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::{admit_descent, admit_families};
use crate::lines::line;
use crate::pieces::{Parametric, Quadratic, along, whole_roots};
use crate::progressions::progressions;

/// |e′|, which is all that is factored. The determinant is g·e′².
pub(crate) fn modulus(conic: &Conic) -> Integer {
    let [a, _, c, ..] = &conic.coefficients;
    let g = Integer::from(a.gcd_ref(c));
    if g == 0 { g } else { (conic.determinant() / g).abs().sqrt() }
}

pub(crate) fn solve(conic: &Conic, limits: &Limits) -> Result<Vec<Parametric>, Error> {
    let [a, b, c, d, e, f] = &conic.coefficients;
    let g = Integer::from(a.gcd_ref(c));
    if g == 0 {
        return Ok(line(d, e, f).into_iter().collect());
    }
    let (alpha, beta) = (
        Integer::from(a / &g).sqrt(),
        Integer::from(c / &g).sqrt() * if *b < 0 { -1i32 } else { 1 },
    );
    let (_, delta, minus_gamma) = alpha.clone().extended_gcd(beta.clone(), Integer::new());
    // x = δu − βv and y = −γu + αv.
    let of_u: Quadratic = [f.clone(), Integer::from(d * &delta) + e * &minus_gamma, g];
    let of_v = Integer::from(e * &alpha) - d * &beta;
    if of_v == 0 {
        return Ok(whole_roots(&of_u)
            .iter()
            .filter_map(|u| line(&alpha, &beta, &u.as_neg()))
            .collect());
    }

    let mut local = Vec::new();
    for (p, exponent) in factor(&of_v, limits)? {
        admit_descent(exponent, of_v.digits(), limits)?;
        local.push(progressions(&of_u, &p, exponent, limits)?);
    }
    let digits = of_u.iter().map(Ring::digits).sum::<f64>() + of_v.digits();
    admit_families(local.iter().map(|list| list.len() as f64).product(), digits, limits)?;
    let mut joined = vec![Residues::all()];
    for list in &local {
        let pairs = joined.iter().flat_map(|a| list.iter().map(|b| a.intersection(b, limits)));
        joined = pairs.collect::<Result<_, _>>()?;
    }
    let family = |progression: &Residues| {
        let u = [progression.values()[0].clone(), progression.modulus().clone(), Integer::new()];
        let v = along(&of_u, &u[0], &u[1]).map(|c| -c.div_exact(&of_v));
        let mix = |of_u: &Integer, of_v: &Integer| {
            [0, 1, 2].map(|n| Integer::from(of_u * &u[n]) + of_v * &v[n])
        };
        Parametric { x: mix(&delta, &beta.as_neg()), y: mix(&minus_gamma, &alpha) }
    };
    Ok(joined.iter().map(family).collect())
}
