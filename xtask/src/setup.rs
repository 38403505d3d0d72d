//! Finds the system programs that a task needs, and installs the missing ones.

use std::io::{self, IsTerminal};
use std::process::Command;
use std::{env, iter};

use crate::process::{Failure, run, search_path};

/// A program on the search path, with its package under each of [`MANAGERS`].
pub(crate) struct Tool {
    /// Any one of these will do.
    programs: &'static [&'static str],
    packages: [&'static str; MANAGERS.len()],
}

struct Manager {
    install: &'static str,
    /// Fetches the package lists, which a new machine lacks.
    refresh: Option<&'static str>,
    needs_root: bool,
}

const MANAGERS: [Manager; 6] = [
    Manager {
        install: "apt-get install -y --no-install-recommends",
        refresh: Some("apt-get update"),
        needs_root: true,
    },
    Manager { install: "dnf install -y", refresh: None, needs_root: true },
    Manager { install: "pacman -S --needed --noconfirm", refresh: None, needs_root: true },
    Manager { install: "apk add", refresh: None, needs_root: true },
    Manager { install: "zypper --non-interactive install", refresh: None, needs_root: true },
    Manager { install: "brew install", refresh: None, needs_root: false },
];

pub(crate) const GMP_BUILD: &[Tool] = &[
    Tool {
        programs: &["cc", "gcc", "clang"],
        packages: ["build-essential", "gcc", "gcc", "build-base", "gcc", "gcc"],
    },
    Tool { programs: &["make"], packages: ["make"; 6] },
    Tool { programs: &["m4"], packages: ["m4"; 6] },
    Tool { programs: &["diff"], packages: ["diffutils"; 6] },
];

pub(crate) const PARI: &[Tool] = &[Tool {
    programs: &["gp"],
    packages: ["pari-gp", "pari-gp", "pari", "pari", "pari-gp", "pari"],
}];

pub(crate) const PYTHON: &[Tool] = &[Tool {
    programs: &["python3"],
    packages: ["python3", "python3", "python", "python3", "python3", "python"],
}];

/// Installs those of `tools` that are not on the search path.
pub(crate) fn ensure(tools: &[Tool]) -> Result<(), Failure> {
    let is_missing = |tool: &&Tool| !tool.programs.iter().any(|program| on_path(program));
    let missing: Vec<&Tool> = tools.iter().filter(is_missing).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names: Vec<&str> = missing.iter().map(|tool| tool.programs[0]).collect();
    let packages: Vec<_> = missing.iter().map(|tool| tool.packages).collect();
    install(&names.join(", "), &packages)?;
    match tools.iter().find(is_missing) {
        Some(tool) => Err(Failure::Message(format!(
            "{} was installed but is not on PATH; add its directory and try again",
            tool.programs[0]
        ))),
        None => Ok(()),
    }
}

/// Debian packages Python's virtual environments apart.
pub(crate) fn install_venv() -> Result<(), Failure> {
    install(
        "Python's venv",
        &[["python3-venv", "python3-pip", "python-pip", "py3-pip", "python3-pip", "python"]],
    )
}

fn on_path(program: &str) -> bool {
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&search_path()).any(|folder| folder.join(&file).is_file())
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}

fn install(names: &str, packages: &[[&str; MANAGERS.len()]]) -> Result<(), Failure> {
    let (column, manager) = iter::zip(0.., &MANAGERS)
        .find(|(_, manager)| manager.install.split(' ').next().is_some_and(on_path))
        .ok_or_else(|| {
            Failure::Message(format!("found no known package manager; install {names} yourself"))
        })?;
    let sudo = if manager.needs_root && !is_root() { "sudo " } else { "" };
    let packages: Vec<&str> = packages.iter().map(|row| row[column]).collect();
    let refresh = manager.refresh.map(|line| format!("{sudo}{line}"));
    let line = format!("{sudo}{} {}", manager.install, packages.join(" "));
    eprintln!("Missing: {names}. Installing with `{line}`");
    if let Some(refresh) = &refresh {
        // One unreachable source fails the refresh, yet the install may still succeed.
        let _ = run_line(refresh);
    }
    run_line(&line).map_err(|_| {
        let refresh = refresh.map(|line| line + " && ").unwrap_or_default();
        Failure::Message(format!("cannot install {names}. Run this yourself:\n    {refresh}{line}"))
    })
}

fn run_line(line: &str) -> Result<(), Failure> {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or_default());
    if line.starts_with("sudo ") && !io::stdin().is_terminal() {
        // Nobody is there to type a password.
        command.arg("--non-interactive");
    }
    // Standard output is kept for the task's answer, and standard input for its input.
    run(command
        .args(words)
        .env("DEBIAN_FRONTEND", "noninteractive")
        .stdin(std::process::Stdio::null())
        .stdout(io::stderr()))
}
