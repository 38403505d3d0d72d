//! This build beside the last release, which xtask builds.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::fractions::ALPHA;
use crate::peers::self_timed;
use crate::pell::non_squares_below;
use crate::run::{Run, built};
use crate::table::{command_row, row, start};
use crate::timing::{ROUNDS, in_turns};

const PEER: &str = "the release";

pub(crate) fn run() {
    let released: PathBuf = env::var_os("QUADSURD_RELEASED").expect("xtask sets it").into();
    let beside = |run: Run, note: &str| {
        command_row(&run, note, PEER, || run.of_build(&released).time());
    };
    start();
    beside(Run::new(&["convergent", ALPHA, "10^8", "--hex"]), "");
    beside(Run::new(&["convergent", ALPHA, "10^8"]), "");
    beside(Run::new(&["convergent", "sqrt(10^18+3)", "10^8", "--hex"]), "");
    beside(Run::new(&["expand", "sqrt(10^17+3)", "--length", "--max-period", "1e10"]), "");
    let roots = non_squares_below(1_000_000).map(|d| format!("sqrt({d})"));
    beside(Run::new(&["expand", "-", "--length"]).reading(roots), " on √D for D < 10⁶");

    let square = |folder: &Path| self_timed(&mut Command::new(folder.join("square")), "");
    let times = in_turns(ROUNDS, || square(&built()), || square(&released));
    row("Square of 5·10⁸ bits, library", "", PEER, times);
}
