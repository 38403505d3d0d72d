//! The Hurwitz expansion, equation (31): each term is ⌊x + ½⌋ in both components.
//!
//! A complete quotient is kept as (P + √D)/Q, where Q·Q⁻ = D − P². After a term c the next one has
//! P′ = c·Q − P and Q′ = Q⁻ + c·(P − P′), so no step needs a long product.
//!
//! A step first encloses the quotient using 60-bit integers, with a proven bound on the error. Only
//! when a rounding boundary lies inside the enclosure, as at a tie, does it take exact square roots.

use std::sync::Arc;

use quadsurd_ring::{Gaussian, Integer, Ring};
use rug::ops::DivRounding;

use super::search::Search;
use super::start::Start;
use crate::surd::{floor_twice_real_part, plain_norm, plain_product};
use crate::term::Term;
use crate::{Error, Shape};

/// The bits after the point in the approximation of the root.
const FRACTION_BITS: usize = 16;
/// The bits of each component in an enclosure.
const ENCLOSURE_BITS: usize = 60;
/// Components below 2 to this power stay in machine words.
const WORD_BITS: usize = ENCLOSURE_BITS - FRACTION_BITS - 1;

type Pair = (i64, i64);

/// b√d, which is 0 for a rational value.
#[derive(Debug)]
struct Root {
    b: Gaussian,
    d: Gaussian,
    /// The floor of each component, after scaling by 2^`FRACTION_BITS`.
    scaled: Gaussian,
    /// The same, if it is small enough for the word path.
    small: Option<Pair>,
}

impl Root {
    /// ⌊2·z·b√d⌋ in each component.
    fn floor_twice(b: &Gaussian, d: &Gaussian, z: &Gaussian) -> Gaussian {
        let w = plain_product(z, b);
        let turned = Gaussian::new(w.im.clone(), -w.re.clone());
        Gaussian::new(floor_twice_real_part(&w, d).0, floor_twice_real_part(&turned, d).0)
    }

    /// The term for (p + b√d)/q, exactly.
    fn nearest(&self, p: &Gaussian, q: &Gaussian) -> Gaussian {
        let (conjugate, norm) = (q.clone().conjugate(), plain_norm(q));
        let rational = plain_product(p, &conjugate);
        let twice = Self::floor_twice(&self.b, &self.d, &conjugate).plus(&rational).plus(&rational);
        let divisor = Integer::from(&norm * 2);
        twice.map(|part| Integer::from(part + &norm).div_floor(&divisor))
    }
}

/// The Gaussian integer nearest to n/q, if errors below 2 in each component cannot change it.
#[inline]
fn certain_nearest(n: Pair, q: Pair) -> Option<Pair> {
    let [a, b, c, d] = [n.0, n.1, q.0, q.1].map(i128::from);
    let (n_size, q_size) = (i128::from(n.0.abs() + n.1.abs()), i128::from(q.0.abs() + q.1.abs()));
    let (norm, norm_error) = (c * c + d * d, 4 * q_size + 8);
    let product_error = 2 * (n_size + q_size) + 8;
    if norm == 0 {
        return None;
    }
    // The leading bits give a guess in one word division. The test on the remainder decides.
    let shift = (128 - norm.leading_zeros()).saturating_sub(30);
    let round = |product: i128| {
        let numerator = 2 * product + norm;
        let term = i64::try_from(numerator >> shift).ok()?.div_euclid(((2 * norm) >> shift) as i64);
        let remainder = numerator - 2 * norm * i128::from(term);
        let margin = 2 * product_error + norm_error * (2 * i128::from(term.abs()) + 3);
        (margin < remainder && remainder < 2 * norm - margin).then_some(term)
    };
    Some((round(a * c + b * d)?, round(b * c - a * d)?))
}

/// P, Q and Q⁻. They are `Small` whenever they and the root fit, so equal states compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
enum State {
    Small([Pair; 3]),
    Large(Box<[Gaussian; 3]>),
}

fn bits(z: &Gaussian) -> usize {
    z.re.significant_digits::<bool>().max(z.im.significant_digits::<bool>())
}

fn narrow(z: &Gaussian) -> Pair {
    (z.re.to_i64_wrapping(), z.im.to_i64_wrapping())
}

fn widen((re, im): Pair) -> Gaussian {
    Gaussian::new(re.into(), im.into())
}

#[derive(Clone, Debug)]
pub(crate) struct HurwitzWalk {
    root: Arc<Root>,
    state: State,
}

impl HurwitzWalk {
    pub(super) fn new(start: Start, d: Gaussian) -> Self {
        let Start { p, b, q, previous_q } = start;
        let scaled = Root::floor_twice(&b, &d, &b.small(1 << (FRACTION_BITS - 1)));
        let small = (bits(&scaled) < ENCLOSURE_BITS).then(|| narrow(&scaled));
        let root = Root { b, d, scaled, small };
        let state = Self::narrowest(&root, Box::new([p, Gaussian::from_real(q), previous_q]));
        Self { root: Arc::new(root), state }
    }

    fn narrowest(root: &Root, state: Box<[Gaussian; 3]>) -> State {
        match root.small.is_some() && state.iter().all(|z| bits(z) <= WORD_BITS) {
            true => State::Small(state.each_ref().map(narrow)),
            false => State::Large(state),
        }
    }

    /// The next term. A rational value ends when Q becomes 0.
    #[inline]
    pub(super) fn step(&mut self) -> Option<Term> {
        if let (State::Small(state), Some(root)) = (&mut self.state, self.root.small)
            && let Some((re, im)) = word_step(state, root)
        {
            return Some(Term::Small(re, im));
        }
        self.long_step()
    }

    fn long_step(&mut self) -> Option<Term> {
        let mut state = match std::mem::replace(&mut self.state, State::Small([(0, 0); 3])) {
            State::Small(state) => Box::new(state.map(widen)),
            State::Large(state) => state,
        };
        let [p, q, previous_q] = &mut *state;
        if q.is_zero() {
            return None;
        }
        let scale = |z: &Gaussian| z.map(|part| Integer::from(part << FRACTION_BITS));
        let (numerator, denominator) = (scale(p).plus(&self.root.scaled), scale(q));
        let excess = bits(&numerator).max(bits(&denominator)).saturating_sub(ENCLOSURE_BITS);
        let leading = |z: &Gaussian| narrow(&z.map(|part| Integer::from(part >> excess)));
        let term = certain_nearest(leading(&numerator), leading(&denominator))
            .map_or_else(|| self.root.nearest(p, q), widen);

        let next_p = plain_product(&term, q).minus(p);
        let drop = std::mem::replace(p, next_p).minus(p);
        let next_q = plain_product(&term, &drop).plus(previous_q);
        *previous_q = std::mem::replace(q, next_q);
        self.state = Self::narrowest(&self.root, state);
        Some(term.into())
    }

    fn is_finished(&self) -> bool {
        match &self.state {
            State::Small([_, q, _]) => *q == (0, 0),
            State::Large(state) => state[1].is_zero(),
        }
    }

    pub(super) fn step_cost(&self) -> u64 {
        match &self.state {
            State::Large(state) if self.root.small.is_none() || state[1].profile().words > 2 => {
                64 + 2 * self.root.scaled.profile().words.max(state[1].profile().words) as u64
            }
            _ => 1,
        }
    }

    /// No simple test says where a Hurwitz period starts, so this compares states with two marks.
    /// One moves up at each power of two, as in Brent's method, and is sure to end up in the cycle.
    /// The other stays at the first such power that run-ups of this size hardly ever reach, and so
    /// finds a long period in one lap.
    pub(super) fn shape(&self, mut search: Search) -> Result<Option<Shape>, Error> {
        let (longest, mask) = (search.longest(), search.report_mask());
        let size = match &self.state {
            State::Small(_) => WORD_BITS,
            State::Large(state) => state.iter().map(bits).fold(0, usize::max),
        };
        let settled = (8 * size as u64).min(longest.max(32)).next_power_of_two();
        let (mut walk, mut steps) = (self.clone(), 0);
        let mut marks = [(self.state.clone(), 0), (self.state.clone(), 0)];
        let period_length = loop {
            if let Some(Term::Large(term)) = walk.step() {
                // Such a term takes the exact rounding, with its many long products.
                search.charge((*term).profile().words, 8, steps)?;
            }
            steps += 1;
            if walk.is_finished() {
                return Ok(Some(Shape::new(steps, 0)));
            }
            if let Some(length) =
                marks.iter().filter(|mark| mark.0 == walk.state).map(|mark| steps - mark.1).min()
            {
                break length;
            }
            if steps >= longest.saturating_add(settled) {
                return search.give_up(longest);
            }
            if u64::is_power_of_two(steps) {
                marks[usize::from(steps > settled)] = (walk.state.clone(), steps);
            }
            if steps & mask == 0 {
                search.report(steps)?;
            }
        };
        if period_length > longest {
            return search.give_up(longest);
        }

        // Two walks a period apart meet where it starts.
        let (mut behind, mut ahead, mut preperiod_length) = (self.clone(), self.clone(), 0);
        for steps in 1..=period_length {
            ahead.step();
            if steps & mask == 0 {
                search.report(steps)?;
            }
        }
        while preperiod_length == 0 || behind.state != ahead.state {
            behind.step();
            ahead.step();
            preperiod_length += 1;
        }
        Ok(Some(Shape::new(preperiod_length, period_length)))
    }
}

/// One step in machine words. It changes nothing if the term is in doubt or a result outgrows them.
#[inline]
fn word_step(state: &mut [Pair; 3], root: Pair) -> Option<Pair> {
    let [p, q, previous_q] = *state;
    let numerator = ((p.0 << FRACTION_BITS) + root.0, (p.1 << FRACTION_BITS) + root.1);
    let term = certain_nearest(numerator, (q.0 << FRACTION_BITS, q.1 << FRACTION_BITS))?;
    // term·x + y
    let combine = |x: Pair, y: Pair| {
        let [a, b, c, d] = [term.0, term.1, x.0, x.1].map(i128::from);
        let (re, im) = (a * c - b * d + i128::from(y.0), a * d + b * c + i128::from(y.1));
        ((re.abs() | im.abs()) >> WORD_BITS == 0).then_some((re as i64, im as i64))
    };
    let next_p = combine(q, (-p.0, -p.1))?;
    *state = [next_p, combine((p.0 - next_p.0, p.1 - next_p.1), previous_q)?, q];
    Some(term)
}
