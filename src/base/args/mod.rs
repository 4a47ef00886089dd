//! What the calls accept as arguments.
//!
//! C converts between numbers without being asked and Rust does not, so the calls do it: where C
//! takes a float, any [`Number`] will do. These traits are sealed. Name them to write a function
//! that is as easy-going as the crate's own.

mod data;
mod number;
mod parameter;
mod uniform;
mod vector;

pub use data::{BufferOffset, Data, DataMut, Element};
pub(crate) use data::{Pointer, Slice, SliceMut};
pub use number::{Boolean, Integer, Number};
pub use parameter::Parameter;
pub(crate) use parameter::{SealedParameter, Value};
pub use uniform::Uniform;
pub use vector::{Matrix, Vector};
