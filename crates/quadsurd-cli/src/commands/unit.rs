//! `quadsurd unit`

use std::io;

use quadsurd::unit::Factor;
use quadsurd::{Unit, field_discriminant};

use super::job::{Answer, Task, answer, in_output_ring};
use crate::arguments;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

const ADVICE: Advice = Advice {
    too_long: "--regulator, --compact, --size and --mod M each answer without the full unit.",
    no_period: "",
    too_many_steps: "",
    unfactored: "--discriminant takes the discriminant of an order, and factors nothing.",
};

pub(super) fn prepare(
    options: arguments::Unit,
    reader: &Reader,
    style: Style,
) -> Result<Task, Failure> {
    let (places, modulus) =
        (reader.places(&options.digits)?, reader.modulus(options.modulus.as_deref())?);
    Ok(Task::new(options.d, ADVICE, move |text, limits| {
        let reader = Reader { limits };
        let discriminant = if options.discriminant {
            reader.radicand("unit", text)?
        } else {
            field_discriminant(reader.field("unit", text)?, limits)?
        };
        let unit = Unit::new(discriminant, limits)?;
        let regulator = unit.regulator(places, limits)?;
        if options.regulator {
            print(unit, regulator, |_, _| Ok(()))
        } else if options.compact {
            print(unit, regulator, write_compact)
        } else if options.size {
            let [x, y] = unit.size(limits)?;
            print(unit, regulator, move |printer, _| {
                printer.size("x", &x).and_then(|()| printer.size("y", &y))
            })
        } else {
            in_output_ring!(style, &modulus, |ring| {
                let [x, y] = unit.expand_in(ring, limits)?;
                print(unit, regulator, move |printer, _| {
                    printer.field("x")?.integer(&x)?;
                    printer.field("y")?.integer(&y)
                })
            })
        }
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
