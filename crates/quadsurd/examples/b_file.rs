//! Writes the numerators of the first convergents as an OEIS b-file.
//!
//!     cargo run --example b_file "sqrt(2)"

use quadsurd::convergent::{Options, convergents};
use quadsurd::{Decimal, Expansion, Limits};

fn main() -> Result<(), quadsurd::Error> {
    let x: Expansion = std::env::args().nth(1).as_deref().unwrap_or("sqrt(2)").parse()?;
    for c in convergents(&Decimal::default(), &x, 0..=200, Options::default(), &Limits::default())?
    {
        let c = c?;
        println!("{} {}", c.index, c.p);
    }
    Ok(())
}
