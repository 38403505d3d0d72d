//! The three forms of Householder's method against each other, and the indices that it claims.

use quadsurd::convergent::convergent;
use quadsurd::householder::*;
use quadsurd::{Expansion, Ring};

fn surd(text: &str) -> Surd {
    text.parse().unwrap()
}

fn value(x: &Approximation) -> Surd {
    Surd::from(x.p.clone()).try_div(&x.q.clone().into()).unwrap()
}

/// A fraction in lowest terms is a unit times its own last convergent.
fn is_in_lowest_terms(x: &Approximation) -> bool {
    let expansion = Expansion::new(&value(x));
    let last = convergent(&expansion, expansion.terms().count() - 1, &Limits::default()).unwrap();
    let q = x.q.clone().into_gaussian();
    last.q.into_gaussian().norm() == q.norm() && q.re > 0 && q.im >= 0
}

#[test]
fn the_definition_the_closed_form_and_the_fast_path_agree() {
    let limits = Limits::default();
    for n in ["2", "12", "7/5", "1/8", "4", "0", "-1", "-3", "9+10i", "2i", "(3+i)/2"].map(surd) {
        for start in ["0", "1", "2", "-6/5", "7/3", "i", "1+i", "(2-3i)/10"].map(surd) {
            for method in (1..=6).map(|order| Householder::new(order).unwrap()) {
                let mut expected = Ok(start.clone());
                for steps in 0..3 {
                    let fast = method.iterate_from(&n, &start, steps, &limits);
                    assert_eq!(
                        fast.as_ref().map(value).map_err(Clone::clone),
                        expected,
                        "{n} {start} {method:?}"
                    );
                    let (Ok(fast), Ok(x)) = (fast, expected) else { break };
                    assert!(
                        is_in_lowest_terms(&fast) && fast.index.is_none(),
                        "{n} {start} {method:?}"
                    );
                    expected = method.step_by_derivatives(&n, &x, &limits);
                    assert_eq!(method.step_by_chebyshev(&n, &x, &limits), expected);
                }
            }
        }
    }
}

#[test]
fn an_index_is_claimed_only_where_it_is_true() {
    let limits = Limits::default();
    for (n, below_one) in [
        ("2", false),
        ("91", false),
        ("7/5", false),
        ("9+10i", false),
        ("2/3", true),
        ("1/13", true),
    ] {
        let n = surd(n);
        let x = Expansion::new(&n.sqrt().unwrap());
        for (order, steps) in (1..6).flat_map(|order| [(order, 1), (order, 2)]) {
            let method = Householder::new(order).unwrap();
            let [start, reached] =
                [0, steps].map(|steps| method.iterate(&n, steps, &limits).unwrap());
            assert_eq!(
                value(&reached),
                value(&method.iterate_from(&n, &value(&start), steps, &limits).unwrap())
            );
            assert_eq!(reached.index.is_none(), below_one && order % 2 == 1);
            if let Some(index) = reached.index.clone() {
                assert_eq!(reached, convergent(&x, index, &limits).unwrap().into());
            }
        }
    }
    assert_eq!(
        value(&Householder::NEWTON.iterate(&surd("2/3"), 1, &limits).unwrap()),
        surd("49/60")
    );
}

#[test]
fn long_results_from_any_start() {
    let (limits, two) = (Limits::default(), surd("2"));
    let x = Householder::NEWTON.iterate_from(&two, &surd("3/2"), 18, &limits).unwrap();
    assert!(x.p == Householder::NEWTON.iterate(&two, 19, &limits).unwrap().p);
    assert_eq!(x.p.squared().minus_product(&x.q.squared(), &2.into()), 1.into());
}

#[test]
fn refusals_are_typed() {
    let (limits, newton, two) = (Limits::default(), Householder::NEWTON, surd("2"));
    assert_eq!(Householder::new(0), Err(Error::ZeroOrder));
    assert_eq!(newton.iterate_from(&two, &surd("0"), 1, &limits), Err(Error::Pole));
    assert_eq!(newton.iterate_from(&surd("-1"), &surd("1"), 2, &limits), Err(Error::Pole));
    assert_eq!(newton.iterate(&surd("sqrt(2)"), 1, &limits), Err(Error::NotRational));
    assert!(matches!(newton.iterate(&surd("3+10i"), 1, &limits), Err(Error::NotGalois(_))));
    let huge = Householder::new(u64::MAX).unwrap();
    for (method, steps) in [(newton, 40), (newton, 2000), (newton, u64::MAX), (huge, 1)] {
        assert_eq!(method.iterate(&two, steps, &limits).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(
            method.iterate_from(&two, &surd("5/7"), steps, &limits).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    for step in [Householder::step_by_derivatives, Householder::step_by_chebyshev] {
        assert_eq!(step(huge, &two, &surd("5/7"), &limits).unwrap_err().kind(), ErrorKind::Limit);
    }
}
