//! `quadsurd chebyshev`

use std::io;

use clap::{Args, ValueEnum};
use quadsurd::chebyshev::{Family, Form, Polynomial};
use quadsurd::{Integer, Limits, Number, Rational, Residue, Ring, Surd, chebyshev_at};

use super::job::{Answer, Task, answer, in_output_ring};
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

/// A Chebyshev polynomial, or its value
#[derive(Args)]
#[command(after_help = "Examples:
  quadsurd chebyshev T 4                                   8x^4 - 8x^2 + 1
  quadsurd chebyshev U 10 --dilated --sign-changed --at 1  89
  quadsurd chebyshev T 10^100 --at 3 --mod 10^9+7")]
pub(crate) struct Chebyshev {
    /// The kind, first to fourth
    #[arg(value_enum, ignore_case = true)]
    kind: Kind,
    /// The index, which may be negative
    #[arg(allow_hyphen_values = true)]
    k: String,
    /// The monic form of T or U
    #[arg(long)]
    dilated: bool,
    /// The form of T or U with every sign a plus
    #[arg(long)]
    sign_changed: bool,
    /// The value at X, which may be a fraction, a Gaussian number or a surd
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    at: Option<String>,
    /// Reduce modulo M; with --at, the index may then have any size
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
#[value(rename_all = "UPPER")]
enum Kind {
    T,
    U,
    V,
    W,
}

pub(super) fn prepare(options: Chebyshev, reader: &Reader, style: Style) -> Result<Task, Failure> {
    let family = match (options.kind, Form::new(options.dilated, options.sign_changed)) {
        (Kind::T, form) => Family::T(form),
        (Kind::U, form) => Family::U(form),
        (Kind::V, Form::Plain) => Family::V,
        (Kind::W, Form::Plain) => Family::W,
        _ => {
            return Err(Failure::BadInput(
                "only T and U have --dilated and --sign-changed forms".into(),
            ));
        }
    };
    let (k, modulus) =
        (reader.integer("K", &options.k)?, reader.modulus(options.modulus.as_deref())?);
    let advice = Advice {
        too_long: "With --at, --mod M gives the residue of a value at any index.",
        ..Advice::default()
    };
    Ok(Task::new(options.at.clone().unwrap_or_default(), advice, move |text, limits| {
        if options.at.is_none() {
            return coefficients(family.polynomial(&k, limits)?, modulus.as_ref());
        }
        let x = Surd::parse(text, limits)?;
        let Some(fraction) = x.to_rational() else {
            let value = chebyshev_at(family, &k, &x, modulus.as_ref(), limits)?;
            return match value.to_rational() {
                Some(value) => in_output_ring!(style, |ring| fractional_value(ring, &value)),
                None => lone_value(move |printer| printer.string(value)),
            };
        };
        match (&modulus, x.to_integer()) {
            (Some(ring), _) => {
                value(family, &k, &fraction.try_map(|part| ring.embed_rational(part))?, limits)
            }
            (None, Some(x)) => {
                in_output_ring!(style, |ring| value(family, &k, &x.embed_in(ring)?, limits))
            }
            (None, None) => {
                let value = family.value(&k, &fraction, limits)?;
                in_output_ring!(style, |ring| fractional_value(ring, &value))
            }
        }
    }))
}

fn coefficients(polynomial: Polynomial, modulus: Option<&Residue>) -> Result<Answer, Failure> {
    let polynomial = match modulus {
        Some(ring) => {
            Polynomial::new(polynomial.coefficients().iter().map(|c| ring.embed(c).value().clone()))
        }
        None => polynomial,
    };
    answer(move |printer| {
        let style = printer.style;
        if !style.json {
            printer.with(|to| polynomial.write(to, |to, n| style.digits(to, n)))?;
            return printer.text('\n');
        }
        // The zero polynomial is written with one coefficient.
        let zero = polynomial.degree().is_none().then(Integer::new);
        let list = polynomial.coefficients().iter().chain(&zero);
        printer.record("", |printer| printer.field("coefficients")?.list(list, Printer::integer))
    })
}

/// The bare value in text, and the field `value` in JSON.
fn lone_value(
    write: impl FnOnce(&mut Printer) -> io::Result<()> + 'static,
) -> Result<Answer, Failure> {
    answer(|printer| {
        printer.record("", |printer| {
            write(if printer.style.json { printer.field("value")? } else { printer })
        })
    })
}

fn value<R: Digits>(
    family: Family,
    k: &Integer,
    x: &Number<R>,
    limits: &Limits,
) -> Result<Answer, Failure> {
    let value = family.value(k, x, limits)?;
    lone_value(move |printer| printer.number(&value))
}

fn fractional_value<R: Digits>(ring: &R, value: &Number<Rational>) -> Result<Answer, Failure> {
    let value = value.try_map(|part| {
        let denominator = (!part.is_integer()).then(|| ring.try_embed(part.denom())).transpose()?;
        Ok::<_, Failure>((ring.try_embed(part.numer())?, denominator))
    })?;
    lone_value(move |printer| {
        let (p, q) = value.re();
        printer.fraction((p, q.as_ref()), value.im().map(|(p, q)| (p, q.as_ref())))
    })
}
