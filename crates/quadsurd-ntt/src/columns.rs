//! The top levels of the transform, on a tile: a few columns of every row, stored contiguously.
//!
//! The tile has a power of two of rows, but only those that the product needs are computed. That is
//! van der Hoeven's truncated transform, and it is why time grows smoothly with length.
//! All lengths here count vectors, and `width` is the length of one row of the tile.

use crate::butterfly::{Transform, radix};
use crate::lanes::Lanes;

impl<S: Lanes> Transform<S> {
    /// Transforms `block` as far as its first `wanted` outputs need.
    /// Only its first `filled` inputs are read; the others count as zero.
    pub(crate) fn forward_columns(
        self,
        block: &mut [S::Vector],
        node: usize,
        width: usize,
        filled: usize,
        wanted: usize,
    ) {
        let half = block.len() / 2;
        if block.len() > width && filled <= half {
            // Both children equal the parent.
            let (low, high) = block.split_at_mut(half);
            if wanted > half {
                high[..filled].copy_from_slice(&low[..filled]);
                self.forward_columns(high, 2 * node + 1, width, filled, wanted - half);
            }
            return self.forward_columns(low, 2 * node, width, filled, wanted.min(half));
        }
        if wanted == block.len() && (block.len() == width || radix(block.len(), width) == 4) {
            block[filled..].fill(S::splat(0.0));
            return self.all_columns::<true>(block, node, width);
        }
        let (f, (low, high)) = (self.field, block.split_at_mut(half));
        let paired = filled - half;
        if wanted > half {
            self.radix2::<true>(low, &mut high[..paired], node);
            high[paired..].copy_from_slice(&low[paired..]);
            self.forward_columns(high, 2 * node + 1, width, half, wanted - half);
        } else {
            self.pairs::<true>(
                low,
                &mut high[..paired],
                node,
                #[inline(always)]
                move |a, b, w| (f.add(f.reduce(a), f.mul(b, w)), None),
            );
        }
        self.forward_columns(low, 2 * node, width, half, wanted.min(half));
    }

    fn all_columns<const FORWARD: bool>(self, block: &mut [S::Vector], node: usize, width: usize) {
        if block.len() == width {
            return;
        }
        if FORWARD {
            self.pass::<true>(block, node, width);
        }
        let radix = radix(block.len(), width);
        for (child, part) in block.chunks_exact_mut(block.len() / radix).enumerate() {
            self.all_columns::<FORWARD>(part, radix * node + child, width);
        }
        if !FORWARD {
            self.pass::<false>(block, node, width);
        }
    }

    /// Turns the first `known` entries of a tile from outputs into coefficients, times its number
    /// of rows. They are more than half of it, and the coefficients after them are zero.
    pub(crate) fn inverse_tile(self, tile: &mut [S::Vector], width: usize, known: usize) {
        if known == tile.len() {
            return self.all_columns::<false>(tile, 0, width);
        }
        // The first step of `inverse_columns`, with b = 0 and w = 1. Its results, below 1.44·p,
        // are left for the caller to reduce.
        let (f, (low, high)) = (self.field, tile.split_at_mut(tile.len() / 2));
        let rest = known - low.len();
        self.all_columns::<false>(low, 0, width);
        self.pairs::<true>(
            &mut low[rest..],
            &mut high[rest..],
            0,
            #[inline(always)]
            move |u, _, _| (f.add(u, u), Some(u)),
        );
        self.inverse_columns(high, 1, width, rest);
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
    fn inverse_columns(self, block: &mut [S::Vector], node: usize, width: usize, known: usize) {
        if known == 0 {
            return;
        }
        if known == block.len() {
            return self.all_columns::<false>(block, node, width);
        }
        let (f, half) = (self.field, block.len() / 2);
        let (low, high) = block.split_at_mut(half);
        // With a and b the halves of the parent, its children are u = a + w·b and v = a − w·b.
        if let Some(rest) = known.checked_sub(half) {
            self.all_columns::<false>(low, 2 * node, width);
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
            self.inverse_columns(high, 2 * node + 1, width, rest);
            self.radix2::<false>(&mut low[..rest], &mut high[..rest], node);
        } else {
            self.pairs::<true>(
                &mut low[known..],
                &mut high[known..],
                node,
                #[inline(always)]
                move |a, b, w| (f.mul(f.add(a, f.mul(b, w)), f.one_half()), None),
            );
            self.inverse_columns(low, 2 * node, width, known);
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
