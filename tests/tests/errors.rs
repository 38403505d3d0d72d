//! An error that `?` carries into another crate's still says what happened.

use std::fs;
use std::path::Path;

use quadsurd::internal::Setting;
use quadsurd::ring::Magnitude;
use quadsurd::{Error, Form, Integer, class, conic, factor, form, pell, ring, unit};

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
        class::Error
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
    assert_carried!(errors, pell::Error, conic::Error, class::Error);
}

#[test]
fn an_error_of_a_unit_is_carried_whole() {
    let errors = [unit::Error::NotRealQuadratic, unit::Error::BadFactor(2), unit::Error::NotUnit];
    let errors = errors.into_iter().chain(of_factoring().map(unit::Error::from));
    assert_carried!(errors, pell::Error);
}

#[test]
fn a_number_that_was_not_split_is_found_in_every_crate() {
    for error in of_factoring() {
        let expected = matches!(error, factor::Error::Unsplit(_));
        let (of_form, of_unit) =
            (form::Error::from(error.clone()), unit::Error::from(error.clone()));
        let carried: [Error; 8] = [
            pell::Error::from(error.clone()).into(),
            conic::Error::from(error.clone()).into(),
            class::Error::from(error.clone()).into(),
            conic::Error::Form(of_form.clone()).into(),
            class::Error::Unit(of_unit.clone()).into(),
            of_form.into(),
            of_unit.into(),
            error.into(),
        ];
        assert!(carried.iter().all(|error| error.is_unsplit() == expected), "{carried:?}");
    }
    assert!(Error::from(pell::Error::Unfactored(613)).is_unsplit());
    assert!(Error::from(class::Error::OutOfReach).is_unsplit());
}

#[test]
fn a_setting_is_advised_just_when_the_message_names_it() {
    let mut errors: Vec<Error> = vec![
        ring::Error::PeriodTooLong { searched: 9 }.into(),
        ring::Error::OutOfMemory { megabytes: 9 }.into(),
        class::Error::OutOfReach.into(),
        class::Error::from(form::Error::CycleTooLong(9)).into(),
    ];
    errors.extend(of_factoring().map(|error| conic::Error::from(error).into()));
    for estimate in [1e9, 1e30].map(Magnitude::new) {
        errors.extend([
            Error::from(ring::Error::TooManyDigits { estimate, limit: 9 }),
            ring::Error::TooMuchWork { estimate, limit: estimate, remedy: "" }.into(),
            ring::Error::TooManySteps { estimate, limit: 9 }.into(),
            conic::Error::from(pell::Error::CongruenceTooSlow { estimate, limit: 9 }).into(),
        ]);
    }
    let names = [
        ("max_digits", Setting::MaxDigits),
        ("max_period", Setting::MaxPeriod),
        ("max_steps", Setting::MaxSteps),
        ("max_memory", Setting::MaxMemory),
        ("known_primes", Setting::KnownPrimes),
    ];
    for error in errors {
        let named = names.iter().find(|(name, _)| error.to_string().contains(name));
        assert_eq!(Setting::that_helps(&error), named.map(|(_, setting)| *setting), "{error}");
    }
}

/// The lines of code under `path` that have two hyphens and then a word.
fn flags(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| flags(&entry.unwrap().path()))
            .collect();
    }
    let is_word = |rest: &str| rest.bytes().take_while(u8::is_ascii_lowercase).count() > 1;
    let source = fs::read_to_string(path).unwrap();
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.filter(|line| line.split("--").skip(1).any(is_word))
        .map(|line| format!("{}: {line}", path.display()))
        .collect()
}

#[test]
fn only_the_command_names_a_flag() {
    for entry in fs::read_dir("../crates").unwrap() {
        let folder = entry.unwrap().path();
        let found = flags(&folder.join("src"));
        assert_eq!(found.is_empty(), !folder.ends_with("quadsurd-cli"), "{found:#?}");
    }
}
