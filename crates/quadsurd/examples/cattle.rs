//! The Pell equation behind Archimedes' cattle problem.

use quadsurd::pell::Equation;
use quadsurd::{Decimal, Limits};

fn main() -> Result<(), quadsurd::Error> {
    let equation = Equation::new(410_286_423_278_424u64, 1)?;
    if let Some(least) = equation.nth_in(&Decimal::default(), 1, &Limits::default())? {
        let x = least.x.to_string();
        println!("x = {}...{} ({} digits)", &x[..20], &x[x.len() - 20..], x.len());
    }
    Ok(())
}
