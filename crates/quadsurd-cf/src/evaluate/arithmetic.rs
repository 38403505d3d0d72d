//! What an expression evaluates to, and the limited arithmetic on it.
//!
//! A constant is a surd for as long as it can be, and moves into the tower when a second root
//! joins it.

use std::ops::Neg;

use quadsurd_ring::internal::product_cost;
use quadsurd_ring::{Integer, Magnitude, Number, Rational, Ring};

use super::Evaluator;
use super::tower::{Complex, MOST_ROOTS, Real, Tower};
use crate::surd::admit;
use crate::{Error, Surd};

/// Word operations in an operation on fractions, over those in a product of integers.
const FRACTION_COST: f64 = 30.0;

/// The exact value of an expression. It has a meaning only to the [`Evaluator`] that made it.
// It is boxed so that 200 levels of brackets fit the stack of any thread.
#[derive(Clone, Debug)]
pub struct Constant(Box<Value>);

#[derive(Clone, Debug)]
enum Value {
    Surd(Surd),
    Tower(Complex),
}

impl Constant {
    fn in_tower(x: Complex) -> Self {
        Self(Value::Tower(x).into())
    }

    fn as_surd(&self) -> Option<&Surd> {
        if let Value::Surd(x) = &*self.0 { Some(x) } else { None }
    }

    /// Most operands are real fractions, which need no field in common with the other.
    fn as_fraction(&self) -> Option<&Rational> {
        self.as_surd().filter(|x| x.b.is_zero() && x.a.im.is_zero()).map(|x| &x.a.re)
    }

    /// The two as a surd and a real fraction, if they are that in either order.
    fn with_fraction<'a>(&'a self, other: &'a Self) -> Option<(&'a Surd, &'a Rational)> {
        self.as_surd().zip(other.as_fraction()).or_else(|| other.as_surd().zip(self.as_fraction()))
    }

    pub(super) fn is_integer(&self) -> bool {
        self.as_surd().is_some_and(|x| x.to_integer().is_some())
    }
}

impl From<Surd> for Constant {
    fn from(x: Surd) -> Self {
        Self(Value::Surd(x).into())
    }
}

impl Neg for Constant {
    type Output = Self;

    fn neg(mut self) -> Self {
        *self.0 = match *self.0 {
            Value::Surd(x) => Value::Surd(-x),
            Value::Tower(x) => Value::Tower(x.map(Real::negated)),
        };
        self
    }
}

impl Evaluator<'_> {
    /// `x` as a surd, if it is quadratic.
    pub fn surd(&mut self, x: Constant) -> Result<Surd, Error> {
        let x = match *x.0 {
            Value::Surd(x) => return Ok(x),
            Value::Tower(x) => x,
        };
        self.charge(&x, Growth::Norms)?;
        let x = self.tower.quadratic(&x)?;
        admit(Magnitude::new(x.digits()), self.limits)?;
        Ok(x)
    }

    /// x + y
    pub fn add(&mut self, x: &Constant, y: &Constant) -> Result<Constant, Error> {
        if let Some((x, addend)) = x.with_fraction(y) {
            let mut sum = x.clone();
            sum.a.re += addend;
            return self.admitted(sum.into());
        }
        self.combine(x, y, Surd::try_add, |_, x, y| {
            Complex::new(x.re.plus(&y.re), x.im.plus(&y.im))
        })
    }

    /// x·y
    pub fn multiply(&mut self, x: &Constant, y: &Constant) -> Result<Constant, Error> {
        if let Some((x, factor)) = x.with_fraction(y)
            && !factor.is_zero()
        {
            let [a, b] = [&x.a, &x.b].map(|z| z.map(|part| Rational::from(part * factor)));
            return self.admitted(Surd { a, b, d: x.d.clone() }.into());
        }
        self.combine(x, y, Surd::try_mul, Tower::times)
    }

    /// 1/x
    pub fn reciprocal(&mut self, x: &Constant) -> Result<Constant, Error> {
        if let Some(x) = x.as_fraction().filter(|x| !x.is_zero()) {
            return Ok(Surd::from(x.clone().recip()).into());
        }
        let reciprocal = match &*x.0 {
            Value::Surd(x) => Surd::from(1).try_div(x)?.into(),
            Value::Tower(x) => {
                self.charge(x, Growth::Norms)?;
                Constant::in_tower(self.tower.reciprocal(x)?)
            }
        };
        self.admitted(reciprocal)
    }

    /// The principal square root.
    pub fn sqrt(&mut self, x: &Constant) -> Result<Constant, Error> {
        if let Some(Ok(root)) = x.as_surd().map(Surd::sqrt) {
            return self.admitted(root.into());
        }
        let x = self.embed(x, Growth::Root)?;
        let root = self.tower.sqrt(&x)?;
        self.admitted(Constant::in_tower(root))
    }

    /// The principal value of `base` to a rational power.
    pub fn raise(&mut self, mut base: Constant, exponent: Constant) -> Result<Constant, Error> {
        let Some(Number::Real(exponent)) = self.surd(exponent)?.to_rational() else {
            return Err(Error::NotQuadratic);
        };
        let halvings = exponent.denom().find_one(0).unwrap_or(0);
        let odd = Integer::from(exponent.denom() >> halvings);
        if odd > 1 {
            base = self.surd(base)?.odd_root(&odd)?.into();
        }
        for _ in 0..halvings {
            if base.as_surd().is_some_and(|x| *x == 0.into() || *x == 1.into()) {
                break;
            }
            base = self.sqrt(&base)?;
        }
        self.power(base, exponent.numer())
    }

    fn power(&mut self, base: Constant, exponent: &Integer) -> Result<Constant, Error> {
        let base = match self.surd(base.clone()) {
            Ok(surd) => return self.admitted(surd.pow(exponent, self.limits)?.into()),
            Err(Error::NotQuadratic) if *exponent < 0 => self.reciprocal(&base)?,
            Err(Error::NotQuadratic) => base,
            Err(error) => return Err(error),
        };
        let (size, mut power) = (exponent.as_abs(), Constant::from(Surd::from(1)));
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
        if let (Some(x), Some(y)) = (x.as_surd(), y.as_surd())
            && let Ok(result) = of_surds(x, y)
        {
            return self.admitted(result.into());
        }
        let (x, y) = (self.embed(x, Growth::Products)?, self.embed(y, Growth::Products)?);
        self.admitted(Constant::in_tower(in_tower(&self.tower, &x, &y)))
    }

    /// `x` in the tower, if an operation on it there is within the limits.
    fn embed(&mut self, x: &Constant, growth: Growth) -> Result<Complex, Error> {
        let x = match &*x.0 {
            Value::Surd(x) => self.tower.embed(x)?,
            Value::Tower(x) => x.clone(),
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

    pub(super) fn admitted(&self, x: Constant) -> Result<Constant, Error> {
        let digits = match &*x.0 {
            Value::Surd(x) => x.digits(),
            Value::Tower(x) => self.tower.digits(x),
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
