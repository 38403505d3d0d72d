//! A library's iterator as numbered rows, of which the latest can be asked for again.
//!
//! Those iterators end after an error, so a copy from a little earlier is kept to go on from.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use quadsurd::ring::Stage;

use crate::error::InputError;
use crate::threads::briefly;
use crate::value::Exact;
use crate::worker::Worker;

/// A new copy is taken after this much work, which is then the most that an error undoes.
const SAVE_AFTER: Duration = Duration::from_millis(50);
/// An iterator holds at most about this many bytes for each digit that it has given.
const BYTES_PER_DIGIT: f64 = 2.0;

pub(crate) type Row = Vec<Exact>;

trait Source: Iterator<Item = Result<Row, quadsurd::Error>> + Send + Sync {
    fn boxed_clone(&self) -> Box<dyn Source>;
}

impl<I> Source for I
where
    I: Iterator<Item = Result<Row, quadsurd::Error>> + Clone + Send + Sync + 'static,
{
    fn boxed_clone(&self) -> Box<dyn Source> {
        Box::new(self.clone())
    }
}

/// An iterator, and how far it has come.
struct Cursor {
    source: Box<dyn Source>,
    /// The number of its next row.
    next: u64,
    /// Of all the rows before that.
    digits: f64,
    /// The time that it has worked since it was copied.
    unsaved: Duration,
}

impl Cursor {
    fn copy(&self) -> Self {
        Self { source: self.source.boxed_clone(), unsaved: Duration::ZERO, ..*self }
    }

    /// Goes on to row `number`.
    fn row(&mut self, number: u64, limits: &quadsurd::Limits) -> Result<Row, quadsurd::Error> {
        let began = Instant::now();
        loop {
            let row = self.source.next().transpose()?.unwrap_or_default();
            self.next += 1;
            self.digits += row.iter().map(Exact::digits).sum::<f64>();
            if self.next > number {
                self.unsaved += began.elapsed();
                return Ok(row);
            }
            limits.report(Stage::Solving, self.next, number)?;
        }
    }
}

#[pyclass(frozen, module = "quadsurd._native")]
pub(crate) struct Rows {
    saved: Mutex<Arc<Cursor>>,
    /// A call takes it out to work, and puts it back only if all went well.
    live: Mutex<Option<Cursor>>,
    worker: Worker,
}

impl Rows {
    pub(crate) fn new(
        rows: impl Iterator<Item = Result<Row, quadsurd::Error>> + Clone + Send + Sync + 'static,
        worker: &Worker,
    ) -> Self {
        let first =
            Cursor { source: Box::new(rows), next: 0, digits: 0.0, unsaved: Duration::ZERO };
        Self { saved: Mutex::new(first.into()), live: Mutex::new(None), worker: worker.clone() }
    }

    /// Keeps a copy of `cursor`. If memory is short the older one stays, which only costs time.
    fn save(&self, py: Python<'_>, cursor: &mut Cursor) -> PyResult<()> {
        cursor.unsaved = Duration::ZERO;
        let copy = self.worker.run(py, |limits| {
            let has_room = limits.admit_memory(BYTES_PER_DIGIT * cursor.digits).is_ok();
            Ok(has_room.then(|| cursor.copy()))
        })?;
        if let Some(copy) = copy {
            *briefly(py, &self.saved) = copy.into();
        }
        Ok(())
    }
}

#[pymethods]
impl Rows {
    /// It is empty past the end. `number` is no less than the last that was asked for.
    fn row(&self, py: Python<'_>, number: u64) -> PyResult<Row> {
        let mut live = briefly(py, &self.live).take().filter(|live| live.next <= number);
        if let Some(live) = live.as_mut().filter(|live| live.unsaved > SAVE_AFTER) {
            self.save(py, live)?;
        }
        let saved = briefly(py, &self.saved).clone();
        if number < saved.next {
            return Err(InputError::new_err("that row is gone; ask for them in order"));
        }
        let (row, cursor) = self.worker.run(py, |limits| {
            let mut cursor = live.unwrap_or_else(|| saved.copy());
            Ok((cursor.row(number, limits)?, cursor))
        })?;
        *briefly(py, &self.live) = Some(cursor);
        Ok(row)
    }
}
