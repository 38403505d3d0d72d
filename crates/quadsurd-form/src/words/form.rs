//! A positive form that stays in machine words from one composition to the next.

use std::fmt;

use quadsurd_ring::internal::bits;
use quadsurd_ring::{Integer, Limits};

use super::lanes::{Bases, LANES, descend_each};
use super::nucomp::{Coefficients, Factors, Product, nucomp};
use super::wide::I256;
use super::width::{Signed, Width};
use super::{DOUBLE_WORD_BITS, WORD_BITS};
use crate::estimate::admit_power;
use crate::euclid::Euclid;
use crate::power::sliding_window;
use crate::{Error, Form};

/// A class of primitive positive definite forms with |Δ| < 2²⁵², held as its reduced form.
///
/// It is `Copy`, and composing allocates nothing. So it suits a search in the class group.
///
/// ```
/// use quadsurd_form::{Form, Limits, WordForm};
///
/// let class = WordForm::new(&Form::new(13, 17, 6)?, &Limits::default())?;
/// assert_eq!(Form::from(class), Form::new(2, 1, 3)?);
/// assert_eq!(class.square(), class.inverse());
/// assert!(class.square().compose(&class)?.is_identity());
/// # Ok::<(), quadsurd_form::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct WordForm {
    a: i128,
    b: i128,
    c: I256,
    discriminant: I256,
}

impl WordForm {
    /// The most bits in its discriminant.
    pub const MOST_BITS: usize = DOUBLE_WORD_BITS;

    /// The class of `form`, which is primitive and positive definite.
    pub fn new(form: &Form, limits: &Limits) -> Result<Self, Error> {
        if let Some(class) = Self::of_short(form) {
            return Ok(class);
        }
        let discriminant = form.discriminant();
        if discriminant > 0 || bits(&discriminant) > Self::MOST_BITS {
            return Err(Error::NotInWords);
        }
        Ok(Self::of_reduced(&form.in_group(&discriminant, limits)?, &discriminant))
    }

    /// The same with no allocation, if it has a class and its coefficients fit half a word.
    fn of_short(Form([a, b, c]): &Form) -> Option<Self> {
        let [a, b, c] = [a.to_i32()?, b.to_i32()?, c.to_i32()?].map(i64::from);
        let discriminant = b.times(b) - 4 * a.times(c);
        if a <= 0 || discriminant >= 0 || gcd(gcd(a, b.abs()), c) != 1 {
            return None;
        }
        let form = Product { a, b: b.into() }.reduce_definite(discriminant);
        Some(Self {
            a: form.a.into(),
            b: form.b.into(),
            c: form.c.into(),
            discriminant: discriminant.into(),
        })
    }

    pub(crate) fn of_reduced(Form([a, b, c]): &Form, discriminant: &Integer) -> Self {
        let (a, b) = (a.to_i128_wrapping(), b.to_i128_wrapping());
        Self { a, b, c: I256::of(c), discriminant: I256::of(discriminant) }
    }

    /// The principal class of its discriminant.
    #[must_use]
    pub fn identity(&self) -> Self {
        let b = self.b & 1;
        Self { a: 1, b, c: (I256::from(b) - self.discriminant) >> 2, ..*self }
    }

    /// Whether it is the principal class.
    #[inline]
    pub fn is_identity(&self) -> bool {
        self.a == 1
    }

    /// The inverse class.
    #[inline]
    #[must_use]
    pub fn inverse(&self) -> Self {
        if self.b == self.a || self.c == self.a.into() {
            return *self;
        }
        Self { b: -self.b, ..*self }
    }

    /// A hash that it shares with its inverse, and whose bits are all well mixed.
    #[inline]
    pub fn key(&self) -> u64 {
        /// 2⁶⁴ over the golden ratio.
        const MULTIPLIER: u128 = 0x9e37_79b9_7f4a_7c15;
        let fold = |n: u128| n as u64 ^ (n >> 64) as u64;
        let mix = |word: u64| fold(u128::from(word) * MULTIPLIER);
        mix(mix(mix(fold(self.a as u128)) ^ fold(self.b.unsigned_abs())))
    }

    /// Whether b < 0. That is so of just one of a class and its inverse, unless they are the same.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.b < 0
    }

    /// The product of two classes of one discriminant. Costs O(log |Δ|) word operations.
    pub fn compose(&self, other: &Self) -> Result<Self, Error> {
        if other.discriminant != self.discriminant {
            return Err(Error::DifferentDiscriminants);
        }
        Ok(self.times(other))
    }

    /// Its square, for about the cost of a product.
    #[must_use]
    pub fn square(&self) -> Self {
        self.times(self)
    }

    /// Multiplies each of `classes` by this one, or none if a discriminant differs.
    ///
    /// They share the processor's vector unit, 32 at a time. That is faster than one by one.
    pub fn compose_each(&self, classes: &mut [Self]) -> Result<(), Error> {
        if classes.iter().any(|class| class.discriminant != self.discriminant) {
            return Err(Error::DifferentDiscriminants);
        }
        for batch in classes.chunks_mut(LANES) {
            if self.is_in_one_word() {
                self.times_each::<i64>(batch);
            } else {
                self.times_each::<i128>(batch);
            }
        }
        Ok(())
    }

    /// Its power to any integer. Costs O(log |`exponent`|) compositions.
    pub fn pow(&self, exponent: &Integer, limits: &Limits) -> Result<Self, Error> {
        let base = if *exponent < 0 { self.inverse() } else { *self };
        if let Some(short) = exponent.as_abs().to_u16() {
            return Ok(base.short_power(short));
        }
        admit_power(exponent, self.discriminant.float().abs().log10(), limits)?;
        let power = sliding_window(base, exponent, &|x, y| Ok(x.times(y)), limits)?;
        Ok(power.unwrap_or_else(|| self.identity()))
    }

    /// It is too little work for a window, an estimate or a report.
    fn short_power(&self, exponent: u16) -> Self {
        let Some(top) = exponent.checked_ilog2() else { return self.identity() };
        let mut power = *self;
        for bit in (0..top).rev() {
            power = power.square();
            if exponent >> bit & 1 == 1 {
                power = power.times(self);
            }
        }
        power
    }

    fn is_in_one_word(&self) -> bool {
        self.discriminant > I256::from(-1 << WORD_BITS)
    }

    /// √|Δ|
    fn root(&self) -> f64 {
        (-self.discriminant.float()).sqrt()
    }

    #[inline(always)]
    fn coefficients<S: Width>(&self) -> Coefficients<S> {
        Coefficients { a: S::of(self.a), b: S::of(self.b), c: S::wide_of(self.c) }
    }

    /// The class of a `product` of its discriminant.
    #[inline(always)]
    fn class_of<S: Width>(&self, product: Product<S>) -> Self {
        let Coefficients { a, b, c } = product.reduce_definite(S::wide_of(self.discriminant));
        Self { a: a.to_i128(), b: b.to_i128(), c: c.into(), discriminant: self.discriminant }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        if self.is_in_one_word() {
            return self.times_in::<i64>(other);
        }
        self.times_in::<i128>(other)
    }

    #[inline(never)]
    fn times_in<S: Width>(&self, other: &Self) -> Self {
        self.class_of(nucomp::<S>(&self.coefficients(), &other.coefficients(), self.root()).0)
    }

    /// [`nucomp`] a stage at a time, for at most [`LANES`] classes.
    #[inline(never)]
    fn times_each<S: Width>(&self, classes: &mut [Self]) {
        let (own, root, count) = (self.coefficients::<S>(), self.root(), classes.len());
        let mut factors = [Factors::<S>::default(); LANES];
        let mut runs = [Euclid::<S, S>::default(); LANES];
        let mut bounds = [0; LANES];
        let runs = &mut runs[..count];

        for lane in 0..count {
            factors[lane] = Factors::new(&own, &classes[lane].coefficients());
            runs[lane] = factors[lane].gcd_run();
        }
        descend_each(runs, &bounds);
        for lane in 0..count {
            runs[lane] = factors[lane].partial_run(runs[lane].previous);
        }
        for lane in 0..count {
            bounds[lane] = factors[lane].bound(root);
        }
        descend_each(runs, &bounds);
        let mut bases = Bases::default();
        for lane in 0..count {
            bases.set(lane, &factors[lane], &runs[lane]);
        }
        bases.reduce();
        for lane in 0..count {
            classes[lane] = match bases.form(lane) {
                Some([a, b, c]) => Self { a, b, c: c.into(), ..*self },
                None => self.class_of(factors[lane].product(&mut runs[lane], bounds[lane])),
            };
        }
    }
}

fn gcd(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl From<WordForm> for Form {
    fn from(WordForm { a, b, c, .. }: WordForm) -> Self {
        Self([a.into(), b.into(), c.to_integer()])
    }
}

impl fmt::Debug for WordForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WordForm{}", Form::from(*self))
    }
}
