//! Where a polynomial in one unknown may change its sign, and the search that finds such places.

use quadsurd_ring::rug::ops::DivRounding;
use quadsurd_ring::{Integer, Limits, Ring};

use super::{Quadratic, discriminant, evaluate};
use crate::error::Result;
use crate::estimate::BISECTION;

type Test<'a> = &'a mut dyn FnMut(&Integer) -> Result<bool>;

/// The least integer that passes `test`. Some do and some do not, and those that do are the greater.
///
/// It doubles away from `guess`, so it takes twice as many tests as the guess has wrong bits.
pub(crate) fn first_where(guess: Integer, test: Test) -> Result<Integer> {
    let passes = test(&guess)?;
    let (mut near, mut stride) = (guess, Integer::from(if passes { -1 } else { 1 }));
    let far = loop {
        let far = Integer::from(&near + &stride);
        if test(&far)? != passes {
            break far;
        }
        near = far;
        stride <<= 1;
    };
    if passes { bisect(far, near, test) } else { bisect(near, far, test) }
}

/// The same between `low`, which fails, and `high`, which passes.
fn bisect(mut low: Integer, mut high: Integer, test: Test) -> Result<Integer> {
    while Integer::from(&high - &low) > 1 {
        let middle = Integer::from(&low + &high) >> 1;
        if test(&middle)? { high = middle } else { low = middle }
    }
    Ok(high)
}

/// The floors of the real roots of a quadratic.
pub(crate) fn root_floors([c, b, a]: &Quadratic) -> Vec<Integer> {
    if *a == 0 {
        return (*b != 0).then(|| (-c.clone()).div_floor(b)).into_iter().collect();
    }
    let discriminant = discriminant(a, b, c);
    if discriminant < 0 {
        return Vec::new();
    }
    let (root, rest) = discriminant.sqrt_rem(Integer::new());
    let (centre, twice) = (-b.clone() * a.clone().signum(), a.clone().abs() * 2u32);
    vec![
        (centre.clone() - &root - u32::from(rest != 0)).div_floor(&twice),
        (centre + root).div_floor(twice),
    ]
}

/// The integer roots. A constant is taken to have none.
pub(crate) fn whole_roots(f: &Quadratic) -> Vec<Integer> {
    let mut roots = root_floors(f);
    roots.retain(|root| evaluate(f, root) == 0);
    roots.dedup();
    roots
}

/// The floor of each real root, and perhaps other integers, in order. A constant has none.
/// The coefficients are from degree 0 up, and the last is not 0.
pub(crate) fn real_root_floors(f: &[Integer], limits: &Limits) -> Result<Vec<Integer>> {
    if f.len() <= 3 {
        let quadratic = [0, 1, 2].map(|power| f.get(power).cloned().unwrap_or_default());
        return Ok(root_floors(&quadratic));
    }
    // Cauchy's bound on the roots.
    let bound = f.iter().map(|c| c.clone().abs()).max().unwrap_or_default() + 2u32;
    let (length, digits) = (f.len() as f64, bound.digits());
    BISECTION.admit(
        length * length * digits * std::f64::consts::LOG2_10,
        length * digits,
        limits,
    )?;
    let slope: Vec<Integer> = f.iter().zip(0u32..).skip(1).map(|(c, n)| c.clone() * n).collect();
    let turns = real_root_floors(&slope, limits)?;

    // Between one turn's ceiling and the next one's floor, f is monotone.
    let lows = [-bound.clone()].into_iter().chain(turns.iter().map(|turn| turn.clone() + 1u32));
    let highs = turns.iter().cloned().chain([bound]);
    let mut floors = turns.clone();
    for (low, high) in lows.zip(highs).filter(|(low, high)| low < high) {
        let sign = |t: &Integer| evaluate(f, t).cmp0();
        let first = sign(&low);
        if first.is_eq() {
            floors.push(low);
        } else if sign(&high) != first {
            let changed = bisect(low, high, &mut |t| Ok(sign(t) != first))?;
            floors.push(if sign(&changed).is_eq() { changed } else { changed - 1 });
        }
    }
    floors.sort();
    floors.dedup();
    Ok(floors)
}

#[cfg(test)]
mod tests {
    use super::super::Bivariate;
    use super::*;

    #[test]
    fn the_floor_of_every_root_is_found() {
        let thirds = [-3000, -31, -30, -29, 0, 1, 2, 3, 6, 7, 100_000];
        for chosen in 1..1u32 << thirds.len() {
            let roots = thirds.iter().zip(0..).filter(|(_, bit)| chosen >> bit & 1 == 1);
            let roots: Vec<i32> = roots.map(|(root, _)| *root).take(5).collect();
            let mut f = Bivariate::constant(-1);
            // The first root is a double one.
            for root in roots.iter().chain(&roots[..1]) {
                f = f.times(&Bivariate::in_x(&[(-root).into(), 3.into()]));
            }
            let floors = real_root_floors(&f.to_list(), &Limits::default()).unwrap();
            assert!(roots.iter().all(|root| floors.contains(&root.div_euclid(3).into())), "{f:?}");
        }
    }

    #[test]
    fn any_guess_leads_to_the_first() {
        for guess in -40..40 {
            assert_eq!(first_where(guess.into(), &mut |n| Ok(*n >= 7)), Ok(7.into()));
        }
    }
}
