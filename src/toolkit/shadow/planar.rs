//! Projected shadows, kept to their receiver by the stencil buffer.

use cgmath::{Array, InnerSpace, Matrix, Matrix4, SquareMatrix, Vector4};

use super::earlier::{self, Subject};
use super::matrix::flatten;
use super::screen::{copy_viewport, cover, darken, paste};
use super::{DARKNESS, can_shade, draw_seen, draw_shapes, refuse_change};
use crate::base::args::{Integer, Matrix as _, Number, Vector};
use crate::base::enums::*;
use crate::base::math::bounds::Plane;
use crate::base::math::viewpoint::{across, eye_of};
use crate::gl::Gl;
use crate::gl::pass::{Notes, Rule};
use crate::toolkit::passes::{floats, isolated};

// The stencil byte is RCCCCCCF: on the Receiver, a Count of the samples that are hidden, and Free to
// be counted for this sample. Adding 1 carries F into the count, so a pixel is counted once however
// many triangles cover it. Until counting starts, one of the count's bits marks earlier receivers.
const RECEIVER: u32 = 0x80;
const EARLIER: u32 = 0x02;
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
    /// For several lights, call it once for each, with the same plane and camera: the receiver keeps
    /// the shadows that it has. It overwrites the stencil buffer.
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
        let Some(stage) = can_shade(gl).then(|| self.stage(gl)).flatten() else {
            return self.draw_unshaded(gl, receiver);
        };
        let mut marked = Ok(Notes::default());
        gl.with_label("planar shadow", |gl| {
            gl.with_rule(Rule::Free, |gl| {
                gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
                    marked = self.mark(gl, receiver);
                    if marked.is_ok() {
                        self.count_hidden_samples(gl, &stage, &mut casters);
                        self.darken_by_count(gl);
                    }
                });
            });
        });
        match marked {
            Err(what) => refuse_change(gl, what),
            Ok(Notes { sets_stencil: true, .. }) => {
                let problem = "the receiver's stencil settings were ignored, because a planar shadow needs the stencil buffer. A ShadowMap does not.";
                gl.raise(GL_INVALID_OPERATION, format_args!("{problem}"));
            }
            Ok(_) => {}
        }
    }

    /// A light that shades nothing must not paint over the shadows of the others.
    fn draw_unshaded(&self, gl: &mut Gl, receiver: impl FnOnce(&mut Gl)) {
        let is_picture = !gl.is_compiling() && can_shade(gl);
        if is_picture && earlier::find(gl, Subject::Plane(self.plane), self.light).under_other_light {
            gl.with_rule(Rule::Free, |gl| {
                gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| _ = self.mark(gl, receiver))
            });
        } else {
            isolated(gl, receiver);
        }
    }

    /// Draws the receiver, and leaves `RECEIVER | FREE` where it shows.
    fn mark(&self, gl: &mut Gl, receiver: impl FnOnce(&mut Gl)) -> Result<Notes, &'static str> {
        let subject = Subject::Plane(self.plane);
        let earlier = earlier::find(gl, subject, self.light);
        gl.enable(GL_STENCIL_TEST);
        gl.stencil_mask(0xFF);
        gl.stencil_op(GL_KEEP, GL_KEEP, GL_REPLACE);
        if earlier.left_stencil {
            replace_stencil(gl, GL_NOTEQUAL, EARLIER, !(EARLIER | FREE));
        } else {
            set_stencil_bits(gl, 0xFF, 0);
        }
        // Only drawing it again finds where it shows now, but that paints over the shadows that it has.
        let again = earlier.under_other_light;
        let colors = again.then(|| copy_viewport(gl, GL_RGBA));
        gl.stencil_func(GL_ALWAYS, RECEIVER, 0xFF);
        gl.stencil_mask(RECEIVER);
        let notes = draw_seen(gl, Rule::Mark { again }, receiver);
        if let Some(colors) = colors {
            gl.stencil_func(GL_EQUAL, RECEIVER | EARLIER, RECEIVER | EARLIER);
            paste(gl, colors);
            gl.delete_textures(1, [colors]);
        }
        gl.stencil_mask(0xFF);
        replace_stencil(gl, GL_EQUAL, RECEIVER | FREE, RECEIVER);
        earlier::record(gl, subject, self.light);
        notes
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
        gl.disable(GL_DEPTH_TEST);
        gl.stencil_func(GL_EQUAL, RECEIVER | FREE, RECEIVER | FREE);
        gl.stencil_op(GL_KEEP, GL_INCR, GL_INCR);
        for sample in 0..self.samples {
            if sample > 0 {
                set_stencil_bits(gl, FREE, FREE);
            }
            let light = self.sample(sample);
            let flattened = stage.to_clip * flatten(stage.plane, light) * stage.from_eye;
            gl.with_true_projection(flattened.into_matrix4(), |gl| {
                draw_shapes(gl, stage.projection(light), &mut *casters)
            });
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

    /// Each hidden sample takes an equal share of the light. Blending can only multiply, so each count
    /// has a pass of its own.
    fn darken_by_count(&self, gl: &mut Gl) {
        gl.stencil_op(GL_KEEP, GL_KEEP, GL_KEEP);
        for count in 1..=self.samples {
            gl.stencil_func(GL_EQUAL, RECEIVER | (count as u32) << 1, !FREE);
            darken(gl, None, 1.0 - self.darkness * count as f32 / self.samples as f32);
        }
    }
}

struct Stage {
    /// Facing the light.
    plane: Vector4<f64>,
    to_clip: Matrix4<f64>,
    from_eye: Matrix4<f64>,
}

impl Stage {
    /// Flattens casters from `light`, in eye coordinates.
    ///
    /// Depth is of no use here, so z is made to measure height, with the near plane just above the
    /// receiver's. That cuts off what is behind it even in a user's shader, which a clip plane cannot.
    fn projection(&self, light: Vector4<f64>) -> Matrix4<f64> {
        let mut rows = (self.to_clip * flatten(self.plane, light)).transpose();
        // How fast w grows with distance, or x in a parallel view, so that the scene's scale drops out.
        let [x, w] = [0, 3].map(|row| self.to_clip.row(row).truncate().magnitude());
        let unit = if w > 0.0 { w } else { x };
        // Gentle enough to keep the far plane out of the way, and steep enough for an f32.
        rows.z = self.plane * (0.01 * unit) - rows.w * (1.0 + 2e-6);
        rows.transpose() * self.from_eye
    }
}

/// Stores `bits` wherever they pass the test against what is there.
fn replace_stencil(gl: &mut Gl, test: Comparison, bits: u32, mask: u32) {
    gl.stencil_func(test, bits, mask);
    cover(gl, |gl| gl.color_mask(false, false, false, false));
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
