//! The cheapest way to a selection. A small answer waits for neither the factors nor the unit.

use quadsurd_form::internal::{Effort, Ideal};
use quadsurd_form::{Descent, Form};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{ErrorKind, Integer, Limits, Ring};

use crate::classes::{Classes, ShortUnit, Wanted};
use crate::scan::scan;
use crate::selection::{Selection, Selector, Signs};
use crate::{Equation, Error};

/// From this many digits in D, the unit takes so long that short solutions are looked for first.
const SLOW_UNIT_DIGITS: f64 = 20.0;
/// A short solution has at most this many digits more than D and N.
const SHORT_DIGITS: f64 = 100.0;

impl Equation {
    /// `short` is given for N = ±1 if the period is short.
    pub(crate) fn selector<'a>(
        &self,
        short: Option<ShortUnit>,
        selection: &Selection,
        signs: Signs,
        limits: &'a Limits,
    ) -> Result<Selector<'a>, Error> {
        let listed = |solutions| Selector::new(Classes::listed(&self.d, solutions), None, limits);
        match selection {
            Selection::Nth(number) if *number < 1 => return Err(Error::BadPosition),
            Selection::UpTo(bound) if *bound < 1 => return Ok(listed(Vec::new())),
            _ => {}
        }
        let both = signs == Signs::Both;
        let wanted = Wanted { positive: both || self.n > 0, negative: both || self.n < 0 };
        if let Some(short) = short {
            let classes = Classes::of_short_unit(&self.d, short, wanted);
            return Ok(Selector::new(classes, both.then_some(0.0), limits));
        }

        let effort = Effort::before_factoring(&self.n, limits);
        if let Some(solutions) = scan(self, selection, wanted, effort, limits)? {
            return Ok(listed(solutions));
        }
        match self.by_classes(selection, wanted, limits) {
            Err(refusal) if refusal.kind() == ErrorKind::Limit => {
                scan(self, selection, wanted, Effort::LAST, limits)?.map(listed).ok_or(refusal)
            }
            selector => selector,
        }
    }

    /// If F² divides D and N, then F divides x. Returns the equation for x/F and y, and F.
    fn descended(&self, limits: &Limits) -> Result<(Self, Integer), Error> {
        let descent = Form::new(1, 0, -self.d.clone())?.descend(&self.n, limits)?;
        let Some(Descent { index: mut scale, .. }) = descent else {
            return Ok((self.clone(), 1.into()));
        };
        // That may have left an odd discriminant, which is not of the shape 4D.
        if !self.d.is_divisible(&scale.clone().square()) {
            scale >>= 1;
        }
        let square = scale.clone().square();
        let [d, n] = [&self.d, &self.n].map(|number| number.clone().div_exact(&square));
        Ok((Self { d, n }, scale))
    }

    fn by_classes<'a>(
        &self,
        selection: &Selection,
        wanted: Wanted,
        limits: &'a Limits,
    ) -> Result<Selector<'a>, Error> {
        let (equation, scale) = self.descended(limits)?;
        let Self { d, n } = &equation;
        let mixed_digits =
            (wanted.positive && wanted.negative).then(|| n.digits() + scale.digits());
        let selector = |classes| {
            Selector::new(Classes { scale: scale.clone(), ..classes }, mixed_digits, limits)
        };
        if scale > 1
            && let Some(short) = equation.short_unit()
        {
            return Ok(selector(Classes::of_short_unit(d, short, wanted)));
        }
        if *n.as_abs() == 1 && !matches!(selection, Selection::UpTo(_)) {
            return Classes::of_regulator(d, wanted, limits).map(selector);
        }
        if let Some(classes) = Classes::of_orbits(&equation, wanted, limits)? {
            return Ok(selector(classes));
        }

        let ideals = Ideal::all(&Integer::from(d << 2), n, limits)?;
        let within = |ideals, bound: Option<&Integer>| {
            Classes::of_ideals(&equation, ideals, wanted, bound, limits)
        };
        if let Selection::UpTo(bound) = selection {
            return within(ideals, Some(&Integer::from(bound / &scale))).map(selector);
        }
        if let Some(count) = selection.needs().filter(|_| d.digits() >= SLOW_UNIT_DIGITS) {
            let bound = Integer::from(10).pow((SHORT_DIGITS + d.digits() + n.digits()) as u32);
            let short = selector(within(ideals.clone(), Some(&bound))?);
            if short.count_up_to(&Integer::from(&bound * &scale))? >= *count {
                return Ok(short);
            }
        }
        within(ideals, None).map(selector)
    }
}
