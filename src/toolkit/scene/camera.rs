//! A scene under OpenGL's current matrices: looking through its cameras, and picking.

use cgmath::{Matrix4, Point3, SquareMatrix, Transform};

use super::node::Kind;
use super::{Hit, NodeId, Scene};
use crate::base::args::Number;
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
        let entry = &self.nodes[self.node_key(camera)?];
        let invalid = |problem| Error::new(ErrorKind::InvalidInput, format!("{entry} {problem}"));
        let Kind::Camera { fovy, near, far } = entry.node.kind else {
            return Err(invalid("is not a camera: make it with `Node::camera`"));
        };
        let to_world = self.local_to_world(&self.path_to(camera)?)?;
        let view = inverse(to_world).ok_or_else(|| invalid("is flattened by a transform above it"))?;
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(fovy, width.max(1.0) / height.max(1.0), near, far);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_matrix(view);
        Ok(())
    }

    /// What a pixel shows of the scene under the current matrices and viewport. `x` and `y` are as
    /// the `mouse` callback gives them, from the window's top left.
    #[track_caller]
    pub fn pick(&self, gl: &mut Gl, x: impl Number, y: impl Number) -> Option<Hit> {
        let [left, bottom, width, height] = floats::<4>(gl, GL_VIEWPORT).map(f64::from);
        let (x, y) = (x.into_f64() + 0.5, f64::from(gl.size().1) - y.into_f64() - 0.5);
        let (x, y) = (2.0 * (x - left) / width - 1.0, 2.0 * (y - bottom) / height - 1.0);
        if !(x.abs() <= 1.0 && y.abs() <= 1.0) {
            return None;
        }
        let to_clip = gl.projection_matrix().cast::<f64>()? * gl.modelview_matrix().cast()?;
        let from_clip = to_clip.invert()?;
        // The far plane may be at infinity, and halfway in depth never is.
        let [near, halfway] = [-1.0, 0.0].map(|z| from_clip.transform_point(Point3::new(x, y, z)));
        let hit = self.cast(near, halfway - near).unwrap_or_else(|error| {
            gl.raise(GL_INVALID_OPERATION, format_args!("{error}."));
            None
        });
        hit.filter(|hit| to_clip.transform_point(hit.point().map(f64::from)).z <= 1.0)
    }
}

fn inverse(matrix: Matrix4<f32>) -> Option<Matrix4<f64>> {
    matrix.cast()?.invert()
}
