//! A small answer waits for neither the factors nor the unit, and a refusal gives the true size.

use std::ops::ControlFlow;

use quadsurd_conic::{Conic, Error, Point, Region};
use quadsurd_pell::{self as pell, Equation, Selection, Signs, Solution};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{self as ring, Stage};
use quadsurd_ring::{ErrorKind, Integer, Limits};
use rayon::prelude::*;

fn ten(exponent: u32) -> Integer {
    Integer::from(10).pow(exponent)
}

/// Two primes that nothing splits.
fn hard() -> Integer {
    ten(50).next_prime() * (ten(50) * 3u32).next_prime()
}

/// They cancel any work on factors, and allow no long search for a unit.
fn impatient() -> Limits {
    let mut limits = Limits::default().on_progress(|progress| match progress.stage {
        Stage::Factoring => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    limits.max_steps = 1_000_000;
    limits
}

fn first(text: &str, count: u32, region: Region) -> Vec<Point> {
    text.parse::<Conic>().unwrap().first(count, region, &impatient()).unwrap().points
}

#[test]
fn no_unit_is_needed() {
    for text in [
        "100000000003(x^2 - 2y^2) + x = 100000000004",
        "8579999573(x^2 - (10^32 + 1113)y^2) + x = 8579999574",
    ] {
        assert_eq!(first(text, 1, Region::All), [Point::new(1, 0)]);
    }
    assert_eq!(first("x^2 - (10^36 + 7)y^2 = 1", 1, Region::All), [Point::new(-1, 0)]);
    assert_eq!(
        first("x^2 - (10^100 + 267)y^2 = -267", 1, Region::Positive),
        [Point::new(ten(50), 1)]
    );
    let least = Equation::new(ten(100) + 267, -267).unwrap().least(&impatient());
    assert_eq!(least, Ok(Some(Solution { x: ten(50), y: 1.into() })));
}

#[test]
fn a_tight_bound_finds_what_is_planted_beside_a_far_unit() {
    let limits = Limits::default();
    // Next to a square, the first step along the cycle is as long as a step can be.
    for (exponent, gap) in [12, 18, 30].into_iter().flat_map(|e| (2..40).map(move |gap| (e, gap))) {
        let root = ten(exponent) + 7u32 * gap;
        let d = root.clone().square() + gap;
        for (x, y) in [(Integer::from(1), 0), (Integer::from(gap), 0), (root.clone(), 1)] {
            let n: Integer = x.clone().square() - d.clone() * y * y;
            let conic =
                Conic::new([1.into(), 0.into(), -d.clone(), 0.into(), 0.into(), -n.clone()]);
            let found = conic.unwrap().up_to(&x, Region::All, &limits).unwrap();
            assert!(found.contains(&Point::new(&x, y)), "{d} {n}");
            let found = Equation::new(&d, &n).unwrap().up_to(&x, &limits).unwrap();
            assert_eq!(found.last().map(|s| &s.x), (y > 0).then_some(&x), "{d} {n}");
        }
    }
}

#[test]
fn no_factors_are_needed() {
    let (n, limits) = (hard(), impatient());
    let kinds = [
        format!("x^2 + ({n} - 49)y^2 = {n}"),
        format!("x^2 - ({n} + 49)y^2 = -{n}"),
        format!("(x - 7)^2 = {n}(y - 1)"),
        format!("(x + {n} - 7)(y + {n} - 1) = {n}^2"),
    ];
    for text in kinds {
        let conic: Conic = text.parse().unwrap();
        assert_eq!(first(&text, 1, Region::Positive), [Point::new(7, 1)], "{text}");
        assert_eq!(conic.up_to(10_000, Region::Positive, &limits).unwrap(), [Point::new(7, 1)]);
        assert!(conic.solve_if_quick(&Limits::default()).unwrap().is_none());
    }
    let equation = Equation::new(n.clone() + 49, -n).unwrap();
    let least = Solution { x: 7.into(), y: 1.into() };
    assert_eq!(equation.up_to(ten(53), &limits), Ok(vec![least.clone()]));
    assert_eq!(equation.least(&limits), Ok(Some(least)));
}

#[test]
fn the_quick_ways_agree_with_the_complete_set() {
    quick_ways_agree(0..60);
}

#[test]
#[ignore = "long"]
fn long_quick_ways() {
    quick_ways_agree(60..400);
}

fn quick_ways_agree(seeds: std::ops::Range<u64>) {
    let limits = Limits::default();
    seeds.into_par_iter().for_each(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut random = |size: i64| rng.i64(-size..=size);
        // A sum of products of lines that passes through four small points.
        let points = [(); 4].map(|()| [random(6), random(6)]);
        let line = |i: usize, j: usize| {
            let ([x, y], [u, v]) = (points[i], points[j]);
            [y - v, u - x, x * v - u * y]
        };
        let product = |[a, b, c]: [i64; 3], [d, e, f]: [i64; 3]| {
            [a * d, a * e + b * d, b * e, a * f + c * d, b * f + c * e, c * f]
        };
        let terms = [product(line(0, 1), line(2, 3)), product(line(0, 2), line(1, 3))];
        let size = [3, 30, 300][seed as usize % 3];
        let (s, t) = (random(size), random(size));
        let Ok(conic) = Conic::new([0, 1, 2, 3, 4, 5].map(|n| s * terms[0][n] + t * terms[1][n]))
        else {
            return;
        };
        let set = conic.solve(&limits).unwrap();
        for region in [Region::All, Region::Positive] {
            let is_low = |p: &Point| *p.x.as_abs() <= 6 && *p.y.as_abs() <= 6;
            let far = conic.up_to(1_000_000_000, region, &limits).unwrap_or_default();
            let low: Vec<_> = far.into_iter().take_while(is_low).collect();
            if low.is_empty() {
                continue;
            }
            assert_eq!(conic.up_to(6, region, &limits).unwrap(), low, "{conic}");
            assert_eq!(set.first(low.len(), region).unwrap(), low, "{conic}");
            for count in 0..=low.len() {
                assert_eq!(conic.first(count, region, &limits).unwrap().points, low[..count]);
            }
        }
    });
}

#[test]
fn a_scan_of_pell_agrees_with_the_classes() {
    let limits = Limits::default();
    // N is long enough to be scanned, and has many solutions with a small y.
    let n = Integer::from(7u64 * 17 * 23 * 31 * 41 * 47 * 71 * 73 * 79);
    for step in 1..20u32 {
        let x = n.clone().sqrt() + step;
        for d in [x.square() - &n, Integer::from(step * step) + &n] {
            let Ok(equation) = Equation::new(&d, &n) else { continue };
            let select =
                |selection| equation.select(&Integer::ZERO, &selection, Signs::Both, &limits);
            let far = select(Selection::UpTo(ten(40))).unwrap();
            assert_eq!(select(Selection::First(far.len().into())).unwrap(), far, "{d}");
            assert_eq!(select(Selection::Nth(1.into())).unwrap(), far[..1], "{d}");
            let bound = far[0].solution.x.clone();
            assert_eq!(select(Selection::UpTo(bound.clone())).unwrap(), far[..1], "{d}");
            assert_eq!(select(Selection::UpTo(bound - 1)).unwrap(), [], "{d}");
        }
    }
}

#[test]
fn the_way_round_the_congruences_follows_the_limit_on_steps() {
    let conic: Conic = "100000000003(x^2 - 2y^2) + x = 100000000004".parse().unwrap();
    let mut limits = Limits::default();
    limits.max_steps = 100_000;
    let error = conic.solve(&limits).unwrap_err();
    assert!(matches!(error, Error::Classes(pell::Error::CongruenceTooSlow { limit: 100_000, .. })));
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("max_steps"));
    let set = conic.solve(&Limits::default()).unwrap();
    assert_eq!(set.first(1, Region::All).unwrap(), [Point::new(1, 0)]);
}

#[test]
fn a_finite_set_is_admitted_on_its_size() {
    let mut limits = Limits::default();
    limits.max_digits = 100_000;
    let conic: Conic =
        "-10x^2 - 15xy - 30x + 21y = 3931235466351322275856620370812".parse().unwrap();
    let all = conic.solve(&Limits::default()).unwrap().all(Region::All).unwrap();
    assert_eq!(conic.first(1, Region::All, &limits).unwrap().points, all[..1]);

    // The limit on digits is for what is asked for.
    limits.max_digits = 1000;
    let set = "xy = 10^20".parse::<Conic>().unwrap().solve(&limits).unwrap();
    assert_eq!(set.first(1, Region::Positive).unwrap(), [Point::new(ten(10), ten(10))]);
    assert_eq!(set.all(Region::All).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(set.families().unwrap_err().kind(), ErrorKind::Limit);
    limits.max_memory = Some(10_000);
    let error = "xy = 10^20".parse::<Conic>().unwrap().solve(&limits).unwrap_err();
    assert!(matches!(error, Error::Work(ring::Error::OutOfMemory { .. })));
}

#[test]
fn a_quick_set_takes_the_sieve_but_no_long_search() {
    let quick = |constant: &str| {
        let conic: Conic = format!("x^2 - 2y^2 = {constant}").parse().unwrap();
        conic.solve_if_quick(&Limits::default()).unwrap().map(|set| set.is_finite())
    };
    // Each of these primes is 1 or 7 modulo 8, and so a norm.
    assert_eq!(quick("(10^24 + 7)(2^89 - 1)"), Some(false));
    assert_eq!(quick("(2^31 - 1)(2^521 - 1)"), Some(false));
    assert_eq!(quick("(2^127 - 1)(2^521 - 1)"), None);
}
