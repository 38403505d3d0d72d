//! The picture of a problem.

use quadsurd_conic::{Answer, Conic, Curve, Extent, Point, Problem, Region, Scene};
use quadsurd_ring::Integer;

use super::axis::short;
use super::canvas::{Canvas, Frame};
use super::curve::{outline, trace};
use super::landmarks::{landmarks, of_graph};
use super::page::{Page, colour};
use super::window::{Spot, Window};
use crate::Error;

/// The most solutions that are drawn: of a set that then is whole or on an ellipse, and of any other.
const DRAWN_WHOLE: usize = 1000;
const DRAWN: usize = 150;
/// The most of those that the window is fitted to.
const FITTED: usize = 14;
/// Of more dots than this, only the first few are labelled.
const LABELLED: usize = 64;
const LEGEND_FAMILIES: usize = 8;
const REGION: &str = "#f0e442";
const CURVE: &str = r##"stroke="#555" stroke-width="1.6" stroke-linecap="round""##;
const SPECK: &str = r##"stroke="#555" stroke-width="5" stroke-linecap="round""##;

fn are_bounded(curves: &[Conic]) -> bool {
    !curves.is_empty()
        && curves.iter().all(|curve| matches!(curve.curve(), Curve::Ellipse | Curve::Point))
}

/// A bounded curve is shown whole, and so are `spots` that are all the solutions.
fn window(curves: &[Conic], spots: &[Spot], unknowns: usize, is_whole: bool) -> Window {
    let landmarks: Vec<Spot> =
        curves.iter().flat_map(if unknowns == 1 { of_graph } else { landmarks }).collect();
    if spots.len() < 2 || are_bounded(curves) {
        return Window::linear(&landmarks.iter().chain(spots).collect::<Vec<_>>());
    }
    if is_whole {
        return Window::holding(spots, &landmarks);
    }
    // Where the first solutions crowd at a bend, a closer look would show only a line.
    let (first, of_curves) =
        (&spots[..spots.len().min(FITTED)], Window::linear(&landmarks.iter().collect::<Vec<_>>()));
    let bends =
        curves.iter().any(|curve| matches!(curve.curve(), Curve::Hyperbola | Curve::Parabola));
    if bends && first.iter().all(|spot| of_curves.holds(spot)) {
        of_curves
    } else {
        Window::fitted(first, &landmarks)
    }
}

fn title(problem: &Problem) -> String {
    if problem.region() == Region::Positive {
        return format!("{problem}, in positive integers");
    }
    problem.to_string()
}

/// The curve of `answer`, the region that its conditions leave, and its first solutions, labelled
/// and coloured by family. A bounded curve is shown whole, and so is a set of up to 1000 solutions.
/// Where those grow too fast to be told apart, the axes are logarithmic.
///
/// ```
/// use quadsurd::{Limits, Problem, plot};
///
/// let answer = "x^2 + y^2 = 25, x > 0".parse::<Problem>()?.solve(&Limits::default())?;
/// let svg = plot::solutions(&answer)?;
/// assert!(svg.starts_with("<svg") && svg.contains("(3, 4)") && svg.contains("x &gt; 0"));
/// # Ok::<(), quadsurd::Error>(())
/// ```
pub fn solutions(answer: &Answer) -> Result<String, Error> {
    let (problem, count) = (answer.problem(), answer.count()?);
    let is_bounded = are_bounded(problem.conics());
    let is_few = count.as_ref().is_some_and(|count| *count <= DRAWN_WHOLE);
    let Scene { curves, half_planes, points, families, extent, .. } =
        answer.scene(if is_bounded || is_few { DRAWN_WHOLE } else { DRAWN })?;
    let spots: Vec<Spot> = points.iter().map(|Point { x, y }| [x.into(), y.into()]).collect();
    let (names, is_whole) =
        (problem.names(), count.as_ref().is_some_and(|count| *count == points.len()));
    let window = window(&curves, &spots, names.len(), is_whole);

    let (mut ticks, mut page) = (window.ticks(), Page::default());
    let graph = if curves.is_empty() { "" } else { "the left side" };
    ticks[1].retain(|tick| tick.is_origin || !curves.is_empty());
    let mut canvas =
        Canvas::new(Frame::SQUARE, ticks, [&names[0], names.get(1).map_or(graph, String::as_str)]);
    let region = outline(&half_planes, &window);
    if !half_planes.is_empty() && !region.is_empty() {
        canvas.path(&[region], &format!(r#"fill="{REGION}" fill-opacity="0.25""#));
        page.add_to_legend(REGION, "where the conditions hold");
    }
    for curve in &curves {
        let lines = trace(curve, &window);
        if lines.is_empty() && is_bounded {
            // It fits between two steps of the trace.
            canvas.path(&[landmarks(curve).iter().map(|spot| window.place(spot)).collect()], SPECK);
        }
        canvas.curve(&lines, CURVE);
    }

    let label = |Point { x, y }: &Point| match names.len() {
        1 => short(x),
        _ => format!("({}, {})", short(x), short(y)),
    };
    let shown: Vec<usize> = (0..points.len()).filter(|&n| window.holds(&spots[n])).collect();
    for &n in &shown {
        canvas.dot(window.place(&spots[n]), &colour(families[n]), &label(&points[n]));
    }
    for &n in shown.iter().take(if shown.len() > LABELLED { FITTED } else { LABELLED }) {
        canvas.label(window.place(&spots[n]), &colour(families[n]), &label(&points[n]));
    }
    if curves.iter().any(|curve| curve.is_unbounded()) && names.len() == 2 {
        for family in 0..LEGEND_FAMILIES {
            let Some(&first) = shown.iter().find(|&&n| families[n] == family) else { continue };
            page.add_to_legend(
                &colour(family),
                &format!("the family of {}", label(&points[first])),
            );
        }
    }

    let mut subtitle = match (extent, shown.len()) {
        _ if !curves.is_empty() && curves.iter().all(|curve| curve.curve() == Curve::Empty) => {
            "no solution, not even a real one".into()
        }
        (Extent::Exactly(all), _) if all == 0 => "no solution".into(),
        (_, 0) if count != Some(Integer::ZERO) => "the solutions are too long to draw".into(),
        (Extent::Exactly(all), 1) if all == 1 => "1 solution".into(),
        (Extent::Exactly(all), length) if all == length => format!("{all} solutions"),
        (Extent::Exactly(all), length) => format!("{length} of {} solutions", short(&all)),
        (Extent::Infinite, length) => format!("{length} of infinitely many solutions"),
        (_, length) => format!("{length} of the solutions"),
    };
    if let Some(height) = problem.bound() {
        subtitle += &format!("; only heights up to {} are drawn", short(height));
    }
    if window.is_logarithmic() {
        subtitle += "; both axes are logarithmic";
    }
    canvas.add_to(&mut page);
    Ok(page.finish(&title(problem), &subtitle))
}
