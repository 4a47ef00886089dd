//! The checks for legal code that is almost surely wrong, a file for each topic.
//!
//! A false alarm is worse than silence. So a check speaks only once the mistake has had its effect,
//! and keeps quiet wherever the same calls have an honest use.

pub(super) mod arguments;
mod blank;
mod depth;
mod drawing;
mod drift;
mod lighting;
mod names;
mod normals;
mod pairing;
mod shadows;
mod sight;
mod stacks;
mod texturing;

pub(super) use blank::Blank;
pub(super) use depth::Depth;
pub(super) use drawing::{Drawing, Supply};
pub(super) use drift::Drift;
pub(super) use lighting::Lighting;
pub(super) use names::Names;
pub(crate) use names::Resource;
pub(super) use shadows::Shadows;
pub(super) use stacks::Stacks;
pub(super) use texturing::Texturing;
