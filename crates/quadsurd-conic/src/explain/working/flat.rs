//! The working in one unknown, and for Δ = 0, which comes to that.

use quadsurd_factor::Residues;
use quadsurd_ring::rug::ops::{Pow, RemRounding};
use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::Working;
use quadsurd_syntax::internal::{Formula, Times, Words, words};

use super::factored;
use crate::algebra::{Quadratic, discriminant};
use crate::conic::Conic;
use crate::error::Result;
use crate::explain::formulas::{first_few, fresh, linear, powers};
use crate::explain::reason::roots;
use crate::solve::{Axes, Roots};

/// The primes whose roots are shown.
const SHOWN_PRIMES: usize = 6;
/// More progressions are only counted, since it takes all of them to tell the least.
const MOST_JOINED: u32 = 1 << 16;
const IS_SQUARE: &str = "The discriminant is 0, so the quadratic part is a multiple of a square.";

/// Completes the square of `f`, which is 0 or a multiple of `modulus`.
fn add_square(to: &mut Working, [c, b, a]: &Quadratic, modulus: Option<&Integer>, x: &Formula) {
    if *a == 0 || *b == 0 {
        return;
    }
    let half: u32 = if b.is_even() { 2 } else { 1 };
    let base = [Integer::from(b / half), Integer::from(a * 2u32) / half];
    let square = Formula::sum(powers(&base, x)).pow(2);
    let [right, times] = [discriminant(a, b, c), (a * 4u32).into()].map(|n| n / (half * half));
    let equation = match modulus.map(|modulus| Integer::from(&times * modulus).abs()) {
        Some(wider) => square.congruent(right.rem_euc(&wider), wider),
        None => square.equals(right),
    };
    let opening = if times == 1 { words!("It is") } else { words!("Times {}, it is", times) };
    to.add("Complete the square", [words!("{} {}.", opening, equation)]);
}

/// That `f` is 0 at the unknown `x`.
pub(super) fn add_roots(to: &mut Working, f: &Quadratic, x: &Formula) {
    add_square(to, f, None, x);
    let values: Vec<Formula> = roots(f).iter().map(|root| x.clone().equals(root)).collect();
    if !values.is_empty() {
        let title = if f[2] == 0 { "Divide" } else { "Take square roots" };
        to.add(title, [words!("{}.", Words::listed(values, "or"))]);
    }
}

/// As `x ≡ 1, 5 (mod 8)`.
fn residues(x: &Formula, roots: &Residues) -> Words {
    let values = first_few(roots.values().iter().map(Formula::from));
    match roots.modulus() {
        _ if roots.values().is_empty() => words!("none"),
        modulus if *modulus == 1 => words!("every {}", x),
        modulus => x.clone().congruent(values, modulus).into(),
    }
}

/// That `f` is a multiple of `modulus`, and what was `found` of it.
pub(super) struct Congruence<'a> {
    pub(super) f: &'a Quadratic,
    pub(super) modulus: &'a Integer,
    pub(super) found: &'a Roots,
}

impl Congruence<'_> {
    pub(super) fn add(&self, to: &mut Working, x: &Formula, limits: &Limits) -> Result<()> {
        let Self { f, modulus, found } = *self;
        if f[2].is_divisible(modulus) {
            to.add("Run Euclid's algorithm", self.as_linear(x));
            return Ok(());
        }
        add_square(to, f, Some(modulus), x);
        to.add("Factor the modulus", [factored(modulus, limits)?.0]);
        to.add("Find the roots at each prime", self.at_each_prime(x));
        let count = found.count();
        if found.primes.len() > 1 && count > 0 {
            let mut joined = Words::counted(&count, "progression", "progressions");
            if count <= MOST_JOINED {
                joined = words!("{}: {}", joined, residues(x, &found.joined(limits)?));
            }
            to.add("Combine them", [words!("The Chinese remainder theorem gives {}.", joined)]);
        }
        Ok(())
    }

    fn as_linear(&self, x: &Formula) -> [Words; 2] {
        let Self { f: [c, b, _], modulus, found } = *self;
        let (common, inverse, _) = b.clone().extended_gcd(modulus.clone(), Integer::new());
        let verdict = if c.is_divisible(&common) {
            words!("That divides {}, which leaves {}.", -c.clone(), residues(x, &found.parts[0]))
        } else {
            words!("That does not divide {}.", -c.clone())
        };
        let product = Formula::product([b.into(), Formula::tuple([inverse])], Times::Wide);
        let gcd = Formula::gcd([b, modulus]).equals(&common);
        [words!("{}, and {}.", gcd, product.congruent(common, modulus)), verdict]
    }

    /// The lines for the first few primes, or up to one that has no root.
    fn at_each_prime(&self, x: &Formula) -> Vec<Words> {
        let (Roots { primes, parts }, mut lines) = (self.found, Vec::new());
        for (number, ((p, exponent), part)) in primes.iter().zip(parts).enumerate() {
            if number < SHOWN_PRIMES || part.values().is_empty() {
                let power = Integer::clone(p).pow(exponent);
                lines.push(words!("Modulo {}: {}.", power, residues(x, part)));
            }
            if part.values().is_empty() {
                return lines;
            }
        }
        if primes.len() > SHOWN_PRIMES {
            let rest = Words::counted(primes.len() - SHOWN_PRIMES, "more prime", "more primes");
            lines.push(words!("So on for {}.", rest));
        }
        lines
    }
}

pub(super) fn add_parallel_lines(to: &mut Working, axes: &Axes, names: &[Formula]) {
    let u = fresh(["u", "s", "p"], names);
    let change = u.clone().equals(linear(&axes.u, names));
    let equation = Formula::sum(powers(&axes.of_u, &u)).equals(0);
    to.add("Find the square", [IS_SQUARE.into(), words!("With {}, it is {}.", change, equation)]);
    add_roots(to, &axes.of_u, &u);
}

pub(super) fn add_parabola(
    to: &mut Working,
    axes: &Axes,
    found: &Roots,
    names: &[Formula],
    limits: &Limits,
) -> Result<()> {
    let (u, v) = (fresh(["u", "s", "p"], names), fresh(["v", "r", "q"], names));
    let first = u.clone().equals(linear(&axes.u, names));
    let second = v.clone().equals(linear(&axes.v, names));
    let (left, modulus) = (Formula::sum(powers(&axes.of_u, &u)), &*axes.of_v.as_abs());
    let lines = [
        IS_SQUARE.into(),
        words!("{} and {} are whole just when the unknowns are.", first, second),
        words!("It is {}.", left.clone().equals(Formula::sum([(-axes.of_v.clone(), v.clone())]))),
        match modulus.to_u8() {
            Some(1) => words!("So every {} gives a whole {}.", &u, v),
            _ => words!("So {} is whole just when {}.", v, left.congruent(0, modulus)),
        },
    ];
    to.add("Find the square", lines);
    if *modulus > 1 {
        Congruence { f: &axes.of_u, modulus, found }.add(to, &u, limits)?;
    }
    Ok(())
}

pub(super) fn add_line(to: &mut Working, conic: &Conic) {
    let [.., d, e, f] = &conic.coefficients;
    let (common, x, y) = d.clone().extended_gcd(e.clone(), Integer::new());
    if common == 0 {
        return;
    }
    let signed = |n: &Integer| if *n < 0 { Formula::tuple([n]) } else { n.into() };
    let terms = [[d, &x], [e, &y]].map(|both| (1, Formula::product(both.map(signed), Times::Wide)));
    let (gcd, right) = (Formula::gcd([d, e]).equals(&common), -f.clone());
    let mut lines = vec![words!("{}, and {}.", gcd, Formula::sum(terms).equals(&common))];
    if common > 1 {
        let divided = words!("So {} divides the terms in the unknowns", common);
        lines.push(words!("{}, but it does not divide {}.", divided, right));
    } else {
        let solution = Formula::tuple([x * &right, y * &right]);
        lines.push(words!("Times {}, that gives the solution {}.", right, solution));
        let step = Formula::tuple([e.clone(), -d.clone()]);
        lines.push(words!("Any two solutions differ by a multiple of {}.", step));
    }
    to.add("Run Euclid's algorithm", lines);
}
