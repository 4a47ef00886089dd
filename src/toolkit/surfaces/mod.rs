//! Surfaces made from curves, as [meshes](crate::mesh::Mesh).
//!
//! | to get | use |
//! |---|---|
//! | a vase, a ball, a chess piece | [`Revolution`] |
//! | a prism, a gear, a wall | [`Extrusion`] |
//! | a tube, a horn, a road | [`Sweep`] |
//! | a free-form sheet | [`BezierPatch`] |
//!
//! ```
//! use glstack::{curves::Bezier, surfaces::Revolution};
//!
//! let profile = Bezier::new([[0.0, 0.0], [2.0, 0.0], [0.0, 1.5], [0.6, 2.0]])?;
//! let vase = Revolution::new(&profile).mesh(48, 24)?; // vase.draw(gl)
//! assert_eq!(vase.positions().len(), 49 * 25);
//! # Ok::<(), glstack::Error>(())
//! ```
//!
//! What they have in common:
//!
//! - **Normals** are those of the true surface, not averages of the triangles. Where a curve has a corner
//!   at one of its [breaks](crate::curves::Curve::breaks), the surface has a sharp edge.
//! - **Texture coordinates** go from 0 to 1 each way. Along a curve they go by length, so a picture is not
//!   stretched where control points bunch up. From the front, it is never mirrored.
//! - **Steps**, such as `slices` and `stacks`, are from 1 to 100,000. A curve's pieces share them, and each
//!   piece's share is rounded up: a polygon needs only 1.
//! - Triangles with no area, as at a pole, are left out.
//! - `mesh` fails if a count of steps is out of range, a curve stays at one point or has a point that is not
//!   finite, or there would be more than 4,000,000 vertices.

mod builder;
mod extrusion;
mod fill;
mod outline;
mod patch;
mod revolution;
mod sweep;

pub use extrusion::Extrusion;
pub use patch::BezierPatch;
pub use revolution::Revolution;
pub use sweep::Sweep;
