//! Occlusion culling for buildings.

mod cell;
mod plan;
mod sight;
mod visible_sets;

pub use plan::Cells;
pub(super) use sight::Sight;
