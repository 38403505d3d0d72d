//! The working and the picture of each kind of curve.

use quadsurd::conic::Answer;
use quadsurd::{Limits, Problem, plot};

const KINDS: [(&str, &str); 13] = [
    ("roots", "2x^2 - 7x + 3 = 0"),
    ("congruence", "x^2 + 6x ≡ 31 (mod 72)"),
    ("empty", "x^2 + xy + y^2 = -1"),
    ("point", "(x - 1)^2 + (y + 2)^2 = 0"),
    ("line", "3x + 5y = 100, x > 0, y > 0"),
    ("parallel_lines", "(x + 2y)^2 - (x + 2y) = 6"),
    ("crossing_lines", "(x - 2y + 1)(3x + y) = 0"),
    ("parabola", "x^2 + 2xy + y^2 - 4x + 2y = -18"),
    ("ellipse", "2x^2 + xy + 3y^2 + x = 25"),
    ("divisors", "1/x + 1/y = 1/6"),
    ("hyperbola", "2b(b-1) = n(n-1), b > 0"),
    ("both_signs", "x^2 - 5y^2 = ±4"),
    ("no_class", "x^2 - 34y^2 = -1"),
];

fn solved(text: &str) -> Answer {
    text.parse::<Problem>().unwrap().solve(&Limits::default()).unwrap()
}

#[test]
fn each_kind_has_its_working() {
    for (kind, text) in KINDS {
        insta::assert_snapshot!(kind, solved(text).explain().unwrap().to_string(), text);
    }
    insta::assert_snapshot!("latex", solved("y_1 = sqrt(3x^2 + 1)").explain().unwrap().latex());
}

#[test]
fn a_working_fits_two_screens_whatever_its_numbers() {
    let texts = [
        "x^2 - (10^18+3)y^2 = 1",
        "x^2 + y^2 = 5^300*13^2*17*29*37",
        "xy = 10^200",
        "x^2 = 1 mod 3*5*7*11*13*17*19*23*29*31",
        "x^2 - 2y^2 = 7^20*17*23*31*41",
        "3x + 5y = 10^1000",
    ];
    for text in texts {
        let working = solved(text).explain().unwrap().to_string();
        let rows: usize = working.lines().map(|line| line.chars().count().div_ceil(100)).sum();
        assert!(rows <= 60, "{working}");
    }
}

/// The centres of the dots of a picture.
fn dots(svg: &str) -> Vec<[f64; 2]> {
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    circles.map(|line| [1, 3].map(|n| line.split('"').nth(n).unwrap().parse().unwrap())).collect()
}

#[test]
fn the_first_solutions_are_drawn_apart_and_labelled() {
    let far = ["x^2 - 61y^2 = 1", "(x - 10^40)^2 + y^2 = 25", "x + y = 10^400"];
    for text in KINDS.map(|kind| kind.1).into_iter().chain(far) {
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
fn each_complete_quotient_of_a_period_is_drawn_once() {
    for (text, count) in [("sqrt(9+10i)", 13), ("sqrt(7)", 4), ("355/113", 3)] {
        let svg = plot::quotients(&text.parse().unwrap(), &Limits::default()).unwrap();
        assert_eq!(dots(&svg).len(), count, "{text}");
        assert_eq!(svg.contains("1 out of view"), text == "sqrt(7)");
    }
}
