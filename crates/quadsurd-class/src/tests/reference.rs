//! Class numbers from the definition of a reduced form, and nothing else.

use rayon::prelude::*;

fn gcd(x: i32, y: i32) -> i32 {
    if y == 0 { x.abs() } else { gcd(y, x % y) }
}

/// The class number of each −n for n up to `size`.
pub(super) fn definite(size: i32) -> Vec<u32> {
    let mut counts = vec![0; size as usize + 1];
    for a in 1..=(size / 3).isqrt() {
        for b in 1 - a..=a {
            let (common, least_c) = (gcd(a, b), a + i32::from(b < 0));
            for c in least_c..=(size + b * b) / (4 * a) {
                counts[(4 * a * c - b * b) as usize] +=
                    u32::from(common == 1 || gcd(common, c) == 1);
            }
        }
    }
    counts
}

/// The cycles of one positive discriminant.
#[derive(Clone, Copy, Default)]
pub(super) struct Indefinite {
    pub(super) wide: u32,
    pub(super) narrow: u32,
    pub(super) regulator: f64,
}

/// Those of each discriminant up to `size`.
pub(super) fn indefinite(size: i32) -> Vec<Indefinite> {
    // (a, b, −c) with a, c > 0 is reduced when |a − c| < b.
    let mut forms = vec![Vec::new(); size as usize + 1];
    for a in 1..=size.isqrt() {
        for b in 1..=size.isqrt() {
            let common = gcd(a, b);
            for c in (a - b + 1).max(1)..(a + b).min((size - b * b) / (4 * a) + 1) {
                if common == 1 || gcd(common, c) == 1 {
                    forms[(b * b + 4 * a * c) as usize].push((a, b));
                }
            }
        }
    }
    forms.par_iter().enumerate().map(|(n, forms)| cycles(n as i32, forms)).collect()
}

/// `forms` are the a and b of the reduced forms with a > 0, in order.
fn cycles(discriminant: i32, forms: &[(i32, i32)]) -> Indefinite {
    let (root, mut found) = (discriminant.isqrt(), Indefinite::default());
    if root * root == discriminant {
        return found;
    }
    let mut is_seen = vec![false; forms.len()];
    for start in 0..forms.len() {
        let (mut place, mut length) = (start, 0);
        while !is_seen[place] {
            is_seen[place] = true;
            length += 1;
            let (a, b) = forms[place];
            if start == 0 {
                found.regulator +=
                    ((f64::from(b) + f64::from(discriminant).sqrt()) / f64::from(2 * a)).ln();
            }
            let c = (discriminant - b * b) / (4 * a);
            place = forms.binary_search(&(c, root - (root + b) % (2 * c))).unwrap();
        }
        if length > 0 {
            // The signs alternate, so an even cycle is two cycles of forms.
            found.wide += 1;
            found.narrow += 2 - length % 2;
        }
    }
    found
}
