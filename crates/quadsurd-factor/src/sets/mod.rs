//! Sets of integers that the primes of a number describe: its divisors, the roots of a quadratic modulo
//! it, and the integers prime to it. They are counted, summed and searched, and need not be listed.

pub(crate) mod congruence;
pub(crate) mod divisors;
pub(crate) mod quadratic;
pub(crate) mod row;
pub(crate) mod sifted;
