//! The file that `--plot` writes.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use crate::{BINARY, finish, spawn};

#[test]
fn a_picture_that_fails_half_way_leaves_the_old_file() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("half-way");
    let (file, link) = (folder.join("old.svg"), folder.join("link.svg"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir(&folder).unwrap();
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    let plot = |blocks: &str| {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$@\"");
        let mut command = Command::new("sh");
        command.args(["-c", &script, "sh", BINARY, "solve", "x^2+y^2=25", "--plot"]).arg(&link);
        (finish(spawn(&mut command), b"").0, fs::read_to_string(&file).unwrap())
    };
    assert_eq!(plot("2"), (1, "old".into()));
    assert!(plot("unlimited").1.ends_with("</svg>\n") && link.is_symlink());
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(folder).unwrap().count(), 2);
}
