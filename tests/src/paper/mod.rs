//! The claims of van der Kamp, Overmars, Jackson and Hone (arXiv 2511.21617), each recomputed
//! through the public API. The values that the paper prints are in `examples`, and no tool writes
//! to that file.

mod algorithms;
mod claim;
mod examples;
mod introduction;
mod polynomials;
mod square_roots;

pub use claim::{Claim, SAMPLES, run};

/// Every claim, section by section, and then the worked examples.
pub fn claims() -> Vec<Claim> {
    [
        introduction::claims(),
        polynomials::claims(),
        algorithms::claims(),
        square_roots::claims(),
        examples::claims(),
    ]
    .into_iter()
    .flatten()
    .collect()
}
