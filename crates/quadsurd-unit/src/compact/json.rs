//! The stored form of a compact number. Reading checks what constructing does.

use quadsurd_ring::Integer;
use quadsurd_ring::json::text;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::factor::Factor;
use super::number::Compact;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Compact")]
struct Stored {
    #[serde(with = "text")]
    discriminant: Integer,
    compact: Vec<Factor>,
}

impl Serialize for Compact {
    /// As `discriminant` and `compact`, a list of `u`, `v` and `w`.
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        Stored { discriminant: self.discriminant.clone(), compact: self.factors.clone() }
            .serialize(to)
    }
}

impl<'de> Deserialize<'de> for Compact {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let Stored { discriminant, compact } = Stored::deserialize(from)?;
        Self::new(discriminant, compact).map_err(D::Error::custom)
    }
}
