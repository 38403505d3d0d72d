//! What an expression evaluates to, and the limited arithmetic on it.
//!
//! A constant is a surd for as long as it can be, and moves into the tower when a second root
//! joins it.

use quadsurd_ring::internal::{Meter, product_cost};
use quadsurd_ring::{Integer, Limits, Magnitude, Number};

use super::tower::{Complex, MOST_ROOTS, Real, Tower};
use crate::surd::admit;
use crate::{Error, Surd};

/// Word operations in an operation on fractions, over those in a product of integers.
const FRACTION_COST: f64 = 30.0;

#[derive(Clone, Debug)]
pub(super) enum Constant {
    Surd(Surd),
    Tower(Complex),
}

impl Constant {
    pub(super) fn negated(self) -> Self {
        match self {
            Self::Surd(x) => Self::Surd(-x),
            Self::Tower(x) => Self::Tower(x.map(Real::negated)),
        }
    }
}

impl From<i64> for Constant {
    fn from(n: i64) -> Self {
        Self::Surd(n.into())
    }
}

pub(super) struct Arithmetic<'a> {
    tower: Tower,
    /// The word operations spent in the tower, by estimate.
    work: f64,
    limits: &'a Limits,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        Self { tower: Tower::default(), work: 0.0, limits }
    }

    /// Forgets the roots met so far. No constant in the tower may be left.
    pub(super) fn clear(&mut self) {
        self.tower = Tower::default();
    }

    pub(super) fn surd(&mut self, x: Constant) -> Result<Surd, Error> {
        match x {
            Constant::Surd(x) => Ok(x),
            Constant::Tower(x) => {
                self.charge(&x, Growth::Norms)?;
                let x = self.tower.quadratic(&x)?;
                admit(Magnitude::new(x.digits()), self.limits).map(|()| x)
            }
        }
    }

    pub(super) fn add(&mut self, x: &Constant, y: &Constant) -> Result<Constant, Error> {
        self.combine(x, y, Surd::try_add, |_, x, y| {
            Complex::new(x.re.plus(&y.re), x.im.plus(&y.im))
        })
    }

    pub(super) fn multiply(&mut self, x: &Constant, y: &Constant) -> Result<Constant, Error> {
        self.combine(x, y, Surd::try_mul, Tower::times)
    }

    pub(super) fn reciprocal(&mut self, x: &Constant) -> Result<Constant, Error> {
        let reciprocal = match x {
            Constant::Surd(x) => Constant::Surd(Surd::from(1).try_div(x)?),
            Constant::Tower(x) => {
                self.charge(x, Growth::Norms)?;
                Constant::Tower(self.tower.reciprocal(x)?)
            }
        };
        self.admitted(reciprocal)
    }

    pub(super) fn sqrt(&mut self, x: &Constant) -> Result<Constant, Error> {
        if let Constant::Surd(x) = x
            && let Ok(root) = x.sqrt()
        {
            return self.admitted(Constant::Surd(root));
        }
        let x = self.embed(x, Growth::Root)?;
        let root = self.tower.sqrt(&x)?;
        self.admitted(Constant::Tower(root))
    }

    /// The principal value of `base` to a rational power.
    pub(super) fn raise(
        &mut self,
        mut base: Constant,
        exponent: Constant,
    ) -> Result<Constant, Error> {
        let Some(Number::Real(exponent)) = self.surd(exponent)?.to_rational() else {
            return Err(Error::NotQuadratic);
        };
        let halvings = exponent.denom().find_one(0).unwrap_or(0);
        let odd = Integer::from(exponent.denom() >> halvings);
        if odd > 1 {
            base = Constant::Surd(self.surd(base)?.odd_root(&odd)?);
        }
        for _ in 0..halvings {
            if matches!(&base, Constant::Surd(x) if *x == 0.into() || *x == 1.into()) {
                break;
            }
            base = self.sqrt(&base)?;
        }
        self.power(base, exponent.numer())
    }

    fn power(&mut self, base: Constant, exponent: &Integer) -> Result<Constant, Error> {
        let base = match self.surd(base.clone()) {
            Ok(surd) => return self.admitted(Constant::Surd(surd.pow(exponent, self.limits)?)),
            Err(Error::NotQuadratic) if *exponent < 0 => self.reciprocal(&base)?,
            Err(Error::NotQuadratic) => base,
            Err(error) => return Err(error),
        };
        let (size, mut power) = (exponent.as_abs(), Constant::from(1));
        for bit in (0..size.significant_bits()).rev() {
            power = self.multiply(&power, &power)?;
            if size.get_bit(bit) {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn combine(
        &mut self,
        x: &Constant,
        y: &Constant,
        of_surds: fn(&Surd, &Surd) -> Result<Surd, Error>,
        in_tower: fn(&Tower, &Complex, &Complex) -> Complex,
    ) -> Result<Constant, Error> {
        if let (Constant::Surd(x), Constant::Surd(y)) = (x, y)
            && let Ok(result) = of_surds(x, y)
        {
            return self.admitted(Constant::Surd(result));
        }
        let (x, y) = (self.embed(x, Growth::Products)?, self.embed(y, Growth::Products)?);
        self.admitted(Constant::Tower(in_tower(&self.tower, &x, &y)))
    }

    /// `x` in the tower, if an operation on it there is within the limits.
    fn embed(&mut self, x: &Constant, growth: Growth) -> Result<Complex, Error> {
        let x = match x {
            Constant::Surd(x) => self.tower.embed(x)?,
            Constant::Tower(x) => x.clone(),
        };
        self.charge(&x, growth).map(|()| x)
    }

    /// A product takes five of the level below, and each norm doubles the digits.
    fn charge(&mut self, x: &Complex, growth: Growth) -> Result<(), Error> {
        // The root of a number that is not real divides on up to two new levels.
        let added = if growth == Growth::Root && !x.im.is_zero() { 2 } else { 0 };
        let levels = (self.tower.levels() + added).min(MOST_ROOTS) as i32;
        let factor = if growth == Growth::Products { 2.0 } else { 2f64.powi(levels) };
        self.work +=
            5f64.powi(levels) * FRACTION_COST * product_cost(factor * self.tower.digits(x));
        Ok(self
            .limits
            .admit_work(Magnitude::new(self.work), "use fewer roots or smaller numbers")?)
    }

    fn admitted(&self, x: Constant) -> Result<Constant, Error> {
        let digits = match &x {
            Constant::Surd(x) => x.digits(),
            Constant::Tower(x) => self.tower.digits(x),
        };
        admit(Magnitude::new(digits), self.limits).map(|()| x)
    }
}

/// What makes the numbers inside an operation grow.
#[derive(Clone, Copy, PartialEq)]
enum Growth {
    Products,
    Norms,
    Root,
}
