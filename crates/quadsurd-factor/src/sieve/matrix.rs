//! Gaussian elimination modulo 2, one row at a time.
//!
//! A row is cleared from its highest column down. Those are the large primes, which few rows have,
//! so the rows stay sparse for most of the way.

/// Rows in echelon form, each with the rows that it is the sum of.
pub(super) struct Echelon {
    /// For each column, the row that ends there.
    pivots: Vec<Option<Row>>,
    inserted: usize,
}

/// Both are sets of bits.
struct Row {
    columns: Vec<u64>,
    sources: Vec<u64>,
}

fn flip(bits: &mut [u64], index: usize) {
    bits[index / 64] ^= 1 << (index % 64);
}

fn add(sum: &mut [u64], other: &[u64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum ^= other);
}

impl Echelon {
    pub(super) fn new(columns: usize) -> Self {
        Self { pivots: (0..columns).map(|_| None).collect(), inserted: 0 }
    }

    /// Adds the row that has `columns`. If it is a sum of earlier ones, gives their numbers and its own.
    pub(super) fn insert(&mut self, columns: impl Iterator<Item = u32>) -> Option<Vec<usize>> {
        let mut row = Row {
            columns: vec![0; self.pivots.len().div_ceil(64)],
            sources: vec![0; self.inserted / 64 + 1],
        };
        columns.for_each(|column| flip(&mut row.columns, column as usize));
        flip(&mut row.sources, self.inserted);
        self.inserted += 1;

        while let Some(&word) = row.columns.last() {
            let Some(bit) = word.checked_ilog2() else {
                row.columns.pop();
                continue;
            };
            let slot = &mut self.pivots[64 * (row.columns.len() - 1) + bit as usize];
            let Some(pivot) = slot else {
                *slot = Some(row);
                return None;
            };
            add(&mut row.columns, &pivot.columns);
            add(&mut row.sources, &pivot.sources);
        }
        Some((0..self.inserted).filter(|n| row.sources[n / 64] >> (n % 64) & 1 == 1).collect())
    }
}
