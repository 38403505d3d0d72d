//! Algorithm 3.

use std::collections::BTreeMap;

use quadsurd_ring::{Integer, Ring};

use super::machine::{Machine, Trace};

/// The values (29), and those met on the way, by index. The paper's m_i is `m[i − 1]`.
pub(super) fn coefficients<R: Ring>(
    machine: &mut Machine<R>,
    m: &[u32],
    k: &[Integer],
) -> BTreeMap<Integer, Trace<R>> {
    let (t0, t1) = machine.first_traces();
    let mut t = BTreeMap::from([t0, t1].map(|t| (t.k.clone(), t)));
    // Defines t_(a+b) from t_a, t_b and t_(b−a).
    let mut define = |a: &Integer, b: &Integer| {
        let trace = machine.trace(&t[a], &t[b], &t[&Integer::from(b - a)]);
        t.insert(trace.k.clone(), trace);
    };
    let (q, one) = (m.len(), Integer::from(1));

    let p = if m[0] == 0 { q - 1 } else { q };
    for j in 1..=p {
        if j == 1 {
            define(&one, &one);
        } else {
            let z = Integer::from(&k[j - 1] - 1) / 2;
            // The paper also takes this shortcut when z = 1, and then lacks t₄.
            if j == p {
                define(&z, &Integer::from(&z + 1));
            } else {
                define(&z, &z);
                define(&z, &Integer::from(&z + 1));
                // t_(2z+2) = t₁·t_(2z+1) − (−1)ˡ·t_2z. The paper prints t_z for the last.
                define(&one, &(z * 2 + 1));
            }
        }
        for i in 1..m[q - j] {
            let z = Integer::from(&k[j - 1] << (i - 1));
            if z == 1 {
                define(&z, &Integer::from(&z + 1));
            } else if j == p {
                define(&z, &z);
            } else {
                define(&z, &z);
                define(&z, &Integer::from(&z + 1));
            }
        }
    }
    t
}
