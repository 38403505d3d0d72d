//! What a claim is, and the plain definitions that claims are tried against.

use std::error::Error;
use std::fmt::Debug;
use std::panic::catch_unwind;

use quadsurd::convergent::{Explanation, Method, Options, explain};
use quadsurd::matrix::Matrix;
use quadsurd::{Expansion, Integer, Limits, Number};

pub(super) type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// One statement of the paper.
pub struct Claim {
    /// Where it stands.
    pub place: &'static str,
    /// What it says, and over which range it is tried.
    pub statement: &'static str,
    check: fn() -> Outcome,
}

impl Claim {
    /// Recomputes it.
    pub fn verify(&self) -> Result<(), String> {
        let check = self.check;
        catch_unwind(|| check().map_err(|error| error.to_string()))
            .unwrap_or(Err("panicked".into()))
    }
}

pub(super) fn claim(place: &'static str, statement: &'static str, check: fn() -> Outcome) -> Claim {
    Claim { place, statement, check }
}

/// Odd and even periods, with and without a run-up, real and Gaussian.
pub const SAMPLES: [&str; 7] = [
    "4/3 + sqrt(3)/6",
    "sqrt(13)",
    "(-23+sqrt(293))/(-5)",
    "1 + sqrt(2)",
    "sqrt(9+10i)",
    "sqrt(3+10i)",
    "1/3 + sqrt(1+i)",
];

pub(super) fn same<T: PartialEq + Debug>(computed: T, expected: T) -> Outcome {
    if computed == expected {
        Ok(())
    } else {
        Err(format!("computed {computed:?}, expected {expected:?}").into())
    }
}

/// r and l.
pub(super) fn shape(x: &Expansion) -> Outcome<(i64, i64)> {
    let shape = x.shape(&Limits::default())?;
    Ok((shape.preperiod_length as i64 - 1, shape.period_length as i64))
}

/// Ψₘ by `method`, with its steps.
pub fn run(
    x: &Expansion,
    m: i64,
    method: Method,
) -> Result<Explanation, quadsurd::convergent::Error> {
    explain(&Integer::ZERO, x, m, Options::new(method).with_matrix(), &Limits::default())
}

pub(super) fn psi_by(x: &Expansion, m: i64, method: Method) -> Outcome<Matrix<Number>> {
    Ok(run(x, m, method)?.convergent.into_matrix().ok_or("no matrix")?)
}

/// Ψₘ by its definition.
pub(super) fn psi(x: &Expansion, m: i64) -> Outcome<Matrix<Number>> {
    psi_by(x, m, Method::Iterate)
}

/// (−1)ⁿ
pub(super) fn sign(n: i64) -> i64 {
    1 - 2 * (n & 1)
}
