//! A form as it is stored: `a`, `b` and `c`. Reading checks what constructing does.

use quadsurd_ring::Integer;
use quadsurd_ring::json::text;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Form;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Form")]
struct Stored {
    #[serde(with = "text")]
    a: Integer,
    #[serde(with = "text")]
    b: Integer,
    #[serde(with = "text")]
    c: Integer,
}

impl Serialize for Form {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let [a, b, c] = self.0.clone();
        Stored { a, b, c }.serialize(to)
    }
}

impl<'de> Deserialize<'de> for Form {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Stored { a, b, c } = Stored::deserialize(from)?;
        Self::new(a, b, c).map_err(D::Error::custom)
    }
}
