//! The giant step: the product of two forms, reduced.
//!
//! With s = (b₁ + b₂)/2 and d = gcd(a₁, a₂, s) = X·a₁ + Y·a₂ + Z·s, the product of the ideals is d
//! times that of (v₁v₂, b₂ + 2v₂K), where vᵢ = aᵢ/d and K ≡ Y·(b₁ − b₂)/2 + Z·c₂ (mod v₁).

use std::any::Any;

use rug::Integer;
use rug::ops::RemRounding;

use super::distance::{Distance, Geometry, log2};
use super::point::{Point, Tracked};
use super::quotient::{Quotient, Word};

/// The product of two reduced forms at `distance` in all, reduced by baby steps. Also d: the
/// product of the lattices is 1/d of the one that the steps start from.
pub(crate) fn plainly(
    geometry: &Geometry,
    x: &Quotient<Integer>,
    y: &Quotient<Integer>,
    distance: Distance,
) -> (Tracked, Integer) {
    let [a1, a2, c2] = [&x.q, &y.q, &y.previous_q].map(|twice| Integer::from(twice >> 1));
    let s = Integer::from(&x.p + &y.p) >> 1u32;
    let (common, factor, _) = a2.clone().extended_gcd(a1.clone(), Integer::new());
    let (d, scale, z) = common.extended_gcd(s.clone(), Integer::new());
    let (v1, v2) = (a1.div_exact(&d), a2.div_exact(&d));
    let k = (factor * scale * (s - &y.p) + z * c2).rem_euc(&v1);
    let form = geometry.form(v1 * &v2, k * v2 * 2u32 + &y.p);
    (Tracked::reduce(geometry, form, distance), d)
}

/// gcd(a, b), and the factor of a in it. Both are below 2⁶³.
fn gcd_and_factor(a: u64, b: u64) -> (u64, i64) {
    let (mut r, mut factors) = ((b, a), (0i64, 1i64));
    while r.1 != 0 {
        (r, factors) = ((r.1, r.0 % r.1), (factors.1, factors.0 - (r.0 / r.1) as i64 * factors.1));
    }
    (r.0, factors.0)
}

/// The same product by Shanks's NUCOMP, for Δ < 2¹²⁴, and the distance that reducing it adds.
///
/// The ideal holds α = v₂r + y·(b₂ + √Δ)/2 whenever r ≡ yK (mod v₁). Half of Euclid's algorithm on
/// v₁ and K finds a basis α, β with r ≤ √(v₁√Δ/v₂) and |y| ≤ Δ^¼ in α. Dividing by α gives a form
/// with |a| < 3√Δ, and no number on the way is much above Δ.
pub(crate) fn in_words(
    geometry: &Geometry,
    x: &Quotient<u64>,
    y: &Quotient<u64>,
) -> (Quotient<u64>, Distance) {
    let wide = |n: u64| i128::from(n);
    let (root, real_root) = (wide(x.root), geometry.root.0);
    let discriminant = wide(x.p).pow(2) + wide(x.q) * wide(x.previous_q);
    let (a1, a2, b2, c2) = (x.q / 2, y.q / 2, wide(y.p), wide(y.previous_q / 2));
    let s = (x.p + y.p) / 2;
    let (mut d, factor) = gcd_and_factor(a2, a1);
    let mut k = i128::from(factor) * (wide(s) - b2);
    if d != 1 {
        let (common, z);
        (common, (d, z)) = (d, gcd_and_factor(s, d));
        let scale = (wide(d) - i128::from(z) * wide(s)) / wide(common);
        k = k % wide(a1) * scale + i128::from(z) * c2;
    }
    let (v1, v2) = if d == 1 { (a1, a2) } else { (a1 / d, a2 / d) };

    // The bound only steers how short α is.
    let bound = (v1 as f64 / v2 as f64 * real_root).sqrt() as u64;
    let (mut r, mut ys, mut sign) = ((v1, k.rem_euclid(wide(v1)) as u64), (0i64, 1i64), -1);
    if v1 <= bound {
        (r, ys, sign) = ((r.1, r.0), (1, 0), 1);
    }
    while r.1 > bound {
        (r, ys, sign) = ((r.1, r.0 % r.1), (ys.1, ys.0 - (r.0 / r.1) as i64 * ys.1), -sign);
    }
    let [r0, r1, y0, y1, v1, v2] =
        [wide(r.0), wide(r.1), ys.0.into(), ys.1.into(), wide(v1), wide(v2)];
    let m1 = (v2 * r1 + y1 * (b2 - wide(s))) / v1;
    let m2 = (wide(s) * r1 - wide(d) * y1 * c2) / v1;
    let (mut a, mut b) = ((r1 * m1 + y1 * m2).abs(), 2 * sign * (r0 * m1 + y0 * m2) - wide(x.p));

    // |θ/θ̄| for θ = u + v√Δ, whose norm is ±`norm`.
    let ratio = |u: i128, v: i128, norm: f64| {
        let larger = (u as f64).abs() + (v as f64).abs() * real_root;
        if (u < 0) == (v < 0) { larger * larger / norm } else { norm / (larger * larger) }
    };
    let mut divided_by = ratio(2 * v2 * r1 + y1 * b2, y1, 4.0 * a as f64 * (v1 * v2) as f64);
    loop {
        let top = root.max(a);
        b = top - (top - b).rem_euclid(2 * a);
        let c = (discriminant - b * b) / (4 * a);
        if 2 * a <= root + b && b <= root {
            let form =
                Quotient { p: b as u64, q: 2 * a as u64, previous_q: 2 * c as u64, root: x.root };
            return (form, -log2((divided_by, 0)) / 2);
        }
        divided_by *= ratio(b, 1, (discriminant - b * b).abs() as f64);
        (a, b) = (c.abs(), -b);
    }
}

impl<W: Word> Point<W> {
    /// A giant step: a reduced form near the sum of the two distances.
    pub(crate) fn compose(&self, other: &Self, geometry: &Geometry) -> Self {
        let distance = self.distance + other.distance;
        let word = |x| <dyn Any>::downcast_ref::<Quotient<u64>>(x);
        if let Some((x, y)) = word(&self.form).zip(word(&other.form)) {
            let (form, correction) = in_words(geometry, x, y);
            return Self::new(form.map(|&part| part.into()), distance + correction);
        }
        let (product, _) = plainly(geometry, &self.form.widen(), &other.form.widen(), distance);
        Self::new(product.form.map(W::narrow), product.distance)
    }
}
