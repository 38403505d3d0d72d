//! Builds, tests and lints the Python package, in a virtual environment under `target/`.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::process::{Failure, cargo, run, search_path, succeeds, target_folder, workspace_root};
use crate::setup;

pub(crate) fn package_folder() -> PathBuf {
    workspace_root().join("crates/quadsurd-python")
}

/// A virtual environment.
pub(crate) struct Environment(PathBuf);

impl Environment {
    /// A new one with nothing but pip.
    pub(crate) fn empty(folder: &Path) -> Result<Self, Failure> {
        setup::ensure(setup::PYTHON)?;
        let create = || {
            let mut command = Command::new("python3");
            command.args(["-m", "venv", "--clear"]).arg(folder);
            command
        };
        if !succeeds(&mut create()) {
            setup::install_venv()?;
            run(&mut create())?;
        }
        Ok(Self(folder.to_owned()))
    }

    /// The one with the development tools. It is made again when their list changes.
    pub(crate) fn with_tools() -> Result<Self, Failure> {
        let (folder, list) =
            (target_folder().join("python"), package_folder().join("requirements-dev.txt"));
        let (installed, kept) = (folder.join("installed.txt"), Self(folder.clone()));
        if fs::read(&installed).ok() == Some(fs::read(&list)?)
            && succeeds(&mut kept.module("pip --version"))
        {
            return Ok(kept);
        }
        let environment = Self::empty(&folder)?;
        run(environment.pip_install().arg("--requirement").arg(&list))?;
        fs::copy(list, installed)?;
        Ok(environment)
    }

    pub(crate) fn interpreter(&self) -> PathBuf {
        self.0.join("bin/python")
    }

    /// `python -m`, with `words` split at spaces, in the package's folder.
    pub(crate) fn module(&self, words: &str) -> Command {
        let mut command = Command::new(self.interpreter());
        command.arg("-m").args(words.split(' ')).current_dir(package_folder());
        // maturin's module runs the program of that name.
        let path = env::split_paths(&search_path()).collect::<Vec<_>>();
        let path =
            env::join_paths([self.0.join("bin")].into_iter().chain(path)).unwrap_or_default();
        command.env("PATH", path).env("PYTHONDONTWRITEBYTECODE", "1");
        command
    }

    pub(crate) fn pip_install(&self) -> Command {
        self.module("pip install --quiet --disable-pip-version-check")
    }

    /// Runs maturin's `words`, and returns the one file that it wrote into `folder`.
    pub(crate) fn build(&self, words: &str, folder: &Path) -> Result<PathBuf, Failure> {
        let _ = fs::remove_dir_all(folder);
        run(self.module(&format!("maturin {words} --out")).arg(folder))?;
        only_file(folder)
    }

    /// Builds the optimised wheel, and installs it here.
    pub(crate) fn install_release(&self) -> Result<(), Failure> {
        self.install(
            &self.build("build --locked --release --auditwheel skip", &self.0.join("wheel"))?,
        )
    }

    /// Installs a wheel of the module as the tests' build makes it.
    ///
    /// maturin would build it alone. Its dependencies would then have other features than in the
    /// workspace, and every crate would be compiled a second time.
    fn install_development(&self) -> Result<(), Failure> {
        // With the examples come the features of the dev-dependencies.
        run(&mut cargo("build --locked --workspace --all-features --lib --examples"))?;
        let (unpacked, packed) = (self.0.join("unpacked"), self.0.join("wheel"));
        for folder in [&unpacked, &packed] {
            let _ = fs::remove_dir_all(folder);
            fs::create_dir(folder)?;
        }

        let package = unpacked.join("quadsurd");
        fs::create_dir(&package)?;
        for entry in fs::read_dir(package_folder().join("python/quadsurd"))? {
            let entry = entry?;
            if entry.file_type()?.is_file() {
                fs::copy(entry.path(), package.join(entry.file_name()))?;
            }
        }
        let built = target_folder().join(format!("debug/{DLL_PREFIX}_native{DLL_SUFFIX}"));
        fs::copy(
            built,
            package.join(if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" }),
        )?;

        run(self.module("maturin pep517 write-dist-info --metadata-directory").arg(&unpacked))?;
        run(self.module("wheel pack --dest-dir").arg(&packed).arg(&unpacked))?;
        self.install(&only_file(&packed)?)
    }

    fn install(&self, wheel: &Path) -> Result<(), Failure> {
        run(self.pip_install().args(["--force-reinstall", "--no-deps"]).arg(wheel))
    }
}

fn only_file(folder: &Path) -> Result<PathBuf, Failure> {
    Ok(fs::read_dir(folder)?.next().ok_or("no package was written")??.path())
}

/// The environment with the tools, and today's package in it.
pub(crate) fn prepare() -> Result<Environment, Failure> {
    let environment = Environment::with_tools()?;
    environment.install_development()?;
    Ok(environment)
}

pub(crate) fn run_tests(environment: &Environment) -> Result<(), Failure> {
    run(&mut environment.module("pytest --quiet -p no:cacheprovider"))
}

/// Writes each page's examples into `folder` as a program, whose lines keep their numbers.
fn write_examples(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let pages = [
        ("readme.py", workspace_root().join("README.md")),
        ("package_readme.py", package_folder().join("README.md")),
        ("manual.py", workspace_root().join("docs/python.md")),
    ];
    fs::create_dir_all(folder)?;
    let mut programs = Vec::new();
    for (name, page) in pages {
        let mut code = String::new();
        for line in fs::read_to_string(&page)?.lines() {
            let example = line.strip_prefix(">>> ").or_else(|| line.strip_prefix("... "));
            code.push_str(example.unwrap_or_default());
            code.push('\n');
        }
        if code.trim().is_empty() {
            return Err(Failure::Message(format!("{} has no example to check", page.display())));
        }
        fs::write(folder.join(name), code)?;
        programs.push(folder.join(name));
    }
    Ok(programs)
}

pub(crate) fn lint() -> Result<(), Failure> {
    let environment = Environment::with_tools()?;
    run(environment.module("ruff check --no-cache").arg(workspace_root()))?;
    run(environment.module("ruff format --no-cache --check").arg(workspace_root()))?;
    run(environment
        .module("mypy python tests/typed_calls.py")
        .arg(workspace_root().join(".ci/licences.py"))
        .args(write_examples(&environment.0.join("examples"))?)
        .arg("--cache-dir")
        .arg(environment.0.join("mypy")))?;
    environment.install_development()?;
    // Whether a subclass of tuple is a disjoint base depends on the version of Python.
    run(environment
        .module("mypy.stubtest quadsurd --ignore-disjoint-bases")
        .current_dir(&environment.0))
}
