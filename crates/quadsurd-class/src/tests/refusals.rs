//! Bad input, and work that is too large.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use quadsurd_ring::{Error as Work, Stage};

use super::*;

#[test]
fn squares_and_other_residues_are_bad_input() {
    let limits = Limits::default();
    for n in [0, 1, 49] {
        assert_eq!(ClassGroup::new(n, Sense::Wide, &limits), Err(Error::NotQuadratic));
        assert_eq!(ClassGroup::of_field(n, Sense::Wide, &limits), Err(Error::NotQuadratic));
    }
    for n in [-5, -1, -2, 2, 7] {
        assert_eq!(ClassGroup::new(n, Sense::Wide, &limits), Err(Error::NotDiscriminant));
    }
    assert_eq!(Error::NotDiscriminant.kind(), ErrorKind::BadInput);
}

#[test]
fn a_large_imaginary_field_is_refused_before_any_step() {
    let has_stepped = Arc::new(AtomicBool::new(false));
    let watcher = has_stepped.clone();
    let limits = Limits::default().on_progress(move |progress| {
        watcher.fetch_or(progress.stage == Stage::Stepping, Ordering::Relaxed);
        ControlFlow::Continue(())
    });
    for d in [ten_to(55).next_prime(), ten_to(200) + 357] {
        let refusal = ClassGroup::of_field(-d, Sense::Wide, &limits).unwrap_err();
        assert!(matches!(refusal, Error::Work(Work::TooManySteps { .. })), "{refusal}");
    }
    assert!(!has_stepped.load(Ordering::Relaxed));
}

#[test]
fn a_conductor_that_gives_a_huge_rank_is_refused() {
    let conductor: Integer =
        quadsurd_factor::primes(2..500).filter(|p| p % 3 == 1).map(Integer::from).product();
    let refusal = ClassGroup::new(conductor.square() * -3, Sense::Wide, &Limits::default());
    assert!(matches!(refusal, Err(Error::Work(Work::TooManySteps { .. }))));
}

#[test]
fn other_work_past_a_limit_is_refused() {
    let mut limits = Limits::default();
    (limits.max_steps, limits.max_digits) = (1_000_000, 1000);
    let unsplit = ten_to(40).next_prime() * ten_to(41).next_prime();
    for n in [ten_to(36) + 1, ten_to(60) * 229 * 81, ten_to(100_000) * -3, unsplit * 4] {
        assert_eq!(ClassGroup::new(n, Sense::Wide, &limits).unwrap_err().kind(), ErrorKind::Limit);
    }
    let refusal = group(-13_832_243, Sense::Wide).forms(&limits).unwrap_err();
    assert!(matches!(refusal, Error::Work(Work::TooManyDigits { .. })));
}

#[test]
fn a_search_can_be_cancelled() {
    let limits = Limits::default().on_progress(|progress| match progress.stage {
        Stage::Stepping => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    for d in [-ten_to(36).next_prime(), ten_to(36).next_prime()] {
        assert_eq!(ClassGroup::of_field(d, Sense::Wide, &limits), Err(Work::Cancelled.into()));
    }
}
