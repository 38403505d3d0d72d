//! The least power of a prime modulo which a conic has no solution.
//!
//! A smooth zero modulo p lifts to every power, by Hensel's lemma. If all zeros are singular, they
//! make a point or a line. Substituting that leaves an equation that p divides, and the search goes
//! on with the quotient. For a determinant other than 0 it ends, and only the primes of twice the
//! determinant can fail: modulo any other, the curve is smooth and has points.

use quadsurd_factor::kronecker;
use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::{Pow, RemRounding};

use crate::algebra::discriminant;
use crate::conic::Conic;
use crate::point::Point;

/// The search gives up past this power, where the modulus would tell nobody anything.
const HIGHEST_POWER: u32 = 2000;

/// The zeros modulo p of an equation that p does not divide.
enum Zeros {
    None,
    Smooth,
    /// Only this one, which is singular.
    Point(Point),
    /// Only those with x ≡ `start` + `slope`·y, which are singular.
    Line {
        start: Integer,
        slope: Integer,
    },
}

/// The left side, as a conic that is not in lowest terms.
struct Left(Conic);

impl Left {
    /// With x₀ + `of_x`·x + `slope`·y for x, and y₀ + `of_y`·y for y.
    fn substitute(&mut self, origin: &Point, [of_x, slope, of_y]: [&Integer; 3]) {
        let constant = self.0.at(origin);
        let [a, b, c, d, e, _] = self.0.coefficients.clone();
        let d = d + a.clone() * &origin.x * 2u32 + &b * &origin.y;
        let e = e + c.clone() * &origin.y * 2u32 + &b * &origin.x;
        let mixed = Integer::from(&a * slope) + &b * of_y;
        self.0.coefficients = [
            a.clone() * of_x * of_x,
            (a * slope + &mixed) * of_x,
            mixed * slope + c * of_y * of_y,
            d.clone() * of_x,
            d * slope + e * of_y,
            constant,
        ];
    }

    /// Exchanges x and y if that gives it an x² modulo `p`.
    fn lead_with_x(&mut self, p: &Integer) {
        if self.0.coefficients[0].is_divisible(p) {
            self.0.coefficients.swap(0, 2);
            self.0.coefficients.swap(3, 4);
        }
    }

    fn zeros_modulo_two(&self) -> Zeros {
        let [a, b, c, d, e, f] = self.0.coefficients.each_ref().map(|n| n.mod_u(2));
        let is_zero = |&(x, y): &(u32, u32)| ((a + d + b * y) * x + (c + e) * y + f) % 2 == 0;
        let zeros: Vec<_> = [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().filter(is_zero).collect();
        match zeros[..] {
            [] => Zeros::None,
            _ if zeros.iter().any(|(x, y)| (b * y + d) % 2 == 1 || (b * x + e) % 2 == 1) => {
                Zeros::Smooth
            }
            [(x, y)] => Zeros::Point(Point::new(x, y)),
            _ => Zeros::Line { start: f.into(), slope: c.into() },
        }
    }

    fn zeros_modulo_odd(&self, p: &Integer) -> Zeros {
        let [a, b, c, d, e, f] = self.0.coefficients.clone().map(|n| n.rem_euc(p));
        let over = |above: Integer, below: &Integer| {
            (above * below.clone().invert(p).unwrap_or_default()).rem_euc(p)
        };
        let delta = discriminant(&a, &b, &c);
        if !delta.is_divisible(p) {
            let x = over(c * &d * 2u32 - &b * &e, &delta);
            let centre = Point { x, y: over(a * e * 2u32 - b * d, &delta) };
            let is_alone = self.0.at(&centre).is_divisible(p) && kronecker(&delta, p) < 0;
            return if is_alone { Zeros::Point(centre) } else { Zeros::Smooth };
        }
        if a == 0 {
            return if d == 0 && e == 0 { Zeros::None } else { Zeros::Smooth };
        }
        // With x − slope·y for x, it is ax² + dx + f plus a multiple of y.
        let twice = Integer::from(&a * 2u32);
        let slope = over(-b, &twice);
        match kronecker(&discriminant(&a, &d, &f), p) {
            _ if !(e + &d * &slope).is_divisible(p) => Zeros::Smooth,
            0 => Zeros::Line { start: over(-d, &twice), slope },
            1 => Zeros::Smooth,
            _ => Zeros::None,
        }
    }
}

/// The least power of the prime `p` modulo which `conic` has no solution, if there is one.
/// Its determinant is not 0.
pub(super) fn failing_power(conic: &Conic, p: &Integer) -> Option<Integer> {
    let (mut left, mut removed) = (Left(conic.clone()), 0);
    while removed < HIGHEST_POWER {
        left.lead_with_x(p);
        match if *p == 2 { left.zeros_modulo_two() } else { left.zeros_modulo_odd(p) } {
            Zeros::None => return Some(p.clone().pow(removed + 1)),
            Zeros::Smooth => return None,
            Zeros::Point(point) => left.substitute(&point, [p, &Integer::ZERO, p]),
            Zeros::Line { start, slope } => {
                left.substitute(&Point::new(start, 0), [p, &slope, Integer::ONE])
            }
        }
        while left.0.coefficients.iter().all(|c| c.is_divisible(p)) {
            left.0.coefficients.iter_mut().for_each(|c| c.div_exact_mut(p));
            removed += 1;
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_failing_power_is_that_of_a_search() {
        let mut rng = fastrand::Rng::with_seed(19);
        let mut draw = |choices: &[i64]| choices[rng.usize(..choices.len())];
        let mut failures = 0;
        for _ in 0..3000 {
            let coefficients =
                [(); 6].map(|()| draw(&[0, 1, -1, 2, 3, -5, 7]) * draw(&[1, 2, 3, 4, 5, 8, 9]));
            let Some(conic) = Conic::new(coefficients).ok().filter(|c| c.determinant() != 0) else {
                continue;
            };
            let powers =
                [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].map(|p| failing_power(&conic, &p.into()));
            let least = powers.into_iter().flatten().min().and_then(|power| power.to_u16());
            assert_eq!(least.filter(|power| *power <= 32), conic.obstruction(32), "{conic}");
            failures += usize::from(least.is_some());
        }
        assert!(failures > 300);
    }
}
