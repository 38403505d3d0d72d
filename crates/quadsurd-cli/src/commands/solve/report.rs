//! What is to be shown of a problem. All but the rest of a long list is found before any is printed.

use std::borrow::Cow;
use std::io;

use quadsurd::conic::internal::admitted_list;
use quadsurd::conic::{
    Answer, ClosedForm, Error, Extent, Family, Point, Reason, Region, Solutions, Total, Working,
};
use quadsurd::{ErrorKind, Integer, Limits, Problem, Residue, Ring, Size, Surd};

use crate::failure::Failure;
use crate::printer::Style;

/// The solutions that are shown unasked, of a set that is infinite or too large.
const FIRST: u32 = 10;
/// Unasked, text has all of a finite set up to this many, on a terminal or for `--positive`.
const MOST_LISTED: u32 = 200;
/// Past this many solutions, a list is found as it is printed.
const FOUND_AHEAD: usize = 1 << 12;
/// Unasked, a terminal gets a number with more digits by its size.
const SCREEN_DIGITS: u32 = 60;
/// Nor does it get more families, or any of them if they are over the second number.
pub(super) const SCREEN_FAMILIES: usize = 10;
const FOUND_FAMILIES: u32 = 10_000;
/// JSON has the closed form of an orbit whose step has up to this many digits.
const CLOSED_FORM_DIGITS: f64 = 2000.0;

#[derive(Clone, PartialEq)]
pub(super) enum Selection {
    Unasked,
    First(Integer),
    Nth(Integer),
    UpTo(Integer),
    Families,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shown {
    Digits,
    Sizes,
    Total,
}

#[derive(Clone)]
pub(super) struct Question {
    pub(super) selection: Selection,
    pub(super) region: Region,
    pub(super) shown: Shown,
    pub(super) modulus: Option<Residue>,
    pub(super) explain: bool,
    pub(super) style: Style,
}

/// Solutions in order: the first in digits, and the others by their sizes.
#[derive(Default)]
pub(super) struct List {
    points: Vec<Point>,
    /// Those in digits that are still to be found.
    rest: Option<Solutions>,
    pub(super) sizes: Vec<[Size; 2]>,
    /// Whether there are no more.
    pub(super) is_all: bool,
}

impl List {
    pub(super) fn is_empty(&self) -> bool {
        self.points.is_empty() && self.sizes.is_empty()
    }

    /// Those in digits. A failure to find one ends the printing as an error of output does.
    pub(super) fn points(&self) -> impl Iterator<Item = io::Result<Cow<'_, Point>>> {
        let rest = self.rest.clone().into_iter().flatten();
        let rest = rest.map(|point| point.map(Cow::Owned).map_err(io::Error::other));
        self.points.iter().map(Cow::Borrowed).map(Ok).chain(rest)
    }
}

pub(super) enum Families {
    Written(Vec<Family>, Vec<Option<ClosedForm>>),
    /// The first few of them.
    First(Vec<Family>),
    /// Only the sizes of their steps.
    Steps(Vec<[[Size; 3]; 2]>),
    Refused(Error),
}

pub(super) struct Report {
    pub(super) question: Question,
    /// The solutions that were asked for.
    pub(super) answer: Answer,
    /// In JSON, that of all the solutions that meet the conditions. In text, of those in the region.
    pub(super) extent: Extent,
    pub(super) list: Option<List>,
    pub(super) total: Option<Total>,
    pub(super) families: Option<Families>,
    pub(super) reason: Option<Reason>,
    pub(super) other_roots: Vec<Surd>,
    pub(super) working: Option<Working>,
}

/// Whether `answer` has no more than `count` solutions. It need not count them all to tell.
fn is_at_most(answer: &Answer, count: impl Into<Integer>) -> Result<bool, Error> {
    let count = count.into();
    Ok(answer.first(count.clone() + 1).count()?.is_some_and(|found| found <= count))
}

impl Question {
    /// Whether someone at a terminal has asked for nothing in particular.
    fn is_first_screen(&self) -> bool {
        let is_plain = self.selection == Selection::Unasked && self.shown == Shown::Digits;
        self.style.abridged && is_plain && self.modulus.is_none()
    }

    fn answer(&self, problem: Problem, limits: &Limits) -> Result<Answer, Error> {
        let problem = problem.in_region(self.region);
        match &self.selection {
            Selection::First(count) => problem.first(count, limits),
            Selection::Nth(number) => Ok(problem.first(number, limits)?.nth(number)),
            Selection::UpTo(height) => problem.up_to(height).solve(limits),
            _ if self.is_first_screen() => problem.glance(limits),
            _ => problem.solve(limits),
        }
    }

    /// The part of `answer` that is listed.
    fn listed(&self, answer: &Answer, extent: &Extent) -> Result<Answer, Error> {
        if self.selection != Selection::Unasked {
            return Ok(answer.clone());
        }
        let is_whole = match extent {
            _ if self.style.json => extent.is_finite() == Some(true),
            Extent::Exactly(count) if *count <= MOST_LISTED => true,
            _ if is_at_most(answer, MOST_LISTED)? => true,
            Extent::Exactly(_) if !self.style.abridged => {
                self.region == Region::All || answer.extent(Region::All)?.is_finite() == Some(true)
            }
            _ => false,
        };
        Ok(if is_whole { answer.clone() } else { answer.first(FIRST) })
    }

    fn list(&self, answer: &Answer, extent: &Extent) -> Result<List, Error> {
        let listed = self.listed(answer, extent)?;
        let mut list = List::default();
        if self.shown == Shown::Sizes {
            list.sizes = listed.sizes()?;
        } else if self.is_first_screen() {
            list.sizes = listed.sizes()?;
            let is_short =
                |sizes: &&[Size; 2]| sizes.iter().all(|size| size.digits <= SCREEN_DIGITS);
            let short = list.sizes.iter().take_while(is_short).count();
            list.points = listed.first(short).points()?;
            list.sizes.drain(..short);
        } else {
            let mut rest = admitted_list(&listed, self.modulus.as_ref())?;
            list.points = rest.by_ref().take(FOUND_AHEAD).collect::<Result<_, _>>()?;
            list.rest = Some(rest).filter(|_| list.points.len() == FOUND_AHEAD);
        }
        let length = list.points.len() + list.sizes.len();
        list.is_all = match &self.selection {
            _ if self.style.json => false,
            Selection::First(count) if list.rest.is_some() => {
                is_at_most(answer, count.clone() - 1)?
            }
            Selection::First(count) => length < *count,
            // Only a list of the first ten can be cut short.
            Selection::Unasked => length != FIRST as usize || is_at_most(answer, FIRST)?,
            Selection::Nth(_) | Selection::UpTo(_) | Selection::Families => false,
        };
        Ok(list)
    }

    fn families(
        &self,
        answer: &Answer,
        extent: &Extent,
        limits: &Limits,
    ) -> Result<Option<Families>, Error> {
        if self.selection == Selection::Families {
            let families = answer.families()?;
            let closed_form = |family: &Family| match family {
                Family::Orbit { step, .. } if step[0][0].digits() > CLOSED_FORM_DIGITS => Ok(None),
                _ => family.closed_form(limits),
            };
            let wanted = families.iter().filter(|_| self.style.json);
            let closed_forms = wanted.map(closed_form).collect::<Result<_, _>>()?;
            return Ok(Some(Families::Written(families, closed_forms)));
        }
        let is_plain = self.selection == Selection::Unasked && self.shown == Shown::Digits;
        let is_endless = *extent == Extent::Infinite && answer.family_total().is_some();
        if !is_plain || !is_endless || self.style.json || self.modulus.is_some() {
            return Ok(None);
        }
        if self.is_first_screen() {
            let steps = answer.step_sizes()?;
            let is_long =
                steps.as_flattened().as_flattened().iter().any(|size| size.digits > SCREEN_DIGITS);
            if is_long || answer.family_total().is_some_and(|total| total > FOUND_FAMILIES) {
                return Ok(Some(Families::Steps(steps)));
            }
        }
        Ok(Some(match answer.families() {
            Ok(mut families) if self.is_first_screen() && families.len() > SCREEN_FAMILIES => {
                families.truncate(SCREEN_FAMILIES);
                Families::First(families)
            }
            Ok(families) => Families::Written(families, Vec::new()),
            Err(refusal) if refusal.kind() == ErrorKind::Limit => Families::Refused(refusal),
            Err(error) => return Err(error),
        }))
    }
}

impl Report {
    pub(super) fn new(
        problem: Problem,
        question: &Question,
        limits: &Limits,
    ) -> Result<Self, Failure> {
        if question.selection == Selection::Families && problem.names().len() == 1 {
            return Err(Failure::BadInput(
                "families need two unknowns; leave --families out".into(),
            ));
        }
        let answer = question.answer(problem, limits)?;
        let is_json = question.style.json;
        let is_total = question.shown == Shown::Total;
        // The extent has the exact count if the total has found that.
        let total = is_total.then(|| answer.total(question.modulus.as_ref())).transpose()?;
        let extent = answer.extent(if is_json { Region::All } else { question.region })?;
        let is_listed = !is_total && question.selection != Selection::Families;
        let list = is_listed.then(|| question.list(&answer, &extent)).transpose()?;
        // Text gives a reason only with the verdict that there is none at all.
        let may_be_empty = match &list {
            _ if !is_json => extent == Extent::Exactly(Integer::ZERO),
            Some(list) => list.is_empty(),
            None => true,
        };
        Ok(Self {
            families: question.families(&answer, &extent, limits)?,
            reason: if may_be_empty { answer.reason()? } else { None },
            other_roots: if is_json { Vec::new() } else { answer.other_roots() },
            working: question.explain.then(|| answer.explain()).transpose()?,
            question: question.clone(),
            answer,
            extent,
            list,
            total,
        })
    }

    /// Whether no solution is listed or counted.
    pub(super) fn is_empty(&self) -> bool {
        match (&self.list, &self.total) {
            (Some(list), _) => list.is_empty(),
            (_, Some(total)) => total.count == Some(Integer::ZERO),
            (None, None) => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_screen(text: &str, limits: &Limits) -> Report {
        let question = Question {
            selection: Selection::Unasked,
            region: Region::All,
            shown: Shown::Digits,
            modulus: None,
            explain: false,
            style: Style { json: false, hex: false, full: false, abridged: true },
        };
        Report::new(text.parse().unwrap(), &question, limits).ok().expect("it is answered")
    }

    #[test]
    fn a_terminal_gets_long_numbers_by_their_sizes() {
        // Under this limit, nothing long can have been written out.
        let mut limits = Limits::default();
        limits.max_digits = 10_000;
        let report = first_screen("x^2 - (10^12+39)y^2 = 1", &limits);
        let list = report.list.unwrap();
        assert_eq!(list.points, [Point::new(-1, 0), Point::new(1, 0)]);
        assert_eq!(list.sizes.len(), 8);
        let Some(Families::Steps(steps)) = report.families else { panic!("the step is long") };
        assert!(list.sizes[0][0].digits > limits.max_digits);
        assert_eq!(steps[0][0][0].digits, list.sizes[0][0].digits);
    }

    #[test]
    fn a_terminal_gets_the_small_solutions_where_the_unit_is_out_of_reach() {
        let report = first_screen("x^2 - (10^100+267)y^2 = -267", &Limits::default());
        assert_eq!(report.extent, Extent::Infinite);
        assert_eq!(report.list.unwrap().points.len(), 4);
    }

    #[test]
    fn a_terminal_gets_the_start_of_a_huge_finite_set() {
        let report = first_screen("x + y = 10^30, x > 0, y > 0", &Limits::default());
        assert_eq!(report.extent, Extent::Exactly("9".repeat(30).parse().unwrap()));
        assert_eq!(report.list.unwrap().points.len(), 10);
    }
}
