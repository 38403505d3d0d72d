//! The complete quotients of a Gaussian expansion, in the complex plane.

use quadsurd_cf::Surd;
use quadsurd_ring::Rational;

use super::canvas::{Canvas, Frame};
use super::quotients::Start;
use super::window::{Spot, Window};
use crate::Error;

/// Up to this many are all joined and labelled. Of more, only the first few are.
const JOINED: usize = 16;
const FIRST_FEW: usize = 6;

fn spot(x: &Surd) -> Spot {
    let z = x.to_complex();
    [z.re, z.im].map(|part| Rational::from_f64(part.clamp(f64::MIN, f64::MAX)).unwrap_or_default())
}

fn name(index: usize) -> String {
    let lowered = |c: char| char::from_u32('₀' as u32 + c.to_digit(10).unwrap_or(0));
    ['α'].into_iter().chain(index.to_string().chars().filter_map(lowered)).collect()
}

pub(super) fn picture(start: &Start) -> Result<String, Error> {
    let (mut quotient, mut spots, mut titles) = (Some(start.value.clone()), Vec::new(), Vec::new());
    for (index, term) in start.terms.iter().enumerate() {
        let (Some(own), term) = (quotient, Surd::from(term.clone())) else { break };
        spots.push(spot(&own));
        titles.push(match term.digits() {
            ..20.0 => format!("{}, whose term is {term}", name(index)),
            _ => name(index),
        });
        // The last term of a fraction leaves 0.
        quotient = Surd::from(1).try_div(&own.try_sub(&term)?).ok();
    }

    let is_short = spots.len() <= JOINED;
    let window = Window::holding(&spots, &[]);
    let mut canvas = Canvas::new(Frame::SQUARE, window.ticks(), ["real part", "imaginary part"]);
    let places: Vec<[f64; 2]> = spots.iter().map(|spot| window.place(spot)).collect();
    let again = start.periodic().and_then(|shape| places.get(shape.preperiod_length as usize));
    let joined = if is_short { places.len() } else { FIRST_FEW };
    for index in 0..joined {
        if let Some(next) = places.get(index + 1).or(again) {
            canvas.arrow(places[index], *next, &start.tint(index));
        }
    }
    for (index, title) in titles.iter().enumerate() {
        canvas.dot(places[index], &start.tint(index), title);
    }
    for (index, place) in places.iter().enumerate().take(joined + 1) {
        canvas.label(*place, &start.tint(index), &name(index));
    }

    let (mut page, mut subtitle) = (start.page(), start.subtitle());
    if window.is_logarithmic() {
        subtitle += "; both axes are logarithmic";
    }
    canvas.add_to(&mut page);
    Ok(page.finish(&format!("the complete quotients of {}", start.value), &subtitle))
}
