//! Reduction, and the step along a cycle.
//!
//! Only the bottom row of the matrix is carried along, since the two forms then give the top one.

use std::mem::swap;

use quadsurd_matrix::Matrix;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::{DivRounding, NegAssign};
use quadsurd_ring::{Integer, Limits};

use crate::estimate::admit_reduction;
use crate::euclid::{Euclid, Remainder, partial_lehmer};
use crate::quotient::{Quotient, Word};
use crate::{Error, Form};

/// A form, and how another was taken to it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equivalent {
    /// The form that was reached.
    pub form: Form,
    /// It has determinant 1, and is for [`Form::transform`].
    pub matrix: Matrix,
}

/// A form, and the bottom row (r, s) of the matrix that has led to it.
#[derive(Clone)]
pub(crate) struct Walk {
    pub(crate) form: Form,
    pub(crate) r: Integer,
    pub(crate) s: Integer,
}

impl Walk {
    fn new(form: &Form) -> Self {
        Self { form: form.clone(), r: 0.into(), s: 1.into() }
    }

    /// With a row of zeros, which costs nothing to carry.
    pub(crate) fn without_matrix(form: Form) -> Self {
        Self { form, r: Integer::new(), s: Integer::new() }
    }

    /// From (`a`, `b`, ·) to a reduced form. The `discriminant` is no square.
    pub(crate) fn reduce(
        a: &Integer,
        b: &Integer,
        discriminant: &Integer,
        limits: &Limits,
    ) -> Result<Self, Error> {
        Ok(Self::partial_reduce(a, b, discriminant, limits)?.reduced(discriminant))
    }

    /// From a form that is nearly reduced to one that is.
    pub(crate) fn reduced(mut self, discriminant: &Integer) -> Self {
        if *discriminant > 0 {
            let mut quotient = self.form.quotient(discriminant);
            quotient.reduce(|quotient, term| self.follow(quotient, term));
        } else {
            self.reduce_definite();
        }
        self
    }

    /// To the next form of the cycle, along with the form's own `quotient`.
    pub(crate) fn step(&mut self, quotient: &mut Quotient<Integer>) {
        let (term, _) = Integer::step(quotient);
        self.follow(quotient, &term);
    }

    /// To a form that is nearly reduced.
    ///
    /// At (x, y) the value is (r² − Δy²)/4a with r = 2ax + by. So Euclid's algorithm on 2a and b,
    /// until r and y√|Δ| are level, does most of the reduction.
    fn partial_reduce(
        a: &Integer,
        b: &Integer,
        discriminant: &Integer,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let twice = Integer::from(a * 2);
        let level = bits(&twice) / 2 + bits(discriminant) / 4;
        let Euclid { previous, mut current, is_odd } =
            partial_lehmer(twice.clone(), b.clone(), level, limits)?;
        if is_odd {
            current.r.neg_assign();
            current.y.neg_assign();
        }
        let pairing = |u: &Remainder<Integer, Integer>, v: &Remainder<Integer, Integer>| {
            let of_y = Integer::from(&u.y * &v.y) * discriminant;
            (&u.r * &v.r - of_y).div_exact(&twice)
        };
        let form = Form([
            pairing(&previous, &previous) >> 1,
            pairing(&previous, &current),
            pairing(&current, &current) >> 1,
        ]);
        Ok(Self { form, r: previous.y, s: current.y })
    }

    /// Gauss's reduction. A negative form takes the steps of the positive one.
    fn reduce_definite(&mut self) {
        let Self { form: Form([a, b, c]), r, s } = self;
        loop {
            if b.cmp_abs(a).is_ge() && b != a {
                // b/a moves into (−1, 1].
                let shift = Integer::from(&*a - &*b).div_floor(Integer::from(&*a * 2));
                *b += &shift * &*a;
                *c += &shift * &*b;
                *b += &shift * &*a;
                *s += &shift * &*r;
            }
            if is_in_order(a, b, c) {
                return;
            }
            swap(a, c);
            b.neg_assign();
            swap(r, s);
            s.neg_assign();
        }
    }

    /// Takes the step that has brought the form's own quotient to `quotient`, by `term`.
    ///
    /// With t = ±`term`, its matrix has the rows (0, −1) and (1, t). A quotient drops the signs of
    /// the forms, which alternate.
    fn follow(&mut self, quotient: &Quotient<Integer>, term: &Integer) {
        let Self { form: Form([a, b, c]), r, s } = self;
        let sign = if (*c < 0) == (quotient.previous_q < 0) { 1 } else { -1 };
        swap(a, c);
        b.clone_from(&quotient.p);
        *c = Integer::from(&quotient.q >> 1) * -sign;
        swap(r, s);
        *s = Integer::from(term * &*r) * sign - &*s;
    }

    /// If M takes F to G, then FM = M⁻ᵀG for their symmetric matrices. Its top row gives M's.
    pub(crate) fn finish(self, start: &Form) -> Equivalent {
        let (Self { form, r, s }, [a, b, _]) = (self, &start.0);
        let ([first, middle, last], twice) = (&form.0, Integer::from(a * 2));
        let p = Integer::from(first * &s) * 2u32 - Integer::from(middle + b) * &r;
        let q = Integer::from(middle - b) * &s - Integer::from(last * &r) * 2u32;
        Equivalent { matrix: Matrix::new(p.div_exact(&twice), q.div_exact(&twice), r, s), form }
    }
}

/// Whether |a| ≤ |c|, and b has the sign of a or is 0 if they are equal.
fn is_in_order(a: &Integer, b: &Integer, c: &Integer) -> bool {
    a.cmp_abs(c).is_lt() || a == c && b.cmp0() != a.cmp0().reverse()
}

impl Form {
    /// (b + √Δ)/2|c|, which is reduced just when the form is.
    pub(crate) fn quotient(&self, discriminant: &Integer) -> Quotient<Integer> {
        let [a, b, c] = &self.0;
        let sign = if *c < 0 { -1 } else { 1 };
        Quotient {
            p: b.clone(),
            q: Integer::from(c * (2 * sign)),
            previous_q: Integer::from(a * (-2 * sign)),
            root: discriminant.sqrt_ref().into(),
        }
    }

    /// Whether it is reduced.
    ///
    /// A positive definite form is when |b| ≤ a ≤ c, with b ≥ 0 at either equality, and a negative
    /// one when minus it is. An indefinite form is when |√Δ − 2|a|| < b < √Δ, and Δ is no square.
    pub fn is_reduced(&self) -> bool {
        self.is_reduced_in(&self.discriminant())
    }

    fn is_reduced_in(&self, discriminant: &Integer) -> bool {
        let [a, b, c] = &self.0;
        if *discriminant < 0 {
            return (b.cmp_abs(a).is_lt() || b == a) && is_in_order(a, b, c);
        }
        !discriminant.is_perfect_square() && self.quotient(discriminant).is_reduced()
    }

    /// A reduced form of its class, and the matrix that takes it there.
    ///
    /// A definite class has one reduced form, and an indefinite one a cycle of them. A reduced form
    /// stays as it is. Costs O(n²) for coefficients of n words.
    pub fn reduce(&self, limits: &Limits) -> Result<Equivalent, Error> {
        let Equivalent { form, mut matrix } =
            self.walk_to_reduced(&self.discriminant(), limits)?.finish(self);
        // Minus the matrix does the same, so it starts with a positive entry.
        if (&matrix.a, &matrix.b) < (&Integer::ZERO, &Integer::ZERO) {
            let [p, q, r, s] = matrix.entries().map(|entry| -entry.clone());
            matrix = Matrix::new(p, q, r, s);
        }
        Ok(Equivalent { form, matrix })
    }

    /// The same form, without its matrix.
    pub(crate) fn reduced(&self, discriminant: &Integer, limits: &Limits) -> Result<Self, Error> {
        Ok(self.walk_to_reduced(discriminant, limits)?.form)
    }

    fn walk_to_reduced(&self, discriminant: &Integer, limits: &Limits) -> Result<Walk, Error> {
        if self.is_reduced_in(discriminant) {
            return Ok(Walk::new(self));
        }
        if discriminant.is_perfect_square() {
            return Err(Error::SquareDiscriminant);
        }
        admit_reduction(self, limits)?;
        Walk::reduce(&self.0[0], &self.0[1], discriminant, limits)
    }

    /// The form after this reduced indefinite one in its cycle: (c, b′, ·) with b′ ≡ −b (mod 2c).
    pub fn step(&self) -> Result<Equivalent, Error> {
        let discriminant = self.discriminant();
        if discriminant < 0 || !self.is_reduced_in(&discriminant) {
            return Err(Error::NotOnCycle);
        }
        let mut walk = Walk::new(self);
        walk.step(&mut self.quotient(&discriminant));
        Ok(walk.finish(self))
    }
}
