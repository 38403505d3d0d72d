//! A class group, and the choice of a way to it.

use std::hash::{Hash, Hasher};

use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits};

use crate::abelian::{Cyclic, order_of};
use crate::certificate::{Certificate, Proof};
use crate::factored::Factored;
use crate::{Error, counted, listing, searched};

/// Which ideals count as principal. For a negative discriminant there is no difference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sense {
    /// Those with any generator. The forms (a, b, c) and (−a, b, −c) are then in one class.
    #[default]
    Wide,
    /// Those with a generator of positive norm. The classes are then those of primitive forms under
    /// proper equivalence.
    Narrow,
}

/// The classes of invertible ideals of a quadratic order, as a product of cyclic groups.
///
/// It is the same on any machine and any number of threads. Equality compares the discriminant, the
/// sense, the invariants and the generators.
///
/// With the `serde` feature it is stored as `discriminant`, `narrow`, `class_number`, `invariants` and
/// `generators`. Reading checks that these fit together, and that each generator is a reduced
/// primitive form of the discriminant. For Δ < 0 it checks that each invariant is a multiple of its
/// generator's order. It counts the classes again from Δ = −2²⁶ to 2²², and beyond that it does not
/// repeat the proof.
#[derive(Clone, Debug)]
pub struct ClassGroup {
    pub(crate) discriminant: Integer,
    pub(crate) sense: Sense,
    pub(crate) class_number: Integer,
    pub(crate) invariants: Vec<Integer>,
    pub(crate) generators: Vec<Form>,
    /// `None` if it was read from storage.
    pub(crate) proof: Option<Proof>,
}

pub(crate) fn check_discriminant(discriminant: &Integer) -> Result<(), Error> {
    if discriminant.is_perfect_square() {
        return Err(Error::NotQuadratic);
    }
    if discriminant.mod_u(4) > 1 { Err(Error::NotDiscriminant) } else { Ok(()) }
}

impl ClassGroup {
    /// The group of the order with this `discriminant` Δ, which need not be fundamental.
    ///
    /// Costs factoring Δ, and about |Δ|^(1/5) steps on all cores for the field's Δ. If Δ > 0 and an odd
    /// prime divides the class number, it costs about √R more for the regulator R. A Δ of up to six
    /// digits takes microseconds on the calling thread, so a list of them can be shared out.
    pub fn new(
        discriminant: impl Into<Integer>,
        sense: Sense,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let discriminant = discriminant.into();
        check_discriminant(&discriminant)?;
        match counted::small(&discriminant) {
            Some(small) => counted::group(small, sense, limits),
            None => searched::group(&Factored::new(discriminant, limits)?, sense, limits),
        }
    }

    /// The group of the field ℚ(√`d`), for a `d` of either sign that is no square.
    ///
    /// ```
    /// use quadsurd_class::{ClassGroup, Limits, Sense};
    ///
    /// let group = ClassGroup::of_field(-45, Sense::Wide, &Limits::default())?;
    /// assert!(*group.discriminant() == -20 && *group.class_number() == 2);
    /// # Ok::<(), quadsurd_class::Error>(())
    /// ```
    pub fn of_field(d: impl Into<Integer>, sense: Sense, limits: &Limits) -> Result<Self, Error> {
        let d = d.into();
        if d.is_perfect_square() {
            return Err(Error::NotQuadratic);
        }
        if let Some(small) = counted::small(&d) {
            return Self::new(counted::field_discriminant(small), sense, limits);
        }
        let field = Factored::new(d, limits)?.field();
        match counted::small(&field.value) {
            Some(small) => counted::group(small, sense, limits),
            None => searched::group(&field, sense, limits),
        }
    }

    pub(crate) fn from_factors(
        discriminant: Integer,
        sense: Sense,
        factors: Vec<Cyclic<Form>>,
        proof: Proof,
    ) -> Self {
        let class_number = order_of(&factors);
        let (invariants, generators) =
            factors.into_iter().map(|factor| (factor.order, factor.generator)).unzip();
        Self { discriminant, sense, class_number, invariants, generators, proof: Some(proof) }
    }

    /// Δ
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// The sense that was asked for.
    pub fn sense(&self) -> Sense {
        self.sense
    }

    /// The number of classes.
    pub fn class_number(&self) -> &Integer {
        &self.class_number
    }

    /// The orders of the cyclic factors. They are above 1, and each divides the one before.
    pub fn invariants(&self) -> &[Integer] {
        &self.invariants
    }

    /// For each invariant, a reduced form with a > 0 whose class generates that factor.
    pub fn generators(&self) -> &[Form] {
        &self.generators
    }

    /// One reduced form of each class, with a > 0, in ascending order.
    ///
    /// Costs a composition for each class. All their digits together count as one result.
    pub fn forms(&self, limits: &Limits) -> Result<Vec<Form>, Error> {
        listing::forms(self, limits)
    }

    /// Why this is the whole group. `None` for a group that was read from storage.
    pub fn certificate(&self) -> Option<Certificate<'_>> {
        self.proof.as_ref().map(|proof| Certificate { group: self, proof })
    }

    fn compared(&self) -> (&Integer, Sense, &[Integer], &[Form]) {
        (&self.discriminant, self.sense, &self.invariants, &self.generators)
    }
}

impl PartialEq for ClassGroup {
    fn eq(&self, other: &Self) -> bool {
        self.compared() == other.compared()
    }
}

impl Eq for ClassGroup {}

impl Hash for ClassGroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.compared().hash(state);
    }
}
