//! The butterflies, and passes of them over one node of the tree that `primes` describes.
//!
//! # Why no double ever loses a bit
//!
//! Sizes are in units of p < 2⁵⁰, so sums are exact up to 8, and `Field::mul` is exact when its
//! factors multiply to c ≤ 2 and returns at most 1/2 + 0.141·c. A twiddle is one product of two
//! reduced values, so it is at most 0.536, and multiplying a value x by it gives 1/2 + 0.076·x.
//!
//! - Forward, inputs up to 2.6 give 1/2 + 3·(1/2 + 0.076·2.6) < 2.6, with c ≤ 1.4.
//! - A pointwise product reduces one factor first, so c ≤ 1.31 and it gives less than 0.72.
//! - Inverse, inputs up to 0.72 are summed to at most 2.88, so c ≤ 1.55 and the outputs are at most
//!   1/2 + 0.076·2.88 < 0.72.
//!
//! The radix-2 steps here and in `columns` stay inside the same two bounds.

use crate::field::{Factor, Field, Prepared};
use crate::lanes::Lanes;
use crate::primes::{Prime, Roots, TABLE_LENGTH};

/// w(2j), its square and its cube: what a radix-4 pass over node j multiplies by.
pub(crate) type Twiddles<S> = [<S as Lanes>::Vector; 3];

/// Consecutive coefficients, in pieces of one length that may lie anywhere.
pub(crate) type Pieces<'a, S> = [&'a mut [<S as Lanes>::Vector]];

/// The transform modulo one prime.
#[derive(Clone, Copy)]
pub(crate) struct Transform<S> {
    pub(crate) field: Field<S>,
    pub(crate) prime: &'static Prime,
}

impl<S: Lanes> Transform<S> {
    pub(crate) fn new(simd: S, prime: &'static Prime) -> Self {
        Self { field: Field::new(simd, prime.modulus), prime }
    }

    #[inline(always)]
    pub(crate) fn roots<const FORWARD: bool>(self) -> &'static Roots {
        if FORWARD { &self.prime.forward } else { &self.prime.inverse }
    }

    #[inline(always)]
    pub(crate) fn twiddles<const FORWARD: bool>(self, node: usize) -> Twiddles<S> {
        let (f, roots) = (self.field, self.roots::<FORWARD>());
        let [first, second, third] = &roots.low;
        if node < TABLE_LENGTH {
            return [S::splat(first[node]), S::splat(second[node]), S::splat(third[node])];
        }
        let (low, high) = (first[node % TABLE_LENGTH], roots.high[node / TABLE_LENGTH]);
        let w = f.reduce(f.mul(S::splat(low), S::splat(high)));
        let square = f.reduce(f.mul(w, w));
        [w, square, f.mul(square, w)]
    }

    /// w(`node`), or its inverse: what a radix-2 pass multiplies by.
    #[inline(always)]
    fn root<const FORWARD: bool>(self, node: usize) -> Prepared<S::Vector> {
        self.field.prepare(self.twiddles::<FORWARD>(node)[1])
    }

    #[inline(always)]
    pub(crate) fn quarter_turn<const FORWARD: bool>(self) -> Prepared<S::Vector> {
        self.field.prepare(S::splat(self.roots::<FORWARD>().quarter_turn))
    }

    /// Evaluates x₀ + x₁y + x₂y² + x₃y³ at y = w, −w, iw and −iw, or undoes that times 4.
    #[inline(always)]
    pub(crate) fn butterfly<const FORWARD: bool>(
        self,
        [x0, x1, x2, x3]: [S::Vector; 4],
        [w1, w2, w3]: [impl Factor<S::Vector>; 3],
        i: Prepared<S::Vector>,
    ) -> [S::Vector; 4] {
        let f = self.field;
        if FORWARD {
            let (x1, x3, x2, x0) = (f.mul(x1, w1), f.mul(x3, w3), f.mul(x2, w2), f.reduce(x0));
            let (odd_sum, odd_turned) = (f.add(x1, x3), f.mul(f.sub(x1, x3), i));
            let (sum, difference) = (f.add(x0, x2), f.sub(x0, x2));
            [
                f.add(sum, odd_sum),
                f.sub(sum, odd_sum),
                f.add(difference, odd_turned),
                f.sub(difference, odd_turned),
            ]
        } else {
            let (turned, difference) = (f.mul(f.sub(x2, x3), i), f.sub(x0, x1));
            let (low, high) = (f.add(x0, x1), f.add(x2, x3));
            [
                f.reduce(f.add(low, high)),
                f.mul(f.add(difference, turned), w1),
                f.mul(f.sub(low, high), w2),
                f.mul(f.sub(difference, turned), w3),
            ]
        }
    }

    /// One butterfly for each position in the four quarters of `block`.
    #[inline(always)]
    pub(crate) fn sweep<const FORWARD: bool>(self, block: &mut [S::Vector], twiddles: Twiddles<S>) {
        self.sweep_quarters::<FORWARD>(quarters(block), twiddles);
    }

    #[inline(always)]
    fn sweep_quarters<const FORWARD: bool>(
        self,
        [a, b, c, d]: [&mut [S::Vector]; 4],
        [w1, w2, w3]: Twiddles<S>,
    ) {
        let (f, i) = (self.field, self.quarter_turn::<FORWARD>());
        let twiddles = [f.prepare(w1), f.prepare(w2), f.prepare(w3)];
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            [*a, *b, *c, *d] = self.butterfly::<FORWARD>([*a, *b, *c, *d], twiddles, i);
        }
    }

    /// Splits `block`, a polynomial at `node`, into its four grandchildren, or joins them.
    pub(crate) fn radix4<const FORWARD: bool>(self, block: &mut Pieces<S>, node: usize) {
        self.field.simd.enable(
            #[inline(always)]
            move || {
                let (twiddles, [a, b, c, d]) = (self.twiddles::<FORWARD>(node), quarters(block));
                for n in 0..a.len() {
                    self.sweep_quarters::<FORWARD>([a[n], b[n], c[n], d[n]], twiddles);
                }
            },
        );
    }

    /// Replaces each pair of `low` and `high` by `step(low, high, w)`, with w the node's root.
    /// `None` leaves `high` as it is.
    #[inline(always)]
    pub(crate) fn pairs<'a, const FORWARD: bool>(
        self,
        low: &mut Pieces<'a, S>,
        high: &mut Pieces<'a, S>,
        node: usize,
        step: impl Fn(S::Vector, S::Vector, Prepared<S::Vector>) -> (S::Vector, Option<S::Vector>),
    ) {
        self.field.simd.enable(
            #[inline(always)]
            move || {
                let w = self.root::<FORWARD>(node);
                for n in 0..low.len().min(high.len()) {
                    for (a, b) in low[n].iter_mut().zip(&mut *high[n]) {
                        let (low, high) = step(*a, *b, w);
                        *a = low;
                        if let Some(high) = high {
                            *b = high;
                        }
                    }
                }
            },
        );
    }

    /// Splits the polynomial at `node` into its two children, or joins them, times 2.
    pub(crate) fn radix2<'a, const FORWARD: bool>(
        self,
        low: &mut Pieces<'a, S>,
        high: &mut Pieces<'a, S>,
        node: usize,
    ) {
        let f = self.field;
        self.pairs::<FORWARD>(
            low,
            high,
            node,
            #[inline(always)]
            move |a, b, w| {
                if FORWARD {
                    let (a, b) = (f.reduce(a), f.mul(b, w));
                    (f.add(a, b), Some(f.sub(a, b)))
                } else {
                    (f.reduce(f.add(a, b)), Some(f.mul(f.sub(a, b), w)))
                }
            },
        );
    }

    /// Splits `block` one or two levels, towards pieces of `unit` vectors, or joins it again.
    /// An odd level is taken first.
    pub(crate) fn pass<const FORWARD: bool>(
        self,
        block: &mut [S::Vector],
        node: usize,
        unit: usize,
    ) {
        if radix(block.len(), unit) == 4 {
            self.radix4::<FORWARD>(&mut quarters(block), node);
        } else {
            let (low, high) = block.split_at_mut(block.len() / 2);
            self.radix2::<FORWARD>(&mut [low], &mut [high], node);
        }
    }
}

#[inline(always)]
fn quarters<T>(block: &mut [T]) -> [&mut [T]; 4] {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, d]
}

/// Into how many parts [`Transform::pass`] splits a block.
pub(crate) fn radix(length: usize, unit: usize) -> usize {
    if (length.trailing_zeros() - unit.trailing_zeros()).is_multiple_of(2) { 4 } else { 2 }
}
