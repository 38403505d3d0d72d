//! `quadsurd convergent`

mod word_lines;

use std::io;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use quadsurd::convergent::{Convergents, Explanation, Method, Options};
use quadsurd::{Convergent, Decimal, Integer, Limits, Prepared};

use super::job::{Answer, Task, answer, in_output_ring};
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::{Reader, expansion};

/// Convergent M of X, counted from 0, or each one in a range A..B
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd convergent "4/3 + sqrt(3)/6" 89
  quadsurd convergent "sqrt(2)" 0..10
  quadsurd convergent 143/255 0..
  quadsurd convergent "sqrt(2)" 10^100 --mod 10^9+7
  quadsurd convergent "sqrt(9+10i)" 71 --method nested-additive --explain"#)]
pub(crate) struct Arguments {
    /// An expression or a continued fraction
    #[arg(allow_hyphen_values = true)]
    x: String,
    /// An index, or a range A..B with both ends included; A.. runs to the end of a fraction
    #[arg(allow_hyphen_values = true)]
    m: String,
    /// Round to the nearest Gaussian integer, for a real value too
    #[arg(long)]
    hurwitz: bool,
    /// Also the convergent before: p_prev and q_prev
    #[arg(long)]
    matrix: bool,
    /// How to compute it
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = methods())]
    method: Method,
    /// Reduce modulo M; the index may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// Show the method's steps and count its operations
    #[arg(long)]
    explain: bool,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse())
}

enum Wanted {
    One(Integer),
    Explained(Integer),
    Range(Integer, Integer),
    ToTheEnd(Integer),
}

pub(super) fn prepare(
    arguments: Arguments,
    reader: &Reader,
    style: Style,
) -> Result<Task, Failure> {
    let index = |text| reader.integer("the index", text);
    let wanted = match (arguments.m.split_once(".."), arguments.explain) {
        (None, false) => Wanted::One(index(&arguments.m)?),
        (None, true) => Wanted::Explained(index(&arguments.m)?),
        (Some((first, last)), false) if last.trim().is_empty() => Wanted::ToTheEnd(index(first)?),
        (Some((first, last)), false) => {
            Wanted::Range(index(first)?, index(last.trim_start_matches('='))?)
        }
        (Some(_), true) => {
            return Err(Failure::BadInput("--explain takes one index, not a range".into()));
        }
    };
    let mut options = Options::new(arguments.method);
    options.matrix = arguments.matrix;
    let modulus = reader.modulus(arguments.modulus.as_deref())?;
    let advice =
        Advice { too_long: "--mod M gives the residues at any index.", ..Advice::default() };
    Ok(Task::new(arguments.x, advice, move |text, limits| {
        let x = Prepared::new(expansion(text, arguments.hurwitz, limits)?, limits);
        match &modulus {
            Some(ring) => run(ring, &x, &wanted, options, limits, &|range, first| {
                word_lines::stream(&range, first, options, style).unwrap_or_else(|| stream(range))
            }),
            None => in_output_ring!(style, |ring| {
                run(ring, &x, &wanted, options, limits, &|range, _| stream(range))
            }),
        }
    }))
}

/// `stream` prints a range, given its first index.
fn run<R: Digits>(
    ring: &R,
    x: &Prepared,
    wanted: &Wanted,
    options: Options,
    limits: &Limits,
    stream: &dyn Fn(Convergents<R>, &Integer) -> Answer,
) -> Result<Answer, Failure> {
    match wanted {
        Wanted::One(m) => {
            let c = x.convergent_in(ring, m, options)?;
            answer(move |printer| {
                printer.record("\n", |printer| fields(printer, &c, printer.style.json))
            })
        }
        Wanted::Explained(m) => {
            let explanation = x.explain(ring, m, options)?;
            answer(move |printer| write_explanation(printer, &explanation))
        }
        Wanted::Range(first, last) => Ok(stream(x.convergents(ring, first..=last, options)?, first)),
        Wanted::ToTheEnd(_) if x.expansion().value(limits)?.to_rational().is_none() => Err(Failure::BadInput(
            "the value is irrational, so its convergents never end; give the last index too, as in 0..20".into(),
        )),
        Wanted::ToTheEnd(first) => Ok(stream(x.convergents_from(ring, first, options)?, first)),
    }
}

fn stream<R: Digits>(range: Convergents<R>) -> Answer {
    Box::new(move |printer| {
        for c in range {
            let c = c?;
            printer.record(", ", |printer| fields(printer, &c, true))?;
        }
        Ok(())
    })
}

fn fields<R: Digits>(printer: &mut Printer, c: &Convergent<R>, with_index: bool) -> io::Result<()> {
    if with_index {
        write_index(printer.field("index")?, &c.index)?;
    }
    let entries = [
        ("p", Some(&c.p)),
        ("q", Some(&c.q)),
        ("p_prev", c.p_prev.as_ref()),
        ("q_prev", c.q_prev.as_ref()),
    ];
    for (name, entry) in entries {
        if let Some(entry) = entry {
            printer.field(name)?.number(entry)?;
        }
    }
    Ok(())
}

/// Whole and in decimal, whatever the style. A long one is converted as results are.
fn write_index(printer: &mut Printer, index: &Integer) -> io::Result<()> {
    match index.to_i64() {
        Some(short) => printer.string(short),
        None => printer.string(Decimal::from_integer(index).map_err(io::Error::other)?),
    }
}

fn write_explanation<R: Digits>(
    printer: &mut Printer,
    explanation: &Explanation<R>,
) -> io::Result<()> {
    let Explanation { convergent, steps, counts, .. } = explanation;
    let counts = [
        ("matrix_products", counts.matrix_products),
        ("linear_combinations", counts.linear_combinations),
        ("traces", counts.traces),
        ("doublings", counts.doublings),
    ];
    if printer.style.json {
        return printer.record("", |printer| {
            fields(printer, convergent, true)?;
            printer.field("steps")?.list(steps, |printer, step| {
                printer.object(|printer| {
                    printer.field("formula")?.string(&step.formula)?;
                    step.value.iter().try_for_each(|value| printer.field("value")?.number(value))
                })
            })?;
            printer.field("counts")?.object(|printer| {
                counts.iter().try_for_each(|(name, count)| printer.field(name)?.text(count))
            })
        });
    }
    for step in steps {
        printer.text(&step.formula)?;
        if let Some(value) = &step.value {
            printer.text(" = ")?;
            printer.number(value)?;
        }
        printer.text('\n')?;
    }
    let counts = counts.map(|(name, count)| format!("{}: {count}", name.replace('_', " ")));
    printer.text(
        counts.join(", ") + "\n(not counted: finding the period and multiplying up its terms)\n",
    )?;
    printer.record("\n", |printer| fields(printer, convergent, false))
}
