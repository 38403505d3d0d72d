//! The stored format. The files in `stored/` must open in every later release: never edit one.

use std::fmt::Debug;

use quadsurd::chebyshev::{Family, Form, Polynomial};
use quadsurd::convergent::{Approximation, Options, closest_fraction, convergent_in, first_within};
use quadsurd::pell::{Equation, Solution};
use quadsurd::unit::Compact;
use quadsurd::{ContinuedFraction, Convergent, Integer, Limits, Number, Rational, Surd, conic};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// The sample `name` opens as `value`, and `value` is stored as that sample.
fn pinned<T: Serialize + DeserializeOwned + PartialEq + Debug>(name: &str, value: T) {
    let files = [
        include_str!("stored/version-1.json"),
        include_str!("stored/version-1-units-and-conics.json"),
        include_str!("stored/version-1-forms.json"),
        include_str!("stored/version-1-problems.json"),
    ];
    let files = files.map(|text| serde_json::from_str::<Value>(text).unwrap());
    let samples = files.iter().find(|samples| samples.get(name).is_some()).unwrap();
    assert_eq!(serde_json::from_value::<T>(samples[name].clone()).unwrap(), value);
    assert_eq!(serde_json::to_value(&value).unwrap(), samples[name]);
}

#[test]
fn stored_samples_open_and_are_what_we_write() -> Result<(), quadsurd::Error> {
    let (limits, root, t) = (Limits::default(), "sqrt(2)".parse::<Surd>()?, Family::T(Form::Plain));
    pinned("surd", "4/3 + sqrt(3)/6".parse::<Surd>()?);
    pinned("fraction", quadsurd::expand("sqrt(7)")?);
    pinned("finite_fraction", quadsurd::expand("-16/7")?);
    pinned("hurwitz_fraction", quadsurd::expand("sqrt(-2)")?);
    pinned("convergent", quadsurd::convergent("sqrt(2)", 20)?);
    pinned("convergent", quadsurd::convergent_decimal("sqrt(2)", 20)?);
    pinned(
        "matrix",
        convergent_in(
            &Integer::ZERO,
            &"sqrt(2)".parse()?,
            3,
            Options::default().with_matrix(),
            &limits,
        )?,
    );
    pinned("gaussian_convergent", quadsurd::convergent("sqrt(-2)", 1)?);
    pinned("approximation", first_within(&root, 6, &limits)?);
    pinned("semiconvergent", closest_fraction(&root, 100, &limits)?);
    pinned("solutions", Equation::new(2, 1)?.first(2, &limits)?);
    pinned("polynomial", t.polynomial(3, &limits)?);
    pinned("value", t.value(3, &Number::Real(Rational::from((1, 3))), &limits)?);
    pinned("compact", quadsurd::unit(61)?.compact().clone());
    pinned("form", quadsurd::form::Form::new(2, -1, 3)?);
    pinned("point", conic::Point::new(-3, 2));
    for (name, equation) in
        [("points", "x^2 + y^2 = 0"), ("parabola", "x^2 = y"), ("orbits", "x^2 - 2y^2 = 1")]
    {
        pinned(name, quadsurd::solve(equation)?.families()?);
    }
    Ok(())
}

#[test]
fn stored_samples_of_problems() -> Result<(), quadsurd::Error> {
    let limits = Limits::default();
    let answer = |text: &str| text.parse::<quadsurd::Problem>()?.solve(&limits);
    pinned("total", answer("xy = 6, x > 1")?.total(None)?);
    pinned("endless_total", answer("x = y")?.total(None)?);
    pinned("modulus", answer("x^2 + y^2 = 3")?.reason()?.unwrap());
    pinned("classes", answer("x^2 - 34y^2 = -1")?.reason()?.unwrap());
    let family = &answer("n(n+1)/2 = m^2")?.families()?[0];
    pinned("recurrence", family.recurrence().unwrap());
    pinned("closed_form", family.closed_form(&limits)?.unwrap());
    Ok(())
}

#[test]
fn a_stored_chain_of_several_factors_is_the_unit() {
    let samples: Value =
        serde_json::from_str(include_str!("stored/version-1-units-and-conics.json")).unwrap();
    let stored: Compact = serde_json::from_value(samples["chain"].clone()).unwrap();
    let solution = quadsurd::pell(1_000_003, 1).unwrap().unwrap();
    assert_eq!(stored.expand(&Limits::default()).unwrap(), [solution.x * 2, solution.y]);
}

#[test]
fn both_forms_of_the_zero_polynomial_open() {
    for text in [r#"{"coefficients": []}"#, r#"{"coefficients": ["0"]}"#] {
        assert_eq!(serde_json::from_str::<Polynomial>(text).unwrap(), Polynomial::new([0]));
    }
}

fn refused<T: DeserializeOwned + Debug>(texts: &[&str]) {
    for text in texts {
        serde_json::from_str::<T>(text).expect_err(text);
    }
}

#[test]
fn json_that_breaks_an_invariant_is_an_error() {
    refused::<Number>(&[
        "12",
        r#""""#,
        r#""1 2""#,
        r#""1_0""#,
        r#""+1""#,
        r#""1/2""#,
        r#"{"re": "1"}"#,
    ]);
    refused::<Number<Rational>>(&[r#""1/0""#, r#""1/-2""#]);
    refused::<Surd>(&[r#""sqrt(2) + sqrt(3)""#, r#""9^9^9""#]);
    refused::<ContinuedFraction>(&[
        r#"{"preperiod": [], "period": [], "period_length": 0}"#,
        r#"{"preperiod": ["1", "0"], "period": ["2"], "period_length": 1}"#,
        r#"{"preperiod": ["1"], "period": ["1", "-1"], "period_length": 2}"#,
        r#"{"preperiod": ["1"], "period": ["2"], "period_length": 2}"#,
    ]);
    refused::<Convergent>(&[
        r#"{"index": "-2", "p": "1", "q": "1"}"#,
        r#"{"index": "1", "p": "3", "q": "2", "p_prev": "1"}"#,
        r#"{"index": "1", "p": "3", "q": {"re": "2", "im": "0"}}"#,
    ]);
    refused::<Approximation>(&[
        r#"{"p": "1", "q": "0", "index": null}"#,
        r#"{"p": "1", "q": "1", "index": "-1"}"#,
    ]);
    refused::<Solution>(&[r#"{"x": "3"}"#, r#"{"x": "-3", "y": "2"}"#]);
    refused::<Polynomial>(&[r#"{"coefficients": ["1/2"]}"#]);
    refused::<quadsurd::form::Form>(&[
        r#"{"a": "1", "b": "2", "c": "1"}"#,
        r#"{"a": "1", "b": "2"}"#,
    ]);
    refused::<Compact>(&[
        r#"{"discriminant": "63", "compact": [{"u": "39", "v": "5", "w": "2"}]}"#,
        r#"{"discriminant": "61", "compact": [{"u": "39", "v": "5", "w": "0"}]}"#,
        r#"{"discriminant": "61", "compact": [{"u": "38", "v": "5", "w": "2"}]}"#,
    ]);
    refused::<conic::Family>(&[
        r#"{"kind": "polynomial", "x": [], "y": ["1"]}"#,
        r#"{"kind": "orbit", "x": "1", "y": "0", "step": [["3", "4", "0"], ["2", "4", "0"]]}"#,
    ]);
}
