//! Algorithm 5.

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Number, Ring};

use super::forms::nested_form;
use super::machine::Machine;
use crate::Error;

pub(crate) fn nested_multiplicative<R: Ring>(
    machine: &mut Machine<R>,
) -> Result<Matrix<Number<R>>, Error> {
    // The paper's m_j is m[j − 1].
    let m = nested_form(machine.h);

    let (start, _, phi) = machine.opening();
    let mut theta = machine.theta(&phi);
    for j in (1..=m.len()).rev() {
        for _ in 1..=m[j - 1] {
            machine.square(&mut theta)?;
        }
        if j != 1 {
            machine.multiply(&mut theta, &phi);
        }
    }
    Ok(machine.advance(&start, &theta).matrix)
}
