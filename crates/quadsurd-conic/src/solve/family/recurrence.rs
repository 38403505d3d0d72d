//! An orbit as people use it: by a recurrence in one variable, and in closed form.

use quadsurd_cf::Surd;
#[cfg(feature = "serde")]
use quadsurd_ring::json::text;
use quadsurd_ring::{Integer, Limits, Rational, Ring};

use super::Family;
use crate::error::Result;
use crate::estimate::CLOSED_FORM;
use crate::point::Point;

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
}

impl ClosedForm {
    /// About the centre, the step is t/2 plus a matrix whose square is (t² − 4)/4.
    pub(crate) fn new(seed: &Point, step: &[[Integer; 3]; 2]) -> Self {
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
    pub fn closed_form(&self, limits: &Limits) -> Result<Option<ClosedForm>> {
        let Self::Orbit { seed, step } = self else { return Ok(None) };
        CLOSED_FORM.admit(1.0, digits_of_step(step).max(seed.larger().digits()), limits)?;
        Ok(Some(ClosedForm::new(seed, step)))
    }
}

pub(crate) fn digits_of_step(step: &[[Integer; 3]; 2]) -> f64 {
    step.as_flattened().iter().map(Ring::digits).fold(0.0, f64::max)
}
