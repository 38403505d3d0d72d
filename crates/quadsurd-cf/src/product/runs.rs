//! Cuts an expansion into runs, and sends each part of one the fastest way.

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::checked_product;
use quadsurd_ring::{Limits, Number, Ring};
use quadsurd_unit::internal::matrix_of_run;

use super::leaves::Leaves;
use crate::Error;
use crate::estimate::admit_product;
use crate::walk::{RealWalk, Walk};

/// The matrices of consecutive runs of terms from `start` on, with the given lengths, over `ring`.
pub(crate) fn products<R: Ring, const N: usize>(
    ring: &R,
    start: &Walk,
    lengths: [u64; N],
    limits: &Limits,
) -> Result<[Matrix<Number<R>>; N], Error> {
    let total = lengths.iter().fold(0, |total: u64, &length| total.saturating_add(length));
    if !ring.is_bounded() {
        admit_product(start, &total.into(), limits)?;
    }
    let mut leaves = Leaves::new(start.clone(), total, limits);
    let matrices: Vec<_> = lengths
        .into_iter()
        .map(|length| run(ring, &mut leaves, length, limits))
        .collect::<Result<_, _>>()?;
    Ok(matrices.try_into().expect("one matrix for each length"))
}

fn run<R: Ring>(
    ring: &R,
    leaves: &mut Leaves,
    length: u64,
    limits: &Limits,
) -> Result<Matrix<Number<R>>, Error> {
    let (end, mut parts) = (leaves.done.saturating_add(length), Vec::new());
    while leaves.done < end {
        if leaves.stops_at_words
            && let Walk::Real(RealWalk::Word(x)) = &mut leaves.walk
        {
            match matrix_of_run(ring, x, end - leaves.done, limits)? {
                Some(entries) => {
                    parts.push(entries.map(Number::Real).into());
                    leaves.done = end;
                }
                None => leaves.stops_at_words = false,
            }
        } else {
            parts.push(leaves.product(ring, end)?);
        }
    }
    if parts.len() == 1 {
        return Ok(parts.swap_remove(0));
    }
    Ok(checked_product(&leaves.zero(ring), &parts)?)
}
