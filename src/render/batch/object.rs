//! What one object is drawn with: its matrices, and the entries that carry them to the shader.

use cgmath::{InnerSpace, Vector4};

use super::work::{Entry, Vec4};
use crate::base::enums::*;
use crate::base::math::matrix::normal_columns;
use crate::base::pod;
use crate::state::{State, Vertex};

pod! {
    /// Matrices as columns.
    #[derive(Debug)]
    #[repr(align(16))]
    pub(crate) struct ObjectMatrices {
        /// Projection times modelview.
        pub to_clip: [Vec4; 4],
        /// The fourth numbers mean nothing.
        pub normal_to_eye: [Vec4; 3],
        pub to_eye: [Vec4; 4],
    }
}

pod! {
    /// An object as `shaders/feed.glsl` reads it. The modelview matrix follows, if the shader needs it.
    pub(crate) struct ObjectEntries {
        to_clip: Entry,
        /// The normal matrix has three rows, which leaves room after its first column.
        first_normal_column: [f32; 3],
        /// The entry of the pool at which its materials start, or [`UNLIT`].
        material_index: f32,
        other_normal_columns: [Vec4; 2],
        /// For the vertices that have no colour of their own.
        color: Vec4,
    }
}

/// The material index of an unlit object in a lit batch.
pub(super) const UNLIT: f32 = -0.5;

impl ObjectEntries {
    #[inline(always)]
    pub fn new(matrices: &ObjectMatrices, material_index: f32, color: Vec4) -> Self {
        let [[x, y, z, _], other_normal_columns @ ..] = matrices.normal_to_eye;
        let to_clip = matrices.to_clip;
        Self { to_clip, first_normal_column: [x, y, z], material_index, other_normal_columns, color }
    }
}

impl ObjectMatrices {
    /// The normal matrix is the dearest part, and is left out unless asked for.
    #[inline(always)]
    pub fn update(&mut self, state: &State, with_normals: bool) {
        let modelview = state.matrices.modelview();
        let projection: &[Vec4; 4] = state.matrices.projection().as_ref();
        self.to_eye = (*modelview).into();
        for (clip, eye) in self.to_clip.iter_mut().zip(self.to_eye) {
            *clip = transform(projection, eye);
        }
        if with_normals {
            let [x, y, z] = normal_columns(modelview);
            self.normal_to_eye = [x.into(), y.into(), z.into()];
            if state.is_enabled(GL_RESCALE_NORMAL) && !state.is_enabled(GL_NORMALIZE) {
                self.rescale_normals();
            }
        }
    }

    #[cold]
    fn rescale_normals(&mut self) {
        let scale = Vector4::from(self.normal_to_eye[2]).truncate().magnitude();
        if scale > 1e-12 {
            self.normal_to_eye.as_flattened_mut().iter_mut().for_each(|number| *number /= scale);
        }
    }

    #[inline(always)]
    pub fn clip(&self, position: Vec4) -> Vec4 {
        transform(&self.to_clip, position)
    }

    pub fn eye(&self, position: Vec4) -> Vec4 {
        transform(&self.to_eye, position)
    }

    /// The fourth number means nothing.
    pub fn normal(&self, [x, y, z]: [f32; 3]) -> Vec4 {
        let [a, b, c] = self.normal_to_eye;
        transform(&[a, b, c, Vec4::default()], [x, y, z, 0.0])
    }

    /// Whether every one of these vertices is inside the view volume.
    #[inline]
    pub fn sees_all(&self, vertices: &[Vertex]) -> bool {
        // The greatest amount by which each coordinate exceeds w.
        let mut excess = [0.0f32; 4];
        for vertex in vertices {
            let clip = self.clip(vertex.position);
            for (excess, coordinate) in excess.iter_mut().zip(clip) {
                let over = coordinate.abs() - clip[3];
                *excess = if over > *excess { over } else { *excess };
            }
        }
        excess == [0.0; 4]
    }
}

/// The vertex shader adds in this same order, so a polygon and its outline agree on every depth.
#[inline(always)]
fn transform([a, b, c, d]: &[Vec4; 4], [x, y, z, w]: Vec4) -> Vec4 {
    let row = |i: usize| a[i] * x + b[i] * y + c[i] * z + d[i] * w;
    [row(0), row(1), row(2), row(3)]
}
