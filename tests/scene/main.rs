//! Scene graphs, meshes, bounds and shadows.

mod bounds;
mod bsp;
mod crossed;
mod culling;
mod detail;
mod drawing;
mod graph;
mod obj;
mod occluders;
mod paging;
mod picking;
mod random;
mod reading;
mod relief;
mod shadow_rays;
mod shadows;
mod stage;
mod visible_sets;
