//! `quadsurd chebyshev`

use std::io;

use quadsurd::chebyshev::{Family, Form, Polynomial};
use quadsurd::{Integer, Limits, Number, Rational, Residue, Ring, Surd, chebyshev_at};

use super::job::{Answer, Task, answer, in_output_ring};
use crate::arguments::{Chebyshev, Kind};
use crate::digits::Digits;
use crate::failure::{Advice, Failure};
use crate::printer::{Printer, Style};
use crate::reader::Reader;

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
