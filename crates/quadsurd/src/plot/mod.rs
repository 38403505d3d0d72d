//! Pictures, as the text of an SVG file.
//!
//! Floats place what is drawn. They decide no result.

mod axis;
mod canvas;
mod convergents;
mod curve;
mod landmarks;
mod page;
mod plane;
mod quotients;
mod solutions;
mod window;

pub use quotients::quotients;
pub use solutions::solutions;
