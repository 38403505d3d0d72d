//! What a reason says, against brute force.

use quadsurd_conic::{Reason, ReasonKind};

use super::Case;
use super::centred::Centred;
use super::printed::{Poly, XY, count, fit, gcd, int, meeting, surd, tuples};

/// Checks a reason that blames the equation, which is that one of `sides` is 0.
pub(super) fn check_equation(reason: &Reason, sides: &[Poly]) {
    if let Some(modulus) = &reason.modulus {
        let modulus = modulus.to_i128().unwrap();
        assert!(sides.iter().all(|side| !side.has_zero_modulo(modulus)));
    }
    assert_eq!(reason.modulus.is_some(), reason.kind == ReasonKind::Modulus);
    let Some([_, first, _, second]) = fit(&reason.text, "for {}, {}; for {}, {}") else {
        return sides.iter().for_each(|side| assert!(is_true(&reason.text, *side)));
    };
    let &[one, other] = sides else { panic!("it has one sign") };
    assert!(
        is_true(first, one) && is_true(second, other)
            || is_true(first, other) && is_true(second, one)
    );
}

/// Checks a reason that blames the conditions.
pub(super) fn check_conditions(text: &str, case: &Case) {
    let (text, solutions) = match text.strip_prefix("once cleared, ") {
        Some(text) => (text, case.of_printed()),
        None => (text, case.of_typed()),
    };
    let [opening, conditions] = fit(text, "{}none has {}").unwrap();
    match fit(opening, "the equation has {}, but ") {
        Some(["infinitely many solutions"]) => assert!(case.may_be_endless(&solutions)),
        Some([total]) => assert_eq!(count(total), solutions.len()),
        None => assert_eq!(opening, ""),
    }
    assert_eq!(meeting(conditions, solutions), [[0; 2]; 0]);
}

/// Whether `text` is true of `side` = 0. It panics at a sentence that it does not know.
pub(super) fn is_true(text: &str, side: Poly) -> bool {
    if text == "there is not even a real one" {
        !side.has_real_zero()
    } else if text == "none is positive" {
        side.zeros().iter().all(|&[x, y]| x <= 0 || y <= 0)
    } else if let Some([modulus]) = fit(text, "there is none modulo {}") {
        !side.has_zero_modulo(int(modulus))
    } else if let Some([sum, values]) = fit(text, "{} would be {}, which is no integer") {
        let sum = Poly::read(sum, XY);
        let values: Vec<_> = values.split(" or ").map(surd).collect();
        let (first, last) = (&values[0], &values[values.len() - 1]);
        let is_quadratic = side.form() != [0; 3];
        let vanishing = Poly::from_fn(|at| {
            let u = sum.at(at);
            let second = if is_quadratic { format!("{u} - ({last})") } else { "1".into() };
            let scale = side.0.into_iter().find(|c| *c != 0).unwrap();
            int(&format!("({scale})*({u} - ({first}))*({second})"))
        });
        vanishing.is_multiple_of(side)
            && values.iter().all(|x| !x.is_real() || x.to_integer().is_none())
    } else if let Some([first, second, _]) = fit(text, "it is the lines {} and {}, and in {}") {
        let lines = [first, second].map(|line| Poly::read(line, XY));
        let lacks = |Poly([.., d, e, f]): Poly| f % gcd(d, e) != 0;
        Poly([0, 1, 0, 0, 0, 0]).after(lines).is_multiple_of(side) && lines.into_iter().all(lacks)
    } else if let Some([x, y]) = fit(text, "its only rational point is ({}, {})") {
        let [a, b, c, d, e, f] = side.0;
        let value = format!(
            "({a})*({x})^2 + ({b})*({x})*({y}) + ({c})*({y})^2 + ({d})*({x}) + ({e})*({y})"
        );
        surd(&value) == surd(&(-f).to_string()) && side.zeros().is_empty()
    } else {
        check_centred(text, side);
        true
    }
}

fn check_centred(mut text: &str, side: Poly) {
    assert_eq!(side.zeros(), [[0; 2]; 0]);
    let mut centred = Centred::new(side);
    if let Some([changes, rest]) = fit(text, "with {}, it is {}") {
        let changes = changes.replace(" and ", ", ");
        let changes: Vec<&str> = changes.split(", ").collect();
        for both in changes.chunks(2).map(|both| both.join(" and ")) {
            if both.contains('U') { centred.lift(&both) } else { centred.shift(&both) }
        }
        text = rest;
    }
    text = text.strip_prefix("it is ").unwrap_or(text);
    if let Some([product]) = fit(text, "{}, and no two divisors give whole x and y") {
        return centred.restate(product);
    }
    if let Some([equation, classes, whole]) =
        fit(text, "{}, which has {} of solutions, but none with {}")
    {
        centred.restate(equation);
        centred.check_wholeness(whole);
        return assert_eq!(count(classes), centred.matches());
    }
    let (argument, by_hand) = text.split_once("; to check it by hand, ").unwrap_or((text, ""));
    let (equation, argument) = argument.split_once("; ").unwrap_or(("", argument));
    if equation.is_empty() {
        let content = side.form().into_iter().fold(0, gcd);
        centred.equation = Poly(side.0.map(|c| c / content * side.0[0].signum()));
    } else {
        centred.restate(equation);
    }
    check_classes(argument, &centred);
    if !by_hand.is_empty() {
        check_by_hand(by_hand, &centred);
    }
}

fn check_classes(text: &str, centred: &Centred) {
    let total = |forms: &str| {
        let others = forms.rsplit(" or ").next().filter(|last| last.contains("other"));
        tuples::<3>(forms).len() + others.map_or(0, count)
    };
    if let Some([discriminant, modulus]) =
        fit(text, "the discriminant {} has no square root modulo {}")
    {
        let (discriminant, modulus) = (int(discriminant), int(modulus));
        assert_eq!(discriminant, centred.equation.discriminant());
        assert_eq!(modulus, 4 * centred.equation.constant().abs());
        assert!((0..modulus).all(|b| (b * b - discriminant) % modulus != 0));
    } else if let Some([own, forms, _]) =
        fit(text, "a solution would make the form {} equivalent to {}, but {}")
    {
        assert_eq!(tuples(own), [centred.equation.form()]);
        centred.check_forms(total(forms), forms);
        assert_eq!(centred.matches(), 0);
    } else {
        let [forms, own, whole] =
            fit(text, "the forms {} were tried against {}, and give none with {}").unwrap();
        assert_eq!(tuples(own), [centred.equation.form()]);
        centred.check_forms(total(forms), forms);
        centred.check_wholeness(whole);
    }
}

/// The bound is Nagell's for a hyperbola, and the top of an ellipse.
fn check_by_hand(text: &str, centred: &Centred) {
    let most = fit(text, "{}| <= {}, and each {}").map_or(0, |[_, most, _]| int(most));
    let (norm, discriminant) =
        (centred.equation.0[0] * centred.equation.constant(), centred.equation.discriminant());
    let spread = match fit(text, "the unit {} would {}") {
        Some([unit, _]) => {
            assert_eq!(super::working::norm(unit), 1);
            int(&format!("{unit} + 1/({unit})")) - 2 * norm.signum()
        }
        None => 4,
    };
    assert_eq!(most, (norm * spread / discriminant).abs().isqrt());
}
