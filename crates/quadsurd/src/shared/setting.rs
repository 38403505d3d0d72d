//! What a user can set to get past a refusal. Each front end has its own name for it.

use crate::{Error, factor, form, householder, pell, ring};

/// A field of [`Limits`](crate::Limits), or a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// `max_digits`
    MaxDigits,
    /// `max_period`
    MaxPeriod,
    /// `max_steps`
    MaxSteps,
    /// `max_memory`
    MaxMemory,
    /// `known_primes`
    KnownPrimes,
    /// The start of Householder's method.
    Start,
}

impl Setting {
    /// The one that the message of `error` advises, if any can help.
    pub fn that_helps(error: &Error) -> Option<Self> {
        match error.clone().unwrapped() {
            Error::Factor(factor::Error::Unproven(_)) => Some(Self::KnownPrimes),
            Error::Form(form::Error::CycleTooLong(_)) => Some(Self::MaxDigits),
            Error::Householder(householder::Error::NotGalois(_)) => Some(Self::Start),
            Error::Pell(pell::Error::CongruenceTooSlow { estimate, limit }) => {
                Self::to_raise(&ring::Error::TooManySteps { estimate, limit })
            }
            error if error.is_unsplit() => Some(Self::KnownPrimes),
            error => Self::to_raise(error.work()?),
        }
    }

    fn to_raise(error: &ring::Error) -> Option<Self> {
        let limit = match error {
            ring::Error::TooManyDigits { .. } | ring::Error::TooMuchWork { .. } => Self::MaxDigits,
            ring::Error::PeriodTooLong { .. } => Self::MaxPeriod,
            ring::Error::TooManySteps { .. } => Self::MaxSteps,
            ring::Error::OutOfMemory { .. } => Self::MaxMemory,
            _ => return None,
        };
        error.yields_to_a_higher_limit().then_some(limit)
    }
}
