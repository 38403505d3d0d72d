//! A cause as a sentence.

use quadsurd_cf::Surd;
use quadsurd_ring::{Integer, Rational};
use quadsurd_syntax::Relation;
use quadsurd_syntax::internal::{Formula, Link, Times, Words, words};

use super::ReasonKind;
use super::cause::{Cause, Classes};
use crate::answer::Extent;
use crate::explain::centred::{Centred, lines};
use crate::explain::formulas::triple;
use crate::point::Region;
use crate::read::Problem;
use crate::solve::{Central, Obstruction};

/// A search through more values than this is no check by hand.
const BY_HAND: u32 = 1000;
const AT_MOST: Link = Link::Compare(Relation::AtMost);

impl Cause {
    pub(super) fn kind(&self) -> ReasonKind {
        match self {
            Self::Local(Obstruction::NoRealPoints) | Self::NeverNegative => {
                ReasonKind::NoRealPoints
            }
            Self::Local(Obstruction::Modulus(_)) => ReasonKind::Modulus,
            Self::NotWhole(..) | Self::Lines(_) | Self::Centre(_) | Self::Divisors(_) => {
                ReasonKind::Factors
            }
            Self::Classes(_) => ReasonKind::Classes,
            Self::Conditions { .. } | Self::Ended(_) | Self::NotAsked => ReasonKind::Condition,
            Self::Above(_) | Self::NotPositive => ReasonKind::Condition,
        }
    }

    pub(in crate::explain) fn words(&self, names: &[Formula]) -> Words {
        match self {
            Self::Local(Obstruction::NoRealPoints) => words!("there is not even a real one"),
            Self::Local(Obstruction::Modulus(m)) => words!("there is none modulo {}", m),
            Self::NeverNegative => words!("a square root or an absolute value is never negative"),
            Self::NotWhole(sum, roots) => {
                let roots = Words::listed(roots, "or");
                words!("{} would be {}, which is no integer", sum.formula(names), roots)
            }
            Self::Lines(central) => {
                let why = "in each the unknowns have a common factor that the constant lacks";
                words!("it is the lines {}, and {}", lines(central, names), why)
            }
            Self::Centre(Central { centre, scale, .. }) => {
                let centre = centre.iter().map(|n| Rational::from((n, scale)));
                words!("its only rational point is {}", Formula::tuple(centre))
            }
            Self::Divisors(centres) => {
                let centred = Centred::new(centres, names);
                let (product, names) =
                    (centred.stating(centred.product()), Words::listed(names, "and"));
                words!("{}, and no two divisors give whole {}", product, names)
            }
            Self::Classes(classes) => classes.words(names),
            Self::Conditions { unmet, all, is_cleared } => {
                let opening = if *is_cleared { "once cleared, " } else { "" };
                words!("{}{}none has {}", opening, despite(all), conditions(unmet, names))
            }
            Self::Ended(count) => words!("the list ends after {}", solutions(count)),
            Self::NotAsked => words!("none was asked for"),
            Self::Above(bound) => words!("none has {}", names[0].clone().linked(AT_MOST, bound)),
            Self::NotPositive => words!("none is positive"),
        }
    }
}

fn solutions(count: &Integer) -> Words {
    Words::counted(count, "solution", "solutions")
}

fn despite(all: &Extent) -> Words {
    match all {
        Extent::Exactly(count) => words!("the equation has {}, but ", solutions(count)),
        Extent::Infinite => words!("the equation has infinitely many solutions, but "),
        Extent::Finite | Extent::Unknown => Words::default(),
    }
}

fn conditions(problem: &Problem, names: &[Formula]) -> Words {
    let mut all: Vec<Words> = problem.conditions.iter().map(|c| c.formula(names).into()).collect();
    if problem.region == Region::Positive {
        let positive = |name: &Formula| name.clone().linked(Link::Compare(Relation::Greater), 0);
        all.extend(names.iter().map(positive).map(Words::from));
    }
    if let Some(bound) = &problem.bound {
        all.push(words!("a height up to {}", bound));
    }
    Words::listed(all, "and")
}

impl Classes {
    fn words(&self, names: &[Formula]) -> Words {
        let centred = Centred::new(&self.centres, names);
        let equation = centred.stating(centred.equation());
        if self.solved > 0 {
            let (classes, whole) =
                (Words::counted(self.solved, "class", "classes"), centred.wholeness());
            return words!(
                "{}, which has {} of solutions, but none with {}",
                equation,
                classes,
                whole
            );
        }
        let opening = if centred.is_moved() { words!("{}; ", equation) } else { Words::default() };
        let check = self.by_hand(&centred.inner[1]).unwrap_or_default();
        words!("{}{}{}", opening, self.argument(&centred), check)
    }

    fn argument(&self, centred: &Centred) -> Words {
        let (Central { form, constant, scale, .. }, tried) = (centred.own, &self.tried);
        let discriminant = form.discriminant();
        if tried.count == 0 {
            let modulus = Formula::product([4.into(), constant.clone().abs()], Times::Tight);
            return words!(
                "the discriminant {} has no square root modulo {}",
                discriminant,
                modulus
            );
        }
        let mut forms: Vec<Words> = tried.forms.iter().map(|form| triple(form).into()).collect();
        if tried.count > forms.len() {
            forms.push(Words::counted(tried.count - forms.len(), "other", "others"));
        }
        let (own, forms) = (triple(form), Words::listed(forms, "or"));
        let fault = if discriminant > 0 {
            "their cycles of reduced forms differ"
        } else if *scale == 1 {
            "they reduce to other forms"
        } else {
            let whole = centred.wholeness();
            return words!(
                "the forms {} were tried against {}, and give none with {}",
                forms,
                own,
                whole
            );
        };
        words!("a solution would make the form {} equivalent to {}, but {}", own, forms, fault)
    }

    /// The values of `y` that settle it, if they are few.
    ///
    /// With ξ = aX + (b + √Δ)Y/2, Y√Δ is ξ − ξ̄, and a power of ε brings ξ/ξ̄ between 1/ε and ε.
    fn by_hand(&self, y: &Formula) -> Option<Words> {
        let Central { form, constant, .. } = &self.centres.own;
        let norm = Integer::from(&form.coefficients()[0] * constant);
        let (spread, how) = if form.discriminant() < 0 {
            (4.into(), words!("a solution would have"))
        } else {
            let trace = self.trace.as_ref()?;
            let unit = Surd::new((trace, 2), (1, 2), trace.clone().square() - 4u32);
            let spread: Integer = trace - norm.clone().signum() * 2u32;
            (spread, words!("the unit {} would move any solution to one with", &unit))
        };
        let most = (norm * spread / form.discriminant()).abs().sqrt();
        if most == 0 {
            return Some(words!(
                "; to check it by hand, {} {}, which fails",
                how,
                y.clone().equals(0)
            ));
        }
        let range = Formula::Abs(Box::new(y.clone())).linked(AT_MOST, &most);
        (most <= BY_HAND)
            .then(|| words!("; to check it by hand, {} {}, and each such {} fails", how, range, y))
    }
}
