//! `quadsurd householder`

use clap::Args;
use quadsurd::Surd;
use quadsurd::householder::Householder;

use super::approx::{print, print_converted};
use super::job::{Task, in_output_ring};
use crate::failure::{Advice, Failure};
use crate::printer::Style;
use crate::reader::Reader;

/// Steps of Householder's method towards the square root of N
#[derive(Args)]
#[command(after_help = "Examples:
  quadsurd householder 2 --order 1 --steps 3     Newton's method, to 577/408
  quadsurd householder 9+10i --order 5
  quadsurd householder 2/3 --order 2 --from 4/5")]
pub(crate) struct Arguments {
    /// A fraction, real or Gaussian
    #[arg(allow_hyphen_values = true)]
    n: String,
    /// 1 is Newton's method and 2 is Halley's
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    order: String,
    /// How many steps to take
    #[arg(long, value_name = "S", default_value = "1", allow_hyphen_values = true)]
    steps: String,
    /// The start [default: the last convergent of the first period]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    from: Option<String>,
}

pub(super) fn prepare(options: Arguments, reader: &Reader, style: Style) -> Result<Task, Failure> {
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
