//! A set that is too large to list, as rows that share one sorted list of columns.

use std::ops::Range;
use std::sync::Arc;

use quadsurd_ring::internal::{NUMBER_BYTES, product_cost};
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits, Magnitude, Rational, Ring};

use crate::Error;

/// Refuses a set of `count` numbers with `digits` digits. Returns the most rows that it is to have,
/// which are fewer than its columns, since a search goes through each.
pub(super) fn admit_rows(count: &Integer, digits: f64, limits: &Limits) -> Result<usize, Error> {
    /// The word operations that a row or a column comes to, with the searches in it.
    const WORK: f64 = 2e4;
    let side = Magnitude::from_log10(count.digits() / 2.0).get().min(1e200);
    let work = Magnitude::new(8.0 * side * (WORK + 10.0 * product_cost(digits)));
    limits.admit_work(work, "use a constant or a modulus with fewer divisors")?;
    limits.admit_memory(16.0 * side * (NUMBER_BYTES + digits / 2.0))?;
    Ok((side as usize / 4).max(1))
}

/// The sum of the first n of `terms`, for each n from 0 up.
fn running_sums(terms: impl Iterator<Item = Integer>) -> Vec<Integer> {
    let mut sums = vec![Integer::new()];
    for term in terms {
        sums.push(term + &sums[sums.len() - 1]);
    }
    sums
}

/// Numbers in increasing order, with their running sums.
pub(super) struct Columns {
    pub(super) values: Vec<Integer>,
    sums: Vec<Integer>,
    kind: Kind,
}

enum Kind {
    /// They repeat, with this modulus added each time.
    Residues(Integer),
    /// They divide `whole`, and `cofactors` has the running sums of the quotients.
    Divisors { whole: Integer, cofactors: Vec<Integer> },
}

impl Columns {
    pub(super) fn of_residues(values: Vec<Integer>, modulus: Integer) -> Arc<Self> {
        let sums = running_sums(values.iter().cloned());
        Self { values, sums, kind: Kind::Residues(modulus) }.into()
    }

    pub(super) fn of_divisors(values: Vec<Integer>, whole: Integer) -> Arc<Self> {
        let sums = running_sums(values.iter().cloned());
        let cofactors = running_sums(values.iter().map(|value| whole.div_exact_ref(value).into()));
        Self { values, sums, kind: Kind::Divisors { whole, cofactors } }.into()
    }
}

/// Residues plus one number, or divisors times one. They are numbered in increasing order.
pub struct Row {
    pub(super) label: Integer,
    pub(super) columns: Arc<Columns>,
}

/// Sums over some members t of a row.
pub struct Moments {
    /// Σ 1
    pub count: Integer,
    /// Σ t
    pub sum: Integer,
    /// Σ 1/t for divisors, and 0 for residues.
    pub reciprocals: Rational,
}

impl Row {
    /// How many members it has, or has in each period.
    pub fn length(&self) -> usize {
        self.columns.values.len()
    }

    /// The integer after its last member, or `None` if it repeats for ever in both directions.
    pub fn end(&self) -> Option<Integer> {
        let Kind::Divisors { .. } = self.columns.kind else { return None };
        Some(self.member(&(self.length() - 1).into())? + 1)
    }

    /// For divisors, a number that divides each member and one that each member divides.
    pub fn bounds(&self) -> Option<[Integer; 2]> {
        let Kind::Divisors { whole, .. } = &self.columns.kind else { return None };
        Some([self.label.clone(), Integer::from(whole * &self.label)])
    }

    /// The number of the first member that is at least `t`.
    pub fn number(&self, t: &Integer) -> Integer {
        let (laps, least) = match &self.columns.kind {
            Kind::Residues(modulus) => {
                Integer::from(t - &self.label).div_rem_floor(modulus.clone())
            }
            Kind::Divisors { .. } => (Integer::new(), t.clone().div_ceil(&self.label)),
        };
        laps * self.length() + self.columns.values.partition_point(|value| *value < least)
    }

    /// The member with this `number`, if there is one.
    pub fn member(&self, number: &Integer) -> Option<Integer> {
        let Columns { values, kind, .. } = &*self.columns;
        let Kind::Residues(modulus) = kind else {
            return Some(Integer::from(values.get(number.to_usize()?)? * &self.label));
        };
        let (laps, column) = number.clone().div_rem_floor(self.length().into());
        Some(laps * modulus + &values[column.to_usize()?] + &self.label)
    }

    /// The sums over the members with these `numbers`.
    pub fn moments(&self, Range { start, end }: Range<Integer>) -> Moments {
        let (count, sums) = (Integer::from(&end - &start), &self.columns.sums);
        match &self.columns.kind {
            Kind::Residues(modulus) => {
                let [before, all] = [start, end].map(|end| {
                    let (laps, column) = end.div_rem_floor(self.length().into());
                    let periods =
                        (laps.clone() - 1u32) * &laps / 2u32 * self.length() + &laps * &column;
                    periods * modulus
                        + laps * &sums[self.length()]
                        + &sums[column.to_usize_wrapping()]
                });
                Moments { sum: all - before + &count * &self.label, count, reciprocals: 0.into() }
            }
            Kind::Divisors { whole, cofactors } => {
                let [start, end] = [start, end].map(|n| n.to_usize_wrapping());
                let [sum, above] = [sums, cofactors].map(|sums| sums[end].clone() - &sums[start]);
                let reciprocals = (above, Integer::from(whole * &self.label)).into();
                Moments { count, sum: sum * &self.label, reciprocals }
            }
        }
    }
}
