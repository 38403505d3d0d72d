//! `quadsurd householder`

use quadsurd::Surd;
use quadsurd::householder::Householder;

use super::approx::{print, print_converted};
use super::job::{Task, in_output_ring};
use crate::arguments;
use crate::failure::{Advice, Failure};
use crate::printer::Style;
use crate::reader::Reader;

pub(super) fn prepare(
    options: arguments::Householder,
    reader: &Reader,
    style: Style,
) -> Result<Task, Failure> {
    let word = |name, text| {
        let n = reader.at_least(0, name, text)?;
        n.to_u64().ok_or_else(|| {
            Failure::Limit(format!("{name} is at most 2^64 - 1; give a smaller one"))
        })
    };
    let method = Householder::new(word("--order", &options.order)?)?;
    let steps = word("--steps", &options.steps)?;
    let start = options.from.as_deref().map(|text| reader.value("--from", text)).transpose()?;
    let advice = Advice { no_period: "--from X starts without the period.", ..Advice::default() };
    Ok(Task::new(options.n, advice, move |text, limits| {
        let n = Surd::parse(text, limits)?;
        match &start {
            Some(start) => print_converted(&method.iterate_from(&n, start, steps, limits)?, style),
            None => {
                in_output_ring!(style, |ring| print(method.iterate_in(ring, &n, steps, limits)?))
            }
        }
    }))
}
