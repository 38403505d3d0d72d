//! The ladder for a trace of one word and a result of a few hundred, where the cost of calls and
//! allocations would be most of the time. It works in words, and then in four reused integers.

use std::mem::swap;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::NegAssign;

/// uₖ and uₖ₊₁, where u starts 0, 1 and follows uₙ₊₂ = t·uₙ₊₁ − Q·uₙ, with t ≥ 1 and Q = −1 if `odd`.
///
/// Each bit takes two squares, by u₂ₙ₊₁ = uₙ₊₁² − Q·uₙ² and t·uₙuₙ₊₁ = uₙ₊₁² + Q·uₙ² − Qⁿ.
pub fn short_pair(t: u64, odd: bool, k: u64) -> [Integer; 2] {
    let (q, trace) = (if odd { -1 } else { 1 }, i128::from(t));
    let (mut a, mut b, mut bits) = (0i128, 1i128, u64::BITS - k.leading_zeros());
    while bits > 0 && (b * trace) >> 62 == 0 {
        bits -= 1;
        let (even, next) = (a * (2 * b - trace * a), b * b - q * a * a);
        (a, b) =
            if k >> bits & 1 == 0 { (even, next) } else { (next, b * (trace * b - 2 * q * a)) };
        if b >> 62 != 0 {
            break;
        }
    }
    if bits == 0 {
        return [a.into(), b.into()];
    }

    let room = (k as usize + 4) * (t.ilog2() as usize + 2);
    let [mut a, mut b, mut aa, mut bb] = [a, b, 0, 0].map(|value| {
        let mut integer = Integer::with_capacity(room);
        integer.assign(value);
        integer
    });
    let divisor = Integer::from(t);
    for bit in (0..bits).rev() {
        aa.assign(a.square_ref());
        bb.assign(b.square_ref());
        if odd {
            aa.neg_assign();
        }
        // With Q·uₙ² in `aa`, `a` becomes 2uₙuₙ₊₁ and `b` becomes u₂ₙ₊₁.
        a.assign(&bb + &aa);
        a -= if odd && k >> bit & 2 != 0 { -1 } else { 1 };
        a.div_exact_mut(&divisor);
        a <<= 1u32;
        b.assign(&bb - &aa);
        // u₂ₙ = 2uₙuₙ₊₁ − t·uₙ² and u₂ₙ₊₂ = t·uₙ₊₁² − 2Q·uₙuₙ₊₁.
        match (k >> bit & 1 == 1, odd) {
            (false, false) => a -= &aa * &divisor,
            (false, true) => a += &aa * &divisor,
            (true, _) => {
                if !odd {
                    a.neg_assign();
                }
                a += &bb * &divisor;
                swap(&mut a, &mut b);
            }
        }
    }
    [a, b]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_matches_the_recurrence_in_words_and_beyond() {
        for (t, odd) in [
            (1, true),
            (2, true),
            (3, false),
            (2702, false),
            (1 << 31, true),
            ((1 << 62) - 1, false),
            (u64::MAX >> 1, true),
        ] {
            let (mut a, mut b) = (Integer::new(), Integer::from(1));
            for k in 0..300 {
                assert_eq!(short_pair(t, odd, k), [a.clone(), b.clone()], "{t} {k}");
                (a, b) = (b.clone(), b * t + if odd { a } else { -a });
            }
        }
    }
}
