//! The expansion of a real quadratic irrational by floor.

use quadsurd_form::internal::{Quotient, Word};
use quadsurd_ring::Integer;
use quadsurd_unit::internal::Lap;

use super::search::{Search, allowance};
use super::start::Start;
use crate::term::Term;
use crate::thresholds::LANES_FROM;
use crate::{Error, Shape};

/// The length of the cycle that the reduced quotient `x` is on. `skip` may move a long search on,
/// given whether half a lap is enough, and the most steps.
///
/// A cycle that is a palindrome has two centres, half a period apart: on a term where P stays
/// the same, or between two terms where Q does. For √D the first is just behind the start, so
/// the search takes half a period. Places are counted in half terms.
fn cycle_length<W: Word>(
    mut x: Quotient<W>,
    mut search: Search,
    skip: impl Fn(bool, u64) -> Result<Lap<W>, Error>,
) -> Result<Option<u64>, Error> {
    let (start, longest, mask) = (x.clone(), search.longest(), search.report_mask());
    let mut behind = Quotient { q: x.previous_q.clone(), previous_q: x.q.clone(), ..x.clone() };
    let mut first_centre = W::step(&mut behind).1.then_some(0);
    let mut steps = 0;
    let length = 'search: loop {
        steps += 1;
        let between = x.q == x.previous_q;
        let (term, on) = W::step(&mut x);
        if let Some(words) = term.long_words() {
            search.charge(words, 1, steps)?;
        }
        for (is_centre, place) in [(between, 2 * steps - 1), (on, 2 * steps)] {
            if is_centre && let Some(first) = first_centre.replace(place) {
                break 'search place - first;
            }
        }
        if x.p == start.p && x.q == start.q {
            break steps;
        }
        let excluded = first_centre.map_or(steps, |first| steps.max(2 * steps - first));
        if excluded >= longest {
            return search.give_up(longest);
        }
        if steps & mask == 0 || steps == LANES_FROM {
            search.report(excluded)?;
        }
        if steps == LANES_FROM {
            match skip(
                first_centre.is_some(),
                if first_centre.is_some() { longest / 2 } else { longest },
            )? {
                Lap::Long => return search.give_up(longest),
                Lap::Skipped(taken, reached) if taken > steps => (steps, x) = (taken, reached),
                _ => {}
            }
        }
    };
    if length <= longest { Ok(Some(length)) } else { search.give_up(longest) }
}

/// The term of a quotient that is not reduced, and the next one, if all of it fits.
#[inline]
fn short_step(
    &Quotient { p, q, previous_q, root }: &Quotient<i64>,
) -> Option<(i64, Quotient<i64>)> {
    // √D lies strictly between s and s + 1. Which end gives the floor depends on the sign of Q.
    let above = p.checked_add(root)?;
    let term = if q > 0 { above.div_euclid(q) } else { (!above).div_euclid(q.checked_neg()?) };
    let next_p = term.checked_mul(q)?.checked_sub(p)?;
    let next_q = term.checked_mul(p.checked_sub(next_p)?)?.checked_add(previous_q)?;
    Some((term, Quotient { p: next_p, q: next_q, previous_q: q, root }))
}

#[derive(Clone, Debug)]
pub(crate) enum RealWalk {
    /// Not reduced.
    RunUp(Quotient<Integer>),
    /// Not reduced, with parts that fit words.
    ShortRunUp(Quotient<i64>),
    Word(Quotient<u64>),
    DoubleWord(Quotient<u128>),
    Long(Quotient<Integer>),
}

impl RealWalk {
    pub(super) fn new(start: Start, d: &Integer) -> Self {
        let Start { p, b, q, previous_q } = start;
        // Dividing by this takes the sign off the root, and makes D as small as it can be.
        let divisor = Integer::from(p.re.gcd_ref(&q)).gcd(&previous_q.re) * b.re.clone().signum();
        let root = (b.re.square() * d).div_exact(&divisor.clone().square()).sqrt();
        let [p, q, previous_q] = [p.re, q, previous_q.re].map(|n| n.div_exact(&divisor));
        Self::narrowest(Quotient { p, q, previous_q, root })
    }

    /// √`d`, for a positive `d` that is no square.
    pub(super) fn of_root(d: i64) -> Self {
        Self::ShortRunUp(Quotient { p: 0, q: 1, previous_q: d, root: d.isqrt() })
    }

    fn from_short(x: Quotient<i64>) -> Self {
        let is_reduced = 0 < x.p && x.p <= x.root && x.root - x.p < x.q && x.q - x.p <= x.root;
        if is_reduced { Self::Word(x.map(|part| part.unsigned_abs())) } else { Self::ShortRunUp(x) }
    }

    /// Whether its period will be walked in single words.
    pub(crate) fn fits_words(&self) -> bool {
        match self {
            Self::RunUp(x) => x.root.to_i64().is_some(),
            other => matches!(other, Self::ShortRunUp(_) | Self::Word(_)),
        }
    }

    fn narrowest(x: Quotient<Integer>) -> Self {
        let fits = [&x.p, &x.q, &x.previous_q, &x.root].iter().all(|part| part.to_i64().is_some());
        match x.root.significant_digits::<bool>() {
            _ if fits => Self::from_short(x.map(Integer::to_i64_wrapping)),
            _ if !x.is_reduced() => Self::RunUp(x),
            ..=63 => Self::Word(x.map(Integer::to_u64_wrapping)),
            64..=127 => Self::DoubleWord(x.map(Integer::to_u128_wrapping)),
            _ => Self::Long(x),
        }
    }

    #[inline]
    pub(crate) fn step(&mut self) -> Term {
        fn term<W: TryInto<i64> + Into<Integer> + Copy>((term, _): (W, bool)) -> Term {
            term.try_into().map_or_else(|_| Term::real(term.into()), |term| Term::Small(term, 0))
        }
        match self {
            Self::Word(x) => term(u64::step(x)),
            Self::DoubleWord(x) => term(u128::step(x)),
            Self::Long(x) => Term::real(Integer::step(x).0),
            Self::ShortRunUp(x) => match short_step(x) {
                Some((term, next)) => {
                    *self = Self::from_short(next);
                    Term::Small(term, 0)
                }
                None => {
                    *self = Self::RunUp(x.map(|&part| part.into()));
                    self.step()
                }
            },
            Self::RunUp(x) => {
                let (term, _) = Integer::step(x);
                *self = Self::narrowest(std::mem::replace(x, x.map(|_| Integer::new())));
                Term::real(term)
            }
        }
    }

    /// The cost of a step in the period.
    pub(super) fn step_cost(&self) -> u64 {
        match self {
            Self::RunUp(x) | Self::Long(x) if x.root.significant_digits::<bool>() > 127 => {
                long_step_cost(&x.root)
            }
            _ => 1,
        }
    }

    pub(super) fn shape(mut self, search: Search) -> Result<Option<Shape>, Error> {
        self.step();
        let mut preperiod_length = 1;
        // The numbers shrink along the run-up, so it is given more than a period would be.
        let step_cost = if let Self::RunUp(x) = &self { long_step_cost(&x.q) } else { 1 };
        let run_up = Search { step_cost, ..search };
        let most = allowance(search.limits.max_period.max(1000).saturating_mul(4), step_cost);
        let period_length = loop {
            match self {
                Self::Word(x) => {
                    let needs_proof = search.longest() < search.bound;
                    let skip =
                        |half, most| Ok(Lap::skip(&x, half, most, needs_proof, search.limits)?);
                    break cycle_length(x, search, skip);
                }
                Self::DoubleWord(x) => break cycle_length(x, search, |_, _| Ok(Lap::Short)),
                Self::Long(x) => break cycle_length(x, search, |_, _| Ok(Lap::Short)),
                _ if preperiod_length > most.min(search.bound) => return search.give_up(most),
                _ if preperiod_length & run_up.report_mask() == 0 => {
                    run_up.report(preperiod_length)?
                }
                _ => {}
            }
            self.step();
            preperiod_length += 1;
        };
        Ok(period_length?.map(|length| Shape::new(preperiod_length, length)))
    }
}

fn long_step_cost(size: &Integer) -> u64 {
    8 + size.as_limbs().len() as u64 / 2
}
