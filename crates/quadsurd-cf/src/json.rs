//! The stored forms of surds and continued fractions. Reading checks what constructing does.

use quadsurd_ring::{Limits, Number};
use serde::de::Error as _;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{ContinuedFraction, Surd};

impl Serialize for Surd {
    /// As its closed form, in a string.
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Surd {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let text = String::deserialize(from)?;
        // Whatever was written out in full must open, however long it is.
        let mut limits = Limits::default();
        limits.max_expression_digits = limits.max_expression_digits.max(2 * text.len() as u64);
        Self::parse(&text, &limits).map_err(D::Error::custom)
    }
}

/// A list that is written without being collected.
struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item = Number>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.0())
    }
}

impl Serialize for ContinuedFraction {
    /// As `preperiod`, `period` and `period_length`.
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut fields = to.serialize_struct("ContinuedFraction", 3)?;
        fields.serialize_field("preperiod", &List(|| self.preperiod()))?;
        fields.serialize_field("period", &List(|| self.period()))?;
        fields.serialize_field("period_length", &self.period().len())?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for ContinuedFraction {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(rename = "ContinuedFraction")]
        struct Stored {
            preperiod: Vec<Number>,
            period: Vec<Number>,
            period_length: usize,
        }

        let Stored { preperiod, period, period_length } = Stored::deserialize(from)?;
        if period.len() != period_length {
            return Err(D::Error::custom("period_length is not the length of period"));
        }
        Self::new(preperiod, period, &Limits::default()).map_err(D::Error::custom)
    }
}
