//! The product of any terms: gathered into word-sized matrices, then multiplied in a tree.

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::{Integer, Limits, Magnitude, Number, Ring, Stage};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::Error;
use crate::term::Term;
use crate::thresholds::{CHUNK_LEAVES, RESIDUE_DIGITS};
use crate::walk::{RealWalk, Walk};

type Leaf = Matrix<(i64, i64)>;

const IDENTITY: Leaf = Matrix { a: (1, 0), b: (0, 0), c: (0, 0), d: (1, 0) };

/// `leaf` times the matrix of `term`, if that still fits.
fn extended(leaf: &Leaf, term: &Term) -> Option<Leaf> {
    let &Term::Small(re, im) = term else { return None };
    let next = |x: (i64, i64), y: (i64, i64)| {
        let next_re = re.checked_mul(x.0)?.checked_sub(im.checked_mul(x.1)?)?.checked_add(y.0)?;
        let next_im = re.checked_mul(x.1)?.checked_add(im.checked_mul(x.0)?)?.checked_add(y.1)?;
        Some((next_re, next_im))
    };
    Some(Matrix::new(next(leaf.a, leaf.b)?, leaf.a, next(leaf.c, leaf.d)?, leaf.c))
}

/// A walk whose terms are being multiplied up.
pub(super) struct Leaves<'a> {
    pub(super) walk: Walk,
    /// The terms taken, of `total`.
    pub(super) done: u64,
    total: u64,
    /// Whether to stop at reduced quotients in machine words, which have a faster way.
    pub(super) stops_at_words: bool,
    /// Of all exact leaves so far, in case the estimate missed large terms.
    digits: f64,
    limits: &'a Limits,
}

impl<'a> Leaves<'a> {
    pub(super) fn new(walk: Walk, total: u64, limits: &'a Limits) -> Self {
        Self { walk, done: 0, total, stops_at_words: true, digits: 0.0, limits }
    }

    /// 0 in `ring`, real or Gaussian as the terms are.
    pub(super) fn zero<R: Ring>(&self, ring: &R) -> Number<R> {
        let zero = Number::Real(ring.small(0));
        if self.walk.is_gaussian() { zero.into_gaussian().into() } else { zero }
    }

    fn is_at(&self, end: u64) -> bool {
        self.done == end
            || self.stops_at_words && matches!(self.walk, Walk::Real(RealWalk::Word(_)))
    }

    /// The product of the terms up to number `end`, or up to where there is a faster way.
    pub(super) fn product<R: Ring>(
        &mut self,
        ring: &R,
        end: u64,
    ) -> Result<Matrix<Number<R>>, Error> {
        let zero = self.zero(&Integer::ZERO);
        let embedded = |matrix: Matrix<Number>| matrix.try_map(|entry| entry.embed_in(ring));
        if !ring.is_bounded() {
            return Ok(embedded(self.exact_product(end)?)?);
        }
        // No exact number outgrows the modulus by more than one term.
        let mut product = Matrix::identity(&self.zero(ring));
        while !self.is_at(end) {
            let chunk = self.chunk(end, RESIDUE_DIGITS.max(ring.digits()))?;
            product = product.times(&embedded(checked_product(&zero, &chunk)?)?);
        }
        Ok(product)
    }

    fn exact_product(&mut self, end: u64) -> Result<Matrix<Number>, Error> {
        let zero = self.zero(&Integer::ZERO);
        let exact = |factors: &[Matrix<Number>]| Ok::<_, Error>(checked_product(&zero, factors)?);
        let gather = || {
            let chunk = self.chunk(end, f64::INFINITY)?;
            self.digits += chunk.iter().map(|leaf| leaf.a.digits()).sum::<f64>();
            self.limits.admit_digits(Magnitude::new(self.digits), 0.0)?;
            Ok((chunk, self.is_at(end)))
        };
        exact(&pipeline(gather, |chunk| exact(&chunk))?)
    }

    /// The next leaves, with about `most_digits` digits at most.
    fn chunk(&mut self, end: u64, most_digits: f64) -> Result<Vec<Matrix<Number>>, Error> {
        let gaussian = self.walk.is_gaussian();
        let widen = |leaf: &Leaf| leaf.map(|&(re, im)| Term::Small(re, im).into_number(gaussian));
        let (mut leaves, mut leaf, mut digits) = (Vec::new(), IDENTITY, 0.0);
        while !self.is_at(end) && leaves.len() < CHUNK_LEAVES && digits < most_digits {
            let term = self.walk.next().ok_or_else(|| Error::PastTheEnd(self.done - 1))?;
            leaf = extended(&leaf, &term).unwrap_or_else(|| {
                leaves.push(widen(&leaf));
                digits += f64::from(i64::MAX.ilog10());
                extended(&IDENTITY, &term).unwrap_or_else(|| {
                    let term = term.into_number(gaussian);
                    digits += term.digits();
                    leaves.push(Matrix::from_term(term));
                    IDENTITY
                })
            });
            self.done += 1;
        }
        leaves.push(widen(&leaf));
        self.limits.report(Stage::Multiplying, self.done, self.total)?;
        Ok(leaves)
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
