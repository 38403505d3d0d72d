//! Writing a file, so that a failure leaves the old one as it was.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process;

/// Writes `text` beside `path`, and then renames it. A link stays one, and a file keeps its permissions.
///
/// A pipe or a device is written in place, and so is a file that may be written but not replaced.
pub fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    let (target, permissions) = match fs::metadata(path) {
        Ok(old) if old.is_file() => {
            // A rename would replace a file that may not be written.
            File::options().write(true).open(path)?;
            (fs::canonicalize(path)?, Some(old.permissions()))
        }
        Err(_) if !path.is_symlink() => (path.into(), None),
        _ => return fs::write(path, text),
    };
    let (draft, file) = match create_beside(&target) {
        Err(error) if keeps_its_place(&error) => return fs::write(path, text),
        created => created?,
    };
    let outcome = fill(file, text, permissions).map(|()| fs::rename(&draft, &target));
    if !matches!(outcome, Ok(Ok(()))) {
        // The first failure is the one to report.
        let _ = fs::remove_file(draft);
    }
    match outcome? {
        Err(error) if keeps_its_place(&error) => fs::write(path, text),
        renamed => renamed,
    }
}

/// Whether the folder takes no new file, or the old one is a mount or is another user's to remove.
fn keeps_its_place(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy)
}

/// A new file in the folder of `target`.
fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = 0u64;
    loop {
        let draft = target.with_file_name(format!(".quadsurd-{}-{number}.tmp", process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            created => return Ok((draft, created?)),
        }
    }
}

fn fill(mut file: File, text: &str, permissions: Option<Permissions>) -> io::Result<()> {
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(text.as_bytes())?;
    // Some file systems report a full disk only now.
    file.sync_all()
}
