//! From binary to decimal.
//!
//! The limbs of a long number are cut in two, which is free. Both halves are converted, and joined as
//! high·2ᵏ + low in the decimal ring. No step divides, and the halves run on separate threads.

use rug::Integer;
use rug::integer::Order;

use super::{Decimal, LIMB_DIGITS, table};
use crate::ring::{Product, Ring, join, sum_of_products};
use crate::thresholds::{CONVERSION, CONVERSION_PIECE};

impl Decimal {
    pub(super) fn from_binary(limbs: &[u64]) -> Self {
        if limbs.len() <= CONVERSION || !quadsurd_ntt::is_accelerated() {
            return by_gmp(limbs);
        }
        // Every piece has the same length, so one power of two serves a whole level.
        let levels = limbs.len().div_ceil(CONVERSION_PIECE).next_power_of_two().ilog2() as usize;
        let piece = limbs.len().div_ceil(1 << levels);
        let mut power = vec![0; piece];
        power.push(1);
        let mut powers = vec![by_gmp(&power)];
        while powers.len() < levels {
            powers.push(powers[powers.len() - 1].squared());
        }
        convert(limbs, piece, &powers)
    }
}

/// `powers[k]` is 2 to the number of bits in 2ᵏ pieces, and `limbs` is at most twice the last.
/// Two levels are joined at a time, so that the lower power is transformed once for two products.
fn convert(limbs: &[u64], piece: usize, powers: &[Decimal]) -> Decimal {
    let cut = |limbs, level: usize| <[u64]>::split_at(limbs, limbs.len().min(piece << level));
    match powers {
        [] => by_gmp(limbs),
        [power] => {
            let (low, high) = cut(limbs, 0);
            by_gmp(high).times(power).plus(&by_gmp(low))
        }
        [lower @ .., inner, outer] => {
            let work = 80 * limbs.len();
            let half = |limbs| {
                let (low, high) = cut(limbs, lower.len());
                join(work / 2, || convert(low, piece, lower), || convert(high, piece, lower))
            };
            let (low, high) = cut(limbs, lower.len() + 1);
            let ((a, b), (c, d)) = join(work, || half(low), || half(high));
            let [b, d] =
                sum_of_products([&[Product::plus(&b, inner)], &[Product::plus(&d, inner)]]);
            d.plus(&c).times(outer).plus(&b.plus(&a))
        }
    }
}

/// By GMP's divisions, down to pieces that the table finishes. No text is made on the way.
fn by_gmp(limbs: &[u64]) -> Decimal {
    // A limb has less than 19.27 digits.
    let length = (limbs.len() * 1927).div_ceil(100 * LIMB_DIGITS).max(1);
    let levels = length.div_ceil(table::LIMBS).next_power_of_two().ilog2();
    let piece = length.div_ceil(1 << levels);
    let mut decimal = Vec::with_capacity(piece << levels);
    if levels == 0 {
        table::append(limbs, piece, &mut decimal);
    } else {
        let mut powers = vec![Integer::from(Integer::u_pow_u(5, (piece * LIMB_DIGITS) as u32))];
        while powers.len() < levels as usize {
            powers.push(powers[powers.len() - 1].square_ref().into());
        }
        divide(Integer::from_digits(limbs, Order::Lsf), piece, &powers, &mut decimal);
    }
    Decimal::new(decimal, false)
}

/// Appends n as 2ᵏ pieces, for k `powers`. The last is 5 to half of those digits, since the twos of
/// 10 are a shift.
fn divide(mut n: Integer, piece: usize, powers: &[Integer], decimal: &mut Vec<u64>) {
    let Some((power, lower)) = powers.split_last() else {
        return table::append(n.as_limbs(), piece, decimal);
    };
    let twos = (piece << lower.len()) * LIMB_DIGITS;
    let (quotient, rest) = <(Integer, Integer)>::from(Integer::from(&n >> twos).div_rem_ref(power));
    n.keep_bits_mut(twos as u32);
    divide(n | rest << twos, piece, lower, decimal);
    divide(quotient, piece, lower, decimal);
}
