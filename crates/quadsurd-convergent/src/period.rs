//! What has been found out about one expansion. Nothing is looked for before it is needed, or twice.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use quadsurd_cf::internal::fraction_with;
use quadsurd_cf::{ContinuedFraction, Expansion, Shape};
use quadsurd_ring::{Integer, Limits, Residue, Ring};

use crate::Error;
use crate::galois::GaloisForm;
use crate::laps::{Laps, Periodic};
use crate::short::Short;

#[derive(Clone, Debug)]
enum Search {
    /// There is no period of up to this many terms.
    Past(u64),
    Found(Shape),
    /// The limit was met after this many terms.
    Refused(u64),
}

/// No lock is held during work, so threads that ask at once may each do it.
#[derive(Debug)]
pub(crate) struct Period {
    pub(crate) x: Expansion,
    pub(crate) limits: Limits,
    search: Mutex<Option<Search>>,
    short: OnceLock<Option<Short>>,
    form: OnceLock<Box<GaloisForm>>,
    exact: Mutex<Option<Arc<Laps<Integer>>>>,
    /// Under the last modulus that was asked for.
    modular: Mutex<Option<Arc<Laps<Residue>>>>,
}

fn locked<T>(cell: &Mutex<T>) -> MutexGuard<'_, T> {
    cell.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Period {
    pub(crate) fn new(x: Expansion, limits: Limits) -> Self {
        let (search, exact, modular) = Default::default();
        Self { x, limits, search, short: OnceLock::new(), form: OnceLock::new(), exact, modular }
    }

    pub(crate) fn shape(&self) -> Result<Shape, Error> {
        let too_long = quadsurd_ring::Error::PeriodTooLong { searched: self.limits.max_period };
        self.shape_within(u64::MAX)?.ok_or(too_long.into())
    }

    pub(crate) fn to_fraction(&self) -> Result<ContinuedFraction, Error> {
        fraction_with(&self.x, || self.shape(), &self.limits)
    }

    /// The shape, or `None` if it takes more than `bound` terms to see.
    pub(crate) fn shape_within(&self, bound: u64) -> Result<Option<Shape>, Error> {
        let known = locked(&self.search).clone();
        let search = match known {
            Some(Search::Past(searched)) if bound > searched => self.search(bound)?,
            Some(search) => search,
            None => self.search(bound)?,
        };
        match search {
            Search::Found(shape) => Ok(Some(shape)),
            Search::Refused(searched) if bound > searched => {
                Err(quadsurd_ring::Error::PeriodTooLong { searched }.into())
            }
            _ => Ok(None),
        }
    }

    fn search(&self, bound: u64) -> Result<Search, Error> {
        let search = match self.x.shape_within(bound, &self.limits).map_err(Error::from) {
            Ok(shape) => shape.map_or(Search::Past(bound), Search::Found),
            Err(Error::Work(quadsurd_ring::Error::PeriodTooLong { searched })) => {
                Search::Refused(searched)
            }
            Err(error) => return Err(error),
        };
        Ok(locked(&self.search).insert(search).clone())
    }

    pub(crate) fn short(&self) -> Option<&Short> {
        self.short.get_or_init(|| Short::new(&self.x, &self.limits)).as_ref()
    }

    pub(crate) fn galois_form(&self) -> Result<&GaloisForm, Error> {
        if let Some(form) = self.form.get() {
            return Ok(form);
        }
        let form = GaloisForm::of_fraction(&self.x, &self.to_fraction()?)?;
        Ok(self.form.get_or_init(|| form.into()))
    }

    /// The matrices for `place`, in `ring`.
    pub(crate) fn laps<R: Ring>(&self, ring: &R, place: &Periodic) -> Result<Laps<R>, Error> {
        if let Some(modulus) = ring.profile().modulus() {
            let laps = self.kept(&self.modular, &Residue::zero(modulus)?, place)?;
            return Ok(laps.try_map(|residue| ring.try_embed(residue.value()))?);
        }
        if ring.is_bounded() && locked(&self.exact).is_none() {
            return Laps::new(ring, &self.x, place, None, &self.limits);
        }
        Ok(self.kept(&self.exact, &Integer::ZERO, place)?.try_map(|n| ring.try_embed(n))?)
    }

    /// The exact matrices for some m₀, which are those for `place` if none are known.
    pub(crate) fn any_laps(&self, place: &Periodic) -> Result<Arc<Laps<Integer>>, Error> {
        let known = locked(&self.exact).clone();
        known.map_or_else(|| self.kept(&self.exact, &Integer::ZERO, place), Ok)
    }

    fn kept<R: Ring>(
        &self,
        cell: &Mutex<Option<Arc<Laps<R>>>>,
        ring: &R,
        place: &Periodic,
    ) -> Result<Arc<Laps<R>>, Error> {
        // Residues under another modulus are of no use.
        let known = locked(cell).clone().filter(|laps| laps.start.a.re().small(0) == ring.small(0));
        match known {
            Some(laps) if laps.m0 == place.m0 => Ok(laps),
            known => {
                let laps =
                    Laps::new(ring, &self.x, place, known.as_deref().cloned(), &self.limits)?;
                Ok(locked(cell).insert(laps.into()).clone())
            }
        }
    }
}
