//! Surds and their expansions, against plain field arithmetic.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadsurd::cf::Error;
use quadsurd::ring::rug::ops::Pow;
use quadsurd::{ContinuedFraction, ErrorKind, Expansion, Integer, Limits, Rational, Surd};

fn surd(text: &str) -> Surd {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn expanded(text: &str) -> String {
    quadsurd::expand(text).unwrap().to_string()
}

/// Whether each part of `x` lies in [0, 1).
fn is_in_unit_square(x: &Surd) -> bool {
    matches!(x.decimals(0, &Limits::default()).unwrap().as_str(), "0" | "0+0i")
}

/// Each term is the floor, or the nearest Gaussian integer, of the exact complete quotient.
fn terms_follow_the_rule(value: &Surd, x: &Expansion, count: usize) {
    let shift = surd(if x.is_gaussian() { "(1+i)/2" } else { "0" });
    let (mut quotient, mut terms) = (Ok(value.clone()), x.terms());
    for _ in 0..count {
        let Some(term) = terms.next() else {
            return assert_eq!(quotient, Err(Error::DivisionByZero), "{value} ends early");
        };
        let rest = quotient.unwrap().try_sub(&term.into()).unwrap();
        assert!(is_in_unit_square(&rest.try_add(&shift).unwrap()), "{value}");
        quotient = Surd::from(1).try_div(&rest);
    }
}

/// The period is found, is as short as can be, and leads back to the value.
fn period_is_right(value: &Surd, x: &Expansion) {
    let limits = Limits::default();
    let fraction = x.to_fraction(&limits).unwrap();
    assert_eq!(fraction.value(&limits).as_ref(), Ok(value));
    assert_eq!(
        ContinuedFraction::new(fraction.preperiod(), fraction.period(), &limits).as_ref(),
        Ok(&fraction)
    );
}

/// The value is a root, and no integer divides all the coefficients.
fn polynomial_is_minimal(value: &Surd) {
    let (mut sum, mut content) = (surd("0"), Integer::new());
    for coefficient in value.minimal_polynomial().coefficients().iter().rev() {
        sum = sum.try_mul(value).unwrap().try_add(&coefficient.clone().into()).unwrap();
        content = content.gcd(coefficient.re()).gcd(coefficient.im().unwrap_or(&Integer::ZERO));
    }
    assert_eq!((sum, content), (surd("0"), 1.into()), "{value}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn real_values(p in -60..60, b in -3..4, d in 0..300, e in 1..6, q in -25..25) {
        prop_assume!(q != 0);
        let value = surd(&format!("({p} + ({b})*sqrt({d}/{e}))/({q})"));
        polynomial_is_minimal(&value);
        let decimals = value.decimals(0, &Limits::default()).unwrap();
        prop_assert_eq!(decimals.starts_with('-'), value.floor().unwrap() < 0);
        for x in [Expansion::new(&value), Expansion::hurwitz(&value)] {
            terms_follow_the_rule(&value, &x, 25);
            period_is_right(&value, &x);
        }
    }

    #[test]
    fn gaussian_values([a, b, c, d, e, f] in [-9..9, -9..9, -14..14, -14..14, -3..4, -3..4]) {
        prop_assume!((e, f) != (0, 0));
        let value = surd(&format!("({a} + ({b})i + sqrt({c} + ({d})i))/({e} + ({f})i)"));
        polynomial_is_minimal(&value);
        let x = Expansion::hurwitz(&value);
        terms_follow_the_rule(&value, &x, 25);
        period_is_right(&value, &x);
    }

    #[test]
    fn roots_are_principal_and_multiply([a, b, c, d] in [-6..7, -6..7, -6..7, -6..7]) {
        let (z, w) = (surd(&format!("{a} + ({b})i")), surd(&format!("{c} + ({d})i")));
        let (x, y) = (z.sqrt().unwrap(), w.sqrt().unwrap());
        prop_assert_eq!(x.try_mul(&x), Ok(z));
        let principal = |re: i32, im: i32| {
            let (size, angle) = (f64::from(re).hypot(im.into()), f64::from(im).atan2(re.into()));
            (size.sqrt(), angle / 2.0)
        };
        let ((r, s), (t, u)) = (principal(a, b), principal(c, d));
        let Ok(product) = x.try_mul(&y) else { return Err(TestCaseError::fail("roots multiply")) };
        for (factor, angle) in [("1", s + u), ("-i", s + u - std::f64::consts::FRAC_PI_2)] {
            let digits = product.try_mul(&surd(factor)).unwrap().decimals(9, &Limits::default()).unwrap();
            let end = digits[1..].find(['+', '-']).map_or(digits.len(), |at| at + 1);
            prop_assert!((digits[..end].parse::<f64>().unwrap() - r * t * angle.cos()).abs() < 1e-6);
        }
    }

    #[test]
    fn order_agrees_with_decimals([a, b, d, c, e, f] in [-9..9, -4..5, 0..20, -9..9, -4..5, 0..20]) {
        let (x, y) = (surd(&format!("{a} + ({b})sqrt({d})")), surd(&format!("{c} + ({e})sqrt({f})")));
        let cut = |x: &Surd| surd(&x.decimals(20, &Limits::default()).unwrap()).to_rational().unwrap().re().clone();
        prop_assert_eq!(x.partial_cmp(&y), cut(&x).partial_cmp(&cut(&y)));
    }
}

#[test]
fn radicands_on_each_side_of_each_word_size() {
    for bits in [30, 31, 32, 42, 43, 44, 45, 61, 62, 63, 64, 65, 126, 127, 128, 200] {
        let n = Integer::from(1) << bits;
        for offset in ["-1", "+1", "-2", "+2", "-2^13*3", "+2^13"] {
            let value = surd(&format!("sqrt({n}^2 {offset})"));
            terms_follow_the_rule(&value, &Expansion::new(&value), 12);
        }
        for text in [
            format!("sqrt({n}^2 - 2)"),
            format!("(sqrt(({n}-1)^2 + 4) + 7)/2"),
            format!("sqrt(({n}+i)^2 + 1)"),
        ] {
            let value = surd(&text);
            period_is_right(&value, &Expansion::new(&value));
        }
        for text in [
            format!("sqrt(3*{n}^2/7 + 5i)"),
            format!("({n} + sqrt(2+i))/({n}/2 + 3i)"),
            format!("1/2 + sqrt(-{n}^2 - 77)"),
        ] {
            let value = surd(&text);
            terms_follow_the_rule(&value, &Expansion::new(&value), 30);
        }
    }
}

#[test]
fn long_fractions_match_euclid() {
    for exponent in [1200u32, 1300, 5000, 30_000] {
        let (mut a, mut b) =
            (Integer::from(3).pow(exponent) + 1u32, Integer::from(7).pow(exponent * 4 / 7));
        for term in Expansion::new(&Rational::from((&a, &b)).into()).terms() {
            let (quotient, rest) = a.div_rem(b.clone());
            assert_eq!(*term.re(), quotient);
            (a, b) = (b, rest);
        }
        assert_eq!(b, 0);
    }
}

#[test]
fn the_value_decides_not_its_spelling() {
    let pairs = [
        ("sqrt(8) + sqrt(18)", "sqrt(50)"),
        ("sqrt(2)*sqrt(3)", "sqrt(6)"),
        ("(1-i)*sqrt(i)", "sqrt(2)"),
        ("sqrt(-2)*sqrt(-3)", "-sqrt(6)"),
        ("sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"),
        ("sqrt(3 - 2*sqrt(2))", "sqrt(2) - 1"),
        ("sqrt(3+4i)", "2+i"),
        ("sqrt(1+2i)*sqrt(1-2i)", "sqrt(5)"),
        ("8^(1/6) + 27^(2/3)", "9 + sqrt(2)"),
        ("((1+i)/sqrt(2))^(10^100 + 2)", "i"),
    ];
    for (spelled, plain) in pairs {
        assert_eq!(surd(spelled), surd(plain));
        assert_eq!(expanded(spelled), expanded(plain));
    }
    assert_ne!(surd("sqrt(2)"), surd("-sqrt(2)"));
}

#[test]
fn known_expansions() {
    let cases = [
        ("-16/7", "[-3; 1, 2, 2]"),
        ("1", "[1]"),
        ("1 + sqrt(2)", "[2; (2)]"),
        ("sqrt(2/3)", "[0; 1, (4, 2)]"),
        ("sqrt(-2)", "[i; (-2i, 2i)]"),
        ("1/2 + i/2", "[1+i; -1+i]"),
        ("[1; 2, 1]", "[1; 2, 1]"),
        ("[3; (-3, 3, -3, 3)]", "[3; (-3, 3)]"),
    ];
    for (text, fraction) in cases {
        assert_eq!(expanded(text), fraction);
    }
}

#[test]
fn typed_fractions_converge_or_are_refused() {
    assert_eq!(surd("[2; (-2, 2)]"), surd("1"));
    assert_eq!(surd("[(-1)]"), surd("-(1 + sqrt(5))/2"));
    assert_eq!(surd("[0; (3i)]"), surd("(sqrt(5) - 3)/2*i"));
    for text in ["[1; (1, -1)]", "[0; (i)]", "[1; 1, -1]", "[5; -1, (2, -2)]", "[0; (1, -2)]"] {
        assert_eq!(text.parse::<ContinuedFraction>(), Err(Error::Divergent), "{text}");
    }
    assert_eq!("[1; 2, (3, 0)]".parse::<ContinuedFraction>(), Err(Error::ZeroTerm(3)));
}

#[test]
fn closed_forms_and_minimal_polynomials() {
    let cases = [
        ("[1; 1, 1, 1, (1, 1, 4, 1, 1, 2, 20, 2)]", "(8 + sqrt(3))/6", "36x^2 - 96x + 61"),
        ("-sqrt(8)/3", "-2*sqrt(2)/3", "9x^2 - 8"),
        ("-3/7", "-3/7", "7x + 3"),
        ("i + sqrt(1+2i)", "i + sqrt(1+2i)", "x^2 - 2ix + (-2-2i)"),
    ];
    for (text, closed, polynomial) in cases {
        assert_eq!(
            [surd(text).to_string(), surd(text).minimal_polynomial().to_string()],
            [closed, polynomial]
        );
    }
}

#[test]
fn the_period_limit_is_exact() {
    for (text, length) in
        [("sqrt(94)", 16), ("sqrt(61)", 11), ("(1 + sqrt(79))/3", 6), ("sqrt(9+10i)", 12)]
    {
        let (x, mut limits): (Expansion, _) = (text.parse().unwrap(), Limits::default());
        limits.max_period = length;
        assert_eq!(x.shape(&limits).unwrap().period_length, length);
        limits.max_period = length - 1;
        assert_eq!(x.shape(&limits).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn the_gaussian_radicands_of_galois_form_number_522() {
    let roots =
        (-20..=20).flat_map(|re| (1..=20).map(move |im| surd(&format!("sqrt({re} + {im}i)"))));
    let roots: Vec<Surd> = roots.filter(|root| root.to_rational().is_none()).collect();
    let has_form = |root: &&Surd| {
        quadsurd::convergent::GaloisForm::new(&Expansion::new(root), &Limits::default()).is_ok()
    };
    assert_eq!((roots.iter().filter(has_form).count(), roots.len()), (522, 807));
}

#[test]
fn periods_counted_in_lanes_have_the_length_of_a_plain_walk() {
    // Short of the lanes and well past them; even and odd; symmetric or not; with a run-up.
    let values = [
        ("sqrt(1000000007)", 12_352),
        ("sqrt(10^11+3)", 71_938),
        ("sqrt(10^12+61)", 596_837),
        ("(5 - sqrt(10^12+39))/7", 532_782),
    ];
    for (text, length) in values {
        let x: Expansion = text.parse().unwrap();
        assert_eq!(x.shape(&Limits::default()).unwrap().period_length, length, "{text}");
    }
}
