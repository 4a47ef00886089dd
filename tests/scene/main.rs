//! Scene graphs, meshes, bounds and shadows.

mod bounds;
mod graph;
mod obj;
mod picking;
mod random;
mod visible_sets;
