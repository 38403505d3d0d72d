//! A surd.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::prelude::*;
use quadsurd::ring::Magnitude;
use quadsurd::{Gaussian, Number, Rational, Ring, Surd};

use crate::bytes::{Int, admit_copy};
use crate::error::{InputError, exception};
use crate::limits::Limits;
use crate::worker::Worker;

/// Arithmetic on fewer digits than this starts no thread and takes microseconds.
const SHORT_DIGITS: f64 = 300.0;
/// Peak memory for each digit of a product: its parts, and GMP's room for their gcds.
const BYTES_PER_DIGIT: f64 = 20.0;

#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Value(pub(crate) Surd);

/// An integer as such, and any other number as a value.
#[derive(IntoPyObject)]
pub(crate) enum Exact {
    Real(Int),
    Other(Value),
}

impl Exact {
    pub(crate) fn digits(&self) -> f64 {
        match self {
            Self::Real(n) => n.0.digits(),
            Self::Other(z) => 2.0 * z.0.digits(),
        }
    }
}

impl<R: Into<Int>> From<Number<R>> for Exact {
    fn from(n: Number<R>) -> Self {
        match n.into_parts() {
            (re, None) => Self::Real(re.into()),
            (re, Some(im)) => Self::Other(Value(
                Gaussian::<Rational>::new(re.into().0.into(), im.into().0.into()).into(),
            )),
        }
    }
}

/// A numerator and a denominator.
type Fraction = (Int, Int);

fn fraction(x: Rational) -> Fraction {
    let (p, q) = x.into_numer_denom();
    (Int(p), Int(q))
}

fn surd(n: Number<Rational>) -> Value {
    Value(n.into_gaussian().into())
}

impl Value {
    fn compute<T: Send>(
        py: Python<'_>,
        operands: &[&Self],
        work: impl FnOnce() -> Result<T, quadsurd::cf::Error> + Send,
    ) -> PyResult<T> {
        if operands.iter().all(|x| x.0.digits() < SHORT_DIGITS) {
            return work().map_err(exception);
        }
        // Repeated products double the digits, so they too are held to the limit on results.
        let digits = Magnitude::new(operands.iter().map(|x| x.0.digits()).sum());
        Worker::new(&Limits(Default::default())).run(py, |limits| {
            limits.admit_digits(digits, BYTES_PER_DIGIT)?;
            Ok(work()?)
        })
    }
}

#[pymethods]
impl Value {
    /// p/q + (r/s)·i
    #[new]
    fn new(re: Fraction, im: Fraction) -> PyResult<Self> {
        let part = |(Int(p), Int(q)): Fraction| (q != 0).then(|| Rational::from((p, q)));
        let (re, im) =
            part(re).zip(part(im)).ok_or_else(|| exception(quadsurd::cf::Error::DivisionByZero))?;
        Ok(Self(Gaussian::new(re, im).into()))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: &str, limits: &Limits) -> PyResult<Self> {
        Worker::reading(text, limits).run(py, |limits| Ok(Self(Surd::parse(text, limits)?)))
    }

    fn combine(&self, py: Python<'_>, operator: char, other: &Self) -> PyResult<Self> {
        let operation = match operator {
            '+' => Surd::try_add,
            '-' => Surd::try_sub,
            '*' => Surd::try_mul,
            '/' => Surd::try_div,
            _ => return Err(InputError::new_err("the operator is one of + - * /")),
        };
        Self::compute(py, &[self, other], || operation(&self.0, &other.0).map(Self))
    }

    fn power(&self, py: Python<'_>, exponent: Int, limits: &Limits) -> PyResult<Self> {
        Worker::new(limits).run(py, |limits| Ok(Self(self.0.pow(&exponent.0, limits)?)))
    }

    fn sqrt(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, &[self], || self.0.sqrt().map(Self))
    }

    /// −1, 0 or 1. `None` for two that differ and are not both real.
    fn compare(&self, py: Python<'_>, other: &Self) -> PyResult<Option<i8>> {
        Self::compute(py, &[self, other], || {
            Ok(self.0.partial_cmp(&other.0).map(|order| order as i8))
        })
    }

    fn galois_conjugate(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, &[self], || Ok(Self(self.0.conjugate())))
    }

    fn complex_conjugate(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, &[self], || {
            // d is never negative, and off that axis the principal root commutes with conjugation.
            let (a, b, d) = self.0.parts();
            let [a, b] = [a, b].map(|part| part.into_gaussian().conjugate().into());
            Ok(Self(Surd::from_parts(a, b, d.into_gaussian().conjugate().into())))
        })
    }

    fn is_real(&self) -> bool {
        self.0.is_real()
    }

    /// Its real and imaginary parts, if it has no root.
    fn rational(&self) -> PyResult<Option<(Fraction, Fraction)>> {
        admit_copy(self.0.digits() / 2.0)?;
        let value = self.0.to_rational().map(Number::into_gaussian);
        Ok(value.map(|z| (fraction(z.re), fraction(z.im))))
    }

    /// a, b and d.
    fn parts(&self, py: Python<'_>) -> PyResult<(Self, Self, Self)> {
        let (a, b, d) = Self::compute(py, &[self], || Ok(self.0.parts()))?;
        Ok((surd(a), surd(b), Self(d.into())))
    }

    fn norm(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, &[self], || Ok(surd(self.0.norm())))
    }

    fn trace(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, &[self], || Ok(surd(self.0.trace())))
    }

    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<Vec<Exact>> {
        Self::compute(py, &[self], || {
            Ok(self
                .0
                .minimal_polynomial()
                .coefficients()
                .iter()
                .cloned()
                .map(Exact::from)
                .collect())
        })
    }

    fn floor(&self, py: Python<'_>) -> PyResult<Option<Int>> {
        Self::compute(py, &[self], || Ok(self.0.floor().map(Int)))
    }

    fn doubles(&self, py: Python<'_>) -> PyResult<(f64, f64)> {
        Self::compute(py, &[self], || Ok(self.0.to_complex())).map(|z| (z.re, z.im))
    }

    fn decimals(&self, py: Python<'_>, places: u32, limits: &Limits) -> PyResult<String> {
        Worker::new(limits).run(py, |limits| Ok(self.0.decimals(places, limits)?))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        Self::compute(py, &[self], || Ok(self.0.to_string()))
    }

    fn digest(&self, py: Python<'_>) -> PyResult<u64> {
        Self::compute(py, &[self], || {
            let mut hasher = DefaultHasher::new();
            self.0.hash(&mut hasher);
            Ok(hasher.finish())
        })
    }
}
