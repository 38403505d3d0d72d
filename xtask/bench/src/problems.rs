//! Problems with conditions, and square roots modulo a prime beside PARI/GP.

use quadsurd::Integer;
use quadsurd::ring::rug::ops::Pow;

use crate::peers::gp;
use crate::run::Run;
use crate::table::{heading, row, shown, start};
use crate::timing::{ROUNDS, in_turns};

/// A prime of 2048 bits that is `residue` modulo 8.
fn prime(residue: u32) -> Integer {
    let mut p = Integer::from(3).pow(1292);
    loop {
        p.next_prime_mut();
        if p.mod_u(8) == residue {
            return p;
        }
    }
}

pub(crate) fn run() {
    heading(&["Command", "Time"]);
    let commands: [&[&str]; 4] = [
        &["solve", "n(n+1)/2 = m^2", "--positive", "--nth", "10^18", "--mod", "10^9+7"],
        &["solve", "2b(b-1) = n(n-1), n > 10^100000, b > 0", "--count", "1"],
        &["solve", "3x + 5y = 10^100", "--positive", "--total"],
        &["solve", "x^2 - (10^24+7)y^2 = 1", "--positive", "--nth", "10^18", "--size"],
    ];
    for run in commands.map(Run::new) {
        println!("| {} | {} |", run.typed(), shown(run.time()));
    }

    println!();
    start();
    for residue in [3, 5, 1] {
        let p = prime(residue);
        let square = Integer::from(5).pow(2000) % &p;
        let run = Run::new(&["solve", &format!("x^2 = {square} (mod {p})")]);
        let times = in_turns(ROUNDS, || run.time(), || gp(&format!("sqrt(Mod({square}, {p}))")));
        row(
            &format!("`solve` of x² ≡ a modulo a 2048-bit prime that is {residue} modulo 8"),
            "",
            "gp `sqrt`",
            times,
        );
    }
}
