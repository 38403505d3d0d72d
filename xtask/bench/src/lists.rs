//! Each command on a list of small inputs, beside a loop in PARI/GP.

use quadsurd::Limits;
use quadsurd::pell::Equation;

use crate::peers::gp;
use crate::run::Run;
use crate::table::{command_row, row, start};
use crate::timing::{ROUNDS, call, in_turns};

/// The lists have a line for each non-square D up to this.
const LAST: u32 = 20_000;

/// A command, the line that it reads for D, and what gp does for d.
const LISTS: [(&str, &str, &str); 14] = [
    ("unit - --regulator", "D", "quadregulator(4*d)"),
    ("unit -", "D", "u = quadunit(quaddisc(d)); print([u, norm(u), log(u*1.)])"),
    ("pell - --rhs 7", "D", "print(qfbsolve(Qfb(1, 0, -d), 7, 3))"),
    (
        "expand -",
        "sqrt(D)",
        "a = s = sqrtint(d); p = 0; q = 1; v = List(); \
         until(q == 1, p = a*q - p; q = (d - p^2)/q; listput(v, a = (s + p)\\q)); print([s, v])",
    ),
    ("expand -", "D/10007", "print(contfrac(d/10007))"),
    ("value -", "sqrt(D)", "print([core(d, 1), x^2 - d, sqrt(d)])"),
    ("convergent - 10", "sqrt(D)", "print(contfracpnqn(contfrac(sqrt(d), , 12))[, 1])"),
    ("approx - --digits 10", "sqrt(D)", "print(bestappr(sqrt(d), 10^5))"),
    ("approx - --max-denominator 10^6", "sqrt(D)", "print(bestappr(sqrt(d), 10^6))"),
    ("chebyshev T 20 --at -", "D", "print(polchebyshev(20, 1, d))"),
    ("householder - --order 1", "D", "print(quadunit(4*d)^2)"),
    ("form -", "(D, 5, 777)", "print(qfbredsl2(Qfb(d, 5, 777)))"),
    ("solve -", "xy = D", "fordiv(d, e, print([e, d/e]); print([-e, -d/e]))"),
    ("solve -", "x^2 + y^2 = D", "print(qfbsolve(Qfb(1, 0, 1), d, 3))"),
];

pub(crate) fn non_squares_below(bound: u32) -> impl Iterator<Item = u32> {
    (2..bound).filter(|d| d.isqrt().pow(2) != *d)
}

fn for_each_non_square(bound: u32, work: &str) -> f64 {
    gp(&format!("for(d = 2, {bound}, if(!issquare(d), {work}))"))
}

fn least_solutions() {
    let (limits, unit) = (Limits::default(), "u = quadunit(4*d); if(norm(u) < 0, u = u^2)");
    let least = |equation: Equation| equation.least(&limits).expect("it is within the limits");
    let ours =
        || call(|| (2..=100_000).flat_map(|d| Equation::new(d, 1)).filter_map(least).count());
    let times = in_turns(ROUNDS, ours, || for_each_non_square(100_000, unit));
    let peer = "gp `quadunit`, squared if its norm is −1";
    row("Least solution for each D ≤ 10⁵, library", "", peer, times);

    let run = Run::new(&["pell", "-"]).reading(non_squares_below(1_000_000).map(|d| d.to_string()));
    let printed =
        || for_each_non_square(1_000_000, &format!("{unit}; print(real(u), \" \", imag(u))"));
    command_row(&run, " on each non-square below 10⁶", "the same, printed", printed);
}

pub(crate) fn run() {
    start();
    least_solutions();
    for (command, line, work) in LISTS {
        let lines = non_squares_below(LAST + 1).map(|d| line.replace('D', &d.to_string()));
        let run = Run::new(&command.split(' ').collect::<Vec<_>>()).reading(lines);
        let peer = if work.contains("until") {
            "gp, a loop over the terms".into()
        } else {
            format!("gp `{work}`")
        };
        command_row(&run, &format!(" on `{line}`"), &peer, || for_each_non_square(LAST, work));
    }
}
