//! Each way to a class group against a plainer one, and the proof against what it must reject.

mod certificates;
mod equivalence;
mod groups;
mod proof;
mod reference;
mod refusals;
#[cfg(feature = "serde")]
mod stored;

use quadsurd_ring::rug::ops::Pow;
use rayon::prelude::*;

use crate::factored::Factored;
use crate::*;

const SENSES: [Sense; 2] = [Sense::Wide, Sense::Narrow];

/// Every discriminant from −`size` to `size`.
fn discriminants(size: i32) -> impl ParallelIterator<Item = i32> {
    (-size..=size).into_par_iter().filter(|&n| group::check_discriminant(&n.into()).is_ok())
}

fn fields(size: i32) -> impl ParallelIterator<Item = i32> {
    discriminants(size).filter(|&n| counted::field_discriminant(n) == n)
}

fn factored(discriminant: impl Into<Integer>) -> Factored {
    Factored::new(discriminant.into(), &Limits::default()).unwrap()
}

fn group(discriminant: impl Into<Integer>, sense: Sense) -> ClassGroup {
    ClassGroup::new(discriminant, sense, &Limits::default()).unwrap()
}

fn ten_to(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}
