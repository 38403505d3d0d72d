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
        match (&digits, &max_p) {
            (Some(digits), _) => {
                in_output_ring!(style, |ring| print(x.first_within_in(ring, digits)?))
            }
            (_, Some(max_p)) => {
                print_converted(&x.closest_with_numerator(max_p, max_q.as_ref())?, style)
            }
            _ => print_converted(&x.closest_fraction(max_q.clone().unwrap_or_default())?, style),
        }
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
