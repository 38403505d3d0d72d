//! The Kronecker symbol.

use quadsurd_ring::Integer;

/// Up to this many words, a remainder is taken here and not by GMP.
const SHORT_WORDS: usize = 8;

/// The Kronecker symbol (`a`/`n`): −1, 0 or 1. For an odd prime `n`, it is 1 if `a` is a square other than 0.
///
/// Costs about as much as their gcd.
pub fn kronecker(a: &Integer, n: &Integer) -> i32 {
    let odd_word = n.to_u64().filter(|n| n % 2 == 1 && a.as_limbs().len() <= SHORT_WORDS);
    let Some(n) = odd_word else { return a.kronecker(n) };
    let rest = match a.as_limbs() {
        [only] => only % n,
        limbs => limbs.iter().rfold(0, |rest, &limb| {
            ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(n)) as u64
        }),
    };
    jacobi(if a.is_negative() { n - rest } else { rest }, n)
}

/// For an odd `n`, by the binary method. Its loop has no branch that could be mispredicted.
fn jacobi(mut a: u64, mut n: u64) -> i32 {
    // Only the lowest bit counts.
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        // (2/n) = −1 for n ≡ ±3 (mod 8), and an exchange flips the sign if both are 3 modulo 4.
        flips ^= u64::from(twos) & (n >> 1 ^ n >> 2);
        flips ^= u64::from(a < n) & (a & n) >> 1;
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - 2 * (flips & 1) as i32 } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_symbol_is_gmps_on_each_side_of_a_word() {
        let near = |shifts: &[usize]| -> Vec<Integer> {
            let centres = shifts.iter().map(|&shift| Integer::from(1) << shift);
            let sizes = centres.flat_map(|centre| (-20..20).map(move |step| centre.clone() + step));
            sizes.flat_map(|size: Integer| [-size.clone(), size]).collect()
        };
        let numerators = near(&[0, 6, 40, 64, 128, 64 * SHORT_WORDS]);
        for n in near(&[0, 6, 28, 63, 64]) {
            for a in &numerators {
                assert_eq!(kronecker(a, &n), a.kronecker(&n), "({a}/{n})");
            }
        }
    }
}
