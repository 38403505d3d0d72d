//! Holds the dependencies to our list of licences, and the wheel's notices to the lock file.

use std::process::Command;

use crate::process::{Failure, run, workspace_root};
use crate::python::Environment;

/// With `bless`, stale notices are written again. A licence that is not on the list always fails.
pub(crate) fn check(bless: bool) -> Result<(), Failure> {
    let environment = Environment::with_tools()?;
    run(Command::new(environment.interpreter())
        .args(["-B", ".ci/licences.py"])
        .args(bless.then_some("--bless"))
        .current_dir(workspace_root()))
}
