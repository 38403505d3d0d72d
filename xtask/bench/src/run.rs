//! Runs of the `quadsurd` command, timed as whole processes with their output thrown away.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::timing::call;

/// The folder of this build's programs.
fn built() -> PathBuf {
    env::current_exe().expect("we have a path").with_file_name("")
}

pub(crate) struct Run {
    arguments: Vec<String>,
    input: Option<PathBuf>,
}

impl Run {
    pub(crate) fn new(arguments: &[&str]) -> Self {
        let arguments = arguments.iter().map(|word| word.to_string()).collect();
        Self { arguments, input: None }
    }

    /// With `lines` on its standard input.
    pub(crate) fn reading(self, lines: impl Iterator<Item = String>) -> Self {
        let path = built().join("bench-input.txt");
        fs::write(&path, lines.map(|line| line + "\n").collect::<String>())
            .expect("the build folder is writable");
        Self { input: Some(path), ..self }
    }

    /// As one would type it, in Markdown.
    pub(crate) fn typed(&self) -> String {
        let quoted = |word: &String| {
            if word.contains(['(', ' ']) { format!("\"{word}\"") } else { word.clone() }
        };
        format!("`{}`", self.arguments.iter().map(quoted).collect::<Vec<_>>().join(" "))
    }

    fn command(&self) -> Command {
        let mut command = Command::new(built().join("quadsurd"));
        command.args(&self.arguments).stdout(Stdio::null());
        if let Some(path) = &self.input {
            command.stdin(File::open(path).expect("it was written"));
        }
        command
    }

    /// What it prints.
    pub(crate) fn output(&self) -> String {
        let output = self.command().stdout(Stdio::piped()).output().expect("the binary is built");
        String::from_utf8_lossy(&output.stdout).into()
    }

    /// The time of one run.
    pub(crate) fn once(&self) -> f64 {
        let start = Instant::now();
        let output = self.command().output().expect("the binary is built");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        start.elapsed().as_secs_f64()
    }

    /// The least of at least two runs, and of many if they are short.
    pub(crate) fn time(&self) -> f64 {
        let run = || self.once();
        let first = call(run);
        if first > 1.0 { first } else { (0..3).map(|_| call(run)).fold(first, f64::min) }
    }

    /// The time and the peak resident megabytes of one run, which must end with `status`.
    /// The memory is 0 where there is no `/proc`.
    pub(crate) fn watched(&self, status: i32) -> (f64, u64) {
        let (start, mut peak) = (Instant::now(), 0);
        let mut child = self.command().stderr(Stdio::null()).spawn().expect("the binary is built");
        while child.try_wait().expect("the child is ours").is_none() {
            let report =
                fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
            let line = report.lines().find_map(|line| line.strip_prefix("VmHWM:"));
            let kilobytes = line.and_then(|line| line.trim_end_matches("kB").trim().parse().ok());
            peak = kilobytes.unwrap_or(peak);
            thread::sleep(Duration::from_millis(2));
        }
        assert_eq!(child.wait().expect("the child is ours").code(), Some(status));
        (start.elapsed().as_secs_f64(), peak * 1024 / 1_000_000)
    }
}
