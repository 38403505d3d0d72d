//! Class numbers, invariants and generators.

use std::collections::BTreeSet;

use quadsurd_factor::factor;

use super::*;
use crate::thresholds::COUNTED;

fn by_search(discriminant: impl Into<Integer>, sense: Sense) -> ClassGroup {
    searched::group(&factored(discriminant), sense, &Limits::default()).unwrap()
}

/// The least form with a > 0 in the class of the reduced `form`.
fn least(form: &Form, sense: Sense) -> Form {
    if form.discriminant() < 0 {
        return form.clone();
    }
    let mut cycle = vec![form.step().unwrap().form];
    while cycle[cycle.len() - 1] != *form {
        cycle.push(cycle[cycle.len() - 1].step().unwrap().form);
    }
    let positive = |form: Form| match (form.coefficients().clone(), sense) {
        ([a, ..], _) if a > 0 => Some(form),
        ([a, b, c], Sense::Wide) => Form::new(-a, b, -c).ok(),
        (_, Sense::Narrow) => None,
    };
    cycle.into_iter().filter_map(positive).min().unwrap()
}

/// The generators have their orders, and their products are all in different classes.
fn assert_is_direct_product(group: &ClassGroup) {
    let (limits, sense) = (Limits::default(), group.sense());
    let identity = least(&Form::principal(group.discriminant()).unwrap(), sense);
    let mut classes = BTreeSet::from([identity.clone()]);
    for (generator, order) in group.generators().iter().zip(group.invariants()) {
        assert!(generator.is_reduced() && generator.coefficients()[0] > 0);
        assert_eq!(least(&generator.pow(order, &limits).unwrap(), sense), identity, "{group:?}");
        for mut class in classes.clone() {
            for _ in 1..order.to_u32().unwrap() {
                class = least(&class.compose(generator, &limits).unwrap(), sense);
                assert!(classes.insert(class.clone()), "{group:?}");
            }
        }
    }
    assert!(group.invariants().windows(2).all(|pair| pair[0].is_divisible(&pair[1])));
    let listed = group.forms(&limits).unwrap();
    assert!(listed.is_sorted() && listed.len() == *group.class_number());
    assert_eq!(listed.iter().map(|form| least(form, sense)).collect::<BTreeSet<_>>(), classes);
}

fn is_principal(form: &Form, sense: Sense) -> bool {
    let limits = Limits::default();
    let principal = Form::principal(&form.discriminant()).unwrap();
    let [a, b, c] = principal.coefficients().clone();
    let is_in = |class: &Form| Equivalence::find(form, class, &limits).unwrap().is_some();
    is_in(&principal) || sense == Sense::Wide && is_in(&Form::new(-a, b, -c).unwrap())
}

fn assert_orders_are_exact(group: &ClassGroup) {
    let (limits, sense) = (Limits::default(), group.sense());
    for (generator, order) in group.generators().iter().zip(group.invariants()) {
        assert!(is_principal(&generator.pow(order, &limits).unwrap(), sense), "{group:?}");
        for p in factor(order, &limits).unwrap().keys() {
            let power = generator.pow(Integer::from(order / &**p), &limits).unwrap();
            assert!(!is_principal(&power, sense), "{group:?}");
        }
    }
}

fn class_numbers_match_a_count_of_reduced_forms(size: i32) {
    let (definite, indefinite) = (reference::definite(size), reference::indefinite(size));
    discriminants(size).for_each(|n| {
        let found = |sense| group(n, sense).class_number().to_u32().unwrap();
        if n < 0 {
            return assert_eq!(found(Sense::Wide), definite[-n as usize], "{n}");
        }
        let expected = indefinite[n as usize];
        assert_eq!(SENSES.map(found), [expected.wide, expected.narrow], "{n}");
    });
}

#[test]
fn class_numbers_match_a_count_to_20_000() {
    class_numbers_match_a_count_of_reduced_forms(20_000);
}

#[test]
#[ignore = "long"]
fn long_class_numbers_match_a_count_to_100_000() {
    class_numbers_match_a_count_of_reduced_forms(100_000);
}

fn search_matches_the_count(size: i32) {
    discriminants(size).for_each(|n| {
        for &sense in &SENSES[..if n < 0 { 1 } else { 2 }] {
            assert_eq!(by_search(n, sense).invariants(), group(n, sense).invariants(), "{n}");
        }
    });
}

#[test]
fn the_search_matches_the_count_to_4000() {
    search_matches_the_count(4000);
}

#[test]
#[ignore = "long"]
fn long_search_matches_the_count_to_100_000() {
    search_matches_the_count(100_000);
}

#[test]
fn the_search_matches_the_count_at_its_thresholds() {
    for edge in [*COUNTED.start(), *COUNTED.end()] {
        for n in (edge - 12..edge + 12).filter(|n| n.rem_euclid(4) < 2 && n != COUNTED.end()) {
            // Just past the edge, the count's tables still reach.
            let counted = counted::group(n, Sense::Narrow, &Limits::default()).unwrap();
            assert_eq!(by_search(n, Sense::Narrow).invariants(), counted.invariants(), "{n}");
            assert_eq!(group(n, Sense::Narrow).invariants(), counted.invariants(), "{n}");
        }
    }
}

#[test]
fn generators_make_a_direct_product() {
    let others =
        [-3299, -4027, -11199, -12451, -63499, -6075, -3 * 91 * 91, 32009, 62501, 51840, 9684];
    discriminants(500).chain(others).for_each(|n| {
        for sense in SENSES {
            assert_is_direct_product(&group(n, sense));
            assert_is_direct_product(&by_search(n, sense));
        }
    });
}

/// The invariants are from PARI's `quadclassunit`.
fn assert_known(known: &[(&str, &[u128])]) {
    known.par_iter().for_each(|&(discriminant, invariants)| {
        let group = by_search(discriminant.parse::<Integer>().unwrap(), Sense::Wide);
        assert_eq!(group.invariants(), invariants, "{discriminant}");
        assert_orders_are_exact(&group);
    });
}

#[test]
fn groups_that_are_not_cyclic_at_3_5_and_7() {
    assert_known(&[
        ("-3321607", &[63, 3, 3]),
        ("-653329427", &[210, 3, 3, 3]),
        ("-11203620", &[10, 10, 10]),
        ("-18397407", &[40, 10, 5]),
        ("-258559351511807", &[59140, 10, 5, 5]),
        ("-63499", &[7, 7]),
        ("-501510767", &[378, 7, 7]),
        ("-4805446123032518648", &[318844968, 4]),
        ("32009", &[3, 3]),
        ("188184253", &[3, 3, 3]),
        ("244641", &[5, 5]),
        ("1633285", &[14, 7]),
    ]);
}

#[test]
fn many_ramified_primes() {
    assert_known(&[
        ("-608500527054420", &[3648, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]),
        ("-2459559130353965640", &[26656, 4, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]),
        ("29682952539240", &[2, 2, 2, 2, 2, 2, 2, 2, 2, 2]),
        ("2459559130353965640", &[40, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2]),
    ]);
}

#[test]
fn tiny_and_middling_regulators() {
    assert_known(&[
        ("1000000000000000001", &[22256998, 2]),
        ("10000000000600000000013", &[333803578, 2]),
        ("73786976346377814017", &[9561090]),
        ("100000000019999999997", &[9269184, 2, 2, 2, 2]),
        ("205891246885909", &[9588, 2, 2]),
    ]);
}

#[test]
fn large_conductors() {
    assert_known(&[
        ("-81177310447536688203", &[1260, 180, 12, 6, 6, 6, 2]),
        ("-4000000056000000196", &[500000004]),
        ("-4735496038176927", &[28697814]),
        ("-8264141345021879123968", &[8589934592, 2]),
        ("-414677752595044", &[847728, 6]),
        ("-87299081840736501875", &[798887550, 6]),
        ("5000030000045", &[]),
        ("3193894511316", &[9]),
        ("9223372036854775808", &[]),
        ("19931904538280917", &[220, 2, 2, 2]),
        ("72900000729000000", &[36000, 2, 2, 2]),
    ]);
}

#[test]
fn real_orders_match_the_count_on_both_sides_of_a_large_unit_index() {
    for field in [5, 8, 13, 229, 316] {
        (2..400).into_par_iter().map(|f| field * f * f).filter(|n| COUNTED.contains(n)).for_each(
            |n| {
                let searched = by_search(n, Sense::Narrow);
                assert_eq!(searched.invariants(), group(n, Sense::Narrow).invariants(), "{n}");
                assert_orders_are_exact(&searched);
            },
        );
    }
}

/// The class numbers are from the conductor's formula, with the index of the units from PARI.
#[test]
fn a_real_order_needs_no_search_of_its_own_long_regulator() {
    let mut limits = Limits::default();
    limits.max_steps = 100_000;
    for (conductor, h) in [(8_481_109_303_701_091u64, 3), (1_000_000_009u64.pow(2), 6)] {
        let group = ClassGroup::new(Integer::from(conductor).square() * 5u32, Sense::Wide, &limits);
        assert_eq!(group.unwrap().invariants(), [h]);
    }
}

#[test]
fn narrow_generators_have_their_orders_beyond_the_count() {
    for n in
        [4 * 6_718_567_611u64, 5_729_013_704_232, 55_053_374_745_993_321, 316 * 1_000_003u64.pow(2)]
    {
        assert_orders_are_exact(&group(n, Sense::Narrow));
    }
}

#[test]
fn a_field_is_read_from_any_number() {
    let limits = Limits::default();
    let square = Integer::from(1_000_000_007u64.pow(2));
    for (d, field) in [
        (-1i64, -4i64),
        (-27, -3),
        (8, 8),
        (2100, 21),
        (-6_694_805_612, -13_832_243),
        (11_987_603, 47_950_412),
    ] {
        for d in [d.into(), d * square.clone()] {
            assert_eq!(
                ClassGroup::of_field(d, Sense::Wide, &limits),
                Ok(group(field, Sense::Wide))
            );
        }
    }
}

#[test]
fn the_group_does_not_depend_on_the_threads_or_the_memory() {
    let mut cramped = Limits::default();
    cramped.max_memory = Some(20_000);
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    for n in [
        -5_757_545_490_442_918_935_927i128,
        -3 * (7i128 * 13 * 19 * 31 * 37).pow(2),
        10i128.pow(18) + 1,
    ] {
        let expected = pool(1).install(|| group(n, Sense::Wide));
        assert_eq!(pool(5).install(|| group(n, Sense::Wide)), expected);
        assert_eq!(ClassGroup::new(n, Sense::Wide, &cramped), Ok(expected));
    }
}

/// Here two threads meet different multiples of an order at about the same time.
#[test]
fn a_real_generator_is_the_same_form_whichever_thread_wins() {
    let discriminant = Integer::from(1009).pow(10) + 4u32;
    for threads in [1, 2, 3, 4].repeat(3) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| group(&discriminant, Sense::Wide));
        let first = found.generators()[0].to_string();
        assert_eq!(first, "(216180332928503, 1042233002785545, -8655089718115)");
    }
}

#[test]
fn the_forms_of_a_searched_group_are_one_of_each_class() {
    for n in [-285_062_680i64, 47_950_412] {
        for sense in SENSES {
            assert_is_direct_product(&group(n, sense));
        }
    }
}
