//! One horizon and one step for the rays of a problem, so that they can be merged by their laps.

use quadsurd_ring::{Integer, Limits, Rational};

use crate::conic::Conic;
use crate::error::Result;
use crate::read::{Condition, Problem};
use crate::route::reach_on_hyperbola;
use crate::solve::{Horizon, Orbits, Solved, Source};

/// Two curves' rays are cut into at most this many, to give them one step.
const MOST_PARTS: u32 = 1 << 12;

/// How the rays of one or two hyperbolas are laid out.
pub(super) struct Layout {
    pub(super) horizon: Horizon,
    /// For each equation, the steps that its rays take at a time.
    pub(super) parts: [i128; 2],
    pub(super) has_one_step: bool,
}

/// How many steps of each of two hyperbolas make one and the same unit, if that is few.
///
/// Curves that differ only in their constant share the step of their families.
fn common_step(both: [(&Orbits, &Integer); 2]) -> Option<[i128; 2]> {
    let [one, other] = both.map(|(orbits, _)| orbits.whole());
    if (&one.form, &one.centre, &one.scale) != (&other.form, &other.centre, &other.scale) {
        return None;
    }
    let [first, second] = both.map(|(orbits, laps)| Rational::from((orbits.stride().0, laps)));
    let (above, below) = (second / first).into_numer_denom();
    let parts = [above, below].map(|n| n.to_u32().filter(|n| *n <= MOST_PARTS));
    Some([parts[0]?.into(), parts[1]?.into()])
}

impl Layout {
    pub(super) fn new(problem: &Problem, solved: &[Solved], limits: &Limits) -> Result<Self> {
        let (mut horizon, mut hyperbolas) = (Horizon::default(), Vec::new());
        for (conic, solved) in problem.conics().iter().zip(solved) {
            if let Source::Orbits(orbits, families) = &solved.source {
                hyperbolas.push((&**orbits, families.laps()));
                horizon = horizon.with(Horizon::new(orbits.whole(), orbits.central()));
                if problem.conditions.contains(&Condition::Coprime) {
                    let coprime = reach_of_coprime(conic, limits)?;
                    horizon.height = horizon.height.max(coprime.unwrap_or_default());
                }
            }
        }
        if !hyperbolas.is_empty()
            && let Some(last) = solved.iter().find_map(|solved| solved.written().last())
        {
            horizon.height = horizon.height.max(last.larger().clone().abs());
        }
        let common = match hyperbolas[..] {
            [first, second] => common_step([first, second]),
            _ => Some([1, 1]),
        };
        let changes_branch = hyperbolas.iter().any(|(orbits, _)| orbits.stride().1);
        let parts =
            common.unwrap_or([1, 1]).map(|parts| parts * if changes_branch { 2 } else { 1 });
        Ok(Self { horizon, parts, has_one_step: common.is_some() })
    }
}

/// A height that no coprime solution passes, if the hyperbola goes through the origin.
///
/// The linear part L is then minus the quadratic one. At a coprime pair, a common divisor of the
/// two divides their resultant, which is the determinant. So |L| is at most that.
fn reach_of_coprime(conic: &Conic, limits: &Limits) -> Result<Option<Integer>> {
    let [.., d, e, f] = conic.coefficients.clone();
    if f != 0 {
        return Ok(None);
    }
    let most = conic.determinant().abs();
    let strip = [[-d.clone(), -e.clone(), most.clone()], [d, e, most]];
    reach_on_hyperbola(conic, &strip, limits)
}
