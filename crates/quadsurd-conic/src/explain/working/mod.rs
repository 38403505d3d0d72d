//! The working of an answer, as a textbook would write it.
//!
//! A step that one sign of a ± has had is not added again for the other.

mod central;
mod flat;

use quadsurd_factor::factor_briefly;
use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::Working;
use quadsurd_syntax::internal::{Formula, Link, Times, Words, words};

use super::family::parameter;
use super::formulas::{first_few, linear, powers};
use crate::answer::{Answer, Extent};
use crate::error::{Result, unless_refused};
use crate::read::{Equations, Problem};
use crate::solve::{Family, Record, Source};

/// More families are not written out, and nor is a step with more digits.
const SHOWN_FAMILIES: usize = 6;
const SHOWN_DIGITS: u32 = 30;
/// With more families, none is.
const MOST_FAMILIES: u32 = 10_000;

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
    pub fn explain(&self) -> Result<Working> {
        let (problem, mut working) = (self.problem(), Working::default());
        let (names, sides) = (problem.unknowns(), problem.sides());
        add_clearing(&mut working, problem, &names);
        for (number, side) in sides.iter().enumerate() {
            if sides.len() > 1 {
                let title = ["Take one sign", "Take the other sign"][number];
                working
                    .add(title, [words!("{}.", problem.stating(side.formula(&names), 0.into()))]);
            }
            match (&problem.equations, &*self.solved()[number].record) {
                (Equations::Curves(_), _) => self.add_curve(&mut working, number, &names)?,
                (Equations::Congruence { sides, modulus }, Record::Congruence(found)) => {
                    let congruence = flat::Congruence { f: &sides[number], modulus, found };
                    congruence.add(&mut working, &names[0], self.limits())?;
                }
                (Equations::Roots(sides) | Equations::Congruence { sides, .. }, _) => {
                    flat::add_roots(&mut working, &sides[number], &names[0]);
                }
            }
        }
        self.add_conclusion(&mut working, &names)?;
        Ok(working)
    }

    fn add_curve(&self, to: &mut Working, number: usize, names: &[Formula]) -> Result<()> {
        let conic = &self.problem().conics()[number];
        let Some(whole) = self.whole_equations()? else {
            central::add_discriminant(to, conic);
            let why = "The factors or the unit would take long";
            to.add("Search", [words!("{}, so only the small solutions were searched for.", why)]);
            return Ok(());
        };
        let (solved, set) = (&whole[number], self.on_curve(number, &whole[number], &[]));
        match &*solved.record {
            Record::RuledOut(_) => {
                let cause = self.blame_equation(number)?;
                let line =
                    cause.map(|cause| words!("Before any slow work, {}.", cause.words(names)));
                to.add("Try the small primes", line);
            }
            Record::NoCentre => {
                central::add_discriminant(to, conic);
                let line = self
                    .blame_equation(number)?
                    .map(|cause| words!("Here {}.", cause.words(names)));
                to.add("Look for an obstruction", line);
            }
            Record::Line => flat::add_line(to, conic),
            Record::ParallelLines(axes) => flat::add_parallel_lines(to, axes, names),
            Record::Parabola(axes, found) => {
                flat::add_parabola(to, axes, found, names, &solved.limits)?
            }
            _ => central::add_central(to, &set, names)?,
        }
        if solved.is_endless() {
            to.add("Go back", families(&set, names)?);
        }
        Ok(())
    }

    fn add_conclusion(&self, to: &mut Working, names: &[Formula]) -> Result<()> {
        let problem = Problem { bound: None, ..self.problem().clone() };
        let (filters, mut lines) = (problem.filters(), Vec::new());
        if !filters.is_empty() && !problem.has_residues() {
            let filters = Formula::list(filters.iter().map(|each| each.formula(names)));
            lines.push(words!("Keep the solutions with {}.", filters));
        }
        let [one, many] = if problem.has_residues() {
            ["residue", "residues"]
        } else {
            ["solution", "solutions"]
        };
        lines.push(match self.extent(problem.region)? {
            Extent::Exactly(count) if count == 0 => words!("There is no solution."),
            Extent::Exactly(count) => words!("That leaves {}.", Words::counted(count, one, many)),
            Extent::Finite => words!("They are finitely many."),
            Extent::Infinite => words!("They are infinitely many."),
            Extent::Unknown => words!("Whether they are infinitely many was not decided."),
        });
        to.add("Conclude", lines);
        Ok(())
    }
}

fn add_clearing(to: &mut Working, problem: &Problem, names: &[Formula]) {
    let title = match (problem.clearing.has_denominators, problem.clearing.has_root) {
        (false, false) => "Bring it to one side",
        (true, false) => "Clear the denominators",
        (false, true) => "Square away the root",
        (true, true) => "Clear the denominators and the root",
    };
    let mut lines = vec![words!("{}.", problem.equation(names))];
    if !problem.implied().is_empty() {
        let implied = Formula::list(problem.implied().iter().map(|each| each.formula(names)));
        lines.push(words!("That is the same equation only where {}.", implied));
    }
    to.add(title, lines);
}

/// The lines on the families of `set`, which is the infinite answer to one curve alone.
fn families(set: &Answer, names: &[Formula]) -> Result<Vec<Words>> {
    let (solved, total) = (&set.solved()[0], set.solved()[0].family_total());
    let mut lines =
        vec![words!("The solutions make {}.", Words::counted(&total, "family", "families"))];
    if let Source::Orbits(orbits, families) = &solved.source
        && *families.laps() != orbits.stride().0
    {
        let which = "the first that is a whole map of the unknowns";
        lines.push(words!("Their step is the unit's power {}, {}.", families.laps(), which));
    }
    if let Some(sizes) = solved.step_sizes()?
        && let Some(longest) = sizes.as_flattened().iter().map(|size| &size.digits).max()
        && *longest > SHOWN_DIGITS
    {
        lines.push(words!("Their step has numbers of up to {} digits.", longest));
        return Ok(lines);
    }
    if total > MOST_FAMILIES {
        return Ok(lines);
    }
    let (families, unknowns, t) = (set.families()?, Formula::tuple(names), parameter(names));
    if let Some(Family::Orbit { step, .. }) = families.first() {
        let seeds = first_few(families.iter().map(|family| family.least().formula()));
        let moved = Formula::tuple(step.iter().map(|row| linear(row, names)));
        lines.push(words!("They start at {},", unknowns.clone().equals(seeds)));
        lines.push(words!("and go both ways by {}.", unknowns.linked(Link::Step, moved)));
        return Ok(lines);
    }
    if matches!(*solved.record, Record::ParallelLines(_) | Record::Crossing(_)) {
        lines.insert(0, words!("Euclid's algorithm gives the integer points of each line."));
    }
    for family in families.iter().take(SHOWN_FAMILIES) {
        if let Family::Polynomial { x, y } = family {
            let member = Formula::tuple([x, y].map(|each| Formula::sum(powers(each, &t))));
            lines.push(words!("{} for every integer {}.", unknowns.clone().equals(member), &t));
        }
    }
    if families.len() > SHOWN_FAMILIES {
        lines.push(words!("The others are alike."));
    }
    Ok(lines)
}

/// The line that factors |`n`|, and how many positive divisors it has.
fn factored(n: &Integer, limits: &Limits) -> Result<(Words, Option<Integer>)> {
    let n = n.clone().abs();
    let Some(primes) = unless_refused(factor_briefly(&n, limits))?.flatten() else {
        return Ok((words!("{} was split by elliptic curves.", n), None));
    };
    let divisors: Integer = primes.values().map(|exponent| Integer::from(exponent + 1)).product();
    let powers = primes.iter().map(|(p, exponent)| Formula::from(&**p).pow(*exponent as usize));
    let line = match divisors.to_u8() {
        Some(1) => words!("1 has no prime factor."),
        Some(2) => words!("{} is prime.", n),
        _ => words!("{}.", Formula::from(n).equals(Formula::product(powers, Times::Wide))),
    };
    Ok((line, Some(divisors)))
}
