//! Algorithm 4.

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Number, Ring};

use super::forms::binary_form;
use super::machine::Machine;
use crate::Error;

pub(crate) fn binary_multiplicative<R: Ring>(
    machine: &mut Machine<R>,
) -> Result<Matrix<Number<R>>, Error> {
    // With n₀ = 0 in front, so that n[j] is the paper's n_j.
    let n = [vec![0], binary_form(machine.h)].concat();

    // `psi` is Ψ at h_(j−1), with h₀ = m₀.
    let (mut psi, _, mut phi) = machine.opening();
    for j in 1..n.len() {
        for _ in n[j - 1] + 1..=n[j] {
            machine.square(&mut phi)?;
        }
        psi = machine.advance(&psi, &phi);
    }
    Ok(psi.matrix)
}
