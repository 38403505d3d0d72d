//! Which ideals are principal, and where their generators are.
//!
//! The distance of α is ½·log₂|α/ᾱ|. The generators of one ideal differ by units, so their distances
//! differ by multiples of the regulator. No generator is expanded here.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_form::internal::Ideal;
use quadsurd_ring::{Error, Integer, Limits, Stage};
use rayon::prelude::*;

use crate::compact::Compact;
use crate::cycle::Distance;
use crate::order::{Class, Order};

/// Fewer ideals are tried on one thread.
const PARALLEL: usize = 16;

/// A principal ideal: `f` times one that `generator` generates.
pub struct Principal {
    /// The common factor.
    pub f: Integer,
    /// The positive generator whose distance is nearest to 0.
    pub generator: Compact,
    distance: Distance,
    class: Class,
}

impl Principal {
    /// The distance of its generator in bits, to within 2⁻⁵.
    pub fn bits(&self) -> f64 {
        self.distance.bits()
    }
}

/// The generators of the principal ones among some ideals.
pub struct Generators {
    /// With a bound, those whose generators are all beyond it may be left out.
    pub principal: Vec<Principal>,
    /// The fundamental unit ε. `None` if there is no ideal, or a bound made it needless.
    pub unit: Option<Compact>,
    /// 0 if there is no unit.
    regulator: Distance,
    order: Order,
}

impl Generators {
    /// Finds the generators of `ideals`, or with a `bound` those whose distance is within it.
    ///
    /// Costs the regulator R, and O(√R) steps for each ideal. With a bound, that stands for R if it is less.
    pub fn new(
        discriminant: &Integer,
        ideals: Vec<Ideal>,
        bound: Option<f64>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let bits = |n: &Integer| n.significant_digits::<bool>();
        let mut order = Order::new(discriminant.clone(), limits);
        let Some(longest) = ideals.iter().map(|ideal| bits(&ideal.a)).max() else {
            let regulator = Distance::default();
            return Ok(Self { principal: Vec::new(), unit: None, regulator, order });
        };
        // Reducing an ideal moves it by less than its length and two bits, and one step of log₂(2√Δ).
        let moved = longest + bits(discriminant) / 2 + 5;
        let (regulator, radius) = match bound {
            Some(bound) => {
                let reach = Distance::from_bits(bound + moved as f64);
                // Past this, no two generators of one ideal are within reach.
                let regulator = order.regulator_within(reach * 2 + Distance::from_bits(1.0))?;
                (regulator, regulator.map_or(reach, |regulator| reach.min(regulator / 2)))
            }
            None => {
                let regulator = order.regulator()?;
                (Some(regulator), regulator / 2)
            }
        };
        order.prepare(ideals.len(), radius)?;

        let (done, total) = (AtomicU64::new(0), ideals.len() as u64);
        let try_one = |Ideal { f, a, b }: Ideal| {
            limits.report(Stage::Solving, done.fetch_add(1, Ordering::Relaxed), total)?;
            let Some(class) = order.class(a, b, radius)? else { return Ok(None) };
            let mut distance = class.distance;
            if let Some(lap) = regulator {
                distance = distance - lap * (distance + lap / 2).laps(lap);
            }
            let generator = order.generator(&class, distance)?;
            Ok(Some(Principal { f, generator, distance, class }))
        };
        let found: Result<Vec<_>, Error> = match ideals.len() {
            ..PARALLEL => ideals.into_iter().map(try_one).collect(),
            _ => ideals.into_par_iter().map(try_one).collect(),
        };
        Ok(Self {
            principal: found?.into_iter().flatten().collect(),
            unit: regulator.map(|regulator| order.unit(regulator)).transpose()?,
            regulator: regulator.unwrap_or_default(),
            order,
        })
    }

    /// The distance of ε in bits, or 0 without it.
    pub fn regulator_bits(&self) -> f64 {
        self.regulator.bits()
    }

    /// Whether there is an ε and its norm is −1.
    pub fn flips_norms(&self) -> bool {
        self.unit.as_ref().is_some_and(|unit| *unit.norm() < 0)
    }

    /// ε to the `power`, which is small or gives a length that has been admitted.
    pub fn unit_power(&self, power: i128) -> Result<Compact, Error> {
        self.order.unit(self.regulator * power)
    }

    /// The generator of `ideal`, times such a power of ε.
    pub fn moved<'a>(&self, ideal: &'a Principal, power: i128) -> Result<Cow<'a, Compact>, Error> {
        if power == 0 {
            return Ok(Cow::Borrowed(&ideal.generator));
        }
        self.order.generator(&ideal.class, ideal.distance + self.regulator * power).map(Cow::Owned)
    }
}
