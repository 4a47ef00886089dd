//! Scene graphs: describe a world once, then pose it, draw it and pick from it.
//!
//! A [`Scene`] holds [`Node`]s, and the transforms are on the edges between them, so one node can be
//! used in many places. Here is a table with one leg used four times, and a teapot on top.
//!
//! ```
//! use glstack::math::transform::{scaling, translation};
//! use glstack::scene::{Material, Node, Scene};
//! # let gl = &mut glstack::Gl::headless(64, 64)?;
//!
//! let wood = Material::new([0.6, 0.4, 0.2]);
//! let ceramic = Material::new([0.9, 0.9, 0.9]).specular([1, 1, 1], 60);
//!
//! let mut scene = Scene::new();
//! let cube = scene.add("cube", Node::model(gl.record(|gl| gl.solid_cube(1))));
//! let teapot = scene.add("teapot", Node::model(gl.record(|gl| gl.solid_teapot(0.3))).material(ceramic));
//! let table = scene.add("table", Node::group().material(wood));
//! let [top, leg] = ["top", "leg"].map(|name| scene.add(name, Node::group()));
//!
//! scene.attach(scene.root(), table, translation(0, -0.8, 0))?;
//! scene.attach(table, top, translation(0, 1, 0))?;
//! for (x, z) in [(-0.8, -0.4), (0.8, -0.4), (-0.8, 0.4), (0.8, 0.4)] {
//!     scene.attach(table, leg, translation(x, 0, z))?;
//! }
//! scene.attach(top, teapot, translation(0, 0.28, 0))?;
//! scene.attach(top, cube, scaling(1.8, 0.1, 1))?;
//! scene.attach(leg, cube, translation(0, 0.5, 0) * scaling(0.1, 1, 0.1))?;
//!
//! assert_eq!(scene.draw(gl).models(), 6);
//! # Ok::<(), glstack::Error>(())
//! ```
//!
//! Drawing culls what cannot be seen, chooses levels of detail, and sorts what is left. A [`View`]
//! controls each of those. A [trace](crate::Gl::with_trace) shows the nodes by name, nested as they are here.

// In layers, each of which imports from none after it:
//
// 1. values: handles, extent, geometry, keyed, labels, light_source, occluder, page, pager, cells, node, counts
// 2. what is kept between frames: hierarchy, bounds, detail, textures, relief, impostor, view
// 3. the scene and its edits: graph
// 4. queries and further edits: refit, walk, reroot, ray, camera, dot
// 5. drawing: lights, occlusion, gather, survey, paint, submit, draw, pick, volumes
mod bounds;
mod bsp;
mod camera;
mod cells;
mod counts;
mod detail;
mod dot;
mod draw;
mod extent;
mod gather;
mod geometry;
mod graph;
mod handles;
mod hierarchy;
mod impostor;
mod keyed;
mod labels;
mod light_source;
mod lights;
mod node;
mod occluder;
mod occlusion;
mod page;
mod pager;
mod paint;
mod pick;
mod ray;
mod refit;
mod relief;
mod reroot;
mod submit;
mod survey;
mod textures;
mod view;
mod volumes;
mod walk;

pub use bsp::{Bsp, Piece};
pub use cells::Cells;
pub use counts::Counts;
pub use geometry::Geometry;
pub use graph::Scene;
pub use handles::{EdgeId, NodeId};
pub use light_source::LightSource;
pub use node::{Node, NodeKind};
pub use page::Page;
pub use pager::Pager;
pub use ray::Hit;
pub use view::{Culling, View};
pub use volumes::Volume;
pub use walk::{Visit, Walk};

pub use crate::toolkit::mesh::Material;
