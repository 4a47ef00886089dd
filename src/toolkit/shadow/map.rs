//! The two-pass z-buffer method.

use cgmath::{Array, Deg, EuclideanSpace, InnerSpace, Matrix4, Point3, SquareMatrix, Vector3, Vector4, vec3};

use super::earlier::{self, Subject};
use super::screen::{copy_viewport, darken};
use super::{Camera, DARKNESS, can_shade, draw_seen, draw_shapes, refuse_change};
use crate::base::args::{Integer, Matrix, Number, Vector};
use crate::base::enums::*;
use crate::base::math::bounds::Sphere;
use crate::base::math::viewpoint::{across, framing};
use crate::gl::Gl;
use crate::gl::pass::{Notes, Rule};
use crate::render::Program;
use crate::toolkit::passes::{floats, isolated, reset_depth, set_sampling, with_true_depths};

/// Shadows on any surface. The scene is drawn from the camera and again from the light, and each
/// pixel that the light's depth buffer hides is darkened.
///
/// Keep it from frame to frame: it holds a compiled shader.
///
/// ```
/// use glstack::{Gl, math::bounds::Sphere, shadow::ShadowMap};
/// # let gl = &mut Gl::headless(64, 64)?;
/// # fn draw_everything(_: &mut Gl) {}
///
/// let mut shadows = ShadowMap::new(1024);
/// shadows.draw(gl, [2, 6, 1, 1], Sphere::new([0, 0, 0], 4), draw_everything);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a shadow map does nothing until it is drawn"]
pub struct ShadowMap {
    size: i32,
    darkness: f32,
    /// With the id of the `Gl` that it belongs to.
    program: Option<(u64, Program)>,
}

impl ShadowMap {
    /// The light's depth buffer has `size` × `size` pixels, up to 8,192. More make a finer edge.
    pub fn new(size: impl Integer) -> Self {
        Self { size: size.into_i32(), darkness: DARKNESS, program: None }
    }

    /// How much of a surface's brightness a shadow takes, from 0 to 1. It starts at 0.5.
    pub fn darkness(self, darkness: impl Number) -> Self {
        Self { darkness: darkness.into_f32().clamp(0.0, 1.0), ..self }
    }

    /// Draws `scene` with its shadows, which also fall on whatever was drawn before with the depth
    /// test. `light` is a point `[x, y, z, 1]`, or a direction towards the light `[x, y, z, 0]`.
    ///
    /// `casters` is a sphere around all that casts a shadow, and the tighter the sharper. A light in
    /// it or next to it looks six ways, so `scene` is called seven times instead of twice. It is
    /// called once more if it draws with a polygon offset or without writing depth.
    ///
    /// For several lights, call it once for each, with the same `casters` and camera.
    #[track_caller]
    pub fn draw(
        &mut self,
        gl: &mut Gl,
        light: impl Vector<4>,
        casters: impl Into<Sphere>,
        mut scene: impl FnMut(&mut Gl),
    ) {
        let (light, casters) = (light.into_f32s(), casters.into());
        if !can_shade(gl) {
            return isolated(gl, |gl| {
                gl.enable(GL_DEPTH_TEST);
                scene(gl);
            });
        }
        let earlier = earlier::find(gl, Subject::Scene(casters), light);
        let rule = match gl.rule() {
            // This is the closure of another shadow, whose rule still holds.
            outer @ (Rule::SkipDrawn { .. } | Rule::Mark { .. }) => outer,
            _ if earlier.under_other_light => Rule::SkipDrawn { all_there: earlier.is_same_subject },
            _ => Rule::Watch,
        };
        let seen = gl.with_attrib(GL_ENABLE_BIT, |gl| {
            gl.enable(GL_DEPTH_TEST);
            draw_seen(gl, rule, |gl| with_true_depths(|| scene(gl)))
        });
        let notes = match seen {
            Ok(notes) => notes,
            Err(what) => return refuse_change(gl, what),
        };
        earlier::record(gl, Subject::Scene(casters), light);

        let limit = floats::<1>(gl, GL_MAX_TEXTURE_SIZE)[0];
        if self.size < 1 || self.size as f32 > limit {
            return gl.raise(
                GL_INVALID_VALUE,
                format_args!("a shadow map is 1 to {limit} pixels wide, not {}.", self.size),
            );
        }
        let projections = projections(light.map(f64::from).into(), casters);
        if projections.is_empty() {
            let problem = format_args!(
                "the light {light:?} cannot look at {casters:?}: both must be finite, and neither zero."
            );
            return gl.raise(GL_INVALID_VALUE, problem);
        }
        let program = match self.program(gl) {
            Ok(program) => program,
            Err(error) => return gl.raise(GL_INVALID_OPERATION, format_args!("{error}")),
        };
        let Some((from_eye, from_screen)) = unprojections(gl) else { return };

        gl.with_label("shadow map", |gl| {
            gl.with_rule(Rule::Free, |gl| {
                isolated(gl, |gl| {
                    let camera_depth = copy_viewport(gl, GL_DEPTH_COMPONENT);
                    let shape_depth = shape_depth(gl, notes, &mut scene);
                    let [cleared] = floats(gl, GL_DEPTH_CLEAR_VALUE);
                    for projection in projections {
                        let light_depth = self.light_depth(gl, projection * from_eye, &mut scene);
                        // After the closure, which may have drawn a clone of this map with the same program.
                        gl.uniform_texture(&program, "camera_depth", camera_depth);
                        gl.uniform_texture(&program, "shape_depth", shape_depth.unwrap_or(camera_depth));
                        gl.uniform_texture(&program, "light_depth", light_depth);
                        gl.uniform(&program, "camera_to_light", (projection * from_screen).into_matrix4());
                        gl.uniform(&program, "cleared", cleared);
                        gl.uniform(&program, "polygon_offset", notes.offset);
                        gl.uniform(&program, "texel", 1.0 / self.size as f32);
                        gl.uniform(&program, "darkness", self.darkness);
                        darken(gl, Some(&program), 1.0);
                        gl.delete_textures(1, [light_depth]);
                    }
                    shape_depth
                        .into_iter()
                        .chain([camera_depth])
                        .for_each(|name| gl.delete_textures(1, [name]));
                });
            });
        });
    }

    /// A new texture of the depths that the light sees.
    fn light_depth(&self, gl: &mut Gl, projection: Matrix4<f64>, scene: impl FnOnce(&mut Gl)) -> u32 {
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            let texture = gl.with_canvas(self.size, self.size, |gl| {
                reset_depth(gl);
                gl.disable(GL_STENCIL_TEST);
                // The filter reaches a texel and a half each way, and a surface must not shade itself there.
                gl.enable(GL_POLYGON_OFFSET_FILL);
                gl.polygon_offset(3.0, 16_384.0);
                draw_shapes(gl, projection, scene);
                copy_viewport(gl, GL_DEPTH_COMPONENT)
            });
            gl.bind_texture(GL_TEXTURE_2D, texture);
            set_sampling(gl, GL_LINEAR);
            gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
            texture
        })
    }

    fn program(&mut self, gl: &mut Gl) -> crate::base::Result<Program> {
        if let Some((_, program)) = self.program.as_ref().filter(|(id, _)| *id == gl.id()) {
            return Ok(program.clone());
        }
        let program = gl.create_program(
            include_str!("../../../shaders/shadow_map.vert.glsl"),
            include_str!("../../../shaders/shadow_map.frag.glsl"),
        )?;
        self.program = Some((gl.id(), program.clone()));
        Ok(program)
    }
}

/// A new texture of where the camera's nearest shapes really are, if its depth buffer does not say.
fn shape_depth(gl: &mut Gl, notes: Notes, scene: impl FnOnce(&mut Gl)) -> Option<u32> {
    if !notes.skips_depth && notes.offset == [0.0; 2] {
        return None;
    }
    let Camera { projection, viewport: [.., width, height], .. } = Camera::current(gl);
    let projection = projection.cast()?;
    Some(gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        gl.with_canvas(width, height, |gl| {
            let is_reversed = floats(gl, GL_DEPTH_CLEAR_VALUE) == [0.0];
            gl.enable(GL_DEPTH_TEST);
            gl.depth_func(if is_reversed { GL_GREATER } else { GL_LESS });
            gl.depth_mask(true);
            gl.clear(GL_DEPTH_BUFFER_BIT);
            gl.disable(GL_STENCIL_TEST);
            gl.disable(GL_POLYGON_OFFSET_FILL);
            draw_shapes(gl, projection, scene);
            copy_viewport(gl, GL_DEPTH_COMPONENT)
        })
    }))
}

/// The matrices back to the current coordinates: from the eye's, and from normalised x and y with
/// the depth that the depth buffer holds.
fn unprojections(gl: &mut Gl) -> Option<(Matrix4<f64>, Matrix4<f64>)> {
    let [near, far] = floats(gl, GL_DEPTH_RANGE).map(f64::from);
    let to_stored = Matrix4::from_translation(vec3(0.0, 0.0, (near + far) / 2.0))
        * Matrix4::from_nonuniform_scale(1.0, 1.0, (far - near) / 2.0);
    let from_eye = gl.modelview_matrix().cast()?.invert()?;
    Some((from_eye, from_eye * (to_stored * gl.projection_matrix().cast()?).invert()?))
}

/// The light's views of the casters: one if that will do, or else the six faces of a cube.
fn projections(light: Vector4<f64>, casters: Sphere) -> Vec<Matrix4<f64>> {
    if let Some(projection) = framing(casters, light) {
        return vec![projection];
    }
    let position = Point3::from_homogeneous(light);
    let reach = (position - casters.center().map(f64::from)).magnitude() + f64::from(casters.radius());
    if !(position.to_vec().is_finite() && reach.is_finite() && casters.radius() > 0.0) {
        return Vec::new();
    }
    let face = cgmath::perspective(Deg(90.0), 1.0, 0.02, 1.0) * Matrix4::from_scale(1.0 / reach);
    let axes =
        [Vector3::unit_x(), Vector3::unit_y(), Vector3::unit_z()].into_iter().flat_map(|axis| [axis, -axis]);
    axes.map(|ahead| face * Matrix4::look_to_rh(position, ahead, across(ahead)[1])).collect()
}
