//! The cross-crate tests as one program, so that the generic code that they share is compiled once.

mod approximations;
mod convergents;
mod errors;
mod expansion;
mod householder;
mod json;
mod misprints;
mod notations;
mod pell;
mod pictures;
mod printers;
mod readings;
mod surds;

#[test]
fn each_file_of_tests_is_listed() {
    for entry in std::fs::read_dir("tests").unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if let Some(module) = name.strip_suffix(".rs") {
            let is_listed = include_str!("main.rs").contains(&format!("mod {module};"));
            assert!(
                is_listed || ["main", "paper_snapshots"].contains(&module),
                "{name} never runs"
            );
        }
    }
}
