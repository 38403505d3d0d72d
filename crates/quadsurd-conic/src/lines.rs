//! The integer points of a line.

use quadsurd_ring::Integer;

use crate::pieces::Parametric;

/// Those of dx + ey + f = 0, if there are any. With d = e = 0 there are taken to be none.
pub(crate) fn line(d: &Integer, e: &Integer, f: &Integer) -> Option<Parametric> {
    let (common, x, y) = d.clone().extended_gcd(e.clone(), Integer::new());
    if common == 0 || !f.is_divisible(&common) {
        return None;
    }
    let times = -Integer::from(f / &common);
    // x grows with t, or else y does.
    let forward = if *e < 0 || *e == 0 && *d > 0 { -common } else { common };
    Some(Parametric {
        x: [x * &times, Integer::from(e / &forward), 0.into()],
        y: [y * times, -Integer::from(d / &forward), 0.into()],
    })
}
