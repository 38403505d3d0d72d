//! `quadsurd approx`

use clap::Args;
use quadsurd::Prepared;
use quadsurd::convergent::Approximation;

use super::job::{Answer, Task, answer, in_output_ring};
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::printer::Style;
use crate::reader::Reader;

/// The best fraction for a real X, by accuracy or by the size of its parts
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd approx "sqrt(2)" --digits 6               1393/985
  quadsurd approx "sqrt(2)" --max-denominator 100    140/99
  quadsurd approx "sqrt(2)" --max-numerator 1000     816/577"#)]
#[command(group = clap::ArgGroup::new("goal").required(true).multiple(true))]
pub(crate) struct Approx {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    x: String,
    /// The first convergent within 10^-N
    #[arg(long, value_name = "N", group = "goal", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["max_denominator", "max_numerator"])]
    digits: Option<String>,
    /// The closest fraction with a denominator up to Q
    #[arg(long, value_name = "Q", group = "goal", allow_hyphen_values = true)]
    max_denominator: Option<String>,
    /// The closest fraction with a numerator between -P and P
    #[arg(long, value_name = "P", group = "goal", allow_hyphen_values = true)]
    max_numerator: Option<String>,
}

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
