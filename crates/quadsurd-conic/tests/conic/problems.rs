//! Seeded problems of every kind of curve and condition, against plain searches.

use quadsurd_cf::Surd;
use quadsurd_conic::{Answer, Conic, Extent, Family, Point, Problem, ReasonKind, Region};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{ErrorKind, Integer, Limits, Rational, Residue};

use crate::solved;

/// The height of the box that is searched point by point.
const BOX: i64 = 40;

struct Draw(fastrand::Rng);

impl Draw {
    fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// From −`most` to `most`.
    fn signed(&mut self, most: i64) -> i64 {
        self.0.i64(-most..=most)
    }

    fn below(&mut self, end: usize) -> usize {
        self.0.usize(..end)
    }

    /// Six coefficients, of which the last makes a small solution.
    fn curve(&mut self) -> [i64; 6] {
        let [p, q, r, s] = [(); 4].map(|()| self.signed(3));
        let [a, b, c] = match self.below(9) {
            0 => [0; 3],
            1 => [p * p * r, 2 * p * q * r, q * q * r],
            2 => [p * r, p * s + q * r, q * s],
            // Squares that the constant may share with the discriminant, and a common factor.
            3 => [1, 0, -[8, 12, 18, 20, 45, 50][self.below(6)]],
            4 => [3 * p, 3 * q, 3 * r],
            _ => [(); 3].map(|()| self.signed(6)),
        };
        let [d, e] = if self.below(3) == 0 { [0; 2] } else { [(); 2].map(|()| self.signed(6)) };
        let [x, y] = [(); 2].map(|()| self.signed(6));
        match self.below(12) {
            0 => [a, b, c, d, e, 0],
            1 => [a, b, c, d, e, self.signed(30)],
            // Two lines.
            2 => [p * r, p * s + q * r, q * s, p * e + r * d, q * e + s * d, d * e],
            _ => [a, b, c, d, e, -(a * x * x + b * x * y + c * y * y + d * x + e * y)],
        }
    }
}

fn value([a, b, c, d, e, f]: [i64; 6], Point { x, y }: &Point) -> Integer {
    (x.clone() * a + y * b + d) * x + (y.clone() * c + e) * y + f
}

fn text_of([a, b, c, d, e, f]: [i64; 6]) -> String {
    format!("{a}*x^2 + {b}*x*y + {c}*y^2 + {d}*x + {e}*y + {f}")
}

enum Condition {
    /// ux + vy, a relation, and a bound.
    Linear(i64, i64, &'static str, Integer),
    Coprime,
}

impl Condition {
    fn new(draw: &mut Draw) -> Self {
        let far = Integer::from(10).pow([0, 0, 1, 9, 25][draw.below(5)]);
        let relation = ["<", "<=", ">", ">=", "!="][draw.below(5)];
        match draw.below(5) {
            0 => Self::Coprime,
            1 => Self::Linear(1, 0, relation, far * draw.signed(9)),
            _ => Self::Linear(draw.signed(3), draw.signed(3), relation, far * draw.signed(9)),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Linear(u, v, relation, bound) => format!("{u}*x + {v}*y {relation} {bound}"),
            Self::Coprime => "gcd(x, y) = 1".into(),
        }
    }

    fn holds(&self, Point { x, y }: &Point) -> bool {
        let Self::Linear(u, v, relation, bound) = self else { return x.clone().gcd(y) == 1 };
        let order = (x.clone() * *u + y * *v).cmp(bound);
        match *relation {
            "<" => order.is_lt(),
            "<=" => order.is_le(),
            ">" => order.is_gt(),
            ">=" => order.is_ge(),
            _ => order.is_ne(),
        }
    }
}

fn in_box(height: i64, is_solution: impl Fn(&Point) -> bool) -> Vec<Point> {
    let all = (-height..=height).flat_map(|x| (-height..=height).map(move |y| Point::new(x, y)));
    let mut found: Vec<Point> = all.filter(is_solution).collect();
    found.sort();
    found
}

fn height(point: &Point) -> Integer {
    point.x.clone().abs().max(point.y.clone().abs())
}

/// Every way to ask for the solutions of `answer` gives `expected`, which are its first.
fn assert_starts_with(answer: &Answer, expected: &[Point], text: &str) {
    let first = answer.first(expected.len());
    assert_eq!(first.points().unwrap(), expected, "{text}");
    let total = first.total(None).unwrap();
    let sums = [expected.iter().map(|p| &p.x).sum(), expected.iter().map(|p| &p.y).sum()];
    assert_eq!([total.sum_x, total.sum_y], sums.clone().map(Some), "{text}");

    let (ring, reduced) = (Residue::zero(360).unwrap(), |n: &Integer| n.clone().rem_euc(360));
    assert_eq!(first.total(Some(&ring)).unwrap().sum_x, Some(reduced(&sums[0])), "{text}");
    // On both sides of the count at which a search takes over from a walk, for any number of runs.
    for number in
        [1, 2, 37, 38, 60, expected.len()].into_iter().filter(|n| (1..=expected.len()).contains(n))
    {
        let (only, Point { x, y }) = (answer.nth(number), &expected[number - 1]);
        assert_eq!(only.points().unwrap(), [Point::new(x, y)], "{text}: {number}");
        assert_eq!(only.residues(&ring).unwrap(), [Point::new(reduced(x), reduced(y))], "{text}");
        let [_, size] = &only.sizes().unwrap()[0];
        assert!(size.digits == y.clone().abs().to_string().len(), "{text}");
        assert!(y.to_string().starts_with(&size.leading.to_string()), "{text}");
    }
}

/// The plain reference: the first solutions of each equation, filtered.
fn assert_matches_a_filter(curves: &[[i64; 6]], conditions: &[Condition], text: &str) {
    /// Far past the horizon of any of these hyperbolas.
    const LISTED: usize = 120;
    let (limits, answer) = (Limits::default(), solved(text));
    let (mut listed, mut ends) = (Vec::new(), Vec::new());
    for curve in curves {
        let set = Conic::new(*curve).unwrap().solve(&limits).unwrap();
        let points = set.first(LISTED, Region::All).unwrap();
        ends.extend(points.get(LISTED - 1).cloned());
        listed.extend(points);
    }
    listed.sort();
    listed.dedup();
    let end = ends.into_iter().min();
    listed.retain(|point| end.as_ref().is_none_or(|end| point <= end));
    listed.retain(|point| conditions.iter().all(|condition| condition.holds(point)));
    assert_starts_with(&answer, &listed, text);

    let is_solution = |point: &Point| {
        curves.iter().any(|curve| value(*curve, point) == 0)
            && conditions.iter().all(|condition| condition.holds(point))
    };
    // What it has beyond the list is beyond it, and goes on for as long as it says.
    let count = answer.count().unwrap();
    let last = count.clone().unwrap_or((listed.len() + 40).into());
    for number in [Integer::from(listed.len() + 1), last].into_iter().filter(|n| *n > listed.len())
    {
        let point = answer.nth(&number).points().unwrap().pop();
        assert_eq!(point.is_some(), count.as_ref().is_none_or(|count| number <= *count), "{text}");
        assert!(point.is_none_or(|point| is_solution(&point) && Some(point) > end), "{text}");
    }
    assert_eq!(answer.reason().unwrap().is_some(), count == Some(Integer::ZERO), "{text}");
    assert_eq!(answer.extent(Region::All).unwrap(), Extent::from(count), "{text}");
}

#[test]
fn conditions_of_every_kind_on_curves_of_every_kind() {
    filters_agree(Draw::new(18), 150);
}

#[test]
#[ignore = "long"]
fn long_conditions_of_every_kind() {
    filters_agree(Draw::new(19), 1500);
}

fn filters_agree(mut draw: Draw, problems: usize) {
    for _ in 0..problems {
        let curve = draw.curve();
        let conditions: Vec<_> = (0..draw.below(4)).map(|_| Condition::new(&mut draw)).collect();
        let tail: String =
            conditions.iter().map(|condition| format!(", {}", condition.text())).collect();
        let (mut upper, mut lower) = (curve, curve);
        let (curves, equation) = match draw.below(8) {
            _ if curve[..5] == [0; 5] => continue,
            0 | 1 => {
                let n = 1 + draw.below(9) as i64;
                lower[5] += 2 * n;
                let middle =
                    text_of([curve[0], curve[1], curve[2], curve[3], curve[4], curve[5] + n]);
                let equation = if n % 2 == 0 {
                    format!("|{middle}| = {n}")
                } else {
                    format!("{middle} = ±{n}")
                };
                (vec![upper, lower], equation)
            }
            2 if curve[0] != 0 => {
                (upper[1], lower[1]) = (curve[1] - 2, curve[1] + 2);
                (vec![upper, lower], format!("{} = ±2xy", text_of(curve)))
            }
            _ => (vec![curve], format!("{} = 0", text_of(curve))),
        };
        assert_matches_a_filter(&curves, &conditions, &format!("{equation}{tail}"));
    }
}

#[test]
fn a_bound_or_a_count_gives_what_a_search_of_the_box_does() {
    let (mut draw, limits) = (Draw::new(20), Limits::default());
    for _ in 0..250 {
        let (curve, conditions) = (draw.curve(), [(); 2].map(|()| Condition::new(&mut draw)));
        let text =
            format!("{} and {} && {}", conditions[0].text(), text_of(curve), conditions[1].text());
        let Ok(problem) = text.parse::<Problem>() else { continue };
        let region = [Region::All, Region::Positive][draw.below(2)];
        let expected = in_box(BOX / 2, |point| {
            value(curve, point) == 0
                && conditions.iter().all(|condition| condition.holds(point))
                && (region == Region::All || point.x > 0 && point.y > 0)
        });
        assert_eq!(problem.to_string().parse::<Problem>().as_ref(), Ok(&problem));
        let wanted = problem.clone().in_region(region);
        let bounded = wanted.clone().up_to(BOX / 2).solve(&limits).unwrap();
        assert_eq!(bounded.iter().collect::<Result<Vec<_>, _>>().unwrap(), expected, "{text}");
        assert_eq!(wanted.first(expected.len(), &limits).unwrap().points().unwrap(), expected);
        assert!(expected.iter().all(|point| wanted.contains(point)));

        let is_finite =
            |problem: Problem| problem.solve(&limits).unwrap().count().unwrap().is_some();
        assert_eq!(
            bounded.extent(Region::All).unwrap().is_finite(),
            Some(is_finite(problem)),
            "{text}"
        );
        assert_eq!(bounded.extent(region).unwrap().is_finite(), Some(is_finite(wanted)), "{text}");
    }
}

#[test]
fn denominators_and_roots_lose_and_gain_no_solution() {
    fn over(p: i64, q: i64) -> Option<Rational> {
        (q != 0).then(|| (p, q).into())
    }
    fn root(x: Option<Rational>) -> Option<Rational> {
        let (p, q) = x.filter(|x| *x >= 0)?.into_numer_denom();
        (p.is_perfect_square() && q.is_perfect_square()).then(|| (p.sqrt(), q.sqrt()).into())
    }
    type Sides = fn([i64; 5]) -> Option<(Rational, Rational)>;
    let kinds: [(&str, Sides); 11] = [
        ("A/x + B/y = 1/C", |[x, y, a, b, c]| Some((over(a, x)? + over(b, y)?, over(1, c)?))),
        ("A/x + B/(x*y) = C", |[x, y, a, b, c]| Some((over(a, x)? + over(b, x * y)?, c.into()))),
        ("x/y + A*y/x = B/C", |[x, y, a, b, c]| Some((over(x, y)? + over(a * y, x)?, over(b, c)?))),
        ("(x^2 - y^2)/(x - y) = A*x + B", |[x, y, a, b, _]| {
            Some((over(x * x - y * y, x - y)?, (a * x + b).into()))
        }),
        ("(x^2 + A)/(x^2 + y^2 - B^2 - 1) = C", |[x, y, a, b, c]| {
            Some((over(x * x + a, x * x + y * y - b * b - 1)?, c.into()))
        }),
        ("y + C = sqrt(A*x^2 + B)", |[x, y, a, b, c]| {
            Some(((y + c).into(), root(over(a * x * x + b, 1))?))
        }),
        ("C*(x + A)^(1/2) = x - y + B", |[x, y, a, b, c]| {
            Some((root(over(x + a, 1))? * c, (x - y + b).into()))
        }),
        ("sqrt((x + A)/(y + B)) = C", |[x, y, a, b, c]| {
            Some((root(over(x + a, y + b))?, c.into()))
        }),
        ("(y + B)/(sqrt(x) + A) = C", |[x, y, a, b, c]| {
            let below = Some(root(over(x, 1))? + a).filter(|below| *below != 0)?;
            Some(((y + b) / below, c.into()))
        }),
        ("binomial(x + A, 2) = C*binomial(y, 2) + B", |[x, y, a, b, c]| {
            Some((((x + a) * (x + a - 1) / 2).into(), (c * y * (y - 1) / 2 + b).into()))
        }),
        ("|x^2 + A*y| = C*y + B", |[x, y, a, b, c]| {
            Some(((x * x + a * y).abs().into(), (c * y + b).into()))
        }),
    ];
    let mut draw = Draw::new(21);
    for (template, sides) in kinds.iter().cycle().take(12 * kinds.len()) {
        let [a, b, c] = [(); 3].map(|()| Some(draw.signed(5)).filter(|n| *n != 0).unwrap_or(6));
        let named = |text: String, (name, n)| text.replace(name, &format!("({n})"));
        let text = [("A", a), ("B", b), ("C", c)].into_iter().fold(template.to_string(), named);
        let expected = in_box(BOX / 2, |Point { x, y }| {
            let (x, y) = (x.to_i64().unwrap(), y.to_i64().unwrap());
            sides([x, y, a, b, c]).is_some_and(|(left, right)| left == right)
        });
        let answer = solved(&text);
        assert_starts_with(&answer, &expected, &text);
        let next = answer.nth(expected.len() + 1).points().unwrap();
        assert!(next.iter().all(|point| height(point) > BOX / 2), "{text}");
    }
}

#[test]
fn one_unknown_and_congruences() {
    let mut draw = Draw::new(22);
    for _ in 0..400 {
        let modulus = [1, 8, 9, 16, 25, 7][draw.below(6)] * (1 + draw.below(12) as i64);
        let [a, b, c] = [(); 3].map(|()| draw.signed(12));
        let is_root = |x: &i64| (a * x * x + b * x - c) % modulus == 0;
        let text = format!("{a}*n^2 + {b}*n ≡ {c} (mod {modulus})");
        let residues: Vec<Point> = (0..modulus).filter(is_root).map(|x| Point::new(x, 0)).collect();
        let answer = solved(&text);
        assert_eq!(answer.count().unwrap(), Some(residues.len().into()), "{text}");
        assert_starts_with(&answer, &residues, &text);
        if let Some(reason) = answer.reason().unwrap() {
            let least = reason.modulus.unwrap().to_i64().unwrap();
            assert!(
                modulus % least == 0 && (0..least).all(|x| (a * x * x + b * x - c) % least != 0)
            );
        }

        let mut within: Vec<Point> = (-29..200).filter(is_root).map(|x| Point::new(x, 0)).collect();
        within.sort();
        assert_eq!(solved(&format!("{text}, -30 < n < 200")).points().unwrap(), within, "{text}");

        let mut roots: Vec<Point> =
            (-30..30).filter(|x| a * x * x + b * x == c).map(|x| Point::new(x, 0)).collect();
        roots.sort();
        if a != 0 || b != 0 {
            let answer = solved(&format!("{a}*n^2 + {b}*n = {c}"));
            assert_eq!(answer.points().unwrap(), roots);
            let is_double = a == 0 || b * b + 4 * a * c == 0;
            assert_eq!(roots.len() + answer.other_roots().len(), if is_double { 1 } else { 2 });
        }
    }
    // A modulus that cannot be factored.
    let inverse = solved("65537x = 1 mod (10^60+7)(10^70+33)").points().unwrap();
    assert_eq!(inverse.len(), 1);
    assert_eq!(solved("x^2 = ±1 mod 5").count().unwrap(), Some(4.into()));
    assert_eq!(solved("x^2 = ±2 mod 4").count().unwrap(), Some(0.into()));
    assert_eq!(solved("x^2 = 0 mod 10^100").count().unwrap(), Some(Integer::from(10).pow(50)));
    assert_eq!(solved("sqrt(x + 1) = x").other_roots(), ["(1 + sqrt(5))/2".parse().unwrap()]);
}

#[test]
fn a_reason_holds_and_names_what_is_to_blame() {
    let (mut draw, mut kinds) = (Draw::new(23), Vec::new());
    for _ in 0..1500 {
        let mut curve = draw.curve();
        curve[5] += draw.signed(9);
        let Ok(conic) = Conic::new(curve) else { continue };
        let answer = Problem::from(conic.clone()).solve(&Limits::default()).unwrap();
        assert!(!answer.explain().unwrap().latex().is_empty());
        let Some(reason) = answer.reason().unwrap() else { continue };
        let least = conic.obstruction(64).map(Integer::from);
        match reason.kind {
            ReasonKind::Modulus => {
                assert_eq!(reason.modulus.filter(|m| *m <= 64), least, "{conic}")
            }
            ReasonKind::Classes => assert!(least.is_none() && !reason.forms.is_empty(), "{conic}"),
            kind => assert_ne!(kind, ReasonKind::Condition),
        }
        kinds.push(reason.kind);
    }
    kinds.sort();
    kinds.dedup();
    assert_eq!(kinds.len(), 4);

    let cases = [
        (
            "x^2 - 2y^2 = 1, x != 3, x > 0, y < -x",
            "the equation has infinitely many solutions, but none has x > 0 and x + y < 0",
        ),
        (
            "x^2 + y^2 = 8, x > 0, gcd(x, y) = 1",
            "the equation has 4 solutions, but none has gcd(x, y) = 1",
        ),
        ("x^2/y + y = 0", "once cleared, the equation has 1 solution, but none has y != 0"),
        ("sqrt(x + y) = -2", "a square root or an absolute value is never negative"),
        ("x^2 - (10^30+57)y^2 = 5*(10^30+57)^2 + 2", "there is none modulo"),
    ];
    for (text, words) in cases {
        let reason = solved(text).reason().unwrap().unwrap();
        assert!(reason.text.starts_with(words), "{text}: {reason}");
    }
    for (text, modulus) in [("3x^2 - 9y^2 - 1 = ±5", 9), ("x^2 + y^2 = ±3", 36)] {
        assert_eq!(solved(text).reason().unwrap().unwrap().modulus, Some(modulus.into()), "{text}");
    }
}

#[test]
fn recurrences_closed_forms_and_steps_are_those_of_the_members() {
    let (mut draw, limits, mut orbits) = (Draw::new(24), Limits::default(), 0);
    for _ in 0..250 {
        let Ok(conic) = Conic::new(draw.curve()) else { continue };
        let answer = Problem::from(conic).solve(&limits).unwrap();
        for family in answer.families().unwrap().iter().take(2) {
            let Family::Orbit { step, .. } = family else { continue };
            let [a, b, c] = [2, 3, 4].map(|k| family.member(k, &limits).unwrap());
            let recurrence = family.recurrence().unwrap();
            assert_eq!(c.x, recurrence.trace.clone() * b.x - a.x + recurrence.constant_x);
            assert_eq!(c.y, recurrence.trace * b.y - a.y + recurrence.constant_y);

            let form = family.closed_form(&limits).unwrap().unwrap();
            let power = form.ratio.pow(&4.into(), &limits).unwrap();
            for (weight, centre, value) in
                [(form.weight_x, form.centre_x, c.x), (form.weight_y, form.centre_y, c.y)]
            {
                let term = weight.try_mul(&power).unwrap();
                assert_eq!(
                    term.try_add(&term.conjugate()).unwrap().try_add(&centre),
                    Ok(Surd::from(value))
                );
            }
            for (size, n) in
                answer.step_sizes().unwrap()[0].as_flattened().iter().zip(step.as_flattened())
            {
                assert!(n.to_string().starts_with(&size.leading.to_string()));
                assert_eq!(size.digits, n.clone().abs().to_string().len());
            }
            orbits += 1;
        }
    }
    assert!(orbits > 100);
}

#[test]
fn what_is_far_or_many_is_reached_by_formulas() {
    let (ten, limits) = (|exponent: u32| Integer::from(10).pow(exponent), Limits::default());
    assert_eq!(
        solved("3x + 5y = 10^100, x > 0, y > 0").count().unwrap(),
        Some((ten(100) - 10) / 15)
    );
    // Euler's φ, and the sum of the totatives.
    let totatives = solved("x + y = 10^100, x > 0, y > 0, gcd(x, y) = 1").total(None).unwrap();
    assert_eq!((totatives.count, totatives.sum_x), (Some(ten(99) * 4), Some(ten(199) * 2)));
    assert_eq!(
        solved("y = x^2").nth(ten(50) * 2 + 1).points().unwrap(),
        [Point::new(ten(50), ten(100))]
    );
    assert_eq!(solved("x^2 = 10^100*y, gcd(x, y) = 1").count().unwrap(), Some(2.into()));
    assert_eq!(
        solved("y + 0*x = 10^40").nth(ten(40) + 1).points().unwrap(),
        [Point::new(0, ten(40))]
    );

    // A bound that is a solution, and the same one short.
    let pell = quadsurd_pell::Equation::new(2, 1).unwrap();
    let far = pell.nth(5000, &limits).unwrap().unwrap();
    let first = |relation| {
        solved(&format!("x^2 - 2y^2 = 1, y > 0, x {relation} {}", far.x)).first(1).points().unwrap()
    };
    assert_eq!(first(">=")[0].y, far.y);
    assert_eq!(first(">")[0].y, far.x.clone() * 2 + far.y * 3);
    assert_eq!(
        solved("x^2 - 2y^2 = 1, y > 0, 0 < x < 10^100000").count().unwrap(),
        Some(130_625.into())
    );

    // A unit that is far too long to write.
    let (d, ring) = (ten(18) + 3, Residue::zero(1_000_000_007).unwrap());
    let long = solved(&format!("x^2 - {d}y^2 = 1, x > 0, y > 0")).nth(ten(30));
    let selection = quadsurd_pell::Selection::Nth(ten(30));
    let expected = quadsurd_pell::Equation::new(d, 1).unwrap();
    let expected =
        &expected.select(&ring, &selection, quadsurd_pell::Signs::Given, &limits).unwrap()[0]
            .solution;
    assert_eq!(long.residues(&ring).unwrap(), [Point::new(expected.x.value(), expected.y.value())]);
    assert_eq!(long.points().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn conditions_that_keep_the_answer_small_spare_the_unit_and_the_factors() {
    let hopeless = "x^2 - (10^100+267)y^2 = -267, 0 < y < x < 10^300";
    assert_eq!(solved(hopeless).points().unwrap(), [Point::new(Integer::from(10).pow(50), 1)]);
    let first = "x^2 - (10^100+267)y^2 = -267, y > 0"
        .parse::<Problem>()
        .unwrap()
        .first(2, &Limits::default())
        .unwrap();
    assert_eq!(first.extent(Region::All), Ok(Extent::Infinite));
    for ruled_out in ["x^2 - (10^100+267)y^2 = -1", "x^2 + y^2 = 10^200 + 3"] {
        assert_eq!(solved(ruled_out).reason().unwrap().unwrap().modulus, Some(4.into()));
    }
    // The rest of the constant has two primes of 50 digits.
    let divisors = solved("xy = 35(10^49+9)(10^49+69), 1 < y < 1000").points().unwrap();
    assert_eq!(divisors.iter().map(|point| &point.y).collect::<Vec<_>>(), [&35, &7, &5]);
}
