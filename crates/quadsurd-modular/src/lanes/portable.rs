//! Whatever the compiler makes of plain loops.

use super::{LANES, Lanes, Limb};

#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

#[inline(always)]
fn each(mut a: Limb, b: Limb, operation: impl Fn(u64, u64) -> u64) -> Limb {
    for lane in 0..LANES {
        a.0[lane] = operation(a.0[lane], b.0[lane]);
    }
    a
}

impl Lanes for Portable {
    #[inline(always)]
    fn enable(self, kernel: impl pulp::NullaryFnOnce<Output = ()>) {
        kernel.call();
    }
    #[inline(always)]
    fn plus(self, a: Limb, b: Limb) -> Limb {
        each(a, b, u64::wrapping_add)
    }
    #[inline(always)]
    fn minus(self, a: Limb, b: Limb) -> Limb {
        each(a, b, u64::wrapping_sub)
    }
    #[inline(always)]
    fn and(self, a: Limb, b: Limb) -> Limb {
        each(a, b, |a, b| a & b)
    }
    #[inline(always)]
    fn shifted_down(self, a: Limb, bits: Limb) -> Limb {
        each(a, bits, |a, bits| a >> bits)
    }
    #[inline(always)]
    fn plus_low(self, sum: Limb, a: Limb, b: Limb) -> Limb {
        self.plus(sum, each(a, b, |a, b| u64::from(a as u32) * u64::from(b as u32)))
    }
}
