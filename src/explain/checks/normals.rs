//! Lit geometry whose normals are missing, or of the wrong length.

use cgmath::{InnerSpace, Vector3, Vector4};

use crate::base::enums::*;
use crate::base::math::matrix::{is_affine, normal_matrix};
use crate::explain::words::{Figure, Line, Tuple};
use crate::explain::{Drawing, Report, WarningKind};
use crate::state::AttributeMask;

/// A length within this of 1 changes the light too little to mention.
const LENGTH_TOLERANCE: f32 = 0.1;
/// The cosine of the widest angle between a face's true normal and one that passes for it.
const LEAST_AGREEMENT: f32 = 0.75;
/// An odd count, so that it does not fall in step with the four corners of a face.
const SAMPLES: usize = 7;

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
                     current normal.\n\
                     Call normal3 before each face or vertex, or disable(GL_LIGHTING) while drawing it.",
                    Tuple(&normal)
                )
            });
            return false;
        }
        true
    }
}

pub(super) fn check_lengths(drawing: &Drawing<'_>, out: &mut Report) {
    let Drawing { state, modelview, .. } = drawing;
    let Some(scale) = modelview.scaled_at.filter(|_| modelview.flattened_at.is_none()) else { return };
    if state.is_enabled(GL_NORMALIZE) || !is_affine(state.matrices.modelview()) {
        return;
    }
    let mut carry = normal_matrix(state.matrices.modelview());
    if state.is_enabled(GL_RESCALE_NORMAL) {
        carry /= carry.z.magnitude();
    }
    let lengths = drawing.sample(SAMPLES).map(|vertex| Vector3::from(vertex.normal)).filter_map(|normal| {
        let (before, after) = (normal.magnitude(), (carry * normal).magnitude());
        let is_spoilt = |length: f32| (length - 1.0).abs() > LENGTH_TOLERANCE;
        (before > 0.0 && is_spoilt(after) && is_spoilt(after / before)).then_some(after)
    });
    if let Some(length) = lengths.max_by(|a, b| a.ln().abs().total_cmp(&b.ln().abs())) {
        out.warn(WarningKind::ScaledNormals, scale, || {
            format!(
                "This scales the normals too: one at {} has length {}, not 1, so it is lit too {}.\n\
                 Call enable(GL_NORMALIZE) once, when you set up the lights.",
                Line(drawing.site, scale),
                Figure(length),
                if length > 1.0 { "brightly" } else { "dimly" }
            )
        });
    }
}
