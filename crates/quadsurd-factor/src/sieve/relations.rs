//! Relations, and the congruence of squares that a set of them gives.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use quadsurd_ring::Integer;

use super::base::Base;
use crate::factor::proper_divisor;

/// A column of the matrix stands for −1, for 2, or for an odd prime of the base.
pub(super) const SIGN_COLUMN: u32 = 0;
pub(super) const TWO_COLUMN: u32 = 1;
pub(super) const FIRST_ODD_COLUMN: u32 = 2;

/// `root`² ≡ `large` times the product of `columns`, modulo n.
pub(super) struct Relation {
    pub(super) root: u128,
    /// Each as often as it divides.
    pub(super) columns: Vec<u32>,
    /// 1, or a prime beyond the base.
    pub(super) large: u32,
}

/// The relations so far.
#[derive(Default)]
pub(super) struct Relations {
    all: Vec<Relation>,
    /// Two polynomials can meet the same root, and such a pair would only give 1 ≡ 1.
    roots: HashSet<u128>,
    /// The first relation with each large prime.
    firsts: HashMap<u32, usize>,
    /// A relation with no large prime, or two with the same one.
    rows: Vec<(usize, Option<usize>)>,
}

impl Relations {
    pub(super) fn insert(&mut self, relation: Relation) {
        if !self.roots.insert(relation.root) {
            return;
        }
        let index = self.all.len();
        match self.firsts.entry(relation.large) {
            _ if relation.large == 1 => self.rows.push((index, None)),
            Entry::Occupied(first) => self.rows.push((index, Some(*first.get()))),
            Entry::Vacant(first) => drop(first.insert(index)),
        }
        self.all.push(relation);
    }

    pub(super) fn row_count(&self) -> usize {
        self.rows.len()
    }

    fn in_row(&self, row: usize) -> impl Iterator<Item = &Relation> {
        let (first, second) = self.rows[row];
        std::iter::once(first).chain(second).map(|index| &self.all[index])
    }

    pub(super) fn columns(&self, row: usize) -> impl Iterator<Item = u32> {
        self.in_row(row).flat_map(|relation| relation.columns.iter().copied())
    }

    /// Together, `rows` have each column an even number of times, and so give x² ≡ y². At least half
    /// the time, x − y has a proper divisor of `n`.
    pub(super) fn divisor(&self, rows: &[usize], base: &Base, n: &Integer) -> Option<Integer> {
        let (mut x, mut y) = (Integer::from(1), Integer::from(1));
        let mut counts = vec![0u32; FIRST_ODD_COLUMN as usize + base.len()];
        for &row in rows {
            for relation in self.in_row(row) {
                x = x * relation.root % n;
            }
            y = y * self.all[self.rows[row].0].large % n;
            self.columns(row).for_each(|column| counts[column as usize] += 1);
        }
        let primes = std::iter::once(&2).chain(&base.primes);
        for (&p, &count) in primes.zip(&counts[TWO_COLUMN as usize..]) {
            y = y * Integer::from(Integer::u_pow_u(p, count / 2)) % n;
        }
        proper_divisor(n, &(x - y))
    }
}
