//! What rules out every solution, with nothing solved.

use quadsurd_factor::factor_briefly;
use quadsurd_ring::{Integer, Limits, Ring};

use super::local::failing_power;
use crate::conic::{Conic, Curve};
use crate::error::{Result, unless_refused};

/// A number with up to this many digits is factored whole in the search for a modulus.
const FACTORED_DIGITS: f64 = 24.0;
/// Of a longer one, the primes up to this are tried first.
const SMALL_PRIMES: u32 = 1024;
/// A discriminant with more digits is not factored for a modulus.
const DISCRIMINANT_DIGITS: f64 = 45.0;
/// The moduli up to this are tried one by one.
const LAST_MODULUS: u16 = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Obstruction {
    NoRealPoints,
    /// There is no solution modulo this.
    Modulus(Integer),
}

/// The part of `n` whose primes are quick to find.
pub(crate) fn easy_part(n: &Integer) -> Integer {
    if n.digits() <= FACTORED_DIGITS {
        return n.clone();
    }
    Integer::from(Integer::primorial(SMALL_PRIMES)).gcd(n)
}

impl Obstruction {
    /// The least modulus without a solution that is a power of a prime of `n`.
    fn within(conic: &Conic, n: &Integer, limits: &Limits) -> Result<Option<Self>> {
        let primes = unless_refused(factor_briefly(n, limits))?.flatten();
        let mut least: Option<Integer> = None;
        for p in primes.unwrap_or_default().into_keys() {
            if least.as_ref().is_some_and(|least| *least <= *p) {
                break;
            }
            least = least.into_iter().chain(failing_power(conic, &p)).min();
        }
        Ok(least.map(Self::Modulus))
    }

    /// One that takes no slow factoring, if there is any.
    pub(crate) fn at_a_glance(conic: &Conic, limits: &Limits) -> Result<Option<Self>> {
        if conic.curve() == Curve::Empty {
            return Ok(Some(Self::NoRealPoints));
        }
        Self::at_small_primes(conic, limits)
    }

    /// A modulus among the primes that are quick to find.
    pub(crate) fn at_small_primes(conic: &Conic, limits: &Limits) -> Result<Option<Self>> {
        let determinant = conic.determinant();
        if determinant == 0 {
            return Ok(None);
        }
        Self::within(conic, &(easy_part(&determinant) * 2u32), limits)
    }

    /// The least modulus up to a small bound, on any curve.
    pub(crate) fn by_trial(conic: &Conic) -> Option<Self> {
        conic.obstruction(LAST_MODULUS).map(|modulus| Self::Modulus(modulus.into()))
    }

    /// One among the primes that a glance leaves out.
    pub(crate) fn at_large_primes(conic: &Conic, limits: &Limits) -> Result<Option<Self>> {
        if conic.determinant().digits() <= FACTORED_DIGITS {
            return Ok(None);
        }
        let short = Some(conic.discriminant()).filter(|n| n.digits() <= DISCRIMINANT_DIGITS);
        for n in [conic.number_to_factor()].into_iter().chain(short).filter(|n| *n != 0) {
            if let Some(obstruction) = Self::within(conic, &n, limits)? {
                return Ok(Some(obstruction));
            }
        }
        Ok(None)
    }
}
