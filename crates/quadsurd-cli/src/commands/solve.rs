//! `quadsurd solve`

use std::io;

use quadsurd::conic::{Curve, Family, FirstSolutions, Point, Region, SolutionSet};
use quadsurd::syntax::{Wanted, parse};
use quadsurd::{Conic, ErrorKind, Integer, Limits};

use super::job::{Task, answer, noted};
use crate::arguments::Solve;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// The solutions of an infinite set that are shown unasked.
const SHOWN: usize = 10;
/// The heights that are searched only to tell whether there is any solution.
const GLANCE: u32 = 1000;
/// The largest modulus that is tried as the reason why there is no solution.
const MOST_MODULUS: u16 = 1024;

/// What may help, other than the flag that was given.
fn advice(options: &Solve) -> Advice {
    let too_long = match options {
        Solve { count: Some(_), .. } => "A smaller --count, or --up-to B, gives fewer solutions.",
        Solve { up_to: Some(_), .. } => "A smaller --up-to, or --count C, gives fewer solutions.",
        _ => "--count C or --up-to B gives only the first solutions.",
    };
    let too_many_steps = match options.up_to {
        Some(_) => "A smaller --up-to takes fewer steps.",
        None => "--up-to B finds the solutions below a bound without the unit.",
    };
    Advice { too_long, too_many_steps, ..Advice::default() }
}

/// What is known of an equation, and what is to be shown of it.
struct Report {
    conic: Conic,
    /// Whether the set is finite and how many families it has, as far as each is known.
    finite: Option<bool>,
    family_count: Option<Integer>,
    /// The words before the list, and the list.
    solutions: Option<(String, Vec<Point>)>,
    families: Option<Result<Vec<Family>, quadsurd::conic::Error>>,
}

pub(super) fn prepare(options: Solve, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let count = reader.optional(1, "--count", &options.count)?;
    let bound = options.up_to.as_deref().map(|text| reader.integer("--up-to", text)).transpose()?;
    let region = if options.positive { Region::Positive } else { Region::All };
    let is_json = style.json;
    let advice = advice(&options);
    Ok(Task::new(options.equation, advice, move |text, limits| {
        let tree = parse(text, Wanted::Equation, limits)?;
        let conic = Conic::from_tree(&tree, limits)?;
        let report = match (&bound, &count) {
            (Some(bound), _) => bounded(conic, bound, region, limits)?,
            (_, Some(count)) => first(conic, count, region, limits)?,
            _ if options.families => {
                let set = conic.solve(limits)?;
                Report { families: Some(Ok(set.families()?)), ..Report::of_set(&set) }
            }
            _ => unasked(conic, region, is_json, limits)?,
        };
        answer(move |printer| if is_json { report.json(printer) } else { report.text(printer) })
            .map(|answer| noted(answer, tree.notes))
    }))
}

fn kept(region: Region) -> &'static str {
    if region == Region::Positive { "positive solutions" } else { "solutions" }
}

fn first(
    conic: Conic,
    count: &Integer,
    region: Region,
    limits: &Limits,
) -> Result<Report, Failure> {
    let FirstSolutions { points, set, .. } = conic.first(count, region, limits)?;
    let words = if *count == points.len() { "the first" } else { "all" };
    let report = set.as_ref().map_or_else(|| Report::of_solvable(conic), Report::of_set);
    Ok(Report { solutions: Some((format!("{words} {}", kept(region)), points)), ..report })
}

/// All of a finite set. Of an infinite one, the first few, and in text the families.
fn unasked(
    conic: Conic,
    region: Region,
    is_json: bool,
    limits: &Limits,
) -> Result<Report, Failure> {
    let set = conic.solve(limits)?;
    let points = if set.is_finite() { set.all(region)? } else { set.first(SHOWN, region)? };
    let words = if !set.is_finite() && points.len() == SHOWN { "the first" } else { "all" };
    Ok(Report {
        solutions: Some((format!("{words} {}", kept(region)), points)),
        families: (!is_json && !set.is_finite()).then(|| set.families()),
        ..Report::of_set(&set)
    })
}

fn bounded(
    conic: Conic,
    bound: &Integer,
    region: Region,
    limits: &Limits,
) -> Result<Report, Failure> {
    let points = conic.up_to(bound, region, limits)?;
    let report = if !points.is_empty() || !conic.is_unbounded() {
        Report::of_solvable(conic)
    } else if let Some(set) = conic.solve_if_quick(limits)? {
        Report::of_set(&set)
    } else if region == Region::Positive && has_low_solution(&conic, bound, limits)? {
        Report::of_solvable(conic)
    } else {
        Report { finite: None, ..Report::of_solvable(conic) }
    };
    let words = format!("{} up to height {bound}", kept(region));
    Ok(Report { solutions: Some((words, points)), ..report })
}

/// Whether there is a solution of any sign within `bound`, as far as a glance shows.
fn has_low_solution(conic: &Conic, bound: &Integer, limits: &Limits) -> Result<bool, Failure> {
    match conic.up_to(bound.clone().min(GLANCE.into()), Region::All, limits) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(false),
        points => Ok(!points?.is_empty()),
    }
}

fn coordinates(printer: &mut Printer, [x, y]: [&str; 2], point: &Point) -> io::Result<()> {
    printer.field(x)?.integer(&point.x)?;
    printer.field(y)?.integer(&point.y)
}

fn family_in_json(printer: &mut Printer, family: &Family) -> io::Result<()> {
    match family {
        Family::Point(point) => {
            printer.field("kind")?.string("point")?;
            coordinates(printer, ["x", "y"], point)
        }
        Family::Polynomial { x, y, .. } => {
            printer.field("kind")?.string("polynomial")?;
            printer.field("x")?.list(x, Printer::integer)?;
            printer.field("y")?.list(y, Printer::integer)
        }
        Family::Orbit { seed, step, .. } => {
            printer.field("kind")?.string("orbit")?;
            coordinates(printer, ["x", "y"], seed)?;
            printer.field("step")?.list(step, |printer, row| printer.list(row, Printer::integer))
        }
        _ => Err(io::Error::other("a kind of family has no JSON")),
    }
}

impl Report {
    fn of_set(set: &SolutionSet) -> Self {
        Self {
            conic: set.conic().clone(),
            finite: Some(set.is_finite()),
            family_count: Some(set.family_total()),
            solutions: None,
            families: None,
        }
    }

    /// What the kind of curve tells, if it has a solution or cannot have infinitely many.
    fn of_solvable(conic: Conic) -> Self {
        let finite = Some(!conic.is_unbounded());
        Self { conic, finite, family_count: None, solutions: None, families: None }
    }

    fn json(&self, printer: &mut Printer) -> io::Result<()> {
        printer.record("", |printer| {
            printer.field("equation")?.string(&self.conic)?;
            printer.field("unknowns")?.list(self.conic.names(), Printer::string)?;
            printer
                .field("finite")?
                .text(self.finite.map_or("null".into(), |finite| finite.to_string()))?;
            if let Some((_, points)) = &self.solutions {
                printer.field("solutions")?.list(points, |printer, point| {
                    printer.object(|printer| coordinates(printer, ["x", "y"], point))
                })?;
            }
            if let Some(Ok(families)) = &self.families {
                printer.field("families")?.list(families, |printer, family| {
                    printer.object(|printer| family_in_json(printer, family))
                })?;
            }
            Ok(())
        })
    }

    fn verdict(&self) -> String {
        match (self.finite, &self.family_count) {
            (_, Some(count)) if *count == 0 => format!("no solution: {}", self.reason()),
            (Some(true), Some(count)) if *count == 1 => "1 solution".into(),
            (Some(true), Some(count)) => format!("{count} solutions"),
            (Some(true), None) => "finitely many solutions".into(),
            (Some(false), Some(count)) if *count == 1 => {
                "infinitely many solutions, in 1 family".into()
            }
            (Some(false), Some(count)) => format!("infinitely many solutions, in {count} families"),
            (Some(false), None) => "infinitely many solutions".into(),
            (None, _) => {
                "no solution or infinitely many; without --up-to, more work goes into which".into()
            }
        }
    }

    fn reason(&self) -> String {
        match (self.conic.obstruction(MOST_MODULUS), self.conic.curve()) {
            (Some(modulus), _) => format!("there is none modulo {modulus}"),
            (_, Curve::Empty) => "there is not even a real one".into(),
            (_, Curve::Ellipse | Curve::Hyperbola) => "no class holds one".into(),
            _ => "no integer point lies on it".into(),
        }
    }

    fn text(&self, printer: &mut Printer) -> io::Result<()> {
        let (unknowns, style) = (self.conic.names(), printer.style);
        printer.text(format_args!(
            "{} ({})\n{}\n",
            self.conic,
            self.conic.curve(),
            self.verdict()
        ))?;
        if self.family_count == Some(Integer::ZERO) {
            return Ok(());
        }
        if let Some((words, points)) = &self.solutions {
            printer
                .text(format_args!("{words}:{}\n", if points.is_empty() { " none" } else { "" }))?;
            points.iter().try_for_each(|point| {
                printer.record(", ", |printer| coordinates(printer, unknowns, point))
            })?;
        }
        match &self.families {
            Some(Ok(families)) => {
                printer.raw("families:\n")?;
                families.iter().try_for_each(|family| {
                    printer.with(|to| family.write(to, unknowns, &|to, n| style.digits(to, n)))?;
                    printer.raw("\n")
                })
            }
            Some(Err(error)) => printer.text(format_args!("the families are left out: {error}\n")),
            None => Ok(()),
        }
    }
}
