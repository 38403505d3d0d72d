//! Packages the crates, then uses them from outside the checkout as a stranger would.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, process};

use crate::process::{Failure, cargo, run, workspace_root};
use crate::python::{Environment, package_folder};

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The crates that are tried as a project's only dependency.
const USED_ALONE: [&str; 10] = [
    "quadsurd-chebyshev",
    "quadsurd-syntax",
    "quadsurd-modular",
    "quadsurd-factor",
    "quadsurd-form",
    "quadsurd-cf",
    "quadsurd-unit",
    "quadsurd-class",
    "quadsurd-conic",
    "quadsurd",
];
const UNPUBLISHED: [&str; 4] = ["xtask", "quadsurd-bench", "quadsurd-python", "quadsurd-tests"];
/// Convergent 89 of the paper's Example 3.3.
const MAIN_JOB: [&str; 3] = ["convergent", "4/3 + sqrt(3)/6", "89"];
const MAIN_ANSWER: &str =
    "p = 7031582616783360742995441537263465239\nq = 4335108450922621626554341085216343809\n";

pub(crate) fn check() -> Result<(), Failure> {
    let outside = env::temp_dir().join(format!("quadsurd-package-{}", process::id()));
    fs::create_dir(&outside)?;
    let outcome = check_in(&outside).and_then(|()| check_python(&outside));
    fs::remove_dir_all(&outside)?;
    outcome
}

fn check_in(outside: &Path) -> Result<(), Failure> {
    let target = outside.join("target");
    let cargo_outside = |words: &str| {
        let mut command = cargo(words);
        command.current_dir(outside).env("CARGO_TARGET_DIR", &target);
        command
    };

    run(cargo("package --workspace --allow-dirty")
        .args(UNPUBLISHED.iter().flat_map(|name| ["--exclude", name]))
        .env("CARGO_TARGET_DIR", &target))?;
    let patch = unpack(&target.join("package"), outside)?;

    let root = outside.join("from-git");
    let url = format!("file://{}", workspace_root().display());
    run(cargo_outside("install --locked quadsurd-cli --git").arg(url).arg("--root").arg(&root))?;
    run_main_job(&root)?;

    let root = outside.join("from-packages");
    run(cargo_outside("install --path")
        .arg(outside.join(format!("quadsurd-cli-{VERSION}")))
        .args(["--config".as_ref(), patch.as_path(), "--root".as_ref(), &root]))?;
    run_main_job(&root)?;

    for name in USED_ALONE {
        let manifest = new_project(outside, name)?;
        run(cargo_outside("run --manifest-path").arg(manifest).arg("--config").arg(&patch))?;
        println!("ok: a project that depends only on {name} runs its README's example");
    }
    Ok(())
}

/// Installs the wheel, the source package and the git URL, each in an empty environment.
fn check_python(outside: &Path) -> Result<(), Failure> {
    let tools = Environment::with_tools()?;
    let wheel = tools.build("build --release --locked", &outside.join("wheel"))?;
    let source = tools.build("sdist", &outside.join("source"))?;
    let url =
        format!("git+file://{}#subdirectory=crates/quadsurd-python", workspace_root().display());
    for (name, from) in
        [("the wheel", wheel), ("the source package", source), ("the git URL", url.into())]
    {
        let environment = Environment::empty(&outside.join("environment"))?;
        run(environment
            .pip_install()
            .arg(from)
            .current_dir(outside)
            .env("CARGO_TARGET_DIR", outside.join("target")))?;
        run(Command::new(environment.interpreter())
            .arg(package_folder().join("tests/test_installed.py"))
            .current_dir(outside))?;
        println!("ok: {name} installs, and answers the everyday calls");
    }
    Ok(())
}

/// Unpacks every crate, and returns a cargo configuration that stands them in for the registry's.
fn unpack(packages: &Path, outside: &Path) -> Result<PathBuf, Failure> {
    let mut patch = String::from("[patch.crates-io]\n");
    for entry in fs::read_dir(workspace_root().join("crates"))? {
        let name = entry?.file_name().display().to_string();
        if UNPUBLISHED.contains(&name.as_str()) {
            continue;
        }
        let archive = packages.join(format!("{name}-{VERSION}.crate"));
        run(Command::new("tar").arg("-xzf").arg(archive).current_dir(outside))?;
        let folder = outside.join(format!("{name}-{VERSION}"));
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            if !folder.join(file).is_file() {
                return Err(Failure::Message(format!("the package {name} lacks {file}")));
            }
        }
        if name != "quadsurd-cli" {
            patch += &format!("{name} = {{ path = '{}' }}\n", folder.display());
        }
    }
    let path = outside.join("patch.toml");
    fs::write(&path, patch)?;
    Ok(path)
}

fn run_main_job(root: &Path) -> Result<(), Failure> {
    let output = Command::new(root.join("bin/quadsurd")).args(MAIN_JOB).output()?;
    if output.stdout != MAIN_ANSWER.as_bytes() {
        return Err(Failure::Message(format!("the installed binary answered {output:?}")));
    }
    println!("ok: the binary in {} runs the main job", root.display());
    Ok(())
}

/// A project whose `main` is the first Rust example in the packaged README of `name`.
fn new_project(outside: &Path, name: &str) -> Result<PathBuf, Failure> {
    let readme = fs::read_to_string(outside.join(format!("{name}-{VERSION}/README.md")))?;
    let (example, _) = readme
        .split_once("```rust\n")
        .and_then(|(_, rest)| rest.split_once("```"))
        .ok_or_else(|| Failure::Message(format!("the README of {name} has no example")))?;
    let project = outside.join(format!("uses-{name}"));
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/main.rs"), example)?;
    let manifest = project.join("Cargo.toml");
    fs::write(
        &manifest,
        format!(
            "[package]\nname = 'uses-{name}'\nedition = '2024'\n\n\
             [dependencies]\n{name} = '{VERSION}'\n"
        ),
    )?;
    Ok(manifest)
}
