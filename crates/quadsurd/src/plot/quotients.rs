//! The picture of an expansion.

use quadsurd_cf::{Expansion, Shape, Surd};
use quadsurd_ring::{Limits, Number};

use super::page::{Page, colour};
use super::{convergents, plane};
use crate::Error;

/// The most terms that are looked at.
const MOST_TERMS: u64 = 400;
const BEFORE_PERIOD: &str = "#888888";

/// A value and its first terms.
pub(super) struct Start {
    pub(super) value: Surd,
    /// `None` if the terms neither end nor repeat soon.
    pub(super) shape: Option<Shape>,
    /// To the end of the first period, if that is known.
    pub(super) terms: Vec<Number>,
}

impl Start {
    /// Its shape, if that has a period.
    pub(super) fn periodic(&self) -> Option<Shape> {
        self.shape.filter(|shape| shape.period_length > 0)
    }

    /// Each lap of the period has another colour than the one before.
    pub(super) fn tint(&self, index: usize) -> String {
        let Some(shape) = self.periodic() else { return colour(0) };
        match (index as u64).checked_sub(shape.preperiod_length) {
            Some(into) => colour(if into / shape.period_length % 2 == 0 { 0 } else { 5 }),
            None => BEFORE_PERIOD.into(),
        }
    }

    /// A page that says what the colours are.
    pub(super) fn page(&self) -> Page {
        let mut page = Page::default();
        if self.periodic().is_some() {
            page.add_to_legend(BEFORE_PERIOD, "before the period");
            page.add_to_legend(&colour(0), "the period");
        }
        page
    }

    pub(super) fn subtitle(&self) -> String {
        let Some(Shape { preperiod_length, period_length, .. }) = self.shape else {
            return format!("it neither ends nor repeats within {MOST_TERMS} terms");
        };
        let terms = if preperiod_length == 1 { "term" } else { "terms" };
        if period_length == 0 {
            return format!("it ends after {preperiod_length} {terms}");
        }
        format!("a period of {period_length} after {preperiod_length} {terms}")
    }
}

/// The terms of a real `x`, above the falling error of its convergents. For a Gaussian one, the
/// complete quotients in the complex plane. Arrows make a short period a loop, and start a long one.
///
/// ```
/// use quadsurd::{Limits, plot};
///
/// let svg = plot::quotients(&"sqrt(9+10i)".parse()?, &Limits::default())?;
/// assert!(svg.contains("a period of 12 after 1"));
/// let svg = plot::quotients(&"sqrt(2)".parse()?, &Limits::default())?;
/// assert!(svg.contains("17/12"));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn quotients(x: &Expansion, limits: &Limits) -> Result<String, Error> {
    let length = |shape: &Shape| shape.preperiod_length + shape.period_length;
    let shape = x.shape_within(MOST_TERMS, limits)?.filter(|shape| length(shape) <= MOST_TERMS);
    let terms = x.first_terms(shape.as_ref().map_or(MOST_TERMS, length), limits)?.collect();
    let start = Start { value: x.value(limits)?, shape, terms };
    let is_real = |term: &Number| term.im().is_none_or(|im| *im == 0);
    if start.terms.iter().all(is_real) && start.value.is_real() {
        return Ok(convergents::picture(&start));
    }
    plane::picture(&start)
}
