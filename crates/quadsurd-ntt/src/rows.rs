//! The lower levels of the transform, the pointwise products and the way back up, one row at a
//! time. The recursion is depth first, so each leaf goes through all three while it is in cache.

use std::array::from_fn;

use crate::Term;
use crate::butterfly::{Transform, Twiddles, radix};
use crate::lanes::{LANES, Lanes, Vector};
use crate::primes::LEAF_LENGTH;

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
        let one = [[1.0; LANES]; 3];
        let products = scratch.as_chunks_mut().0;
        Self { transform, operands, sums, products, forward: one, inverse: one }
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
    fn advance(&mut self, forward: &Twiddles, inverse: &Twiddles) {
        let f = self.transform.field;
        for e in 0..3 {
            self.forward[e] = f.reduce(f.mul(self.forward[e], forward[e]));
            self.inverse[e] = f.reduce(f.mul(self.inverse[e], inverse[e]));
        }
    }

    #[inline(always)]
    fn leaf(&mut self, slots: &mut [&mut [Vector]], start: usize, node: usize) {
        let transform = self.transform;
        let f = transform.field;
        let range = start..start + LEAF;

        let twiddles = LeafTwiddles::new::<S, true>(transform, &self.forward);
        for slot in &mut slots[..self.operands] {
            let leaf = &mut slot[range.clone()].as_chunks_mut().0[0];
            twiddles.forward(transform, leaf);
        }

        for (terms, sum) in self.sums.iter().zip(&mut *self.products) {
            if terms.first().is_none_or(|term| term.negative) {
                sum.fill(Vector::default());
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

        let twiddles = LeafTwiddles::new::<S, false>(transform, &self.inverse);
        for (slot, sum) in slots.iter_mut().zip(&*self.products) {
            let leaf = &mut slot[range.clone()].as_chunks_mut().0[0];
            twiddles.inverse(transform, sum, leaf);
        }

        let step = node.trailing_ones() as usize;
        if let Some(forward) = transform.prime.forward.leaf_step.get(step) {
            self.advance(forward, &transform.prime.inverse.leaf_step[step]);
        }
    }
}

/// The twiddles of the four passes over one leaf. A lane belongs to one node.
#[repr(align(32))]
struct LeafTwiddles {
    first: Twiddles,
    second: Twiddles,
    third: [Twiddles; 4],
    fourth: [Twiddles; 16],
}

#[inline(always)]
fn lane([a, b, c]: &Twiddles, k: usize) -> Twiddles {
    [[a[k]; LANES], [b[k]; LANES], [c[k]; LANES]]
}

impl LeafTwiddles {
    #[inline(always)]
    fn new<S: Lanes, const FORWARD: bool>(transform: Transform<S>, common: &Twiddles) -> Self {
        let (f, [w1, w2, w3]) = (transform.field, &transform.roots::<FORWARD>().low);
        let (w1, w2, w3) = (w1.as_chunks().0, w2.as_chunks().0, w3.as_chunks().0);
        let (second, third, fourth) = (lane(common, 1), lane(common, 2), lane(common, 3));
        macro_rules! scaled {
            ($common:ident, $n:expr) => {
                [f.mul($common[0], w1[$n]), f.mul($common[1], w2[$n]), f.mul($common[2], w3[$n])]
            };
        }
        Self {
            first: lane(common, 0),
            second: scaled!(second, 0),
            third: from_fn(
                #[inline(always)]
                |n| scaled!(third, n),
            ),
            fourth: from_fn(
                #[inline(always)]
                |n| scaled!(fourth, n),
            ),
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
        let i = [transform.prime.forward.quarter_turn; LANES];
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
        let i = [transform.prime.inverse.quarter_turn; LANES];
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
