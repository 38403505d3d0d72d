//! The paper's algorithms beside each other and `auto`, and Householder beside `auto`.

use quadsurd::convergent::{Method, Options, convergent_in};
use quadsurd::householder::Householder;
use quadsurd::{Expansion, Integer, Limits, Surd};

use crate::fractions::{ALPHA, GAUSSIAN};
use crate::table::{heading, shown};
use crate::timing::{call, in_turns};

pub(crate) const ALGORITHMS: [(Method, &str); 4] = [
    (Method::BinaryAdditive, "Algorithm 1"),
    (Method::NestedAdditive, "Algorithm 2"),
    (Method::BinaryMultiplicative, "Algorithm 4"),
    (Method::NestedMultiplicative, "Algorithm 5"),
];

/// The time of one library call, from the parsed value to binary integers.
pub(crate) fn time(x: &str, m: u64, options: Options) -> f64 {
    let (x, limits): (Expansion, _) = (x.parse().expect("it is well formed"), Limits::default());
    call(|| {
        convergent_in(&Integer::ZERO, &x, m, options, &limits).expect("it is within the limits")
    })
}

pub(crate) fn run() {
    heading(
        &[
            &["Value", "m"][..],
            &ALGORITHMS.map(|(_, name)| name),
            &["Fastest of the four", "`auto`, whole matrix"],
        ]
        .concat(),
    );
    for (x, exponent) in
        [ALPHA, GAUSSIAN].into_iter().flat_map(|x| [3, 5, 7].map(|exponent| (x, exponent)))
    {
        let best = |method| {
            (0..3)
                .map(|_| time(x, 10u64.pow(exponent), Options::new(method).with_matrix()))
                .fold(f64::INFINITY, f64::min)
        };
        let times = ALGORITHMS.map(|(method, name)| (best(method), name));
        let fastest = times.iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or("", |(_, name)| name);
        let cells = times.map(|(time, _)| shown(time)).join(" | ");
        println!("| `{x}` | 10^{exponent} | {cells} | {fastest} | {} |", shown(best(Method::Auto)));
    }

    println!();
    heading(&["N", "Order", "Steps", "Index reached", "Householder", "`auto` for that index"]);
    for (n, order, steps) in [("7", 1, 21), ("7", 2, 13), ("9+10i", 5, 7)] {
        let (radicand, limits): (Surd, _) =
            (n.parse().expect("it is well formed"), Limits::default());
        let iterate =
            || Householder::new(order).and_then(|method| method.iterate(&radicand, steps, &limits));
        let index =
            iterate().ok().and_then(|x| x.index?.to_u64()).expect("it reaches a convergent");
        let (ours, auto) = in_turns(
            3,
            || call(iterate),
            || time(&format!("sqrt({n})"), index, Options::default()),
        );
        println!("| {n} | {order} | {steps} | {index} | {} | {} |", shown(ours), shown(auto));
    }
}
