//! The ring trait.

use std::fmt::Debug;

use rug::Integer;

use crate::check::fingerprint::Fingerprint;
use crate::check::verify;
use crate::limits::Error;
use crate::numbers::Residue;
use crate::thresholds::{PARALLEL_WORK, TRANSFORM, TWO_SQUARES};

/// A commutative ring with 1. Every algorithm of quadsurd is written once, over this trait.
///
/// A residue knows its modulus, so new elements are made from an existing one, by
/// [`embed`](Self::embed). Methods that take `self` reuse its memory.
///
/// ```
/// use quadsurd_ring::{Integer, Residue, Ring};
///
/// fn square_plus_one<R: Ring>(x: &R) -> R {
///     x.small(1).plus_product(x, x)
/// }
///
/// let seven = Integer::from(7);
/// assert_eq!(square_plus_one(&seven), 50);
/// assert_eq!(*square_plus_one(&Residue::new(&seven, 9)?).value(), 5);
/// # Ok::<(), quadsurd_ring::Error>(())
/// ```
pub trait Ring: Clone + Debug + PartialEq + Send + Sync {
    /// The integer `n`, in the ring that `self` belongs to.
    fn embed(&self, n: &Integer) -> Self;

    /// [`embed`](Self::embed), checked modulo a prime where it changes the base of a long number.
    fn try_embed(&self, n: &Integer) -> Result<Self, Error> {
        let image = self.embed(n);
        if self.profile().is_decimal() {
            verify(&[&image], || Some(vec![n.into()]))?;
        }
        Ok(image)
    }

    /// The machine integer `n`, in the ring that `self` belongs to.
    fn small(&self, n: i64) -> Self {
        self.embed(&Integer::from(n))
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool;

    /// About how many decimal digits this has: the logarithm of its height, and never negative.
    /// It steers estimates and choices of method, never a result.
    fn digits(&self) -> f64;

    /// Whether the ring is finite, so that its elements never grow.
    fn is_bounded(&self) -> bool {
        false
    }

    /// `self + other`
    #[must_use]
    fn plus(self, other: &Self) -> Self;

    /// `self − other`
    #[must_use]
    fn minus(self, other: &Self) -> Self;

    /// `−self`
    #[must_use]
    fn negated(self) -> Self;

    /// `self · other`
    #[must_use]
    fn times(&self, other: &Self) -> Self;

    /// `self²`
    #[must_use]
    fn squared(&self) -> Self {
        self.times(self)
    }

    /// `self + a·b`
    #[must_use]
    fn plus_product(self, a: &Self, b: &Self) -> Self {
        self.plus(&a.times(b))
    }

    /// `self − a·b`
    #[must_use]
    fn minus_product(self, a: &Self, b: &Self) -> Self {
        self.minus(&a.times(b))
    }

    /// One value for each list of products: their sum.
    ///
    /// This is the fast way to several products. They run on all cores, a factor that appears
    /// again by the same reference is transformed once, and each sum is transformed back once.
    ///
    /// # Panics
    ///
    /// If a list is empty.
    fn sums(sums: &[&[Product<'_, Self>]]) -> Vec<Self> {
        each_sum(sums)
    }

    /// x·a² + y·b² for each [x, y] of `rows`, where `pair` is [a, b] and x and y are short.
    ///
    /// Integers write the first two over a and b. They first move those to where they can grow to
    /// `digits` digits, unless they can already. So a chain of calls needs no more memory than its
    /// last results and the transform of one square.
    ///
    /// ```
    /// use quadsurd_ring::{Integer, Ring};
    ///
    /// let [pair, sum, difference] = [[3, 4], [1, 1], [1, -1]].map(|two| two.map(Integer::from));
    /// assert_eq!(Integer::combined_squares(pair, &[sum, difference], 2), [25, -7]);
    /// ```
    fn combined_squares(pair: [Self; 2], rows: &[[Self; 2]], digits: usize) -> Vec<Self> {
        let _ = digits;
        each_combination(pair, rows)
    }

    /// How it is stored, and what it costs to work with.
    #[doc(hidden)]
    fn profile(&self) -> Profile<'_> {
        Profile::foreign(self.digits())
    }

    /// `self / divisor`, for a divisor known to divide it. `None` if the ring does not divide.
    #[doc(hidden)]
    fn exact_quotient(self, _divisor: &Self) -> Option<Self> {
        None
    }

    /// The image under a homomorphism to a prime field. Every ring that multiplies by the
    /// transform has one.
    #[doc(hidden)]
    fn fingerprint(&self) -> Option<Fingerprint> {
        None
    }
}

/// What algorithms ask of a number in order to choose a method. It never changes a result.
#[derive(Clone, Copy, Debug)]
pub struct Profile<'a> {
    /// The machine words in its longest part.
    pub words: usize,
    /// What a product costs, in products of integers of the same size.
    pub cost: f64,
    /// How each part is stored.
    pub(crate) storage: Storage<'a>,
    /// Whether it has two parts.
    pub gaussian: bool,
    /// Whether its first part is odd, if that is an integer.
    pub odd: Option<bool>,
}

/// How a real number is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage<'a> {
    /// As GMP's integers are.
    Binary,
    /// In base ten, so that embedding a long integer costs several products.
    Decimal,
    /// As a residue. This is its first part.
    Modular(&'a Residue),
    /// In any other way.
    Other,
}

impl<'a> Profile<'a> {
    pub(crate) fn new(words: usize, storage: Storage<'a>) -> Self {
        Self { words, cost: 1.0, storage, gaussian: false, odd: None }
    }

    /// For an integer in an even base.
    pub(crate) fn of_limbs(limbs: &[u64], storage: Storage<'a>) -> Self {
        let odd = limbs.first().is_some_and(|lowest| lowest % 2 == 1);
        Self { odd: Some(odd), ..Self::new(limbs.len(), storage) }
    }

    /// For a number of which only the digits are known.
    pub(crate) fn foreign(digits: f64) -> Self {
        Self::new((digits * (std::f64::consts::LOG2_10 / 64.0)) as usize + 1, Storage::Other)
    }

    /// Whether it is stored in base ten, so that embedding a long integer costs several products.
    pub fn is_decimal(self) -> bool {
        self.storage == Storage::Decimal
    }

    /// Its modulus, if it is a residue.
    pub fn modulus(self) -> Option<&'a Integer> {
        self.first_residue().map(Residue::modulus)
    }

    /// Its first part, if its parts are residues.
    pub fn first_residue(self) -> Option<&'a Residue> {
        if let Storage::Modular(residue) = self.storage { Some(residue) } else { None }
    }

    /// Whether its long products take the transform on this processor's vectors.
    pub fn has_fast_transform(self) -> bool {
        matches!(self.storage, Storage::Binary | Storage::Decimal) && quadsurd_ntt::is_accelerated()
    }

    /// Whether two squares and an exact division cost less than a square and a product.
    pub fn prefers_squares(self) -> bool {
        (self.storage, self.gaussian) == (Storage::Binary, false)
            && self.words >= TWO_SQUARES
            && (self.words < TRANSFORM || !self.has_fast_transform())
    }
}

/// One term of a sum for [`Ring::sums`].
#[derive(Debug)]
pub struct Product<'a, R> {
    pub(crate) left: &'a R,
    pub(crate) right: &'a R,
    pub(crate) negative: bool,
}

impl<R> Clone for Product<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Product<'_, R> {}

impl<'a, R> Product<'a, R> {
    /// The term `+ left·right`.
    pub fn plus(left: &'a R, right: &'a R) -> Self {
        Self { left, right, negative: false }
    }

    /// The term `− left·right`.
    pub fn minus(left: &'a R, right: &'a R) -> Self {
        Self { left, right, negative: true }
    }

    /// The same term with its sign changed if `condition` holds.
    #[must_use]
    pub fn negated_if(self, condition: bool) -> Self {
        Self { negative: self.negative ^ condition, ..self }
    }
}

/// Evaluates each sum by single products, in parallel if they are large.
pub(crate) fn each_sum<R: Ring>(sums: &[&[Product<'_, R>]]) -> Vec<R> {
    if sums.len() > 1 {
        let (first, second) = sums.split_at(sums.len() / 2);
        let cost = |term: &Product<R>| {
            let (a, b) = (words(term.left), words(term.right));
            a.max(b) * a.min(b).min(128)
        };
        let work = |sums: &[&[Product<R>]]| sums.iter().copied().flatten().map(cost).sum::<usize>();
        if work(first).min(work(second)) >= PARALLEL_WORK {
            let (mut first, second) = join(PARALLEL_WORK, || each_sum(first), || each_sum(second));
            first.extend(second);
            return first;
        }
    }
    sums.iter().map(|terms| one_sum(terms)).collect()
}

/// [`Ring::combined_squares`] by single products.
pub(crate) fn each_combination<R: Ring>(pair: [R; 2], rows: &[[R; 2]]) -> Vec<R> {
    let (a, b) = (pair[0].squared(), pair[1].squared());
    rows.iter().map(|[x, y]| x.times(&a).plus_product(y, &b)).collect()
}

fn one_sum<R: Ring>(terms: &[Product<'_, R>]) -> R {
    let (first, rest) = terms.split_first().expect("a sum has at least one product");
    let product = first.left.times(first.right);
    let start = if first.negative { product.negated() } else { product };
    rest.iter().fold(start, add_term)
}

pub(crate) fn add_term<R: Ring>(sum: R, term: &Product<'_, R>) -> R {
    if term.negative {
        sum.minus_product(term.left, term.right)
    } else {
        sum.plus_product(term.left, term.right)
    }
}

/// [`Ring::sums`] for a number of sums that is known when compiling.
///
/// # Panics
///
/// If a list is empty.
pub fn sum_of_products<R: Ring, const N: usize>(sums: [&[Product<'_, R>]; N]) -> [R; N] {
    R::sums(&sums).try_into().expect("one value for each sum")
}

/// About how many machine words `x` fills.
pub(crate) fn words<R: Ring>(x: &R) -> usize {
    x.profile().words
}

/// Runs both, on two threads if each is `work` word operations and that is enough to pay for it.
pub fn join<A: Send, B: Send>(
    work: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut a, mut b) = (Some(a), Some(b));
    let (mut first, mut second) = (None, None);
    run_both(work, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both have run")
}

/// It is not generic, because each copy of rayon's `join` is long and slow to compile.
fn run_both(work: usize, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    if work >= PARALLEL_WORK {
        rayon::join(a, b);
    } else {
        a();
        b();
    }
}

/// log₁₀|n|, and 0 for 0. rug's own conversions panic from 2³² bits.
pub(crate) fn log10(n: &Integer) -> f64 {
    match n.as_limbs() {
        [] => 0.0,
        [low] => (*low as f64).log10(),
        [rest @ .., low, high] => {
            let top = *high as f64 * 2f64.powi(64) + *low as f64;
            top.log10() + rest.len() as f64 * 64.0 * std::f64::consts::LOG10_2
        }
    }
}
