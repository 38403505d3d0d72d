//! Sections 4 and 5: square roots of Galois form, and Householder's method.

use quadsurd::chebyshev::{Evaluation, Family, Form};
use quadsurd::convergent::Method;
use quadsurd::householder::Householder;
use quadsurd::matrix::Matrix;
use quadsurd::{Expansion, Limits, Number, Ring, Surd};

use super::claim::{Claim, Outcome, claim, psi, psi_by, same, shape, sign};

/// Even and odd periods, for integer, rational and Gaussian N.
const RADICANDS: [&str; 8] = ["2", "7", "13", "94", "7/5", "13/4", "9+10i", "-2"];

/// √N, with what its convergent l − 1 holds.
pub(super) struct Root {
    pub(super) n: Surd,
    x: Expansion,
    pub(super) l: i64,
    pub(super) p: Number,
    pub(super) q: Number,
}

impl Root {
    /// Convergent kl − 1 as a fraction, from the definition.
    fn decimation(&self, k: i64) -> Outcome<Surd> {
        let psi = psi(&self.x, k * self.l - 1)?;
        fraction(psi.a, psi.c)
    }
}

pub(super) fn fraction(p: Number, q: Number) -> Outcome<Surd> {
    Ok(Surd::from(p).try_div(&q.into())?)
}

pub(super) fn for_each_root(check: impl Fn(&Root, &Limits) -> Outcome) -> Outcome {
    RADICANDS.iter().try_for_each(|text| {
        let n: Surd = text.parse()?;
        let x = Expansion::new(&n.sqrt()?);
        let (_, l) = shape(&x)?;
        let Matrix { a: p, c: q, .. } = psi(&x, l - 1)?;
        check(&Root { n, x, l, p, q }, &Limits::default())
            .map_err(|error| format!("N = {text}: {error}").into())
    })
}

pub(super) fn claims() -> Vec<Claim> {
    vec![
        claim(
            "Theorem 4.1",
            "qₗ₋₂ = pₗ₋₁ − c₀qₗ₋₁ and t₁ = 2pₗ₋₁, as in its proof",
            || {
                for_each_root(|Root { x, l, p, q, .. }, _| {
                    let first = psi(x, 0)?;
                    same(psi(x, l - 1)?.d, p.clone().minus_product(&first.a, q))?;
                    same(
                        first
                            .unimodular_inverse()
                            .ok_or("not unimodular")?
                            .times(&psi(x, *l)?)
                            .trace(),
                        p.times(&2.into()),
                    )
                })
            },
        ),
        claim(
            "Theorem 4.1",
            "(34): pₖₗ₋₁ = Tₖ(pₗ₋₁) and qₖₗ₋₁ = qₗ₋₁Uₖ₋₁(pₗ₋₁), signed, for k < 12",
            || {
                for_each_root(|Root { x, l, p, q, .. }, limits| {
                    (0..12).try_for_each(|k| {
                        let (form, expected) = (Form::signed(*l as u64), psi(x, k * l - 1)?);
                        let values = [
                            Family::T(form).value(k, p, limits)?,
                            Family::U(form).value(k - 1, p, limits)?.times(q),
                        ];
                        same(values.each_ref(), [&expected.a, &expected.c])?;
                        same(psi_by(x, k * l - 1, Method::Chebyshev)?, expected)
                    })
                })
            },
        ),
        claim(
            "Theorem 5.1",
            "(35) of order d takes convergent l − 1 to (d + 1)l − 1, for d ≤ 8",
            || {
                for_each_root(|root, limits| {
                    (1..=8).try_for_each(|d| {
                        let (method, expected) =
                            (Householder::new(d as u64)?, root.decimation(d + 1)?);
                        same(
                            &method.step_by_derivatives(&root.n, &root.decimation(1)?, limits)?,
                            &expected,
                        )?;
                        let fast = method.iterate(&root.n, 1, limits)?;
                        same(
                            (fraction(fast.p, fast.q)?, fast.index),
                            (expected, Some(((d + 1) * root.l - 1).into())),
                        )
                    })
                })
            },
        ),
        claim(
            "(36)",
            "the closed form in T, U, V and W equals (35), from three starts, for d ≤ 8",
            || {
                for_each_root(|root, limits| {
                    (1..=8)
                        .flat_map(|d| ["1/3", "-5", "2+i/3"].map(|start| (d, start)))
                        .try_for_each(|(d, start)| {
                            let (method, x) = (Householder::new(d)?, start.parse()?);
                            same(
                                method.step_by_chebyshev(&root.n, &x, limits)?,
                                method.step_by_derivatives(&root.n, &x, limits)?,
                            )
                        })
                })
            },
        ),
        claim(
            "Theorem 5.1",
            "X = (Nq² + p²)/(Nq² − p²) is −T₂(p) for even l and T̄₂(p) for odd l",
            || {
                for_each_root(|Root { n, l, p, q, .. }, limits| {
                    let (nq, pp) = (n.try_mul(&q.squared().into())?, Surd::from(p.squared()));
                    let t2 = Family::T(Form::signed(*l as u64)).value(2, p, limits)?;
                    same(
                        nq.try_add(&pp)?.try_div(&nq.try_sub(&pp)?)?,
                        t2.times(&(-sign(*l)).into()).into(),
                    )
                })
            },
        ),
        claim("Remark 5.2", "Newton (37): convergent 2l − 1 is (2p² − (−1)ˡ)/2pq", || {
            for_each_root(|root, limits| {
                let (Root { n, l, p, q, .. }, twice_p) = (root, root.p.times(&2.into()));
                let formula = fraction(twice_p.times(p).minus(&sign(*l).into()), twice_p.times(q))?;
                same(
                    [
                        root.decimation(2)?,
                        Householder::NEWTON.step_by_derivatives(n, &root.decimation(1)?, limits)?,
                    ],
                    [formula.clone(), formula],
                )
            })
        }),
        claim(
            "Remark 5.2",
            "for √2 = [1; (2)] that is p/2q + q/p, or T₂(p)/qU₁(p) when p² − 2q² = 1",
            || {
                same(quadsurd::expand("sqrt(2)")?.to_string().as_str(), "[1; (2)]")?;
                [(3, 2), (17, 12), (99, 70)].into_iter().try_for_each(|(p, q)| {
                    let step = Householder::NEWTON.step_by_derivatives(
                        &2.into(),
                        &format!("{p}/{q}").parse()?,
                        &Limits::default(),
                    )?;
                    same(&step, &format!("{p}/(2*{q}) + {q}/{p}").parse()?)?;
                    same(step, format!("(2*{p}^2 - 1)/(2*{q}*{p})").parse()?)
                })
            },
        ),
        claim(
            "Remark 5.2",
            "Halley (38): convergent 3l − 1 is (p/q)·(4p² − 3(−1)ˡ)/(4p² − (−1)ˡ)",
            || {
                for_each_root(|root, limits| {
                    let (Root { n, l, p, q, .. }, four_pp) =
                        (root, root.p.squared().times(&4.into()));
                    let above = four_pp.clone().minus(&(3 * sign(*l)).into()).times(p);
                    let formula = fraction(above, four_pp.minus(&sign(*l).into()).times(q))?;
                    same(
                        [
                            root.decimation(3)?,
                            Householder::HALLEY.step_by_derivatives(
                                n,
                                &root.decimation(1)?,
                                limits,
                            )?,
                        ],
                        [formula.clone(), formula],
                    )
                })
            },
        ),
        claim("Remark 5.3", "the matrix power (39) gives T and U, signed, for k < 40", || {
            evaluates(Evaluation::MatrixPower)
        }),
        claim("Remark 5.3", "so does halve-and-square (40)", || {
            evaluates(Evaluation::HalveAndSquare)
        }),
        claim("Remark 5.3", "Tr Mᵐ = 2Tₘ and det Mᵐ = (−1)ᵐˡ", || {
            for_each_root(|Root { l, p, .. }, limits| {
                let step = Matrix::new(p.times(&2.into()), (-sign(*l)).into(), 1.into(), 0.into());
                let mut power = Matrix::identity(p);
                (1..10).try_for_each(|m| {
                    power = power.times(&step);
                    let t = Family::T(Form::signed(*l as u64)).value(m, p, limits)?;
                    same(
                        [power.trace(), power.determinant()],
                        [t.times(&2.into()), sign(m * l).into()],
                    )
                })
            })
        }),
    ]
}

fn evaluates(evaluation: Evaluation) -> Outcome {
    for_each_root(|Root { l, p, .. }, limits| {
        let families = [Family::T, Family::U].map(|kind| kind(Form::signed(*l as u64)));
        (0..40).flat_map(|k| families.map(|family| (family, k))).try_for_each(|(family, k)| {
            same(
                family.value_by(evaluation, k, p, limits)?,
                family.value_by(Evaluation::Recurrence, k, p, limits)?,
            )
        })
    })
}
