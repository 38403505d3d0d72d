//! The one place that decides whether a batch of products goes to the transform, and sends it.

use quadsurd_ntt::{Base, Sum, Term};

use crate::ring::{Product, Ring, add_term, each_sum};

/// A signed integer stored as limbs.
pub(crate) trait Limbs: Ring {
    const BASE: Base;
    /// Whether the transform wins when the shorter factor has `limbs` limbs. `shared` says that it
    /// needs at most 2½ transforms for each product.
    fn transform_wins(limbs: usize, shared: bool) -> bool;
    fn limbs(&self) -> &[u64];
    fn is_negative(&self) -> bool;
    /// The same value, with memory for `length` limbs at least.
    fn with_room(self, length: usize) -> Self;
    /// Has `change` write over the magnitudes of `values`, each made up to `length` limbs with
    /// zeros. They lose their signs.
    fn rewrite<T>(
        values: &mut [Self],
        length: usize,
        change: impl FnOnce(Vec<&mut [u64]>) -> T,
    ) -> T;
    /// Non-negative values of the given lengths, whose limbs `fill` writes.
    fn build<T>(lengths: &[usize], fill: impl FnOnce(Vec<&mut [u64]>) -> T) -> (Vec<Self>, T);
}

fn shorter<R: Limbs>(term: &Product<R>) -> usize {
    term.left.limbs().len().min(term.right.limbs().len())
}

/// [`Ring::sums`] for integers in either base.
pub(crate) fn sums<R: Limbs>(sums: &[&[Product<R>]]) -> Vec<R> {
    transformed(sums).unwrap_or_else(|| each_sum(sums))
}

/// The sums by one batch of transforms. `None` if that would lose, or the transform refuses.
pub(crate) fn transformed<R: Limbs>(sums: &[&[Product<R>]]) -> Option<Vec<R>> {
    let is_large = |term: &&Product<R>| R::transform_wins(shorter(term), true);
    let large = || sums.iter().copied().flatten().filter(is_large);
    let typical = large().map(shorter).sum::<usize>().checked_div(large().count())?;
    if !sums.iter().all(|terms| terms.iter().any(|term| is_large(&term))) {
        return None;
    }

    let mut operands: Vec<&R> = Vec::new();
    let mut terms: Vec<Vec<Term>> = vec![Vec::new(); sums.len()];
    for (terms, products) in terms.iter_mut().zip(sums) {
        for product in products.iter().filter(is_large) {
            terms.push(Term {
                left: intern(&mut operands, product.left),
                right: intern(&mut operands, product.right),
                negative: product.negative
                    ^ product.left.is_negative()
                    ^ product.right.is_negative(),
            });
        }
    }
    // GMP squares in two thirds of the time of a product.
    let thirds: usize = terms.iter().flatten().map(|t| 3 - usize::from(t.left == t.right)).sum();
    if !R::transform_wins(typical, 6 * (operands.len() + sums.len()) <= 5 * thirds) {
        return None;
    }

    let operands: Vec<&[u64]> = operands.iter().map(|x| x.limbs()).collect();
    let length = |term: &Term| operands[term.left].len() + operands[term.right].len() + 1;
    let lengths: Vec<usize> =
        terms.iter().map(|terms| terms.iter().map(length).max().unwrap_or(1)).collect();
    let (values, signs) = R::build(&lengths, |outputs| {
        let mut batch: Vec<Sum> = (terms.iter().zip(outputs))
            .map(|(terms, limbs)| Sum { terms, limbs, negative: false })
            .collect();
        quadsurd_ntt::sums_of_products(R::BASE, &operands, &mut batch).ok()?;
        Some(batch.iter().map(|sum| sum.negative).collect::<Vec<bool>>())
    });
    let finish = |((value, negative), terms): ((R, bool), &&[Product<R>])| {
        let value = if negative { value.negated() } else { value };
        terms.iter().filter(|term| !is_large(term)).fold(value, add_term)
    };
    Some(values.into_iter().zip(signs?).zip(sums).map(finish).collect())
}

/// The position of the reference `x` in `seen`, after adding it if it is new.
fn intern<'a, R>(seen: &mut Vec<&'a R>, x: &'a R) -> usize {
    seen.iter().position(|&other| std::ptr::eq(other, x)).unwrap_or_else(|| {
        seen.push(x);
        seen.len() - 1
    })
}

/// `a·b` by the transform, if that wins.
pub(crate) fn product<R: Limbs>(a: &R, b: &R) -> Option<R> {
    transformed(&[&[Product::plus(a, b)]])?.pop()
}

/// Runs a chain of growing products with one buffer for their transforms. At its end, `batch`
/// numbers of `digits` digits are transformed at once.
pub fn reusing_memory<T>(digits: f64, batch: usize, work: impl FnOnce() -> T) -> T {
    /// Three residues of eight bytes for each limb of 18 digits, and room for padding.
    const BYTES_PER_DIGIT: f64 = 1.42;
    quadsurd_ntt::reusing_memory((digits * BYTES_PER_DIGIT) as usize * batch, work)
}
