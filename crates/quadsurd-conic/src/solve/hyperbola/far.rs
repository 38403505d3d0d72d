//! The solutions beyond the horizon, which are reached by their number and need not be written out.

use std::f64::consts::LOG10_2;
use std::sync::Arc;

use quadsurd_chebyshev::internal::Recurrence;
use quadsurd_pell::internal::combine;
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Magnitude, Residue, Ring, Size};

use super::classes::Hyperbola;
use super::restriction::Restriction;
use crate::algebra::first_where;
use crate::error::{Error, Result};
use crate::estimate::BYTES_PER_DIGIT;
use crate::point::Point;
use crate::solve::central::{Central, Pair, quotient};

/// A walk takes up to this many steps to a member, and jumps to one that is further on.
const MOST_STEPS: u32 = 32;

/// The members of an orbit from one that is beyond the horizon outwards, numbered from 0.
pub(crate) struct FarRay {
    pub(super) hyperbola: Arc<Hyperbola>,
    pub(super) class: usize,
    pub(super) negated: bool,
    /// The laps of ε to member 0, and from each member to the next.
    pub(super) first: i128,
    pub(super) stride: i128,
}

/// The latest members that a ray has given under one modulus, from which the next ones follow.
#[derive(Clone, Default)]
pub(crate) struct Walk {
    /// The index after theirs.
    next: Integer,
    /// X and Y of the last two.
    latest: [Option<Pair>; 2],
    recurrence: Option<Recurrence<Integer>>,
}

impl Hyperbola {
    /// The recurrence of a coordinate of pairs that are `laps` of ε apart.
    pub(super) fn recurrence<R: Ring>(&self, ring: &R, laps: &Integer) -> Result<Recurrence<R>> {
        let [[p, _], [_, s]] = self.rotation(ring, 1)?;
        let one_lap = Recurrence { trace: p.plus(&s), odd: false };
        let seeds = [(ring.small(2), one_lap.trace.clone())];
        let trace = one_lap.terms(&laps.as_abs(), &seeds, &self.limits)?.remove(0);
        Ok(Recurrence { trace, odd: false })
    }

    /// [`pair`](Self::pair) for any number of `laps`, in O(log `laps`) products.
    fn far_pair<R: Ring>(&self, ring: &R, class: usize, laps: &Integer) -> Result<[R; 2]> {
        if let Some(laps) = laps.to_i128().filter(|laps| laps.abs() <= 2) {
            return self.pair(ring, class, laps);
        }
        // Seeds from the wrong side of distance 0 would cancel a whole lap of a ball's digits.
        let way = if *laps < 0 { -1 } else { 1 };
        let start = if (self.bits_at(class, 0) < 0.0) == (way < 0) { 0 } else { way };
        let [[x0, y0], [x1, y1]] =
            [self.pair(ring, class, start)?, self.pair(ring, class, start + way)?];
        let index = Integer::from(laps - start).abs();
        let recurrence = self.recurrence(ring, Integer::ONE)?;
        let mut terms = recurrence.terms(&index, &[(x0, x1), (y0, y1)], &self.limits)?;
        Ok([terms.remove(0), terms.remove(0)])
    }

    /// Runs `attempt` on balls of more and more bits, for members up to `laps` away.
    pub(super) fn refine<T>(
        &self,
        laps: &Integer,
        attempt: &mut dyn FnMut(&Ball) -> Result<Option<T>>,
    ) -> Result<T> {
        // Each level of a compact number cancels some bits.
        let levels = (self.lap_bits() + 2.0).log2() as usize;
        let each = self.central.form.discriminant().significant_digits::<bool>() + 8;
        let precision = 128 + levels * each + 4 * laps.significant_digits::<bool>();
        Ball::refine(precision, &self.limits, attempt)
    }
}

impl FarRay {
    /// Which of the four ends of the hyperbola it goes to.
    pub(crate) fn end(&self) -> usize {
        2 * usize::from(self.negated) + usize::from(self.stride > 0)
    }

    fn laps(&self, index: &Integer) -> Integer {
        Integer::from(index * self.stride) + self.first
    }

    /// X and Y of member `index`, on the whole lattice.
    pub(super) fn pair<R: Ring>(&self, ring: &R, index: &Integer) -> Result<[R; 2]> {
        let mut pair = self.hyperbola.far_pair(ring, self.class, &self.laps(index))?;
        if let Some(sublattice) = &self.hyperbola.central.sublattice {
            let basis =
                sublattice.basis.each_ref().map(|column| column.each_ref().map(|n| ring.embed(n)));
            pair = combine(&basis, &pair);
        }
        Ok(if self.negated { pair.map(Ring::negated) } else { pair })
    }

    /// The digits that each member adds.
    fn rise(&self) -> f64 {
        self.hyperbola.lap_bits() * LOG10_2 * self.stride.abs() as f64
    }

    /// About the digits of member `index`.
    pub(crate) fn digits(&self, index: &Integer) -> Magnitude {
        let first = self.hyperbola.digits_at(self.hyperbola.bits_at(self.class, self.first));
        Magnitude::linear(index, self.rise(), first)
    }

    /// The sums of x and of y over `members`: the first, the stride between them, and their count.
    /// With a `modulus`, they are right modulo that.
    pub(crate) fn sum(&self, members: [&Integer; 3], modulus: Option<&Integer>) -> Result<Pair> {
        let [first, stride, count] = members;
        let central = &self.hyperbola.central;
        let sums = match modulus {
            _ if *count == 0 => Pair::default(),
            Some(modulus) => {
                let ring = Residue::zero(Integer::from(modulus * &central.scale))?;
                self.sum_of_pairs(&ring, members)?.map(|sum| sum.value().clone())
            }
            None => {
                let last = Integer::from(count - 1u32) * stride + first;
                self.hyperbola.limits.admit_digits(self.digits(&last), BYTES_PER_DIGIT)?;
                self.sum_of_pairs(&Integer::ZERO, members)?
            }
        };
        self.moved_back(sums, count).map(|Point { x, y }| [x, y])
    }

    /// The sums of x and y over `count` members, from those of X and Y.
    fn moved_back(&self, [x, y]: Pair, count: &Integer) -> Result<Point> {
        let Central { centre, scale, .. } = &self.hyperbola.central;
        let sums = quotient([x + &centre[0] * count, y + &centre[1] * count], scale);
        Ok(sums.ok_or(quadsurd_ring::Error::CheckFailed)?)
    }

    /// 2h + 1 terms of a recurrence add up to the middle one times Wₕ, which follows the same
    /// recurrence from W₀ = 1 and W₁ = 1 + t.
    fn sum_of_pairs<R: Ring>(
        &self,
        ring: &R,
        [first, stride, count]: [&Integer; 3],
    ) -> Result<[R; 2]> {
        let member = |number: &Integer| self.pair(ring, &(Integer::from(number * stride) + first));
        let last = Integer::from(count - 1u32);
        let half = Integer::from(&last >> 1u32);
        let mut sums = member(&half)?;
        if half > 0 {
            let recurrence =
                self.hyperbola.recurrence(ring, &Integer::from(stride * self.stride))?;
            let seeds = [(ring.small(1), ring.small(1).plus(&recurrence.trace))];
            let weight = recurrence.terms(&half, &seeds, &self.hyperbola.limits)?.remove(0);
            sums = sums.map(|middle| middle.times(&weight));
        }
        if count.is_even() {
            let ([x, y], [last_x, last_y]) = (sums, member(&last)?);
            sums = [x.plus(&last_x), y.plus(&last_y)];
        }
        Ok(sums)
    }

    /// Member `index`, or with a `modulus` a point that is congruent to it. Each member that comes
    /// soon after those of `walk` costs one product.
    pub(crate) fn point(
        &self,
        index: &Integer,
        modulus: Option<&Integer>,
        walk: &mut Walk,
    ) -> Result<Point> {
        let Hyperbola { central, limits, .. } = &*self.hyperbola;
        let modulus = modulus.map(|modulus| Integer::from(modulus * &central.scale));
        if modulus.is_none() {
            limits.admit_digits(self.digits(index), BYTES_PER_DIGIT)?;
        }
        if *index < walk.next || Integer::from(index - &walk.next) > MOST_STEPS {
            (walk.next, walk.latest) = (index.clone(), [None, None]);
        }
        while walk.next <= *index {
            let pair = self.next_pair(walk, modulus.as_ref())?;
            walk.latest = [walk.latest[1].take(), Some(pair)];
            walk.next += 1;
        }
        self.moved_back(walk.latest[1].clone().unwrap_or_default(), Integer::ONE)
    }

    /// X and Y of the next member of `walk`, under any `modulus`.
    fn next_pair(&self, walk: &mut Walk, modulus: Option<&Integer>) -> Result<Pair> {
        let (Some([x0, y0]), Some([x1, y1])) = (walk.latest[0].take(), &walk.latest[1]) else {
            let Some(modulus) = modulus else { return self.pair(&Integer::ZERO, &walk.next) };
            return Ok(self.pair(&Residue::zero(modulus)?, &walk.next)?.map(|n| n.value().clone()));
        };
        let recurrence = match (&mut walk.recurrence, modulus) {
            (Some(recurrence), _) => recurrence,
            (none, None) => {
                none.insert(self.hyperbola.recurrence(&Integer::ZERO, &self.stride.into())?)
            }
            (none, Some(modulus)) => {
                let own =
                    self.hyperbola.recurrence(&Residue::zero(modulus)?, &self.stride.into())?;
                none.insert(Recurrence { trace: own.trace.value().clone(), odd: false })
            }
        };
        let pair = [recurrence.next(x0, x1), recurrence.next(y0, y1)];
        Ok(if let Some(modulus) = modulus { pair.map(|n| n % modulus) } else { pair })
    }

    /// The first answer that `decide` has from balls round x and y of member `index`.
    fn decide<T>(&self, index: &Integer, decide: &dyn Fn([Ball; 2]) -> Option<T>) -> Result<T> {
        let central = &self.hyperbola.central;
        self.hyperbola.refine(&self.laps(index), &mut |ring| {
            let [x, y] = self.pair(ring, index)?;
            let [x, y] = [(x, 0), (y, 1)].map(|(ball, n)| {
                ball.plus(&ring.embed(&central.centre[n]))
                    .exact_quotient(&ring.embed(&central.scale))
            });
            Ok(x.zip(y).and_then(|(x, y)| decide([x, y])))
        })
    }

    pub(crate) fn sizes(&self, index: &Integer) -> Result<[Size; 2]> {
        self.decide(index, &|[x, y]| Some([x.size()?, y.size()?]))
    }

    /// Whether member `index` meets every one of `restrictions`.
    pub(crate) fn meets(&self, index: &Integer, restrictions: &[Restriction]) -> Result<bool> {
        if restrictions.is_empty() {
            return Ok(true);
        }
        self.decide(index, &|[x, y]| {
            for Restriction { left, relation, .. } in restrictions {
                if !relation.holds(left.at(&x, &y).sign()?) {
                    return Some(false);
                }
            }
            Some(true)
        })
    }

    /// The first member at which x is at or past a cut, for the `cuts` that it comes to. They are in order of size.
    pub(crate) fn crossings(&self, cuts: &[&Integer]) -> Result<Vec<Integer>> {
        // A far |x| is at least 15.
        if cuts.last().is_none_or(|cut| *cut.as_abs() < 15) {
            return Ok(Vec::new());
        }
        let way = self.decide(&Integer::ZERO, &|[x, _]| x.sign())?;
        let has_come = |index: &Integer, cut: &Integer| {
            Ok::<_, Error>(self.decide(index, &|[x, _]| x.compare(&x.embed(cut)))? != way.reverse())
        };
        let cuts =
            Vec::from_iter(cuts.iter().filter(|cut| cut.cmp0() == way && *cut.as_abs() >= 15));
        let (mut crossings, mut passed) = (Vec::new(), 0);
        while let Some(cut) = cuts.get(passed) {
            let guess = (cut.digits() - self.digits(&Integer::ZERO).get()) / self.rise();
            let guess = Integer::from_f64(guess.max(0.0)).unwrap_or_default();
            let index = first_where(guess, &mut |index| Ok(*index >= 0 && has_come(index, cut)?))?;
            // One member may pass many cuts.
            let next = first_where(passed.into(), &mut |number| {
                cuts.get(number.to_usize_wrapping())
                    .map_or(Ok(true), |cut| Ok(!has_come(&index, cut)?))
            })?;
            passed = next.to_usize_wrapping();
            crossings.push(index);
        }
        Ok(crossings)
    }
}
