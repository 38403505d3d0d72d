//! Algorithms 1 to 5. Each has its own file, and is written in the operations of [`Machine`].

mod binary_additive;
mod binary_multiplicative;
mod coefficients;
mod machine;
mod nested_additive;
mod nested_multiplicative;

use quadsurd_cf::Expansion;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::{Meter, log10, product_cost};
use quadsurd_ring::{Integer, Magnitude, Number, Ring};

use crate::Error;
use crate::auto::{self, Plan};
use crate::explanation::Ledger;
use crate::place::{Period, Place, times};
pub(crate) use binary_additive::binary_additive;
pub(crate) use binary_multiplicative::binary_multiplicative;
use machine::Machine;
pub(crate) use nested_additive::nested_additive;
pub(crate) use nested_multiplicative::nested_multiplicative;

pub(crate) type Algorithm<R> = fn(&mut Machine<R>) -> Result<Matrix<Number<R>>, Error>;

/// Numbers of the result's size that a product of two matrices holds at its peak.
const COPIES: usize = 36;

/// Runs `algorithm`, which assumes m ≥ r + l. A smaller m is a plain product.
pub(crate) fn run<R: Ring>(
    algorithm: Algorithm<R>,
    ring: &R,
    x: &Expansion,
    m: &Integer,
    ledger: &mut Ledger<R>,
) -> Result<Plan<R>, Error> {
    let limits = ledger.limits;
    let place = match Place::of(x, m, 1, ring.is_bounded(), limits)? {
        Place::Early(terms) => return auto::early(ring, x, terms, ledger),
        Place::Periodic(place) => place,
    };
    let period = Period::new(ring, x, &place, limits)?;
    let second = times(&period.first_lap, &period.offset)?;
    let seeds: Vec<_> = period
        .start
        .entries()
        .into_iter()
        .cloned()
        .zip(second.entries().map(Clone::clone))
        .collect();
    let digits = period.recurrence.admit(&place.h, &seeds, COPIES, limits)?;
    if ring.is_bounded() || period.recurrence.growth() == 0.0 {
        // Here nothing but time bounds the index, and Algorithm 1 takes up to n²/2 steps for n bits.
        let steps = (3.33 * log10(&place.h)).powi(2) / 2.0;
        let kept = if ledger.steps.is_some() { 100.0 * log10(m) } else { 0.0 };
        let each = 20.0 * product_cost(digits) + log10(m) + kept;
        limits.admit_work(Magnitude::new(steps * each), "use the default method")?;
    }

    ledger.decomposition(m, &place);
    let psi = algorithm(&mut Machine::new(&place, &period, ledger))?;
    let entries: [Number<R>; 4] = [psi.a, psi.b, psi.c, psi.d];
    period.recurrence.check(&place.h, &seeds, &entries)?;
    Ok(Plan::Done(entries.into()))
}

/// n₁ < … < n_q with h = 2^n₁ + … + 2^n_q, equation (23).
fn binary_form(h: &Integer) -> Vec<u32> {
    (0..h.significant_bits()).filter(|&bit| h.get_bit(bit)).collect()
}

/// m₁, …, m_q with h = 2^m₁·(1 + 2^m₂·(1 + …)), equation (25). They are the gaps between the nᵢ.
fn nested_form(h: &Integer) -> Vec<u32> {
    let n = binary_form(h);
    n.iter().zip([0].iter().chain(&n)).map(|(n, before)| n - before).collect()
}
