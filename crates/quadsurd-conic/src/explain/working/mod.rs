//! The working of an answer, as a textbook would write it.
//!
//! A line is prose, in which formulas stand between backticks.

mod central;
mod centred;
mod flat;
mod latex;
mod one_unknown;
mod words;

use std::fmt;

use quadsurd_ring::Integer;

use crate::answer::{Answer, Extent};
use crate::error::Error;
use crate::explain::text::write_step;
use crate::read::{Clearing, Equations, Problem};
use crate::solve::Family;
use crate::solve::{Record, Source};
pub(crate) use centred::Centred;
pub(crate) use words::{abridged, counted, linear, listed, triple};

/// More families are not written out, and nor is a step with more digits.
const SHOWN_FAMILIES: usize = 6;
const SHOWN_DIGITS: u32 = 30;
/// With more families, none is.
const MOST_FAMILIES: u32 = 10_000;

/// The steps that lead to an answer, with its numbers. Long numbers and lists are cut short.
///
/// It prints as numbered steps, each with its lines below it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Working(Vec<Step>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Step {
    title: String,
    lines: Vec<String>,
}

impl Working {
    /// Adds a step, unless the other sign of a ± has had the same one.
    fn add(&mut self, title: &str, lines: impl IntoIterator<Item = String>) {
        let lines = lines.into_iter().map(|line| abridged(&line)).collect();
        let step = Step { title: title.into(), lines };
        if !self.0.contains(&step) {
            self.0.push(step);
        }
    }

    /// The same as one LaTeX array, for a formula's environment.
    pub fn latex(&self) -> String {
        let mut rows = Vec::new();
        for (number, Step { title, lines }) in (1..).zip(&self.0) {
            rows.push(format!("\\textbf{{{number}. {title}}}"));
            rows.extend(lines.iter().map(|line| format!("\\quad {}", latex::line(line))));
        }
        format!("\\begin{{array}}{{l}}\n{}\n\\end{{array}}", rows.join(" \\\\\n"))
    }

    fn add_clearing(&mut self, problem: &Problem) {
        let Clearing { has_denominators, has_root, conditions } = problem.clearing;
        let title = match (has_denominators, has_root) {
            (false, false) => "Bring it to one side",
            (true, false) => "Clear the denominators",
            (false, true) => "Square away the root",
            (true, true) => "Clear the denominators and the root",
        };
        let mut lines = vec![format!("`{}`.", problem.equation())];
        if conditions > 0 {
            let implied = problem.conditions()[..conditions].join(", ");
            lines.push(format!("That is the same equation only where `{implied}`."));
        }
        self.add(title, lines);
    }

    /// The families of an infinite set.
    fn add_families(&mut self, set: &Answer, names: [&str; 2]) -> Result<(), Error> {
        let (solved, conic) = (&set.solved()[0], &set.problem().conics()[0]);
        let total = solved.family_total();
        let mut lines =
            vec![format!("The solutions make {}.", counted(&total, "family", "families"))];
        if let Source::Orbits(orbits, families) = &solved.source
            && let laps = families.laps()
            && *laps != orbits.stride().0
        {
            lines.push(format!("Their step is the unit's power `{laps}`, the first that is a whole map of the unknowns."));
        }
        let longest =
            set.step_sizes()?.into_iter().flatten().flatten().map(|size| size.digits).max();
        if let Some(longest) = longest.filter(|longest| *longest > SHOWN_DIGITS) {
            lines.push(format!("Their step has numbers of up to {longest} digits."));
        } else if total <= MOST_FAMILIES {
            let families = set.families()?;
            let [x, y] = names;
            if let Some(Family::Orbit { step, .. }) = families.first() {
                let step = fmt::from_fn(|f| write_step(f, step, names, &|to, n| write!(to, "{n}")));
                let seeds =
                    words::first_few(families.iter().map(|family| family.least().to_string()));
                lines.push(format!("They start at `({x}, {y}) = {seeds}`,"));
                lines.push(format!("and go both ways by `{step}`."));
            } else {
                if conic.determinant() == 0 && conic.coefficients[..3] != [0, 0, 0] {
                    lines.insert(
                        0,
                        "Euclid's algorithm gives the integer points of each line.".into(),
                    );
                }
                for family in families.iter().take(SHOWN_FAMILIES) {
                    let text = family.display_named(names).to_string();
                    let (formula, t) =
                        text.split_once(" for every integer ").unwrap_or((&text, ""));
                    lines.push(format!("`{formula}` for every integer `{t}`."));
                }
                lines.extend(
                    (families.len() > SHOWN_FAMILIES).then(|| "The others are alike.".into()),
                );
            }
        }
        self.add("Go back", lines);
        Ok(())
    }
}

impl fmt::Display for Working {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, Step { title, lines }) in (1..).zip(&self.0) {
            writeln!(f, "{number}. {title}")?;
            lines.iter().try_for_each(|line| writeln!(f, "   {}", line.replace('`', "")))?;
        }
        Ok(())
    }
}

impl Answer {
    /// The working that led to it. The search for classes and for the unit is not run again.
    ///
    /// ```
    /// use quadsurd_conic::{Limits, Problem};
    ///
    /// let answer = "x^2 + 6x ≡ 31 (mod 72)".parse::<Problem>()?.solve(&Limits::default())?;
    /// assert!(answer.explain()?.to_string().contains("(x + 3)^2 ≡ 40 (mod 72)"));
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn explain(&self) -> Result<Working, Error> {
        let (problem, mut working) = (self.problem(), Working::default());
        working.add_clearing(problem);
        let sides = problem.sides();
        for (number, side) in sides.iter().enumerate() {
            if sides.len() > 1 {
                let title = ["Take one sign", "Take the other sign"][number];
                let relation = problem.modulus().map_or("= 0".into(), |m| format!("≡ 0 (mod {m})"));
                working.add(title, [format!("`{} {relation}`.", side.display(&problem.names))]);
            }
            self.explain_equation(number, &mut working)?;
        }
        self.conclude(&mut working)?;
        Ok(working)
    }

    fn explain_equation(&self, number: usize, working: &mut Working) -> Result<(), Error> {
        let (names, limits) = (&self.problem().names, self.limits());
        let conic = match (&self.problem().equations, &*self.solved()[number].record) {
            (Equations::Congruence { sides, modulus }, Record::Congruence(roots)) => {
                return working.add_congruence(&sides[number], modulus, roots, &names[0], limits);
            }
            (Equations::Roots(sides) | Equations::Congruence { sides, .. }, _) => {
                working.add_roots(&sides[number], &names[0]);
                return Ok(());
            }
            (Equations::Curves(conics), _) => &conics[number],
        };
        let solved = self.whole_equations()?.map(|whole| &whole[number]);
        if solved.is_some_and(|solved| matches!(*solved.record, Record::RuledOut(_))) {
            let reason = self
                .blame_equation(number)?
                .map(|reason| format!("Before any slow work, {reason}."));
            working.add("Try the small primes", reason);
            return Ok(());
        }
        let limits = solved.map_or(limits, |solved| &solved.limits);
        let set = solved.map(|solved| self.on_curve(number, solved, &[]));
        match solved {
            _ if conic.discriminant() != 0 => {
                working.add_central(conic, set.as_ref(), names, limits)?
            }
            Some(solved) => working.add_flat(conic, &solved.record, names, limits)?,
            None => {}
        }
        match &set {
            Some(set) if set.solved()[0].is_endless() => {
                working.add_families(set, [&names[0], &names[1]])?
            }
            None => {
                let line = "The factors or the unit would take long, so only the small solutions were searched for.";
                working.add("Search", [line.into()]);
            }
            _ => {}
        }
        Ok(())
    }

    fn conclude(&self, working: &mut Working) -> Result<(), Error> {
        let problem = Problem { bound: None, ..self.problem().clone() };
        let filters = if problem.has_residues() { Vec::new() } else { problem.filters() };
        let shown: Vec<String> =
            filters.iter().map(|each| each.display(&problem.names).to_string()).collect();
        let mut lines = Vec::new();
        if !shown.is_empty() {
            lines.push(format!("Keep the solutions with `{}`.", shown.join(", ")));
        }
        let [one, many] = if problem.has_residues() {
            ["residue", "residues"]
        } else {
            ["solution", "solutions"]
        };
        match self.extent(problem.region)? {
            Extent::Exactly(count) if count == Integer::ZERO => {
                lines.push("There is no solution.".into());
            }
            Extent::Exactly(count) => {
                lines.push(format!("That leaves {}.", counted(count, one, many)))
            }
            Extent::Finite => lines.push("They are finitely many.".into()),
            Extent::Infinite => lines.push("They are infinitely many.".into()),
            Extent::Unknown => {
                lines.push("Whether they are infinitely many was not decided.".into())
            }
        }
        working.add("Conclude", lines);
        Ok(())
    }
}
