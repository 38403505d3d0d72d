//! Each misprint in `docs/paper.md`, typed in as printed, fails where that page says it does.

use std::collections::HashMap;

use quadsurd::chebyshev::{Family, Form};
use quadsurd::{Integer, Limits, Rational};

fn binary(h: u32) -> Vec<u32> {
    (0..32).filter(|bit| h >> bit & 1 == 1).collect()
}

/// Follows the indices of Algorithm 1, in periods from m₀. Says whether every matrix that it reads
/// is defined, the last one too.
fn algorithm_1_works(h: u32, inner_steps: impl Fn(&[u32], usize) -> u32) -> bool {
    // n₀ = 0, as in Algorithm 4.
    let n = [vec![0], binary(h)].concat();
    let (mut defined, mut base) = (vec![0, 1], 0);
    for j in 1..n.len() {
        for i in 0..inner_steps(&n, j) {
            if !defined.contains(&(base + (1 << i))) {
                return false;
            }
            defined.push(base + (2 << i));
        }
        base += 1 << n[j];
        if !defined.contains(&base) {
            return false;
        }
        defined.push(base + 1);
    }
    true
}

#[test]
fn algorithm_1_inner_loop() {
    let printed = |h| algorithm_1_works(h, |n, j| n[j - 1] + 1);
    assert_eq!((1..1024).find(|&h| !printed(h)), Some(4));
    assert!(!printed(10), "the paper's own first example");
    assert!((1..1024).all(|h| algorithm_1_works(h, |n, j| n[j])));
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Right,
    Wrong,
    Undefined,
}

/// Algorithm 3 with t₁ = 3 and l = 1, and with either misprint left in.
fn algorithm_3(h: u32, printed_last_term: bool, printed_shortcut: bool) -> Outcome {
    let n = binary(h);
    let q = n.len();
    let m: Vec<u32> =
        [0].into_iter().chain((0..q).map(|i| n[i] - if i == 0 { 0 } else { n[i - 1] })).collect();
    let k: Vec<u32> = (0..q).map(|j| h >> n[q - 1 - j]).collect();
    let mut t = HashMap::from([(0, Integer::from(2)), (1, Integer::from(3))]);
    let mut run = || {
        // t_(a+b) = t_a·t_b − (−1)ᵃ·t_last
        let mut define = |a: u32, b: u32, last: u32| {
            let sign = if a % 2 == 1 { -1 } else { 1 };
            let value = t.get(&a)?.clone() * t.get(&b)? - t.get(&last)?.clone() * sign;
            t.insert(a + b, value);
            Some(())
        };
        let p = if m[1] == 0 { q - 1 } else { q };
        for j in 1..=p {
            let z = (k[j - 1] - 1) / 2;
            if j == 1 {
                define(1, 1, 0)?;
            } else if printed_shortcut && z == 1 || j == p {
                define(z, z + 1, 1)?;
            } else {
                define(z, z, 0)?;
                define(z, z + 1, 1)?;
                define(1, 2 * z + 1, if printed_last_term { z } else { 2 * z })?;
            }
            for z in (1..m[q + 1 - j]).map(|i| k[j - 1] << (i - 1)) {
                if z != 1 {
                    define(z, z, 0)?;
                }
                if z == 1 || j != p {
                    define(z, z + 1, 1)?;
                }
            }
        }
        Some(())
    };
    if run().is_none() {
        return Outcome::Undefined;
    }
    let family = Family::T(Form::DilatedSignChanged);
    let is_right = |index: u32| {
        t[&index] == family.value(index, &Integer::from(3), &Limits::default()).unwrap()
    };
    if (1..=q).all(|j| (0..m[q + 1 - j]).all(|i| is_right(k[j - 1] << i))) {
        Outcome::Right
    } else {
        Outcome::Wrong
    }
}

/// The first h with this outcome, and how many below 1024 have it.
fn tally(
    outcome: Outcome,
    printed_last_term: bool,
    printed_shortcut: bool,
) -> (Option<u32>, usize) {
    let hits: Vec<u32> = (1..1024)
        .filter(|&h| algorithm_3(h, printed_last_term, printed_shortcut) == outcome)
        .collect();
    (hits.first().copied(), hits.len())
}

#[test]
fn algorithm_3_last_term() {
    assert_eq!(tally(Outcome::Wrong, true, true), (Some(22), 438));
    assert_eq!(tally(Outcome::Wrong, true, false).0, Some(14));
}

#[test]
fn algorithm_3_shortcut() {
    assert_eq!(tally(Outcome::Undefined, false, true), (Some(14), 494));
}

#[test]
fn algorithm_3_with_both_corrections() {
    assert_eq!(tally(Outcome::Right, false, false), (Some(1), 1023));
}

#[test]
fn theorem_3_1_at_i_equal_to_zero() {
    // The index 2^(i−1)·k of the trace, at k = 1.
    let index = |i: u32| Rational::from((1 << i, 2));
    assert!(!index(0).is_integer() && (1..20).all(|i| index(i).is_integer()));
    // Nor can any number stand for that trace. For √3 = [1; (1, 2)] with n = 0, it would have to
    // make Ψ₂ + Ψ₀ a multiple of Ψ₁.
    let psi =
        |m| quadsurd_tests::paper::run(&"sqrt(3)".parse().unwrap(), m, Default::default()).unwrap();
    let [first, middle, last] =
        [0, 1, 2].map(|m| psi(m).convergent.into_matrix().unwrap().map(|n| n.re().clone()));
    assert_ne!((last.a + first.a) * middle.c, (last.c + first.c) * middle.a);
}
