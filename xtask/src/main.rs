//! `cargo xtask`: sets the machine up, then runs, tests, measures or packages the workspace.

mod package;
mod process;
mod setup;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use process::{Failure, cargo, run};

const USAGE: &str = "\
Usage: cargo xtask <TASK> [ARGS]

Tasks:
  run ARGS...              Build the optimised binary and run it
  test [ARGS...]           Run every test; ARGS go to `cargo test`
  verify-paper [--bless]   Recompute the paper, one row for each claim
  bench [GROUP...]         Time quadsurd beside PARI/GP, rug and SymPy
  package                  Package every crate, then install and use them from outside
  setup                    Only install what GMP's build needs";

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1);
    let task = arguments.next().unwrap_or_default();
    let rest: Vec<OsString> = arguments.collect();
    let task: fn(&[OsString]) -> Result<(), Failure> = match task.to_str() {
        Some("run") => run_binary,
        Some("test") => test,
        Some("verify-paper") => verify_paper,
        Some("bench") => bench,
        Some("package") => |_| package::check(),
        Some("setup") => |_| Ok(()),
        Some("help" | "--help" | "-h") => {
            println!("{USAGE}");
            return ExitCode::SUCCESS;
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match setup::ensure(setup::GMP_BUILD).and_then(|()| task(&rest)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Status(status)) => ExitCode::from(status),
        Err(Failure::Message(message)) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn build_binary() -> Result<(), Failure> {
    run(&mut cargo("build --release --package quadsurd-cli"))
}

fn run_binary(arguments: &[OsString]) -> Result<(), Failure> {
    run(cargo("run --release --package quadsurd-cli --").args(arguments))
}

fn test(arguments: &[OsString]) -> Result<(), Failure> {
    run(cargo("test --workspace --all-features").args(arguments))
}

fn verify_paper(arguments: &[OsString]) -> Result<(), Failure> {
    let bless = match arguments {
        [] => false,
        [flag] if flag == "--bless" => true,
        _ => return Err("verify-paper takes no argument but --bless".into()),
    };
    // The claims come first, so a result that contradicts the paper is never blessed.
    run(&mut cargo("run --quiet --package quadsurd-tests --bin verify-paper"))?;
    run(cargo("test --quiet --package quadsurd-tests --test paper_snapshots")
        .env("INSTA_UPDATE", if bless { "always" } else { "no" }))
}

fn bench(groups: &[OsString]) -> Result<(), Failure> {
    setup::ensure(setup::PARI)?;
    let python = setup::python_with_sympy()?;
    build_binary()?;
    run(cargo("run --release --package quadsurd-tests --bin peers --")
        .args(groups)
        .env("QUADSURD_PYTHON", python))
}
