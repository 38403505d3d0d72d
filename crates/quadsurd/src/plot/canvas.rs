//! One panel of a page: a frame with its grid, what is drawn in it, and labels that keep clear.

use std::fmt::Write;

use super::axis::Tick;
use super::page::{FONT, LEFT, Page, SIDE, TOP, escaped, fitted, write_text};

/// About how wide one character of a label is.
const CHARACTER: f64 = 7.6;
const DOT: f64 = 4.5;

/// The rows of pixels that a panel takes. Each is as wide as the others.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) top: f64,
    pub(super) height: f64,
}

impl Frame {
    pub(super) const SQUARE: Self = Self { top: TOP, height: SIDE };

    fn pixel(self, [x, y]: [f64; 2]) -> [f64; 2] {
        [LEFT + x * SIDE, self.top + (1.0 - y) * self.height]
    }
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
pub(super) struct Canvas {
    frame: Frame,
    /// What the frame clips, and what goes over that.
    inside: String,
    above: String,
    taken: Vec<Taken>,
    /// Pixels of curves and arrows, which a label keeps off if it can.
    lines: Vec<Taken>,
}

impl Canvas {
    /// With a grid at the `ticks` of two axes, which have these `names`.
    pub(super) fn new(frame: Frame, ticks: [Vec<Tick>; 2], names: [&str; 2]) -> Self {
        let (inside, above, taken, lines) = Default::default();
        let mut canvas = Self { frame, inside, above, taken, lines };
        let [across, up] = ticks;
        for tick in across {
            let [x, y] = canvas.grid_line(&tick, [[tick.place, 0.0], [tick.place, 1.0]]);
            write_text(&mut canvas.above, [x, y + 16.0], r#"text-anchor="middle""#, &tick.text);
        }
        for tick in up {
            let [x, y] = canvas.grid_line(&tick, [[0.0, tick.place], [1.0, tick.place]]);
            write_text(&mut canvas.above, [x - 6.0, y + 4.0], r#"text-anchor="end""#, &tick.text);
        }
        let style = r#"font-size="14" font-style="italic" text-anchor="middle""#;
        let ([x, bottom], [_, y]) = (frame.pixel([0.5, 0.0]), frame.pixel([0.0, 0.5]));
        write_text(&mut canvas.above, [x, bottom + 36.0], style, &fitted(names[0], 40));
        let turned = format!(r#"{style} transform="rotate(-90)""#);
        write_text(&mut canvas.above, [-y, 16.0], &turned, &fitted(names[1], 40));
        canvas
    }

    /// Returns the pixel where it starts.
    fn grid_line(&mut self, tick: &Tick, ends: [[f64; 2]; 2]) -> [f64; 2] {
        let stroke = if tick.is_origin { r##"stroke="#999""## } else { r##"stroke="#e6e6e6""## };
        self.path(&[ends.into()], stroke);
        self.frame.pixel(ends[0])
    }

    /// Lines through each list of places.
    pub(super) fn path(&mut self, lines: &[Vec<[f64; 2]>], attributes: &str) {
        let mut moves = String::new();
        for line in lines {
            for (number, place) in line.iter().enumerate() {
                let [x, y] = self.frame.pixel(*place);
                let _ = write!(moves, "{}{x:.1} {y:.1}", if number == 0 { "M" } else { " " });
            }
        }
        let _ = writeln!(self.inside, r#"<path d="{moves}" {attributes}/>"#);
    }

    /// The same, which labels keep off.
    pub(super) fn curve(&mut self, lines: &[Vec<[f64; 2]>], attributes: &str) {
        self.path(lines, attributes);
        for pair in lines.iter().flat_map(|line| line.windows(2)) {
            let [from, to] = [pair[0], pair[1]].map(|place| self.frame.pixel(place));
            let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / DOT).ceil();
            for step in 0..steps as u32 {
                let centre = [0, 1].map(|n| from[n] + (to[n] - from[n]) * f64::from(step) / steps);
                self.lines.push(Taken { centre, reach: [0.0; 2] });
            }
        }
    }

    /// An arrow between two dots, unless they all but touch. The frame is square.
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
        self.curve(
            &lines,
            &format!(r#"stroke="{colour}" stroke-opacity="0.6" stroke-width="1.2""#),
        );
    }

    /// A dot, which shows `title` under the pointer.
    pub(super) fn dot(&mut self, place: [f64; 2], colour: &str, title: &str) {
        let centre @ [x, y] = self.frame.pixel(place);
        let room = Taken { centre, reach: [DOT; 2] };
        // In a crowd, the rims would paint the dots white.
        let rim = if self.taken.iter().any(|taken| taken.meets(&room)) { "none" } else { "white" };
        let _ = writeln!(
            self.above,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{DOT}" fill="{colour}" stroke="{rim}"><title>{}</title></circle>"#,
            escaped(title)
        );
        self.taken.push(room);
    }

    /// A bar of this `width` from the bottom up to `place`, with `text` on top.
    pub(super) fn bar(&mut self, place: [f64; 2], width: f64, colour: &str, text: &str) {
        let ([left, right], top) = ([place[0] - 0.4 * width, place[0] + 0.4 * width], place[1]);
        let outline = vec![[left, 0.0], [left, top], [right, top], [right, 0.0]];
        self.path(&[outline], &format!(r#"fill="{colour}""#));
        let [x, y] = self.frame.pixel(place);
        if text.chars().count() as f64 * CHARACTER < width * SIDE {
            write_text(&mut self.above, [x, y - 4.0], r#"text-anchor="middle""#, text);
        } else {
            write_text(&mut self.above, [4.0 - y, x + 4.0], r#"transform="rotate(-90)""#, text);
        }
    }

    /// Writes `text` beside `place`, if there is room in the frame.
    pub(super) fn label(&mut self, place: [f64; 2], colour: &str, text: &str) {
        const SIDES: [[f64; 2]; 8] =
            [[1., -1.], [1., 1.], [-1., -1.], [-1., 1.], [1., 0.], [-1., 0.], [0., -1.], [0., 1.]];
        let (dot, middle) = (self.frame.pixel(place), self.frame.pixel([0.5; 2]));
        let reach = [text.chars().count() as f64 * CHARACTER / 2.0, FONT / 2.0];
        let beside = |side: [f64; 2]| Taken {
            centre: [0, 1].map(|n| dot[n] + side[n] * (reach[n] + DOT + 1.0)),
            reach,
        };
        let is_free = |room: &Taken| {
            let sides = [SIDE, self.frame.height];
            (0..2).all(|n| (room.centre[n] - middle[n]).abs() + reach[n] <= sides[n] / 2.0)
                && !self.taken.iter().any(|taken| taken.meets(room))
        };
        let crossings = |room: &Taken| self.lines.iter().filter(|line| line.meets(room)).count();
        let free = SIDES.into_iter().map(beside).filter(is_free);
        let Some(room) = free.min_by_key(crossings) else { return };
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

    pub(super) fn add_to(self, page: &mut Page) {
        let Self { frame: Frame { top, height }, inside, above, .. } = self;
        let frame = format!(r#"x="{LEFT}" y="{top}" width="{SIDE}" height="{height}""#);
        page.body += &format!(
            r##"<clipPath id="frame{top}-{height}"><rect {frame}/></clipPath>
<g clip-path="url(#frame{top}-{height})" fill="none">
{inside}</g>
<rect {frame} fill="none" stroke="#666"/>
{above}"##
        );
    }
}
