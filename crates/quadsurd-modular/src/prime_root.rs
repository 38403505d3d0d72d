//! A square root modulo an odd prime.

use quadsurd_ring::{Error, Integer, Limits};

use crate::kronecker;
use crate::lucas::lucas_v;
use crate::products::{Montgomery, power};

/// A root of `a` modulo the odd prime `p`, if there is one. `a` is from 1 to `p` − 1.
pub fn prime_root(a: &Integer, p: &Integer, limits: &Limits) -> Result<Option<Integer>, Error> {
    if kronecker(a, p) != 1 {
        return Ok(None);
    }
    Ok(Some(match p.mod_u(8) {
        1 => mueller(a, p, limits)?,
        5 => atkin(a, p),
        _ => power(a, &(Integer::from(p >> 2) + 1), p),
    }))
}

/// For p ≡ 5 (mod 8), where 2 is no square. With v = (2a)^((p−5)/8), i = 2av² is a root of −1, and
/// (i − 1)² = −2i makes av·(i − 1) one of a.
fn atkin(a: &Integer, p: &Integer) -> Integer {
    let v = power(&Integer::from(a << 1), &Integer::from(p >> 3), p);
    let av = Integer::from(a * &v) % p;
    let i = v * &av * 2u32 % p;
    av * (i - 1u32) % p
}

/// For p ≡ 1 (mod 4), in a time that falls as the power of 2 in p − 1 rises (Müller, 2004).
///
/// Take t with at² − 4 no square, and β with β + 1/β = t√a. Then β has norm 1 in the field of p²
/// elements, so β^((p−1)/2) = ±1/β. So V at (p − 1)/4 for α = β², whose P is at² − 2, is ±t√a.
fn mueller(a: &Integer, p: &Integer, limits: &Limits) -> Result<Integer, Error> {
    let scaled = |t: &Integer| Integer::from(t.square_ref()) * a % p;
    let mut t = Integer::from(1);
    while kronecker(&(scaled(&t) - 4u32), p) != -1 {
        t += 1;
    }
    let v = lucas_v(&(scaled(&t) - 2u32), &Integer::from(p >> 2), p, limits)?;
    Ok(v * t.invert(p).unwrap_or_default() % p)
}

/// A root of `a` modulo the short odd prime `p`, by the method of Tonelli and Shanks.
pub fn tonelli(a: u32, p: u32) -> Option<u32> {
    if a == 0 {
        return Some(0);
    }
    let ring = Montgomery::new(p.into());
    let mut twos = (p - 1).trailing_zeros();
    let odd = u64::from(p >> twos);
    // An element of order 2ʲ gives j.
    let order = |mut x: u64| {
        let mut squarings = 0;
        while x != ring.one() {
            (x, squarings) = (ring.times(x, x), squarings + 1);
        }
        squarings
    };
    // Throughout, root² = a·error.
    let a = ring.embed(a.into());
    let power = ring.power(a, odd / 2);
    let mut root = ring.times(power, a);
    let mut error = ring.times(power, root);
    if order(error) == twos {
        return None;
    }
    if error != ring.one() {
        let mut odd_powers = (2..p).map(|z| ring.power(ring.embed(z.into()), odd));
        let mut generator = odd_powers.find(|&z| order(z) == twos)?;
        while error != ring.one() {
            let step = ring.power(generator, 1 << (twos - order(error) - 1));
            (twos, generator) = (order(error), ring.times(step, step));
            (root, error) = (ring.times(root, step), ring.times(error, generator));
        }
    }
    // A product by the plain 1 leaves Montgomery's form.
    Some(ring.times(root, 1) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_is_found_for_each_square_and_no_other() {
        for p in crate::primes(3..300).chain([7681]).map(|p| p as u32) {
            let roots: Vec<(u32, u32)> = (0..p).filter_map(|a| Some((a, tonelli(a, p)?))).collect();
            assert_eq!(roots.len() as u32, p / 2 + 1);
            assert!(roots.iter().all(|&(a, root)| root * root % p == a), "{p}");
        }
    }

    #[test]
    fn each_square_has_its_root_whatever_the_power_of_2_in_p_less_1() {
        for length in [20, 64, 65, 300, 1100] {
            for twos in [1, 2, 3, 4, 10, length - 12] {
                let odd =
                    (0u32..).map(|step| (Integer::from(1) << (length - twos)) + 2 * step + 1u32);
                let mut candidates = odd.map(|odd| (odd << twos) + 1u32);
                let p =
                    candidates.find(|n| crate::is_prime(n, &Limits::default()).unwrap()).unwrap();
                for seed in 0..12u32 {
                    let a = power(&(seed + 2).into(), &1001.into(), &p);
                    let is_square = power(&a, &Integer::from(&p >> 1), &p) == 1;
                    let root = prime_root(&a, &p, &Limits::default()).unwrap();
                    assert_eq!(root.map(|root| root.square() % &p), is_square.then_some(a));
                }
            }
        }
    }
}
