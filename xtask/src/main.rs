//! `cargo xtask`: sets the machine up, then runs, tests, measures or packages the workspace.

mod licences;
mod package;
mod process;
mod python;
mod setup;

use std::ffi::OsString;
use std::process::{Command, ExitCode};
use std::{env, thread};

use process::{Failure, cargo, run, target_folder};

const USAGE: &str = "\
Usage: cargo xtask <TASK> [ARGS]

Tasks:
  run ARGS...              Build the optimised binary and run it
  test [ARGS...]           Run the tests; with ARGS, only Rust's, and ARGS go to `cargo test`
  test --long              Run the long sweeps, which `test` leaves out
  python                   Run only the Python package's tests
  lint-python              Run ruff, stubtest, and mypy on the package and the manual's examples
  licences [--bless]       Check each dependency's licence, and check or write the wheel's notices
  verify-paper [--bless]   Recompute the paper, one row for each claim
  bench [GROUP...]         Time quadsurd beside PARI/GP, rug and SymPy
  package                  Package every crate and the wheel, then install and use them from outside
  setup                    Only install what GMP's build needs";

fn main() -> ExitCode {
    if cfg!(target_env = "msvc") {
        eprintln!("error: GMP does not build with MSVC; use WSL, or Rust's GNU toolchain in MSYS2");
        return ExitCode::FAILURE;
    }
    let mut arguments = env::args_os().skip(1);
    let task = arguments.next().unwrap_or_default();
    let rest: Vec<OsString> = arguments.collect();
    let task: fn(&[OsString]) -> Result<(), Failure> = match task.to_str() {
        Some("run") => run_binary,
        Some("test") => test,
        Some("python") => |_| python::run_tests(&python::prepare()?),
        Some("lint-python") => |_| python::lint(),
        Some("licences") => |arguments| licences::check(wants_blessing("licences", arguments)?),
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

fn run_binary(arguments: &[OsString]) -> Result<(), Failure> {
    run(cargo("run --release --package quadsurd-cli --").args(arguments))
}

fn test(arguments: &[OsString]) -> Result<(), Failure> {
    let names_a_package = |word: &OsString| {
        word.to_str().is_some_and(|word| word.starts_with("-p") || word.starts_with("--package"))
    };
    // The Python module has no Rust tests. It is counted in so that its build can use this one.
    let scope = (!arguments.iter().any(names_a_package)).then_some("--workspace");
    let mut rust = cargo("test --all-features");
    rust.args(scope);
    if arguments == ["--long"] {
        return run(rust.args(["--tests", "--", "--ignored", "long_"]));
    }
    if !arguments.is_empty() {
        return run(rust.args(arguments));
    }
    // Many tests use one core, and so does most of Python's set-up, so the set-up runs beside them.
    thread::scope(|scope| {
        let python = scope.spawn(python::prepare);
        run(&mut rust)?;
        python::run_tests(&python.join().map_err(|_| "Python's set-up panicked")??)
    })
}

/// Whether `task`, which takes no other argument, was given `--bless`.
fn wants_blessing(task: &str, arguments: &[OsString]) -> Result<bool, Failure> {
    match arguments {
        [] => Ok(false),
        [flag] if flag == "--bless" => Ok(true),
        _ => Err(Failure::Message(format!("{task} takes no argument but --bless"))),
    }
}

fn verify_paper(arguments: &[OsString]) -> Result<(), Failure> {
    let bless = wants_blessing("verify-paper", arguments)?;
    // The claims come first, so a result that contradicts the paper is never blessed.
    run(&mut cargo("run --quiet --package quadsurd-tests --bin verify-paper"))?;
    run(cargo("test --quiet --package quadsurd-tests --test paper_snapshots")
        .env("INSTA_UPDATE", if bless { "always" } else { "no" }))
}

fn bench(groups: &[OsString]) -> Result<(), Failure> {
    setup::ensure(setup::PARI)?;
    let python = python::Environment::with_tools()?;
    let is_wanted = |name: &str| groups.is_empty() || groups.iter().any(|group| group == name);
    if is_wanted("python") {
        python.install_release()?;
    }
    if is_wanted("classes") {
        run(python.pip_install().arg("sagebrush==0.7.2"))?;
    }
    run(&mut cargo("build --release --package quadsurd-cli --package quadsurd-bench"))?;
    run(Command::new(target_folder().join("release/quadsurd-bench"))
        .args(groups)
        .env("QUADSURD_PYTHON", python.interpreter()))
}
