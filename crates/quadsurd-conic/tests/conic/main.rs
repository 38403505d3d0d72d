//! The tests of the public API, as one program.

mod conics;
mod layout;
mod problems;
mod routes;
mod shared_squares;
mod small_answers;
mod statements;
mod truth;
mod working;

use quadsurd_conic::{Answer, Conic, Error, Limits, Problem, SolutionSet};

/// The set of a bare equation.
fn solve(text: &str) -> Result<SolutionSet, Error> {
    text.parse::<Conic>()?.solve(&Limits::default())
}

/// The answer to any problem.
fn solved(text: &str) -> Answer {
    let problem: Problem = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    problem.solve(&Limits::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}
