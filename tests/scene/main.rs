//! Scene graphs, meshes, bounds and shadows.

mod bounds;
mod culling;
mod detail;
mod drawing;
mod graph;
mod obj;
mod picking;
mod random;
mod shadow_rays;
mod shadows;
mod stage;
mod visible_sets;
