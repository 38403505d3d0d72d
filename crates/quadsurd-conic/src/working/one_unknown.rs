//! The working for roots, and for roots modulo a number.

use quadsurd_factor::{Residues, factor};
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits};

use super::Working;
use super::words::{bracketed, counted, factored, first_few, listed};
use crate::algebra::Bivariate;
use crate::conic::discriminant;
use crate::error::Error;
use crate::estimate::admit_set;
use crate::pieces::Quadratic;
use crate::progressions::{all_progressions, progressions};
use crate::reason::roots;

/// The primes whose roots are shown.
const SHOWN_PRIMES: usize = 6;

/// `f` times `multiplier` is `base`² − `right`.
struct Square {
    base: String,
    right: Integer,
    multiplier: Integer,
}

impl Square {
    fn new([c, b, a]: &Quadratic, name: &str) -> Self {
        let half: u32 = if b.is_even() { 2 } else { 1 };
        let base = Bivariate::in_x(&[Integer::from(b / half), Integer::from(a * 2u32) / half]);
        Self {
            base: bracketed(&base.display(&[name]).to_string()),
            right: discriminant(a, b, c) / (half * half),
            multiplier: Integer::from(a * 4u32) / (half * half),
        }
    }

    fn opening(&self) -> String {
        if self.multiplier == 1 {
            "It is".into()
        } else {
            format!("Times `{}`, it is", self.multiplier)
        }
    }
}

/// As `x ≡ 1, 5 (mod 8)`, with a congruence for each modulus.
fn congruences(name: &str, progressions: &[Residues]) -> String {
    let mut sorted: Vec<_> =
        progressions.iter().map(|each| (each.modulus(), &each.values()[0])).collect();
    sorted.sort();
    let group = |same: &[(&Integer, &Integer)]| {
        let residues = first_few(same.iter().map(|each| each.1.to_string()));
        match same[0].0 {
            modulus if *modulus == 1 => format!("every `{name}`"),
            modulus => format!("`{name} ≡ {residues} (mod {modulus})`"),
        }
    };
    listed(
        &sorted.chunk_by(|a, b| a.0 == b.0).take(SHOWN_PRIMES).map(group).collect::<Vec<_>>(),
        "or",
    )
}

impl Working {
    /// That `f` is 0 at the unknown `name`.
    pub(super) fn add_roots(&mut self, f: &Quadratic, name: &str) {
        let values: Vec<String> =
            roots(f).iter().map(|root| format!("`{name} = {root}`")).collect();
        if f[2] != 0 && f[1] != 0 {
            let square = Square::new(f, name);
            let line = format!("{} `{}^2 = {}`.", square.opening(), square.base, square.right);
            self.add("Complete the square", [line]);
        }
        let title = if f[2] == 0 { "Divide" } else { "Take square roots" };
        if !values.is_empty() {
            self.add(title, [format!("{}.", listed(&values, "or"))]);
        }
    }

    /// That `f` is a multiple of `modulus` at the unknown `name`.
    pub(super) fn add_congruence(
        &mut self,
        f: &Quadratic,
        modulus: &Integer,
        name: &str,
        limits: &Limits,
    ) -> Result<(), Error> {
        if f[2].is_divisible(modulus) {
            let (common, inverse, _) = f[1].clone().extended_gcd(modulus.clone(), Integer::new());
            let roots = congruences(name, &all_progressions(f, modulus, admit_set, limits)?);
            let (b, right) = (&f[1], -f[0].clone());
            let lines = [
                format!(
                    "`gcd({b}, {modulus}) = {common}`, and `{b} * ({inverse}) ≡ {common} (mod {modulus})`."
                ),
                match right.is_divisible(&common) {
                    true => format!("That divides `{right}`, which leaves {roots}."),
                    false => format!("That does not divide `{right}`."),
                },
            ];
            self.add("Run Euclid's algorithm", lines);
            return Ok(());
        }
        if f[2] != 0 && f[1] != 0 {
            let square = Square::new(f, name);
            let wider = Integer::from(&square.multiplier * modulus).abs();
            let right = square.right.clone().rem_euc(&wider);
            let line = format!("{} `{}^2 ≡ {right} (mod {wider})`.", square.opening(), square.base);
            self.add("Complete the square", [line]);
        }
        self.add("Factor the modulus", [factored(modulus, limits)?.0]);

        let primes = factor(modulus, limits)?;
        let mut lines = Vec::new();
        for (number, (p, &exponent)) in primes.iter().enumerate() {
            let local = progressions(f, p, exponent, limits)?;
            if number < SHOWN_PRIMES || local.is_empty() {
                let power = Integer::clone(p).pow(exponent);
                lines.push(format!("Modulo `{power}`: {}.", congruences(name, &local)));
            }
            if local.is_empty() {
                self.add("Find the roots at each prime", lines);
                return Ok(());
            }
        }
        if primes.len() > SHOWN_PRIMES {
            lines.push(format!(
                "So on for {}.",
                counted(primes.len() - SHOWN_PRIMES, "more prime", "more primes")
            ));
        }
        if !lines.is_empty() {
            self.add("Find the roots at each prime", lines);
        }
        if primes.len() > 1 {
            let joined = all_progressions(f, modulus, admit_set, limits)?;
            let count = counted(joined.len(), "progression", "progressions");
            let line = format!(
                "The Chinese remainder theorem gives {count}: {}.",
                congruences(name, &joined)
            );
            self.add("Combine them", [line]);
        }
        Ok(())
    }
}
