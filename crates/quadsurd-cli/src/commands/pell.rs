//! `quadsurd pell`

use std::io;

use quadsurd::conic::internal::TypedPell;
use quadsurd::pell::{Equation, Selected, Selection, Signs};
use quadsurd::{Integer, Limits};

use super::job::{Answer, Task, answer, in_output_ring};
use crate::arguments::Pell;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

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

pub(super) fn prepare(options: Pell, reader: &Reader, style: Style) -> Result<Task, Failure> {
    if let Some(n) = &options.stray {
        return Err(Failure::BadInput(format!(
            "the right-hand side needs its flag: quadsurd pell {} --rhs {n}",
            options.d
        )));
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
        let typed = read(text, rhs.as_ref(), limits)?;
        let equation = Equation::new(&typed.d, &typed.n).map_err(|error| {
            let TypedPell { d, n, unknowns: [x, y], .. } = &typed;
            let (sign, d) = (if *d < 0 { '+' } else { '-' }, d.clone().abs());
            solvable(error.into(), &format!("{x}^2 {sign} {d}*{y}^2 = {n}"))
        })?;
        let bound =
            if let Selection::UpTo(bound) = &selection { Some(bound.clone()) } else { None };
        let heading =
            Heading { bound, modulus: modulus.as_ref().map(|ring| ring.modulus().clone()), typed };
        if options.size {
            let sizes = equation.sizes(&selection, heading.typed.signs, limits)?;
            return heading.print(sizes, Printer::size);
        }
        in_output_ring!(style, &modulus, |ring| {
            let solutions = equation.select(ring, &selection, heading.typed.signs, limits)?;
            heading.print(solutions, |printer, name, n| printer.field(name)?.integer(n))
        })
    }))
}

/// The failure, with the command that has an answer.
fn solvable(failure: Failure, equation: &str) -> Failure {
    failure.reworded(|message| format!("{message}\nThis answers it: quadsurd solve \"{equation}\""))
}

/// D, or a whole equation.
fn read(text: &str, rhs: Option<&(Integer, Signs)>, limits: &Limits) -> Result<TypedPell, Failure> {
    let failure = match (Reader { limits }).radicand("pell", text) {
        Ok(d) => {
            let (n, signs) = rhs.cloned().unwrap_or((1.into(), Signs::Given));
            return Ok(TypedPell { d, n, signs, unknowns: ['x', 'y'], swapped: false });
        }
        Err(failure) => failure,
    };
    match TypedPell::parse(text, limits) {
        Ok(Some(_)) if rhs.is_some() => {
            Err(Failure::BadInput("the equation has its right-hand side; leave --rhs out".into()))
        }
        Ok(Some(typed)) => Ok(typed),
        Ok(None) if text.contains(['=', '^', '²']) => Err(solvable(
            Failure::BadInput("the equation is not of the shape x^2 - D*y^2 = N".into()),
            text,
        )),
        Err(error) if text.contains('=') => Err(error.into()),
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
        let TypedPell { d, n, signs, unknowns: [x, y], .. } = &self.typed;
        printer.text(format_args!("{x}^2 - {d}*{y}^2 = "))?;
        match signs {
            Signs::Given => printer.text(n)?,
            Signs::Both => printer.text(format_args!("±{}", *n.as_abs()))?,
        }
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
        field: fn(&mut Printer, &str, &T) -> io::Result<()>,
    ) -> Result<Answer, Failure> {
        answer(move |printer| {
            let TypedPell { n, signs, unknowns: [x, y], swapped, .. } = &self.typed;
            let fields =
                |printer: &mut Printer, Selected { solution, negative, .. }: &Selected<T>| {
                    let [first, second] = match (printer.style.json, swapped) {
                        (true, true) => [('x', &solution.y), ('y', &solution.x)],
                        (true, false) => [('x', &solution.x), ('y', &solution.y)],
                        (false, _) => [(*x, &solution.x), (*y, &solution.y)],
                    };
                    for (name, value) in [first, second] {
                        field(printer, name.encode_utf8(&mut [0; 4]), value)?;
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
                    printer
                        .field("solutions")?
                        .list(&solutions, |printer, s| printer.object(|printer| fields(printer, s)))
                });
            }
            self.write(printer)?;
            if solutions.is_empty() {
                printer.text(format_args!("no solution with {x} > 0 and {y} > 0\n"))?;
            }
            solutions.iter().try_for_each(|s| printer.record(", ", |printer| fields(printer, s)))
        })
    }
}
