//! `cargo xtask bench`: times quadsurd beside its peers in one run, and prints Markdown tables.
//! `docs/performance.md` gives the method.

mod chart;
mod classes;
mod conics;
mod factoring;
mod fractions;
mod lists;
mod methods;
mod peers;
mod pell;
mod problems;
mod python;
mod run;
mod scale;
mod sizes;
mod table;
mod timing;
mod ways;

use std::process::ExitCode;

const GROUPS: [(&str, fn()); 19] = [
    ("headline", fractions::headline),
    ("convergent", fractions::convergent),
    ("residues", fractions::residues),
    ("digits", fractions::digits),
    ("chebyshev", fractions::chebyshev),
    ("small", fractions::small),
    ("unit", pell::unit),
    ("pell", pell::pell),
    ("lists", lists::run),
    ("solve", conics::run),
    ("problems", problems::run),
    ("ways", ways::run),
    ("classes", classes::run),
    ("factoring", factoring::run),
    ("python", python::run),
    ("sizes", sizes::run),
    ("methods", methods::run),
    ("scale", scale::run),
    ("chart", chart::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let names = GROUPS.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("error: there is no group `{unknown}`; choose from {}", names.join(", "));
        return ExitCode::from(2);
    }
    // As in the binary, the calling thread is one of the workers.
    rayon::ThreadPoolBuilder::new().use_current_thread().build_global().expect("threads start");
    println!("{} threads", rayon::current_num_threads());
    for (name, run) in GROUPS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            run();
        }
    }
    ExitCode::SUCCESS
}
