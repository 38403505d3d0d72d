//! What both front ends need, and no other user does.

pub(crate) mod file;
pub(crate) mod improper;
pub(crate) mod setting;
pub(crate) mod stray;
pub(crate) mod threads;
