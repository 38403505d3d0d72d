//! Each way of the plan, for one curve. No way repeats the work of an earlier one.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};

use quadsurd_factor::factor_briefly;
use quadsurd_pell::internal::{Costs, Effort};
use quadsurd_ring::{Integer, Limits, Ring};

use super::reach::Span;
use crate::conic::{Conic, Curve};
use crate::error::{Result, unless_refused};
use crate::estimate::Tally;
use crate::point::Point;
use crate::read::Problem;
use crate::solve::{Central, Obstruction, Outline, Rays, Solved};

/// With fewer digits in every coefficient, any way is quick.
const TRIVIAL_DIGITS: f64 = 3.0;
/// The primes of a number with this many digits are found once and kept. Fewer take no time, and
/// more are not sure to be found.
const KEPT_PRIMES_DIGITS: RangeInclusive<f64> = 20.0..=70.0;
/// Up to this many digits, factoring takes under a second.
const SOON_DIGITS: f64 = 58.0;
/// Up to this many digits in a bound, the solutions of a hyperbola within it are simply listed.
const LISTED_DIGITS: f64 = 2000.0;
/// A brief search for the unit gets this share of the steps.
const BRIEF_SHARE: u64 = 100;

pub(super) struct Search<'a> {
    problem: &'a Problem,
    conic: &'a Conic,
    pub(super) costs: Costs,
    /// The long numbers whose primes are still to be found.
    parts: Vec<Integer>,
    /// A height that no wanted solution passes.
    reach: Option<Integer>,
    /// They also know the primes that were slow to find.
    limits: Cow<'a, Limits>,
    outline: Option<Result<Outline>>,
    /// The small solutions that the latest way has found.
    low: Vec<Point>,
    /// All that are wanted, once a way has found them.
    pub(super) solved: Option<Solved>,
}

/// The `constant` that `conic` factors, as what it shares with Δ and the rest, if it is long.
/// With linear terms, those are far quicker to factor apart.
fn parts_of(constant: Integer, conic: &Conic) -> Vec<Integer> {
    if constant.digits() < *KEPT_PRIMES_DIGITS.start() || conic.curve() == Curve::Empty {
        return Vec::new();
    }
    let shared = conic.discriminant().gcd(&constant);
    vec![constant.div_exact(&shared), shared]
}

/// What makes `conic` slow, and the parts of the number that it factors.
fn costs_and_parts(conic: &Conic, limits: &Limits) -> (Costs, Vec<Integer>) {
    let constant = conic.number_to_factor();
    let mut costs = Costs::new(conic.digits(), &constant, limits);
    if conic.has_orbits()
        && let Some(Central { form, scale, .. }) = Central::new(conic)
    {
        // Modulo what w shares with Δ, the unit keeps the centre up to its sign.
        let discriminant = form.discriminant();
        let unshared = scale.digits() - scale.gcd(&discriminant).digits();
        costs = costs.with_unit(discriminant.digits(), unshared);
    }
    let parts = parts_of(constant, conic);
    costs.factors_soon |= parts.iter().all(|part| part.digits() <= SOON_DIGITS);
    (costs, parts)
}

/// Whether a brief search splits `n`. If so, `limits` learn its primes.
fn learn_primes(n: &Integer, limits: &mut Cow<Limits>) -> Result<bool> {
    let Some(primes) = unless_refused(factor_briefly(n, limits))?.flatten() else {
        return Ok(false);
    };
    limits.to_mut().known_primes.extend(primes.into_keys().map(Integer::from));
    Ok(true)
}

fn keep_primes(parts: Vec<Integer>, limits: &mut Cow<Limits>) -> Result<()> {
    for part in parts.iter().filter(|part| KEPT_PRIMES_DIGITS.contains(&part.digits())) {
        learn_primes(part, limits)?;
    }
    Ok(())
}

/// `limits`, which also know the primes of `conic` that are slow to find.
pub(crate) fn with_primes<'a>(conic: &Conic, limits: &'a Limits) -> Result<Cow<'a, Limits>> {
    let mut known = Cow::Borrowed(limits);
    keep_primes(parts_of(conic.number_to_factor(), conic), &mut known)?;
    Ok(known)
}

impl<'a> Search<'a> {
    pub(super) fn new(problem: &'a Problem, conic: &'a Conic, limits: &'a Limits) -> Result<Self> {
        let is_trivial = conic.digits() < TRIVIAL_DIGITS;
        let (costs, parts) =
            if is_trivial { Default::default() } else { costs_and_parts(conic, limits) };
        let reach = problem.reach(conic, limits)?;
        let is_beyond = reach.as_ref().is_some_and(|height| *height < 0 || conic.is_beyond(height));
        let solved = is_beyond.then(|| Solved::searched(Vec::new(), limits));
        let (limits, outline, low) = (Cow::Borrowed(limits), None, Vec::new());
        Ok(Self { problem, conic, costs, parts, reach, limits, outline, low, solved })
    }

    /// The solutions that it has written out.
    pub(super) fn points(&self) -> &[Point] {
        self.solved.as_ref().map_or(&self.low, Solved::written)
    }

    pub(super) fn finish(self) -> Solved {
        self.solved.unwrap_or_else(|| Solved::searched(self.low, &self.limits))
    }

    pub(super) fn try_small_primes(&mut self) -> Result<()> {
        let obstruction = Obstruction::at_a_glance(self.conic, &self.limits)?;
        self.solved = obstruction.map(|found| Solved::ruled_out(found, &self.limits));
        Ok(())
    }

    pub(super) fn try_any_modulus(&mut self) -> Result<()> {
        let obstruction = Obstruction::by_trial(self.conic);
        self.solved = obstruction.map(|found| Solved::ruled_out(found, &self.limits));
        Ok(())
    }

    /// Tries each value of one unknown, if the conditions leave it few enough for `effort`.
    pub(super) fn scan(&mut self, effort: Effort) -> Result<()> {
        let ends = |Span { low, high }| Some(low?.to_i64()?..high?.to_i64()?.checked_add(1)?);
        let spans = self.problem.spans().map(|span| span.within(self.reach.as_ref()));
        let ranges = (0..2).zip(spans).filter_map(|(which, span)| Some((which, ends(span)?)));
        let width = |range: &Range<i64>| (i128::from(range.end) - i128::from(range.start)).max(0);
        let Some((which, range)) = ranges.min_by_key(|(_, range)| width(range)) else {
            return Ok(());
        };
        // An effort counts heights, each of which is two values.
        let trials =
            effort.allowing(&(width(&range) / 2).into(), self.conic.digits(), &self.limits);
        if trials.is_some() && self.conic.determinant() != 0 {
            let points = self.conic.scan(which, range, &self.limits)?;
            self.solved = Some(Solved::searched(points, &self.limits));
        }
        Ok(())
    }

    /// A pair of lines cannot be scanned, and has nothing to factor.
    pub(super) fn start_looking(&mut self) -> Result<()> {
        self.low.clear();
        if self.conic.determinant() == 0 { self.solve() } else { Ok(()) }
    }

    /// Adds the solutions whose |x| is in `sizes`, unless none can be within `height`.
    pub(super) fn look(&mut self, sizes: Range<i64>, height: i64) -> Result<()> {
        if self.conic.is_beyond(&height.into()) {
            return Ok(());
        }
        let [Span { low, .. }, _] = self.problem.spans();
        if low.is_none_or(|low| low < 0) {
            let negatives = 1 - sizes.end..1 - sizes.start.max(1);
            self.low.extend(self.conic.scan(0, negatives, &self.limits)?);
        }
        self.low.extend(self.conic.scan(0, sizes, &self.limits)?);
        Ok(())
    }

    /// Finds the wanted solutions up to `height`, or the first `count` of them.
    pub(super) fn find_short(&mut self, height: &Integer, count: Option<&Integer>) -> Result<()> {
        let outline = self.outline();
        match self.outline.insert(outline).clone()? {
            Outline::Done(solved) => self.solved = Some(solved),
            Outline::Hyperbola(candidates) => {
                self.low = self.list(candidates.within(height, self.problem.region)?, count)?;
            }
        }
        Ok(())
    }

    pub(super) fn solve(&mut self) -> Result<()> {
        let candidates = match self.outline()? {
            Outline::Done(solved) => return self.settle(solved),
            Outline::Hyperbola(candidates) => candidates,
        };
        let Some(height) = &self.reach else { return self.settle(candidates.complete()?) };
        if height.digits() > LISTED_DIGITS
            && !self.costs.has_slow_unit
            && let Some(solved) = unless_refused(candidates.clone().complete())?
        {
            return self.settle(solved);
        }
        let points = self.list(candidates.within(height, self.problem.region)?, None)?;
        self.settle(Solved::searched(points, &self.limits))
    }

    fn settle(&mut self, solved: Solved) -> Result<()> {
        self.solved = Some(solved);
        Ok(())
    }

    pub(super) fn solve_briefly(&mut self) -> Result<()> {
        for part in std::mem::take(&mut self.parts) {
            if !learn_primes(&part, &mut self.limits)? {
                return Err(quadsurd_factor::Error::Unsplit(part.into()).into());
            }
        }
        self.limits.to_mut().max_steps /= BRIEF_SHARE;
        self.solve()
    }

    fn outline(&mut self) -> Result<Outline> {
        if let Some(outline) = self.outline.take() {
            return outline;
        }
        keep_primes(std::mem::take(&mut self.parts), &mut self.limits)?;
        Outline::new(self.conic, &self.limits)
    }

    /// What `rays` have, as far as the first `count` that are wanted.
    fn list(&self, mut rays: Rays, count: Option<&Integer>) -> Result<Vec<Point>> {
        let mut tally = Tally::new(&rays.admit(count, &self.limits)?);
        let (mut points, mut wanted) = (Vec::new(), 0usize);
        while count.is_none_or(|count| wanted < *count)
            && let Some(point) = rays.next()?
        {
            tally.add(&point, &self.limits)?;
            wanted += usize::from(count.is_some() && self.problem.keeps(&point));
            points.push(self.conic.check(point)?);
        }
        Ok(points)
    }
}
