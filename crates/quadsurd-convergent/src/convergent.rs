//! A convergent, and its stored form.

use quadsurd_matrix::Matrix;
use quadsurd_ring::{Integer, Number, Ring};

/// The convergent pₘ/qₘ of equation (2): the recurrence's own values, with no unit taken out.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(
        try_from = "json::Stored<R>",
        bound(serialize = "R: std::fmt::Display", deserialize = "R: quadsurd_ring::json::Text")
    )
)]
#[non_exhaustive]
pub struct Convergent<R = Integer> {
    /// m
    #[cfg_attr(feature = "serde", serde(with = "quadsurd_ring::json::text"))]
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
    pub(crate) fn new(index: Integer, entries: impl IntoIterator<Item = Number<R>>) -> Self {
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

#[cfg(feature = "serde")]
mod json {
    use quadsurd_ring::json::Text;
    use quadsurd_ring::json::text;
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
