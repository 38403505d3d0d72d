//! The numbers from 0 up that lie in none of some residue classes, counted by inclusion and exclusion.

use std::collections::BTreeMap;

use quadsurd_factor::Residues;
use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits, Rational, Ring};

use crate::error::Error;
use crate::estimate::admit_sieve;

/// The numbers that are `residue` modulo `modulus`, of which `residue` is the least.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Class {
    pub(super) modulus: Integer,
    residue: Integer,
}

impl Class {
    /// From a set of one residue, or of none.
    fn new(residues: &Residues) -> Option<Self> {
        let residue = residues.values().first()?.clone();
        Some(Self { modulus: residues.modulus().clone(), residue })
    }

    /// How many members are below `end`, which is not negative.
    pub(super) fn count_below(&self, end: &Integer) -> Integer {
        Integer::from(end - &self.residue).div_ceil(&self.modulus)
    }

    /// The member with this `number`, from 0.
    pub(super) fn member(&self, number: Integer) -> Integer {
        number * &self.modulus + &self.residue
    }
}

pub(super) struct Sieve {
    banned: Vec<Class>,
    /// A number is kept if the weights of its classes add up to 1. Otherwise they add up to 0.
    pub(super) weights: Vec<(Class, i64)>,
}

impl Sieve {
    /// One that keeps all but the `banned` classes, each of which is one residue.
    pub(super) fn new(banned: &[Residues], limits: &Limits) -> Result<Self, Error> {
        let every = Class { modulus: 1.into(), residue: 0.into() };
        let mut weights = BTreeMap::from([(every, 1)]);
        for ban in banned {
            admit_sieve(2 * weights.len(), ban.modulus().digits() * banned.len() as f64, limits)?;
            for (Class { modulus, residue }, weight) in weights.clone() {
                let both = Residues::new(vec![residue], modulus)?.intersection(ban, limits)?;
                if let Some(both) = Class::new(&both) {
                    *weights.entry(both).or_default() -= weight;
                }
            }
            weights.retain(|_, weight| *weight != 0);
        }
        let banned = banned.iter().filter_map(Class::new).collect();
        Ok(Self { banned, weights: weights.into_iter().collect() })
    }

    /// Whether it keeps any number, and so infinitely many.
    pub(super) fn keeps_any(&self) -> bool {
        let share = |(class, weight): &(Class, i64)| Rational::from((*weight, &class.modulus));
        self.weights.iter().map(share).sum::<Rational>() > 0
    }

    /// How many it keeps from `start` up to `end`, which is left out.
    pub(super) fn count(&self, start: &Integer, end: &Integer) -> Integer {
        if self.banned.is_empty() {
            return Integer::from(end - start);
        }
        let weighed = |(class, weight): &(Class, i64)| {
            (class.count_below(end) - class.count_below(start)) * *weight
        };
        self.weights.iter().map(weighed).sum()
    }

    /// The first that it keeps from `number` on. It keeps some.
    pub(super) fn next(&self, mut number: Integer) -> Integer {
        while self.banned.iter().any(|ban| number.is_congruent(&ban.residue, &ban.modulus)) {
            number += 1;
        }
        number
    }
}
