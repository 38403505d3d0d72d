//! The ideals of a given norm, one of which every solution generates.
//!
//! An ideal of norm n is f times a primitive one [a, (b + √Δ)/2], where n = f²a and b² ≡ Δ (mod 4a).

use quadsurd_factor::{Prime, Residues, factor};
use quadsurd_ring::rug::ops::Pow;
use quadsurd_ring::{Integer, Limits};

use crate::estimate::{admit_ideals, admit_powers};
use crate::nucomp::{Ideal, compose_schoolbook};
use crate::{Error, Form};

/// Up to about this many ideals, a norm is not split into halves.
const UNSPLIT: f64 = 16.0;

/// One way to share a prime's power between f² and a.
struct Share {
    f: Integer,
    /// The values of b, modulo a divisor of `modulus`.
    roots: Residues,
    /// This prime's part of 2a.
    modulus: Integer,
}

impl Share {
    /// The one in which f has `p` to the `in_f`, and a has it to the `in_a`.
    fn new(
        discriminant: &Integer,
        p: &Prime,
        in_f: u32,
        in_a: u32,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let power = |exponent: u32| Integer::clone(p).pow(exponent);
        // b is taken modulo 2a, and its square modulo 4a.
        let two = u32::from(**p == 2);
        let roots = p.square_roots(discriminant, in_a + 2 * two, limits)?;
        Ok(Self { f: power(in_f), roots, modulus: power(in_a + two) })
    }

    fn count(&self) -> f64 {
        let copies = Integer::from(&self.modulus / self.roots.modulus());
        (copies * self.roots.values().len()).to_f64()
    }
}

/// The ideals that share an f, as far as some primes decide them.
struct Group {
    f: Integer,
    /// The values of b modulo 2a.
    roots: Residues,
}

impl Group {
    fn ideals(&self) -> impl Iterator<Item = Ideal> {
        let a = Integer::from(self.roots.modulus() >> 1u32);
        let ideal = move |b: &Integer| Ideal { f: self.f.clone(), a: a.clone(), b: b.clone() };
        self.roots.values().iter().map(ideal)
    }
}

fn size(groups: &[Group]) -> f64 {
    groups.iter().map(|group| group.roots.values().len() as f64).sum()
}

/// Each of `groups` with each of those of one more `prime`.
fn extended(groups: &[Group], prime: &[Group], limits: &Limits) -> Result<Vec<Group>, Error> {
    let mut extended = Vec::new();
    for next in prime {
        for group in groups {
            let roots = group.roots.intersection(&next.roots, limits)?;
            extended.push(Group { f: Integer::from(&group.f * &next.f), roots });
        }
    }
    Ok(extended)
}

/// For each prime of `n`, the groups that it allows. `admit` sees how many ideals they make,
/// before any is made.
fn local_groups(
    discriminant: &Integer,
    n: &Integer,
    admit: &dyn Fn(f64) -> Result<(), Error>,
    limits: &Limits,
) -> Result<Vec<Vec<Group>>, Error> {
    let mut primes = factor(n, limits)?;
    // b has the parity of Δ, whether 2 divides n or not.
    primes.entry(Prime::two()).or_insert(0);
    let (mut choices, mut count) = (Vec::new(), 1.0);
    for (p, exponent) in primes {
        admit_powers(&p, exponent, limits)?;
        let mut shares = Vec::new();
        for in_f in 0..=exponent / 2 {
            shares.push(Share::new(discriminant, &p, in_f, exponent - 2 * in_f, limits)?);
        }
        shares.retain(|share| share.count() > 0.0);
        if shares.is_empty() {
            return Ok(vec![Vec::new()]);
        }
        count *= shares.iter().map(Share::count).sum::<f64>();
        choices.push(shares);
    }
    admit(count)?;
    let group =
        |Share { f, roots, modulus }| Ok(Group { f, roots: roots.refined(&modulus, limits)? });
    choices.into_iter().map(|shares| shares.into_iter().map(group).collect()).collect()
}

/// The ideals that `groups` make with the groups of the `rest` of the primes.
fn finished(groups: &[Group], rest: &[Vec<Group>], limits: &Limits) -> Result<Vec<Ideal>, Error> {
    match rest {
        [] => Ok(groups.iter().flat_map(Group::ideals).collect()),
        [prime, rest @ ..] => finished(&extended(groups, prime, limits)?, rest, limits),
    }
}

impl Ideal {
    /// Every ideal of norm |`n`|, for a `discriminant` of either sign, unless they are too many to
    /// look for their generators.
    pub fn all(discriminant: &Integer, n: &Integer, limits: &Limits) -> Result<Vec<Self>, Error> {
        let admit = |count| admit_ideals(count, discriminant, n, limits);
        let mut primes = local_groups(discriminant, n, &admit, limits)?;
        finished(&primes.pop().unwrap_or_default(), &primes, limits)
    }

    /// The product with [|a|, (b + √Δ)/2], for a primitive `form` of its discriminant.
    #[must_use]
    pub fn times(self, Form([a, b, c]): &Form) -> Self {
        let c = if *a < 0 { &c.as_neg() } else { c };
        let product = compose_schoolbook([&self.a, &self.b], [&a.as_abs(), b, c]);
        Self { f: self.f * product.f, ..product }
    }
}

/// The ideals of two coprime norms. Each ideal of their product is one of each, multiplied.
pub(crate) struct Halves {
    pub(crate) first: Vec<Ideal>,
    pub(crate) second: Vec<Ideal>,
}

impl Halves {
    /// `admit` sees how many ideals have the norm `n`, before any is made.
    pub(crate) fn new(
        discriminant: &Integer,
        n: &Integer,
        admit: &dyn Fn(f64) -> Result<(), Error>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut primes = local_groups(discriminant, n, admit, limits)?;
        let count: f64 = primes.iter().map(|prime| size(prime)).product();
        let (mut second, mut in_second) = (Vec::new(), 1.0);
        while in_second < count.sqrt().max(UNSPLIT)
            && let Some(prime) = primes.pop()
        {
            in_second *= size(&prime);
            second.push(prime);
        }
        // b has the parity of Δ in the half that lacks the prime 2 as well.
        let roots = Residues::new(vec![discriminant.clone()], 2.into())?;
        let one = [Group { f: 1.into(), roots }];
        Ok(Self {
            first: finished(&one, &primes, limits)?,
            second: finished(&one, &second, limits)?,
        })
    }
}
