//! A fraction near some value, and its stored form.

use quadsurd_ring::{Integer, Number, Ring};

use crate::convergent::Convergent;

/// A fraction p/q near some value.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(
        try_from = "json::Stored<R>",
        bound(
            serialize = "R: std::fmt::Display",
            deserialize = "R: Ring + quadsurd_ring::json::Text"
        )
    )
)]
#[non_exhaustive]
pub struct Approximation<R = Integer> {
    /// The numerator.
    pub p: Number<R>,
    /// The denominator.
    pub q: Number<R>,
    /// The index of the convergent that this is, if it is known to be one.
    #[cfg_attr(feature = "serde", serde(with = "quadsurd_ring::json::optional_text"))]
    pub index: Option<Integer>,
}

impl<R> Approximation<R> {
    /// p/q, with no claim to be a convergent.
    pub fn new(p: Number<R>, q: Number<R>) -> Self {
        Self { p, q, index: None }
    }
}

impl<R> From<Convergent<R>> for Approximation<R> {
    fn from(Convergent { p, q, index, .. }: Convergent<R>) -> Self {
        Self { p, q, index: Some(index) }
    }
}

impl<R: Ring> PartialEq for Approximation<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.p, &self.q, &self.index) == (&other.p, &other.q, &other.index)
    }
}

#[cfg(feature = "serde")]
mod json {
    use quadsurd_ring::json::Text;
    use quadsurd_ring::json::optional_text;
    use quadsurd_ring::{Integer, Number, Ring};

    use super::Approximation;

    #[derive(serde::Deserialize)]
    #[serde(rename = "Approximation", bound = "R: Text")]
    pub(super) struct Stored<R> {
        p: Number<R>,
        q: Number<R>,
        #[serde(with = "optional_text")]
        index: Option<Integer>,
    }

    impl<R: Ring> TryFrom<Stored<R>> for Approximation<R> {
        type Error = &'static str;

        fn try_from(Stored { p, q, index }: Stored<R>) -> Result<Self, Self::Error> {
            if q.is_zero() {
                Err("the denominator is 0")
            } else if index.as_ref().is_some_and(Integer::is_negative) {
                Err("the index is negative")
            } else {
                Ok(Self { p, q, index })
            }
        }
    }
}
