//! Binary quadratic forms, which cross as their coefficients, and class groups.

use pyo3::prelude::*;
use quadsurd::Form;
use quadsurd::class::{Equivalence, Sense};
use quadsurd::conic::internal::read_form;
use quadsurd::form::Matrix;
use quadsurd::internal::Improper;

use crate::bytes::Int;
use crate::limits::Limits;
use crate::pell::{Length, length};
use crate::worker::Worker;

type Triple = [Int; 3];

fn form([a, b, c]: Triple) -> Result<Form, quadsurd::Error> {
    Ok(Form::new(a.0, b.0, c.0)?)
}

fn triple(form: &Form) -> Triple {
    form.coefficients().clone().map(Int)
}

fn entries(matrix: &Matrix) -> [Int; 4] {
    matrix.entries().map(|n| Int(n.clone()))
}

/// The form, and whether the text gives it by its root.
#[pyfunction]
pub(crate) fn parse_form(py: Python<'_>, text: &str, limits: &Limits) -> PyResult<(Triple, bool)> {
    let typed = Worker::reading(text, limits).run(py, |limits| Ok(read_form(text, limits)?))?;
    Ok((triple(&typed.form), typed.is_root))
}

/// The note on a matrix of determinant −1, if there may be one.
#[pyfunction]
pub(crate) fn form_improper(
    py: Python<'_>,
    f: Triple,
    g: Triple,
    by_root: [bool; 2],
    limits: &Limits,
) -> PyResult<Option<String>> {
    let found = Worker::new(limits)
        .run(py, |limits| Improper::find([&form(f)?, &form(g)?], by_root, limits))?;
    Ok(found.as_ref().map(Improper::to_string))
}

#[pyfunction]
pub(crate) fn form_reduce(
    py: Python<'_>,
    f: Triple,
    limits: &Limits,
) -> PyResult<(Triple, [Int; 4])> {
    Worker::new(limits).run(py, |limits| {
        let reduced = form(f)?.reduce(limits)?;
        Ok((triple(&reduced.form), entries(&reduced.matrix)))
    })
}

#[pyfunction]
pub(crate) fn form_compose(
    py: Python<'_>,
    f: Triple,
    g: Triple,
    limits: &Limits,
) -> PyResult<Triple> {
    Worker::new(limits).run(py, |limits| Ok(triple(&form(f)?.compose(&form(g)?, limits)?)))
}

#[pyfunction]
pub(crate) fn form_power(
    py: Python<'_>,
    f: Triple,
    exponent: Int,
    limits: &Limits,
) -> PyResult<Triple> {
    Worker::new(limits).run(py, |limits| Ok(triple(&form(f)?.pow(&exponent.0, limits)?)))
}

#[pyfunction]
pub(crate) fn form_cycle(py: Python<'_>, f: Triple, limits: &Limits) -> PyResult<Vec<Triple>> {
    Worker::new(limits).run(py, |limits| Ok(form(f)?.cycle(limits)?.iter().map(triple).collect()))
}

/// What takes one form to another.
#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct FormMap(Equivalence, Worker);

#[pymethods]
impl FormMap {
    #[staticmethod]
    fn find(py: Python<'_>, f: Triple, g: Triple, limits: &Limits) -> PyResult<Option<Self>> {
        let worker = Worker::new(limits);
        let found =
            worker.run(py, |limits| Ok(Equivalence::find(&form(f)?, &form(g)?, limits)?))?;
        Ok(found.map(|equivalence| Self(equivalence, worker)))
    }

    fn matrix(&self, py: Python<'_>) -> PyResult<[Int; 4]> {
        self.1.run(py, |limits| Ok(entries(&self.0.matrix(limits)?)))
    }

    fn size(&self, py: Python<'_>) -> PyResult<[Length; 4]> {
        self.1.run(py, |limits| Ok(self.0.size(limits)?.map(length)))
    }
}

#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct ClassGroup(quadsurd::ClassGroup, Worker);

#[pymethods]
impl ClassGroup {
    #[new]
    fn new(
        py: Python<'_>,
        d: Int,
        is_discriminant: bool,
        narrow: bool,
        limits: &Limits,
    ) -> PyResult<Self> {
        let (worker, sense) =
            (Worker::new(limits), if narrow { Sense::Narrow } else { Sense::Wide });
        let group = worker.run(py, |limits| match is_discriminant {
            true => Ok(quadsurd::ClassGroup::new(d.0, sense, limits)?),
            false => Ok(quadsurd::ClassGroup::of_field(d.0, sense, limits)?),
        })?;
        Ok(Self(group, worker))
    }

    /// The discriminant, the class number, the invariants and the generators.
    fn describe(&self) -> (Int, Int, Vec<Int>, Vec<Triple>) {
        let invariants = self.0.invariants().iter().cloned().map(Int).collect();
        let generators = self.0.generators().iter().map(triple).collect();
        (
            Int(self.0.discriminant().clone()),
            Int(self.0.class_number().clone()),
            invariants,
            generators,
        )
    }

    fn forms(&self, py: Python<'_>) -> PyResult<Vec<Triple>> {
        self.1.run(py, |limits| Ok(self.0.forms(limits)?.iter().map(triple).collect()))
    }

    fn certificate(&self) -> String {
        self.0.certificate().map(|certificate| certificate.to_string()).unwrap_or_default()
    }
}
