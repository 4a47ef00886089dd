//! Projected shadows, kept to their receiver by the stencil buffer.

use cgmath::{Array, InnerSpace, Matrix, Matrix4, SquareMatrix, Vector4};

use super::matrix::flatten;
use super::{DARKNESS, darken, outside_lists};
use crate::base::args::{Integer, Number, Vector};
use crate::base::enums::*;
use crate::base::math::bounds::Plane;
use crate::base::math::viewpoint::{across, eye_of};
use crate::gl::Gl;
use crate::toolkit::passes::{floats, isolated, with_loaded};

// The stencil byte is RCCCCCCF: on the Receiver, a Count of the samples that are hidden, and Free to
// be counted for this sample. Adding 1 carries F into the count, so a pixel is counted once however
// many triangles cover it.
const RECEIVER: u32 = 0x80;
const FREE: u32 = 0x01;
const MAX_SAMPLES: i32 = 63;

/// The shadow that things cast on one flat receiver, such as a floor or a table top. It stops at the
/// receiver's edge, never fights with it for depth, and is no darker where casters overlap.
///
/// ```
/// use glstack::{Gl, math::bounds::Plane, shadow::PlanarShadow};
/// # let gl = &mut Gl::headless(64, 64)?;
/// # fn draw_floor(_: &mut Gl) {}
/// # fn draw_robot(_: &mut Gl) {}
///
/// PlanarShadow::new(Plane::GROUND, [2, 6, 1, 1]).soft(0.5, 16).draw(gl, draw_floor, draw_robot);
/// draw_robot(gl);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use = "a shadow does nothing until it is drawn"]
pub struct PlanarShadow {
    plane: Plane,
    light: [f32; 4],
    darkness: f32,
    radius: f32,
    samples: i32,
}

impl PlanarShadow {
    /// A hard shadow on a receiver that lies in `plane`. `light` is a point `[x, y, z, 1]`, or a
    /// direction towards the light `[x, y, z, 0]`.
    pub fn new(plane: Plane, light: impl Vector<4>) -> Self {
        Self { plane, light: light.into_f32s(), darkness: DARKNESS, radius: 0.0, samples: 1 }
    }

    /// How much of the receiver's brightness full shadow takes, from 0 to 1. It starts at 0.5.
    pub fn darkness(self, darkness: impl Number) -> Self {
        Self { darkness: darkness.into_f32().clamp(0.0, 1.0), ..self }
    }

    /// Makes the light a disc that faces the plane, sampled at 1 to 63 points. For a directional
    /// light, `radius` is measured at the tip of its vector.
    pub fn soft(self, radius: impl Number, samples: impl Integer) -> Self {
        Self { radius: radius.into_f32(), samples: samples.into_i32(), ..self }
    }

    /// Draws the receiver, with the casters' shadow on it. Draw the casters themselves before or
    /// after. What is behind the plane or beyond the light casts none.
    ///
    /// It overwrites the stencil buffer, and borrows the last clip plane that is not enabled.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl, receiver: impl FnOnce(&mut Gl), mut casters: impl FnMut(&mut Gl)) {
        if !(1..=MAX_SAMPLES).contains(&self.samples) {
            let samples = self.samples;
            gl.raise(
                GL_INVALID_VALUE,
                format_args!("a soft shadow takes 1 to {MAX_SAMPLES} samples, not {samples}."),
            );
            return isolated(gl, receiver);
        }
        if !Vector4::from(self.light).is_finite() || !self.radius.is_finite() {
            let Self { light, radius, .. } = self;
            gl.raise(
                GL_INVALID_VALUE,
                format_args!("the light {light:?}, of radius {radius}, is not finite."),
            );
            return isolated(gl, receiver);
        }
        let Some(stage) = outside_lists(gl).then(|| self.stage(gl)).flatten() else {
            return isolated(gl, receiver);
        };
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            gl.enable(GL_STENCIL_TEST);
            gl.stencil_mask(0xFF);
            set_stencil_bits(gl, 0xFF, 0);
            gl.stencil_func(GL_ALWAYS, RECEIVER | FREE, 0xFF);
            gl.stencil_op(GL_KEEP, GL_KEEP, GL_REPLACE);
            isolated(gl, receiver);
            gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| self.count_hidden_samples(gl, &stage, &mut casters));
            self.darken_by_count(gl);
        });
    }

    /// `None` if there is no shadow to see: the eye is on the unlit side, or a matrix is degenerate.
    fn stage(&self, gl: &Gl) -> Option<Stage> {
        let (modelview, projection) = (gl.modelview_matrix().cast::<f64>()?, gl.projection_matrix());
        let (plane, light) = (Vector4::from(self.plane.equation().map(f64::from)), self.light.map(f64::from));
        let height = plane.dot(light.into());
        let (plane, from_eye) = (plane * height.signum(), modelview.invert()?);
        let lit_side_is_seen = height != 0.0 && (from_eye.transpose() * plane).dot(eye_of(projection)?) > 0.0;
        lit_side_is_seen.then_some(Stage { plane, to_clip: projection.cast()? * modelview, from_eye })
    }

    fn count_hidden_samples(&self, gl: &mut Gl, stage: &Stage, casters: &mut impl FnMut(&mut Gl)) {
        gl.color_mask(false, false, false, false);
        gl.depth_mask(false);
        gl.disable(GL_DEPTH_TEST);
        gl.disable(GL_CULL_FACE);
        gl.stencil_func(GL_EQUAL, RECEIVER | FREE, RECEIVER | FREE);
        gl.stencil_op(GL_KEEP, GL_INCR, GL_INCR);
        if let Some(spare) = (0..6).rev().map(|i| GL_CLIP_PLANE0 + i).find(|&plane| !gl.is_enabled(plane)) {
            gl.clip_plane(spare, stage.plane);
            gl.enable(spare);
        }
        for sample in 0..self.samples {
            if sample > 0 {
                set_stencil_bits(gl, FREE, FREE);
            }
            // Flattening in the projection leaves the modelview fit for the clip plane and for normals.
            let projection = stage.to_clip * flatten(stage.plane, self.sample(sample)) * stage.from_eye;
            with_loaded(gl, GL_PROJECTION, projection, |gl| isolated(gl, &mut *casters));
        }
    }

    /// Points spread evenly over the disc, as a sunflower's seeds are.
    fn sample(&self, index: i32) -> Vector4<f64> {
        const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
        let [u, v] = across(self.plane.normal().map(f64::from));
        let share = if self.samples == 1 { 0.0 } else { (f64::from(index) + 0.5) / f64::from(self.samples) };
        let (sin, cos) = (f64::from(index) * GOLDEN_ANGLE).sin_cos();
        let offset = (u * cos + v * sin) * f64::from(self.radius) * share.sqrt();
        Vector4::from(self.light.map(f64::from)) + offset.extend(0.0)
    }

    /// Each hidden sample dims by the same factor, so one pass for each bit of the count does it.
    fn darken_by_count(&self, gl: &mut Gl) {
        let program = gl.current_program();
        gl.use_program(None);
        gl.stencil_op(GL_KEEP, GL_KEEP, GL_KEEP);
        // A factor of 0 would make the first sample black.
        let full_shadow = (1.0 - self.darkness).max(1.0 / 512.0);
        for weight in (0..=self.samples.ilog2()).map(|bit| 1_u32 << bit) {
            gl.stencil_func(GL_EQUAL, weight << 1, weight << 1);
            darken(gl, full_shadow.powf(weight as f32 / self.samples as f32));
        }
        gl.use_program(program.as_ref());
    }
}

struct Stage {
    /// Facing the light.
    plane: Vector4<f64>,
    to_clip: Matrix4<f64>,
    from_eye: Matrix4<f64>,
}

/// Within the viewport, where `clear` alone would take the whole canvas.
fn set_stencil_bits(gl: &mut Gl, mask: u32, bits: u32) {
    gl.with_attrib(GL_STENCIL_BUFFER_BIT | GL_SCISSOR_BIT, |gl| {
        if !gl.is_enabled(GL_SCISSOR_TEST) {
            let [x, y, width, height] = floats(gl, GL_VIEWPORT).map(|x| x as i32);
            gl.scissor(x, y, width, height);
            gl.enable(GL_SCISSOR_TEST);
        }
        gl.stencil_mask(mask);
        gl.clear_stencil(bits);
        gl.clear(GL_STENCIL_BUFFER_BIT);
    });
}
