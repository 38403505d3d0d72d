//! One term, without an allocation when it is small, and how fast a run of them grows.

use quadsurd_ring::{Gaussian, Integer, Number, Ring};

/// `Large` is only for what does not fit `Small`, so equal terms compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Small(i64, i64),
    Large(Box<Gaussian>),
}

impl Term {
    pub(crate) fn real(n: Integer) -> Self {
        Gaussian::from_real(n).into()
    }

    pub(crate) fn into_number(self, gaussian: bool) -> Number {
        let z = match self {
            Self::Small(re, im) => {
                Gaussian::new(Integer::from(re), if im == 0 { Integer::new() } else { im.into() })
            }
            Self::Large(z) => *z,
        };
        if gaussian { Number::Gaussian(z) } else { Number::Real(z.re) }
    }

    pub(crate) fn is_positive(&self) -> bool {
        match self {
            Self::Small(re, im) => *re > 0 && *im == 0,
            Self::Large(z) => z.re > 0 && z.im.is_zero(),
        }
    }
}

impl From<Gaussian> for Term {
    fn from(z: Gaussian) -> Self {
        match (z.re.to_i64(), z.im.to_i64()) {
            (Some(re), Some(im)) => Self::Small(re, im),
            _ => Self::Large(Box::new(z)),
        }
    }
}

/// Follows xₙ = cₙ·xₙ₋₁ + xₙ₋₂ from x₋₁ = 1 and x₋₂ = 0 in floats, for estimates of size.
#[derive(Clone, Debug)]
pub struct Growth {
    current: (f64, f64),
    previous: (f64, f64),
    /// The digits that have been divided out of both.
    removed: f64,
}

impl Default for Growth {
    fn default() -> Self {
        Self { current: (1.0, 0.0), previous: (0.0, 0.0), removed: 0.0 }
    }
}

impl Growth {
    pub(crate) fn push(&mut self, term: &Term) {
        let ((x, y), (u, v)) = (self.current, self.previous);
        match term {
            &Term::Small(a, b) => {
                let (a, b) = (a as f64, b as f64);
                (self.current, self.previous) = ((a * x - b * y + u, a * y + b * x + v), (x, y));
                if self.current.0.abs() + self.current.1.abs() > 1e100 {
                    for z in [&mut self.current, &mut self.previous] {
                        *z = (z.0 * 1e-100, z.1 * 1e-100);
                    }
                    self.removed += 100.0;
                }
            }
            // Beside such a term, the one before is lost in rounding.
            Term::Large(z) => {
                *self = Self { removed: self.digits() + z.digits(), ..Self::default() }
            }
        }
    }

    /// Takes one more step.
    pub fn step(&mut self, term: Number) {
        self.push(&term.into_gaussian().into());
    }

    /// log₁₀ of the larger of the last two values.
    pub fn digits(&self) -> f64 {
        let size = |(x, y): (f64, f64)| x.hypot(y);
        self.removed + size(self.current).max(size(self.previous)).max(1e-100).log10()
    }
}
