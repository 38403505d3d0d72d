//! The binary's contract: what it prints, where, and with which status.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_quadsurd");

fn spawn(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The status, standard output and standard error.
fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().expect("it was not killed"), out, error)
}

/// `line` is split at spaces.
fn run(line: &str, input: &[u8]) -> (i32, String, String) {
    finish(spawn(Command::new(BINARY).args(line.split(' '))), input)
}

fn answer(line: &str) -> String {
    let (status, out, error) = run(line, b"");
    assert_eq!((status, error.as_str()), (0, ""), "{line}");
    out
}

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
        ("pell 34 --rhs -1", "x^2 - 34*y^2 = -1\nno solution with x > 0 and y > 0"),
        ("approx sqrt(2) --max-denominator 100", "p = 140\nq = 99"),
    ];
    for (line, expected) in cases {
        assert_eq!(answer(line), format!("{expected}\n"), "{line}");
    }
    let explained = answer("convergent 4/3+sqrt(3)/6 89 --method binary-additive --explain");
    assert!(
        explained.contains("\nΨ₂₅ = t₁Ψ₁₇ − Ψ₉\n")
            && explained.contains("matrix products: 4, linear combinations: 4")
    );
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
            json!({"solutions": [{"x": "3", "y": "1"}, {"x": "5", "y": "3"}]}),
        ),
        ("pell 2 --nth 2 --hex", json!({"solutions": [{"x": "0x11", "y": "0xc"}]})),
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
fn what_it_stores_the_library_opens() {
    let expected = quadsurd::convergent("sqrt(9+10i)", 50_000).unwrap();
    for options in ["--threads 1", "--threads 3", "--hex"] {
        let stored = answer(&format!("--json convergent sqrt(9+10i) 50000 {options}"));
        assert!(serde_json::from_str::<quadsurd::Convergent>(&stored).unwrap() == expected);
    }
    let stored = answer("--json expand sqrt(3+10i)");
    assert_eq!(
        serde_json::from_str::<quadsurd::ContinuedFraction>(&stored).unwrap(),
        quadsurd::expand("sqrt(3+10i)").unwrap()
    );
}

/// Each runs with at most 600 MB of address space and 20 s of processor time.
#[cfg(target_os = "linux")]
#[test]
fn refusals_have_a_status_and_a_reason_and_no_output() {
    let cases = [
        ("expand sqrt(2)+sqrt(3)", 2, "not quadratic"),
        ("expand 1/0", 2, "division by zero"),
        ("expand sqrt(2) --terms 0", 2, "at least 1"),
        ("convergent 22/7 0..5", 2, "last convergent is number 1"),
        ("convergent sqrt(2) 5..3", 2, "smaller index first"),
        ("convergent sqrt(2) 1/2", 2, "whole number"),
        ("convergent sqrt(2) 5 --mod 0", 2, "modulus"),
        ("convergent sqrt(2) 5 --method fast", 2, "nested-additive"),
        ("convergent sqrt(2) 5 --threads 0", 2, "at least 1"),
        ("chebyshev V 3 --dilated", 2, "only T and U"),
        ("chebyshev T 3 --at 1/2 --mod 4", 2, "shares a factor"),
        ("householder 2 --order 0", 2, "order"),
        ("pell 4", 2, "square"),
        ("pell 2 --count 2 --classes", 2, "cannot be used with"),
        ("approx i --digits 3", 2, "not real"),
        ("expand 9^9^9^9", 3, "digits"),
        ("expand sqrt(10^40+7) --max-period 1e6", 3, "--terms"),
        ("expand sqrt(10^9999+7^999)", 3, "--max-period"),
        ("expand sqrt(10^9999+7^999*i)", 3, "--max-period"),
        ("expand sqrt(10^199998+7)", 3, "--max-period"),
        ("expand sqrt(10^99998+7+5i)", 3, "--max-period"),
        ("expand sqrt(2) --terms 10^30", 3, "digits"),
        ("convergent sqrt(2) 10^30", 3, "3.8e29"),
        ("convergent sqrt(2) 1000 --max-digits 100", 3, "limit is 100"),
        ("convergent sqrt(2) 10^9", 3, "memory"),
        ("convergent sqrt(2) 10^11 --max-digits 10^20", 3, "digits"),
        ("convergent sqrt(2) 0..10^30", 3, "digits"),
        ("convergent sqrt(2) 0..10^30 --mod 7", 3, "digits"),
        ("convergent sqrt(2) 10^30 --mod 7 --method iterate", 3, "default method"),
        ("convergent sqrt(2) 10^99999 --mod 7 --method binary-additive", 3, "default method"),
        ("convergent sqrt(2) 10^999999 --mod 10^999999", 3, "word operations"),
        ("convergent sqrt(10^40+7) 10^30 --mod 7 --max-period 1e6", 3, "--max-period"),
        ("convergent sqrt(2) 5 --threads 10^9", 3, "--threads"),
        ("chebyshev T 10^9", 3, "digits"),
        ("chebyshev T 10^30 --at 1/3", 3, "digits"),
        ("chebyshev U 10^999999 --at 1", 3, "word operations"),
        ("householder 2 --order 10^30", 3, "--order"),
        ("householder 2 --order 1 --steps 10^9 --from 3", 3, "digits"),
        ("pell 2 --count 10^9 --mod 7", 3, "digits"),
        ("pell 2 --nth 10^30", 3, "digits"),
        ("pell 2 --rhs 10^999999+1", 3, "factor"),
        ("pell 2 --rhs 7^999999", 3, "limit"),
        ("approx sqrt(2) --digits 10^30", 3, "digits"),
    ];
    for (line, expected, words) in cases {
        let capped = "ulimit -v 600000; ulimit -t 20; exec \"$@\"";
        let mut command = Command::new("sh");
        command
            .args(["-c", capped, "sh", BINARY])
            .args(line.split(' '))
            .env("RAYON_NUM_THREADS", "2");
        let (status, out, error) = finish(spawn(&mut command), b"");
        assert!(
            status == expected && out.is_empty() && error.contains(words),
            "{line}: {status} {error}"
        );
    }
}

#[test]
fn standard_input_in_every_encoding() {
    let text = "# roots\r\n√2\r\n\r\n  sqrt(3) # three\rsqrt(\n5/2";
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    let inputs = [
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf32,
    ];
    for input in inputs {
        let (status, out, error) = run("expand -", &input);
        assert_eq!((status, out.as_str()), (2, "[1; (2)]\n[1; (1, 2)]\n[2; 2]\n"));
        assert!(error.starts_with("error: line 5: "), "{error}");
    }
    let (status, out, error) = run("pell - --json", b"2 # caf\xe9\n\xff\n3\n");
    assert_eq!((status, out.lines().count()), (2, 2));
    assert!(error.starts_with("error: line 2: "), "{error}");
}

#[test]
fn a_line_is_answered_before_the_next_is_written() {
    let mut child = spawn(Command::new(BINARY).args(["expand", "-", "--length"]));
    child.stdin.as_mut().unwrap().write_all(b"sqrt(7)\n").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!((line.as_str(), finish(child, b"").0), ("4\n", 0));
}

#[test]
fn a_long_fraction_reads_back_through_standard_input() {
    let fraction = answer("expand sqrt(1664155249)");
    assert!(run("value -", fraction.as_bytes()).1.starts_with("value = sqrt(1664155249)\n"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for line in
        ["convergent sqrt(2) 0..10^6", "convergent sqrt(2) 10^7", "expand sqrt(2) --terms 10^9"]
    {
        let mut child = spawn(Command::new(BINARY).args(line.split(' ')));
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!(finish(child, b""), (0, String::new(), String::new()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for line in ["expand sqrt(2)", "convergent sqrt(2) 10^6", "completions zsh", "--help"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(BINARY).args(line.split(' ')).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
    }
}

#[test]
fn every_example_in_the_help_runs_and_shows_what_it_says() {
    for command in ["expand", "value", "convergent", "chebyshev", "householder", "pell", "approx"] {
        let help = answer(&format!("{command} --help"));
        let examples: Vec<&str> =
            help.lines().filter_map(|line| line.strip_prefix("  quadsurd ")).collect();
        assert!(examples.len() >= 2, "{command}");
        for example in examples {
            let (line, shown) = example.split_once("  ").unwrap_or((example, ""));
            let words = line
                .split('"')
                .enumerate()
                .map(|(n, part)| if n % 2 == 1 { part.replace(' ', "") } else { part.into() });
            let out = answer(&words.collect::<String>());
            let shown = shown.trim().rsplit(" to ").next().unwrap();
            assert!(shown.split('/').all(|part| out.contains(part)), "{example}: {out}");
        }
    }
}
