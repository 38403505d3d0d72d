//! Pell's equation.

use pyo3::prelude::*;
use quadsurd::Size;
use quadsurd::conic::TypedPell;
use quadsurd::pell::{Equation, Selected, Selection, Signs, Solution};
use quadsurd::syntax::{Wanted, parse};

use crate::bytes::{Int, in_ring};
use crate::error::{InputError, exception};
use crate::limits::Limits;
use crate::rows::{Row, Rows};
use crate::value::Exact;
use crate::worker::Worker;

/// Below this D, the unit comes from a plain walk of microseconds, which needs no thread.
const SHORT_D: u32 = 10_000_000;

/// D, N, and whether N has both signs.
type Question = (Int, Int, bool);
type Pair = (Int, Int);
/// The digits, and the first of them.
pub(crate) type Length = (Int, Int);

fn pair<R: Into<Int>>(Solution { x, y }: Solution<R>) -> Pair {
    (x.into(), y.into())
}

fn row<R: Into<Int>>(Solution { x, y }: Solution<R>) -> Row {
    vec![Exact::Real(x.into()), Exact::Real(y.into())]
}

pub(crate) fn length(size: Size) -> Length {
    (Int(size.digits), Int(size.leading))
}

fn equation((d, n, both): Question) -> PyResult<(Equation, Signs)> {
    let unsolved =
        |error| InputError::new_err(format!("{error}; solve() answers such an equation"));
    Ok((Equation::new(d.0, n.0).map_err(unsolved)?, if both { Signs::Both } else { Signs::Given }))
}

/// An equation as it was typed.
#[pyclass(frozen, get_all, module = "quadsurd._native")]
pub(crate) struct PellText {
    d: Int,
    n: Int,
    has_both_signs: bool,
    /// Whether y comes first in the alphabet.
    is_swapped: bool,
    notes: Vec<String>,
}

#[pyfunction]
pub(crate) fn parse_pell(
    py: Python<'_>,
    text: &str,
    limits: &Limits,
) -> PyResult<Option<PellText>> {
    Worker::reading(text, limits).run(py, |limits| {
        let tree = parse(text, Wanted::Equation, limits)?;
        Ok(TypedPell::from_tree(&tree, limits)?.map(|typed| PellText {
            is_swapped: typed.is_swapped(),
            has_both_signs: typed.signs == Signs::Both,
            d: Int(typed.d),
            n: Int(typed.n),
            notes: tree.notes.iter().map(ToString::to_string).collect(),
        }))
    })
}

/// The least solution for N = 1 under the default limits.
#[pyfunction]
pub(crate) fn pell_least(py: Python<'_>, d: Int) -> PyResult<Option<Pair>> {
    let (is_short, limits) = (d.0 < SHORT_D, Limits(Default::default()));
    let (equation, _) = equation((d, Int(1.into()), false))?;
    let least = match is_short {
        true => equation.least(&limits.0).map_err(exception),
        false => Worker::new(&limits).run(py, |limits| Ok(equation.least(limits)?)),
    };
    Ok(least?.map(pair))
}

/// Each solution with whether its right-hand side is negative. `which` names what `bound` is.
#[pyfunction]
pub(crate) fn pell_select(
    py: Python<'_>,
    question: Question,
    which: &str,
    bound: Int,
    modulus: Option<Int>,
    limits: &Limits,
) -> PyResult<Vec<(Pair, bool)>> {
    let (equation, signs) = equation(question)?;
    let selection = match which {
        "count" => Selection::First(bound.0),
        "nth" => Selection::Nth(bound.0),
        "up_to" => Selection::UpTo(bound.0),
        _ => Selection::Classes,
    };
    Worker::new(limits).run(py, |limits| {
        Ok(in_ring!(modulus, |ring| {
            let selected = equation.select(ring, &selection, signs, limits)?.into_iter();
            selected.map(|Selected { solution, negative, .. }| (pair(solution), negative)).collect()
        }))
    })
}

#[pyfunction]
pub(crate) fn pell_size(
    py: Python<'_>,
    question: Question,
    nth: Int,
    limits: &Limits,
) -> PyResult<Option<(Length, Length)>> {
    let (equation, signs) = equation(question)?;
    let mut sizes = Worker::new(limits)
        .run(py, |limits| Ok(equation.sizes(&Selection::Nth(nth.0), signs, limits)?))?;
    Ok(sizes.pop().map(|size| (length(size.solution.x), length(size.solution.y))))
}

/// Every solution for one sign, as rows of x and y.
#[pyfunction]
pub(crate) fn pell_solutions(
    py: Python<'_>,
    question: Question,
    modulus: Option<Int>,
    limits: &Limits,
) -> PyResult<Rows> {
    let (equation, _) = equation(question)?;
    let worker = Worker::new(limits);
    worker.run(py, |limits| {
        Ok(in_ring!(modulus, |ring| {
            let solutions = equation.solutions_in(ring, limits)?;
            Rows::new(solutions.map(|solution| Ok(row(solution?))), &worker)
        }))
    })
}
