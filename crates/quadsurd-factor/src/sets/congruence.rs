//! The roots of a quadratic modulo a number, as the largest progressions along which that divides
//! every coefficient.

use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Magnitude, Ring};

use super::quadratic::{Quadratic, along, discriminant, evaluate};
use super::row::{Columns, Row, admit_rows};
use crate::{Error, Prime, Residues, factor};

/// The roots at each prime, which the Chinese remainder theorem joins.
pub struct Roots {
    /// The factors of the modulus. A linear congruence needs none.
    pub primes: Vec<(Prime, u32)>,
    /// One for each of those, or one in all.
    pub parts: Vec<Residues>,
}

fn join(parts: &[Residues], limits: &Limits) -> Result<Residues, Error> {
    parts.iter().try_fold(Residues::all(), |joined, part| joined.intersection(part, limits))
}

impl Roots {
    /// Those of `f` ≡ 0. Costs factoring `modulus`, unless `f` is linear under it.
    pub fn new(f: &Quadratic, modulus: &Integer, limits: &Limits) -> Result<Self, Error> {
        let [c, b, a] = f;
        if a.is_divisible(modulus) {
            let (common, inverse, _) = b.clone().extended_gcd(modulus.clone(), Integer::new());
            let root = c.is_divisible(&common).then(|| -Integer::from(c / &common) * inverse);
            let part = Residues::new(Vec::from_iter(root), Integer::from(modulus / &common).abs())?;
            return Ok(Self { primes: Vec::new(), parts: vec![part] });
        }
        let primes = Vec::from_iter(factor(modulus, limits)?);
        let parts = primes.iter().map(|(p, exponent)| roots_at(f, p, *exponent, limits));
        let parts = parts.collect::<Result<_, _>>()?;
        Ok(Self { primes, parts })
    }

    /// How many progressions they make.
    pub fn count(&self) -> Integer {
        self.parts.iter().map(|part| Integer::from(part.values().len())).product()
    }

    /// All of those, written out.
    pub fn joined(&self, limits: &Limits) -> Result<Residues, Error> {
        if self.count() == 0 {
            return Residues::new(Vec::new(), 1.into());
        }
        join(&self.parts, limits)
    }

    /// All the integers in them. Some primes give the rows, and the others the columns.
    pub fn rows(&self, limits: &Limits) -> Result<Vec<Row>, Error> {
        let count = self.count();
        if count == 0 {
            return Ok(Vec::new());
        }
        let digits = self.parts.iter().map(|part| part.modulus().digits()).sum();
        let most_rows = admit_rows(&count, digits, limits)?;
        // A prime has two roots or one.
        let mut parts = self.parts.clone();
        parts.sort_by_key(|part| part.values().len() == 1);
        let (of_rows, of_columns) = parts.split_at(most_rows.ilog2() as usize);
        let [labels, columns] = [join(of_rows, limits)?, join(of_columns, limits)?];
        let multiples = |of: &Residues| Residues::new(vec![Integer::new()], of.modulus().clone());
        let [labels, columns] = [
            labels.intersection(&multiples(&columns)?, limits)?,
            columns.intersection(&multiples(&labels)?, limits)?,
        ];
        let columns = Columns::of_residues(columns.values().into(), columns.modulus().clone());
        let row = |label: &Integer| Row { label: label.clone(), columns: columns.clone() };
        Ok(labels.values().iter().map(row).collect())
    }
}

/// The largest progressions along which pᵏ divides every coefficient of `f`.
///
/// Modulo p, a quadratic has one multiple root or up to two simple ones. So they are at most two,
/// and have one modulus.
pub fn roots_at(
    f: &Quadratic,
    prime: &Prime,
    mut k: u32,
    limits: &Limits,
) -> Result<Residues, Error> {
    let p: &Integer = prime;
    let digits = f64::from(k) * p.digits();
    limits.admit_work(Magnitude::new(f64::from(k) * (1e3 + digits)), "use a lower power")?;
    let (mut f, mut start, mut stride) = (f.clone(), Integer::new(), Integer::from(1));
    loop {
        while k > 0 && f.iter().all(|c| c.is_divisible(p)) {
            (f, k) = (f.map(|c| c.div_exact(p)), k - 1);
        }
        if k == 0 {
            return Residues::new(vec![start], stride);
        }
        let roots = roots_modulo_prime(&f, prime, limits)?;
        if let [root] = &roots[..]
            && along(&f, root, Integer::ONE)[1].is_divisible(p)
        {
            f = along(&f, root, p);
            start += root * &stride;
            stride *= p;
            continue;
        }
        let modulus = p.clone().pow(k);
        let roots = roots.into_iter().map(|root| lifted(&f, root, &modulus) * &stride + &start);
        return Residues::new(roots.collect(), modulus * &stride);
    }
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
