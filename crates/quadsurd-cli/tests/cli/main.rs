//! The binary's contract: what it prints, where, and with which status.

mod answers;
mod classes;
#[cfg(unix)]
mod files;
mod notes;
mod problems;
#[cfg(target_os = "linux")]
mod refusals;
mod streams;
#[cfg(unix)]
mod suggestions;

use std::io::Write;
use std::process::{Child, Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_quadsurd");

fn spawn(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The status, standard output and standard error.
fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    let [out, error] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().expect("it was not killed"), out, error)
}

/// `line` is split at spaces.
fn run(line: &str, input: &[u8]) -> (i32, String, String) {
    // Some lines write a picture.
    let folder = env!("CARGO_TARGET_TMPDIR");
    finish(spawn(Command::new(BINARY).args(line.split(' ')).current_dir(folder)), input)
}

fn answer(line: &str) -> String {
    let (status, out, error) = run(line, b"");
    assert_eq!((status, error.as_str()), (0, ""), "{line}");
    out
}
