//! The matrices that one object is drawn with.

use bytemuck::{Pod, Zeroable};
use cgmath::{InnerSpace, Vector3};

use super::Slot;
use crate::enums::*;
use crate::math::matrix::normal_matrix;
use crate::state::State;

/// Matrices as columns. It is also what the vertex shader is given for each instance.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(16))]
pub(crate) struct Placement {
    /// Projection times modelview.
    pub to_clip: [Slot; 4],
    /// The spare fourth numbers repeat the modelview's translation, which saves the shader an input.
    pub normal_to_eye: [Slot; 3],
    pub to_eye: [Slot; 4],
    /// For a mesh that has no colours of its own.
    pub color: Slot,
}

impl Placement {
    /// The normal matrix is the dearest part, and is left out unless asked for.
    #[inline]
    pub fn update(&mut self, state: &State, with_normals: bool) {
        let modelview = state.matrices.modelview();
        let projection: &[Slot; 4] = state.matrices.projection().as_ref();
        self.to_eye = (*modelview).into();
        self.to_clip = self.to_eye.map(|column| transform(projection, column));
        if with_normals {
            let mut normals = normal_matrix(modelview);
            if state.is_enabled(GL_RESCALE_NORMAL) && !state.is_enabled(GL_NORMALIZE) {
                let scale = normals.z.magnitude();
                normals /= if scale > 1e-12 { scale } else { 1.0 };
            }
            self.normal_to_eye =
                [normals.x, normals.y, normals.z].map(|column: Vector3<f32>| column.extend(0.0).into());
        }
        for (column, translation) in self.normal_to_eye.iter_mut().zip(self.to_eye[3]) {
            column[3] = translation;
        }
    }

    /// Whether the vertex shader can put the modelview matrix together from what it is given.
    #[inline]
    pub fn eye_fits_instance(&self) -> bool {
        self.to_eye[3][3] == 1.0
    }

    #[inline(always)]
    pub fn clip(&self, position: Slot) -> Slot {
        transform(&self.to_clip, position)
    }

    #[inline(always)]
    pub fn eye(&self, position: Slot) -> Slot {
        transform(&self.to_eye, position)
    }

    /// The fourth number means nothing.
    #[inline(always)]
    pub fn normal(&self, [x, y, z]: [f32; 3]) -> Slot {
        let [a, b, c] = &self.normal_to_eye;
        [0, 1, 2, 3].map(|i| a[i] * x + b[i] * y + c[i] * z)
    }
}

/// The vertex shader adds in this same order, so a mesh lands on the same pixels either way.
#[inline(always)]
fn transform([a, b, c, d]: &[Slot; 4], [x, y, z, w]: Slot) -> Slot {
    let row = |i: usize| a[i] * x + b[i] * y + c[i] * z + d[i] * w;
    [row(0), row(1), row(2), row(3)]
}
