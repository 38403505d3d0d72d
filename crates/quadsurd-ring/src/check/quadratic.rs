//! Products of numbers a + b√d, given as `[a, b]`.

use super::fingerprint::Fingerprint;
use super::verify::verify;
use crate::limits::Error;
use crate::ring::{Product, Ring, sum_of_products};

/// (a + b√d)(e + f√d). A number times itself, by the same references, takes three products.
pub fn quadratic_product<R: Ring>([a, b]: [&R; 2], [e, f]: [&R; 2], d: &R) -> [R; 2] {
    if std::ptr::eq(a, e) && std::ptr::eq(b, f) {
        let [aa, bb, ab] = sum_of_products([
            &[Product::plus(a, a)],
            &[Product::plus(b, b)],
            &[Product::plus(a, b)],
        ]);
        return [aa.plus_product(&bb, d), ab.times(&a.small(2))];
    }
    let fd = f.times(d);
    sum_of_products([
        &[Product::plus(a, e), Product::plus(b, &fd)],
        &[Product::plus(a, f), Product::plus(b, e)],
    ])
}

/// [`quadratic_product`], checked if it is large.
pub fn checked_quadratic_product<R: Ring>(x: [&R; 2], y: [&R; 2], d: &R) -> Result<[R; 2], Error> {
    let product = quadratic_product(x, y, d);
    verify(&product.each_ref(), || {
        let [a, b, e, f, d] =
            Fingerprint::of_each(&[x[0], x[1], y[0], y[1], d])?.try_into().ok()?;
        Some(quadratic_product([&a, &b], [&e, &f], &d).to_vec())
    })?;
    Ok(product)
}
