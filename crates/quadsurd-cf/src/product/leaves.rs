//! The product of any terms: gathered into word-sized matrices, then multiplied in a tree.

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::{Number, Ring};

use super::{RunMeter, pipeline, quotients};
use crate::Error;
use crate::term::Term;
use crate::thresholds::CHUNK_LEAVES;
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

/// The product of the next `length` terms, or of fewer if the walk reaches the faster path of
/// `quotients`. Returns how many it took.
pub(super) fn matrix(
    walk: &mut Walk,
    length: u64,
    meter: &mut RunMeter,
) -> Result<(u64, Matrix<Number>), Error> {
    let gaussian = walk.is_gaussian();
    let ring = Term::Small(0, 0).into_number(gaussian);
    let widen = |leaf: &Leaf| leaf.map(|&(re, im)| Term::Small(re, im).into_number(gaussian));
    let mut taken = 0;
    let gather = || {
        let (mut leaves, mut leaf, before) = (Vec::new(), IDENTITY, taken);
        let mut finished = false;
        while !finished && leaves.len() < CHUNK_LEAVES {
            let term =
                walk.next().ok_or_else(|| Error::PastTheEnd(meter.done + taken - before - 1))?;
            leaf = extended(&leaf, &term).unwrap_or_else(|| {
                leaves.push(widen(&leaf));
                extended(&IDENTITY, &term).unwrap_or_else(|| {
                    leaves.push(Matrix::from_term(term.into_number(gaussian)));
                    IDENTITY
                })
            });
            taken += 1;
            finished = taken == length
                || matches!(walk, Walk::Real(RealWalk::Word(x)) if quotients::fits(x));
        }
        leaves.push(widen(&leaf));
        meter.count(taken - before, leaves.iter().map(|leaf| leaf.a.digits()).sum())?;
        Ok((leaves, finished))
    };
    let chunks = pipeline(gather, |leaves| Ok(checked_product(&ring, &leaves)?))?;
    Ok((taken, checked_product(&ring, &chunks)?))
}
