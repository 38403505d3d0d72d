//! From binary to decimal for short numbers: each limb times its power of two, from a table.

use quadsurd_ntt::DECIMAL_BASE as BASE;

use super::magnitude::divide_column;

/// The most binary limbs. A column's sum is then below 64·2⁶⁴·10¹⁸ < 2¹²⁹·⁸, and its carry below 2⁷¹.
const BINARY_LIMBS: usize = 64;
/// The most decimal limbs: 10¹²²⁴ < 2⁴⁰⁹⁶.
pub(super) const LIMBS: usize = 68;

/// `POWERS[j][i]` is decimal limb j of 2⁶⁴ⁱ.
static POWERS: [[u64; BINARY_LIMBS]; LIMBS] = {
    let mut powers = [[0; BINARY_LIMBS]; LIMBS];
    powers[0][0] = 1;
    let mut i = 1;
    while i < BINARY_LIMBS {
        let (mut j, mut carry) = (0, 0);
        while j < LIMBS {
            carry += (powers[j][i - 1] as u128) << 64;
            powers[j][i] = (carry % BASE as u128) as u64;
            carry /= BASE as u128;
            j += 1;
        }
        i += 1;
    }
    powers
};

/// Appends the number with the limbs `binary` as `length` limbs: at most [`LIMBS`], and enough for it.
pub(super) fn append(binary: &[u64], length: usize, decimal: &mut Vec<u64>) {
    let mut carry = 0;
    decimal.extend(POWERS[..length].iter().enumerate().map(|(j, powers)| {
        // 2⁶⁴ⁱ < 10¹⁸ʲ when 15i < 14j, so those entries are 0.
        let first = (14 * j / 15).min(binary.len());
        let (mut top, mut sum) = (0, carry);
        for (&a, &b) in binary[first..].iter().zip(&powers[first..]) {
            let over;
            (sum, over) = (u128::from(a) * u128::from(b)).overflowing_add(sum);
            top += u64::from(over);
        }
        let limb;
        (carry, limb) = divide_column(top, sum);
        limb
    }));
}
