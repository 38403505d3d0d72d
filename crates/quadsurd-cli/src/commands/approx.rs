//! `quadsurd approx`

use quadsurd::Prepared;
use quadsurd::convergent::Approximation;

use super::job::{Answer, Task, answer, in_output_ring};
use crate::arguments::Approx;
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::printer::Style;
use crate::reader::Reader;

pub(super) fn prepare(options: Approx, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let digits = reader.optional(0, "--digits", &options.digits)?;
    let max_p = reader.optional(1, "--max-numerator", &options.max_numerator)?;
    let max_q = reader.optional(1, "--max-denominator", &options.max_denominator)?;
    Ok(Task::new(options.x, Advice::default(), move |text, limits| {
        let x = Prepared::parse(text, limits)?;
        in_output_ring!(style, |ring| print(match &digits {
            Some(digits) => x.first_within_in(ring, digits)?,
            None => x.closest_in(ring, max_p.as_ref(), max_q.as_ref())?,
        }))
    }))
}

pub(super) fn print_converted(fraction: &Approximation, style: Style) -> Result<Answer, Failure> {
    in_output_ring!(style, |ring| {
        let mut converted =
            Approximation::new(fraction.p.embed_in(ring)?, fraction.q.embed_in(ring)?);
        converted.index.clone_from(&fraction.index);
        print(converted)
    })
}

pub(super) fn print<R: Digits>(fraction: Approximation<R>) -> Result<Answer, Failure> {
    answer(move |printer| {
        printer.record("\n", |printer| {
            printer.field("p")?.number(&fraction.p)?;
            printer.field("q")?.number(&fraction.q)?;
            match &fraction.index {
                Some(index) => printer.field("index")?.string(index),
                None if printer.style.json => printer.field("index")?.text("null"),
                None => Ok(()),
            }
        })
    })
}
