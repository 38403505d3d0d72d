//! Families as text.

use std::fmt;

use quadsurd_cf::Surd;
use quadsurd_ring::Integer;

use super::text::{Digits, fresh, write_pair, write_step, write_sum};
use crate::point::Point;
use crate::solve::{ClosedForm, Family, Recurrence, digits_of_step, stepped};

/// A list of families gives second members and closed forms only for a step of up to this many digits.
const SHORT_STEP_DIGITS: f64 = 30.0;

impl Family {
    /// Writes what [`display_named`](Self::display_named) shows, with `digits` writing the size of
    /// each integer, in another base for instance.
    pub fn write(
        &self,
        to: &mut dyn fmt::Write,
        [first, second]: [&str; 2],
        digits: &dyn Fn(&mut dyn fmt::Write, &Integer) -> fmt::Result,
    ) -> fmt::Result {
        let constants = |to: &mut dyn fmt::Write, Point { x, y }: &Point| {
            write_pair(to, [x, y].map(|n| vec![(n, String::new())]), digits)
        };
        write!(to, "({first}, {second}) = ")?;
        match self {
            Self::Point(point) => constants(to, point),
            Self::Polynomial { x, y } => {
                let t = fresh(["t", "k", "u"], &[first, second]);
                let powers = || [String::new(), t.into(), format!("{t}^2")];
                let sums =
                    [x, y].map(|coefficients| coefficients.iter().zip(powers()).rev().collect());
                write_pair(to, sums, digits)?;
                write!(to, " for every integer {t}")
            }
            Self::Orbit { seed, step } => {
                constants(to, seed)?;
                to.write_str(", then ")?;
                write_step(to, step, [first, second], digits)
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
        fmt::from_fn(move |f| self.write(f, names, &|to, n| write!(to, "{n}")))
    }
}

impl Recurrence {
    /// As `x(k+2) = 6x(k+1) - x(k) + 2`, for both unknowns.
    fn write(
        &self,
        to: &mut dyn fmt::Write,
        names: [&str; 2],
        k: &str,
        digits: Digits,
    ) -> fmt::Result {
        for (opening, name, constant) in
            [("", names[0], &self.constant_x), (", ", names[1], &self.constant_y)]
        {
            write!(to, "{opening}{name}({k}+2) = ")?;
            let terms = [
                (&self.trace, format!("{name}({k}+1)")),
                (Integer::NEG_ONE, format!("{name}({k})")),
                (constant, String::new()),
            ];
            write_sum(to, terms, digits)?;
        }
        Ok(())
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
    let mut groups: Vec<(&[[Integer; 3]; 2], Vec<&Point>)> = Vec::new();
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
    groups.iter().try_for_each(|(step, seeds)| write_orbits(to, step, seeds, names, digits))
}

fn write_orbits(
    to: &mut dyn fmt::Write,
    step: &[[Integer; 3]; 2],
    seeds: &[&Point],
    names @ [x, y]: [&str; 2],
    digits: Digits,
) -> fmt::Result {
    let (k, u) = (fresh(["k", "j", "i"], &names), fresh(["u", "v", "w"], &names));
    let [a, b] = [["A", "C", "E"], ["B", "D", "F"]].map(|letters| fresh(letters, &names));
    to.write_str("step: ")?;
    write_step(to, step, names, digits)?;
    to.write_str("\nrecurrence: ")?;
    Recurrence::of_step(step).write(to, names, k, digits)?;

    let is_short = digits_of_step(step) <= SHORT_STEP_DIGITS;
    let point = |to: &mut dyn fmt::Write, Point { x, y }: &Point| {
        write_pair(to, [x, y].map(|n| vec![(n, String::new())]), digits)
    };
    for (number, seed) in seeds.iter().enumerate() {
        let formula = is_short.then(|| ClosedForm::new(seed, step));
        if let Some(ClosedForm { ratio, centre_x, centre_y, .. }) =
            formula.as_ref().filter(|_| number == 0)
        {
            let [shift_x, shift_y] = [centre_x, centre_y].map(as_addend);
            write!(to, "\nclosed form: {x}({k}) = {a}*{u}^{k} + {a}'/{u}^{k}{shift_x}, ")?;
            write!(to, "{y}({k}) = {b}*{u}^{k} + {b}'/{u}^{k}{shift_y}, ")?;
            write!(to, "with {u} = {ratio} and ' the conjugate")?;
        }
        write!(to, "\nseed: ({x}, {y}) = ")?;
        point(to, seed)?;
        if let Some(ClosedForm { weight_x, weight_y, .. }) = formula {
            to.write_str(", then ")?;
            point(to, &stepped(step, seed))?;
            write!(to, "; {a} = {weight_x}, {b} = {weight_y}")?;
        }
    }
    to.write_str("\n")
}

/// ` + 1/2`, ` - 3`, or nothing for 0.
fn as_addend(c: &Surd) -> String {
    match c.to_string() {
        text if text == "0" => String::new(),
        text => {
            text.strip_prefix('-').map_or_else(|| format!(" + {text}"), |size| format!(" - {size}"))
        }
    }
}
