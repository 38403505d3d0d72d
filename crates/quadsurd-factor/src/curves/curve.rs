//! Eight Montgomery curves by² = x³ + ax² + x, and multiples of a point on each, by x = X/Z alone.

use std::mem::swap;

use quadsurd_modular::internal::{Batch, LANES, Modulus};
use quadsurd_ring::Integer;
use quadsurd_ring::internal::bits;

use crate::Error;

/// The bits of a multiplier between two looks for a cancellation.
const POLLED_BITS: usize = 64;

#[derive(Clone)]
pub(super) struct Point {
    pub(super) x: Batch,
    pub(super) z: Batch,
}

pub(super) struct Curves<'a> {
    pub(super) modulus: Modulus<'a>,
    /// (a + 2)/4
    a24: Batch,
    scratch: [Batch; 4],
}

impl<'a> Curves<'a> {
    /// Suyama's curves for eight values of σ from `first` on, and a point on each. Their orders are
    /// multiples of 12. The error is a denominator that shares a factor with n.
    pub(super) fn suyama(modulus: Modulus<'a>, first: u64) -> Result<(Self, Point), Integer> {
        let mut a24: [Integer; LANES] = Default::default();
        let (mut x, mut z) = (a24.clone(), a24.clone());
        for (lane, sigma) in (first..).take(LANES).enumerate() {
            let (u, v) = (Integer::from(sigma * sigma - 5), Integer::from(4 * sigma));
            let cube = |n: &Integer| Integer::from(n.square_ref()) * n;
            (x[lane], z[lane]) = (cube(&u), cube(&v));
            let denominator = x[lane].clone() * &v * 16u32;
            a24[lane] = denominator.invert(modulus.n())? * cube(&(v.clone() - &u)) * (u * 3u32 + v);
        }
        let point = Point { x: modulus.embed(x.each_ref()), z: modulus.embed(z.each_ref()) };
        let scratch = std::array::from_fn(|_| modulus.zero());
        Ok((Self { a24: modulus.embed(a24.each_ref()), scratch, modulus }, point))
    }

    pub(super) fn double(&mut self, p: &mut Point) {
        let (ring, [s, t, plus_squared, minus_squared]) = (&mut self.modulus, &mut self.scratch);
        ring.add(s, &p.x, &p.z);
        ring.subtract(t, &p.x, &p.z);
        ring.multiply(plus_squared, s, s);
        ring.multiply(minus_squared, t, t);
        ring.multiply(&mut p.x, plus_squared, minus_squared);
        // 4XZ
        ring.subtract(t, plus_squared, minus_squared);
        ring.multiply(plus_squared, t, &self.a24);
        ring.add(s, plus_squared, minus_squared);
        ring.multiply(&mut p.z, s, t);
    }

    /// Adds `q` to `p`, given their `difference`.
    pub(super) fn add(&mut self, p: &mut Point, q: &Point, difference: &Point) {
        let (ring, [s, t, u, v]) = (&mut self.modulus, &mut self.scratch);
        ring.subtract(s, &p.x, &p.z);
        ring.add(t, &q.x, &q.z);
        ring.multiply(u, s, t);
        ring.add(s, &p.x, &p.z);
        ring.subtract(t, &q.x, &q.z);
        ring.multiply(v, s, t);
        ring.add(s, u, v);
        ring.subtract(t, u, v);
        ring.multiply(u, s, s);
        ring.multiply(v, t, t);
        ring.multiply(&mut p.x, u, &difference.z);
        ring.multiply(&mut p.z, v, &difference.x);
    }

    /// `k`·`p` for a positive `k`, by Montgomery's ladder.
    pub(super) fn multiple(
        &mut self,
        p: &Point,
        k: &Integer,
        poll: &dyn Fn() -> Result<(), Error>,
    ) -> Result<Point, Error> {
        let (mut low, mut high) = (p.clone(), p.clone());
        self.double(&mut high);
        for bit in (0..bits(k) - 1).rev() {
            if bit % POLLED_BITS == 0 {
                poll()?;
            }
            let (mut doubled, mut added) = (&mut low, &mut high);
            if k.get_bit(bit as u32) {
                swap(&mut doubled, &mut added);
            }
            self.add(added, doubled, p);
            self.double(doubled);
        }
        Ok(low)
    }
}
