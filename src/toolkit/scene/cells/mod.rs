//! Occlusion culling for buildings.

mod cell;
mod plan;
mod visible_cells;
mod visible_sets;

pub use plan::Cells;
pub(super) use visible_cells::VisibleCells;
