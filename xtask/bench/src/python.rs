//! The Python package beside the library that it wraps, and beside SymPy.

use crate::fractions::ALPHA;
use crate::peers::python;
use crate::table::{row, start};
use crate::timing::{ROUNDS, call, in_turns};

const OURS: &str = "import quadsurd as qs";

pub(crate) fn run() {
    start();
    let work = format!("qs.convergent(\"{ALPHA}\", 10**8)");
    let library =
        || call(|| quadsurd::convergent(ALPHA, 100_000_000).expect("it is within the limits"));
    // Like the Rust call, it is timed once its threads have run.
    let ours = || python(&format!("{OURS}\n{work}"), &format!("p, q = {work}"));
    let times = in_turns(2 * ROUNDS, ours, library);
    row(&format!("`{work}`"), "", "our Rust call", times);

    let each = |import: &str, call: &str| {
        let list = "import math\nall_d = [d for d in range(10**4) if math.isqrt(d) ** 2 != d]";
        python(&format!("{import}\n{list}"), &format!("for d in all_d: {call}"))
    };
    let theirs =
        || each("from sympy.solvers.diophantine.diophantine import diop_DN", "diop_DN(d, 1)");
    let times = in_turns(2 * ROUNDS, || each(OURS, "qs.pell(d)"), theirs);
    row("`qs.pell(D)` for each non-square below 10⁴", "", "SymPy `diop_DN(D, 1)`", times);
}
