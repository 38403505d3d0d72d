//! A product of complete quotients, (a + b√D)/Q, and how two are joined with one long product.
//!
//! Write θ = a + b√D. Its norm N = θθ̄ is below 2¹²⁶, so a long θ is 2a to a relative error of
//! N/4a². In θθ′ = 2a·θ′ − θ̄θ′ the last term is then short, and the leading limbs give it exactly.
//! So the rational part of a product needs only the rational parts of its factors, and b is
//! carried only along the right edge of the tree.

use quadsurd_matrix::internal::Factor;
use quadsurd_ring::internal::{Fingerprint, is_checked, join, quadratic_product, sum_of_products};
use quadsurd_ring::{Error, Integer, Product, Ring};

use crate::thresholds::SHORTEST_NODE_LIMBS;

/// The bits after the point in the two halves of θ̄θ′.
const GUARD_BITS: u32 = 8;

/// (a + b√`d`)/`q`, with a and b not negative.
#[derive(Clone, Debug)]
pub(super) struct Node {
    a: Integer,
    b: Option<Integer>,
    q: u64,
    d: u128,
    /// a² − b²d, which is ± the Q before the run times the Q after it.
    norm: i128,
    /// a and b times `scale`, modulo the check's prime, from the blocks by the plain formula.
    image: [Fingerprint; 2],
    scale: Fingerprint,
}

impl Node {
    /// A block. Only the last of a run keeps its b.
    pub(super) fn new([a, b]: [Integer; 2], q: u64, d: u128, norm: i128, is_last: bool) -> Self {
        let image = [&a, &b].map(Fingerprint::from);
        Self { a, b: is_last.then_some(b), q, d, norm, image, scale: image[0].small(1) }
    }

    /// a and b, once they have passed the check.
    pub(super) fn into_parts(mut self) -> Result<[Integer; 2], Error> {
        let b = self.b.take().unwrap_or_else(|| self.irrational_part());
        let scaled = |part| Fingerprint::from(part).times(&self.scale);
        if is_checked(&self.a) && [scaled(&self.a), scaled(&b)] != self.image {
            return Err(Error::CheckFailed);
        }
        Ok([self.a, b])
    }

    fn irrational_part(&self) -> Integer {
        let from_norm = || ((Integer::from(self.a.square_ref()) - self.norm) / self.d).abs().sqrt();
        self.b.clone().unwrap_or_else(from_norm)
    }

    /// θθ′ by the plain formula, for the end of a run, where θ′ may be far shorter than θ.
    fn plain_product(&self, other: &Self) -> (Integer, Option<Integer>) {
        let (b, f) = (self.irrational_part(), other.irrational_part());
        let [a, b] = quadratic_product([&self.a, &b], [&other.a, &f], &self.d.into());
        (a, other.b.is_some().then_some(b))
    }

    /// θθ′, where the lengths differ by `gap` limbs and `combine` finds that small enough.
    ///
    /// θ̄θ′ = N·θ′/θ and its conjugate N′·θ/θ′ are below 2^(190 + 64·`gap`). Putting a for θ/2, and
    /// cutting all to `gap` + 6 limbs or more, leaves each with an error far below the guard bits.
    fn short_product(&self, other: &Self, gap: usize) -> (Integer, Option<Integer>) {
        let cut = 64 * self.words().min(other.words()).saturating_sub(gap + 6);
        let leading = |n: &Integer| Integer::from(n >> cut);
        let (a, e) = (leading(&self.a), leading(&other.a));
        let ratio = |norm: i128, above: &Integer, below| {
            (Integer::from(above * norm) << GUARD_BITS) / below
        };
        let (forward, backward) = (ratio(self.norm, &e, &a), ratio(other.norm, &a, &e));
        let finish = |long: Integer, twice_short: Integer| {
            (long << 1u32) - ((twice_short + (1u32 << GUARD_BITS)) >> (GUARD_BITS + 1))
        };
        let sum = Integer::from(&forward + &backward);
        let Some(f) = &other.b else {
            return (finish(self.a.times(&other.a), sum), None);
        };
        let [ae, af] =
            sum_of_products([&[Product::plus(&self.a, &other.a)], &[Product::plus(&self.a, f)]]);
        // f/e stands for 1/√D.
        (finish(ae, sum), Some(finish(af, (forward - backward) * leading(f) / e)))
    }
}

impl Factor for Node {
    fn words(&self) -> usize {
        self.a.as_limbs().len()
    }

    fn combine(&self, other: &Self) -> Self {
        let (shorter, gap) =
            (self.words().min(other.words()), self.words().abs_diff(other.words()));
        // The error analysis holds while the gap is well below twice the shorter length.
        let (a, b) = match shorter >= SHORTEST_NODE_LIMBS && 2 * gap <= 3 * shorter {
            true => self.short_product(other, gap),
            false => self.plain_product(other),
        };
        let (q, work) = (Integer::from(self.q), b.as_ref().map_or(0, |_| 8 * shorter));
        let (a, b) = join(work, || a.div_exact(&q), || b.map(|b| b.div_exact(&q)));
        let image_of_d = Fingerprint::from(&self.d.into());
        Self {
            a,
            b,
            norm: self.norm / i128::from(self.q) * (other.norm / i128::from(self.q)),
            image: quadratic_product(self.image.each_ref(), other.image.each_ref(), &image_of_d),
            scale: self.scale.times(&other.scale).times(&Fingerprint::from(&q)),
            ..*other
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::RunMeter;
    use super::super::quotients::run;
    use super::*;
    use crate::walk::Quotient;

    /// Consecutive runs of the given lengths, for the radicand that has the largest norms.
    fn nodes(lengths: [u64; 2]) -> [Node; 2] {
        let (d, root) = ((1u128 << 124) - 0x5a5a_1234_5678_9abd, (1u64 << 62) - 1);
        let limits = quadsurd_ring::Limits::default();
        let mut x =
            Quotient { p: root, q: (d - u128::from(root).pow(2)) as u64, previous_q: 1, root };
        lengths.map(|terms| {
            let mut left = terms + 1;
            let stop = move |_: &Quotient<u64>, _| {
                left -= 1;
                left == 0
            };
            run(&mut x, false, stop, &mut RunMeter::new(terms, false, &limits)).unwrap()
        })
    }

    #[test]
    fn joining_matches_the_plain_formula_on_each_side_of_both_thresholds() {
        for lengths in (1..9000)
            .step_by(37)
            .flat_map(|terms| [[3000, terms], [terms, 700], [terms, terms + 1]])
        {
            let [first, second] = nodes(lengths);
            let (a, b) = first.plain_product(&second);
            let [joined_a, joined_b] =
                Node { b: None, ..first.clone() }.combine(&second).into_parts().unwrap();
            assert!((joined_a * first.q, Some(joined_b * first.q)) == (a, b), "{lengths:?}");
        }
    }

    #[test]
    fn the_check_catches_an_injected_fault() {
        let [mut first, second] = nodes([9000, 9000]);
        first.a ^= Integer::from(1) << 1000;
        assert_eq!(first.combine(&second).into_parts(), Err(Error::CheckFailed));
    }
}
