//! One axis: from exact values of any size to places between 0 and 1, and its ticks.

use std::fmt;

use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Rational, Ring};
use quadsurd_syntax::internal::Widths;

/// The most ticks on an axis.
const TICKS: u32 = 8;
/// A number with more characters is written short.
const WIDTHS: Widths = Widths { longest: 10, head: 3, tail: 4 };

#[derive(Clone)]
pub(super) enum Axis {
    Linear {
        low: Rational,
        width: Rational,
    },
    /// Even in log(1 + |value|), with the value's sign. Its ends are such logarithms.
    Logarithmic {
        low: f64,
        width: f64,
    },
}

/// A line of the grid.
pub(super) struct Tick {
    pub(super) place: f64,
    pub(super) text: String,
    pub(super) is_origin: bool,
}

pub(super) fn warped(value: &Rational) -> f64 {
    let size = value.clone().abs() + 1u32;
    (size.numer().digits() - size.denom().digits()) * f64::from(value.cmp0() as i32)
}

fn power_of_ten(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}

/// `n` in full, as `1.5e30`, or as `123…789`.
pub(super) fn short(n: &Integer) -> String {
    let (text, sign) = (n.as_abs().to_string(), if *n < 0 { "−" } else { "" });
    let significant = text.trim_end_matches('0');
    let ends = fmt::from_fn(|f| WIDTHS.write(f, &text, "…").map(drop));
    match significant.len() {
        _ if text.len() <= WIDTHS.longest && significant.len() + 6 > text.len() => {
            format!("{sign}{text}")
        }
        1 => format!("{sign}{significant}e{}", text.len() - 1),
        ..5 => format!("{sign}{}.{}e{}", &text[..1], &significant[1..], text.len() - 1),
        _ => format!("{sign}{ends}"),
    }
}

impl Axis {
    /// Where `value` is. Far outside, it is only some place outside.
    pub(super) fn place(&self, value: &Rational) -> f64 {
        let place = match self {
            Self::Linear { low, width } => (Rational::from(value - low) / width).to_f64(),
            Self::Logarithmic { low, width } => (warped(value) - low) / width,
        };
        place.clamp(-10.0, 11.0)
    }

    /// The value at `place`.
    pub(super) fn value(&self, place: f64) -> Rational {
        let exact = |x: f64| Rational::from_f64(x).unwrap_or_default();
        match self {
            Self::Linear { low, width } => exact(place) * width + low,
            Self::Logarithmic { low, width } => {
                let warped = low + place * width;
                let size =
                    exact(10f64.powf(warped.abs().fract())) * power_of_ten(warped.abs() as u32);
                (size - 1u32) * warped.signum() as i32
            }
        }
    }

    /// Round integers along it.
    pub(super) fn round_values(&self) -> Vec<Integer> {
        let mut ticks = Vec::new();
        match self {
            Self::Linear { low, width } => {
                let least = (width.clone() / TICKS).ceil().into_numer_denom().0;
                let power = power_of_ten(least.digits() as u32);
                let steps = [1, 2, 5, 10, 20].map(|n| Integer::from(&power * n));
                let step = steps.into_iter().find(|step| *step >= least).unwrap_or(power);
                let first = (low.clone() / &step).ceil().into_numer_denom().0;
                ticks.extend((0..=TICKS).map(|n| (first.clone() + n) * &step));
            }
            Self::Logarithmic { low, width } => {
                let step = (width / f64::from(TICKS)).ceil() as i32;
                let first = (low / f64::from(step)).ceil() as i32;
                let tick = |n: i32| power_of_ten((n * step).unsigned_abs()) * n.signum();
                ticks.extend((first..=first + TICKS as i32).map(tick));
            }
        }
        ticks.retain(|tick| (0.0..=1.0).contains(&self.place(&tick.into())));
        ticks
    }

    pub(super) fn ticks(&self) -> Vec<Tick> {
        let tick = |value: Integer| Tick {
            place: self.place(&(&value).into()),
            text: short(&value),
            is_origin: value == 0,
        };
        self.round_values().into_iter().map(tick).collect()
    }
}
