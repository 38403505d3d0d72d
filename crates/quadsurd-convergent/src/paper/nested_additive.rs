//! Algorithm 2.

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Number, Ring};

use super::coefficients::coefficients;
use super::forms::nested_form;
use super::machine::Machine;
use crate::Error;

pub(crate) fn nested_additive<R: Ring>(
    machine: &mut Machine<R>,
) -> Result<Matrix<Number<R>>, Error> {
    let m = nested_form(machine.h);
    let q = m.len();
    // Equation (26).
    let mut k = vec![Integer::from(1)];
    for j in 1..q {
        k.push(Integer::from(&k[j - 1] << m[q - j]) + 1);
    }
    let t = coefficients(machine, &m, &k);

    // `psi` is Ψ at m₀ + 2ⁱ·k_j·l. The paper's m_i is m[i − 1].
    let (start, mut psi, phi) = machine.opening();
    for j in 0..q {
        for i in 0..m[q - j - 1] {
            psi = machine.double(&t[&Integer::from(&k[j] << i)], &psi, &start)?;
        }
        if j != q - 1 {
            psi = machine.advance(&psi, &phi);
        }
    }
    Ok(psi.matrix)
}
