//! The lower levels of the transform, the pointwise products and the way back up, one row at a
//! time. The recursion is depth first, so each leaf goes through all three while it is in cache.

use crate::Term;
use crate::butterfly::{Transform, radix};
use crate::lanes::{Lanes, MOST_LANES};
use crate::leaf::LeafTwiddles;
use crate::primes::{Factors, LEAF_LENGTH};

/// Computes sums of products modulo one prime, in place: a row holds operand k in slot k at first,
/// and sum k at the end.
pub(crate) struct Convolver<'a, S: Lanes> {
    transform: Transform<S>,
    operands: usize,
    sums: &'a [&'a [Term]],
    /// One leaf of each sum.
    products: &'a mut [S::Vector],
    /// For the next leaf, the twiddle factor common to each pass.
    forward: Factors,
    inverse: Factors,
    twiddles: LeafTwiddles,
}

impl<'a, S: Lanes> Convolver<'a, S> {
    /// The vectors in a leaf. `scratch` holds one for each sum.
    pub(crate) const LEAF: usize = LEAF_LENGTH / S::LANES;

    pub(crate) fn new(
        transform: Transform<S>,
        operands: usize,
        sums: &'a [&'a [Term]],
        scratch: &'a mut [S::Vector],
    ) -> Self {
        let (one, twiddles) = ([[1.0; MOST_LANES]; 3], LeafTwiddles::new());
        Self { transform, operands, sums, products: scratch, forward: one, inverse: one, twiddles }
    }

    /// Does rows of `length` vectors that start `stride` apart, from row number `first` on.
    pub(crate) fn rows(
        mut self,
        slots: &mut [&mut [S::Vector]],
        first: usize,
        length: usize,
        stride: usize,
    ) {
        let (transform, leaf) = (self.transform, first * length / Self::LEAF);
        transform.field.simd.enable(
            #[inline(always)]
            || {
                for (b, forward) in transform.prime.forward.leaf_bit.iter().enumerate() {
                    if leaf >> b & 1 == 1 {
                        self.advance(forward, &transform.prime.inverse.leaf_bit[b]);
                    }
                }
            },
        );
        for row in 0..slots[0].len() / stride {
            self.block(slots, row * stride, length, first + row);
        }
    }

    fn block(&mut self, slots: &mut [&mut [S::Vector]], start: usize, length: usize, node: usize) {
        if length == Self::LEAF {
            return self.transform.field.simd.enable(
                #[inline(always)]
                move || self.leaf(slots, start, node),
            );
        }
        for slot in &mut slots[..self.operands] {
            self.transform.pass::<true>(&mut slot[start..start + length], node, Self::LEAF);
        }
        let radix = radix(length, Self::LEAF);
        let part = length / radix;
        for child in 0..radix {
            self.block(slots, start + child * part, part, radix * node + child);
        }
        for slot in &mut slots[..self.sums.len()] {
            self.transform.pass::<false>(&mut slot[start..start + length], node, Self::LEAF);
        }
    }

    #[inline(always)]
    fn advance(&mut self, forward: &Factors, inverse: &Factors) {
        let f = self.transform.field;
        for e in 0..3 {
            let (old, new) = ([&self.forward[e], &self.inverse[e]], [&forward[e], &inverse[e]]);
            let forward = f.reduce(f.mul(S::load(old[0]), S::load(new[0])));
            let inverse = f.reduce(f.mul(S::load(old[1]), S::load(new[1])));
            S::store(forward, &mut self.forward[e]);
            S::store(inverse, &mut self.inverse[e]);
        }
    }

    #[inline(always)]
    fn leaf(&mut self, slots: &mut [&mut [S::Vector]], start: usize, node: usize) {
        let transform = self.transform;
        let f = transform.field;
        let range = start..start + Self::LEAF;

        self.twiddles.fill::<S, true>(transform, &self.forward);
        for slot in &mut slots[..self.operands] {
            self.twiddles.forward(transform, &mut slot[range.clone()]);
        }

        for (terms, sum) in self.sums.iter().zip(self.products.chunks_exact_mut(Self::LEAF)) {
            if terms.first().is_none_or(|term| term.negative) {
                sum.fill(S::splat(0.0));
            }
            for (n, term) in terms.iter().enumerate() {
                let factors = slots[term.left][range.clone()].iter();
                let pairs = sum.iter_mut().zip(factors.zip(&slots[term.right][range.clone()]));
                if term.negative {
                    for (sum, (&a, &b)) in pairs {
                        *sum = f.reduce(f.sub(*sum, f.mul(f.reduce(a), b)));
                    }
                } else if n > 0 {
                    for (sum, (&a, &b)) in pairs {
                        *sum = f.reduce(f.add(*sum, f.mul(f.reduce(a), b)));
                    }
                } else {
                    for (sum, (&a, &b)) in pairs {
                        *sum = f.mul(f.reduce(a), b);
                    }
                }
            }
        }

        self.twiddles.fill::<S, false>(transform, &self.inverse);
        for (slot, sum) in slots.iter_mut().zip(self.products.chunks_exact(Self::LEAF)) {
            self.twiddles.inverse(transform, sum, &mut slot[range.clone()]);
        }

        let step = node.trailing_ones() as usize;
        if let Some(forward) = transform.prime.forward.leaf_step.get(step) {
            self.advance(forward, &transform.prime.inverse.leaf_step[step]);
        }
    }
}
