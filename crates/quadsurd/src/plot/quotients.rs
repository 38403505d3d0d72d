//! The picture of an expansion.

use quadsurd_cf::{Expansion, Surd};
use quadsurd_ring::{Limits, Rational};

use super::canvas::{Canvas, colour};
use super::window::{Spot, Window};
use crate::Error;

/// The most complete quotients that are drawn, and the most that have arrows and labels.
const DRAWN: u64 = 400;
const JOINED: usize = 40;
/// The bits after the point that a real quotient is placed by.
const BITS: u32 = 32;
const BEFORE_PERIOD: &str = "#888888";

fn spot(x: &Surd, is_gaussian: bool) -> Spot {
    if is_gaussian {
        let z = x.to_complex();
        return [z.re, z.im]
            .map(|part| Rational::from_f64(part.clamp(f64::MIN, f64::MAX)).unwrap_or_default());
    }
    let near = |x: Surd| Rational::from((x * (1u64 << BITS)).floor().unwrap_or_default()) >> BITS;
    [near(x.clone()), near(x.conjugate())]
}

fn lowered(index: usize) -> String {
    let digit = |c: char| char::from_u32('₀' as u32 + c.to_digit(10).unwrap_or(0));
    index.to_string().chars().filter_map(digit).collect()
}

/// The complete quotients of `x` in the complex plane, each joined to the next, so that the period
/// is a loop. Those of a real value are drawn against their conjugates.
///
/// ```
/// use quadsurd::{Limits, plot};
///
/// let svg = plot::quotients(&"sqrt(9+10i)".parse()?, &Limits::default())?;
/// assert!(svg.contains("a period of 12 after 1"));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn quotients(x: &Expansion, limits: &Limits) -> Result<String, Error> {
    let (value, shape) = (x.value(limits)?, x.shape_within(DRAWN, limits)?);
    let shape = shape.filter(|shape| shape.preperiod_length + shape.period_length <= DRAWN);
    let count = shape.map_or(DRAWN, |shape| shape.preperiod_length + shape.period_length);
    let before = shape.map_or(0, |shape| shape.preperiod_length as usize);
    let is_gaussian = !value.is_real();

    let (mut quotient, mut spots, mut labels) = (Some(value.clone()), Vec::new(), Vec::new());
    for (index, term) in x.first_terms(count, limits)?.enumerate() {
        let Some(own) = quotient else { break };
        spots.push(spot(&own, is_gaussian));
        let term = Surd::from(term);
        labels.push(match term.digits() {
            ..6.0 => format!("α{} ≈ {term}", lowered(index)),
            _ => format!("α{}", lowered(index)),
        });
        // The last term of a fraction leaves 0.
        quotient = Surd::from(1).try_div(&own.try_sub(&term)?).ok();
    }

    let window = match spots.len() {
        // The conjugates in a real period are between −1 and 0, and those before it may be far off.
        length if !is_gaussian && before < length => Window::stretched(&spots[before.max(1)..]),
        ..=JOINED => Window::holding(&spots),
        _ => Window::fitted(&spots, &[]),
    };
    let names = if is_gaussian {
        ["real part", "imaginary part"]
    } else {
        ["complete quotient", "its conjugate"]
    };
    let mut canvas = Canvas::new(&window, names);
    let places: Vec<[f64; 2]> = spots.iter().map(|spot| window.place(spot)).collect();
    let is_periodic = shape.is_some_and(|shape| shape.period_length > 0);
    let tint =
        |index: usize| if is_periodic && index < before { BEFORE_PERIOD.into() } else { colour(0) };
    let joined = if places.len() <= JOINED { places.len() } else { JOINED / 4 };
    for index in 0..joined {
        let next = places.get(index + 1).or(places.get(before).filter(|_| is_periodic));
        next.into_iter().for_each(|next| canvas.arrow(places[index], *next, &tint(index)));
    }
    let shown: Vec<usize> = (0..spots.len()).filter(|&index| window.holds(&spots[index])).collect();
    shown.iter().for_each(|&index| canvas.dot(places[index], &tint(index), &labels[index]));
    for &index in shown.iter().filter(|&&index| index <= joined) {
        canvas.label(places[index], &tint(index), &labels[index]);
    }

    let mut subtitle = match shape {
        Some(shape) if is_periodic => format!("a period of {} after {before}", shape.period_length),
        Some(_) => format!("it ends after {count}"),
        None => format!("the first {count}, with no period yet"),
    };
    if shown.len() < spots.len() {
        subtitle += &format!("; {} out of view", spots.len() - shown.len());
    }
    if window.is_logarithmic() {
        subtitle += "; both axes are logarithmic";
    }
    if is_periodic {
        canvas.add_to_legend(BEFORE_PERIOD, "before the period");
        canvas.add_to_legend(&colour(0), "the period, with each term");
    }
    Ok(canvas.finish(&format!("the complete quotients of {value}"), &subtitle))
}
