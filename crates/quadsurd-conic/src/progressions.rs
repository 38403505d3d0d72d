//! The roots of a quadratic modulo a number, as progressions.

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::conic::discriminant;
use crate::error::Error;
use crate::estimate::admit_descent;
use crate::family::evaluate;
use crate::pieces::{Quadratic, along};

/// Each root is a candidate class, and these are as many as a hyperbola may have.
const MOST_ROOTS: u64 = (1 << 20) - 1;

/// The residues modulo `period` at which `f` is 0 modulo the powers of its primes in `modulus`.
/// The values of `f` modulo `modulus` have that period.
pub(crate) fn roots_modulo(
    f: &Quadratic,
    modulus: &Integer,
    period: &Integer,
    limits: &Limits,
) -> Result<Vec<Integer>, Error> {
    let mut roots = Residues::all();
    for (p, exponent) in factor(period, limits)? {
        let (power, (_, depth)) =
            (Integer::clone(&p).pow(exponent), modulus.clone().remove_factor(&p));
        admit_descent(depth, modulus.digits(), limits)?;
        let mut values = Vec::new();
        for progression in progressions(f, &p, depth, limits)? {
            let copies = Integer::from(&power / progression.modulus()) * roots.values().len();
            if copies > MOST_ROOTS {
                return Err(quadsurd_pell::Error::TooManyClasses(MOST_ROOTS).into());
            }
            values.extend_from_slice(progression.refined(&power, limits)?.values());
        }
        roots = roots.intersection(&Residues::new(values, power)?, limits)?;
    }
    Ok(roots.values().to_vec())
}

/// The largest progressions along which `modulus` divides every coefficient. They are disjoint.
///
/// That is a condition at each prime, so they are the products of the largest at each.
/// `admit` is told how many they will be.
pub(crate) fn all_progressions(
    f: &Quadratic,
    modulus: &Integer,
    admit: fn(f64, f64, &Limits) -> Result<(), quadsurd_ring::Error>,
    limits: &Limits,
) -> Result<Vec<Residues>, Error> {
    if f[2].is_divisible(modulus) {
        return linear_progression(f, modulus);
    }
    let mut local = Vec::new();
    for (p, exponent) in factor(modulus, limits)? {
        admit_descent(exponent, modulus.digits(), limits)?;
        local.push(progressions(f, &p, exponent, limits)?);
    }
    if local.iter().any(Vec::is_empty) {
        return Ok(Vec::new());
    }
    let digits = f.iter().map(Ring::digits).sum::<f64>() + modulus.digits();
    admit(local.iter().map(|list| list.len() as f64).product(), digits, limits)?;
    let mut joined = vec![Residues::all()];
    for list in &local {
        let pairs = joined.iter().flat_map(|a| list.iter().map(|b| a.intersection(b, limits)));
        joined = pairs.collect::<Result<_, _>>()?;
    }
    Ok(joined)
}

/// The one progression or none, if `f` is linear modulo `modulus`. It needs no factors.
fn linear_progression([c, b, _]: &Quadratic, modulus: &Integer) -> Result<Vec<Residues>, Error> {
    let (common, inverse, _) = b.clone().extended_gcd(modulus.clone(), Integer::new());
    if !c.is_divisible(&common) {
        return Ok(Vec::new());
    }
    let root = -Integer::from(c / &common) * inverse;
    Ok(vec![Residues::new(vec![root], Integer::from(modulus / &common).abs())?])
}

/// The largest progressions along which pᵏ divides every coefficient. There are at most two.
pub(crate) fn progressions(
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
        for root in roots_modulo_prime(&f, prime, limits)? {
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
fn roots_modulo_prime(
    f: &Quadratic,
    prime: &Prime,
    limits: &Limits,
) -> Result<Vec<Integer>, Error> {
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
