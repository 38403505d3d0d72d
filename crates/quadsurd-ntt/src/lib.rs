#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod buffer;
mod butterfly;
mod columns;
mod combination;
mod crt;
mod down;
mod field;
mod jobs;
mod lanes;
mod leaf;
mod plan;
mod primes;
mod product;
mod rows;
#[cfg(test)]
mod tests;
mod thresholds;
mod up;
mod wide;

pub use buffer::reusing_memory;
use plan::{Outline, Plan};

/// What one limb counts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// 2⁶⁴.
    Binary,
    /// 10¹⁸, which is [`DECIMAL_BASE`].
    Decimal,
}

/// The value of [`Base::Decimal`]. Every decimal limb is below it.
pub const DECIMAL_BASE: u64 = 1_000_000_000_000_000_000;

/// The limbs that the factors of one sum of [`combine_in_place`] may have together.
pub const MOST_FACTOR_LIMBS: usize = 256;

/// One product in a sum: ± `operands[left]` · `operands[right]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// The index of the first factor.
    pub left: usize,
    /// The index of the second factor.
    pub right: usize,
    /// Whether the product is subtracted.
    pub negative: bool,
}

/// A sum of products, and the place for its value.
#[derive(Debug)]
pub struct Sum<'a> {
    /// The products to add up.
    pub terms: &'a [Term],
    /// Receives the magnitude. Must be longer than the two factors of any term together.
    pub limbs: &'a mut [u64],
    /// Receives the sign.
    pub negative: bool,
}

/// Why a product was not computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result is longer than the 2³⁰ limbs for which the transform is exact.
    #[error("a product of {0} limbs is past the transform's 2^30; split the operands")]
    TooLong(usize),
    /// The system refused the working memory.
    #[error("no memory for a transform buffer of {0} bytes; split the operands")]
    OutOfMemory(usize),
    /// A term names no operand, or its sum has too few limbs.
    #[error("each term must name two operands that together are shorter than its sum's limbs")]
    BadTerm,
    /// A decimal limb is not below [`DECIMAL_BASE`].
    #[error("a decimal limb is 10^18 or more; carry it into the next limb first")]
    BadLimb,
    /// The sums of [`combine_in_place`] differ in length, or one has too many limbs in its factors.
    #[error(
        "sums in place need one length, and at most 256 limbs of factors each; use sums_of_products"
    )]
    BadCombination,
}

/// Whether this processor runs the transform in hardware FMA lanes.
///
/// Where it does not, the answers are still exact, but other methods are faster.
pub fn is_accelerated() -> bool {
    #[cfg(target_arch = "x86_64")]
    return pulp::x86::V3::is_available();
    #[cfg(not(target_arch = "x86_64"))]
    return cfg!(target_arch = "aarch64");
}

/// The product of `a` and `b`, in as many limbs as the two have together.
///
/// Costs O(n log n) for n limbs. Passing the same slice twice saves one transform in three.
pub fn multiply(base: Base, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let operands = if std::ptr::eq(a, b) { &[a][..] } else { &[a, b] };
    let terms = &[Term { left: 0, right: operands.len() - 1, negative: false }];
    let mut limbs = vec![0; a.len() + b.len() + 1];
    sums_of_products(base, operands, &mut [Sum { terms, limbs: &mut limbs, negative: false }])?;
    limbs.pop();
    Ok(limbs)
}

/// Evaluates several sums of products over shared operands.
///
/// Costs one transform for each operand and one for each sum, however many terms there are, all at
/// the length of the longest sum.
///
/// ```
/// use quadsurd_ntt::{Base, Sum, Term, sums_of_products};
///
/// // 3·3 − 3·5
/// let terms = &[
///     Term { left: 0, right: 0, negative: false },
///     Term { left: 0, right: 1, negative: true },
/// ];
/// let mut sums = [Sum { terms, limbs: &mut [0; 3], negative: false }];
/// sums_of_products(Base::Binary, &[&[3], &[5]], &mut sums)?;
/// assert!(sums[0].negative && sums[0].limbs == [6, 0, 0]);
/// # Ok::<(), quadsurd_ntt::Error>(())
/// ```
pub fn sums_of_products(base: Base, operands: &[&[u64]], sums: &mut [Sum]) -> Result<(), Error> {
    let plan = Plan::new(base, operands, &Outline::of_each(sums))?;
    run(&plan, operands, sums)
}

/// Replaces the number in the first `length` of `limbs` by its product with `factor`, or by its
/// square if there is none.
///
/// It costs what [`multiply`] does, and needs no memory for the result. `limbs` must be longer than
/// the two factors together. All of them are written, or none if there is an error.
///
/// ```
/// use quadsurd_ntt::{Base, multiply_in_place};
///
/// let mut limbs = [7, 0, 0];
/// multiply_in_place(Base::Binary, &mut limbs, 1, None)?;
/// multiply_in_place(Base::Binary, &mut limbs, 1, Some(&[2]))?;
/// assert_eq!(limbs, [98, 0, 0]);
/// # Ok::<(), quadsurd_ntt::Error>(())
/// ```
pub fn multiply_in_place(
    base: Base,
    limbs: &mut [u64],
    length: usize,
    factor: Option<&[u64]>,
) -> Result<(), Error> {
    let own = limbs.get(..length).ok_or(Error::BadTerm)?;
    let operands: Vec<&[u64]> = factor.into_iter().chain([own]).collect();
    let terms = &[Term { left: 0, right: operands.len() - 1, negative: false }];
    let mut plan = Plan::new(base, &operands, &[Outline { terms, room: limbs.len() }])?;
    plan.overwritten = Some(length);
    run(&plan, factor.as_slice(), &mut [Sum { terms, limbs, negative: false }])
}

/// Replaces the number in the limbs of each sum by a sum of those numbers times short `factors`.
///
/// A term's `left` names one of `factors`, and its `right` the sum whose limbs hold the number. That
/// must have more zeros at its top than the factor has limbs. Costs O(n·k) for n limbs and factors
/// of k limbs, with no transform. Nothing is written if there is an error.
///
/// ```
/// use quadsurd_ntt::{Base, Sum, Term, combine_in_place};
///
/// // (a, b) becomes (3b, −3a).
/// let first = &[Term { left: 0, right: 1, negative: false }];
/// let second = &[Term { left: 0, right: 0, negative: true }];
/// let mut sums = [
///     Sum { terms: first, limbs: &mut [5, 0, 0], negative: false },
///     Sum { terms: second, limbs: &mut [7, 0, 0], negative: false },
/// ];
/// combine_in_place(Base::Binary, &[&[3]], &mut sums)?;
/// assert!(sums[0].limbs == [21, 0, 0] && sums[1].limbs == [15, 0, 0] && sums[1].negative);
/// # Ok::<(), quadsurd_ntt::Error>(())
/// ```
pub fn combine_in_place(base: Base, factors: &[&[u64]], sums: &mut [Sum]) -> Result<(), Error> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V4::try_new() {
        return combination::run(simd, base, factors, sums);
    } else if let Some(simd) = pulp::x86::V3::try_new() {
        return combination::run(simd, base, factors, sums);
    }
    combination::run(lanes::Portable, base, factors, sums)
}

/// Carries `plan` out on the widest lanes that there are.
fn run(plan: &Plan, operands: &[&[u64]], sums: &mut [Sum]) -> Result<(), Error> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V4::try_new() {
        return product::run(simd, plan, operands, sums);
    } else if let Some(simd) = pulp::x86::V3::try_new() {
        return product::run(simd, plan, operands, sums);
    }
    product::run(lanes::Portable, plan, operands, sums)
}
