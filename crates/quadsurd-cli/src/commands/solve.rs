//! `quadsurd solve`

use std::io;

use quadsurd::conic::{Curve, Family, Point, Region, SolutionSet};
use quadsurd::{Conic, ErrorKind, Integer, Limits};

use super::job::{Task, answer};
use crate::arguments::Solve;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// The solutions of an infinite set that are shown unasked.
const SHOWN: u32 = 10;
/// The largest modulus that is tried as the reason why there is no solution.
const MOST_MODULUS: u16 = 1024;
/// With a bound, this share of the steps goes to whether there are solutions beyond it.
const SIDE_QUESTION_SHARE: u64 = 100;

const ADVICE: Advice = Advice {
    too_long: "--count C or --up-to B gives only the first solutions.",
    no_period: "",
    too_many_steps: "--up-to B finds the solutions below a bound without the unit.",
    unfactored: "",
};

/// What is known of an equation, and what is to be shown of it.
struct Report {
    conic: Conic,
    /// Whether the set is finite and how many families it has, as far as each is known.
    finite: Option<bool>,
    family_count: Option<usize>,
    /// The words before the list, and the list.
    solutions: Option<(String, Vec<Point>)>,
    families: Option<Result<Vec<Family>, quadsurd::conic::Error>>,
}

pub(super) fn prepare(options: Solve, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let count = reader.optional(1, "--count", &options.count)?;
    let bound = options.up_to.as_deref().map(|text| reader.integer("--up-to", text)).transpose()?;
    let region = if options.positive { Region::Positive } else { Region::All };
    let is_json = style.json;
    Ok(Task::new(options.equation, ADVICE, move |text, limits| {
        let conic = Conic::parse(text, limits)?;
        let report = match &bound {
            Some(bound) => bounded(conic, bound, region, limits)?,
            None => {
                let set = conic.solve(limits)?;
                let (finite, family_count) = (Some(set.is_finite()), Some(set.family_count()));
                let solutions =
                    (!options.families).then(|| first(&set, count.as_ref(), region)).transpose()?;
                let families = match options.families {
                    true => Some(Ok(set.families()?)),
                    false => {
                        (!is_json && count.is_none() && !set.is_finite()).then(|| set.families())
                    }
                };
                Report { conic, finite, family_count, solutions, families }
            }
        };
        answer(move |printer| if is_json { report.json(printer) } else { report.text(printer) })
    }))
}

fn kept(region: Region) -> &'static str {
    if region == Region::Positive { "positive solutions" } else { "solutions" }
}

fn first(
    set: &SolutionSet,
    count: Option<&Integer>,
    region: Region,
) -> Result<(String, Vec<Point>), Failure> {
    let count = count.cloned().or((!set.is_finite()).then_some(SHOWN.into()));
    let points =
        count.as_ref().map_or_else(|| set.all(region), |count| set.first(count, region))?;
    let words = if count.is_some_and(|count| count == points.len()) { "the first" } else { "all" };
    Ok((format!("{words} {}", kept(region)), points))
}

fn bounded(
    conic: Conic,
    bound: &Integer,
    region: Region,
    limits: &Limits,
) -> Result<Report, Failure> {
    let points = conic.up_to(bound, region, limits)?;
    let (mut finite, mut family_count) = (Some(!conic.is_unbounded()), None);
    if points.is_empty() && conic.is_unbounded() {
        let mut brief = limits.clone();
        brief.max_steps /= SIDE_QUESTION_SHARE;
        family_count = match conic.solve(&brief) {
            Err(error) if error.kind() == ErrorKind::Limit => None,
            set => Some(set?.family_count()),
        };
        finite = family_count.map(|count| count == 0);
    }
    let solutions = Some((format!("{} up to height {bound}", kept(region)), points));
    Ok(Report { conic, finite, family_count, solutions, families: None })
}

fn coordinates(printer: &mut Printer, [x, y]: [char; 2], point: &Point) -> io::Result<()> {
    printer.field(x.encode_utf8(&mut [0; 4]))?.integer(&point.x)?;
    printer.field(y.encode_utf8(&mut [0; 4]))?.integer(&point.y)
}

fn family_in_json(printer: &mut Printer, family: &Family) -> io::Result<()> {
    match family {
        Family::Point(point) => {
            printer.field("kind")?.string("point")?;
            coordinates(printer, ['x', 'y'], point)
        }
        Family::Polynomial { x, y, .. } => {
            printer.field("kind")?.string("polynomial")?;
            printer.field("x")?.list(x, Printer::integer)?;
            printer.field("y")?.list(y, Printer::integer)
        }
        Family::Orbit { seed, step, .. } => {
            printer.field("kind")?.string("orbit")?;
            coordinates(printer, ['x', 'y'], seed)?;
            printer.field("step")?.list(step, |printer, row| printer.list(row, Printer::integer))
        }
        _ => Err(io::Error::other("a kind of family has no JSON")),
    }
}

impl Report {
    fn json(&self, printer: &mut Printer) -> io::Result<()> {
        printer.record("", |printer| {
            printer.field("unknowns")?.list(self.conic.unknowns(), Printer::string)?;
            printer
                .field("finite")?
                .text(self.finite.map_or("null".into(), |finite| finite.to_string()))?;
            if let Some((_, points)) = &self.solutions {
                printer.field("solutions")?.list(points, |printer, point| {
                    printer.object(|printer| coordinates(printer, ['x', 'y'], point))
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
        match (self.finite, self.family_count) {
            (_, Some(0)) => format!("no solution: {}", self.reason()),
            (Some(true), Some(1)) => "1 solution".into(),
            (Some(true), Some(count)) => format!("{count} solutions"),
            (Some(true), None) => "finitely many solutions".into(),
            (Some(false), Some(1)) => "infinitely many solutions, in 1 family".into(),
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
        let (unknowns, style) = (self.conic.unknowns(), printer.style);
        printer.text(format_args!(
            "{} ({})\n{}\n",
            self.conic,
            self.conic.curve(),
            self.verdict()
        ))?;
        if self.family_count == Some(0) {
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
