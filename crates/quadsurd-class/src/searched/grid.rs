//! The classes that baby or giant steps go through.

use std::ops::Range;

use quadsurd_form::Form;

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

    /// For each axis, `origin` times its power and those of the later axes.
    fn partial_products(&self, classes: &Classes, number: u64) -> Result<Vec<Form>, Error> {
        let (mut product, mut products) = (self.origin.clone(), Vec::new());
        for (axis, exponent) in self.axes.iter().zip(self.exponents(number)).rev() {
            if exponent > 0 {
                product = classes.times(&product, &classes.power(&axis.step, &exponent.into())?)?;
            }
            products.push(product.clone());
        }
        products.reverse();
        Ok(products)
    }

    pub(super) fn class(&self, classes: &Classes, number: u64) -> Result<Form, Error> {
        Ok(self.partial_products(classes, number)?.swap_remove(0))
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
        let mut products = self.partial_products(classes, first)?;
        loop {
            let count = (row - first % row).min(numbers.end - first);
            let mut take = |n: u64, key: u64| keys.push((key, (first + n) as i64));
            classes.keys([&products[0], step], count, which, &mut take)?;
            first += count;
            if first == numbers.end {
                return Ok(keys);
            }
            // A new row: one axis has moved on, and those before it start again.
            let moved = self.exponents(first).iter().position(|&exponent| exponent > 0);
            let moved = moved.ok_or(Error::CHECK_FAILED)?;
            let product = classes.times(&products[moved], &self.axes[moved].step)?;
            products[..=moved].fill(product);
        }
    }
}
