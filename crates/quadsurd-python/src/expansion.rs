//! A prepared value: its terms, convergents and best approximations.

use pyo3::prelude::*;
use quadsurd::convergent::{Approximation, Counts, Explanation, Method, Options};
use quadsurd::ring::Magnitude;
use quadsurd::{Convergent, Decimal, Expansion, Surd};

use crate::bytes::{Int, in_ring};
use crate::error::exception;
use crate::limits::Limits;
use crate::rows::{Row, Rows};
use crate::terms::{self, BYTES_PER_TERM, Batches};
use crate::value::{Exact, Value};
use crate::worker::Worker;

#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Prepared {
    x: quadsurd::Prepared,
    worker: Worker,
}

#[derive(FromPyObject)]
pub(crate) enum Source<'py> {
    Value(Bound<'py, Value>),
    Text(String),
}

/// The index, then p and q, then the two before them if they were asked for.
type Entries = (Int, Vec<Exact>);
/// The entries, each step with its value, and the counts.
type Explained = (Entries, Vec<(String, Option<Exact>)>, [u64; 4]);
pub(crate) type Near = (Exact, Exact, Option<Int>);

fn entries<R: Into<Int>>(c: Convergent<R>) -> Entries {
    (
        Int(c.index),
        [Some(c.p), Some(c.q), c.p_prev, c.q_prev].into_iter().flatten().map(Exact::from).collect(),
    )
}

fn row<R: Into<Int>>(c: Convergent<R>) -> Row {
    vec![Exact::Real(Int(c.index)), c.p.into(), c.q.into()]
}

pub(crate) fn near(Approximation { p, q, index, .. }: Approximation) -> Near {
    (p.into(), q.into(), index.map(Int))
}

fn options(method: &str, matrix: bool) -> PyResult<Options> {
    let options = Options::new(method.replace('_', "-").parse::<Method>().map_err(exception)?);
    Ok(if matrix { options.with_matrix() } else { options })
}

#[pymethods]
impl Prepared {
    #[new]
    fn new(py: Python<'_>, source: Source<'_>, hurwitz: bool, limits: &Limits) -> PyResult<Self> {
        let worker = match &source {
            Source::Value(_) => Worker::new(limits),
            Source::Text(text) => Worker::reading(text, limits),
        };
        let rule = if hurwitz { Expansion::hurwitz } else { Expansion::new };
        let x = match &source {
            Source::Value(value) => {
                let value = value.get();
                worker.run(py, |_| Ok(rule(&value.0)))
            }
            Source::Text(text) if hurwitz => {
                worker.run(py, |limits| Ok(rule(&Surd::parse(text, limits)?)))
            }
            Source::Text(text) => worker.run(py, |limits| Ok(Expansion::parse(text, limits)?)),
        }?;
        Ok(Self { x: quadsurd::Prepared::new(x, &worker.limits), worker })
    }

    fn value(&self, py: Python<'_>) -> PyResult<Value> {
        self.worker.run(py, |limits| Ok(Value(self.x.expansion().value(limits)?)))
    }

    fn period_length(&self, py: Python<'_>) -> PyResult<u64> {
        self.worker.run(py, |_| Ok(self.x.shape()?.period_length))
    }

    /// The preperiod and the period.
    fn fraction(&self, py: Python<'_>) -> PyResult<(Vec<Exact>, Vec<Exact>)> {
        self.worker.run(py, |limits| {
            let fraction = self.x.to_fraction()?;
            let length = fraction.preperiod().len() + fraction.period().len();
            limits.admit_digits(Magnitude::new(length as f64), BYTES_PER_TERM)?;
            Ok((
                fraction.preperiod().map(Exact::from).collect(),
                fraction.period().map(Exact::from).collect(),
            ))
        })
    }

    /// The fraction in the notation with this number.
    fn text(&self, py: Python<'_>, notation: usize) -> PyResult<String> {
        use quadsurd::cf::Notation::{Latex, Mathematica, Plain, Sage, SymPy};
        let notation =
            [Plain, Sage, SymPy, Mathematica, Latex].get(notation).copied().unwrap_or_default();
        self.worker.run(py, |_| Ok(self.x.to_fraction()?.display(notation).to_string()))
    }

    fn plot(&self, py: Python<'_>) -> PyResult<String> {
        self.worker.run(py, |limits| quadsurd::plot::quotients(self.x.expansion(), limits))
    }

    /// The terms, several to a row.
    fn terms(&self) -> Rows {
        Rows::new(Batches::new(self.x.expansion()), &self.worker)
    }

    /// `count` terms from number `first` on, or as many as there are.
    fn run_of_terms(&self, py: Python<'_>, first: Int, count: Int) -> PyResult<Vec<Exact>> {
        self.worker.run(py, |limits| terms::run(self.x.expansion(), &first.0, count.0, limits))
    }

    fn convergent(
        &self,
        py: Python<'_>,
        index: Int,
        modulus: Option<Int>,
        method: &str,
        matrix: bool,
    ) -> PyResult<Entries> {
        let options = options(method, matrix)?;
        self.worker.run(py, |_| {
            Ok(in_ring!(modulus, |ring| entries(self.x.convergent_in(ring, index.0, options)?)))
        })
    }

    fn convergent_text(&self, py: Python<'_>, index: Int) -> PyResult<(String, String)> {
        self.worker.run(py, |_| {
            let c = self.x.convergent_in(&Decimal::default(), index.0, Options::default())?;
            Ok(rayon::join(|| c.p.to_string(), || c.q.to_string()))
        })
    }

    /// Rows of the index, p and q.
    fn convergents(&self, py: Python<'_>, first: Int, modulus: Option<Int>) -> PyResult<Rows> {
        self.worker.run(py, |_| {
            Ok(in_ring!(modulus, |ring| {
                let range = self.x.convergents_from(ring, first.0, Options::default())?;
                Rows::new(range.map(|convergent| Ok(row(convergent?))), &self.worker)
            }))
        })
    }

    fn explain(
        &self,
        py: Python<'_>,
        index: Int,
        modulus: Option<Int>,
        method: &str,
    ) -> PyResult<Explained> {
        let options = options(method, false)?;
        self.worker.run(py, |_| {
            Ok(in_ring!(modulus, |ring| {
                let Explanation { convergent, steps, counts, .. } =
                    self.x.explain(ring, index.0, options)?;
                let Counts { matrix_products, linear_combinations, traces, doublings, .. } = counts;
                let steps =
                    steps.into_iter().map(|step| (step.formula, step.value.map(Exact::from)));
                (
                    entries(convergent),
                    steps.collect(),
                    [matrix_products, linear_combinations, traces, doublings],
                )
            }))
        })
    }

    fn first_within(&self, py: Python<'_>, digits: Int) -> PyResult<Near> {
        self.worker.run(py, |_| Ok(near(self.x.first_within(digits.0)?)))
    }

    fn closest(
        &self,
        py: Python<'_>,
        max_numerator: Option<Int>,
        max_denominator: Option<Int>,
    ) -> PyResult<Near> {
        let max_denominator = max_denominator.map(|bound| bound.0);
        self.worker.run(py, |_| {
            Ok(near(match max_numerator {
                Some(bound) => self.x.closest_with_numerator(bound.0, max_denominator.as_ref())?,
                None => self.x.closest_fraction(max_denominator.unwrap_or_default())?,
            }))
        })
    }
}
