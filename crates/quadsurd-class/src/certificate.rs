//! Why a group is the whole class group, in a few lines.

use std::fmt;

use quadsurd_ring::Integer;

use crate::conductor::Conductor;
use crate::genus::Characters;
use crate::{ClassGroup, Sense};

/// How a class number was proven.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    /// `None` if reduced forms were counted.
    pub(crate) bound: Option<Box<Bound>>,
    /// If there is one, the count or the bound is the field's.
    pub(crate) order: Option<OrderProof>,
}

/// What shows that a subgroup of a field's wide class group is all of it.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) characters: Characters,
    /// X
    pub(crate) sieved_end: u64,
    /// A number just below the regulator, if Δ > 0.
    pub(crate) regulator: Option<f64>,
    /// The class number is at most this.
    pub(crate) most: Integer,
    /// The order of the subgroup.
    pub(crate) found: Integer,
}

/// The terms of the conductor's formula.
#[derive(Clone, Debug)]
pub(crate) struct OrderProof {
    pub(crate) conductor: Conductor,
    pub(crate) field_classes: Integer,
    pub(crate) unit_index: Integer,
}

impl OrderProof {
    /// The order's wide class number.
    pub(crate) fn class_number(&self) -> Integer {
        self.conductor.residue_classes() * &self.field_classes / &self.unit_index
    }
}

/// The outline of the proof of a [`ClassGroup`]. It prints as a few lines, with no newline at the end.
///
/// ```
/// use quadsurd_class::{ClassGroup, Limits, Sense};
///
/// let group = ClassGroup::new(-23, Sense::Wide, &Limits::default())?;
/// assert_eq!(
///     group.certificate().unwrap().to_string(),
///     "count: the reduced forms of discriminant -23 give h = 3\n\
///      generator: (2, 1, 3) has order 3"
/// );
/// # Ok::<(), quadsurd_class::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Certificate<'a> {
    pub(crate) group: &'a ClassGroup,
    pub(crate) proof: &'a Proof,
}

impl Bound {
    fn write(&self, field: &Integer, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { characters, sieved_end, regulator, most, found } = self;
        let classes = if *field > 0 { "wide classes" } else { "classes" };
        writeln!(
            f,
            "subgroup: discriminant {field} has a group of {classes} of order exactly {found}"
        )?;
        let names: Vec<String> = characters.0.iter().map(|d| format!("({d}/.)")).collect();
        write!(f, "genus characters: {}, of proven primes; ", names.join(", "))?;
        let (narrow, wide) = (characters.rank(), characters.wide_rank(field));
        if wide < narrow {
            write!(f, "the class with a = -1 pairs off their 2^{narrow} narrow genera; ")?;
        }
        writeln!(f, "the subgroup meets all 2^{wide} genera of {classes}, so its index is odd")?;
        write!(f, "bound: the primes below X = {sieved_end}")?;
        if let Some(regulator) = regulator {
            write!(f, " and the regulator R > {}", (regulator - 1.0).ceil())?;
        }
        write!(f, " give h <= {most} < 3 * {found}, so the index is 1")
    }
}

impl fmt::Display for Certificate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (group, Proof { bound, order }) = (self.group, self.proof);
        let is_narrow = group.sense == Sense::Narrow && group.discriminant > 0;
        let (first, first_classes) = match order {
            Some(order) => (&order.conductor.field, &order.field_classes),
            None => (&group.discriminant, &group.class_number),
        };
        match bound {
            Some(bound) => bound.write(first, f)?,
            None => {
                let cycles = if *first > 0 { "cycles of " } else { "" };
                let h = if is_narrow && order.is_none() { "h+" } else { "h" };
                write!(f, "count: the {cycles}reduced forms of discriminant {first} give ")?;
                write!(f, "{h} = {first_classes}")?;
            }
        }
        let mut wide = bound.as_ref().map(|bound| bound.found.clone());
        if let Some(order @ OrderProof { conductor, unit_index, .. }) = order {
            write!(
                f,
                "\nconductor: f = {} gives h * f * prod(1 - chi(p)/p) / (index of units) = \
                 {first_classes} * {} / {unit_index} = {}",
                conductor.value(),
                conductor.residue_classes(),
                wide.insert(order.class_number())
            )?;
        }
        if is_narrow && let Some(wide) = wide {
            let norm = if wide == group.class_number { "-1" } else { "+1" };
            write!(f, "\nnarrow: the unit has norm {norm}, so h+ = {}", group.class_number)?;
        }
        for (generator, order) in group.generators.iter().zip(&group.invariants) {
            write!(f, "\ngenerator: {generator} has order {order}")?;
        }
        Ok(())
    }
}
