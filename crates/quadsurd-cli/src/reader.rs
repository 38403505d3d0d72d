//! Arguments from text to numbers.

use std::path::PathBuf;

use quadsurd::cf::{TypedOrder, parse_integer, parse_signs};
use quadsurd::pell::Signs;
use quadsurd::{Expansion, Integer, Limits, Residue, Surd};

use crate::arguments::Global;
use crate::failure::Failure;
use crate::suggestion::{sequence, this_command_with};

pub(crate) fn limits(global: &Global) -> Result<Limits, Failure> {
    let (reader, mut limits) = (Reader { limits: &Limits::default() }, Limits::default());
    let count = |name, text: &Option<String>| {
        text.as_deref().map(|text| reader.count(name, text)).transpose()
    };
    limits.max_digits = count("--max-digits", &global.max_digits)?.unwrap_or(limits.max_digits);
    limits.max_period = count("--max-period", &global.max_period)?.unwrap_or(limits.max_period);
    limits.max_steps = count("--max-steps", &global.max_steps)?.unwrap_or(limits.max_steps);
    limits.max_memory = count("--max-memory", &global.max_memory)?;
    limits.known_primes = global
        .prime
        .iter()
        .map(|text| reader.at_least(2, "--prime", text))
        .collect::<Result<_, _>>()?;
    Ok(limits)
}

pub(crate) struct Reader<'a> {
    pub(crate) limits: &'a Limits,
}

fn whole<T>(name: &str, read: Result<Option<T>, quadsurd::cf::Error>) -> Result<T, Failure> {
    let not_whole =
        || Failure::BadInput(format!("{name} must be a whole number, such as 12 or 10^6"));
    read.map_err(|error| Failure::from(error).of(name))?.ok_or_else(not_whole)
}

impl Reader<'_> {
    pub(crate) fn value(&self, name: &str, text: &str) -> Result<Surd, Failure> {
        Surd::parse(text, self.limits).map_err(|error| Failure::from(error).of(name))
    }

    pub(crate) fn integer(&self, name: &str, text: &str) -> Result<Integer, Failure> {
        whole(name, parse_integer(text, self.limits))
    }

    /// N or ±N.
    pub(crate) fn signed(&self, name: &str, text: &str) -> Result<(Integer, Signs), Failure> {
        let (n, both) = whole(name, parse_signs(text, self.limits))?;
        Ok((n, if both { Signs::Both } else { Signs::Given }))
    }

    /// The D of `pell`.
    pub(crate) fn radicand(&self, text: &str) -> Result<Integer, Failure> {
        self.integer("D", text).map_err(|failure| self.range(text).unwrap_or(failure))
    }

    /// The D of `unit` or `class`, where a bare number may be said to be a discriminant.
    pub(crate) fn order(&self, text: &str, is_discriminant: bool) -> Result<TypedOrder, Failure> {
        match whole("D", TypedOrder::parse(text, self.limits)) {
            Ok(TypedOrder::Number(d)) if is_discriminant => Ok(TypedOrder::Discriminant(d)),
            Ok(TypedOrder::Field(_)) if is_discriminant => Err(Failure::BadInput(
                "D is a field, which is no discriminant; leave --discriminant out, or give a number"
                    .into(),
            )),
            Ok(order) => Ok(order),
            Err(failure) => Err(self.range(text).unwrap_or(failure)),
        }
    }

    /// The refusal of `text` in place of D, if it is a range.
    fn range(&self, text: &str) -> Option<Failure> {
        let (first, last) = text.split_once("..")?;
        let first = self.integer("D", first).ok()?;
        let last = self.integer("D", last.trim_start_matches('=')).ok()?;
        let remedy = match sequence(&first, &last) {
            Some(sequence) => {
                format!("pipe it in: {sequence} | {}", this_command_with(text, &["-"]))
            }
            None => "give - in its place, and one number on each line of standard input".into(),
        };
        Some(Failure::BadInput(format!("D is one number; for a range, {remedy}")))
    }

    pub(crate) fn at_least(&self, least: u32, name: &str, text: &str) -> Result<Integer, Failure> {
        let n = self.integer(name, text)?;
        if n < least {
            Err(Failure::BadInput(format!("{name} must be at least {least}")))
        } else {
            Ok(n)
        }
    }

    /// [`at_least`](Self::at_least), for an option that may be left out.
    pub(crate) fn optional(
        &self,
        least: u32,
        name: &str,
        text: &Option<String>,
    ) -> Result<Option<Integer>, Failure> {
        text.as_deref().map(|text| self.at_least(least, name, text)).transpose()
    }

    /// A positive integer. One past 64 bits is past every limit, and so is the value that it gets.
    pub(crate) fn count(&self, name: &str, text: &str) -> Result<u64, Failure> {
        Ok(self.at_least(1, name, text)?.to_u64().unwrap_or(u64::MAX))
    }

    /// The value of `--digits`, where that is a number of decimal places.
    pub(crate) fn places(&self, text: &str) -> Result<u32, Failure> {
        let too_many =
            || Failure::Limit(format!("--digits is at most {}; ask for fewer", u32::MAX));
        self.at_least(0, "--digits", text)?.to_u32().ok_or_else(too_many)
    }

    /// The value of `--plot`, for a command on `subject`.
    pub(crate) fn plot_file(
        &self,
        file: Option<PathBuf>,
        subject: &str,
    ) -> Result<Option<PathBuf>, Failure> {
        let Some(file) = file else { return Ok(None) };
        if subject == "-" {
            return Err(Failure::BadInput(
                "--plot draws one picture; give one subject in place of -".into(),
            ));
        }
        if !file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            return Err(Failure::BadInput(
                "--plot writes SVG; give a file whose name ends in .svg".into(),
            ));
        }
        Ok(Some(file))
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
