//! Section 3: the theorem, the algorithms and their costs, on each of [`SAMPLES`].

use quadsurd::chebyshev::{Family, Form};
use quadsurd::convergent::Method;
use quadsurd::matrix::Matrix;
use quadsurd::{Expansion, Limits, Number, Ring, Surd};

use super::claim::{Claim, Outcome, SAMPLES, claim, psi, psi_by, run, same, shape, sign};

fn for_each_sample(check: impl Fn(&Expansion, i64, i64) -> Outcome) -> Outcome {
    SAMPLES.iter().try_for_each(|text| {
        let x = text.parse()?;
        let (r, l) = shape(&x)?;
        check(&x, r, l).map_err(|error| format!("{text}: {error}").into())
    })
}

/// Runs `check` on m, h and whether m₀ = r, for every h below 64 with the least and the largest m₀.
fn for_each_index(check: impl Fn(&Expansion, i64, i64, bool) -> Outcome) -> Outcome {
    for_each_sample(|x, r, l| {
        (1..64).try_for_each(|h| {
            [r, r + l - 1].into_iter().try_for_each(|m0| check(x, m0 + l * h, h, m0 == r))
        })
    })
}

/// Tr(Ψₙ⁻¹·Ψₙ₊ₖₗ), equation (20).
fn trace(x: &Expansion, n: i64, laps: i64) -> Outcome<Number> {
    Ok(psi(x, n)?.unimodular_inverse().ok_or("not unimodular")?.times(&psi(x, n + laps)?).trace())
}

fn is_right(method: Method) -> Outcome {
    for_each_index(|x, m, _, _| same(psi_by(x, m, method)?, psi(x, m)?))
}

/// `cost` gives the products for m₀ ≠ r and the combinations, from the exponents nᵢ of (23).
fn costs(method: Method, cost: fn(&[u64]) -> (u64, u64)) -> Outcome {
    for_each_index(|x, m, h, starts_at_r| {
        let exponents: Vec<u64> = (0..8).filter(|bit| h >> bit & 1 == 1).collect();
        let (counts, (products, combinations)) = (run(x, m, method)?.counts, cost(&exponents));
        same(
            (counts.matrix_products, counts.linear_combinations),
            (products - 2 * u64::from(starts_at_r), combinations),
        )
    })
}

pub(super) fn claims() -> Vec<Claim> {
    vec![
        claim(
            "Theorem 3.1",
            "(16) for i = 1..3, k = 0..3 and three n ≥ r, on seven surds",
            || {
                for_each_sample(|x, r, l| {
                    let (t1, family) = (trace(x, r, l)?, Family::T(Form::signed_dilated(l as u64)));
                    for (n, i, k) in (0..36).map(|case| (r + case % 3, 1 + case / 3 % 3, case / 9))
                    {
                        let j = k << (i - 1);
                        let t = family.value(j, &t1, &Limits::default())?;
                        let combination = psi(x, n + j * l)?.linear_combination(
                            &t,
                            &psi(x, n)?,
                            &(-sign(j * l)).into(),
                        );
                        same(combination, psi(x, n + 2 * j * l)?)?;
                    }
                    Ok(())
                })
            },
        ),
        claim("(17)", "t₁ from two determinants", || {
            for_each_sample(|x, r, l| {
                let (late, early) = (psi(x, r + l)?, psi(x, r)?);
                let first = Matrix::new(late.b, early.a, late.d, early.c).determinant();
                let second = Matrix::new(late.a, early.b, late.c, early.d).determinant();
                same(first.minus(&second).times(&sign(r).into()), trace(x, r, l)?)
            })
        }),
        claim(
            "(18), (19)",
            "Ψₙ₊₂ₖₗ = Tr(Ψₙ⁻¹Ψₙ₊ₖₗ)·Ψₙ₊ₖₗ − (−1)ᵏˡΨₙ for k < 5",
            || {
                for_each_sample(|x, r, l| {
                    (0..5).map(|k| (r + k, k * l)).try_for_each(|(n, laps)| {
                        let combination = psi(x, n + laps)?.linear_combination(
                            &trace(x, n, laps)?,
                            &psi(x, n)?,
                            &(-sign(laps)).into(),
                        );
                        same(combination, psi(x, n + 2 * laps)?)
                    })
                })
            },
        ),
        claim("(20), (21)", "tₖ does not depend on n, and is the signed 𝒯ₖ(t₁)", || {
            for_each_sample(|x, r, l| {
                let (t1, family) = (trace(x, r, l)?, Family::T(Form::signed_dilated(l as u64)));
                (0..6).try_for_each(|k| {
                    (r..r + l + 1).try_for_each(|n| {
                        same(trace(x, n, k * l)?, family.value(k, &t1, &Limits::default())?)
                    })
                })
            })
        }),
        claim(
            "(22), (28), (30)",
            "the recurrence and the doubling formulas of tₖ, for k < 8",
            || {
                for_each_sample(|x, r, l| {
                    let t = (0..16).map(|k| trace(x, r, k * l)).collect::<Outcome<Vec<_>>>()?;
                    let joined = |i: usize, j: usize| {
                        t[i].times(&t[j]).minus_product(&sign(i as i64 * l).into(), &t[j - i])
                    };
                    (0..8).try_for_each(|k| {
                        same(
                            [&t[k + 2], &t[2 * k], &t[2 * k + 1]],
                            [&joined(1, k + 1), &joined(k, k), &joined(k, k + 1)],
                        )
                    })
                })
            },
        ),
        claim("Algorithm 1", "gives Ψₘ for every h < 64, with the corrected loop bound", || {
            is_right(Method::BinaryAdditive)
        }),
        claim(
            "Proposition 3.2",
            "it takes q + 2 products (q if m₀ = r), Σnᵢ combinations, and the values (27)",
            || {
                costs(Method::BinaryAdditive, |n| (n.len() as u64 + 2, n.iter().sum()))?;
                for_each_index(|x, m, h, _| {
                    same(
                        run(x, m, Method::BinaryAdditive)?.counts.traces,
                        u64::from(h.ilog2().saturating_sub(1)),
                    )
                })
            },
        ),
        claim("Algorithms 2, 3", "give Ψₘ for every h < 64, with the two corrections", || {
            is_right(Method::NestedAdditive)
        }),
        claim(
            "Proposition 3.4",
            "they take q + 2 products (q if m₀ = r) and n_q combinations",
            || costs(Method::NestedAdditive, |n| (n.len() as u64 + 2, n[n.len() - 1])),
        ),
        claim(
            "(31)",
            "each Hurwitz term is the nearest Gaussian integer, and a tie goes up",
            || {
                let half: Surd = "1/2".parse()?;
                ["sqrt(9+10i)", "1/2 + sqrt(-2)", "-5/2 + 3/2*i + 1/(7 + sqrt(2))", "sqrt(19)"]
                    .iter()
                    .try_for_each(|text| {
                        let mut x: Surd = text.parse()?;
                        for c in Expansion::hurwitz(&x).terms().take(20) {
                            let rest = x.try_sub(&c.into())?;
                            // Each part of the rest is in [−½, ½) just when, with ½ added, it cuts to a plain 0.
                            let shifted =
                                rest.try_add(&half)?.try_add(&half.try_mul(&"i".parse()?)?)?;
                            let digits = shifted.decimals(0, &Limits::default())?;
                            same(digits.as_str(), if shifted.is_real() { "0" } else { "0+0i" })?;
                            x = Surd::from(1).try_div(&rest)?;
                        }
                        Ok(())
                    })
            },
        ),
        claim("Algorithm 4", "gives Ψₘ for every h < 64", || {
            is_right(Method::BinaryMultiplicative)
        }),
        claim("Algorithm 5", "gives Ψₘ for every h < 64", || {
            is_right(Method::NestedMultiplicative)
        }),
        claim(
            "Proposition 3.8",
            "each takes n_q + q + 3 products (n_q + q + 1 if m₀ = r), and no traces",
            || {
                [Method::BinaryMultiplicative, Method::NestedMultiplicative]
                    .into_iter()
                    .try_for_each(|method| {
                        costs(method, |n| (n[n.len() - 1] + n.len() as u64 + 3, 0))?;
                        for_each_index(|x, m, _, _| same(run(x, m, method)?.counts.traces, 0))
                    })
            },
        ),
    ]
}
