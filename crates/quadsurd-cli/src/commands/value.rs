//! `quadsurd value`

use quadsurd::{Limits, Surd};

use super::{Answer, answer};
use crate::failure::Failure;

const PLACES: u32 = 30;

pub(super) fn run(text: &str, limits: &Limits) -> Result<Answer, Failure> {
    let x = Surd::parse(text, limits)?;
    let (polynomial, decimal) = (x.minimal_polynomial(), x.decimals(PLACES, limits)?);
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
            printer.field("decimal")?.string(decimal)
        })
    })
}
