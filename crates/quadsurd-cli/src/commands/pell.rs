//! `quadsurd pell`

use quadsurd::pell::{Equation, Solution};
use quadsurd::{Integer, Limits};

use super::{Answer, Job, answer, in_output_ring};
use crate::arguments::Pell;
use crate::digits::Digits;
use crate::failure::Failure;
use crate::printer::{Printer, Style};
use crate::reader::Reader;

enum Wanted {
    First(Integer),
    Nth(Integer),
    UpTo(Integer),
    Classes,
}

pub(super) fn prepare(options: Pell, reader: &Reader, style: Style) -> Result<Job, Failure> {
    let wanted = match &options {
        Pell { count: Some(text), .. } => Wanted::First(reader.at_least(1, "--count", text)?),
        Pell { nth: Some(text), .. } => Wanted::Nth(reader.at_least(1, "--nth", text)?),
        Pell { up_to: Some(text), .. } => Wanted::UpTo(reader.integer("--up-to", text)?),
        Pell { classes: true, .. } => Wanted::Classes,
        _ => Wanted::Nth(1.into()),
    };
    let (n, modulus) =
        (reader.integer("--rhs", &options.rhs)?, reader.modulus(options.modulus.as_deref())?);
    Ok(Box::new(move |text, limits| {
        let d = Reader { limits: limits.clone() }.integer("D", text)?;
        let equation = Equation::new(&d, &n)?;
        let mut heading = format!("x^2 - {d}*y^2 = {n}");
        if let Wanted::UpTo(bound) = &wanted {
            heading += &format!(", with x <= {bound}");
        }
        if let Some(ring) = &modulus {
            heading += &format!(", solutions reduced modulo {}", ring.modulus());
        }
        in_output_ring!(style, &modulus, |ring| run(ring, &equation, &wanted, heading, limits))
    }))
}

fn run<R: Digits>(
    ring: &R,
    equation: &Equation,
    wanted: &Wanted,
    heading: String,
    limits: &Limits,
) -> Result<Answer, Failure> {
    let embed = |list: Vec<Solution>| {
        list.into_iter().map(|s| s.embed(ring)).collect::<Result<Vec<_>, _>>()
    };
    let solutions = match wanted {
        Wanted::First(count) => equation.first_in(ring, count, limits)?,
        Wanted::Nth(position) => equation.nth_in(ring, position, limits)?.into_iter().collect(),
        Wanted::UpTo(bound) => embed(equation.up_to(bound, limits)?)?,
        Wanted::Classes => embed(equation.classes(limits)?)?,
    };
    let fields = |printer: &mut Printer, solution: &Solution<R>| {
        printer.field("x")?.integer(&solution.x)?;
        printer.field("y")?.integer(&solution.y)
    };
    answer(move |printer| {
        if printer.style.json {
            return printer.record("", |printer| {
                printer
                    .field("solutions")?
                    .list(&solutions, |printer, s| printer.object(|printer| fields(printer, s)))
            });
        }
        printer.text(
            heading
                + if solutions.is_empty() { "\nno solution with x > 0 and y > 0\n" } else { "\n" },
        )?;
        solutions.iter().try_for_each(|s| printer.record(", ", |printer| fields(printer, s)))
    })
}
