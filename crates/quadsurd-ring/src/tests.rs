//! Every ring against GMP's plain arithmetic, on both sides of each threshold.

use quadsurd_ntt::MOST_FACTOR_LIMBS;
use rug::integer::Order;
use rug::ops::{Pow, RemRounding};

use crate::internal::{Faulty, Fingerprint, verify};
use crate::numbers::in_place;
use crate::numbers::transform::Limbs;
use crate::ring::each_combination;
use crate::sum_of_products;
use crate::thresholds::*;
use crate::*;

fn random(limbs: usize, seed: u64) -> Integer {
    let mut rng = fastrand::Rng::with_seed(seed);
    let limbs: Vec<u64> = (0..limbs).map(|_| rng.u64(..)).collect();
    Integer::from_digits(&limbs, Order::Lsf) * if seed % 3 == 1 { -1 } else { 1 }
}

fn around(thresholds: &[usize]) -> Vec<usize> {
    [0, 1, 2].into_iter().chain(thresholds.iter().flat_map(|&n| [n - 1, n, n + 1])).collect()
}

/// Checks every operation of `R` on images of `a`, `b` and `c`.
fn agrees<R: Ring>(image: impl Fn(&Integer) -> R, a: &Integer, b: &Integer, c: &Integer) {
    let (x, y, z) = (image(a), image(b), image(c));
    let (ab, aa, bc) = (Integer::from(a * b), Integer::from(a * a), Integer::from(b * c));
    assert!(x.clone().plus(&y) == image(&(a.clone() + b)));
    assert!(x.clone().minus(&y) == image(&(a.clone() - b)));
    assert!(x.clone().minus(&x).is_zero() && x.clone().minus(&x).negated() == x.small(0));
    assert!(x.times(&y) == image(&ab) && x.squared() == image(&aa));
    assert!(z.clone().plus_product(&x, &y) == image(&(c.clone() + &ab)));
    assert!(z.clone().minus_product(&x, &y) == image(&(c.clone() - &ab)));
    let sums = sum_of_products([
        &[Product::plus(&x, &y), Product::minus(&y, &z)],
        &[Product::minus(&x, &x), Product::plus(&x, &y), Product::plus(&y, &z)],
        &[Product::plus(&x, &y), Product::minus(&y, &x)],
    ]);
    assert!(sums == [&(ab.clone() - &bc), &(ab - aa + bc), &Integer::ZERO].map(&image));
}

fn decimal(n: &Integer) -> Decimal {
    Decimal::from_digits(&n.to_string()).unwrap()
}

#[test]
fn integers_match_gmp() {
    for n in around(&[SHARED_TRANSFORM, TRANSFORM, PARALLEL_WORK / 128, 9000]) {
        for (m, seed) in [(n, 0), (3 * n, 1), (1, 2)] {
            agrees(Integer::clone, &random(n, seed), &random(m, seed + 1), &random(n, seed + 5));
        }
        let ones = (Integer::from(1) << (64 * n)) - 1;
        agrees(Integer::clone, &ones, &ones, &random(2, 1));
    }
}

#[test]
fn integers_match_gmp_in_huge_pages() {
    for n in [HUGE_PAGES - TRANSFORM - 9, HUGE_PAGES + 1] {
        for short in [random(1, 2), random(TRANSFORM, 3)] {
            let long = random(n, 1);
            assert!(long.times(&short) == long * short);
        }
    }
}

#[test]
fn decimals_match_gmp() {
    for n in around(&[DECIMAL_TRANSFORM, 900]) {
        let power = Integer::from(10).pow(18 * n as u32);
        let nines = power.clone() - 1;
        let exactly = |seed| random(n + 1, seed) % &power;
        agrees(decimal, &nines, &nines, &power);
        agrees(decimal, &power, &Integer::from(1), &nines);
        agrees(decimal, &nines, &Integer::from(999_999_999_999_999_999u64), &nines);
        for seed in 0..3 {
            agrees(decimal, &exactly(seed), &random(3 * n, seed + 1), &exactly(seed + 5));
            agrees(decimal, &exactly(seed), &(random(1, seed) >> 6), &random(2, seed + 5));
        }
    }
}

/// Numbers of `n` limbs in `base` whose products carry or borrow a long way, and a random one.
fn carrying<R: Ring + Default>(base: u128, n: usize) -> [R; 3] {
    let power = Integer::from(base).pow(n as u32);
    let sparse = power.clone() / base + n.min(1);
    [power.clone() - 1u32, -sparse, random(n + 1, 2) % power].map(|x| R::default().embed(&x))
}

fn products_in_place_match<R: Limbs + Default>(base: u128, transform: usize) {
    for n in around(&[transform, 9000]) {
        for x in carrying::<R>(base, n) {
            assert!(in_place::product(x.clone(), None) == x.squared());
            for y in around(&[transform, MOST_FACTOR_LIMBS])
                .into_iter()
                .flat_map(|m| carrying::<R>(base, m))
            {
                assert!(in_place::product(x.clone(), Some(&y)) == x.times(&y), "{n}");
            }
        }
    }
}

#[test]
fn products_in_place_match_those_that_are_not() {
    products_in_place_match::<Integer>(1 << 64, TRANSFORM);
    products_in_place_match::<Decimal>(10u128.pow(18), DECIMAL_TRANSFORM);
}

fn combined_squares_match<R: Limbs + Default>(base: u128, transform: usize) {
    for n in around(&[transform, 9000]) {
        let [ones, sparse, mixed] = carrying::<R>(base, n);
        let [zero, one, minus_one] = [0, 1, -1].map(|n| ones.small(n));
        let [x, y, z] = carrying::<R>(base, 3);
        let [long, ..] = carrying::<R>(base, MOST_FACTOR_LIMBS);
        let rows = [
            [x.clone(), x],
            [one.clone(), minus_one],
            [y, z],
            [long.clone(), zero.clone()],
            [long, one],
        ];
        for pair in [[&ones, &ones], [&sparse, &mixed], [&ones, &sparse], [&zero, &mixed]] {
            for (count, digits) in [(0, 0), (1, 0), (2, 50 * n), (4, 9), (5, 0)] {
                let (pair, rows) = (pair.map(R::clone), &rows[..count]);
                let expected = each_combination(pair.clone(), rows);
                assert!(R::combined_squares(pair, rows, digits) == expected, "{n} {count}");
            }
        }
    }
}

#[test]
fn combined_squares_match_single_products() {
    combined_squares_match::<Integer>(1 << 64, TRANSFORM);
    combined_squares_match::<Decimal>(10u128.pow(18), DECIMAL_TRANSFORM);
    let (two, i) = (Number::from(2), Number::from(Gaussian::new(0.into(), 1.into())));
    let rows = [[3.into(), 5.into()]];
    assert_eq!(Number::combined_squares([two.clone(), i], &rows, 0), [7.into()]);
    assert_eq!(Number::combined_squares([two.clone(), two], &rows, 0), [32.into()]);
}

#[test]
fn decimal_quotients_and_roots_match_gmp() {
    let (limits, base) = (Limits::default(), Integer::from(10).pow(18));
    let edges = |n: usize| {
        let power = base.clone().pow(n as u32);
        let exactly = random(n + 1, 2) % &power;
        [
            power.clone() - 1,
            power.clone() / &base + 1u32,
            power / 2u32,
            exactly + 1,
            random(n, 5) >> 50u32,
        ]
    };
    for (length, places) in
        around(&[4, NEWTON_DIVISION]).into_iter().skip(1).zip([0, 1, 2, 3, 9, 40, 333, 7])
    {
        let scale = base.clone().pow(places);
        for (n, c) in edges(length).into_iter().flat_map(|n| edges(length).map(|c| (n.clone(), c)))
        {
            let (n, a) = (n.square() * 4u32 + 3u32, random(length + 1, 3));
            let root = (n.clone() * &scale * &scale).sqrt();
            let [a_, n_, c_] = [&a, &n, &c].map(decimal);
            let found = |minus| {
                internal::scaled_surd([&a_, &n_, &c_], minus, 18 * places as usize, &limits)
                    .unwrap()
                    .0
            };
            assert!(found(false) == decimal(&((a.clone() * &scale + &root) / &c)));
            assert!(found(true) == decimal(&((a.clone() * &scale - &root - 1) / &c)));
            assert!(n_.times(&c_).negated().exact_quotient(&c_) == Some(decimal(&-n)));
        }
    }
}

#[test]
fn roots_that_the_guard_limb_cannot_decide_match_gmp() {
    let (limits, base) = (Limits::default(), Integer::from(10).pow(18));
    let [zero, one] = [0, 1].map(|n| Decimal::default().small(n));
    // The root of m² + d is about m + d/2m, so each d puts about d/2 into the limb of 1/m.
    for (length, d) in [1, 2, 5, 130].into_iter().flat_map(|n| (-9..=9).map(move |d| (n, d))) {
        let n: Integer = base.clone().pow(2 * length) + d;
        for places in [0, length - 1, length, 3 * length].into_iter().filter(|_| d != 0) {
            let parts = [&zero, &decimal(&n), &one];
            let found = internal::scaled_surd(parts, false, 18 * places as usize, &limits);
            let expected = (base.clone().pow(2 * places) * &n).sqrt();
            assert!(found.unwrap().0 == decimal(&expected), "{length} {d} {places}");
        }
    }
}

#[test]
fn conversion_matches_gmp() {
    for n in around(&[
        2,
        7,
        // The longest for the table alone, and for one division before it.
        63,
        127,
        CONVERSION,
        2 * CONVERSION_PIECE,
        4 * CONVERSION_PIECE,
        8 * CONVERSION_PIECE,
        9000,
        // One batch of text, and more.
        30_623,
        70_000,
    ]) {
        let power = Integer::from(1) << (64 * n);
        for value in [random(n, 1), random(n, 2), power.clone() - 1, power] {
            let (converted, text) = (Decimal::from_integer(&value).unwrap(), value.to_string());
            assert!(converted.to_string() == text);
            assert_eq!(converted.digit_count(), text.trim_start_matches('-').len() as u64);
            assert!((converted.digits() - value.digits()).abs() < 1e-6);
        }
    }
    for digits in (1..80).chain(1220..1230) {
        let power = Integer::from(Integer::u_pow_u(10, digits));
        for value in [power.clone() - 1u8, -power] {
            assert_eq!(Decimal::from_integer(&value).unwrap().to_string(), value.to_string());
        }
    }
    let x = Decimal::default().small(i64::MIN);
    assert_eq!(format!("{x:>22}|{:+}", x.small(5)), format!("{:>22}|+5", i64::MIN));
}

#[test]
fn residues_match_gmp() {
    for modulus in [1.into(), 2.into(), 360.into(), Integer::from(1) << 64, random(5, 2)] {
        let ring = Residue::zero(modulus.clone()).unwrap();
        agrees(|n| ring.embed(n), &random(7, 1), &random(3, 2), &random(1, 4));
        assert_eq!(*ring.embed(&random(7, 1)).value(), random(7, 1).rem_euc(&modulus));
        assert!(ring.embed_rational(&Rational::from(5)) == Ok(ring.small(5)));
    }
    assert_eq!(Residue::zero(0), Err(Error::BadModulus));
    let ring = Residue::zero(10).unwrap();
    assert_eq!(ring.embed_rational(&Rational::from((1, 3))), Ok(ring.small(7)));
    assert_eq!(ring.embed_rational(&Rational::from((1, 4))), Err(Error::NotInvertible));
}

#[test]
fn gaussian_products_match_the_definition() {
    for n in around(&[
        GAUSSIAN_TRICK.start,
        GAUSSIAN_TRICK.end,
        TWO_SQUARES,
        SHARED_TRANSFORM,
        TRANSFORM,
    ]) {
        let [a, b, c, d] = [1, 2, 3, 4].map(|seed| random(n, seed));
        let product = |a: &Integer, b: &Integer, c: &Integer, d: &Integer| {
            Number::from(Gaussian::new(a.clone() * c - b * d, a.clone() * d + b * c))
        };
        let (x, y) = (Gaussian::new(a.clone(), b.clone()), Gaussian::new(c.clone(), d.clone()));
        let [batched] = sum_of_products([&[Product::plus(&x, &y)]]);
        assert!(Number::from(batched) == product(&a, &b, &c, &d));

        let (x, y, real) = (Number::from(x), Number::from(y), Number::from(c.clone()));
        let (xy, xx) = (product(&a, &b, &c, &d), product(&a, &b, &a, &b));
        let mixed = product(&a, &b, &c, &Integer::ZERO);
        assert!(x.times(&y) == xy && x.squared() == xx && real.times(&x) == mixed);
        assert!(xx.clone().minus_product(&x, &y) == xx.clone().minus(&xy));
        assert!(real.clone().plus_product(&x, &real) == mixed.clone().plus(&real));
        let sums = sum_of_products([
            &[Product::plus(&x, &y), Product::minus(&x, &x), Product::plus(&real, &x)],
            &[Product::minus(&real, &real)],
        ]);
        assert!(sums == [xy.clone().minus(&xx).plus(&mixed), Number::from(-c.square())]);
        assert!(sums[1].im().is_none());
        assert_eq!(
            xy.fingerprint(),
            Some(x.fingerprint().unwrap().times(&y.fingerprint().unwrap()))
        );
    }
}

#[test]
fn gaussian_numbers_print_as_people_write_them() {
    let cases =
        [((0, 0), "0"), ((0, 1), "i"), ((0, -1), "-i"), ((-3, 2), "-3+2i"), ((3, -1), "3-i")];
    for ((re, im), text) in cases {
        assert_eq!(Gaussian::new(Integer::from(re), Integer::from(im)).to_string(), text);
    }
    let half = Rational::from((1, 2));
    assert_eq!(Gaussian::new(half.clone(), half).to_string(), "1/2+1/2*i");
}

#[test]
fn fingerprints_are_residues_in_either_base() {
    let prime = (Integer::from(1) << 56) - 27;
    for n in around(&[128, 1000]) {
        for value in [random(n, 1), random(n, 2), (Integer::from(1) << (64 * n)) - 1] {
            let residue: Integer = value.clone().rem_euc(&prime);
            let expected = Fingerprint::default().small(residue.to_i64().unwrap());
            assert_eq!([value.fingerprint(), decimal(&value).fingerprint()], [Some(expected); 2]);
        }
    }
}

#[test]
fn the_check_catches_an_injected_fault() {
    let x = random(SHARED_TRANSFORM, 2);
    let recompute = || Some(vec![x.fingerprint()?.squared()]);
    assert_eq!(verify(&[&x.squared()], recompute), Ok(()));
    assert_eq!(verify(&[&Faulty(x.clone()).squared()], recompute), Err(Error::CheckFailed));
}

#[test]
fn limits_name_the_estimate() {
    let (limits, index) = (Limits::default(), Integer::from(10).pow(30));
    let error = limits.admit_digits(Magnitude::linear(&index, 0.383, 1.0), 1.0).unwrap_err();
    assert!(error.to_string().contains("about 3.8e29 digits"), "{error}");
    assert_eq!(Magnitude::linear(&index.pow(100), 0.999, 1.0).to_string(), "1.0e3000");
    assert_eq!(limits.admit_digits(Magnitude::new(5e8), 0.0), Ok(()));
    assert!(matches!(
        limits.admit_digits(Magnitude::new(5e8), 1e9),
        Err(Error::OutOfMemory { .. })
    ));
}

#[test]
fn a_limit_is_not_advised_past_its_ceiling() {
    let advice = |digits| Limits::default().admit_digits(Magnitude::new(digits), 0.0).unwrap_err();
    assert!(advice(9e9).to_string().contains("raise max_digits"));
    assert!(!advice(2e10).to_string().contains("raise"));
}

#[test]
fn a_caller_can_set_a_memory_budget() {
    let mut limits = Limits::default();
    limits.max_memory = Some(3_000_000);
    assert_eq!(limits.admit_digits(Magnitude::new(1e6), 2.0), Ok(()));
    assert_eq!(limits.admit_memory(4e6), Err(Error::OutOfMemory { megabytes: 4 }));
}
