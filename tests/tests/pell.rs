//! Pell's equation against brute force, and against the equation itself.

use quadsurd::Ring;
use quadsurd::pell::*;
use quadsurd::ring::rug::ops::Pow;

fn solves(d: &Integer, n: &Integer, s: &Solution) -> bool {
    s.x > 0 && s.y > 0 && s.x.clone().square() - s.y.clone().square() * d == *n
}

/// The solutions with x ≤ `bound`, by trying every y.
fn search(d: i64, n: i64, bound: i64) -> Vec<Solution> {
    let squares =
        (1..).map(|y| (y, n + d * y * y)).take_while(|&(_, square)| square <= bound * bound);
    let found = squares.filter(|&(_, square)| square > 0 && square.isqrt().pow(2) == square);
    found.map(|(y, square)| Solution { x: square.isqrt().into(), y: y.into() }).collect()
}

#[test]
fn a_full_grid_matches_brute_force() {
    let limits = Limits::default();
    for (d, n) in (2..=110).flat_map(|d| (-110..=110).map(move |n| (d, n))) {
        let Ok(equation) = Equation::new(d, n) else { continue };
        let expected = search(d, n, 6000);
        let classes = equation.classes(&limits).unwrap();
        let listed = equation.first(expected.len() + 2 * classes.len() + 1, &limits).unwrap();
        assert!(
            listed.starts_with(&expected) && listed.get(expected.len()).is_none_or(|s| s.x > 6000),
            "{d} {n}"
        );
        assert!(
            listed.iter().all(|s| solves(&d.into(), &n.into(), s))
                && listed.is_sorted_by(|a, b| a.x < b.x)
        );
        assert_eq!(equation.nth(listed.len().max(1), &limits).unwrap().as_ref(), listed.last());

        // Two solutions are in one class when N divides both parts of one times the other's conjugate.
        let same_class = |a: &Solution, b: &Solution| {
            let parts =
                [a.x.clone() * &b.x - a.y.clone() * &b.y * d, a.x.clone() * &b.y - &a.y * &b.x];
            parts.iter().all(|part| part.is_divisible(&n.into()))
        };
        let firsts = listed
            .iter()
            .enumerate()
            .filter(|(i, s)| !listed[..*i].iter().any(|t| same_class(s, t)));
        assert!(firsts.map(|(_, s)| s).eq(&classes), "{d} {n}");
        assert_eq!(equation.up_to(6000, &limits).unwrap(), expected);
    }
}

#[test]
fn a_bound_needs_no_unit() {
    // These periods are longer than the bounds need.
    let limits = Limits::default();
    for (d, n) in [661, 919, 1621, 9949, 24_049]
        .into_iter()
        .flat_map(|d| (-1500..1500).map(move |n| (d, n)))
        .filter(|(_, n)| *n != 0)
    {
        for bound in [0, 30, 20_000] {
            assert_eq!(
                Equation::new(d, n).unwrap().up_to(bound, &limits).unwrap(),
                search(d, n, bound),
                "{d} {n}"
            );
        }
    }
    let (d, bound) = (Integer::from(10).pow(40) + 7u32, Integer::from(10).pow(100));
    assert_eq!(Equation::new(&d, 1).unwrap().up_to(&bound, &limits), Ok(Vec::new()));
    let found = Equation::new(&d, -7).unwrap().up_to(&bound, &limits).unwrap();
    assert_eq!(found[0], Solution { x: Integer::from(10).pow(20), y: 1.into() });
}

#[test]
fn the_cattle_problem() {
    let d = Integer::from(410_286_423_278_424u64);
    let least = Equation::new(&d, 1).unwrap().least(&Limits::default()).unwrap().unwrap();
    assert_eq!(least.x.to_string().len(), 103_273);
    assert!(solves(&d, &1.into(), &least));
}

#[test]
fn units_are_the_last_convergent_of_the_period() {
    let limits = Limits::default();
    let edges = [61u32, 62, 63, 64, 70]
        .into_iter()
        .flat_map(|bits| [-2, -1, 1, 4].map(|c| (Integer::from(1) << bits).square() + c));
    for d in (2..2000).chain([1_000_000_009, 1_000_000_000_061u64]).map(Integer::from).chain(edges)
    {
        let Ok(x) = Equation::new(&d, 1)
            .map(|_| format!("sqrt({d})").parse::<quadsurd::Expansion>().unwrap())
        else {
            continue;
        };
        let l = x.shape(&limits).unwrap().period_length;
        let c = quadsurd::convergent::convergent(&x, l - 1, &limits).unwrap();
        let least = |n: i32| Equation::new(&d, n).unwrap().least(&limits).unwrap();
        let unit = Solution { x: c.p.re().clone(), y: c.q.re().clone() };
        assert!(least(if l % 2 == 0 { 1 } else { -1 }) == Some(unit), "{d}");
        assert_eq!(least(-1).is_some(), l % 2 == 1);
    }
}

#[test]
fn other_rings_hold_the_same_solutions() {
    let (limits, ring) = (Limits::default(), Residue::zero(1u128 << 70).unwrap());
    for (d, n) in [(2, 1), (13, 1), (13, -1), (34, -1), (7, 1), (13, 27), (1_000_000_009, -1)] {
        let equation = Equation::new(d, n).unwrap();
        let listed = equation.first(12, &limits).unwrap();
        assert!(
            listed
                .iter()
                .map(|s| s.embed(&ring).unwrap())
                .eq(equation.first_in(&ring, 12, &limits).unwrap())
        );
        for k in [1, 2, 12] {
            let expected = listed.get(k - 1);
            assert_eq!(
                equation.nth_in(&ring, k, &limits).unwrap(),
                expected.map(|s| s.embed(&ring).unwrap())
            );
            let decimal = equation.nth_in(&Decimal::default(), k, &limits).unwrap();
            assert!(decimal.map(|s| s.y.to_string()) == expected.map(|s| s.y.to_string()));
        }
        if let Some(s) = equation.nth_in(&ring, Integer::from(10).pow(100), &limits).unwrap() {
            assert_eq!(s.x.squared().minus_product(&s.y.squared(), &ring.small(d)), ring.small(n));
        }
    }
}

#[test]
fn large_right_hand_sides_are_factored() {
    // Two primes of 11 digits and the square of one of 19, each 1 or 7 modulo 8.
    let prime = |from: u64| {
        std::iter::successors(Some(Integer::from(from)), |p| Some(p.clone().next_prime()))
            .skip(1)
            .find(|p| p.mod_u(8) == 1)
            .unwrap()
    };
    let n = prime(10u64.pow(10)) * prime(3 * 10u64.pow(10)) * prime(10u64.pow(18)).square();
    let classes = Equation::new(2, &n).unwrap().classes(&Limits::default()).unwrap();
    assert_eq!(classes.len(), 2 * 2 * 3);
    assert!(classes.iter().all(|s| solves(&2.into(), &n, s)));
}

#[test]
fn refusals_say_why() {
    let limits = Limits::default();
    assert_eq!(
        [(0, 1), (-3, 1), (49, 1), (2, 0)].map(|(d, n)| Equation::new(d, n).unwrap_err()),
        [Error::NonPositiveD, Error::NonPositiveD, Error::SquareD, Error::ZeroN]
    );
    let hard = Integer::from(10).pow(300).next_prime() * Integer::from(11).pow(300).next_prime();
    assert_eq!(Equation::new(2, hard).unwrap().least(&limits), Err(Error::Unfactored(613)));
    let equation = Equation::new(2, 1).unwrap();
    assert_eq!(equation.nth(0, &limits), Err(Error::BadPosition));
    assert_eq!(equation.nth(u64::MAX, &limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(equation.first(1_000_000, &limits).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        equation.up_to(Integer::from(10).pow(999_999), &limits).unwrap_err().kind(),
        ErrorKind::Limit
    );
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_digits) = (100_000, 1000);
    let refusal = |d: u128, position| {
        Equation::new(d, 1).unwrap().nth(position, &limits).unwrap_err().to_string()
    };
    assert!(refusal(10u128.pow(30) + 57, 1).contains("max_steps"));
    assert!(refusal(410_286_423_278_424, 1).contains("exactly 103273 digits"));
    assert!(refusal(2, 1307).contains("exactly 1001 digits"));
    assert!(Equation::new(2, 1).unwrap().nth(1305, &limits).is_ok());
}

#[test]
fn both_signs_come_in_order_of_x_and_then_y() {
    let limits = Limits::default();
    for (d, n) in (2..30).flat_map(|d| (1..130).map(move |n| (d, n))) {
        let Ok(equation) = Equation::new(d, n) else { continue };
        let signed = |sign: i64| search(d, sign * n, 3000).into_iter().map(move |s| (s, sign < 0));
        let mut expected: Vec<_> = signed(1).chain(signed(-1)).collect();
        expected.sort();
        let select = |selection| -> Vec<_> {
            let found = equation.select(&Integer::ZERO, &selection, Signs::Both, &limits).unwrap();
            found.into_iter().map(|s| (s.solution, s.negative)).collect()
        };
        assert_eq!(select(Selection::UpTo(3000.into())), expected, "{d} {n}");
        for count in 1..=expected.len().min(5) {
            assert_eq!(select(Selection::First(count.into())), expected[..count], "{d} {n}");
            assert_eq!(select(Selection::Nth(count.into())), expected[count - 1..count], "{d} {n}");
        }
    }
}

#[test]
fn long_periods_agree_with_the_convergents() {
    // Every small N that has a solution is the norm of a convergent, which the plain walk finds.
    let limits = Limits::default();
    for d in [10u64.pow(10) + 19, 10u64.pow(11) + 3, 4 * 10u64.pow(10) + 12, 9 * 1_000_000_009] {
        let x: quadsurd::Prepared = format!("sqrt({d})").parse().unwrap();
        let ring = Residue::zero(1u64 << 62).unwrap();
        let last = 2 * x.shape().unwrap().period_length;
        let mut least = std::collections::BTreeMap::new();
        for c in x.convergents(&ring, 0..=last, Default::default()).unwrap().map(Result::unwrap) {
            let (p, q) = (c.p.into_parts().0, c.q.into_parts().0);
            let norm = p.squared().minus_product(&q.squared(), &ring.embed(&d.into()));
            least
                .entry(norm.value().to_i64().unwrap() << 2 >> 2)
                .or_insert(Solution { x: p, y: q });
        }
        for n in (-150..150i64).filter(|n| (2..13).all(|f| n % (f * f) != 0)) {
            let found = Equation::new(d, n).unwrap().nth_in(&ring, 1, &limits).unwrap();
            assert_eq!(found.as_ref(), least.get(&n), "{d} {n}");
        }
    }
}

#[test]
fn sizes_are_those_of_the_solutions() {
    let limits = Limits::default();
    for (d, n) in [(2u64, 7), (61, -1), (410_286_423_278_424, 1), (295_680_902_059, -134_047)] {
        let (equation, selection) = (Equation::new(d, n).unwrap(), Selection::First(4.into()));
        let sizes = equation.sizes(&selection, Signs::Given, &limits).unwrap();
        for (size, exact) in sizes.iter().zip(equation.first(4, &limits).unwrap()) {
            let text = exact.y.to_string();
            assert!(
                size.solution.y.digits == text.len()
                    && text.starts_with(&size.solution.y.leading.to_string())
            );
        }
        assert_eq!(sizes.len(), 4);
    }
}

#[test]
fn empty_ranges_need_no_period() {
    let mut limits = Limits::default();
    (limits.max_period, limits.max_steps) = (100, 1_000_000);
    let power = |exponent| Integer::from(10).pow(exponent);
    assert_eq!(
        Equation::new(power(40u32) + 7, 1).unwrap().up_to(power(100), &limits),
        Ok(Vec::new())
    );
    assert_eq!(Equation::new(2, 1).unwrap().up_to(-power(999_999), &limits), Ok(Vec::new()));
}
