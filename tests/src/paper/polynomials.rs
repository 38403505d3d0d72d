//! Section 2. Identities are between polynomials, for every index below [`RANGE`].

use quadsurd::chebyshev::Family::{self, T, U, V, W};
use quadsurd::chebyshev::Form::{self, Dilated, DilatedSignChanged, Plain, SignChanged};
use quadsurd::chebyshev::Polynomial;
use quadsurd::matrix::Matrix;
use quadsurd::{Gaussian, Integer, Limits, Rational, Ring};

use super::claim::{Claim, Outcome, claim, same, sign};

const RANGE: i64 = 13;

fn p(family: Family, k: i64) -> Polynomial {
    family.polynomial(k, &Limits::default()).expect("the degree is small")
}

/// Member `k` of `family`, at `inner`.
fn at(family: Family, k: i64, inner: &Polynomial) -> Polynomial {
    p(family, k).compose(inner, &Limits::default()).expect("the degree is small")
}

/// c·xⁿ
fn term(c: i64, n: usize) -> Polynomial {
    Polynomial::new(std::iter::repeat_n(0, n).chain([c]))
}

fn times(c: i64, n: usize, polynomial: Polynomial) -> Polynomial {
    &term(c, n) * &polynomial
}

fn for_each_k(check: impl Fn(i64) -> Outcome) -> Outcome {
    (0..RANGE).try_for_each(check)
}

fn for_each_pair(check: impl Fn(i64, i64) -> Outcome) -> Outcome {
    for_each_k(|k| (0..7).try_for_each(|m| check(k, m)))
}

/// xₖ₊₂ = `scale`·x·xₖ₊₁ + `constant`·xₖ, from `first` and the coefficients `second`.
fn follows(family: Family, scale: i64, constant: i64, first: i64, second: [i64; 2]) -> Outcome {
    same([p(family, 0), p(family, 1)], [term(first, 0), Polynomial::new(second)])?;
    for_each_k(|k| {
        same(
            p(family, k + 2),
            &times(scale, 1, p(family, k + 1)) + &times(constant, 0, p(family, k)),
        )
    })
}

/// Checks an identity between Laurent polynomials in z = e^(iθ/2) at more points than its degree.
/// `check` gets cos θ, and functions that give 2cos(nθ/2) and 2i·sin(nθ/2).
fn for_each_angle(
    check: impl Fn(i64, &Rational, &dyn Fn(i64) -> Rational, &dyn Fn(i64) -> Rational) -> Outcome,
) -> Outcome {
    use quadsurd::ring::rug::ops::Pow;
    for_each_k(|k| {
        (2..4 * k + 9).try_for_each(|z| {
            let power = |n: i64| Rational::from(z).pow(n as i32);
            let (cosine, sine) = (|n: i64| power(n) + power(-n), |n: i64| power(n) - power(-n));
            check(k, &(cosine(2) / 2), &cosine, &sine)
        })
    })
}

fn value<R: Ring>(family: Family, k: i64, x: &R) -> Outcome<R> {
    Ok(p(family, k).value(x, &Limits::default())?)
}

/// `changed`ₖ(x) = iᵏ·`plain`ₖ(x/i), at more points than the degree.
fn is_complex_scaling(changed: Form, plain: Form) -> Outcome {
    let i = Gaussian::new(Integer::ZERO, Integer::from(1));
    for_each_k(|k| {
        let unit = (0..k).fold(i.small(1), |unit, _| unit.times(&i));
        (0..=k).flat_map(|x| [(T(changed), T(plain), x), (U(changed), U(plain), x)]).try_for_each(
            |(left, right, x)| {
                let turned = Gaussian::new(Integer::ZERO, Integer::from(-x));
                same(value(left, k, &i.small(x))?, value(right, k, &turned)?.times(&unit))
            },
        )
    })
}

/// Tr(Mᵏ) is `form` of T at Tr M, for all matrices with small entries and this determinant.
fn gives_traces(form: Form, determinant: i32) -> Outcome {
    let matrices = (0..7i32.pow(4))
        .map(|n| Matrix::from([1, 7, 49, 343].map(|place| Integer::from(n / place % 7 - 3))));
    matrices.filter(|m| m.determinant() == determinant).try_for_each(|m| {
        let mut power = Matrix::identity(&m.a);
        (0..RANGE).try_for_each(|k| {
            let next = power.times(&m);
            same(std::mem::replace(&mut power, next).trace(), value(T(form), k, &m.trace())?)
        })
    })
}

pub(super) fn claims() -> Vec<Claim> {
    vec![
        claim("Section 2", "the recurrences of T and U, as polynomials for k < 13", || {
            follows(T(Plain), 2, -1, 1, [0, 1])?;
            follows(U(Plain), 2, -1, 1, [0, 2])
        }),
        claim("(7)", "Tₖ(cos θ) = cos kθ and Uₖ(cos θ) = sin (k+1)θ / sin θ", || {
            for_each_angle(|k, x, cosine, sine| {
                same(
                    [value(T(Plain), k, x)?, value(U(Plain), k, x)?],
                    [cosine(2 * k) / 2, sine(2 * k + 2) / sine(2)],
                )
            })
        }),
        claim("Section 2", "(x + iy)ᵏ = Tₖ(x) + iy·Uₖ₋₁(x) where x² + y² = 1", || {
            // The real part, and the imaginary part over y.
            let (mut re, mut im, y_squared) = (term(1, 0), term(0, 0), Polynomial::new([1, 0, -1]));
            (0..RANGE).try_for_each(|k| {
                same([&re, &im], [&p(T(Plain), k), &p(U(Plain), k - 1)])?;
                (re, im) = (
                    &times(1, 1, re.clone()) - &(&y_squared * &im),
                    &re + &times(1, 1, im.clone()),
                );
                Ok(())
            })
        }),
        claim("Section 2", "Tₖ² − (x² − 1)·Uₖ₋₁² = 1", || {
            for_each_k(|k| {
                let (t, u) = (p(T(Plain), k), p(U(Plain), k - 1));
                same(&(&t * &t) - &(&Polynomial::new([-1, 0, 1]) * &(&u * &u)), term(1, 0))
            })
        }),
        claim(
            "(8)",
            "Tₖₘ = Tₖ(Tₘ) and Uₖₘ₋₁ = Uₖ₋₁(Tₘ)·Uₘ₋₁, and the same dilated",
            || {
                for_each_pair(|k, m| {
                    [Plain, Dilated].into_iter().try_for_each(|form| {
                        let inner = p(T(form), m);
                        same(p(T(form), k * m), at(T(form), k, &inner))?;
                        same(
                            p(U(form), k * m - 1),
                            &at(U(form), k - 1, &inner) * &p(U(form), m - 1),
                        )
                    })
                })
            },
        ),
        claim("Section 2", "the Tₖ commute under composition", || {
            for_each_pair(|a, b| {
                same(at(T(Plain), a, &p(T(Plain), b)), at(T(Plain), b, &p(T(Plain), a)))
            })
        }),
        claim(
            "Section 2",
            "the recurrences of the dilated 𝒯 and 𝒰, which are monic for k ≥ 1",
            || {
                follows(T(Dilated), 1, -1, 2, [0, 1])?;
                follows(U(Dilated), 1, -1, 1, [0, 1])?;
                for_each_k(|k| {
                    same(
                        [T(Dilated), U(Dilated)]
                            .map(|f| p(f, k + 1).coefficients().last() == Some(&1.into())),
                        [true; 2],
                    )
                })
            },
        ),
        claim("(9)", "𝒯ₖ(2x) = 2Tₖ(x) and 𝒰ₖ(2x) = Uₖ(x)", || {
            for_each_k(|k| {
                same(at(T(Dilated), k, &term(2, 1)), times(2, 0, p(T(Plain), k)))?;
                same(at(U(Dilated), k, &term(2, 1)), p(U(Plain), k))
            })
        }),
        claim(
            "Proposition 2.1",
            "Tr Mᵏ = 𝒯ₖ(Tr M) when det M = 1, for all entries in −3..3",
            || gives_traces(Dilated, 1),
        ),
        claim(
            "Section 2",
            "the sign-changed dilated forms: their recurrences, and all signs plus",
            || {
                follows(T(DilatedSignChanged), 1, 1, 2, [0, 1])?;
                follows(U(DilatedSignChanged), 1, 1, 1, [0, 1])?;
                let unsigned = |family, k| {
                    Polynomial::new(p(family, k).coefficients().iter().map(Integer::abs_ref))
                };
                for_each_k(|k| {
                    same(
                        [T, U].map(|kind| p(kind(DilatedSignChanged), k)),
                        [T, U].map(|kind| unsigned(kind(Dilated), k)),
                    )
                })
            },
        ),
        claim("(10)", "they are iᵏ𝒯ₖ(x/i) and iᵏ𝒰ₖ(x/i)", || {
            is_complex_scaling(DilatedSignChanged, Dilated)
        }),
        claim(
            "Proposition 2.2",
            "they give Tr Mᵏ when det M = −1, for all entries in −3..3",
            || gives_traces(DilatedSignChanged, -1),
        ),
        claim(
            "(11)",
            "the sign-changed T̄ and Ū are iᵏTₖ(x/i) and iᵏUₖ(x/i), with their recurrences",
            || {
                is_complex_scaling(SignChanged, Plain)?;
                follows(T(SignChanged), 2, 1, 1, [0, 1])?;
                follows(U(SignChanged), 2, 1, 1, [0, 2])
            },
        ),
        claim(
            "(12), (13)",
            "the recurrences of the signed forms, plain and dilated, for l < 4",
            || {
                (0..4).try_for_each(|l| {
                    let (signed, dilated) =
                        (Form::signed(l as u64), Form::signed_dilated(l as u64));
                    follows(T(signed), 2, -sign(l), 1, [0, 1])?;
                    follows(U(signed), 2, -sign(l), 1, [0, 2])?;
                    follows(T(dilated), 1, -sign(l), 2, [0, 1])?;
                    follows(U(dilated), 1, -sign(l), 1, [0, 1])
                })
            },
        ),
        claim("(14)", "V and W as ratios of cosines and of sines, with their recurrences", || {
            follows(V, 2, -1, 1, [-1, 2])?;
            follows(W, 2, -1, 1, [1, 2])?;
            for_each_angle(|k, x, cosine, sine| {
                same(
                    [value(V, k, x)?, value(W, k, x)?],
                    [cosine(2 * k + 1) / cosine(1), sine(2 * k + 1) / sine(1)],
                )
            })
        }),
        claim(
            "Proposition 2.3",
            "1. Tₖ(−T₂) = (−1)ᵏT₂ₖ and 2x·Uₖ(−T₂) = (−1)ᵏU₂ₖ₊₁",
            || {
                let inner = -p(T(Plain), 2);
                for_each_k(|k| {
                    same(at(T(Plain), k, &inner), times(sign(k), 0, p(T(Plain), 2 * k)))?;
                    same(
                        times(2, 1, at(U(Plain), k, &inner)),
                        times(sign(k), 0, p(U(Plain), 2 * k + 1)),
                    )
                })
            },
        ),
        claim(
            "Proposition 2.3",
            "2. Tₖ(T̄₂) = T̄₂ₖ and 2x·Uₖ(T̄₂) = Ū₂ₖ₊₁",
            || {
                let inner = p(T(SignChanged), 2);
                for_each_k(|k| {
                    same(at(T(Plain), k, &inner), p(T(SignChanged), 2 * k))?;
                    same(times(2, 1, at(U(Plain), k, &inner)), p(U(SignChanged), 2 * k + 1))
                })
            },
        ),
        claim(
            "Proposition 2.3",
            "3. Vₖ(−T₂) = (−1)ᵏU₂ₖ and x·Wₖ(−T₂) = (−1)ᵏT₂ₖ₊₁",
            || {
                let inner = -p(T(Plain), 2);
                for_each_k(|k| {
                    same(at(V, k, &inner), times(sign(k), 0, p(U(Plain), 2 * k)))?;
                    same(times(1, 1, at(W, k, &inner)), times(sign(k), 0, p(T(Plain), 2 * k + 1)))
                })
            },
        ),
        claim(
            "Proposition 2.3",
            "4. Vₖ(T̄₂) = Ū₂ₖ and x·Wₖ(T̄₂) = T̄₂ₖ₊₁",
            || {
                let inner = p(T(SignChanged), 2);
                for_each_k(|k| {
                    same(at(V, k, &inner), p(U(SignChanged), 2 * k))?;
                    same(times(1, 1, at(W, k, &inner)), p(T(SignChanged), 2 * k + 1))
                })
            },
        ),
        claim("(15)", "Tₗ·Wₖ(−T₂ₗ) = (−1)ᵏ·T₍₂ₖ₊₁₎ₗ", || {
            for_each_pair(|k, l| {
                same(
                    &p(T(Plain), l) * &at(W, k, &-p(T(Plain), 2 * l)),
                    times(sign(k), 0, p(T(Plain), (2 * k + 1) * l)),
                )
            })
        }),
    ]
}
