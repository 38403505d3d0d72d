//! An SVG 1.1 file: a title, one or more panels, and a legend.

use std::fmt::Write;

/// Where the panels are, in pixels.
pub(super) const LEFT: f64 = 90.0;
pub(super) const TOP: f64 = 64.0;
pub(super) const SIDE: f64 = 560.0;
const WIDTH: f64 = 700.0;
pub(super) const FONT: f64 = 12.0;
/// The characters that fit a heading.
const HEADING: usize = 64;
const LEGEND_ROW: f64 = 18.0;

/// Okabe and Ito's colours, which most eyes tell apart.
const COLOURS: [u32; 7] = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000];

/// Past those, dark colours from an even walk through red, green and blue.
pub(super) fn colour(number: usize) -> String {
    let channel = |step: usize| (32 + number * step % 160) as u32;
    let spread = channel(131) << 16 | channel(107) << 8 | channel(87);
    format!("#{:06x}", COLOURS.get(number).unwrap_or(&spread))
}

/// `text` as the content of an element.
pub(super) fn escaped(text: &str) -> String {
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

pub(super) fn fitted(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        return text.into();
    }
    text.chars().take(length - 1).chain(['…']).collect()
}

pub(super) fn write_text(to: &mut String, [x, y]: [f64; 2], attributes: &str, text: &str) {
    let _ = writeln!(to, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(text));
}

#[derive(Default)]
pub(super) struct Page {
    /// The elements of the panels.
    pub(super) body: String,
    legend: Vec<(String, String)>,
}

impl Page {
    pub(super) fn add_to_legend(&mut self, colour: &str, text: &str) {
        self.legend.push((colour.into(), fitted(text, 40)));
    }

    pub(super) fn finish(self, title: &str, subtitle: &str) -> String {
        let below = TOP + SIDE + 60.0;
        let height = below + self.legend.len().div_ceil(2) as f64 * LEGEND_ROW;
        let mut svg = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="{FONT}" fill="#333">
<rect width="100%" height="100%" fill="white"/>
{}"##,
            self.body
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
