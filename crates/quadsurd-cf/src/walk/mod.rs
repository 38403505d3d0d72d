//! Producing terms one at a time, and finding where they repeat.

mod hurwitz;
mod rational;
mod real;

use quadsurd_ring::internal::Meter;
use quadsurd_ring::{Gaussian, Integer, Limits, Ring, Stage};

use crate::surd::{over_common_denominator, plain_product};
use crate::term::Term;
use crate::{ContinuedFraction, Error, Shape, Surd};
use hurwitz::HurwitzWalk;
pub(crate) use real::RealWalk;

/// A position in an expansion.
#[derive(Clone, Debug)]
pub(crate) enum Walk {
    Stored(ContinuedFraction, usize),
    Real(RealWalk),
    Hurwitz(Box<HurwitzWalk>),
}

/// (`p` + `b`√d)/`q`, where `q`·`previous_q` = b²d − p².
struct Start {
    p: Gaussian,
    b: Gaussian,
    q: Integer,
    previous_q: Gaussian,
}

impl Start {
    fn new(x: &Surd) -> Self {
        let ([p, b], q) = over_common_denominator([&x.a, &x.b]);
        let excess = plain_product(&plain_product(&b, &b), &x.d).minus(&plain_product(&p, &p));
        // Scaling all of it by k gives the excess the factors of q that it lacks.
        let common = Integer::from(q.gcd_ref(&excess.re)).gcd(&excess.im);
        let k = Integer::from(q.div_exact_ref(&common));
        let scale = |z: &Gaussian| z.map(|part| Integer::from(part * &k));
        let previous_q = excess.map(|part| Integer::from(part.div_exact_ref(&common)));
        Self { p: scale(&p), b: scale(&b), q: q * &k, previous_q }
    }
}

impl Walk {
    /// By floor. `x` is real.
    pub(crate) fn floor(x: &Surd) -> Self {
        if let Some(d) = x.d.re.to_i64().filter(|_| x.a.is_zero() && x.b.re == 1) {
            return Self::Real(RealWalk::of_root(d));
        }
        match x.b.is_zero() {
            true => Self::Stored(rational::expand(&x.a.re), 0),
            false => Self::Real(RealWalk::new(Start::new(x), &x.d.re)),
        }
    }

    pub(crate) fn hurwitz(x: &Surd) -> Self {
        Self::Hurwitz(Box::new(HurwitzWalk::new(Start::new(x), x.d.clone())))
    }

    pub(crate) fn is_gaussian(&self) -> bool {
        match self {
            Self::Stored(fraction, _) => fraction.is_gaussian(),
            Self::Real(_) => false,
            Self::Hurwitz(_) => true,
        }
    }

    /// The time of a step, in steps on machine words.
    pub(crate) fn step_cost(&self) -> u64 {
        match self {
            Self::Stored(..) => 1,
            Self::Real(walk) => walk.step_cost(),
            Self::Hurwitz(walk) => walk.step_cost(),
        }
    }

    /// The terms that `limits` lets a search take from here.
    pub(crate) fn allowance(&self, limits: &Limits) -> u64 {
        allowance(limits.max_period, self.step_cost())
    }

    /// The shape of the expansion that starts here, if its period has at most `bound` terms.
    /// The search may give up on a preperiod that is far longer than that.
    pub(crate) fn shape(&self, bound: u64, limits: &Limits) -> Result<Option<Shape>, Error> {
        let search = Search { bound, limits, step_cost: self.step_cost(), long_words: 0 };
        match self {
            Self::Stored(fraction, _) => Ok(Some(fraction.shape())),
            Self::Real(walk) => walk.clone().shape(search),
            Self::Hurwitz(walk) => walk.shape(search),
        }
    }
}

/// A search always gets this many terms, whatever they cost, unless the limit itself is lower.
fn allowance(max_period: u64, step_cost: u64) -> u64 {
    (max_period / step_cost).max(max_period.min(1000))
}

/// One search for a period.
#[derive(Clone, Copy)]
struct Search<'a> {
    bound: u64,
    limits: &'a Limits,
    step_cost: u64,
    long_words: u64,
}

impl Search<'_> {
    /// The longest period that is looked for.
    fn longest(self) -> u64 {
        self.bound.min(allowance(self.limits.max_period, self.step_cost))
    }

    /// Counts `products` products by a term of `words` words. Each costs that many steps, up to the
    /// size at which products stop being quadratic, so a search that meets many of them ends sooner.
    fn charge(&mut self, words: usize, products: u64, steps: u64) -> Result<(), Error> {
        self.long_words += products * words.min(200) as u64;
        if self.long_words > (self.limits.max_period / self.step_cost).max(10_000) {
            return Err(quadsurd_ring::Error::PeriodTooLong { searched: steps }.into());
        }
        Ok(())
    }

    /// A mask of the step numbers at which to report.
    fn report_mask(self) -> u64 {
        ((1 << 20) / self.step_cost).max(1).next_power_of_two() - 1
    }

    fn report(self, done: u64) -> Result<(), Error> {
        Ok(self.limits.report(Stage::Searching, done.min(self.longest()), self.longest())?)
    }

    /// The outcome when `searched` terms were not enough: an error if the limit cut it short.
    fn give_up<T>(self, searched: u64) -> Result<Option<T>, Error> {
        match searched < self.bound {
            true => Err(quadsurd_ring::Error::PeriodTooLong { searched }.into()),
            false => Ok(None),
        }
    }
}

impl Iterator for Walk {
    type Item = Term;

    #[inline]
    fn next(&mut self) -> Option<Term> {
        match self {
            Self::Stored(fraction, position) => {
                let term;
                (term, *position) = fraction.step(*position)?;
                Some(term)
            }
            Self::Real(walk) => Some(walk.step()),
            Self::Hurwitz(walk) => walk.step(),
        }
    }
}
