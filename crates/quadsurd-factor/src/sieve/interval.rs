//! Sieving: where in an interval a polynomial's values have small primes, and their factors there.
//!
//! Rounded logarithms only choose the places to look at. A relation comes from exact division.

use std::ops::Range;

use quadsurd_ring::rug::Assign;
use quadsurd_ring::{Integer, Ring};

use super::base::Base;
use super::polynomial::Polynomial;
use super::relations::{FIRST_ODD_COLUMN, Relation, SIGN_COLUMN, TWO_COLUMN};
use super::settings::Settings;

/// Positions fit 16 bits, so the compiler sees that they are within the bytes.
const BYTES: usize = 1 << 16;
/// A root beyond the interval is written to one of this many spare bytes after it, to save a branch.
const SPARE: u32 = 256;
/// The positions, or the primes, that are looked at in one go.
pub(super) const CHUNK: usize = 64;
/// A position's byte starts so that it reaches this when enough of its value is found.
const FOUND: u8 = 128;

/// Consecutive primes that have the same logarithm, and fit the interval equally often.
struct Run {
    places: Range<usize>,
    logarithm: u8,
    laps: u32,
}

pub(super) struct Interval<'a> {
    base: &'a Base,
    /// A multiple of [`SPARE`].
    length: u32,
    runs: Vec<Run>,
    /// What each byte starts as.
    start: u8,
    /// The largest cofactor that is kept. It is below the square of the base, and so prime.
    large_bound: u32,
}

impl<'a> Interval<'a> {
    pub(super) fn new(base: &'a Base, settings: &Settings) -> Self {
        let length = settings.length;
        let mut runs: Vec<Run> = Vec::new();
        for (place, &p) in
            base.primes.iter().enumerate().filter(|(_, p)| **p >= settings.least_sieved)
        {
            let (logarithm, laps) = (f64::from(p).log2().round() as u8, length / p);
            match runs.last_mut() {
                Some(run) if run.logarithm == logarithm && run.laps == laps => run.places.end += 1,
                _ => runs.push(Run { places: place..place + 1, logarithm, laps }),
            }
        }
        let large_bound = base.largest() * settings.large_factor.min(base.largest());
        // The values are at most radius·√(kn/8).
        let value_bits =
            f64::from(length / 2).log2() + (base.discriminant.digits() / 2f64.log10() - 3.0) / 2.0;
        let needed = value_bits - f64::from(large_bound).log2() - settings.slack_bits;
        Self { base, length, runs, start: FOUND - needed as u8, large_bound }
    }

    pub(super) fn radius(&self) -> u32 {
        self.length / 2
    }

    /// The relations of all polynomials whose leading coefficient has the primes at `places`.
    pub(super) fn relations(&self, places: &[usize]) -> Vec<Relation> {
        pulp::Arch::new().dispatch(Family { interval: self, places })
    }

    #[inline(always)]
    fn sieve(&self, bytes: &mut [u8; BYTES], polynomial: &Polynomial) {
        bytes[..self.length as usize].fill(self.start);
        for Run { places, logarithm, laps } in &self.runs {
            let mut hit = |position: u32| {
                let byte = &mut bytes[usize::from(position as u16)];
                *byte = byte.wrapping_add(*logarithm);
            };
            let within = |position: u32| position.min(self.length | (position % SPARE));
            let [firsts, seconds] = polynomial.roots.each_ref().map(|roots| &roots[places.clone()]);
            let roots = firsts.iter().copied().zip(seconds.iter().copied());
            if *laps == 0 {
                for (first, second) in roots {
                    hit(within(first));
                    hit(within(second));
                }
                continue;
            }
            for (&p, (mut first, mut second)) in self.base.primes[places.clone()].iter().zip(roots)
            {
                for _ in 0..*laps {
                    hit(first);
                    hit(second);
                    (first, second) = (first + p, second + p);
                }
                hit(within(first));
                hit(within(second));
            }
        }
    }

    /// Adds to `found` the places of the primes that have a root at `position`.
    #[inline(always)]
    fn primes_at(&self, polynomial: &Polynomial, position: u32, found: &mut Vec<usize>) {
        let Base { primes, inverses, greatest_quotients, .. } = self.base;
        let [primes, inverses, quotients, firsts, seconds] =
            [primes, inverses, greatest_quotients, &polynomial.roots[0], &polynomial.roots[1]]
                .map(|list| list.as_chunks::<CHUNK>().0);
        for chunk in 0..primes.len() {
            let mut hits = [0u8; CHUNK];
            for (n, hit) in hits.iter_mut().enumerate() {
                let quotient = |root: u32| {
                    (position + primes[chunk][n] - root).wrapping_mul(inverses[chunk][n])
                };
                let least = quotient(firsts[chunk][n]).min(quotient(seconds[chunk][n]));
                *hit = u8::from(least <= quotients[chunk][n]) * FOUND;
            }
            for_each_found(&hits, |n| found.push(chunk * CHUNK + n));
        }
    }

    /// Divides `value` by −1, 2 and the primes at `places`, and lists their `columns`. Gives what is
    /// left, if that is 1 or a large prime.
    fn cofactor(
        &self,
        value: &mut Integer,
        places: &[usize],
        columns: &mut Vec<u32>,
    ) -> Option<u32> {
        columns.clear();
        columns.extend(value.is_negative().then_some(SIGN_COLUMN));
        let twos = value.find_one(0)?;
        columns.extend((0..twos).map(|_| TWO_COLUMN));
        value.abs_mut();
        *value >>= twos;

        let mut primes = places.iter().map(|&place| (self.base.primes[place], column(place)));
        let mut word = loop {
            if let Some(word) = value.to_u64() {
                break word;
            }
            let (p, column) = primes.next()?;
            while value.is_divisible_u(p) {
                value.div_exact_u_mut(p);
                columns.push(column);
            }
        };
        for (p, column) in primes {
            while word.is_multiple_of(p.into()) {
                word /= u64::from(p);
                columns.push(column);
            }
        }
        u32::try_from(word).ok().filter(|&large| large <= self.large_bound)
    }
}

fn column(place: usize) -> u32 {
    FIRST_ODD_COLUMN + place as u32
}

/// Calls `visit` with the index of each byte that has reached [`FOUND`]. Few have.
#[inline(always)]
fn for_each_found(bytes: &[u8; CHUNK], mut visit: impl FnMut(usize)) {
    if bytes.iter().fold(0, |any, byte| any | byte) < FOUND {
        return;
    }
    for (word, eight) in bytes.as_chunks::<8>().0.iter().enumerate() {
        let mut flags = u64::from_le_bytes(*eight) & u64::from_le_bytes([FOUND; 8]);
        while flags != 0 {
            visit(8 * word + flags.trailing_zeros() as usize / 8);
            flags &= flags - 1;
        }
    }
}

/// The work on one leading coefficient, which is compiled for each instruction set.
struct Family<'a> {
    interval: &'a Interval<'a>,
    places: &'a [usize],
}

impl pulp::WithSimd for Family<'_> {
    type Output = Vec<Relation>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Vec<Relation> {
        let Self { interval, places } = self;
        let mut polynomial = Polynomial::new(interval.base, places, interval.radius());
        let mut relations = Vec::new();
        // Those of 4a, which every relation has.
        let common: Vec<u32> =
            places.iter().map(|&place| column(place)).chain([TWO_COLUMN; 2]).collect();
        let (mut bytes, mut value) = ([0; BYTES], Integer::new());
        let (mut positions, mut divisors, mut columns) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            interval.sieve(&mut bytes, &polynomial);
            let chunks = bytes[..interval.length as usize].as_chunks::<CHUNK>().0;
            for (chunk, bytes) in chunks.iter().enumerate() {
                for_each_found(bytes, |n| positions.push((chunk * CHUNK + n) as u32));
            }
            let (a, b, c) = (polynomial.a, polynomial.b, polynomial.c());
            for position in positions.drain(..) {
                divisors.clear();
                interval.primes_at(&polynomial, position, &mut divisors);
                // The primes of a have no roots on record, so they are always tried.
                divisors.extend(places);
                let x = i64::from(position) - i64::from(interval.radius());
                value.assign(a * i128::from(x) + b);
                value *= x;
                value += &c;
                if let Some(large) = interval.cofactor(&mut value, &divisors, &mut columns) {
                    let root = (2 * a * i128::from(x) + b).unsigned_abs();
                    relations.push(Relation {
                        root,
                        columns: [&columns[..], &common].concat(),
                        large,
                    });
                }
            }
            if !polynomial.advance() {
                return relations;
            }
        }
    }
}
