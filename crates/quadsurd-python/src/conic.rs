//! A quadratic equation in two unknowns.

use std::sync::OnceLock;

use pyo3::prelude::*;
use quadsurd::Integer;
use quadsurd::conic::{Family, Point, Region, SolutionSet};

use crate::bytes::Int;
use crate::limits::Limits;
use crate::rows::Rows;
use crate::value::Exact;
use crate::worker::Worker;

type Pair = (Int, Int);
type Table = Vec<Vec<Int>>;

fn pair(Point { x, y }: Point) -> Pair {
    (Int(x), Int(y))
}

/// It is solved when the first question needs that.
#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Conic {
    conic: quadsurd::Conic,
    /// What the unknowns print as. SymPy has names that text cannot.
    names: [String; 2],
    region: Region,
    set: OnceLock<SolutionSet>,
    families: OnceLock<Vec<Family>>,
    worker: Worker,
}

fn kept<T>(
    cell: &OnceLock<T>,
    make: impl FnOnce() -> Result<T, quadsurd::Error>,
) -> Result<&T, quadsurd::Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Conic {
    fn names(&self) -> [&str; 2] {
        self.names.each_ref().map(String::as_str)
    }

    fn set(&self) -> Result<&SolutionSet, quadsurd::Error> {
        kept(&self.set, || Ok(self.conic.solve(&self.worker.limits)?))
    }

    /// A small answer needs no complete set. One that is found on the way is kept.
    fn first_points(&self, count: Integer) -> Result<Vec<Point>, quadsurd::Error> {
        if let Some(set) = self.set.get() {
            return Ok(set.first(count, self.region)?);
        }
        let first = self.conic.first(count, self.region, &self.worker.limits)?;
        if let Some(set) = first.set {
            self.set.get_or_init(|| set);
        }
        Ok(first.points)
    }

    fn family_list(&self) -> Result<&Vec<Family>, quadsurd::Error> {
        kept(&self.families, || Ok(self.set()?.families()?))
    }
}

#[pymethods]
impl Conic {
    #[new]
    #[pyo3(signature = (text, positive, limits, names))]
    fn new(
        py: Python<'_>,
        text: &str,
        positive: bool,
        limits: &Limits,
        names: Option<[String; 2]>,
    ) -> PyResult<Self> {
        let (worker, region) =
            (Worker::reading(text, limits), if positive { Region::Positive } else { Region::All });
        let conic = worker.run(py, |limits| Ok(quadsurd::Conic::parse(text, limits)?))?;
        let names = names.unwrap_or_else(|| conic.names().map(String::from));
        Ok(Self { conic, names, region, set: OnceLock::new(), families: OnceLock::new(), worker })
    }

    /// The equation, the kind of curve, and the unknowns.
    fn describe(&self) -> (String, String, [&str; 2]) {
        let equation = self.conic.display_named(self.names()).to_string();
        (equation, self.conic.curve().to_string(), self.names())
    }

    fn coefficients(&self) -> [Int; 6] {
        self.conic.coefficients().clone().map(Int)
    }

    fn contains(&self, py: Python<'_>, x: Int, y: Int) -> PyResult<bool> {
        let is_kept = self.region == Region::All || x.0 > 0 && y.0 > 0;
        self.worker.run(py, |_| Ok(is_kept && self.conic.contains(&Point::new(x.0, y.0))))
    }

    /// Whether the complete set is known.
    fn is_solved(&self) -> bool {
        self.set.get().is_some()
    }

    fn is_finite(&self, py: Python<'_>) -> PyResult<bool> {
        self.worker.run(py, |_| Ok(self.set()?.is_finite()))
    }

    fn obstruction(&self, py: Python<'_>, most: u16) -> Option<u16> {
        py.detach(|| self.conic.obstruction(most))
    }

    /// Rows of x and y.
    fn points(&self, py: Python<'_>) -> PyResult<Rows> {
        let points = self.worker.run(py, |_| Ok(self.set()?.iter(self.region)))?;
        let row = |Point { x, y }| vec![Exact::Real(Int(x)), Exact::Real(Int(y))];
        Ok(Rows::new(points.map(move |point| Ok(row(point?))), &self.worker))
    }

    /// The first `count`, or all.
    fn first(&self, py: Python<'_>, count: Option<Int>) -> PyResult<Vec<Pair>> {
        let points = self.worker.run(py, |_| match count {
            Some(count) => self.first_points(count.0),
            None => Ok(self.set()?.all(self.region)?),
        });
        Ok(points?.into_iter().map(pair).collect())
    }

    fn up_to(&self, py: Python<'_>, bound: Int) -> PyResult<Vec<Pair>> {
        self.worker.run(py, |limits| {
            Ok(self.conic.up_to(bound.0, self.region, limits)?.into_iter().map(pair).collect())
        })
    }

    /// The kind of each, and its rows of integers.
    fn families(&self, py: Python<'_>) -> PyResult<Vec<(&'static str, Table)>> {
        let row = |row: &[Integer]| row.iter().cloned().map(Int).collect::<Vec<_>>();
        let point = |point: &Point| row(&[point.x.clone(), point.y.clone()]);
        let parts = |family: &Family| match family {
            Family::Point(only) => Some(("point", vec![point(only)])),
            Family::Polynomial { x, y, .. } => Some(("polynomial", vec![row(x), row(y)])),
            Family::Orbit { seed, step, .. } => {
                Some(("orbit", vec![point(seed), row(&step[0]), row(&step[1])]))
            }
            _ => None,
        };
        self.worker.run(py, |_| Ok(self.family_list()?.iter().filter_map(parts).collect()))
    }

    fn formula(&self, py: Python<'_>, family: usize) -> PyResult<Option<String>> {
        self.worker.run(py, |_| {
            Ok(self
                .family_list()?
                .get(family)
                .map(|family| family.display_named(self.names()).to_string()))
        })
    }

    fn member(&self, py: Python<'_>, family: usize, t: Int) -> PyResult<Option<Pair>> {
        self.worker.run(py, |limits| {
            Ok(self
                .family_list()?
                .get(family)
                .map(|family| family.member(t.0, limits))
                .transpose()?
                .map(pair))
        })
    }
}
