//! `quadsurd expand`

use std::path::PathBuf;
use std::{io, iter};

use clap::{Args, ValueEnum};
use quadsurd::cf::Notation;
use quadsurd::{Expansion, Integer, Limits, Number, plot};

use super::job::{Answer, Task, answer, save_plot};
use crate::failure::{Advice, Failure};
use crate::printer::Printer;
use crate::reader::{Reader, expansion};

/// The continued fraction of X, with its shortest period
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd expand "sqrt(7)"                      [2; (1, 1, 1, 4)]
  quadsurd expand "sqrt(-2)" --format sage       [I; (-2*I, 2*I)*]
  quadsurd expand "sqrt(10^15+37)" --length      25957849
  quadsurd expand "sqrt(10^40+7)" --terms 100"#)]
pub(crate) struct Expand {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    x: String,
    /// Round to the nearest Gaussian integer, for a real value too
    #[arg(long)]
    hurwitz: bool,
    /// Only the first N terms, without looking for the period
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    terms: Option<String>,
    /// Only the length of the period
    #[arg(long, conflicts_with = "terms")]
    length: bool,
    /// The notation to write
    #[arg(long, value_enum, ignore_case = true, default_value = "plain")]
    format: Format,
    /// Draw the terms and the errors in an SVG file, or for a Gaussian X the complete quotients
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Plain,
    Sage,
    Sympy,
    Mathematica,
    Latex,
}

pub(super) fn prepare(options: Expand, reader: &Reader) -> Result<Task, Failure> {
    let count = reader.optional(1, "--terms", &options.terms)?;
    let notation = match options.format {
        Format::Plain => Notation::Plain,
        Format::Sage => Notation::Sage,
        Format::Sympy => Notation::SymPy,
        Format::Mathematica => Notation::Mathematica,
        Format::Latex => Notation::Latex,
    };
    let advice = Advice {
        no_period: "--terms N gives the first terms without the period.",
        ..Advice::default()
    };
    let file = reader.plot_file(options.plot, &options.x)?;
    Ok(Task::new(options.x, advice, move |text, limits| {
        let x = expansion(text, options.hurwitz, limits)?;
        let answer = match &count {
            Some(count) => first_terms(&x, count, notation, limits)?,
            None if options.length => length(&x, limits)?,
            None => fraction(&x, notation, limits)?,
        };
        if let Some(file) = &file {
            save_plot(file, &plot::quotients(&x, limits)?)?;
        }
        Ok(answer)
    }))
}

fn first_terms(
    x: &Expansion,
    count: &Integer,
    notation: Notation,
    limits: &Limits,
) -> Result<Answer, Failure> {
    let terms = x.first_terms(count, limits)?;
    answer(move |printer| match printer.style.json {
        true => printer.record("", |printer| list(printer.field("terms")?, terms)),
        false => write_fraction(printer, notation, terms, iter::empty()),
    })
}

fn length(x: &Expansion, limits: &Limits) -> Result<Answer, Failure> {
    let length = x.shape(limits)?.period_length;
    answer(move |printer| match printer.style.json {
        true => printer.record("", |printer| printer.field("period_length")?.text(length)),
        false => printer.text(format_args!("{length}\n")),
    })
}

fn fraction(x: &Expansion, notation: Notation, limits: &Limits) -> Result<Answer, Failure> {
    let fraction = x.to_fraction(limits)?;
    answer(move |printer| match printer.style.json {
        true => printer.record("", |printer| {
            list(printer.field("preperiod")?, fraction.preperiod())?;
            list(printer.field("period")?, fraction.period())?;
            printer.field("period_length")?.text(fraction.period().len())
        }),
        false => write_fraction(printer, notation, fraction.preperiod(), fraction.period()),
    })
}

fn list(printer: &mut Printer, terms: impl Iterator<Item = Number>) -> io::Result<()> {
    printer.list(terms, |printer, term| printer.number(&term))
}

fn write_fraction(
    printer: &mut Printer,
    notation: Notation,
    preperiod: impl Iterator<Item = Number>,
    period: impl Iterator<Item = Number>,
) -> io::Result<()> {
    let style = printer.style;
    printer.with(|to| notation.write(to, preperiod, period, |to, n| style.digits(to, n)))?;
    printer.text('\n')
}
