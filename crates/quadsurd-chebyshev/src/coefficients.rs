//! Coefficients from their ratios.
//!
//! Up to sign, the coefficient of x^(k−2j) is C(k − j, j) in the dilated U, and k/(k − j) times that
//! in the dilated T. The plain forms multiply it by 2^(k−2j), and T is then halved.

use quadsurd_ring::internal::join;
use quadsurd_ring::{Error, Integer, Limits, Stage};

use crate::estimate::admit_coefficients;
use crate::{Family, Form, Polynomial};

/// The coefficients that a thread writes between two reports.
const REPORT_EVERY: usize = 256;

impl Family {
    /// Member `k` as a polynomial.
    ///
    /// Each coefficient is a ratio of small numbers times its neighbour, so the cost is linear in
    /// the result, which has about k²/7 digits. `limits.max_digits` counts them all.
    pub fn polynomial(self, k: impl Into<Integer>, limits: &Limits) -> Result<Polynomial, Error> {
        let (k, negative) = self.reflect(k.into());
        let Some(k) = k else {
            return Ok(Polynomial::default());
        };
        let polynomial = polynomial(self, &k, limits)?;
        Ok(if negative { -polynomial } else { polynomial })
    }
}

/// Member `k` ≥ 0 of `family`.
fn polynomial(family: Family, k: &Integer, limits: &Limits) -> Result<Polynomial, Error> {
    // The digits of all coefficients together, over k².
    let density: f64 = match family {
        Family::V | Family::W => 0.303,
        _ if family.form().is_dilated() => 0.0761,
        _ => 0.152,
    };
    admit_coefficients(k, density, limits)?;
    let k = k.to_usize_wrapping();
    let mut coefficients = vec![Integer::new(); k + 1];
    match family {
        Family::T(form) if k == 0 => coefficients[0] = (1 + u32::from(form.is_dilated())).into(),
        Family::T(form) => fill(&mut coefficients, true, form, false, limits)?,
        Family::U(form) => fill(&mut coefficients, false, form, false, limits)?,
        // Vₖ = Uₖ − Uₖ₋₁ and Wₖ = Uₖ + Uₖ₋₁, whose powers interleave.
        Family::V | Family::W => {
            fill(&mut coefficients, false, Form::Plain, false, limits)?;
            fill(&mut coefficients[..k], false, Form::Plain, family == Family::V, limits)?;
        }
    }
    Ok(Polynomial::new(coefficients))
}

/// Writes T or U of degree `coefficients.len()` − 1 into every other place, from both ends at once.
fn fill(
    coefficients: &mut [Integer],
    first_kind: bool,
    form: Form,
    negate: bool,
    limits: &Limits,
) -> Result<(), Error> {
    let Some(k) = coefficients.len().checked_sub(1) else { return Ok(()) };
    // Coefficient j + 1 is coefficient j times the first of these, over the second.
    let ratio =
        |j: usize| ((k - 2 * j) * (k - 2 * j - 1), (j + 1) * (k - j - usize::from(first_kind)));
    let finish = |size: &Integer, j: usize| {
        let power = k - 2 * j;
        let scaled = match (form.is_dilated(), (power).checked_sub(usize::from(first_kind))) {
            (true, _) => size.clone(),
            (false, Some(shift)) => Integer::from(size << shift),
            (false, None) => Integer::from(size >> 1),
        };
        if negate ^ (j % 2 == 1 && !form.is_sign_changed()) { -scaled } else { scaled }
    };
    let scale = |size: &mut Integer, times: usize, over: usize| {
        *size *= times;
        match u32::try_from(over) {
            Ok(over) => size.div_exact_u_mut(over),
            Err(_) => size.div_exact_mut(&over.into()),
        }
    };

    let (last, split) = (k / 2, k / 4);
    let report = |done: usize| match (done + 1) % REPORT_EVERY {
        0 => limits.report(Stage::Multiplying, done as u64, split as u64 + 1),
        _ => Ok(()),
    };
    let (low, high) = coefficients.split_at_mut(k - 2 * split);
    let from_top = || {
        let mut size = Integer::from(1);
        for j in 0..=split {
            report(j)?;
            high[2 * (split - j)] = finish(&size, j);
            if j < split {
                scale(&mut size, ratio(j).0, ratio(j).1);
            }
        }
        Ok(())
    };
    let from_bottom = || {
        let mut size = Integer::from(match (first_kind, k % 2) {
            (true, 0) => 2,
            (true, _) => k,
            (false, 0) => 1,
            (false, _) => last + 1,
        });
        for j in (split + 1..=last).rev() {
            report(last - j)?;
            low[k - 2 * j] = finish(&size, j);
            scale(&mut size, ratio(j - 1).1, ratio(j - 1).0);
        }
        Ok(())
    };
    let (top, bottom) = join(k * k / 100, from_top, from_bottom);
    top.and(bottom)
}
