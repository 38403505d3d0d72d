//! Keys by which a class is recognised, when its cycle is short enough to walk.
//!
//! The keys of a class are the hashes of the marks on its cycle, or the least hash of any form if
//! it has no mark. The inverse class holds the conjugate forms, so it has the same keys.

use quadsurd_ring::{Error, Integer};

use super::scan::Search;
use super::table::{INSTALMENT, key};
use crate::cycle::{Distance, Point, Quotient, Word};

impl<W: Word> Search<W> {
    /// Tells `take` each n below `count`, with one key of the class of `start`·`step`ⁿ or with
    /// `every` key. Both forms are reduced.
    pub(crate) fn keys(
        &self,
        [start, step]: [&Quotient<Integer>; 2],
        count: u64,
        every: bool,
        take: &mut dyn FnMut(u64, u64),
    ) -> Result<(), Error> {
        let [mut point, step] =
            [start, step].map(|form| Point::new(form.map(W::narrow), Distance::default()));
        self.budget.spend(count as f64 * self.costs.giant)?;
        for n in 0..count {
            self.keys_of_cycle(&point.form, every, &mut |key| take(n, key))?;
            point = point.compose(&step, &self.ruler.geometry);
        }
        Ok(())
    }

    fn keys_of_cycle(
        &self,
        start: &Quotient<W>,
        every: bool,
        take: &mut dyn FnMut(u64),
    ) -> Result<(), Error> {
        let (mut form, mut length, mut has_mark) = (start.clone(), 0, false);
        while length == 0 || form != *start {
            if self.table.is_marked(&form) {
                take(key(&form).0);
                if !every {
                    return Ok(());
                }
                has_mark = true;
            }
            W::step(&mut form);
            length += 1;
            if length % INSTALMENT as u64 == 0 {
                self.budget.spend(INSTALMENT * self.costs.baby)?;
            }
        }
        if !has_mark {
            let mut least = u64::MAX;
            for _ in 0..length {
                least = least.min(key(&form).0);
                W::step(&mut form);
            }
            take(least);
        }
        self.budget.spend((length % INSTALMENT as u64) as f64 * self.costs.baby)
    }
}
