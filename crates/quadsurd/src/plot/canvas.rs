//! An SVG file: a square frame with axes, what is drawn in it, labels that keep clear, and a legend.

use std::fmt::Write;

use super::axis::short;
use super::window::Window;

/// The frame, in pixels.
const LEFT: f64 = 90.0;
const TOP: f64 = 64.0;
const SIDE: f64 = 560.0;
const WIDTH: f64 = 700.0;
/// A label's text, and about how wide one character of it is.
const FONT: f64 = 12.0;
const CHARACTER: f64 = 6.6;
const DOT: f64 = 4.5;
/// The characters that fit a heading.
const HEADING: usize = 64;
const LEGEND_ROW: f64 = 18.0;

/// Okabe and Ito's colours, which most eyes tell apart.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

pub(super) fn colour(number: usize) -> String {
    COLOURS
        .get(number)
        .map_or_else(|| format!("hsl({}, 60%, 40%)", number * 137 % 360), |c| c.to_string())
}

/// `text` as the content of an element.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(if c.is_control() { ' ' } else { c }),
        }
    }
    safe
}

fn fitted(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.into();
    }
    text.chars().take(length - 1).chain(['…']).collect()
}

fn pixel([x, y]: [f64; 2]) -> [f64; 2] {
    [LEFT + x * SIDE, TOP + (1.0 - y) * SIDE]
}

/// A rectangle that a label must keep off, by its centre and half its sides.
struct Taken {
    centre: [f64; 2],
    reach: [f64; 2],
}

impl Taken {
    fn meets(&self, other: &Self) -> bool {
        (0..2).all(|n| (self.centre[n] - other.centre[n]).abs() < self.reach[n] + other.reach[n])
    }
}

/// Places are shares of the frame, from its left and its bottom.
#[derive(Default)]
pub(super) struct Canvas {
    /// What the frame clips, and what goes over that.
    inside: String,
    above: String,
    taken: Vec<Taken>,
    /// Pixels of curves, which a label keeps off if it can.
    curves: Vec<Taken>,
    legend: Vec<(String, String)>,
}

fn write_text(to: &mut String, [x, y]: [f64; 2], attributes: &str, text: &str) {
    let _ = writeln!(to, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(text));
}

impl Canvas {
    /// With the grid of `window`, whose axes have these `names`. One with no name has only its 0.
    pub(super) fn new(window: &Window, names: [&str; 2]) -> Self {
        let mut canvas = Self::default();
        for (which, name) in names.into_iter().enumerate() {
            let ticks = window.0[which].ticks().into_iter();
            for tick in ticks.filter(|tick| *tick == 0 || !name.is_empty()) {
                let place = window.0[which].place(&(&tick).into());
                let ends =
                    [0.0, 1.0].map(|end| if which == 0 { [place, end] } else { [end, place] });
                canvas.path(
                    &[ends.into()],
                    if tick == 0 { r##"stroke="#999""## } else { r##"stroke="#e6e6e6""## },
                );
                let [x, y] = pixel(ends[0]);
                match which {
                    0 => write_text(
                        &mut canvas.above,
                        [x, y + 16.0],
                        r#"text-anchor="middle""#,
                        &short(&tick),
                    ),
                    _ => write_text(
                        &mut canvas.above,
                        [x - 6.0, y + 4.0],
                        r#"text-anchor="end""#,
                        &short(&tick),
                    ),
                }
            }
        }
        let style = r#"font-size="14" font-style="italic" text-anchor="middle""#;
        write_text(
            &mut canvas.above,
            [LEFT + SIDE / 2.0, TOP + SIDE + 36.0],
            style,
            &fitted(names[0], 40),
        );
        let turned = format!(r#"{style} transform="rotate(-90)""#);
        write_text(&mut canvas.above, [-TOP - SIDE / 2.0, 16.0], &turned, &fitted(names[1], 40));
        canvas
    }

    /// Lines through each list of places.
    pub(super) fn path(&mut self, lines: &[Vec<[f64; 2]>], attributes: &str) {
        let mut moves = String::new();
        for line in lines {
            for (number, [x, y]) in line.iter().copied().map(pixel).enumerate() {
                let _ = write!(moves, "{}{x:.1} {y:.1}", if number == 0 { "M" } else { " " });
            }
        }
        let _ = writeln!(self.inside, r#"<path d="{moves}" {attributes}/>"#);
    }

    pub(super) fn curve(&mut self, lines: &[Vec<[f64; 2]>]) {
        self.path(lines, r##"stroke="#555" stroke-width="1.6" stroke-linecap="round""##);
        let pixels =
            lines.iter().flatten().map(|place| Taken { centre: pixel(*place), reach: [0.0; 2] });
        self.curves.extend(pixels);
    }

    /// An arrow between two dots, unless they all but touch.
    pub(super) fn arrow(&mut self, from: [f64; 2], to: [f64; 2], colour: &str) {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]) * SIDE;
        if length < 4.0 * DOT {
            return;
        }
        let along = [0, 1].map(|n| (to[n] - from[n]) / length);
        let back = |pixels: f64, aside: f64| {
            [
                to[0] - pixels * along[0] - aside * along[1],
                to[1] - pixels * along[1] + aside * along[0],
            ]
        };
        let tip = back(DOT + 2.0, 0.0);
        let lines = [vec![from, tip], vec![back(DOT + 11.0, 3.5), tip, back(DOT + 11.0, -3.5)]];
        self.path(&lines, &format!(r#"stroke="{colour}" stroke-opacity="0.6" stroke-width="1.2""#));
    }

    /// A dot, which shows `title` under the pointer.
    pub(super) fn dot(&mut self, place: [f64; 2], colour: &str, title: &str) {
        let centre @ [x, y] = pixel(place);
        let _ = writeln!(
            self.above,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{DOT}" fill="{colour}" stroke="white"><title>{}</title></circle>"#,
            escaped(title)
        );
        self.taken.push(Taken { centre, reach: [DOT; 2] });
    }

    /// Writes `text` beside `place`, if there is room in the frame.
    pub(super) fn label(&mut self, place: [f64; 2], colour: &str, text: &str) {
        const SIDES: [[f64; 2]; 8] =
            [[1., -1.], [1., 1.], [-1., -1.], [-1., 1.], [1., 0.], [-1., 0.], [0., -1.], [0., 1.]];
        let (dot, reach) =
            (pixel(place), [text.chars().count() as f64 * CHARACTER / 2.0, FONT / 2.0]);
        let beside = |side: [f64; 2]| Taken {
            centre: [0, 1].map(|n| dot[n] + side[n] * (reach[n] + DOT + 1.0)),
            reach,
        };
        let is_free = |room: &Taken| {
            let middle = pixel([0.5; 2]);
            (0..2).all(|n| (room.centre[n] - middle[n]).abs() + reach[n] <= SIDE / 2.0)
                && !self.taken.iter().any(|taken| taken.meets(room))
        };
        let is_on_curve = |room: &Taken| self.curves.iter().any(|curve| curve.meets(room));
        let free = SIDES.into_iter().map(beside).filter(is_free);
        let Some(room) = free.min_by_key(is_on_curve) else { return };
        let [x, y] = room.centre;
        // A white outline first, so that it reads over a curve.
        let outline = r#"text-anchor="middle" fill="white" stroke="white" stroke-width="3" stroke-linejoin="round""#;
        write_text(&mut self.above, [x, y + 4.0], outline, text);
        write_text(
            &mut self.above,
            [x, y + 4.0],
            &format!(r#"text-anchor="middle" fill="{colour}""#),
            text,
        );
        self.taken.push(room);
    }

    pub(super) fn add_to_legend(&mut self, colour: &str, text: &str) {
        self.legend.push((colour.into(), fitted(text, 40)));
    }

    pub(super) fn finish(self, title: &str, subtitle: &str) -> String {
        let below = TOP + SIDE + 60.0;
        let height = below + self.legend.len().div_ceil(2) as f64 * LEGEND_ROW;
        let frame = format!(r#"x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}""#);
        let mut svg = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="{FONT}" fill="#333">
<rect width="100%" height="100%" fill="white"/>
<clipPath id="frame"><rect {frame}/></clipPath>
<g clip-path="url(#frame)" fill="none">
{}</g>
<rect {frame} fill="none" stroke="#666"/>
{}"##,
            self.inside, self.above
        );
        let centre = WIDTH / 2.0;
        write_text(
            &mut svg,
            [centre, 26.0],
            r#"font-size="16" text-anchor="middle""#,
            &fitted(title, HEADING),
        );
        write_text(&mut svg, [centre, 48.0], r#"text-anchor="middle""#, &fitted(subtitle, 100));
        for (number, (colour, text)) in self.legend.iter().enumerate() {
            let (x, y) =
                (LEFT + (number % 2) as f64 * SIDE / 2.0, below + (number / 2) as f64 * LEGEND_ROW);
            let _ = writeln!(
                svg,
                r#"<rect x="{x}" y="{}" width="10" height="10" fill="{colour}"/>"#,
                y - 9.0
            );
            write_text(&mut svg, [x + 16.0, y], r#"text-anchor="start""#, text);
        }
        svg + "</svg>\n"
    }
}
