//! Families as text.

use std::cmp::Ordering;
use std::fmt;

use quadsurd_cf::Surd;
use quadsurd_ring::Integer;
use quadsurd_syntax::internal::{Formula, Spacing, Style, Times};

use super::formulas::{affine, fresh, named, powers};
use crate::point::Point;
use crate::solve::{ClosedForm, Family, Recurrence, digits_of_step, stepped};

/// A list of families gives second members and closed forms only for a step of up to this many digits.
const SHORT_STEP_DIGITS: f64 = 30.0;

type Step = [[Integer; 3]; 2];

/// The letter that runs through a polynomial family.
pub(super) fn parameter(names: &[Formula]) -> Formula {
    fresh(["t", "k", "u"], names)
}

/// Two sums in brackets. A step may have millions of digits, so they stay where they are.
fn write_pair<'a>(
    to: &mut dyn fmt::Write,
    sums: [impl IntoIterator<Item = (&'a Integer, Formula)>; 2],
    style: Style,
) -> fmt::Result {
    for (opening, sum) in ["(", ", "].into_iter().zip(sums) {
        to.write_str(opening)?;
        style.write_sum(to, sum)?;
    }
    to.write_str(")")
}

fn write_point(to: &mut dyn fmt::Write, Point { x, y }: &Point, style: Style) -> fmt::Result {
    write_pair(to, [x, y].map(|n| [(n, Formula::ONE)]), style)
}

/// As `(x, y) <-> (2x + y, x + y)`.
fn write_step(
    to: &mut dyn fmt::Write,
    step: &Step,
    [x, y]: [&str; 2],
    style: Style,
) -> fmt::Result {
    write!(to, "({x}, {y}) <-> ")?;
    let names = [x, y].map(named);
    write_pair(to, step.each_ref().map(|row| affine(row, &names)), style)
}

impl Family {
    /// Writes what [`display_named`](Self::display_named) shows, with `digits` writing the size of
    /// each integer, in another base for instance.
    pub fn write(
        &self,
        to: &mut dyn fmt::Write,
        names @ [first, second]: [&str; 2],
        digits: &dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
    ) -> fmt::Result {
        let style = Style::plain(digits);
        write!(to, "({first}, {second}) = ")?;
        match self {
            Self::Point(point) => write_point(to, point, style),
            Self::Polynomial { x, y } => {
                let t = parameter(&names.map(named));
                write_pair(to, [x, y].map(|coefficients| powers(coefficients, &t)), style)?;
                write!(to, " for every integer {t}")
            }
            Self::Orbit { seed, step } => {
                write_point(to, seed, style)?;
                to.write_str(", then ")?;
                write_step(to, step, names, style)
            }
        }
    }

    /// As a formula in the letters `unknowns`. An orbit's step may be taken either way.
    pub fn display(&self, unknowns: [char; 2]) -> impl fmt::Display {
        let [x, y] = unknowns.map(String::from);
        fmt::from_fn(move |f| write!(f, "{}", self.display_named([&x, &y])))
    }

    /// The same in any `names`, such as those of [`Conic::names`](crate::Conic::names).
    pub fn display_named(&self, names: [&str; 2]) -> impl fmt::Display {
        fmt::from_fn(move |f| self.write(f, names, Style::PLAIN.digits))
    }
}

/// Writes a line for each of `families`, in the unknowns `names`. Orbits come last, and those that
/// share a step have it once, with its recurrence and, if it is short, their closed forms.
///
/// `digits` writes the size of each integer, in another base for instance.
pub fn write_families(
    to: &mut dyn fmt::Write,
    families: &[Family],
    names: [&str; 2],
    digits: &dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
) -> fmt::Result {
    let mut groups: Vec<(&Step, Vec<&Point>)> = Vec::new();
    for family in families {
        let Family::Orbit { seed, step } = family else {
            family.write(to, names, digits)?;
            to.write_str("\n")?;
            continue;
        };
        match groups.iter_mut().find(|group| group.0 == step) {
            Some((_, seeds)) => seeds.push(seed),
            None => groups.push((step, vec![seed])),
        }
    }
    groups
        .iter()
        .try_for_each(|(step, seeds)| write_orbits(to, step, seeds, names, Style::plain(digits)))
}

fn write_orbits(
    to: &mut dyn fmt::Write,
    step: &Step,
    seeds: &[&Point],
    names @ [x, y]: [&str; 2],
    style: Style,
) -> fmt::Result {
    let letters = [["k", "j", "i"], ["u", "v", "w"], ["A", "C", "E"], ["B", "D", "F"]];
    let unknowns = names.map(named);
    let [k, u, a, b] = letters.map(|letters| fresh(letters, &unknowns));
    to.write_str("step: ")?;
    write_step(to, step, names, style)?;

    let Recurrence { trace, constant_x, constant_y } = &Recurrence::of_step(step);
    for (opening, name, constant) in [("\nrecurrence: ", x, constant_x), (", ", y, constant_y)] {
        let member = |ahead: i32| {
            let index =
                Formula::spaced_sum([(1, k.clone()), (ahead, Formula::ONE)], Spacing::Tight);
            Formula::product([named(name), Formula::tuple([index])], Times::Implied)
        };
        write!(to, "{opening}{} = ", member(2))?;
        style.write_sum(to, affine([trace, Integer::NEG_ONE, constant], &[1, 0].map(member)))?;
    }

    let is_short = digits_of_step(step) <= SHORT_STEP_DIGITS;
    for (number, seed) in seeds.iter().enumerate() {
        let formula = is_short.then(|| ClosedForm::new(seed, step));
        if number == 0
            && let Some(ClosedForm { ratio, centre_x, centre_y, .. }) = &formula
        {
            let [shift_x, shift_y] = [centre_x, centre_y].map(as_addend);
            write!(to, "\nclosed form: {x}({k}) = {a}*{u}^{k} + {a}'/{u}^{k}{shift_x}, ")?;
            write!(to, "{y}({k}) = {b}*{u}^{k} + {b}'/{u}^{k}{shift_y}, ")?;
            write!(to, "with {u} = {ratio} and ' the conjugate")?;
        }
        write!(to, "\nseed: ({x}, {y}) = ")?;
        write_point(to, seed, style)?;
        if let Some(ClosedForm { weight_x, weight_y, .. }) = formula {
            to.write_str(", then ")?;
            write_point(to, &stepped(step, seed), style)?;
            write!(to, "; {a} = {weight_x}, {b} = {weight_y}")?;
        }
    }
    to.write_str("\n")
}

/// ` + 1/2`, ` - 3`, or nothing for 0.
fn as_addend(c: &Surd) -> String {
    match c.partial_cmp(&Surd::default()) {
        Some(Ordering::Equal) => String::new(),
        Some(Ordering::Less) => format!(" - {}", -c.clone()),
        _ => format!(" + {c}"),
    }
}
