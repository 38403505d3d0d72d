//! Every method against `iterate`, in every ring.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use quadsurd::convergent::*;
use quadsurd::ring::internal::Faulty;
use quadsurd::ring::rug::ops::Pow;
use quadsurd::ring::{self, Stage};
use quadsurd_tests::paper::SAMPLES;

fn whole<R: Ring>(
    ring: &R,
    x: &Expansion,
    m: impl Into<Integer>,
    method: Method,
) -> Result<Convergent<R>, Error> {
    convergent_in(ring, x, m, Options::new(method).with_matrix(), &Limits::default())
}

fn exact(x: &Expansion, m: impl Into<Integer>, method: Method) -> Convergent {
    whole(&Integer::ZERO, x, m, method).unwrap()
}

fn methods(x: &Expansion) -> impl Iterator<Item = Method> {
    let has_form = GaloisForm::new(x, &Limits::default()).is_ok();
    Method::ALL.iter().copied().filter(move |&method| {
        method != Method::Iterate && (has_form || method != Method::Chebyshev)
    })
}

#[test]
fn every_method_equals_iterate_for_every_h_below_128() {
    methods_equal_iterate(128);
}

#[test]
#[ignore = "long"]
fn long_every_method_equals_iterate_for_every_h_below_1024() {
    methods_equal_iterate(1024);
}

fn methods_equal_iterate(laps: u64) {
    let mut kinds = Vec::new();
    for text in ["4/3 + sqrt(3)/6", "sqrt(41)", "sqrt(2/3)", "sqrt(-2)", "[1+i; 2, (3i, -2-i, 4)]"]
    {
        let x: Expansion = text.parse().unwrap();
        let shape = x.shape(&Limits::default()).unwrap();
        let (r, l) = (shape.preperiod_length - 1, shape.period_length);
        kinds.push((x.is_gaussian(), l % 2));
        let (options, methods) =
            (Options::new(Method::Iterate).with_matrix(), Vec::from_iter(methods(&x)));
        // A range steps by the same recurrence as `iterate`, and its end is compared with that.
        let last = r + laps * l - 1;
        for expected in
            convergents(&Integer::ZERO, &x, -1..=last as i64, options, &Limits::default()).unwrap()
        {
            let expected = expected.unwrap();
            let m = expected.index.to_i64().unwrap();
            if m < 40 || m as u64 == last {
                assert!(exact(&x, m, Method::Iterate) == expected);
            }
            if m < 40 || [0, l - 1].contains(&((m as u64 - r) % l)) {
                methods.iter().for_each(|&method| {
                    assert!(exact(&x, m, method) == expected, "{text} {m} {method}")
                });
            }
        }
    }
    assert!([(false, 0), (false, 1), (true, 0), (true, 1)].iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn large_results_agree_across_methods_and_rings() {
    let modulus = Residue::zero(Integer::from(10).pow(30) * 7).unwrap();
    for (text, m) in
        SAMPLES.into_iter().zip([200_003, 150_000, 99_999, 130_000, 120_011, 100_001, 90_000])
    {
        let x = text.parse().unwrap();
        let expected = exact(&x, m, Method::NestedMultiplicative).into_matrix().unwrap();
        assert_eq!(expected.determinant(), Number::from(if m % 2 == 1 { 1 } else { -1 }));
        let (text, residues) =
            (expected.to_string(), expected.map(|entry| entry.map(|part| modulus.embed(part))));
        assert!(
            whole(&modulus, &x, m, Method::Iterate).unwrap().into_matrix().unwrap() == residues
        );
        for method in methods(&x) {
            assert!(exact(&x, m, method).into_matrix().unwrap() == expected, "{method}");
            assert!(
                whole(&Decimal::default(), &x, m, method)
                    .unwrap()
                    .into_matrix()
                    .unwrap()
                    .to_string()
                    == text
            );
            assert!(whole(&modulus, &x, m, method).unwrap().into_matrix().unwrap() == residues);
        }
    }
}

#[test]
fn product_trees_equal_iterate_inside_long_periods() {
    // Word-sized with a run-up, just past the fast path, two words, many words, and Hurwitz.
    let values = [
        "(5 - sqrt(10^18+3))/7",
        "sqrt(2^124-77)",
        "sqrt(2^125+1234567)",
        "sqrt(10^40+7)",
        "sqrt(10^90+7^50)",
        "sqrt(10^12+7+10^11*i)",
    ];
    for x in values.map(|text| text.parse::<Expansion>().unwrap()) {
        for m in [0, 1, 35, 1790, 1850, 14_000] {
            assert!(exact(&x, m, Method::Auto) == exact(&x, m, Method::Iterate), "{m}");
        }
        // Several chunks, and several runs between reductions.
        let (ring, m) = (Residue::zero(1_000_000_007).unwrap(), 250_000);
        let expected = whole(&ring, &x, m, Method::Iterate).unwrap();
        assert_eq!(exact(&x, m, Method::Auto).p.map(|part| ring.embed(part)), expected.p);
        assert_eq!(whole(&ring, &x, m, Method::Auto).unwrap(), expected);
    }
}

#[test]
fn a_few_laps_of_a_long_period() {
    let x = "sqrt(1000000007)".parse().unwrap();
    for m in [12_351, 12_352, 2 * 12_352, 40_000, 9 * 12_352 + 5] {
        let expected = exact(&x, m, Method::Iterate);
        methods(&x).for_each(|method| assert!(exact(&x, m, method) == expected, "{m} {method}"));
        assert!(
            whole(&Decimal::default(), &x, m, Method::Auto).unwrap().q.to_string()
                == expected.q.to_string()
        );
    }
}

#[test]
fn a_modulus_takes_any_index() {
    let (x, googol) = ("sqrt(13)".parse().unwrap(), Integer::from(10).pow(100));
    for modulus in [1, 2, 360, 1u128 << 64] {
        let ring = Residue::zero(modulus).unwrap();
        let expected = whole(&ring, &x, &googol, Method::NestedMultiplicative).unwrap();
        methods(&x)
            .for_each(|method| assert_eq!(whole(&ring, &x, &googol, method).unwrap(), expected));
    }
}

#[test]
fn bad_and_oversized_requests_are_refused() {
    let refusal = |text: &str, m: Integer, method| {
        whole(&Integer::ZERO, &text.parse().unwrap(), m, method).unwrap_err()
    };
    for &method in Method::ALL {
        assert_eq!(refusal("sqrt(2)", (-2).into(), method), Error::NegativeIndex);
        let message = refusal("sqrt(2)", Integer::from(10).pow(30), method).to_string();
        assert!(message.contains("about 3.8e29 digits"), "{message}");
        if method != Method::Chebyshev {
            assert!(matches!(
                refusal("sqrt(10^40+7)", Integer::from(10).pow(12), method),
                Error::Work(ring::Error::TooManyDigits { .. })
            ));
            for text in ["22/7", "22/7 + i"] {
                assert_eq!(
                    refusal(text, 2.into(), method),
                    Error::Expansion(quadsurd::cf::Error::PastTheEnd(1))
                );
            }
        }
    }
    assert!(matches!(
        refusal("sqrt(2)", 100_000_000.into(), Method::Iterate),
        Error::Work(ring::Error::TooMuchWork { .. })
    ));
    let failures = ["3/2", "sqrt(5)/3 + 2", "sqrt(3+10i)", "[1; (3, 4, 2)]"]
        .map(|text| refusal(text, 5.into(), Method::Chebyshev).to_string());
    for (message, words) in failures.iter().zip([
        "no period",
        "2 terms come before",
        "ends in 5+4i, which is not 2*c0 = 6+4i",
        "terms 1 and 2",
    ]) {
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn the_check_catches_an_injected_fault() {
    let x = "sqrt(7)".parse().unwrap();
    for method in methods(&x) {
        assert_eq!(
            whole(&Faulty::default(), &x, 100_000, method),
            Err(Error::Work(ring::Error::CheckFailed))
        );
    }
}

#[test]
fn the_callback_sees_each_stage_and_can_cancel() {
    for (text, stage) in [
        ("sqrt(2)", Stage::Doubling),
        ("sqrt(10^18+3)", Stage::Searching),
        ("sqrt(10^18+3)", Stage::Multiplying),
    ] {
        let calls = Arc::new(AtomicUsize::new(0));
        let seen = Arc::clone(&calls);
        let limits = Limits::default().on_progress(move |progress| {
            assert!(progress.done <= progress.total);
            seen.fetch_add(usize::from(progress.stage == stage), Ordering::Relaxed);
            if progress.stage == stage { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(
            convergent(&text.parse().unwrap(), 10_000_000, &limits),
            Err(Error::Work(ring::Error::Cancelled))
        );
        assert_eq!(calls.load(Ordering::Relaxed), 1);
    }
}

#[test]
fn a_range_reports_progress_and_can_be_cancelled() {
    let limits = Limits::default().on_progress(|progress| match progress.total {
        30_001 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    let x = "sqrt(2)".parse().unwrap();
    let range = convergents(&Integer::ZERO, &x, 0..=30_000, Options::default(), &limits).unwrap();
    assert_eq!(range.last(), Some(Err(Error::Work(ring::Error::Cancelled))));
}

#[test]
fn short_periods_equal_iterate_on_each_side_of_machine_words() {
    // Traces and convergents around 2⁶² and 2¹²⁷, periods around 90 terms, and signed terms.
    let ones = |count: usize| format!("[1; ({}2)]", "1, ".repeat(count));
    let texts = [30, 31, 60, 61, 62, 63, 64].map(|bits| format!("sqrt(4^{bits} + 1)"));
    let others = ["-sqrt(94)/7", "sqrt(4^30 + 2)", "[-2; -3, (3, -5)]", "[2^62; 2^62, (1, 2)]"];
    for text in texts.into_iter().chain((85..92).map(ones)).chain(others.map(String::from)) {
        let x = text.parse().unwrap();
        for m in (-1..200).chain([930, 950, 970, 990, 1010]) {
            assert!(exact(&x, m, Method::Auto) == exact(&x, m, Method::Iterate), "{text} {m}");
        }
    }
    // A lap counts for 12 of the 60,000 bits that the short way takes.
    let x = SAMPLES[0].parse().unwrap();
    for m in [39_994, 40_002, 40_003, 40_011] {
        assert!(exact(&x, m, Method::Auto) == exact(&x, m, Method::Iterate), "{m}");
    }
}

#[test]
fn a_prepared_value_searches_for_its_period_once() {
    let searches = Arc::new(AtomicUsize::new(0));
    let seen = Arc::clone(&searches);
    let limits = Limits::default().on_progress(move |progress| {
        seen.fetch_add(usize::from(progress.stage == Stage::Searching), Ordering::Relaxed);
        ControlFlow::Continue(())
    });
    let (text, ring) = ("sqrt(10^15+37)", Residue::zero(1_000_000_007).unwrap());
    let x = Prepared::parse(text, &limits).unwrap();
    assert_eq!(searches.load(Ordering::Relaxed), 0);
    let l = x.shape().unwrap().period_length;
    assert!(searches.swap(0, Ordering::Relaxed) > 0);
    for m in [l - 1, 7 * l + 5, u64::MAX] {
        let expected = whole(&ring, &text.parse().unwrap(), m, Method::Auto);
        assert_eq!(x.convergent_in(&ring, m, Options::default().with_matrix()), expected);
    }
    assert_eq!(searches.load(Ordering::Relaxed), 0);
}

#[test]
fn the_terms_and_the_galois_form_use_a_known_period() {
    use std::sync::atomic::{AtomicUsize, Ordering};

    static SEARCHES: AtomicUsize = AtomicUsize::new(0);
    let limits = Limits::default().on_progress(|progress| {
        let is_search = progress.stage == quadsurd::ring::Stage::Searching;
        SEARCHES.fetch_add(is_search.into(), Ordering::Relaxed);
        std::ops::ControlFlow::Continue(())
    });
    let x = quadsurd::Prepared::parse("sqrt(10^12+39)", &limits).unwrap();
    let length = x.shape().unwrap().period_length;
    assert!(SEARCHES.swap(0, Ordering::Relaxed) > 0);

    assert_eq!(x.to_fraction().unwrap().period().len() as u64, length);
    x.convergent_in(&Residue::zero(7).unwrap(), length, Options::new(Method::Chebyshev)).unwrap();
    assert_eq!(SEARCHES.load(Ordering::Relaxed), 0);
}
