//! Where a condition can change its truth along a hyperbola.

use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::Relation;

use crate::algebra::{Bivariate, real_root_floors};
use crate::conic::Conic;
use crate::error::Result;

/// A condition on the points of a hyperbola with irrational asymptotes.
pub(crate) struct Restriction {
    /// u(x) + v(x)·y, which has the sign of the condition's polynomial on the curve.
    pub(crate) left: Bivariate,
    pub(crate) relation: Relation,
    /// The floor of each x at which that can change its sign.
    pub(crate) cuts: Vec<Integer>,
}

impl Restriction {
    pub(crate) fn new(
        conic: &Conic,
        left: &Bivariate,
        relation: Relation,
        limits: &Limits,
    ) -> Result<Self> {
        // With its y² positive, the curve keeps the sign of what it divides.
        let curve = Bivariate::of_conic(&conic.coefficients);
        let curve = if conic.coefficients[2] < 0 { curve.negated() } else { curve };
        let left = left.pseudo_remainder(&curve, 1);
        let [u, v] = [0, 1].map(|power| left.slice(1, power));
        // v² times the curve at y = −u/v.
        let resultant = if v.is_zero() {
            u
        } else {
            let [c0, c1, c2] = [0, 1, 2].map(|power| curve.slice(1, power));
            c2.times(&u).minus(&c1.times(&v)).times(&u).plus(&c0.times(&v).times(&v))
        };
        Ok(Self { left, relation, cuts: real_root_floors(&resultant.to_list(), limits)? })
    }
}
