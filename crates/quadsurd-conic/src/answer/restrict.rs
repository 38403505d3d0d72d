//! The solutions of the equations, cut down to the runs that meet the conditions.
//!
//! A condition can change its truth only where its curve meets the equation's. So each family is
//! cut at those places, and one member speaks for all between two cuts. A gcd is a sieve instead.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Stage};
use quadsurd_syntax::Relation;

use super::layout::Layout;
use super::runs::{Order, Run, Runs};
use super::sieve::{Multiple, Sieve};
use super::track::{Stretch, Track};
use crate::algebra::{Bivariate, evaluate, real_root_floors, whole_roots};
use crate::conic::{Conic, Curve};
use crate::error::Result;
use crate::estimate::{ROW_RUN, SOLUTION};
use crate::point::Point;
use crate::read::{Condition, Problem};
use crate::solve::{FarRay, Grid, Parametric, Restriction, Solved, Source, Walk};

/// A piece with up to this many members is written out.
const SHORT_PIECE: u32 = 8;

/// Gathers the solutions of one equation after another.
struct Builder<'a> {
    /// The signs that those of the present equation must have.
    signs: Vec<Sign>,
    has_gcd: bool,
    points: Vec<Point>,
    runs: Vec<Run>,
    limits: &'a Limits,
}

/// How a polynomial compares with 0.
type Sign = (Bivariate, Relation);

/// The solutions of `problem` among those that have been `solved`, one for each of its equations.
pub(super) fn restrict(problem: &Problem, solved: &[Solved], limits: &Limits) -> Result<Runs> {
    if let [Solved { source: Source::Points(points), .. }] = solved {
        let is_all = points.iter().all(|point| problem.keeps(point));
        let kept = || points.iter().filter(|point| problem.keeps(point)).cloned().collect();
        let points = if is_all { points.clone() } else { Arc::new(kept()) };
        return Ok(Runs::new(vec![run_of(points)], Order::Written));
    }
    let (conics, layout) = (problem.conics(), Layout::new(problem, solved, limits)?);
    let (signs, points, runs) = Default::default();
    let mut builder = Builder { signs, has_gcd: false, points, runs, limits };
    for condition in problem.filters() {
        match condition {
            Condition::Sign { left, relation } => builder.signs.push((left, relation)),
            Condition::Coprime => builder.has_gcd = true,
        }
    }
    for (number, solved) in solved.iter().enumerate() {
        match &solved.source {
            Source::Points(points) => builder.add_points(points.iter().cloned()),
            Source::Grids(grids) => builder.add_grids(grids)?,
            Source::Polynomials(families) => builder.add_families(families, &conics[number])?,
            Source::Orbits(orbits, _) => {
                let split = orbits.split(layout.parts[number], &layout.horizon.height)?;
                builder.add_points(split.near.into_iter());
                builder.add_rays(split.rays, &conics[number])?;
            }
        }
        // A solution of both equations is given once.
        if let Some(conic) = conics.get(number) {
            builder.signs.push((Bivariate::of_conic(&conic.coefficients), Relation::Unequal));
        }
    }
    Ok(builder.finish(layout))
}

fn run_of(points: Arc<Vec<Point>>) -> Run {
    let stretch = Stretch { start: 0.into(), end: Some(points.len().into()) };
    Run { track: Track::Points(points), stretch, sieve: None }
}

impl Builder<'_> {
    fn add_points(&mut self, points: impl Iterator<Item = Point>) {
        let is_kept = |point: &Point| {
            let holds =
                |(left, relation): &Sign| relation.holds(left.at(&point.x, &point.y).cmp0());
            self.signs.iter().all(holds) && (!self.has_gcd || point.is_coprime())
        };
        self.points.extend(points.filter(is_kept));
    }

    /// The stretches of `curve` that have the signs: those along which t falls, with −t for their
    /// index, and then those along which it rises.
    fn stretches_along(&self, curve: &Parametric) -> Result<[Vec<Stretch>; 2]> {
        // How many signs fail from each t on: first each change in that, and then their running sum.
        let (mut failing, mut count) = (BTreeMap::<Integer, i32>::new(), 0);
        for (left, relation) in &self.signs {
            let left = curve.restrict(left);
            let fails = |t: &Integer| i32::from(!relation.holds(evaluate(&left, t).cmp0()));
            let floors = real_root_floors(&left, self.limits)?;
            count += fails(&floors.first().map_or(Integer::ZERO, |first| first.clone() - 1));
            for t in BTreeSet::from_iter(floors.into_iter().flat_map(|t| [t.clone() + 1, t])) {
                let change = fails(&t) - fails(&(t.clone() - 1));
                *failing.entry(t).or_default() += change;
            }
        }
        failing.retain(|_, change| *change != 0);
        let at_first = count;
        for change in failing.values_mut() {
            count += *change;
            *change = count;
        }

        let mut kept = [Vec::new(), Vec::new()];
        for piece in curve.pieces(failing.keys().cloned().collect()) {
            if failing.range(..=&piece.first).next_back().map_or(at_first, |from| *from.1) == 0 {
                let start = if piece.is_forward { piece.first } else { -piece.first };
                let end = piece.count.map(|count| count + &start);
                kept[usize::from(piece.is_forward)].push(Stretch { start, end });
            }
        }
        Ok(kept)
    }

    fn add_grids(&mut self, grids: &[Grid]) -> Result<()> {
        let mut runs = Vec::new();
        for Grid { curve, rows } in grids {
            let rows = Vec::from_iter(
                rows.iter().filter(|row| !self.has_gcd || !curve.has_common_factor(row)),
            );
            let [falling, rising] = self.stretches_along(curve)?;
            let count = rows.len() * (falling.len() + rising.len());
            ROW_RUN.admit(count as f64, 0.0, self.limits)?;
            for (stretches, is_forward) in [(falling, false), (rising, true)] {
                let curve = Arc::new(if is_forward { curve.clone() } else { curve.mirrored() });
                for &row in &rows {
                    let track = Track::Row { curve: curve.clone(), row: row.clone(), is_forward };
                    for Stretch { start, end } in stretches.iter().cloned() {
                        let stretch = Stretch { start, end: end.or_else(|| row.end()) };
                        let mut run = Run { track: track.clone(), stretch, sieve: None };
                        runs.extend(run.align().then_some(run));
                    }
                }
            }
        }
        if !self.has_gcd {
            self.runs.extend(runs);
            return Ok(());
        }
        // No formula gives the gcd along a row, so each member is tested.
        let members = Runs::new(runs, Order::Written);
        let count = members.count(1.0)?.unwrap_or_default();
        SOLUTION.admit(count.to_f64(), members.mean_digits(&count), self.limits)?;
        let total = members.runs.len() as u64;
        for (done, run) in (0..).zip(members.runs) {
            self.limits.report(Stage::Solving, done, total)?;
            self.write_out(run)?;
        }
        Ok(())
    }

    /// Adds the members of a `run` that ends as points, if they have any gcd that is wanted.
    fn write_out(&mut self, mut run: Run) -> Result<()> {
        while run.align() {
            let point = run.track.point(&run.stretch.start, None, &mut Walk::default())?;
            if !self.has_gcd || point.is_coprime() {
                self.points.push(point);
            }
            run.stretch.start += 1;
        }
        Ok(())
    }

    fn add_families(&mut self, families: &[Parametric], conic: &Conic) -> Result<()> {
        let (shared, curve) = (self.signs.len(), conic.curve());
        // A common divisor of x and y divides the constant of the curve's equation.
        let of_parabola = Multiple::new(&conic.coefficients[5], self.limits);
        for (done, family) in families.iter().enumerate() {
            self.limits.report(Stage::Solving, done as u64, families.len() as u64)?;
            match curve {
                Curve::Parabola => self.add_family(family, &of_parabola)?,
                _ => self.add_family(
                    family,
                    &Multiple::new(&family.line().coefficient([0, 0]), self.limits),
                )?,
            }
            // The second line leaves the crossing to the first.
            if curve == Curve::CrossingLines {
                self.signs.push((family.line(), Relation::Unequal));
            }
        }
        self.signs.truncate(shared);
        Ok(())
    }

    fn add_family(&mut self, family: &Parametric, multiple: &Arc<Multiple>) -> Result<()> {
        // Through the origin, a polynomial divides both x and y. It must be ±1 at a coprime pair.
        if self.has_gcd && multiple.value == 0 {
            let common = Bivariate::in_x(&family.x).gcd(&Bivariate::in_x(&family.y));
            for unit in [1, -1] {
                let excess =
                    [0, 1, 2].map(|n| common.coefficient([n, 0]) - if n == 0 { unit } else { 0 });
                self.add_points(whole_roots(&excess).iter().map(|t| family.at(t)));
            }
            return Ok(());
        }
        let curves = [family.mirrored(), family.clone()].map(Arc::new);
        for (curve, stretches) in curves.into_iter().zip(self.stretches_along(family)?) {
            let is_short = |Stretch { start, end }: &Stretch| {
                end.as_ref().is_some_and(|end| Integer::from(end - start) <= SHORT_PIECE)
            };
            let (short, long): (Vec<_>, _) = stretches.into_iter().partition(is_short);
            let track = Track::Polynomial(curve);
            for stretch in short {
                self.write_out(Run { track: track.clone(), stretch, sieve: None })?;
            }
            self.add_runs(track, long, multiple)?;
        }
        Ok(())
    }

    /// Adds the `stretches` of a polynomial or a ray, unless the gcd leaves nothing of it.
    fn add_runs(
        &mut self,
        track: Track,
        stretches: Vec<Stretch>,
        multiple: &Arc<Multiple>,
    ) -> Result<()> {
        let sieve = (self.has_gcd && !stretches.is_empty()).then(|| Sieve::new(&track, multiple));
        if let Some(sieve) = &sieve
            && !sieve.keeps_any()?
        {
            return Ok(());
        }
        let run = |stretch| Run { track: track.clone(), stretch, sieve: sieve.clone() };
        self.runs.extend(stretches.into_iter().map(run));
        Ok(())
    }

    fn add_rays(&mut self, rays: Vec<FarRay>, conic: &Conic) -> Result<()> {
        let multiple = Multiple::new(&conic.coefficients[5], self.limits);
        // The horizon is then past every coprime solution.
        if self.has_gcd && multiple.value == 0 {
            return Ok(());
        }
        let restriction =
            |(left, relation): &Sign| Restriction::new(conic, left, *relation, self.limits);
        let restrictions: Vec<_> = self.signs.iter().map(restriction).collect::<Result<_, _>>()?;
        let mut cuts: Vec<&Integer> = restrictions.iter().flat_map(|each| &each.cuts).collect();
        cuts.sort_by(|a, b| a.cmp_abs(b));
        let total = rays.len() as u64;
        // An end with no cut on it is kept whole or not at all, on each of its rays.
        let mut uncut: [Option<Vec<Stretch>>; 4] = Default::default();
        for (done, ray) in (0..).zip(rays) {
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
            self.add_runs(Track::Ray(ray.into(), 0), kept, &multiple)?;
        }
        Ok(())
    }

    fn finish(mut self, layout: Layout) -> Runs {
        let has_rays = self.runs.iter().any(|run| matches!(run.track, Track::Ray(..)));
        let has_others = self.runs.iter().any(|run| !matches!(run.track, Track::Ray(..)));
        let order = match has_rays {
            false => Order::Written,
            true if has_others || !layout.has_one_step => Order::Unlike,
            true => Order::Laps { gap: layout.horizon.gap },
        };
        self.points.sort();
        self.points.dedup();
        self.runs.push(run_of(self.points.into()));
        Runs::new(self.runs, order)
    }
}

/// Those of `ray` that meet the `restrictions`, whose cuts it comes to at `crossings`.
fn stretches(
    ray: &FarRay,
    crossings: &[Integer],
    restrictions: &[Restriction],
) -> Result<Vec<Stretch>> {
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
