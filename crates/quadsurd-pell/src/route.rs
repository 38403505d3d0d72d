//! Each way of the plan, for Pell's equation.

use quadsurd_form::internal::Ideal;
use quadsurd_form::{Descent, Form};
use quadsurd_ring::{Integer, Limits, Ring};

use crate::classes::{Classes, ShortUnit, Wanted};
use crate::plan::{Costs, Need, Way, follow};
use crate::scan::Scan;
use crate::selection::{Selection, Selector, Signs};
use crate::{Equation, Error};

/// What is known of the classes before any search for a unit.
#[derive(Clone)]
enum Outline {
    Done(Classes),
    /// The ideals of norm |N|.
    Ideals(Vec<Ideal>),
}

/// The equation for x/F and y, where F² divides D and N, and so F divides x.
#[derive(Clone)]
struct Descended {
    equation: Equation,
    /// F
    scale: Integer,
    outline: Outline,
}

impl Descended {
    fn new(
        typed: &Equation,
        wanted: Wanted,
        is_bounded: bool,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let descent = Form::new(1, 0, -typed.d.clone())?.descend(&typed.n, limits)?;
        let (mut equation, mut scale) = (typed.clone(), Integer::from(1));
        if let Some(Descent { index, .. }) = descent {
            // That may have left an odd discriminant, which is not of the shape 4D.
            scale = if typed.d.is_divisible(&index.clone().square()) { index } else { index >> 1 };
            let square = scale.clone().square();
            equation.d.div_exact_mut(&square);
            equation.n.div_exact_mut(&square);
        }
        let Equation { d, n } = &equation;

        let outline = if scale > 1
            && let Some(short) = equation.short_unit()
        {
            Outline::Done(Classes::of_short_unit(d, short, wanted))
        } else if *n.as_abs() == 1 && !is_bounded {
            Outline::Done(Classes::of_regulator(d, wanted, limits)?)
        } else if let Some(classes) = Classes::of_orbits(&equation, wanted, limits)? {
            Outline::Done(classes)
        } else {
            Outline::Ideals(Ideal::all(&Integer::from(d << 2), n, limits)?)
        };
        Ok(Self { equation, scale, outline })
    }

    /// It has every solution, or with a `bound` every one whose x is within that.
    fn selector<'a>(
        self,
        wanted: Wanted,
        bound: Option<&Integer>,
        limits: &'a Limits,
    ) -> Result<Selector<'a>, Error> {
        let Self { equation, scale, outline } = self;
        let classes = match outline {
            Outline::Done(classes) => classes,
            Outline::Ideals(ideals) => {
                let bound = bound.map(|bound| Integer::from(bound / &scale));
                Classes::of_ideals(&equation, ideals, wanted, bound.as_ref(), limits)?
            }
        };
        let is_mixed = wanted.positive && wanted.negative;
        let mixed_digits = is_mixed.then(|| equation.n.digits() + scale.digits());
        Ok(Selector::new(Classes { scale, ..classes }, mixed_digits, limits))
    }
}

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
        let (need, bound) = match selection {
            Selection::Nth(number) if *number < 1 => return Err(Error::BadPosition),
            Selection::UpTo(bound) if *bound < 1 => return Ok(listed(Vec::new())),
            Selection::First(count) | Selection::Nth(count) => (Need::First(count.clone()), None),
            Selection::UpTo(bound) => (Need::All, Some(bound)),
            Selection::Classes => (Need::All, None),
        };
        let both = signs == Signs::Both;
        let wanted = Wanted { positive: both || self.n > 0, negative: both || self.n < 0 };
        if let Some(short) = short {
            let classes = Classes::of_short_unit(&self.d, short, wanted);
            return Ok(Selector::new(classes, both.then_some(0.0), limits));
        }

        let descend = || Descended::new(self, wanted, bound.is_some(), limits);
        let mut descended = None;
        let costs = Costs::new(self.d.digits() + self.n.digits(), &self.n, limits);
        let ways = costs.with_unit(self.d.digits(), 0.0).plan(&need);
        follow(&ways, Error::kind, |way| match (way, &need, bound) {
            (Way::Scan(effort), _, Some(bound)) => {
                Ok(Scan::new(self, wanted, limits).up_to(bound, *effort)?.map(listed))
            }
            (Way::Look(trials), Need::First(count), _) => {
                Ok(Scan::new(self, wanted, limits).first(count, *trials)?.map(listed))
            }
            (Way::Short(height), Need::First(count), _) => {
                let descended = descended.insert(descend()).clone()?;
                let is_whole = matches!(descended.outline, Outline::Done(_));
                let short = descended.selector(wanted, Some(height), limits)?;
                Ok((is_whole || short.count_up_to(height)? >= *count).then_some(short))
            }
            (Way::Solve, ..) => {
                descended.take().unwrap_or_else(descend)?.selector(wanted, bound, limits).map(Some)
            }
            // A scan needs a bound, and the moduli belong to `quadsurd-conic`.
            _ => Ok(None),
        })
    }
}
