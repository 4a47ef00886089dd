//! Geometry that is flattened into the plane of another surface, with nothing to say which is in front.

use cgmath::{InnerSpace, Matrix as _, Matrix3, Matrix4, SquareMatrix, Vector4};

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::Line;
use crate::explain::{Drawing, Edge, Event, Observer, Report, Topic, View, WarningKind};
use crate::render::batch::Class;

const MAX_SURFACES: usize = 1 << 14;
/// A gap of less than this share of the distance from the eye is only rounding.
const ROUNDING: f64 = 1e-5;

/// Keeping the surfaces costs time, so it is done in the first frame, and then only in the frame
/// after a line first flattens something.
#[derive(Default)]
pub(super) struct Shadows {
    is_resting: bool,
    /// Some of the triangles that hold their place in the depth buffer, in eye coordinates.
    surfaces: Vec<([Vector4<f32>; 3], Site)>,
    /// Each flattening call, and the plane that it flattens into.
    planes: Vec<(Site, Vector4<f64>)>,
    examined: Vec<Site>,
    has_new_suspect: bool,
}

impl Observer for Shadows {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Command, Topic::Draw, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(&Command::Clear(mask), _) if view.is_in_frame() => self.clear(mask, out),
            Event::Draw(drawing) if view.is_in_frame() => self.draw(drawing),
            Event::Frame(edge) if view.ends_picture(edge) => {
                self.judge(out);
                if edge == Edge::FrameEnded {
                    self.next_frame();
                }
            }
            _ => {}
        }
    }
}

impl Shadows {
    fn draw(&mut self, drawing: &Drawing<'_>) {
        let Drawing { state, modelview, .. } = drawing;
        if (self.is_resting && modelview.flattened_at.is_none()) || !competes(drawing) {
            return;
        }
        match modelview.flattened_at {
            Some(site) if self.examined.contains(&site) => {}
            Some(_) if self.is_resting => self.has_new_suspect = true,
            Some(site) => {
                self.examined.push(site);
                // Face on, every pixel has one depth. That is drawing in 2D, with scale(x, y, 0).
                let plane =
                    image_plane(state.matrices.modelview()).filter(|plane| plane.x.hypot(plane.y) > ROUNDING);
                self.planes.extend(plane.map(|plane| (site, plane)));
            }
            None if state.depth.write && self.surfaces.len() < MAX_SURFACES => {
                drawing.first_triangles(|corners| {
                    let corners = corners.map(|corner| state.matrices.modelview() * Vector4::from(corner));
                    self.surfaces.push((corners, drawing.site));
                })
            }
            None => {}
        }
    }

    fn clear(&mut self, mask: AttribMask, out: &mut Report) {
        if mask.contains(GL_DEPTH_BUFFER_BIT) {
            self.judge(out);
            self.surfaces.clear();
        }
    }

    fn judge(&mut self, out: &mut Report) {
        for (site, plane) in self.planes.drain(..) {
            let Some(&(_, surface)) = self.surfaces.iter().find(|(corners, _)| lies_in(plane, corners))
            else {
                continue;
            };
            out.warn(WarningKind::ZFighting, site, || {
                format!(
                    "This flattens geometry into the very plane of the surface drawn at {}, so rounding \
                     picks which is in front, pixel by pixel.\n\
                     While drawing it, enable(GL_POLYGON_OFFSET_FILL) with polygon_offset(-1, -1), or \
                     disable(GL_DEPTH_TEST).",
                    Line(surface, site)
                )
            });
        }
    }

    fn next_frame(&mut self) {
        self.surfaces.clear();
        self.is_resting = !std::mem::take(&mut self.has_new_suspect);
    }
}

/// Whether its depths, unadjusted, decide what is seen.
fn competes(drawing: &Drawing<'_>) -> bool {
    let state = drawing.state;
    let is_offset = state.is_enabled(GL_POLYGON_OFFSET_FILL) && state.polygon.offset != [0.0; 2];
    state.is_enabled(GL_DEPTH_TEST)
        && state.depth.func != GL_ALWAYS
        && state.viewport.depth_range == [0.0, 1.0]
        && drawing.geometry.class() == Class::Triangles
        && drawing.is_shaded()
        && !is_offset
}

/// The plane that a singular matrix takes every point into: the one through its columns.
/// Any three of them give it, and the three that span the most give it best.
fn image_plane(matrix: &Matrix4<f32>) -> Option<Vector4<f64>> {
    let rows = matrix.cast::<f64>()?.transpose();
    let without = |gap: usize| [0, 1, 2].map(|i| i + usize::from(i >= gap));
    let planes = (0..4).map(|column| {
        Vector4::from([0, 1, 2, 3].map(|row| {
            let minor = Matrix3::from(without(row).map(|r| without(column).map(|c| rows[r][c])));
            minor.determinant() * if row % 2 == 0 { 1.0 } else { -1.0 }
        }))
    });
    let plane = planes.max_by(|a, b| a.magnitude2().total_cmp(&b.magnitude2()))?;
    Some(plane / plane.truncate().magnitude())
}

fn lies_in(plane: Vector4<f64>, corners: &[Vector4<f32>; 3]) -> bool {
    let [a, b, c] = corners.map(|corner| (corner / corner.w).truncate().map(f64::from));
    // The corners of a sliver along an edge could lie in many planes.
    let is_parallel = (b - a).cross(c - a).normalize().dot(plane.truncate()).abs() > 0.99;
    is_parallel
        && [a, b, c].iter().all(|point| plane.dot(point.extend(1.0)).abs() <= ROUNDING * point.magnitude())
}
