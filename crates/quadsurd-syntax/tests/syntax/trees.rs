//! The tree of a text that is read.

use quadsurd_syntax::{Expr, Limits, Node, Root, Wanted, parse};

/// The operators in prefix form, and the leaves as typed.
fn shape(text: &str, expr: &Expr) -> String {
    let (operator, operands): (_, Vec<&Expr>) = match &expr.node {
        Node::Sum(addends) => ("+", addends.iter().collect()),
        Node::Product(factors) => ("*", factors.iter().collect()),
        Node::Power { base, exponent } => ("^", vec![base, exponent]),
        Node::Signed(sign, x) if sign.negative => ("-", vec![x]),
        Node::Reciprocal(x) => ("/", vec![x]),
        Node::Sqrt(x) => ("√", vec![x]),
        _ => return text[expr.span.start..expr.span.end].into(),
    };
    let operands: Vec<_> = operands.iter().map(|operand| shape(text, operand)).collect();
    format!("({operator} {})", operands.join(" "))
}

#[test]
fn operators_bind_as_in_print() {
    let cases = [
        ("1 + 2x - y", "(+ 1 (* 2 x) (- y))"),
        ("-x^2", "(- (^ x 2))"),
        ("2^3^x", "(^ 2 (^ 3 x))"),
        ("x/2/3", "(* x (/ 2) (/ 3))"),
        ("xy**2", "(* x (^ y 2))"),
        ("2√3 x", "(* 2 (√ 3) x)"),
    ];
    for (text, expected) in cases {
        let tree = parse(text, Wanted::Equation, &Limits::default()).unwrap();
        let Root::Expression(expr) = &tree.root else { panic!("{text}") };
        assert_eq!(shape(text, expr), expected);
    }
}

#[test]
fn signs_that_touch_get_a_note() {
    for (text, note) in [("x^2+-5*y=1", Some(3)), ("x^2 -+5y=1", Some(4)), ("x^2 + -5*y=1", None)] {
        let tree = parse(text, Wanted::Equation, &Limits::default()).unwrap();
        assert_eq!(tree.notes.first().map(|note| note.offset()), note, "{text}");
    }
}

#[test]
fn a_letter_that_stands_only_in_a_condition_is_marked() {
    let cases = [
        ("x^2 = 9, x < e", "e"),
        ("X > 0 and x^2 = 9", "X"),
        ("Solve[x_1^2 == 9 && x_2 > 0, Integers]", "x_2"),
        ("x^2 = 9, gcd(x, y) = 1", "y"),
        ("x^2 + 0*e = 9, x < e", ""),
        ("Solve[x^2 == 9, {x, y}, PositiveIntegers]", ""),
        ("xy = 6, 0 < x < y", ""),
    ];
    for (text, expected) in cases {
        let tree = parse(text, Wanted::Equation, &Limits::default()).unwrap();
        let strays: String = tree.strays.iter().map(|&n| tree.unknowns[n].as_str()).collect();
        assert_eq!(strays, expected, "{text}");
    }
}
