//! The view for which pieces are sampled and culled.

use cgmath::{Matrix4, Vector3, Vector4};

use super::spline::Piece;

#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    to_clip: Matrix4<f32>,
    /// Pixels for each unit of normalized device coordinates.
    scale: [f32; 3],
}

impl View {
    /// Measures in the control points' own units.
    pub const OBJECT: Self = Self {
        to_clip: Matrix4::new(1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.),
        scale: [1.0; 3],
    };

    pub fn new(to_clip: Matrix4<f32>, [_, _, width, height]: [f32; 4]) -> Self {
        Self { to_clip, scale: [width / 2.0, height / 2.0, 0.0] }
    }

    /// A piece lies within the hull of its control points, so it is hidden if one plane hides them all.
    pub fn hides(&self, piece: &Piece) -> bool {
        let all = |is_beyond: &dyn Fn(Vector4<f32>) -> bool| {
            piece.points.iter().all(|point| is_beyond(self.to_clip * point))
        };
        (0..3).any(|axis| all(&|clip| clip[axis] > clip.w) || all(&|clip| clip[axis] < -clip.w))
    }

    /// `None` for a point behind the eye.
    pub fn project(&self, point: Vector4<f32>) -> Option<Vector3<f32>> {
        let clip = self.to_clip * point;
        (clip.w * point.w > 0.0).then(|| [0, 1, 2].map(|axis| self.scale[axis] * clip[axis] / clip.w).into())
    }
}
