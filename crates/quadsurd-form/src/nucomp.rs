//! The product of two long forms: as the schoolbook has it, and by Shanks's NUCOMP.
//!
//! The form (a, b, c) with a > 0 stands for the ideal [a, (b + √Δ)/2]. With s = (b₁ + b₂)/2 and
//! d = gcd(a₁, a₂, s) = X·a₁ + Y·a₂ + Z·s, the product of two is d times that of (v₁v₂, b₂ + 2v₂K),
//! where vᵢ = aᵢ/d and K ≡ Y·(s − b₂) − Z·c₂ (mod v₁).
//!
//! That ideal holds α = v₂r + y·(b₂ + √Δ)/2 whenever r ≡ yK (mod v₁). Half of Euclid's algorithm on
//! v₁ and K finds a basis in which α is short, and dividing by α gives a form that is nearly
//! reduced. Its a is r·m₁ + y·m₂, where m₁ = (v₂r + (b₂ − s)·y)/v₁ and m₂ = (sr + d·c₂·y)/v₁.
//!
//! For a square the first gcd is a itself, and m₁ = r. That case is NUDUPL.

use quadsurd_ring::internal::bits;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_ring::{Integer, Limits};

use crate::euclid::{Euclid, Remainder, SLACK_BITS, partial_lehmer};
use crate::{Error, Form};

/// `f`·[`a`, (`b` + √Δ)/2]
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The common factor.
    pub f: Integer,
    /// The norm of the primitive part.
    pub a: Integer,
    /// Only its residue modulo 2a counts.
    pub b: Integer,
}

/// What both ways to the product start from.
struct United {
    s: Integer,
    d: Integer,
    v1: Integer,
    v2: Integer,
    k: Integer,
}

impl United {
    fn new([a1, b1]: [&Integer; 2], [a2, b2, c2]: [&Integer; 3]) -> Self {
        let s = Integer::from(b1 + b2) >> 1u32;
        let (mut d, y): (Integer, Integer) = a2.extended_gcd_ref(a1).into();
        let mut k = y * Integer::from(&s - b2);
        if d != 1 {
            let (gcd, z): (Integer, Integer) = s.extended_gcd_ref(&d).into();
            if k != 0 {
                k *= Integer::from(&gcd - &z * &s).div_exact(&d);
            }
            k -= z * c2;
            d = gcd;
        }
        let [v1, v2] = [a1, a2].map(|a| Integer::from(a.div_exact_ref(&d)));
        Self { k: k.rem_euc(&v1), s, d, v1, v2 }
    }
}

/// The product of two ideals, not reduced. One of them is invertible.
pub(crate) fn compose_schoolbook(first: [&Integer; 2], second: [&Integer; 3]) -> Ideal {
    let United { d, v1, v2, k, .. } = United::new(first, second);
    Ideal { f: d, b: k * &v2 * 2u32 + second[1], a: v1 * v2 }
}

/// The product of two reduced primitive forms with a > 0, as a form that is nearly reduced.
pub(crate) fn nucomp(
    first: &Form,
    second: &Form,
    discriminant: &Integer,
    limits: &Limits,
) -> Result<Form, Error> {
    let (Form([a1, b1, _]), Form([a2, b2, c2])) = (first, second);
    let United { s, d, v1, v2, k } = United::new([a1, b1], [a2, b2, c2]);
    let level = (bits(&v1) + bits(discriminant) / 2).saturating_sub(bits(&v2) + SLACK_BITS) / 2;
    let Euclid { previous, current, is_odd } = partial_lehmer(v1.clone(), k, level, limits)?;
    let Remainder { r, y } = current;

    let m1 = match first == second {
        true => r.clone(),
        false => (Integer::from(b2 - &s) * &y + &v2 * &r).div_exact(&v1),
    };
    let m2 = (d * &y * c2 + &s * &r).div_exact(&v1);
    let a = r * &m1 + &y * &m2;
    let middle = (m1 * &previous.r + &m2 * &previous.y) << 1u32;
    let b = if is_odd { middle } else { -middle } - b1;
    let c = (Integer::from(b.square_ref()) - discriminant).div_exact(&a) >> 2u32;
    Ok(Form([a, b, c]))
}
