//! The working for Δ ≠ 0: about the centre, by divisors or by classes of forms.

use quadsurd_cf::Surd;
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits, Ring};

use super::Working;
use super::centred::Centred;
use super::words::{bracketed, counted, factored, first_few, linear, listed, triple};
use crate::answer::Answer;
use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::error::unless_refused;
use crate::explain::text::fresh;
use crate::point::Point;
use crate::solve::Central;
use crate::solve::Tried;
use crate::solve::{Centres, Record};
use crate::solve::{Orbits, Summary};

/// The solutions that are followed back to where they came from.
const EXAMPLES: usize = 3;
/// An ellipse whose constant has more divisors does not list its forms.
const MOST_DIVISORS: u32 = 1 << 12;
/// Nor are forms with more digits reduced for show.
const REDUCED_DIGITS: f64 = 1000.0;

fn quoted(formulas: &[String]) -> String {
    listed(&formulas.iter().map(|formula| format!("`{formula}`")).collect::<Vec<_>>(), "and")
}

fn reduced(form: &Form, limits: &Limits) -> Result<Option<Form>, Error> {
    if form.coefficients().iter().any(|c| c.digits() > REDUCED_DIGITS) {
        return Ok(None);
    }
    Ok(Some(form.reduce(limits)?.form))
}

impl Working {
    /// `set` is the answer to the curve alone, or `None` if only small solutions were looked for.
    pub(super) fn add_central(
        &mut self,
        conic: &Conic,
        set: Option<&Answer>,
        names: &[String],
        limits: &Limits,
    ) -> Result<(), Error> {
        let discriminant = conic.discriminant();
        let kind = match discriminant.is_perfect_square() {
            true => "a square, so the quadratic part factors",
            false if discriminant < 0 => "negative, so the curve is bounded",
            false => "positive and no square, so the asymptotes are irrational",
        };
        self.add("Find the discriminant", [format!("It is `{discriminant}`, which is {kind}.")]);
        let Some(set) = set else { return Ok(()) };
        let record = &*set.solved()[0].record;
        let centres = match record {
            Record::Crossing(whole) | Record::Ellipse(whole) => {
                Centres::new(whole.clone(), limits)?
            }
            Record::Divisors(centres) => centres.clone(),
            Record::Hyperbola(orbits) => {
                Centres { whole: orbits.whole().clone(), own: orbits.central().clone() }
            }
            _ => return Ok(()),
        };
        let centred = Centred::new(centres, names);
        self.add_centre(&centred);
        match record {
            _ if conic.curve() == Curve::Empty => {}
            Record::Divisors(_) => self.add_divisors(&centred, set)?,
            Record::Hyperbola(orbits) => self.add_hyperbola(&centred, orbits, limits)?,
            Record::Ellipse(_) => self.add_ellipse(&centred, set)?,
            _ => self.add_crossing(&centred),
        }
        Ok(())
    }

    fn add_centre(&mut self, centred: &Centred) {
        let (shifts, equation) = (centred.shifts(), centred.whole_equation());
        let mut lines = vec![match shifts.is_empty() {
            true => format!("It is `{equation}`."),
            false => format!("With {}, it is `{equation}`.", quoted(&shifts)),
        }];
        let Central { form, constant, scale, .. } = &centred.whole;
        let [a, b, _] = form.coefficients();
        if *b != 0 && !form.discriminant().is_perfect_square() {
            let base = bracketed(&linear([a.clone() * 2, b.clone(), 0.into()], &centred.outer));
            let (discriminant, right) = (form.discriminant(), Integer::from(a * constant) * 4);
            let sign = if discriminant < 0 { '+' } else { '-' };
            lines.push(format!(
                "That is `{base}^2 {sign} {}{}^2 = {right}`.",
                discriminant.abs(),
                centred.outer[1]
            ));
        }
        if *scale > 1 {
            lines.push(format!("The unknowns are whole just when `{}`.", centred.congruences()));
        }
        let is_completed = lines.len() > 1 || !shifts.is_empty();
        self.add(if is_completed { "Complete the square" } else { "Move the constant" }, lines);
        if centred.own.sublattice.is_some() {
            let index = centred.own.index();
            let lines = [
                format!(
                    "`{index}^2` divides the constant and the discriminant, so every solution has"
                ),
                format!("{}, which leaves `{}`.", quoted(&centred.lifts()), centred.equation()),
            ];
            self.add("Divide out a square", lines);
        }
    }

    /// The constant is 0.
    fn add_crossing(&mut self, centred: &Centred) {
        if centred.own.form.discriminant().is_perfect_square() {
            let lines = quoted(&Centred::lines(&centred.own, &centred.typed));
            self.add(
                "Factor",
                [format!("`{}`, which is the lines {lines}.", centred.as_product())],
            );
        } else {
            let [x, y] = &centred.inner;
            let line =
                format!("The ratio of `{x}` to `{y}` cannot be rational, so `{x} = {y} = 0`.");
            self.add("Take square roots", [line]);
        }
    }

    fn add_divisors(&mut self, centred: &Centred, set: &Answer) -> Result<(), Error> {
        let (line, divisors) = factored(&centred.own.constant, &set.solved()[0].limits)?;
        self.add("Factor", [format!("`{}`, and {line}", centred.as_product())]);
        let count = divisors.map(|count| format!(", of which there are {}", count * 2u32));
        let whole = counted(set.solved()[0].family_total(), "gives", "give");
        let mut lines = vec![format!(
            "The first factor is a divisor of either sign{}. Of those, {whole} whole unknowns.",
            count.unwrap_or_default()
        )];
        for point in examples(set)? {
            let [x, y] = centred.pair_of(&point);
            let [first, second] = centred.factors().map(|[p, q]| p * &x + q * &y);
            lines.push(format!("The factors `{first}` and `{second}` give `{point}`."));
        }
        self.add("Try each divisor", lines);
        Ok(())
    }

    fn add_factors(&mut self, constant: &Integer, line: String) {
        if *constant.as_abs() > 1 {
            self.add("Factor the constant", [line]);
        }
    }

    /// The square roots of the discriminant, and the forms that they make.
    fn add_candidates(&mut self, centred: &Centred, tried: Option<&Tried>) {
        let Central { form, constant, .. } = &centred.own;
        let letters = [["n", "N", "z"], ["b", "B", "h"], ["c", "C", "l"], ["g", "f", "d"]];
        let [n, b, c, g] = letters.map(|pool| fresh(pool, &centred.typed));
        let ([x, y], discriminant) = (&centred.inner, form.discriminant());
        let mut lines = vec![
            format!(
                "A solution with `gcd({x}, {y}) = {g}` makes the form `{}` equivalent to some",
                triple(form)
            ),
            format!(
                "`({n}, {b}, {c})` with `{n} = {constant}/{g}^2` and `{b}^2 ≡ {discriminant} (mod 4{n})`."
            ),
        ];
        lines.extend(tried.map(|tried| {
            let forms: Vec<String> = tried.forms.iter().map(triple).collect();
            let dots = if tried.count > forms.len() { ", ..." } else { "" };
            match tried.count {
                0 => format!("There is no such `{b}`."),
                count => format!(
                    "That leaves {}: `{}{dots}`.",
                    counted(count, "form", "forms"),
                    forms.join(", ")
                ),
            }
        }));
        self.add("Take square roots", lines);
    }

    fn add_ellipse(&mut self, centred: &Centred, set: &Answer) -> Result<(), Error> {
        let limits = &set.solved()[0].limits;
        let (line, divisors) = factored(&centred.own.constant, limits)?;
        self.add_factors(&centred.own.constant, line);
        let few = divisors.filter(|count| *count <= MOST_DIVISORS);
        let tried =
            few.map(|_| unless_refused(Tried::list(&centred.own, limits))).transpose()?.flatten();
        self.add_candidates(centred, tried.as_ref());
        if tried.as_ref().is_some_and(|tried| tried.count == 0) {
            return Ok(());
        }

        let own = reduced(&centred.own.form, limits)?;
        let mut lines =
            vec!["Two such forms are equivalent just when they reduce to the same one.".into()];
        lines.extend(own.iter().map(|own| format!("Ours reduces to `{}`.", triple(own))));
        for form in tried.iter().flat_map(|tried| &tried.forms) {
            let Some(other) = reduced(form, limits)? else { continue };
            let verdict =
                if own.as_ref() == Some(&other) { "which is ours" } else { "which is not" };
            lines.push(format!("`{}` reduces to `{}`, {verdict}.", triple(form), triple(&other)));
        }
        self.add("Compare the classes", lines);
        let [x, y] = &centred.inner;
        let example = |point: Point| {
            let [first, second] = centred.pair_of(&point);
            format!("`({x}, {y}) = ({first}, {second})` gives `{point}`.")
        };
        let count = counted(set.solved()[0].family_total(), "solution", "solutions");
        let mut lines = vec![format!(
            "Each match, with the symmetries of the form, gives solutions. That leaves {count}."
        )];
        lines.extend(examples(set)?.into_iter().filter(|_| centred.is_moved()).map(example));
        self.add("Go back", lines);
        Ok(())
    }

    fn add_hyperbola(
        &mut self,
        centred: &Centred,
        orbits: &Orbits,
        limits: &Limits,
    ) -> Result<(), Error> {
        let summary = orbits.summary()?;
        self.add_factors(&centred.own.constant, factored(&centred.own.constant, limits)?.0);
        self.add_candidates(centred, Some(&summary.tried));
        if summary.tried.count == 0 {
            return Ok(());
        }
        self.add_cycle(centred, &summary, limits)?;
        self.add_unit(centred, &summary);
        let (laps, changes_branch) = orbits.stride();
        if centred.own.scale > 1 && summary.classes > 0 {
            let sign = if changes_branch { ", with a change of sign," } else { "" };
            let meeting = counted(orbits.len(), "orbit meets", "orbits meet");
            let mut lines = vec![format!("{meeting} `{}`.", centred.congruences())];
            if orbits.len() > 0 {
                lines.push(match laps {
                    1 => format!("The unit itself{sign} keeps that."),
                    _ => format!("Its power `{laps}`{sign} is the unit's first to keep that."),
                });
            }
            self.add("Keep the unknowns whole", lines);
        }
        Ok(())
    }

    fn add_cycle(
        &mut self,
        centred: &Centred,
        summary: &Summary,
        limits: &Limits,
    ) -> Result<(), Error> {
        let mut lines =
            vec!["Two such forms are equivalent just when they reduce to the same cycle.".into()];
        if let Some(first) = reduced(&centred.own.form, limits)? {
            let next =
                |form: &Form| form.step().ok().map(|next| next.form).filter(|next| *next != first);
            let cycle = std::iter::successors(Some(first.clone()), next).map(|form| triple(&form));
            lines.push(format!("Ours has the cycle `{}`.", first_few(cycle)));
        }
        for form in &summary.tried.forms {
            let other = reduced(form, limits)?.filter(|other| other != form);
            lines.extend(
                other.map(|other| format!("`{}` reduces to `{}`.", triple(form), triple(&other))),
            );
        }
        let ([x, y], found) = (&centred.inner, counted(summary.classes, "is", "are"));
        let pairs: Vec<String> = summary.pairs.iter().map(|[x, y]| format!("({x}, {y})")).collect();
        let dots = if summary.classes > pairs.len() { ", ..." } else { "" };
        lines.push(match summary.classes {
            0 => "None of them is in our cycle.".into(),
            _ if pairs.is_empty() => {
                format!("Of them, {found} in our cycle, too far along it to write a solution here.")
            }
            _ => format!(
                "Of them, {found} in our cycle. The way there gives `({x}, {y}) = {}{dots}`.",
                pairs.join(", ")
            ),
        });
        self.add("Compare the classes", lines);
        Ok(())
    }

    fn add_unit(&mut self, centred: &Centred, summary: &Summary) {
        let Some(digits) = summary.unit_digits else { return };
        let Some([[p, r], [q, s]]) = summary.rotation.clone() else {
            let line = format!(
                "Once round the cycle gives the least unit of norm `1`, of about {digits:.0} digits."
            );
            return self.add("Find the unit", [line]);
        };
        let form = &centred.own.form;
        let multiple = Integer::from(&r / &form.coefficients()[0]);
        let unit = Surd::new((Integer::from(&p + &s), 2), (multiple, 2), form.discriminant());
        let [first, second] =
            [[p, q], [r, s]].map(|[p, q]| linear([p, q, 0.into()], &centred.inner));
        let [x, y] = &centred.inner;
        let lines = [
            format!("Once round the cycle gives the least unit of norm `1`, which is `{unit}`."),
            format!("It keeps the form's value, by `({x}, {y}) <-> ({first}, {second})`."),
        ];
        self.add("Find the unit", lines);
    }
}

/// The first few solutions, positive ones if there are any.
fn examples(set: &Answer) -> Result<Vec<Point>, Error> {
    let positive = set.to_answer_of(set.problem().clone().in_region(crate::Region::Positive))?;
    let positive = positive.map_or(Ok(Vec::new()), |answer| answer.first(EXAMPLES).points())?;
    if positive.is_empty() { set.first(EXAMPLES).points() } else { Ok(positive) }
}
