//! The top levels of the transform, on a tile: a few columns of every row.
//!
//! The tile has a power of two of rows, but only those that the product needs are computed. That is
//! van der Hoeven's truncated transform, and it is why time grows smoothly with length.
//! All lengths here count rows.

use crate::butterfly::{Pieces, Transform, radix};
use crate::lanes::Lanes;

impl<S: Lanes> Transform<S> {
    /// Transforms `block` as far as its first `wanted` outputs need.
    /// Only its first `filled` inputs are read; the others count as zero.
    pub(crate) fn forward_columns(
        self,
        block: &mut Pieces<S>,
        node: usize,
        filled: usize,
        wanted: usize,
    ) {
        let half = block.len() / 2;
        if block.len() > 1 && filled <= half {
            // Both children equal the parent.
            let (low, high) = block.split_at_mut(half);
            if wanted > half {
                self.copy(&mut low[..filled], &mut high[..filled]);
                self.forward_columns(high, 2 * node + 1, filled, wanted - half);
            }
            return self.forward_columns(low, 2 * node, filled, wanted.min(half));
        }
        if wanted == block.len() && (block.len() == 1 || radix(block.len(), 1) == 4) {
            block[filled..].iter_mut().for_each(|row| row.fill(S::splat(0.0)));
            return self.all_columns::<true>(block, node);
        }
        let (f, (low, high)) = (self.field, block.split_at_mut(half));
        let paired = filled - half;
        if wanted > half {
            self.radix2::<true>(low, &mut high[..paired], node);
            self.copy(&mut low[paired..], &mut high[paired..]);
            self.forward_columns(high, 2 * node + 1, half, wanted - half);
        } else {
            self.pairs::<true>(
                low,
                &mut high[..paired],
                node,
                #[inline(always)]
                move |a, b, w| (f.add(f.reduce(a), f.mul(b, w)), None),
            );
        }
        self.forward_columns(low, 2 * node, half, wanted.min(half));
    }

    fn copy<'a>(self, from: &mut Pieces<'a, S>, to: &mut Pieces<'a, S>) {
        for (from, to) in from.iter().zip(to) {
            to.copy_from_slice(from);
        }
    }

    /// As [`pass`](Self::pass), towards single rows.
    fn column_pass<const FORWARD: bool>(self, block: &mut Pieces<S>, node: usize) {
        if radix(block.len(), 1) == 4 {
            return self.radix4::<FORWARD>(block, node);
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.radix2::<FORWARD>(low, high, node);
    }

    fn all_columns<const FORWARD: bool>(self, block: &mut Pieces<S>, node: usize) {
        if block.len() == 1 {
            return;
        }
        if FORWARD {
            self.column_pass::<true>(block, node);
        }
        let radix = radix(block.len(), 1);
        for (child, part) in block.chunks_exact_mut(block.len() / radix).enumerate() {
            self.all_columns::<FORWARD>(part, radix * node + child);
        }
        if !FORWARD {
            self.column_pass::<false>(block, node);
        }
    }

    /// Turns the first `known` entries of a tile from outputs into coefficients, times its number
    /// of rows. They are more than half of it, and the coefficients after them are zero.
    pub(crate) fn inverse_tile(self, tile: &mut Pieces<S>, known: usize) {
        if known == tile.len() {
            return self.all_columns::<false>(tile, 0);
        }
        // The first step of `inverse_columns`, with b = 0 and w = 1. Its results, below 1.44·p,
        // are left for the caller to reduce.
        let (f, (low, high)) = (self.field, tile.split_at_mut(tile.len() / 2));
        let rest = known - low.len();
        self.all_columns::<false>(low, 0);
        self.pairs::<true>(
            &mut low[rest..],
            &mut high[rest..],
            0,
            #[inline(always)]
            move |u, _, _| (f.add(u, u), Some(u)),
        );
        self.inverse_columns(high, 1, rest);
        self.pairs::<true>(
            &mut low[..rest],
            &mut high[..rest],
            0,
            #[inline(always)]
            move |u, v, _| (f.add(u, v), Some(f.sub(u, v))),
        );
    }

    /// Turns the first `known` entries of `block` from outputs into coefficients, given the
    /// coefficients that follow them. Coefficients are scaled by the block's number of rows.
    fn inverse_columns(self, block: &mut Pieces<S>, node: usize, known: usize) {
        if known == 0 {
            return;
        }
        if known == block.len() {
            return self.all_columns::<false>(block, node);
        }
        let (f, half) = (self.field, block.len() / 2);
        let (low, high) = block.split_at_mut(half);
        // With a and b the halves of the parent, its children are u = a + w·b and v = a − w·b.
        if let Some(rest) = known.checked_sub(half) {
            self.all_columns::<false>(low, 2 * node);
            self.pairs::<true>(
                &mut low[rest..],
                &mut high[rest..],
                node,
                #[inline(always)]
                move |u, b, w| {
                    let v = f.reduce(f.sub(u, f.mul(b, w)));
                    (f.reduce(f.add(u, v)), Some(v))
                },
            );
            self.inverse_columns(high, 2 * node + 1, rest);
            self.radix2::<false>(&mut low[..rest], &mut high[..rest], node);
        } else {
            self.pairs::<true>(
                &mut low[known..],
                &mut high[known..],
                node,
                #[inline(always)]
                move |a, b, w| (f.mul(f.add(a, f.mul(b, w)), f.one_half()), None),
            );
            self.inverse_columns(low, 2 * node, known);
            self.pairs::<true>(
                &mut low[..known],
                &mut high[..known],
                node,
                #[inline(always)]
                move |u, b, w| (f.reduce(f.sub(f.add(u, u), f.mul(b, w))), None),
            );
        }
    }
}
