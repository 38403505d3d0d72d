//! The end of NUCOMP for definite forms: Gauss's reduction of the basis, and its m₁ and m₂.
//!
//! These numbers are near |Δ|^¼, so floats hold them. A lane in which they do not gives no answer.
//!
//! # Why an answer is exact
//!
//! Floats only choose each multiple q. If r and y are below 2⁴⁶ before and after a step, its products
//! were below 2⁴⁸, and so exact. Then the two pairs (r, y) are still a basis.
//!
//! Each term of m₁ or m₂ has two inputs that are off by 2⁻⁵⁰, and four roundings. If the terms add up
//! to less than 2⁴⁶ in size, the sum is off by under ¼, and rounds to the integer that it stands for.

use pulp::{Arch, Simd, WithSimd};

use super::{Column, LANES};
use crate::euclid::Euclid;
use crate::words::nucomp::Factors;
use crate::words::wide::{nearest, rounded};
use crate::words::width::{Signed, Width};

const EXACT_BELOW: f64 = (1u64 << 46) as f64;
/// The steps of reduction. Few forms need more.
const STEPS: usize = 3;

/// An element of the product in each lane. The form's value there is r·m₁ + y·m₂.
#[derive(Default)]
struct Elements {
    r: [i64; LANES],
    y: [i64; LANES],
    m1: [i64; LANES],
    m2: [i64; LANES],
}

/// Its r and y in one lane.
#[derive(Clone, Copy)]
struct Element {
    r: f64,
    y: f64,
}

/// The numerators of m₁ and m₂, by their coefficients of r and y.
type Numerators<T> = [[T; 2]; 2];

/// For each lane, a basis of the product in the order of the form's unknowns.
#[derive(Default)]
pub(in crate::words) struct Bases {
    v1: Column,
    numerators: Numerators<Column>,
    /// r and y in the two elements, before reduction.
    start: [[Column; 2]; 2],
    first: Elements,
    second: Elements,
    /// Below [`EXACT_BELOW`] if the lane is exact. It is a sum, so that a NaN stays.
    size: Column,
}

impl Bases {
    /// Starts a lane from the end of its partial run.
    #[inline(always)]
    pub(in crate::words) fn set<S: Width>(
        &mut self,
        lane: usize,
        factors: &Factors<S>,
        run: &Euclid<S, S>,
    ) {
        let s = factors.s();
        self.v1[lane] = factors.v1.float();
        self.numerators[0][0][lane] = factors.v2.float();
        self.numerators[0][1][lane] = (factors.b2 - s).float();
        self.numerators[1][0][lane] = s.float();
        self.numerators[1][1][lane] = factors.c2.float();
        let sign = f64::from(2 * i8::from(run.is_odd) - 1);
        self.start[0][0][lane] = run.current.r.float();
        self.start[0][1][lane] = run.current.y.float();
        self.start[1][0][lane] = run.previous.r.float() * sign;
        self.start[1][1][lane] = run.previous.y.float() * sign;
    }

    #[inline(never)]
    pub(in crate::words) fn reduce(&mut self) {
        Arch::new().dispatch(self);
    }

    /// a, b and c in `lane`, if they are exact and the form is reduced.
    #[inline(always)]
    pub(in crate::words) fn form(&self, lane: usize) -> Option<[i128; 3]> {
        let pairing = |u: &Elements, v: &Elements| {
            u.r[lane].times(v.m1[lane]).wrapping_add(u.y[lane].times(v.m2[lane]))
        };
        let (first, second) = (&self.first, &self.second);
        let (a, c) = (pairing(first, first), pairing(second, second));
        let b = pairing(first, second).wrapping_add(pairing(second, first));
        (self.size[lane] < EXACT_BELOW && -a < b && b <= a && a < c).then_some([a, b, c])
    }
}

impl Element {
    #[inline(always)]
    fn size(self) -> f64 {
        self.r.abs() + self.y.abs()
    }

    /// m₁ and m₂, each as its two terms.
    #[inline(always)]
    fn terms(self, [[p, q], [s, t]]: Numerators<f64>) -> Numerators<f64> {
        [[p * self.r, q * self.y], [s * self.r, t * self.y]]
    }
}

impl Elements {
    /// Returns the size of the terms.
    #[inline(always)]
    fn put(&mut self, lane: usize, element: Element, quotients: Numerators<f64>) -> f64 {
        let [[p, q], [s, t]] = element.terms(quotients);
        (self.r[lane], self.y[lane]) = (nearest(element.r), nearest(element.y));
        (self.m1[lane], self.m2[lane]) = (nearest(p + q), nearest(s + t));
        p.abs() + q.abs() + s.abs() + t.abs()
    }
}

impl WithSimd for &mut Bases {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for lane in 0..LANES {
            let (reciprocal, [[p, q], [s, t]]) = (1.0 / self.v1[lane], &self.numerators);
            let [p, q] = [p[lane] * reciprocal, q[lane] * reciprocal];
            let [s, t] = [s[lane] * reciprocal, t[lane] * reciprocal];
            let polar = |u: Element, v: Element| {
                2.0 * (p * u.r * v.r + t * u.y * v.y) + (q + s) * (u.r * v.y + u.y * v.r)
            };
            let element = |[r, y]: &[Column; 2]| Element { r: r[lane], y: y[lane] };
            let (mut first, mut second) = (element(&self.start[0]), element(&self.start[1]));
            let mut size = first.size() + second.size();
            for _ in 0..STEPS {
                if polar(second, second) < polar(first, first) {
                    (first, second) = (second, Element { r: -first.r, y: -first.y });
                }
                let multiple = rounded(polar(first, second) / polar(first, first));
                second.r -= multiple * first.r;
                second.y -= multiple * first.y;
                size += second.size();
            }
            size += self.first.put(lane, first, [[p, q], [s, t]]);
            size += self.second.put(lane, second, [[p, q], [s, t]]);
            self.size[lane] = size;
        }
    }
}
