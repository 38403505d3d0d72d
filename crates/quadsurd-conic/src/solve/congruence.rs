//! The roots of a quadratic modulo a number, as the largest progressions along which that divides
//! every coefficient.

use std::ops::Range;
use std::sync::Arc;

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits, Ring};

use super::central::Pair;
use super::pieces::{Grid, Parametric, Row, running_sums};
use crate::algebra::{Quadratic, along, discriminant, evaluate};
use crate::error::Error;
use crate::estimate::{admit_descent, admit_grid};

/// The roots at each prime, which the Chinese remainder theorem joins.
pub(crate) struct Roots {
    /// The factors of the modulus. A linear congruence needs none.
    pub(crate) primes: Vec<(Prime, u32)>,
    /// One for each of those, or one in all.
    pub(crate) parts: Vec<Residues>,
}

fn join(parts: &[Residues], limits: &Limits) -> Result<Residues, Error> {
    Ok(parts.iter().try_fold(Residues::all(), |joined, part| joined.intersection(part, limits))?)
}

impl Roots {
    pub(crate) fn new(f: &Quadratic, modulus: &Integer, limits: &Limits) -> Result<Self, Error> {
        let [c, b, a] = f;
        if a.is_divisible(modulus) {
            let (common, inverse, _) = b.clone().extended_gcd(modulus.clone(), Integer::new());
            let root = c.is_divisible(&common).then(|| -Integer::from(c / &common) * inverse);
            let part = Residues::new(Vec::from_iter(root), Integer::from(modulus / &common).abs())?;
            return Ok(Self { primes: Vec::new(), parts: vec![part] });
        }
        let primes = Vec::from_iter(factor(modulus, limits)?);
        let mut parts = Vec::new();
        for (p, exponent) in &primes {
            admit_descent(*exponent, modulus.digits(), limits)?;
            parts.push(roots_at(f, p, *exponent, limits)?);
        }
        Ok(Self { primes, parts })
    }

    /// How many progressions they make.
    pub(crate) fn count(&self) -> Integer {
        self.parts.iter().map(|part| Integer::from(part.values().len())).product()
    }

    /// All of those, written out.
    pub(crate) fn joined(&self, limits: &Limits) -> Result<Residues, Error> {
        if self.count() == 0 {
            return Ok(Residues::new(Vec::new(), 1.into())?);
        }
        join(&self.parts, limits)
    }

    /// The roots on the line (t, 0). Some primes give the rows, and the others the columns.
    pub(super) fn grid(&self, limits: &Limits) -> Result<Grid, Error> {
        let curve = Parametric::polynomial([0, 1, 0].map(Integer::from), Quadratic::default());
        let (count, mut rows) = (self.count(), Vec::<Arc<dyn Row>>::new());
        if count == 0 {
            return Ok(Grid { curve, rows });
        }
        let digits = self.parts.iter().map(|part| part.modulus().digits()).sum();
        let most_rows = admit_grid(&count, digits, limits)?;
        // A prime has two roots or one.
        let mut parts = self.parts.clone();
        parts.sort_by_key(|part| part.values().len() == 1);
        let (of_rows, of_columns) = parts.split_at(most_rows.ilog2() as usize);
        let [offsets, columns] = [join(of_rows, limits)?, join(of_columns, limits)?];
        let multiples = |of: &Residues| Residues::new(vec![Integer::new()], of.modulus().clone());
        let [offsets, columns] = [
            offsets.intersection(&multiples(&columns)?, limits)?,
            columns.intersection(&multiples(&offsets)?, limits)?,
        ];
        let columns = Arc::new(Columns { sums: running_sums(columns.values().iter()), columns });
        for offset in offsets.values() {
            rows.push(Arc::new(Shifted { offset: offset.clone(), columns: columns.clone() }));
        }
        Ok(Grid { curve, rows })
    }
}

struct Columns {
    columns: Residues,
    sums: Vec<Integer>,
}

/// The integers that are `offset` more than one of some residues.
struct Shifted {
    offset: Integer,
    columns: Arc<Columns>,
}

impl Shifted {
    /// The whole periods before `number`, and its column.
    fn place(&self, number: &Integer) -> (Integer, usize) {
        let (laps, column) = number.clone().div_rem_floor(self.len().into());
        (laps, column.to_usize_wrapping())
    }

    /// The sum of those from number 0 up to `end`, which is left out.
    fn sum_below(&self, end: &Integer) -> Integer {
        let (Columns { columns, sums }, (laps, column)) = (&*self.columns, self.place(end));
        let periods = Integer::from(&laps - 1u32) * &laps / 2u32 * self.len() + &laps * column;
        periods * columns.modulus() + laps * &sums[self.len()] + &sums[column] + end * &self.offset
    }
}

impl Row for Shifted {
    fn len(&self) -> usize {
        self.columns.columns.values().len()
    }

    fn end(&self) -> Option<Integer> {
        None
    }

    fn number(&self, t: &Integer) -> Integer {
        let columns = &self.columns.columns;
        let (laps, rest) = Integer::from(t - &self.offset).div_rem_floor(columns.modulus().clone());
        laps * self.len() + columns.values().partition_point(|column| *column < rest)
    }

    fn member(&self, number: &Integer) -> Option<Integer> {
        let (columns, (laps, column)) = (&self.columns.columns, self.place(number));
        Some(laps * columns.modulus() + &columns.values()[column] + &self.offset)
    }

    fn sums(&self, numbers: Range<Integer>) -> Pair {
        [self.sum_below(&numbers.end) - self.sum_below(&numbers.start), Integer::new()]
    }
}

/// The largest progressions along which pᵏ divides every coefficient of `f`.
///
/// Modulo p, a quadratic has one multiple root or up to two simple ones. So they are at most two,
/// and have one modulus.
pub(crate) fn roots_at(
    f: &Quadratic,
    prime: &Prime,
    mut k: u32,
    limits: &Limits,
) -> Result<Residues, Error> {
    let p: &Integer = prime;
    let (mut f, mut start, mut stride) = (f.clone(), Integer::new(), Integer::from(1));
    loop {
        while k > 0 && f.iter().all(|c| c.is_divisible(p)) {
            (f, k) = (f.map(|c| c.div_exact(p)), k - 1);
        }
        if k == 0 {
            return Ok(Residues::new(vec![start], stride)?);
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
        return Ok(Residues::new(roots.collect(), modulus * &stride)?);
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
