//! The working for roots, and for roots modulo a number.

use quadsurd_factor::Residues;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits};

use super::Working;
use super::words::{bracketed, counted, factored, first_few, listed};
use crate::algebra::Bivariate;
use crate::algebra::Quadratic;
use crate::algebra::discriminant;
use crate::error::Error;
use crate::explain::reason::roots;
use crate::solve::Roots;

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

/// As `x ≡ 1, 5 (mod 8)`.
fn congruences(name: &str, roots: &Residues) -> String {
    let residues = first_few(roots.values().iter().map(ToString::to_string));
    match roots.modulus() {
        _ if roots.values().is_empty() => "none".into(),
        modulus if *modulus == 1 => format!("every `{name}`"),
        modulus => format!("`{name} ≡ {residues} (mod {modulus})`"),
    }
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
        found: &Roots,
        name: &str,
        limits: &Limits,
    ) -> Result<(), Error> {
        if f[2].is_divisible(modulus) {
            let (common, inverse, _) = f[1].clone().extended_gcd(modulus.clone(), Integer::new());
            let roots = congruences(name, &found.parts[0]);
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

        let primes = &found.primes;
        let mut lines = Vec::new();
        for (number, ((p, exponent), local)) in primes.iter().zip(&found.parts).enumerate() {
            if number < SHOWN_PRIMES || local.values().is_empty() {
                let power = Integer::clone(p).pow(exponent);
                lines.push(format!("Modulo `{power}`: {}.", congruences(name, local)));
            }
            if local.values().is_empty() {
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
            let joined = found.joined(limits)?;
            let count = counted(found.count(), "progression", "progressions");
            let line = format!(
                "The Chinese remainder theorem gives {count}: {}.",
                congruences(name, &joined)
            );
            self.add("Combine them", [line]);
        }
        Ok(())
    }
}
