//! One order: its regulator, its units, and generators of its principal ideals.

use quadsurd_form::Form;
use quadsurd_ring::internal::Budget;
use quadsurd_ring::{Error, Integer, Limits};

use crate::compact::{Compact, Factor};
use crate::cycle::{Chain, Distance, Geometry, Point, Quotient, TOLERANCE, Tracked, Word};
use crate::search::{Costs, EulerProduct, Search, TYPICAL_STEP};
use crate::thresholds::{DOUBLE_WORD_BITS, Tuning, WORD_BITS};

/// The order of one discriminant, and what has been found out about it.
pub(crate) struct Order(Width);

enum Width {
    Word(Search<u64>),
    DoubleWord(Search<u128>),
    Long(Search<Integer>),
}

/// Evaluates `$body` with `$search` bound to the search, whatever its width.
macro_rules! with_search {
    ($width:expr, |$search:ident| $body:expr) => {
        match $width {
            Width::Word($search) => $body,
            Width::DoubleWord($search) => $body,
            Width::Long($search) => $body,
        }
    };
}

/// The giant steps that a test for a principal class takes beside its scan.
const TEST_GIANTS: f64 = 10.0;

/// A principal ideal, and where one of its generators is.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    /// The distance of that generator, to within 2⁻⁵.
    pub(crate) distance: Distance,
    /// The reduced form, at this distance from the ideal.
    reduced: Point<Integer>,
    /// What takes a generator of the reduced form to one of the ideal.
    back: Factor,
}

impl Order {
    /// `discriminant` is positive, no square, and 0 or 1 modulo 4.
    pub(crate) fn new(discriminant: Integer, limits: &Limits) -> Self {
        let geometry = Geometry::new(discriminant);
        let tuning = Tuning::for_bits(geometry.bits());
        Self::tuned(geometry, tuning, limits)
    }

    pub(crate) fn tuned(geometry: Geometry, tuning: Tuning, limits: &Limits) -> Self {
        Self(match geometry.bits() {
            ..=WORD_BITS => Width::Word(Search::new(geometry, tuning, limits)),
            bits if bits <= DOUBLE_WORD_BITS => {
                Width::DoubleWord(Search::new(geometry, tuning, limits))
            }
            _ => Width::Long(Search::new(geometry, tuning, limits)),
        })
    }

    fn geometry(&self) -> &Geometry {
        with_search!(&self.0, |search| &search.ruler.geometry)
    }

    /// The regulator, if it is at most `bound`. One that is larger may be found too.
    pub(crate) fn regulator_within(&mut self, bound: Distance) -> Result<Option<Distance>, Error> {
        with_search!(&mut self.0, |search| search.regulator(Some(bound)))
    }

    /// The regulator.
    pub(crate) fn regulator(&mut self) -> Result<Distance, Error> {
        with_search!(&mut self.0, |search| search.regulator(None))?.ok_or(Error::CheckFailed)
    }

    /// The unit at `distance`, which is a multiple of the regulator.
    pub(crate) fn unit(&self, distance: Distance) -> Result<Compact, Error> {
        let factors = self.factors(distance, &self.geometry().unit())?;
        Compact::from_factors(self.geometry().discriminant.clone(), factors)
    }

    fn factors(&self, distance: Distance, form: &Quotient<Integer>) -> Result<Vec<Factor>, Error> {
        if distance.abs() > Distance::FARTHEST {
            // No search gets this far, and a caller admits a number's length before it asks for it.
            return Err(Error::CheckFailed);
        }
        let direct_steps = with_search!(&self.0, |search| search.tuning.direct_steps);
        Chain::to_form(self.geometry(), distance, form, direct_steps)
    }

    /// Gets ready for `count` calls of [`class`](Self::class) with this `radius`, or refuses them.
    pub(crate) fn prepare(&mut self, count: usize, radius: Distance) -> Result<(), Error> {
        with_search!(&mut self.0, |search| search.prepare(count, radius + TOLERANCE))
    }

    /// The ideal [a, (b + √Δ)/2], if it is principal and its reduced form is within `radius` of the
    /// origin. Reducing moves it by less than log₂(8a√Δ).
    pub(crate) fn class(
        &self,
        a: Integer,
        b: Integer,
        radius: Distance,
    ) -> Result<Option<Class>, Error> {
        let (geometry, form) = (self.geometry(), self.geometry().form(a, b));
        // An ideal with a common factor in its form has no inverse, and so no generator.
        if Integer::from(form.q.gcd_ref(&form.previous_q)).gcd(&(form.p.clone() * 2u32)) != 2 {
            return Ok(None);
        }
        let reduced = Tracked::reduce(geometry, form, Distance::default());
        let offset = with_search!(&self.0, |search| {
            search.offset(
                &Point::new(reduced.form.map(Word::narrow), Distance::default()),
                radius + TOLERANCE,
            )
        })?;
        Ok(offset.map(|offset| {
            let (u, v) = reduced.multiplier();
            Class {
                distance: -offset - reduced.distance,
                back: Factor::lowest(u, -v, reduced.form.q.clone(), &geometry.discriminant),
                reduced: Point::new(reduced.form, reduced.distance),
            }
        }))
    }

    /// The positive generator of `class` at `distance`, which is its own plus that of a unit.
    pub(crate) fn generator(&self, class: &Class, distance: Distance) -> Result<Compact, Error> {
        let discriminant = &self.geometry().discriminant;
        let mut factors = self.factors(distance + class.reduced.distance, &class.reduced.form)?;
        Factor::append(&mut factors, &class.back, discriminant);
        Compact::from_factors(discriminant.clone(), factors)
    }
}

/// What a class group needs. Its forms are reduced and primitive, with a > 0.
impl Order {
    pub(crate) fn shared(&self) -> (&Budget, &EulerProduct) {
        with_search!(&self.0, |search| (&search.budget, &search.euler))
    }

    pub(crate) fn shared_mut(&mut self) -> (&mut Budget, &mut EulerProduct) {
        with_search!(&mut self.0, |search| (&mut search.budget, &mut search.euler))
    }

    pub(crate) fn costs(&self) -> Costs {
        with_search!(&self.0, |search| search.costs)
    }

    pub(crate) fn forms_per_mark(&self) -> f64 {
        f64::from(1 << with_search!(&self.0, |search| search.tuning.sparsity))
    }

    fn quotient(&self, form: &Form) -> Quotient<Integer> {
        let [a, b, _] = form.coefficients();
        self.geometry().form(a.clone(), b.clone())
    }

    /// Tells `take` each n below `count`, with one or `every` key of the class of `start`·`step`ⁿ.
    pub(crate) fn keys(
        &self,
        [start, step]: [&Form; 2],
        count: u64,
        every: bool,
        take: &mut dyn FnMut(u64, u64),
    ) -> Result<(), Error> {
        let (start, step) = (self.quotient(start), self.quotient(step));
        with_search!(&self.0, |search| search.keys([&start, &step], count, every, take))
    }

    /// Every form of the principal cycle is within this of a unit. The regulator has been found.
    fn half_cycle(&self) -> Result<Distance, Error> {
        let regulator = with_search!(&self.0, |search| search.regulator);
        Ok(regulator.ok_or(Error::CheckFailed)? / 2 + TOLERANCE)
    }

    fn sight_for_tests(&self, count: f64, most_entries: f64) -> Result<(Distance, f64), Error> {
        let most = Distance::from_bits(most_entries * self.forms_per_mark() * TYPICAL_STEP);
        let radius = self.half_cycle()?;
        let (sight, steps) = with_search!(&self.0, |search| search.sight_for(count, radius, most));
        Ok((sight, steps + count * TEST_GIANTS * self.costs().giant))
    }

    /// About the steps for `count` calls of [`is_principal`](Self::is_principal).
    pub(crate) fn cost_of_tests(&self, count: f64, most_entries: f64) -> Result<f64, Error> {
        Ok(self.sight_for_tests(count, most_entries)?.1)
    }

    /// Gets ready for those calls, or refuses them.
    pub(crate) fn prepare_tests(&mut self, count: f64, most_entries: f64) -> Result<(), Error> {
        self.regulator()?;
        let (sight, steps) = self.sight_for_tests(count, most_entries)?;
        self.shared_mut().0.plan(steps)?;
        let radius = self.half_cycle()?;
        with_search!(&mut self.0, |search| search.prepare_sight(sight, radius))
    }

    pub(crate) fn is_principal(&self, form: &Form) -> Result<bool, Error> {
        let (form, radius, budget) = (self.quotient(form), self.half_cycle()?, self.shared().0);
        budget.spend(TEST_GIANTS * self.costs().giant)?;
        let offset = with_search!(&self.0, |search| {
            search.offset(&Point::new(form.map(Word::narrow), Distance::default()), radius)
        })?;
        Ok(offset.is_some())
    }
}
