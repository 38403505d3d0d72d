//! Chebyshev polynomials and Householder's method.

use pyo3::prelude::*;
use quadsurd::chebyshev::{Family, Form};
use quadsurd::householder::Householder;
use quadsurd::{Integer, Residue, Ring};

use crate::bytes::Int;
use crate::error::{InputError, exception};
use crate::expansion::{Near, near};
use crate::limits::Limits;
use crate::value::{Exact, Value};
use crate::worker::Worker;

/// The kind, and whether it is dilated and sign-changed.
type Kind = (String, bool, bool);

fn family((kind, dilated, sign_changed): Kind) -> PyResult<Family> {
    match (kind.to_uppercase().as_str(), Form::new(dilated, sign_changed)) {
        ("T", form) => Ok(Family::T(form)),
        ("U", form) => Ok(Family::U(form)),
        ("V", Form::Plain) => Ok(Family::V),
        ("W", Form::Plain) => Ok(Family::W),
        ("V" | "W", _) => Err(InputError::new_err("only T and U take dilated= and sign_changed=")),
        _ => Err(InputError::new_err("kind is one of 'T', 'U', 'V' and 'W'")),
    }
}

fn residues(modulus: Option<Int>) -> PyResult<Option<Residue>> {
    modulus.map(|modulus| Residue::zero(modulus.0)).transpose().map_err(exception)
}

#[pyfunction]
pub(crate) fn chebyshev_coefficients(
    py: Python<'_>,
    kind: Kind,
    k: Int,
    modulus: Option<Int>,
    limits: &Limits,
) -> PyResult<Vec<Int>> {
    let (family, ring) = (family(kind)?, residues(modulus)?);
    let reduced =
        |c: &Integer| ring.as_ref().map_or_else(|| Int(c.clone()), |ring| ring.embed(c).into());
    Worker::new(limits).run(py, |limits| {
        Ok(family.polynomial(k.0, limits)?.coefficients().iter().map(reduced).collect())
    })
}

#[pyfunction]
pub(crate) fn chebyshev_at(
    py: Python<'_>,
    kind: Kind,
    k: Int,
    x: &Value,
    modulus: Option<Int>,
    limits: &Limits,
) -> PyResult<Exact> {
    let (family, ring) = (family(kind)?, residues(modulus)?);
    Worker::new(limits).run(py, |limits| {
        Ok(match x.0.to_integer().filter(|_| ring.is_none()) {
            Some(x) => family.value(k.0, &x, limits)?.into(),
            None => Exact::Other(Value(quadsurd::chebyshev_at(
                family,
                k.0,
                &x.0,
                ring.as_ref(),
                limits,
            )?)),
        })
    })
}

#[pyfunction]
pub(crate) fn householder(
    py: Python<'_>,
    n: &Value,
    order: u64,
    steps: u64,
    start: Option<&Value>,
    limits: &Limits,
) -> PyResult<Near> {
    Worker::new(limits).run(py, |limits| {
        let method = Householder::new(order)?;
        Ok(near(match start {
            Some(start) => method.iterate_from(&n.0, &start.0, steps, limits)?,
            None => method.iterate(&n.0, steps, limits)?,
        }))
    })
}
