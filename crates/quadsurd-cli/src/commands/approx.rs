//! `quadsurd approx`

use quadsurd::Surd;
use quadsurd::convergent::{Approximation, closest_fraction, first_within};
use quadsurd::ring::internal::embed_number;

use super::{Answer, Job, answer, in_output_ring};
use crate::arguments::Approx;
use crate::digits::Digits;
use crate::failure::Failure;
use crate::printer::Style;
use crate::reader::Reader;

pub(super) fn prepare(options: Approx, reader: &Reader, style: Style) -> Result<Job, Failure> {
    let bound = match &options.digits {
        Some(text) => reader.at_least(0, "--digits", text)?,
        None => {
            reader.at_least(1, "--max-denominator", &options.max_denominator.unwrap_or_default())?
        }
    };
    Ok(Box::new(move |text, limits| {
        let x = Surd::parse(text, limits)?;
        let best = match options.digits {
            Some(_) => first_within(&x, &bound, limits)?,
            None => closest_fraction(&x, &bound, limits)?,
        };
        print_converted(&best, style)
    }))
}

pub(super) fn print_converted(fraction: &Approximation, style: Style) -> Result<Answer, Failure> {
    in_output_ring!(style, |ring| {
        let mut converted =
            Approximation::new(embed_number(ring, &fraction.p)?, embed_number(ring, &fraction.q)?);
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
