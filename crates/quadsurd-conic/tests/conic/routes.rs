//! One problem, asked in every way, has one answer. The problems stand on both sides of each choice of a way.

use std::ops::Range;

use fastrand::Rng;
use quadsurd_conic::internal::admitted_list;
use quadsurd_conic::{Answer, Extent, Integer, Limits, Point, Problem, Region};
use quadsurd_pell::{Equation, Selection, Signs};
use quadsurd_ring::Residue;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use rayon::prelude::*;

use crate::solved;

const PRIMES: [u32; 14] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43];

fn height(point: &Point) -> Integer {
    point.x.clone().abs().max(point.y.clone().abs())
}

fn sums(points: &[Point]) -> [Option<Integer>; 2] {
    [Some(points.iter().map(|p| &p.x).sum()), Some(points.iter().map(|p| &p.y).sum())]
}

fn assert_total(answer: &Answer, expected: &[Point], text: &str) {
    let total = answer.total(None).unwrap();
    assert_eq!(total.count, Some(expected.len().into()), "{text}");
    assert_eq!([total.sum_x, total.sum_y], sums(expected), "{text}");
    let total = answer.total(Some(&Residue::zero(360).unwrap())).unwrap();
    let reduced = sums(expected).map(|sum| sum.map(|sum| sum.rem_euc(360)));
    assert_eq!([total.sum_x, total.sum_y], reduced, "{text}");
}

/// Each way to ask for the first solutions of `text` gives `expected`, which are not none.
fn assert_every_way_gives(text: &str, expected: &[Point], rng: &mut Rng) {
    let (problem, limits) = (text.parse::<Problem>().unwrap(), Limits::default());
    let first = |count: usize| problem.first(count, &limits).unwrap();
    let (ring, reduced) = (Residue::zero(97).unwrap(), |n: &Integer| n.clone().rem_euc(97));
    let residues =
        Vec::from_iter(expected.iter().map(|p| Point::new(reduced(&p.x), reduced(&p.y))));

    let all = first(expected.len());
    assert_eq!(all.points().unwrap(), expected, "{text}");
    assert_eq!(all.residues(&ring).unwrap(), residues, "{text}");
    assert_total(&all, expected, text);
    for number in [1, rng.usize(1..=expected.len()), expected.len()] {
        let only = first(number).nth(number);
        assert_eq!(only.points().unwrap(), expected[number - 1..number], "{text}: {number}");
        assert_eq!(only.residues(&ring).unwrap(), residues[number - 1..number], "{text}: {number}");
    }
    // A bound would turn residues into all the integers that they stand for.
    if problem.modulus().is_none() || !problem.conditions().is_empty() {
        let bound = height(&expected[rng.usize(..expected.len())]) - 1u32;
        let within = &expected[..expected.partition_point(|point| height(point) <= bound)];
        let bounded = problem.clone().up_to(bound).solve(&limits).unwrap();
        assert_eq!(bounded.points().unwrap(), within, "{text}");
        assert_total(&bounded, within, text);
    }
}

/// The same for a problem whose solutions are just `expected`.
fn assert_all_are(text: &str, mut expected: Vec<Point>, rng: &mut Rng) {
    expected.sort();
    let answer = solved(text);
    assert_total(&answer, &expected, text);
    assert_eq!(answer.extent(Region::All), Ok(Extent::Exactly(expected.len().into())), "{text}");
    assert_eq!(answer.nth(expected.len() + 1).points(), Ok(Vec::new()), "{text}");
    if !expected.is_empty() {
        assert_every_way_gives(text, &expected, rng);
    }
}

fn coprime(point: &Point) -> bool {
    point.x.clone().gcd(&point.y) == 1
}

/// Conditions as text, and as a test.
fn conditions(rng: &mut Rng, scale: i64) -> (String, impl Fn(&Point) -> bool + use<>) {
    let (kind, has_gcd, k) = (rng.usize(..5), rng.u8(..4) == 0, rng.i64(-scale..=scale));
    let text = [
        "".into(),
        ", 0 < x <= y".into(),
        format!(", x > {k}"),
        format!(", 2x - 3y < {k}"),
        format!(", |y| > {}, x != 1", k.abs()),
    ];
    let holds = move |point @ Point { x, y }: &Point| {
        let holds = [
            true,
            *x > 0 && x <= y,
            *x > k,
            x.clone() * 2 - y.clone() * 3 < k,
            *y.as_abs() > k.abs() && *x != 1,
        ];
        holds[kind] && (!has_gcd || coprime(point))
    };
    (format!("{}{}", text[kind], if has_gcd { ", gcd(x, y) = 1" } else { "" }), holds)
}

/// (ax + by + c)(dx + ey + f) = n, with up to 10,000 divisors.
fn products(seeds: Range<u64>) {
    seeds.into_par_iter().map(Rng::with_seed).for_each(|mut rng| {
        let [a, b, d, e] =
            [[1, 0, 0, 1], [1, 1, 1, -1], [2, 0, 0, 2], [3, 1, 1, 2], [3, 0, 0, 3]][rng.usize(..5)];
        let [c, f] = [(); 2].map(|()| rng.i64(-9..=9));
        let mut divisors = vec![Integer::from(1)];
        let most = [100, 2000, 5000][rng.usize(..3)];
        for p in PRIMES {
            if divisors.len() < most {
                let powers = Vec::from_iter((0..=rng.u32(1..=2)).map(|k| p.pow(k)));
                divisors = powers
                    .iter()
                    .flat_map(|power| divisors.iter().map(move |n| n.clone() * power))
                    .collect();
            }
        }
        let n: Integer = divisors[divisors.len() - 1].clone() * if rng.bool() { 1 } else { -1 };
        let (tail, holds) = conditions(&mut rng, 1_000_000);
        let point = |first: Integer| {
            let (u, v) = (first.clone() - c, n.clone() / first - f);
            let [x, y]: [Integer; 2] = [u.clone() * e - v.clone() * b, v * a - u * d];
            let determinant = Integer::from(a * e - b * d);
            (x.is_divisible(&determinant) && y.is_divisible(&determinant))
                .then(|| Point::new(x / &determinant, y / determinant))
        };
        let expected = divisors
            .into_iter()
            .flat_map(|t| [-t.clone(), t])
            .filter_map(point)
            .filter(holds)
            .collect();
        assert_all_are(
            &format!("({a}x + {b}y + {c})({d}x + {e}y + {f}) = {n}{tail}"),
            expected,
            &mut rng,
        );
    });
}

/// Lines and parabolas whose constant has many primes, over up to 20,000 values of x.
fn sieves(seeds: Range<u64>) {
    seeds.into_par_iter().map(Rng::with_seed).for_each(|mut rng| {
        let n: i64 =
            PRIMES.into_iter().take(9).filter(|_| rng.u8(..4) > 0).map(i64::from).product();
        let [a, b, e] = [rng.i64(0..=2), rng.i64(-3..=3), rng.i64(1..=4)];
        let low = rng.i64(-10_000..=100);
        let high = low + [300, 20_000][rng.usize(..2)];
        let above = |x: i64| n - a * x * x - b * x;
        let points =
            (low..high).filter(|x| above(*x) % e == 0).map(|x| Point::new(x, above(x) / e));
        let text = format!("{a}x^2 + {b}x + {e}y = {n}, {low} <= x < {high}, gcd(x, y) = 1");
        assert_all_are(&text, points.filter(coprime).collect(), &mut rng);
    });
}

/// Congruences with up to 256 roots, alone and between bounds.
fn congruences(seeds: Range<u64>) {
    seeds.into_par_iter().map(Rng::with_seed).for_each(|mut rng| {
        let modulus =
            [8 * 3 * 5 * 7 * 11 * 13, 9 * 5 * 7 * 11 * 13, 16 * 27 * 25, 15_015][rng.usize(..4)];
        let [a, r, s] = [rng.i64(1..=3), rng.i64(-9..=9), rng.i64(-9..=9)];
        let (mut text, mut range) =
            (format!("{a}(x - {r})(x - {s}) = 0 mod {modulus}"), 0..modulus);
        if rng.bool() {
            range = rng.i64(-2 * modulus..0)..rng.i64(-modulus..2 * modulus);
            text += &format!(", {} <= x < {}", range.start, range.end);
        }
        let roots = range.filter(|x| a * (x - r) * (x - s) % modulus == 0);
        assert_all_are(&text, roots.map(|x| Point::new(x, 0)).collect(), &mut rng);
    });
}

/// Hyperbolas with a planted solution, and a constant or a discriminant of up to 30 digits.
fn hyperbolas(seeds: Range<u64>) {
    seeds.into_par_iter().map(Rng::with_seed).for_each(|mut rng| {
        let limits = Limits::default();
        let d = [2, 3, 13, 61, 10i128.pow(21) + 3][rng.usize(..5)];
        let size =
            [9, 1000, 10i128.pow(7), 10i128.pow(12)][rng.usize(..if d < 100 { 4 } else { 1 })];
        let (x, y, linear) = (rng.i128(1..=size), rng.i128(1..=size.min(300)), rng.i128(0..=1));
        let n = x * x - d * y * y + linear * (x + y);
        let equation = format!("x^2 - {d}y^2 + {linear}(x + y) = {n}");
        let (tail, holds) = conditions(&mut rng, 1000);
        let bound = Integer::from(10).pow(60);
        let bare = equation
            .parse::<Problem>()
            .unwrap()
            .up_to(&bound)
            .solve(&limits)
            .unwrap()
            .points()
            .unwrap();
        assert!(bare.contains(&Point::new(x, y)), "{equation}");
        let expected = Vec::from_iter(bare.iter().filter(|point| holds(point)).cloned());
        if !expected.is_empty() {
            assert_every_way_gives(&format!("{equation}{tail}"), &expected, &mut rng);
        }

        let Ok(pell) = Equation::new(d, n * (1 - linear)) else { return };
        // Pell's order is that of x, which is the height from here on.
        let positive = Vec::from_iter(bare.into_iter().filter(|Point { x, y }| *x > 0 && *y > 0));
        let count = Integer::from(positive.len());
        for selection in
            [Selection::UpTo(bound), Selection::First(count.clone()), Selection::Nth(count)]
        {
            let found = pell.select(&Integer::ZERO, &selection, Signs::Given, &limits).unwrap();
            let found =
                Vec::from_iter(found.into_iter().map(|s| Point::new(s.solution.x, s.solution.y)));
            let skipped =
                if matches!(selection, Selection::Nth(_)) { positive.len() - 1 } else { 0 };
            assert_eq!(found, positive[skipped..], "{equation}: {selection:?}");
        }
    });
}

#[test]
fn seeded_problems_have_one_answer() {
    [products, sieves, congruences, hyperbolas].into_iter().for_each(|kind| kind(0..16));
}

#[test]
#[ignore = "long"]
fn long_seeded_problems_have_one_answer() {
    [products, sieves, congruences, hyperbolas].into_iter().for_each(|kind| kind(16..200));
}

#[test]
fn a_gcd_on_rays_is_tested_or_sieved_to_the_same_effect() {
    let (text, ring) =
        ("x^2 - 2y^2 + x + y = 30, gcd(x, y) = 1", Residue::zero(1_000_003).unwrap());
    let tested = solved(text).first(20_000).residues(&ring).unwrap();
    for number in [4000, 20_000] {
        assert_eq!(solved(text).nth(number).residues(&ring).unwrap(), tested[number - 1..number]);
        let total = solved(text).first(number).total(Some(&ring)).unwrap();
        assert_eq!(total.sum_x, sums(&tested[..number])[0].clone().map(|sum| sum % 1_000_003));
    }
}

#[test]
fn what_is_small_or_has_a_formula_waits_for_no_list() {
    let first = |text: &str| solved(text).first(1).points().unwrap()[0].to_string();
    let count = |text: &str| solved(text).count().unwrap().unwrap();
    assert_eq!(
        first("x^2 - 3y^2 + x + y = 999999972297110846, gcd(x, y) = 1"),
        "(1000000029, 170003)"
    );
    assert_eq!(
        first("1/x + 1/y = 1/10360954920115800, 0 < x <= y"),
        "(20721909840231600, 20721909840231600)"
    );
    assert_eq!(count("1/x + 1/y = 1/10360954920115800, 0 < x <= y"), 4_018_613);
    assert_eq!(count("1/x + 1/y = 1/200560490130, gcd(x, y) = 1"), 0);
    assert_eq!(count("xy = 200560490130^2, gcd(x, y) = 1"), 2 << 11);
    assert_eq!(count("x^2 = 1 mod 95074967585382203082602150405433240"), 1 << 25);

    let primes = Vec::from_iter(quadsurd_factor::primes(2..104));
    let n: Integer = primes.iter().product();
    let totient: Integer = primes.iter().map(|p| p - 1).product();
    let total = solved(&format!("x + y = {n}, x > 0, y > 0, gcd(x, y) = 1")).total(None).unwrap();
    assert_eq!([total.count, total.sum_x], [Some(totient.clone()), Some(n.clone() * &totient / 2)]);
    assert_eq!(count(&format!("x + y = {n}, 0 < x < y, gcd(x, y) = 1")), totient / 2);
    // The constant is a product of two primes of 100 digits.
    let hard = Integer::from(10).pow(99).next_prime() * Integer::from(10).pow(100).next_prime();
    let half = hard.clone() / 2;
    assert_eq!(
        first(&format!("x + y = {hard}, gcd(x, y) = 1")),
        Point::new(&half, hard - &half).to_string()
    );
}

#[test]
fn a_far_solution_is_reached_by_its_number() {
    let (limits, ring) = (Limits::default(), Residue::zero(1009).unwrap());
    let number: Integer = Integer::from(10).pow(5000) + 1;
    let far = Equation::new(2, 1).unwrap().nth_in(&ring, &number, &limits).unwrap().unwrap();
    let found = solved("x^2 - 2y^2 = 1, x > 0, y > 0").nth(&number).residues(&ring).unwrap();
    assert_eq!(found, [Point::new(far.x.value(), far.y.value())]);
    // After the origin, each of these has two solutions of one height at a time.
    let half = number.clone() / 2u32;
    assert_eq!(
        solved("y = x^2").nth(&number).points(),
        Ok(vec![Point::new(&half, half.clone().square())])
    );
    assert_eq!(
        solved("y = 3x").nth(&number).points(),
        Ok(vec![Point::new(&half, half.clone() * 3)])
    );
}

#[test]
fn a_list_that_is_not_kept_is_admitted_on_its_digits() {
    let answer = solved("x + y = 1, |x| < 10^7");
    assert!(answer.points().is_err());
    assert_eq!(admitted_list(&answer, None).unwrap().next(), Some(Ok(Point::new(0, 1))));
}

#[test]
fn thousands_of_conditions_are_each_met() {
    let conditions: String = (1..=3000).map(|k| format!(", x != {}", 2 * k)).collect();
    let line = solved(&format!("x + y = 1, 0 < x <= 6002{conditions}"));
    assert_eq!(line.total(None).unwrap().sum_x, Some((3001 * 3001 + 6002).into()));
    let hyperbola =
        solved(&format!("x^2 - 3y^2 = 1, x > 0, y > 0{conditions}")).first(4).points().unwrap();
    assert_eq!(Vec::from_iter(hyperbola.into_iter().map(|point| point.x)), [7, 97, 1351, 18_817]);
}
