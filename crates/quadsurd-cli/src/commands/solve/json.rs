//! A report as JSON.

use std::io;

use quadsurd::conic::{ClosedForm, Family, Point, Recurrence, Total};

use super::report::{Families, List, Report};
use crate::printer::Printer;

const NAMES: [&str; 2] = ["x", "y"];

fn coordinates(printer: &mut Printer, point: &Point, unknowns: usize) -> io::Result<()> {
    let mut fields = NAMES.into_iter().zip([&point.x, &point.y]).take(unknowns);
    fields.try_for_each(|(name, value)| printer.field(name)?.integer(value))
}

fn family(printer: &mut Printer, family: &Family) -> io::Result<()> {
    match family {
        Family::Point(point) => {
            printer.field("kind")?.string("point")?;
            coordinates(printer, point, 2)
        }
        Family::Polynomial { x, y, .. } => {
            printer.field("kind")?.string("polynomial")?;
            printer.field("x")?.list(x, Printer::integer)?;
            printer.field("y")?.list(y, Printer::integer)
        }
        Family::Orbit { seed, step, .. } => {
            printer.field("kind")?.string("orbit")?;
            coordinates(printer, seed, 2)?;
            printer.field("step")?.list(step, |printer, row| printer.list(row, Printer::integer))
        }
        _ => Err(io::Error::other("a kind of family has no JSON")),
    }
}

fn recurrence(printer: &mut Printer, recurrence: Recurrence) -> io::Result<()> {
    printer.object(|printer| {
        printer.field("trace")?.integer(&recurrence.trace)?;
        printer.field("constant_x")?.integer(&recurrence.constant_x)?;
        printer.field("constant_y")?.integer(&recurrence.constant_y)
    })
}

fn closed_form(printer: &mut Printer, form: &ClosedForm) -> io::Result<()> {
    let fields = [
        ("ratio", &form.ratio),
        ("weight_x", &form.weight_x),
        ("weight_y", &form.weight_y),
        ("centre_x", &form.centre_x),
        ("centre_y", &form.centre_y),
    ];
    printer.object(|printer| {
        fields.into_iter().try_for_each(|(name, x)| printer.field(name)?.string(x))
    })
}

fn solutions(printer: &mut Printer, list: &List, unknowns: usize) -> io::Result<()> {
    if list.sizes.is_empty() {
        return printer.list(list.points(), |printer, point| {
            let point = point?;
            printer.object(|printer| coordinates(printer, &point, unknowns))
        });
    }
    printer.list(&list.sizes, |printer, sizes| {
        let mut fields = NAMES.into_iter().zip(sizes).take(unknowns);
        printer.object(|printer| fields.try_for_each(|(name, size)| printer.size(name, size)))
    })
}

fn total(printer: &mut Printer, total: &Total, unknowns: usize) -> io::Result<()> {
    printer.field("count")?.optional(total.count.as_ref(), Printer::string)?;
    let mut sums = [("sum_x", &total.sum_x), ("sum_y", &total.sum_y)].into_iter().take(unknowns);
    sums.try_for_each(|(name, sum)| printer.field(name)?.optional(sum.as_ref(), Printer::integer))
}

impl Report {
    pub(super) fn json(&self, printer: &mut Printer) -> io::Result<()> {
        let problem = self.answer.problem();
        let (unknowns, conditions) = (problem.names().len(), problem.conditions());
        printer.record("", |printer| {
            printer.field("equation")?.string(problem)?;
            printer.field("unknowns")?.list(problem.names(), Printer::string)?;
            if !conditions.is_empty() {
                printer.field("conditions")?.list(&conditions, Printer::string)?;
            }
            if let Some(modulus) = problem.modulus() {
                printer.field("modulus")?.string(modulus)?;
            }
            printer.field("finite")?.optional(self.extent.is_finite(), Printer::text)?;
            if let Some(list) = &self.list {
                solutions(printer.field("solutions")?, list, unknowns)?;
            }
            if let Some(sums) = &self.total {
                total(printer, sums, unknowns)?;
            }
            if let Some(Families::Written(families, closed_forms)) = &self.families {
                printer.field("families")?.list(families, |printer, each| {
                    printer.object(|printer| family(printer, each))
                })?;
                if families.iter().any(|each| matches!(each, Family::Orbit { .. })) {
                    printer.field("recurrences")?.list(families, |printer, each| {
                        printer.optional(each.recurrence(), recurrence)
                    })?;
                    printer.field("closed_forms")?.list(closed_forms, |printer, each| {
                        printer.optional(each.as_ref(), closed_form)
                    })?;
                }
            }
            if let Some(reason) = &self.reason {
                printer.reason(reason)?;
            }
            if let Some(working) = &self.working {
                printer.field("working")?.list(working.to_string().lines(), Printer::string)?;
            }
            Ok(())
        })
    }
}
