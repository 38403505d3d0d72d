//! Seeded products of known primes, of each shape and size.

use std::collections::BTreeMap;

use fastrand::Rng;
use quadsurd_factor::{Error, Integer, Limits, factor, factor_briefly};
use quadsurd_ring::rug::ops::Pow;
use rayon::prelude::*;

/// The first prime after a number of `digits` digits.
fn prime(rng: &mut Rng, digits: u32) -> Integer {
    let wide = (0..digits / 19 + 2).fold(Integer::new(), |wide, _| (wide << 64) + rng.u64(..));
    let least = Integer::from(10).pow(digits - 1);
    (wide % (least.clone() * 9u32) + least).next_prime()
}

/// The primes of a composite of exactly `digits` digits.
fn composite(rng: &mut Rng, digits: u32) -> Vec<Integer> {
    let shape = rng.u32(0..=5);
    loop {
        let mut primes = match shape {
            0 | 1 => vec![prime(rng, digits.div_ceil(2))],
            2 => vec![prime_between(rng, 2, digits / 2)],
            3 => vec![prime_between(rng, 2, digits / 2 - 1); 2],
            4 => vec![prime(rng, digits / 3), prime(rng, digits / 3)],
            _ => vec![prime_between(rng, 1, digits / 4); 3],
        };
        let so_far = primes.iter().product::<Integer>().to_string().len() as u32;
        primes.push(prime_between(rng, (digits - so_far).max(1), digits - so_far + 1));
        if primes.iter().product::<Integer>().to_string().len() as u32 == digits {
            return primes;
        }
    }
}

fn prime_between(rng: &mut Rng, least: u32, most: u32) -> Integer {
    let digits = rng.u32(least..=most);
    prime(rng, digits)
}

fn assert_found(primes: &[Integer], limits: &Limits) {
    let mut expected = BTreeMap::new();
    primes.iter().for_each(|p| *expected.entry(p.clone()).or_insert(0) += 1);
    let n: Integer = primes.iter().product();
    let found =
        factor(&-n, limits).map(|found| found.into_iter().map(|(p, e)| (p.into(), e)).collect());
    assert_eq!(found, Ok(expected));
}

fn sample(count: u64, least_digits: u32, most_digits: u32) {
    (0..count).into_par_iter().for_each(|seed| {
        let mut rng = Rng::with_seed(seed << 8 | u64::from(most_digits));
        let digits = rng.u32(least_digits..=most_digits);
        assert_found(&composite(&mut rng, digits), &Limits::default());
    });
}

#[test]
fn a_sample_of_each_shape_is_split() {
    sample(2000, 10, 24);
    sample(100, 25, 45);
    sample(2, 46, 56);
}

#[test]
#[ignore = "long"]
fn long_sample_of_each_shape_is_split() {
    sample(10_000, 10, 24);
    sample(400, 25, 45);
    sample(8, 46, 56);
}

#[test]
#[ignore = "takes minutes"]
fn a_million_composites_are_split() {
    sample(1_000_000, 10, 24);
    sample(20_000, 25, 45);
}

#[test]
#[ignore = "takes minutes"]
fn composites_of_up_to_70_digits_are_split() {
    sample(200, 46, 60);
    sample(20, 61, 70);
}

#[test]
fn small_numbers_match_trial_division() {
    for n in (1..3000u32).chain(65_000..75_000) {
        let (mut rest, mut primes) = (n, Vec::new());
        for divisor in 2..=n.isqrt() {
            while rest % divisor == 0 {
                rest /= divisor;
                primes.push(divisor.into());
            }
        }
        primes.extend((rest > 1).then(|| rest.into()));
        assert_found(&primes, &Limits::default());
    }
    assert_eq!(factor(&Integer::ZERO, &Limits::default()), Err(Error::Zero));
}

/// Rho's cycles often close together for these, and curves find both at once.
#[test]
fn two_primes_just_past_trial_division_are_split() {
    for start in [1 << 8, 1 << 11, 1 << 16] {
        let primes: Vec<u64> = quadsurd_factor::primes(start..2 * start).take(100).collect();
        for (index, &p) in primes.iter().enumerate() {
            for &q in &primes[index..] {
                assert_found(&[p.into(), q.into()], &Limits::default());
            }
        }
        assert_found(&Vec::from_iter(primes.into_iter().map(Integer::from)), &Limits::default());
    }
}

#[test]
fn hard_cases_are_split() {
    let mersenne = (Integer::from(1) << 2203) - 1;
    let cases: [Vec<Integer>; 5] = [
        vec![65837.into(), 66029.into()],
        vec![61_419_363_027_226_021u64.into(), 97_319_524_784_687_957u64.into()],
        vec![900_000_000_000_109u64.into(), mersenne],
        vec![prime(&mut Rng::with_seed(1), 90); 30],
        vec![65537.into(); 10_007],
    ];
    cases.iter().for_each(|primes| assert_found(primes, &Limits::default()));
}

#[test]
fn a_refusal_has_the_part_and_its_reason_and_known_primes_lift_it() {
    let mut rng = Rng::with_seed(2);
    let (p, q, mut limits) = (prime(&mut rng, 380), prime(&mut rng, 40), Limits::default());
    let hard = Integer::from(&p * &q);
    let refusal = factor(&(hard.clone() * 12), &limits).unwrap_err();
    assert_eq!(refusal, Error::Unsplit(hard.clone().into()));
    assert!(refusal.to_string().contains("primes of up to 15 digits found none"));

    assert_eq!(factor_briefly(&hard, &limits), Ok(None));
    let easy = prime(&mut rng, 11) * &p;
    assert_eq!(factor_briefly(&easy, &limits), factor(&easy, &limits).map(Some));

    let too_long = factor(&(hard.pow(15) * &p), &limits).unwrap_err();
    assert!(too_long.to_string().contains("nor tested for primality"));

    limits.known_primes = vec![15.into(), q.clone()];
    assert_found(&[p, q], &limits);
}
