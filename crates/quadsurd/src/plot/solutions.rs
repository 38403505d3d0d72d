//! The picture of a problem.

use quadsurd_conic::{Answer, Extent, Point, Scene};
use quadsurd_ring::Integer;

use super::axis::short;
use super::canvas::{Canvas, colour};
use super::curve::{landmarks, outline, trace};
use super::window::{Spot, Window};
use crate::Error;

/// The most solutions that are drawn, and the most that the window is fitted to if there are more.
const DRAWN: usize = 150;
const FITTED: usize = 14;
const LEGEND_FAMILIES: usize = 8;
const REGION: &str = "#f0e442";

/// The curve of `answer`, the region that its conditions leave, and its first solutions, labelled
/// and coloured by family. Where those grow too fast to be told apart, the axes are logarithmic.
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
    let Scene { curves, half_planes, points, families, extent, .. } = answer.scene(DRAWN)?;
    let spots: Vec<Spot> = points.iter().map(|Point { x, y }| [x.into(), y.into()]).collect();
    let landmarks: Vec<Spot> = curves.iter().flat_map(landmarks).collect();
    let is_whole = count.as_ref().is_some_and(|count| *count == points.len());
    let window = match spots.len() {
        0 | 1 => Window::linear(&landmarks.iter().chain(&spots).collect::<Vec<_>>(), (2, 1)),
        length => {
            Window::fitted(&spots[..if is_whole { length } else { length.min(FITTED) }], &landmarks)
        }
    };

    let (names, graph) = (problem.names(), if curves.is_empty() { "" } else { "the left side" });
    let mut canvas = Canvas::new(&window, [&names[0], names.get(1).map_or(graph, String::as_str)]);
    if !half_planes.is_empty() {
        canvas.path(
            &[outline(&half_planes, &window)],
            &format!(r#"fill="{REGION}" fill-opacity="0.25""#),
        );
        canvas.add_to_legend(REGION, "where the conditions hold");
    }
    for curve in &curves {
        canvas.curve(&trace(curve, &window));
    }

    let label = |Point { x, y }: &Point| match names.len() {
        1 => short(x),
        _ => format!("({}, {})", short(x), short(y)),
    };
    let shown: Vec<usize> = (0..points.len()).filter(|&n| window.holds(&spots[n])).collect();
    for &n in &shown {
        canvas.dot(window.place(&spots[n]), &colour(families[n]), &label(&points[n]));
    }
    for &n in &shown {
        canvas.label(window.place(&spots[n]), &colour(families[n]), &label(&points[n]));
    }
    if curves.iter().any(|curve| curve.is_unbounded()) && names.len() == 2 {
        for family in 0..LEGEND_FAMILIES {
            let Some(&first) = shown.iter().find(|&&n| families[n] == family) else { continue };
            canvas.add_to_legend(
                &colour(family),
                &format!("the family of {}", label(&points[first])),
            );
        }
    }

    let mut subtitle = match (extent, shown.len()) {
        (Extent::Exactly(all), _) if all == 0 => "no solution".into(),
        (_, 0) if count != Some(Integer::ZERO) => "the solutions are too long to draw".into(),
        (Extent::Exactly(all), 1) if all == 1 => "1 solution".into(),
        (Extent::Exactly(all), length) if all == length => format!("{all} solutions"),
        (Extent::Exactly(all), length) => format!("{length} of {} solutions", short(&all)),
        (Extent::Infinite, length) => format!("{length} of infinitely many solutions"),
        (_, length) => format!("{length} of the solutions"),
    };
    if window.is_logarithmic() {
        subtitle += "; both axes are logarithmic";
    }
    Ok(canvas.finish(&problem.to_string(), &subtitle))
}
