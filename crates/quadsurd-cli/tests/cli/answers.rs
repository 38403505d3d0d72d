//! What each command prints.

use serde_json::{Value, json};

use crate::{answer, run};

#[test]
fn text_answers() {
    let cases = [
        ("expand -sqrt(7)", "[-3; 2, (1, 4, 1, 1)]"),
        ("expand sqrt(19) --hurwitz", "[4; (3, -5, 3, 8)]"),
        ("expand sqrt(10^40+7) --terms 2", "[100000000000000000000; 28571428571428571428]"),
        ("expand 22/7 --terms 1e30", "[3; 7]"),
        ("expand sqrt(94) --length", "16"),
        ("expand sqrt(-2) --format sage", "[I; (-2*I, 2*I)*]"),
        ("expand sqrt(2) --format SymPy", "[1, [2]]"),
        ("expand sqrt(3) --format latex", r"[1; \overline{1, 2}]"),
        ("expand sqrt(257) --hex --format mathematica", "{0x10, {0x20}}"),
        (
            "value [1;(1)]",
            "value = (1 + sqrt(5))/2\nminimal polynomial = x^2 - x - 1\ndecimal = 1.618033988749894848204586834365",
        ),
        ("convergent sqrt(2) 3 --matrix", "p = 17\nq = 12\np_prev = 7\nq_prev = 5"),
        ("--hex convergent -sqrt(2) 4", "p = -0x11\nq = 0xc"),
        ("convergent sqrt(9+10i) 0", "p = 3+i\nq = 1"),
        ("convergent sqrt(9+10i) 1 --mod 4", "p = 1+2i\nq = 1+3i"),
        ("convergent sqrt(2) 1..2", "index = 1, p = 3, q = 2\nindex = 2, p = 7, q = 5"),
        ("chebyshev t -4", "8x^4 - 8x^2 + 1"),
        ("chebyshev T 4 --mod 5", "3x^4 + 2x^2 + 1"),
        ("chebyshev U 10 --dilated --sign-changed --at 1", "89"),
        ("chebyshev T 2 --at 1/3+i", "-25/9+4/3*i"),
        ("chebyshev T 3 --at 1/3 --mod 10", "1"),
        ("householder 2 --order 1 --steps 3", "p = 577\nq = 408\nindex = 7"),
        ("pell 13 --rhs -4 --count 2", "x^2 - 13*y^2 = -4\nx = 3, y = 1\nx = 36, y = 10"),
        (
            "pell 3 --rhs -1",
            "x^2 - 3*y^2 = -1\nno solution with x > 0 and y > 0: there is none modulo 3",
        ),
        ("pell 3 --rhs +-1", "x^2 - 3*y^2 = ±1\nx = 2, y = 1, rhs = 1"),
        ("pell 2 --rhs 1+-2", "x^2 - 2*y^2 = -1\nx = 1, y = 1"),
        ("pell x²-13y²=-4", "x^2 - 13*y^2 = -4\nx = 3, y = 1"),
        ("pell 1,000,001 --rhs -1", "x^2 - 1000001*y^2 = -1\nx = 1000, y = 1"),
        ("approx sqrt(2) --max-denominator 100", "p = 140\nq = 99"),
        ("convergent 7/3 0..", "index = 0, p = 2, q = 1\nindex = 1, p = 7, q = 3"),
        ("chebyshev T 3 --at 1+sqrt(2)", "25 + 17*sqrt(2)"),
        (
            "value 41.(6) --digits 2",
            "value = 125/3\nminimal polynomial = 3x - 125\ndecimal = 41.66",
        ),
        (
            "unit 61",
            "discriminant = 61\nnorm = -1\nregulator = 3.6642184608\nx = 39\ny = 5\nunit = (39 + 5*sqrt(61))/2",
        ),
        (
            "unit 20 --discriminant --regulator --digits 3",
            "discriminant = 20\nnorm = -1\nregulator = 1.443",
        ),
        ("solve x^2+y^2=3", "x^2 + y^2 - 3 = 0 (ellipse)\nno solution: there is none modulo 4"),
        (
            "solve 2b(b-1)=n(n-1) --positive --count 2",
            "2b^2 - n^2 - 2b + n = 0 (hyperbola)\ninfinitely many positive solutions\n\
             the first positive solutions:\nb = 1, n = 1\nb = 3, n = 4",
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(answer(line), format!("{expected}\n"), "{line}");
    }
    let explained = answer("convergent 4/3+sqrt(3)/6 89 --method binary-additive --explain");
    assert!(
        explained.contains("\nΨ₂₅ = t₁Ψ₁₇ − Ψ₉\n")
            && explained.contains("matrix products: 4, linear combinations: 4")
    );
    assert!(answer("solve u^2-2v^2=1").matches("(u, v) <-> (3u + 4v, 2u + 3v)").count() == 1);
    // Each doubling of the index takes one more step of the ladder.
    for (method, index, doublings) in [("auto", 100, 4), ("auto", 800, 7), ("chebyshev", 800, 7)] {
        let explained = answer(&format!("convergent sqrt(7) {index} --explain --method {method}"));
        assert!(explained.contains(&format!("doublings: {doublings}\n")), "{explained}");
    }
    assert!(answer("completions bash").contains("--max-denominator"));
}

#[test]
fn json_answers() {
    let gaussian = |re: &str, im: &str| json!({"re": re, "im": im});
    let cases = [
        ("expand sqrt(2)", json!({"preperiod": ["1"], "period": ["2"], "period_length": 1})),
        ("expand sqrt(2) --length", json!({"period_length": 1})),
        ("expand 3 --hurwitz --terms 5", json!({"terms": [gaussian("3", "0")]})),
        (
            "value 1/4",
            json!({"closed_form": "1/4", "minimal_polynomial": "4x - 1", "coefficients": ["-1", "4"], "decimal": format!("{:.30}", 0.25)}),
        ),
        (
            "convergent sqrt(-2) 1",
            json!({"index": "1", "p": gaussian("3", "0"), "q": gaussian("0", "-2")}),
        ),
        (
            "convergent sqrt(2) 10^100 --mod 1",
            json!({"index": format!("1{:0100}", 0), "p": "0", "q": "0"}),
        ),
        ("chebyshev V 1", json!({"coefficients": ["-1", "2"]})),
        ("chebyshev U -1", json!({"coefficients": ["0"]})),
        ("chebyshev T 1 --at 1/2-i", json!({"value": gaussian("1/2", "-1")})),
        ("householder 2/3 --order 1", json!({"p": "49", "q": "60", "index": null})),
        (
            "pell 2 --rhs 7 --classes",
            json!({"equation": "x^2 - 2*y^2 = 7", "solutions": [{"x": "3", "y": "1"}, {"x": "5", "y": "3"}]}),
        ),
        (
            "pell 2 --nth 2 --hex",
            json!({"equation": "x^2 - 2*y^2 = 1", "solutions": [{"x": "0x11", "y": "0xc"}]}),
        ),
        (
            "pell 5 --rhs +/-4",
            json!({"equation": "x^2 - 5*y^2 = ±4", "solutions": [{"x": "1", "y": "1", "rhs": "-4"}]}),
        ),
        (
            "pell 61 --size",
            json!({"equation": "x^2 - 61*y^2 = 1", "solutions": [{"x_digits": "10", "x_leading": "1766319049", "y_digits": "9", "y_leading": "226153980"}]}),
        ),
        (
            "unit 61 --mod 10 --digits 1",
            json!({"discriminant": "61", "norm": "-1", "regulator": "3.6", "x": "9", "y": "5"}),
        ),
        (
            "solve ab=2 --positive",
            json!({"equation": "ab - 2 = 0", "unknowns": ["a", "b"], "finite": true, "solutions": [{"x": "1", "y": "2"}, {"x": "2", "y": "1"}]}),
        ),
        (
            "solve x^2=y --families",
            json!({"equation": "x^2 - y = 0", "unknowns": ["x", "y"], "finite": false, "families": [{"kind": "polynomial", "x": ["0", "1"], "y": ["0", "0", "1"]}]}),
        ),
        (
            "solve x₁₀x_2=1 --positive",
            json!({"equation": "x_2*x_10 - 1 = 0", "unknowns": ["x_2", "x_10"], "finite": true, "solutions": [{"x": "1", "y": "1"}]}),
        ),
        (
            "pell x_2^2-2x_1^2=1",
            json!({"equation": "x_2^2 - 2*x_1^2 = 1", "solutions": [{"x": "2", "y": "3"}]}),
        ),
        (
            "unit ℚ(√7) --digits 1",
            json!({"discriminant": "28", "norm": "1", "regulator": "2.7", "x": "16", "y": "3"}),
        ),
        ("approx sqrt(2) --digits 6", json!({"p": "1393", "q": "985", "index": "8"})),
    ];
    for (line, expected) in cases {
        assert_eq!(
            serde_json::from_str::<Value>(&answer(&format!("{line} --json"))).unwrap(),
            expected,
            "{line}"
        );
    }
    let explained: Value = serde_json::from_str(&answer(
        "--json convergent sqrt(3) 9 --method nested-additive --explain",
    ))
    .unwrap();
    assert_eq!(
        (&explained["steps"][1]["value"], &explained["counts"]["linear_combinations"]),
        (&json!("4"), &json!(2))
    );
}

#[test]
fn a_plus_and_a_minus_that_touch_get_a_note() {
    for (typed, plain) in [("solve x^2+-5*y=1", "solve x^2-5*y=1"), ("pell x^2+-5*y^2=1", "pell 5")]
    {
        let (status, out, error) = run(typed, b"");
        assert_eq!((status, out), (0, answer(plain)));
        assert!(error.starts_with("note: at column 4: `+-` is read as a minus"), "{error}");
    }
    let (status, _, error) = run("solve -", b"x + -y = 1\nx+-y=1\n");
    assert!(status == 0 && error.starts_with("note: line 2: "), "{error}");
}

#[test]
fn what_it_stores_the_library_opens() {
    let expected = quadsurd::convergent("sqrt(9+10i)", 50_000).unwrap();
    for options in ["--threads 1", "--threads 3", "--hex"] {
        let stored = answer(&format!("--json convergent sqrt(9+10i) 50000 {options}"));
        assert!(serde_json::from_str::<quadsurd::Convergent>(&stored).unwrap() == expected);
    }
    let stored = answer("--json unit 10^6+3 --compact");
    let opened: quadsurd::unit::Compact = serde_json::from_str(&stored).unwrap();
    assert_eq!(&opened, quadsurd::unit(1_000_003).unwrap().compact());
    let stored = answer("--json expand sqrt(3+10i)");
    assert_eq!(
        serde_json::from_str::<quadsurd::ContinuedFraction>(&stored).unwrap(),
        quadsurd::expand("sqrt(3+10i)").unwrap()
    );
}

#[test]
fn every_example_in_the_help_runs_and_shows_what_it_says() {
    for command in [
        "expand",
        "value",
        "convergent",
        "chebyshev",
        "householder",
        "pell",
        "unit",
        "solve",
        "approx",
        "form",
        "class",
    ] {
        let help = answer(&format!("{command} --help"));
        let examples: Vec<&str> =
            help.lines().filter_map(|line| line.strip_prefix("  quadsurd ")).collect();
        assert!(examples.len() >= 2, "{command}");
        for example in examples {
            let (line, shown) = example.split_once("  ").unwrap_or((example, ""));
            let out = answer(&unquoted(line));
            let shown = shown.trim().rsplit(" to ").next().unwrap();
            assert!(shown.split('/').all(|part| out.contains(part)), "{example}: {out}");
        }
    }
}

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let pages =
        ["README.md", "../../README.md", "../../docs/command-line.md", "../../docs/problems.md"];
    for page in pages {
        let text = std::fs::read_to_string(page).unwrap().replace("cargo xtask run", "quadsurd");
        let examples: Vec<&str> = text.split("\n$ quadsurd ").skip(1).collect();
        assert!(!examples.is_empty(), "{page}");
        for example in examples {
            let (line, rest) = example.split_once('\n').unwrap();
            let shown = rest.lines().take_while(|line| !line.starts_with(['$', '`']));
            let (status, out, error) = run(&unquoted(line), b"");
            assert!(
                status == 0 && error.is_empty() && out.lines().eq(shown),
                "{line}: {out}{error}"
            );
        }
    }
}

/// Without its quotation marks and the spaces between them.
fn unquoted(line: &str) -> String {
    let part =
        |(n, part): (usize, &str)| if n % 2 == 1 { part.replace(' ', "") } else { part.into() };
    line.split('"').enumerate().map(part).collect()
}

#[test]
fn a_range_modulo_a_word_is_written_as_any_other() {
    for options in ["", " --json", " --matrix", " --json --matrix", " --hex"] {
        // These entries stay below the modulus, and the last has 20 digits.
        let exact = format!("convergent sqrt(2){options} -- -1..50");
        let residues = exact.replace(" -- ", " --mod 2^64-1 -- ");
        assert_eq!(answer(&residues), answer(&exact));
    }
    for first in [i64::MAX as u64, 1 << 63, u64::MAX] {
        let range = answer(&format!("convergent sqrt(7) {first}..{first}+1 --mod 2^64-1 --json"));
        let one = |step| answer(&format!("convergent sqrt(7) {first}+{step} --mod 2^64-1 --json"));
        assert_eq!(range, one(0) + &one(1));
    }
}
