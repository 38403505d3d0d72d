//! The notes on an answer that may not be to the question that was meant.

use quadsurd::{Integer, Surd};

use crate::{answer, run};

/// The one note of `line`, which is answered.
fn note(line: &str) -> String {
    let (status, out, error) = run(line, b"");
    assert!(status == 0 && !out.is_empty(), "{line}: {error}");
    assert!(error.starts_with("note: ") && error.lines().count() == 1, "{line}: {error}");
    error
}

#[test]
fn each_note_says_what_was_answered() {
    let cases = [
        ("class -175", "--discriminant"),
        ("class D=-12 --json", "--discriminant"),
        ("unit 45 --regulator", "--discriminant"),
        ("solve x^2=1 --mod 24", r#"quadsurd solve "x^2 = 1 (mod 24)""#),
        ("solve 2n^2-2,n>0 --mod 3*8 --total", r#"quadsurd solve "2n^2-2 = 0 (mod 24), n > 0""#),
        ("solve 1/x=1 --mod 7", "like this"),
        ("solve x^2-3y^2=-1 --mod 13", "like this"),
        ("solve x^2+y^2=3 --mod 5 --total --json", "like this"),
        ("pell 3 --rhs -1 --mod 13", "like this"),
        ("solve x^2=9,x<e", "e stands only in a condition"),
        ("solve x^2=9,X>0 --json", "write x or a number"),
        ("form sqrt(3) --equivalent 1/sqrt(3)", "same tail"),
        ("form (1,0,-3) --equivalent -sqrt(3)", "same tail"),
        ("form (-2+sqrt(79))/3 --equivalent (3,-4,-25)", "one form to the other"),
        ("form (2,1,3) --equivalent (2,-1,3)", "one form to the other"),
    ];
    for (line, words) in cases {
        assert!(note(line).contains(words), "{line}: {}", note(line));
    }
}

#[test]
fn a_plain_question_gets_none() {
    for line in [
        "class -175 --discriminant",
        "class Q(sqrt(-175))",
        "class Z[sqrt(-3)]",
        "class -20",
        "class -45",
        "unit 12",
        "unit 18",
        "solve x^2=1mod24 --mod 5",
        "solve x^2-2y^2=1 --mod 7",
        "solve xy=6,x<y",
        "form sqrt(2) --equivalent sqrt(3)",
        "form (1,0,-3) --equivalent (3,0,-1)",
        "form (1,0,5) --equivalent (2,2,3)",
    ] {
        answer(line);
    }
}

#[test]
fn a_search_that_nobody_asked_for_refuses_nothing() {
    // A genus character parts the two, but not the first from the second's mirror image.
    let line = "form sqrt(3*10^40+7) --equivalent -(1+sqrt(3*10^40+7))/9 --max-steps 10^6";
    assert!(note(line).contains("may relate") && run(line, b"").1 == "equivalent = false\n");
}

#[test]
fn a_list_gets_one_note_at_its_end() {
    let discriminants = (3..3000).filter(|n| matches!(n % 4, 0 | 3));
    let input: String = discriminants.map(|n| format!("-{n}\n")).collect();
    let (status, fields, error) = run("class - --json --threads 3", input.as_bytes());
    let orders = run("class - --json --discriminant", input.as_bytes());
    let differing = fields.lines().zip(orders.1.lines()).filter(|(a, b)| a != b).count();
    let start = format!("note: line 6, and {} more like it: ", differing - 1);
    assert!(status == 0 && error.starts_with(&start) && error.lines().count() == 1, "{error}");
    assert_eq!(orders.2, "");
}

#[test]
fn the_line_of_the_unit_is_its_value() {
    let input: String = (5..400u32)
        .filter(|n| n % 4 < 2 && n.isqrt().pow(2) != *n)
        .map(|n| format!("{n}\n"))
        .collect();
    for hex in ["", " --hex"] {
        let out = run(&format!("unit - --discriminant{hex}"), input.as_bytes()).1;
        let values: Vec<Surd> =
            out.lines().map(|line| line.split_once(" = ").unwrap().1.parse().unwrap()).collect();
        assert_eq!(values.len(), 6 * input.lines().count());
        for [discriminant, _, _, x, y, unit] in values.as_chunks().0 {
            let y: Integer = y.floor().unwrap();
            assert_eq!(x.try_add(&(discriminant.sqrt().unwrap() * y)).unwrap() / 2, *unit);
        }
    }
    for (line, unit) in [
        ("unit 11", "10 + 3*sqrt(11)"),
        ("unit 5", "(1 + sqrt(5))/2"),
        ("unit 17", "4 + sqrt(17)"),
        ("unit 11 --mod 7", "(x + y*sqrt(44))/2"),
        ("unit 11 --size", "(x + y*sqrt(44))/2"),
        ("unit 10^15+37", "(x + y*sqrt(1000000000000037))/2"),
    ] {
        assert!(answer(line).ends_with(&format!("\nunit = {unit}\n")), "{line}");
    }
}

#[test]
fn a_field_is_no_discriminant() {
    for command in ["class", "unit"] {
        let (status, _, error) = run(&format!("{command} Q(sqrt(45)) --discriminant"), b"");
        assert!(status == 2 && error.contains("is a field"), "{error}");
    }
}
