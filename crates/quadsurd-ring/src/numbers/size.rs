//! The length and first digits of a number that is not built.

use std::fmt;

use rug::Integer;

use super::ball::Ball;
use crate::limits::{Error, Limits, Magnitude, product_cost};
use crate::ring::Ring;

const LEADING: u32 = 20;

/// How long an integer is, and how it starts. It prints as `12345678901234567890... (31 digits)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Size {
    /// Its decimal digits, without the sign.
    pub digits: Integer,
    /// The first twenty of them, or all of a shorter number, with the sign.
    pub leading: Integer,
}

impl Ball {
    /// The size of the integer that this ball holds, if it is narrow enough to tell.
    pub fn size(&self) -> Option<Size> {
        let least = Integer::from(Integer::u_pow_u(10, LEADING - 1));
        let (past, negative) = (Integer::from(&least * 10), self.sign()?.is_lt());
        let mut rest = if negative { self.clone().negated() } else { self.clone() };
        // Divides by 10^(2^k) wherever twenty digits seem to remain. The last test decides.
        let (bound, mut powers) = (self.embed(&least), vec![self.small(10)]);
        let fits = |power: &Self, rest: &Self| {
            rest.compare(&power.times(&bound)).map(|order| order.is_ge())
        };
        while fits(&powers[powers.len() - 1], &rest)? {
            powers.push(powers[powers.len() - 1].squared());
        }
        let mut removed = Integer::new();
        for power in powers.iter().rev() {
            removed <<= 1u32;
            if fits(power, &rest)? {
                rest = rest.exact_quotient(power)?;
                removed += 1;
            }
        }
        let leading = rest.floor().filter(|n| *n < past && (removed == 0 || *n >= least))?;
        let digits = removed + leading.to_string().len();
        Some(Size { digits, leading: if negative { -leading } else { leading } })
    }

    /// Runs `attempt` on rings of twice the precision each time, until it can decide.
    pub fn refine<T, E: From<Error>>(
        mut precision: usize,
        limits: &Limits,
        mut attempt: impl FnMut(&Self) -> Result<Option<T>, E>,
    ) -> Result<T, E> {
        /// About how many products an attempt takes, and how many numbers it holds.
        const PRODUCTS: f64 = 1000.0;
        const NUMBERS: f64 = 100.0;
        loop {
            let ring = Self::zero(precision);
            let work = Magnitude::new(PRODUCTS * product_cost(ring.digits()));
            limits
                .admit_work(work, "the answer lies too near a boundary, so ask for it in full")?;
            limits.admit_memory(NUMBERS * precision as f64 / 8.0)?;
            if let Some(answer) = attempt(&ring)? {
                return Ok(answer);
            }
            precision *= 2;
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dots = if self.digits > LEADING { "..." } else { "" };
        let plural = if self.digits == 1 { "" } else { "s" };
        write!(f, "{}{dots} ({} digit{plural})", self.leading, self.digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_right_on_each_side_of_a_power_of_ten() {
        for (exponent, factor, offset) in
            (0..70).chain([999]).flat_map(|e| [(e, 1, -1), (e, 1, 0), (e, 73, 0), (e, -7, 1)])
        {
            let n: Integer = Integer::from(Integer::u_pow_u(10, exponent)) * factor + offset;
            let size =
                Ball::refine(16, &Limits::default(), |ring| Ok::<_, Error>(ring.embed(&n).size()))
                    .unwrap();
            let text = n.clone().abs().to_string();
            assert_eq!(size.digits, text.len());
            assert_eq!(
                size.leading,
                text[..text.len().min(20)].parse::<Integer>().unwrap() * n.signum()
            );
        }
    }
}
