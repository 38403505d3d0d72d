//! A class group as it is stored, and what reading checks.

use quadsurd_form::Form;
use quadsurd_ring::json::text;
use quadsurd_ring::{Integer, Limits};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::group::check_discriminant;
use crate::{ClassGroup, Error, Sense, counted};

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Invariant(#[serde(with = "text")] Integer);

#[derive(Serialize, Deserialize)]
#[serde(rename = "ClassGroup")]
struct Stored {
    #[serde(with = "text")]
    discriminant: Integer,
    #[serde(default)]
    narrow: bool,
    #[serde(with = "text")]
    class_number: Integer,
    invariants: Vec<Invariant>,
    generators: Vec<Form>,
}

impl Serialize for ClassGroup {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let stored = Stored {
            discriminant: self.discriminant.clone(),
            narrow: self.sense == Sense::Narrow,
            class_number: self.class_number.clone(),
            invariants: self.invariants.iter().cloned().map(Invariant).collect(),
            generators: self.generators.clone(),
        };
        stored.serialize(to)
    }
}

impl<'de> Deserialize<'de> for ClassGroup {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(from)?;
        let group = Self {
            discriminant: stored.discriminant,
            sense: if stored.narrow { Sense::Narrow } else { Sense::Wide },
            class_number: stored.class_number,
            invariants: stored.invariants.into_iter().map(|invariant| invariant.0).collect(),
            generators: stored.generators,
            proof: None,
        };
        match fault(&group).map_err(D::Error::custom)? {
            Some(fault) => Err(D::Error::custom(fault)),
            None => Ok(group),
        }
    }
}

/// What is wrong with `group`, if anything is that shows without its proof.
fn fault(group: &ClassGroup) -> Result<Option<&'static str>, Error> {
    let ClassGroup { discriminant, invariants, generators, .. } = group;
    let limits = Limits::default();
    check_discriminant(discriminant)?;
    let is_chain = invariants.windows(2).all(|pair| pair[0].is_divisible(&pair[1]));
    if !is_chain || invariants.iter().any(|invariant| *invariant < 2) {
        return Ok(Some("the invariants must be above 1, and each must divide the one before"));
    }
    if invariants.iter().product::<Integer>() != group.class_number {
        return Ok(Some("the class number must be the product of the invariants"));
    }
    if group.class_number.cmp_abs(discriminant).is_ge() {
        return Ok(Some("the class number is too large for the discriminant"));
    }
    if generators.len() != invariants.len() {
        return Ok(Some("there must be one generator for each invariant"));
    }
    for (generator, invariant) in generators.iter().zip(invariants) {
        let is_in_group = generator.discriminant() == *discriminant && generator.content() == 1;
        if !is_in_group || !generator.is_reduced() || generator.coefficients()[0] < 0 {
            return Ok(Some(
                "a generator must be a reduced primitive form of the discriminant, with a > 0",
            ));
        }
        if *discriminant < 0 && generator.pow(invariant, &limits)?.coefficients()[0] != 1 {
            return Ok(Some("a generator to the power of its invariant must be principal"));
        }
    }
    if let Some(small) = counted::small(discriminant)
        && counted::group(small, group.sense, &limits)?.invariants != *invariants
    {
        return Ok(Some("the invariants are not those of the discriminant"));
    }
    Ok(None)
}
