//! The self-initialising quadratic sieve, with one large prime. Its time follows the size of the number.
//!
//! If b² − 4ac = kn, then (2ax + b)² ≡ 4a·(ax² + bx + c) modulo n. A value that has only small primes
//! is a relation. With more relations than primes, some multiply to a square on both sides.

mod base;
mod interval;
mod leading;
mod matrix;
mod polynomial;
mod relations;
mod settings;

use quadsurd_ring::{Integer, Limits, Ring, Stage};
use rayon::prelude::*;

use self::base::Base;
use self::interval::Interval;
use self::leading::Leading;
use self::matrix::Echelon;
use self::relations::{FIRST_ODD_COLUMN, Relations};
use self::settings::Settings;
use crate::Error;
use crate::factor::digits;
use crate::thresholds::THREADED_SIEVE_DIGITS;

/// The budget in squares, each of which fails at most half the time.
const MOST_SQUARES: usize = 64;
/// The budget in leading coefficients, for each prime of the base. It takes less than one.
const MOST_FAMILIES: usize = 8;
/// The relations that are kept for each prime of the base, most of them with a large prime, in bytes.
const RELATION_BYTES: f64 = 4000.0;

/// A proper divisor of `n`, unless the budget runs out. `n` is odd, composite and no power, and has
/// 20 to 70 digits. The base is `scale` times the usual one.
pub(crate) fn divisor(
    n: &Integer,
    scale: usize,
    limits: &Limits,
) -> Result<Option<Integer>, Error> {
    let digits = digits(n);
    let settings = Settings::new(digits, scale);
    let size = settings.primes as f64;
    limits.admit_memory(size * (RELATION_BYTES + size / 4.0))?;
    let base = match Base::new(n, settings.primes) {
        Ok(base) => base,
        Err(p) => return Ok(Some(p.into())),
    };
    let interval = Interval::new(&base, &settings);
    // The values are least for a = √(kn/2)/radius.
    let target = (base.discriminant.digits() / 2f64.log10() - 1.0) / 2.0
        - f64::from(interval.radius()).log2();
    let mut leading = Leading::new(&base, target).take(MOST_FAMILIES * base.len());

    let columns = FIRST_ODD_COLUMN as usize + base.len();
    let (mut relations, mut echelon) = (Relations::default(), Echelon::new(columns));
    let (mut rows, mut squares) = (0, 0);
    let threads = if digits < THREADED_SIEVE_DIGITS { 1 } else { rayon::current_num_threads() };
    while squares < MOST_SQUARES {
        limits.report(Stage::Factoring, rows.min(columns) as u64, columns as u64)?;
        let families: Vec<Vec<usize>> = leading.by_ref().take(threads).collect();
        let sieve = |places: &Vec<usize>| interval.relations(places);
        let found = match &families[..] {
            [] => break,
            [only] => vec![sieve(only)],
            several => several.par_iter().map(sieve).collect(),
        };
        found.into_iter().flatten().for_each(|relation| relations.insert(relation));

        for row in rows..relations.row_count() {
            let Some(square) = echelon.insert(relations.columns(row)) else { continue };
            if let Some(divisor) = relations.divisor(&square, &base, n) {
                return Ok(Some(divisor));
            }
            squares += 1;
        }
        rows = relations.row_count();
    }
    Ok(None)
}
