//! The polynomials ax² + bx + c of discriminant kn that share one a, and their roots modulo the base.
//!
//! For a = q₁⋯qₛ, b is ±t₁ ± ⋯ ± tₛ, where tᵢ is a root of kn modulo qᵢ and a multiple of the other
//! primes; a is added if that sum is even. Gray's code changes one sign at a time, which moves each
//! root (±√(kn) − b)/2a by tᵢ/a.

use quadsurd_ring::Integer;

use super::base::Base;

pub(super) struct Polynomial<'a> {
    base: &'a Base,
    /// Below 2¹⁰⁸ for a number of 70 digits, so that 2ax + b fits too.
    pub(super) a: i128,
    pub(super) b: i128,
    /// The tᵢ.
    terms: Vec<i128>,
    /// For each tᵢ but the last, tᵢ/a modulo each prime.
    moves: Vec<Vec<u32>>,
    /// The two roots modulo each prime, counted from the start of the interval. Those for a prime of a
    /// mean nothing.
    pub(super) roots: [Vec<u32>; 2],
    /// The changes of sign so far.
    changes: u32,
}

impl<'a> Polynomial<'a> {
    /// The first one whose a has the primes at `places`, for an interval that starts at −`radius`.
    pub(super) fn new(base: &'a Base, places: &[usize], radius: u32) -> Self {
        let a: i128 = places.iter().map(|&place| i128::from(base.primes[place])).product();
        let term = |&place: &usize| {
            let q = base.primes[place];
            let others = a / i128::from(q);
            let times = product(base.roots[place], inverse(residue(others, q), q), q);
            others * i128::from(times.min(q - times))
        };
        let terms: Vec<i128> = places.iter().map(term).collect();
        let mut b: i128 = terms.iter().sum();
        if b % 2 == 0 {
            b += a;
        }

        let mut moves = vec![vec![0; base.len()]; terms.len() - 1];
        let mut roots = [vec![0; base.len()], vec![0; base.len()]];
        for (place, (&p, &root)) in base.primes.iter().zip(&base.roots).enumerate() {
            let over_twice_a = inverse(residue(2 * a, p), p);
            for (moves, term) in moves.iter_mut().zip(&terms) {
                moves[place] = product(residue(2 * term, p), over_twice_a, p);
            }
            let minus_b = p - residue(b, p);
            for (roots, root) in roots.iter_mut().zip([root, p - root]) {
                roots[place] = (product(root + minus_b, over_twice_a, p) + radius) % p;
            }
        }
        Self { base, a, b, terms, moves, roots, changes: 0 }
    }

    pub(super) fn c(&self) -> Integer {
        (Integer::from(self.b).square() - &self.base.discriminant) / (4 * self.a)
    }

    /// Goes on to the next, if there is one. The last sign stays, since −b has the same values.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> bool {
        self.changes += 1;
        let changed = self.changes.trailing_zeros() as usize;
        let Some(moves) = self.moves.get(changed) else { return false };
        let turns_minus = (self.changes >> changed) & 2 == 0;
        self.b += self.terms[changed] * if turns_minus { -2 } else { 2 };
        for roots in &mut self.roots {
            for ((root, &by), &p) in roots.iter_mut().zip(moves).zip(&self.base.primes) {
                let moved = *root + if turns_minus { by } else { p - by };
                *root = moved.min(moved.wrapping_sub(p));
            }
        }
        true
    }
}

/// `n` is not negative.
fn residue(n: i128, p: u32) -> u32 {
    (n as u128 % u128::from(p)) as u32
}

fn product(a: u32, b: u32, p: u32) -> u32 {
    (u64::from(a) * u64::from(b) % u64::from(p)) as u32
}

/// 1/`a` modulo the prime `p`, by Euclid's algorithm, and 0 for 0.
fn inverse(a: u32, p: u32) -> u32 {
    // Each remainder is its cofactor times a.
    let (mut remainder, mut next_remainder) = (p, a);
    let (mut cofactor, mut next_cofactor) = (0i32, 1i32);
    while next_remainder != 0 {
        let quotient = (remainder / next_remainder) as i32;
        (remainder, next_remainder) = (next_remainder, remainder % next_remainder);
        (cofactor, next_cofactor) = (next_cofactor, cofactor - quotient * next_cofactor);
    }
    if cofactor < 0 { p - cofactor.unsigned_abs() } else { cofactor as u32 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_polynomial_is_new_and_has_its_roots() {
        let base = Base::new(&Integer::from(10u128.pow(30) + 57), 60).unwrap();
        let (places, radius) = ([20, 23, 31, 40], 1000);
        let (mut polynomial, mut middles) = (Polynomial::new(&base, &places, radius), Vec::new());
        loop {
            let Polynomial { a, b, roots, .. } = &polynomial;
            assert_eq!(b * b - polynomial.c() * a * 4, base.discriminant);
            for place in (0..base.len()).filter(|place| !places.contains(place)) {
                for x in roots.each_ref().map(|roots| i128::from(roots[place]) - i128::from(radius))
                {
                    let value = (a * x + b) * x + polynomial.c();
                    assert!(value.is_divisible_u(base.primes[place]));
                }
            }
            assert!(!middles.contains(b));
            middles.push(*b);
            if !polynomial.advance() {
                break;
            }
        }
        assert_eq!(middles.len(), 8);
    }
}
