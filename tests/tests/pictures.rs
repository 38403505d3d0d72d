//! The pictures of problems and of expansions.

use std::collections::BTreeSet;

use quadsurd::conic::Answer;
use quadsurd::{Limits, Problem, plot};

/// A problem of each kind.
const KINDS: [&str; 13] = [
    "2x^2 - 7x + 3 = 0",
    "x^2 + 6x ≡ 31 (mod 72)",
    "x^2 + xy + y^2 = -1",
    "(x - 1)^2 + (y + 2)^2 = 0",
    "3x + 5y = 100, x > 0, y > 0",
    "(x + 2y)^2 - (x + 2y) = 6",
    "(x - 2y + 1)(3x + y) = 0",
    "x^2 + 2xy + y^2 - 4x + 2y = -18",
    "2x^2 + xy + 3y^2 + x = 25",
    "1/x + 1/y = 1/6",
    "2b(b-1) = n(n-1), b > 0",
    "x^2 - 5y^2 = ±4",
    "x^2 - 34y^2 = -1",
];

fn solved(text: &str) -> Answer {
    text.parse::<Problem>().unwrap().solve(&Limits::default()).unwrap()
}

/// The centres of the dots of a picture.
fn dots(svg: &str) -> Vec<[f64; 2]> {
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    circles.map(|line| [1, 3].map(|n| line.split('"').nth(n).unwrap().parse().unwrap())).collect()
}

#[test]
fn the_first_solutions_are_drawn_apart_and_labelled() {
    let far = ["x^2 - 61y^2 = 1", "(x - 10^40)^2 + y^2 = 25", "x + y = 10^400"];
    for text in KINDS.into_iter().chain(far) {
        let answer = solved(text);
        let (svg, first) = (plot::solutions(&answer).unwrap(), answer.first(4).points().unwrap());
        let dots = dots(&svg);
        assert!(dots.len() >= first.len(), "{text}");
        for (n, [x, y]) in dots.iter().enumerate().take(first.len()) {
            assert!(dots[..n].iter().all(|[u, v]| (x - u).hypot(y - v) > 10.0), "{text}");
        }
        assert!(!svg.contains("NaN") && !svg.contains("inf "), "{text}");
    }
    assert!(plot::solutions(&solved("x^2 - 2y^2 = 1")).unwrap().contains(">(−3, 2)</text>"));
}

#[test]
fn the_caption_counts_all_the_solutions() {
    let svg = plot::solutions(&solved("3x + 5y = 100, x > 0, y > 0").first(2)).unwrap();
    assert!(svg.contains(">2 of 6 solutions<"));
}

#[test]
fn the_caption_says_which_solutions_were_asked_for() {
    let draw =
        |problem: Problem| plot::solutions(&problem.solve(&Limits::default()).unwrap()).unwrap();
    let circle: Problem = "x^2 + y^2 = 25".parse().unwrap();
    let positive = draw(circle.clone().in_region(quadsurd::conic::Region::Positive));
    assert!(positive.contains(", in positive integers<") && positive.contains(">2 solutions<"));
    assert!(draw(circle.up_to(3)).contains("only heights up to 3"));
    assert!(!draw("x^2 + y^2 = 25, x > 10".parse().unwrap()).contains("conditions hold"));
}

#[test]
fn a_family_has_one_colour() {
    let scene = solved("x^2 - 2y^2 = 1").scene(10).unwrap();
    for (point, family) in scene.points.iter().zip(scene.families) {
        assert_eq!(family, usize::from(point.x > 0));
    }
}

#[test]
fn names_are_escaped() {
    let problem = "x = y, x < 3".parse::<Problem>().unwrap().renamed(&["<a>&\u{1}", "$\\b{"]);
    let answer = problem.solve(&Limits::default()).unwrap();
    let svg = plot::solutions(&answer).unwrap();
    assert!(svg.contains("&lt;a&gt;&amp; ") && !svg.contains("<a>") && !svg.contains('\u{1}'));
    let latex = answer.explain().unwrap().latex();
    assert!(
        !latex.contains(['$', '&']) && latex.matches('{').count() == latex.matches('}').count()
    );
}

#[test]
fn each_term_that_is_drawn_has_one_dot() {
    for (text, count) in
        [("sqrt(9+10i)", 13), ("sqrt(7)", 12), ("355/113", 3), ("[1; 1, -1, 5]", 3)]
    {
        let svg = plot::quotients(&text.parse().unwrap(), &Limits::default()).unwrap();
        assert_eq!(dots(&svg).len(), count, "{text}");
    }
}

#[test]
fn the_height_of_a_dot_is_the_logarithm_of_its_error() {
    let svg = plot::quotients(&"sqrt(79)".parse().unwrap(), &Limits::default()).unwrap();
    let fractions = [(8, 1), (9, 1), (71, 8), (80, 9), (1351, 152), (1431, 161)];
    let errors = fractions.map(|(p, q)| (79f64.sqrt() - f64::from(p) / f64::from(q)).abs().log10());
    let heights: Vec<f64> = dots(&svg).iter().map(|[_, y]| *y).collect();
    let scale = (heights[5] - heights[0]) / (errors[5] - errors[0]);
    for n in 0..6 {
        assert!((heights[0] + scale * (errors[n] - errors[0]) - heights[n]).abs() < 0.2, "{n}");
    }
    assert!(scale < 0.0 && svg.contains(">1351/152<") && svg.contains(">16<"));
}

/// The least and the greatest pixel of the curves, across and then down.
fn reach_of_curves(svg: &str) -> [[f64; 2]; 2] {
    let paths = svg.lines().filter(|line| line.contains(r##"stroke="#555""##));
    let words = paths.flat_map(|line| line.split('"').nth(1).unwrap().split(['M', ' ']));
    let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
    [0, 1].map(|n| {
        let along = || numbers.iter().skip(n).step_by(2).copied();
        [along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max)]
    })
}

#[test]
fn a_bounded_curve_is_whole_and_fills_the_frame() {
    for text in [
        "x^2 + y^2 = 2665",
        "x^2 + y^2 = 2665, x > 50",
        "x^2 + y^2 = 3*10^40",
        "5x^2 + 4xy + y^2 - 19x + 16y = 831",
        "(x - 10^30)^2 + 10^6*y^2 = 10^8 + 1",
    ] {
        let [[left, right], [top, bottom]] =
            reach_of_curves(&plot::solutions(&solved(text)).unwrap());
        assert!(left > 100.0 && right < 640.0 && top > 74.0 && bottom < 614.0, "{text}");
        assert!((right - left).max(bottom - top) > 400.0, "{text}");
    }
}

#[test]
fn a_small_finite_set_is_whole() {
    for text in [
        "x^2 + y^2 = 2665",
        "xy = 720720",
        "xy = 2^60",
        "1/x + 1/y = 1/12",
        "x + y = 10^30, 0 < x < 40",
    ] {
        let answer = solved(text);
        assert_eq!(
            answer.count().unwrap(),
            Some(dots(&plot::solutions(&answer).unwrap()).len().into())
        );
    }
}

#[test]
fn a_curve_with_no_solution_or_a_crowd_of_them_is_in_view() {
    for text in [
        "xy = 720720^2",
        "x^2 - y^2 = 2002",
        "2xy = 10^9 + 1",
        "y^2 = 7x + 3",
        "x^2 - x = 10^6",
        "2x + 4y = 10^9 + 1",
    ] {
        let [[left, right], [top, bottom]] =
            reach_of_curves(&plot::solutions(&solved(text)).unwrap());
        assert!(right - left > 250.0 && bottom - top > 250.0, "{text}");
    }
}

#[test]
fn many_families_have_colours_that_svg_1_1_knows() {
    let svg = plot::solutions(&solved("x^2 - 2y^2 = 7*17*23*31")).unwrap();
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    let colours: BTreeSet<&str> = circles.map(|line| line.split('"').nth(7).unwrap()).collect();
    assert!(colours.len() > 7 && colours.iter().all(|hex| hex.len() == 7 && hex.starts_with('#')));
}
