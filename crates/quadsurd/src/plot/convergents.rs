//! The terms of a real expansion, above the falling error of its convergents.

use std::f64::consts::LOG10_2;

use quadsurd_cf::Surd;
use quadsurd_ring::{Integer, Rational, Ring};

use super::axis::{Axis, Tick, short};
use super::canvas::{Canvas, Frame};
use super::page::{TOP, colour};
use super::quotients::Start;

const TERMS: Frame = Frame { top: TOP, height: 200.0 };
const ERRORS: Frame = Frame { top: TOP + 212.0, height: 348.0 };
/// The terms that are drawn: two laps of the period, within these bounds.
const FEWEST: u64 = 12;
const MOST: u64 = 24;
/// None is drawn after a convergent with more digits.
const MOST_DIGITS: f64 = 1e4;
/// With a larger term, the bars have a logarithmic height.
const MOST_LINEAR: u32 = 50;
/// The share of its panel that the highest bar takes. Its text may need the rest.
const HIGHEST: f64 = 0.62;
/// A convergent with up to this many digits in p and q together is written.
const WRITTEN_DIGITS: f64 = 9.0;
const ERROR: &str = "#333333";

/// A term, and the convergent that it ends.
struct Column {
    term: Integer,
    /// `None` if q is 0, as it can be after a negative term.
    fraction: Option<Rational>,
    /// log₁₀ |x − p/q|, unless that is infinite.
    error: Option<f64>,
}

/// log₁₀ |`x`| for a real x, or `None` for 0.
fn logarithm(x: &Surd) -> Option<f64> {
    const BITS: u32 = 32;
    let scaled =
        |x: &Surd| Some((x.clone() * (1u64 << BITS)).floor()?.digits() - f64::from(BITS) * LOG10_2);
    let reciprocal = Surd::from(1).try_div(x).ok()?;
    // The floor keeps the digits of the larger one.
    let (own, other) = (scaled(x)?, scaled(&reciprocal)?);
    Some(if own > other { own } else { -other })
}

fn columns(start: &Start) -> Vec<Column> {
    let (count, period) = match start.periodic() {
        Some(shape) => (
            (shape.preperiod_length + 2 * shape.period_length).clamp(FEWEST, MOST),
            &start.terms[shape.preperiod_length as usize..],
        ),
        None => (MOST, &[][..]),
    };
    let (mut before, mut last) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    let mut columns = Vec::new();
    for term in start.terms.iter().chain(period.iter().cycle()).take(count as usize) {
        let term = term.re().clone();
        let next = [0, 1].map(|n| Integer::from(&term * &last[n]) + &before[n]);
        (before, last) = (last, next);
        let [p, q] = &last;
        let fraction = (*q != 0).then(|| Rational::from((p, q)));
        let error =
            fraction.clone().and_then(|fraction| logarithm(&(start.value.clone() - fraction)));
        columns.push(Column { term, fraction, error });
        if q.digits() > MOST_DIGITS {
            break;
        }
    }
    columns
}

/// The middle of column `index`.
fn across(index: usize, columns: &[Column]) -> f64 {
    (index as f64 + 0.5) / columns.len() as f64
}

fn terms_panel(start: &Start, columns: &[Column]) -> Canvas {
    let largest = columns.iter().map(|column| column.term.clone().abs()).fold(1.into(), Ord::max);
    let is_linear = largest <= MOST_LINEAR;
    let size = |term: &Integer| {
        if is_linear { term.to_f64().abs() } else { (term.clone().abs() + 1u32).digits() }
    };
    let name = if is_linear { "term n" } else { "term n, on a log scale" };
    let mut canvas = Canvas::new(TERMS, Default::default(), ["", name]);
    for (index, Column { term, .. }) in columns.iter().enumerate() {
        let place = [across(index, columns), HIGHEST * size(term) / size(&largest)];
        canvas.bar(place, 1.0 / columns.len() as f64, &start.tint(index), &short(term));
    }
    canvas
}

/// An axis of exponents of ten that holds `exponents`, with room below for an error of 0.
fn exponent_axis(exponents: impl Iterator<Item = f64> + Clone) -> Axis {
    let (low, high) = (exponents.clone().fold(-1.0, f64::min), exponents.fold(0.0, f64::max));
    let (low, high) = (low - 0.15 * (high - low), high + 0.08 * (high - low));
    Axis::Linear { low: exact(low), width: exact(high - low) }
}

fn exact(x: f64) -> Rational {
    Rational::from_f64(x).unwrap_or_default()
}

fn errors_panel(columns: &[Column]) -> Canvas {
    // log₁₀ of 1/q²
    let bound = |column: &Column| Some(-2.0 * column.fraction.as_ref()?.denom().digits());
    let axis =
        exponent_axis(columns.iter().flat_map(|column| [column.error, bound(column)]).flatten());
    let place =
        |index: usize, exponent: f64| [across(index, columns), axis.place(&exact(exponent))];
    let line = |exponent: &dyn Fn(&Column) -> Option<f64>| {
        let places = columns
            .iter()
            .enumerate()
            .filter_map(|(index, column)| Some(place(index, exponent(column)?)));
        [places.collect()]
    };

    let index_tick = |index: usize| Tick {
        place: across(index, columns),
        text: index.to_string(),
        is_origin: false,
    };
    let power_tick = |exponent: Integer| {
        let text = if exponent == 0 { "1".into() } else { format!("1e{}", short(&exponent)) };
        Tick { place: axis.place(&exponent.into()), text, is_origin: false }
    };
    let ticks = [
        (0..columns.len()).map(index_tick).collect(),
        axis.round_values().into_iter().map(power_tick).collect(),
    ];
    let mut canvas = Canvas::new(ERRORS, ticks, ["n", "error of convergent n"]);
    canvas.curve(&line(&bound), &format!(r#"stroke="{}" stroke-dasharray="5 3""#, colour(1)));
    canvas.curve(&line(&|column| column.error), &format!(r#"stroke="{ERROR}" stroke-width="1.4""#));

    let mut labels = Vec::new();
    for (index, Column { fraction, error, .. }) in columns.iter().enumerate() {
        let Some(fraction) = fraction else { continue };
        let (p, q) = (fraction.numer(), fraction.denom());
        let is_written = p.digits() + q.digits() < WRITTEN_DIGITS;
        let name = if is_written {
            fraction.to_string().replace('-', "−")
        } else {
            format!("convergent {index}")
        };
        let (place, text) = match error {
            Some(error) => (place(index, *error), name),
            None => ([across(index, columns), 0.0], format!("{name}, with no error")),
        };
        canvas.dot(place, ERROR, &text);
        labels.extend((is_written || error.is_none()).then_some((place, text)));
    }
    for (place, text) in labels {
        canvas.label(place, ERROR, &text);
    }
    canvas
}

pub(super) fn picture(start: &Start) -> String {
    let (columns, mut page) = (columns(start), start.page());
    terms_panel(start, &columns).add_to(&mut page);
    errors_panel(&columns).add_to(&mut page);
    page.add_to_legend(ERROR, "|x − p/q|");
    page.add_to_legend(&colour(1), "1/q²: a large next term opens a gap");
    page.finish(&format!("the continued fraction of {}", start.value), &start.subtitle())
}
