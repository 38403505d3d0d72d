//! One convergent, by any method, in any ring.

use quadsurd_cf::Expansion;
use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::Storage;
use quadsurd_ring::internal::embed_number;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::auto::{self, Plan};
use crate::explanation::{Ledger, Step};
use crate::{Error, Explanation, GaloisForm, Method, Options, iterate, paper};

/// The convergent pₘ/qₘ of equation (2): the recurrence's own values, with no unit taken out.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(
        try_from = "json::Stored<R>",
        bound(
            serialize = "R: std::fmt::Display",
            deserialize = "R: quadsurd_ring::internal::Text"
        )
    )
)]
#[non_exhaustive]
pub struct Convergent<R = Integer> {
    /// m
    #[cfg_attr(feature = "serde", serde(with = "quadsurd_ring::internal::text"))]
    pub index: Integer,
    /// pₘ
    pub p: Number<R>,
    /// qₘ
    pub q: Number<R>,
    /// pₘ₋₁, if the matrix was asked for.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub p_prev: Option<Number<R>>,
    /// qₘ₋₁, if the matrix was asked for.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    pub q_prev: Option<Number<R>>,
}

/// p and q, then the two before them if `matrix` is set.
pub(crate) fn wanted_entries<R>(Matrix { a, b, c, d }: Matrix<R>, matrix: bool) -> Vec<R> {
    if matrix { vec![a, c, b, d] } else { vec![a, c] }
}

impl<R> Convergent<R> {
    /// From [`wanted_entries`].
    pub(crate) fn new(index: Integer, entries: Vec<Number<R>>) -> Self {
        let mut entries = entries.into_iter();
        let [p, q] = [(); 2].map(|()| entries.next().expect("p and q are always wanted"));
        Self { index, p, q, p_prev: entries.next(), q_prev: entries.next() }
    }

    /// Ψₘ of equation (3), if it was asked for.
    pub fn into_matrix(self) -> Option<Matrix<Number<R>>> {
        Some(Matrix::new(self.p, self.p_prev?, self.q, self.q_prev?))
    }
}

impl<R: Ring> PartialEq for Convergent<R> {
    fn eq(&self, other: &Self) -> bool {
        let Self { index, p, q, p_prev, q_prev } = self;
        (index, p, q, p_prev, q_prev)
            == (&other.index, &other.p, &other.q, &other.p_prev, &other.q_prev)
    }
}

/// Convergent `index` of `x`, where convergent 0 is c₀ and convergent −1 is 1/0.
///
/// Costs a product tree over one period, or over the first m terms if the period is longer, and
/// then about four squarings of half the result's size. A large result is checked modulo a prime.
pub fn convergent(
    x: &Expansion,
    index: impl Into<Integer>,
    limits: &Limits,
) -> Result<Convergent, Error> {
    convergent_in(&Integer::ZERO, x, index, Options::default(), limits)
}

/// [`convergent`] with options, in the ring that `ring` is an element of.
///
/// In [`Decimal`](crate::Decimal) the digits need no conversion. In a [`Residue`](crate::Residue)
/// ring the full numbers are never built, so the index may have any size.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Options, Residue, convergent_in};
///
/// let (x, ring) = ("sqrt(2)".parse()?, Residue::zero(1000)?);
/// let googol: Integer = format!("1{:0100}", 0).parse().unwrap();
/// let c = convergent_in(&ring, &x, googol, Options::default(), &Limits::default())?;
/// assert_eq!(c.p.to_string(), "481");
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn convergent_in<R: Ring>(
    ring: &R,
    x: &Expansion,
    index: impl Into<Integer>,
    options: Options,
    limits: &Limits,
) -> Result<Convergent<R>, Error> {
    Ok(solve(ring, x, index.into(), options, Ledger::new(limits, false))?.convergent)
}

/// [`convergent_in`], with the steps that the method took and its operation counts.
///
/// ```
/// use quadsurd_convergent::{Integer, Limits, Method, Options, explain};
///
/// let (x, options) = ("4/3 + sqrt(3)/6".parse()?, Options::new(Method::BinaryAdditive));
/// let run = explain(&Integer::ZERO, &x, 89, options, &Limits::default())?;
/// assert_eq!(run.steps.last().unwrap().formula, "Ψ₈₉ = t₄Ψ₅₇ − Ψ₂₅");
/// assert_eq!(run.counts.matrix_products, 4);
/// # Ok::<(), quadsurd_convergent::Error>(())
/// ```
pub fn explain<R: Ring>(
    ring: &R,
    x: &Expansion,
    index: impl Into<Integer>,
    options: Options,
    limits: &Limits,
) -> Result<Explanation<R>, Error> {
    solve(ring, x, index.into(), options, Ledger::new(limits, true))
}

fn solve<R: Ring>(
    ring: &R,
    x: &Expansion,
    m: Integer,
    options: Options,
    mut ledger: Ledger<R>,
) -> Result<Explanation<R>, Error> {
    let limits = ledger.limits;
    let entries = if ring.profile().storage == Storage::Decimal {
        // Terms multiply up faster in binary.
        let mut binary = Ledger::new(limits, ledger.steps.is_some());
        let plan = plan(&Integer::ZERO, x, &m, options.method, &mut binary)?;
        for Step { formula, value } in binary.steps.into_iter().flatten() {
            let value = value.map(|value| embed_number(ring, &value)).transpose()?;
            ledger.record(|| Step { formula, value });
        }
        ledger.counts = binary.counts;
        plan.finish_in(ring, options.matrix, limits)?
    } else {
        plan(ring, x, &m, options.method, &mut ledger)?.finish(options.matrix, limits)?
    };
    let (steps, counts) = (ledger.steps.unwrap_or_default(), ledger.counts);
    Ok(Explanation { convergent: Convergent::new(m, entries), steps, counts })
}

fn plan<R: Ring>(
    ring: &R,
    x: &Expansion,
    m: &Integer,
    method: Method,
    ledger: &mut Ledger<R>,
) -> Result<Plan<R>, Error> {
    let algorithm: paper::Algorithm<R> = match method {
        Method::Auto => return auto::plan(ring, x, m, ledger),
        Method::Iterate => return iterate::run(ring, x, m, ledger).map(Plan::Done),
        Method::Chebyshev => return GaloisForm::new(x, ledger.limits)?.plan(ring, m, ledger),
        Method::BinaryAdditive => paper::binary_additive,
        Method::NestedAdditive => paper::nested_additive,
        Method::BinaryMultiplicative => paper::binary_multiplicative,
        Method::NestedMultiplicative => paper::nested_multiplicative,
    };
    paper::run(algorithm, ring, x, m, ledger)
}

#[cfg(feature = "serde")]
mod json {
    use quadsurd_ring::internal::{Text, text};
    use quadsurd_ring::{Integer, Number};

    use super::Convergent;

    #[derive(serde::Deserialize)]
    #[serde(rename = "Convergent", bound = "R: Text")]
    pub(super) struct Stored<R> {
        #[serde(with = "text")]
        index: Integer,
        p: Number<R>,
        q: Number<R>,
        p_prev: Option<Number<R>>,
        q_prev: Option<Number<R>>,
    }

    impl<R> TryFrom<Stored<R>> for Convergent<R> {
        type Error = &'static str;

        fn try_from(
            Stored { index, p, q, p_prev, q_prev }: Stored<R>,
        ) -> Result<Self, Self::Error> {
            let is_mixed = [Some(&q), p_prev.as_ref(), q_prev.as_ref()]
                .into_iter()
                .flatten()
                .any(|entry| entry.im().is_some() != p.im().is_some());
            if index < -1 {
                Err("the index is below -1")
            } else if p_prev.is_some() != q_prev.is_some() {
                Err("p_prev and q_prev must come together")
            } else if is_mixed {
                Err("the entries must be all real or all Gaussian")
            } else {
                Ok(Self { index, p, q, p_prev, q_prev })
            }
        }
    }
}
