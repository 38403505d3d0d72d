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
        if let Some((form, ratio)) = W::nucomp(&self.form, &other.form, root) {
            return Self::new(form, distance - log2((ratio, 0)) / 2);
        }
        let (product, _) =
            Tracked::product(geometry, &self.form.widen(), &other.form.widen(), distance);
        Self::new(product.form.map(W::narrow), product.distance)
    }
}
