//! The same job in quadsurd and in PARI/GP or SymPy.

use quadsurd::chebyshev::{Family, Form};
use quadsurd::pell::Equation;
use quadsurd::{Integer, Limits};

use crate::timing::{
    ALPHA, GAUSSIAN, alpha_in_gp, binary, call, gp, heading, in_turns, shown, sympy, watched,
};

const ROUNDS: usize = 3;

fn start() {
    heading(&["Work", "quadsurd", "Peak memory", "Peer", "Its time", "Ratio", "Target"]);
}

fn row(work: &str, memory: &str, peer: &str, (ours, theirs): (f64, f64), target: Option<f64>) {
    let ratio = theirs / ours;
    let target =
        target.map(|target| format!("{target}×{}", if ratio < target { ", missed" } else { "" }));
    println!(
        "| {work} | {} | {memory} | {peer} | {} | {ratio:.1}× | {} |",
        shown(ours),
        shown(theirs),
        target.unwrap_or_default()
    );
}

/// A row for the binary, run three times in each of `rounds` turns.
fn command_row(
    arguments: &[&str],
    peer: &str,
    theirs: impl FnMut() -> f64,
    rounds: usize,
    target: Option<f64>,
) {
    let quoted = |word: &&str| {
        if word.contains(['(', ' ']) { format!("\"{word}\"") } else { word.to_string() }
    };
    let work = format!("`{}`", arguments.iter().map(quoted).collect::<Vec<_>>().join(" "));
    let times = in_turns(
        rounds,
        || (0..3).map(|_| binary(arguments)).fold(f64::INFINITY, f64::min),
        theirs,
    );
    let memory =
        if times.0 > 0.03 { format!("{} MB", watched(arguments, 0).1) } else { String::new() };
    row(&work, &memory, peer, times, target);
}

pub(crate) fn convergent() {
    start();
    let power = alpha_in_gp(100_000_000);
    let peer = "gp `Mod(x, x^2-2702*x+1)^((10^8-3)\\8)`";
    command_row(&["convergent", ALPHA, "10^8", "--hex"], peer, || gp(&power), ROUNDS, Some(10.0));
    let printed = format!("r = lift({power}); print(polcoef(r, 0)); print(polcoef(r, 1))");
    command_row(
        &["convergent", ALPHA, "10^8"],
        "the same, printing both coefficients",
        || gp(&printed),
        2,
        Some(40.0),
    );

    let period = "[1-I, 3*I, -2+I, -2-I, 3-2*I, -2+3*I, 3-2*I, -2-I, -2+I, 3*I, 1-I, 6+2*I]";
    let matrix = format!("contfracpnqn({period})^(10^7\\12)");
    let polmod = "Mod(x, x^2-(-202050+102786*I)*x+1)^(10^7\\12)";
    let peer = "gp, the faster of matrix power and polmod power";
    command_row(
        &["convergent", GAUSSIAN, "10^7", "--hex"],
        peer,
        || gp(&matrix).min(gp(polmod)),
        ROUNDS,
        Some(8.0),
    );
}

pub(crate) fn chebyshev() {
    start();
    let (t, limits) = (Family::T(Form::Plain), Limits::default());
    for (k, name, target) in
        [(10_000_000, "10^7", 1.0), (10_000_001, "10^7+1", 1.0), (100_000_000, "10^8", 4.0)]
    {
        let script = format!("polchebyshev({name}, 1, 3)");
        let ours =
            || call(|| t.value(k, &Integer::from(3), &limits).expect("it is within the limits"));
        let times = in_turns(2 * ROUNDS, ours, || gp(&script));
        row(
            &format!("Tₖ(3) at k = {name}, library"),
            "",
            &format!("gp `{script}`"),
            times,
            Some(target),
        );
    }
    let ours = || call(|| t.polynomial(10_000, &limits).expect("it is within the limits"));
    let times = in_turns(ROUNDS, ours, || gp("polchebyshev(10000)"));
    row("Coefficients of T₁₀₀₀₀, library", "", "gp `polchebyshev(10000)`", times, Some(1.0));
}

pub(crate) fn pell() {
    start();
    let script = "quadunit(4*(10^15+37))";
    command_row(
        &["pell", "10^15+37", "--rhs", "-1", "--hex"],
        &format!("gp `{script}`"),
        || gp(script),
        ROUNDS,
        Some(7.0),
    );

    let limits = Limits::default();
    let least = |equation: Equation| equation.least(&limits).expect("it is within the limits");
    let ours =
        || call(|| (2..=100_000).flat_map(|d| Equation::new(d, 1)).filter_map(least).count());
    let script = "for(d = 2, 10^5, if(!issquare(d), u = quadunit(4*d); if(norm(u) < 0, u = u^2)))";
    let peer = "gp `quadunit`, squared if its norm is −1";
    row(
        "Least solution for each D ≤ 10⁵, library",
        "",
        peer,
        in_turns(ROUNDS, ours, || gp(script)),
        Some(2.0),
    );

    let script = "continued_fraction_periodic(0, 1, 1000000007)";
    command_row(
        &["expand", "sqrt(1000000007)"],
        &format!("SymPy `{script}`"),
        || sympy(script),
        1,
        None,
    );
}
