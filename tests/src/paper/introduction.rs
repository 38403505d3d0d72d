//! Section 1: the classical facts that the rest builds on.
//!
//! The library itself relies on some of them, to find periods and best approximations. Those are
//! tried here by plain search and field arithmetic.

use quadsurd::convergent::GaloisForm;
use quadsurd::matrix::Matrix;
use quadsurd::{Expansion, Integer, Limits, Number, Ring, Surd};

use super::claim::{Claim, Outcome, SAMPLES, claim, psi, same, sign};
use super::square_roots::{Root, for_each_root, fraction};

/// The terms of a real `x` before and within its period, which starts at the first complete
/// quotient that comes again.
fn stepped(mut x: Surd) -> Outcome<(Vec<Integer>, Vec<Integer>)> {
    let (mut quotients, mut terms) = (Vec::new(), Vec::new());
    loop {
        if let Some(start) = quotients.iter().position(|earlier| *earlier == x) {
            let period = terms.split_off(start);
            return Ok((terms, period));
        }
        let term = x.floor().ok_or("not real")?;
        let next = Surd::from(1).try_div(&(&x - &term))?;
        quotients.push(std::mem::replace(&mut x, next));
        terms.push(term);
    }
}

fn none_is_closer(text: &str) -> Outcome {
    let (x, expansion): (Surd, Expansion) = (text.parse()?, text.parse()?);
    let size = |error: Surd| if error < 0.into() { -error } else { error };
    let (mut closest, mut searched) = (Surd::from(1), 0);
    for m in 1.. {
        let Matrix { a: p, c: q, .. } = psi(&expansion, m)?;
        let Some(last) = q.re().to_i32().filter(|q| *q < 3000) else { break };
        for q in searched + 1..=last {
            let below = (&x * q).floor().ok_or("not real")?;
            for p in [below.clone() + 1, below] {
                let error = size(x.try_sub(&(Surd::from(p) / q))?);
                closest = if error < closest { error } else { closest };
            }
        }
        searched = last;
        same(&size(x.try_sub(&fraction(p, q)?)?), &closest)?;
    }
    Ok(())
}

fn has_palindromic_form(a: i32, b: i32) -> Outcome {
    let root: Surd = format!("sqrt({a}/{b})").parse()?;
    let form = GaloisForm::new(&Expansion::new(&root), &Limits::default());
    if root.to_rational().is_some() {
        return same(form.is_ok(), false);
    }
    let (run_up, period) = stepped(root)?;
    let (last, inner) = period.split_last().ok_or("no period")?;
    let expected = [Integer::ZERO, last.clone() / 2];
    same((&run_up[..], last.is_even()), (&expected[usize::from(a > b)..], true))?;
    same(inner.iter().eq(inner.iter().rev()), true)?;
    let form = form?;
    same((form.is_reciprocal(), form.period_length()), (a < b, period.len() as u64))
}

fn for_each_convergent(check: impl Fn(&Expansion, i64, Matrix<Number>) -> Outcome) -> Outcome {
    SAMPLES.iter().try_for_each(|text| {
        let x = text.parse()?;
        (0..30).try_for_each(|m| check(&x, m, psi(&x, m)?))
    })
}

pub(super) fn claims() -> Vec<Claim> {
    vec![
        claim(
            "(1)",
            "a quadratic irrational, real or not, is the value of a periodic fraction",
            || {
                SAMPLES.iter().try_for_each(|text| {
                    same(quadsurd::expand(text)?.value(&Limits::default())?, text.parse()?)
                })
            },
        ),
        claim(
            "(2), (3)",
            "the product of the terms' matrices holds pₘ/qₘ = [c₀; …, cₘ], for m < 30",
            || {
                for_each_convergent(|x, m, psi| {
                    let mut terms: Vec<Surd> =
                        x.terms().take(m as usize + 1).map(Surd::from).collect();
                    let last = terms.pop().ok_or("no term")?;
                    let nested = terms
                        .iter()
                        .try_rfold(last, |tail, c| c.try_add(&Surd::from(1).try_div(&tail)?))?;
                    same(fraction(psi.a, psi.c)?, nested)
                })
            },
        ),
        claim("(4)", "pₘqₘ₋₁ − pₘ₋₁qₘ = (−1)ᵐ⁺¹", || {
            for_each_convergent(|_, m, psi| same(psi.determinant(), sign(m + 1).into()))
        }),
        claim(
            "Section 1",
            "no fraction with a denominator up to qₘ is closer, for real values, m ≥ 1 and qₘ < 3000",
            || SAMPLES[..4].iter().try_for_each(|text| none_is_closer(text)),
        ),
        claim(
            "Section 1",
            "Galois: purely periodic just when α > 1 and −1 < ᾱ < 0, for (P + √19)/Q",
            || {
                (-6..7)
                    .flat_map(|p| {
                        (-9..10).filter(|&q| q != 0).map(move |q| format!("({p} + sqrt(19))/({q})"))
                    })
                    .try_for_each(|text| {
                        let x: Surd = text.parse()?;
                        let is_reduced =
                            x > 1.into() && x.conjugate() > (-1).into() && x.conjugate() < 0.into();
                        same(stepped(x)?.0.is_empty(), is_reduced)
                    })
            },
        ),
        claim(
            "(5)",
            "√(a/b) has the palindromic form, after a 0 if a < b, for all a, b ≤ 40",
            || (0..1600).try_for_each(|n| has_palindromic_form(n / 40 + 1, n % 40 + 1)),
        ),
        claim("(6)", "pₗ₋₁² − N·qₗ₋₁² = (−1)ˡ, for eight N", || {
            for_each_root(|Root { n, l, p, q, .. }, _| {
                same(
                    Surd::from(p.squared()).try_sub(&n.try_mul(&q.squared().into())?)?,
                    sign(*l).into(),
                )
            })
        }),
    ]
}
