//! What a camera may see of polygons that are shown to it from front to back.

use cgmath::{Matrix4, SquareMatrix, Vector4, vec3};

use super::beams::Beams;
use super::polygon::{self, Corner, clip, plane_of};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::passes::floats;

/// In pixels. OpenGL rounds a corner to a sixteenth of a pixel or finer.
const MARGIN: f64 = 0.125;

pub(super) struct Sight {
    to_clip: Matrix4<f64>,
    /// A point, or a direction towards a parallel camera.
    pub eye: Vector4<f64>,
    margin: f64,
    /// Whether a polygon hides things if it goes clockwise on the screen, and if anticlockwise.
    is_opaque: [bool; 2],
    beams: Beams,
}

impl Sight {
    /// `None` if the matrices place no eye, or are not yet known.
    pub fn new(gl: &mut Gl) -> Option<Self> {
        let to_clip = gl.projection_matrix().cast::<f64>()? * gl.modelview_matrix().cast::<f64>()?;
        let eye = -to_clip.invert()?.z;
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        let is_filled = floats(gl, GL_POLYGON_MODE) == [GL_FILL.code() as f32; 2];
        let pen = floats::<1>(gl, GL_POINT_SIZE)[0].max(floats::<1>(gl, GL_LINE_WIDTH)[0]);
        let pixels = if is_filled { MARGIN } else { f64::from(pen) + 1.0 };
        let margin = 2.0 * pixels / f64::from(width.min(height).max(1.0));

        let is_solid = is_filled
            && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
            && !(0..6).any(|plane| gl.is_enabled(GL_CLIP_PLANE0 + plane));
        let is_opaque = [GL_CW, GL_CCW].map(|winding| {
            let is_front = floats(gl, GL_FRONT_FACE) == [winding.code() as f32];
            let other_face = if is_front { GL_BACK.code() } else { GL_FRONT.code() };
            is_solid && (!gl.is_enabled(GL_CULL_FACE) || floats(gl, GL_CULL_FACE_MODE) == [other_face as f32])
        });
        (cgmath::Array::is_finite(&eye) && !gl.is_compiling()).then(|| Self {
            to_clip,
            eye,
            margin,
            is_opaque,
            beams: Beams::new(margin),
        })
    }

    /// Whether any of the polygon may be seen. From now on it hides what is behind it.
    pub fn add(&mut self, corners: &[Corner]) -> bool {
        let generous = self.project(corners, self.margin, 1e-6);
        if self.beams.hides(&generous) {
            return false;
        }
        let exact = self.project(corners, self.margin, 0.0);
        if plane_of(&exact).is_some_and(|plane| self.is_opaque[usize::from(plane.z > 0.0)]) {
            self.beams.cover(&exact);
        }
        true
    }

    /// Whether anything in the box may be seen.
    pub fn reaches(&mut self, bounds: [Corner; 2]) -> bool {
        let corners = [0, 1, 2, 3, 4, 5, 6, 7].map(|i| {
            self.to_clip * vec3(bounds[i & 1].x, bounds[i >> 1 & 1].y, bounds[i >> 2].z).extend(1.0)
        });
        let is_outside = |side: Vector4<f64>| corners.iter().all(|&at| cgmath::dot(side, at) < 0.0);
        if frustum(self.margin, 1e-6).any(is_outside) {
            return false;
        }
        if corners.iter().any(|at| at.w <= 0.0) {
            return true;
        }
        let [min, max] = polygon::bounds(corners.map(|at| at.truncate() / at.w));
        let rectangle = [(min.x, min.y), (max.x, min.y), (max.x, max.y), (min.x, max.y)];
        !self.beams.hides(&rectangle.map(|(x, y)| vec3(x, y, min.z)))
    }

    /// The part within the frustum, in normalised device coordinates.
    fn project(&self, corners: &[Corner], wider: f64, deeper: f64) -> Vec<Corner> {
        let whole: Vec<_> = corners.iter().map(|corner| self.to_clip * corner.extend(1.0)).collect();
        let part =
            frustum(wider, deeper).fold(whole, |part, side| clip(&part, |at| cgmath::dot(side, at), 0.0));
        part.into_iter().map(|at| at.truncate() / at.w).collect()
    }
}

/// The six sides in clip coordinates, facing inwards, and moved out a little.
fn frustum(wider: f64, deeper: f64) -> impl Iterator<Item = Vector4<f64>> {
    [(Corner::unit_z(), deeper), (Corner::unit_x(), wider), (Corner::unit_y(), wider)]
        .into_iter()
        .flat_map(|(axis, more)| [axis.extend(1.0 + more), (-axis).extend(1.0 + more)])
}
