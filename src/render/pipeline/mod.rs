//! Fixed function on the CPU, for what core OpenGL cannot draw.
//!
//! Selection, the raster position and the rare drawings that `route` sends here all need a primitive
//! after it has been lit and clipped. This does both, and hands on plain triangles and lines.

mod clip;
mod feedback;
mod lines;
mod polygons;
mod shade;
mod window;

pub(crate) use lines::{Stipple, stipple_pixels};
pub(crate) use shade::{Lit, Paint};
pub(crate) use window::{SOLID, Sink};

use self::shade::Shading;
use crate::base::enums::*;
use crate::render::batch::{Edges, Geometry, ObjectMatrices, Run};
use crate::render::quirks::Quirks;
use crate::state::{DepthsMet, Feedback, RasterPosition, State, Vertex};

/// Draws one geometry, a primitive at a time.
pub(crate) struct Pipeline<'a, 'sink> {
    state: &'a State,
    sink: Sink<'sink>,
    quirks: Quirks,
    stipple: Stipple,
    /// The range of window depths met, in selection mode.
    depths: DepthsMet,
    feedback: Option<&'a mut Feedback>,
    /// Whether the next line is the first of its stipple pattern, which feedback reports.
    is_stipple_reset: bool,
}

impl<'a, 'sink> Pipeline<'a, 'sink> {
    pub fn new(state: &'a State, sink: Sink<'sink>, quirks: Quirks) -> Self {
        Self {
            state,
            sink,
            quirks,
            stipple: Stipple::default(),
            depths: DepthsMet::default(),
            feedback: None,
            is_stipple_reset: false,
        }
    }

    /// Draws it or, in selection mode, returns the range of depths at which it is in view.
    /// `lit` is scratch space.
    pub fn run(mut self, geometry: &Geometry<'_>, lit: &mut Vec<Lit>) -> Option<[f32; 2]> {
        let state = self.state;
        if state.selection.active && is_out_of_view(state, geometry) {
            return None;
        }
        let shading = Shading::new(state);
        let (mut earlier, last) = (geometry.earlier_runs, Run::new(state, geometry.vertices.len()));
        lit.clear();
        lit.extend(geometry.vertices.iter().enumerate().map(|(index, vertex)| {
            while earlier.first().is_some_and(|run| run.end <= index) {
                earlier = &earlier[1..];
            }
            shading.shade(&vertex.completed(&state.current), earlier.first().unwrap_or(&last))
        }));
        geometry.for_each(|corners, edges| {
            if edges.contains(Edges::START) {
                self.stipple = Stipple::default();
                self.is_stipple_reset = true;
            }
            let last = &lit[corners[corners.len() - 1] as usize];
            let provoking = (state.lighting.shade_model == GL_FLAT).then_some(last);
            match *corners {
                [a] => self.point(&lit[a as usize].corner(0, None)),
                [a, b] => self.line([a, b].map(|end| lit[end as usize].corner(0, provoking))),
                [a, b, c] => {
                    let outline = [(0, a), (1, b), (2, c)].map(|(corner, at)| {
                        edges.shows(corner, &geometry.vertices[at as usize].completed(&state.current))
                    });
                    self.triangle([a, b, c].map(|at| &lit[at as usize]), provoking, outline);
                }
                _ => {}
            }
        });
        self.depths.0
    }

    /// For selection or feedback, notes the corners that survived clipping. Returns whether that is all.
    fn selects(&mut self, corners: &[clip::Corner]) -> bool {
        if self.state.selection.active && !self.feeds_back(corners) {
            for depth in corners.iter().map(|corner| self.state.viewport.window(corner.clip.into())[2]) {
                self.depths.meet(depth);
            }
        }
        self.state.selection.active
    }
}

/// Whether all the vertices are beyond one side of the view, as in a pick nearly everything is.
fn is_out_of_view(state: &State, geometry: &Geometry<'_>) -> bool {
    let mut matrices = <ObjectMatrices as bytemuck::Zeroable>::zeroed();
    matrices.update(state, false);
    let sides = geometry.vertices.iter().try_fold(0b1111, |sides, vertex| {
        let [x, y, _, w] = matrices.clip(vertex.position);
        let beyond = u8::from(x > w) | u8::from(x < -w) << 1 | u8::from(y > w) << 2 | u8::from(y < -w) << 3;
        Some(sides & beyond).filter(|&sides| sides != 0)
    });
    sides.is_some()
}

/// The raster position that a vertex at this point gives, unless it is clipped.
pub(crate) fn raster_position(state: &State, position: [f32; 4]) -> Option<RasterPosition> {
    let vertex = Vertex { position, ..state.current };
    let mut corner = Shading::new(state).shade(&vertex, &Run::new(state, 1)).corner(0, None);
    // One matrix at a time keeps whole numbers whole, so a position on the window's edge stays valid.
    corner.clip = state.matrices.projection() * corner.eye;
    let [x, y, z] = state.viewport.window(corner.clip.into());
    clip::contains(state, &corner).then(|| RasterPosition {
        window: [x, y, z, corner.clip.w],
        valid: true,
        distance: cgmath::InnerSpace::magnitude(corner.eye.truncate()),
        color: corner.paint.color.into(),
        specular: corner.paint.specular_and_distance.truncate().into(),
        tex_coord: corner.paint.tex_coord.into(),
        upper_coords: corner.paint.upper_coords,
    })
}
