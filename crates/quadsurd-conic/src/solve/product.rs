//! Δ a positive square: the form is a product of two linear ones, which take divisors of K as values.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_factor::factor;
use quadsurd_form::Form;
use quadsurd_ring::rug::ops::{DivRounding, RemRounding};
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use super::central::{Central, Pair, combine};
use super::gathering::Gathering;
use super::pieces::{Grid, Parametric, Row, line, running_sums};
use super::solved::Source;
use crate::conic::Conic;
use crate::error::Error;
use crate::estimate::{admit_divisors, admit_grid, admit_numbers};
use crate::point::Point;

/// Up to this many positive divisors are tried one by one.
const FEW_DIVISORS: usize = 1 << 11;
/// More are kept as a grid, if that has this many of them in a row on average.
const ROW_LENGTH: usize = 16;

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

/// One branch of the curve, on which the factors are t and K/t, or their negatives, for a t > 0.
struct Branch {
    /// z times the point is t times the first of these, plus K/t times the second, plus the `shift`.
    weights: [Pair; 2],
    shift: Pair,
    z: Integer,
    constant: Integer,
}

impl Branch {
    fn both(central: &Central) -> [Self; 2] {
        let [[p, q], [r, s]] = factors(&central.form);
        let determinant = Integer::from(&p * &s) - &q * &r;
        let weights = [central.lift([s, -r]), central.lift([-q, p])];
        [1, -1].map(|sign| Self {
            weights: weights.clone().map(|pair| pair.map(|n| n * sign)),
            shift: central.centre.clone().map(|n| n * &*determinant.as_abs()),
            z: determinant.clone().abs() * &central.scale,
            constant: central.constant.clone(),
        })
    }

    /// The sum of `count` points, from the sums of their t and of their K/t, if it is whole.
    fn sum(&self, factors: &Pair, count: usize) -> Option<Pair> {
        let mut sum = combine(&self.weights, factors);
        for (own, shift) in sum.iter_mut().zip(&self.shift) {
            *own += shift * count;
            if self.z != 1 {
                own.is_divisible(&self.z).then(|| own.div_exact_mut(&self.z))?;
            }
        }
        Some(sum)
    }

    /// The solution at the divisor `t`, if it gives one.
    fn point(&self, t: Integer) -> Option<Point> {
        let other = Integer::from(self.constant.div_exact_ref(&t));
        self.sum(&[t, other], 1).map(|[x, y]| Point { x, y })
    }

    fn curve(&self) -> Parametric {
        let Self { weights: [first, second], shift, z, constant } = self;
        let [x, y] =
            [0, 1].map(|n| [&second[n] * constant.clone(), shift[n].clone(), first[n].clone()]);
        Parametric { x, y, z: Some(z.clone()) }
    }
}

/// Divisors of a part of K in increasing order, with the running sums of them and of their cofactors.
struct Columns {
    divisors: Vec<Integer>,
    sums: [Vec<Integer>; 2],
}

/// The t that are `multiplier` times one of some divisors.
struct Multiples {
    multiplier: Integer,
    /// K over the multiplier and over the part that the columns divide.
    cofactor: Integer,
    columns: Arc<Columns>,
    branch: Arc<Branch>,
}

impl Row for Multiples {
    fn len(&self) -> usize {
        self.columns.divisors.len()
    }

    fn end(&self) -> Option<Integer> {
        Some(self.member(&(self.len() - 1).into())? + 1)
    }

    fn number(&self, t: &Integer) -> Integer {
        let least = t.clone().div_ceil(&self.multiplier);
        self.columns.divisors.partition_point(|divisor| *divisor < least).into()
    }

    fn member(&self, number: &Integer) -> Option<Integer> {
        Some(Integer::from(self.columns.divisors.get(number.to_usize()?)? * &self.multiplier))
    }

    fn sums(&self, numbers: Range<Integer>) -> Pair {
        let [start, end] = [numbers.start, numbers.end].map(|n| n.to_usize_wrapping());
        let [of_t, of_other] =
            self.columns.sums.each_ref().map(|sums| sums[end].clone() - &sums[start]);
        let factors = [of_t * &self.multiplier, of_other * &self.cofactor];
        self.branch.sum(&factors, end - start).expect("each point of a row is whole")
    }
}

/// Two lists whose products are the positive divisors of `n`. The second is in increasing order.
fn divisor_lists(n: &Integer, limits: &Limits) -> Result<[Vec<Integer>; 2], Error> {
    let mut primes = Vec::from_iter(factor(n, limits)?);
    primes.sort_by_key(|(_, exponent)| *exponent);
    let count = primes.iter().map(|(_, exponent)| Integer::from(exponent + 1)).product();
    let most_rows = admit_grid(&count, n.digits(), limits)?;
    let (mut rows, mut columns) = (vec![Integer::from(1)], vec![Integer::from(1)]);
    for (p, exponent) in primes {
        let has_room = rows.len() * (exponent as usize + 1) <= most_rows;
        let list = if has_room { &mut rows } else { &mut columns };
        let added = list.len() * exponent as usize;
        admit_numbers(added as f64, n.digits(), limits)?;
        for place in 0..added {
            list.push(Integer::from(&list[place] * &*p));
        }
    }
    columns.sort_unstable();
    Ok([rows, columns])
}

/// For any other K.
pub(super) fn solve(conic: &Conic, central: &Central, limits: &Limits) -> Result<Source, Error> {
    let (branches, [rows, columns]) =
        (Branch::both(central), divisor_lists(&central.constant, limits)?);
    if rows.len() * columns.len() > FEW_DIVISORS {
        let groups = grouped(&columns, &branches[0].z);
        if groups.len() * ROW_LENGTH <= columns.len() {
            let rest = central.constant.clone().div_exact(&columns[columns.len() - 1]);
            return Ok(Source::Grids(
                Vec::from(branches.map(|each| grid(each, &rows, &rest, &groups))).into(),
            ));
        }
    }
    admit_divisors(2.0 * (rows.len() * columns.len()) as f64, central.constant.digits(), limits)?;
    let (found, done) = (Gathering::new(limits), AtomicU64::new(0));
    let rows_at_once = FEW_DIVISORS.div_ceil(columns.len());
    rows.par_iter().with_min_len(rows_at_once).try_for_each(|row| {
        limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), rows.len() as u64)?;
        let points = |column| {
            branches.iter().filter_map(move |branch| branch.point(Integer::from(row * column)))
        };
        found.add(columns.iter().flat_map(points).collect())
    })?;
    Source::checked(conic, found.into_points())
}

/// The divisors `columns` of their last, in groups that agree modulo `z`, as do their cofactors.
/// So in any row, all of a group give a whole point or none does.
fn grouped(columns: &[Integer], z: &Integer) -> Vec<Arc<Columns>> {
    let mut groups: BTreeMap<Pair, Vec<[&Integer; 2]>> = BTreeMap::new();
    for (divisor, cofactor) in columns.iter().zip(columns.iter().rev()) {
        let pair = [divisor, cofactor];
        groups.entry(pair.map(|n| n.clone().rem_euc(z))).or_default().push(pair);
    }
    let columns = |group: Vec<[&Integer; 2]>| Columns {
        divisors: group.iter().map(|pair| pair[0].clone()).collect(),
        sums: [0, 1].map(|n| running_sums(group.iter().map(|pair| pair[n]))),
    };
    groups.into_values().map(columns).map(Arc::new).collect()
}

/// The `multipliers` divide `rest`, which is K over the part that the `groups` divide.
fn grid(branch: Branch, multipliers: &[Integer], rest: &Integer, groups: &[Arc<Columns>]) -> Grid {
    let (branch, mut rows) = (Arc::new(branch), Vec::<Arc<dyn Row>>::new());
    for multiplier in multipliers {
        for columns in groups {
            if branch.point(Integer::from(multiplier * &columns.divisors[0])).is_some() {
                rows.push(Arc::new(Multiples {
                    multiplier: multiplier.clone(),
                    cofactor: rest.clone().div_exact(multiplier),
                    columns: columns.clone(),
                    branch: branch.clone(),
                }));
            }
        }
    }
    Grid { curve: branch.curve(), rows }
}
