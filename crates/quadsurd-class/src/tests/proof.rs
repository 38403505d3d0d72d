//! The proof bites: its bound is never too low, and it accepts no proper subgroup.

use quadsurd_factor::primes;

use super::*;
use crate::searched::bound::{Census, class_sum};
use crate::searched::classes::{Classes, prime_forms};
use crate::searched::field::Field;
use crate::searched::two_part::characters;

fn census(field: &Integer, end: u64) -> Census {
    let with = |symbol| primes(2..end).filter(move |&p| field.kronecker(&p.into()) == symbol);
    Census {
        end,
        primes: primes(2..end).count() as u64,
        split: with(1).map(|p| (p, 1)).collect(),
        ramified: with(0).collect(),
    }
}

/// The sum that the bound bounds, term by term.
fn exact_sum(field: i32) -> f64 {
    let root = f64::from(field).abs().sqrt();
    let last = if field < 0 { (-field / 3).isqrt() } else { field.isqrt() };
    let term = |a: i32| {
        let count = (0..2 * a).filter(|b| (b * b - field) % (4 * a) == 0).count() as f64;
        if field < 0 { count } else { count * (root / f64::from(a)).ln() }
    };
    (1..=last).map(term).sum()
}

/// Values of X, from one that knows no prime to one that knows all that matter here.
const ENDS: [u64; 5] = [2, 3, 8, 30, 400];

#[test]
fn the_bound_is_at_least_the_truth_for_every_field_to_100_000() {
    const SIZE: i32 = 100_000;
    let (definite, indefinite) = (reference::definite(SIZE), reference::indefinite(SIZE));
    fields(SIZE).for_each(|n| {
        let truth = if n < 0 {
            f64::from(definite[-n as usize])
        } else {
            f64::from(indefinite[n as usize].wide) * indefinite[n as usize].regulator
        };
        let end = ENDS[(n / 4).rem_euclid(5) as usize];
        assert!(class_sum(&n.into(), &census(&n.into(), end)) >= truth, "{n} with X = {end}");
    });
}

/// The sum lies between the truth and the bound, and is far nearer to the bound.
fn bound_is_at_least_its_sum(size: i32) {
    fields(size).for_each(|n| {
        let sum = exact_sum(n);
        for end in ENDS {
            assert!(class_sum(&n.into(), &census(&n.into(), end)) >= sum, "{n} with X = {end}");
        }
    });
}

#[test]
fn the_bound_is_at_least_its_sum_to_5000() {
    bound_is_at_least_its_sum(5000);
}

#[test]
#[ignore = "long"]
fn long_bound_is_at_least_its_sum_to_100_000() {
    bound_is_at_least_its_sum(100_000);
}

#[test]
fn with_every_prime_known_the_bound_is_near_its_sum() {
    for n in [-4_000_003, -3_999_992, 1_000_001, 999_996] {
        let ratio = class_sum(&n.into(), &census(&n.into(), 2000)) / exact_sum(n);
        assert!((1.0..1.06).contains(&ratio), "{n}: {ratio}");
    }
}

/// Whether the proof goes through when it is only given some `exponent`th powers.
fn accepts_powers(field: i64, exponent: u32) -> bool {
    let (field, limits) = (factored(field), Limits::default());
    let power = |form: Result<Form, Error>| Ok(form?.pow(exponent, &limits)?);
    let mut powers = prime_forms(&field.value, &limits).map(power).take(40);
    Field::prove(&mut Classes::new(&field.value, &limits), &field, &mut powers).is_ok()
}

#[test]
fn a_subgroup_of_index_3_or_5_is_never_accepted() {
    let large = [-13_832_243, -117_343_863_012_212_843, 55_053_374_745_993_321, -204_936];
    fields(1200).map(i64::from).chain(large).for_each(|n| {
        let classes = group(n, Sense::Wide).class_number().clone();
        for p in [3, 5] {
            assert_eq!(accepts_powers(n, p), !classes.is_divisible_u(p), "{n} and {p}");
        }
    });
}

/// The dimension that the characters of `forms` span.
fn rank(characters: &genus::Characters, forms: &[Form]) -> usize {
    let mut basis: Vec<Integer> = Vec::new();
    for form in forms {
        let mut values = characters.values(form);
        for row in &basis {
            values = values.clone().min(values ^ row);
        }
        basis.extend((values != 0).then_some(values));
    }
    basis.len()
}

#[test]
fn the_characters_accept_the_group_and_no_subgroup_of_index_2() {
    let limits = Limits::default();
    discriminants(3000).for_each(|n| {
        let (group, characters) = (group(n, Sense::Narrow), characters(&factored(n)));
        assert_eq!(rank(&characters, group.generators()), characters.rank(), "{n}");
        // Each subgroup of index 2 is the kernel of a sum of the exponents of some even factors.
        let even = group.invariants().iter().filter(|order| order.is_even()).count();
        for chosen in 1..1usize << even {
            let pivot = &group.generators()[chosen.trailing_zeros() as usize];
            let mut generators = group.generators().to_vec();
            for place in (0..even).filter(|place| chosen >> place & 1 == 1) {
                generators[place] = generators[place].compose(pivot, &limits).unwrap();
            }
            assert_eq!(rank(&characters, &generators), characters.rank() - 1, "{n}");
        }
    });
}

#[test]
fn a_wrong_estimate_still_gives_a_multiple_of_the_order() {
    let limits = Limits::default();
    for (discriminant, order) in [(-13_832_243i64, 1585), (1297, 11), (4 * 11_987_603, 7)] {
        let (group, mut classes) =
            (group(discriminant, Sense::Wide), Classes::new(&discriminant.into(), &limits));
        let x = group.generators()[0].pow(2, &limits).unwrap();
        for (estimate, error) in [(1.0, 0.0), (1e3, 0.1), (1e15, 1e4)] {
            let multiple = classes.odd_multiple(&x, estimate, error).unwrap();
            assert!(multiple.is_odd() && multiple.is_divisible_u(order), "{discriminant}");
        }
    }
}
