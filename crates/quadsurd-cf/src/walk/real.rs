//! The expansion of a real quadratic irrational by floor.
//!
//! From the period on, every complete quotient is reduced: with s = ⌊√D⌋, 0 < P ≤ s and
//! s − P < Q ≤ s + P. So the walk moves to machine words then if 2s fits, and can never overflow.

use quadsurd_ring::Integer;
use rug::ops::{DivRounding, SubFrom};

use super::{Search, Start, allowance};
use crate::term::Term;
use crate::{Error, Shape};

/// (`p` + √D)/`q`, with `root` = ⌊√D⌋ and `q`·`previous_q` = D − `p`².
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quotient<W> {
    pub(crate) p: W,
    pub(crate) q: W,
    pub(crate) previous_q: W,
    pub(crate) root: W,
}

pub(crate) trait Word: Clone + Eq + Into<Integer> {
    /// Moves to the next quotient. Returns the term, and whether P stayed the same.
    fn step(quotient: &mut Quotient<Self>) -> (Self, bool);

    /// Its length, if that is over two words.
    fn long_words(&self) -> Option<usize> {
        None
    }
}

macro_rules! machine_word {
    ($word:ty) => {
        impl Word for $word {
            #[inline(always)]
            fn step(x: &mut Quotient<Self>) -> (Self, bool) {
                let (term, p) = ((x.p + x.root) / x.q, x.root - (x.p + x.root) % x.q);
                // The true value fits, so the wrapped one is it.
                let q = x.previous_q.wrapping_add(term.wrapping_mul(x.p.wrapping_sub(p)));
                let same = p == x.p;
                (x.p, x.q, x.previous_q) = (p, q, x.q);
                (term, same)
            }
        }
    };
}

machine_word!(u64);
machine_word!(u128);

impl Word for Integer {
    fn long_words(&self) -> Option<usize> {
        Some(self.as_limbs().len()).filter(|&words| words > 2)
    }

    /// Also before the period, where P and Q may have either sign.
    fn step(x: &mut Quotient<Self>) -> (Self, bool) {
        // √D lies strictly between s and s + 1. Which end gives the floor depends on the sign of Q.
        let term = (Self::from(&x.p + &x.root) + u32::from(x.q < 0)).div_floor(&x.q);
        let p = Self::from(&term * &x.q) - &x.p;
        let mut drop = std::mem::replace(&mut x.p, p);
        drop.sub_from(&x.p);
        x.previous_q -= &term * &drop;
        std::mem::swap(&mut x.q, &mut x.previous_q);
        (term, drop.is_zero())
    }
}

impl<W> Quotient<W> {
    pub(crate) fn map<V>(&self, change: impl Fn(&W) -> V) -> Quotient<V> {
        let Self { p, q, previous_q, root } = self;
        Quotient { p: change(p), q: change(q), previous_q: change(previous_q), root: change(root) }
    }
}

impl<W: Word> Quotient<W> {
    /// The length of the cycle that this reduced quotient is on.
    ///
    /// A cycle that is a palindrome has two centres, half a period apart: on a term where P stays
    /// the same, or between two terms where Q does. For √D the first is just behind the start, so
    /// the search takes half a period. Places are counted in half terms.
    fn cycle_length(mut self, mut search: Search) -> Result<Option<u64>, Error> {
        let (start, longest, mask) = (self.clone(), search.longest(), search.report_mask());
        let twice_p: Integer = self.p.clone().into() * 2;
        let mut first_centre = twice_p.is_divisible(&self.previous_q.clone().into()).then_some(0);
        let mut steps = 0;
        let length = 'search: loop {
            steps += 1;
            let between = self.q == self.previous_q;
            let (term, on) = W::step(&mut self);
            if let Some(words) = term.long_words() {
                search.charge(words, 1, steps)?;
            }
            for (is_centre, place) in [(between, 2 * steps - 1), (on, 2 * steps)] {
                if is_centre && let Some(first) = first_centre.replace(place) {
                    break 'search place - first;
                }
            }
            if self.p == start.p && self.q == start.q {
                break steps;
            }
            let excluded = first_centre.map_or(steps, |first| steps.max(2 * steps - first));
            if excluded >= longest {
                return search.give_up(longest);
            }
            if steps & mask == 0 {
                search.report(excluded)?;
            }
        };
        if length <= longest { Ok(Some(length)) } else { search.give_up(longest) }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum RealWalk {
    /// Not reduced.
    RunUp(Quotient<Integer>),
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

    fn narrowest(x: Quotient<Integer>) -> Self {
        let is_reduced = x.p > 0
            && x.p <= x.root
            && x.q > Integer::from(&x.root - &x.p)
            && x.q <= Integer::from(&x.root + &x.p);
        match x.root.significant_digits::<bool>() {
            _ if !is_reduced => Self::RunUp(x),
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
        if let Self::RunUp(x) = &self {
            // The numbers shrink along the run-up, so it is given more than a period would be.
            let run_up = Search { step_cost: long_step_cost(&x.q), ..search };
            let most =
                allowance(search.limits.max_period.max(1000).saturating_mul(4), run_up.step_cost);
            while matches!(self, Self::RunUp(_)) {
                if preperiod_length > most.min(search.bound) {
                    return search.give_up(most);
                }
                if preperiod_length & run_up.report_mask() == 0 {
                    run_up.report(preperiod_length)?;
                }
                self.step();
                preperiod_length += 1;
            }
        }
        let period_length = match self {
            Self::Word(x) => x.cycle_length(search),
            Self::DoubleWord(x) => x.cycle_length(search),
            Self::Long(x) | Self::RunUp(x) => x.cycle_length(search),
        };
        Ok(period_length?.map(|length| Shape::new(preperiod_length, length)))
    }
}

/// The indices i ≥ 1 at which the expansion of (`p` + √`d`)/`q` has Q = ±1, each with whether Q is
/// negative, through its run-up and `steps` more terms. `q` divides `d` − `p`².
pub fn unit_denominators(
    d: &Integer,
    p: &Integer,
    q: &Integer,
    mut steps: u64,
) -> impl Iterator<Item = (u64, bool)> + use<> {
    let previous_q = (d - Integer::from(p.square_ref())).div_exact(q);
    let start = Quotient { p: p.clone(), q: q.clone(), previous_q, root: d.clone().sqrt() };
    let (mut walk, mut index) = (RealWalk::narrowest(start), 0);
    std::iter::from_fn(move || {
        while steps > 0 {
            steps -= u64::from(!matches!(walk, RealWalk::RunUp(_)));
            walk.step();
            index += 1;
            let (is_unit, negative) = match &walk {
                RealWalk::Word(x) => (x.q == 1, false),
                RealWalk::DoubleWord(x) => (x.q == 1, false),
                RealWalk::RunUp(x) | RealWalk::Long(x) => (*x.q.as_abs() == 1, x.q < 0),
            };
            if is_unit {
                return Some((index, negative));
            }
        }
        None
    })
}

fn long_step_cost(size: &Integer) -> u64 {
    8 + size.as_limbs().len() as u64 / 2
}
