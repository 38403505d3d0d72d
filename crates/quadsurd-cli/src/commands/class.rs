//! `quadsurd class`

use std::io;

use clap::Args;
use quadsurd::cf::TypedOrder;
use quadsurd::class::Sense;
use quadsurd::{ClassGroup, Form};

use super::job::{Task, answer};
use crate::failure::Advice;
use crate::note::Note;
use crate::printer::Printer;
use crate::reader::Reader;

/// Below this size of D, the tables of a search fit the share of memory that a list gives each thread.
const SMALL_TABLES: u128 = 10u128.pow(27);

/// The class group of the field of sqrt(D), proven with no hypothesis
#[derive(Args)]
#[command(after_help = "Examples:
  quadsurd class -3299
  quadsurd class 79 --narrow --forms
  quadsurd class -6800 --discriminant
  quadsurd class -10^30-57 --explain")]
pub(crate) struct Class {
    /// An integer of either sign that is no square, a field such as Q(sqrt(-5)), or an order such as Z[sqrt(-3)]
    #[arg(allow_hyphen_values = true)]
    d: String,
    /// D is the discriminant itself, of any order
    #[arg(long)]
    discriminant: bool,
    /// Classes of forms under proper equivalence, which for D > 0 may be twice as many
    #[arg(long)]
    narrow: bool,
    /// Also one reduced form of each class
    #[arg(long)]
    forms: bool,
    /// Also the certificate: why this is the whole group
    #[arg(long)]
    explain: bool,
}

pub(super) fn prepare(options: Class) -> Task {
    let sense = if options.narrow { Sense::Narrow } else { Sense::Wide };
    let too_long =
        if options.forms { "Without --forms, it gives the generators alone." } else { "" };
    let advice = Advice { too_long, ..Advice::default() };
    let mut task = Task::new(options.d, advice, move |text, limits| {
        let order = Reader { limits }.order(text, options.discriminant)?;
        let group = match &order {
            TypedOrder::Discriminant(d) => ClassGroup::new(d, sense, limits)?,
            TypedOrder::Number(d) | TypedOrder::Field(d) => ClassGroup::of_field(d, sense, limits)?,
        };
        let note = order.has_other_reading(group.discriminant()).then_some(Note::OtherOrder);
        let forms = options.forms.then(|| group.forms(limits)).transpose()?;
        answer(move |printer| {
            printer.notes.extend(note);
            let certificate =
                group.certificate().filter(|_| options.explain).map(|proof| proof.to_string());
            printer.record("\n", |printer| {
                write_group(printer, &group)?;
                forms.iter().try_for_each(|forms| write_forms(printer, forms))?;
                certificate.iter().try_for_each(|lines| write_certificate(printer, lines))
            })
        })
    });
    // A search in little memory is not refused, only slower.
    task.needs_all_memory =
        |text| !text.parse::<i128>().is_ok_and(|d| d.unsigned_abs() < SMALL_TABLES);
    task
}

fn write_group(printer: &mut Printer, group: &ClassGroup) -> io::Result<()> {
    let is_narrow = group.sense() == Sense::Narrow;
    printer.field("discriminant")?.string(group.discriminant())?;
    let name = match (printer.style.json, is_narrow) {
        (true, _) => {
            printer.field("narrow")?.text(is_narrow)?;
            "class_number"
        }
        (false, true) => "narrow class number",
        (false, false) => "class number",
    };
    printer.field(name)?.integer(group.class_number())?;
    printer.field("invariants")?.list(group.invariants(), Printer::integer)?;
    printer.field("generators")?.list(group.generators(), Printer::form)
}

fn write_forms(printer: &mut Printer, forms: &[Form]) -> io::Result<()> {
    if printer.style.json {
        return printer.field("forms")?.list(forms, Printer::form);
    }
    printer.raw("\none form of each class:")?;
    forms.iter().try_for_each(|form| printer.raw("\n").and_then(|()| printer.form(form)))
}

fn write_certificate(printer: &mut Printer, lines: &str) -> io::Result<()> {
    if printer.style.json {
        return printer.field("certificate")?.list(lines.lines(), Printer::string);
    }
    printer.text(format_args!("\n{}", lines.trim_end()))
}
