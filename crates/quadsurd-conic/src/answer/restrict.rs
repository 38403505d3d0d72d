//! The solutions of the equations, cut down to the runs that meet the conditions.
//!
//! A condition can change its truth only where its curve meets the equation's. So each family is
//! cut at those places, and one member speaks for all between two cuts. A gcd is a sieve instead.

use std::collections::BTreeMap;
use std::sync::Arc;

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::{Integer, Limits, Rational, Stage};
use quadsurd_syntax::Relation;

use super::base::Base;
use super::run::{Run, Track};
use super::runs::{Order, Runs};
use super::sieve::Sieve;
use crate::algebra::{Bivariate, real_root_floors};
use crate::central::Central;
use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::hyperbola::{FarRay, Horizon, Orbits};
use crate::pieces::{Parametric, along, whole_roots};
use crate::point::Point;
use crate::problem::{Condition, Problem, Restriction, reach_on_hyperbola};
use crate::progressions::progressions;
use crate::set::SolutionSet;
use crate::solutions::Source;

/// A piece with up to this many members is written out.
const SHORT_PIECE: u32 = 8;
/// Two curves' rays are cut into at most this many, to give them one step.
const MOST_PARTS: u32 = 1 << 12;

/// Gathers the solutions of one equation after another.
struct Builder<'a> {
    /// What those of the present equation must meet.
    conditions: Vec<Condition>,
    points: Vec<Point>,
    runs: Vec<Run>,
    /// It keeps every number.
    open: Arc<Sieve>,
    /// What has been factored for a gcd.
    primes: BTreeMap<Integer, Vec<Prime>>,
    limits: &'a Limits,
}

/// How the rays of one or two hyperbolas are laid out.
struct Layout {
    horizon: Horizon,
    /// For each equation, the steps that its rays take at a time.
    parts: Vec<i128>,
    has_one_step: bool,
}

fn orbits_of(base: &Base) -> Option<(&SolutionSet, &Orbits)> {
    match (&base.set, &base.source) {
        (Some(set), Source::Orbits(orbits)) if orbits.len() > 0 => Some((set, orbits)),
        _ => None,
    }
}

/// How many steps of each of two sets make one and the same unit, if that is few.
///
/// Curves that differ only in their constant share the step of their families.
fn common_step([first, second]: [(&SolutionSet, &Orbits); 2]) -> Option<[i128; 2]> {
    let [one, other] = [first, second].map(|(set, _)| Central::new(set.conic()));
    let (one, other) = one.zip(other)?;
    if (one.form, one.centre, one.scale) != (other.form, other.centre, other.scale) {
        return None;
    }
    let share = |(set, orbits): (&SolutionSet, &Orbits)| {
        Some(Rational::from((orbits.stride().0, set.family_laps()?)))
    };
    let (above, below) = (share(second)? / share(first)?).into_numer_denom();
    let parts = [above, below].map(|n| n.to_u32().filter(|n| *n <= MOST_PARTS));
    Some([parts[0]?.into(), parts[1]?.into()])
}

impl Layout {
    fn new(bases: &[Base], has_gcd: bool, limits: &Limits) -> Result<Self, Error> {
        let hyperbolas: Vec<_> = bases.iter().filter_map(orbits_of).collect();
        let mut horizon = Horizon::default();
        for (set, orbits) in &hyperbolas {
            let whole = Central::new(set.conic()).ok_or(quadsurd_ring::Error::CheckFailed)?;
            horizon = horizon.with(Horizon::new(&whole, orbits.central()));
            if has_gcd {
                let coprime = reach_of_coprime(set.conic(), limits)?;
                horizon.height = horizon.height.max(coprime.unwrap_or_default());
            }
        }
        for base in bases.iter().filter(|_| !hyperbolas.is_empty()) {
            if let Source::Points(points) = &base.source
                && let Some(last) = points.last()
            {
                horizon.height = horizon.height.max(last.larger().clone().abs());
            }
        }
        let common = match hyperbolas[..] {
            [first, second] => common_step([first, second]),
            _ => Some([1, 1]),
        };
        let changes_branch = hyperbolas.iter().any(|(_, orbits)| orbits.stride().1);
        let parts =
            common.unwrap_or([1, 1]).map(|parts| parts * if changes_branch { 2 } else { 1 });
        Ok(Self { horizon, parts: parts.into(), has_one_step: common.is_some() })
    }
}

/// A height that no coprime solution passes, if the hyperbola goes through the origin.
///
/// The linear part L is then minus the quadratic one. At a coprime pair, a common divisor of the
/// two divides their resultant, which is the determinant. So |L| is at most that.
fn reach_of_coprime(conic: &Conic, limits: &Limits) -> Result<Option<Integer>, Error> {
    let [.., d, e, f] = conic.coefficients.clone();
    if f != 0 {
        return Ok(None);
    }
    let most = conic.determinant().abs();
    let strip = [[-d.clone(), -e.clone(), most.clone()], [d, e, most]];
    reach_on_hyperbola(conic, &strip, limits)
}

/// The solutions of `problem` among those that `bases` have, one base for each of its equations.
pub(super) fn restrict(problem: &Problem, bases: &[Base], limits: &Limits) -> Result<Runs, Error> {
    let mut conditions = problem.filters();
    if let Some(modulus) = problem.modulus().filter(|_| problem.has_residues()) {
        conditions.push(Condition::bound(0, Relation::AtLeast, Integer::new()));
        conditions.push(Condition::bound(0, Relation::Less, modulus.clone()));
    }
    let layout = Layout::new(bases, conditions.contains(&Condition::Coprime), limits)?;
    let open = Arc::new(Sieve::new(&[], limits)?);
    let (points, runs, primes) = Default::default();
    let mut builder = Builder { conditions, points, runs, open, primes, limits };

    for (number, base) in bases.iter().enumerate() {
        let conic = problem.conics().get(number);
        match &base.source {
            Source::Points(points) => builder.add_points(points.iter().cloned()),
            Source::Polynomials(families) => builder.add_families(families, conic)?,
            Source::Orbits(_) => {
                let Some((set, orbits)) = orbits_of(base) else { continue };
                builder.add_orbits(set.conic(), orbits, layout.parts[number], &layout.horizon)?;
            }
        }
        // A solution of both equations is given once.
        if let Some(conic) = conic {
            let left = Bivariate::of_conic(&conic.coefficients);
            builder.conditions.push(Condition::sign(left, Relation::Unequal));
        }
    }
    Ok(builder.finish(layout))
}

impl Builder<'_> {
    fn has_gcd(&self) -> bool {
        self.conditions.contains(&Condition::Coprime)
    }

    fn signs(&self) -> impl Iterator<Item = (&Bivariate, Relation)> {
        self.conditions.iter().filter_map(|condition| match condition {
            Condition::Sign { left, relation } => Some((left, *relation)),
            Condition::Coprime => None,
        })
    }

    fn primes_of(&mut self, n: Integer) -> Result<Vec<Prime>, Error> {
        if !self.primes.contains_key(&n) {
            let primes = factor(&n, self.limits)?.into_keys().collect();
            self.primes.insert(n.clone(), primes);
        }
        Ok(self.primes[&n].clone())
    }

    fn add_points(&mut self, points: impl Iterator<Item = Point>) {
        let is_kept =
            |point: &Point| self.conditions.iter().all(|condition| condition.holds(point));
        self.points.extend(points.filter(is_kept));
    }

    fn add_families(
        &mut self,
        families: &[Parametric],
        conic: Option<&Conic>,
    ) -> Result<(), Error> {
        let (shared, crosses) =
            (self.conditions.len(), conic.map(Conic::curve) == Some(Curve::CrossingLines));
        for (done, family) in families.iter().enumerate() {
            self.limits.report(Stage::Solving, done as u64, families.len() as u64)?;
            self.add_family(family, conic)?;
            // The second line leaves the crossing to the first.
            if crosses {
                self.conditions.push(Condition::sign(family.line(), Relation::Unequal));
            }
        }
        self.conditions.truncate(shared);
        Ok(())
    }

    fn add_family(&mut self, family: &Parametric, conic: Option<&Conic>) -> Result<(), Error> {
        let [x, y] = [&family.x, &family.y].map(|coordinate| Bivariate::in_x(coordinate));
        // A polynomial that divides both must be ±1 at a coprime pair.
        let common = if self.has_gcd() { x.gcd(&y) } else { Bivariate::default() };
        if common.degree() > 0 {
            for unit in [1, -1] {
                let excess =
                    [0, 1, 2].map(|n| common.coefficient([n, 0]) - if n == 0 { unit } else { 0 });
                self.add_points(whole_roots(&excess).iter().map(|t| family.at(t)));
            }
            return Ok(());
        }

        let mut cuts = Vec::new();
        for (left, _) in self.signs() {
            cuts.extend(real_root_floors(&left.substituted(&x, &y).to_list(), self.limits)?);
        }
        for piece in family.pieces_cut_at(cuts) {
            let Point { x, y } = family.at(&piece.first);
            if !self.signs().all(|(left, relation)| relation.holds(left.at(&x, &y).cmp0())) {
                continue;
            }
            let direction = piece.direction.into();
            let [x, y] = [&family.x, &family.y].map(|f| along(f, &piece.first, &direction));
            let track = Parametric { x, y };
            match piece.count.as_ref().and_then(Integer::to_u32) {
                Some(count @ ..=SHORT_PIECE) => {
                    self.add_points((0..count).map(|n| track.at(&n.into())))
                }
                _ => {
                    let sieve = self.sieve_of_family(&track, conic)?;
                    let track = Track::Polynomial(track.into());
                    self.runs.push(Run { track, start: 0.into(), end: piece.count, sieve });
                }
            }
        }
        Ok(())
    }

    /// It keeps the coprime members, if those are wanted. No polynomial divides both coordinates.
    fn sieve_of_family(
        &mut self,
        family: &Parametric,
        conic: Option<&Conic>,
    ) -> Result<Arc<Sieve>, Error> {
        let Some(conic) = conic.filter(|_| self.has_gcd()) else { return Ok(self.open.clone()) };
        // A common divisor of x and y divides the constant of the curve's equation.
        let is_line = family.x[2] == 0 && family.y[2] == 0;
        let constant =
            if is_line { family.line().coefficient([0, 0]) } else { conic.coefficients[5].clone() };
        let mut banned = Vec::new();
        for p in self.primes_of(constant.abs())? {
            let of_y = progressions(&family.y, &p, 1, self.limits)?;
            for of_x in progressions(&family.x, &p, 1, self.limits)? {
                for of_y in &of_y {
                    banned.push(of_x.intersection(of_y, self.limits)?);
                }
            }
        }
        banned.retain(|ban| !ban.values().is_empty());
        Ok(Sieve::new(&banned, self.limits)?.into())
    }

    fn add_orbits(
        &mut self,
        conic: &Conic,
        orbits: &Orbits,
        parts: i128,
        horizon: &Horizon,
    ) -> Result<(), Error> {
        let split = orbits.split(parts, &horizon.height)?;
        self.add_points(split.near.into_iter());
        // The horizon is then past every coprime solution.
        if self.has_gcd() && conic.coefficients[5] == 0 {
            return Ok(());
        }
        let restriction = |(left, relation)| Restriction::new(conic, left, relation, self.limits);
        let restrictions: Vec<_> = self.signs().map(restriction).collect::<Result<_, _>>()?;
        let cuts: Vec<&Integer> = restrictions.iter().flat_map(|each| &each.cuts).collect();
        let total = split.rays.len() as u64;
        // An end with no cut on it is kept whole or not at all, on each of its rays.
        let mut uncut: [Option<Vec<Stretch>>; 4] = Default::default();
        for (done, ray) in (0..).zip(split.rays) {
            self.limits.report(Stage::Solving, done, total)?;
            let kept = match &mut uncut[ray.end()] {
                Some(kept) => kept.clone(),
                known => {
                    let crossings = ray.crossings(&cuts)?;
                    let kept = stretches(&ray, &crossings, &restrictions)?;
                    *known = crossings.is_empty().then(|| kept.clone());
                    kept
                }
            };
            if kept.is_empty() {
                continue;
            }
            let (sieve, track) = (self.sieve_of_ray(conic, &ray)?, Track::Ray(ray.into(), 0));
            let run = |Stretch { start, end }| Run {
                track: track.clone(),
                start,
                end,
                sieve: sieve.clone(),
            };
            self.runs.extend(kept.into_iter().map(run));
        }
        Ok(())
    }

    fn sieve_of_ray(&mut self, conic: &Conic, ray: &FarRay) -> Result<Arc<Sieve>, Error> {
        if !self.has_gcd() {
            return Ok(self.open.clone());
        }
        let mut banned: Vec<Residues> = Vec::new();
        for p in self.primes_of(conic.coefficients[5].clone().abs())? {
            banned.extend(ray.multiples_of(&p)?);
        }
        Ok(Sieve::new(&banned, self.limits)?.into())
    }

    fn finish(mut self, layout: Layout) -> Runs {
        self.points.sort();
        self.points.dedup();
        let end = Some(self.points.len().into());
        let track = Track::Points(self.points.into());
        self.runs.push(Run { track, start: 0.into(), end, sieve: self.open });

        let runs = Runs::new(self.runs, Order::Written);
        let has_polynomial = runs.runs.iter().any(|run| matches!(run.track, Track::Polynomial(_)));
        let order = match runs.has_rays() {
            false => Order::Written,
            true if has_polynomial || !layout.has_one_step => Order::Unlike,
            true => Order::Laps { gap: layout.horizon.gap },
        };
        Runs { order, ..runs }
    }
}

/// The members of a ray from `start` up to `end`, which is left out.
#[derive(Clone)]
struct Stretch {
    start: Integer,
    end: Option<Integer>,
}

/// Those of `ray` that meet the `restrictions`, whose cuts it comes to at `crossings`.
fn stretches(
    ray: &FarRay,
    crossings: &[Integer],
    restrictions: &[Restriction],
) -> Result<Vec<Stretch>, Error> {
    // A member may lie on a cut, so the first at or past each is a stretch by itself.
    let mut starts: Vec<Integer> =
        crossings.iter().flat_map(|n| [n.clone(), n.clone() + 1]).collect();
    starts.push(Integer::new());
    starts.sort();
    starts.dedup();

    let mut kept: Vec<Stretch> = Vec::new();
    for (number, start) in starts.iter().enumerate() {
        if !ray.meets(start, restrictions)? {
            continue;
        }
        let end = starts.get(number + 1).cloned();
        match kept.last_mut() {
            Some(last) if last.end.as_ref() == Some(start) => last.end = end,
            _ => kept.push(Stretch { start: start.clone(), end }),
        }
    }
    Ok(kept)
}
