//! A surd as a number: parts, operators, hashes, doubles and decimals.

use std::collections::HashSet;

use quadsurd::ring::rug::ops::Pow;
use quadsurd::{Integer, Limits, Rational, Surd};

fn surd(text: &str) -> Surd {
    text.parse().unwrap()
}

const VALUES: [&str; 7] = [
    "(1 + sqrt(13))/2",
    "-sqrt(8)/3",
    "5 - sqrt(24)",
    "-22/7",
    "0",
    "i/3 + sqrt(1+2i)",
    "sqrt(-3)",
];

#[test]
fn a_one_line_call_reads_a_number_of_any_length() {
    let digits = "7".repeat(1_000_002);
    assert_eq!(quadsurd::convergent_decimal(&digits, 0).unwrap().p.to_string(), digits);
}

#[test]
fn parts_build_it_again_and_give_its_norm_and_trace() {
    for x in VALUES.map(surd) {
        let (a, b, d) = x.parts();
        assert_eq!(Surd::from_parts(a, b, d), x);
        assert_eq!(x.try_mul(&x.conjugate()).unwrap().to_rational(), Some(x.norm()));
        assert_eq!(x.try_add(&x.conjugate()).unwrap().to_rational(), Some(x.trace()));
    }
    let floors = VALUES.map(|text| surd(text).floor().map(|n| n.to_i32_wrapping()));
    assert_eq!(floors, [Some(2), Some(-1), Some(0), Some(-4), Some(0), None, None]);
}

#[test]
fn operators_agree_with_the_parser() {
    let third = Rational::from((-1, 3));
    for (text, x) in VALUES.map(|text| (text, surd(text))) {
        let parsed = |pattern: &str| surd(&pattern.replace('x', &format!("({text})")));
        assert_eq!((1 + &x) / 2, parsed("(1 + x)/2"));
        assert_eq!(&third - &x * Integer::from(5), parsed("-1/3 - 5*x"));
        assert_eq!(&third * (-&x - &third), parsed("(x - 1/3)/3"));
        assert_eq!(7 / (&x + 1), parsed("7/(x + 1)"));
        assert_eq!(x * Integer::new(), parsed("0"));
    }
}

#[test]
fn equal_values_hash_alike() {
    let spellings = ["sqrt(2*1009^2)", "1009*sqrt(2)", "-1009i*sqrt(-2)", "1009(1-i)*sqrt(i)"];
    let mut set = HashSet::from(spellings.map(surd));
    assert_eq!(set.len(), 1);
    assert!(set.insert(surd("-1009*sqrt(2)")));
}

#[test]
fn doubles_are_correctly_rounded() {
    // IEEE 754 rounds roots and quotients correctly.
    for n in 1..300i32 {
        assert_eq!(Surd::sqrt_of(n).to_f64(), Some(f64::from(n).sqrt()));
        assert_eq!((Surd::from(i64::from(-n)) / 49).to_f64(), Some(f64::from(-n) / 49.0));
    }
    let cases = [
        ("2^53 + 1", 2f64.powi(53)),
        ("2^53 + 3", 2f64.powi(53) + 4.0),
        ("sqrt((2^53 + 1)^2 + 1)", 2f64.powi(53) + 2.0),
        ("sqrt(4^200 + 1) - 2^200", 2f64.powi(-201)),
        ("2^-1075", 0.0),
        ("sqrt(2) * 2^-1075", f64::from_bits(1)),
        ("2^1024 - 2^970 - 1", f64::MAX),
        ("2^970 - 2^1024", f64::NEG_INFINITY),
    ];
    for (text, expected) in cases {
        assert_eq!(surd(text).to_f64(), Some(expected), "{text}");
    }
    let z = surd("1/3 + sqrt(-2)");
    assert_eq!((z.to_f64(), z.to_complex().re, z.to_complex().im), (None, 1.0 / 3.0, 2f64.sqrt()));
}

#[test]
fn decimals_match_an_integer_root_on_each_side_of_the_threshold() {
    for places in [1, 100, 5999, 6000, 6001, 50_000] {
        let scale = Integer::from(10).pow(places);
        for text in
            ["sqrt(2)", "(-7 + sqrt(10^18+3))/3", "5000 - sqrt(24)", "22/7", "sqrt(10^200-1)"]
        {
            let x = surd(text);
            let digits = x.decimals(places, &Limits::default()).unwrap().replace('.', "");
            assert!(digits == (x * &scale).floor().unwrap().to_string(), "{text} {places}");
        }
    }
    // The value lies a hair below a whole number, so rounding anywhere would show.
    for half in [100, 10_000] {
        let digits = surd(&format!("sqrt(100^{half} - 1)")).decimals(half, &Limits::default());
        assert!(digits.unwrap() == format!("{0}.{0}", "9".repeat(half as usize)));
    }
}
