//! The expansion of a fraction, in quasi-linear time.
//!
//! The leading bits of a and b share most of their first terms with a/b. Those are found by
//! recursion and applied in one step. Positive terms that leave a > b > 0 are the true ones, so any
//! that do not are taken back.

use quadsurd_ring::{Integer, Rational};

use crate::store::{Store, Stored};
use crate::term::Term;
use crate::thresholds::HALVING_BITS;

type Column = (Integer, Integer);

pub(super) fn expand(x: &Rational) -> Stored {
    let (first, rest) = x.numer().clone().div_rem_floor(x.denom().clone());
    let mut terms = vec![first];
    reduce(&mut [(x.denom().clone(), rest)], 0, &mut terms);
    let (mut store, length) = (Store::new(false), terms.len());
    terms.into_iter().for_each(|term| store.push(&Term::real(term)));
    Stored::new(store, length)
}

fn bits(n: &Integer) -> usize {
    n.significant_digits::<bool>()
}

/// Runs Euclid's algorithm on the first column until its smaller number has at most `target` bits,
/// and does the same steps to the others.
fn reduce(columns: &mut [Column], target: usize, terms: &mut Vec<Integer>) {
    while bits(&columns[0].1) > target {
        let (a, b) = &columns[0];
        let gain = (bits(a) - target).min(bits(a) / 4);
        if 4 * gain >= HALVING_BITS {
            let shift = bits(a) - 2 * gain;
            let leading = (Integer::from(a >> shift), Integer::from(b >> shift));
            let mut inner = [leading, (1.into(), 0.into()), (0.into(), 1.into())];
            let known = terms.len();
            reduce(&mut inner, gain, terms);
            let [_, u, v] = inner;
            for (x, y) in columns.iter_mut() {
                (*x, *y) = (
                    Integer::from(&u.0 * &*x) + &v.0 * &*y,
                    Integer::from(&u.1 * &*x) + &v.1 * &*y,
                );
            }
            while terms.len() > known && !(columns[0].0 > columns[0].1 && columns[0].1 > 0) {
                let term = terms.pop().unwrap_or_default();
                for (x, y) in columns.iter_mut() {
                    *y += &term * &*x;
                    std::mem::swap(x, y);
                }
            }
        }
        let term = Integer::from(&columns[0].0 / &columns[0].1);
        for (x, y) in columns.iter_mut() {
            *x -= &term * &*y;
            std::mem::swap(x, y);
        }
        terms.push(term);
    }
}
