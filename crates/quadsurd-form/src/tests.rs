//! Forms against brute force, and against identities that do not use the code under test.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::sync::Mutex;

use fastrand::Rng;
use quadsurd_factor::{Prime, factor, primes};
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::Pow;

use crate::euclid::{Leading, SLACK_BITS, partial_lehmer};
use crate::*;

fn form(a: i64, b: i64, c: i64) -> Form {
    Form::new(a, b, c).unwrap()
}

/// A seeded number of `bits` bits at most, of either sign.
pub(crate) fn random(rng: &mut Rng, bits: u32) -> Integer {
    let n = (0..=bits / 64).fold(Integer::new(), |n, _| (n << 64u32) + rng.u64(..));
    n.keep_signed_bits(bits + 1)
}

/// The reduced forms, by the definition. Of the definite ones, the positive.
fn reduced_forms(discriminant: i64) -> BTreeSet<Form> {
    let (root, side) = ((discriminant as f64).sqrt(), discriminant.abs().isqrt());
    let mut forms = BTreeSet::new();
    for (a, b) in (-side..=side).flat_map(|a| (-side..=side).map(move |b| (a, b))) {
        if a == 0 || (b * b - discriminant) % (4 * a) != 0 {
            continue;
        }
        let c = (b * b - discriminant) / (4 * a);
        let is_reduced = match discriminant {
            ..0 => b.abs() <= a && a <= c && (b >= 0 || -b != a && a != c),
            _ => (root - 2.0 * a.abs() as f64).abs() < b as f64,
        };
        forms.extend(is_reduced.then(|| form(a, b, c)));
    }
    forms
}

fn discriminants() -> impl Iterator<Item = i64> {
    (-260..260i64).filter(|n| n.rem_euclid(4) < 2 && !Integer::from(*n).is_perfect_square())
}

/// The least reduced form of the class.
fn class(form: &Form) -> Form {
    let start = form.reduce(&Limits::default()).unwrap().form;
    let next = |form: &Form| form.step().ok().map(|next| next.form).filter(|next| *next != start);
    std::iter::successors(Some(start.clone()), next).min().unwrap()
}

fn assert_leads(start: &Form, Equivalent { form, matrix }: &Equivalent) {
    assert!(matrix.determinant() == 1 && start.transform(matrix).unwrap() == *form, "{start}");
}

#[test]
fn partial_euclid_keeps_a_basis_and_stops_at_its_bound() {
    let mut rng = Rng::with_seed(1);
    for length in [8, 40, 62, 64, 100, 700].repeat(30) {
        let (a, b) = (random(&mut rng, length) * 2 + 1, random(&mut rng, length));
        let level = length as usize / 2;
        let end = partial_lehmer(Integer::clone(&a), b.clone(), level, &Limits::default()).unwrap();
        let x = |r: &Integer, y: &Integer| (r - y.clone() * &b).div_rem(a.clone());
        let (first, second) =
            (x(&end.previous.r, &end.previous.y), x(&end.current.r, &end.current.y));
        assert!(first.1 == 0 && second.1 == 0 && bits(&end.current.r) <= level + SLACK_BITS);
        let determinant = first.0 * &end.current.y - second.0 * &end.previous.y;
        assert_eq!(determinant, if end.is_odd { -1 } else { 1 });
    }
    let steps = Leading { a: 89, b: 55, bound: 8 }.steps();
    assert_eq!((steps.previous, steps.current, steps.is_odd), ([2, -3], [-3, 5], false));
}

#[test]
fn every_small_form_reduces_to_a_listed_one() {
    let (limits, mut listed) = (Limits::default(), BTreeMap::new());
    for n in 0..21i64.pow(3) {
        let [a, b, c] = [1, 21, 441].map(|place| n / place % 21 - 10);
        let discriminant = b * b - 4 * a * c;
        if Integer::from(discriminant).is_perfect_square() {
            continue;
        }
        let listed = listed.entry(discriminant).or_insert_with(|| reduced_forms(discriminant));
        let sign = Integer::from(if discriminant < 0 { a.signum() } else { 1 });
        let (start, reduced) = (form(a, b, c), form(a, b, c).reduce(&limits).unwrap());
        assert_leads(&start, &reduced);
        assert!(listed.contains(&reduced.form.divided(&sign)), "{start}");
        assert_eq!(start.is_reduced(), listed.contains(&start.divided(&sign)), "{start}");
        assert_eq!(start.is_reduced(), reduced.form == start, "{start}");
    }
}

#[test]
fn a_long_disguise_is_undone() {
    let (limits, mut rng) = (Limits::default(), Rng::with_seed(2));
    for start in [form(2, -1, 3), form(-5, 4, -7), form(1, 1, 1), form(-3, 10, 6), form(4, 12, -6)]
    {
        for length in [1, 5, 31, 64, 200].repeat(8) {
            let mut matrix = Matrix::identity(&Integer::ZERO);
            for _ in 0..6 {
                let step = Matrix::new(random(&mut rng, length), (-1).into(), 1.into(), 0.into());
                matrix = matrix.times(&step);
            }
            let disguised = start.transform(&matrix).unwrap();
            assert_leads(&disguised, &disguised.reduce(&limits).unwrap());
            assert_eq!(class(&disguised), class(&start));
        }
    }
}

#[test]
fn the_step_permutes_the_reduced_forms() {
    for discriminant in discriminants().filter(|&n| n > 0) {
        let (forms, mut reached) = (reduced_forms(discriminant), BTreeSet::new());
        for start in &forms {
            let next = start.step().unwrap();
            assert_leads(start, &next);
            let ([_, b, c], [next_a, next_b, _]) = (&start.0, &next.form.0);
            assert!(next_a == c && (b.clone() + next_b).is_divisible(&(c.clone() * 2)), "{start}");
            reached.insert(next.form);
        }
        assert_eq!(reached, forms);
    }
}

#[test]
fn a_cycle_is_all_the_steps_from_its_least_form() {
    let limits = Limits::default();
    let small = discriminants().filter(|&n| n > 0).flat_map(reduced_forms);
    let long = [124u32, 125, 200]
        .map(|half| Form::new(-3, 2, (Integer::from(1) << (2 * half)) * 3u32).unwrap());
    for start in small.chain(long) {
        let cycle = start.cycle(&limits).unwrap();
        assert_eq!(cycle[0], class(&start));
        assert_eq!(cycle.iter().collect::<BTreeSet<_>>().len(), cycle.len());
        for (place, form) in cycle.iter().enumerate() {
            assert_eq!(form.step().unwrap().form, cycle[(place + 1) % cycle.len()]);
        }
    }
}

/// Dirichlet's composition, by a search for forms (a₁, b, ·) and (a₂, b, ·) with coprime a.
fn united(first: &Form, second: &Form) -> Form {
    let discriminant = first.discriminant();
    let pairs = (0..40).flat_map(|x| (-40..40).map(move |y| [x, y].map(Integer::from)));
    let mut moved = pairs.filter_map(|[x, y]| {
        let (gcd, s, t) = x.clone().extended_gcd(y.clone(), Integer::new());
        (gcd == 1).then(|| second.transform(&Matrix::new(x, -t, y, s)).unwrap())
    });
    let [a1, b1, _] = &first.0;
    let Form([a2, mut b, _]) = moved.find(|form| form.0[0].clone().gcd(a1) == 1).unwrap();
    while !b.is_congruent(b1, &(a1.clone() * 2)) {
        b += a2.clone() * 2;
    }
    let a = a2 * a1;
    Form::new(&a, &b, (b.clone().square() - discriminant) / (a.clone() * 4)).unwrap()
}

#[test]
fn composition_is_dirichlets_and_powers_repeat_it() {
    let limits = Limits::default();
    for discriminant in discriminants() {
        let mut forms = reduced_forms(discriminant);
        forms.retain(|form| form.content() == 1);
        let count = forms.iter().map(class).collect::<BTreeSet<_>>().len();
        let one = class(&form(1, discriminant & 1, ((discriminant & 1) - discriminant) / 4));
        for first in &forms {
            for second in &forms {
                let product = first.compose(second, &limits).unwrap();
                assert!(product.is_reduced());
                assert_eq!(class(&product), class(&united(first, second)), "{first} {second}");
            }
            let power = |exponent: Integer| class(&first.pow(exponent, &limits).unwrap());
            let far = Integer::from(10).pow(5) * count;
            assert!(power(0.into()) == one && power(far.clone()) == one, "{first}");
            assert_eq!(power(far.clone() + 2), class(&united(first, first)), "{first}");
            assert_eq!(power(-far - 1), class(&first.inverse()), "{first}");
        }
    }
}

#[test]
fn indefinite_powers_keep_their_class_in_each_width() {
    // Next to a square the cycles are short, and the classes many.
    let limits = Limits::default();
    for length in [10, 40, 60, 61, 62, 100, 124, 125, 126, 300] {
        // Δ = 4(n² + 1) has a unit of norm −1, and Δ = 4(n² + 2) has none.
        let n: Integer = (Integer::from(1) << length) / 15u32 * 15u32;
        let first = Form::new(3, 2, n.clone().square() / -3);
        let second = Form::new(-5, 2, ((n + 2u32).square() + 1u32) / 5u32);
        for base in [first.unwrap(), second.unwrap()] {
            let power = |exponent: i32| base.pow(exponent, &limits).unwrap();
            let product = power(1001).compose(&power(-1000), &limits).unwrap();
            assert_eq!(class(&product), class(&base), "{base}");
        }
    }
}

#[test]
fn a_window_gives_the_power_that_repeated_squares_do() {
    let (limits, mut rng) = (Limits::default(), Rng::with_seed(4));
    for length in [100, 300] {
        let base = Form::new(2, 1, random(&mut rng, length).abs()).unwrap();
        for length in [1, 2, 12, 13, 16, 17, 80, 81, 240, 241, 700, 701] {
            let exponent = random(&mut rng, length - 1).abs() | Integer::from(1) << (length - 1);
            let mut expected = Form::principal(&base.discriminant()).unwrap();
            for bit in (0..length).rev() {
                expected = expected.compose(&expected, &limits).unwrap();
                if exponent.get_bit(bit) {
                    expected = expected.compose(&base, &limits).unwrap();
                }
            }
            assert_eq!(base.pow(&exponent, &limits).unwrap(), expected);
            assert_eq!(base.pow(-exponent, &limits).unwrap(), class(&expected.inverse()));
        }
    }
}

#[test]
fn the_form_of_a_prime_is_the_one_that_a_search_finds() {
    let limits = Limits::default();
    for discriminant in discriminants() {
        let principal = Form::principal(&discriminant.into()).unwrap();
        assert!(principal.0[0] == 1 && reduced_forms(discriminant).contains(&principal));
        for p in primes(2..30).map(|p| p as i64) {
            let roots = (0..=p).filter(|b| (b * b - discriminant) % (4 * p) == 0);
            let mut forms = roots.map(|b| form(p, b, (b * b - discriminant) / (4 * p)));
            let prime = Prime::new(p, &limits).unwrap().unwrap();
            let found = Form::of_prime(&discriminant.into(), &prime, &limits).unwrap();
            assert_eq!(found, forms.find(|form| form.content() == 1), "{discriminant} {p}");
        }
    }
}

fn square_root(form: &Form) -> Option<Form> {
    let limits = Limits::default();
    let primes: Vec<Prime> = factor(&form.discriminant(), &limits).unwrap().into_keys().collect();
    form.square_root(&primes, &limits).unwrap()
}

#[test]
fn just_the_squares_have_a_square_root() {
    let square = |form: &Form| class(&form.pow(2, &Limits::default()).unwrap());
    let larger =
        [-3299, -4096, -5460, -9 * 1024, -27 * 25 * 49, 1304, 4 * 3 * 1024, 32_009, 27 * 275];
    for discriminant in discriminants().chain(larger) {
        let mut forms = reduced_forms(discriminant);
        forms.retain(|form| form.content() == 1);
        let squares: BTreeSet<Form> = forms.iter().map(square).collect();
        for form in &forms {
            let expected = Some(class(form)).filter(|class| squares.contains(class));
            assert_eq!(square_root(form).as_ref().map(square), expected, "{form}");
        }
    }
}

#[test]
fn a_long_square_has_a_square_root() {
    let (limits, mut rng) = (Limits::default(), Rng::with_seed(5));
    for length in [30, 60, 100].repeat(8) {
        let base = Form::new(2, 1, random(&mut rng, length).abs()).unwrap();
        let square = base.pow(random(&mut rng, 60) * 2, &limits).unwrap();
        assert_eq!(square_root(&square).unwrap().pow(2, &limits).unwrap(), square);
    }
}

/// The pairs at which `form` is `n`, in order.
fn representations(form: &Form, n: impl Into<Integer>) -> Vec<[Integer; 2]> {
    let found = Mutex::new(Vec::new());
    let keep = |pairs: Vec<[Integer; 2]>| {
        found.lock().unwrap().extend(pairs);
        Ok::<_, Error>(())
    };
    form.representations(&n.into(), &Limits::default(), keep).unwrap();
    let mut found = found.into_inner().unwrap();
    found.sort();
    found
}

#[test]
fn representations_match_a_search() {
    let forms = [[1, 0, 1], [1, 1, 1], [7, 9, 3], [2, 1, 3], [4, 0, 9], [1, 2, 49], [-2, 2, -14]];
    for (start, n) in forms.into_iter().flat_map(|form| (-150..300).map(move |n| (form, n))) {
        let [a, b, c] = start;
        let found = representations(&form(a, b, c), n);
        let pairs = (-60..=60).flat_map(|x| (-60..=60).map(move |y| [x, y]));
        let expected = pairs.filter(|[x, y]| a * x * x + b * x * y + c * y * y == n);
        assert!(expected.map(|pair| pair.map(Integer::from)).eq(found), "{start:?} {n}");
    }
}

#[test]
fn values_with_many_primes_have_the_pairs_that_a_search_finds() {
    let forms = [[1i64, 0, 1], [1, 1, 1], [1, 0, 24], [2, 1, 3], [6, 5, 35], [4, 4, 9], [1, 1, 7]];
    let mut most = 0;
    for [a, b, c] in forms {
        // Products of its own values have pairs, and split into halves in many ways.
        let value = |x: i64, y: i64| a * x * x + b * x * y + c * y * y;
        let values =
            [value(1, 1), value(2, 1), value(1, -2), value(3, 1), value(4, -1), value(2, 3), 4, 9];
        for choice in 0..1 << values.len() {
            let chosen = (0..values.len()).filter(|place| choice >> place & 1 == 1);
            let n: i128 = chosen.map(|place| i128::from(values[place])).product();
            let Some(n) = i64::try_from(n).ok().filter(|&n| n < 3_000_000_000) else { continue };
            let found = representations(&form(a, b, c), n);
            let (mut expected, size) = (BTreeSet::new(), 4 * a * c - b * b);
            for y in 0..=(4 * a * n / size).isqrt() {
                let root = (4 * a * n - size * y * y).isqrt();
                for x in [(root - b * y) / (2 * a), (-root - b * y) / (2 * a)] {
                    expected.extend([[x, y], [-x, -y]].into_iter().filter(|_| value(x, y) == n));
                }
            }
            most = most.max(expected.len());
            assert!(expected.into_iter().map(|pair| pair.map(Integer::from)).eq(found), "{n}");
        }
    }
    assert!(most > 200);
}

#[test]
fn each_orbit_of_an_indefinite_form_has_one_pair() {
    let limits = Limits::default();
    let forms = [[1, 0, -2], [1, 1, -1], [1, 0, -79], [-3, 2, 26], [2, 0, -90], [1, 0, -36 * 7]];
    let smooth = [7 * 17 * 23 * 31 * 41 * 47, -11 * 19 * 29 * 31 * 41 * 4, 81 * 25 * 49 * 13 * 43];
    for ([a, b, c], n) in
        forms.into_iter().flat_map(|form| (-200..200).chain(smooth).map(move |n| (form, n)))
    {
        let start = form(a, b, c);
        let pairs = start.orbits(&Integer::from(n), &limits).unwrap();
        if n == 0 {
            assert_eq!(pairs, [[0, 0]]);
            continue;
        }
        // An orbit is known by the gcd of its pairs, and the b that they give modulo twice the value.
        let mut found = BTreeSet::new();
        for [x, y] in pairs {
            assert_eq!(start.at(&x, &y), n);
            let (f, s, t) = x.clone().extended_gcd(y.clone(), Integer::new());
            let Form([a, b, _]) = start.transform(&Matrix::new(x / &f, -t, y / &f, s)).unwrap();
            assert!(found.insert((f, b.modulo(&(a * 2)))), "{start} {n}");
        }
        let (discriminant, wanted) = (start.discriminant(), class(&start));
        let ideals = internal::Ideal::all(&discriminant, &n.into(), &limits).unwrap();
        let expected = ideals.into_iter().filter_map(|internal::Ideal { f, a, b }| {
            let signed = a * i64::signum(n);
            let c = (b.clone().square() - &discriminant) / &signed / 4;
            (class(&Form::new(signed, &b, c).unwrap()) == wanted).then_some((f, b))
        });
        assert_eq!(found, expected.collect(), "{start} {n}");
    }
}

#[test]
fn each_refusal_has_its_own_error() {
    let limits = Limits::default();
    let square = |form: Form| form.compose(&form, &limits).unwrap_err();
    assert_eq!(Form::new(1, 2, 1), Err(Error::Degenerate));
    assert_eq!(
        form(1, 0, 1).transform(&[1, 2, 2, 4].map(Integer::from).into()),
        Err(Error::Degenerate)
    );
    assert_eq!(form(0, 1, 0).reduce(&limits), Err(Error::SquareDiscriminant));
    assert_eq!(square(form(1, 3, 2)), Error::SquareDiscriminant);
    assert_eq!(square(form(2, 0, 2)), Error::NotPrimitive);
    assert_eq!(square(form(-1, 0, -1)), Error::NegativeDefinite);
    assert_eq!(form(2, 1, 3).compose(&form(1, 0, 1), &limits), Err(Error::DifferentDiscriminants));
    for start in [form(1, 0, 1), form(1, 0, -2), form(0, 1, 0)] {
        assert_eq!(start.step(), Err(Error::NotOnCycle));
    }
    assert_eq!(
        form(1, 0, -2).representations(&1.into(), &limits, |_| Ok(())),
        Err(Error::NotDefinite)
    );
    assert_eq!(form(2, 0, 7).square_root(&[Prime::two()], &limits), Err(Error::MissingPrime));
    assert_eq!(form(1, 0, 1).cycle(&limits), Err(Error::NotIndefinite));
    assert_eq!(form(1, 3, 2).cycle(&limits), Err(Error::SquareDiscriminant));
    assert_eq!(form(1, 0, 1).orbits(&1.into(), &limits), Err(Error::NotIndefinite));
    let long_cycle = form(1, 0, -30_000_000_000_019).orbits(&1.into(), &limits);
    assert_eq!(long_cycle.unwrap_err().kind(), ErrorKind::Limit);
    let mut short = limits.clone();
    short.max_digits = 1100;
    assert_eq!(form(1, 0, -94).cycle(&short), Err(Error::CycleTooLong(10)));
    assert_eq!(Form::principal(&7.into()), Err(Error::NotDiscriminant));
    assert_eq!(Form::principal(&0.into()), Err(Error::Degenerate));
    assert_eq!(Form::of_prime(&9.into(), &Prime::two(), &limits), Err(Error::SquareDiscriminant));

    let long = Form::new(2, 1, Integer::from(10).pow(50_000)).unwrap();
    assert_eq!(
        long.pow(Integer::from(10).pow(1000), &limits).unwrap_err().kind(),
        ErrorKind::Limit
    );
    let cancelling = limits.clone().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(long.pow(9, &cancelling), Err(quadsurd_ring::Error::Cancelled.into()));
}
