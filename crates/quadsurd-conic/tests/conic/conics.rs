//! Quadratic equations in two unknowns, against a search in a box.

use quadsurd_conic::{Conic, Curve, Error, Family, Point, Region};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{ErrorKind, Integer, Limits};
use rayon::prelude::*;

use crate::solve;

fn search([a, b, c, d, e, f]: [i64; 6], side: i64) -> Vec<Point> {
    let pairs = (-side..=side).flat_map(|x| (-side..=side).map(move |y| (x, y)));
    let solutions = pairs.filter(|(x, y)| (a * x + b * y + d) * x + (c * y + e) * y + f == 0);
    let mut points: Vec<Point> = solutions.map(|(x, y)| Point::new(x, y)).collect();
    points.sort_by_key(|p| (p.x.clone().abs().max(p.y.clone().abs()), p.x.clone(), p.y.clone()));
    points
}

fn is_within(point: &Point, side: i64) -> bool {
    *point.x.as_abs() <= side && *point.y.as_abs() <= side
}

/// The iterator, the bounded list and the families each give the solutions in the box, once each.
fn agrees(coefficients: [i64; 6], side: i64) {
    let (limits, Ok(conic)) = (Limits::default(), Conic::new(coefficients)) else { return };
    let (set, expected) = (conic.solve(&limits).unwrap(), search(coefficients, side));
    assert_eq!(conic.to_string().parse().as_ref(), Ok(&conic));
    for region in [Region::All, Region::Positive] {
        let wanted: Vec<Point> = expected
            .iter()
            .filter(|p| region == Region::All || p.x > 0 && p.y > 0)
            .cloned()
            .collect();
        let listed: Vec<Point> =
            set.iter(region).map(Result::unwrap).take(wanted.len() + 6).collect();
        assert!(
            listed.starts_with(&wanted) && listed.is_sorted_by(|a, b| a < b),
            "{conic} {region:?}"
        );
        assert!(
            listed[wanted.len()..].iter().all(|p| !is_within(p, side) && conic.contains(p)),
            "{conic}"
        );
        assert_eq!(conic.up_to(side, region, &limits).unwrap(), wanted, "{conic}");
        if listed.len() < wanted.len() + 6 {
            assert_eq!(set.all(region).unwrap(), listed, "{conic}");
            // The bounded list does not ask which way an asymptote points.
            assert_eq!(
                conic.up_to(Integer::from(10).pow(40), region, &limits).unwrap(),
                listed,
                "{conic}"
            );
        }
    }
    assert_eq!(set.is_finite(), set.all(Region::All).is_ok(), "{conic}");
    assert_eq!(set.is_finite(), set.family_count() == 0 || !conic.is_unbounded(), "{conic}");
    assert!(
        set.family_count() == 0 || conic.obstruction(16).is_none() && conic.curve() != Curve::Empty,
        "{conic}"
    );

    let mut members = Vec::new();
    for family in set.families().unwrap() {
        let reach = match family {
            Family::Point(_) => 0,
            Family::Polynomial { .. } => 2 * side + 2,
            _ => 12,
        };
        let own: Vec<Point> =
            (-reach..=reach).map(|t| family.member(t, &limits).unwrap()).collect();
        assert!(
            own.iter().all(|p| conic.contains(p)) && own.iter().min() == Some(&own[reach as usize]),
            "{conic}"
        );
        members.extend(own.into_iter().filter(|p| is_within(p, side)));
    }
    members.sort();
    let listed = members.len();
    members.dedup();
    assert_eq!(members, expected, "{conic}");
    assert!(
        listed - members.len() <= usize::from(conic.curve() == Curve::CrossingLines),
        "{conic}"
    );
}

#[test]
#[ignore = "long"]
fn long_every_equation_with_coefficients_from_minus_2_to_2() {
    (0..5i64.pow(6))
        .into_par_iter()
        .for_each(|n| agrees([0, 1, 2, 3, 4, 5].map(|k| n / 5i64.pow(k) % 5 - 2), 25));
}

#[test]
fn every_equation_with_coefficients_from_minus_1_to_1() {
    (0..3i64.pow(6)).for_each(|n| agrees([0, 1, 2, 3, 4, 5].map(|k| n / 3i64.pow(k) % 3 - 1), 12));
}

#[test]
fn seeded_larger_equations_of_every_kind() {
    seeded_equations_agree(0..300);
}

#[test]
#[ignore = "long"]
fn long_seeded_larger_equations() {
    seeded_equations_agree(300..3000);
}

fn seeded_equations_agree(seeds: std::ops::Range<u64>) {
    seeds.into_par_iter().for_each(|seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut random = |size: i64| rng.i64(-size..=size);
        let ([p, q, r, s], g) =
            ([(); 4].map(|()| random(5)), if seed % 2 == 0 { 1 } else { random(12) });
        let [a, b, c] = match seed % 5 {
            0 => [p * p, 2 * p * q, q * q],
            1 => [p * r, p * s + q * r, q * s],
            _ => [(); 3].map(|()| random(if g == 1 { 20 } else { 4 })),
        }
        .map(|n| n * g);
        let [d, e, x, y] = [(); 4].map(|()| random(30));
        // Most have a solution put in.
        let f =
            if seed % 7 == 0 { random(99) } else { -((a * x + b * y + d) * x + (c * y + e) * y) };
        agrees([a, b, c, d, e, f], 60);
    });
}

fn families(text: &str) -> Vec<String> {
    let set = solve(text).unwrap();
    set.families()
        .unwrap()
        .iter()
        .map(|family| family.display(set.conic().unknowns()).to_string())
        .collect()
}

#[test]
fn families_are_the_fewest() {
    let counts = [
        ("x^2 - 2y^2 = 1", 2),
        ("x^2 - xy - y^2 = 1", 2),
        ("x^2 - 5y^2 = 4", 6),
        ("x^2 = 64y", 1),
        ("x(x+1) = 2y", 2),
        ("x^2 = 8y + 1", 2),
        ("x^2 = y^2", 2),
    ];
    for (text, count) in counts {
        assert_eq!(families(text).len(), count, "{text}");
    }
    assert_eq!(families("3t + 5s = 1"), ["(s, t) = (3k - 1, -5k + 2) for every integer k"]);
    assert_eq!(
        families("x^2 - 2y^2 = 1")[1],
        "(x, y) = (1, 0), then (x, y) <-> (3x + 4y, 2x + 3y)"
    );
    // Minus the unit keeps the congruence that the unit itself does not.
    assert_eq!(families("(3x + 1)^2 - 3(3y)^2 = 1").len(), 1);
}

#[test]
fn equations_as_people_write_them() {
    let plain: Conic = "x^2 - 2*x*y + 3*y - 1000 = 0".parse().unwrap();
    let spellings = [
        "x² + 3y = 2xy + 1,000",
        "x**2 - 2*x*y + 3*y == 1e3",
        "x(x - 2y)/3 + y - 1000/3",
        "Eq(x**2 + 3*y, 2*y*x + 1000)",
        r"{\displaystyle x^{2}-2xy=1000-3y.}",
        r"\frac{x^2}{2} + 1.5y &= xy + 500",
        "(x-y)^2 - y^2 + 3y = √2·√500000 + (x+1)^3 - x^3 - 3x(x+1) - 1",
    ];
    for text in spellings {
        assert_eq!(text.parse().as_ref(), Ok(&plain), "{text}");
    }
    assert_eq!("j^2 = 2*e + 1".parse::<Conic>().unwrap().unknowns(), ['e', 'j']);
}

#[test]
fn each_bad_equation_has_its_own_message() {
    let cases = [
        ("x^3 + y = 1", "degree above 2"),
        ("x^99 = y", "degree above 2"),
        ("x^2 = 4", "two unknowns"),
        ("x^2 + y^2 = z^2", "x, y, z"),
        ("x = sqrt(2)y", "irrational"),
        ("x = (√2 + √3)y", "irrational"),
        ("xy = yx", "every pair"),
        ("1/x + 1/y = 1", "denominator"),
        ("2^x = y", "exponent"),
        ("x = y = 1", "second `=`"),
        ("x^2 - 2y^2 = ±1", "two equations"),
        ("x/2y = 1", "ambiguous"),
        ("2e+3 = x", "power of ten"),
    ];
    for (text, words) in cases {
        let error = text.parse::<Conic>().unwrap_err();
        assert!(
            error.kind() == ErrorKind::BadInput && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
}

#[test]
fn far_and_long_equations() {
    let (limits, big) = (Limits::default(), Integer::from(10).pow(30));
    let first = |text: &str, region| solve(text).unwrap().iter(region).next().map(Result::unwrap);
    assert_eq!(first("x - y = 10^30", Region::Positive), Some(Point::new(big.clone() + 1, 1)));
    assert_eq!(first("x + y = -10^30", Region::Positive), None);
    assert_eq!(
        first("x^2 = 2^2001*y", Region::Positive),
        Some(Point::new(Integer::from(2).pow(1001), 2))
    );
    assert!(
        first("(x - 10^30)^2 - 2(y + 10^30)^2 = 1", Region::Positive).is_some_and(|p| p.x > big)
    );
    assert_eq!(first("x^2 - (10^24+7)y^2 = 1", Region::All), Some(Point::new(-1, 0)));
    // The constant cannot be factored, but 4 rules it out.
    assert_eq!(first("x^2 + y^2 = 4(10^300+1)(10^301+9) + 3", Region::All), None);
    assert_eq!(solve("x^2 + y^2 = 5^300*13^2").unwrap().family_count(), 4 * 301 * 3);

    let hopeless: Conic = "x^2 - (10^100+267)y^2 = -267".parse().unwrap();
    let found = hopeless.up_to(Integer::from(10).pow(200), Region::Positive, &limits).unwrap();
    assert_eq!(found, [Point::new(Integer::from(10).pow(50), 1)]);
}

#[test]
fn a_long_way_round_the_congruences() {
    // The step is a power of the unit in the tens of thousands.
    let set = solve("(100003x + 3)^2 - 2(100003y + 2)^2 = 1").unwrap();
    let [family] = &set.families().unwrap()[..] else { panic!("one orbit") };
    let next = family.member(1, &Limits::default()).unwrap();
    assert!(set.conic().contains(&next) && set.first(3, Region::All).unwrap().contains(&next));
}

#[test]
fn too_much_is_refused_from_an_estimate() {
    let primes = |count: usize| {
        (3u32..)
            .filter(|p| p % 8 == 1 && (2..*p).all(|d| p % d != 0))
            .take(count)
            .map(Integer::from)
            .product::<Integer>()
    };
    let refusals = [
        solve(&format!("x^2 - 2y^2 = {}", primes(20))).map(drop),
        solve(&format!("x^2 + y^2 = {}", primes(40))).map(drop),
        solve(&format!("xy = {}", primes(60))).map(drop),
        solve(&format!("x^2 - 1 = {}y", primes(30))).map(drop),
        solve("x^2 - (10^24+7)y^2 = 1").and_then(|set| set.families().map(drop)),
        solve("x^2 - (10^24+7)y^2 = 1").and_then(|set| set.first(3, Region::All).map(drop)),
        solve("x + y = 10^30").and_then(|set| set.all(Region::Positive).map(drop)),
        solve("x^2 - 2y^2 = 1").and_then(|set| set.first(1_000_000, Region::All).map(drop)),
    ];
    for (n, refusal) in refusals.into_iter().enumerate() {
        assert_eq!(refusal.map_err(|error| error.kind()), Err(ErrorKind::Limit), "{n}");
    }
    assert_eq!(solve("x = y").unwrap().all(Region::All), Err(Error::Infinite));
}
