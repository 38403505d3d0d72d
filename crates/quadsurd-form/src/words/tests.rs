//! Each width and each route against the schoolbook product, on both sides of each threshold.

use fastrand::Rng;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::DivRounding;

use super::wide::I256;
use crate::nucomp::compose_schoolbook;
use crate::quotient::{Quotient, Word};
use crate::reduce::Walk;
use crate::tests::random;
use crate::{Error, Form, Integer, Limits, WordForm};

/// The bits of Δ. A coefficient outgrows a float near 104, a word at 125 and two words at 253.
/// The end of NUCOMP outgrows a float near 170.
const LENGTHS: [u32; 19] =
    [12, 20, 64, 83, 102, 104, 106, 123, 124, 125, 126, 136, 166, 178, 200, 251, 252, 253, 600];

fn schoolbook(x: &Form, y: &Form) -> Form {
    let plain = compose_schoolbook([&x.0[0], &x.0[1]], y.0.each_ref());
    Walk::reduce(&plain.a, &plain.b, &x.discriminant(), &Limits::default()).unwrap().form
}

/// Reduced forms with a > 0 of a discriminant of `length` bits, near the largest. The first few have
/// a short a and a long c, and small primes give them common factors.
fn forms(rng: &mut Rng, length: u32, sign: i32) -> Vec<Form> {
    let c = ((Integer::from(1) << length) - 2 - random(rng, length - 3).abs()) / 120 * -sign;
    let discriminant = Form::new(30, 1, &c).unwrap().discriminant();
    assert_eq!(bits(&discriminant), length as usize);
    let in_group = |form: Form| form.in_group(&discriminant, &Limits::default());
    let form = |a: i32| in_group(Form::new(a, 1, Integer::clone(&c) * 30 / a).unwrap());
    let Ok(mut forms) = [1, 2, 3, 5, 30].map(form).into_iter().collect::<Result<Vec<_>, _>>()
    else {
        return forms(rng, length, sign);
    };
    for step in 0..70 {
        let last = forms.last().unwrap();
        let other = if step % 3 == 0 { &forms[step % 7 % 5] } else { last };
        forms.push(in_group(schoolbook(last, other)).unwrap());
    }
    forms.extend([3, 9, 20, 70].map(|index| in_group(forms[index].inverse()).unwrap()));
    forms
}

#[test]
fn four_words_multiply_and_divide_as_gmp_does() {
    let mut rng = Rng::with_seed(1);
    let edges = [1, 2, 46, 47, 51, 52, 63, 64, 65, 100, 126];
    for (first, second) in edges.into_iter().flat_map(|first| edges.map(|second| (first, second))) {
        for trial in 0..40 {
            let (a, b) = (random(&mut rng, first), random(&mut rng, second));
            let product = I256::product(a.to_i128_wrapping(), b.to_i128_wrapping());
            assert_eq!(product.to_integer(), a.clone() * &b);
            let divisor = random(&mut rng, edges[trial % edges.len()]).abs() + 1u32;
            // Exact quotients and their neighbours are the nearest to a wrong floor.
            let n: Integer = match trial % 4 {
                0 => a * b,
                offset => a * &divisor + offset - 2,
            };
            let (quotient, rest) = I256::of(&n).div_floor(divisor.to_i128_wrapping());
            assert_eq!(quotient.to_integer(), n.clone().div_floor(&divisor));
            assert_eq!(quotient.to_integer() * divisor + rest, n);
        }
    }
}

#[test]
fn definite_products_match_the_schoolbook_alone_and_in_batches() {
    let (limits, mut rng) = (Limits::default(), Rng::with_seed(3));
    for length in LENGTHS.repeat(2) {
        let forms = forms(&mut rng, length, -1);
        let classes: Result<Vec<_>, _> = forms.iter().map(|x| WordForm::new(x, &limits)).collect();
        assert_eq!(classes.as_ref().err(), (length > 252).then_some(&Error::NotInWords));
        for (index, x) in forms.iter().enumerate().step_by(3) {
            let expected: Vec<Form> = forms.iter().map(|y| schoolbook(x, y)).collect();
            let alone: Vec<Form> = forms.iter().map(|y| x.compose(y, &limits).unwrap()).collect();
            assert_eq!(alone, expected, "{x}");
            let Ok(classes) = &classes else { continue };
            let mut batch = classes[..classes.len() - index % 16].to_vec();
            classes[index].compose_each(&mut batch).unwrap();
            assert!(batch.iter().zip(expected).all(|(&found, y)| Form::from(found) == y), "{x}");
        }
    }
}

/// Whether two reduced forms are a few steps apart in one cycle.
fn are_near(x: &Form, y: &Form) -> bool {
    let (mut x_walk, mut y_walk) = (x.clone(), y.clone());
    for _ in 0..2000 {
        if x_walk == *y || y_walk == *x {
            return true;
        }
        (x_walk, y_walk) = (x_walk.step().unwrap().form, y_walk.step().unwrap().form);
    }
    false
}

/// The giant step in the width `W`, checked against the reduced form of the same product.
fn check_giant_step<W: Word>(x: &Form, y: &Form, expected: &Form) {
    let discriminant = x.discriminant();
    let [x, y] = [x, y].map(|Form([a, b, c])| {
        let (q, previous_q) = (a.clone() * 2, c.clone() * -2);
        let root = discriminant.clone().sqrt();
        Quotient { p: b.clone(), q, previous_q, root }.map(W::narrow)
    });
    let (product, _) = W::nucomp(&x, &y, discriminant.to_f64().sqrt()).unwrap();
    let Quotient { p, q, previous_q, .. } = product.widen();
    let Form([a, b, c]) = expected;
    let sign = a.clone().signum();
    let found = Form::new(q / 2, p, previous_q / -2).unwrap();
    assert!(found.is_reduced() && found.discriminant() == discriminant);
    // `Form::compose` works in two words, and may take one more step to a positive a.
    let unsigned = Form::new(a * sign.clone(), b, c * sign).unwrap();
    let Form([a, b, c]) = found.clone();
    let negated = Form::new(-a, b, -c).unwrap();
    assert!(found == unsigned || negated.step().unwrap().form == unsigned, "{found}");
}

#[test]
fn indefinite_products_are_near_the_schoolbook_ones() {
    let (limits, mut rng) = (Limits::default(), Rng::with_seed(4));
    for length in LENGTHS {
        let forms = forms(&mut rng, length, 1);
        for (x, y) in forms.iter().step_by(7).flat_map(|x| forms.iter().map(move |y| (x, y))) {
            let product = x.compose(y, &limits).unwrap();
            assert!(product.is_reduced() && are_near(&product, &schoolbook(x, y)), "{x} {y}");
            if length <= 124 {
                check_giant_step::<u64>(x, y, &product);
            }
            if length <= 252 {
                check_giant_step::<u128>(x, y, &product);
            }
        }
    }
}

#[test]
fn a_giant_step_tells_how_far_it_has_moved() {
    let mut rng = Rng::with_seed(6);
    // log |θ/θ̄| for the step that has arrived at `x`.
    let length = |x: &Quotient<Integer>, root: f64| {
        ((root + x.p.to_f64()).powi(2) / (x.q.to_f64() * x.previous_q.to_f64())).abs().ln()
    };
    for length_of_discriminant in [64, 124, 125, 170, 252] {
        let forms = forms(&mut rng, length_of_discriminant, 1);
        let (discriminant, last) = (forms[0].discriminant(), forms.len() - 1);
        let root = discriminant.to_f64().sqrt();
        // The reversed form (c, b, a) has this one's quotient (b + √Δ)/2a.
        let quotient = |Form([a, b, c]): &Form| Form::new(c, b, a).unwrap().quotient(&discriminant);
        for (x, y) in forms.iter().map(|x| (quotient(x), quotient(&forms[last]))) {
            let [short_x, short_y] = [&x, &y].map(|x| x.map(u128::narrow));
            let (product, ratio) = u128::nucomp(&short_x, &short_y, root).unwrap();
            let plain = x.compose_schoolbook(&y);
            let (p, q) = (plain.b, plain.a * 2u32);
            let previous_q = (&discriminant - p.clone().square()) / &q;
            let (mut walk, mut walked) = (Quotient { p, q, previous_q, root: x.root }, 0.0);
            // Each step is measured on the side where √Δ and P do not cancel.
            let signed_length = |x: &Quotient<Integer>| match x.p < 0 {
                true => -length(&Quotient { p: -x.p.clone(), ..x.clone() }, root),
                false => length(x, root),
            };
            walk.reduce(|x, _| walked += signed_length(x));
            let mut product = product.widen();
            let mut missing = walked + ratio.ln();
            for _ in 0..200 {
                if walk == product {
                    break;
                }
                let (behind, sign) =
                    if missing < 0.0 { (&mut walk, 1.0) } else { (&mut product, -1.0) };
                Integer::step(behind);
                missing += sign * length(behind, root);
            }
            assert!(walk == product && missing.abs() < 1e-9, "{discriminant}: {missing}");
        }
    }
}

#[test]
fn a_step_in_two_words_is_the_step_in_long_integers() {
    let mut rng = Rng::with_seed(5);
    for length in LENGTHS.into_iter().filter(|&length| length <= 253) {
        // The first forms have a short a, and so a long term.
        for form in forms(&mut rng, length, 1).iter().take(8) {
            let mut long = form.inverse().quotient(&form.discriminant());
            long.reduce(|_, _| ());
            let mut short = long.map(u128::narrow);
            for _ in 0..200 {
                let ((term, same), expected) = (u128::step(&mut short), Integer::step(&mut long));
                assert_eq!((term.into(), same), expected);
                assert_eq!(short.widen(), long);
            }
        }
    }
}

#[test]
fn short_coefficients_give_the_class_or_the_error_that_long_ones_do() {
    let (limits, most) = (Limits::default(), i64::from(i32::MAX));
    let values = [-most - 2, -most - 1, -6, -1, 0, 1, 2, 3, 4, 6, 35, most - 1, most, most + 1];
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        for form in values.into_iter().filter_map(|c| Form::new(a, b, c).ok()) {
            let discriminant = form.discriminant();
            let expected = match discriminant < 0 {
                true => form.in_group(&discriminant, &limits),
                false => Err(Error::NotInWords),
            };
            assert_eq!(WordForm::new(&form, &limits).map(Form::from), expected, "{form}");
        }
    }
}

#[test]
fn a_class_shares_its_key_with_its_inverse_alone() {
    let limits = Limits::default();
    let class = |a, b, c| WordForm::new(&Form::new(a, b, c).unwrap(), &limits).unwrap();
    for ambiguous in [class(2, 2, 3), class(2, 1, 2), class(2, 0, 3)] {
        assert!(ambiguous.inverse() == ambiguous && ambiguous.square() == ambiguous.identity());
    }
    let base = class(2, 1, 1_000_000_007);
    let (mut power, mut keys) = (base.identity(), std::collections::BTreeSet::new());
    assert!(power.is_identity() && !base.is_identity());
    for _ in 0..500 {
        power = power.compose(&base).unwrap();
        let inverse = power.inverse();
        assert!(power.compose(&inverse).unwrap().is_identity());
        assert!(power.key() == inverse.key() && power.is_negative() != inverse.is_negative());
        assert!(keys.insert(power.key()));
    }
    let other = class(2, 1, 3);
    assert_eq!(base.compose(&other), Err(Error::DifferentDiscriminants));
    assert_eq!(base.compose_each(&mut [base, other]), Err(Error::DifferentDiscriminants));
}
