//! The solutions of an answer one by one: in full, modulo a number, or by their sizes.

use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Residue, Ring, Size, Stage};

use super::Answer;
use super::run::Member;
use super::runs::Merge;
use crate::error::Error;
use crate::estimate::{admit_far_list, admit_list};
use crate::first::unless_refused;
use crate::point::Point;
use crate::solutions::{Solutions, Source};

/// Up to this many solutions of a hyperbola whose step has up to this many bits are written out,
/// even for their sizes. That is quicker than going to its horizon.
const FEW_SOLUTIONS: u32 = 100;
const SHORT_STEP_BITS: f64 = 300.0;
/// From this many bits in a step, the solutions are ordered and sized before any is written out.
const LONG_STEP_BITS: f64 = 1e7;

impl Answer {
    /// Those of a bare equation, each from the one before, if that gives the stretch.
    pub(super) fn stepped(&self) -> Option<Solutions> {
        let (problem, source) = (self.problem(), &self.shared.bases[0].source);
        let conic = problem.bare().filter(|_| self.skipped == 0)?;
        Some(Solutions::new(&conic.clone().into(), source, problem.region, problem.bound()))
    }

    fn checked(&self, point: Point) -> Result<Point, Error> {
        let is_solution = self.problem().seems_solved_by(&point);
        if is_solution { Ok(point) } else { Err(quadsurd_ring::Error::CheckFailed.into()) }
    }

    /// Its solutions in order, lazily. Each is checked by substitution, and an error is the last item.
    pub fn iter(&self) -> impl Iterator<Item = Result<Point, Error>> + Clone + Send + Sync + use<> {
        let (answer, mut given) = (self.clone(), Integer::new());
        let (mut stepped, mut merge, mut has_failed) = (self.stepped(), None::<Merge>, false);
        std::iter::from_fn(move || {
            if has_failed || answer.most.as_ref() == Some(&given) {
                return None;
            }
            let mut next = || match (&mut stepped, &mut merge) {
                (Some(stepped), _) => stepped.next().transpose(),
                (_, merge) => {
                    let merge = match merge {
                        Some(merge) => merge,
                        none => none.insert(answer.stretch()?.merge()),
                    };
                    merge.next()?.map(|member| answer.checked(member.point(None)?)).transpose()
                }
            };
            let next = next();
            has_failed = next.is_err();
            given += 1;
            next.transpose()
        })
    }

    /// All its solutions, if they are finitely many. The limit on digits counts them all.
    pub fn points(&self) -> Result<Vec<Point>, Error> {
        let limits = &self.shared.limits;
        // A long step is not multiplied out only to find that its solutions are too long.
        let is_sized = self.most.is_some() && self.step_bits() > LONG_STEP_BITS;
        let runs = match self.stepped() {
            Some(stepped) => {
                match is_sized.then(|| unless_refused(self.stretch())).transpose()?.flatten() {
                    Some(runs) => runs,
                    None => return stepped.list(self.most.as_ref(), limits),
                }
            }
            None => self.stretch()?,
        };
        let count = runs.count().ok_or(Error::Infinite)?;
        // One solution is admitted as it is written, on a size that may be past any float.
        if count > 1 {
            admit_list(&count, runs.mean_digits(), limits)?;
        }
        self.each_of(runs.merge(), &|member| self.checked(member.point(None)?))
    }

    /// The length of the step of the first equation's orbits, or 0.
    fn step_bits(&self) -> f64 {
        match &self.shared.bases[0].source {
            Source::Orbits(orbits) if orbits.len() > 0 => orbits.step_bits(),
            _ => 0.0,
        }
    }

    /// The same under the modulus of `ring`, however long the solutions are.
    pub fn residues(&self, ring: &Residue) -> Result<Vec<Point>, Error> {
        let (modulus, conics) = (ring.modulus(), self.problem().conics());
        self.each(ring.digits(), &|member| {
            let Point { x, y } = member.point(Some(modulus))?;
            let point = Point::new(x.rem_euc(modulus), y.rem_euc(modulus));
            let is_solution = conics.iter().any(|conic| conic.at(&point).is_divisible(modulus));
            if is_solution || conics.is_empty() {
                Ok(point)
            } else {
                Err(quadsurd_ring::Error::CheckFailed.into())
            }
        })
    }

    /// The length and the first digits of x and of y in each, however long they are.
    pub fn sizes(&self) -> Result<Vec<[Size; 2]>, Error> {
        self.each(20.0, &|member| member.sizes(&self.shared.limits))
    }

    /// What `show` makes of each solution, which takes about `digits` digits.
    fn each<T>(
        &self,
        digits: f64,
        show: &dyn Fn(Member) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let is_short = self.step_bits() <= SHORT_STEP_BITS;
        let is_few = self.most.as_ref().is_some_and(|most| *most <= FEW_SOLUTIONS);
        if is_short && is_few && self.stepped().is_some() {
            return self.points()?.into_iter().map(|point| show(Member::Written(point))).collect();
        }
        let (runs, limits) = (self.stretch()?, &self.shared.limits);
        let count = runs.count().ok_or(Error::Infinite)?;
        admit_list(&count, digits, limits)?;
        if runs.has_rays() {
            admit_far_list(&count, digits, limits)?;
        }
        self.each_of(runs.merge(), show)
    }

    fn each_of<T>(
        &self,
        mut merge: Merge,
        show: &dyn Fn(Member) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let (mut shown, total) = (Vec::new(), self.count()?.unwrap_or_default().to_u64_wrapping());
        while let Some(member) = merge.next()? {
            self.shared.limits.report(Stage::Solving, shown.len() as u64, total)?;
            shown.push(show(member)?);
        }
        Ok(shown)
    }
}
