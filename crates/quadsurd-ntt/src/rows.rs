//! The lower levels of the transform, the pointwise products and the way back up, one row at a
//! time. The recursion is depth first, so each leaf goes through all three while it is in cache.

use crate::Term;
use crate::butterfly::{Transform, Twiddles, radix};
use crate::lanes::{LANES, Lanes, Vector, pack, splat, unpack};
use crate::primes::{Factors, LEAF_LENGTH};

const LEAF: usize = LEAF_LENGTH / LANES;

/// Computes sums of products modulo one prime, in place: a row holds operand k in slot k at first,
/// and sum k at the end.
pub(crate) struct Convolver<'a, S> {
    transform: Transform<S>,
    operands: usize,
    sums: &'a [&'a [Term]],
    /// One leaf of each sum.
    products: &'a mut [[Vector; LEAF]],
    /// For the next leaf, the twiddle factor common to each pass.
    forward: Twiddles,
    inverse: Twiddles,
    twiddles: LeafTwiddles,
}

/// Vectors of scratch space that [`Convolver::new`] needs for each sum.
pub(crate) const SCRATCH_PER_SUM: usize = LEAF;

impl<'a, S: Lanes> Convolver<'a, S> {
    pub(crate) fn new(
        transform: Transform<S>,
        operands: usize,
        sums: &'a [&'a [Term]],
        scratch: &'a mut [Vector],
    ) -> Self {
        let one = [splat(1.0); 3];
        let products = scratch.as_chunks_mut().0;
        let twiddles = LeafTwiddles { first: one, second: one, third: [one; 4], fourth: [one; 16] };
        Self { transform, operands, sums, products, forward: one, inverse: one, twiddles }
    }

    /// Does consecutive rows of `length` vectors, the first of which is row number `first`.
    pub(crate) fn rows(mut self, slots: &mut [&mut [Vector]], first: usize, length: usize) {
        let (transform, leaf) = (self.transform, first * length / LEAF);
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
        for row in 0..slots[0].len() / length {
            self.block(slots, row * length, length, first + row);
        }
    }

    fn block(&mut self, slots: &mut [&mut [Vector]], start: usize, length: usize, node: usize) {
        if length == LEAF {
            return self.transform.field.simd.enable(
                #[inline(always)]
                move || self.leaf(slots, start, node),
            );
        }
        for slot in &mut slots[..self.operands] {
            self.transform.pass::<true>(&mut slot[start..start + length], node, LEAF);
        }
        let radix = radix(length, LEAF);
        let part = length / radix;
        for child in 0..radix {
            self.block(slots, start + child * part, part, radix * node + child);
        }
        for slot in &mut slots[..self.sums.len()] {
            self.transform.pass::<false>(&mut slot[start..start + length], node, LEAF);
        }
    }

    #[inline(always)]
    fn advance(&mut self, forward: &Factors, inverse: &Factors) {
        let f = self.transform.field;
        for e in 0..3 {
            self.forward[e] = f.reduce(f.mul(self.forward[e], pack(forward[e])));
            self.inverse[e] = f.reduce(f.mul(self.inverse[e], pack(inverse[e])));
        }
    }

    #[inline(always)]
    fn leaf(&mut self, slots: &mut [&mut [Vector]], start: usize, node: usize) {
        let transform = self.transform;
        let f = transform.field;
        let range = start..start + LEAF;

        self.twiddles.fill::<S, true>(transform, &self.forward);
        for slot in &mut slots[..self.operands] {
            let leaf = &mut slot[range.clone()].as_chunks_mut().0[0];
            self.twiddles.forward(transform, leaf);
        }

        for (terms, sum) in self.sums.iter().zip(&mut *self.products) {
            if terms.first().is_none_or(|term| term.negative) {
                sum.fill(splat(0.0));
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
        for (slot, sum) in slots.iter_mut().zip(&*self.products) {
            let leaf = &mut slot[range.clone()].as_chunks_mut().0[0];
            self.twiddles.inverse(transform, sum, leaf);
        }

        let step = node.trailing_ones() as usize;
        if let Some(forward) = transform.prime.forward.leaf_step.get(step) {
            self.advance(forward, &transform.prime.inverse.leaf_step[step]);
        }
    }
}

/// The twiddles of the four passes over one leaf. A lane belongs to one node.
struct LeafTwiddles {
    first: Twiddles,
    second: Twiddles,
    third: [Twiddles; 4],
    fourth: [Twiddles; 16],
}

#[inline(always)]
fn lane([a, b, c]: &Twiddles, k: usize) -> Twiddles {
    [splat(unpack(*a)[k]), splat(unpack(*b)[k]), splat(unpack(*c)[k])]
}

impl LeafTwiddles {
    #[inline(always)]
    fn fill<S: Lanes, const FORWARD: bool>(&mut self, transform: Transform<S>, common: &Twiddles) {
        let f = transform.field;
        self.first = lane(common, 0);
        for (e, table) in transform.roots::<FORWARD>().low.iter().enumerate() {
            let (table, common) = (table.as_chunks().0, unpack(common[e]));
            self.second[e] = f.mul(splat(common[1]), pack(table[0]));
            for (twiddles, &w) in self.third.iter_mut().zip(table) {
                twiddles[e] = f.mul(splat(common[2]), pack(w));
            }
            for (twiddles, &w) in self.fourth.iter_mut().zip(table) {
                twiddles[e] = f.mul(splat(common[3]), pack(w));
            }
        }
    }

    /// The last pass works within vectors, so it transposes four of them. They stay transposed,
    /// since the order of the outputs does not matter to a pointwise product.
    #[inline(always)]
    fn forward<S: Lanes>(&self, transform: Transform<S>, leaf: &mut [Vector; LEAF]) {
        transform.sweep::<true>(leaf, self.first);
        for (n, block) in leaf.as_chunks_mut::<16>().0.iter_mut().enumerate() {
            transform.sweep::<true>(block, lane(&self.second, n));
        }
        let i = transform.quarter_turn::<true>();
        for (n, block) in leaf.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let split = transform.butterfly::<true>(*block, lane(&self.third[n / 4], n % 4), i);
            *block = transform.field.simd.transpose(split);
        }
        for (block, twiddles) in leaf.as_chunks_mut::<4>().0.iter_mut().zip(&self.fourth) {
            *block = transform.butterfly::<true>(*block, *twiddles, i);
        }
    }

    #[inline(always)]
    fn inverse<S: Lanes>(
        &self,
        transform: Transform<S>,
        source: &[Vector; LEAF],
        leaf: &mut [Vector; LEAF],
    ) {
        let i = transform.quarter_turn::<false>();
        let blocks = leaf.as_chunks_mut::<4>().0.iter_mut().zip(source.as_chunks::<4>().0);
        for ((block, source), twiddles) in blocks.zip(&self.fourth) {
            let joined = transform.butterfly::<false>(*source, *twiddles, i);
            *block = transform.field.simd.transpose(joined);
        }
        for (n, block) in leaf.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            *block = transform.butterfly::<false>(*block, lane(&self.third[n / 4], n % 4), i);
        }
        for (n, block) in leaf.as_chunks_mut::<16>().0.iter_mut().enumerate() {
            transform.sweep::<false>(block, lane(&self.second, n));
        }
        transform.sweep::<false>(leaf, self.first);
    }
}
