//! The positive divisors of a number, as the products of two short lists.

use std::collections::BTreeMap;

use quadsurd_ring::internal::NUMBER_BYTES;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Ring};

use super::row::{Columns, Row, admit_rows};
use crate::{Error, factor};

/// Rows are not worth having unless they are this long on average.
const ROW_LENGTH: usize = 16;

/// Each divisor is one multiplier times one column.
pub struct Divisors {
    /// The divisors of one part of the number.
    pub multipliers: Vec<Integer>,
    /// Those of the other part, in increasing order.
    pub columns: Vec<Integer>,
}

impl Divisors {
    /// Those of `n`. Costs factoring it, and about √d products for d divisors.
    pub fn new(n: &Integer, limits: &Limits) -> Result<Self, Error> {
        let mut primes = Vec::from_iter(factor(n, limits)?);
        primes.sort_by_key(|(_, exponent)| *exponent);
        let count = primes.iter().map(|(_, exponent)| Integer::from(exponent + 1)).product();
        let most_rows = admit_rows(&count, n.digits(), limits)?;
        let (mut multipliers, mut columns) = (vec![Integer::from(1)], vec![Integer::from(1)]);
        for (p, exponent) in primes {
            let has_room = multipliers.len() * (exponent as usize + 1) <= most_rows;
            let list = if has_room { &mut multipliers } else { &mut columns };
            let added = list.len() * exponent as usize;
            limits.admit_memory(4.0 * added as f64 * (NUMBER_BYTES + n.digits() / 2.0))?;
            for place in 0..added {
                list.push(Integer::from(&list[place] * &*p));
            }
        }
        columns.sort_unstable();
        Ok(Self { multipliers, columns })
    }

    /// Rows along each of which neither a divisor nor its cofactor changes under `modulus`.
    /// There are none if that would leave them too short.
    pub fn rows(&self, modulus: &Integer) -> Option<impl Iterator<Item = Row>> {
        let mut groups = BTreeMap::<_, Vec<Integer>>::new();
        for (divisor, cofactor) in self.columns.iter().zip(self.columns.iter().rev()) {
            let residues = [divisor, cofactor].map(|n| n.clone().rem_euc(modulus));
            groups.entry(residues).or_default().push(divisor.clone());
        }
        let whole =
            self.columns.last().filter(|_| groups.len() * ROW_LENGTH <= self.columns.len())?;
        Some(groups.into_values().flat_map(|group| {
            let columns = Columns::of_divisors(group, whole.clone());
            self.multipliers
                .iter()
                .map(move |label| Row { label: label.clone(), columns: columns.clone() })
        }))
    }
}
