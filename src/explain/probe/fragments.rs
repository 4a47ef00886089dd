//! The depth test at each sample, and what goes wrong in it.

use cgmath::{InnerSpace, Matrix, SquareMatrix, Vector3, Vector4};

use super::raster::{Grid, projected};
use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::matrix::normal_matrix;
use crate::base::math::matrix::widened;
use crate::explain::drawing::Drawing;
use crate::render::batch::Class;
use crate::state::pixels::to_bytes;
use crate::state::{AttributeMask, State, Vertex};

/// A frame is given up once it has this many triangles that cover a sample, or has tried this many samples.
const MAX_TRIANGLES: usize = 1 << 15;
const MAX_TRIES: usize = 1 << 21;
/// A gap of less than this share of the distance from the eye is only rounding.
const ROUNDING: f64 = 3e-6;
/// One step of the depth buffer.
const DEPTH_STEP: f64 = 1.0 / (1 << 24) as f64;

/// What all the triangles of a drawing share.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub site: Site,
    pub flattened_at: Option<Site>,
    /// Whether the modelview matrix turns space inside out, and the scale that did it, if one did.
    pub is_mirrored: bool,
    pub mirrored_at: Option<Site>,
    pub projection_at: Option<Site>,
    /// The distance of the near plane, under a perspective.
    pub near: Option<f32>,
    pub is_lit: bool,
    pub has_normals: bool,
    /// Whether it is seen flat on and unlit, as in a 2D program that uses spheres for discs.
    is_flat: bool,
    pub front_face: Winding,
    /// Where the modelview matrix puts the origin, which tells objects apart.
    pub origin: Vector4<f32>,
    /// Equal for drawings whose depths mean the same.
    view: [f32; 6],
    offset: [f32; 2],
    depth_func: Option<Comparison>,
    blends: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Triangle {
    pub pass: Pass,
    /// In eye coordinates.
    pub corners: [Vector3<f32>; 3],
    pub color: [f32; 3],
    /// Whether its normal points at the eye, if it has one.
    pub faces_eye: Option<bool>,
    /// Equal for triangles that would give a pixel the same colour.
    look: [i32; 3],
    /// Whether it is blended so that what is behind it shows.
    is_translucent: bool,
}

/// What has gone wrong at a sample between two triangles, of which the first was drawn first.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    /// They are in one plane, and rounding picks the winner.
    Coplanar,
    /// They are in one plane that faces the screen, so the second loses.
    Tied,
    /// They are apart, but get the same depth.
    Unresolved,
    /// The first is translucent, and hides the second.
    Shielded,
    /// The second is behind the first, but is drawn over it, with the depth test off.
    Overdrawn,
}

/// A triangle's place, and its window depth at a sample.
type Fragment = (u32, f64);

#[derive(Clone, Copy, Default)]
struct Sample {
    /// What the depth buffer holds.
    stored: Option<Fragment>,
    shown: Option<Fragment>,
    /// The nearest triangle of all that were drawn, and of all that were culled as backs.
    nearest: Option<Fragment>,
    culled: Option<Fragment>,
    fault: Option<(Fault, [u32; 2])>,
    /// Whether a test that is not followed here, such as the stencil's, has had a say.
    is_unknown: bool,
}

#[derive(Default)]
pub(crate) struct Surfaces {
    grid: Grid,
    samples: Vec<Sample>,
    triangles: Vec<Triangle>,
    tries: usize,
}

impl Surfaces {
    pub fn triangles(&self) -> &[Triangle] {
        &self.triangles
    }

    /// How many samples show something.
    pub fn coverage(&self) -> usize {
        self.samples.iter().filter(|sample| sample.shown.is_some()).count()
    }

    /// The two triangles at each sample where this fault can be seen.
    pub fn faults(&self, wanted: Fault) -> impl Iterator<Item = [&Triangle; 2]> + Clone {
        let faults =
            self.samples.iter().filter(|sample| !sample.is_unknown).filter_map(|sample| sample.fault);
        faults
            .filter(move |(fault, _)| *fault == wanted)
            .map(|(_, pair)| pair.map(|i| &self.triangles[i as usize]))
    }

    /// The triangle at each sample that would be in front of all others, if it were not culled.
    pub fn culled_in_front(&self) -> impl Iterator<Item = &Triangle> + Clone {
        self.samples.iter().filter(|sample| !sample.is_unknown).filter_map(|sample| {
            let (culled, depth) = sample.culled?;
            let triangle = &self.triangles[culled as usize];
            let hides =
                |(other, at): Fragment| at < depth || are_coplanar(triangle, &self.triangles[other as usize]);
            (!sample.nearest.is_some_and(hides)).then_some(triangle)
        })
    }

    pub(super) fn is_whole(&self) -> bool {
        self.tries <= MAX_TRIES && self.triangles.len() < MAX_TRIANGLES
    }

    pub(super) fn reset(&mut self) {
        self.samples.fill(Sample::default());
        self.triangles.clear();
        self.tries = 0;
    }

    pub(super) fn clear(&mut self, mask: AttribMask, state: &State) {
        for place in self.grid.cleared(state).take(self.samples.len()) {
            let sample = &mut self.samples[place];
            if mask.contains(GL_COLOR_BUFFER_BIT) {
                *sample = Sample { stored: sample.stored, ..Sample::default() };
            }
            if mask.contains(GL_DEPTH_BUFFER_BIT) && state.depth.write {
                // What follows is a layer of its own, in front of all before.
                (sample.stored, sample.nearest, sample.culled) = (None, None, None);
            }
        }
    }

    #[inline(never)]
    pub(super) fn draw(&mut self, drawing: &Drawing<'_>, canvas: [i32; 2]) {
        if drawing.has_program {
            // Only the program knows where its vertices go.
            self.tries = usize::MAX;
        }
        if drawing.geometry.class() != Class::Triangles || !self.is_whole() {
            return;
        }
        if self.grid != Grid::new(canvas) {
            self.grid = Grid::new(canvas);
            self.samples.clear();
            self.samples.resize(self.grid.len(), Sample::default());
            self.triangles.reserve(MAX_TRIANGLES);
        }
        let (state, pass) = (drawing.state, Pass::new(drawing));
        let (modelview, projection) =
            (widened(state.matrices.modelview()), widened(state.matrices.projection()));
        let is_unknown = state.is_enabled(GL_STENCIL_TEST)
            || state.is_enabled(GL_POLYGON_STIPPLE)
            || state.enabled.clip_planes() != 0
            || !drawing.writes_color()
            || ((pass.blends || state.is_enabled(GL_ALPHA_TEST)) && drawing.has_texture_alpha())
            || pass.depth_func.is_some_and(|func| !matches!(func, GL_LESS | GL_LEQUAL));
        drawing.geometry.for_each(|indices, _| {
            if !self.is_whole() {
                return;
            }
            let vertices = [0, 1, 2].map(|i| &drawing.geometry.vertices[indices[i] as usize]);
            let eye = vertices.map(|vertex| modelview * Vector4::from(vertex.position.map(f64::from)));
            let clip = eye.map(|corner| projection * corner);
            let is_back = (projected(&clip).determinant() > 0.0) != (pass.front_face == GL_CCW);
            let mode = state.polygon_mode(usize::from(is_back));
            if !(mode == Some(GL_FILL)
                || (mode.is_none()
                    && state.polygon.cull_face == GL_BACK
                    && state.polygon.modes[0] == GL_FILL))
            {
                return;
            }
            let (place, Self { grid, samples, triangles, tries }) = (self.triangles.len() as u32, &mut *self);
            *tries += grid.cover(&clip, state, |at, depth| {
                if triangles.len() == place as usize {
                    triangles.push(Triangle::new(drawing, pass, vertices, eye));
                }
                let sample = &mut samples[at];
                match mode {
                    None => sample.culled = nearer(sample.culled, (place, depth)),
                    _ if is_unknown => sample.is_unknown = true,
                    _ => sample.test((place, depth), triangles, state.depth.write),
                }
            });
        });
    }
}

fn nearer(old: Option<Fragment>, new: Fragment) -> Option<Fragment> {
    old.filter(|old| old.1 <= new.1).or(Some(new))
}

impl Sample {
    fn test(&mut self, fragment @ (place, depth): Fragment, triangles: &[Triangle], writes_depth: bool) {
        let new = &triangles[place as usize];
        let rival = if new.pass.depth_func.is_some() { self.stored } else { self.nearest };
        let (mut passes, mut fault) = (true, None);
        if let Some((earlier, rival_depth)) = rival {
            let old = &triangles[earlier as usize];
            let found;
            (passes, found) = contest(old, new, depth - rival_depth);
            // A fault between two surfaces is seen only where the first still shows.
            let is_seen = found == Some(Fault::Overdrawn) || self.shown == rival;
            fault = found
                .filter(|_| is_seen && old.pass.view == new.pass.view)
                .map(|found| (found, [earlier, place]));
        }
        if passes {
            self.shown = Some(fragment);
            self.stored =
                if writes_depth && new.pass.depth_func.is_some() { self.shown } else { self.stored };
        }
        if fault.is_some() || (passes && !new.pass.blends) {
            self.fault = fault;
        }
        self.nearest = nearer(self.nearest, fragment);
    }
}

/// Whether `new` is drawn over `old`, which it is `gap` behind in window depth, and what is wrong.
fn contest(old: &Triangle, new: &Triangle, gap: f64) -> (bool, Option<Fault>) {
    let differs = old.look != new.look || old.pass.flattened_at != new.pass.flattened_at;
    let is_close = gap.abs() < 1e-3;
    let is_coplanar = is_close && are_coplanar(old, new);
    let Some(func) = new.pass.depth_func else {
        return (
            true,
            (gap > 0.0 && !is_coplanar && differs && !new.pass.blends && !new.pass.is_flat)
                .then_some(Fault::Overdrawn),
        );
    };
    if is_coplanar {
        let [old_bias, new_bias] =
            [old, new].map(|triangle| triangle.pass.offset[0] + triangle.pass.offset[1]);
        let is_face_on = new.corners.iter().all(|corner| corner.z == new.corners[0].z);
        // The same vertices get the same depths, and a shadow's own triangles all look alike.
        let is_exact = new.corners.iter().all(|corner| old.corners.contains(corner))
            || (old.pass.flattened_at.is_some() && new.pass.flattened_at.is_some());
        return match func == GL_LEQUAL {
            _ if old.pass.offset != new.pass.offset => (new_bias < old_bias, None),
            passes if is_exact || !differs || (is_face_on && passes) => (passes, None),
            _ if is_face_on => (false, Some(Fault::Tied)),
            _ => (false, Some(Fault::Coplanar)),
        };
    }
    let is_near_to_blame = new.pass.near.is_some_and(|near| -new.corners[0].z > 1000.0 * near);
    let is_another_object = !new.is_translucent || old.pass.origin != new.pass.origin;
    match gap {
        _ if gap.abs() < DEPTH_STEP && differs && is_near_to_blame && old.pass.offset == new.pass.offset => {
            (false, Some(Fault::Unresolved))
        }
        ..0.0 => (true, None),
        _ => (false, (old.is_translucent && is_another_object).then_some(Fault::Shielded)),
    }
}

fn are_coplanar(a: &Triangle, b: &Triangle) -> bool {
    let [a, b] = [a, b].map(|triangle| triangle.corners.map(|corner| corner.map(f64::from)));
    let [cross_a, cross_b] = [a, b].map(|[p, q, r]| (q - p).cross(r - p));
    // The larger triangle gives the plane best.
    let (plane, normal, other) =
        if cross_a.magnitude2() > cross_b.magnitude2() { (a, cross_a, b) } else { (b, cross_b, a) };
    let (normal, reach) =
        (normal.normalize(), a.iter().chain(&b).map(|corner| corner.magnitude2()).fold(0.0, f64::max));
    other.iter().all(|corner| normal.dot(corner - plane[0]).abs() <= ROUNDING * reach.sqrt())
}

impl Pass {
    fn new(drawing: &Drawing<'_>) -> Self {
        let (state, level) = (drawing.state, drawing.modelview());
        let (modelview, projection) = (state.matrices.modelview(), state.matrices.projection());
        let is_perspective = projection.row(3).truncate() != Vector3::new(0.0, 0.0, 0.0);
        let [near_depth, far_depth] = state.viewport.depth_range;
        Self {
            site: drawing.site,
            flattened_at: level.flattened_at,
            is_mirrored: level.flattened_at.is_none() && modelview.determinant() < 0.0,
            mirrored_at: level.mirrored_at,
            projection_at: drawing.matrices.top(GL_PROJECTION).projection.map(|call| call.site),
            near: is_perspective.then(|| projection.w.z / (projection.z.z - 1.0)),
            has_normals: drawing.was_given(AttributeMask::NORMAL),
            is_flat: !is_perspective
                && !state.is_enabled(GL_LIGHTING)
                && [modelview.z.x, modelview.z.y] == [0.0; 2],
            is_lit: state.is_enabled(GL_LIGHTING),
            front_face: state.polygon.front_face,
            view: [projection.x.x, projection.z.z, projection.w.z, projection.z.w, near_depth, far_depth],
            origin: modelview.w,
            offset: if state.is_enabled(GL_POLYGON_OFFSET_FILL) { state.polygon.offset } else { [0.0; 2] },
            depth_func: state.is_enabled(GL_DEPTH_TEST).then_some(state.depth.func),
            blends: state.is_enabled(GL_BLEND) && state.color_buffer.blend_factors != [GL_ONE, GL_ZERO],
        }
    }
}

impl Triangle {
    fn new(drawing: &Drawing<'_>, pass: Pass, vertices: [&Vertex; 3], eye: [Vector4<f64>; 3]) -> Self {
        let (state, corners) =
            (drawing.state, eye.map(|corner| (corner.truncate() / corner.w).map(|x| x as f32)));
        let vertices = vertices.map(|vertex| vertex.completed(&state.current));
        let colors = vertices.each_ref().map(|vertex| Vector4::from(drawing.base_color(vertex)));
        let color = (colors[0] + colors[1] + colors[2]) / 3.0;
        let normals: Vector3<f32> = vertices.iter().map(|vertex| Vector3::from(vertex.normal)).sum();
        let normal = (normal_matrix(state.matrices.modelview()) * normals).normalize();
        let to_eye = if pass.near.is_some() { -corners[0].normalize() } else { Vector3::unit_z() };
        // A smooth normal near the outline may point either way.
        let is_telling = pass.has_normals && normal.dot(to_eye).abs() > 0.3;
        // A texture or fog, too, looks different on faces that point different ways.
        let shading = match pass.is_lit {
            true => coarse(normal),
            false if state.active_texture().is_none() && !state.is_enabled(GL_FOG) => 0,
            false => coarse((corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize()),
        };
        let texture = state
            .active_texture()
            .map_or(0, |texture| state.texturing.binding(texture.target).wrapping_add(1));
        let lets_through = match state.color_buffer.blend_factors {
            [_, GL_ONE_MINUS_SRC_ALPHA] => color.w < 0.9,
            [_, destination] => destination == GL_ONE,
        };
        Self {
            pass,
            corners,
            color: color.truncate().into(),
            faces_eye: is_telling.then(|| normal.dot(to_eye) > 0.0),
            look: [
                i32::from_le_bytes(to_bytes(color.into()).map(|byte| byte / 8)),
                shading,
                texture.cast_signed(),
            ],
            is_translucent: pass.blends && lets_through,
        }
    }
}

/// The same number, which is not 0, for unit vectors that point about the same way.
fn coarse(direction: Vector3<f32>) -> i32 {
    [direction.x, direction.y, direction.z]
        .iter()
        .fold(1, |code, part| 7 * code + (part * 3.0).round() as i32 + 3)
}
