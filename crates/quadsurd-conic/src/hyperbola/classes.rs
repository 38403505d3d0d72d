//! The classes of solutions of the form, before the congruences, and the size of their members.

use std::f64::consts::{LOG2_10, LOG10_2};

use quadsurd_pell::internal::{Ideal, Located, Principal, ideals, locate};
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Ring};
use quadsurd_unit::Compact;
use quadsurd_unit::internal::{Distance, Linear};

use crate::central::{Central, Form, Pair, combine};
use crate::error::Error;

pub(crate) struct Hyperbola {
    pub(super) central: Central,
    /// The form in a basis where its first coefficient is prime to K.
    form: Form,
    basis: [Pair; 2],
    /// Only the ideals whose generators can have the norm aK.
    pub(super) located: Located,
    /// For each of those, the distance of one such generator.
    pub(super) distances: Vec<Distance>,
    /// The distance of ε. `None` if a bound made it needless.
    pub(super) lap: Option<Distance>,
    pub(super) heights: Heights,
    pub(super) limits: Limits,
}

/// A basis of determinant 1 whose first vector has a value prime to `constant`. A primitive form
/// takes a unit at most pairs modulo any prime, so a short one does.
fn prime_basis(form: &Form, constant: &Integer) -> [Pair; 2] {
    let mut pairs =
        (1i64..).flat_map(|sum| (0..=sum).map(move |y| [Integer::from(sum - y), Integer::from(y)]));
    let is_prime =
        |pair: &Pair| pair[0].clone().gcd(&pair[1]) == 1 && form.at(pair).gcd(constant) == 1;
    let first = pairs.find(is_prime).unwrap_or_default();
    let (_, s, t) = first[0].clone().extended_gcd(first[1].clone(), Integer::new());
    [first, [-t, s]]
}

impl Hyperbola {
    /// With a `bound` on the height, classes that have no member within it may be left out.
    pub(crate) fn new(
        central: Central,
        bound: Option<&Integer>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let basis = prime_basis(&central.form, &central.constant);
        let (form, discriminant) = (central.form.in_basis(&basis), central.form.discriminant());
        let (size, b) = (form.0[0].clone().abs(), &form.0[1]);
        // (ξ) is the ideal of the form times one of norm |K|.
        let product = |Ideal { f, a, b: z }: Ideal| {
            let times = (Integer::from(b - &z) / 2u32
                * a.clone().invert(&size).unwrap_or_default())
            .rem_euc(&size);
            Ideal { f, b: times * &a * 2u32 + z, a: a * &size }
        };
        let ideals =
            ideals(&discriminant, &central.constant, limits)?.into_iter().map(product).collect();
        let heights = height_to_distance(&central, &form, &basis);
        let reach = bound.map(|bound| heights.distance_past(bound.digits()).max(0.0));
        let mut located = locate(&discriminant, ideals, reach, limits)?;

        let negative = (form.0[0] < 0) != (central.constant < 0);
        let flip = located
            .unit
            .as_ref()
            .filter(|(_, unit)| *unit.norm() < 0)
            .map(|(regulator, _)| *regulator);
        let fits = |ideal: &Principal| ideal.generator.norm().is_negative() == negative;
        located.principal.retain(|ideal| fits(ideal) || flip.is_some());
        let distance = |ideal: &Principal| match flip.filter(|_| !fits(ideal)) {
            Some(regulator) if ideal.distance.bits() > 0.0 => ideal.distance - regulator,
            flip => ideal.distance + flip.unwrap_or_default(),
        };
        let distances = located.principal.iter().map(distance).collect();
        let lap = located.unit.as_ref().map(|(regulator, _)| *regulator + flip.unwrap_or_default());
        Ok(Self { central, form, basis, located, distances, lap, heights, limits: limits.clone() })
    }

    /// About the digits of a solution at `distance`.
    pub(super) fn digits_at(&self, distance: Distance) -> f64 {
        distance.bits().abs() * LOG10_2
            + (self.central.constant.digits() / 2.0 - self.central.scale.digits()).max(0.0)
    }

    /// A distance past which x and y have the signs of X and Y, and those of their asymptote.
    ///
    /// X is a sum of multiples of ξ and ξ̄, whose sizes are within a factor of 4·H² of each other for
    /// coefficients up to H, and both above 1/4H³. The same goes for Y.
    pub(super) fn settled(&self) -> f64 {
        let Central { form, centre, .. } = &self.central;
        let basis = self.basis.iter().flatten().map(Ring::digits).fold(0.0, f64::max);
        let longest = form.0.iter().map(Ring::digits).fold(0.0, f64::max) + 2.0 * basis + 1.0;
        (6.0 * longest + centre[0].digits().max(centre[1].digits()) + 2.0) * LOG2_10
    }

    /// The signs of X and Y far out along the positive ξ, as the distance grows or falls.
    pub(super) fn asymptote(&self, growing: bool) -> [bool; 2] {
        // X′ = (√Δ − b)ξ/2a√Δ + … and Y′ = ξ/√Δ + …, and the same with −√Δ for ξ̄, whose sign is that of aK.
        let ([a, b, _], root) = (&self.form.0, if growing { 1 } else { -1 });
        let flipped = (*a < 0) ^ (!growing && (*a < 0) == (self.central.constant < 0));
        let rational = combine(&self.basis, &[-b.clone(), a.clone() * 2]);
        [0, 1].map(|n| {
            let irrational: Integer = self.basis[0][n].clone() * root;
            let is_rational_larger = rational[n].clone().square()
                > irrational.clone().square() * self.form.discriminant();
            (if is_rational_larger { rational[n] > 0 } else { irrational > 0 }) ^ flipped
        })
    }

    /// X and Y in `ring`, for the positive ξ of class number `class` at `distance`.
    pub(super) fn pair<R: Ring>(
        &self,
        ring: &R,
        class: usize,
        distance: Distance,
    ) -> Result<[R; 2], Error> {
        let (ideal, [a, b, _]) = (&self.located.principal[class], &self.form.0);
        // ξ = f·(x + y√Δ)/2 has Y′ = fy and X′ = f·(x − by)/2a.
        let (twice, f) = (a.clone() * 2u32, ideal.f.clone() * a.clone().signum());
        let of_y = combine(&self.basis, &[-b.clone(), twice.clone()]);
        let maps = [0, 1].map(|n| {
            Linear::new(f.clone() * &self.basis[0][n], f.clone() * &of_y[n], twice.clone().abs())
        });
        let made = (distance != ideal.distance)
            .then(|| self.located.order.generator(&ideal.class, distance))
            .transpose()?;
        Ok(made.as_ref().unwrap_or(&ideal.generator).images_in(ring, maps, &self.limits)?)
    }

    /// The columns of the matrix by which the unit at `distance` moves (X, Y), in `ring`.
    pub(super) fn rotation<R: Ring>(
        &self,
        ring: &R,
        distance: Distance,
    ) -> Result<[[R; 2]; 2], Error> {
        let ([a, b, c], unit): (_, Compact) =
            (&self.central.form.0, self.located.order.unit(distance)?);
        let maps = [
            Linear::new(1, -b.clone(), 2),
            Linear::new(0, a, 1),
            Linear::new(0, -c.clone(), 1),
            Linear::new(1, b, 2),
        ];
        let [p, r, q, s] = unit.images_in(ring, maps, &self.limits)?;
        Ok([[p, r], [q, s]])
    }
}

/// The larger of |ξ| and |ξ̄| is √|aK| times 2 to the distance. It is also at most
/// (|a| + |b| + √Δ)·max(|X′|, |Y′|), and X′ and Y′ are at most twice the basis times max(|X|, |Y|).
/// The 1.2 digits cover those factors of 3, 2 and 2, with a tenth to spare for the rounding
/// here and in distances.
fn height_to_distance(central: &Central, form: &Form, basis: &[Pair; 2]) -> Heights {
    let (Central { centre, scale, constant, .. }, [a, b, _]) = (central, &form.0);
    let factor = a.digits().max(b.digits()).max(form.discriminant().digits() / 2.0);
    let basis = basis.iter().flatten().map(Ring::digits).fold(0.0, f64::max);
    Heights {
        centre: centre[0].digits().max(centre[1].digits()) - scale.digits(),
        offset: scale.digits() + factor + basis + 1.2 - (a.digits() + constant.digits()) / 2.0,
    }
}

/// In digits: the height of the centre, and what turns a height into a distance.
#[derive(Clone, Copy)]
pub(super) struct Heights {
    centre: f64,
    offset: f64,
}

impl Heights {
    /// A distance past which, on either side, every solution is higher than 10^`digits`.
    pub(super) fn distance_past(self, digits: f64) -> f64 {
        (digits.max(self.centre) + self.offset) * LOG2_10
    }
}
