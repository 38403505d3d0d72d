//! Whether a matrix of determinant −1 relates two forms that none of determinant 1 does.

use std::fmt;

use quadsurd_class::Equivalence;
use quadsurd_form::Form;
use quadsurd_ring::{ErrorKind, Limits};

use crate::Error;

/// Nobody has asked, so the search is short.
const MOST_STEPS: u64 = 50_000_000;

/// What a matrix of determinant −1 does for two forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Improper {
    /// One takes the first form to the second.
    Forms,
    /// One takes the root of the first to that of the second, so the two roots have the same tail.
    Roots,
    /// A short search did not tell.
    Unknown,
}

impl fmt::Display for Improper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forms => {
                "a matrix of determinant -1 takes one form to the other, but none of determinant 1 does"
            }
            Self::Roots => {
                "a matrix of determinant -1 takes one root to the other, so their continued fractions \
                 have the same tail; but none of determinant 1 does"
            }
            Self::Unknown => {
                "only a matrix of determinant 1 is ruled out; one of determinant -1 may relate the two"
            }
        })
    }
}

impl Improper {
    /// `None` if there is no such matrix. It may relate the roots if either form was given
    /// `by_root`, and the forms unless both were.
    pub fn find(
        [first, second]: [&Form; 2],
        by_root: [bool; 2],
        limits: &Limits,
    ) -> Result<Option<Self>, Error> {
        let [a, b, c] = second.coefficients().clone();
        // The matrix of y → −y takes the form to (a, −b, c), and its root to that of (−a, b, −c).
        let mut mirrors = Vec::new();
        if by_root.contains(&true) {
            mirrors.push((Self::Roots, Form::new(-a.clone(), &b, -c.clone())?));
        }
        if by_root.contains(&false) {
            mirrors.push((Self::Forms, Form::new(a, -b, c)?));
        }
        let mut limits = limits.clone();
        limits.max_steps = limits.max_steps.min(MOST_STEPS);
        for (relation, mirror) in mirrors {
            match Equivalence::find(first, &mirror, &limits) {
                Ok(Some(_)) => return Ok(Some(relation)),
                Ok(None) => {}
                Err(error) if error.kind() == ErrorKind::Limit => return Ok(Some(Self::Unknown)),
                Err(error) => return Err(error.into()),
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use quadsurd_cf::{Expansion, Surd};
    use quadsurd_conic::parse_form;

    use super::*;

    /// The least rotation of the period.
    fn tail(x: &Surd) -> Vec<String> {
        let fraction = Expansion::new(x).to_fraction(&Limits::default()).unwrap();
        let period: Vec<String> = fraction.period().map(|term| term.to_string()).collect();
        (0..period.len()).map(|n| [&period[n..], &period[..n]].concat()).min().unwrap()
    }

    #[test]
    fn roots_are_related_one_way_or_the_other_just_when_they_have_the_same_tail() {
        let limits = Limits::default();
        for d in [3, 10, 34, 79] {
            let texts = (-2..3)
                .flat_map(|p| [-5, -3, 1, 2, 3, 5].map(|q| format!("({p} + sqrt({d}))/{q}")));
            let read =
                |text: String| (tail(&text.parse().unwrap()), parse_form(&text, &limits).unwrap());
            let roots: Vec<_> = texts.map(read).collect();
            for (x, first) in &roots {
                for (y, second) in &roots {
                    let is_proper = Equivalence::find(first, second, &limits).unwrap().is_some();
                    let improper = Improper::find([first, second], [true; 2], &limits).unwrap();
                    assert_eq!(is_proper || improper == Some(Improper::Roots), x == y);
                }
            }
        }
    }
}
