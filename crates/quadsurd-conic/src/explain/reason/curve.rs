//! Why one equation in two unknowns has no solution.

use quadsurd_factor::factor;
use quadsurd_ring::{Integer, Rational};

use super::{Reason, ReasonKind, not_integers};
use crate::conic::Conic;
use crate::error::Error;
use crate::explain::working::{Centred, counted, linear, listed, triple};
use crate::solve::{Axes, Central, Centres, Obstruction, Record, Solved, Tried, easy_part};

/// A search through more values than this is no check by hand.
const BY_HAND: u32 = 1000;

/// Why `conic` has no solution, if a glance does not show it.
pub(super) fn of_empty(conic: &Conic, solved: &Solved, names: &[String]) -> Result<Reason, Error> {
    let (limits, [a, b, c, d, e, _]) = (&solved.limits, &conic.coefficients);
    if let Some(obstruction) = Obstruction::at_large_primes(conic, limits)? {
        return Ok(obstruction.into());
    }
    let factors = |text| Reason::new(ReasonKind::Factors, text);
    Ok(match &*solved.record {
        Record::Searched | Record::Roots | Record::Congruence(_) => {
            unreachable!("a curve was solved whole")
        }
        Record::RuledOut(obstruction) => obstruction.clone().into(),
        Record::Line => {
            let common = Integer::from(d.gcd_ref(e));
            let least = factor(&easy_part(&common), limits)?.into_keys().next();
            Reason::modulus(least.map_or(common, Integer::from))
        }
        Record::ParallelLines(Axes { u: [alpha, beta], of_u, .. }) => {
            let u = linear([alpha.clone(), beta.clone(), Integer::new()], names);
            factors(format!("{u} would be {}", not_integers(of_u)))
        }
        Record::Parabola(axes, _) => Reason::modulus(axes.of_v.clone().abs()),
        Record::NoCentre => Reason::modulus(a.clone().gcd(b).gcd(c)),
        Record::Crossing(central) if conic.discriminant().is_perfect_square() => {
            let lines = Centred::lines(central, names);
            let why = "in each the unknowns have a common factor that the constant lacks";
            factors(format!("it is the lines {}, and {why}", listed(&lines, "and")))
        }
        Record::Crossing(central) => {
            let [x, y] = central.centre.each_ref().map(|n| Rational::from((n, &central.scale)));
            factors(format!("its only rational point is ({x}, {y})"))
        }
        Record::Divisors(centres) => {
            let centred = Centred::new(centres.clone(), names);
            let (opening, product) = (centred.opening(), centred.as_product());
            factors(format!(
                "{opening}{product}, and no two divisors give whole {}",
                listed(names, "and")
            ))
        }
        Record::Ellipse(whole) => {
            let centred = Centred::new(Centres::new(whole.clone(), limits)?, names);
            of_classes(&centred, &Tried::list(&centred.own, limits)?, None)
        }
        Record::Hyperbola(orbits) => {
            let centres = Centres { whole: orbits.whole().clone(), own: orbits.central().clone() };
            let (centred, summary) = (Centred::new(centres, names), orbits.summary()?);
            if summary.classes > 0 {
                return Ok(of_congruences(&centred, summary.classes, summary.tried));
            }
            let trace = summary.rotation.map(|[[p, _], [_, s]]| p + s);
            of_classes(&centred, &summary.tried, trace)
        }
    })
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
