//! `quadsurd pell`

use std::io;

use clap::Args;
use quadsurd::conic::TypedPell;
use quadsurd::pell::internal::starts_with_small_primes;
use quadsurd::pell::{Equation, Selected, Selection, Signs};
use quadsurd::syntax::{Wanted, parse};
use quadsurd::{Integer, Limits, Problem};

use super::job::{Answer, Task, answer, in_output_ring, noted};
use crate::failure::{Advice, Failure};
use crate::note::Note;
use crate::printer::{Printer, Style};
use crate::reader::Reader;
use crate::suggestion::{command, this_command_with};

/// Positive solutions of x^2 - D*y^2 = N, in increasing order
#[derive(Args)]
#[command(after_help = "Examples:
  quadsurd pell 61
  quadsurd pell 13 --rhs -4 --count 5
  quadsurd pell 2 --rhs 119 --classes
  quadsurd pell 13 --rhs +-4 --count 5
  quadsurd pell 10^24+7 --size
  quadsurd pell 10^40+7 --up-to 10^100
  quadsurd pell 2 --nth 10^100 --mod 10^9+7")]
pub(crate) struct Pell {
    /// A positive integer that is no square, or the equation as in "x^2 - 61y^2 = 1"
    #[arg(allow_hyphen_values = true)]
    d: String,
    /// Taken only to say where it goes
    #[arg(hide = true, allow_negative_numbers = true)]
    stray: Option<String>,
    /// The right-hand side; +-N means both signs [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    rhs: Option<String>,
    /// The first C solutions
    #[arg(long, value_name = "C", group = "which", allow_hyphen_values = true)]
    count: Option<String>,
    /// Only solution K, counted from 1
    #[arg(long, value_name = "K", group = "which", allow_hyphen_values = true)]
    nth: Option<String>,
    /// The solutions with x <= B
    #[arg(long, value_name = "B", group = "which", allow_hyphen_values = true)]
    up_to: Option<String>,
    /// The least solution in each class
    #[arg(long, group = "which")]
    classes: bool,
    /// Reduce modulo M; K may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// Only the length and the first 20 digits of x and y
    #[arg(long, conflicts_with = "modulus")]
    size: bool,
}

/// What may help, other than the flag that was given.
fn advice(options: &Pell) -> Advice {
    let too_long = if options.size || options.modulus.is_some() {
        "--nth K gives one solution, however far along it is."
    } else {
        "--size gives the length and first digits of a solution, and --mod M its residues."
    };
    let too_many_steps = match options.up_to {
        Some(_) => "A smaller --up-to takes fewer steps.",
        None => "--up-to B finds the solutions below a bound without the unit.",
    };
    Advice { too_long, too_many_steps, ..Advice::default() }
}

/// The refusal of a second argument `n`, which may be the right-hand side.
fn stray(options: &Pell, n: &str, reader: &Reader) -> Failure {
    let is_solved = |rhs| {
        options.d == "-"
            || reader.integer("D", &options.d).is_ok_and(|d| Equation::new(d, rhs).is_ok())
    };
    if options.rhs.is_none()
        && let Ok((rhs, _)) = reader.signed("N", n)
        && is_solved(rhs)
    {
        let mended = this_command_with(n, &["--rhs", n]);
        return Failure::BadInput(format!("the right-hand side needs its flag: {mended}"));
    }
    Failure::BadInput(
        "give one D and any right-hand side after --rhs, or one equation in quotes".into(),
    )
}

pub(super) fn prepare(options: Pell, reader: &Reader, style: Style) -> Result<Task, Failure> {
    if let Some(n) = &options.stray {
        return Err(stray(&options, n, reader));
    }
    let selection = match &options {
        Pell { count: Some(text), .. } => Selection::First(reader.at_least(1, "--count", text)?),
        Pell { nth: Some(text), .. } => Selection::Nth(reader.at_least(1, "--nth", text)?),
        Pell { up_to: Some(text), .. } => Selection::UpTo(reader.integer("--up-to", text)?),
        Pell { classes: true, .. } => Selection::Classes,
        _ => Selection::Nth(1.into()),
    };
    let rhs = options.rhs.as_deref().map(|text| reader.signed("--rhs", text)).transpose()?;
    let modulus = reader.modulus(options.modulus.as_deref())?;
    let advice = advice(&options);
    Ok(Task::new(options.d, advice, move |text, limits| {
        let mut notes = Vec::new();
        let typed = read(text, rhs.as_ref(), limits, &mut notes)?;
        let equation = Equation::new(&typed.d, &typed.n)
            .map_err(|error| solvable(error.into(), &typed.to_string(), limits))?;
        let bound =
            if let Selection::UpTo(bound) = &selection { Some(bound.clone()) } else { None };
        let heading =
            Heading { bound, modulus: modulus.as_ref().map(|ring| ring.modulus().clone()), typed };
        let is_slow = starts_with_small_primes(&heading.typed.d, &heading.typed.n);
        let answer = if is_slow && heading.typed.obstruction(limits)?.is_some() {
            heading.print(Vec::new(), limits, Printer::size)?
        } else if options.size {
            let sizes = equation.sizes(&selection, heading.typed.signs, limits)?;
            heading.print(sizes, limits, Printer::size)?
        } else {
            in_output_ring!(style, &modulus, |ring| {
                let solutions = equation.select(ring, &selection, heading.typed.signs, limits)?;
                heading
                    .print(solutions, limits, |printer, name, n| printer.field(name)?.integer(n))?
            })
        };
        Ok(noted(answer, notes))
    }))
}

/// The failure, with the command that has an answer, if there is one.
fn solvable(failure: Failure, equation: &str, limits: &Limits) -> Failure {
    if Problem::parse(equation, limits).is_err() {
        return failure;
    }
    failure.reworded(|message| {
        format!("{message}\nThis answers it: {}", command(&["solve", equation]))
    })
}

/// D, or a whole equation, which may leave `notes`.
fn read(
    text: &str,
    rhs: Option<&(Integer, Signs)>,
    limits: &Limits,
    notes: &mut Vec<Note>,
) -> Result<TypedPell, Failure> {
    let failure = match (Reader { limits }).radicand(text) {
        Ok(d) => {
            let (n, signs) = rhs.cloned().unwrap_or((1.into(), Signs::Given));
            return Ok(TypedPell::new(d, n, signs));
        }
        Err(failure) => failure,
    };
    let typed = parse(text, Wanted::Equation, limits).map_err(Into::into).and_then(|tree| {
        notes.extend(tree.notes.iter().cloned().map(Note::Text));
        TypedPell::from_tree(&tree, limits)
    });
    let is_equation = ["=", "Eq(", "diophantine("].iter().any(|mark| text.contains(mark));
    match typed {
        Ok(Some(_)) if rhs.is_some() => {
            Err(Failure::BadInput("the equation has its right-hand side; leave --rhs out".into()))
        }
        Ok(Some(typed)) => Ok(typed),
        Ok(None) if is_equation || text.contains(['^', '²']) => Err(solvable(
            Failure::BadInput("the equation is not of the shape x^2 - D*y^2 = N".into()),
            text,
            limits,
        )),
        Err(error) if is_equation => Err(error.into()),
        _ => Err(failure),
    }
}

struct Heading {
    typed: TypedPell,
    bound: Option<Integer>,
    modulus: Option<Integer>,
}

impl Heading {
    fn write(&self, printer: &mut Printer) -> io::Result<()> {
        let [x, _] = self.typed.names();
        printer.text(&self.typed)?;
        self.bound
            .iter()
            .try_for_each(|bound| printer.text(format_args!(", with {x} <= {bound}")))?;
        self.modulus.iter().try_for_each(|modulus| {
            printer.text(format_args!(", solutions reduced modulo {modulus}"))
        })?;
        printer.raw("\n")
    }

    fn print<T: 'static>(
        self,
        solutions: Vec<Selected<T>>,
        limits: &Limits,
        field: fn(&mut Printer, &str, &T) -> io::Result<()>,
    ) -> Result<Answer, Failure> {
        let reason = solutions.is_empty().then(|| self.typed.reason(self.bound.as_ref(), limits));
        let reason = reason.transpose()?;
        answer(move |printer| {
            if solutions.is_empty() && self.modulus.is_some() {
                printer.notes.push(Note::Reduced(None));
            }
            let TypedPell { n, signs, .. } = &self.typed;
            let ([x, y], swapped) = (self.typed.names(), self.typed.is_swapped());
            let fields =
                |printer: &mut Printer, Selected { solution, negative, .. }: &Selected<T>| {
                    let [first, second] = match (printer.style.json, swapped) {
                        (true, true) => [("x", &solution.y), ("y", &solution.x)],
                        (true, false) => [("x", &solution.x), ("y", &solution.y)],
                        (false, _) => [(x, &solution.x), (y, &solution.y)],
                    };
                    for (name, value) in [first, second] {
                        field(printer, name, value)?;
                    }
                    match signs {
                        Signs::Given => Ok(()),
                        Signs::Both => printer
                            .field("rhs")?
                            .string(n.clone().abs() * if *negative { -1 } else { 1 }),
                    }
                };
            if printer.style.json {
                return printer.record("", |printer| {
                    printer.field("equation")?.string(&self.typed)?;
                    printer.field("solutions")?.list(&solutions, |printer, s| {
                        printer.object(|printer| fields(printer, s))
                    })?;
                    reason.iter().try_for_each(|reason| printer.reason(reason))
                });
            }
            self.write(printer)?;
            if let Some(reason) = &reason {
                printer.text(format_args!("no solution with {x} > 0 and {y} > 0: {reason}\n"))?;
            }
            solutions.iter().try_for_each(|s| printer.record(", ", |printer| fields(printer, s)))
        })
    }
}
