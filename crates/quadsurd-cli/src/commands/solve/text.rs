//! A report as text: the problem, the verdict, and then what was asked for.

use std::{fmt, io};

use quadsurd::conic::{Extent, Family, Region, Total, write_families};
use quadsurd::{Integer, Size};

use super::report::{Families, List, Report, SCREEN_FAMILIES, Selection};
use crate::failure::with_flag;
use crate::printer::Printer;

/// What one solution is called.
#[derive(Clone, Copy, PartialEq)]
enum Noun {
    Residue,
    IntegerSolution,
    PositiveSolution,
    Solution,
}

impl fmt::Display for Noun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Residue => "residue",
            Self::IntegerSolution => "integer solution",
            Self::PositiveSolution => "positive solution",
            Self::Solution => "solution",
        })
    }
}

impl Report {
    fn noun(&self) -> Noun {
        let problem = self.answer.problem();
        match self.question.region {
            _ if problem.modulus().is_some() && problem.conditions().is_empty() => Noun::Residue,
            _ if problem.names().len() == 1 => Noun::IntegerSolution,
            Region::Positive => Noun::PositiveSolution,
            Region::All => Noun::Solution,
        }
    }

    /// Whether families hold members that were not asked for.
    fn is_restricted(&self) -> bool {
        self.question.region != Region::All || !self.answer.problem().conditions().is_empty()
    }

    fn verdict(&self) -> String {
        let noun = self.noun();
        let families = self.answer.family_total().filter(|_| !self.is_restricted());
        match (&self.extent, &self.reason, families) {
            (_, Some(reason), _) if noun == Noun::Residue => format!("no solution: {reason}"),
            (_, Some(reason), _) => format!("no {noun}: {reason}"),
            (Extent::Exactly(count), ..) if *count == 1 => format!("1 {noun}"),
            (Extent::Exactly(count), ..) => format!("{count} {noun}s"),
            (Extent::Finite, ..) => format!("finitely many {noun}s"),
            (Extent::Infinite, _, Some(count)) if count == 1 => {
                format!("infinitely many {noun}s, in 1 family")
            }
            (Extent::Infinite, _, Some(count)) => {
                format!("infinitely many {noun}s, in {count} families")
            }
            (Extent::Infinite, ..) => format!("infinitely many {noun}s"),
            (Extent::Unknown, ..) if self.is_restricted() => {
                format!(
                    "whether the {noun}s are infinitely many would take more work; --total does it"
                )
            }
            (Extent::Unknown, ..) => {
                "no solution or infinitely many; without --up-to, more work goes into which".into()
            }
        }
    }

    pub(super) fn text(&self, printer: &mut Printer) -> io::Result<()> {
        let problem = self.answer.problem();
        let mut curves: Vec<String> =
            problem.conics().iter().map(|conic| conic.curve().to_string()).collect();
        curves.dedup();
        let kind =
            if curves.is_empty() { String::new() } else { format!(" ({})", curves.join(" and ")) };
        printer.prose(&format!("{problem}{kind}\n"))?;
        if let Some(working) = &self.working {
            printer.text(format_args!("\n{working}\n"))?;
        }
        printer.prose(&format!("{}\n", self.verdict()))?;
        if let Some(total) = &self.total {
            self.write_total(printer, total)?;
        }
        if self.reason.is_none() {
            self.list.iter().try_for_each(|list| self.write_list(printer, list))?;
            self.families.iter().try_for_each(|families| self.write_families(printer, families))?;
        }
        // A reason names the real roots already.
        let others =
            self.other_roots.iter().filter(|root| self.reason.is_none() || !root.is_real());
        let others: Vec<String> =
            others.map(|root| format!("{} = {root}", problem.names()[0])).collect();
        if !others.is_empty() {
            printer.prose(&format!("other roots: {}\n", others.join(", ")))?;
        }
        Ok(())
    }

    fn heading(&self, is_all: bool) -> String {
        let noun = self.noun();
        let which = match (&self.question.selection, self.answer.problem().bound()) {
            (Selection::Nth(number), _) => format!("{noun} number {number}"),
            (Selection::UpTo(height), _) => format!("{noun}s up to height {height}"),
            (_, Some(_)) => format!("the smallest {noun}s"),
            _ if is_all => format!("all {noun}s"),
            _ => format!("the first {noun}s"),
        };
        match &self.question.modulus {
            Some(ring) => format!("{which}, modulo {}:", ring.modulus()),
            None => format!("{which}:"),
        }
    }

    fn write_list(&self, printer: &mut Printer, list: &List) -> io::Result<()> {
        let (problem, is_empty) = (self.answer.problem(), list.is_empty());
        printer.prose(&format!(
            "{}{}\n",
            self.heading(list.is_all),
            if is_empty { " none" } else { "" }
        ))?;
        for point in list.points() {
            let point = point?;
            let mut fields = problem.names().iter().zip([&point.x, &point.y]);
            printer.record(", ", |printer| {
                fields.try_for_each(|(name, n)| printer.field(name)?.integer(n))
            })?;
        }
        for sizes in &list.sizes {
            let mut fields = problem.names().iter().zip(sizes);
            printer.record(", ", |printer| {
                fields.try_for_each(|(name, size)| printer.size(name, size))
            })?;
        }
        match (&self.question.selection, &self.extent) {
            (Selection::Unasked, _) if problem.bound().is_some() => {
                printer.raw("any others take a longer search; --size runs it\n")
            }
            (Selection::Unasked, Extent::Exactly(_)) if !list.is_all => {
                printer.raw("--count C lists more, and --total adds them up\n")
            }
            _ => Ok(()),
        }
    }

    fn write_total(&self, printer: &mut Printer, total: &Total) -> io::Result<()> {
        let Some(count) = &total.count else { return printer.raw("count = infinite\n") };
        if self.question.selection != Selection::Unasked || self.question.modulus.is_some() {
            let is_all = match &self.question.selection {
                Selection::First(wanted) => count < wanted,
                _ => true,
            };
            printer.prose(&format!("{}\n", self.heading(is_all)))?;
        }
        printer.prose(&format!("count = {count}\n"))?;
        for (name, sum) in self.answer.problem().names().iter().zip([&total.sum_x, &total.sum_y]) {
            printer.text(format_args!("sum of {name} = "))?;
            printer.digits(sum.as_ref().unwrap_or(&Integer::ZERO))?;
            printer.raw("\n")?;
        }
        Ok(())
    }

    /// What a list of families holds. Conditions thin out single points, but no infinite family.
    fn scope_of_families(&self) -> &'static str {
        let problem = self.answer.problem();
        let unbounded = problem.conics().iter().filter(|conic| conic.is_unbounded()).count();
        if !self.is_restricted() {
            ""
        } else if unbounded == problem.conics().len() || problem.conditions().is_empty() {
            " of the equation, before any condition"
        } else if unbounded == 0 {
            " of the equation that meet its conditions"
        } else {
            " of the equation (points that meet its conditions, and infinite ones whole)"
        }
    }

    fn write_families(&self, printer: &mut Printer, families: &Families) -> io::Result<()> {
        let [x, y] = self.answer.problem().names() else { return Ok(()) };
        let whose = self.scope_of_families();
        let style = printer.style;
        let write = |printer: &mut Printer, families: &[Family]| {
            printer.with(|to| write_families(to, families, [x, y], &|to, n| style.digits(to, n)))
        };
        match families {
            Families::Written(families, _) => {
                printer.text(format_args!("families{whose}:\n"))?;
                write(printer, families)
            }
            Families::First(families) => {
                printer.text(format_args!(
                    "the first {SCREEN_FAMILIES} families{whose}; --families lists all:\n"
                ))?;
                write(printer, families)
            }
            Families::Steps(steps) => {
                steps.iter().try_for_each(|step| write_step(printer, step, [x, y]))?;
                printer.raw("--families writes out the families, and --full every digit\n")
            }
            Families::Refused(error) => {
                let refusal = with_flag(&error.clone().into());
                printer.text(format_args!("the families are left out: {refusal}\n"))
            }
        }
    }
}

/// A step by the sizes of its numbers.
fn write_step(printer: &mut Printer, step: &[[Size; 3]; 2], [x, y]: [&str; 2]) -> io::Result<()> {
    let are_taken = ["p", "q", "k", "r", "s", "l"].iter().any(|letter| [x, y].contains(letter));
    let letters = if are_taken {
        [["P", "Q", "K"], ["R", "S", "L"]]
    } else {
        [["p", "q", "k"], ["r", "s", "l"]]
    };
    let [first, second] = [0, 1].map(|row| {
        let [p, q, k] = letters[row];
        let shift = if step[row][2].leading == 0 { String::new() } else { format!(" + {k}") };
        format!("{p}*{x} + {q}*{y}{shift}")
    });
    printer.text(format_args!("step: ({x}, {y}) <-> ({first}, {second}), where\n"))?;
    for (letter, size) in letters.as_flattened().iter().zip(step.as_flattened()) {
        if size.leading != 0 {
            printer.text(format_args!("  {letter} = {size}\n"))?;
        }
    }
    Ok(())
}
