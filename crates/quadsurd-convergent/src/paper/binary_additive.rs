//! Algorithm 1.

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Number, Ring};

use super::forms::binary_form;
use super::machine::Machine;
use crate::Error;

pub(crate) fn binary_additive<R: Ring>(
    machine: &mut Machine<R>,
) -> Result<Matrix<Number<R>>, Error> {
    let n = binary_form(machine.h);
    let q = n.len();

    // The values (27), by equation (28): t[i] is the trace for 2ⁱ periods.
    let (t0, t1) = machine.first_traces();
    let mut t = vec![t1];
    for i in 1..n[q - 1] as usize {
        t.push(machine.trace(&t[i - 1], &t[i - 1], &t0));
    }

    // `base` is Ψ at h_(j−1), with h₀ = m₀, and `psi` is Ψ at h_(j−1) + 2ⁱ·l.
    let (mut base, mut psi, phi) = machine.opening();
    for j in 1..=q {
        // The paper prints i = 0, …, n_(j−1). It must be i = 0, …, n_j − 1.
        for t in &t[..n[j - 1] as usize] {
            psi = machine.double(t, &psi, &base)?;
        }
        if j != q {
            base = psi;
            psi = machine.advance(&base, &phi);
        }
    }
    Ok(psi.matrix)
}
