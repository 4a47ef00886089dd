//! The volume that a camera sees.

use cgmath::{EuclideanSpace, InnerSpace, Matrix as _, Vector4};

use super::{BoundingBox, Containment, Plane, Sphere};
use crate::base::args::Matrix;

/// What a few `f32` products and sums may be off by, as a share of their terms.
const ROUNDING: f32 = 16.0 * f32::EPSILON;

/// The six planes that OpenGL clips against, with normals that point outwards.
///
/// The tests are conservative: `Outside` and `Inside` are certain, but a volume just off an edge or
/// a corner may be called `Crossing`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frustum {
    sides: [Side; 6],
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Side {
    equation: Vector4<f32>,
    /// How uncertain each coefficient is.
    error: Vector4<f32>,
}

impl Frustum {
    /// The frustum of `projection * modelview`, in the coordinates that `gl.vertex3` takes under
    /// those matrices. Any matrix will do: orthographic, sheared or singular.
    pub fn new(to_clip: impl Matrix) -> Self {
        // A point is kept if -w ≤ x, y, z ≤ w, and each of those is a row times the point.
        let to_clip = to_clip.into_matrix4();
        let w = to_clip.row(3);
        let side = |row: Vector4<f32>| Side {
            equation: row - w,
            error: row.zip(w, |a, b| ROUNDING * (a.abs() + b.abs())),
        };
        let [x, y, z] = [0, 1, 2].map(|axis| to_clip.row(axis));
        Self { sides: [-x, x, -y, y, -z, z].map(side) }
    }

    /// Left, right, bottom, top, near and far, less any that lies at infinity.
    pub fn planes(&self) -> impl Iterator<Item = Plane> + use<> {
        self.sides.into_iter().filter_map(|side| Plane::from_equation(side.equation.map(f64::from)))
    }

    /// Outside if the sphere is outside any one plane, inside if it is inside them all.
    pub fn test_sphere(&self, sphere: Sphere) -> Containment {
        self.test(sphere.into(), |equation| sphere.radius() * equation.truncate().magnitude())
    }

    /// Outside if the box is outside any one plane, inside if it is inside them all.
    pub fn test_box(&self, bounds: BoundingBox) -> Containment {
        let half = bounds.half_size();
        self.test(bounds, |equation| equation.truncate().map(f32::abs).dot(half))
    }

    /// `reach` tells how far the volume extends from its centre towards a plane.
    fn test(&self, bounds: BoundingBox, reach: impl Fn(Vector4<f32>) -> f32) -> Containment {
        let center = bounds.center().to_vec();
        let farthest = (center.map(f32::abs) + bounds.half_size()).extend(1.0);
        let mut inside = true;
        for side in &self.sides {
            let distance = side.equation.dot(center.extend(1.0));
            let reach = reach(side.equation) + side.error.dot(farthest);
            if distance > reach {
                return Containment::Outside;
            }
            inside &= distance < -reach;
        }
        if inside { Containment::Inside } else { Containment::Crossing }
    }
}
