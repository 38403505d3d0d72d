//! A quadratic equation or congruence with its conditions.

use std::sync::OnceLock;

use pyo3::prelude::*;
use quadsurd::conic::{Answer, ClosedForm, Family, Point, Recurrence, Region, Total};
use quadsurd::internal::Stray;
use quadsurd::syntax::internal::Formula;
use quadsurd::syntax::{Note, Wanted, parse};
use quadsurd::{Integer, Residue, Size, plot};

use crate::bytes::Int;
use crate::limits::Limits;
use crate::rows::Rows;
use crate::show::typeset;
use crate::value::{Exact, Value};
use crate::worker::Worker;

type Row = Vec<Int>;
type Table = Vec<Row>;
/// Its kind, its text, its modulus and its forms.
type Reason = (String, String, Option<Int>, Table);
type Work<T> = Result<T, quadsurd::Error>;

fn row(numbers: &[Integer]) -> Row {
    numbers.iter().cloned().map(Int).collect()
}

fn ring(modulus: Option<Int>) -> Work<Option<Residue>> {
    Ok(modulus.map(|modulus| Residue::zero(modulus.0)).transpose()?)
}

/// It is solved when the first question needs that.
#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Problem {
    problem: quadsurd::Problem,
    notes: Vec<String>,
    answer: OnceLock<Answer>,
    families: OnceLock<Vec<Family>>,
    worker: Worker,
}

fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Work<T>) -> Work<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl Problem {
    fn answer(&self) -> Work<&Answer> {
        kept(&self.answer, || Ok(self.problem.solve(&self.worker.limits)?))
    }

    /// A small answer needs no complete set. One that is found on the way is kept.
    fn first_few(&self, count: &Integer) -> Work<Answer> {
        if let Some(answer) = self.answer.get() {
            return Ok(answer.first(count));
        }
        let first = self.problem.first(count, &self.worker.limits)?;
        if let Some(whole) = first.whole() {
            self.answer.get_or_init(|| whole);
        }
        Ok(first)
    }

    fn family(&self, number: usize) -> Work<Option<&Family>> {
        Ok(self.family_list()?.get(number))
    }

    fn family_list(&self) -> Work<&Vec<Family>> {
        kept(&self.families, || Ok(self.answer()?.families()?))
    }

    /// As many coordinates as there are unknowns.
    fn coordinates(&self, Point { x, y }: Point) -> Row {
        [x, y].into_iter().take(self.problem.names().len()).map(Int).collect()
    }

    fn table(&self, answer: &Answer) -> Work<Table> {
        Ok(answer.points()?.into_iter().map(|point| self.coordinates(point)).collect())
    }
}

#[pymethods]
impl Problem {
    /// `names` are what the unknowns print as. SymPy has some that text cannot.
    #[new]
    #[pyo3(signature = (text, positive, limits, names))]
    fn new(
        py: Python<'_>,
        text: &str,
        positive: bool,
        limits: &Limits,
        names: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let worker = Worker::reading(text, limits);
        let names: Vec<&str> = names.iter().flatten().map(String::as_str).collect();
        let (problem, notes) = worker.run(py, |limits| {
            let tree = parse(text, Wanted::Equation, limits)?;
            let problem = quadsurd::Problem::from_tree(&tree, limits)?.renamed(&names);
            let mut notes: Vec<String> = tree.notes.iter().map(Note::to_string).collect();
            notes.extend(Stray::find(&tree, &problem).as_ref().map(Stray::to_string));
            Ok((problem, notes))
        })?;
        let problem = problem.in_region(if positive { Region::Positive } else { Region::All });
        let (answer, families) = Default::default();
        Ok(Self { problem, notes, answer, families, worker })
    }

    /// On what may have been meant otherwise in its text.
    fn notes(&self) -> Vec<String> {
        self.notes.clone()
    }

    /// The problem, the kinds of curve, the unknowns and the conditions.
    fn describe(&self) -> (String, Vec<String>, &[String], Vec<String>) {
        let mut curves: Vec<String> =
            self.problem.conics().iter().map(|conic| conic.curve().to_string()).collect();
        curves.dedup();
        (self.problem.to_string(), curves, self.problem.names(), self.problem.conditions())
    }

    /// The equation and the conditions.
    fn text_in_x_and_y(&self) -> (String, Vec<String>) {
        let plain = self.problem.clone().renamed(&["x", "y"]);
        (plain.formulas()[0].to_string(), plain.conditions())
    }

    /// The unknowns and the problem, as LaTeX.
    fn latex(&self, py: Python<'_>) -> PyResult<(String, String)> {
        let names = self.problem.names().iter().cloned().map(Formula::name);
        let unknowns = typeset(py, || Formula::list(names))?;
        Ok((unknowns, typeset(py, || Formula::list(self.problem.formulas()))?))
    }

    fn modulus(&self) -> Option<Int> {
        self.problem.modulus().cloned().map(Int)
    }

    fn contains(&self, py: Python<'_>, x: Int, y: Int) -> PyResult<bool> {
        self.worker.run(py, |_| Ok(self.problem.contains(&Point::new(x.0, y.0))))
    }

    /// Whether the complete set is known.
    fn is_solved(&self) -> bool {
        self.answer.get().is_some()
    }

    fn is_finite(&self, py: Python<'_>) -> PyResult<bool> {
        self.worker.run(py, |limits| match self.answer()?.extent(Region::All)?.is_finite() {
            Some(is_finite) => Ok(is_finite),
            None => {
                Ok(self.problem.clone().in_region(Region::All).solve(limits)?.count()?.is_some())
            }
        })
    }

    fn obstruction(&self, py: Python<'_>, most: u16) -> Option<u16> {
        let [conic] = self.problem.conics() else { return None };
        py.detach(|| conic.obstruction(most))
    }

    /// Rows of the unknowns.
    fn points(&self, py: Python<'_>) -> PyResult<Rows> {
        let points = self.worker.run(py, |_| Ok(self.answer()?.iter()))?;
        let unknowns = self.problem.names().len();
        let row = move |Point { x, y }| {
            [x, y].into_iter().take(unknowns).map(|n| Exact::Real(Int(n))).collect()
        };
        Ok(Rows::new(points.map(move |point| Ok(row(point?))), &self.worker))
    }

    /// The first `count`, or all.
    fn first(&self, py: Python<'_>, count: Option<Int>) -> PyResult<Table> {
        self.worker.run(py, |_| match count {
            Some(count) => self.table(&self.first_few(&count.0)?),
            None => self.table(self.answer()?),
        })
    }

    fn up_to(&self, py: Python<'_>, bound: Int) -> PyResult<Table> {
        self.worker
            .run(py, |limits| self.table(&self.problem.clone().up_to(bound.0).solve(limits)?))
    }

    fn nth(&self, py: Python<'_>, number: Int, modulus: Option<Int>) -> PyResult<Option<Row>> {
        self.worker.run(py, |_| {
            let (ring, only) = (ring(modulus)?, self.first_few(&number.0)?.nth(number.0));
            let mut points = ring.map_or_else(|| only.points(), |ring| only.residues(&ring))?;
            Ok(points.pop().map(|point| self.coordinates(point)))
        })
    }

    fn size(&self, py: Python<'_>, number: Int) -> PyResult<Option<Vec<(Int, Int)>>> {
        let sizes =
            self.worker.run(py, |_| Ok(self.first_few(&number.0)?.nth(number.0).sizes()?.pop()))?;
        let pair = |Size { digits, leading, .. }| (Int(digits), Int(leading));
        Ok(sizes
            .map(|sizes| sizes.into_iter().take(self.problem.names().len()).map(pair).collect()))
    }

    fn count(&self, py: Python<'_>) -> PyResult<Option<Int>> {
        self.worker.run(py, |_| Ok(self.answer()?.count()?.map(Int)))
    }

    fn total(
        &self,
        py: Python<'_>,
        count: Option<Int>,
        bound: Option<Int>,
        modulus: Option<Int>,
    ) -> PyResult<[Option<Int>; 3]> {
        self.worker.run(py, |limits| {
            let answer = match (bound, &count) {
                (Some(bound), _) => self.problem.clone().up_to(bound.0).solve(limits)?,
                (None, Some(count)) => self.first_few(&count.0)?,
                (None, None) => self.answer()?.clone(),
            };
            let answer = count.map_or_else(|| answer.clone(), |count| answer.first(count.0));
            let Total { count, sum_x, sum_y, .. } = answer.total(ring(modulus)?.as_ref())?;
            Ok([count, sum_x, sum_y].map(|n| n.map(Int)))
        })
    }

    fn reason(&self, py: Python<'_>) -> PyResult<Option<Reason>> {
        let reason = self.worker.run(py, |_| Ok(self.first_few(Integer::ONE)?.reason()?))?;
        Ok(reason.map(|reason| {
            let forms = reason.forms.iter().map(|form| row(form.coefficients())).collect();
            (reason.kind.to_string(), reason.text, reason.modulus.map(Int), forms)
        }))
    }

    fn other_roots(&self, py: Python<'_>) -> PyResult<Vec<Value>> {
        if self.problem.names().len() > 1 {
            return Ok(Vec::new());
        }
        self.worker.run(py, |_| Ok(self.answer()?.other_roots().into_iter().map(Value).collect()))
    }

    /// As text and as LaTeX.
    fn explain(&self, py: Python<'_>) -> PyResult<(String, String)> {
        let working = self.worker.run(py, |_| Ok(self.answer()?.explain()?))?;
        Ok((working.to_string(), working.latex()))
    }

    fn plot(&self, py: Python<'_>) -> PyResult<String> {
        self.worker.run(py, |limits| match self.answer.get() {
            Some(answer) => plot::solutions(answer),
            None => plot::solutions(&self.problem.glance(limits)?),
        })
    }

    /// The kind of each, and its rows of integers.
    fn families(&self, py: Python<'_>) -> PyResult<Vec<(&'static str, Table)>> {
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
        let [x, y] = self.problem.names() else { return Ok(None) };
        self.worker.run(py, |_| {
            Ok(self.family(family)?.map(|family| family.display_named([x, y]).to_string()))
        })
    }

    fn member(&self, py: Python<'_>, family: usize, t: Int) -> PyResult<Option<Row>> {
        self.worker.run(py, |limits| {
            let member =
                self.family(family)?.map(|family| family.member(t.0, limits)).transpose()?;
            Ok(member.map(|point| self.coordinates(point)))
        })
    }

    fn recurrence(&self, py: Python<'_>, family: usize) -> PyResult<Option<[Int; 3]>> {
        let parts = |Recurrence { trace, constant_x, constant_y, .. }| {
            [trace, constant_x, constant_y].map(Int)
        };
        self.worker.run(py, |_| Ok(self.family(family)?.and_then(Family::recurrence).map(parts)))
    }

    fn closed_form(&self, py: Python<'_>, family: usize) -> PyResult<Option<[Value; 5]>> {
        let parts = |ClosedForm { ratio, weight_x, weight_y, centre_x, centre_y, .. }| {
            [ratio, weight_x, weight_y, centre_x, centre_y].map(Value)
        };
        self.worker.run(py, |limits| {
            let form = self.family(family)?.map(|family| family.closed_form(limits)).transpose()?;
            Ok(form.flatten().map(parts))
        })
    }
}
