//! The polynomials ax² + bx + c of discriminant kn that share one a, and their roots modulo the base.
//!
//! For a = q₁⋯qₛ, b is ±t₁ ± ⋯ ± tₛ, where tᵢ is a root of kn modulo qᵢ and a multiple of the other
//! primes; a is added if that sum is even. Gray's code changes one sign at a time, which moves each
//! root (±√(kn) − b)/2a by tᵢ/a.

use quadsurd_ring::Integer;

use super::base::Base;

pub(super) struct Polynomial<'a> {
    base: &'a Base,
    pub(super) a: Integer,
    pub(super) b: Integer,
    /// The tᵢ.
    terms: Vec<Integer>,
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
        let a = places.iter().fold(Integer::from(1), |a, &place| a * base.primes[place]);
        let term = |&place: &usize| {
            let q = base.primes[place];
            let others = Integer::from(&a / q);
            let times = product(base.roots[place], inverse(others.mod_u(q), q), q);
            others * times.min(q - times)
        };
        let terms: Vec<Integer> = places.iter().map(term).collect();
        let mut b: Integer = terms.iter().sum();
        if b.is_even() {
            b += &a;
        }

        let mut moves = vec![vec![0; base.len()]; terms.len() - 1];
        let mut roots = [vec![0; base.len()], vec![0; base.len()]];
        for (place, (&p, &root)) in base.primes.iter().zip(&base.roots).enumerate() {
            let over_twice_a = inverse(2 * a.mod_u(p) % p, p);
            for (moves, term) in moves.iter_mut().zip(&terms) {
                moves[place] = product(2 * term.mod_u(p), over_twice_a, p);
            }
            let minus_b = p - b.mod_u(p);
            for (roots, root) in roots.iter_mut().zip([root, p - root]) {
                roots[place] = (product(root + minus_b, over_twice_a, p) + radius) % p;
            }
        }
        Self { base, a, b, terms, moves, roots, changes: 0 }
    }

    pub(super) fn c(&self) -> Integer {
        (Integer::from(self.b.square_ref()) - &self.base.discriminant).div_exact(&self.a) >> 2
    }

    /// Goes on to the next, if there is one. The last sign stays, since −b has the same values.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> bool {
        self.changes += 1;
        let changed = self.changes.trailing_zeros() as usize;
        let Some(moves) = self.moves.get(changed) else { return false };
        let turns_minus = (self.changes >> changed) & 2 == 0;
        self.b += &self.terms[changed] * if turns_minus { -2 } else { 2 };
        for roots in &mut self.roots {
            for ((root, &by), &p) in roots.iter_mut().zip(moves).zip(&self.base.primes) {
                let moved = *root + if turns_minus { by } else { p - by };
                *root = moved.min(moved.wrapping_sub(p));
            }
        }
        true
    }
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
            assert_eq!(b.clone().square() - polynomial.c() * a * 4, base.discriminant);
            for place in (0..base.len()).filter(|place| !places.contains(place)) {
                for x in roots.each_ref().map(|roots| i64::from(roots[place]) - i64::from(radius)) {
                    let value = (a.clone() * x + b) * x + polynomial.c();
                    assert!(value.is_divisible_u(base.primes[place]));
                }
            }
            assert!(!middles.contains(b));
            middles.push(b.clone());
            if !polynomial.advance() {
                break;
            }
        }
        assert_eq!(middles.len(), 8);
    }
}
