//! Lit geometry whose normals are missing, or of the wrong length.

use cgmath::{InnerSpace, Vector3, Vector4};

use crate::base::enums::*;
use crate::base::math::matrix::{is_affine, normal_matrix};
use crate::explain::drawing::SAMPLES;
use crate::explain::words::{Figure, Line, Tuple};
use crate::explain::{Drawing, HintKind, Report, WarningKind};
use crate::state::{AttributeMask, State};

/// A length within this of 1 changes the light too little to mention.
const LENGTH_TOLERANCE: f32 = 0.1;
/// The cosine of the widest angle between a face's true normal and one that passes for it.
const LEAST_AGREEMENT: f32 = 0.75;
/// With no scale to blame, a length within this factor of 1 may be a lazy normal such as (1, 1, 0).
const FAR_FROM_UNIT: f32 = 1.6;

#[derive(Default)]
pub(super) struct Normals {
    /// One that the user set for a face that it does not suit, as is done to light grass evenly.
    artistic: Option<[f32; 3]>,
}

impl Normals {
    /// Returns whether the geometry has normals that are meant for it.
    pub fn check_given(&mut self, drawing: &Drawing<'_>, out: &mut Report) -> bool {
        let normal = drawing.state.current.normal;
        if drawing.own.contains(AttributeMask::NORMAL) || self.artistic == Some(normal) {
            return true;
        }
        let (mut is_wrong, unit) = (false, Vector3::from(normal).normalize());
        drawing.first_triangles(|corners| {
            let [a, b, c] = corners.map(|corner| Vector4::from(corner).truncate() / corner[3]);
            let (face, edges) = ((b - a).cross(c - a), (b - a).magnitude() * (c - a).magnitude());
            // A sliver has no direction to speak of.
            is_wrong |= face.magnitude() > 1e-3 * edges && face.normalize().dot(unit).abs() < LEAST_AGREEMENT;
        });
        if is_wrong && drawing.was_given(AttributeMask::NORMAL) {
            self.artistic = Some(normal);
        } else if is_wrong {
            out.warn(WarningKind::MissingNormals, drawing.site, || {
                format!(
                    "This is lit but has no normals, so all of it is shaded as if it faced {}, the \
                     current normal.\n{}",
                    Tuple(&normal),
                    remedy(drawing.state)
                )
            });
            return false;
        }
        true
    }
}

/// What would give it normals.
fn remedy(state: &State) -> &'static str {
    let [vertices, normals] = [GL_VERTEX_ARRAY, GL_NORMAL_ARRAY].map(|array| state.client.now.array(array));
    if vertices.enabled && !normals.enabled && !normals.numbers.is_empty() {
        "Its normal_pointer has no effect until you call enable_client_state(GL_NORMAL_ARRAY)."
    } else if state.is_enabled(GL_MAP2_VERTEX_3) || state.is_enabled(GL_MAP2_VERTEX_4) {
        "Call enable(GL_AUTO_NORMAL) for an evaluated surface, and normal3 before any other face."
    } else {
        "Call normal3 before each face or vertex, or disable(GL_LIGHTING) while drawing it."
    }
}

/// `is_examined` asks for the normals to be measured even if nothing has scaled them.
pub(super) fn check_lengths(drawing: &Drawing<'_>, is_examined: bool, out: &mut Report) {
    const REMEDY: &str = "Call enable(GL_NORMALIZE) once, when you set up the lights.";
    let (state, modelview) = (drawing.state, drawing.modelview());
    let is_worth_a_look = (is_examined || modelview.scaled_at.is_some()) && modelview.flattened_at.is_none();
    if !is_worth_a_look || state.is_enabled(GL_NORMALIZE) || !is_affine(state.matrices.modelview()) {
        return;
    }
    let mut carry = normal_matrix(state.matrices.modelview());
    if state.is_enabled(GL_RESCALE_NORMAL) {
        carry /= carry.z.magnitude();
    }
    let is_spoilt = |length: f32| (length - 1.0).abs() > LENGTH_TOLERANCE;
    let lengths = drawing.sample(SAMPLES).map(|vertex| Vector3::from(vertex.normal)).filter_map(|normal| {
        let (before, after) = (normal.magnitude(), (carry * normal).magnitude());
        (before > 0.0 && is_spoilt(after)).then_some((after, is_spoilt(after / before)))
    });
    let Some((length, is_scaled)) = lengths.max_by(|a, b| a.0.ln().abs().total_cmp(&b.0.ln().abs())) else {
        return;
    };
    let (figure, how) = (Figure(length), if length > 1.0 { "brightly" } else { "dimly" });
    let message = || format!("A normal here has length {figure}, not 1, so it is lit too {how}.\n{REMEDY}");
    match modelview.scaled_at.filter(|_| is_scaled) {
        Some(scale) => out.warn(WarningKind::ScaledNormals, scale, || format!(
            "This scales the normals too: one at {} has length {figure}, not 1, so it is lit too {how}.\n{REMEDY}", Line(drawing.site, scale))),
        None if length.max(1.0 / length) > FAR_FROM_UNIT => out.warn(WarningKind::NormalLength, drawing.site, message),
        None => out.hint(HintKind::OtherUnit, "enable(GL_NORMALIZE)", drawing.site, message),
    }
}
