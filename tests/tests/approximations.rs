//! Best approximations against a search.

use quadsurd::convergent::*;

fn distance(x: &Surd, p: &Number, q: &Number) -> Surd {
    let error = x.try_sub(&Surd::from(p.clone()).try_div(&q.clone().into()).unwrap()).unwrap();
    if error < 0.into() { -error } else { error }
}

const REAL_VALUES: [&str; 9] = [
    "sqrt(2)",
    "(1+sqrt(5))/2",
    "-sqrt(94)/7",
    "sqrt(10^18+3)",
    "sqrt(10^20+1)",
    "355/113",
    "1/2",
    "31/10",
    "[0; 1, 10^40, (1, 2)]",
];

#[test]
fn the_first_convergent_within_a_distance() {
    for x in REAL_VALUES.map(|text| text.parse::<Surd>().unwrap()) {
        let expansion = Expansion::new(&x);
        for digits in (0..50).chain([999, 20_000]) {
            let found = first_within(&x, digits, &Limits::default()).unwrap();
            let (index, whole) = (found.index.clone().unwrap(), Options::default().with_matrix());
            let c = convergent_in(&Integer::ZERO, &expansion, index, whole, &Limits::default())
                .unwrap();
            let bound: Surd = format!("10^-{digits}").parse().unwrap();
            assert!(distance(&x, &c.p, &c.q) < bound && (&found.p, &found.q) == (&c.p, &c.q));
            assert!(
                c.index == 0 || distance(&x, &c.p_prev.unwrap(), &c.q_prev.unwrap()) >= bound,
                "{x} {digits}"
            );
        }
    }
    assert_eq!(first_within(&"i".parse().unwrap(), 3, &Limits::default()), Err(Error::NotReal));
}

#[test]
fn the_closest_fraction_matches_a_search() {
    for x in REAL_VALUES.map(|text| text.parse::<Surd>().unwrap()) {
        let (expansion, mut best) = (Expansion::new(&x), Surd::from(2));
        for bound in 1..130 {
            let floor = Expansion::new(&x.try_mul(&bound.into()).unwrap()).terms().next().unwrap();
            for p in [floor.clone().plus(&1.into()), floor] {
                let error = distance(&x, &p, &bound.into());
                best = if error < best { error } else { best };
            }
            let found = closest_fraction(&x, bound, &Limits::default()).unwrap();
            assert!(
                distance(&x, &found.p, &found.q) == best && *found.q.re() <= bound,
                "{x} {bound}"
            );
            let listed = (0..12).filter_map(|m| convergent(&expansion, m, &Limits::default()).ok());
            assert_eq!(
                listed.filter(|c| (&c.p, &c.q) == (&found.p, &found.q)).map(|c| c.index).next(),
                found.index
            );
        }
    }
}

#[test]
fn a_bound_on_the_numerator_matches_a_search() {
    for text in ["sqrt(2)", "-sqrt(94)/7", "355/113", "1/2", "sqrt(3)/9", "sqrt(500)"] {
        let (x, prepared): (Surd, Prepared) = (text.parse().unwrap(), text.parse().unwrap());
        for (most_p, most_q) in (1..25).flat_map(|p| [(p, None), (p, Some(9))]) {
            let fractions = (1..=most_q.unwrap_or(135)).flat_map(|q| {
                let below = (&x * q).floor().unwrap().to_i64().unwrap();
                [below, below + 1].map(|p| (p.clamp(-most_p, most_p), q))
            });
            let errors = fractions.map(|(p, q)| distance(&x, &p.into(), &q.into()));
            let best = errors.reduce(|best, error| if error < best { error } else { best });
            let bound = most_q.map(Integer::from);
            let found = prepared.closest_with_numerator(most_p, bound.as_ref()).unwrap();
            assert_eq!(Some(distance(&x, &found.p, &found.q)), best, "{text} {most_p} {most_q:?}");
            assert!(*found.p.re().as_abs() <= most_p && bound.is_none_or(|q| *found.q.re() <= q));
        }
    }
}

#[test]
fn an_accuracy_past_32_bits_is_not_cut_short() {
    // q² grows by (1 + √2)² with each index, and the error is about 1/(2√2·q²).
    let (x, mut limits): (Surd, _) = ("sqrt(2)".parse().unwrap(), Limits::default());
    limits.max_digits = 10u64.pow(10);
    let digits = (1u64 << 33) + 1000;
    let found = Prepared::new(x, &limits).first_within_in(&Residue::zero(7).unwrap(), digits);
    let expected = digits as f64 / (2.0 * (1.0 + 2f64.sqrt()).log10());
    assert!((found.unwrap().index.unwrap().to_f64() - expected).abs() < 2.0);
}
