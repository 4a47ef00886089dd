//! The matrices that one object is drawn with.

use bytemuck::{Pod, Zeroable};
use cgmath::{InnerSpace, Vector4};

use super::Slot;
use crate::enums::*;
use crate::math::matrix::normal_columns;
use crate::state::{State, Vertex};

/// Matrices as columns.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(16))]
pub(crate) struct Placement {
    /// Projection times modelview.
    pub to_clip: [Slot; 4],
    /// The fourth numbers mean nothing.
    pub normal_to_eye: [Slot; 3],
    pub to_eye: [Slot; 4],
}

impl Placement {
    /// The normal matrix is the dearest part, and is left out unless asked for.
    #[inline(always)]
    pub fn update(&mut self, state: &State, with_normals: bool) {
        let modelview = state.matrices.modelview();
        let projection: &[Slot; 4] = state.matrices.projection().as_ref();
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
    pub fn clip(&self, position: Slot) -> Slot {
        transform(&self.to_clip, position)
    }

    pub fn eye(&self, position: Slot) -> Slot {
        transform(&self.to_eye, position)
    }

    /// The fourth number means nothing.
    pub fn normal(&self, [x, y, z]: [f32; 3]) -> Slot {
        let [a, b, c] = self.normal_to_eye;
        transform(&[a, b, c, Slot::default()], [x, y, z, 0.0])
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
fn transform([a, b, c, d]: &[Slot; 4], [x, y, z, w]: Slot) -> Slot {
    let row = |i: usize| a[i] * x + b[i] * y + c[i] * z + d[i] * w;
    [row(0), row(1), row(2), row(3)]
}
