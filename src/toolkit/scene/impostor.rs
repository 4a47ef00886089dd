//! Impostors: far things rendered to texture, and drawn as billboards.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use cgmath::{
    Deg, EuclideanSpace, InnerSpace, Matrix4, Point3, Rad, SquareMatrix, Transform, Vector3, Vector4, Zero,
};

use super::bounds::NodeBounds;
use super::detail::HYSTERESIS;
use super::textures::OwnedTexture;
use crate::base::enums::*;
use crate::base::math::viewpoint::{eye_of, framing};
use crate::gl::Gl;
use crate::toolkit::passes::{disable_textures, floats, reset_depth, set_sampling, with_loaded};

/// Anything larger on the screen is drawn as itself.
pub(super) const MAX_PIXELS: f32 = 256.0;

/// Each has a texture. Any more are drawn as themselves.
const MAX_BILLBOARDS: usize = 4096;

/// How many frames an impostor that is out of view keeps its texture.
const MAX_UNUSED_FRAMES: u64 = 60;

/// The impostors of one view, by `Gl` and instance.
#[derive(Default)]
pub(super) struct Impostors {
    billboards: HashMap<(u64, u64), Billboard>,
    frame: u64,
}

struct Billboard {
    texture: OwnedTexture,
    /// In the node's coordinates, so that the billboard moves with it.
    corners: [Point3<f32>; 4],
    key: CacheKey,
    last_shown: u64,
}

/// All that a billboard's texture depends on.
#[derive(Clone, Copy)]
struct CacheKey {
    /// In the node's coordinates.
    to_eye: Vector3<f64>,
    /// The node's radius over its distance: roughly, the angle of its perspective.
    angular_radius: f64,
    resolution: u32,
    /// The sum of the directions towards the lights, in the node's coordinates.
    to_lights: Vector3<f64>,
    /// A hash of all that must be just the same.
    content: u64,
}

impl CacheKey {
    fn is_valid_for(&self, wanted: &Self, degrees: f32, pixels: f32) -> bool {
        let (Rad(limit), resolution) = (Deg(f64::from(degrees)).into(), self.resolution as f32);
        self.content == wanted.content
            && self.to_eye.angle(wanted.to_eye).0 <= limit
            && (self.to_lights - wanted.to_lights).magnitude() <= limit + 1e-4
            && (self.angular_radius - wanted.angular_radius).abs() <= limit
            && (self.resolution == wanted.resolution
                || (resolution / 2.0 / HYSTERESIS..=resolution * HYSTERESIS).contains(&pixels))
    }
}

impl Impostors {
    /// Draws an instance's billboard under the current matrices. If its texture is out of date,
    /// `draw_children` is first rendered to it, and the result is `true`.
    pub(super) fn draw(
        &mut self,
        gl: &mut Gl,
        instance: u64,
        framing: Framing,
        degrees: f32,
        draw_children: impl FnOnce(&mut Gl),
    ) -> bool {
        let Framing { key, projection, corners, pixels } = framing;
        let id = (gl.id(), instance);
        let known = self.billboards.remove(&id);
        let is_valid =
            known.as_ref().is_some_and(|billboard| billboard.key.is_valid_for(&key, degrees, pixels));
        let mut billboard = known.unwrap_or_else(|| Billboard {
            texture: OwnedTexture::new(gl),
            corners,
            key,
            last_shown: 0,
        });
        if !is_valid {
            (billboard.corners, billboard.key) = (corners, key);
            billboard.render_to_texture(gl, projection, draw_children);
        }
        billboard.draw(gl);
        self.billboards.insert(id, Billboard { last_shown: self.frame, ..billboard });
        !is_valid
    }

    pub(super) fn has_room_for(&self, gl: &Gl, instance: u64) -> bool {
        self.billboards.len() < MAX_BILLBOARDS || self.billboards.contains_key(&(gl.id(), instance))
    }

    pub(super) fn end_frame(&mut self) {
        self.billboards.retain(|_, billboard| billboard.last_shown + MAX_UNUSED_FRAMES > self.frame);
        self.frame += 1;
    }
}

/// A clone renders textures of its own.
impl Clone for Impostors {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// How a node would be rendered to texture from where the camera is now.
pub(super) struct Framing {
    key: CacheKey,
    /// Fits the node's bounding sphere to the texture.
    projection: Matrix4<f64>,
    corners: [Point3<f32>; 4],
    /// The node's size on the screen.
    pixels: f32,
}

impl Framing {
    /// `inherited` is what the node takes from its path. `None` if a matrix is degenerate or the eye is
    /// too close.
    pub(super) fn new(
        gl: &mut Gl,
        cached: &NodeBounds,
        inherited: impl Hash,
        modelview: Matrix4<f32>,
        pixels: f32,
    ) -> Option<Self> {
        let sphere = cached.summary.extent.sphere()?;
        // The modelview stays as it is, and with it the lights. The projection alone turns to the node.
        let eye = eye_of(gl.projection_matrix())?;
        let projection = framing(sphere.transformed(modelview)?, eye)?;

        let modelview = modelview.cast::<f64>()?;
        let (center, local_eye) = (sphere.center().map(f64::from), modelview.invert()? * eye);
        let to_eye = local_eye.truncate() - center.to_vec() * local_eye.w;
        let mut content = DefaultHasher::new();
        (cached.revision, inherited, floats::<4>(gl, GL_CURRENT_COLOR).map(f32::to_bits)).hash(&mut content);
        let to_lights = lights(gl, modelview, center, &mut content)?;
        let key = CacheKey {
            to_eye,
            angular_radius: f64::from(sphere.radius()) * local_eye.w / to_eye.magnitude(),
            resolution: (pixels.clamp(4.0, MAX_PIXELS).ceil() as u32).next_power_of_two(),
            to_lights,
            content: content.finish(),
        };
        let to_clip = projection * modelview;
        let (from_clip, depth) = (to_clip.invert()?, to_clip.transform_point(center).z);
        let corner =
            |[s, t]: [f64; 2]| from_clip.transform_point(Point3::new(2.0 * s - 1.0, 2.0 * t - 1.0, depth));
        Some(Self { key, projection, corners: SQUARE.map(|at| corner(at).map(|x| x as f32)), pixels })
    }
}

/// Hashes the colours of the lights that shine, and returns the sum of the directions towards them.
fn lights(
    gl: &mut Gl,
    modelview: Matrix4<f64>,
    from: Point3<f64>,
    content: &mut DefaultHasher,
) -> Option<Vector3<f64>> {
    let (to_node, mut sum) = (modelview.invert()?, Vector3::zero());
    for &light in Light::ALL {
        if gl.is_enabled(GL_LIGHTING) && gl.is_enabled(light) {
            let [mut position, mut color] = [[0.0; 4]; 2];
            gl.get_lightfv(light, GL_POSITION, &mut position);
            gl.get_lightfv(light, GL_DIFFUSE, &mut color);
            color.map(f32::to_bits).hash(content);
            let position = to_node * Vector4::from(position.map(f64::from));
            let towards = position.truncate() - from.to_vec() * position.w;
            sum += towards / towards.magnitude().max(f64::MIN_POSITIVE);
        }
    }
    Some(sum)
}

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];

impl Billboard {
    fn render_to_texture(&self, gl: &mut Gl, projection: Matrix4<f64>, draw: impl FnOnce(&mut Gl)) {
        let size = self.key.resolution;
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            // These act on the billboard when it is shown.
            [GL_FOG, GL_STENCIL_TEST, GL_BLEND].into_iter().for_each(|effect| gl.disable(effect));
            gl.with_canvas(size, size, |gl| {
                reset_depth(gl);
                gl.color_mask(true, true, true, true);
                gl.clear_color(0, 0, 0, 0);
                gl.clear(GL_COLOR_BUFFER_BIT);
                with_loaded(gl, GL_PROJECTION, projection, |gl| gl.with_matrix(draw));
                self.texture.bind(gl);
                gl.without_pixel_transfer(|gl| {
                    gl.copy_tex_image_2d(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, size, size, 0)
                });
                // A texel is at most a pixel, and filtering would blend the empty ones into the edge.
                set_sampling(gl, GL_NEAREST);
            });
        });
    }

    fn draw(&self, gl: &mut Gl) {
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            let unwanted = [GL_LIGHTING, GL_CULL_FACE, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_Q];
            unwanted.into_iter().for_each(|effect| gl.disable(effect));
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
            gl.enable(GL_ALPHA_TEST);
            gl.alpha_func(GL_GREATER, 0);
            disable_textures(gl);
            gl.enable(GL_TEXTURE_2D);
            gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
            self.texture.bind(gl);
            with_loaded(gl, GL_TEXTURE, Matrix4::identity(), |gl| {
                gl.with_primitive(GL_QUADS, |gl| {
                    for (at, corner) in SQUARE.into_iter().zip(self.corners) {
                        gl.tex_coord2v(at);
                        gl.vertex3v(corner);
                    }
                });
            });
        });
    }
}
