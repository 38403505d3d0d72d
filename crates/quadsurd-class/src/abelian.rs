//! The structure of a subgroup of a finite abelian group, one prime at a time.
//!
//! # Why the order is exact
//!
//! A [`Sylow`] keeps generators gᵢ of known orders p^eᵢ, and their powers sᵢ of order p. It keeps
//! the sᵢ independent. A relation among the gᵢ would have a power that is one among the sᵢ, so the
//! subgroup is the direct product of the cyclic groups, and has ∏ p^eᵢ elements.

use std::mem;

use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::Pow;

use crate::Error;

pub(crate) trait Group {
    type Element: Clone;

    fn times(&self, x: &Self::Element, y: &Self::Element) -> Result<Self::Element, Error>;

    /// `exponent` is positive.
    fn power(&self, x: &Self::Element, exponent: &Integer) -> Result<Self::Element, Error>;

    fn is_identity(&mut self, x: &Self::Element) -> Result<bool, Error>;

    /// The cᵢ from 0 to `p` − 1 with `x` = ∏ `basis`ᵢ^cᵢ, if there are any. The basis is independent
    /// and not empty, and all these elements have order `p`.
    fn logarithm(
        &mut self,
        x: &Self::Element,
        basis: &[Self::Element],
        p: &Integer,
    ) -> Result<Option<Vec<Integer>>, Error>;
}

/// [`Group::logarithm`] in a small group, by listing all that the basis spans.
pub(crate) fn logarithm_by_listing<G: Group<Element: PartialEq>>(
    group: &G,
    identity: G::Element,
    x: &G::Element,
    basis: &[G::Element],
    p: &Integer,
) -> Result<Option<Vec<Integer>>, Error> {
    let p = p.to_usize_wrapping();
    // The digits of an element's place, in base p, are its exponents.
    let mut span = vec![identity];
    for next in basis {
        let known = span.len();
        for place in known..known * p {
            let product = match place - known {
                0 => next.clone(),
                earlier => group.times(&span[earlier], next)?,
            };
            if product == *x {
                let digit = |n: usize| Integer::from(place / p.pow(n as u32) % p);
                return Ok(Some((0..basis.len()).map(digit).collect()));
            }
            span.push(product);
        }
    }
    Ok(None)
}

/// One factor of a direct product.
#[derive(Clone, Debug)]
pub(crate) struct Cyclic<E> {
    pub(crate) generator: E,
    pub(crate) order: Integer,
}

/// The order of the direct product of `factors`.
pub(crate) fn order_of<E>(factors: &[Cyclic<E>]) -> Integer {
    factors.iter().map(|factor| &factor.order).product()
}

/// A subgroup whose order is a power of the prime `p`.
pub(crate) struct Sylow<E> {
    p: Integer,
    generators: Vec<E>,
    /// The order of each generator is `p` to this.
    exponents: Vec<u32>,
    /// A power of each generator that has order `p`.
    socle: Vec<E>,
}

impl<E: Clone> Sylow<E> {
    pub(crate) fn new(p: Integer) -> Self {
        Self { p, generators: Vec::new(), exponents: Vec::new(), socle: Vec::new() }
    }

    /// The order is `p` to this.
    pub(crate) fn exponent(&self) -> u32 {
        self.exponents.iter().sum()
    }

    fn p_to(&self, exponent: u32) -> Integer {
        (&self.p).pow(exponent).into()
    }

    /// Extends the subgroup by `x`, whose order divides `p` to the `most`.
    pub(crate) fn insert<G: Group<Element = E>>(
        &mut self,
        group: &mut G,
        mut x: E,
        mut most: u32,
    ) -> Result<(), Error> {
        // Each turn lowers the order of x, or raises that of the subgroup.
        while let Some((exponent, last)) = self.last_power(group, &x, most)? {
            let relation = match self.socle[..] {
                [] => None,
                _ => group.logarithm(&last, &self.socle, &self.p)?,
            };
            let Some(relation) = relation else {
                self.generators.push(x);
                self.exponents.push(exponent);
                self.socle.push(last);
                return Ok(());
            };
            let involved = (0..relation.len()).filter(|&n| relation[n] != 0);
            let shortest = involved.clone().min_by_key(|&n| self.exponents[n]);
            let shortest = shortest.ok_or(Error::CHECK_FAILED)?;
            if self.exponents[shortest] < exponent {
                self.socle[shortest] = last;
                most = mem::replace(&mut self.exponents[shortest], exponent);
                mem::swap(&mut self.generators[shortest], &mut x);
                continue;
            }
            for n in involved {
                let negated = Integer::from(&self.p - &relation[n]);
                let power = negated * self.p_to(self.exponents[n] - exponent);
                x = group.times(&x, &group.power(&self.generators[n], &power)?)?;
            }
            most = exponent - 1;
        }
        Ok(())
    }

    /// The e for which `x` has order pᵉ, and x to the pᵉ⁻¹. `None` for the identity.
    fn last_power<G: Group<Element = E>>(
        &self,
        group: &mut G,
        x: &E,
        most: u32,
    ) -> Result<Option<(u32, E)>, Error> {
        if most == 0 || group.is_identity(x)? {
            return Ok(None);
        }
        let mut last = x.clone();
        for exponent in 1..most {
            let next = group.power(&last, &self.p)?;
            if group.is_identity(&next)? {
                return Ok(Some((exponent, last)));
            }
            last = next;
        }
        Ok(Some((most, last)))
    }

    pub(crate) fn into_factors(self) -> Vec<Cyclic<E>> {
        let Self { p, generators, exponents, .. } = self;
        let cyclic = |(generator, exponent)| Cyclic { generator, order: p.clone().pow(exponent) };
        generators.into_iter().zip::<Vec<u32>>(exponents).map(cyclic).collect()
    }
}

/// The Sylow subgroups of a group whose order is known to hold each of `primes` to just its exponent.
///
/// `multiple` is one of the group's order, with the same powers of those primes. `candidates`
/// generate the group, and are taken until the subgroups are full.
pub(crate) fn sylow_subgroups<G: Group>(
    group: &mut G,
    multiple: &Integer,
    primes: Vec<(Integer, u32)>,
    candidates: &mut dyn Iterator<Item = Result<G::Element, Error>>,
) -> Result<Vec<Vec<Cyclic<G::Element>>>, Error> {
    let (mut taken, mut subgroups) = (Vec::new(), Vec::with_capacity(primes.len()));
    for (p, exponent) in primes {
        let mut sylow = Sylow::new(p);
        let cofactor = multiple / sylow.p_to(exponent);
        let mut tried = 0;
        while sylow.exponent() < exponent {
            if tried == taken.len() {
                taken.push(candidates.next().ok_or(Error::CHECK_FAILED)??);
            }
            let x = group.power(&taken[tried], &cofactor)?;
            sylow.insert(group, x, exponent)?;
            tried += 1;
        }
        if sylow.exponent() > exponent {
            return Err(Error::CHECK_FAILED);
        }
        subgroups.push(sylow.into_factors());
    }
    Ok(subgroups)
}

/// The product of `subgroups` for different primes, as factors whose orders each divide the one before.
pub(crate) fn invariant_factors<G: Group>(
    group: &G,
    subgroups: Vec<Vec<Cyclic<G::Element>>>,
) -> Result<Vec<Cyclic<G::Element>>, Error> {
    let mut product: Vec<Cyclic<G::Element>> = Vec::new();
    for mut factors in subgroups {
        factors.sort_by(|x, y| y.order.cmp(&x.order));
        for (n, factor) in factors.into_iter().enumerate() {
            let Some(known) = product.get_mut(n) else {
                product.push(factor);
                continue;
            };
            known.generator = group.times(&known.generator, &factor.generator)?;
            known.order *= factor.order;
        }
    }
    Ok(product)
}
