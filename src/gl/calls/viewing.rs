//! Cameras, the viewport and clipping.

use cgmath::{Matrix4, SquareMatrix, Vector3};

use crate::base::args::{DataMut, Integer, Matrix, Number, Vector};
use crate::base::enums::*;
use crate::base::math::{View, volume};
use crate::gl::Gl;
use crate::state::{MatrixOp, Setting};

/// # Viewing
impl Gl {
    /// Multiplies by the parallel projection of a box. `near` and `far` are distances along −z.
    #[doc(alias = "glOrtho")]
    #[track_caller]
    #[inline]
    pub fn ortho(
        &mut self,
        left: impl Number,
        right: impl Number,
        bottom: impl Number,
        top: impl Number,
        near: impl Number,
        far: impl Number,
    ) {
        self.transform(MatrixOp::Ortho(volume(left, right, bottom, top, near, far)));
    }

    /// [`ortho`](Self::ortho) for drawing in the plane: `near` is −1 and `far` is 1.
    #[doc(alias = "gluOrtho2D")]
    #[track_caller]
    pub fn ortho_2d(&mut self, left: impl Number, right: impl Number, bottom: impl Number, top: impl Number) {
        self.ortho(left, right, bottom, top, -1, 1);
    }

    /// Multiplies by the perspective projection through a window on the near plane. Both `near` and
    /// `far` must be greater than 0.
    #[doc(alias = "glFrustum")]
    #[track_caller]
    #[inline]
    pub fn frustum(
        &mut self,
        left: impl Number,
        right: impl Number,
        bottom: impl Number,
        top: impl Number,
        near: impl Number,
        far: impl Number,
    ) {
        self.transform(MatrixOp::Frustum(volume(left, right, bottom, top, near, far)));
    }

    /// Multiplies by the perspective projection that sees `fovy` degrees from bottom to top. `aspect`
    /// is width over height.
    #[doc(alias = "gluPerspective")]
    #[track_caller]
    #[inline]
    pub fn perspective(
        &mut self,
        fovy: impl Number,
        aspect: impl Number,
        near: impl Number,
        far: impl Number,
    ) {
        self.transform(MatrixOp::Perspective([
            fovy.into_f64(),
            aspect.into_f64(),
            near.into_f64(),
            far.into_f64(),
        ]));
    }

    /// Multiplies by the view from the eye towards the centre. It belongs on the modelview stack.
    #[doc(alias = "gluLookAt")]
    #[track_caller]
    #[inline]
    pub fn look_at(
        &mut self,
        eye_x: impl Number,
        eye_y: impl Number,
        eye_z: impl Number,
        center_x: impl Number,
        center_y: impl Number,
        center_z: impl Number,
        up_x: impl Number,
        up_y: impl Number,
        up_z: impl Number,
    ) {
        let eye = [eye_x.into_f64(), eye_y.into_f64(), eye_z.into_f64()];
        let center = [center_x.into_f64(), center_y.into_f64(), center_z.into_f64()];
        self.transform(MatrixOp::LookAt(View::new(
            eye,
            center,
            [up_x.into_f32(), up_y.into_f32(), up_z.into_f32()],
        )));
    }

    /// Narrows the view to a small region about a point of the window, for picking. Call it on the
    /// projection stack, before the projection.
    #[doc(alias = "gluPickMatrix")]
    #[track_caller]
    pub fn pick_matrix(
        &mut self,
        x: impl Number,
        y: impl Number,
        width: impl Number,
        height: impl Number,
        viewport: impl Vector<4>,
    ) {
        let [left, bottom, full_width, full_height] = viewport.into_f32s().map(f64::from);
        let (width, height) = (width.into_f64(), height.into_f64());
        if width > 0.0 && height > 0.0 {
            let (x, y) = (x.into_f64() - left, y.into_f64() - bottom);
            self.translate((full_width - 2.0 * x) / width, (full_height - 2.0 * y) / height, 0);
            self.scale(full_width / width, full_height / height, 1);
        }
    }

    /// Sets the rectangle of the canvas that the view fills, in pixels from the bottom left.
    #[doc(alias = "glViewport")]
    #[track_caller]
    pub fn viewport(&mut self, x: impl Integer, y: impl Integer, width: impl Integer, height: impl Integer) {
        self.set(Setting::Viewport([x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()]));
    }

    /// Sets the depths, from 0 to 1, that the near and the far plane are stored as.
    #[doc(alias = "glDepthRange")]
    #[track_caller]
    pub fn depth_range(&mut self, near: impl Number, far: impl Number) {
        self.set(Setting::DepthRange([near.into_f32(), far.into_f32()]));
    }

    /// Sets one of six planes. Once it is enabled, only points with ax + by + cz + d ≥ 0 are drawn. The
    /// plane is placed by the current modelview matrix.
    #[doc(alias = "glClipPlane")]
    #[track_caller]
    pub fn clip_plane(&mut self, plane: ClipPlane, equation: impl Vector<4>) {
        self.set(Setting::ClipPlane(plane, equation.into_f32s()));
    }

    /// Finds where a point lands in the window. Returns false, and writes nothing, if it is level with
    /// the eye.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let gl = Gl::headless(8, 8)?;
    /// let (model, projection) = (gl.modelview_matrix(), gl.projection_matrix());
    /// let (mut x, mut y, mut z) = (0.0, 0.0, 0.0);
    /// assert!(gl.project(0.5, 0, 0, model, projection, [0, 0, 200, 100], &mut x, &mut y, &mut z));
    /// assert_eq!((x, y, z), (150.0, 50.0, 0.5));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "gluProject")]
    pub fn project(
        &self,
        x: impl Number,
        y: impl Number,
        z: impl Number,
        modelview: impl Matrix,
        projection: impl Matrix,
        viewport: impl Vector<4>,
        window_x: &mut impl DataMut,
        window_y: &mut impl DataMut,
        window_z: &mut impl DataMut,
    ) -> bool {
        carry(
            to_window(modelview, projection, viewport),
            [x.into_f64(), y.into_f64(), z.into_f64()],
            [window_x, window_y, window_z],
        )
    }

    /// Finds the point that lands at a place and depth in the window, whose y counts from the bottom.
    /// Returns false, and writes nothing, if there is none.
    #[doc(alias = "gluUnProject")]
    pub fn un_project(
        &self,
        window_x: impl Number,
        window_y: impl Number,
        window_z: impl Number,
        modelview: impl Matrix,
        projection: impl Matrix,
        viewport: impl Vector<4>,
        x: &mut impl DataMut,
        y: &mut impl DataMut,
        z: &mut impl DataMut,
    ) -> bool {
        let window = [window_x.into_f64(), window_y.into_f64(), window_z.into_f64()];
        to_window(modelview, projection, viewport)
            .invert()
            .is_some_and(|inverse| carry(inverse, window, [x, y, z]))
    }
}

fn to_window(modelview: impl Matrix, projection: impl Matrix, viewport: impl Vector<4>) -> Matrix4<f64> {
    let [x, y, width, height] = viewport.into_f32s().map(f64::from);
    Matrix4::from_translation(Vector3::new(x + width / 2.0, y + height / 2.0, 0.5))
        * Matrix4::from_nonuniform_scale(width / 2.0, height / 2.0, 0.5)
        * Matrix4::from(projection.into_columns())
        * Matrix4::from(modelview.into_columns())
}

/// Writes where the matrix takes a point, unless that is to infinity.
fn carry(matrix: Matrix4<f64>, point: [f64; 3], answers: [&mut dyn DataMut; 3]) -> bool {
    let image = matrix * Vector3::from(point).extend(1.0);
    for (i, answer) in answers.into_iter().enumerate().filter(|_| image.w != 0.0) {
        let mut room = answer.numbers_mut();
        if room.as_slice().len() > 0 {
            room.set(0, image[i] / image.w);
        }
    }
    image.w != 0.0
}
