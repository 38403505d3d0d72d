//! The Hurwitz expansion, equation (31): each term is ⌊x + ½⌋ in both components.
//!
//! A complete quotient is kept as (P + √D)/Q, where Q·Q⁻ = D − P². After a term c the next one has
//! P′ = c·Q − P and Q′ = Q⁻ + c·(P − P′), so no step needs a long product.
//!
//! A step first encloses the quotient, with a proven bound on the error: in floats if the state is
//! short, and else from its leading 60 bits. Only when a rounding boundary lies inside the enclosure,
//! as at a tie, does it take exact square roots.

use std::sync::Arc;

use quadsurd_ring::{Gaussian, Integer, Ring};
use rug::ops::DivRounding;

use super::search::Search;
use super::short_hurwitz::{Complex, FRACTION_BITS, STATE_BITS, Short, bits};
use super::start::Start;
use crate::surd::{floor_twice_real_part, plain_norm, plain_product};
use crate::term::Term;
use crate::{Error, Shape};

/// The bits of each component in an enclosure.
const ENCLOSURE_BITS: usize = 60;
/// The fewest steps between two states that a search keeps.
const KEPT_APART: u64 = 1 << 12;

type Pair = (i64, i64);

/// b√d, which is 0 for a rational value.
#[derive(Debug)]
struct Root {
    b: Gaussian,
    d: Gaussian,
    /// The floor of each component, after scaling by 2^`FRACTION_BITS`.
    scaled: Gaussian,
    /// The same, if it is small enough for short states.
    small: Option<Complex>,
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
#[derive(Clone, Debug, PartialEq)]
enum State {
    Small(Short),
    Large(Box<[Gaussian; 3]>),
}

/// A state that a search has passed.
#[derive(Clone)]
struct Mark {
    state: State,
    steps: u64,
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
        let small = Complex::of_root(&scaled);
        let root = Root { b, d, scaled, small };
        let state = Self::narrowest(&root, Box::new([p, Gaussian::from_real(q), previous_q]));
        Self { root: Arc::new(root), state }
    }

    fn narrowest(root: &Root, state: Box<[Gaussian; 3]>) -> State {
        match root.small.and_then(|_| Short::new(&state)) {
            Some(short) => State::Small(short),
            None => State::Large(state),
        }
    }

    /// The next term. A rational value ends when Q becomes 0.
    #[inline]
    pub(super) fn step(&mut self) -> Option<Term> {
        if let (State::Small(state), Some(root)) = (&mut self.state, self.root.small)
            && let Some((term, next)) = state.step(root)
        {
            *state = next;
            return Some(Term::Small(term.re as i64, term.im as i64));
        }
        self.long_step()
    }

    /// Takes up to `most` steps in floats, and says how many. It stops short of the end and of `marks`.
    fn skip_short(&mut self, most: u64, marks: &[Mark; 2]) -> u64 {
        let (State::Small(state), Some(root)) = (&mut self.state, self.root.small) else {
            return 0;
        };
        let stops = marks.each_ref().map(|mark| match mark.state {
            State::Small(short) => short,
            State::Large(_) => Short::default(),
        });
        let (mut current, mut steps) = (*state, 0);
        while steps < most
            && let Some((_, next)) = current.step(root)
            && !next.is_finished()
            && next != stops[0]
            && next != stops[1]
        {
            current = next;
            steps += 1;
        }
        *state = current;
        steps
    }

    fn long_step(&mut self) -> Option<Term> {
        let mut state = match std::mem::replace(&mut self.state, State::Small(Short::default())) {
            State::Small(state) => Box::new(state.widen()),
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
            State::Small(state) => state.is_finished(),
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
            State::Small(_) => STATE_BITS,
            State::Large(state) => state.iter().map(bits).fold(0, usize::max),
        };
        let settled = (8 * size as u64).min(longest.max(32)).next_power_of_two();
        let (last_step, apart) = (longest.saturating_add(settled), settled.max(KEPT_APART));
        let (mut walk, mut steps) = (self.clone(), 0u64);
        let start = Mark { state: self.state.clone(), steps };
        let mut marks = [start.clone(), start.clone()];
        // The older of these is within the first lap when the settled mark is met again.
        let mut kept = marks.clone();
        let period_length = loop {
            let next_duty = ((steps + 1).next_power_of_two())
                .min((steps + 1).next_multiple_of(apart.min(mask + 1)))
                .min(last_step);
            steps += walk.skip_short(next_duty - steps - 1, &marks);
            if let Some(Term::Large(term)) = walk.step() {
                // Such a term takes the exact rounding, with its many long products.
                search.charge((*term).profile().words, 8, steps)?;
            }
            steps += 1;
            if walk.is_finished() {
                return Ok(Some(Shape::new(steps, 0)));
            }
            let met = marks.iter().filter(|mark| mark.state == walk.state);
            if let Some(length) = met.map(|mark| steps - mark.steps).min() {
                break length;
            }
            if steps >= last_step {
                return search.give_up(longest);
            }
            if steps.is_power_of_two() {
                marks[usize::from(steps > settled)] = Mark { state: walk.state.clone(), steps };
            }
            if steps.is_multiple_of(apart) {
                kept.swap(0, 1);
                kept[1] = Mark { state: walk.state.clone(), steps };
            }
            if steps & mask == 0 {
                search.report(steps)?;
            }
        };
        if period_length > longest {
            return search.give_up(longest);
        }
        let nearest = kept.into_iter().rfind(|mark| mark.steps <= period_length).unwrap_or(start);
        let preperiod_length = self.preperiod_length(period_length, nearest, search)?;
        Ok(Some(Shape::new(preperiod_length, period_length)))
    }

    /// Two walks a period apart meet where it starts. `known` is at most a period from here.
    fn preperiod_length(&self, period: u64, known: Mark, search: Search) -> Result<u64, Error> {
        let mut ahead = Self { root: self.root.clone(), state: known.state };
        let mask = search.report_mask();
        for steps in known.steps + 1..=period {
            ahead.step();
            if steps & mask == 0 {
                search.report(steps)?;
            }
        }
        let (mut behind, mut length) = (self.clone(), 0);
        while length == 0 || behind.state != ahead.state {
            behind.step();
            ahead.step();
            length += 1;
        }
        Ok(length)
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_ring::Limits;

    use super::*;
    use crate::Surd;

    fn walk(text: &str) -> HurwitzWalk {
        let x: Surd = text.parse().unwrap();
        HurwitzWalk::new(Start::new(&x), x.d.clone())
    }

    fn parts(state: &State) -> [Gaussian; 3] {
        match state {
            State::Small(short) => short.widen(),
            State::Large(state) => (**state).clone(),
        }
    }

    #[test]
    fn steps_match_exact_rounding_at_ties_and_on_each_side_of_the_short_states() {
        let mut texts = vec!["(1+i)/2".to_string(), "i/2 + sqrt(7)".into(), "355/113 + i/7".into()];
        for bits in [4, 20, 41, 42, 43, 44] {
            texts.extend([
                format!("sqrt(4^{bits} - 3^{bits}*i - 5)"),
                // A long term, whose product with P − P′ is not exact in floats.
                format!("sqrt(4^{bits} - 2^{bits} + 3i)"),
                // Within about 2^−bits of a tie, on each side.
                format!("sqrt(4^{bits} - 2^{bits} + i)"),
                format!("sqrt(4^{bits} - 2^{bits} + 1 + i)"),
                format!("(2^{bits} - 1 + 5i)/(2^{bits} - 3)"),
                format!("(2^({bits} - 1) - 1 + sqrt(2 + i))/2^{bits}"),
            ]);
        }
        for text in texts {
            let mut walk = walk(&text);
            for _ in 0..500 {
                let [p, q, previous_q] = parts(&walk.state);
                if q.is_zero() {
                    assert_eq!(walk.step(), None);
                    break;
                }
                let term = walk.root.nearest(&p, &q);
                let next_p = term.times(&q).minus(&p);
                let next_q = previous_q.plus_product(&term, &p.minus(&next_p));
                assert_eq!(walk.step(), Some(term.into()), "{text}");
                let next = Box::new([next_p, next_q, q]);
                assert_eq!(walk.state, HurwitzWalk::narrowest(&walk.root, next), "{text}");
            }
        }
    }

    #[test]
    fn shapes_match_a_table_of_all_states() {
        let limits = &Limits::default();
        let mut longest = 0;
        for n in (0..60).map(|n| 3 + n * n * 29) {
            let text = format!("({n} + sqrt({n} + {}i))/{}", n / 3 + 2, 1 + n % 3);
            let (start, mut seen) = (walk(&text), std::collections::HashMap::new());
            let (mut walk, mut steps) = (start.clone(), 0);
            let expected = loop {
                walk.step();
                steps += 1;
                if walk.is_finished() {
                    break Shape::new(steps, 0);
                }
                if let Some(first) = seen.insert(parts(&walk.state), steps) {
                    break Shape::new(first, steps - first);
                }
            };
            longest = longest.max(expected.period_length);
            let search = Search { bound: u64::MAX, limits, step_cost: 1, long_words: 0 };
            assert_eq!(start.shape(search), Ok(Some(expected)), "{text}");
        }
        assert!(longest > 3 * KEPT_APART);
    }
}
