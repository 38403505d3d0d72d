//! Giant steps against the plain walk.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use quadsurd_ring::Ring;
use rayon::prelude::*;
use rug::ops::Pow;

use crate::cycle::{Distance, Geometry, Point, Quotient, Tracked, Word};
use crate::internal::{Lap, matrix_of_run, short_unit};
use crate::order::Order;
use crate::search::Search;
use crate::thresholds::{ROW_TERMS, Tuning};
use crate::*;

/// Giant steps, anchors and the estimate as early as they can run.
const EAGER: Tuning =
    Tuning { first_effort: 1.0, estimate_from: 0.0, segment: 0.02, sparsity: 1, direct_steps: 0 };

fn is_discriminant(n: &u128) -> bool {
    n % 4 < 2 && n.isqrt().pow(2) != *n
}

fn seeded(count: usize, bits: u32) -> impl Iterator<Item = u128> {
    let mut rng = fastrand::Rng::with_seed(bits.into());
    std::iter::repeat_with(move || rng.u128(..) >> (128 - bits)).filter(is_discriminant).take(count)
}

/// x and y of the unit modulo 2¹²⁸, and the length of the period, one term at a time.
fn walked(discriminant: &Integer) -> ([u128; 2], u64) {
    let mut form = Geometry::new(discriminant.clone()).unit().map(u64::narrow);
    let (mut c, mut e, mut length) = (0u128, 1u128, 0);
    while length == 0 || form.q != 2 {
        (c, e) = (c.wrapping_mul(u64::step(&mut form).0.into()).wrapping_add(e), c);
        length += 1;
    }
    ([c.wrapping_mul(form.p.into()).wrapping_add(e.wrapping_mul(2)), c], length)
}

fn agrees_with_the_walk(discriminant: u128, tuning: Tuning) {
    let (limits, discriminant) = (Limits::default(), Integer::from(discriminant));
    let mut order = Order::tuned(Geometry::new(discriminant.clone()), tuning, &limits);
    let regulator = order.regulator().unwrap();
    let unit = order.unit(regulator).unwrap();
    let found = unit.expand_in(&Residue::zero(Integer::from(1) << 128).unwrap(), &limits).unwrap();
    let (expected, length) = walked(&discriminant);
    assert_eq!(found.map(|part| part.value().to_u128_wrapping()), expected, "{discriminant}");
    assert_eq!(*unit.norm(), if length % 2 == 0 { 1 } else { -1 }, "{discriminant}");
}

#[test]
fn giant_steps_agree_with_the_walk_on_every_discriminant_below_100_000() {
    (5..100_000u128)
        .into_par_iter()
        .filter(is_discriminant)
        .for_each(|n| agrees_with_the_walk(n, EAGER));
}

#[test]
fn giant_steps_agree_with_the_walk_on_larger_discriminants() {
    let conductors =
        [(5, 100_003u128), (8, 1 << 16), (13, 3u128.pow(10)), (1_000_001, 2310), (61, 99_991)];
    // n² + r with r dividing 4n has a huge class number.
    let short =
        (1..30u128).flat_map(|r| [(r << 40).pow(2) + 4 * r, 4 * ((r * 1_000_003).pow(2) + 1)]);
    let random = [24, 32, 40, 44].into_iter().flat_map(|bits| seeded(40, bits));
    let all: Vec<u128> =
        conductors.iter().map(|(d, f)| d * f * f).chain(short).chain(random).collect();
    all.into_par_iter().for_each(|n| {
        agrees_with_the_walk(n, EAGER);
        agrees_with_the_walk(n, Tuning::for_bits(64));
    });
}

#[test]
fn every_width_finds_the_same_regulator() {
    fn regulator<W: Word>(n: u128) -> f64 {
        let mut search = Search::<W>::new(Geometry::new(n.into()), EAGER, &Limits::default());
        search.regulator(None).unwrap().unwrap().bits()
    }
    for n in seeded(12, 50) {
        let expected = regulator::<u64>(n);
        assert!(
            [regulator::<u128>(n), regulator::<Integer>(n)]
                .iter()
                .all(|r| (r - expected).abs() < 1e-3),
            "{n}"
        );
    }
}

#[test]
fn a_large_prime_cofactor_and_a_wrong_estimate_still_give_the_regulator() {
    let search = || {
        Search::<u64>::new(
            Geometry::new(4_000_000_000_000_148u64.into()),
            EAGER,
            &Limits::default(),
        )
    };
    let regulator = search().regulator(None).unwrap().unwrap();
    let is_it = |found: Distance| (found - regulator).bits().abs() < 1e-3;
    for cofactor in [1, 2, 97 * 97, 1_000_003, 6 * 99_991] {
        // A multiple of the rounded regulator has its error multiplied, so the ruler places it.
        let mut search = search();
        search.ruler.extend(regulator * cofactor).unwrap();
        let multiple = search.ruler.unit_near(&search.ruler.origin, regulator * cofactor).unwrap();
        assert!(is_it(search.least_from(multiple).unwrap()), "{cofactor}");
    }
    for estimate in [regulator / 1000, regulator * 777_777 / 2, regulator * 123_457] {
        let found = search().regulator_with(None, |_, _| Ok(estimate)).unwrap().unwrap();
        assert!(is_it(found), "{estimate:?}");
    }
}

#[test]
fn nucomp_matches_the_schoolbook_product_and_its_distance() {
    for n in [7, 20, 60, 100, 123, 124]
        .into_iter()
        .flat_map(|bits| seeded(8, bits))
        .chain([9 << 118 | 9 << 2])
    {
        let geometry = Geometry::new(n.into());
        let mut x = Point::new(geometry.unit().map(u64::narrow), Distance::default());
        let mut y = x.clone();
        for step in 0..300 {
            let at_zero = |x: &Point<u64>| Point::new(x.form, Distance::default());
            let Point { form, distance, .. } = at_zero(&x).compose(&at_zero(&y), &geometry);
            let (mut plain, _) =
                Tracked::product(&geometry, &x.form.widen(), &y.form.widen(), Distance::default());
            assert!(plain.seek(&geometry, distance, |found| *found == form.widen()), "{n}");
            assert!((plain.distance - distance).bits().abs() < 1e-9, "{n}");
            x.forward(&geometry);
            y = match step % 5 {
                0 => x.clone(),
                1 => x.conjugate(),
                _ => Point::new(form, distance),
            };
        }
    }
}

#[test]
fn long_discriminants_with_small_regulators_are_found_at_once() {
    let limits = Limits::default();
    for exponent in [18, 19, 37, 38, 50, 77, 5000] {
        let n = Integer::from(10).pow(exponent);
        let unit = Unit::new((n.clone().square() + 1) * 4, &limits).unwrap();
        assert_eq!(unit.compact().expand(&limits).unwrap(), [n * 2u32, 1.into()]);
    }
    // The period of (2ⁿ + 3)² − 8 has 2n + 1 terms.
    for exponent in [70, 200, 700] {
        let unit =
            Unit::new((Integer::from(2).pow(exponent) + 3u32).square() - 8, &limits).unwrap();
        let [x, y] = unit.compact().expand(&limits).unwrap();
        assert_eq!(x.square() - y.square() * unit.discriminant(), -4);
    }
}

#[test]
fn a_compact_number_is_the_same_in_every_ring() {
    let limits = Limits::default();
    for n in seeded(20, 36).chain([5, 8]) {
        let unit = Unit::new(n, &limits).unwrap();
        let (compact, exact) = (unit.compact(), unit.compact().expand(&limits).unwrap());
        assert_eq!(exact[0].squared() - exact[1].squared() * n, 4 * unit.norm());
        let texts = exact.each_ref().map(Integer::to_string);
        assert!(
            compact.expand_in(&Decimal::default(), &limits).unwrap().map(|x| x.to_string())
                == texts
        );
        assert!(compact.expand_in(&quadsurd_ring::Rational::new(), &limits).unwrap() == exact);
        let shared: Integer = compact.factors().iter().map(|factor| &factor.w).product();
        let ring = Residue::zero(shared * 1024).unwrap();
        assert_eq!(
            compact.expand_in(&ring, &limits).unwrap(),
            exact.each_ref().map(|x| ring.embed(x))
        );
        for (size, text) in compact.size(&limits).unwrap().iter().zip(&texts) {
            assert!(
                size.digits == text.len() && size.leading.to_string() == text[..text.len().min(20)]
            );
        }
        assert_eq!(Compact::new(n, compact.factors().to_vec()).as_ref(), Ok(compact));
    }
}

#[test]
fn factors_that_leave_the_order_are_refused() {
    let factor = |u: i64, v: i64, w: i64| Factor { u: u.into(), v: v.into(), w: w.into() };
    for bad in
        [factor(1, 1, 0), factor(0, 0, 1), factor(1, 1, 3), factor(2, 1, 4), factor(1, 0, -1)]
    {
        assert_eq!(Compact::new(20, vec![factor(4, 1, 2), bad]), Err(Error::BadFactor(2)));
    }
    assert!(matches!(Compact::new(5, vec![factor(3, 0, 1); 60]), Err(Error::BadFactor(_))));
    assert_eq!(Compact::new(7, Vec::new()), Err(Error::NotDiscriminant));
    assert_eq!(Compact::new(5, Vec::new()).unwrap().expand(&Limits::default()).unwrap(), [2, 0]);
}

#[test]
fn regulators_to_many_places() {
    let limits = Limits::default();
    let regulator =
        |n: u32, places| Unit::new(n, &limits).unwrap().regulator(places, &limits).unwrap();
    assert_eq!(regulator(8, 60), "0.881373587019543025232609324979792309028160328261635410753295");
    assert_eq!(regulator(61, 0), "3");
    // The unit of 20 is the cube of that of 5.
    let digits = |n| regulator(n, 3000).replace('.', "").parse::<Integer>().unwrap();
    assert_eq!(digits(20) / 3, digits(5));
}

#[test]
fn the_limit_on_steps_refuses_and_the_limit_on_digits_gives_the_length() {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_digits) = (1_000_000, 100);
    let refusal = Unit::new((Integer::from(10).pow(100) + 267) * 4, &limits).unwrap_err();
    assert!(matches!(refusal, Error::Work(quadsurd_ring::Error::TooManySteps { .. })));
    let unit = Unit::new(4 * 410_286_423_278_424u64, &limits).unwrap();
    assert!(
        unit.compact().expand(&limits).unwrap_err().to_string().contains("exactly 103273 digits")
    );
}

#[test]
fn a_search_that_is_not_admitted_stops_early_and_still_finds_a_small_regulator() {
    let (total, mut limits) = (Arc::new(AtomicU64::new(0)), Limits::default());
    // The order of conductor 5ᵏ has 5ᵏ times the regulator of the field.
    let order = |exponent: u32| Integer::from(5).pow(2 * exponent + 1);
    let long = (Integer::from(10).pow(24) + 1u32).square() + 4u32;
    assert_eq!(Unit::new(long, &limits).unwrap().norm(), -1);

    let watcher = total.clone();
    limits = limits.on_progress(move |progress| {
        watcher.store(progress.total, Ordering::Relaxed);
        ControlFlow::Break(())
    });
    for (exponent, is_admitted) in [(30, true), (33, false)] {
        assert_eq!(Unit::new(order(exponent), &limits).unwrap_err().kind(), ErrorKind::Other);
        assert_eq!(total.load(Ordering::Relaxed) > limits.max_steps / 10, is_admitted);
    }
}

/// A reduced quotient with the given P and Q.
fn quotient(d: u128, q: u64) -> Quotient<u64> {
    let root = d.isqrt() as u64;
    let p = (0..q)
        .map(|n| root - n)
        .find(|&p| (d - u128::from(p).pow(2)).is_multiple_of(q.into()))
        .unwrap();
    Quotient { p, q, previous_q: ((d - u128::from(p).pow(2)) / u128::from(q)) as u64, root }
}

#[test]
fn runs_match_the_walk_on_each_side_of_the_threshold() {
    let (limits, ring) = (Limits::default(), Residue::zero(Integer::from(1) << 64).unwrap());
    let starts = [
        (10u128.pow(18) + 3, 1),
        (10u128.pow(13) + 21, 2),
        (10u128.pow(10) + 9, 5),
        ((1 << 122) - 3, 3),
        ((1 << 124) - 3, 2),
    ];
    for ((d, q), terms) in starts
        .into_iter()
        .flat_map(|start| [0, 1, ROW_TERMS, ROW_TERMS + 1, 3_000_001].map(|n| (start, n)))
    {
        let (mut x, mut plain, mut expected) = (quotient(d, q), quotient(d, q), [1u64, 0, 0, 1]);
        for _ in 0..terms {
            let (term, [a, b, c, e]) = (u64::step(&mut plain).0, expected);
            expected =
                [a.wrapping_mul(term).wrapping_add(b), a, c.wrapping_mul(term).wrapping_add(e), c];
        }
        let found = matrix_of_run(&ring, &mut x, terms, &limits).unwrap().unwrap();
        assert_eq!(
            (found.map(|entry| entry.value().to_u64_wrapping()), x),
            (expected, plain),
            "{d} {terms}"
        );
    }
}

#[test]
fn the_short_walk_and_the_lanes_match_the_plain_walk() {
    let (mut short, mut skipped) = (0, 0);
    for d in (2..300).chain(seeded(60, 34)).filter(|d| d.isqrt().pow(2) != *d) {
        let ([x, y], length) = walked(&(4 * d).into());
        if let Some(([found_x, found_y], negative)) = short_unit(&d.into()) {
            assert_eq!(
                ([(found_x * 2u32).to_u128_wrapping(), found_y.to_u128_wrapping()], negative),
                ([x, y], length % 2 == 1)
            );
            short += 1;
        }
        let start = quotient(d, 1);
        if let Lap::Skipped(steps, reached) =
            Lap::skip(&start, false, u64::MAX, true, &Limits::default()).unwrap()
        {
            let rest = std::iter::successors(Some(reached), |x| {
                Some(*x).map(|mut x| (u64::step(&mut x), x).1)
            });
            assert_eq!(steps + rest.take_while(|x| *x != start).count() as u64, length);
            skipped += 1;
        }
    }
    assert!(short > 300 && skipped > 10);
}

#[test]
fn a_long_logarithm_can_be_cancelled() {
    let unit = Unit::new(5, &Limits::default()).unwrap();
    let limits = Limits::default().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(unit.regulator(1_000_000, &limits), Err(quadsurd_ring::Error::Cancelled.into()));
}

#[test]
fn a_distance_never_wraps() {
    let mut order = Order::new(5.into(), &Limits::default());
    let regulator = order.regulator().unwrap();
    let far = regulator * (1 << 100);
    for distance in [far, far + far, far - -far, -(-far - far), (-far - far).abs()] {
        assert!(distance > Distance::FARTHEST);
        assert!(order.unit(distance).is_err() && order.unit(-distance).is_err());
    }
}

#[cfg(feature = "factor")]
#[test]
fn the_power_in_a_suborder_is_the_unit_of_that_order() {
    let limits = Limits::default();
    for (n, index) in
        [5u32, 8, 12, 13, 17, 45, 61].into_iter().flat_map(|n| (1..130).map(move |f| (n, f)))
    {
        let (unit, own) =
            (Unit::new(n, &limits).unwrap(), Unit::new(n * index * index, &limits).unwrap());
        let ratio = own.compact().digits() / unit.compact().digits();
        let power = unit.compact().suborder_power(&index.into(), &limits).unwrap();
        assert!((power.to_f64() - ratio).abs() < 0.01, "{n} {index}");
    }
    let unit = Unit::new(61, &limits).unwrap();
    assert_eq!(unit.compact().squared().expand(&limits).unwrap(), [1523, 195]);
    let three = Compact::new(5, vec![Factor { u: 3.into(), v: 0.into(), w: 1.into() }]).unwrap();
    assert_eq!(three.suborder_power(&2.into(), &limits), Err(Error::NotUnit));
}

/// Checks the unit of a short walk against that of the search. Says whether the walk was short.
fn written_matches_searched(discriminant: Integer) -> bool {
    let limits = Limits::default();
    let unit = Unit::new(&discriminant, &limits).unwrap();
    let searched = unit.compact();
    assert_eq!(unit.expand(&limits), searched.expand(&limits), "{discriminant}");
    assert_eq!(unit.size(&limits), searched.size(&limits), "{discriminant}");
    assert_eq!(*searched.norm(), unit.norm(), "{discriminant}");
    assert_eq!(unit.regulator(10, &limits).ok(), searched.logarithm(10, &limits).ok());
    crate::run::written_unit(&discriminant, crate::thresholds::WRITTEN_STEPS).is_some()
}

#[test]
fn a_unit_that_is_written_out_is_the_one_that_the_search_finds() {
    let discriminants = |from: u128, count: u128| {
        (from..from + count).filter(|n| n % 4 < 2 && n.isqrt().pow(2) != *n).map(Integer::from)
    };
    assert!(discriminants(5, 3000).all(written_matches_searched));
    let mixed: Vec<bool> = discriminants(1 << 26, 200).map(written_matches_searched).collect();
    assert!(mixed.contains(&true) && mixed.contains(&false));
    // n² ± 4 has a short cycle, up to the end of the words and past it.
    for (n, is_written) in
        [((1u128 << 62) - 1, true), ((1 << 62) - 2, true), ((1 << 62) + 1, false)]
    {
        assert_eq!(written_matches_searched((n * n + 4).into()), is_written);
        assert_eq!(written_matches_searched((n * n - 4).into()), is_written);
    }
}

#[test]
fn a_regulator_has_the_same_digits_in_words_in_fixed_point_and_by_splitting() {
    let (limits, most) = (Limits::default(), crate::thresholds::FIXED_POINT_BITS as u32 * 3 / 10);
    for discriminant in [5u64, 61, 4 * 9739, 4 * 1_000_000_007] {
        let unit = Unit::new(discriminant, &limits).unwrap();
        let long = unit.regulator(most + 20, &limits).unwrap();
        for places in (0..20).chain([most - 60]) {
            let short = unit.regulator(places, &limits).unwrap();
            assert!(long.starts_with(&short), "{discriminant} to {places} places");
        }
    }
}
