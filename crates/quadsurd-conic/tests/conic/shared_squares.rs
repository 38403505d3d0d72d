//! Equations whose constant shares squares with the discriminant.

use quadsurd_conic::{Conic, Family, Point, Region};
use quadsurd_pell::{Equation, Selection, Signs, Solution};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{ErrorKind, Integer, Limits, Residue};
use rayon::prelude::*;

use crate::solve;

fn power(base: u32, exponent: u32) -> Integer {
    Integer::from(base).pow(exponent)
}

/// The solutions up to the height `side`, by trying every x. c is not 0.
fn search([a, b, c, d, e, f]: [i128; 6], side: i128) -> Vec<Point> {
    let mut points = Vec::new();
    for x in -side..=side {
        let (middle, last) = (b * x + e, (a * x + d) * x + f);
        let Some(root) = (middle * middle - 4 * c * last).checked_isqrt() else { continue };
        for y in [root, -root].map(|root| (root - middle) / (2 * c)) {
            if (c * y + middle) * y + last == 0 && y.abs() <= side {
                points.push(Point::new(x, y));
            }
        }
    }
    points.sort();
    points.dedup();
    points
}

/// p·U² + q·UV + r·V² = n with a planted solution, where U and V are affine in x and y.
fn planted(seed: u64) -> [i128; 6] {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut random = |size: i128| rng.i128(-size..=size);
    let index = [2, 3, 4, 5, 6, 8, 9, 12, 16][(random(4) + 4) as usize];
    let [p, q, r] = [random(3), random(3) * index, random(3) * index * index];
    let [s, t] = [(); 2].map(|()| [1, 1, 2, 3, 4, index][random(99).unsigned_abs() as usize % 6]);
    let (turn, [u, v]) = (random(2), [random(5), random(5)]);
    // U = s·(x + turn·y) + u, and V = t·y + v.
    let (of_u, of_v) = ([s, s * turn, u], [0, t, v]);
    let product = |[a, b, c]: [i128; 3], [d, e, f]: [i128; 3]| {
        [a * d, a * e + b * d, b * e, a * f + c * d, b * f + c * e, c * f]
    };
    let terms = [product(of_u, of_u), product(of_u, of_v), product(of_v, of_v)];
    let mut conic = [0, 1, 2, 3, 4, 5].map(|n| p * terms[0][n] + q * terms[1][n] + r * terms[2][n]);
    let y = random(3);
    let xs = 0..index;
    let x =
        xs.min_by_key(|x| (s * (x + turn * y) + u).rem_euclid(index)).unwrap() + index * random(2);
    let [a, b, c, d, e, _] = conic;
    conic[5] = -((a * x + b * y + d) * x + (c * y + e) * y);
    conic
}

#[test]
fn planted_equations_match_a_search() {
    planted_equations_agree(0..300);
}

#[test]
#[ignore = "long"]
fn long_planted_equations() {
    planted_equations_agree(300..2500);
}

fn planted_equations_agree(seeds: std::ops::Range<u64>) {
    const SIDE: i128 = 3000;
    let limits = Limits::default();
    seeds.into_par_iter().map(planted).filter(|c| c[2] != 0).for_each(|coefficients| {
        let conic = Conic::new(coefficients).unwrap();
        let (set, expected) = (conic.solve(&limits).unwrap(), search(coefficients, SIDE));
        for region in [Region::All, Region::Positive] {
            let mut wanted = expected.clone();
            wanted.retain(|p| region == Region::All || p.x > 0 && p.y > 0);
            let mut listed = set.first(wanted.len() + 2, region).unwrap();
            listed.retain(|p| *p.x.as_abs() <= SIDE && *p.y.as_abs() <= SIDE);
            assert_eq!(listed, wanted, "{conic}");
            assert_eq!(conic.up_to(SIDE, region, &limits).unwrap(), wanted, "{conic}");
        }
        if set.family_count() > 200 {
            return;
        }
        // The orbits hold each of the first solutions once.
        let (families, first) = (set.families().unwrap(), set.first(12, Region::All).unwrap());
        assert_eq!(families.len(), set.family_count(), "{conic}");
        if matches!(families[0], Family::Orbit { .. }) {
            let own = |family| (-7..=7).map(move |t| Family::member(family, t, &Limits::default()));
            let mut members: Vec<_> = families.iter().flat_map(own).map(Result::unwrap).collect();
            members.sort();
            assert!(members.starts_with(&first), "{conic}");
        }
    });
}

#[test]
fn families_are_those_of_the_equation_itself() {
    // x = Fu and u² − 2y² = 1. A whole step is the first power of 3 + 2√2 whose y is a multiple of F.
    for index in 2..200u32 {
        let mut powers = std::iter::successors(Some((3, 2)), |&(x, y)| {
            Some(((3 * x + 4 * y) % index, (2 * x + 3 * y) % index))
        });
        let laps = 1 + powers.position(|(_, y)| y % index == 0).unwrap();
        let square = i64::from(index * index);
        let set = Conic::new([1, 0, -2 * square, 0, 0, -square]).unwrap().solve(&Limits::default());
        assert_eq!(set.unwrap().family_count(), 2 * laps, "{index}");
        let classes = Equation::new(2 * square, square).unwrap().classes(&Limits::default());
        assert_eq!(classes.unwrap().len(), laps, "{index}");
    }
    let set = solve("x^2 - 2*4^500*y^2 = 4^500").unwrap();
    assert_eq!((set.family_total(), set.family_count()), (power(2, 500), usize::MAX));
    assert_eq!(set.families().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(set.first(1, Region::Positive).unwrap(), [Point::new(power(2, 500) * 3, 2)]);
}

#[test]
fn large_shared_squares_cost_nothing() {
    let all = |text: &str| solve(text).unwrap().all(Region::All).unwrap();
    let points =
        |pairs: &[(i64, i64)]| Vec::from_iter(pairs.iter().map(|&(x, y)| Point::new(x, y)));
    assert_eq!(
        all("x^2/700^2 + y^2/699^2 = 1"),
        points(&[(0, -699), (0, 699), (-700, 0), (700, 0)])
    );
    assert_eq!(all("(x + y - 1)^2/65000^2 + (y + 7)^2/65065^2 = 1").len(), 4 * 9);
    assert_eq!(all("x^2/(10^60 + 7)^2 + y^2/(10^61 + 3)^2 = 1").len(), 4);
    assert_eq!(all("x^2 + 3^20000*y^2 = 25*3^20000").len(), 12);
    assert_eq!(all("x^2/10^4000 - y^2/21^4000 = 1").len(), 2);

    // F and w share their primes here.
    let first = |text: &str| solve(text).unwrap().first(2, Region::All).unwrap();
    assert_eq!(first("x^2 - 2(10000019y + 5)^2 = -1"), points(&[(-7, 0), (7, 0)]));
    assert_eq!(first("x^2 - 2(2^24*y + 5)^2 = -1"), points(&[(-7, 0), (7, 0)]));
    assert_eq!(first("(x + 3y)^2 - 2*10^12*(y - 4)^2 = 10^12")[0], Point::new(999_988, 4));
}

#[test]
fn every_selection_of_pell_is_scaled() {
    let (limits, scale) = (Limits::default(), power(6, 40) * 1_000_003);
    let square = Integer::clone(&scale).square();
    for (d, n) in [(2, 1), (5, -4), (13, 3), (34, -1), (61, -1), (7, 18)] {
        let small = Equation::new(d, n).unwrap();
        let large = Equation::new(square.clone() * d, square.clone() * n).unwrap();
        let bound = power(10, 30);
        let selections = [
            [Selection::First(7.into()), Selection::First(7.into())],
            [Selection::Nth(50.into()), Selection::Nth(50.into())],
            [Selection::UpTo(bound.clone()), Selection::UpTo(bound * &scale)],
        ];
        for ([of_small, of_large], signs) in
            selections.iter().flat_map(|both| [(both, Signs::Given), (both, Signs::Both)])
        {
            let mut expected = small.select(&Integer::ZERO, of_small, signs, &limits).unwrap();
            expected.iter_mut().for_each(|s| s.solution.x *= &scale);
            assert_eq!(large.select(&Integer::ZERO, of_large, signs, &limits).unwrap(), expected);

            let ring = Residue::zero(1_000_003 * 64).unwrap();
            let residues = large.select(&ring, of_large, signs, &limits).unwrap();
            let sizes = large.sizes(of_large, signs, &limits).unwrap();
            assert_eq!((residues.len(), sizes.len()), (expected.len(), expected.len()));
            for ((exact, residue), size) in expected.iter().zip(residues).zip(sizes) {
                assert_eq!(exact.solution.embed(&ring).unwrap(), residue.solution);
                assert_eq!(size.solution.x.digits, exact.solution.x.to_string().len());
            }
        }
        let lazily = large.solutions(&limits).unwrap().take(7).map(Result::unwrap);
        assert!(lazily.eq(large.first(7, &limits).unwrap()));
    }
    let equation = Equation::new(2 * 10u64.pow(12), 10u64.pow(12)).unwrap();
    assert_eq!(equation.least(&limits), Ok(Some(Solution { x: 3_000_000.into(), y: 2.into() })));
    assert_eq!(equation.classes(&limits).unwrap_err().kind(), ErrorKind::Limit);
}
