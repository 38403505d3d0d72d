//! Why one equation in two unknowns has no solution.

use quadsurd_factor::{factor, factor_briefly};
use quadsurd_ring::{Integer, Limits, Rational, Ring};

use super::local::failing_power;
use super::{Reason, ReasonKind, Tried, not_integers};
use crate::central::Central;
use crate::conic::{Conic, Curve};
use crate::error::Error;
use crate::first::unless_refused;
use crate::parabola::Axes;
use crate::set::SolutionSet;
use crate::solutions::Source;
use crate::working::{Centred, counted, linear, listed, triple};

/// A number with up to this many digits is factored whole in the search for a modulus.
const FACTORED_DIGITS: f64 = 24.0;
/// Of a longer one, the primes up to this are tried first.
const SMALL_PRIMES: u32 = 1024;
/// A discriminant with more digits is not factored for a modulus.
const DISCRIMINANT_DIGITS: f64 = 45.0;
/// A search through more values than this is no check by hand.
const BY_HAND: u32 = 1000;

/// The part of `n` whose primes are quick to find.
fn easy_part(n: &Integer) -> Integer {
    if n.digits() <= FACTORED_DIGITS {
        return n.clone();
    }
    Integer::from(Integer::primorial(SMALL_PRIMES)).gcd(n)
}

/// The least modulus without a solution that is a power of a prime of `n`.
fn modulus_within(conic: &Conic, n: &Integer, limits: &Limits) -> Result<Option<Reason>, Error> {
    let primes = unless_refused(factor_briefly(n, limits).map_err(Error::from))?.flatten();
    let mut least: Option<Integer> = None;
    for p in primes.unwrap_or_default().into_keys() {
        if least.as_ref().is_some_and(|least| *least <= *p) {
            break;
        }
        least = least.into_iter().chain(failing_power(conic, &p)).min();
    }
    Ok(least.map(Reason::modulus))
}

/// A reason that takes no solving, if there is one.
pub(crate) fn at_a_glance(conic: &Conic, limits: &Limits) -> Result<Option<Reason>, Error> {
    if conic.curve() == Curve::Empty {
        return Ok(Some(Reason::no_real_points()));
    }
    let determinant = conic.determinant();
    if determinant == 0 {
        return Ok(None);
    }
    modulus_within(conic, &(easy_part(&determinant) * 2u32), limits)
}

/// A modulus among the primes that a glance leaves out.
pub(super) fn long_modulus(conic: &Conic, limits: &Limits) -> Result<Option<Reason>, Error> {
    if conic.determinant().digits() <= FACTORED_DIGITS {
        return Ok(None);
    }
    let short = Some(conic.discriminant()).filter(|n| n.digits() <= DISCRIMINANT_DIGITS);
    for n in [conic.number_to_factor()].into_iter().chain(short).filter(|n| *n != 0) {
        if let Some(reason) = modulus_within(conic, &n, limits)? {
            return Ok(Some(reason));
        }
    }
    Ok(None)
}

/// Why `set` is empty, if a glance does not show it.
pub(super) fn of_empty(set: &SolutionSet, names: &[String]) -> Result<Reason, Error> {
    let (conic, limits) = (set.conic(), set.limits());
    if conic.determinant() == 0 {
        return of_lines(conic, names, limits);
    }
    if let Some(reason) = long_modulus(conic, limits)? {
        return Ok(reason);
    }
    if conic.discriminant() == 0 {
        return Ok(Reason::modulus(conic.number_to_factor()));
    }
    // The content of the quadratic part does not divide what is left at the centre.
    let Some(whole) = Central::new(conic) else {
        let [a, b, c, ..] = &conic.coefficients;
        return Ok(Reason::modulus(a.clone().gcd(b).gcd(c)));
    };
    let centred = Centred::new(whole, names, limits)?;
    if conic.discriminant().is_perfect_square() {
        let (opening, product) = (centred.opening(), centred.as_product());
        let text =
            format!("{opening}{product}, and no two divisors give whole {}", listed(names, "and"));
        return Ok(Reason::new(ReasonKind::Factors, text));
    }
    let Source::Orbits(orbits) = set.source() else {
        return Ok(of_classes(&centred, &Tried::list(&centred.own, limits)?, None));
    };
    let summary = orbits.summary()?;
    if summary.classes > 0 {
        return Ok(of_congruences(&centred, summary.classes, summary.tried));
    }
    let trace = summary.rotation.map(|[[p, _], [_, s]]| p + s);
    Ok(of_classes(&centred, &summary.tried, trace))
}

/// The left side factors over ℂ.
fn of_lines(conic: &Conic, names: &[String], limits: &Limits) -> Result<Reason, Error> {
    let factors = |text| Ok(Reason::new(ReasonKind::Factors, text));
    if conic.discriminant() == 0 {
        let Some(Axes { u: [alpha, beta], of_u, .. }) = Axes::new(conic) else {
            let [.., d, e, _] = &conic.coefficients;
            let common = Integer::from(d.gcd_ref(e));
            let least = factor(&easy_part(&common), limits)?.into_keys().next();
            return Ok(Reason::modulus(least.map_or(common, Integer::from)));
        };
        let u = linear([alpha, beta, Integer::new()], names);
        return factors(format!("{u} would be {}", not_integers(&of_u)));
    }
    let central = Central::new(conic).ok_or(quadsurd_ring::Error::CheckFailed)?;
    if conic.discriminant().is_perfect_square() {
        let lines = Centred::lines(&central, names);
        let why = "in each the unknowns have a common factor that the constant lacks";
        return factors(format!("it is the lines {}, and {why}", listed(&lines, "and")));
    }
    let [x, y] = central.centre.map(|n| Rational::from((n, &central.scale)));
    factors(format!("its only rational point is ({x}, {y})"))
}

fn of_congruences(centred: &Centred, classes: usize, tried: Tried) -> Reason {
    let (opening, equation) = (centred.opening(), centred.equation());
    let classes = counted(classes, "class", "classes");
    let text = format!(
        "{opening}{equation}, which has {classes} of solutions, but none with {}",
        centred.congruences()
    );
    Reason { forms: tried.forms, ..Reason::new(ReasonKind::Classes, text) }
}

/// No form that was `tried` gives a solution. `trace` is that of a hyperbola's unit, if it is short.
pub(super) fn of_classes(centred: &Centred, tried: &Tried, trace: Option<Integer>) -> Reason {
    let Central { form, constant, scale, .. } = &centred.own;
    let (own, mut forms) = (triple(form), tried.forms.iter().map(triple).collect::<Vec<_>>());
    if tried.count > forms.len() {
        forms.push(counted(tried.count - forms.len(), "other", "others"));
    }
    let (discriminant, forms) = (form.discriminant(), listed(&forms, "or"));
    let mut text = match centred.opening() {
        opening if centred.is_moved() => format!("{opening}{}; ", centred.equation()),
        _ => String::new(),
    };
    text += &match tried.count {
        0 => format!(
            "the discriminant {discriminant} has no square root modulo 4*{}",
            *constant.as_abs()
        ),
        _ if discriminant > 0 => format!(
            "a solution would make the form {own} equivalent to {forms}, \
             but their cycles of reduced forms differ"
        ),
        _ if *scale == 1 => format!(
            "a solution would make the form {own} equivalent to {forms}, but they reduce to other forms"
        ),
        _ => format!(
            "the forms {forms} were tried against {own}, and give none with {}",
            centred.congruences()
        ),
    };

    // With ξ = aX + (b + √Δ)Y/2, Y√Δ is ξ − ξ̄, and a power of ε brings ξ/ξ̄ between 1/ε and ε.
    let norm = Integer::from(&form.coefficients()[0] * constant);
    let (reach, how) = match &trace {
        _ if discriminant < 0 => (norm * 4u32, "a solution would have".to_string()),
        Some(trace) => {
            let unit = quadsurd_cf::Surd::new((trace, 2), (1, 2), trace.clone().square() - 4u32);
            let spread = trace.clone() - norm.clone().signum() * 2u32;
            (norm * spread, format!("the unit {unit} would move any solution to one with"))
        }
        None => (Integer::new(), String::new()),
    };
    let most = (reach / discriminant).abs().sqrt();
    if !how.is_empty() && most <= BY_HAND {
        let y = &centred.inner[1];
        let (range, verdict) = match most.is_zero() {
            true => (format!("{y} = 0"), "which fails".into()),
            false => (format!("|{y}| <= {most}"), format!("and each such {y} fails")),
        };
        text += &format!("; to check it by hand, {how} {range}, {verdict}");
    }
    Reason { forms: tried.forms.clone(), ..Reason::new(ReasonKind::Classes, text) }
}
