//! The product of real terms whose complete quotients fit machine words.
//!
//! Let a run of terms lead from the quotient xⱼ to xₖ = (P + √D)/Q, and let its matrix have the
//! bottom row (C, E). Then xⱼ₊₁⋯xₖ = C·xₖ + E = (a + b√D)/Q, with a = C·P + E·Q and b = C. So two
//! long numbers stand for the four of the matrix. As a is very nearly b√D, joining two runs of about
//! one size takes two long products, where two matrices take eight.

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::{Factor, balanced_product};
use quadsurd_ring::internal::{Fingerprint, is_checked, join, sum_of_products};
use quadsurd_ring::{Integer, Number, Product, Ring};
use rug::integer::Order;

use super::{RunMeter, pipeline};
use crate::Error;
use crate::thresholds::{BLOCK_LIMBS, CHUNK_BLOCKS, UNEVEN_NODE_RATIO};
use crate::walk::{Quotient, Word};

/// Whether every term, P and Q is below 2⁶³, as [`Row::apply`] needs.
pub(super) fn fits(x: &Quotient<u64>) -> bool {
    x.root < 1 << 62
}

/// (`a` + `b`√`d`)/`q`
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) a: Integer,
    pub(super) b: Integer,
    q: u64,
    d: u128,
}

impl Factor for Node {
    fn words(&self) -> usize {
        self.a.as_limbs().len()
    }

    fn combine(&self, other: &Self) -> Self {
        let (Self { a, b, d, .. }, Self { a: e, b: f, .. }) = (self, other);
        let gap_words = self.words().abs_diff(other.words()) + 4;
        let [rational, irrational] = if gap_words * UNEVEN_NODE_RATIO
            > self.words().min(other.words())
        {
            full_product([a, b, e, f], *d)
        } else {
            // θθ′ = 2a·θ′ − θ̄θ′. Each norm θθ̄ is ± a product of two Qs, so below 2¹²⁶, and each θ
            // is between a and 3a. So both parts of θ̄θ′ are below 2¹²⁸ times the ratio of the two
            // sizes, and the lowest limbs give them exactly.
            let bits = 64 * gap_words as u32;
            let [low_a, low_b, low_e, low_f] =
                [a, b, e, f].map(|n| Integer::from(n.keep_bits_ref(bits)));
            let [u, v] = full_product([&low_a, &-low_b, &low_e, &low_f], *d);
            let [ae, af] = sum_of_products([&[Product::plus(a, e)], &[Product::plus(a, f)]]);
            [(ae, u), (af, v)].map(|(long, short)| (long << 1u32) - short.keep_signed_bits(bits))
        };
        let (q, work) = (Integer::from(self.q), 8 * self.words());
        let (a, b) = join(work, || rational.div_exact(&q), || irrational.div_exact(&q));
        Self { a, b, ..*other }
    }
}

/// (a + b√d)(e + f√d)
fn full_product([a, b, e, f]: [&Integer; 4], d: u128) -> [Integer; 2] {
    let bd = Integer::from(b * d);
    sum_of_products([
        &[Product::plus(a, e), Product::plus(&bd, f)],
        &[Product::plus(a, f), Product::plus(b, e)],
    ])
}

/// Compares `product` with the product of `nodes` modulo the check's prime.
fn check(nodes: &[Node], product: &Node) -> Result<(), Error> {
    if nodes.len() == 1 || !is_checked(&product.a) {
        return Ok(());
    }
    let image = |n: &Integer| Fingerprint::from(n);
    let (d, one) = (image(&product.d.into()), image(&1.into()));
    let (a, b, q) = nodes.iter().fold((one, one.small(0), one), |(a, b, q), node| {
        let (e, f) = (image(&node.a), image(&node.b));
        let next_q = q.times(&one.small(node.q as i64));
        (a.times(&e).plus_product(&b.times(&f), &d), a.times(&f).plus_product(&b, &e), next_q)
    });
    let last_q = one.small(product.q as i64);
    if [a, b].map(|x| x.times(&last_q)) != [&product.a, &product.b].map(|x| image(x).times(&q)) {
        return Err(quadsurd_ring::Error::CheckFailed.into());
    }
    Ok(())
}

fn multiply(mut nodes: Vec<Node>) -> Result<Node, Error> {
    if nodes.len() == 1 {
        return Ok(nodes.swap_remove(0));
    }
    let product = balanced_product(&nodes).expect("a chunk has a block");
    check(&nodes, &product)?;
    Ok(product)
}

/// The bottom row (C, E) of a block's matrix, limb by limb.
struct Row {
    limbs: [[u64; BLOCK_LIMBS + 3]; 2],
    length: usize,
}

impl Row {
    fn new(c: u64, e: u64) -> Self {
        let mut limbs = [[0; BLOCK_LIMBS + 3]; 2];
        (limbs[0][0], limbs[1][0]) = (c, e);
        Self { limbs, length: 1 }
    }

    /// Multiplies by a matrix whose entries are below 2⁶³, so that each sum fits 128 bits.
    fn apply(&mut self, matrix: [u64; 4]) {
        let [w, x, y, z] = matrix.map(u128::from);
        let ([c, e], mut carries) = (&mut self.limbs, (0, 0));
        for (c, e) in c[..self.length].iter_mut().zip(e.iter_mut()) {
            let first = u128::from(*c) * w + u128::from(*e) * y + carries.0;
            let second = u128::from(*c) * x + u128::from(*e) * z + carries.1;
            (*c, *e, carries) = (first as u64, second as u64, (first >> 64, second >> 64));
        }
        (c[self.length], e[self.length]) = (carries.0 as u64, carries.1 as u64);
        self.length += usize::from(carries != (0, 0));
    }
}

/// Multiplies terms from `x` on, until `stop` says so or the row is full. `stop` sees the quotient
/// whose term is next, and whether that step leaves P the same. Returns the steps taken, and
/// whether `stop` ended them.
#[inline]
fn block(
    x: &mut Quotient<u64>,
    row: &mut Row,
    stop: &mut impl FnMut(&Quotient<u64>, bool) -> bool,
) -> (u64, bool) {
    let (mut current, mut leaf, mut steps) = (*x, [1, 0, 0, 1], 0);
    let stopped = loop {
        let mut next = current;
        let (term, same_p) = u64::step(&mut next);
        if u128::from(leaf[0]) * u128::from(term) + u128::from(leaf[1]) >= 1 << 63 {
            row.apply(leaf);
            leaf = [1, 0, 0, 1];
            if row.length >= BLOCK_LIMBS {
                break false;
            }
        }
        if stop(&current, same_p) {
            row.apply(leaf);
            break true;
        }
        leaf = [leaf[0] * term + leaf[1], leaf[0], leaf[2] * term + leaf[3], leaf[2]];
        current = next;
        steps += 1;
    };
    *x = current;
    (steps, stopped)
}

/// The product of the quotients after `x` up to where `stop` says, and of `x` too if `inclusive`.
pub(super) fn run(
    x: &mut Quotient<u64>,
    mut inclusive: bool,
    mut stop: impl FnMut(&Quotient<u64>, bool) -> bool + Send,
    meter: &mut RunMeter,
) -> Result<Node, Error> {
    let d = u128::from(x.p).pow(2) + u128::from(x.q) * u128::from(x.previous_q);
    let gather = || {
        let (mut nodes, mut terms, mut digits, mut finished) = (Vec::new(), 0, 0.0, false);
        while !finished && nodes.len() < CHUNK_BLOCKS {
            let mut row =
                if std::mem::take(&mut inclusive) { Row::new(1, 0) } else { Row::new(0, 1) };
            let steps;
            (steps, finished) = block(x, &mut row, &mut stop);
            row.apply([x.p, 1, x.q, 0]);
            let [a, b] = row
                .limbs
                .each_ref()
                .map(|limbs| Integer::from_digits(&limbs[..row.length], Order::Lsf));
            terms += steps;
            digits += b.digits();
            nodes.push(Node { a, b, q: x.q, d });
        }
        meter.count(terms, digits)?;
        Ok((nodes, finished))
    };
    multiply(pipeline(gather, multiply)?)
}

/// The matrix of the next `length` terms.
pub(super) fn matrix(
    x: &mut Quotient<u64>,
    length: u64,
    meter: &mut RunMeter,
) -> Result<Matrix<Number>, Error> {
    let (first, mut asked) = (*x, 0);
    let stop = move |_: &Quotient<u64>, _| {
        asked += 1;
        asked > length
    };
    let Node { a, b, q, d } = run(x, false, stop, meter)?;
    // The top row comes from xⱼ·(a + b√D)/Q in the same way as the bottom row from (a + b√D)/Q.
    let (first_q, q) = (Integer::from(first.q), Integer::from(q));
    let top_b = (Integer::from(&b * first.p) + &a).div_exact(&first_q);
    let top_a = (Integer::from(&b * d) + &a * first.p).div_exact(&first_q);
    let right = |a: Integer, b: &Integer| (a - b * x.p).div_exact(&q).into();
    let (top_right, bottom_right) = (right(top_a, &top_b), right(a, &b));
    Ok(Matrix::new(top_b.into(), top_right, b.into(), bottom_right))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_to_join_agree_on_each_side_of_their_threshold() {
        // The largest radicand that fits has the largest norms.
        let (d, root) = ((1u128 << 124) - 0x5a5a_1234_5678_9abd, (1u64 << 62) - 1);
        let limits = quadsurd_ring::Limits::default();
        let mut x =
            Quotient { p: root, q: (d - u128::from(root).pow(2)) as u64, previous_q: 1, root };
        let mut node = |terms: u64| {
            let mut left = terms + 1;
            let stop = move |_: &Quotient<u64>, _| {
                left -= 1;
                left == 0
            };
            run(&mut x, false, stop, &mut RunMeter::new(terms, false, &limits)).unwrap()
        };
        for terms in (1500..6000).step_by(50) {
            let (first, second) = (node(3000), node(terms));
            let expected = full_product([&first.a, &first.b, &second.a, &second.b], d);
            let product = first.combine(&second);
            assert!([product.a * first.q, product.b * first.q] == expected);
        }
    }

    #[test]
    fn the_check_catches_an_injected_fault() {
        // Powers of 1 + √2.
        let nodes = vec![Node { a: 1.into(), b: 1.into(), q: 1, d: 2 }; 6000];
        let mut product = multiply(nodes.clone()).unwrap();
        product.b ^= Integer::from(1) << 1000;
        assert_eq!(check(&nodes, &product), Err(quadsurd_ring::Error::CheckFailed.into()));
    }
}
