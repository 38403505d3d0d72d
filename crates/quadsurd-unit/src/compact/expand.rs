//! From a compact number to its two integers, in any ring.
//!
//! If θ = (x + y√Δ)/2 has the norm N, then θ² = (S + P√Δ)/2 with S = x² − 2N and P = xy. So a level
//! is one square and one product, which share a transform, and then a short linear map.

use quadsurd_ring::internal::{Ball, Fingerprint, join, reusing_memory, verify};
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits, Product, Ring, Size, Stage, sum_of_products};

use super::estimate::{admit_expansion, admit_modular};
use super::factor::Factor;
use super::number::Compact;
use crate::error::Error;

type Work<T> = Result<T, quadsurd_ring::Error>;

/// No chain that we make is a tenth as long, and checking one takes time for each pair of levels.
const MOST_LEVELS: usize = 1000;

/// (`x`·x + `y`·y)/`over`, which is an integer.
#[derive(Clone, Debug)]
pub struct Linear {
    x: Integer,
    y: Integer,
    over: Integer,
}

impl Linear {
    /// `over` is positive.
    pub fn new(x: impl Into<Integer>, y: impl Into<Integer>, over: impl Into<Integer>) -> Self {
        let (x, y, over) = (x.into(), y.into(), over.into());
        let common = Integer::from(over.gcd_ref(&x)).gcd(&y);
        Self { x: x.div_exact(&common), y: y.div_exact(&common), over: over.div_exact(&common) }
    }

    /// The values of `maps` at the x and y of `number`, in `ring`. The first is about the longest.
    pub fn images<R: Ring, const N: usize>(
        maps: [Self; N],
        number: &Compact,
        ring: &R,
        limits: &Limits,
    ) -> Work<[R; N]> {
        number.images_in(ring, maps, limits)
    }

    fn parts() -> [Self; 2] {
        [Self::new(1, 0, 1), Self::new(0, 1, 1)]
    }

    /// The same map of θ²·`factor`, as one of S and P.
    fn through(&self, Factor { u, v, w }: &Factor, discriminant: &Integer) -> Self {
        let of_product = Integer::from(&self.x * v) * discriminant + &self.y * u;
        Self::new(
            Integer::from(&self.x * u) + &self.y * v,
            of_product,
            Integer::from(&self.over * w),
        )
    }

    fn numerator<R: Ring>(&self, s: &R, p: &R) -> R {
        s.times(&s.embed(&self.x)).plus_product(p, &s.embed(&self.y))
    }

    /// Each of `maps`, on all cores.
    fn apply<R: Ring>(maps: &[Self], s: &R, p: &R) -> Option<Vec<R>> {
        if let [only] = maps {
            let numerator = only.numerator(s, p);
            return Some(vec![if only.over == 1 {
                numerator
            } else {
                numerator.exact_quotient(&s.embed(&only.over))?
            }]);
        }
        let (first, second) = maps.split_at(maps.len() / 2);
        let (first, second) =
            join(20 * s.profile().words, || Self::apply(first, s, p), || Self::apply(second, s, p));
        Some(first?.into_iter().chain(second?).collect())
    }
}

impl Compact {
    /// The number with these factors, if every θᵢ is an integer of the order with a short norm.
    pub fn new(discriminant: impl Into<Integer>, factors: Vec<Factor>) -> Result<Self, Error> {
        let discriminant = discriminant.into();
        super::number::check_discriminant(&discriminant)?;
        if factors.len() > MOST_LEVELS {
            return Err(Error::BadFactor(MOST_LEVELS + 1));
        }
        let number = Self::with_norms(discriminant, factors)?;
        let levels = number.levels(&Linear::parts());
        // With x and y whole, a whole norm gives them the parities of an integer of the order.
        number.modulo(&levels, &1.into()).map_err(Error::BadFactor)?;
        Ok(number)
    }

    /// x and y. Costs about two of its last squarings. A large result is checked modulo a prime.
    pub fn expand(&self, limits: &Limits) -> Result<[Integer; 2], Error> {
        self.expand_in(&Integer::ZERO, limits)
    }

    /// x and y in the ring that `ring` is an element of.
    ///
    /// In [`Decimal`](crate::Decimal) the digits need no conversion. Modulo any number, no long
    /// number is built.
    pub fn expand_in<R: Ring>(&self, ring: &R, limits: &Limits) -> Result<[R; 2], Error> {
        Ok(self.images_in(ring, Linear::parts(), limits)?)
    }

    /// The lengths and first digits of x and y, at any size.
    pub fn size(&self, limits: &Limits) -> Result<[Size; 2], Error> {
        Ok(self.sizes(Linear::parts(), limits)?)
    }

    fn sizes<const N: usize>(&self, maps: [Linear; N], limits: &Limits) -> Work<[Size; N]> {
        Ball::refine(self.precision(), limits, |ring| {
            let images = self.images_in(ring, maps.clone(), limits)?;
            Ok(images
                .iter()
                .map(Ball::size)
                .collect::<Option<Vec<_>>>()
                .and_then(|sizes| sizes.try_into().ok()))
        })
    }

    /// The bits that balls mostly need to give twenty digits. Each level cancels some.
    fn precision(&self) -> usize {
        128 + self.factors.len() * (self.discriminant.significant_digits::<bool>() + 8)
    }

    /// The values of `maps` at x and y. The first is about the longest.
    pub(crate) fn images_in<R: Ring, const N: usize>(
        &self,
        ring: &R,
        maps: [Linear; N],
        limits: &Limits,
    ) -> Work<[R; N]> {
        let (levels, failed) = (self.levels(&maps), quadsurd_ring::Error::CheckFailed);
        let embedded = |values: Vec<Integer>| {
            values.iter().map(|n| ring.try_embed(n)).collect::<Work<Vec<R>>>()
        };
        let images = if let Some(modulus) = ring.profile().modulus() {
            admit_modular(levels.len(), modulus, limits)?;
            embedded(self.modulo(&levels, modulus).map_err(|_| failed.clone())?)?
        } else if ring.small(1).exact_quotient(&ring.small(1)).is_none() {
            embedded(self.images_in(&Integer::ZERO, maps, limits)?.into())?
        } else {
            let digits = if ring.is_bounded() { 0.0 } else { self.admit(&maps, limits)? };
            let images = reusing_memory(digits, 2, || self.exactly(ring, &levels, limits))?;
            verify(&images.iter().collect::<Vec<_>>(), || {
                Some(
                    self.modulo(&levels, &Fingerprint::MODULUS.into())
                        .ok()?
                        .iter()
                        .map(Fingerprint::from)
                        .collect(),
                )
            })?;
            images
        };
        images.try_into().map_err(|_| failed)
    }

    /// Refuses an expansion that is too long, with its exact length. Returns its digits.
    fn admit(&self, maps: &[Linear], limits: &Limits) -> Work<f64> {
        let digits = match &self.factors[..] {
            // An overestimate is safe: the exact length then decides.
            [Factor { u, v, .. }] => u.digits().max(v.digits() + self.discriminant.digits() / 2.0),
            _ => self.digits(),
        };
        let map_digits = maps[0].x.digits() + maps[0].y.digits();
        let exact = || self.sizes([maps[0].clone()], limits).map(|[size]| size.digits);
        admit_expansion((digits, map_digits), maps.len(), exact, limits).map(|()| digits)
    }

    /// For each level, the maps from its S and P to the next x and y, or to the results.
    fn levels(&self, last: &[Linear]) -> Vec<Vec<Linear>> {
        let (parts, count) = (Linear::parts(), self.factors.len());
        let level = |(n, factor): (usize, &Factor)| {
            let maps = if n + 1 == count { last } else { &parts };
            maps.iter().map(|map| map.through(factor, &self.discriminant)).collect()
        };
        // With no factor, the number is 1 and so is its square.
        if count == 0 {
            vec![last.to_vec()]
        } else {
            self.factors.iter().enumerate().map(level).collect()
        }
    }

    fn exactly<R: Ring>(&self, ring: &R, levels: &[Vec<Linear>], limits: &Limits) -> Work<Vec<R>> {
        let mut values = vec![ring.small(2), ring.small(0)];
        for (n, (maps, norm)) in levels.iter().zip(&self.norms).enumerate() {
            if !ring.is_bounded() {
                // Each level costs as much as all before it.
                limits.report(
                    Stage::Doubling,
                    1024u64.checked_shr((levels.len() - n) as u32).unwrap_or(0),
                    1024,
                )?;
            }
            let (x, y) = (&values[0], &values[1]);
            let [square, product] =
                sum_of_products([&[Product::plus(x, x)], &[Product::plus(x, y)]]);
            drop(values);
            let square = square.minus(&ring.embed(&Integer::from(norm * 2)));
            values =
                Linear::apply(maps, &square, &product).ok_or(quadsurd_ring::Error::CheckFailed)?;
        }
        Ok(values)
    }

    /// The same modulo `modulus`, or the level at which a division is not exact.
    ///
    /// It starts modulo `modulus` times all divisors, and each division gives its own up. So the
    /// divisors may share factors with the modulus.
    fn modulo(&self, levels: &[Vec<Linear>], modulus: &Integer) -> Result<Vec<Integer>, usize> {
        let common =
            |maps: &Vec<Linear>| maps.iter().fold(Integer::from(1), |lcm, map| lcm.lcm(&map.over));
        let divisors: Vec<Integer> = levels.iter().map(common).collect();
        let mut modulus = divisors.iter().product::<Integer>() * modulus;
        let mut values = vec![Integer::from(2), Integer::new()];
        for (level, ((maps, norm), divisor)) in
            (1usize..).zip(levels.iter().zip(&self.norms).zip(&divisors))
        {
            let square = Integer::from(values[0].square_ref()) - norm * Integer::from(2);
            let product = Integer::from(&values[0] * &values[1]);
            modulus.div_exact_mut(divisor);
            let image = |map: &Linear| {
                let (quotient, rest) =
                    (Integer::from(&square * &map.x) + &product * &map.y).div_rem(map.over.clone());
                rest.is_zero().then(|| quotient.rem_euc(&modulus)).ok_or(level)
            };
            values = maps.iter().map(image).collect::<Result<_, _>>()?;
        }
        Ok(values)
    }
}
