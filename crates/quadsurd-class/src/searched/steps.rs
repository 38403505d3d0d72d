//! Baby steps and giant steps among classes, for a multiple of an order and for a logarithm.
//!
//! A key only proposes that two classes meet, and a test for the principal class decides. No meeting
//! is missed, since the table holds every key of each baby step. Where the cycles of a real order
//! are too long to walk, the only baby step is the principal class, and each giant step is tested.

use std::sync::{Mutex, PoisonError};

use quadsurd_form::Form;
use quadsurd_ring::Integer;
use quadsurd_ring::rug::ops::RemRounding;
use quadsurd_unit::internal::{ClassSearch, Index};

use super::classes::{Classes, Keys};
use super::grid::{Axis, Grid};
use crate::Error;
use crate::abelian::Group;

/// The mean distance of a normal variable from its centre, in standard errors.
const MEAN_ERROR: f64 = 0.8;
/// The standard errors that one table serves for.
const RADIUS: f64 = 6.0;
/// The least and the most steps in one thread's block. Starting one takes a power.
const BLOCK_STEPS: (f64, f64) = (3e4, 1e6);

/// How a search is shared between baby and giant steps.
struct Plan {
    babies: u64,
    /// The entries that they make in the table.
    entries: f64,
    /// The tests for a principal class that are expected.
    tests: f64,
    steps: f64,
}

/// A giant step that is in the class of a baby step, or in its inverse.
struct Meeting {
    /// Which grid of giant steps it is in.
    grid: usize,
    giant: u64,
    /// The giant step is the baby step to this power, which is 1 or −1.
    sign: i64,
    baby: u64,
}

/// About `p` to the `rank`, or far more than any search covers.
fn span(p: &Integer, rank: usize) -> f64 {
    p.to_f64().powf(rank as f64).min(1e100)
}

impl Classes<'_> {
    /// For a search in which the baby steps times the giant steps are expected to be `product`.
    fn balance(&mut self, product: f64, most_entries: f64) -> Result<Plan, Error> {
        let costs = self.key_costs()?;
        let balanced = (product * costs.one / costs.every).sqrt();
        let babies = balanced.min(most_entries / costs.count).max(1.0).floor();
        let steps = babies * costs.every + product / babies * costs.one;
        if self.is_real() {
            let tests = (2.0 * product).max(1.0);
            let testing = self.search.cost_of_tests(tests, most_entries)?;
            if babies < 2.0 || testing < steps {
                return Ok(Plan { babies: 1, entries: 0.0, tests, steps: testing });
            }
        }
        Ok(Plan { babies: babies as u64, entries: babies * costs.count, tests: 1.0, steps })
    }

    /// The same within the memory that there is, or a refusal.
    fn admit(&mut self, product: f64) -> Result<Plan, Error> {
        let mut plan = self.balance(product, self.most_entries())?;
        while plan.babies > 1
            && self.limits.admit_memory(plan.entries * Index::BYTES_PER_ENTRY).is_err()
        {
            plan = self.balance(product, plan.entries / 2.0)?;
        }
        self.expect_tests(plan.tests)?;
        self.search.plan(plan.steps)?;
        Ok(plan)
    }

    /// About the steps of [`odd_multiple`](Self::odd_multiple) with this `error`.
    pub(super) fn cost_of_multiple(&mut self, error: f64) -> Result<f64, Error> {
        Ok(self.balance(MEAN_ERROR * error / 2.0, self.most_entries())?.steps)
    }

    /// An odd multiple of the order of `x`, which is odd. One is expected within about `error` of
    /// `estimate`. If that is wrong, it costs time and not the answer.
    pub(crate) fn odd_multiple(
        &mut self,
        x: &Form,
        estimate: f64,
        error: f64,
    ) -> Result<Integer, Error> {
        let centre = Integer::from_f64(estimate).ok_or(Error::CHECK_FAILED)? | 1u32;
        // The odd numbers are centre + 2k, and this is the standard error of k.
        let mut spread = error / 2.0;
        loop {
            let plan = self.admit(MEAN_ERROR * spread)?;
            let identity = Form::principal(&self.discriminant)?;
            let babies = Grid::line(identity, self.times(x, x)?, plan.babies);
            // With their inverses, the baby steps cover this many k.
            let covered = 2 * plan.babies - 1;
            let count = (RADIUS * spread / covered as f64) as u64 + 1;
            let stride = Integer::from(covered) * 2u32;
            let lines = [(centre.clone(), stride.clone()), ((&centre - &stride).into(), -stride)];
            let mut giants = Vec::new();
            for (start, step) in &lines {
                giants.push(Grid::line(self.power(x, start)?, self.power(x, step)?, count));
            }
            if let Some(meeting) = self.meet(&plan, &babies, &giants)? {
                let (start, step) = &lines[meeting.grid];
                let giant = Integer::from(step * meeting.giant) + start;
                return Ok((giant - Integer::from(meeting.baby) * (2 * meeting.sign)).abs());
            }
            spread = (4.0 * spread).max(1.0);
        }
    }

    /// Refuses a logarithm to a basis of `rank` elements of order `p`, before they are found.
    pub(super) fn admit_logarithm(&mut self, p: &Integer, rank: usize) -> Result<(), Error> {
        let steps = self.balance(span(p, rank), self.most_entries())?.steps;
        Ok(self.search.plan(steps)?)
    }

    /// [`Group::logarithm`]
    pub(super) fn logarithm_by_steps(
        &mut self,
        x: &Form,
        basis: &[Form],
        p: &Integer,
    ) -> Result<Option<Vec<Integer>>, Error> {
        let plan = self.admit(span(p, basis.len()))?;
        let identity = Form::principal(&self.discriminant)?;
        let mut babies = Grid { origin: identity, axes: Vec::new() };
        let mut giants = Grid { origin: x.clone(), axes: Vec::new() };
        // Baby steps take each exponent's residue modulo some number, and giant steps take the rest.
        let (mut left, mut moduli) = (plan.babies, Vec::new());
        for element in basis {
            let modulus = p.to_u64().map_or(left, |p| p.min(left));
            left /= modulus;
            let count =
                (Integer::from(p + (modulus - 1)) / modulus).to_u64().ok_or(Error::CHECK_FAILED)?;
            babies.axes.push(Axis { step: element.clone(), count: modulus });
            giants.axes.push(Axis { step: self.power(element, &-Integer::from(modulus))?, count });
            moduli.push(modulus);
        }
        // The giant steps are in rows along the last element, which has the most of them.
        giants.axes.reverse();
        let giants = [giants];
        let Some(meeting) = self.meet(&plan, &babies, &giants)? else { return Ok(None) };
        let (low, high) = (babies.exponents(meeting.baby), giants[0].exponents(meeting.giant));
        let exponent = |n: usize| {
            let of_giant = Integer::from(high[basis.len() - 1 - n]) * moduli[n];
            (of_giant + Integer::from(low[n]) * meeting.sign).rem_euc(p)
        };
        Ok(Some((0..basis.len()).map(exponent).collect()))
    }

    /// A meeting, if there is one. The grids of `giants` are equally long, and are taken in turns.
    fn meet(
        &mut self,
        plan: &Plan,
        babies: &Grid,
        giants: &[Grid],
    ) -> Result<Option<Meeting>, Error> {
        if plan.babies == 1 {
            return self.meet_by_tests(giants);
        }
        let costs = self.key_costs()?;
        let block_steps = (plan.steps / 32.0).clamp(BLOCK_STEPS.0, BLOCK_STEPS.1);
        let table = self.table(babies, (block_steps / costs.every) as u64 + 1, plan.entries)?;
        let (length, block) = (giants[0].len(), (block_steps / costs.one) as u64 + 1);
        let grids = giants.len() as u64;
        let search = |turn: u64| {
            let (grid, first) = ((turn % grids) as usize, turn / grids * block);
            let mut keys = giants[grid].keys(self, first..length.min(first + block), Keys::One)?;
            keys.retain(|&(key, _)| table.may_hold(key));
            for (key, giant) in keys {
                for baby in table.get(key) {
                    let (giant, baby) = (giant as u64, baby as u64);
                    let pair = [giants[grid].class(self, giant)?, babies.class(self, baby)?];
                    if let Some(sign) = self.sign_between(&pair)? {
                        return Ok(Some(Meeting { grid, giant, sign, baby }));
                    }
                }
            }
            Ok(None)
        };
        let turns = length.div_ceil(block).saturating_mul(grids);
        ClassSearch::find_in_turn(turns, |turn| search(turn).transpose()).transpose()
    }

    fn meet_by_tests(&self, giants: &[Grid]) -> Result<Option<Meeting>, Error> {
        for giant in 0..giants[0].len() {
            for (grid, steps) in giants.iter().enumerate() {
                if self.is_principal(&steps.class(self, giant)?)? {
                    return Ok(Some(Meeting { grid, giant, sign: 1, baby: 0 }));
                }
            }
        }
        Ok(None)
    }

    /// Every key of each of `babies`, which make about this many `entries`.
    fn table(&self, babies: &Grid, block: u64, entries: f64) -> Result<Index, Error> {
        let table = Mutex::new(Index::with_capacity(entries as usize));
        let failure = ClassSearch::find_in_turn(babies.len().div_ceil(block), |turn| {
            let numbers = turn * block..babies.len().min((turn + 1) * block);
            let keys = babies.keys(self, numbers, Keys::Every);
            keys.map(|keys| table.lock().unwrap_or_else(PoisonError::into_inner).add(&keys)).err()
        });
        if let Some(error) = failure {
            return Err(error);
        }
        let mut table = table.into_inner().unwrap_or_else(PoisonError::into_inner);
        table.sort();
        Ok(table)
    }

    /// 1 if the two are in one class, or −1 if they are in inverse classes.
    fn sign_between(&self, [giant, baby]: &[Form; 2]) -> Result<Option<i64>, Error> {
        if self.is_principal(&self.times(giant, &baby.inverse())?)? {
            return Ok(Some(1));
        }
        Ok(self.is_principal(&self.times(giant, baby)?)?.then_some(-1))
    }
}
