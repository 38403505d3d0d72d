//! Eight words at a time, on each instruction set.

mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::integer::Order;

use self::portable::Portable;

/// The words of a vector, and so the numbers of a batch.
pub const LANES: usize = 8;

/// A vector: one limb of each of eight numbers, or eight limbs of one.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub struct Limb(pub(crate) [u64; LANES]);

#[inline(always)]
pub(crate) fn splat(word: u64) -> Limb {
    Limb([word; LANES])
}

/// The digits of `n` in base 2^`width`, and then zeros for ever.
pub(crate) fn split(n: &Integer, width: u32) -> impl Iterator<Item = u64> + use<> {
    let words: Vec<u64> = n.to_digits(Order::Lsf);
    (0..).step_by(width as usize).map(move |bit: usize| {
        let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
        let pair = word(bit / 64 + 1) << 64 | word(bit / 64);
        ((pair >> (bit % 64)) % (1 << width)) as u64
    })
}

/// An instruction set. Whatever uses it must be inlined into [`enable`](Self::enable).
/// Sums and differences wrap.
pub(crate) trait Lanes: Copy {
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>);
    fn plus(self, a: Limb, b: Limb) -> Limb;
    fn minus(self, a: Limb, b: Limb) -> Limb;
    fn and(self, a: Limb, b: Limb) -> Limb;
    fn shifted_down(self, a: Limb, bits: Limb) -> Limb;
    /// `sum`, plus the part of a·b that stays in its column. For limbs of up to 32 bits, that is all.
    fn plus_low(self, sum: Limb, a: Limb, b: Limb) -> Limb;

    /// `sum`, plus the part of a·b that goes to the next column.
    #[inline(always)]
    fn plus_high(self, sum: Limb, _a: Limb, _b: Limb) -> Limb {
        sum
    }
}

/// The instruction sets that a processor may have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Ifma(x86::Ifma),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    Portable,
}

impl Instructions {
    /// Those that this one has, the fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let sets = [
            #[cfg(target_arch = "x86_64")]
            x86::Ifma::try_new().map(Self::Ifma),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Self::Avx2),
            Some(Self::Portable),
        ];
        sets.into_iter().flatten()
    }

    pub(crate) fn fastest() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// The bit at which it cuts a product in two, if it does.
    pub(crate) fn cut(self) -> Option<u32> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(_) => Some(52),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn run(self, kernel: impl Kernel) {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(lanes) => lanes.enable(Enabled(lanes, kernel)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(lanes) => lanes.enable(Enabled(lanes, kernel)),
            Self::Portable => Portable.enable(Enabled(Portable, kernel)),
        }
    }
}

/// Work that is written once for all instruction sets.
pub(crate) trait Kernel {
    fn run(self, lanes: impl Lanes);
}

/// A closure would not be sure to be inlined.
struct Enabled<L, K>(L, K);

impl<L: Lanes, K: Kernel> pulp::NullaryFnOnce for Enabled<L, K> {
    type Output = ();

    #[inline(always)]
    fn call(self) {
        self.1.run(self.0);
    }
}
