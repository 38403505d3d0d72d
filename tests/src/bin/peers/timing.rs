//! Clocks for a library call, the binary, gp and Python. All times are wall seconds.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

pub(crate) const ALPHA: &str = "4/3 + sqrt(3)/6";
pub(crate) const GAUSSIAN: &str = "sqrt(9+10i)";

/// gp's best way to convergent `m` of [`ALPHA`].
pub(crate) fn alpha_in_gp(m: u64) -> String {
    format!("Mod(x, x^2-2702*x+1)^(({m}-3)\\8)")
}

/// The least time of one call, over at least two runs and a fifth of a second.
pub(crate) fn call<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut least, mut runs, mut batch) = (Instant::now(), f64::INFINITY, 0, 1);
    while runs < 2 || start.elapsed().as_secs_f64() < 0.2 {
        let began = Instant::now();
        (0..batch).for_each(|_| drop(black_box(work())));
        least = least.min(began.elapsed().as_secs_f64() / f64::from(batch));
        // The clock is too coarse for one very short call.
        batch = (1e-4 / least).clamp(1.0, 1e4) as u32;
        runs += 1;
    }
    least
}

/// The least time of each, with the two taking turns so that both meet the same noise.
pub(crate) fn in_turns(
    rounds: usize,
    mut ours: impl FnMut() -> f64,
    mut theirs: impl FnMut() -> f64,
) -> (f64, f64) {
    (0..rounds).fold((f64::INFINITY, f64::INFINITY), |(a, b), _| (a.min(ours()), b.min(theirs())))
}

fn quadsurd(arguments: &[&str]) -> Command {
    let mut command =
        Command::new(env::current_exe().expect("we have a path").with_file_name("quadsurd"));
    command.args(arguments).stdout(Stdio::null());
    command
}

/// The whole process, with its output sent to the null device.
pub(crate) fn binary(arguments: &[&str]) -> f64 {
    call(|| assert!(quadsurd(arguments).status().expect("the binary is built").success()))
}

/// The time and the peak resident megabytes of one run, which must end with `status`.
/// The memory is 0 where there is no `/proc`.
pub(crate) fn watched(arguments: &[&str], status: i32) -> (f64, u64) {
    let (start, mut peak) = (Instant::now(), 0);
    let mut child = quadsurd(arguments).stderr(Stdio::null()).spawn().expect("the binary is built");
    while child.try_wait().expect("the child is ours").is_none() {
        let report = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = report.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        peak =
            line.and_then(|line| line.trim_end_matches("kB").trim().parse().ok()).unwrap_or(peak);
        thread::sleep(Duration::from_millis(5));
    }
    assert_eq!(child.wait().expect("the child is ours").code(), Some(status));
    (start.elapsed().as_secs_f64(), peak * 1024 / 1_000_000)
}

/// Runs a script that reports its own time on standard error.
fn self_timed(command: &mut Command, script: &str) -> f64 {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the peer is installed");
    child.stdin.take().expect("it was piped").write_all(script.as_bytes()).expect("the peer reads");
    let report = String::from_utf8_lossy(&child.wait_with_output().expect("the peer ends").stderr)
        .into_owned();
    report.trim().parse().unwrap_or_else(|_| panic!("the peer failed: {report}"))
}

/// `work` by gp's own clock, so without its start-up, on a stack that never has to grow.
/// Work under 5 s is run again on the warm stack, and the better time counts.
pub(crate) fn gp(work: &str) -> f64 {
    let script = format!(
        "timed() = my(n = 0, t = getwalltime()); until(getwalltime() - t >= 200, {work}; n++); (getwalltime() - t) / n;\n\
         best = timed(); if(best < 5000, best = min(best, timed()));\n\
         write(\"/dev/stderr\", Strprintf(\"%.9f\", best / 1000));\n"
    );
    self_timed(Command::new("gp").args(["-q", "-f", "-s", "2000000000"]), &script)
}

/// `work` by Python's own clock, after SymPy is imported.
pub(crate) fn sympy(work: &str) -> f64 {
    let script = format!(
        "import sys, time\nfrom sympy import *\nt = time.perf_counter()\n{work}\n\
         print(time.perf_counter() - t, file=sys.stderr)\n"
    );
    self_timed(
        &mut Command::new(env::var_os("QUADSURD_PYTHON").unwrap_or("python3".into())),
        &script,
    )
}

/// Three significant digits and a unit.
pub(crate) fn shown(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|(scale, _)| seconds >= *scale)
        .unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", 2usize.saturating_sub(value.log10() as usize))
}

pub(crate) fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
