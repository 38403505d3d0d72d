//! `quadsurd form`

use std::io;

use clap::Args;
use quadsurd::class::Equivalence;
use quadsurd::conic::internal::{TypedForm, read_form};
use quadsurd::form::{Equivalent, Matrix};
use quadsurd::internal::Improper;
use quadsurd::{Integer, Limits, Size, limits_for_text};

use super::job::{Answer, Task, answer};
use crate::failure::{Advice, Failure};
use crate::note::Note;
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// Unless every digit is asked for, a longer matrix of an equivalence is given by its sizes.
const WRITTEN_DIGITS: u64 = 1_000_000;

/// A binary quadratic form: reduced, composed, along its cycle, or compared with another
#[derive(Args)]
#[command(after_help = r#"Examples:
  quadsurd form "2x^2 + 5xy + 6y^2"
  quadsurd form "(2, 1, 3)" --power 10^30
  quadsurd form "sqrt(7)" --cycle
  quadsurd form "(1, 0, -13)" --equivalent "(-1, 0, 13)""#)]
pub(crate) struct Form {
    /// A form, as 2x^2 + xy + 3y^2 or (2, 1, 3), or a real surd that is its root
    #[arg(allow_hyphen_values = true)]
    f: String,
    /// Its product with the form G
    #[arg(long, value_name = "G", group = "what", allow_hyphen_values = true)]
    times: Option<String>,
    /// Its power K, which is any integer
    #[arg(long, value_name = "K", group = "what", allow_hyphen_values = true)]
    power: Option<String>,
    /// The reduced forms in the class of an indefinite form
    #[arg(long, group = "what")]
    cycle: bool,
    /// Whether a matrix of determinant 1 takes it to the form G, and which
    #[arg(long, value_name = "G", group = "what", allow_hyphen_values = true)]
    equivalent: Option<String>,
}

enum Question {
    Reduce,
    Times(quadsurd::Form),
    Power(Integer),
    Cycle,
    Equivalent(TypedForm),
}

pub(super) fn prepare(options: Form, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let other = |name, text: &str| {
        read_form(text, &limits_for_text(text, reader.limits))
            .map_err(|error| Failure::from(error).of(name))
    };
    let question = match &options {
        Form { times: Some(text), .. } => Question::Times(other("--times", text)?.form),
        Form { power: Some(text), .. } => Question::Power(reader.integer("--power", text)?),
        Form { equivalent: Some(text), .. } => Question::Equivalent(other("--equivalent", text)?),
        Form { cycle: true, .. } => Question::Cycle,
        _ => Question::Reduce,
    };
    Ok(Task::new(options.f, Advice::default(), move |text, limits| {
        let typed = read_form(text, limits)?;
        let form = &typed.form;
        match &question {
            Question::Reduce => {
                let Equivalent { form, matrix, .. } = form.reduce(limits)?;
                print_form(form, Some(matrix))
            }
            Question::Times(other) => print_form(form.compose(other, limits)?, None),
            Question::Power(exponent) => print_form(form.pow(exponent, limits)?, None),
            Question::Cycle => print_cycle(form.cycle(limits)?),
            Question::Equivalent(other) => compare([&typed, other], style, limits),
        }
    }))
}

/// The four `entries` of a matrix, row by row.
fn rows<T>(
    printer: &mut Printer,
    entries: [T; 4],
    write: impl Fn(&mut Printer, &T) -> io::Result<()>,
) -> io::Result<()> {
    printer.list(entries.chunks(2), |printer, row| printer.list(row, &write))
}

fn write_matrix(printer: &mut Printer, matrix: &Matrix) -> io::Result<()> {
    rows(printer.field("matrix")?, matrix.entries(), |printer, n| printer.integer(*n))
}

fn write_sizes(printer: &mut Printer, sizes: &[Size; 4]) -> io::Result<()> {
    if !printer.style.json {
        return rows(printer.field("matrix")?, sizes.each_ref(), |printer, size| {
            printer.text(size)
        });
    }
    let [digits, leading] =
        [sizes.each_ref().map(|size| &size.digits), sizes.each_ref().map(|size| &size.leading)];
    for (name, entries) in [("matrix_digits", digits), ("matrix_leading", leading)] {
        rows(printer.field(name)?, entries, |printer, n| printer.string(n))?;
    }
    Ok(())
}

fn print_form(form: quadsurd::Form, matrix: Option<Matrix>) -> Result<Answer, Failure> {
    answer(move |printer| {
        printer.record("\n", |printer| {
            printer.field("discriminant")?.decimals(&form.discriminant().to_string())?;
            printer.field("form")?.form(&form)?;
            matrix.iter().try_for_each(|matrix| write_matrix(printer, matrix))
        })
    })
}

fn print_cycle(cycle: Vec<quadsurd::Form>) -> Result<Answer, Failure> {
    answer(move |printer| {
        if printer.style.json {
            return printer
                .record("", |printer| printer.field("cycle")?.list(&cycle, Printer::form));
        }
        cycle.iter().try_for_each(|form| printer.form(form).and_then(|()| printer.raw("\n")))
    })
}

fn compare(typed: [&TypedForm; 2], style: Style, limits: &Limits) -> Result<Answer, Failure> {
    let ([first, second], by_root) = (typed.map(|each| &each.form), typed.map(|each| each.is_root));
    let Some(equivalence) = Equivalence::find(first, second, limits)? else {
        let note = Improper::find([first, second], by_root, limits)?.map(Note::Improper);
        return answer(move |printer| {
            printer.notes.extend(note);
            printer.record("", |printer| printer.field("equivalent")?.text(false))
        });
    };
    let most = if style.full { limits.max_digits } else { limits.max_digits.min(WRITTEN_DIGITS) };
    let sizes = equivalence.size(limits)?;
    let is_short = sizes.iter().all(|size| size.digits <= most);
    let matrix = if is_short { Some(equivalence.matrix(limits)?) } else { None };
    answer(move |printer| {
        printer.record("\n", |printer| {
            printer.field("equivalent")?.text(true)?;
            match &matrix {
                Some(matrix) => write_matrix(printer, matrix),
                None => write_sizes(printer, &sizes),
            }
        })
    })
}
