//! Δ = 0: a parabola or parallel lines.
//!
//! The quadratic part is g·u² for a primitive u = αx + βy. With v = γx + δy and αδ − βγ = 1, the
//! equation is F(u) + e′v = 0. Its families are the progressions u = u₀ + mt along which every
//! coefficient of F is a multiple of e′. That is a condition at each prime of e′, so the largest
//! progressions are products of the largest at each prime, and they are disjoint.

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::conic::{Conic, discriminant};
use crate::error::Error;
use crate::estimate::{admit_descent, admit_families};
use crate::family::evaluate;
use crate::lines::line;
use crate::pieces::{Parametric, Quadratic, along, root_floors};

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

/// The integer roots, where the leading coefficient is not 0.
fn whole_roots(f: &Quadratic) -> Vec<Integer> {
    let mut roots = root_floors(f);
    roots.retain(|root| evaluate(f, root) == 0);
    roots.dedup();
    roots
}

/// The largest progressions along which pᵏ divides every coefficient. There are at most two.
fn progressions(
    f: &Quadratic,
    prime: &Prime,
    k: u32,
    limits: &Limits,
) -> Result<Vec<Residues>, Error> {
    let p: &Integer = prime;
    let (mut found, mut pending) =
        (Vec::new(), vec![(f.clone(), k, Integer::new(), Integer::from(1))]);
    while let Some((mut f, mut k, start, stride)) = pending.pop() {
        while k > 0 && f.iter().all(|c| c.is_divisible(p)) {
            (f, k) = (f.map(|c| c.div_exact(p)), k - 1);
        }
        if k == 0 {
            found.push(Residues::new(vec![start], stride)?);
            continue;
        }
        for root in roots_modulo(&f, prime, limits)? {
            if along(&f, &root, &1.into())[1].is_divisible(p) {
                pending.push((along(&f, &root, p), k, root * &stride + &start, stride.clone() * p));
            } else {
                let modulus = p.clone().pow(k);
                let start = lifted(&f, root, &modulus) * &stride + &start;
                found.push(Residues::new(vec![start], modulus * &stride)?);
            }
        }
    }
    Ok(found)
}

/// The root modulo `modulus` above a simple one, by Newton's method.
fn lifted(f: &Quadratic, mut root: Integer, modulus: &Integer) -> Integer {
    loop {
        let [value, slope, _] = along(f, &root, &1.into());
        if value.is_divisible(modulus) {
            return root;
        }
        root = (root - value * slope.invert(modulus).unwrap_or_default()).rem_euc(modulus);
    }
}

/// The roots modulo `prime` of a quadratic that is not 0 there.
fn roots_modulo(f: &Quadratic, prime: &Prime, limits: &Limits) -> Result<Vec<Integer>, Error> {
    let p: &Integer = prime;
    if *p == 2 {
        let both = [0, 1].map(Integer::from);
        return Ok(both.into_iter().filter(|u| evaluate(f, u).is_even()).collect());
    }
    let [c, b, a] = f.each_ref().map(|c| c.clone().rem_euc(p));
    let over = |above: Integer, below: Integer| {
        below.invert(p).ok().map(|inverse| (above * inverse).rem_euc(p))
    };
    if a == 0 {
        return Ok(over(-c, b).into_iter().collect());
    }
    let roots = prime.square_roots(&discriminant(&a, &b, &c), 1, limits)?;
    Ok(roots.values().iter().filter_map(|root| over(root.clone() - &b, a.clone() * 2)).collect())
}
