//! The product of equation (3) over runs of terms, in quasi-linear time.

mod leaves;
mod node;
mod quotients;
mod unit;

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::internal::{Meter, embed_number};
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::term::{Growth, Term};
use crate::thresholds::RESIDUE_RUN;
use crate::walk::{RealWalk, Walk};
use crate::{Error, Expansion};
pub use unit::{Unit, unit};

/// The terms whose growth is measured before that of the rest is extrapolated.
const SAMPLE: u64 = 4000;
/// Peak memory for each digit of an entry, in real and in Gaussian matrices.
const BYTES_PER_DIGIT: [f64; 2] = [15.0, 30.0];

/// Refuses the product of the first `count` terms if its entries would be too long.
/// Returns their estimated digits.
pub fn admit_product(x: &Expansion, count: &Integer, limits: &Limits) -> Result<f64, Error> {
    let sample =
        count.to_u64().unwrap_or(u64::MAX).min(SAMPLE).min(x.start.allowance(limits).max(2));
    let (mut walk, mut growth) = (x.start.clone(), Growth::default());
    let [half, whole] = [sample / 2, sample - sample / 2].map(|terms| {
        walk.by_ref().take(terms as usize).for_each(|term| growth.push(&term));
        growth.digits()
    });
    // The first terms may be far larger than the rest, so the rate comes from the second half.
    let rate = (whole - half) / (sample - sample / 2).max(1) as f64;
    let estimate = Magnitude::linear(&Integer::from(count - sample), rate, whole);
    limits.admit_digits(estimate, BYTES_PER_DIGIT[usize::from(x.is_gaussian())])?;
    Ok(estimate.get())
}

/// The matrices of consecutive runs of terms from c₀ on, with the given lengths, over `ring`.
pub fn products<R: Ring, const N: usize>(
    ring: &R,
    x: &Expansion,
    lengths: [u64; N],
    limits: &Limits,
) -> Result<[Matrix<Number<R>>; N], Error> {
    let total = lengths.iter().fold(0, |total: u64, &length| total.saturating_add(length));
    if !ring.is_bounded() {
        admit_product(x, &total.into(), limits)?;
    }
    let mut runs =
        Runs { walk: x.start.clone(), meter: RunMeter::new(total, ring.is_bounded(), limits) };
    let mut run = |length: u64| {
        let exact = runs.product(length)?;
        Ok::<_, Error>(exact.try_map(|entry| embed_number(ring, entry))?)
    };
    let mut matrices = Vec::with_capacity(N);
    for mut length in lengths {
        let piece = if ring.is_bounded() { RESIDUE_RUN } else { u64::MAX };
        let mut matrix = run(length.min(piece))?;
        while length > piece {
            length -= piece;
            matrix = matrix.times(&run(length.min(piece))?);
        }
        matrices.push(matrix);
    }
    Ok(matrices.try_into().expect("one matrix for each length"))
}

/// Counts terms and digits as runs are gathered, in case the estimate missed large terms.
struct RunMeter<'a> {
    done: u64,
    total: u64,
    /// `None` where runs are reduced by a modulus.
    digits: Option<f64>,
    limits: &'a Limits,
}

impl<'a> RunMeter<'a> {
    fn new(total: u64, bounded: bool, limits: &'a Limits) -> Self {
        Self { done: 0, total, digits: (!bounded).then_some(0.0), limits }
    }

    fn count(&mut self, terms: u64, digits: f64) -> Result<(), Error> {
        self.done += terms;
        if let Some(so_far) = &mut self.digits {
            *so_far += digits;
            self.limits.admit_digits(Magnitude::new(*so_far), 0.0)?;
        }
        Ok(self.limits.report(Stage::Multiplying, self.done, self.total)?)
    }
}

struct Runs<'a> {
    walk: Walk,
    meter: RunMeter<'a>,
}

impl Runs<'_> {
    /// The exact product of the next `length` terms.
    fn product(&mut self, mut length: u64) -> Result<Matrix<Number>, Error> {
        let mut parts = Vec::new();
        while length > 0 {
            let (terms, part) = match &mut self.walk {
                Walk::Real(RealWalk::Word(x)) if quotients::fits(x) => {
                    (length, quotients::matrix(x, length, &mut self.meter)?)
                }
                walk => leaves::matrix(walk, length, &mut self.meter)?,
            };
            length -= terms;
            parts.push(part);
        }
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        let ring = Term::Small(0, 0).into_number(self.walk.is_gaussian());
        Ok(checked_product(&ring, &parts)?)
    }
}

/// Multiplies up each chunk from `next` while the following one is being gathered, and keeps their
/// order. `next` also says whether its chunk is the last.
fn pipeline<C: Send, P: Send>(
    mut next: impl FnMut() -> Result<(C, bool), Error> + Send,
    multiply: impl Fn(C) -> Result<P, Error> + Send + Sync,
) -> Result<Vec<P>, Error> {
    let (first, mut finished) = next()?;
    if finished {
        return Ok(vec![multiply(first)?]);
    }
    let rest = std::iter::from_fn(|| {
        let outcome = (!finished).then(&mut next)?;
        finished = !matches!(outcome, Ok((_, false)));
        Some(outcome.map(|(chunk, _)| chunk))
    });
    let chunks = std::iter::once(Ok(first)).chain(rest).enumerate().par_bridge();
    let mut products =
        chunks.map(|(n, chunk)| Ok((n, multiply(chunk?)?))).collect::<Result<Vec<_>, Error>>()?;
    products.sort_unstable_by_key(|&(n, _)| n);
    Ok(products.into_iter().map(|(_, product)| product).collect())
}
