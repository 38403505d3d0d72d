//! The members of a track with gcd(x, y) = 1.
//!
//! One member is simply tested. Only a count or a sum of many needs the primes that can divide
//! both, each of which bans some residue classes of the index.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use quadsurd_factor::internal::{Sifted, roots_at};
use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::{Integer, Limits, Stage};

use super::kept;
use super::track::Track;
use crate::error::Result;
use crate::point::Point;
use crate::solve::{Pair, Walk};

/// Up to this many members are tested one by one, which needs no factors.
pub(super) const TESTED: u32 = 1 << 12;
/// So many are tested before their common factors are suspected of dividing all.
const FIRST_TESTS: u64 = 32;

/// A number that gcd(x, y) divides at each solution.
pub(super) struct Multiple {
    pub(super) value: Integer,
    primes: OnceLock<Vec<Prime>>,
    limits: Limits,
}

impl Multiple {
    pub(super) fn new(value: &Integer, limits: &Limits) -> Arc<Self> {
        Self { value: value.clone().abs(), primes: OnceLock::new(), limits: limits.clone() }.into()
    }

    pub(super) fn primes(&self) -> Result<&Vec<Prime>> {
        kept(&self.primes, || Ok(factor(&self.value, &self.limits)?.into_keys().collect()))
    }
}

pub(super) struct Sieve {
    track: Track,
    pub(super) multiple: Arc<Multiple>,
    pub(super) classes: OnceLock<Sifted>,
}

impl Sieve {
    pub(super) fn new(track: &Track, multiple: &Arc<Multiple>) -> Arc<Self> {
        Self { track: track.clone(), multiple: multiple.clone(), classes: OnceLock::new() }.into()
    }

    /// gcd(x, y) at `index`.
    pub(super) fn gcd_at(&self, index: &Integer, walk: &mut Walk) -> Result<Integer> {
        Ok(self.gcd_of(&self.track.point(index, Some(&self.multiple.value), walk)?))
    }

    /// The same for a solution of any length, or for a point that is congruent to one.
    pub(super) fn gcd_of(&self, Point { x, y }: &Point) -> Integer {
        self.multiple.value.clone().gcd(x).gcd(y)
    }

    /// Whether it keeps any member of a polynomial or a ray, and so infinitely many.
    ///
    /// Either one is met, or the primes that have been met ban every index. Only those are factored.
    pub(super) fn keeps_any(&self) -> Result<bool> {
        let (mut met, mut walk, mut tested) = (Integer::from(1), Walk::default(), 0u64);
        loop {
            let gcd = self.gcd_at(&tested.into(), &mut walk)?;
            if gcd == 1 {
                return Ok(true);
            }
            met.lcm_mut(&gcd);
            tested += 1;
            let is_due = tested >= FIRST_TESTS && tested.is_power_of_two();
            if is_due && self.sift(Multiple::new(&met, &self.multiple.limits).primes()?)?.is_empty()
            {
                return Ok(false);
            }
        }
    }

    /// The indices of a polynomial or a ray at which none of `primes` divides x and y.
    fn sift(&self, primes: &[Prime]) -> Result<Sifted> {
        let (limits, mut single, mut banned) = (&self.multiple.limits, Vec::new(), Vec::new());
        for p in primes {
            match &self.track {
                Track::Ray(ray, _) => banned.push(ray.multiples_of(p)?),
                Track::Polynomial(curve) => {
                    let [of_x, of_y] = [&curve.x, &curve.y].map(|f| roots_at(f, p, 1, limits));
                    let ban: Residues = of_x?.intersection(&of_y?, limits)?;
                    let is_single = ban.values().len() == 1 && *ban.modulus() > 1;
                    if is_single { single.push(ban) } else { banned.push(ban) }
                }
                Track::Points(_) | Track::Row { .. } => unreachable!("they have no sieve"),
            }
        }
        Ok(Sifted::new(&single, &banned, limits)?)
    }

    pub(super) fn sifted(&self) -> Result<&Sifted> {
        kept(&self.classes, || self.sift(self.multiple.primes()?))
    }

    /// Whether a count over `range` tests its members one by one.
    pub(super) fn tests(&self, range: Range<&Integer>) -> bool {
        self.track.count(range) <= TESTED && self.classes.get().is_none()
    }

    /// The indices in `range` that it keeps, by those tests.
    fn tested(&self, Range { start, end }: Range<&Integer>) -> Result<Vec<Integer>> {
        self.multiple.limits.report(Stage::Solving, 0, 1)?;
        let (mut kept, mut walk, mut index) = (Vec::new(), Walk::default(), start.clone());
        while index < *end {
            if self.gcd_at(&index, &mut walk)? == 1 {
                kept.push(index.clone());
            }
            index += 1;
        }
        Ok(kept)
    }

    /// How many it keeps in `range`. The work is admitted as if it were done `times` times.
    pub(super) fn count(&self, range: Range<&Integer>, times: f64) -> Result<Integer> {
        if self.tests(range.clone()) {
            return Ok(self.tested(range)?.len().into());
        }
        Ok(self.sifted()?.sum(
            &[1, 0, 0].map(Integer::from),
            range,
            times,
            &self.multiple.limits,
        )?)
    }

    /// The sums of x and of y over those. With a `modulus`, they are right modulo that.
    pub(super) fn sums(&self, range: Range<&Integer>, modulus: Option<&Integer>) -> Result<Pair> {
        let ([mut x, mut y], mut walk) = (Pair::default(), Walk::default());
        if self.tests(range.clone()) {
            for index in self.tested(range)? {
                let point = self.track.point(&index, modulus, &mut walk)?;
                (x, y) = (x + point.x, y + point.y);
            }
        } else if let Track::Polynomial(curve) = &self.track {
            x = self.sifted()?.sum(&curve.x, range.clone(), 1.0, &self.multiple.limits)?;
            y = self.sifted()?.sum(&curve.y, range, 1.0, &self.multiple.limits)?;
        } else if let Track::Ray(ray, _) = &self.track {
            for class in &self.sifted()?.classes {
                let Range { start, end } = class.within(&range);
                let (count, first) = (end - &start, start * &class.stride + &class.origin);
                let [of_x, of_y] = ray.sum([&first, &class.stride, &count], modulus)?;
                (x, y) = (x + of_x * class.weight, y + of_y * class.weight);
            }
        }
        Ok([x, y])
    }
}
