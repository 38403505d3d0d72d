//! The worked examples, against the numbers and steps that the paper prints.

use quadsurd::chebyshev::{Family, Form, Polynomial};
use quadsurd::convergent::{GaloisForm, Method};
use quadsurd::matrix::Matrix;
use quadsurd::{ContinuedFraction, Integer, Limits, Number, Ring, Surd};

use super::claim::{Claim, Outcome, claim, psi, psi_by, run, same, shape};

const ALPHA: &str = "4/3 + sqrt(3)/6";
const PSI_89: [&str; 4] = [
    "7031582616783360742995441537263465239",
    "2758523931487789014011972217814706733",
    "4335108450922621626554341085216343809",
    "1700684050688932407684112398936807682",
];
const ROOT: &str = "sqrt(9+10i)";
const PSI_11: [&str; 4] = ["-101025+51393i", "-60722-31709i", "-19460+24005i", "-18640-1162i"];
const P_71: &str = "-64452969879034582258134562726849-21217336886334890599158733121700i";
const Q_71: &str = "-18405487633517442616165619582790+1864795250277698166333066426570i";

fn number(text: &str) -> Outcome<Number> {
    Ok(text.parse::<Surd>()?.to_integer().ok_or("not an integer")?)
}

fn matrix(entries: [&str; 4]) -> Outcome<Matrix<Number>> {
    Matrix::from(entries).try_map(|entry| number(entry))
}

fn expands_to(x: &str, fraction: &str) -> Outcome {
    same(quadsurd::expand(x)?.to_string(), fraction.parse::<ContinuedFraction>()?.to_string())
}

/// The steps that define a trace, with their values, and those that define a matrix.
fn steps(x: &str, m: i64, method: Method) -> Outcome<(Vec<String>, Vec<String>)> {
    let steps = run(&x.parse()?, m, method)?.steps;
    Ok(steps.iter().skip(1).map(ToString::to_string).partition(|step| step.starts_with('t')))
}

fn same_lines(computed: Vec<String>, printed: &[&str]) -> Outcome {
    same(computed.iter().map(String::as_str).collect(), printed.to_vec())
}

fn decomposes_as(x: &str, m: i64, text: &str) -> Outcome {
    same(run(&x.parse()?, m, Method::NestedAdditive)?.steps[0].formula.as_str(), text)
}

pub(super) fn claims() -> Vec<Claim> {
    vec![
        claim("Example 3.3", "α = 4/3 + √3/6 = [1; 1, 1, 1, (1, 1, 4, 1, 1, 2, 20, 2)]", || {
            expands_to(ALPHA, "[1; 1, 1, 1, (1, 1, 4, 1, 1, 2, 20, 2)]")
        }),
        claim("Example 3.3", "r = 3, l = 8 and 89 = 9 + 8·(2 + 2³)", || {
            decomposes_as(ALPHA, 89, "r = 3, l = 8, and m = m₀ + l·h is 89 = 9 + 8·10")
        }),
        claim("Example 3.3", "the entries of Ψ₃, Ψ₉ and Ψ₁₁", || {
            let x = ALPHA.parse()?;
            same(psi(&x, 3)?, matrix(["5", "3", "3", "2"])?)?;
            same(psi(&x, 9)?, matrix(["339", "133", "209", "82"])?)?;
            same(psi(&x, 11)?, matrix(["14165", "6913", "8733", "4262"])?)
        }),
        claim("Example 3.3", "t₁ = 2702, t₂ = 7300802, t₄ = 53301709843202", || {
            let printed = [
                "t₁ = Tr(Ψ₃⁻¹Ψ₁₁) = 2702",
                "t₂ = t₁² − 2 = 7300802",
                "t₄ = t₂² − 2 = 53301709843202",
            ];
            same_lines(steps(ALPHA, 89, Method::BinaryAdditive)?.0, &printed)
        }),
        claim("Example 3.3", "the seven steps of Algorithm 1", || {
            let printed = [
                "Ψ₁₇ = Ψ₁₁Ψ₃⁻¹Ψ₉",
                "Φ = Ψ₉⁻¹Ψ₁₇",
                "Ψ₂₅ = t₁Ψ₁₇ − Ψ₉",
                "Ψ₃₃ = Ψ₂₅Φ",
                "Ψ₄₁ = t₁Ψ₃₃ − Ψ₂₅",
                "Ψ₅₇ = t₂Ψ₄₁ − Ψ₂₅",
                "Ψ₈₉ = t₄Ψ₅₇ − Ψ₂₅",
            ];
            same_lines(steps(ALPHA, 89, Method::BinaryAdditive)?.1, &printed)
        }),
        claim("Example 3.3", "the entries of Ψ₈₉, by Algorithm 1", || {
            same(psi_by(&ALPHA.parse()?, 89, Method::BinaryAdditive)?, matrix(PSI_89)?)
        }),
        claim(
            "Example 3.5",
            "Algorithm 3 gives t₂, t₃ = 19726764302 and t₅ = 144021200269567502",
            || {
                let printed = [
                    "t₁ = Tr(Ψ₃⁻¹Ψ₁₁) = 2702",
                    "t₂ = t₁² − 2 = 7300802",
                    "t₃ = t₁t₂ − t₁ = 19726764302",
                    "t₅ = t₂t₃ − t₁ = 144021200269567502",
                ];
                same_lines(steps(ALPHA, 89, Method::NestedAdditive)?.0, &printed)
            },
        ),
        claim("Example 3.5", "the six steps of Algorithm 2, and the same Ψ₈₉", || {
            let printed = [
                "Ψ₁₇ = Ψ₁₁Ψ₃⁻¹Ψ₉",
                "Φ = Ψ₉⁻¹Ψ₁₇",
                "Ψ₂₅ = t₁Ψ₁₇ − Ψ₉",
                "Ψ₄₁ = t₂Ψ₂₅ − Ψ₉",
                "Ψ₄₉ = Ψ₄₁Φ",
                "Ψ₈₉ = t₅Ψ₄₉ − Ψ₉",
            ];
            same_lines(steps(ALPHA, 89, Method::NestedAdditive)?.1, &printed)?;
            same(psi_by(&ALPHA.parse()?, 89, Method::NestedAdditive)?, matrix(PSI_89)?)
        }),
        claim(
            "Example 3.6",
            "√(3+10i) = [3+2i; (−2, −1−i, −1+2i, −2−i, 2, 5+4i)]",
            || expands_to("sqrt(3+10i)", "[3+2i; (-2, -1-i, -1+2i, -2-i, 2, 5+4i)]"),
        ),
        claim(
            "Example 3.6",
            "c₆ ≠ 2c₀, c₅ ≠ c₁ and c₄ ≠ c₂, so it lacks the form (5)",
            || {
                let x = "sqrt(3+10i)".parse()?;
                let c: Vec<Number> = quadsurd::Expansion::terms(&x).take(7).collect();
                same([c[6] == c[0].times(&2.into()), c[5] == c[1], c[4] == c[2]], [false; 3])?;
                same(GaloisForm::new(&x, &Limits::default()).is_ok(), false)
            },
        ),
        claim("Example 3.7", "the terms of √(9+10i), which has the form (5) with l = 12", || {
            expands_to(
                ROOT,
                "[3+i; (1-i, 3i, -2+i, -2-i, 3-2i, -2+3i, 3-2i, -2-i, -2+i, 3i, 1-i, 6+2i)]",
            )?;
            same(GaloisForm::new(&ROOT.parse()?, &Limits::default())?.period_length(), 12)?;
            same(shape(&ROOT.parse()?)?, (0, 12))
        }),
        claim(
            "Example 3.7",
            "71 = 11 + 12·(1 + 2²), and the entries of Ψ₀ and Ψ₁₁: (32)",
            || {
                decomposes_as(ROOT, 71, "r = 0, l = 12, and m = m₀ + l·h is 71 = 11 + 12·5")?;
                same(psi(&ROOT.parse()?, 0)?, matrix(["3+i", "1", "1", "0"])?)?;
                same(psi(&ROOT.parse()?, 11)?, matrix(PSI_11)?)
            },
        ),
        claim(
            "Example 3.7",
            "t₁ = −202050+102786i and t₂ = 30259240702−41535822600i",
            || {
                let printed = [
                    "t₁ = Tr(Ψ₀⁻¹Ψ₁₂) = -202050+102786i",
                    "t₂ = t₁² − 2 = 30259240702-41535822600i",
                ];
                same_lines(
                    steps(ROOT, 71, Method::NestedAdditive)?.0.into_iter().take(2).collect(),
                    &printed,
                )
            },
        ),
        claim("Example 3.7", "the five steps of Algorithm 2", || {
            let printed = [
                "Ψ₂₃ = Ψ₁₂Ψ₀⁻¹Ψ₁₁",
                "Φ = Ψ₁₁⁻¹Ψ₂₃",
                "Ψ₃₅ = t₁Ψ₂₃ − Ψ₁₁",
                "Ψ₅₉ = t₂Ψ₃₅ − Ψ₁₁",
                "Ψ₇₁ = Ψ₅₉Φ",
            ];
            same_lines(steps(ROOT, 71, Method::NestedAdditive)?.1, &printed)
        }),
        claim("Example 3.7", "p₇₁ and q₇₁: (33)", || {
            let psi = psi_by(&ROOT.parse()?, 71, Method::NestedAdditive)?;
            same([psi.a, psi.c], [number(P_71)?, number(Q_71)?])
        }),
        claim(
            "Example 4.2",
            "T₆ = (2x² − 1)(16x⁴ − 16x² + 1), U₅ = 2x(2x + 1)(2x − 1)(4x² − 3)",
            || {
                let product = |factors: &[&[i32]]| {
                    factors.iter().fold(Polynomial::new([1]), |all, factor| {
                        &all * &Polynomial::new(factor.iter().copied())
                    })
                };
                let limits = Limits::default();
                same(
                    Family::T(Form::Plain).polynomial(6, &limits)?,
                    product(&[&[-1, 0, 2], &[1, 0, -16, 0, 16]]),
                )?;
                same(
                    Family::U(Form::Plain).polynomial(5, &limits)?,
                    product(&[&[0, 2], &[1, 2], &[-1, 2], &[-3, 0, 4]]),
                )
            },
        ),
        claim("Example 4.2", "T₆(p₁₁) and q₁₁·U₅(p₁₁) are (33)", || {
            let (p, q, limits) = (number(PSI_11[0])?, number(PSI_11[2])?, Limits::default());
            same(Family::T(Form::Plain).value(6, &p, &limits)?, number(P_71)?)?;
            same(Family::U(Form::Plain).value(5, &p, &limits)?.times(&q), number(Q_71)?)?;
            let c =
                GaloisForm::new(&ROOT.parse()?, &limits)?.decimation(&Integer::ZERO, 6, &limits)?;
            same((c.index, c.p, c.q), (71.into(), number(P_71)?, number(Q_71)?))
        }),
    ]
}
