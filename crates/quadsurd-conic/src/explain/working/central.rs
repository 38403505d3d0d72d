//! The working for Δ ≠ 0: about the centre, by divisors or by classes of forms.

use quadsurd_cf::Surd;
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_syntax::Working;
use quadsurd_syntax::internal::{Formula, Link, Words, words};

use super::factored;
use crate::answer::Answer;
use crate::conic::{Conic, Curve};
use crate::error::{Result, unless_refused};
use crate::explain::centred::{Centred, equation, lines};
use crate::explain::formulas::{first_few, first_of, fresh, linear, triple};
use crate::point::{Point, Region};
use crate::solve::{Central, Centres, Orbits, Record, Summary, Tried};

/// The solutions that are followed back to where they came from.
const EXAMPLES: usize = 3;
/// An ellipse whose constant has more divisors does not list its forms.
const MOST_DIVISORS: u32 = 1 << 12;
/// Nor are forms with more digits reduced for show.
const REDUCED_DIGITS: f64 = 1000.0;
const EQUIVALENT: &str = "Two such forms are equivalent just when they reduce to the same";

pub(super) fn add_discriminant(to: &mut Working, conic: &Conic) {
    let kind = match conic.discriminant() {
        n if n == 0 => return,
        n if n < 0 => "negative, so the curve is bounded",
        n if n.is_perfect_square() => "a square, so the quadratic part factors",
        _ => "positive and no square, so the asymptotes are irrational",
    };
    to.add("Find the discriminant", [words!("It is {}, which is {}.", conic.discriminant(), kind)]);
}

/// `set` is the answer to one curve alone.
pub(super) fn add_central(to: &mut Working, set: &Answer, names: &[Formula]) -> Result<()> {
    let (conic, solved) = (&set.problem().conics()[0], &set.solved()[0]);
    add_discriminant(to, conic);
    let centres = match &*solved.record {
        Record::Crossing(whole) | Record::Ellipse(whole) => {
            Centres::new(whole.clone(), &solved.limits)?
        }
        Record::Divisors(centres) => centres.clone(),
        Record::Hyperbola(orbits) => orbits.centres(),
        _ => return Ok(()),
    };
    let centred = Centred::new(&centres, names);
    centred.add_centre(to);
    match &*solved.record {
        _ if conic.curve() == Curve::Empty => {}
        Record::Divisors(_) => centred.add_divisors(to, set)?,
        Record::Hyperbola(orbits) => centred.add_hyperbola(to, orbits, &solved.limits)?,
        Record::Ellipse(_) => centred.add_ellipse(to, set)?,
        _ => centred.add_crossing(to),
    }
    Ok(())
}

impl Centred<'_> {
    fn add_centre(&self, to: &mut Working) {
        let (shifts, whole) = (self.shifts(), equation(self.whole, &self.outer));
        let mut lines = vec![match &shifts[..] {
            [x, y] => words!("With {} and {}, it is {}.", x, y, whole),
            _ => words!("It is {}.", whole),
        }];
        let Central { form, constant, scale, .. } = self.whole;
        let [a, b, _] = form.coefficients();
        if *b != 0 && !form.discriminant().is_perfect_square() {
            let bases = [linear([a.clone() * 2u32, b.clone()], &self.outer), self.outer[1].clone()];
            let left = linear([1.into(), -form.discriminant()], &bases.map(|base| base.pow(2)));
            lines.push(words!("That is {}.", left.equals(Integer::from(a * constant) * 4u32)));
        }
        if *scale > 1 {
            lines.push(words!("The unknowns are whole just when {}.", self.wholeness()));
        }
        let is_completed = lines.len() > 1 || !shifts.is_empty();
        to.add(if is_completed { "Complete the square" } else { "Move the constant" }, lines);
        if let [x, y] = &self.lifts()[..] {
            let square = Formula::from(self.own.index()).pow(2);
            let lines = [
                words!(
                    "{} divides the constant and the discriminant, so every solution has",
                    square
                ),
                words!("{} and {}, which leaves {}.", x, y, self.equation()),
            ];
            // The steps after it are false of the equation before it.
            to.add_even_again("Divide out a square", lines);
        }
    }

    /// The constant is 0.
    fn add_crossing(&self, to: &mut Working) {
        if self.own.form.discriminant().is_perfect_square() {
            let lines = lines(self.own, self.typed);
            return to.add("Factor", [words!("{}, which is the lines {}.", self.product(), lines)]);
        }
        let [x, y] = &self.inner;
        let zeros = x.clone().equals(y).equals(0);
        let line = words!("The ratio of {} to {} cannot be rational, so {}.", x, y, zeros);
        to.add("Take square roots", [line]);
    }

    fn add_divisors(&self, to: &mut Working, set: &Answer) -> Result<()> {
        let (factors, divisors) = factored(&self.own.constant, &set.solved()[0].limits)?;
        to.add("Factor", [words!("{}, and {}", self.product(), factors)]);
        let mut first = words!("The first factor is a divisor of either sign");
        if let Some(count) = divisors {
            first = words!("{}, of which there are {}", first, count * 2u32);
        }
        let whole = Words::counted(set.solved()[0].family_total(), "gives", "give");
        let mut lines = vec![words!("{}. Of those, {} whole unknowns.", first, whole)];
        for point in examples(set)? {
            let [x, y] = self.pair_of(&point);
            let [first, second] = self.factors().map(|[p, q]| p * &x + q * &y);
            lines.push(words!("The factors {} and {} give {}.", first, second, point.formula()));
        }
        to.add("Try each divisor", lines);
        Ok(())
    }

    /// Factors the constant, and tells whether its divisors are few.
    fn add_factors(&self, to: &mut Working, limits: &Limits) -> Result<bool> {
        let (line, divisors) = factored(&self.own.constant, limits)?;
        if *self.own.constant.as_abs() > 1 {
            to.add("Factor the constant", [line]);
        }
        Ok(divisors.is_some_and(|count| count <= MOST_DIVISORS))
    }

    /// The square roots of the discriminant, and the forms that they make.
    fn add_candidates(&self, to: &mut Working, tried: Option<&Tried>) {
        let Central { form, constant, .. } = self.own;
        let letters = [["n", "N", "z"], ["b", "B", "h"], ["c", "C", "l"], ["g", "f", "d"]];
        let [n, b, c, g] = letters.map(|letters| fresh(letters, self.typed));
        let gcd = Formula::gcd(&self.inner).equals(&g);
        let first = n.clone().equals(Formula::from(constant).over(g.pow(2)));
        let second =
            b.clone().pow(2).congruent(form.discriminant(), Formula::sum([(4, n.clone())]));
        let mut lines = vec![
            words!("A solution with {} makes the form {} equivalent to some", gcd, triple(form)),
            words!("{} with {} and {}.", Formula::tuple([&n, &b, &c]), first, second),
        ];
        match tried {
            Some(Tried { count: 0, .. }) => lines.push(words!("There is no such {}.", b)),
            Some(Tried { count, forms }) => {
                let forms = first_of(forms.iter().map(triple), *count);
                lines.push(words!(
                    "That leaves {}: {}.",
                    Words::counted(*count, "form", "forms"),
                    forms
                ));
            }
            None => {}
        }
        to.add("Take square roots", lines);
    }

    fn add_ellipse(&self, to: &mut Working, set: &Answer) -> Result<()> {
        let limits = &set.solved()[0].limits;
        let are_few = self.add_factors(to, limits)?;
        let tried = if are_few { unless_refused(Tried::list(self.own, limits))? } else { None };
        self.add_candidates(to, tried.as_ref());
        let forms = match tried {
            Some(Tried { count: 0, .. }) => return Ok(()),
            Some(tried) => tried.forms,
            None => Vec::new(),
        };

        let own = reduced(&self.own.form, limits)?;
        let mut lines = vec![words!("{} one.", EQUIVALENT)];
        if let Some(own) = &own {
            lines.push(words!("Ours reduces to {}.", triple(own)));
        }
        for form in &forms {
            let Some(other) = reduced(form, limits)? else { continue };
            let verdict = if own.as_ref() == Some(&other) { "ours" } else { "not" };
            lines.push(words!(
                "{} reduces to {}, which is {}.",
                triple(form),
                triple(&other),
                verdict
            ));
        }
        to.add("Compare the classes", lines);

        let count = Words::counted(set.solved()[0].family_total(), "solution", "solutions");
        let each = "Each match, with the symmetries of the form, gives solutions.";
        let mut lines = vec![words!("{} That leaves {}.", each, count)];
        if self.is_moved() {
            for point in examples(set)? {
                let pair = Formula::tuple(&self.inner).equals(Formula::tuple(self.pair_of(&point)));
                lines.push(words!("{} gives {}.", pair, point.formula()));
            }
        }
        to.add("Go back", lines);
        Ok(())
    }

    fn add_hyperbola(&self, to: &mut Working, orbits: &Orbits, limits: &Limits) -> Result<()> {
        let summary = orbits.summary()?;
        self.add_factors(to, limits)?;
        self.add_candidates(to, Some(&summary.tried));
        if summary.tried.count == 0 {
            return Ok(());
        }
        to.add("Compare the classes", self.cycle(&summary, limits)?);
        if let Some(digits) = summary.unit_digits {
            to.add("Find the unit", self.unit(digits, &summary));
        }
        if self.own.scale > 1 && summary.classes > 0 {
            let meeting = Words::counted(orbits.len(), "orbit meets", "orbits meet");
            let mut lines = vec![words!("{} {}.", meeting, self.wholeness())];
            let (laps, changes_branch) = orbits.stride();
            let sign = if changes_branch { ", with a change of sign," } else { "" };
            if orbits.len() > 0 {
                lines.push(match laps {
                    1 => words!("The unit itself{} keeps that.", sign),
                    _ => words!(
                        "Its power {}{} is the unit's first to keep that.",
                        Integer::from(laps),
                        sign
                    ),
                });
            }
            to.add("Keep the unknowns whole", lines);
        }
        Ok(())
    }

    fn cycle(&self, summary: &Summary, limits: &Limits) -> Result<Vec<Words>> {
        let mut lines = vec![words!("{} cycle.", EQUIVALENT)];
        if let Some(first) = reduced(&self.own.form, limits)? {
            let next = |form: &Form| Some(form.step().ok()?.form).filter(|next| *next != first);
            let cycle = std::iter::successors(Some(first.clone()), next).map(|form| triple(&form));
            lines.push(words!("Ours has the cycle {}.", first_few(cycle)));
        }
        for form in &summary.tried.forms {
            if let Some(other) = reduced(form, limits)?.filter(|other| other != form) {
                lines.push(words!("{} reduces to {}.", triple(form), triple(&other)));
            }
        }
        let found =
            words!("Of them, {} in our cycle", Words::counted(summary.classes, "is", "are"));
        lines.push(if summary.classes == 0 {
            words!("None of them is in our cycle.")
        } else if summary.pairs.is_empty() {
            words!("{}, too far along it to write a solution here.", found)
        } else {
            let pairs = first_of(summary.pairs.iter().map(Formula::tuple), summary.classes);
            words!("{}. The way there gives {}.", found, Formula::tuple(&self.inner).equals(pairs))
        });
        Ok(lines)
    }

    /// The lines on a unit of about so many `digits`.
    fn unit(&self, digits: f64, summary: &Summary) -> Vec<Words> {
        let found = "Once round the cycle gives the least unit of norm 1";
        let Some([[p, r], [q, s]]) = &summary.rotation else {
            return vec![words!(
                "{}, of about {} digits.",
                found,
                Integer::from(digits.round() as u128)
            )];
        };
        let multiple = Integer::from(r / &self.own.form.coefficients()[0]);
        let unit =
            Surd::new((Integer::from(p + s), 2), (multiple, 2), self.own.form.discriminant());
        let moved = Formula::tuple([[p, q], [r, s]].map(|row| linear(row, &self.inner)));
        let step = Formula::tuple(&self.inner).linked(Link::Step, moved);
        vec![
            words!("{}, which is {}.", found, &unit),
            words!("It keeps the form's value, by {}.", step),
        ]
    }
}

fn reduced(form: &Form, limits: &Limits) -> Result<Option<Form>> {
    let is_long = form.coefficients().iter().any(|c| c.digits() > REDUCED_DIGITS);
    Ok(if is_long { None } else { Some(form.reduce(limits)?.form) })
}

/// The first few solutions, positive ones if there are any.
fn examples(set: &Answer) -> Result<Vec<Point>> {
    let positive = set.to_answer_of(set.problem().clone().in_region(Region::Positive))?;
    let positive = positive.map_or(Ok(Vec::new()), |answer| answer.first(EXAMPLES).points())?;
    if positive.is_empty() { set.first(EXAMPLES).points() } else { Ok(positive) }
}
