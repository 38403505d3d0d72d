//! `quadsurd unit`

use std::io;

use clap::Args;
use quadsurd::cf::TypedOrder;
use quadsurd::internal::real_field_discriminant;
use quadsurd::unit::Factor;
use quadsurd::{Integer, Unit};

use super::job::{Answer, Task, answer, in_output_ring, noted};
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::note::Note;
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// The regulator and fundamental unit (x + y*sqrt(discriminant))/2 of the field of sqrt(D)
#[derive(Args)]
#[command(after_help = "Examples:
  quadsurd unit 61
  quadsurd unit 10^30+57 --regulator
  quadsurd unit 20 --discriminant --digits 50
  quadsurd unit 10^24+7 --mod 10^9+7")]
pub(crate) struct Arguments {
    /// A positive integer that is no square, a field such as Q(sqrt(7)), or an order such as Z[sqrt(5)]
    #[arg(allow_hyphen_values = true)]
    d: String,
    /// D is the discriminant itself, of any order, and is not factored
    #[arg(long)]
    discriminant: bool,
    /// Decimal places of the regulator, cut off and not rounded
    #[arg(long, value_name = "N", default_value = "10", allow_hyphen_values = true)]
    digits: String,
    /// Reduce x and y modulo M
    #[arg(long = "mod", value_name = "M", group = "form", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// Leave x and y out
    #[arg(long, group = "form")]
    regulator: bool,
    /// The unit as a chain: start at 1, and square and multiply by each (u + v*sqrt(discriminant))/w
    #[arg(long, group = "form")]
    compact: bool,
    /// Only the length and the first 20 digits of x and y
    #[arg(long, group = "form")]
    size: bool,
}

/// A longer unit is not written out a second time, but given in x and y.
const REPEATED_DIGITS: f64 = 1e6;
const ADVICE: Advice = Advice {
    too_long: "--regulator, --compact, --size and --mod M each answer without the full unit.",
    no_period: "",
    too_many_steps: "",
    unfactored: "--discriminant takes the discriminant of an order, and factors nothing.",
};

pub(super) fn prepare(options: Arguments, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let (places, modulus) =
        (reader.places(&options.digits)?, reader.modulus(options.modulus.as_deref())?);
    Ok(Task::new(options.d, ADVICE, move |text, limits| {
        let order = Reader { limits }.order(text, options.discriminant)?;
        let discriminant = match &order {
            TypedOrder::Discriminant(d) => d.clone(),
            TypedOrder::Number(d) | TypedOrder::Field(d) => real_field_discriminant(d, limits)?,
        };
        let note = order.has_other_reading(&discriminant).then_some(Note::OtherOrder);
        let unit = Unit::new(discriminant, limits)?;
        let regulator = unit.regulator(places, limits)?;
        let answer = if options.regulator {
            print(unit, regulator, |_, _| Ok(()))
        } else if options.compact {
            print(unit, regulator, write_compact)
        } else if options.size {
            let [x, y] = unit.size(limits)?;
            print(unit, regulator, move |printer, unit| {
                printer.size("x", &x)?;
                printer.size("y", &y)?;
                write_in_x_and_y(printer, unit.discriminant())
            })
        } else {
            in_output_ring!(style, &modulus, |ring| {
                let parts = unit.expand_in(ring, limits)?;
                print(unit, regulator, |printer, unit| {
                    write_expanded(printer, parts, unit.discriminant())
                })
            })
        };
        Ok(noted(answer?, note.into_iter().collect()))
    }))
}

fn print(
    unit: Unit,
    regulator: String,
    rest: impl FnOnce(&mut Printer, &Unit) -> io::Result<()> + 'static,
) -> Result<Answer, Failure> {
    answer(move |printer| {
        printer.record("\n", |printer| {
            printer.field("discriminant")?.string(unit.discriminant())?;
            printer.field("norm")?.string(unit.norm())?;
            printer.field("regulator")?.decimals(&regulator)?;
            rest(printer, &unit)
        })
    })
}

/// In text, the line that says what x and y are.
fn write_in_x_and_y(printer: &mut Printer, discriminant: &Integer) -> io::Result<()> {
    if printer.style.json {
        return Ok(());
    }
    printer.field("unit")?.prose(&format!("(x + y*sqrt({discriminant}))/2"))
}

fn halved<R: Digits>(n: &R) -> Option<R> {
    let half = n.clone().exact_quotient(&n.small(2))?;
    (half.clone().plus(&half) == *n).then_some(half)
}

/// x and y, and in text the unit itself, in lowest terms.
fn write_expanded<R: Digits>(
    printer: &mut Printer,
    [x, y]: [R; 2],
    discriminant: &Integer,
) -> io::Result<()> {
    printer.field("x")?.integer(&x)?;
    printer.field("y")?.integer(&y)?;
    if printer.style.json || x.is_bounded() || x.digits() > REPEATED_DIGITS {
        return write_in_x_and_y(printer, discriminant);
    }
    printer.field("unit")?;
    match (halved(&x), halved(&y)) {
        (Some(a), _) if discriminant.is_even() => {
            write_sum(printer, [a, y], &(discriminant / 4u32).into())
        }
        (Some(a), Some(b)) => write_sum(printer, [a, b], discriminant),
        _ => {
            printer.raw("(")?;
            write_sum(printer, [x, y], discriminant)?;
            printer.raw(")/2")
        }
    }
}

/// a + b√d, for positive a and b.
fn write_sum<R: Digits>(printer: &mut Printer, [a, b]: [R; 2], d: &Integer) -> io::Result<()> {
    printer.digits(&a)?;
    printer.raw(" + ")?;
    if b != b.small(1) {
        printer.digits(&b)?;
        printer.raw("*")?;
    }
    printer.prose(&format!("sqrt({d})"))
}

fn write_compact(printer: &mut Printer, unit: &Unit) -> io::Result<()> {
    let factors = unit.compact().factors();
    if printer.style.json {
        return printer.field("compact")?.list(factors, |printer, Factor { u, v, w }| {
            printer.object(|printer| {
                [("u", u), ("v", v), ("w", w)]
                    .into_iter()
                    .try_for_each(|(name, n)| printer.field(name)?.integer(n))
            })
        });
    }
    printer.raw("\nfrom 1, square and multiply by each (u + v*sqrt(discriminant))/w:")?;
    for Factor { u, v, w } in factors {
        for (before, n) in [("\nu = ", u), (", v = ", v), (", w = ", w)] {
            printer.raw(before)?;
            printer.digits(n)?;
        }
    }
    Ok(())
}
