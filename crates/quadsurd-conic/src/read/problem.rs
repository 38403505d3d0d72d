//! An equation or a congruence with its conditions, as people state it.

use std::collections::HashSet;
use std::str::FromStr;

use quadsurd_ring::{Integer, Limits};
use quadsurd_syntax::{Relation, Tree, Wanted};

use super::condition::Condition;
use super::reader::Reader;
use crate::algebra::{Bivariate, Quadratic, evaluate};
use crate::conic::Conic;
use crate::error::{Error, Result};
use crate::point::{Point, Region};

/// A quadratic equation in one or two unknowns, or a congruence in one, with any conditions.
///
/// Denominators, one square root, `binomial(n, 2)`, ± and |…| are cleared as it is read, and leave
/// conditions of their own. With one unknown, the y of each [`Point`] is 0.
///
/// ```
/// use quadsurd_conic::{Limits, Problem};
///
/// let problem: Problem = "1/x + 1/y = 1/6, 0 < x <= y".parse()?;
/// assert_eq!(problem.to_string(), "xy - 6x - 6y = 0, x != 0, y != 0, x > 0, x <= y");
/// let answer = problem.solve(&Limits::default())?;
/// assert_eq!(answer.count()?, Some(5.into()));
/// assert_eq!(answer.nth(5).points()?[0].to_string(), "(7, 42)");
/// # Ok::<(), quadsurd_conic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Problem {
    pub(crate) equations: Equations,
    /// Those that clearing left come first.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) clearing: Clearing,
    pub(crate) names: Vec<String>,
    /// What the caller keeps of the solutions in two unknowns.
    pub(crate) region: Region,
    pub(crate) bound: Option<Integer>,
}

/// One equation, or the two of a ±. A solution of either counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Equations {
    Curves(Vec<Conic>),
    Roots(Vec<Quadratic>),
    /// No solution is one of both sides.
    Congruence {
        sides: Vec<Quadratic>,
        modulus: Integer,
    },
}

/// What was done to the typed equation to make it a polynomial.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Clearing {
    pub(crate) has_denominators: bool,
    pub(crate) has_root: bool,
    /// How many conditions that left.
    pub(crate) conditions: usize,
}

impl Problem {
    pub(super) fn new(equations: Equations, names: Vec<String>) -> Self {
        let (conditions, clearing) = Default::default();
        Self { equations, conditions, clearing, names, region: Region::All, bound: None }
    }

    /// Reads a problem. `str::parse` does so under the default limits.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        Self::from_tree(&quadsurd_syntax::parse(text, Wanted::Equation, limits)?, limits)
    }

    /// The problem of a text that has been read as an equation. This way, its notes can be shown.
    pub fn from_tree(tree: &Tree, limits: &Limits) -> Result<Self> {
        Reader::new(tree, limits)?.problem()
    }

    /// Adds each of `conditions` that says something new.
    pub(super) fn require(&mut self, conditions: impl IntoIterator<Item = Condition>) {
        let mut known = HashSet::<_>::from_iter(self.conditions.iter().cloned());
        let is_new =
            |each: &Condition| each.as_constant() != Some(true) && known.insert(each.clone());
        self.conditions.extend(conditions.into_iter().filter(is_new));
    }

    /// The same problem, of which only the solutions in `region` are wanted.
    #[must_use]
    pub fn in_region(mut self, region: Region) -> Self {
        if self.names.len() == 2 {
            self.region = region;
        } else if region == Region::Positive {
            self.require([Condition::bound(0, Relation::Greater, Integer::new())]);
        }
        self
    }

    /// The same problem, of which only the solutions up to this `height` are wanted.
    #[must_use]
    pub fn up_to(mut self, height: impl Into<Integer>) -> Self {
        let height = height.into();
        if self.names.len() == 2 {
            self.bound = self.bound.into_iter().chain([height]).min();
        } else {
            self.require(within(0, &height));
        }
        self
    }

    /// The same problem, which prints with these `names` for as many unknowns as it has.
    #[must_use]
    pub fn renamed(mut self, names: &[&str]) -> Self {
        self.names.iter_mut().zip(names).for_each(|(old, new)| *old = new.to_string());
        self
    }

    /// Its one or two unknowns, in the order of a point's x and y.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The curve of an equation in two unknowns, or both curves if it has a ±. With one unknown, none.
    pub fn conics(&self) -> &[Conic] {
        if let Equations::Curves(conics) = &self.equations { conics } else { &[] }
    }

    /// The modulus, if it is a congruence. Its solutions are then the residues from 0 up, or if it
    /// has conditions, all the integers that meet them.
    pub fn modulus(&self) -> Option<&Integer> {
        if let Equations::Congruence { modulus, .. } = &self.equations {
            Some(modulus)
        } else {
            None
        }
    }

    /// That of [`in_region`](Self::in_region), for a problem in two unknowns.
    #[doc(hidden)]
    pub fn region(&self) -> Region {
        self.region
    }

    /// The height of [`up_to`](Self::up_to), for a problem in two unknowns.
    pub fn bound(&self) -> Option<&Integer> {
        self.bound.as_ref()
    }

    /// Whether `point` is a solution that is wanted. Of a congruence, it need not be the least residue.
    pub fn contains(&self, point: &Point) -> bool {
        let solves = match &self.equations {
            Equations::Curves(conics) => conics.iter().any(|conic| conic.contains(point)),
            _ => self.seems_solved_by(point),
        };
        solves && self.keeps(point)
    }

    /// Whether `point` meets the conditions, and is in the region and within the bound.
    pub(crate) fn keeps(&self, point: &Point) -> bool {
        point.is_in(self.region, self.bound())
            && self.conditions.iter().all(|each| each.holds(point))
    }

    /// What is to be 0, or a multiple of the modulus, under each sign.
    pub(crate) fn sides(&self) -> Vec<Bivariate> {
        match &self.equations {
            Equations::Curves(conics) => {
                conics.iter().map(|conic| Bivariate::of_conic(&conic.coefficients)).collect()
            }
            Equations::Roots(sides) | Equations::Congruence { sides, .. } => {
                sides.iter().map(|side| Bivariate::in_x(side)).collect()
            }
        }
    }

    /// Its curves. With one unknown they are the graphs of its sides.
    pub(crate) fn curves(&self) -> Vec<Conic> {
        let graph =
            |[f, d, a]: Quadratic| Conic::new([a, 0.into(), 0.into(), d, (-1).into(), f]).ok();
        match &self.equations {
            Equations::Curves(conics) => conics.clone(),
            Equations::Roots(sides) | Equations::Congruence { sides, .. } => {
                sides.iter().cloned().filter_map(graph).collect()
            }
        }
    }

    /// Whether `point` solves an equation. A long one is taken modulo a prime.
    pub(crate) fn seems_solved_by(&self, point: &Point) -> bool {
        let (sides, modulus) = match &self.equations {
            Equations::Curves(conics) => return conics.iter().any(|c| c.seems_to_contain(point)),
            Equations::Roots(sides) => (sides, &Integer::ZERO),
            Equations::Congruence { sides, modulus } => (sides, modulus),
        };
        point.y == 0 && sides.iter().any(|side| evaluate(side, &point.x).is_divisible(modulus))
    }

    /// Whether it is a congruence whose solutions are residues.
    pub(crate) fn has_residues(&self) -> bool {
        self.modulus().is_some() && self.conditions.is_empty()
    }

    /// Its conditions, and as more of them its region, its bound and the range of its residues.
    pub(crate) fn filters(&self) -> Vec<Condition> {
        if let Some(modulus) = self.modulus().filter(|_| self.has_residues()) {
            let ends = [(Relation::AtLeast, Integer::new()), (Relation::Less, modulus.clone())];
            return ends.map(|(relation, end)| Condition::bound(0, relation, end)).into();
        }
        let mut all = self.conditions.clone();
        for which in 0..2 {
            if self.region == Region::Positive {
                all.push(Condition::bound(which, Relation::Greater, Integer::new()));
            }
            all.extend(self.bound.iter().flat_map(|height| within(which, height)));
        }
        all
    }
}

fn within(which: usize, height: &Integer) -> [Condition; 2] {
    [
        Condition::bound(which, Relation::AtLeast, -height.clone()),
        Condition::bound(which, Relation::AtMost, height.clone()),
    ]
}

impl From<Conic> for Problem {
    fn from(conic: Conic) -> Self {
        let names = conic.names().map(String::from).into();
        Self::new(Equations::Curves(vec![conic]), names)
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Limits::default())
    }
}

impl Conic {
    /// Reads an equation in any two unknowns, or an expression that is to be 0.
    /// `str::parse` does so under the default limits.
    ///
    /// ```
    /// use quadsurd_conic::Conic;
    ///
    /// let conic: Conic = "n(n+1)/2 = s²".parse()?;
    /// assert_eq!(conic.to_string(), "n^2 - 2s^2 + n = 0");
    /// # Ok::<(), quadsurd_conic::Error>(())
    /// ```
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        Self::from_tree(&quadsurd_syntax::parse(text, Wanted::Equation, limits)?, limits)
    }

    /// The equation of a text that has been read as one. This way, its notes can be shown.
    pub fn from_tree(tree: &Tree, limits: &Limits) -> Result<Self> {
        let mut conics = Reader::new(tree, limits)?.conics()?;
        conics.dedup();
        conics.pop().filter(|_| conics.is_empty()).ok_or(Error::TwoEquations)
    }
}

impl FromStr for Conic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Limits::default())
    }
}
