//! Markdown tables of times.

use crate::peers::gp;
use crate::run::Run;
use crate::timing::{ROUNDS, in_turns};

/// Three significant digits.
fn rounded(value: f64) -> String {
    format!("{value:.*}", 2usize.saturating_sub(value.log10() as usize))
}

pub(crate) fn shown(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds >= *scale)
        .unwrap_or((1e-9, "ns"));
    format!("{} {unit}", rounded(seconds / scale))
}

/// A time of ours and, in brackets, the peer's time over it.
pub(crate) fn cell((ours, theirs): (f64, f64)) -> String {
    format!("{} ({:.2}×)", shown(ours), theirs / ours)
}

pub(crate) fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// The heading for the rows below.
pub(crate) fn start() {
    heading(&["Work", "quadsurd", "Peak memory", "Peer", "Its time", "Ratio"]);
}

pub(crate) fn row(work: &str, memory: &str, peer: &str, (ours, theirs): (f64, f64)) {
    let ratio = rounded(theirs / ours);
    println!("| {work} | {} | {memory} | {peer} | {} | {ratio}× |", shown(ours), shown(theirs));
}

/// A row for the binary, with `note` after its command line.
pub(crate) fn command_row(run: &Run, note: &str, peer: &str, theirs: impl FnMut() -> f64) {
    let times = in_turns(ROUNDS, || run.time(), theirs);
    let memory = if times.0 > 0.03 { format!("{} MB", run.watched(0).1) } else { String::new() };
    row(&(run.typed() + note), &memory, peer, times);
}

pub(crate) fn beside_gp(arguments: &[&str], script: &str) {
    command_row(&Run::new(arguments), "", &format!("gp `{script}`"), || gp(script));
}
