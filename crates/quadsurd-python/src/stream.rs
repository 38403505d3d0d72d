//! The iterator behind every lazy result.
//!
//! It is native because Ctrl-C can strike between any two steps of Python code, and would then
//! lose an item that had been counted but not yet returned.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::thread::{self, Thread};
use std::{mem, process};

use pyo3::exceptions::{PyRuntimeError, PyStopIteration};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use crate::error::InputError;
use crate::threads::briefly;
use crate::worker::POLL;

/// The items of the lists `fetch(0)`, `fetch(1)` and so on, up to the first empty one.
///
/// After an exception the same list is asked for again. Threads take turns, in order of arrival.
#[pyclass(frozen, generic, subclass, module = "quadsurd._native")]
pub(crate) struct Stream {
    fetch: Py<PyAny>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    ready: VecDeque<Py<PyAny>>,
    fetched: u64,
    has_ended: bool,
    /// The first of them has the turn to fetch.
    queue: VecDeque<Thread>,
    /// The process of those threads.
    process: u32,
}

/// A thread's place in the queue, which it leaves when this is dropped.
struct Turn<'a> {
    py: Python<'a>,
    state: &'a Mutex<State>,
}

impl<'a> Turn<'a> {
    fn wait(py: Python<'a>, state: &'a Mutex<State>) -> PyResult<Self> {
        let turn = Self::join(py, state)?;
        let id = thread::current().id();
        while briefly(py, state).queue.front().is_some_and(|first| first.id() != id) {
            py.detach(|| thread::park_timeout(POLL));
            py.check_signals()?;
        }
        Ok(turn)
    }

    fn join(py: Python<'a>, cell: &'a Mutex<State>) -> PyResult<Self> {
        let (this, process) = (thread::current(), process::id());
        let mut state = briefly(py, cell);
        if state.process != process {
            // A fork left those threads behind.
            state.process = process;
            state.queue.clear();
        }
        if state.queue.iter().any(|waiting| waiting.id() == this.id()) {
            return Err(InputError::new_err(
                "this thread is already inside next() of this iterator; ask once that has returned",
            ));
        }
        state.queue.push_back(this);
        Ok(Self { py, state: cell })
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let id = thread::current().id();
        let mut state = briefly(self.py, self.state);
        state.queue.retain(|waiting| waiting.id() != id);
        if let Some(first) = state.queue.front() {
            first.unpark();
        }
    }
}

impl Stream {
    fn advance(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        if let Some(item) = briefly(py, &self.state).ready.pop_front() {
            return Ok(Some(item));
        }
        let _turn = Turn::wait(py, &self.state)?;
        let number = {
            let mut state = briefly(py, &self.state);
            if state.has_ended || !state.ready.is_empty() {
                return Ok(state.ready.pop_front());
            }
            state.fetched
        };
        let items: Vec<Py<PyAny>> = self.fetch.call1(py, (number,))?.extract(py)?;
        // A signal that is left pending would be raised in the caller, before it has kept the item.
        py.check_signals()?;
        let mut state = briefly(py, &self.state);
        state.fetched += 1;
        state.has_ended = items.is_empty();
        state.ready = items.into();
        Ok(state.ready.pop_front())
    }
}

#[pymethods]
impl Stream {
    #[new]
    fn new(fetch: Py<PyAny>) -> Self {
        Self { fetch, state: Mutex::default() }
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.fetch)?;
        // Items that are not visited only live until a later collection.
        let Ok(state) = self.state.try_lock() else { return Ok(()) };
        state.ready.iter().try_for_each(|item| visit.call(item))
    }

    /// `fetch` is older than this, so a cycle through it holds something else that can be cleared.
    fn __clear__(&self, py: Python<'_>) {
        let ready = mem::take(&mut briefly(py, &self.state).ready);
        // An item's destructor may come back here, so the lock is given up first.
        drop(ready);
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        self.advance(py).map_err(|error| {
            if !error.is_instance_of::<PyStopIteration>(py) {
                return error;
            }
            let failure = PyRuntimeError::new_err("StopIteration was raised before the end");
            failure.set_cause(py, Some(error));
            failure
        })
    }
}
