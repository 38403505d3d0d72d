//! `form` and `class`.

use quadsurd::{ClassGroup, Limits};
use serde_json::{Value, from_value, json};

use crate::{answer, run};

fn json_of(line: &str) -> Value {
    serde_json::from_str(&answer(&format!("--json {line}"))).unwrap()
}

fn form(a: i32, b: i32, c: i32) -> Value {
    json!({"a": a.to_string(), "b": b.to_string(), "c": c.to_string()})
}

#[test]
fn a_form_in_every_spelling() {
    let spellings = [
        "2x^2+5xy+6y^2",
        "(2,5,6)",
        "[2,5,6]",
        "Qfb(2,5,2*3)",
        "BinaryQF([2,5,6])",
        "<2,5,6>",
        "2,5,6",
    ];
    let expected =
        json!({"discriminant": "-23", "form": form(2, 1, 3), "matrix": [["1", "-1"], ["0", "1"]]});
    for spelling in spellings {
        assert_eq!(json_of(&format!("form {spelling}")), expected, "{spelling}");
    }
    assert_eq!(json_of("form 2u^2+2v^2")["form"], form(2, 0, 2));
    assert_eq!(json_of("form (1,200,300) --power 0")["discriminant"], "38800");
    assert_eq!(json_of("form sqrt(3) --equivalent [2;(1,2)]")["equivalent"], true);
    assert_eq!(json_of("form (1,0,-3) --equivalent (-1,0,3)"), json!({"equivalent": false}));
}

#[test]
fn each_question_of_a_form() {
    assert_eq!(
        json_of("form (2,1,3) --times (2,1,3)"),
        json!({"discriminant": "-23", "form": form(2, -1, 3)})
    );
    assert_eq!(json_of("form (2,1,3) --power -10^30")["form"], form(2, -1, 3));
    assert_eq!(json_of("form sqrt(3) --cycle"), json!({"cycle": [form(-2, 2, 1), form(1, 2, -2)]}));

    let far = json_of("form (1,0,-10^24-177) --equivalent (-1,0,10^24+177)");
    assert!(far["equivalent"] == true && far.get("matrix").is_none());
    assert_eq!(far["matrix_digits"][0][0], "114537477439");
    let near = json_of("form (1,0,-2) --equivalent (-1,0,2)");
    assert!(near["matrix"][0][0].is_string() && near.get("matrix_digits").is_none());
}

#[test]
fn the_library_opens_the_group_that_it_writes() {
    for (line, d) in [
        ("class -3299", -3299i64),
        ("class Q(i)", -4),
        ("class -10^12-39 --explain", -1_000_000_000_039),
    ] {
        let expected = ClassGroup::new(d, Default::default(), &Limits::default()).unwrap();
        assert_eq!(from_value::<ClassGroup>(json_of(line)).unwrap(), expected);
    }
    assert_eq!(json_of("class 316 --discriminant --narrow")["class_number"], "6");
    assert_eq!(
        json_of("class -23 --forms")["forms"],
        json!([form(1, 1, 6), form(2, -1, 3), form(2, 1, 3)])
    );
}

#[test]
fn a_list_of_either_sign() {
    let (status, out, _) = run("class - --json", b"-163\n-5\n79\n");
    let number = |line| serde_json::from_str::<Value>(line).unwrap()["class_number"].clone();
    assert_eq!((status, out.lines().map(number).collect::<Value>()), (0, json!(["1", "2", "3"])));
}

#[test]
fn a_long_discriminant_in_a_list_is_answered_as_it_is_alone() {
    let lines = ["-23", "-1000000000000000000000000103", "Q(sqrt(-5))", "-47"];
    let alone = lines.map(|line| run(&format!("class {line} --json"), b"").1).concat();
    assert_eq!(
        run("class - --json --threads 2", lines.join("\n").as_bytes()),
        (0, alone, "".into())
    );
}

#[test]
fn refusals() {
    let cases = [
        ("form x^2+y", 2, "(2, 1, 3)"),
        ("form x^2+y^2/2", 2, "(2, 1, 3)"),
        ("form x^2+y^2=1", 2, "(2, 1, 3)"),
        ("form Qfb(1,2)", 2, "three coefficients"),
        ("form [1,2,(3)]", 2, "or a period"),
        ("form [[2,1],[1,3]]", 2, "a matrix"),
        ("form 1,000,001", 2, "one number"),
        ("form (1,2,1)", 2, "discriminant is 0"),
        ("form (2,0,2) --power 2", 2, "primitive"),
        ("form (1,0,1) --cycle", 2, "indefinite"),
        ("form (1,0,1) --times x", 2, "--times"),
        ("class 49", 2, "square"),
        ("class -5 --discriminant", 2, "modulo 4"),
        ("class -10^200-357", 3, ""),
        ("class -10^30-57 --forms", 3, "--forms"),
    ];
    for (line, status, words) in cases {
        let (given, out, error) = run(line, b"");
        assert!(given == status && out.is_empty() && error.contains(words), "{line}: {error}");
    }
}
