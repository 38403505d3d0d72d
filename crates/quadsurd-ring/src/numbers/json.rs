//! The stored form of numbers: an integer is a decimal string, a fraction is `"p/q"`, and a
//! Gaussian number is `{"re": …, "im": …}`. The binary's hexadecimal strings are read too.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use rug::{Integer, Rational};
use serde::de::{self, MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Decimal, Gaussian, Number};

/// A real number that is stored as a string.
pub trait Text: Sized {
    /// The value of `text`, if it is in the stored form.
    fn read(text: &str) -> Option<Self>;
}

impl Text for Integer {
    fn read(text: &str) -> Option<Self> {
        let size = text.strip_prefix('-').unwrap_or(text);
        let (digits, radix) = size.strip_prefix("0x").map_or((size, 10), |digits| (digits, 16));
        // rug alone would also take signs, spaces and underscores.
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        let size = Self::from_str_radix(digits, radix).ok().filter(|_| is_plain)?;
        Some(if text.starts_with('-') { -size } else { size })
    }
}

impl Text for Rational {
    fn read(text: &str) -> Option<Self> {
        let (p, q) = text.split_once('/').unwrap_or((text, "1"));
        Some(Self::from((Integer::read(p)?, Integer::read(q).filter(|q| *q > 0)?)))
    }
}

impl Text for Decimal {
    fn read(text: &str) -> Option<Self> {
        Self::from_digits(text).or_else(|| Self::from_integer(&Integer::read(text)?).ok())
    }
}

fn read<T: Text, E: de::Error>(text: &str) -> Result<T, E> {
    T::read(text).ok_or_else(|| E::custom("expected a number in decimal digits, such as \"-12\""))
}

/// For `#[serde(with = …)]` on an integer or a fraction.
pub mod text {
    use super::{Deserialize, Deserializer, Display, Serializer, Text, read};

    /// Writes `value` as a string.
    pub fn serialize<S: Serializer>(value: &impl Display, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(value)
    }

    /// Reads it back.
    pub fn deserialize<'de, T: Text, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        read(&String::deserialize(from)?)
    }

    /// Reads it back, and refuses a minus sign.
    pub fn unsigned<'de, T: Text, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
        match String::deserialize(from)? {
            text if text.starts_with('-') => {
                Err(serde::de::Error::custom("it must not be negative"))
            }
            text => read(&text),
        }
    }
}

/// For `#[serde(with = …)]` on an integer that may be null.
pub mod optional_text {
    use super::{Deserialize, Deserializer, Integer, Serialize, Serializer, read};

    /// Writes `value` as a string, or null.
    pub fn serialize<S: Serializer>(value: &Option<Integer>, to: S) -> Result<S::Ok, S::Error> {
        value.as_ref().map(Integer::to_string).serialize(to)
    }

    /// Reads it back.
    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Integer>, D::Error> {
        Option::<String>::deserialize(from)?.map(|text| read(&text)).transpose()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, bound(serialize = "R: Display", deserialize = "R: Text"))]
struct Stored<R> {
    #[serde(with = "text")]
    re: R,
    #[serde(with = "text")]
    im: R,
}

impl<R: Display> Serialize for Gaussian<R> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        Stored { re: &self.re, im: &self.im }.serialize(to)
    }
}

impl<'de, R: Text> Deserialize<'de> for Gaussian<R> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Stored::deserialize(from).map(|Stored { re, im }| Self::new(re, im))
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        text::serialize(self, to)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        text::deserialize(from)
    }
}

impl<R: Display> Serialize for Number<R> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Real(re) => text::serialize(re, to),
            Self::Gaussian(z) => z.serialize(to),
        }
    }
}

impl<'de, R: Text> Deserialize<'de> for Number<R> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Either<R>(PhantomData<R>);

        impl<'de, R: Text> Visitor<'de> for Either<R> {
            type Value = Number<R>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string of decimal digits, or an object with \"re\" and \"im\"")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
                read(text).map(Number::Real)
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
                Gaussian::deserialize(MapAccessDeserializer::new(map)).map(Number::Gaussian)
            }
        }

        from.deserialize_any(Either(PhantomData))
    }
}
