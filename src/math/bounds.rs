//! Planes, and the volumes that stand in for an object when asking what can be seen or hit.

mod sphere;

pub use sphere::Sphere;
