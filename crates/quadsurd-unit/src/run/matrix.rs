//! The matrix of a run of terms, equation (3), from the product of its quotients.
//!
//! If the run leads from x to x′ and has the matrix with rows (A, B) and (C, E), then the product θ
//! of the quotients after x is C·x′ + E, and x·θ is A·x′ + B. So θ gives all four entries.

use quadsurd_ring::{Error, Integer, Limits, Ring};

use super::lanes::Lanes;
use super::row;
use crate::compact::{Compact, Linear};
use crate::cycle::{Quotient, exact_product};
use crate::thresholds::{ROW_TERMS, WORD_BITS};

/// The entries as (α·X + β·Y)/γ, where θ = (X + Y√D)/Q′.
fn entries(first: &Quotient<u64>, last: &Quotient<u64>) -> [[Integer; 3]; 4] {
    let (d, x, y) = (first.radicand(), first.widen(), last.widen());
    let corner = [Integer::from(&x.p - &y.p), d - &x.p * &y.p, Integer::from(&x.q * &y.q)];
    [[1.into(), x.p, x.q], corner, [0.into(), 1.into(), 1.into()], [1.into(), -y.p, y.q]]
}

/// The entries, row by row, of the product of the next `terms` terms of the reduced quotient `x`,
/// which moves past them. `None` if it is better multiplied up in a tree, and `x` stays.
///
/// A long run is counted in lanes and built by doubling, in `ring` itself.
pub fn matrix_of_run<R: Ring>(
    ring: &R,
    x: &mut Quotient<u64>,
    terms: u64,
    limits: &Limits,
) -> Result<Option<[R; 4]>, Error> {
    if x.root >= 1 << (WORD_BITS / 2) {
        return Ok(None);
    }
    if terms <= ROW_TERMS {
        let (first, mut asked) = (*x, 0);
        let [a, b] = row::walk(x, [0, 1], |_, _| {
            asked += 1;
            asked > terms
        });
        let [w, x, y, z] = entries(&first, x)
            .map(|[of_a, of_b, over]| ring.try_embed(&(of_a * &a + of_b * &b).div_exact(&over)));
        return Ok(Some([w?, x?, y?, z?]));
    }
    let Some(mut lanes) = Lanes::new(x, limits) else { return Ok(None) };
    if !lanes.skip_terms(terms)? {
        return Ok(None);
    }
    let (geometry, end) = (lanes.geometry(), &lanes.point);
    let factors = exact_product(geometry, &lanes.start.widen(), &end.form.widen(), end.distance)?;
    let maps =
        entries(&lanes.start, &end.form).map(|[of_x, of_y, over]| Linear::new(of_x, of_y, over));
    *x = lanes.quotient();
    Compact::from_factors(geometry.discriminant.clone(), factors)?
        .images_in(ring, maps, limits)
        .map(Some)
}
