//! Draws time against m, for `docs/performance.md`.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use quadsurd::convergent::Options;

use crate::fractions::{ALPHA, alpha_in_gp};
use crate::methods::{ALGORITHMS, time};
use crate::peers::gp;
use crate::table::shown;

const FILE: &str = "docs/time-against-m.svg";
const EXPONENTS: [u32; 6] = [3, 4, 5, 6, 7, 8];
/// Told apart by the colour-blind too.
const COLOURS: [&str; 6] = ["#000000", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

fn x_of(exponent: u32) -> f64 {
    80.0 + f64::from(exponent - EXPONENTS[0]) * 124.0
}

fn y_of(seconds: f64) -> f64 {
    60.0 + (1.0 - seconds.log10()) * 52.0
}

pub(crate) fn run() {
    let measure = |time: &dyn Fn(u64) -> f64| EXPONENTS.map(|exponent| time(10u64.pow(exponent)));
    let mut series = vec![("PARI/GP, polmod power", measure(&|m| gp(&alpha_in_gp(m))))];
    series.extend(
        ALGORITHMS.map(|(method, name)| (name, measure(&|m| time(ALPHA, m, Options::new(method))))),
    );
    series.push(("quadsurd, auto", measure(&|m| time(ALPHA, m, Options::default()))));

    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 740 480' font-family='sans-serif' font-size='14'>\n\
         <rect width='740' height='480' fill='white'/>\n\
         <text x='80' y='32' font-size='17'>Time for convergent m of 4/3 + √3/6, in binary (both axes logarithmic)</text>\n",
    );
    for (power, label) in
        (-6..).zip(["1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"])
    {
        let y = y_of(10f64.powi(power));
        let _ = writeln!(
            svg,
            "<path d='M80 {y:.0}H700' stroke='#ddd'/><text x='70' y='{:.0}' text-anchor='end'>{label}</text>",
            y + 5.0
        );
    }
    for (exponent, raised) in EXPONENTS.into_iter().zip("³⁴⁵⁶⁷⁸".chars()) {
        let _ = writeln!(
            svg,
            "<text x='{}' y='452' text-anchor='middle'>m = 10{raised}</text>",
            x_of(exponent)
        );
    }
    for (row, ((name, times), colour)) in (0..).zip(series.iter().zip(COLOURS)) {
        println!("{name}: {}", times.map(shown).join(", "));
        let points: Vec<String> = EXPONENTS
            .iter()
            .zip(times)
            .map(|(&e, &t)| format!("{},{:.1}", x_of(e), y_of(t)))
            .collect();
        let (y, style) =
            (76 + 20 * row, format!("fill='none' stroke='{colour}' stroke-width='2.2'"));
        let _ = writeln!(svg, "<polyline points='{}' {style}/>", points.join(" "));
        let _ = writeln!(
            svg,
            "<path d='M96 {y}h28' {style}/><text x='132' y='{}'>{name}</text>",
            y + 5
        );
    }
    fs::write(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(FILE), svg + "</svg>\n")
        .expect("docs/ is writable");
    println!("\nDrew {FILE}");
}
