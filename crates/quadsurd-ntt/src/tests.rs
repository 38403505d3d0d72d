//! Products against GMP's, on every path and on both sides of every threshold.

use rug::Integer;
use rug::integer::Order;
use rug::ops::Pow;

use crate::crt::{self, Radix};
use crate::field::ROUNDER;
use crate::lanes::Portable;
use crate::plan::{Outline, Plan, WIDE_CAPACITY, three_prime_capacity};
use crate::primes::{LEAF_LENGTH, MAX_LOG_LENGTH, MODULI};
use crate::thresholds::*;
use crate::{
    Base, DECIMAL_BASE, Error, MOST_FACTOR_LIMBS, Sum, Term, combination, combine_in_place,
    multiply, multiply_in_place, product, sums_of_products,
};

const BASES: [Base; 2] = [Base::Binary, Base::Decimal];

fn largest(base: Base) -> u64 {
    if base == Base::Binary { u64::MAX } else { DECIMAL_BASE - 1 }
}

fn random(base: Base, length: usize, seed: u64) -> Vec<u64> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..length).map(|_| rng.u64(..=largest(base))).collect()
}

fn value(base: Base, limbs: &[u64]) -> Integer {
    if base == Base::Binary {
        return Integer::from_digits(limbs, Order::Lsf);
    }
    assert!(limbs.iter().all(|&limb| limb < DECIMAL_BASE));
    let text: String = limbs.iter().rev().map(|limb| format!("{limb:018}")).collect();
    format!("0{text}").parse().unwrap()
}

fn term(left: usize, right: usize, negative: bool) -> Term {
    Term { left, right, negative }
}

#[derive(Clone, Copy, Debug)]
enum Path {
    Default,
    Portable,
    FourPrimes,
    Wide,
    FourLanes,
}

/// AVX2 where there is one, which the default passes over if there is AVX-512.
fn on_four_lanes(plan: &Plan, operands: &[&[u64]], sums: &mut [Sum]) -> Result<(), Error> {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return product::run(simd, plan, operands, sums);
    }
    product::run(Portable, plan, operands, sums)
}

fn check(base: Base, path: Path, operands: &[&[u64]], sums: &[&[Term]]) {
    let room = |terms: &[Term]| {
        let lengths = terms.iter().map(|t| operands[t.left].len() + operands[t.right].len());
        lengths.max().unwrap_or(0) + 1
    };
    let mut outputs: Vec<Vec<u64>> = sums.iter().map(|terms| vec![7; room(terms)]).collect();
    let mut sums: Vec<Sum> = (sums.iter().zip(&mut outputs))
        .map(|(terms, limbs)| Sum { terms, limbs, negative: true })
        .collect();
    let mut plan = Plan::new(base, operands, &Outline::of_each(&sums)).unwrap();
    match path {
        Path::Default => sums_of_products(base, operands, &mut sums),
        Path::Portable => product::run(Portable, &plan, operands, &mut sums),
        Path::Wide => {
            let (plan, _) =
                Plan::with_width(base, true, operands, &Outline::of_each(&sums)).unwrap();
            product::run(Portable, &plan, operands, &mut sums)
        }
        Path::FourLanes => on_four_lanes(&plan, operands, &mut sums),
        Path::FourPrimes => {
            plan.primes = 4;
            on_four_lanes(&plan, operands, &mut sums)
        }
    }
    .unwrap();
    let values: Vec<Integer> = operands.iter().map(|limbs| value(base, limbs)).collect();
    for sum in &sums {
        let signed = |x: Integer, negative| if negative { -x } else { x };
        // A run of equal terms takes one product.
        let runs = sum.terms.chunk_by(|s, t| s == t).map(|run| (&run[0], run.len()));
        let products = runs.map(|(t, count)| {
            signed(Integer::from(&values[t.left] * &values[t.right]) * count, t.negative)
        });
        let expected: Integer = products.sum();
        let lengths: Vec<usize> = operands.iter().map(|limbs| limbs.len()).collect();
        assert_eq!(sum.negative, expected < 0, "{base:?} {path:?} {lengths:?}");
        assert!(value(base, sum.limbs) == expected.abs(), "{base:?} {path:?} {lengths:?}");
    }
}

fn check_lengths(base: Base, path: Path, a: usize, b: usize) {
    let product: &[&[Term]] = &[&[term(0, 1, false)]];
    check(base, path, &[&random(base, a, 1), &random(base, b, 2)], product);
    check(base, path, &[&vec![largest(base); a], &vec![largest(base); b]], product);
}

fn on_threads(threads: usize, test: impl FnOnce() + Send) {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(test);
}

#[test]
fn the_primes_meet_what_the_bounds_assume() {
    for p in MODULI {
        assert_ne!(Integer::from(p).is_probably_prime(40), rug::integer::IsPrime::No);
        assert!(p < 1 << 50 && p % (1 << MAX_LOG_LENGTH) == 1);
        assert!((p as f64).mul_add(1.0 / p as f64, -1.0).abs() < 0.5f64.powi(56));
    }
    let top_weight = Integer::from(MODULI[0]) * MODULI[1];
    let wide_range = Integer::from(WIDE_CAPACITY) << (2 * crate::wide::BITS);
    assert!(wide_range / &top_weight / MODULI[2] + (1u64 << 38) < MODULI[3]);
    for base in BASES {
        let range = Integer::from(largest(base)).pow(2) * three_prime_capacity(base);
        assert!(range / &top_weight + (1u64 << 38) < MODULI[2]);
    }
}

#[test]
fn decimal_division_is_exact_at_the_edges() {
    let base = crt::Decimal::BASE;
    let top = ((1 << 117) - 1) / base - 1;
    let quotients = random(Base::Binary, 2000, 5).into_iter().map(|q| i128::from(q) % top);
    for q in quotients.chain([0, 1, top]).flat_map(|q| [q, -q]) {
        for r in [0, 1, base / 16, base / 2, base - 1] {
            assert_eq!(crt::Decimal::divide(q * base + r), (q as i64, r as u64));
        }
    }
}

fn columns_divide_exactly<R: Radix>() {
    let [_, [of_middle, ..], [of_top, of_below, _], _] = R::WEIGHTS;
    assert!([of_middle, of_below].iter().all(|&weight| i128::from(weight).abs() < R::BASE >> 9));
    let weights = [1, of_middle, of_top, of_below].map(i128::from);
    let most = (1 << 50) - 1;
    let extremes = (0..81).map(|n| [1, 3, 9, 27].map(|place| (n / place % 3 - 1) * most));
    let words = random(Base::Binary, 400_000, 8);
    let others = words.as_chunks::<4>().0.iter().map(|four| four.map(|word| word as i64 % most));
    for digits in extremes.chain(others) {
        let column: i128 = digits.iter().zip(weights).map(|(&d, w)| i128::from(d) * w).sum();
        let expected = (column.div_euclid(R::BASE) as i64, column.rem_euclid(R::BASE) as u64);
        assert_eq!(crt::divide_column::<R>(digits.map(|d| d as f64 + ROUNDER)), expected);
    }
    // The worst ratios that are allowed, where the remainder is about to wrap.
    for quotient in [0, 1, -1, 1 << 49, -(1 << 49)] {
        for (remainder, share) in [(0, 0.0), (R::BASE / 2, 0.5), (R::BASE - 1, 1.0)] {
            for error in [-0.25, 0.25] {
                let wrapped = (i128::from(quotient) * R::BASE + remainder) as u64;
                let found = R::divide_near(wrapped, quotient as f64 + share + error);
                assert_eq!(found, (quotient, remainder as u64));
            }
        }
    }
}

#[test]
fn floats_divide_a_column_as_integers_do() {
    columns_divide_exactly::<crt::Binary>();
    columns_divide_exactly::<crt::Decimal>();
}

#[test]
fn tiny_and_empty_operands() {
    for base in BASES {
        for (a, b) in [(0, 0), (0, 5), (1, 1), (1, 2), (3, 3), (5, 300)] {
            check_lengths(base, Path::Default, a, b);
        }
        check(base, Path::Default, &[], &[&[]]);
        check(base, Path::Default, &[&[1]], &[]);
    }
}

#[test]
fn every_number_of_rows() {
    for rows in 1..=PREFERRED_ROWS + 1 {
        let length = rows * LEAF_LENGTH;
        for base in BASES {
            check_lengths(base, Path::Default, length / 2, length / 2);
            check_lengths(base, Path::Default, length - 6, 7);
        }
    }
}

#[test]
fn every_instruction_set_and_four_primes() {
    for (base, path) in BASES
        .into_iter()
        .flat_map(|b| [Path::Portable, Path::FourLanes, Path::FourPrimes].map(|path| (b, path)))
    {
        for threads in 1..=3 {
            on_threads(threads, || {
                for (a, b) in [(1, 1), (128, 129), (700, 555), (PARALLEL_LENGTH, 900)] {
                    check_lengths(base, path, a, b);
                }
            });
        }
    }
}

fn each_side_of_each_threshold(threads: usize) {
    let huge_pages = HUGE_PAGE_BYTES / (2 * 3 * 8);
    let thresholds = [TILE_LENGTH, PARALLEL_LENGTH, PREFERRED_ROWS * LEAF_LENGTH * 2, huge_pages];
    on_threads(threads, || {
        for (base, length) in BASES.into_iter().flat_map(|b| thresholds.map(|n| (b, n))) {
            for length in [length - 2048, length - 1, length, length + 1] {
                check_lengths(base, Path::Default, length / 2, length - length / 2);
            }
            check_lengths(base, Path::Default, length, 3);
        }
    });
}

#[test]
fn each_side_of_each_threshold_on_two_threads() {
    each_side_of_each_threshold(2);
}

#[test]
#[ignore = "long"]
fn long_each_side_of_each_threshold_on_one_and_three_threads() {
    each_side_of_each_threshold(1);
    each_side_of_each_threshold(3);
}

#[test]
fn long_products_on_every_instruction_set() {
    // With more operands than sums, the primes take turns.
    let sums: &[&[Term]] = &[&[term(0, 1, false), term(2, 1, true)], &[term(2, 0, true)]];
    for (length, threads) in [(LONG_LENGTH - 1, 2), (LONG_LENGTH, 1), (LONG_LENGTH + 9000, 3)] {
        let [a, b, c] = [length - 300, 300, 7].map(|n| random(Base::Binary, n, n as u64));
        on_threads(threads, || {
            for path in [Path::Default, Path::FourLanes, Path::FourPrimes] {
                check(Base::Binary, path, &[&a, &b, &c], sums);
            }
            check(Base::Binary, Path::Default, &[&a, &b], &[&[term(0, 1, true)], &[]]);
        });
    }
    for (base, path, length) in [
        (Base::Binary, Path::Portable, LONG_LENGTH),
        (Base::Decimal, Path::FourLanes, LONG_LENGTH),
        (Base::Binary, Path::Wide, 3 * LONG_LENGTH / 2),
    ] {
        let (a, b) = (random(base, length, 1), random(base, 9, 2));
        check(base, path, &[&a, &b], &[&[term(0, 1, false)]]);
    }
}

#[test]
fn a_product_in_place_is_the_same_product() {
    for (base, threads) in BASES.into_iter().flat_map(|b| [(b, 1), (b, 3)]) {
        for length in [0, 1, 127, 128, 5000, LONG_LENGTH / 2 - 1, LONG_LENGTH / 2 + 1] {
            let (a, b) = (random(base, length, 1), random(base, length + 1, 2));
            for factor in [None, Some(&b[..])] {
                let mut expected = multiply(base, &a, factor.unwrap_or(&a)).unwrap();
                expected.resize(2 * length + 300, 0);
                let mut limbs = a.clone();
                limbs.resize(expected.len(), u64::MAX);
                on_threads(threads, || {
                    multiply_in_place(base, &mut limbs, length, factor).unwrap()
                });
                assert!(limbs == expected, "{base:?} {length}");
            }
        }
    }
    for length in [2, 5] {
        let mut limbs = [1, 2, 3, 4];
        assert_eq!(multiply_in_place(Base::Binary, &mut limbs, length, None), Err(Error::BadTerm));
        assert_eq!(limbs, [1, 2, 3, 4]);
    }
}

/// Combines two `numbers` in place on every instruction set, and compares with the transform.
fn check_combination(base: Base, factors: [&[u64]; 2], numbers: [&[u64]; 2], length: usize) {
    let terms: [&[Term]; 3] = [
        &[term(0, 0, false), term(1, 1, true)],
        &[term(0, 1, false), term(1, 0, false)],
        &[term(1, 0, true)],
    ];
    let outcome = |evaluate: &dyn Fn(&mut [Sum]) -> Result<(), Error>| {
        let mut limbs = [numbers[0], numbers[1], &[7]].map(<[u64]>::to_vec);
        limbs.iter_mut().for_each(|limbs| limbs.resize(length, 0));
        let mut sums: Vec<Sum> = (terms.iter().zip(&mut limbs))
            .map(|(terms, limbs)| Sum { terms, limbs, negative: true })
            .collect();
        evaluate(&mut sums).unwrap();
        (sums.iter().map(|sum| sum.negative).collect::<Vec<_>>(), limbs)
    };
    // Here the numbers are the first operands, and the factors follow.
    let moved = terms
        .map(|terms| terms.iter().map(|&t| Term { left: t.left + 2, ..t }).collect::<Vec<_>>());
    let expected = outcome(&|sums| {
        let mut batch: Vec<Sum> = (moved.iter().zip(&mut *sums))
            .map(|(terms, sum)| Sum { terms, limbs: sum.limbs, negative: false })
            .collect();
        sums_of_products(base, &[numbers, factors].concat(), &mut batch)?;
        let signs: Vec<bool> = batch.iter().map(|sum| sum.negative).collect();
        sums.iter_mut().zip(signs).for_each(|(sum, sign)| sum.negative = sign);
        Ok(())
    });
    assert!(
        outcome(&|sums| combine_in_place(base, &factors, sums)) == expected,
        "{base:?} {length}"
    );
    assert!(outcome(&|sums| combination::run(Portable, base, &factors, sums)) == expected);
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        assert!(outcome(&|sums| combination::run(simd, base, &factors, sums)) == expected);
    }
}

#[test]
fn a_combination_in_place_is_the_same_sum() {
    let near = |n: usize| [n - 1, n, n + 1];
    let short = near(COMBINED_BLOCK).into_iter().chain([5]).flat_map(|n| [(n, 0), (n, 1), (n, 3)]);
    let long = near(COMBINED_RUN).into_iter().chain([2 * COMBINED_RUN + 9]).map(|n| (n, 2));
    for (length, k) in short.chain(long).chain([(900, MOST_FACTOR_LIMBS / 2)]) {
        for (base, threads) in [(Base::Binary, 3), (Base::Decimal, 2)] {
            let n = length - k - 1;
            let [ones, full] = [n, k].map(|n| vec![largest(base); n]);
            let [a, b, x] = [n, n / 2, k].map(|n| random(base, n, n as u64));
            on_threads(threads, || {
                check_combination(base, [&x, &full], [&a, &b], length);
                check_combination(base, [&full, &full], [&ones, &ones], length);
                check_combination(base, [&full, &x[..k / 2]], [&[], &ones], length);
            });
        }
    }
}

#[test]
fn decimal_limbs_are_halved_exactly_at_the_edges() {
    let half = crt::Decimal::HALF_BASE;
    for upper in random(Base::Binary, 2000, 3).into_iter().map(|n| n % half).chain([0, half - 1]) {
        for lower in [0, 1, half / 2 - 1, half / 2, half - 1] {
            assert_eq!(crt::Decimal::halves(upper * half + lower), (upper, lower));
        }
    }
}

#[test]
fn bad_combinations_are_errors() {
    let combined = |factor: &[u64], right, limbs: &mut [u64], other: &mut [u64]| {
        let terms = &[term(0, right, false)];
        let mut sums = [
            Sum { terms, limbs, negative: false },
            Sum { terms: &[], limbs: other, negative: false },
        ];
        combine_in_place(Base::Decimal, &[factor], &mut sums)
    };
    assert_eq!(combined(&[], 1, &mut [], &mut []), Err(Error::BadTerm));
    assert_eq!(combined(&[2], 2, &mut [1, 0, 0], &mut [0; 3]), Err(Error::BadTerm));
    assert_eq!(combined(&[2], 0, &mut [1, 1, 0], &mut [0; 3]), Err(Error::BadTerm));
    assert_eq!(combined(&[2], 0, &mut [1, 0, 0], &mut [0; 4]), Err(Error::BadCombination));
    assert_eq!(combined(&[2], 0, &mut [DECIMAL_BASE, 0, 0], &mut [0; 3]), Err(Error::BadLimb));
    let long = [1; MOST_FACTOR_LIMBS + 1];
    assert_eq!(combined(&long, 0, &mut [0; 300], &mut [0; 300]), Err(Error::BadCombination));
    assert_eq!(combine_in_place(Base::Binary, &[], &mut []), Ok(()));
}

#[test]
fn each_side_of_the_long_row_thresholds() {
    for length in [PREFERRED_ROWS, MOST_ROWS].map(|rows| rows * PREFERRED_ROW_LENGTH) {
        for length in [length, length + 1] {
            let (a, b) = (random(Base::Binary, length - 40, 3), random(Base::Binary, 40, 4));
            check(Base::Binary, Path::Default, &[&a, &b], &[&[term(0, 1, false)]]);
        }
    }
}

#[test]
#[ignore = "long"]
fn long_operands_on_each_side_of_three_primes() {
    let capacity = three_prime_capacity(Base::Binary);
    // 2000 more would overflow three primes.
    for n in [capacity, capacity + 1, capacity + 2000] {
        let ones = vec![u64::MAX; n];
        // (Bⁿ − 1)² = (Bⁿ − 2)·Bⁿ + 1
        let mut expected = [vec![0; n], ones.clone()].concat();
        (expected[0], expected[n]) = (1, u64::MAX - 1);
        assert!(multiply(Base::Binary, &ones, &ones).unwrap() == expected);
    }
}

/// Many terms reach the same bound with short operands, and with either sign.
#[test]
fn the_largest_coefficients_on_each_side_of_three_primes() {
    let capacity = three_prime_capacity(Base::Binary);
    let ones = vec![u64::MAX; 2000];
    for count in [capacity / 2000, capacity / 2000 + 1] {
        let sums = [false, true].map(|negative| vec![term(0, 0, negative); count]);
        check(Base::Binary, Path::Default, &[&ones], &[&sums[0], &sums[1]]);
    }
}

#[test]
fn wide_coefficients_end_anywhere_in_a_block() {
    let sums: &[&[Term]] =
        &[&[term(0, 1, false)], &[term(0, 1, true)], &[term(0, 0, true), term(1, 1, false)]];
    for length in (1..40).chain(340..365).chain(2 * PARALLEL_LENGTH..2 * PARALLEL_LENGTH + 3) {
        for (a, b) in [(length, length), (length / 2, length - length / 2)] {
            check(
                Base::Binary,
                Path::Wide,
                &[&random(Base::Binary, a, 1), &vec![u64::MAX; b]],
                sums,
            );
        }
    }
}

#[test]
fn the_largest_coefficients_on_each_side_of_the_wide_capacity() {
    // 2000 coefficients.
    let ones = vec![u64::MAX; 2750];
    for count in [WIDE_CAPACITY / 2000, WIDE_CAPACITY / 2000 + 1, WIDE_CAPACITY / 1980] {
        let sums = [false, true].map(|negative| vec![term(0, 0, negative); count]);
        check(Base::Binary, Path::Default, &[&ones], &[&sums[0], &sums[1]]);
    }
}

#[test]
fn a_reused_buffer_changes_no_product() {
    crate::reusing_memory(HUGE_PAGE_BYTES, || {
        for length in [3, 20_000, 9, 90_000, 700] {
            check_lengths(Base::Binary, Path::Default, length, length + 5);
        }
    });
}

#[test]
fn signed_sums_over_shared_operands() {
    let sums: &[&[Term]] = &[
        &[term(0, 0, false), term(1, 1, true)],
        &[term(0, 0, true), term(1, 1, false), term(2, 1, true)],
        &[term(0, 1, false), term(1, 0, true)],
        &[term(2, 2, true)],
        &[],
    ];
    for (base, threads) in BASES.into_iter().flat_map(|b| [(b, 1), (b, 2), (b, 3)]) {
        for length in [1, 128, 1000, PARALLEL_LENGTH] {
            let (a, ones) = (random(base, length, 6), vec![largest(base); length]);
            let mut power = vec![0; length / 2 + 1];
            power[length / 2] = 1;
            on_threads(threads, || check(base, Path::Default, &[&a, &ones, &power], sums));
            check(base, Path::FourPrimes, &[&a[..length / 9], &ones[..length / 9], &[1]], sums);
        }
    }
}

#[test]
fn bad_requests_are_errors() {
    assert_eq!(multiply(Base::Decimal, &[DECIMAL_BASE], &[1]), Err(Error::BadLimb));
    assert_eq!(multiply(Base::Decimal, &[1], &[u64::MAX]), Err(Error::BadLimb));
    for (right, room) in [(1, 3), (0, 2)] {
        let terms = &[term(0, right, false)];
        let mut sums = [Sum { terms, limbs: &mut vec![0; room], negative: false }];
        assert_eq!(sums_of_products(Base::Binary, &[&[1]], &mut sums), Err(Error::BadTerm));
    }
}
