//! Every equation, count and modulus that a reason or a working prints is true.
//!
//! The text is read back as a person would read it, and held against brute force.

mod centred;
mod printed;
mod reasons;
mod working;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use printed::{Pair, Poly, REACH, XY, gcd, sides, square_root};
use quadsurd_conic::{Limits, Problem, ReasonKind, TypedPell};
use quadsurd_pell::Signs;

type Test = Box<dyn Fn(Pair) -> bool>;

/// A problem as it was typed, and as it prints.
struct Case {
    solves: Test,
    conditions: Vec<Test>,
    unknowns: usize,
    /// The equation as it prints.
    equation: String,
    /// What is to be 0 under each sign of that, and its modulus or 0.
    sides: Vec<Poly>,
    modulus: i128,
}

impl Case {
    /// The small solutions of the printed equation.
    fn of_printed(&self) -> Vec<Pair> {
        let is_residue = self.modulus > 0 && self.conditions.is_empty();
        let range = if is_residue { 0..self.modulus } else { -REACH..REACH };
        let is_zero = |n: i128| n.checked_rem(self.modulus).unwrap_or(n) == 0;
        let solves = |at: &Pair| self.sides.iter().any(|side| is_zero(side.at(*at)));
        let mut all: Vec<Pair> = match self.unknowns {
            1 => range.map(|x| [x, 0]).filter(solves).collect(),
            _ => self.sides.iter().flat_map(|side| side.zeros()).collect(),
        };
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Those of the typed one.
    fn of_typed(&self) -> Vec<Pair> {
        self.of_printed().into_iter().filter(|at| (self.solves)(*at)).collect()
    }

    /// Those that meet the conditions too.
    fn wanted(&self) -> Vec<Pair> {
        let mut all = self.of_typed();
        all.retain(|at| self.conditions.iter().all(|holds| holds(*at)));
        all
    }

    /// Whether `solutions` go on to the edge of the search, or may lie too far apart to tell.
    fn may_be_endless(&self, solutions: &[Pair]) -> bool {
        let is_sparse = |side: &Poly| {
            side.discriminant() == 0
                || side.discriminant() > 0 && square_root(side.discriminant()).is_none()
        };
        let is_far = |at: &Pair| at.iter().any(|n| n.abs() > REACH / 2);
        solutions.iter().any(is_far) || self.unknowns == 2 && self.sides.iter().any(is_sparse)
    }
}

fn draw(rng: &mut Rng, most: [i128; 6]) -> Poly {
    Poly(most.map(|most| rng.i128(-most..=most)))
}

fn typed(Poly(coefficients): Poly, unknowns: usize) -> String {
    let terms = coefficients.iter().zip(["x^2", "x*y", "y^2", "x", "y", "1"]);
    let terms = terms.filter(|(_, symbol)| unknowns == 2 || !symbol.contains('y'));
    terms.map(|(c, symbol)| format!("({c})*{symbol}")).collect::<Vec<_>>().join(" + ")
}

/// A curve of any kind. Degenerate ones and common factors are drawn on purpose.
fn curve(rng: &mut Rng) -> Poly {
    let [first, second] = [(); 2].map(|()| draw(rng, [0, 0, 0, 2, 2, 3]));
    let rest = draw(rng, [0, 0, 0, 4, 4, 20]);
    let (factor, constant) = (rng.i128(1..=3), rng.i128(-30..=30));
    match rng.u8(..8) {
        0 => Poly::from_fn(|at| factor * first.at(at) + constant),
        1 => Poly::from_fn(|at| first.at(at) * second.at(at)),
        2 => Poly::from_fn(|at| first.at(at) * second.at(at) + constant),
        3 => Poly::from_fn(|at| factor * first.at(at).pow(2) + constant),
        4 => Poly::from_fn(|at| factor * first.at(at).pow(2) + rest.at(at)),
        5 => Poly([factor, 0, factor * rng.i128(-40..=40), 0, 0, constant]),
        6 => draw(rng, [5, 5, 9, 0, 0, 60]),
        _ => draw(rng, [3, 3, 3, 4, 4, 20]),
    }
}

/// The text of an equation, its test, and its number of unknowns.
fn equation(rng: &mut Rng) -> (String, Test, usize) {
    let unknowns = if rng.u8(..4) == 0 { 1 } else { 2 };
    let p = if unknowns == 1 { draw(rng, [4, 0, 0, 9, 0, 20]) } else { curve(rng) };
    let of_y = if unknowns == 1 { 0 } else { 2 };
    let line = draw(rng, [0, 0, 0, 2, of_y, 6]);
    let (left, right) = (typed(p, unknowns), typed(line, unknowns));
    let (k, m) = (rng.i128(1..=12), rng.i128(2..=200));
    let (text, solves): (String, Test) = match (rng.u8(..10), unknowns) {
        (0 | 1, _) => (format!("{left} = ±{k}"), Box::new(move |at| p.at(at).abs() == k)),
        (2, _) => {
            (format!("|{left}| = {right}"), Box::new(move |at| p.at(at).abs() == line.at(at)))
        }
        (3, _) => (
            format!("sqrt({left}) = {right}"),
            Box::new(move |at| square_root(p.at(at)) == Some(line.at(at))),
        ),
        (4, _) => (
            format!("({left})/({right}) = {k}"),
            Box::new(move |at| line.at(at) != 0 && p.at(at) == k * line.at(at)),
        ),
        (5, 2) => (
            format!("{}/x + 1/y = 1/{k}", m % 3 + 1),
            Box::new(move |[x, y]| x * y != 0 && k * ((m % 3 + 1) * y + x) == x * y),
        ),
        (5 | 6, 1) => (format!("{left} ≡ 0 (mod {m})"), Box::new(move |at| p.at(at) % m == 0)),
        (7, 1) => (
            format!("{left} ≡ {k}/2 ± {k}/2 (mod {m})"),
            Box::new(move |at| p.at(at) % m == 0 || (p.at(at) - k) % m == 0),
        ),
        _ => (format!("{left} = 0"), Box::new(move |at| p.at(at) == 0)),
    };
    (text, solves, unknowns)
}

fn condition(rng: &mut Rng, unknowns: usize) -> (String, Test) {
    let k = rng.i128(-20..=60);
    match (rng.u8(..6), unknowns) {
        (0, 2) => ("gcd(x, y) = 1".into(), Box::new(|[x, y]| gcd(x, y) == 1)),
        (1, 2) => (format!("|y| <= {k}"), Box::new(move |[_, y]| y.abs() <= k)),
        (2, 2) => ("x < y".into(), Box::new(|[x, y]| x < y)),
        (3, _) => (format!("{k} < x < {}", k + 9), Box::new(move |[x, _]| k < x && x < k + 9)),
        (4, _) => (format!("x != {}", k % 3), Box::new(move |[x, _]| x != k % 3)),
        _ => (format!("x > {k}"), Box::new(move |[x, _]| x > k)),
    }
}

/// Runs `check`, and says what it was of if it fails.
fn about(subject: &str, check: impl FnOnce()) {
    assert!(catch_unwind(AssertUnwindSafe(check)).is_ok(), "this is false:\n{subject}");
}

/// Checks one seeded problem, and gives the kind of its reason if it has one.
fn check_problem(rng: &mut Rng) -> Option<ReasonKind> {
    let (mut text, solves, unknowns) = equation(rng);
    let mut conditions = Vec::new();
    for _ in 0..rng.u8(..4).saturating_sub(1) {
        let (typed, holds) = condition(rng, unknowns);
        text += &format!(", {typed}");
        conditions.push(holds);
    }
    // An identity is refused, and so is a division by 0.
    let problem: Problem = text.parse().ok()?;
    let printed = problem.to_string();
    let equation = printed.split(", ").next().unwrap().to_string();
    let (mut sides, modulus) = sides(&equation, XY);
    // "One sign" is that of the first curve.
    if let Some(first) = problem.conics().first() {
        let first = Poly(first.coefficients().each_ref().map(|c| c.to_i128_wrapping()));
        sides.sort_by_key(|side| !side.is_multiple_of(first));
    }
    let case = Case { solves, conditions, unknowns, equation, sides, modulus };

    let answer = problem.solve(&Limits::default()).expect(&text);
    let (working, reason) = (answer.explain().expect(&text), answer.reason().expect(&text));
    about(&format!("{text}\n{printed}\n{working}{reason:?}"), || {
        let solutions = case.of_printed();
        let small = (0..12).flat_map(|x| (-12..12).map(move |y| [x, y * (unknowns as i128 - 1)]));
        let mut typed = small.filter(|at| (case.solves)(*at) && (modulus == 0 || at[0] < modulus));
        assert!(typed.all(|at| solutions.contains(&at)));
        assert!(working.to_string().contains("only where") || solutions == case.of_typed());

        working::check(&working.to_string(), &case);
        let Some(reason) = &reason else { return };
        assert_eq!(case.wanted().len(), 0);
        if reason.kind == ReasonKind::Condition {
            reasons::check_conditions(&reason.text, &case);
        } else if !reason.text.ends_with("is never negative") {
            reasons::check_equation(reason, &case.sides);
        }
    });
    reason.map(|reason| reason.kind)
}

fn check_pell(rng: &mut Rng) {
    let (d, n) = (rng.i32(2..=150), rng.i32(-60..=60));
    let signs = if rng.bool() { Signs::Both } else { Signs::Given };
    let (pell, limits) = (TypedPell::new(d.into(), n.into(), signs), Limits::default());
    let problem: Problem = pell.to_string().parse().unwrap();
    if problem.solve(&limits).unwrap().count().unwrap() != Some(0.into()) {
        return assert_eq!(pell.obstruction(&limits).unwrap(), None);
    }
    let reason = pell.reason(None, &limits).unwrap();
    about(&format!("{pell}: {reason:?}"), || {
        let mut sides = sides(&pell.to_string(), XY).0;
        sides.sort_by_key(|side| side.constant() != i128::from(n));
        reasons::check_equation(&reason, &sides);
    });
}

fn sweep(seeds: std::ops::Range<u64>) {
    let mut kinds = std::collections::BTreeSet::new();
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        kinds.extend(check_problem(&mut rng));
        check_pell(&mut rng);
    }
    assert_eq!(kinds.len(), 5, "{kinds:?}");
}

#[test]
fn all_that_is_printed_is_true() {
    sweep(0..600);
}

#[test]
#[ignore = "long"]
fn long_all_that_is_printed_is_true() {
    sweep(600..5000);
}
