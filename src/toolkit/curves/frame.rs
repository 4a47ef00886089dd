//! A place on a track, and which way is forward and up there.

use cgmath::{InnerSpace, Matrix, Matrix4, Point3, Vector3};

use super::derivative::unit;
use crate::base::math::transform::{frame_to_world, sin_cos, translation};

/// A position and three unit axes at right angles, from [`Track::frame`](super::Track::frame).
///
/// Its axes are those of OpenGL's camera: x is right, y is up, and −z is forward.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let frame = Track::new(Line::new([0, 0], [10, 0]))?.frame(4);
/// let nose = point3(0.0, 0.0, -1.0);
/// assert_abs_diff_eq!(frame.matrix().transform_point(nose), point3(5.0, 0.0, 0.0), epsilon = 1e-5);
/// assert_abs_diff_eq!(frame.view_matrix() * frame.matrix(), Matrix4::identity());
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    position: Point3<f32>,
    forward: Vector3<f32>,
    up: Vector3<f32>,
}

impl Frame {
    /// The point on the track.
    pub fn position(&self) -> Point3<f32> {
        self.position
    }

    /// The direction of travel.
    pub fn forward(&self) -> Vector3<f32> {
        self.forward
    }

    /// The rider's up.
    pub fn up(&self) -> Vector3<f32> {
        self.up
    }

    /// The rider's right: `forward × up`.
    pub fn right(&self) -> Vector3<f32> {
        self.forward.cross(self.up)
    }

    /// Puts an object here, facing along the track. Its columns are right, up, −forward and the position.
    pub fn matrix(&self) -> Matrix4<f32> {
        frame_to_world(self.position, self.right(), self.up, -self.forward)
    }

    /// Puts the camera here, looking along the track: the inverse of [`matrix`](Self::matrix), to be used
    /// in place of `gl.look_at`.
    pub fn view_matrix(&self) -> Matrix4<f32> {
        let Point3 { x, y, z } = self.position;
        frame_to_world([0, 0, 0], self.right(), self.up, -self.forward).transpose() * translation(-x, -y, -z)
    }

    /// The frame with its up as near `up` as can be. If that is along `forward`, it is as a rider would
    /// be who had faced −z with +y up, and had then turned to `forward`.
    pub(super) fn facing(position: Point3<f32>, forward: Vector3<f32>, up: Vector3<f32>) -> Self {
        let at_rest = Self { position, forward: -Vector3::unit_z(), up: Vector3::unit_y() };
        let turned = at_rest.carried_to(position, forward);
        turned.levelled(up)
    }

    /// The frame rolled so that its up is nearest the unit vector `up`, unless it faces along that.
    pub(super) fn levelled(self, up: Vector3<f32>) -> Self {
        let right = self.forward.cross(up);
        if right.magnitude() < 1e-4 {
            return self;
        }
        Self { up: right.cross(self.forward).normalize(), ..self }
    }

    /// The frame after the smallest rotation that gives it a new unit `forward`, which is the one with no
    /// twist in it. A zero `forward` keeps the old.
    pub(super) fn carried_to(self, position: Point3<f32>, forward: Vector3<f32>) -> Self {
        let forward = unit(forward).unwrap_or(self.forward);
        let halfway = self.forward + forward;
        // On vectors at right angles to the old direction, that rotation is a reflection. An about-turn
        // has no halfway direction, and is made about up.
        let up =
            if halfway.magnitude() < 1e-3 { self.up } else { self.up - self.up.project_on(halfway) * 2.0 };
        Self { position, forward, up: (up - up.project_on(forward)).normalize() }
    }

    /// The frame banked to its right.
    pub(super) fn rolled(self, degrees: f32) -> Self {
        let (sin, cos) = sin_cos(degrees.into());
        Self { up: self.up * cos as f32 + self.right() * sin as f32, ..self }
    }

    /// The roll, in degrees, that takes this frame's up to that of another which faces the same way.
    pub(crate) fn roll_to(&self, other: &Self) -> f32 {
        let other = other.carried_to(self.position, self.forward);
        other.up.dot(self.right()).atan2(other.up.dot(self.up)).to_degrees()
    }
}
