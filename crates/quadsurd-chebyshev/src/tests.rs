use quadsurd_ring::internal::Faulty;
use quadsurd_ring::rug::ops::Pow;

use crate::internal::Recurrence;
use crate::thresholds::*;
use crate::*;

const EVALUATIONS: [Evaluation; 4] =
    [Evaluation::Auto, Evaluation::Recurrence, Evaluation::MatrixPower, Evaluation::HalveAndSquare];

fn families() -> Vec<Family> {
    let forms = [Form::Plain, Form::Dilated, Form::SignChanged, Form::DilatedSignChanged];
    [&forms.map(Family::T)[..], &forms.map(Family::U), &[Family::V, Family::W]].concat()
}

#[test]
fn polynomials_follow_their_recurrence_in_both_directions() {
    let limits = Limits::default();
    for family in families() {
        let form = family.form();
        let trace = Polynomial::new([0, if form.is_dilated() { 1 } else { 2 }]);
        let minus_q = Polynomial::new([if form.is_sign_changed() { 1 } else { -1 }]);
        // The last is past the size at which the two ends run in parallel.
        for k in (-30..30).chain([4600]) {
            let [a, b, c] = [k, k + 1, k + 2].map(|k| family.polynomial(k, &limits).unwrap());
            assert!(c == &(&trace * &b) + &(&minus_q * &a), "{family:?} {k}");
        }
    }
}

#[test]
fn polynomials_print_as_people_write_them() {
    let cases = [
        (Family::T(Form::Plain), 5, "16x^5 - 20x^3 + 5x"),
        (Family::T(Form::Dilated), 0, "2"),
        (Family::T(Form::DilatedSignChanged), 4, "x^4 + 4x^2 + 2"),
        (Family::U(Form::SignChanged), 3, "8x^3 + 4x"),
        (Family::U(Form::Plain), -1, "0"),
        (Family::U(Form::Dilated), -3, "-x"),
        (Family::V, 2, "4x^2 - 2x - 1"),
        (Family::W, 1, "2x + 1"),
    ];
    for (family, k, text) in cases {
        assert_eq!(family.polynomial(k, &Limits::default()).unwrap().to_string(), text);
    }
}

fn values_match_the_polynomial<R: Ring>(x: R) {
    let limits = Limits::default();
    for (family, k) in families().into_iter().flat_map(|f| (-9..36).map(move |k| (f, k))) {
        let expected = family.polynomial(k, &limits).unwrap().value(&x, &limits).unwrap();
        for evaluation in EVALUATIONS {
            let value = family.value_by(evaluation, k, &x, &limits).unwrap();
            assert_eq!(value, expected, "{family:?} {k} {evaluation:?}");
        }
    }
}

#[test]
fn every_evaluation_matches_the_polynomial_in_every_ring() {
    let edge = Integer::from(1) << (64 * NARROW_WORDS - 2);
    for x in
        [0, 1, -1, 2, -2, 3, -54].map(Integer::from).into_iter().chain([edge.clone(), edge * 4])
    {
        values_match_the_polynomial(x);
    }
    values_match_the_polynomial(Rational::from((-2, 3)));
    values_match_the_polynomial(Rational::from((1, 2)));
    values_match_the_polynomial(Gaussian::new(Integer::from(2), Integer::from(3)));
    values_match_the_polynomial(Number::from(Gaussian::new(
        Rational::from((1, 2)),
        Rational::from(-1),
    )));
    values_match_the_polynomial(Decimal::default().small(-7));
    for modulus in [1, 2, 12, 1_000_003] {
        values_match_the_polynomial(Residue::new(&Integer::from(5), modulus).unwrap());
    }
}

#[test]
fn large_values_satisfy_the_pell_identity() {
    let limits = Limits::default();
    for (x, k) in [(3, 1000), (3, 40_001), (-3, 100_000), (1_000_000, 65_536), (2, 131_071)] {
        let x = Integer::from(x);
        let t = Family::T(Form::Plain).value(k, &x, &limits).unwrap();
        let u = Family::U(Form::Plain).value(k - 1, &x, &limits).unwrap();
        let decimal =
            Family::T(Form::Plain).value(k, &Decimal::default().embed(&x), &limits).unwrap();
        assert!(decimal.to_string() == t.to_string());
        assert!(t.square() - (x.square() - 1u32) * u.square() == 1);
    }
}

#[test]
fn the_ladder_gives_the_same_in_decimal_on_each_side_of_its_thresholds() {
    let (limits, seeds) = (Limits::default(), [(1.into(), 7.into()), (0.into(), (-3).into())]);
    let digits = DECIMAL_DIGITS as u32;
    for (exponent, index) in
        [(1, digits - 9), (1, digits + 9), (900, DECIMAL_INDEX - 1), (900, DECIMAL_INDEX)]
    {
        let recurrence =
            Recurrence { trace: Number::from(Integer::from(10).pow(exponent)), odd: true };
        let binary = recurrence.terms(&index.into(), &seeds, &limits).unwrap();
        let decimal =
            recurrence.terms_in(&Decimal::default(), &index.into(), &seeds, &limits).unwrap();
        assert!(binary.iter().map(Number::to_string).eq(decimal.iter().map(Number::to_string)));
    }
}

#[test]
fn values_that_do_not_grow_take_any_index() {
    let (k, limits) = (Integer::from(10).pow(100), Limits::default());
    let at = |family: Family, x: i32| family.value(&k, &Integer::from(x), &limits).unwrap();
    assert_eq!([0, 1, -1].map(|x| at(Family::T(Form::Plain), x)), [1, 1, 1]);
    assert_eq!(at(Family::U(Form::Plain), 1), k.clone() + 1);
}

#[test]
fn oversized_requests_are_refused() {
    let (t, limits, three) = (Family::T(Form::Plain), Limits::default(), Integer::from(3));
    assert!(matches!(t.polynomial(1_000_000, &limits), Err(Error::TooManyDigits { .. })));
    assert!(matches!(
        t.polynomial(Integer::from(10).pow(400), &limits),
        Err(Error::TooManyDigits { .. })
    ));
    assert!(matches!(t.value(i64::MIN, &three, &limits), Err(Error::TooManyDigits { .. })));
    let slow = t.value_by(Evaluation::Recurrence, 100_000_000, &three, &limits);
    assert!(matches!(slow, Err(Error::TooMuchWork { .. })));
    let large = t.polynomial(5000, &limits).unwrap();
    assert_eq!(large.compose(&large, &limits).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_check_catches_an_injected_fault() {
    for evaluation in [Evaluation::Auto, Evaluation::MatrixPower, Evaluation::HalveAndSquare] {
        let value = Family::W.value_by(evaluation, 50_000, &Faulty(3.into()), &Limits::default());
        assert_eq!(value, Err(Error::CheckFailed));
    }
}

#[test]
fn a_long_polynomial_can_be_cancelled() {
    let limits = Limits::default().on_progress(|_| std::ops::ControlFlow::Break(()));
    assert_eq!(Family::V.polynomial(2000, &limits), Err(Error::Cancelled));
}

#[test]
fn a_value_that_is_admitted_without_a_close_estimate_is_within_the_limit() {
    for x in [0i64, 1, -2, 9, 1 << 40].map(Integer::from) {
        for (family, k) in families().into_iter().zip([1, 7, 31, 32, 90, 300, 400].iter().cycle()) {
            let length = family.value(*k, &x, &Limits::default()).unwrap().digits();
            let mut limits = Limits::default();
            limits.max_digits = (length as u64).saturating_sub(2);
            assert!(length < 3.0 || family.value(*k, &x, &limits).is_err(), "{family:?} {k} {x}");
        }
    }
}
