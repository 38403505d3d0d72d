//! How time and memory grow with the job.

use quadsurd::{ContinuedFraction, Expansion, Limits, Surd};

use crate::fractions::ALPHA;
use crate::lists::non_squares_below;
use crate::run::Run;
use crate::table::{heading, shown};
use crate::timing::call;

/// Each splits in ℚ(√2), so there are 2¹⁹ classes.
const PRIMES_19: &str = "7*17*23*31*41*47*71*73*79*89*97*103*113*127*137*151*167*191*193";

/// The least time of three runs, or of one that takes over 10 s. They must end with `status`.
fn row(run: &Run, note: &str, status: i32) {
    let (first, megabytes) = run.watched(status);
    let more = if first > 10.0 { 0 } else { 2 };
    let time = (0..more).map(|_| run.watched(status).0).fold(first, f64::min);
    println!("| {}{note} | {} | {megabytes} MB |", run.typed(), shown(time));
}

pub(crate) fn run() {
    heading(&["Command", "Time", "Peak memory"]);
    let commands: [(&[&str], i32); 19] = [
        (&["convergent", ALPHA, "10^9", "--hex"], 0),
        (&["convergent", "sqrt(2)", "0..10^6", "--mod", "10^9+7"], 0),
        (&["approx", "sqrt(10^18+3)", "--digits", "10^7"], 0),
        (&["convergent", "sqrt(10^18+3)", "10^8", "--hex"], 0),
        (&["pell", "10^15+37", "--rhs", "36", "--mod", "7"], 0),
        (&["pell", "10^30+57", "--size"], 0),
        (&["unit", "10^33+61", "--regulator"], 0),
        (&["unit", "10^36+67", "--regulator"], 0),
        (&["unit", "10^40+7", "--regulator"], 0),
        (&["unit", "10^100+267", "--regulator"], 3),
        (&["solve", "x*y = (10^29+319)*(3*10^29+7)"], 0),
        (&["solve", "x*y = (2^127-1)*(10^80+129)"], 3),
        (&["solve", "x*y = (2^9689-1)*(2^9941-1)"], 3),
        (&["pell", "2", "--rhs", PRIMES_19, "--classes"], 0),
        (&["expand", "sqrt(10^15+37)", "--length"], 0),
        (&["expand", "sqrt(10^17+3)", "--length", "--max-period", "1e10"], 0),
        (&["expand", "sqrt(10^8+7+10^7*i)", "--length"], 0),
        (&["expand", "sqrt(10^40+7)"], 3),
        (&["expand", "sqrt(10^12+7+10^11*i)"], 3),
    ];
    for (arguments, status) in commands {
        row(&Run::new(arguments), if status == 0 { "" } else { ", refused" }, status);
    }
    let roots = non_squares_below(1_000_000).map(|d| format!("sqrt({d})"));
    row(&Run::new(&["expand", "-", "--length"]).reading(roots), " on √D for D < 10⁶", 0);

    println!();
    heading(&["Terms", "Parse", "Parse, with mixed signs", "Value", "Expand that value"]);
    for count in [100_000, 1_000_000u64] {
        let limits = Limits::default();
        let text = |sign: i64| {
            let term = |n: u64| {
                ((3 + n * n % 1009 % 4) as i64 * if n.is_multiple_of(3) { sign } else { 1 })
                    .to_string()
            };
            format!("[{}]", (0..count).map(term).collect::<Vec<_>>().join(", "))
        };
        let (plain, mixed) = (text(1), text(-1));
        let parse = |text: &str| text.parse::<ContinuedFraction>().expect("it is well formed");
        let fraction = parse(&plain);
        let value: Surd = fraction.value(&limits).expect("it is within the limits");
        let times = [
            call(|| parse(&plain)),
            call(|| parse(&mixed)),
            call(|| fraction.value(&limits)),
            call(|| assert!(Expansion::new(&value).to_fraction(&limits).as_ref() == Ok(&fraction))),
        ];
        println!("| {count} | {} |", times.map(shown).join(" | "));
    }
}
