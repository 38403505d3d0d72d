//! Convergents, digits and Chebyshev polynomials beside PARI/GP and SymPy.

use std::thread;
use std::time::Duration;

use quadsurd::chebyshev::{Family, Form};
use quadsurd::convergent::convergent as from_parsed;
use quadsurd::{Expansion, Integer, Limits, Prepared};

use crate::peers::{gp, gp_once, python};
use crate::run::Run;
use crate::table::{beside_gp, cell, command_row, heading, row, shown, start};
use crate::timing::{ROUNDS, call, in_turns, median};

pub(crate) const ALPHA: &str = "4/3 + sqrt(3)/6";
pub(crate) const GAUSSIAN: &str = "sqrt(9+10i)";

/// gp's best way to convergent `m` of [`ALPHA`]. It is given the trace, and stops short of p and q.
pub(crate) fn alpha_in_gp(m: u64) -> String {
    format!("Mod(x, x^2-2702*x+1)^(({m}-3)\\8)")
}

/// Convergent 10⁸, when runs follow one another and when the system has to find fresh memory for each.
pub(crate) fn headline() {
    const RUNS: usize = 5;
    const PAUSE: Duration = Duration::from_secs(3);
    heading(&[
        "Work",
        "Memory",
        "Least",
        "Median",
        "gp's least",
        "gp's median",
        "Ratio of medians",
        "Peak memory",
    ]);
    let power = alpha_in_gp(100_000_000);
    for threads in ["2", "1"] {
        let run = Run::new(&["convergent", ALPHA, "10^8", "--hex", "--threads", threads]);
        for is_fresh in [false, true] {
            let (mut ours, mut theirs) = (Vec::new(), Vec::new());
            for _ in 0..RUNS {
                if is_fresh {
                    thread::sleep(PAUSE);
                } else {
                    run.once();
                }
                ours.push(run.once());
                thread::sleep(if is_fresh { PAUSE } else { Duration::ZERO });
                theirs.push(if is_fresh { gp_once(&power) } else { gp(&power) });
            }
            let [ours, theirs] = [ours, theirs]
                .map(|times| [times.iter().copied().fold(f64::MAX, f64::min), median(times)]);
            let (times, ratio) = (
                [ours, theirs].concat().into_iter().map(shown).collect::<Vec<_>>(),
                theirs[1] / ours[1],
            );
            let memory = if is_fresh { "Fresh" } else { "Warm" };
            println!(
                "| `--threads {threads}` | {memory} | {} | {ratio:.1}× | {} MB |",
                times.join(" | "),
                run.watched(0).1
            );
        }
    }
}

/// Far terms modulo a number. gp gets the faster of two polmod powers: of the root, and of the unit.
pub(crate) fn residues() {
    start();
    let (silver, squared) = (["x, x^2-2*x-1", "(1+x), x^2-2"], ["x, x^2-6*x+1", "(3+2*x), x^2-2"]);
    let rows: [(&[&str], &str, &str, [&str; 2]); 5] = [
        (&["convergent", "sqrt(2)"], "10^900000", "10^9+7", silver),
        (&["pell", "2", "--nth"], "10^900000", "10^9+7", squared),
        (&["chebyshev", "--at", "3", "T"], "10^900000", "10^9+7", squared),
        (&["convergent", "sqrt(2)"], "10^900000", "2^127-1", silver),
        (&["convergent", "sqrt(2)"], "10^20000", "3^1292+2", silver),
    ];
    for (command, index, modulus, bases) in rows {
        let run = Run::new(&[command, &[index, "--mod", modulus]].concat());
        let time = |base| gp(&format!("Mod(Mod(1, {modulus})*{base})^({index})"));
        command_row(&run, "", "gp's polmod power", || time(bases[0]).min(time(bases[1])));
    }
}

pub(crate) fn convergent() {
    start();
    let power = alpha_in_gp(100_000_000);
    let printed = format!("r = lift({power}); print(polcoef(r, 0)); print(polcoef(r, 1))");
    let peer = "gp's polmod power, printing both coefficients";
    command_row(&Run::new(&["convergent", ALPHA, "10^8"]), "", peer, || gp(&printed));

    let period = "[1-I, 3*I, -2+I, -2-I, 3-2*I, -2+3*I, 3-2*I, -2-I, -2+I, 3*I, 1-I, 6+2*I]";
    let matrix = format!("contfracpnqn({period})^(10^7\\12)");
    let polmod = "Mod(x, x^2-(-202050+102786*I)*x+1)^(10^7\\12)";
    let peer = "gp, the faster of matrix power and polmod power";
    let run = Run::new(&["convergent", GAUSSIAN, "10^7", "--hex"]);
    command_row(&run, "", peer, || gp(&matrix).min(gp(polmod)));

    let script = "continued_fraction_periodic(0, 1, 1000000007)";
    let run = Run::new(&["expand", "sqrt(1000000007)"]);
    command_row(&run, "", &format!("SymPy `{script}`"), || python("from sympy import *", script));
}

pub(crate) fn digits() {
    start();
    beside_gp(&["value", "sqrt(2)", "--digits", "10^8"], "print(sqrtint(2*10^(2*10^8)))");
    let found = quadsurd::first_within("sqrt(2)", 100_000_000).expect("it is within the limits");
    let index = found.index.expect("it is a convergent").to_string();
    let same = Run::new(&["convergent", "sqrt(2)", &index]);
    let run = Run::new(&["approx", "sqrt(2)", "--digits", "10^8"]);
    command_row(&run, "", &format!("our {}", same.typed()), || same.time());
}

pub(crate) fn chebyshev() {
    start();
    let (t, limits) = (Family::T(Form::Plain), Limits::default());
    for (k, name) in [(10_000_001, "10^7+1"), (100_000_000, "10^8")] {
        let script = format!("polchebyshev({name}, 1, 3)");
        let ours =
            || call(|| t.value(k, &Integer::from(3), &limits).expect("it is within the limits"));
        let times = in_turns(ROUNDS, ours, || gp(&script));
        row(&format!("Tₖ(3) at k = {name}, library"), "", &format!("gp `{script}`"), times);
    }
    let ours = || call(|| t.polynomial(10_000, &limits).expect("it is within the limits"));
    let times = in_turns(ROUNDS, ours, || gp("polchebyshev(10000)"));
    row("Coefficients of T₁₀₀₀₀, library", "", "gp `polchebyshev(10000)`", times);
}

/// Library calls for a convergent of [`ALPHA`], where fixed costs count.
pub(crate) fn small() {
    heading(&["m", "gp's polmod power", "From a parsed value", "From a `Prepared` value"]);
    let (x, limits): (Expansion, _) =
        (ALPHA.parse().expect("it is well formed"), Limits::default());
    let prepared = Prepared::new(x.clone(), &limits);
    for m in [10, 34, 100, 1_000, 10_000, 100_000, 1_000_000] {
        let parsed = || call(|| from_parsed(&x, m, &limits).expect("it is within the limits"));
        let (parsed, theirs) = in_turns(ROUNDS, parsed, || gp(&alpha_in_gp(m)));
        let ready = call(|| prepared.convergent(m).expect("it is within the limits"));
        let (parsed, ready) = (cell((parsed, theirs)), cell((ready, theirs)));
        println!("| {m} | {} | {parsed} | {ready} |", shown(theirs));
    }
}
