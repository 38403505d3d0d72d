//! Builds the last release beside this checkout, for the benchmark to compare with.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::process::{Failure, cargo, run, target_folder, workspace_root};

const COMMIT: &str = "fe56ab3";

/// The folder with its binary, and with `square` built against its libraries.
pub(crate) fn build() -> Result<PathBuf, Failure> {
    let tree = target_folder().join(format!("release-{COMMIT}"));
    if !tree.join("Cargo.toml").is_file() {
        fs::create_dir_all(&tree)?;
        let archive = tree.join("source.tar");
        run(Command::new("git")
            .args(["archive", COMMIT, "--output"])
            .arg(&archive)
            .current_dir(workspace_root()))?;
        run(Command::new("tar").arg("-xf").arg(archive).current_dir(&tree))?;
    }
    let square = fs::read(workspace_root().join("xtask/bench/src/bin/square.rs"))?;
    let copy = tree.join("tests/src/bin/square.rs");
    if fs::read(&copy).ok().as_ref() != Some(&square) {
        fs::write(copy, square)?;
    }
    run(cargo("build --release --bin quadsurd --bin square")
        .current_dir(&tree)
        .env("CARGO_TARGET_DIR", tree.join("target")))?;
    Ok(tree.join("target/release"))
}
