//! Products that are written over their operands, in either base.
//!
//! The system clears every fresh page, so a long number that stays where it is saves time too.

use quadsurd_ntt::{MOST_FACTOR_LIMBS, Sum, Term};

use crate::numbers::transform::Limbs;
use crate::ring::each_combination;

/// `x`·`factor`, or `x`² if there is none.
pub(crate) fn product<R: Limbs>(mut x: R, factor: Option<&R>) -> R {
    let other = factor.unwrap_or(&x);
    let (length, other_length) = (x.limbs().len(), other.limbs().len());
    let (was_negative, negative) = (x.is_negative(), x.is_negative() != other.is_negative());
    if !R::transform_wins(length.min(other_length), false) {
        return match factor {
            Some(factor)
                if other_length <= length.min(MOST_FACTOR_LIMBS)
                    && quadsurd_ntt::is_accelerated() =>
            {
                combinations(vec![x], std::slice::from_ref(factor)).swap_remove(0)
            }
            _ => x.times(other),
        };
    }
    let limbs = factor.map(R::limbs);
    let multiply = |own: Vec<&mut [u64]>| {
        own.into_iter()
            .try_for_each(|own| quadsurd_ntt::multiply_in_place(R::BASE, own, length, limbs))
    };
    if R::rewrite(std::slice::from_mut(&mut x), length + other_length + 1, multiply).is_ok() {
        return negated_if(x, negative);
    }
    // The transform had no memory, and has left the limbs alone.
    let x = negated_if(x, was_negative);
    x.times(factor.unwrap_or(&x))
}

/// [`Ring::combined_squares`](crate::Ring::combined_squares) for integers in either base, with room
/// for `length` limbs.
pub(crate) fn combined_squares<R: Limbs>(pair: [R; 2], rows: &[[R; 2]], length: usize) -> Vec<R> {
    if rows.iter().any(|[x, y]| x.limbs().len() + y.limbs().len() > MOST_FACTOR_LIMBS) {
        return each_combination(pair, rows);
    }
    let squares = pair.map(|x| product(x.with_room(length), None));
    combinations(squares.into(), rows.as_flattened())
}

/// `factors` is a matrix, row after row, with a column for each of `numbers`. Returns its product
/// with them, in their places. No row has more than [`MOST_FACTOR_LIMBS`].
fn combinations<R: Limbs>(mut numbers: Vec<R>, factors: &[R]) -> Vec<R> {
    let (columns, rows) = (numbers.len(), factors.len() / numbers.len());
    let mut terms = vec![Vec::new(); rows.max(columns)];
    for (left, factor) in factors.iter().enumerate() {
        let right = left % columns;
        let negative = factor.is_negative() != numbers[right].is_negative();
        terms[left / columns].push(Term { left, right, negative });
    }
    let longest = |values: &[R]| values.iter().map(|x| x.limbs().len()).max().unwrap_or(0);
    let length = longest(&numbers) + longest(factors) + 1;
    let factors: Vec<&[u64]> = factors.iter().map(R::limbs).collect();

    numbers.resize(terms.len(), numbers[0].small(0));
    let signs: Vec<bool> = R::rewrite(&mut numbers, length, |limbs| {
        let mut sums: Vec<Sum> = (terms.iter().zip(limbs))
            .map(|(terms, limbs)| Sum { terms, limbs, negative: false })
            .collect();
        quadsurd_ntt::combine_in_place(R::BASE, &factors, &mut sums)
            .expect("the factors are short, and every sum has room");
        sums.iter().map(|sum| sum.negative).collect()
    });
    numbers.into_iter().zip(signs).take(rows).map(|(x, negative)| negated_if(x, negative)).collect()
}

fn negated_if<R: Limbs>(x: R, condition: bool) -> R {
    if condition { x.negated() } else { x }
}
