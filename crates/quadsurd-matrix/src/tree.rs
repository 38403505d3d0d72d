//! Products of many factors, multiplied in a balanced tree.

use quadsurd_ring::internal::{Fingerprint, join, verify};
use quadsurd_ring::{Error, Limits, Magnitude, Ring};

use crate::Matrix;

/// Peak memory for each digit of an entry: twelve numbers, and eight of them transformed.
const BYTES_PER_DIGIT: f64 = 15.0;

/// The product of `factors` in order, with the halves of each product on separate threads.
fn balanced_product<R: Ring>(factors: &[Matrix<R>]) -> Option<Matrix<R>> {
    match factors {
        [] => None,
        [only] => Some(only.clone()),
        [left, right] => Some(left.times(right)),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            let words = left[0].a.profile().words.max(left[0].c.profile().words);
            let work = 200 * left.len() * words;
            let (left, right) = join(work, || balanced_product(left), || balanced_product(right));
            Some(left?.times(&right?))
        }
    }
}

/// The image of `matrix` modulo the check's prime.
fn fingerprint<R: Ring>(matrix: &Matrix<R>) -> Option<Matrix<Fingerprint>> {
    <[Fingerprint; 4]>::try_from(Fingerprint::of_each(&matrix.entries())?).ok().map(Matrix::from)
}

/// [`product_tree`] for a caller that has admitted the size. No factors give the identity.
pub fn checked_product<R: Ring>(ring: &R, factors: &[Matrix<R>]) -> Result<Matrix<R>, Error> {
    let product = balanced_product(factors).unwrap_or_else(|| Matrix::identity(ring));
    if factors.len() > 1 {
        verify(&product.entries(), || {
            let start = Matrix::identity(&Fingerprint::default());
            let image =
                factors.iter().try_fold(start, |so_far, m| Some(so_far.times(&fingerprint(m)?)));
            Some(image?.entries().map(|entry| *entry).to_vec())
        })?;
    }
    Ok(product)
}

/// The product of `factors` in order, or `None` if there are none.
///
/// Costs O(M(d)·log n) for n factors and d digits in the result, where M(d) is the cost of one
/// product. A large result is checked modulo a prime.
pub fn product_tree<R: Ring>(
    factors: &[Matrix<R>],
    limits: &Limits,
) -> Result<Option<Matrix<R>>, Error> {
    let Some(first) = factors.first() else {
        return Ok(None);
    };
    if !first.a.is_bounded() {
        let digits = |m: &Matrix<R>| m.entries().map(R::digits).into_iter().fold(0.0, f64::max);
        limits.admit_digits(Magnitude::new(factors.iter().map(digits).sum()), BYTES_PER_DIGIT)?;
    }
    checked_product(&first.a, factors).map(Some)
}
