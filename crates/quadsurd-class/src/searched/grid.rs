//! The classes that baby or giant steps go through.

use std::ops::Range;

use quadsurd_form::Form;
use quadsurd_ring::Integer;

use super::classes::{Classes, Keys};
use crate::Error;
use crate::abelian::Group;

/// `step` to the powers from 0 to `count` − 1.
pub(super) struct Axis {
    pub(super) step: Form,
    pub(super) count: u64,
}

/// The products of `origin` and one power along each axis. They are numbered along the first axis first.
pub(super) struct Grid {
    pub(super) origin: Form,
    /// At least one.
    pub(super) axes: Vec<Axis>,
}

impl Grid {
    pub(super) fn line(origin: Form, step: Form, count: u64) -> Self {
        Self { origin, axes: vec![Axis { step, count }] }
    }

    pub(super) fn len(&self) -> u64 {
        self.axes.iter().fold(1, |length, axis| length.saturating_mul(axis.count))
    }

    /// The power along each axis of the class with this `number`.
    pub(super) fn exponents(&self, mut number: u64) -> Vec<u64> {
        let mut exponents = Vec::with_capacity(self.axes.len());
        for axis in &self.axes {
            exponents.push(number % axis.count);
            number /= axis.count;
        }
        exponents
    }

    pub(super) fn class(&self, classes: &Classes, number: u64) -> Result<Form, Error> {
        let mut class = self.origin.clone();
        for (axis, exponent) in self.axes.iter().zip(self.exponents(number)) {
            if exponent > 0 {
                class =
                    classes.times(&class, &classes.power(&axis.step, &Integer::from(exponent))?)?;
            }
        }
        Ok(class)
    }

    /// The keys of the classes with these `numbers`, each with its number.
    pub(super) fn keys(
        &self,
        classes: &Classes,
        numbers: Range<u64>,
        which: Keys,
    ) -> Result<Vec<(u64, i64)>, Error> {
        let Axis { step, count: row } = &self.axes[0];
        let mut keys = Vec::with_capacity(numbers.clone().count());
        let mut first = numbers.start;
        while first < numbers.end {
            let count = (row - first % row).min(numbers.end - first);
            let mut take = |n: u64, key: u64| keys.push((key, (first + n) as i64));
            classes.keys([&self.class(classes, first)?, step], count, which, &mut take)?;
            first += count;
        }
        Ok(keys)
    }
}
