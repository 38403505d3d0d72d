//! The last four passes, over one leaf.
//!
//! The third has quarters of four values, and the fourth works within a four. So the vectors are
//! regrouped and transposed for them, and stay so: a pointwise product does not mind the order.

use crate::butterfly::{Transform, Twiddles};
use crate::lanes::{Lanes, MOST_LANES};
use crate::primes::{Factors, LEAF_LENGTH};

/// For each power of the twiddle, its value at each node of each pass.
#[repr(C, align(64))]
pub(crate) struct LeafTwiddles {
    fourth: [[f64; 64]; 3],
    third: [[f64; 16]; 3],
    second: [[f64; MOST_LANES]; 3],
    first: [[f64; 1]; 3],
}

#[inline(always)]
fn splat<S: Lanes, const N: usize>([a, b, c]: &[[f64; N]; 3], node: usize) -> Twiddles<S> {
    [S::splat(a[node]), S::splat(b[node]), S::splat(c[node])]
}

/// It counts by index, because a `zip` is not always inlined here, and its loop is then not unrolled.
#[inline(always)]
fn scale<S: Lanes>(transform: Transform<S>, to: &mut [f64], table: &[f64], common: f64) {
    for vector in 0..to.len() / S::LANES {
        let start = vector * S::LANES;
        let product = transform.field.mul(S::splat(common), S::load(&table[start..]));
        S::store(product, &mut to[start..]);
    }
}

impl LeafTwiddles {
    pub(crate) fn new() -> Self {
        Self {
            fourth: [[0.0; _]; 3],
            third: [[0.0; _]; 3],
            second: [[0.0; _]; 3],
            first: [[0.0]; 3],
        }
    }

    /// `common` has the factor that all nodes of a pass share.
    #[inline(always)]
    pub(crate) fn fill<S: Lanes, const FORWARD: bool>(
        &mut self,
        transform: Transform<S>,
        common: &Factors,
    ) {
        for (e, table) in transform.roots::<FORWARD>().low.iter().enumerate() {
            self.first[e] = [common[e][0]];
            scale(transform, &mut self.second[e][..S::LANES], table, common[e][1]);
            scale(transform, &mut self.third[e], table, common[e][2]);
            scale(transform, &mut self.fourth[e], table, common[e][3]);
        }
    }

    /// For the `n`-th four vectors.
    #[inline(always)]
    fn third<S: Lanes>(&self, simd: S, n: usize) -> Twiddles<S> {
        let ([a, b, c], node) = (&self.third, n * S::LANES / 4);
        [simd.spread(&a[node..]), simd.spread(&b[node..]), simd.spread(&c[node..])]
    }

    #[inline(always)]
    fn fourth<S: Lanes>(&self, n: usize) -> Twiddles<S> {
        let ([a, b, c], node) = (&self.fourth, n * S::LANES);
        [S::load(&a[node..]), S::load(&b[node..]), S::load(&c[node..])]
    }

    #[inline(always)]
    pub(crate) fn forward<S: Lanes>(&self, transform: Transform<S>, leaf: &mut [S::Vector]) {
        let (simd, leaf) = (transform.field.simd, &mut leaf[..LEAF_LENGTH / S::LANES]);
        transform.sweep::<true>(leaf, splat::<S, _>(&self.first, 0));
        for (n, block) in leaf.chunks_exact_mut(LEAF_LENGTH / S::LANES / 4).enumerate() {
            transform.sweep::<true>(block, splat::<S, _>(&self.second, n));
        }
        let (i, blocks) = (transform.quarter_turn::<true>(), leaf.as_chunks_mut().0);
        for (n, block) in blocks.iter_mut().enumerate() {
            let split =
                transform.butterfly::<true>(simd.by_quarters(*block), self.third(simd, n), i);
            *block = simd.transpose(split);
        }
        for (n, block) in blocks.iter_mut().enumerate() {
            *block = transform.butterfly::<true>(*block, self.fourth::<S>(n), i);
        }
    }

    #[inline(always)]
    pub(crate) fn inverse<S: Lanes>(
        &self,
        transform: Transform<S>,
        source: &[S::Vector],
        leaf: &mut [S::Vector],
    ) {
        let (simd, leaf) = (transform.field.simd, &mut leaf[..LEAF_LENGTH / S::LANES]);
        let (i, blocks) = (transform.quarter_turn::<false>(), leaf.as_chunks_mut().0);
        for (n, (block, source)) in blocks.iter_mut().zip(source.as_chunks().0).enumerate() {
            *block = simd.transpose(transform.butterfly::<false>(*source, self.fourth::<S>(n), i));
        }
        for (n, block) in blocks.iter_mut().enumerate() {
            *block = simd.by_runs(transform.butterfly::<false>(*block, self.third(simd, n), i));
        }
        for (n, block) in leaf.chunks_exact_mut(LEAF_LENGTH / S::LANES / 4).enumerate() {
            transform.sweep::<false>(block, splat::<S, _>(&self.second, n));
        }
        transform.sweep::<false>(leaf, splat::<S, _>(&self.first, 0));
    }
}
