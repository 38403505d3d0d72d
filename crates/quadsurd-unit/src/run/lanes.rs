//! Counting terms faster than one walk can.
//!
//! Nothing counts terms without taking them. But giant steps can set anchors along the cycle, and
//! the stretches between them are independent. Each core walks four at once, so that one lane's
//! division runs while another's waits.

use quadsurd_ring::{Error, Limits, Stage};
use rayon::prelude::*;

use crate::cycle::{Distance, Geometry, Point, Quotient, Word};
use crate::search::{Search, TYPICAL_STEP};
use crate::thresholds::{SEGMENT_BITS, SINGLE_TERMS, Tuning, WORD_BITS};

const LANES: usize = 4;
/// The jobs of each thread between two reports.
const JOBS: usize = 4;

/// A place in the expansion of a reduced quotient, and the means to move it far.
pub(super) struct Lanes {
    search: Search<u64>,
    pub(super) start: Quotient<u64>,
    pub(super) point: Point<u64>,
    /// 2 if the quotient's parts had to be doubled to make a form, and otherwise 1.
    scale: u64,
    steps: u64,
    limits: Limits,
}

/// What [`Lap::skip`] did.
pub enum Lap<W = u64> {
    /// Nothing was skipped: the cycle is short, or its forms do not fit words.
    Short,
    /// It took this many steps to this quotient, a little before its goal or the limit.
    Skipped(u64, Quotient<W>),
    /// The goal is more steps away than the limit, surely or else by a wide estimate.
    Long,
}

impl Lap {
    /// Moves from the reduced quotient `x` to a little before the end of its cycle, or of the first
    /// half, within `most` steps.
    ///
    /// Unless the caller `needs_proof`, a goal that seems far past the limit is not walked to.
    pub fn skip(
        x: &Quotient<u64>,
        half: bool,
        most: u64,
        needs_proof: bool,
        limits: &Limits,
    ) -> Result<Self, Error> {
        Lanes::new(x, limits)
            .map_or(Ok(Self::Short), |lanes| lanes.skip_lap(half, most, needs_proof))
    }
}

/// The steps from each anchor to the next.
#[inline(never)]
fn count(anchors: &[Point<u64>]) -> [u64; LANES] {
    let mut forms: [_; LANES] = std::array::from_fn(|lane| anchors[lane].form);
    let ends: [_; LANES] =
        std::array::from_fn(|lane| (anchors[lane + 1].form.p, anchors[lane + 1].form.q));
    let mut together = 0;
    while !(0..LANES).any(|lane| (forms[lane].p, forms[lane].q) == ends[lane]) {
        // Q alone nearly always tells, and the loop is short of registers.
        loop {
            forms.iter_mut().for_each(|form| _ = u64::step(form));
            together += 1;
            if (0..LANES).any(|lane| forms[lane].q == ends[lane].1) {
                break;
            }
        }
    }
    std::array::from_fn(|lane| {
        let (mut form, mut steps) = (forms[lane], together);
        while (form.p, form.q) != ends[lane] {
            u64::step(&mut form);
            steps += 1;
        }
        steps
    })
}

impl Lanes {
    /// From a reduced quotient whose P, Q and Q⁻ have no common factor, if its form fits words.
    pub(super) fn new(x: &Quotient<u64>, limits: &Limits) -> Option<Self> {
        let scale = 1 + (x.q | x.previous_q) % 2;
        let geometry = Geometry::new(x.radicand() * (scale * scale));
        if geometry.bits() > WORD_BITS {
            return None;
        }
        let root = geometry.unit().root.to_u64_wrapping();
        let start = Quotient { root, ..x.map(|part| part * scale) };
        // The caller's limit is on terms, which cost more than the search for their anchors.
        let (tuning, mut unlimited) = (Tuning::for_bits(geometry.bits()), limits.clone());
        unlimited.max_steps = u64::MAX;
        let (search, point) =
            (Search::new(geometry, tuning, &unlimited), Point::new(start, Distance::default()));
        Some(Self { search, start, point, scale, steps: 0, limits: unlimited })
    }

    pub(super) fn geometry(&self) -> &Geometry {
        &self.search.ruler.geometry
    }

    pub(super) fn quotient(&self) -> Quotient<u64> {
        self.point.form.map(|part| part / self.scale)
    }

    /// Whether a cycle of this length is better walked in one lane.
    fn is_short(regulator: Distance) -> bool {
        regulator.bits() < (LANES as u64 * SINGLE_TERMS) as f64
    }

    fn skip_lap(mut self, half: bool, most: u64, needs_proof: bool) -> Result<Lap, Error> {
        // A step is shorter than log₂(2√Δ).
        let step = if needs_proof {
            self.geometry().bits() as f64 / 2.0 + 1.0
        } else {
            1.2 * TYPICAL_STEP
        };
        let (parts, reach) =
            (1 + i128::from(half), Distance::from_bits((most as f64 + 1.0) * step));
        let goal = match self.search.regulator(Some(reach * parts))? {
            Some(regulator) if Self::is_short(regulator) => return Ok(Lap::Short),
            Some(regulator) if regulator / parts <= reach => regulator / parts,
            _ => return Ok(Lap::Long),
        };
        self.advance(
            goal - Distance::from_bits(self.geometry().bits() as f64),
            most,
            goal / 2,
            Stage::Searching,
        )?;
        Ok(Lap::Skipped(self.steps, self.quotient()))
    }

    /// Takes exactly `terms` steps. `false` if the cycle is too short for lanes, and none is taken.
    pub(super) fn skip_terms(&mut self, terms: u64) -> Result<bool, Error> {
        let longest = Distance::from_bits(2.0 * SEGMENT_BITS.min(terms as f64));
        let lap = self.search.regulator(Some(longest))?.unwrap_or(longest);
        if Self::is_short(lap) {
            return Ok(false);
        }
        self.advance(Distance::FARTHEST, terms, lap / 2, Stage::Multiplying)?;
        while self.steps < terms {
            self.point.forward(&self.search.ruler.geometry);
            self.steps += 1;
        }
        Ok(true)
    }

    /// Moves towards `goal`, and stops a little before that or before step `most`. Anchors are at
    /// most `longest` apart, which is less than a lap, so a lane meets its end only once.
    fn advance(
        &mut self,
        goal: Distance,
        most: u64,
        longest: Distance,
        stage: Stage,
    ) -> Result<(), Error> {
        let origin = Point::new(self.start, Distance::default());
        let total = most.min((goal.bits() / TYPICAL_STEP) as u64);
        let mut rate = TYPICAL_STEP;
        loop {
            let (from, before) = (self.point.distance, self.steps);
            let left = (goal - from).bits().min((most - before) as f64 * rate);
            if left < SINGLE_TERMS as f64 * TYPICAL_STEP {
                return Ok(());
            }
            let jobs =
                ((left / SEGMENT_BITS) as usize + 1).min(JOBS * rayon::current_num_threads());
            let gap =
                Distance::from_bits((left / (jobs * LANES) as f64).min(SEGMENT_BITS)).min(longest);
            self.search.ruler.extend(from + gap * (jobs * LANES) as i128)?;
            let (ruler, first) = (&self.search.ruler, &self.point);
            let job = |job: usize| {
                let anchor = |n: usize| {
                    if n == 0 {
                        first.clone()
                    } else {
                        ruler.locate(&origin, from + gap * n as i128)
                    }
                };
                let anchors: Vec<Point<u64>> =
                    (job * LANES..=(job + 1) * LANES).map(anchor).collect();
                count(&anchors).into_iter().zip(anchors.into_iter().skip(1))
            };
            let stretches: Vec<_> = (0..jobs).into_par_iter().flat_map_iter(job).collect();
            for (steps, end) in stretches {
                if steps > most - self.steps {
                    break;
                }
                (self.steps, self.point) = (self.steps + steps, end);
            }
            // Terms far smaller than is typical can put even the first anchor out of reach.
            rate = if self.steps == before { rate / 2.0 } else { rate };
            self.limits.report(stage, self.steps.min(total), total)?;
        }
    }
}
