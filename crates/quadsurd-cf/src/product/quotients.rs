//! The product of real terms whose complete quotients fit machine words.
//!
//! Let a run of terms lead from the quotient xⱼ to xₖ = (P + √D)/Q, and let its matrix have the
//! bottom row (C, E). Then xⱼ₊₁⋯xₖ = C·xₖ + E = (a + b√D)/Q, with a = C·P + E·Q and b = C. So two
//! long numbers stand for the four of the matrix, and `node` mostly needs only one of them.

use quadsurd_matrix::Matrix;
use quadsurd_matrix::internal::balanced_product;
use quadsurd_ring::{Integer, Number, Ring};
use rug::integer::Order;

use super::node::Node;
use super::{RunMeter, pipeline};
use crate::Error;
use crate::thresholds::{BLOCK_LIMBS, CHUNK_BLOCKS};
use crate::walk::{Quotient, Word};

/// Whether every term, P and Q is below 2⁶³, as [`Row::apply`] needs.
pub(super) fn fits(x: &Quotient<u64>) -> bool {
    x.root < 1 << 62
}

fn radicand(x: &Quotient<u64>) -> u128 {
    u128::from(x.p).pow(2) + u128::from(x.q) * u128::from(x.previous_q)
}

fn multiply(mut nodes: Vec<Node>) -> Result<Node, Error> {
    let product = if nodes.len() == 1 { nodes.pop() } else { balanced_product(&nodes) };
    Ok(product.expect("a chunk has a block"))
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
    let d = radicand(x);
    let gather = || {
        let (mut nodes, mut terms, mut digits, mut finished) = (Vec::new(), 0, 0.0, false);
        while !finished && nodes.len() < CHUNK_BLOCKS {
            let inclusive = std::mem::take(&mut inclusive);
            let (mut row, first_q) =
                if inclusive { (Row::new(1, 0), x.previous_q) } else { (Row::new(0, 1), x.q) };
            let steps;
            (steps, finished) = block(x, &mut row, &mut stop);
            row.apply([x.p, 1, x.q, 0]);
            let [a, b] = row
                .limbs
                .each_ref()
                .map(|limbs| Integer::from_digits(&limbs[..row.length], Order::Lsf));
            terms += steps;
            digits += b.digits();
            let sign = if (steps % 2 == 1) == inclusive { 1 } else { -1 };
            let norm = sign * i128::from(first_q) * i128::from(x.q);
            nodes.push(Node::new([a, b], x.q, d, norm, finished));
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
    let [a, b] = run(x, false, stop, meter)?.into_parts()?;
    // The top row comes from xⱼ·(a + b√D)/Q in the same way as the bottom row from (a + b√D)/Q.
    let (first_q, q) = (Integer::from(first.q), Integer::from(x.q));
    let top_b = (Integer::from(&b * first.p) + &a).div_exact(&first_q);
    let top_a = (Integer::from(&b * radicand(x)) + &a * first.p).div_exact(&first_q);
    let right = |a: Integer, b: &Integer| (a - b * x.p).div_exact(&q).into();
    let (top_right, bottom_right) = (right(top_a, &top_b), right(a, &b));
    Ok(Matrix::new(top_b.into(), top_right, b.into(), bottom_right))
}
