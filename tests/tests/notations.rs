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
fn repeating_decimals() {
    all_equal(
        "125/3",
        &["41.(6)", "41.6(66)", r"41.\overline{6}", r"41.\bar6", "41.6̅", "4.1(6)e1"],
    );
    all_equal("1/6", &["0.1(6)", r"0.1{\overline {6}}", r"{\displaystyle 0.1\overline 6}", "0.16̄"]);
    all_equal("9/7", &["1.(285714)", "1.2̅8̅5̅7̅1̅4̅", "1+.(285714)"]);
    all_equal("6", &["2(3)", "2.0*(3)", "1.5(1+3)", "5.(9)"]);
}

#[test]
fn latex_braces_only_group() {
    all_equal("3", &[r"{\displaystyle {\sqrt {9}}}", r"{\displaystyle {3}}", r"{{\sqrt9}}."]);
    all_equal("[3; 4, 12, 4]", &[r"{\displaystyle [3;4,12,4].}", r"\left[3;{4},12,{4}\right]"]);
    all_equal(
        "1/sqrt(3)",
        &[r"{\displaystyle {\frac {1}{\sqrt {3}}}}", r"{\displaystyle {1 \over {\sqrt {3}}},}"],
    );
    all_equal("sqrt(7)", &[r"{\displaystyle [2;{\overline {1,1,1,4}}]}", r"\{2,\{1,1,1,4\}\}"]);
}

#[test]
fn names_and_signs_of_other_systems() {
    all_equal(
        "(1+sqrt(5))/2",
        &["phi", "φ", "ϕ", r"\varphi", "GoldenRatio", "golden_ratio", "%phi", "½+½√5"],
    );
    all_equal(
        "2/3",
        &[
            "⅔",
            "2//3",
            "Rational(2, 3)",
            "sympy.Rational(2,3)",
            "Fraction(2, 3)",
            "S(2)/3",
            "2*3⁻¹",
        ],
    );
    all_equal("sqrt(-2)", &["math.sqrt(2)*%i;", "np.sqrt(2)*1im", "cmath.sqrt(-2)"]);
    all_equal("-3/2", &["-1½", "-1 ½", "1/2+-2"]);
}

#[test]
fn lists_in_other_shapes() {
    all_equal(
        "[1; 1, (2, 8)]",
        &["[(1,1),(2,8)]", "[[1,1],[2,8]]", "((1, 1), (2, 8))", "(1,1),(2,8)", "1, 1, (2, 8)"],
    );
    all_equal(
        "sqrt(2)",
        &["[(1,), (2,)]", "[[1],[2]]", "[1; 2̅]", r"[1;(\overline{2})]", r"\langle 1,\bar2\rangle"],
    );
    all_equal("sqrt(3)", &["[1; 1̅,̅ ̅2̅]", r"[1; \bar1, \bar2]"]);
    all_equal("17/12", &["1, 2, 2, 2", "1,2,2,2", "1; 2, 2, 2", "1, 2, 2, 2,", "[[1,2,2,2],[]]"]);
    all_equal("phi", &["[[],[1]]", "[(1)*] + 0"]);
    all_equal("[3; (-12)]", &["[3; -1̅2̅]"]);
}

#[test]
fn fractions_as_operands() {
    all_equal("37/22", &["[1;5,2] + 1/2", "1/2 + {1, 5, 2}"]);
    all_equal("-sqrt(7)", &["-[2;(1,1,1,4)]", "[2;(1,1,1,4)] - 2*[2;(1,1,1,4)]"]);
    all_equal("3/2", &["sqrt([2; 4])", "√[2; 4]", "[[1;2]*2; 1, 1] - 2"]);
}

#[test]
fn several_roots_on_the_way() {
    all_equal("2+√3", &["(√6+√2)/(√6−√2)", "((√6+√2)/2)^2"]);
    all_equal(
        "√2",
        &["sqrt(sqrt(2))^2", "sqrt(5+2√6) - √3", "(√2+√3+√5+√7+√11+√13) - (√3+√5+√7+√11+√13)"],
    );
    all_equal(
        "1",
        &["(√2+√3+√5+√7)^-3*(√2+√3+√5+√7)^3", "(√(1+i)+√3)/(√3+√(1+i))", "2^(√2+√3-√2-√3)"],
    );
    all_equal("-√(1-2i)", &["√3 - √(1-2i) - √3", "sqrt((√3 - √(1-2i))^2) - √3"]);
    let nine = "√2+√3+√5+√7+√11+√13+√17+√19+√23";
    assert_eq!(nine.parse::<Surd>(), Err(Error::TooManyRoots(8)));
}

#[test]
fn commas_group_thousands_where_an_integer_is_wanted() {
    let read = |text| quadsurd::cf::parse_integer(text, &Default::default());
    for text in ["1,000,001", "1 000 001", r"1{,}000{,}001", "1,000^2 + 1", "1'000'001"] {
        assert_eq!(read(text), Ok(Some(1_000_001.into())), "{text}");
    }
    for text in ["1,00", "1,0000", "1, 2", "1234,567", "0,500"] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn a_fault_that_only_the_value_shows_has_its_place() {
    let cases = [
        ("(1±√5)/2", 2, "choose (1 + sqrt(5))/2 or (1 - sqrt(5))/2"),
        ("+-1", 0, "choose"),
        (r"1\pm2", 1, "choose"),
        ("1+/-2", 1, "choose"),
        ("[(1)]+1", 0, "a number or a period"),
        ("{{sqrt(9)}}", 0, "a number or a period"),
        ("[1; 1/2]", 4, "must be an integer"),
    ];
    for (text, offset, words) in cases {
        let Err(Error::Syntax(error)) = text.parse::<Surd>() else { panic!("{text} is accepted") };
        assert!(error.offset() == offset && error.to_string().contains(words), "{text}: {error}");
    }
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
        "(√2+√3)^10^30",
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
        ("S(", ")"),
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
        round_trip::syntax(&String::from_utf8_lossy(&input));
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

    /// A detour through two more roots changes no value.
    #[test]
    fn the_tower_agrees_with_surds(text in expression()) {
        if let Ok(x) = text.parse::<Surd>() {
            let detour = format!("({text} + √17)*(√19 + 1)/(1 + √19) - √17").parse::<Surd>();
            prop_assert!(detour == Ok(x) || detour == Err(Error::TooManyRoots(8)));
        }
    }

    #[test]
    fn typed_fractions_round_trip(head in terms(), period in terms()) {
        round_trip::text(&format!("[{head}, ({period})]"));
        round_trip::text(&format!("[{head}, {period}]"));
    }
}
