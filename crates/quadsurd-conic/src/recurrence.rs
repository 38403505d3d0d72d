//! An orbit as people use it: by a recurrence in one variable, and in closed form.

use std::fmt;

use quadsurd_cf::Surd;
#[cfg(feature = "serde")]
use quadsurd_ring::json::text;
use quadsurd_ring::{Integer, Limits, Rational, Ring};

use crate::error::Error;
use crate::estimate::admit_closed_form;
use crate::family::{Family, stepped};
use crate::point::Point;
use crate::text::{Digits, fresh, write_pair, write_step, write_sum};

/// A list of families gives second members and closed forms only for a step of up to this many digits.
const SHORT_STEP_DIGITS: f64 = 30.0;

/// x(k + 2) = `trace`·x(k + 1) − x(k) + `constant_x` along an orbit, and the same for y.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Recurrence {
    /// t
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub trace: Integer,
    /// The constant term for x.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub constant_x: Integer,
    /// That for y.
    #[cfg_attr(feature = "serde", serde(with = "text"))]
    pub constant_y: Integer,
}

/// x(k) = A·uᵏ + A′·u⁻ᵏ + `centre_x` along an orbit, where A′ is the conjugate of A. y is alike.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ClosedForm {
    /// u, a unit of norm 1 with |u| > 1.
    pub ratio: Surd,
    /// The A of x.
    pub weight_x: Surd,
    /// That of y.
    pub weight_y: Surd,
    /// The x of the curve's centre, which is rational.
    pub centre_x: Surd,
    /// Its y.
    pub centre_y: Surd,
}

impl Recurrence {
    pub(crate) fn of_step([[p, q, k], [r, s, l]]: &[[Integer; 3]; 2]) -> Self {
        Self {
            trace: Integer::from(p + s),
            constant_x: Integer::from(1 - s) * k + q * l,
            constant_y: Integer::from(1 - p) * l + r * k,
        }
    }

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

impl ClosedForm {
    /// About the centre, the step is t/2 plus a matrix whose square is (t² − 4)/4.
    fn new(seed: &Point, step: &[[Integer; 3]; 2]) -> Self {
        let [[p, q, _], [r, s, _]] = step;
        let Recurrence { trace, constant_x, constant_y } = Recurrence::of_step(step);
        let gap = Integer::from(p - s);
        // t² − 4 = g²Δ, and g has the sign of t.
        let g = gap.clone().gcd(q).gcd(r) * trace.clone().signum();
        let discriminant = (trace.clone().square() - 4u32) / g.clone().square();
        let centre = [constant_x, constant_y].map(|c| Rational::from((c, 2 - trace.clone())));
        let [x, y] =
            [(&seed.x, &centre[0]), (&seed.y, &centre[1])].map(|(n, c)| Rational::from(n - c));
        let half_gap = Rational::from((gap, 2));
        let turned = [half_gap.clone() * &x + y.clone() * q, x.clone() * r - half_gap * &y];
        let weight = |own: Rational, turned: Rational| {
            Surd::new(own / 2, turned / Integer::from(&g * &discriminant), &discriminant)
        };
        let ([turned_x, turned_y], [centre_x, centre_y]) = (turned, centre.map(Surd::from));
        Self {
            ratio: Surd::new((trace, 2), (&g, 2), &discriminant),
            weight_x: weight(x, turned_x),
            weight_y: weight(y, turned_y),
            centre_x,
            centre_y,
        }
    }
}

impl Family {
    /// The recurrence that the members of an orbit follow. The other kinds have none.
    pub fn recurrence(&self) -> Option<Recurrence> {
        if let Self::Orbit { step, .. } = self { Some(Recurrence::of_step(step)) } else { None }
    }

    /// Member k of an orbit as a formula in k. The other kinds have none.
    ///
    /// ```
    /// use quadsurd_conic::{Conic, Limits};
    ///
    /// let limits = Limits::default();
    /// let families = "x^2 - 2y^2 = 1".parse::<Conic>()?.solve(&limits)?.families()?;
    /// let formula = families[1].closed_form(&limits)?.expect("it is an orbit");
    /// assert_eq!(formula.ratio.to_string(), "3 + 2*sqrt(2)");
    /// assert_eq!(formula.weight_y.to_string(), "sqrt(2)/4");
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn closed_form(&self, limits: &Limits) -> Result<Option<ClosedForm>, Error> {
        let Self::Orbit { seed, step } = self else { return Ok(None) };
        admit_closed_form(digits_of(step).max(seed.larger().digits()), limits)?;
        Ok(Some(ClosedForm::new(seed, step)))
    }
}

fn digits_of(step: &[[Integer; 3]; 2]) -> f64 {
    step.as_flattened().iter().map(Ring::digits).fold(0.0, f64::max)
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

    let is_short = digits_of(step) <= SHORT_STEP_DIGITS;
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
