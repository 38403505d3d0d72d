//! The public ways from text to a value.

use std::str::FromStr;

use quadsurd_ring::Limits;

use crate::parse::{Parsed, parse, parse_fraction};
use crate::{ContinuedFraction, Error, Expansion, Surd};

impl Expansion {
    /// Reads an expression or a continued fraction. `str::parse` does so under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        Ok(match parse(text, limits)? {
            Parsed::Value(x) => x.into(),
            Parsed::Fraction(fraction) => fraction.into(),
        })
    }
}

impl FromStr for Expansion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

impl Surd {
    /// Reads an expression, or a continued fraction for its value. `str::parse` does so under the
    /// default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        parse(text, limits)?.value(limits)
    }
}

impl FromStr for Surd {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}

impl ContinuedFraction {
    /// Reads any [`Notation`](crate::Notation). `str::parse` does the same under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, Error> {
        parse_fraction(text, limits)
    }
}

impl FromStr for ContinuedFraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Limits::default())
    }
}
