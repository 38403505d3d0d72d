//! gp and Python, each timed by its own clock and so without its start-up.

use std::env;
use std::io::Write;
use std::process::{Command, Stdio};

/// What `command` writes to standard error when it reads `script`.
fn report(command: &mut Command, script: &str) -> String {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the peer is installed");
    child.stdin.take().expect("it was piped").write_all(script.as_bytes()).expect("the peer reads");
    let output = child.wait_with_output().expect("the peer ends");
    String::from_utf8_lossy(&output.stderr).trim().to_owned()
}

/// Runs a program that reports its own time on standard error.
fn self_timed(command: &mut Command, script: &str) -> f64 {
    let report = report(command, script);
    report.parse().unwrap_or_else(|_| panic!("the peer failed: {report}"))
}

/// With a stack that never has to grow.
fn gp_command() -> Command {
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "4000000000"]);
    command
}

pub(crate) fn gp_value(expression: &str) -> String {
    report(&mut gp_command(), &format!("write(\"/dev/stderr\", {expression});\n"))
}

/// Short work runs in growing batches, so that reading the clock costs nothing. Work under 5 s is
/// run again on the warm stack, and the better time counts.
pub(crate) fn gp(work: &str) -> f64 {
    let script = format!(
        "timed() = my(runs = 0, start = getwalltime()); \
         until(getwalltime() - start >= 200, for(run = 0, runs, {work}); runs += runs + 1); \
         (getwalltime() - start) / runs;\n\
         best = timed(); if(best < 5000, best = min(best, timed()));\n\
         write(\"/dev/stderr\", Strprintf(\"%.12f\", best / 1000));\n"
    );
    self_timed(&mut gp_command(), &script)
}

/// One run of `work`, on a stack that has not been touched.
pub(crate) fn gp_once(work: &str) -> f64 {
    let time = "Strprintf(\"%.3f\", (getwalltime() - start) / 1000)";
    self_timed(
        &mut gp_command(),
        &format!("start = getwalltime(); {work}; write(\"/dev/stderr\", {time});\n"),
    )
}

/// One run of `work`, after `setup`.
pub(crate) fn python(setup: &str, work: &str) -> f64 {
    let script = format!(
        "import sys, time\n{setup}\nstart = time.perf_counter()\n{work}\n\
         print(time.perf_counter() - start, file=sys.stderr)\n"
    );
    let interpreter = env::var_os("QUADSURD_PYTHON").unwrap_or("python3".into());
    self_timed(&mut Command::new(interpreter), &script)
}
