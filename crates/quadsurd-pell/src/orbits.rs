//! The classes of an equation whose unit is short, each written out.
//!
//! The form x² − Dy² gives one solution of each class for a few products, and powers of ε then move
//! it to the least. So no distance is needed, and no compact number.

use std::mem::swap;

use quadsurd_factor::factor;
use quadsurd_form::Form;
use quadsurd_form::internal::{Quotient, Word};
use quadsurd_ring::rug::Assign;
use quadsurd_ring::rug::ops::NegAssign;
use quadsurd_ring::{Integer, Limits, Ring, Stage};
use quadsurd_unit::internal::short_unit;
use rayon::prelude::*;

use crate::classes::{Classes, Wanted, in_order};
use crate::member::Member;
use crate::{Equation, Error, Solution};

/// From this many digits in N, it may have so many classes that this way is worth a look.
const LEAST_N_DIGITS: f64 = 12.0;
/// Each reduction walks a period. It may have this many terms for each digit of N, since a longer N
/// takes longer to factor and can have more classes.
const TERMS_PER_DIGIT: f64 = 2.0;
/// The most digits in ε, and about the most terms in its period.
const MOST_UNIT_DIGITS: f64 = 150.0;
/// The solutions that one thread moves at a time.
const BATCH: usize = 4096;

/// ε = x + y√D, and what multiplies by it.
struct Step {
    unit: Solution,
    /// Dy
    scaled_y: Integer,
}

impl Step {
    fn forward(&self, Solution { x, y }: &Solution, next: &mut Solution) {
        next.x.assign(x * &self.unit.x);
        next.x += y * &self.scaled_y;
        next.y.assign(y * &self.unit.x);
        next.y += x * &self.unit.y;
    }

    fn backward(&self, Solution { x, y }: &Solution, next: &mut Solution) {
        next.x.assign(x * &self.unit.x);
        next.x -= y * &self.scaled_y;
        next.y.assign(y * &self.unit.x);
        next.y -= x * &self.unit.y;
    }

    /// Moves `solution` to the least of its class with x > 0 and y > 0.
    fn move_to_least(&self, solution: &mut Solution, spare: &mut Solution) {
        while solution.is_outer() {
            self.backward(solution, spare);
            swap(solution, spare);
        }
        while !solution.is_outer() {
            self.forward(solution, spare);
            swap(solution, spare);
        }
        if solution.x < 0 {
            solution.x.neg_assign();
            solution.y.neg_assign();
        }
    }

    /// The least solutions of the classes for `n`, in order.
    fn least_solutions(
        &self,
        form: &Form,
        n: &Integer,
        limits: &Limits,
    ) -> Result<Vec<Solution>, Error> {
        let pairs = form.orbits(n, limits)?;
        let mut solutions: Vec<Solution> =
            pairs.into_iter().map(|[x, y]| Solution { x, y }).collect();
        let total = solutions.len() as u64;
        solutions.par_chunks_mut(BATCH).enumerate().try_for_each(|(number, batch)| {
            let mut spare = self.unit.clone();
            for solution in batch {
                self.move_to_least(solution, &mut spare);
            }
            limits.report(Stage::Solving, (number * BATCH) as u64, total)
        })?;
        // Rounding keeps the order, and spares most comparisons a look at the digits.
        solutions.sort_by_cached_key(|solution| solution.x.to_f64().to_bits());
        solutions.sort();
        Ok(solutions)
    }
}

/// Whether the period of √`d` has at most this many `terms`.
fn has_short_period(d: &Integer, terms: usize) -> bool {
    let (root, rest) = d.clone().sqrt_rem(Integer::new());
    let mut quotient = Quotient { p: root.clone(), q: rest, previous_q: 1.into(), root };
    for _ in 0..terms {
        if quotient.q == 1 {
            return true;
        }
        Integer::step(&mut quotient);
    }
    false
}

impl Classes {
    /// The classes of `equation`, if its unit is short and its N is long.
    pub(crate) fn of_orbits(
        equation: &Equation,
        wanted: Wanted,
        limits: &Limits,
    ) -> Result<Option<Self>, Error> {
        let digits = equation.n.digits();
        let terms = (TERMS_PER_DIGIT * digits).min(MOST_UNIT_DIGITS) as usize;
        if digits < LEAST_N_DIGITS || !has_short_period(&equation.d, terms) {
            return Ok(None);
        }
        let Some(([x, y], negative)) = short_unit(&equation.d) else { return Ok(None) };
        let unit = if negative { Solution { x, y }.squared_unit() } else { Solution { x, y } };
        if unit.x.digits() > MOST_UNIT_DIGITS {
            return Ok(None);
        }
        Self::of_unit(equation, unit, wanted, limits).map(Some)
    }

    fn of_unit(
        Equation { d, n }: &Equation,
        unit: Solution,
        wanted: Wanted,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let is_mixed = wanted.positive && wanted.negative;
        // The cycle is no result, and N is factored once for both signs.
        let mut limits = limits.clone();
        limits.max_digits = limits.max_digits.max(Limits::default().max_digits);
        if is_mixed {
            limits.known_primes = factor(n, &limits)?.into_keys().map(Integer::from).collect();
        }
        let form = Form::new(1, 0, -d.clone())?;
        let step = Step { scaled_y: Integer::from(d * &unit.y), unit };
        let mut least = Vec::new();
        for negative in [false, true].into_iter().filter(|&negative| wanted.has(negative)) {
            let size = n.clone().abs();
            let solutions =
                step.least_solutions(&form, &if negative { -size } else { size }, &limits)?;
            least.extend(
                solutions.into_iter().map(|solution| (Member::Written(solution), negative)),
            );
        }
        if is_mixed {
            least = in_order(least, d, n);
        }
        let step = (!least.is_empty()).then_some(Member::Written(step.unit));
        Ok(Self { d: d.clone(), least, step, scale: 1.into() })
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_form::internal::Ideal;

    use super::*;

    fn written(classes: &Classes) -> Vec<(Solution, bool)> {
        let solution =
            |member: &Member| member.in_ring(&Integer::ZERO, &Limits::default()).unwrap();
        classes.least.iter().map(|(member, negative)| (solution(member), *negative)).collect()
    }

    #[test]
    fn a_long_constant_and_a_short_period_take_this_way() {
        let is_taken = |d: i32, n: i64| {
            let (equation, wanted) =
                (Equation::new(d, n).unwrap(), Wanted { positive: true, negative: false });
            Classes::of_orbits(&equation, wanted, &Limits::default()).unwrap().is_some()
        };
        // The period of √331 has 34 terms.
        assert!(!is_taken(2, 10i64.pow(12) - 9999) && is_taken(2, 10i64.pow(12) + 9999));
        assert!(!is_taken(331, 9 * 10i64.pow(16)) && is_taken(331, 2 * 10i64.pow(17)));
    }

    #[test]
    fn the_classes_are_those_that_distances_give() {
        let limits = Limits::default();
        let smooth =
            [7 * 17 * 23 * 31 * 41 * 47, 4 * 11 * 19 * 29 * 31 * 41, 81 * 25 * 49 * 13 * 43 * 8];
        for d in [2, 3, 5, 12, 13, 34, 45, 61, 79, 82, 94, 252, 1000] {
            let unit = Equation::new(d, 1).unwrap().least(&limits).unwrap().unwrap();
            for n in (1..60i64).chain(smooth) {
                let equation = Equation::new(d, n).unwrap();
                for (positive, negative) in [(true, false), (false, true), (true, true)] {
                    let wanted = Wanted { positive, negative };
                    let found = Classes::of_unit(&equation, unit.clone(), wanted, &limits).unwrap();
                    let ideals = Ideal::all(&(4 * d).into(), &equation.n, &limits).unwrap();
                    let expected = Classes::of_ideals(&equation, ideals, wanted, None, &limits);
                    assert_eq!(written(&found), written(&expected.unwrap()), "{d} {n} {wanted:?}");
                }
            }
        }
    }
}
