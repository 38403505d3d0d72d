//! The fundamental unit of an order.

use std::sync::OnceLock;

use quadsurd_ring::{Integer, Limits, Ring, Size};

use crate::compact::{Compact, check_discriminant};
use crate::error::Error;
use crate::order::Order;
use crate::run::written_unit;
use crate::thresholds::WRITTEN_STEPS;

/// The least unit ε = (x + y√Δ)/2 above 1 of the real quadratic order with discriminant Δ.
///
/// ```
/// use quadsurd_unit::{Limits, Unit};
///
/// let limits = Limits::default();
/// let unit = Unit::new(61, &limits)?;
/// assert_eq!(unit.expand(&limits)?, [39, 5]);
/// assert_eq!(unit.norm(), -1);
/// assert_eq!(unit.regulator(6, &limits)?, "3.664218");
/// # Ok::<(), quadsurd_unit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unit(Found);

#[derive(Clone, Debug)]
enum Found {
    /// By a short walk, as one factor. Its short factors are found if they are asked for.
    Written {
        number: Compact,
        compact: OnceLock<Compact>,
    },
    Searched(Compact),
}

fn search(discriminant: Integer, limits: &Limits) -> Result<Compact, Error> {
    let mut order = Order::new(discriminant, limits);
    let regulator = order.regulator()?;
    Ok(order.unit(regulator)?)
}

impl Unit {
    /// Finds the unit and proves it least. `discriminant` need not be fundamental.
    ///
    /// Costs about Δ^(1/5) steps on all cores, or √R for a regulator R if that is less.
    pub fn new(discriminant: impl Into<Integer>, limits: &Limits) -> Result<Self, Error> {
        let discriminant = discriminant.into();
        check_discriminant(&discriminant)?;
        let Some(factor) = written_unit(&discriminant, WRITTEN_STEPS) else {
            return Ok(Self(Found::Searched(search(discriminant, limits)?)));
        };
        let number = Compact::from_factors(discriminant, vec![factor])?;
        Ok(Self(Found::Written { number, compact: OnceLock::new() }))
    }

    fn number(&self) -> &Compact {
        let (Found::Written { number, .. } | Found::Searched(number)) = &self.0;
        number
    }

    /// Δ
    pub fn discriminant(&self) -> &Integer {
        self.number().discriminant()
    }

    /// εε̄, which is 1 or −1.
    pub fn norm(&self) -> i32 {
        self.number().norm().to_i32_wrapping()
    }

    /// The natural logarithm of ε, cut off after `places` decimals. Every digit is right.
    pub fn regulator(&self, places: u32, limits: &Limits) -> Result<String, Error> {
        Ok(self.number().logarithm(places, limits)?)
    }

    /// x and y, as [`Compact::expand`] gives them. A short unit is spared its compact form.
    pub fn expand(&self, limits: &Limits) -> Result<[Integer; 2], Error> {
        self.number().expand(limits)
    }

    /// The same for [`Compact::expand_in`].
    pub fn expand_in<R: Ring>(&self, ring: &R, limits: &Limits) -> Result<[R; 2], Error> {
        self.number().expand_in(ring, limits)
    }

    /// The same for [`Compact::size`].
    pub fn size(&self, limits: &Limits) -> Result<[Size; 2], Error> {
        self.number().size(limits)
    }

    /// ε itself, as a product of powers of short factors.
    pub fn compact(&self) -> &Compact {
        match &self.0 {
            Found::Searched(compact) => compact,
            Found::Written { number, compact } => compact.get_or_init(|| {
                let found = search(number.discriminant().clone(), &Limits::default());
                found.expect("a cycle that has been walked is within the default limits")
            }),
        }
    }
}
