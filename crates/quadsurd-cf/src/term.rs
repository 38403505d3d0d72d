//! One term, without an allocation when it is small.

use quadsurd_ring::{Gaussian, Integer, Number};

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
