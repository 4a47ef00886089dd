//! Facing, culling and polygon modes.

use cgmath::{Matrix3, SquareMatrix, Vector3};

use super::clip::{self, Corner};
use super::window::Spot;
use super::{Lit, Pipeline};
use crate::base::enums::*;
use crate::render::quirks::is_misclipped;

/// The least difference in depth that a buffer of 24 bits is sure to tell apart.
const DEPTH_STEP: f32 = 1.0 / (1 << 23) as f32;

impl Pipeline<'_, '_> {
    /// `outline` says, for each corner, whether the edge to the next is drawn in line mode.
    pub(super) fn triangle(&mut self, vertices: [&Lit; 3], provoking: Option<&Lit>, outline: [bool; 3]) {
        let state = self.state;
        // This determinant has the sign of the area in the window, even with a corner behind the eye.
        let [a, b, c] =
            vertices.map(|vertex| Vector3::new(vertex.clip.x, vertex.clip.y, vertex.clip.w).map(f64::from));
        let winding = if Matrix3::from_cols(a, b, c).determinant() > 0.0 { GL_CCW } else { GL_CW };
        let side = usize::from(winding != state.polygon.front_face);
        let Some(mode) = state.polygon_mode(side) else { return };

        // The driver clips a filled polygon to the view, as it does when the GPU shades it.
        let is_filled = mode == GL_FILL && !state.selection.active;
        let would_garble = self.quirks.misclips_at_eye()
            && vertices.iter().any(|vertex| is_misclipped(vertex.clip.into(), true));
        let planes = if is_filled && !would_garble { !clip::VIEW_PLANES } else { clip::ALL_PLANES };
        // Starting an outline from the last corner takes a stipple pattern round a polygon in order.
        // One that is clipped starts from the first, as in Mesa, which shows where its edges overlap.
        let is_whole = || vertices.iter().all(|vertex| clip::contains(state, &vertex.corner(side, None)));
        let order = if mode == GL_LINE && is_whole() { [2, 0, 1] } else { [0, 1, 2] };
        let corners = order.map(|i| Corner { outlined: outline[i], ..vertices[i].corner(side, provoking) });
        clip::triangle(state, corners, planes, |corners| match mode {
            // Feedback heeds the polygon mode, and selection does not.
            _ if (mode == GL_FILL || self.feedback.is_none()) && self.selects(corners) => {}
            GL_FILL => self.sink.in_clip_space(corners),
            GL_LINE => {
                let offset = self.offset(GL_POLYGON_OFFSET_LINE, corners);
                for (from, to) in
                    corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, _)| from.outlined)
                {
                    if !self.feeds_back(&[*from, *to]) {
                        self.draw_line([*from, *to], offset);
                    }
                }
            }
            GL_POINT => {
                let offset = self.offset(GL_POLYGON_OFFSET_POINT, corners);
                for corner in corners.iter().filter(|corner| corner.outlined) {
                    if !self.feeds_back(&[*corner])
                        && let Some(spot) = self.sink.spot(state, corner)
                    {
                        self.draw_point(&Spot { depth: spot.depth + offset, ..spot });
                    }
                }
            }
        });
    }

    /// The polygon offset in window depth, if it is switched on.
    fn offset(&self, switch: Capability, corners: &[Corner]) -> f32 {
        if !self.state.is_enabled(switch) {
            return 0.0;
        }
        let [a, b, c] = [0, 1, 2].map(|i| Vector3::from(self.state.viewport.window(corners[i].clip.into())));
        let normal = (b - a).cross(c - a);
        let slope = normal.x.abs().max(normal.y.abs()) / normal.z.abs();
        let [factor, units] = self.state.polygon.offset;
        units * DEPTH_STEP + if slope.is_finite() { factor * slope } else { 0.0 }
    }
}
