//! Integers cross between Python and GMP as bytes, in linear time.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};
use quadsurd::ring::rug::integer::Order;
use quadsurd::{Integer, Residue};

use crate::error::exception;

/// Python's `int`.
#[derive(Clone)]
pub(crate) struct Int(pub(crate) Integer);

impl From<Integer> for Int {
    fn from(n: Integer) -> Self {
        Self(n)
    }
}

impl From<Residue> for Int {
    fn from(n: Residue) -> Self {
        Self(n.value().clone())
    }
}

/// Refuses to copy a number of `bytes` bytes into GMP, unless there is room to reduce or clone it.
pub(crate) fn admit_copy(bytes: f64) -> PyResult<()> {
    const COPIES: f64 = 8.0;
    quadsurd::Limits::default().admit_memory(COPIES * bytes).map_err(exception)
}

impl<'py> FromPyObject<'_, 'py> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (py, object) = (object.py(), object.cast::<PyInt>()?);
        if let Ok(word) = object.extract::<i64>() {
            return Ok(Self(word.into()));
        }
        let size = object.abs()?;
        let limbs = size.call_method0(intern!(py, "bit_length"))?.extract::<usize>()?.div_ceil(64);
        let bytes =
            size.call_method1(intern!(py, "to_bytes"), (8 * limbs, intern!(py, "little")))?;
        admit_copy(8.0 * limbs as f64)?;
        let size = Integer::from_digits(bytes.cast::<PyBytes>()?.as_bytes(), Order::Lsf);
        Ok(Self(if object.lt(0)? { -size } else { size }))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if let Some(word) = self.0.to_i64() {
            return Ok(word.into_pyobject(py)?.into_any());
        }
        let (limbs, negative) = (self.0.as_limbs(), self.0.is_negative());
        let bytes = PyBytes::new_with(py, size_of_val(limbs), |bytes| {
            bytes
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(limbs)
                .for_each(|(to, limb)| *to = limb.to_le_bytes());
            Ok(())
        })?;
        drop(self);
        let from_bytes = FROM_BYTES.get_or_try_init(py, || {
            py.get_type::<PyInt>().getattr("from_bytes").map(Bound::unbind)
        })?;
        let size = from_bytes.bind(py).call1((bytes, intern!(py, "little")))?;
        if negative { size.neg() } else { Ok(size) }
    }
}

/// Evaluates `$body` with `$ring` bound to the residues if there is a modulus, and else to the integers.
macro_rules! in_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        match $modulus {
            Some(crate::bytes::Int(modulus)) => {
                let $ring = &quadsurd::Residue::zero(modulus)?;
                $body
            }
            None => {
                let $ring = &quadsurd::Integer::new();
                $body
            }
        }
    };
}
pub(crate) use in_ring;
