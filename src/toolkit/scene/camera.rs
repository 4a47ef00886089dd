//! Looking through a scene's cameras.

use cgmath::{Matrix4, SquareMatrix};

use super::node::{Kind, Projection};
use super::{EdgeId, NodeId, Scene};
use crate::base::enums::*;
use crate::base::{Error, ErrorKind, Result};
use crate::gl::Gl;
use crate::toolkit::passes::floats;

impl Scene {
    /// Replaces the projection and modelview matrices with those of a [camera](super::Node::camera),
    /// fitted to the viewport, and leaves the matrix mode at `GL_MODELVIEW`.
    ///
    /// # Errors
    /// The node is no camera, is not under the root, or is flattened by a scale of 0.
    #[track_caller]
    pub fn look_through(&self, gl: &mut Gl, camera: NodeId) -> Result<()> {
        self.look_through_path(gl, &self.path_to(camera)?)
    }

    /// [`look_through`](Self::look_through) for one instance of a camera that has several, such as the
    /// driver's seat of the third car. `path` leads from the root to it.
    #[track_caller]
    pub fn look_through_path(&self, gl: &mut Gl, path: &[EdgeId]) -> Result<()> {
        let entry = &self.nodes[self.end_of(path)?];
        let invalid = |problem| Error::new(ErrorKind::InvalidInput, format!("{entry} {problem}"));
        let Kind::Camera { projection, near, far } = entry.node.kind else {
            return Err(invalid("is not a camera: make it with `Node::camera`"));
        };
        let to_world = self.local_to_world(path)?;
        let view = inverse(to_world).ok_or_else(|| invalid("is flattened by a transform above it"))?;
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        let aspect = width.max(1.0) / height.max(1.0);
        match projection {
            Projection::Perspective { fovy } => gl.perspective(fovy, aspect, near, far),
            Projection::Orthographic { height } => {
                let [right, top] = [aspect * height / 2.0, height / 2.0];
                gl.ortho(-right, right, -top, top, near, far);
            }
        }
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_matrix(view);
        Ok(())
    }
}

fn inverse(matrix: Matrix4<f32>) -> Option<Matrix4<f64>> {
    matrix.cast()?.invert()
}
