//! Draws the Gaussian plane, showing for which N the Hurwitz expansion of √N has Galois form and
//! how long its period is.
//!
//!     cargo run --release --example galois_map > docs/galois-map.svg

use quadsurd::convergent::{self, GaloisForm};
use quadsurd::{Expansion, Gaussian, Limits, Number, Surd};

/// The map covers |Re N|, |Im N| ≤ this.
const REACH: i32 = 30;
const CELL: i32 = 11;
const MARGIN: i32 = 56;
/// The longest period in each shade but the last.
const BANDS: [u64; 4] = [2, 6, 14, 30];
const WITH_FORM: [&str; 5] = ["#c6dbef", "#8fbcdf", "#4a94c9", "#1c62a8", "#08306b"];
const WITHOUT_FORM: [&str; 5] = ["#fdd9b0", "#fdae6b", "#f57a2c", "#cc4a06", "#7f2704"];

/// The colour of N, or `None` for a square.
fn colour(re: i32, im: i32) -> Result<Option<&'static str>, quadsurd::Error> {
    let n = Surd::from(Number::from(Gaussian::new(re.into(), im.into())));
    let (x, limits) = (Expansion::hurwitz(&n.sqrt()?), Limits::default());
    let length = x.shape(&limits)?.period_length;
    let shades = match GaloisForm::new(&x, &limits) {
        Ok(_) => WITH_FORM,
        Err(convergent::Error::NotGalois(_)) => WITHOUT_FORM,
        Err(error) => return Err(error.into()),
    };
    Ok((length > 0).then(|| shades[BANDS.partition_point(|&longest| longest < length)]))
}

fn main() -> Result<(), quadsurd::Error> {
    let side = (2 * REACH + 1) * CELL;
    let corner = |n: i32| MARGIN + (n + REACH) * CELL;
    let (width, height) = (side + MARGIN + 190, side + 2 * MARGIN);
    println!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' font-family='sans-serif' font-size='14'>"
    );
    println!("<rect width='{width}' height='{height}' fill='white'/>");
    println!(
        "<text x='{MARGIN}' y='34' font-size='18'>The Hurwitz expansion of √N, for Gaussian integers N</text>"
    );

    let mut cells = std::collections::BTreeMap::<&str, String>::new();
    for (re, im) in (-REACH..=REACH).flat_map(|re| (-REACH..=REACH).map(move |im| (re, im))) {
        if let Some(colour) = colour(re, im)? {
            let size = CELL - 1;
            *cells.entry(colour).or_default() +=
                &format!("M{} {}h{size}v{size}h-{size}z", corner(re), corner(-im));
        }
    }
    cells.iter().for_each(|(colour, path)| println!("<path fill='{colour}' d='{path}'/>"));
    for n in (-REACH..=REACH).step_by(10) {
        println!(
            "<text x='{}' y='{}' text-anchor='middle'>{n}</text>",
            corner(n) + CELL / 2,
            MARGIN + side + 20
        );
        println!(
            "<text x='{}' y='{}' text-anchor='end'>{n}i</text>",
            MARGIN - 8,
            corner(-n) + CELL - 1
        );
    }

    let left = MARGIN + side + 24;
    for (top, title, shades) in
        [(70, "Galois form", WITH_FORM), (230, "No Galois form", WITHOUT_FORM)]
    {
        println!("<text x='{left}' y='{top}' font-weight='bold'>{title}</text>");
        for (band, shade) in shades.iter().enumerate() {
            let (y, shortest) =
                (top + 12 + 22 * band, band.checked_sub(1).map_or(1, |before| BANDS[before] + 1));
            let longest =
                BANDS.get(band).map_or("or more".into(), |longest| format!("to {longest}"));
            println!("<rect x='{left}' y='{y}' width='16' height='16' fill='{shade}'/>");
            println!("<text x='{}' y='{}'>period {shortest} {longest}</text>", left + 24, y + 13);
        }
    }
    println!("<text x='{left}' y='390'>White: N is a square</text>\n</svg>");
    Ok(())
}
