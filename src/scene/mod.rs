//! Scene graphs.

mod cells;
mod dot;
mod extent;
mod geometry;
mod graph;
mod hierarchy;
mod node;
mod pick;
mod refit;
mod walk;

pub use cells::Cells;
pub use geometry::Geometry;
pub use graph::{EdgeId, NodeId, Scene};
pub use node::Node;
pub use pick::Hit;
pub use walk::{Visit, Walk};

pub use crate::mesh::Material;
