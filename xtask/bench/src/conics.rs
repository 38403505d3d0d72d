//! Equations in two unknowns beside SymPy and PARI/GP.

use quadsurd::conic::Region;

use crate::peers::{gp, gp_value, python};
use crate::run::Run;
use crate::table::{command_row, row, start};
use crate::timing::{ROUNDS, call, in_turns};

/// SymPy gets a second for each equation. One that it gives up on counts for the time it took.
const CAPPED: &str = "\
import signal
from sympy import diophantine, symbols
x, y = symbols('x y', integer=True)
class Late(BaseException): pass
def late(*_): raise Late
signal.signal(signal.SIGALRM, late)
def capped(equation):
    try:
        signal.setitimer(signal.ITIMER_REAL, 1)
        try: diophantine(equation)
        finally: signal.setitimer(signal.ITIMER_REAL, 0)
    except (Late, Exception): pass
";

/// 200 each with no quadratic part, and with a zero, square, negative or other discriminant. Every
/// second one has a solution planted.
fn equations() -> Vec<String> {
    let mut state = 2511_21617u64;
    let mut draw = |most: i64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as i64 % (2 * most + 1) - most
    };
    let mut found = Vec::new();
    while found.len() < 1000 {
        let kind = found.len() % 5;
        let [a, b, c] = [(); 3].map(|()| if kind == 0 { 0 } else { draw(99) });
        let ([d, e, free], [x, y]) = ([(); 3].map(|()| draw(99)), [(); 2].map(|()| draw(3)));
        let planted = -(a * x * x + b * x * y + c * y * y + d * x + e * y);
        let f = if found.len() % 2 == 0 { planted } else { free };
        let is_of_kind = match b * b - 4 * a * c {
            0 => kind <= 1,
            ..0 => kind == 3,
            delta => kind == if delta.isqrt().pow(2) == delta { 2 } else { 4 },
        };
        if is_of_kind && f.abs() < 100 && d * e != 0 {
            found.push(format!("{a}*x**2 {b:+}*x*y {c:+}*y**2 {d:+}*x {e:+}*y {f:+}"));
        }
    }
    found
}

pub(crate) fn run() {
    start();
    let list = equations();
    let setup = format!("{CAPPED}equations = [{}]", list.join(", "));
    let run = Run::new(&["solve", "-", "--families"]).reading(list.into_iter());
    let peer = "SymPy `diophantine`, at most 1 s each";
    command_row(&run, " on 1000 equations", peer, || {
        python(&setup, "for e in equations: capped(e)")
    });

    let n = "5^2*7*11*29*31^2*53*59*73*79*83*97*101*103^9";
    let ours = || {
        let set = quadsurd::solve(&format!("x^2 + 24y^2 = {n}")).expect("it is within the limits");
        set.all(Region::All).expect("it is within the limits")
    };
    // gp gives one of each pair ±(x, y).
    let script = format!("qfbsolve(Qfb(1, 0, 24), {n}, 3)");
    let count = ours().len();
    assert_eq!(count.to_string(), gp_value(&format!("2 * #{script}")));
    let work = format!("The {count} solutions of x² + 24y² = N, a smooth 40-digit N, library");
    row(&work, "", "gp `qfbsolve`", in_turns(ROUNDS, || call(ours), || gp(&script)));
}
