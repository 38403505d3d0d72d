//! `quadsurd value`

use clap::Args;
use quadsurd::{Limits, Surd};

use super::job::{Answer, Task, answer};
use crate::failure::{Advice, Failure};
use crate::reader::Reader;

/// The closed form, minimal polynomial and leading decimals of X
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd value "[1; (1)]"
  quadsurd value "2/(sqrt(5)-1)"
  quadsurd value "sqrt(2)" --digits 1000"#)]
pub(crate) struct Value {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    x: String,
    /// Decimal places, cut off and not rounded
    #[arg(long, value_name = "N", default_value = "30", allow_hyphen_values = true)]
    digits: String,
}

pub(super) fn prepare(options: Value, reader: &Reader) -> Result<Task, Failure> {
    let places = reader.places(&options.digits)?;
    Ok(Task::new(options.x, Advice::default(), move |text, limits| run(text, places, limits)))
}

fn run(text: &str, places: u32, limits: &Limits) -> Result<Answer, Failure> {
    let x = Surd::parse(text, limits)?;
    let (polynomial, decimal) = (x.minimal_polynomial(), x.display_decimals(places, limits)?);
    answer(move |printer| {
        printer.record("\n", |printer| {
            let json = printer.style.json;
            printer.field(if json { "closed_form" } else { "value" })?.string(&x)?;
            printer
                .field(if json { "minimal_polynomial" } else { "minimal polynomial" })?
                .string(&polynomial)?;
            if json {
                printer
                    .field("coefficients")?
                    .list(polynomial.coefficients(), |printer, c| printer.number(c))?;
            }
            let printer = printer.field("decimal")?;
            if printer.style.abridged {
                return printer.decimals(&decimal.to_string());
            }
            printer.string(&decimal)
        })
    })
}
