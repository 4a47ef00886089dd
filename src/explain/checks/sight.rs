//! Why a piece of geometry cannot be seen. Whatever this is unsure of counts as seen.

use std::fmt;

use cgmath::{Matrix3, Matrix4, SquareMatrix, Vector3, Vector4};

use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::matrix::inverse_or_identity;
use crate::explain::Drawing;
use crate::explain::words::{Figure, Tuple};
use crate::render::batch::{Class, Elements};
use crate::state::pixels::to_byte;
use crate::state::{Vertex, unit};

/// In order of how near the geometry came to being seen.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Reason {
    NoBegin,
    TooFewVertices,
    NoArea,
    Behind,
    RasterClipped,
    /// Beyond the left, right, bottom or top.
    Aside(usize),
    TooFar,
    TooNear,
    TooSmall,
    Culled,
    NoViewport,
    Masked,
    Transparent,
    Camouflaged,
    /// What was drawn from this line on was cleared.
    Cleared(Site),
}

/// A reason, and the facts that its message quotes.
#[derive(Clone, Copy)]
pub(super) struct Miss {
    pub reason: Reason,
    primitive: Option<(Primitive, usize)>,
    /// One of the vertices, and where it is in eye coordinates.
    vertex: Vertex,
    eye: [f32; 3],
    projection: Matrix4<f32>,
}

impl From<Reason> for Miss {
    fn from(reason: Reason) -> Self {
        Self {
            reason,
            primitive: None,
            vertex: Vertex::INITIAL,
            eye: [0.0; 3],
            projection: Matrix4::identity(),
        }
    }
}

/// The fate of the piece that came nearest to being seen, and whether others had other fates; or
/// `None` if some piece may be seen.
pub(super) fn miss(drawing: &Drawing<'_>, background: [f32; 4]) -> Option<(Miss, bool)> {
    let (state, geometry) = (drawing.state, &drawing.geometry);
    if drawing.has_program {
        return None;
    }
    let (modelview, projection) = (state.matrices.modelview(), *state.matrices.projection());
    let to_clip = projection * modelview;
    let (mut best, mut is_mixed, mut is_seen) = ((Reason::TooFewVertices, 0), false, false);
    geometry.for_each(|corners, _| {
        if is_seen {
            return;
        }
        let vertices = [0, 1, 2]
            .map(|i| geometry.vertices[corners[i % corners.len()] as usize].completed(&state.current));
        let clip = vertices.map(|vertex| to_clip * Vector4::from(vertex.position));
        let reason = clipped(&clip)
            .or_else(|| (geometry.class() == Class::Triangles).then(|| unfilled(drawing, &clip)).flatten())
            .or_else(|| (geometry.class() == Class::Lines && clip[0] == clip[1]).then_some(Reason::NoArea))
            .or_else(|| unpainted(drawing, &vertices, background));
        let Some(reason) = reason else { return is_seen = true };
        is_mixed |= best.0 > Reason::NoArea && reason > Reason::NoArea && reason != best.0;
        if reason > best.0 {
            best = (reason, corners[0] as usize);
        }
    });
    let vertex = geometry.vertices.get(best.1).filter(|_| !is_seen)?.completed(&state.current);
    let eye = modelview * Vector4::from(vertex.position);
    let primitive = match geometry.elements {
        Elements::InOrder(primitive) => Some((primitive, geometry.vertices.len())),
        Elements::Listed { .. } => None,
    };
    Some((
        Miss { reason: best.0, primitive, vertex, eye: (eye.truncate() / eye.w).into(), projection },
        is_mixed,
    ))
}

/// Whether all three corners are beyond one face of the view volume.
fn clipped(clip: &[Vector4<f32>; 3]) -> Option<Reason> {
    let are_beyond = |axis: usize, sign: f32| clip.iter().all(|corner| sign * corner[axis] > corner.w);
    if clip.iter().all(|corner| corner.w < 0.0) {
        Some(Reason::Behind)
    } else if are_beyond(2, -1.0) {
        Some(Reason::TooNear)
    } else if are_beyond(2, 1.0) {
        Some(Reason::TooFar)
    } else {
        (0..4).find(|side| are_beyond(side / 2, [-1.0, 1.0][side % 2])).map(Reason::Aside)
    }
}

/// Whether a triangle in view makes no fragments.
fn unfilled(drawing: &Drawing<'_>, clip: &[Vector4<f32>; 3]) -> Option<Reason> {
    let state = drawing.state;
    if state.viewport.rectangle[2..].contains(&0) {
        return Some(Reason::NoViewport);
    }
    // This has the sign of the area in the window, even if a corner is behind the eye.
    let [a, b, c] = clip.map(|corner| Vector3::new(corner.x, corner.y, corner.w).map(f64::from));
    let area = Matrix3::from_cols(a, b, c).determinant();
    let is_front = (area > 0.0) == (state.polygon.front_face == GL_CCW);
    let misses_centers = |axis: usize| {
        let [a, b, c] = clip.map(|corner| state.viewport.window(corner.into())[axis] - 0.5);
        // The driver rounds the corners, which may bring a centre in.
        (a.min(b).min(c) - 0.01).ceil() > a.max(b).max(c) + 0.01
    };
    let may_graze = drawing.samples > 0
        || state.is_enabled(GL_POLYGON_SMOOTH)
        || clip.iter().any(|corner| corner.w <= 0.0);
    match state.polygon_mode(usize::from(!is_front)) {
        // The outline of a triangle with no area still shows, unless its corners are all one point.
        _ if area == 0.0 => {
            let is_point =
                !state.polygon.modes.contains(&GL_POINT) && clip.iter().all(|corner| *corner == clip[0]);
            (state.polygon.modes == [GL_FILL; 2] || is_point).then_some(Reason::NoArea)
        }
        None => Some(Reason::Culled),
        Some(GL_FILL) if !may_graze && misses_centers(0) && misses_centers(1) => Some(Reason::TooSmall),
        Some(_) => None,
    }
}

/// Whether its fragments leave the background as it is.
fn unpainted(drawing: &Drawing<'_>, vertices: &[Vertex; 3], background: [f32; 4]) -> Option<Reason> {
    let state = drawing.state;
    let has_own_color = ![GL_LIGHTING, GL_FOG, GL_COLOR_LOGIC_OP]
        .map(Capability::from)
        .iter()
        .any(|&switch| state.is_enabled(switch))
        && state.active_texture().is_none();
    let buffer = &state.color_buffer;
    let is_mixed_by_alpha = buffer.blend_factors == [GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA]
        && buffer.blend_equation == GL_FUNC_ADD;
    let is_background = |vertex: &Vertex| vertex.color.map(to_byte)[..3] == background.map(to_byte)[..3];
    if !drawing.writes_color() {
        Some(Reason::Masked)
    } else if !has_own_color || (state.is_enabled(GL_BLEND) && !is_mixed_by_alpha) {
        None
    } else if state.is_enabled(GL_BLEND) && vertices.iter().all(|vertex| vertex.color[3] <= 0.0) {
        Some(Reason::Transparent)
    } else {
        vertices.iter().all(is_background).then_some(Reason::Camouflaged)
    }
}

impl Miss {
    /// The point in eye coordinates that lands at these normalised ones.
    fn unprojected(&self, normalized: Vector3<f32>) -> Vector3<f32> {
        let point = inverse_or_identity(&self.projection) * normalized.extend(1.0);
        point.truncate() / point.w
    }

    fn write_aside(&self, f: &mut fmt::Formatter<'_>, side: usize) -> fmt::Result {
        let (axis, clip) = (side / 2, self.projection * Vector3::from(self.eye).extend(1.0));
        let [from, to] = [-1.0, 1.0].map(|edge| {
            let mut normalized = clip.truncate() / clip.w;
            normalized[axis] = edge;
            Figure(self.unprojected(normalized)[axis])
        });
        writeln!(
            f,
            "What is drawn here is {} the view: a vertex is at {name} = {} as the camera sees it, where \
             the view runs from {name} = {from} to {to}.",
            ["to the left of", "to the right of", "below", "above"][side],
            Figure(self.eye[axis]),
            name = ["x", "y"][axis]
        )?;
        f.write_str(match self.projection.is_identity() {
            true => {
                "No projection is set. To draw in other units, call ortho_2d(left, right, bottom, top) in \
                 GL_PROJECTION mode."
            }
            false => "Move it, turn the camera towards it, or widen the projection.",
        })
    }
}

impl fmt::Display for Miss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (z, distance) = (Figure(self.eye[2]), Figure(-self.eye[2]));
        let [near, far] = [-1.0, 1.0].map(|z| -self.unprojected(Vector3::new(0.0, 0.0, z)).z);
        match self.reason {
            Reason::TooNear | Reason::TooFar if self.projection.is_identity() => write!(
                f,
                "What is drawn here is at z = {z}, but no projection is set, so only z from -1 to 1 is \
                 seen.\n\
                 Call perspective or ortho in GL_PROJECTION mode."
            ),
            Reason::Behind | Reason::TooNear if self.eye[2] > 0.0 && near >= 0.0 => write!(
                f,
                "What is drawn here is behind the camera: a vertex is at z = {z} as the camera sees it, \
                 and the camera looks towards -z.\n\
                 Move it to a negative z, or place the camera with look_at."
            ),
            Reason::Behind | Reason::TooNear => write!(
                f,
                "What is drawn here is nearer than the near plane: a vertex is {distance} in front of the \
                 camera, and the view starts at {}.\n\
                 Move the camera back, with look_at or translate(0, 0, -distance).",
                Figure(near)
            ),
            Reason::TooFar => write!(
                f,
                "What is drawn here is past the far plane: a vertex is {distance} in front of the camera, \
                 and the view ends at {}.\n\
                 Bring it nearer, or give the projection a greater far.",
                Figure(far)
            ),
            Reason::Aside(side) => self.write_aside(f, side),
            Reason::TooFewVertices => {
                let (primitive, count) = self.primitive.unwrap_or((GL_POINTS, 0));
                write!(
                    f,
                    "{primitive} needs more vertices than the {count} given here.\n\
                     Add the rest, or choose another primitive."
                )
            }
            Reason::Camouflaged => write!(
                f,
                "What is drawn here has the background's colour, {}.\n\
                 Set another with color3 before it. Components run from 0 to 1, and color3ub takes 0 to \
                 255.",
                Tuple(&self.vertex.color.map(unit)[..3])
            ),
            Reason::NoBegin => f.write_str(
                "This vertex is not between begin and end, so it was dropped.\n\
                 Call begin before it.",
            ),
            Reason::NoArea => f.write_str(
                "What is drawn here has no area: it is seen edge on, its corners are in a line or at one point, or a \
                 scale is 0.",
            ),
            Reason::TooSmall => f.write_str(
                "What is drawn here is smaller than a pixel.\n\
                 Draw it larger, or narrow the projection to the size of the scene.",
            ),
            Reason::RasterClipped => f.write_str(
                "This raster position is outside the view, so nothing is drawn from it.\n\
                 It is transformed like a vertex. For a place in pixels, call window_pos2.",
            ),
            Reason::Culled => f.write_str(
                "What is drawn here was all culled, as it shows the camera the side that cull_face \
                 removes.\n\
                 The front is where the vertices run anticlockwise. Reverse their order, or \
                 disable(GL_CULL_FACE).",
            ),
            Reason::NoViewport => f.write_str(
                "The viewport had no width or no height when this was drawn.\n\
                 Call viewport(0, 0, width, height).",
            ),
            Reason::Masked => f.write_str(
                "color_mask was off when this was drawn.\n\
                 Call color_mask(true, true, true, true) before it.",
            ),
            Reason::Transparent => f.write_str(
                "What is drawn here is blended with an alpha of 0.\n\
                 Alpha is opacity: 1 is solid.",
            ),
            Reason::Cleared(_) => f.write_str("It was cleared after it was drawn."),
        }
    }
}
