//! Text that could be read in more than one way, and what it is read as. `quadsurd-syntax` tests
//! where the rest is refused.

use std::thread;

use quadsurd::cf::{Error, TypedOrder, parse_integer, parse_radicand};
use quadsurd::conic;
use quadsurd::syntax::{Wanted, parse};
use quadsurd::{Conic, ContinuedFraction, ErrorKind, Form, Integer, Limits, Problem, Surd};

fn assert_values(cases: &[(&str, &str)]) {
    for (text, plain) in cases {
        assert_eq!(text.parse::<Surd>(), Ok(plain.parse().unwrap()), "{text}");
    }
}

fn assert_equations(cases: &[(&str, &str)]) {
    for (text, plain) in cases {
        assert_eq!(text.parse::<Conic>(), Ok(plain.parse().unwrap()), "{text}");
    }
}

#[test]
fn a_call_gets_its_arguments_before_commas_group_thousands() {
    assert_equations(&[
        ("Eq(x**2+y**2+1,170)", "x^2 + y^2 = 169"),
        ("Eq(x**2+y**2,325)", "x^2 + y^2 = 325"),
        ("Eq(x**2+y**2, 1,000)", "x^2 + y^2 = 1000"),
        ("Eq(x**2+y**2,100,200)", "x^2 + y^2 = 100200"),
        ("Eq(x+y+1,000,170)", "x + y = -830"),
        ("Eq(x+1,200*y,300)", "x + 1200y = 300"),
        ("Eq(Rational(1,200)*x+1,100*y)", "x/200 + 1 = 100y"),
        ("Eq((1,200)*x+1,100*y)", "1200x + 1 = 100y"),
        ("Integer(1,200)*x = y", "1200x = y"),
    ]);
    for text in ["Rational(500,100)", "Fraction(1,000,200)", "QQ(500,100)", "{4,1}"] {
        assert_eq!(parse_integer(text, &Limits::default()), Ok(Some(5.into())), "{text}");
    }
}

#[test]
fn a_list_keeps_its_commas() {
    assert_equations(&[
        ("[1; 2,100]*x = y", "301x = 201y"),
        ("{1,2,100}*x = y", "301x = 201y"),
        ("2[x + 1,000] = y", "2x + 2000 = y"),
        ("2[1,000 + 1]x = y", "2002x = y"),
        ("Sqrt[10,000]x = y", "100x = y"),
    ]);
    let error = "[x, 2] = y".parse::<Conic>().unwrap_err();
    assert!(error.to_string().contains("only a number"), "{error}");
}

#[test]
fn plus_minus_with_a_space_is_both_signs_in_an_equation() {
    for text in ["a^2 = 5 b^2 +- 1", "a^2 -+ b = 1", "a+− b = 1", "a -/+ b = 1", "a = +-b"] {
        assert_eq!(text.parse::<Conic>(), Err(conic::Error::TwoEquations), "{text}");
    }
    assert_equations(
        &["x^2+-5*y=1", "x^2 -+5y=1", "x^2 + -5*y=1"].map(|text| (text, "x^2 - 5y = 1")),
    );
    assert_values(&[("1 +- 2", "-1")]);
}

#[test]
fn a_bracket_that_can_only_be_a_factor() {
    assert_values(&[("2(3)", "6"), ("(2) (3)", "6"), ("2[1+2]", "6"), ("Sqrt[4](1+2)", "6")]);
    assert_equations(&[
        ("(3)x^2 = y(5)", "3x^2 = 5y"),
        ("x = 5--(1) - -(1)y", "x = 6 + y"),
        ("(3) - x = y", "x + y = 3"),
        ("(0.5) x = y", "x = 2y"),
        ("(x) (y) = 6", "xy = 6"),
        ("x(x) = y", "x^2 = y"),
        ("3. x == 2. y", "3x = 2y"),
        ("y = 2 [x^2 + 1]", "y = 2x^2 + 2"),
        ("n + p = 2np.", "n + p = 2n*p"),
    ]);
}

#[test]
fn square_brackets_that_group() {
    assert_values(&[
        ("[1+sqrt(5)]/2", "phi"),
        ("[(1+√5)/2]^2", "phi + 1"),
        ("2[1+√5]", "4phi"),
        ("1 - [1+√5]", "-√5"),
        ("1/[1/2]", "2"),
        ("[3] + 1", "4"),
        ("4^{0.5}", "2"),
        ("{√2}", "√2"),
    ]);
}

#[test]
fn what_is_not_set_off_is_no_label() {
    assert_equations(&[
        ("(1) x^2 + (-7) y^2 + (8) x = 6", "x^2 - 7y^2 + 8x = 6"),
        ("x^2 = y (3-1)", "x^2 = 2y"),
        ("x^2 = 2  (3-y)", "x^2 = 6 - 2y"),
        ("x^2 = y - -1", "x^2 = y + 1"),
    ]);
}

#[test]
fn square_brackets_after_a_coefficient() {
    assert_equations(&[("2[x(x+1)/2] = y", "x^2 + x = y"), ("x = 2[y + 1]", "x = 2y + 2")]);
    assert_eq!("a^2 = 5b^2 +-\\,1".parse::<Conic>(), Err(conic::Error::TwoEquations));
}

#[test]
fn what_comes_with_a_pasted_equation_is_read_or_named() {
    assert_equations(&[
        ("x^2 + 9\\*y", "x^2 + 9y"),
        ("isolve(x^2 - 3*y^2 = 1):", "x^2 - 3y^2 = 1"),
    ]);
    for text in ["x^2 = y \\pmod{5}", "Solve[x y == 6 && x > 0]"] {
        assert_eq!(text.parse::<Conic>(), Err(conic::Error::NotBare));
    }
    let error = "y = x^2_1".parse::<Conic>().unwrap_err();
    assert!(error.to_string().contains("before the power"), "{error}");
}

#[test]
fn floors_and_ceilings() {
    assert_values(&[
        ("floor(sqrt(19))", "4"),
        ("2⌊√19⌋^2", "32"),
        (r"\left\lfloor -\frac72 \right\rfloor", "-4"),
        ("Floor[10^20 √2]", "141421356237309504880"),
        ("math.ceil(7/2) + ⌈-√2⌉ + Ceiling[3]", "6"),
        ("[1; ⌊√5⌋]", "3/2"),
    ]);
    assert!("floor(i)".parse::<Surd>().unwrap_err().to_string().contains("only a real number"));
    assert_eq!("floor(√2 + √3)".parse::<Surd>(), Err(Error::NotQuadratic));
    assert!("floor(x/2) = y".parse::<Conic>().is_err());
}

#[test]
fn the_calls_of_other_systems() {
    let texts = [
        "Solve[x^2 - 3 y^2 == 1, {x, y}, Integers]",
        "Reduce[{x^2 - 3 y^2 == 1}, {y, x}, Integers];",
        "FindInstance[x^2 - 3 y^2 == 1, {x, y}, Integers, 5]",
        "isolve(x^2 - 3*y^2 = 1, {m, n});",
        "isolve({x^2 - 3*y^2 = 1})",
        "sympy.diophantine(sp.Eq(x**2 - 3*y**2,1), t, syms=(x, y), permute=True)",
        "solve(x^2 - 3*y^2 == 1, x, y)",
        "sp.Eq(x**2/S(3), y**2 + S(1)/3)",
    ];
    assert_equations(&texts.map(|text| (text, "x^2 - 3y^2 = 1")));
    assert_equations(&[
        ("Solve[x^2 == 4, {x, y}]", "x^2 + 0y = 4"),
        ("S(n + 1) = 6", "n*S + S = 6"),
        ("2S(3) = n", "6S = n"),
        ("S(2) + S = n", "3S = n"),
    ]);
}

#[test]
fn unknowns_of_any_alphabet_with_subscripts() {
    let cases = [
        ("x_10^2 - 3x_2^2 = 1", ["x_2", "x_10"]),
        ("x_{ 1 }x₂ + x_1 = x_{2}", ["x_1", "x_2"]),
        ("x_ny_n = xₙ + y_{n}", ["x_n", "y_n"]),
        ("x_n*x = x_n + 1", ["x", "x_n"]),
        ("α₁² - 3β² = 1", ["α_1", "β"]),
        (r"\alpha_1^2 - 3\beta^2 = 1", ["α_1", "β"]),
        ("Я² - 2ю² = 1", ["ю", "Я"]),
        ("х² - 2у² = 1", ["у", "х"]),
        ("𝑋 = 2*e_1", ["e_1", "X"]),
    ];
    for (text, names) in cases {
        let conic: Conic = text.parse().unwrap();
        assert_eq!(conic.names(), names, "{text}");
        assert_eq!(conic.to_string().parse(), Ok(conic), "{text}");
    }
    assert_eq!("a_1 = 2b_1".parse::<Conic>().unwrap().unknowns(), ['a', 'b']);
    assert_eq!("a_1 = 2a_2".parse::<Conic>().unwrap().unknowns(), ['x', 'y']);
}

#[test]
fn letters_that_are_no_word_are_unknowns() {
    for (text, names) in [("xyz = 1", "x, y, z"), ("ax^2 + bxy = x_1", "a, b, x, x_1, y")] {
        assert_eq!(text.parse::<Conic>(), Err(conic::Error::TooManyUnknowns(names.into())));
    }
    assert_equations(&[("pi = 6", "i*p = 6")]);
}

#[test]
fn typeset_numbers_and_closing_punctuation() {
    assert_values(&[
        (r"\sqrt{1\,000\,001}", "sqrt(1000001)"),
        ("12\u{2009}34567\u{2009}89012", "123456789012"),
        (r"3.141\,592\,65", "3.14159265"),
        (r"10 \, 001\, 000 \,000", "10001000000"),
        (r"3.141 \, 592 \, 65", "3.14159265"),
        (r"2.500 \, \sqrt{3}", "5/2*sqrt(3)"),
        (r"1.41421\,35623\,7", "1.41421356237"),
        ("sqrt(7),", "√7"),
        ("$√7$?", "√7"),
        ("[1; (2)],", "√2"),
        ("1, 2, 2,", "7/5"),
        (r"\overline{[2, 1]}", "[(2, 1)]"),
        (r"[1; \overline{[2, 1]}]", "[1; (2, 1)]"),
        (r"1 + \overline{\left[2\right]}", "2 + √2"),
    ]);
    assert_equations(&[("x = y + 1,000,", "x = y + 1000"), (r"x = 1,\!000y?", "x = 1000y")]);
    assert_eq!("7, ".parse::<ContinuedFraction>(), "[7]".parse());
}

#[test]
fn numbers_on_both_sides_of_a_word() {
    let limits = Limits::default();
    for n in (-2..=2i32).map(|step| (Integer::from(1) << 63u32) + step) {
        for text in [format!("{n}"), format!("{n}.0"), format!("{n:#x}"), format!("{n}0e-1")] {
            assert_eq!(text.parse(), Ok(Surd::from(n.clone())), "{text}");
        }
        let text = format!("x^2 - {n}*y^2 = -{n}");
        let tree = parse(&text, Wanted::Equation, &limits).unwrap();
        assert_eq!(conic::TypedPell::from_tree(&tree, &limits).unwrap().unwrap().to_string(), text);
    }
}

#[test]
fn fields() {
    let radicand = |text| parse_radicand(text, &Limits::default());
    let sevens = [
        "Q(sqrt(7))",
        "ℚ(√7)",
        r"\Bbb Q(\sqrt{7})",
        r"{\displaystyle \mathbb {Q} ({\sqrt {7}}).}",
        r"${\mathbb Q}\left(\sqrt7\right)$",
        "QQ[sqrt(7)]",
        "Q(1 - √7/2)",
        "QQ(7)",
        "[6; 1]",
        "QuadraticField(7)",
        "K.<a> = QuadraticField(7, 'a')",
        "K<w> := QuadraticField(3 + 4);",
        r#"QuadraticField(7,names="r_7")"#,
        r"$K=\mathbb{Q}(\sqrt{7})$",
        r"{\displaystyle K_{1}=\mathbb {Q} ({\sqrt {7}})}",
        "D = 7",
        r"\Delta=7",
        "Delta = 7",
    ];
    for text in sevens {
        assert_eq!(radicand(text), Ok(Some(7.into())), "{text}");
    }
    for (text, d) in [("Q(i)", -1), ("Q(√-5)", -5), ("Q(phi)", 5), ("Q(√4)", 1), ("1,001", 1001)]
    {
        assert_eq!(radicand(text), Ok(Some(d.into())), "{text}");
    }
    for text in
        ["Q(i + √2)", "Q(√2, √3)", "Q(√2) + 1", "Q", "7, 'a'", "D == 7", "f(x, y) = 7", "D ="]
    {
        assert!(matches!(radicand(text), Err(Error::Syntax(_))), "{text}");
    }
}

#[test]
fn a_thin_space_that_could_be_a_product_is_refused() {
    let powers = [r"1.414 \, 10^3", r"1.414\,10^3", r"2.500\,2 ** 10", "1.414\u{2009}10⁻³"];
    for text in powers.into_iter().chain([r"\frac 1 2 \, 400", r"\frac{1}2\,400"]) {
        assert!(matches!(text.parse::<Surd>(), Err(Error::Syntax(_))), "{text}");
    }
}

#[test]
fn a_plain_word_is_read_as_it_is_in_brackets() {
    let words = ["0", "-0", "7", "-4", "012", "9999999999999999999", "-10000000000000000000"];
    for p in words {
        let quotients = words.map(|q| format!("{p}/{q}"));
        for text in quotients.into_iter().chain([p.into(), format!("sqrt({p})")]) {
            assert_eq!(text.parse::<Surd>().ok(), format!("({text})").parse().ok(), "{text}");
        }
    }
}

#[test]
fn a_ring_is_its_order() {
    let read = |text: &str| TypedOrder::parse(text, &Limits::default());
    let cases = [
        ("Z[√−26]", -104),
        ("ℤ[sqrt(-234)]", -936),
        (r"\mathbb{Z}\left[\frac{1+\sqrt{85}}{2}\right]", 85),
        (r"\mathcal{O}_K = \Bbb Z[i]", -4),
        ("ZZ[3 + 2i]", -16),
        ("Z[(1+3*sqrt(21))/2]", 189),
        ("Z[(-1 + i√3)/2]", -3),
        ("R = Z(phi)", 5),
    ];
    for (text, discriminant) in cases {
        assert_eq!(read(text), Ok(Some(TypedOrder::Discriminant(discriminant.into()))), "{text}");
    }
    // The roots of x² − tx + n, which may have no degree 2.
    for (t, n) in (-6..=6).flat_map(|t| (-6..=6).map(move |n| (t, n))) {
        let discriminant = Integer::from(t * t - 4 * n);
        let found = read(&format!("Z[({t} - sqrt({discriminant}))/2]")).ok().flatten();
        let is_quadratic = !discriminant.is_perfect_square();
        assert_eq!(found, is_quadratic.then_some(TypedOrder::Discriminant(discriminant)));
    }
    for text in ["Z[√5/2]", "Z[(1+√3)/2]", "Z[1/2]", "Z[i + √2]", "Z[√i]", "Z[√2, √3]", "Z", "Z[j]"]
    {
        assert!(matches!(read(text), Err(Error::Syntax(_))), "{text}");
    }
}

#[test]
fn a_form_with_a_name_or_in_a_call() {
    let form = |text| conic::parse_form(text, &Limits::default());
    let spellings = [
        "f(x, y) = 9x^2 -22xy + 31y^2",
        r"$Q_1\left(x_1, x_2\right) = 9x_1^2 - 22x_1x_2 + 31x_2^2$",
        "g(v, u) = 9v^2 - 22uv + 31u^2",
        "f = 9x^2 - 22xy + 31y^2",
        "q := Qfb(9, -22, 31);",
        "\u{3008}9, -22, 31\u{3009}",
        "f(x,y) = \u{2329}9, -22, 31\u{232a}",
        "BinaryQF(9*x^2 -22*x*y + 31*y^2)",
        "F = Qfb(9*x^2-22*x+31)",
        "[3^2, -2*11, 0x1f]",
        "(3x - 4y)^2 + y(2x + 15y)",
        "9, -22, 100000000000000000031 - 10^20",
    ];
    for text in spellings {
        let expected = Form::new(9, -22, 31).unwrap();
        assert_eq!((form(text), text.parse()), (Ok(expected.clone()), Ok(expected)), "{text}");
    }
    assert_eq!(form(r"\alpha = sqrt(3)"), Ok(Form::new(1, 0, -3).unwrap()));
    assert!("(1, 0, 9^9^9)".parse::<Form>().unwrap_err().to_string().contains("too long"));
    let others = [
        "f(x, y) = sqrt(3)",
        "9x^2 - 22x + 31",
        "f = 9x^2 - 22x + 31",
        "f(x, y) = 9x^2 - 22x + 31",
        "f(x, y) = x^2 + z^2",
        "y = x^2 + y^2",
        "f(x, y) = x^2 + y^2 = 5",
        "Qfb(x^2) + y^2",
        "Qfb(x^3 + 1)",
        "Qfb(x^2 + y^2 + 1)",
        "Qfb(x^2 + y^2 + z^2)",
        "x^2 ± y^2",
        "x^2 + y^2, x > 0",
        "x^2 + 0.5y^2",
        "x^2 + 2^x y^2",
        "(1, 2, 1)",
    ];
    for text in others {
        assert!(form(text).is_err_and(|error| error.kind() == ErrorKind::BadInput), "{text}");
        assert!(text.parse::<Form>().is_err(), "{text}");
    }
}

#[test]
fn mathematica_s_modulus() {
    let expected = "x^2 = -7 (mod 368)".parse::<Problem>().unwrap();
    for text in [
        "Reduce[x^2 == -7, x, Modulus -> 368]",
        "Solve[x^2 + 7 == 0, Modulus->16*23]",
        "Solve[{x^2 == -7}, {x}, Modulus → 368, Integers]",
    ] {
        assert_eq!(text.parse().as_ref(), Ok(&expected), "{text}");
    }
}

/// Half of what Rust gives a thread.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn long_text_needs_no_stack() {
    on_a_small_stack(|| {
        assert_values(&[
            (&("1+".repeat(50_000) + "1"), "50001"),
            (&("2/2*".repeat(20_000) + "1"), "1"),
            (&("-".repeat(50_000) + "1"), "1"),
        ]);
        assert_equations(&[(&("x+".repeat(50_000) + "y"), "50000x + y")]);
        assert_eq!(
            "xy".repeat(50_000).parse::<Conic>(),
            Err(conic::Error::Text(Error::HighDegree))
        );
    });
}

#[test]
fn the_deepest_tree_fits_the_stack() {
    on_a_small_stack(|| {
        let deep = |depth| r"1\over 0+1/-\sqrt-(".repeat(depth) + "-1" + &")^2".repeat(depth);
        assert!(deep(200).parse::<Surd>().is_ok());
        let form = "(1+1*-".repeat(199) + "1" + &")^1".repeat(199) + "x^2 + xy";
        assert!(form.parse::<Form>().is_ok());
        assert!(format!("xy = {}", deep(200)).parse::<Conic>().is_ok());
        assert_eq!(deep(201).parse::<Surd>(), Err(Error::TooDeep(200)));
    });
}

#[test]
fn a_tree_is_admitted_to_memory() {
    let mut limits = Limits::default();
    limits.max_memory = Some(1_000_000);
    let error = Surd::parse(&("1+".repeat(50_000) + "1"), &limits).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}
