//! All positive solutions in turn. Nothing is expanded before it is reached.

use std::sync::Arc;

use quadsurd_ring::{Integer, Limits, Ring};

use crate::classes::Classes;
use crate::{Error, Solution};

/// The iterator of [`Equation::solutions`](crate::Equation::solutions).
///
/// With no error, such as the limit on digits, it is empty or endless.
///
/// It ends after an error, a cancellation included, because going on could skip the solution that
/// failed. So `None` after an error does not mean that there are no more. To go on, keep a clone from before.
#[derive(Clone, Debug)]
pub struct Solutions<R = Integer> {
    classes: Arc<Classes>,
    d: R,
    step: Option<Solution<R>>,
    /// The latest member of each class that has been reached.
    latest: Vec<Solution<R>>,
    /// `None` after an error.
    given: Option<usize>,
    limits: Limits,
}

impl<R: Ring> Solutions<R> {
    pub(crate) fn new(classes: Arc<Classes>, ring: &R, limits: &Limits) -> Result<Self, Error> {
        let d = ring.try_embed(&classes.d)?;
        Ok(Self {
            classes,
            d,
            step: None,
            latest: Vec::new(),
            given: Some(0),
            limits: limits.clone(),
        })
    }

    fn advance(&mut self, class: usize) -> Result<Option<Solution<R>>, Error> {
        if class == self.latest.len() {
            self.latest.push(self.classes.least[class].0.in_ring(&self.d, &self.limits)?);
        } else {
            let step = match (&mut self.step, &self.classes.step) {
                (Some(step), _) => step,
                (empty, Some(step)) => empty.insert(step.in_ring(&self.d, &self.limits)?),
                (None, None) => return Ok(None),
            };
            self.latest[class] = self.latest[class].times(step, &self.d, &self.limits)?;
        }
        Ok(Some(self.classes.scaled(self.latest[class].clone())))
    }
}

impl<R: Ring> Iterator for Solutions<R> {
    type Item = Result<Solution<R>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let given = self.given.take()?;
        let solution = self.advance(given.checked_rem(self.classes.least.len())?).transpose()?;
        self.given = solution.is_ok().then_some(given + 1);
        Some(solution)
    }
}
