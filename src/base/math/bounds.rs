//! Planes, and the volumes that stand in for an object when asking what can be seen or hit.
//!
//! ```
//! use glstack::cgmath::{Deg, perspective};
//! use glstack::math::bounds::{Containment, Frustum, Sphere};
//!
//! let frustum = Frustum::new(perspective(Deg(90.0), 1.0, 1.0, 100.0));
//! assert_eq!(frustum.test_sphere(Sphere::new([0, 0, -10], 1)), Containment::Inside);
//! assert_eq!(frustum.test_sphere(Sphere::new([10, 0, -10], 1)), Containment::Crossing);
//! assert_eq!(frustum.test_sphere(Sphere::new([0, 0, 10], 1)), Containment::Outside);
//! ```

mod aligned_box;
mod frustum;
mod plane;
mod sphere;

pub use aligned_box::BoundingBox;
pub use frustum::Frustum;
pub use plane::Plane;
pub use sphere::Sphere;

/// Where a volume lies with respect to a [`Frustum`] or a [`Plane`]. There is no fourth case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Containment {
    /// No part of it is inside.
    Outside,
    /// It reaches the boundary, and may be partly inside.
    Crossing,
    /// All of it is inside.
    Inside,
}
