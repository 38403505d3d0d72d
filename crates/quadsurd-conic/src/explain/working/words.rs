//! Small pieces of prose and of formulas.

use std::fmt::Display;

use quadsurd_factor::factor_briefly;
use quadsurd_form::Form;
use quadsurd_ring::{Integer, Limits};

use crate::algebra::Bivariate;
use crate::error::Error;
use crate::error::unless_refused;

/// A number with more digits is shown by its first twenty and its length.
const LONGEST: usize = 60;
/// A longer list is cut short.
const MOST_ITEMS: usize = 8;

/// `text`, with each long number cut short.
pub(crate) fn abridged(mut text: &str) -> String {
    let mut short = String::new();
    while let Some(start) = text.find(|c: char| c.is_ascii_digit()) {
        let length = text[start..].bytes().take_while(u8::is_ascii_digit).count();
        if length > LONGEST {
            short += &format!("{}...[{length} digits]", &text[..start + 20]);
        } else {
            short += &text[..start + length];
        }
        text = &text[start + length..];
    }
    short + text
}

/// As `a, b and c`, where `last` is the word before the last item.
pub(crate) fn listed(items: &[String], last: &str) -> String {
    match items {
        [] => "none".into(),
        [only] => only.clone(),
        [others @ .., end] => format!("{} {last} {end}", others.join(", ")),
    }
}

/// The first few of `items` with commas between them, and dots if there are more.
pub(super) fn first_few(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MOST_ITEMS).collect();
    shown.extend(items.next().map(|_| "...".into()));
    shown.join(", ")
}

/// As `1 class` or `2 classes`.
pub(crate) fn counted(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}

/// ux + vy + k, from u, v and k.
pub(crate) fn linear(coefficients: [Integer; 3], names: &[String]) -> String {
    Bivariate::linear(coefficients).display(names).to_string()
}

/// `sum` as a factor or a base.
pub(super) fn bracketed(sum: &str) -> String {
    if sum.chars().count() == 1 { sum.into() } else { format!("({sum})") }
}

pub(crate) fn triple(form: &Form) -> String {
    let [a, b, c] = form.coefficients();
    format!("({a}, {b}, {c})")
}

/// The line that factors |`n`|, and how many positive divisors it has.
pub(super) fn factored(n: &Integer, limits: &Limits) -> Result<(String, Option<Integer>), Error> {
    let n = n.clone().abs();
    let Some(primes) = unless_refused(factor_briefly(&n, limits))?.flatten() else {
        return Ok((format!("`{n}` was split by elliptic curves."), None));
    };
    let divisors = primes.values().map(|exponent| Integer::from(exponent + 1)).product();
    let power =
        |(p, &exponent)| if exponent == 1 { format!("{p}") } else { format!("{p}^{exponent}") };
    let powers: Vec<String> = primes.iter().map(power).collect();
    let line = match powers.len() {
        0 => "`1` has no prime factor.".into(),
        1 if divisors == 2 => format!("`{n}` is prime."),
        _ => format!("`{n} = {}`.", powers.join(" * ")),
    };
    Ok((line, Some(divisors)))
}
