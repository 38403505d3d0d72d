//! Text that is malformed or has two readings, and where it is refused.

use quadsurd_syntax::{Error, Limits, Wanted, parse};

/// Each text has a `^^` where it is to be refused, with a message that has `words`.
fn assert_refused(wanted: Wanted, words: &str, texts: &[&str]) {
    for marked in texts {
        let text = marked.replace("^^", "");
        let Err(Error::Syntax(error)) = parse(&text, wanted, &Limits::default()) else {
            panic!("{text} is read")
        };
        assert_eq!(Some(error.offset()), marked.find("^^"), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_syntax_error_points_at_the_place() {
    let cases = [
        ("^^", "empty"),
        ("sqrt(2^^", "`)`"),
        ("√2 + ^^pi", "unknown name `pi`"),
        ("^^pi", "paste as many of its decimals"),
        ("1 + ^^* 2", "expected a number"),
        ("1 ^^2", "expected an operator"),
        ("1/2^^√3", "ambiguous"),
        (r"1^^\frac{1}{2}", "mixed number"),
        ("[1; 2, 2, ^^...]", "put the period in brackets"),
        (r"[1; 2, ^^\ldots]", "put the period in brackets"),
        ("0.333^^…", "dots"),
        ("[1; (^^)]", "period is empty"),
        ("[1; (2)^^, 3]", "must come last"),
    ];
    for (text, words) in cases {
        assert_refused(Wanted::Value, words, &[text]);
    }
    let shown = parse("√2 + ?", Wanted::Value, &Limits::default()).unwrap_err().to_string();
    assert!(shown.ends_with("\n  √2 + ?\n       ^"), "{shown}");
}

#[test]
fn text_with_two_readings_is_refused() {
    let texts = [
        "2.5 (3)",
        "1.5[3]",
        r"0.\overline12",
        r"0.\left(3\right)",
        "0,(3)",
        "0.1̅42857̅",
        "12̅",
        "1,234",
        "1,5",
        "1,234,567",
        "1,234+1",
        "1,5+2,5",
        "(1,2,2)",
        "[1,050]",
        "sqrt(1,234)",
        "[1; 2 (3)]",
        "[1; 2(3, 4)]",
        "[1; 2 (1+i)]",
        "[1; 2 -3]",
        "[1; (2)(3)]",
        "[1,2](3)",
        "[(1+1j), (2+1j)]",
        "[1; 1,̅ 2]",
        r"[1; \bar1, 2]",
        "101_2",
        "2_{10}",
        "2³√8",
        "1/2//3",
        "phi(5)",
        r"\Phi",
        r"1{\frac{1}{2}}",
        r"1\tfrac12",
        r"1/2\left(3\right)",
    ];
    for text in texts {
        assert!(
            matches!(parse(text, Wanted::Value, &Limits::default()), Err(Error::Syntax(_))),
            "{text}"
        );
    }
}

#[test]
fn commas_that_may_part_arguments_or_group_thousands() {
    let texts = ["Eq(x+y+1^^,200,300)", "Eq(x+y-1^^,000)", "Rational(1^^,200,300)*x = y"];
    assert_refused(Wanted::Equation, "put a space", &texts);
}

#[test]
fn commas_that_may_make_a_list() {
    assert_refused(Wanted::Equation, "ambiguous", &["[1^^,100]*x = y"]);
    assert_refused(Wanted::Integer, "ambiguous", &["{1^^,100}", "{-1^^,100 + 1}"]);
    assert_refused(Wanted::Value, "ambiguous", &["Integer(1^^,200)"]);
    assert_refused(Wanted::Value, "ambiguous", &["1^^,234,567.", "1^^,234,", "1^^,234,567.00"]);
}

#[test]
fn a_modulus_a_period_a_subscript_or_a_label_is_no_factor() {
    let equation = |words, texts| assert_refused(Wanted::Equation, words, texts);
    equation("modulus", &["x^2 + y^2 = 4^^[5]", "x^2 = y ^^[10^9 + 7]", "x^2 = 4 ^^[p]"]);
    equation("x_1", &["x^^[1]^2 - 2x[2]^2 = 1", "x^^[n] = 2"]);
    equation("label", &["x^2 - 3y^2 = 1   ^^(5)", r"x = y^2 \qquad ^^(2.3).", "x = y ^^(1),"]);
    equation("label", &["(3) ^^x^2 - 5y^2 = 1", "(1.2) ^^-x + y = 1", "[3] ^^x = y"]);
    equation("label", &["3. ^^x^2 - 5y^2 = 1", "(a) ^^a + b = 5", "(3) ^^2x = y"]);
    equation("label", &["x + y = 5 ^^---(1)", "x + y = 5 ^^-- (2)."]);
    equation("function", &["f^^(x) = x^2 + 1", "n^2 + n = p^^(n)"]);
    equation("x^2, x_2 or 2x", &["x^^2 - 3y2 = 1"]);
    equation("power of ten", &["^^3e2 + e = x"]);
    let value = |words, texts| assert_refused(Wanted::Value, words, texts);
    value("period", &["2 ^^[4]", "√2^^[4]", "2 ^^{4}", r"\displaystyle 2^^{4}"]);
    value("label", &["√7 ^^(3)", "(3) ^^√7"]);
    value("degree of the root", &["sqrt[3]^^{8}", "√[3]^^(8)"]);
    value("Euler", &["phi^^(10^6)"]);
    value("one number or two", &[r"\frac^^12\,345", r"\sqrt^^2\,100", r"2^ ^^3\,125"]);
}

#[test]
fn brackets_that_group_nothing_may_round() {
    let floors = [
        "^^[sqrt(19)] + sqrt(19)",
        "1/(√7 - ^^[√7])",
        "2^^[√7]",
        "7 - 2*^^[7/2]",
        "^^[1 + √5] + 1",
        "^^[2.5]^2",
        r"\left^^[\varphi\right] + 1",
    ];
    assert_refused(Wanted::Value, "floor(x)", &floors);
    assert_refused(Wanted::Equation, "floor(x)", &["y = ^^[x/2]"]);
    assert_refused(Wanted::Value, "fractional part", &["1/^^{√2}", r"^^\{\sqrt2\}"]);
}

#[test]
fn what_is_set_off_from_an_equation_is_a_label() {
    let texts = [
        "x^2-3y^2=1   ^^(3-12)",
        "a^2-3b^2=1\t^^(2a)",
        "i^2-3j^2=1 \\quad ^^(i)",
        "$x^2-3y^2=1$^^(5)",
        "\\[x^2-3y^2=1\\]^^(5)",
        "(3-1)   ^^x^2-3y^2=1",
        "(3)$^^x^2-y^2=1$",
        "(3)   ^^- x^2+3y^2=1",
        "x^2-3y^2=1 ^^----- 1",
    ];
    assert_refused(Wanted::Equation, "label", &texts);
}

#[test]
fn a_coefficient_does_not_hide_a_floor_or_a_modulus() {
    assert_refused(Wanted::Value, "floor", &["7-2^^[7/2]", "2\\left^^[\\frac72\\right]"]);
    assert_refused(Wanted::Equation, "floor", &["x=y-2^^[y/2]"]);
    assert_refused(Wanted::Equation, "modulus", &["x^2=-1^^[p]", "x+y=4^^[5^2]", "x^2=1 ^^[2n]"]);
    assert_refused(Wanted::Value, "ambiguous", &["1^^,5,"]);
}

#[test]
fn a_tag_is_no_part_of_an_equation() {
    assert_refused(Wanted::Equation, "only the equation", &["x^2 = y ^^\\tag{5}"]);
}

#[test]
fn a_floor_needs_its_own_brackets() {
    assert_refused(Wanted::Value, "expected", &["floor ^^7/2", "⌊7/2^^⌉"]);
}

#[test]
fn a_call_takes_only_unknowns_and_a_domain() {
    let refused = |words, texts| assert_refused(Wanted::Equation, words, texts);
    refused("Integers", &["Solve[x == y, {x, y}, ^^Reals]"]);
    refused("expected the unknowns", &["Solve[x == y, ^^x == 1]", "Solve[x == y, {x, ^^1}]"]);
    refused("system", &["Solve[{x == y, ^^x == 1}, {x, y}]"]);
}

#[test]
fn letters_that_look_alike_and_unclear_subscripts() {
    assert_refused(Wanted::Equation, "looks like", &["^^х^2 + x = 6"]);
    assert_refused(Wanted::Equation, "subscript", &["x^^_{n+1} = y", "x_m^^x = 1"]);
}

#[test]
fn a_word_is_named_as_a_word() {
    let cases = [
        ("`solve`", "^^solve x^2 - 2y^2 = 1"),
        ("`sin`", "y = ^^sin(x)"),
        ("`pi`", "2^^pi*x = y"),
        ("`Решить`", "^^Решить x = y"),
    ];
    for (word, text) in cases {
        assert_refused(Wanted::Equation, word, &[text]);
    }
}

#[test]
fn a_thin_space_is_no_operator() {
    assert_refused(Wanted::Value, "base", &[r"^^1_\,000"]);
    assert_refused(Wanted::Value, "operator", &[r"2\,^^3"]);
}

#[test]
fn mathematica_s_modulus_goes_once_and_with_no_inequation() {
    assert_refused(Wanted::Equation, "residues", &["Solve[x^2 == 2 && x != 3, x, ^^Modulus -> 7]"]);
    assert_refused(Wanted::Equation, "once", &["Solve[x^2 == 2, x, Modulus -> 7, ^^Modulus -> 9]"]);
}

#[test]
fn a_condition_with_two_readings_is_refused() {
    let cases = [
        ("x = y, 0 < x, y < 9", "both unknowns or on one each"),
        ("x = y, 9 >= x, y > 0", "both unknowns or on one each"),
        ("x = y, 0<x<10,100<y", "end a condition"),
        ("x = y, x > 0 y > 0", "another condition"),
        ("x = y, x != y != 0", "may or may not"),
        ("x = y, x ∈ ℕ", "may or may not"),
        ("xy = 1,100 < x", "stand apart"),
        ("0 < x = y", "stand apart"),
        ("x^2 - 3y^2 = 1 (5), x > 0", "label"),
        ("x^2 + 1 mod 7 = 2", "modulus goes last"),
    ];
    for (text, words) in cases {
        let error = parse(text, Wanted::Equation, &Limits::default()).unwrap_err();
        assert!(error.to_string().contains(words), "{text}: {error}");
    }
}
