//! Arguments from text to numbers.

use quadsurd::{Expansion, Integer, Limits, Number, Residue, Surd};

use crate::arguments::Global;
use crate::failure::Failure;

pub(crate) struct Reader {
    pub(crate) limits: Limits,
}

impl Reader {
    pub(crate) fn new(global: &Global) -> Result<Self, Failure> {
        let (defaults, mut limits) = (Self { limits: Limits::default() }, Limits::default());
        if let Some(text) = &global.max_digits {
            limits.max_digits = defaults.count("--max-digits", text)?;
        }
        if let Some(text) = &global.max_period {
            limits.max_period = defaults.count("--max-period", text)?;
        }
        Ok(Self { limits })
    }

    pub(crate) fn value(&self, name: &str, text: &str) -> Result<Surd, Failure> {
        Surd::parse(text, &self.limits).map_err(|error| Failure::from(error).of(name))
    }

    pub(crate) fn integer(&self, name: &str, text: &str) -> Result<Integer, Failure> {
        match self.value(name, text)?.to_integer() {
            Some(Number::Real(n)) => Ok(n),
            _ => {
                Err(Failure::BadInput(format!("{name} must be a whole number, such as 12 or 10^6")))
            }
        }
    }

    pub(crate) fn at_least(&self, least: u32, name: &str, text: &str) -> Result<Integer, Failure> {
        let n = self.integer(name, text)?;
        if n < least {
            Err(Failure::BadInput(format!("{name} must be at least {least}")))
        } else {
            Ok(n)
        }
    }

    /// A positive integer. One past 64 bits is past every limit, and so is the value that it gets.
    pub(crate) fn count(&self, name: &str, text: &str) -> Result<u64, Failure> {
        Ok(self.at_least(1, name, text)?.to_u64().unwrap_or(u64::MAX))
    }

    pub(crate) fn modulus(&self, text: Option<&str>) -> Result<Option<Residue>, Failure> {
        text.map(|text| Ok(Residue::zero(self.integer("--mod", text)?)?)).transpose()
    }
}

/// X, by Hurwitz's rule if `hurwitz` is set.
pub(crate) fn expansion(text: &str, hurwitz: bool, limits: &Limits) -> Result<Expansion, Failure> {
    Ok(if hurwitz {
        Expansion::hurwitz(&Surd::parse(text, limits)?)
    } else {
        Expansion::parse(text, limits)?
    })
}
