//! The stored form of a family. Reading checks what a family must be.

use quadsurd_ring::Integer;
use quadsurd_ring::json::text;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Family;
use crate::point::Point;

#[derive(Serialize, Deserialize)]
struct Text(#[serde(with = "text")] Integer);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Family", tag = "kind", rename_all = "lowercase")]
enum Stored {
    Point { x: Text, y: Text },
    Polynomial { x: Vec<Text>, y: Vec<Text> },
    Orbit { x: Text, y: Text, step: [[Text; 3]; 2] },
}

impl Serialize for Family {
    /// As `kind`, `x` and `y`, and for an orbit `step`.
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let list = |list: Vec<Integer>| list.into_iter().map(Text).collect();
        match self.clone() {
            Self::Point(Point { x, y }) => Stored::Point { x: Text(x), y: Text(y) },
            Self::Polynomial { x, y } => Stored::Polynomial { x: list(x), y: list(y) },
            Self::Orbit { seed, step } => Stored::Orbit {
                x: Text(seed.x),
                y: Text(seed.y),
                step: step.map(|row| row.map(Text)),
            },
        }
        .serialize(to)
    }
}

impl<'de> Deserialize<'de> for Family {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let list = |list: Vec<Text>| match list.len() {
            1..=3 => Ok(list.into_iter().map(|text| text.0).collect()),
            _ => Err(D::Error::custom("a polynomial has one to three coefficients")),
        };
        match Stored::deserialize(from)? {
            Stored::Point { x, y } => Ok(Self::Point(Point::new(x.0, y.0))),
            Stored::Polynomial { x, y } => Ok(Self::Polynomial { x: list(x)?, y: list(y)? }),
            Stored::Orbit { x, y, step } => {
                let step = step.map(|row| row.map(|text| text.0));
                let [[p, q, _], [r, s, _]] = &step;
                if Integer::from(p * s) - q * r != 1 || Integer::from(p + s).abs() <= 2 {
                    return Err(D::Error::custom("a step has ps - qr = 1 and |p + s| > 2"));
                }
                Ok(Self::Orbit { seed: Point::new(x.0, y.0), step })
            }
        }
    }
}
