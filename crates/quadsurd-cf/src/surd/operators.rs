//! The operators between a surd and an integer or a fraction.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use quadsurd_ring::{Gaussian, Integer, Rational, Ring};

use super::Surd;

impl Neg for Surd {
    type Output = Self;

    fn neg(self) -> Self {
        Self { a: self.a.negated(), b: self.b.negated(), d: self.d }
    }
}

impl Neg for &Surd {
    type Output = Surd;

    fn neg(self) -> Surd {
        -self.clone()
    }
}

impl<T: Into<Rational>> AddAssign<T> for Surd {
    fn add_assign(&mut self, addend: T) {
        self.a.re += addend.into();
    }
}

impl<T: Into<Rational>> SubAssign<T> for Surd {
    fn sub_assign(&mut self, subtrahend: T) {
        self.a.re -= subtrahend.into();
    }
}

impl<T: Into<Rational>> MulAssign<T> for Surd {
    fn mul_assign(&mut self, factor: T) {
        *self = self.scaled(&Gaussian::from_real(factor.into()));
    }
}

impl<T: Into<Rational>> DivAssign<T> for Surd {
    /// # Panics
    ///
    /// If the divisor is 0. [`Surd::try_div`] returns an error instead.
    fn div_assign(&mut self, divisor: T) {
        self.mul_assign(divisor.into().recip());
    }
}

/// `$operator` with a surd on the left, by `$assign`, and with one on the right, by `$reversed`.
macro_rules! operator {
    ($operator:ident, $method:ident, $assign:ident, $reversed:expr) => {
        operator!(@surd Surd, $operator, $method, $assign, $reversed);
        operator!(@surd &Surd, $operator, $method, $assign, $reversed);
    };
    (@surd $surd:ty, $operator:ident, $method:ident, $assign:ident, $reversed:expr) => {
        impl<T: Into<Rational>> $operator<T> for $surd {
            type Output = Surd;

            fn $method(self, other: T) -> Surd {
                let mut x = self.to_owned();
                x.$assign(other);
                x
            }
        }
        // With one primitive type, a literal needs no suffix.
        operator!(@left $surd, $operator, $method, $reversed, i64, Integer, &Integer, Rational, &Rational);
    };
    (@left $surd:ty, $operator:ident, $method:ident, $reversed:expr, $($left:ty),*) => {$(
        impl $operator<$surd> for $left {
            type Output = Surd;

            fn $method(self, x: $surd) -> Surd {
                let reversed: fn(Rational, &Surd) -> Surd = $reversed;
                reversed(self.into(), &x)
            }
        }
    )*};
}

operator!(Add, add, add_assign, |n, x| x + n);
operator!(Sub, sub, sub_assign, |n, x| -x + n);
operator!(Mul, mul, mul_assign, |n, x| x * n);
operator!(Div, div, div_assign, |n, x| Surd::from(n).try_div(x).expect("division by zero"));
