use std::fmt;

use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits, Rational};

use super::*;
use crate::{Expr, Node, Root, Wanted, parse, words};

fn x() -> Formula {
    Formula::name("x")
}

fn shifted(by: i32) -> Formula {
    Formula::sum([(1, x()), (by, Formula::ONE)])
}

fn root(n: i32) -> Formula {
    Formula::Root(Box::new(n.into()))
}

fn written(formula: &Formula, markup: Markup) -> String {
    fmt::from_fn(|f| Style { markup, ..Style::PLAIN }.write(f, formula)).to_string()
}

#[test]
fn each_markup_has_its_signs() {
    let gaussian =
        Formula::spaced_sum([(1, Formula::ONE), (-2, Formula::name("i"))], Spacing::Tight);
    let cases = [
        (Formula::sum([(0, x())]), ["0", "0", "0"]),
        (Formula::sum([(1, x()), (1, gaussian)]), ["x + (1-2i)"; 3]),
        (Formula::sum([(2, Formula::name("e"))]), ["2*e", r"2\cdot e", "2e"]),
        (Formula::name("x_10").pow(2), ["x_10^2", "x_{10}^{2}", "x_{10}^2"]),
        (shifted(-1).pow(10), ["(x - 1)^10", "(x - 1)^{10}", "(x - 1)^{10}"]),
        (
            Formula::product([-3, -1], Times::Wide),
            ["-3 * (-1)", r"-3 \cdot (-1)", r"-3 \cdot (-1)"],
        ),
        (
            Formula::sum([(1, Formula::ONE), (2, root(5))]).over(3),
            ["(1 + 2*sqrt(5))/3", r"(1 + 2\cdot \sqrt{5})/3", r"\frac{1 + 2\sqrt{5}}{3}"],
        ),
        (
            x().congruent(Formula::list([1.into(), Formula::Dots]), 8),
            [
                "x ≡ 1, ... (mod 8)",
                r"x \equiv 1,\ \ldots  \pmod{8}",
                r"x \equiv 1,\ \ldots  \pmod{8}",
            ],
        ),
        (Formula::gcd([x(), 4.into()]), ["gcd(x, 4)", r"\gcd(x,\ 4)", r"\gcd(x,\ 4)"]),
    ];
    for (formula, expected) in cases {
        let markups = [Markup::Plain, Markup::InlineLatex, Markup::DisplayLatex];
        assert_eq!(markups.map(|markup| written(&formula, markup)), expected);
    }
}

/// The value at x = 7, with the upper sign of a ±.
fn value(expr: &Expr) -> Rational {
    match &expr.node {
        Node::Integer(n) => (*n).into(),
        Node::Unknown(_) => 7.into(),
        Node::Signed(sign, size) if sign.negative => -value(size),
        Node::Signed(_, inside) | Node::UnlessInteger(inside, _) => value(inside),
        Node::Sum(terms) => terms.iter().map(value).sum(),
        Node::Product(factors) => factors.iter().map(value).product(),
        Node::Reciprocal(below) => value(below).recip(),
        Node::Power { base, exponent } => value(base).pow(value(exponent).to_f64() as i32),
        Node::Sqrt(inside) => value(inside).numer().clone().sqrt().into(),
        Node::Abs(inside) => value(inside).abs(),
        other => panic!("no formula writes {other:?}"),
    }
}

#[test]
fn any_formula_within_another_parses_back_to_its_value() {
    let parts: [(Formula, Rational); 10] = [
        (3.into(), 3.into()),
        ((-2).into(), (-2).into()),
        (x(), 7.into()),
        (x().pow(2), 49.into()),
        (shifted(-1), 6.into()),
        (Formula::sum([(-2, x())]), (-14).into()),
        (Formula::product([x(), shifted(1)], Times::Tight), 56.into()),
        (shifted(1).over(3), (8, 3).into()),
        (root(9), 3.into()),
        (Formula::Abs(Box::new(shifted(-9))), 2.into()),
    ];
    let mut cases = Vec::new();
    for (first, a) in &parts {
        cases.push((first.clone().pow(2), a.clone().square()));
        cases.push((Formula::PlusMinus(Box::new(first.clone())), a.clone()));
        for (second, b) in &parts {
            let sum = Formula::sum([(-1, first.clone()), (5, second.clone())]);
            cases.push((sum, b.clone() * 5 - a));
            cases.push((Formula::product([first, second], Times::Tight), a.clone() * b));
            cases.push((first.clone().over(second), a.clone() / b));
        }
    }
    for (formula, expected) in cases {
        for markup in [Markup::Plain, Markup::InlineLatex] {
            let text = written(&formula.clone().equals(x()), markup);
            let tree = parse(&text, Wanted::Equation, &Limits::default());
            let Root::Equation { left, .. } = tree.expect(&text).root else { panic!("{text}") };
            assert_eq!(value(&left), expected, "{text}");
        }
    }
}

#[test]
fn digits_get_the_size_of_each_coefficient() {
    let coefficients = [255, -1, 0, -16].map(Integer::from);
    let terms = || coefficients.iter().zip([3, 2, 1, 0].map(|power| x().pow(power)));
    let style = Style::plain(&|to, n| write!(to, "[{n:x}]"));
    let borrowed = fmt::from_fn(|f| style.write_sum(f, terms())).to_string();
    assert_eq!(borrowed, "[ff]x^3 - x^2 - [10]");
    assert_eq!(fmt::from_fn(|f| style.write(f, &Formula::sum(terms()))).to_string(), borrowed);
}

#[test]
fn a_number_is_cut_alike_whatever_pieces_it_comes_in() {
    let widths = Widths { longest: 9, head: 3, tail: 2 };
    for (number, shown, length) in
        [("123456789", "123456789", None), ("1234567890", "123…90", Some(10))]
    {
        let by_digit = fmt::from_fn(|f| number.chars().try_for_each(|digit| write!(f, "{digit}")));
        for pieces in [&number as &dyn fmt::Display, &by_digit] {
            let mut text = String::new();
            assert_eq!(widths.write(&mut text, pieces, "…"), Ok(length));
            assert_eq!(text, shown);
        }
    }
}

#[test]
fn a_working_numbers_its_steps_and_cuts_its_numbers() {
    let roots = Words::listed([1, 2, 3], "or");
    let line = words!("{}, so {} is {}.", Words::counted(1, "root", "roots"), x(), roots);
    let long = words!("100% of {}", -Integer::from(10).pow(60));
    let mut working = Working::default();
    for (title, line) in [("Solve", &line), ("Solve", &line), ("Check", &long)] {
        working.add(title, [line.clone()]);
    }
    let text = "1. Solve\n   1 root, so x is 1, 2 or 3.\n\
                2. Check\n   100% of -10000000000000000000...[61 digits]\n";
    assert_eq!(working.to_string(), text);
    let latex = r"\begin{array}{l}
\textbf{1. Solve} \\
\quad 1\text{ root, so }x\text{ is }1\text{, }2\text{ or }3\text{.} \\
\textbf{2. Check} \\
\quad \text{100  of }-10000000000000000000\ldots \text{[61 digits]}
\end{array}";
    assert_eq!(working.latex(), latex);
}
