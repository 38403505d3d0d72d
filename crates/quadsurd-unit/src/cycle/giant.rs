//! The giant step: the product of two forms, reduced, and the distance that reducing it adds.

use rug::Integer;

use super::distance::{Distance, Geometry, log2};
use super::point::{Point, Tracked};
use super::{Quotient, Word};

impl Tracked {
    /// The product of two reduced forms at `distance` in all, reduced by baby steps. Also d: the
    /// product of the lattices is 1/d of the one that the steps start from.
    pub(crate) fn product(
        geometry: &Geometry,
        x: &Quotient<Integer>,
        y: &Quotient<Integer>,
        distance: Distance,
    ) -> (Self, Integer) {
        let product = x.compose_schoolbook(y);
        (Self::reduce(geometry, geometry.form(product.a, product.b), distance), product.f)
    }
}

impl<W: Word> Point<W> {
    /// A reduced form near the sum of the two distances.
    pub(crate) fn compose(&self, other: &Self, geometry: &Geometry) -> Self {
        let (distance, root) = (self.distance + other.distance, geometry.root.0);
        // |θ/θ̄| for all that the product is divided by. The larger conjugate is a sum.
        let mut ratio = 1.0;
        let divided_by = |u: i128, v: i128, norm: f64| {
            let larger = (u as f64).abs() + (v as f64).abs() * root;
            let square = larger * larger;
            ratio *= if (u < 0) == (v < 0) { square / norm } else { norm / square };
        };
        if let Some(form) = W::nucomp(&self.form, &other.form, root, divided_by) {
            return Self::new(form, distance - log2((ratio, 0)) / 2);
        }
        let (product, _) =
            Tracked::product(geometry, &self.form.widen(), &other.form.widen(), distance);
        Self::new(product.form.map(W::narrow), product.distance)
    }
}
