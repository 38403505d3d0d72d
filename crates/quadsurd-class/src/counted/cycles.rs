//! The classes of a small positive discriminant, each of which is a cycle of reduced ideals.
//!
//! Two neighbours on a cycle have 4aa′ < Δ, so one of them is *short*: it has 2a < √Δ. The short
//! ideals are listed, and each learns its class from a walk. A step multiplies an ideal by a number
//! of negative norm, so if the cycles have even lengths, their even and odd places are two narrow classes.

use quadsurd_form::Form;
use quadsurd_form::internal::{Quotient, Word};
use quadsurd_ring::{Integer, Limits};

use super::roots::{is_primitive, root_counts, roots};
use super::{field_discriminant, structure};
use crate::abelian::{Cyclic, Group, logarithm_by_listing};
use crate::{Error, Sense};

const PRINCIPAL: u32 = 0;
const UNKNOWN: u32 = u32::MAX;

/// The reduced ideal [a, (b + √Δ)/2] in a list for its a.
struct Short {
    b: u32,
    class: u32,
}

/// The group, whose elements are the numbers of the classes.
pub(super) struct Cycles<'a> {
    discriminant: u32,
    root: u32,
    shorts: Vec<Short>,
    /// Where those of each a start.
    starts: Vec<usize>,
    /// The ideal of each class at which its walk began.
    firsts: Vec<Quotient<u64>>,
    limits: &'a Limits,
}

impl<'a> Cycles<'a> {
    pub(super) fn new(discriminant: i32, sense: Sense, limits: &'a Limits) -> Result<Self, Error> {
        let root = discriminant.isqrt() as u32;
        let mut cycles = Self {
            discriminant: discriminant as u32,
            root,
            shorts: Vec::with_capacity(root as usize),
            starts: Vec::with_capacity(root as usize / 2 + 2),
            firsts: Vec::new(),
            limits,
        };
        cycles.list_shorts();
        let mut is_split = false;
        for a in 1..=root / 2 {
            for place in cycles.starts[a as usize]..cycles.starts[a as usize + 1] {
                if cycles.shorts[place].class != UNKNOWN {
                    continue;
                }
                let first = cycles.quotient(a, cycles.shorts[place].b);
                if a == 1 && sense == Sense::Narrow {
                    is_split = length(first).is_multiple_of(2);
                }
                cycles.walk(first, is_split)?;
            }
        }
        Ok(cycles)
    }

    /// The b of the reduced ideal [`a`, (`b` + √Δ)/2], which is short or the conjugate of a reduced one.
    fn reduced_b(&self, a: u32, b: i32) -> u32 {
        self.root - (self.root as i32 - b) as u32 % (2 * a)
    }

    fn list_shorts(&mut self) {
        let discriminant = self.discriminant as i32;
        let is_field = field_discriminant(discriminant) == discriminant;
        let counts = is_field.then(|| root_counts(discriminant, self.root / 2));
        self.starts.extend([0, 0]);
        for a in 1..=self.root / 2 {
            let mut left = counts.as_ref().map_or(u32::MAX, |counts| counts[a as usize].into());
            let mut roots = roots(discriminant, a, 0);
            while left > 0
                && let Some(b) = roots.next()
            {
                if !is_field && !is_primitive(a, b, (self.discriminant - b * b) / (4 * a)) {
                    continue;
                }
                let signs: &[i32] = if b == 0 || b == a { &[1] } else { &[1, -1] };
                for sign in signs {
                    self.shorts
                        .push(Short { b: self.reduced_b(a, sign * b as i32), class: UNKNOWN });
                    left -= 1;
                }
            }
            self.starts.push(self.shorts.len());
        }
    }

    fn quotient(&self, a: u32, b: u32) -> Quotient<u64> {
        let previous_q = (self.discriminant - b * b) / (2 * a);
        Quotient { p: b, q: 2 * a, previous_q, root: self.root }.map(|&part| part.into())
    }

    fn is_short(&self, ideal: &Quotient<u64>) -> bool {
        ideal.q <= u64::from(self.root)
    }

    /// Where a short `ideal` is in the list.
    fn place(&self, ideal: &Quotient<u64>) -> Result<usize, Error> {
        let a = ideal.q as usize / 2;
        let mut places = self.starts[a]..self.starts[a + 1];
        places.find(|&place| u64::from(self.shorts[place].b) == ideal.p).ok_or(Error::CHECK_FAILED)
    }

    /// Gives the cycle of `first` the next number, or the next two if it `is_split`.
    fn walk(&mut self, first: Quotient<u64>, is_split: bool) -> Result<(), Error> {
        let (mut ideal, mut class) = (first, self.count());
        self.firsts.push(first);
        if is_split {
            self.firsts.push(next(first));
        }
        loop {
            if self.is_short(&ideal) {
                let place = self.place(&ideal)?;
                self.shorts[place].class = class;
            }
            ideal = next(ideal);
            class ^= u32::from(is_split);
            if ideal == first {
                return Ok(());
            }
        }
    }

    pub(super) fn count(&self) -> u32 {
        self.firsts.len() as u32
    }

    fn is_split(&self) -> bool {
        self.firsts.get(1) == Some(&next(self.firsts[0]))
    }

    /// The class of the reduced ideal [`a`, (`b` + √Δ)/2].
    fn class(&self, a: u32, b: u32) -> Result<u32, Error> {
        let ideal = self.quotient(a, b);
        if self.is_short(&ideal) {
            return Ok(self.shorts[self.place(&ideal)?].class);
        }
        Ok(self.shorts[self.place(&next(ideal))?].class ^ u32::from(self.is_split()))
    }

    fn inverse(&self, class: u32) -> Result<u32, Error> {
        let Quotient { p, q, .. } = self.firsts[class as usize];
        let a = q as u32 / 2;
        self.class(a, self.reduced_b(a, -(p as i32)))
    }

    pub(super) fn form(&self, class: u32) -> Result<Form, Error> {
        let Quotient { p, q, previous_q, .. } = self.firsts[class as usize];
        Ok(Form::new(q / 2, p, -(previous_q as i64 / 2))?)
    }

    pub(super) fn factors(mut self) -> Result<Vec<Cyclic<Form>>, Error> {
        let count = self.count();
        let factors = structure(&mut self, count, &mut (1..count).map(Ok))?;
        let with_form =
            |Cyclic { generator, order }| Ok(Cyclic { generator: self.form(generator)?, order });
        factors.into_iter().map(with_form).collect()
    }
}

fn next(mut ideal: Quotient<u64>) -> Quotient<u64> {
    u64::step(&mut ideal);
    ideal
}

fn length(first: Quotient<u64>) -> u32 {
    let (mut ideal, mut length) = (next(first), 1);
    while ideal != first {
        ideal = next(ideal);
        length += 1;
    }
    length
}

impl Group for Cycles<'_> {
    type Element = u32;

    fn times(&self, &x: &u32, &y: &u32) -> Result<u32, Error> {
        if x == PRINCIPAL || y == PRINCIPAL {
            return Ok(x.max(y));
        }
        if x == self.inverse(y)? {
            return Ok(PRINCIPAL);
        }
        let product = self.form(x)?.compose(&self.form(y)?, self.limits)?;
        let [a, b, _] = product.coefficients();
        self.class(a.to_u32_wrapping(), b.to_u32_wrapping())
    }

    fn power(&self, x: &u32, exponent: &Integer) -> Result<u32, Error> {
        let mut power = PRINCIPAL;
        for bit in (0..exponent.significant_bits()).rev() {
            power = self.times(&power, &power)?;
            if exponent.get_bit(bit) {
                power = self.times(&power, x)?;
            }
        }
        Ok(power)
    }

    fn is_identity(&mut self, x: &u32) -> Result<bool, Error> {
        Ok(*x == PRINCIPAL)
    }

    fn logarithm(
        &mut self,
        x: &u32,
        basis: &[u32],
        p: &Integer,
    ) -> Result<Option<Vec<Integer>>, Error> {
        logarithm_by_listing(self, PRINCIPAL, x, basis, p)
    }
}
