//! What a message suggests runs, and answers.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::{BINARY, finish, run, spawn};

/// The status, standard output and standard error of `script`, in a shell that finds the binary.
fn shell(script: &str) -> (i32, String, String) {
    let folder = Path::new(BINARY).parent().unwrap();
    let path = format!("{}:{}", folder.display(), env::var("PATH").unwrap());
    finish(spawn(Command::new("sh").args(["-c", script]).env("PATH", path)), b"")
}

/// The command that ends the message of `script`.
fn suggested(script: &str) -> Option<String> {
    let error = shell(script).2;
    let start = error.find(": seq ").or(error.find(": quadsurd "))?;
    Some(error[start + 2..].trim_end().into())
}

#[test]
fn each_command_in_a_message_answers() {
    let cases = [
        ("class -3..-100", "discriminant = -3\n"),
        ("class -100..-3 --json", r#"{"discriminant":"-4""#),
        ("class -175..-176 --discriminant", "discriminant = -175\n"),
        ("unit 8..=5", "discriminant = 8\n"),
        ("unit 10^20+1..10^20+2 --regulator", "discriminant = 100000000000000000001\n"),
        ("pell 5..6 --rhs 4", "x^2 - 5*y^2 = 4\n"),
        ("pell 61 -1", "x^2 - 61*y^2 = -1\n"),
        ("pell '(2 + 3)' ±4 --count 2", "x^2 - 5*y^2 = ±4\n"),
        ("pell 7 7 --count 7", "x^2 - 7*y^2 = 7\n"),
        ("pell - 7", ""),
        ("pell -3", "x^2 + 3y^2 - 1 = 0"),
        ("pell 0", "x^2"),
        ("pell 9 --rhs +-7", "x^2 - 9y^2 = ±7"),
        ("pell 2 --rhs 0", "x^2 - 2y^2 = 0"),
        (r"pell '$2x^{2} - 3y^{2} = 5 \cdot 1$'", "2x^2 - 3y^2 - 5 = 0"),
        ("pell 'x^2 - 2y^2 = 1, x != 3'", "x^2 - 2y^2 - 1 = 0, x != 3"),
        ("solve 'x^2 = 1' --mod 24", "x^2 - 1 ≡ 0 (mod 24)\n8 residues"),
        ("solve 'Eq(2*x**2, 2)' --mod 24", "2x^2 - 2 ≡ 0 (mod 24)\n8 residues"),
        (r"solve '\frac{x^2}{5} = 1' --mod 0x18", "x^2 - 5 ≡ 0 (mod 24)"),
        ("solve 'x^2 + y^2 = 3' --mod 5", "x^2 - 1 ≡ 0 (mod 24)"),
    ];
    for (line, start) in cases {
        let command = suggested(&format!("quadsurd {line}")).expect(line);
        let (status, out, error) = shell(&command);
        assert!(status == 0 && out.starts_with(start), "{line}: {command}: {out}{error}");
    }
}

#[test]
fn no_command_is_suggested_that_would_not_answer() {
    for line in [
        "pell 4 1",
        "pell 61 x",
        "pell x^2-2y^2=1 5",
        "pell 'x^2 = y^2, x^2 < y'",
        "class -10^30..-10^30-9",
    ] {
        assert_eq!(suggested(&format!("quadsurd {line}")), None, "{line}");
    }
}

#[test]
fn each_flag_that_a_refusal_names_gets_an_answer() {
    let cases: [(&str, &[&str]); 10] = [
        ("unit 10^24+7", &["--regulator", "--compact", "--size", "--mod 7"]),
        ("pell 10^24+7", &["--size", "--mod 7"]),
        ("pell 10^100+267", &["--up-to 10^9"]),
        ("solve x^2-(10^24+7)y^2=1", &["--size", "--count 2", "--up-to 9", "--total"]),
        ("solve x^2-2y^2=1 --nth 10^20", &["--size", "--mod 7"]),
        ("solve x^2-2y^2=1 --count 10^20 --total", &["--mod 7"]),
        ("expand sqrt(10^40+7) --max-period 1000", &["--terms 5"]),
        ("householder 10^40+7 --order 1 --max-period 1000", &["--from 10^20"]),
        ("householder 4 --order 1", &["--from 1"]),
        ("unit 4*(2^9689-1)^2*(2^9941-1)^2*(2^4423-1)^2+4", &["--discriminant"]),
    ];
    for (line, remedies) in cases {
        let (status, _, refusal) = run(line, b"");
        assert!(status > 1, "{line}");
        for remedy in remedies {
            assert!(refusal.contains(remedy.split(' ').next().unwrap()), "{line}: {refusal}");
            let (status, _, error) = run(&format!("{line} {remedy}"), b"");
            assert_eq!(status, 0, "{line} {remedy}: {error}");
        }
    }
}

#[test]
fn an_unknown_flag_is_not_offered_as_a_value() {
    for line in
        ["unit 5 --explain", "chebyshev T 3 --x", "--explain class 5", "unit 5 --nonsense=3"]
    {
        let (status, _, error) = run(line, b"");
        assert!(status == 2 && !error.contains("-- -"), "{line}: {error}");
        assert_eq!(error.contains("after: convergent, solve, class"), line.contains("explain"));
    }
}
