//! A fundamental unit.

use pyo3::prelude::*;
use quadsurd::internal::real_field_discriminant;
use quadsurd::unit::Factor;

use crate::bytes::{Int, in_ring};
use crate::limits::Limits;
use crate::pell::{Length, length};
use crate::worker::Worker;

#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Unit(quadsurd::Unit, Worker);

#[pymethods]
impl Unit {
    #[new]
    fn new(py: Python<'_>, d: Int, is_discriminant: bool, limits: &Limits) -> PyResult<Self> {
        let worker = Worker::new(limits);
        let unit = worker.run(py, |limits| {
            let discriminant =
                if is_discriminant { d.0 } else { real_field_discriminant(&d.0, limits)? };
            Ok(quadsurd::Unit::new(discriminant, limits)?)
        })?;
        Ok(Self(unit, worker))
    }

    fn discriminant(&self) -> Int {
        Int(self.0.discriminant().clone())
    }

    fn norm(&self) -> i32 {
        self.0.norm()
    }

    fn regulator(&self, py: Python<'_>, places: u32) -> PyResult<String> {
        self.1.run(py, |limits| Ok(self.0.regulator(places, limits)?))
    }

    fn expand(&self, py: Python<'_>, modulus: Option<Int>) -> PyResult<[Int; 2]> {
        self.1.run(py, |limits| {
            Ok(in_ring!(modulus, |ring| self.0.expand_in(ring, limits)?.map(Int::from)))
        })
    }

    fn size(&self, py: Python<'_>) -> PyResult<[Length; 2]> {
        self.1.run(py, |limits| Ok(self.0.size(limits)?.map(length)))
    }

    fn compact(&self, py: Python<'_>) -> PyResult<Vec<[Int; 3]>> {
        let factors = self.1.run(py, |_| Ok(self.0.compact().factors().to_vec()))?;
        Ok(factors.into_iter().map(|Factor { u, v, w }| [u, v, w].map(Int)).collect())
    }
}
