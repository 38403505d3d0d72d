//! What people type, what we refuse, and that whatever we print reads back.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadsurd::cf::Error;
use quadsurd::{ErrorKind, Surd};
use quadsurd_tests::round_trip;

fn all_equal(plain: &str, spellings: &[&str]) {
    for text in spellings {
        assert_eq!(text.parse::<Surd>(), plain.parse(), "{text}");
    }
}

#[test]
fn expressions_as_people_write_them() {
    all_equal(
        "sqrt(7)",
        &[
            "√7",
            "Sqrt[7]",
            " SQRT( 7 ) ",
            "7^(1/2)",
            "7**(1/2)",
            "7^0.5",
            "7^{1/2}",
            r"\sqrt{7}",
            r"$\sqrt7$",
            r"\(\sqrt[2]{7}\)",
            "\u{feff}sqrt\u{a0}7",
        ],
    );
    all_equal(
        "(1+sqrt(5))/2",
        &[
            r"\frac{1+\sqrt{5}}{2}",
            r"\dfrac12\left(1+\sqrt 5\right)",
            "0.5+sqrt(1.25)",
            "2/(√5−1)",
            "1/2 (1 + Sqrt[5])",
            "[1+√5]÷2",
            "1/2*sqrt(5) + 1/2",
        ],
    );
    all_equal("sqrt(12)", &["2√3", "2 × √3", r"2\cdot\sqrt{3}", "(2)(√3)", "--2sqrt(3)"]);
    all_equal(
        "sqrt(9+10i)",
        &["sqrt(9+10j)", "Sqrt[9 + 10 I]", "sqrt(10*I+9)", r"\sqrt{9+10\,\mathrm{i}}"],
    );
    all_equal("1000000", &["1e6", "10^6", "1_000_000", "10⁶", "0xF4240", "1.0E+6", ".1e7"]);
    all_equal("-1/4", &["-2^-2", "-25e-2", "−1/2^2"]);
    all_equal("512", &["2^3^2"]);
}

#[test]
fn fractions_as_other_systems_write_them() {
    all_equal(
        "sqrt(7)",
        &[
            "[2; (1, 1, 1, 4)*]",
            "[2, [1, 1, 1, 4]]",
            "{2, {1, 1, 1, 4}}",
            r"$[2; \overline{1,1,1,4}]$",
            r"\left[2,\overline{1,1,1,4}\right]",
        ],
    );
    all_equal("(1+sqrt(5))/2", &["[(1)*]", "[[1]]", "{{1}}", r"[\overline{1}]", r"[1;\bar 1]"]);
    all_equal("sqrt(-2)", &["[I; (-2*I, 2*I)*]", "{I, {-2 I, 2 I}}"]);
}

#[test]
fn a_syntax_error_points_at_the_place() {
    let cases = [
        ("", 0, "empty"),
        ("sqrt(2", 6, "`)`"),
        ("√2 + pi", 7, "unknown name `pi`"),
        ("1 + * 2", 4, "expected a number"),
        ("1 2", 2, "expected an operator"),
        ("1/2√3", 3, "ambiguous"),
        (r"1\frac{1}{2}", 1, "mixed number"),
        ("[1; 2, 2, ...]", 10, "put the period in brackets"),
        (r"[1; 2, \ldots]", 7, "put the period in brackets"),
        ("0.333…", 5, "dots"),
        ("[1; ()]", 5, "period is empty"),
        ("[1; (2), 3]", 7, "must come last"),
        ("[1; 1/2]", 4, "must be an integer"),
    ];
    for (text, offset, words) in cases {
        let Err(Error::Syntax(error)) = text.parse::<Surd>() else { panic!("{text} is accepted") };
        assert!(error.offset() == offset && error.to_string().contains(words), "{text}: {error}");
    }
    let shown = "√2 + ?".parse::<Surd>().unwrap_err().to_string();
    assert!(shown.ends_with("\n  √2 + ?\n       ^"), "{shown}");
}

#[test]
fn each_bad_value_has_its_own_error() {
    for text in [
        "sqrt(2) + sqrt(3)",
        "sqrt(sqrt(2))",
        "2^(1/3)",
        r"\sqrt[3]{2}",
        "2^sqrt(2)",
        "2^i",
        "(1+sqrt(2))*sqrt(3)",
    ] {
        assert_eq!(text.parse::<Surd>(), Err(Error::NotQuadratic), "{text}");
    }
    for text in ["1/(sqrt(4) - 2)", "0^-1", r"\frac{1}{0}"] {
        assert_eq!(text.parse::<Surd>(), Err(Error::DivisionByZero), "{text}");
    }
}

#[test]
fn oversized_expressions_are_refused() {
    let deep =
        |open: &str, close: &str, depth: usize| open.repeat(depth) + "1" + &close.repeat(depth);
    let mut texts = [
        "9^9^9^9",
        "1e1000001",
        "1e-99999999999",
        "(1+sqrt(2))^10^9",
        "(2+i)^10^30",
        "10^999999*10^999999",
    ]
    .map(String::from)
    .to_vec();
    for (open, close) in [
        ("(", ")"),
        ("√", ""),
        ("1^", ""),
        (r"\frac{", "}{1}"),
        ("sqrt(", ")"),
        (r"\sqrt[", "]{1}"),
    ] {
        assert!(deep(open, close, 200).parse::<Surd>().is_ok(), "{open}");
        texts.extend([deep(open, close, 201), deep(open, close, 50_000)]);
    }
    for text in texts {
        assert_eq!(text.parse::<Surd>().unwrap_err().kind(), ErrorKind::Limit, "{text:.20}");
    }
}

#[test]
fn inputs_kept_from_fuzzing() {
    let inputs: Vec<_> = fs::read_dir("tests/fuzz-inputs")
        .unwrap()
        .map(|entry| fs::read(entry.unwrap().path()).unwrap())
        .collect();
    assert!(!inputs.is_empty());
    for input in inputs {
        round_trip::text(&String::from_utf8_lossy(&input));
        round_trip::json(&input);
    }
}

fn expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (0..30u32).prop_map(|n| n.to_string()),
        Just("i".into()),
        (2..13).prop_map(|n| format!("√{n}"))
    ];
    leaf.prop_recursive(4, 12, 2, |inner| {
        prop_oneof![
            (inner.clone(), prop::sample::select(&['+', '-', '*', '/'][..]), inner.clone())
                .prop_map(|(a, op, b)| format!("({a}{op}{b})")),
            (inner.clone(), -3..4).prop_map(|(a, n)| format!("({a})^{n}")),
            inner.prop_map(|a| format!("sqrt({a})")),
        ]
    })
}

fn terms() -> impl Strategy<Value = String> {
    let term = prop_oneof![3 => (-4..9i32).prop_map(|n| n.to_string()), 1 => (-3..4, -3..4).prop_map(|(a, b)| format!("{a}+{b}i"))];
    prop::collection::vec(term, 1..4).prop_map(|terms| terms.join(", "))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn expressions_round_trip(text in expression()) {
        round_trip::text(&text);
    }

    #[test]
    fn typed_fractions_round_trip(head in terms(), period in terms()) {
        round_trip::text(&format!("[{head}, ({period})]"));
        round_trip::text(&format!("[{head}, {period}]"));
    }
}
