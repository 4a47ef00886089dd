//! Calls as values, and display lists of them.
//!
//! A call becomes a [`Command`] whether it is carried out at once or recorded, and one `match`
//! carries out both, so the two cannot drift apart.

mod array_cache;
mod buffer_cache;
mod command;
mod effects;
mod expansion;
mod hull;
mod lists;
mod measure;
mod names;
mod recorder;
mod shape_cache;
mod walk;

pub(crate) use array_cache::{ArrayCache, Selection};
pub(crate) use buffer_cache::{BufferCache, BufferDraw, IndexSource, MAX_COMPILED};
pub use command::Recording;
pub(crate) use command::{Command, Step};
pub(crate) use expansion::{MAX_EXPANSION, MAX_NESTING};
pub(crate) use lists::Lists;
pub(crate) use recorder::{Purpose, Recorder};
pub(crate) use shape_cache::{CachedShape, Shape, ShapeCache};
