//! A real period whose first two laps fit machine words. Most calls are of this kind, and short.

use quadsurd_cf::Expansion;
use quadsurd_chebyshev::internal::short_pair;
use quadsurd_ring::{Integer, Limits, Number, Ring};

use crate::{Method, Options};

/// A longer period outgrows two words even if all its terms are 1.
const MOST_TERMS: u64 = 90;
/// Below this index, one question is answered before the period would be found.
const EARLY: usize = 32;
/// Up to this many bits in the result, GMP alone is as fast as the transform, and needs no check.
const MOST_BITS: u64 = 60_000;

#[derive(Debug)]
pub(crate) struct Short {
    r: u64,
    l: u64,
    trace: u64,
    /// pₙ and qₙ for n from −2 to r + 2l − 1.
    convergents: Vec<[i128; 2]>,
    /// The limits are too wide to matter for fewer laps than this.
    most_laps: u64,
}

impl Short {
    pub(crate) fn new(x: &Expansion, limits: &Limits) -> Option<Self> {
        // The search must not be a long one that the caller has no need of.
        let mut first_terms = x.word_terms().take(2);
        if x.is_gaussian() || !is_roomy(limits) || first_terms.nth(1).is_none() {
            return None;
        }
        let shape = x.shape_within(MOST_TERMS, limits).ok()??;
        let (r, l) = (shape.preperiod_length - 1, shape.period_length);
        if l == 0 || r + l > MOST_TERMS {
            return None;
        }

        let mut convergents = Vec::with_capacity((r + 2 * l + 2) as usize);
        let (mut before, mut last, mut lap) = ([0, 1], [1, 0], [[0, 1], [1, 0]]);
        convergents.extend([before, last]);
        for (n, term) in (0..r + 2 * l).zip(x.word_terms()) {
            (before, last) = (last, next(term, last, before)?);
            convergents.push(last);
            if r < n && n <= r + l {
                lap = [lap[1], next(term, lap[1], lap[0]).filter(|_| term > 0)?];
            }
        }
        let trace = u64::try_from(lap[1][0].checked_add(lap[0][1])?)
            .ok()
            .filter(|trace| trace >> 62 == 0)?;
        let most_laps = MOST_BITS / u64::from(trace.max(1).ilog2() + 1);
        (convergents.len() as u64 == r + 2 * l + 2).then_some(Self {
            r,
            l,
            trace,
            convergents,
            most_laps,
        })
    }

    /// pₘ and qₘ, then the two before them if `matrix` is set. `None` if m is too large for this.
    pub(crate) fn entries(
        &self,
        m: &Integer,
        matrix: bool,
    ) -> Option<impl Iterator<Item = Integer> + use<'_>> {
        let (r, l, m) = (self.r, self.l, m.to_u64()?);
        let (h, m0) = if m < r + 2 * l { (0, m) } else { ((m - r) / l, r + (m - r) % l) };
        if h >= self.most_laps {
            return None;
        }
        let (odd, pair) =
            (l % 2 == 1, h.checked_sub(1).map(|k| short_pair(self.trace, l % 2 == 1, k)));
        let entry = move |place: usize| {
            let at = |n: u64| self.convergents[n as usize + 2 - place / 2][place % 2];
            // Equation (18) gives xₕ = uₕ·x₁ − (−1)ˡ·uₕ₋₁·x₀.
            match &pair {
                None => at(m0).into(),
                Some([before, u]) if odd => Integer::from(u * at(m0 + l)) + before * at(m0),
                Some([before, u]) => Integer::from(u * at(m0 + l)) - before * at(m0),
            }
        };
        Some((0..if matrix { 4 } else { 2 }).map(entry))
    }
}

/// The entries of convergent `m` that `options` ask for, if it can be had in words without the period.
pub(crate) fn early<'a, R: Ring>(
    ring: &'a R,
    x: &Expansion,
    m: &Integer,
    options: Options,
    limits: &Limits,
) -> Option<impl Iterator<Item = Number<R>> + use<'a, R>> {
    if options.method != Method::Auto {
        return None;
    }
    let entry = |n: i128| {
        Number::Real(i64::try_from(n).map_or_else(|_| ring.embed(&n.into()), |n| ring.small(n)))
    };
    let wanted = if options.matrix { 4 } else { 2 };
    Some(early_words(x, m, limits)?.into_iter().take(wanted).map(entry))
}

/// The entries for a small `m`, as [`Short::entries`] orders them, if they fit machine words.
fn early_words(x: &Expansion, m: &Integer, limits: &Limits) -> Option<[i128; 4]> {
    let m = m.to_usize().filter(|&m| m < EARLY && !x.is_gaussian() && is_roomy(limits))?;
    let (mut terms, mut before, mut last) = (x.word_terms(), [0, 1], [1, 0]);
    for _ in 0..=m {
        (before, last) = (last, next(terms.next()?, last, before)?);
    }
    Some([last[0], last[1], before[0], before[1]])
}

/// Whether the limits are too wide to matter here.
fn is_roomy(limits: &Limits) -> bool {
    limits.max_digits >= MOST_BITS && limits.max_memory.is_none_or(|bytes| bytes > 4 * MOST_BITS)
}

/// Equation (2), if it fits.
fn next(term: i64, last: [i128; 2], before: [i128; 2]) -> Option<[i128; 2]> {
    let step = |n: usize| match i64::try_from(last[n]) {
        Ok(short) => (i128::from(term) * i128::from(short)).checked_add(before[n]),
        Err(_) => i128::from(term).checked_mul(last[n])?.checked_add(before[n]),
    };
    Some([step(0)?, step(1)?])
}
