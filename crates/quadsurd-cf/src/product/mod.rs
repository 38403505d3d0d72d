//! The product of equation (3) over runs of terms, in quasi-linear time.

mod leaves;
mod runs;

pub(crate) use runs::products;
