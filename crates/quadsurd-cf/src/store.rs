//! Terms in two bytes each, with the rare long ones kept aside.

use std::sync::Arc;

use quadsurd_ring::{Gaussian, Integer};

use crate::shape::Shape;
use crate::term::Term;

/// Stands for a value in `Column::long`.
const ESCAPE: i16 = i16::MIN;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Column {
    short: Vec<i16>,
    /// In order of index.
    long: Vec<(usize, Integer)>,
}

impl Column {
    fn push<N: TryInto<i16> + Into<Integer> + Copy>(&mut self, value: N) {
        let short = value.try_into().unwrap_or(ESCAPE);
        if short == ESCAPE {
            self.long.push((self.short.len(), value.into()));
        }
        self.short.push(short);
    }

    fn get(&self, index: usize) -> Integer {
        match self.short[index] {
            ESCAPE => self.long[self.long.partition_point(|&(at, _)| at < index)].1.clone(),
            short => short.into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Store {
    re: Column,
    im: Option<Column>,
}

impl Store {
    pub(crate) fn new(gaussian: bool) -> Self {
        Self { re: Column::default(), im: gaussian.then(Column::default) }
    }

    pub(crate) fn len(&self) -> usize {
        self.re.short.len()
    }

    pub(crate) fn is_gaussian(&self) -> bool {
        self.im.is_some()
    }

    pub(crate) fn push(&mut self, term: &Term) {
        match term {
            Term::Small(re, im) => self.push_parts(*re, *im),
            Term::Large(z) => self.push_parts(&z.re, &z.im),
        }
    }

    fn push_parts<N: TryInto<i16> + Into<Integer> + Copy>(&mut self, re: N, im: N) {
        self.re.push(re);
        if let Some(column) = &mut self.im {
            column.push(im);
        }
    }

    pub(crate) fn get(&self, index: usize) -> Term {
        let (re, im) = (self.re.short[index], self.im.as_ref().map_or(0, |im| im.short[index]));
        if re != ESCAPE && im != ESCAPE {
            return Term::Small(re.into(), im.into());
        }
        let im = self.im.as_ref().map_or_else(Integer::new, |im| im.get(index));
        Gaussian::new(self.re.get(index), im).into()
    }
}

/// A preperiod and then a period, which clones share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stored {
    pub(crate) terms: Arc<Store>,
    pub(crate) preperiod_length: usize,
}

impl Stored {
    pub(crate) fn new(terms: Store, preperiod_length: usize) -> Self {
        Self { terms: Arc::new(terms), preperiod_length }
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape::new(self.preperiod_length as u64, (self.terms.len() - self.preperiod_length) as u64)
    }

    /// The term at `position` in the store, and the position of the one after it.
    pub(crate) fn step(&self, position: usize) -> Option<(Term, usize)> {
        let length = self.terms.len();
        let wraps = position + 1 == length && self.preperiod_length < length;
        let next = if wraps { self.preperiod_length } else { position + 1 };
        (position < length).then(|| (self.terms.get(position), next))
    }
}
