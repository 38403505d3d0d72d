//! Ways to ask for the same solutions, beside one another.

use crate::run::Run;
use crate::table::{heading, shown};

/// The product of the primes up to 73.
const PRIMORIAL: &str = "40729680599249024150621323470";

/// Each problem, with flags of `solve` or whole commands of `pell` that give the same solutions.
fn questions() -> [(String, &'static [&'static str]); 8] {
    [
        (
            "x^2 - 3y^2 + x + y = 99975789550018, gcd(x, y) = 1".into(),
            &["--count 1", "--nth 1", "--up-to 10000004", "--count 1 --mod 10^9"],
        ),
        (
            format!("x + y = {PRIMORIAL}, 0 < x < y, gcd(x, y) = 1"),
            &["--count 1", "--nth 1", "--up-to 20364840299624512075310661737"],
        ),
        (
            "1/x + 1/y = 1/10360954920115800, 0 < x <= y".into(),
            &["--count 1", "--nth 1", "--up-to 20721909840231600"],
        ),
        (
            "x^2 = 1 mod 95074967585382203082602150405433240, x > 1".into(),
            &["--count 1", "--nth 1", "--up-to 3120255157729998861718449149"],
        ),
        (
            "x^2 - (10^40+7)y^2 = -7, x > 0, y > 0".into(),
            &["--count 1", "--nth 1", "--up-to 10^20", "pell 10^40+7 --rhs -7"],
        ),
        (
            "x^2 - 2y^2 = 1, x > 0, y > 0".into(),
            &["--count 1306", "--up-to 10^1000", "pell 2 --count 1306", "pell 2 --up-to 10^1000"],
        ),
        (
            "x^2 - 2y^2 = 1, x > 0, y > 0".into(),
            &["--count 10^6 --mod 7", "pell 2 --count 10^6 --mod 7"],
        ),
        (
            "x^2 - 2y^2 = 1, x > 0, y > 0".into(),
            &["--nth 10^3000 --mod 97", "pell 2 --nth 10^3000 --mod 97"],
        ),
    ]
}

fn command(problem: &str, way: &str) -> Run {
    let start: &[&str] = if way.starts_with("pell") { &[] } else { &["solve", problem] };
    Run::new(&[start, &way.split(' ').collect::<Vec<_>>()].concat())
}

/// The lines that give a solution.
fn solutions(run: &Run) -> Vec<String> {
    run.output().lines().filter(|line| line.starts_with("x = ")).map(String::from).collect()
}

pub(crate) fn run() {
    heading(&["Problem", "Each way", "Slowest over quickest"]);
    for (problem, ways) in questions() {
        let runs: Vec<Run> = ways.iter().map(|way| command(&problem, way)).collect();
        let expected = solutions(&runs[0]);
        assert!(!expected.is_empty() && runs.iter().all(|run| solutions(run) == expected));
        let times: Vec<f64> = runs.iter().map(Run::time).collect();
        let cell = |(way, time): (&&str, &f64)| format!("`{way}` {}", shown(*time));
        let cells: Vec<String> = ways.iter().zip(&times).map(cell).collect();
        let [least, most] =
            [f64::min, f64::max].map(|pick| times.iter().copied().fold(times[0], pick));
        println!("| `{problem}` | {} | {:.1}× |", cells.join("; "), most / least);
    }
}
