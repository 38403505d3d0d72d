//! The folders of the source import each other in no circle.

use std::fs;
use std::path::Path;

/// Each may use only those before it.
const FOLDERS: [&str; 5] = ["read", "solve", "route", "answer", "explain"];

fn assert_uses_none_of(path: &Path, later: &[&str]) {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.for_each(|entry| assert_uses_none_of(&entry.unwrap().path(), later));
    }
    let source = fs::read_to_string(path).unwrap();
    for folder in later {
        assert!(!source.contains(&format!("crate::{folder}")), "{path:?} uses {folder}");
    }
}

#[test]
fn each_folder_uses_only_those_above_it() {
    for entry in fs::read_dir("src").unwrap() {
        let path = entry.unwrap().path();
        let after = FOLDERS.iter().position(|folder| path.ends_with(folder)).map_or(0, |n| n + 1);
        if !path.ends_with("lib.rs") {
            assert_uses_none_of(&path, &FOLDERS[after..]);
        }
    }
}
