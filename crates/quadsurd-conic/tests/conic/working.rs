//! The working of each kind of curve.

use crate::solved;

const KINDS: [(&str, &str); 13] = [
    ("roots", "2x^2 - 7x + 3 = 0"),
    ("congruence", "x^2 + 6x ≡ 31 (mod 72)"),
    ("empty", "x^2 + xy + y^2 = -1"),
    ("point", "(x - 1)^2 + (y + 2)^2 = 0"),
    ("line", "3x + 5y = 100, x > 0, y > 0"),
    ("parallel_lines", "(x + 2y)^2 - (x + 2y) = 6"),
    ("crossing_lines", "(x - 2y + 1)(3x + y) = 0"),
    ("parabola", "x^2 + 2xy + y^2 - 4x + 2y = -18"),
    ("ellipse", "2x^2 + xy + 3y^2 + x = 25"),
    ("divisors", "1/x + 1/y = 1/6"),
    ("hyperbola", "2b(b-1) = n(n-1), b > 0"),
    ("both_signs", "x^2 - 5y^2 = ±4"),
    ("no_class", "x^2 - 34y^2 = -1"),
];

#[test]
fn each_kind_has_its_working() {
    for (kind, text) in KINDS {
        insta::assert_snapshot!(kind, solved(text).explain().unwrap().to_string(), text);
    }
    insta::assert_snapshot!("latex", solved("y_1 = sqrt(3x^2 + 1)").explain().unwrap().latex());
}

#[test]
fn a_reason_is_of_the_equation_as_it_prints() {
    let cases = [
        (
            "3x^2-9y^2-1=±5",
            "for one sign, there is none modulo 9; for the other, there is none modulo 3",
        ),
        ("1/x+1/y=1/4, x>100", "the equation has 9 solutions, but none has x > 100"),
    ];
    for (text, reason) in cases {
        assert_eq!(solved(text).reason().unwrap().unwrap().text, reason);
    }
}

#[test]
fn a_working_fits_two_screens_whatever_its_numbers() {
    let texts = [
        "x^2 - (10^18+3)y^2 = 1",
        "x^2 + y^2 = 5^300*13^2*17*29*37",
        "xy = 10^200",
        "x^2 = 1 mod 3*5*7*11*13*17*19*23*29*31",
        "x^2 - 2y^2 = 7^20*17*23*31*41",
        "3x + 5y = 10^1000",
        "x^2 = 1 mod 3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73*79*83*89*97*101",
    ];
    for text in texts {
        let working = solved(text).explain().unwrap().to_string();
        let rows: usize = working.lines().map(|line| line.chars().count().div_ceil(100)).sum();
        assert!(rows <= 60, "{working}");
    }
}
