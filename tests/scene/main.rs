//! Scene graphs, meshes, bounds and shadows.

mod bounds;
mod bsp;
mod culling;
mod detail;
mod drawing;
mod graph;
mod obj;
mod picking;
mod random;
mod relief;
mod shadows;
mod stage;
mod visible_sets;
