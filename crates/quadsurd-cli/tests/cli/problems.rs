//! `solve` with conditions and its options, as JSON.

use quadsurd::conic::{ClosedForm, Reason, Recurrence, Total};
use serde_json::{Value, from_value, json};

use crate::{answer, run};

fn json_of(line: &str) -> Value {
    serde_json::from_str(&answer(&format!("--json {line}"))).unwrap()
}

#[test]
fn the_fields_of_each_kind_of_answer() {
    let cases = [
        (
            "solve x^2-x=6",
            json!({"equation": "x^2 - x - 6 = 0", "unknowns": ["x"], "finite": true,
                   "solutions": [{"x": "-2"}, {"x": "3"}]}),
        ),
        (
            "solve n^2=2mod7 --total",
            json!({"equation": "n^2 - 2 ≡ 0 (mod 7)", "unknowns": ["n"], "modulus": "7", "finite": true,
                   "count": "2", "sum_x": "7"}),
        ),
        (
            "solve x^2-2y^2=1,x<0 --nth 3 --size",
            json!({"equation": "x^2 - 2y^2 - 1 = 0, x < 0", "unknowns": ["x", "y"], "conditions": ["x < 0"],
                   "finite": false,
                   "solutions": [{"x_digits": "1", "x_leading": "-3", "y_digits": "1", "y_leading": "2"}]}),
        ),
        (
            "solve x=y --total",
            json!({"equation": "x - y = 0", "unknowns": ["x", "y"], "finite": false,
                   "count": null, "sum_x": null, "sum_y": null}),
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(json_of(line), expected);
    }
}

#[test]
fn positive_is_no_condition_in_json() {
    let (flag, typed) = (json_of("solve x+y=100 --positive"), json_of("solve x+y=100,x>0,y>0"));
    let length = |answer: &Value| answer["solutions"].as_array().unwrap().len();
    assert_eq!((&flag["finite"], length(&flag)), (&json!(false), 10));
    assert_eq!((&typed["finite"], length(&typed)), (&json!(true), 99));
}

#[test]
fn the_libraries_open_what_it_writes() {
    let families = json_of("solve n(n+1)/2=m^2 --families");
    assert_eq!(from_value::<Recurrence>(families["recurrences"][0].clone()).unwrap().trace, 6);
    let form: ClosedForm = from_value(families["closed_forms"][0].clone()).unwrap();
    assert_eq!(form.ratio.to_string(), "3 + 2*sqrt(2)");
    assert_eq!(from_value::<Total>(json_of("solve xy=6,x>1 --total")).unwrap().sum_x.unwrap(), 11);
}

#[test]
fn every_empty_answer_has_its_reason() {
    let cases = [
        ("solve x^2+y^2=-1", "no_real_points"),
        ("solve x^2+y^2=3 --families", "modulus"),
        ("solve x^2=2", "factors"),
        ("solve x^2-34y^2=-1 --total", "classes"),
        ("solve x+y=1 --positive", "condition"),
        ("solve x^2-2y^2=-1 --up-to 0", "condition"),
        ("solve xy=1 --nth 3", "condition"),
        ("pell 3 --rhs 2", "modulus"),
        ("pell 34 --rhs -1 --size", "classes"),
        ("pell 10^12+1 --rhs +-5 --classes", "modulus"),
        ("pell (10^20+39)^2+2 --rhs -1", "modulus"),
        ("pell 10^40+7 --up-to 10^100 --max-period 100", "condition"),
        ("pell 2 --up-to -10^999999", "condition"),
        ("pell 61 --up-to 1000", "condition"),
    ];
    for (line, kind) in cases {
        let answer = json_of(line);
        assert!(answer.get("solutions").is_none_or(|list| *list == json!([])), "{line}");
        let reason: Reason = from_value(answer["reason"].clone()).unwrap();
        assert_eq!(reason.kind.to_string(), kind, "{line}");
    }
}

#[test]
fn a_pipe_gets_every_digit_or_a_refusal_that_names_the_sizes() {
    let (status, out, error) = run("solve x^2-(10^12+39)y^2=1 --max-digits 10^4", b"");
    assert!(status == 3 && out.is_empty() && error.contains("--size"), "{error}");
}

#[test]
fn a_picture_goes_to_its_file() {
    let directory = env!("CARGO_TARGET_TMPDIR");
    for (command, name) in [("solve x^2+y^2=25", "circle"), ("expand sqrt(9+10i)", "period")] {
        let file = std::path::Path::new(directory).join(format!("{name}.svg"));
        let mut run = std::process::Command::new(crate::BINARY);
        let (status, out, _) =
            crate::finish(crate::spawn(run.args(command.split(' ')).arg("--plot").arg(&file)), b"");
        assert_eq!((status, out), (0, answer(command)));
        assert!(std::fs::read_to_string(file).unwrap().ends_with("</svg>\n"));
    }
    for (line, status) in [
        ("solve x=y --plot a.png", 2),
        ("solve - --plot a.svg", 2),
        ("solve x=y --plot no/such/a.svg", 1),
    ] {
        let (given, out, _) = run(line, b"");
        assert_eq!((given, out.as_str()), (status, ""), "{line}");
    }
}

#[test]
fn the_heading_of_families_says_which_were_left_out() {
    let cases = [
        ("x^2+y^2=25,x>0", "that meet its conditions:", 5),
        ("x^2-y^2=0,x>0", "before any condition:", 2),
        ("x^2-y^2-2=±2,x>0", "and infinite ones whole):", 3),
    ];
    for (problem, heading, listed) in cases {
        let text = answer(&format!("solve {problem} --families"));
        let (_, list) = text.split_once(&format!("{heading}\n")).expect(&text);
        assert_eq!(list.lines().count(), listed, "{text}");
    }
}
