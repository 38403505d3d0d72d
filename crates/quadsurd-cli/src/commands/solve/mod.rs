//! `quadsurd solve`

mod arguments;
mod json;
mod notes;
mod report;
mod text;

use quadsurd::conic::Region;
use quadsurd::syntax::{Wanted, parse};
use quadsurd::{Problem, conic, plot};

use super::job::{Task, noted, save_plot};
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;
pub(crate) use arguments::Solve;
use report::{Question, Report, Selection, Shown};

/// What may help, other than the flag that was given.
fn advice(options: &Solve) -> Advice {
    let too_long = match options {
        Solve { total: true, .. } => {
            "--mod M gives the residues of the sums, however long they are."
        }
        Solve { size: true, .. } | Solve { modulus: Some(_), .. } => {
            "--nth K gives one solution however far along it is, and --total counts them."
        }
        Solve { nth: Some(_), .. } => {
            "--size gives its length and first digits, and --mod M its residues."
        }
        Solve { count: Some(_), .. } => {
            "A smaller --count, or --up-to B, gives fewer solutions; --size gives their lengths and first digits."
        }
        Solve { up_to: Some(_), .. } => {
            "A smaller --up-to, or --count C, gives fewer solutions; --size gives their lengths, and --total counts them."
        }
        _ => {
            "--size gives the lengths and first digits of the solutions, --count C or --up-to B only the first, \
             and --total their number."
        }
    };
    let too_many_steps = match options.up_to {
        Some(_) => "A smaller --up-to takes fewer steps.",
        None => "--up-to B finds the solutions below a bound without the unit.",
    };
    Advice { too_long, too_many_steps, ..Advice::default() }
}

fn question(options: &Solve, reader: &Reader, style: Style) -> Result<Question, Failure> {
    let selection = match options {
        Solve { count: Some(text), .. } => Selection::First(reader.at_least(1, "--count", text)?),
        Solve { nth: Some(text), .. } => Selection::Nth(reader.at_least(1, "--nth", text)?),
        Solve { up_to: Some(text), .. } => Selection::UpTo(reader.integer("--up-to", text)?),
        Solve { families: true, .. } => Selection::Families,
        _ => Selection::Unasked,
    };
    Ok(Question {
        selection,
        region: if options.positive { Region::Positive } else { Region::All },
        shown: match options {
            Solve { total: true, .. } => Shown::Total,
            Solve { size: true, .. } => Shown::Sizes,
            _ => Shown::Digits,
        },
        modulus: reader.modulus(options.modulus.as_deref())?,
        explain: options.explain,
        style,
    })
}

pub(super) fn prepare(options: Solve, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let (question, advice) = (question(&options, reader, style)?, advice(&options));
    let file = reader.plot_file(options.plot, &options.equation)?;
    Ok(Task::new(options.equation, advice, move |text, limits| {
        let tree = parse(text, Wanted::Equation, limits)?;
        let report = Report::new(Problem::from_tree(&tree, limits)?, &question, limits)?;
        if let Some(file) = &file {
            save_plot(file, &plot::solutions(&report.answer)?)?;
        }
        let notes = notes::notes(&tree, &report, limits);
        let print = move |printer: &mut Printer| {
            let printed = if style.json { report.json(printer) } else { report.text(printer) };
            printed.map_err(|error| match error.downcast::<conic::Error>() {
                Ok(unfound) => unfound.into(),
                Err(unwritten) => unwritten.into(),
            })
        };
        Ok(noted(Box::new(print), notes))
    }))
}
