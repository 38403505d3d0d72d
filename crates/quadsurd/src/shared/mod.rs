//! What both front ends need, and no other user does.

pub(crate) mod threads;
