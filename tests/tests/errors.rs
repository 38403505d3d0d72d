//! An error that `?` carries into another crate's still says what happened.

use quadsurd::{Form, Integer, conic, factor, form, pell, ring, unit};

/// Checks that each of `$errors` keeps its words and its kind as each of the types `$into`.
macro_rules! assert_carried {
    ($errors:expr, $($into:ty),+) => {
        for error in $errors {$(
            let carried = <$into>::from(error.clone());
            assert_eq!((carried.to_string(), carried.kind()), (error.to_string(), error.kind()));
        )+}
    };
}

fn of_factoring() -> [factor::Error; 4] {
    let n = Box::new(Integer::from(91));
    [
        factor::Error::Zero,
        factor::Error::Unsplit(n.clone()),
        factor::Error::Unproven(n),
        ring::Error::Cancelled.into(),
    ]
}

#[test]
fn an_error_of_factoring_is_carried_whole() {
    assert_carried!(
        of_factoring(),
        form::Error,
        unit::Error,
        pell::Error,
        conic::Error,
        quadsurd::class::Error
    );
}

#[test]
fn an_error_of_a_form_is_carried_whole() {
    let errors = [
        Form::new(1, 2, 1).unwrap_err(),
        form::Error::SquareDiscriminant,
        form::Error::NotPrimitive,
        form::Error::CycleTooLong(9),
        form::Error::TooManyClasses(9),
    ];
    let errors = errors.into_iter().chain(of_factoring().map(form::Error::from));
    assert_carried!(errors, pell::Error, conic::Error, quadsurd::class::Error);
}

#[test]
fn an_error_of_a_unit_is_carried_whole() {
    let errors = [unit::Error::NotRealQuadratic, unit::Error::BadFactor(2), unit::Error::NotUnit];
    let errors = errors.into_iter().chain(of_factoring().map(unit::Error::from));
    assert_carried!(errors, pell::Error);
}
