//! The facts that leave no solution, as the record gives them.

use quadsurd_cf::Surd;
use quadsurd_factor::factor;
use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits};

use crate::algebra::{Bivariate, Quadratic, discriminant, first_where};
use crate::answer::{Answer, Extent};
use crate::conic::Conic;
use crate::error::Result;
use crate::read::{Equations, Problem};
use crate::solve::{Axes, Central, Centres, Obstruction, Record, Roots, Solved, Tried};
use crate::solve::{easy_part, roots_at};

pub(in crate::explain) enum Cause {
    Local(Obstruction),
    /// A root or |…| would be negative.
    NeverNegative,
    /// The polynomial would be one of these, which are no integers.
    NotWhole(Bivariate, Vec<Surd>),
    /// Neither of two crossing lines has an integer point.
    Lines(Central),
    /// The centre is the only rational point.
    Centre(Central),
    /// No two divisors of the constant give whole unknowns.
    Divisors(Box<Centres>),
    Classes(Box<Classes>),
    /// Of `all` the solutions of the equation, none meets the conditions of `unmet`. If one of
    /// those came from clearing, they are the solutions of the cleared equation.
    Conditions {
        unmet: Problem,
        all: Extent,
        is_cleared: bool,
    },
    /// The list has only this many.
    Ended(Integer),
    NotAsked,
    /// Any x is above this.
    Above(Integer),
    NotPositive,
}

/// The classes of forms that a solution would lie in.
pub(in crate::explain) struct Classes {
    pub(super) centres: Centres,
    pub(super) tried: Tried,
    /// How many are known to hold solutions about the centre, none of which is whole.
    pub(super) solved: usize,
    /// That of a hyperbola's unit, if it is short.
    pub(super) trace: Option<Integer>,
}

impl Classes {
    /// For an equation whose search kept no record of them.
    pub(super) fn list(centres: Centres, limits: &Limits) -> Result<Self> {
        Ok(Self { tried: Tried::list(&centres.own, limits)?, centres, solved: 0, trace: None })
    }
}

impl Cause {
    fn modulus(modulus: Integer) -> Self {
        Self::Local(Obstruction::Modulus(modulus))
    }

    /// Makes it true of `k` times its equation, which any pair solves modulo `k`.
    pub(super) fn multiply(&mut self, k: &Integer) {
        if let Self::Local(Obstruction::Modulus(modulus)) = self {
            // Only the primes of the modulus matter in k.
            let power = modulus.clone().pow_mod(&bits(k).into(), k).unwrap_or_default();
            *modulus *= power.gcd(k);
        }
    }
}

/// If a modulus rules out one sign and the other has no real points, finds a modulus for that too.
/// A smooth curve has one, by Hilbert's reciprocity.
pub(super) fn share_a_modulus(
    causes: &mut [Cause],
    conics: &[Conic],
    limits: &Limits,
) -> Result<()> {
    if !causes.iter().any(|cause| matches!(cause, Cause::Local(Obstruction::Modulus(_)))) {
        return Ok(());
    }
    for (cause, conic) in causes.iter_mut().zip(conics) {
        if let Cause::Local(unreal @ Obstruction::NoRealPoints) = cause
            && let Some(modulus) = Obstruction::at_small_primes(conic, limits)?
                .or_else(|| Obstruction::by_trial(conic))
        {
            *unreal = modulus;
        }
    }
    Ok(())
}

/// The roots of `f`, real or not. A constant has none.
pub(in crate::explain) fn roots([c, b, a]: &Quadratic) -> Vec<Surd> {
    if *a == 0 {
        return (*b != 0).then(|| Surd::new((-c.clone(), b), 0, 0)).into_iter().collect();
    }
    let (twice, discriminant) = (Integer::from(a * 2u32), discriminant(a, b, c));
    let root =
        |sign: i32| Surd::new((-b.clone(), &twice), (sign, twice.clone().abs()), &discriminant);
    let mut roots = vec![root(-1), root(1)];
    roots.dedup();
    roots
}

/// Why `f` has no whole root.
fn of_roots(f: &Quadratic) -> Cause {
    let roots = roots(f);
    if !roots.iter().any(Surd::is_real) {
        return Cause::Local(Obstruction::NoRealPoints);
    }
    Cause::NotWhole(Bivariate::unknown(0, 1), roots)
}

/// The least divisor of `modulus` under which `f` has no root, as `found` shows that it has none.
fn failing_divisor(
    f: &Quadratic,
    modulus: &Integer,
    found: &Roots,
    limits: &Limits,
) -> Result<Integer> {
    if f[2].is_divisible(modulus) {
        return Ok(f[1].clone().gcd(modulus));
    }
    let mut least = modulus.clone();
    for ((p, exponent), part) in found.primes.iter().zip(&found.parts) {
        if part.values().is_empty() {
            let mut fails = |power: &Integer| {
                let power = power.clone().clamp(&0, exponent).to_u32_wrapping();
                Ok(roots_at(f, p, power, limits)?.values().is_empty())
            };
            let power = first_where(1.into(), &mut fails)?.to_u32_wrapping();
            least = least.min(Integer::clone(p).pow(power));
        }
    }
    Ok(least)
}

/// Why `conic` has no solution, if a glance does not show it.
fn of_curve(conic: &Conic, solved: &Solved) -> Result<Cause> {
    let (limits, [a, b, c, d, e, _]) = (&solved.limits, &conic.coefficients);
    if let Some(found) = Obstruction::at_large_primes(conic, limits)? {
        return Ok(Cause::Local(found));
    }
    Ok(match &*solved.record {
        Record::Searched | Record::Roots | Record::Congruence(_) => {
            unreachable!("a curve was solved whole")
        }
        Record::RuledOut(found) => Cause::Local(found.clone()),
        Record::Line => {
            let common = Integer::from(d.gcd_ref(e));
            let least = factor(&easy_part(&common), limits)?.into_keys().next();
            Cause::modulus(least.map_or(common, Integer::from))
        }
        Record::ParallelLines(Axes { u: [p, q], of_u, .. }) => {
            Cause::NotWhole(Bivariate::linear([p.clone(), q.clone(), 0.into()]), roots(of_u))
        }
        Record::Parabola(axes, _) => Cause::modulus(axes.of_v.clone().abs()),
        Record::NoCentre => Cause::modulus(a.clone().gcd(b).gcd(c)),
        Record::Crossing(central) if conic.is_unbounded() => Cause::Lines(central.clone()),
        Record::Crossing(central) => Cause::Centre(central.clone()),
        Record::Divisors(centres) => Cause::Divisors(Box::new(centres.clone())),
        Record::Ellipse(whole) => {
            Cause::Classes(Box::new(Classes::list(Centres::new(whole.clone(), limits)?, limits)?))
        }
        Record::Hyperbola(orbits) => {
            let (centres, summary) = (orbits.centres(), orbits.summary()?);
            let (tried, solved) = (summary.tried, summary.classes);
            let trace = summary.rotation.map(|[[p, _], [_, s]]| p + s);
            Cause::Classes(Box::new(Classes { centres, tried, solved, trace }))
        }
    })
}

impl Answer {
    /// Why equation `number` has no solution at all, if that is so and is quick to tell.
    pub(in crate::explain) fn blame_equation(&self, number: usize) -> Result<Option<Cause>> {
        let (solved, limits) = (&self.solved()[number], self.limits());
        let conic = match (&self.problem().equations, &*solved.record) {
            _ if solved.family_total() > 0 => return Ok(None),
            (Equations::Congruence { sides, modulus }, Record::Congruence(found)) => {
                let divisor = failing_divisor(&sides[number], modulus, found, limits)?;
                return Ok(Some(Cause::modulus(divisor)));
            }
            (Equations::Roots(sides) | Equations::Congruence { sides, .. }, _) => {
                return Ok(Some(of_roots(&sides[number])));
            }
            (Equations::Curves(conics), _) => &conics[number],
        };
        if let Some(found) = Obstruction::at_a_glance(conic, limits)? {
            return Ok(Some(Cause::Local(found)));
        }
        match self.whole_equations()? {
            Some(whole) if whole[number].family_total() == 0 => {
                of_curve(conic, &whole[number]).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// The roots of an equation in one unknown that are no integers, as far as they meet its conditions.
    pub fn other_roots(&self) -> Vec<Surd> {
        let Equations::Roots(sides) = &self.problem().equations else { return Vec::new() };
        let mut others: Vec<Surd> = Vec::new();
        for root in sides.iter().flat_map(roots) {
            let is_integer = root.is_real() && root.to_integer().is_some();
            let is_kept = || self.problem().conditions.iter().all(|each| each.holds_at(&root));
            if !is_integer && !others.contains(&root) && is_kept() {
                others.push(root);
            }
        }
        others
    }
}
