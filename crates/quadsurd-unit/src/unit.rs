//! The fundamental unit of an order.

use quadsurd_ring::{Integer, Limits};

use crate::compact::{Compact, check_discriminant};
use crate::error::Error;
use crate::order::Order;

/// The least unit ε = (x + y√Δ)/2 above 1 of the real quadratic order with discriminant Δ.
///
/// ```
/// use quadsurd_unit::{Limits, Unit};
///
/// let limits = Limits::default();
/// let unit = Unit::new(61, &limits)?;
/// assert_eq!(unit.compact().expand(&limits)?, [39, 5]);
/// assert_eq!(unit.norm(), -1);
/// assert_eq!(unit.regulator(6, &limits)?, "3.664218");
/// # Ok::<(), quadsurd_unit::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Unit(Compact);

impl Unit {
    /// Finds the unit and proves it least. `discriminant` need not be fundamental.
    ///
    /// Costs about Δ^(1/5) steps on all cores, or √R for a regulator R if that is less.
    pub fn new(discriminant: impl Into<Integer>, limits: &Limits) -> Result<Self, Error> {
        let discriminant = discriminant.into();
        check_discriminant(&discriminant)?;
        let mut order = Order::new(discriminant, limits);
        let regulator = order.regulator()?;
        Ok(Self(order.unit(regulator)?))
    }

    /// Δ
    pub fn discriminant(&self) -> &Integer {
        self.0.discriminant()
    }

    /// εε̄, which is 1 or −1.
    pub fn norm(&self) -> i32 {
        self.0.norm().to_i32_wrapping()
    }

    /// The natural logarithm of ε, cut off after `places` decimals. Every digit is right.
    pub fn regulator(&self, places: u32, limits: &Limits) -> Result<String, Error> {
        Ok(self.0.logarithm(places, limits)?)
    }

    /// ε itself.
    pub fn compact(&self) -> &Compact {
        &self.0
    }
}
