//! Shapes in window coordinates: points, and the rectangles that bitmaps and images are made of.

use super::clip::{self, Corner};
use super::{Paint, Pipeline};
use crate::base::enums::*;
use crate::render::batch::{ShadedVertex, Space, Vec4};
use crate::state::{MAX_WIDTH, State, UpperCoords, Viewport};

/// The `shape` of a vertex whose primitive covers its pixels fully.
pub(crate) const SOLID: Vec4 = [0.0, 0.0, 1.0, 1.0];

/// A vertex in window coordinates.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub at: [f32; 2],
    pub depth: f32,
    /// 1 / w, which unlike w varies evenly across the window.
    pub nearness: f32,
    pub paint: Paint,
}

impl Spot {
    /// The point the share `t` of the way to another in the window. `t` may be a little past either.
    pub fn lerp(&self, other: &Self, t: f32) -> Self {
        let mix = |a: f32, b: f32| a + (b - a) * t;
        let (nearness, paint_t) = match mix(self.nearness, other.nearness) {
            nearness if nearness > 0.0 => (nearness, t * other.nearness / nearness),
            _ => (self.nearness, t),
        };
        Self {
            at: [0, 1].map(|i| mix(self.at[i], other.at[i])),
            depth: mix(self.depth, other.depth),
            nearness,
            paint: self.paint.lerp(&other.paint, paint_t),
        }
    }
}

/// Takes a primitive's vertices, and a way to ask for each one's upper texture coordinates.
type Accept<'a> = dyn FnMut(Space, &[ShadedVertex], &dyn Fn(usize) -> UpperCoords) + 'a;

/// Where finished primitives go.
pub(crate) struct Sink<'a> {
    canvas: [i32; 2],
    viewport: Viewport,
    accept: &'a mut Accept<'a>,
}

impl<'a> Sink<'a> {
    pub fn new(canvas: [i32; 2], accept: &'a mut Accept<'a>) -> Self {
        Self { canvas, viewport: Space::window_viewport(canvas), accept }
    }

    /// Where a corner that is in view lands.
    pub(super) fn spot(&self, state: &State, corner: &Corner) -> Option<Spot> {
        let ([x, y], nearness) = (in_window(state, self.canvas, corner.clip.into()), 1.0 / corner.clip.w);
        let depth = state.viewport.window(corner.clip.into())[2];
        let is_sound = nearness > 0.0 && [x, y, depth, nearness].iter().all(|number| number.is_finite());
        is_sound.then_some(Spot { at: [x, y], depth, nearness, paint: corner.paint })
    }

    /// A line or a convex polygon for the driver to project.
    pub(super) fn in_clip_space(&mut self, corners: &[Corner]) {
        let mut vertices = [bytemuck::Zeroable::zeroed(); clip::Polygon::MAX_CORNERS];
        for (vertex, corner) in vertices.iter_mut().zip(corners) {
            *vertex = finished(corner.clip.into(), &corner.paint, SOLID);
        }
        (self.accept)(Space::Clip, &vertices[..corners.len()], &|at| corners[at].paint.upper_coords);
    }

    /// A line or a convex polygon in window coordinates, with the `shape` at each vertex.
    pub(super) fn in_window<const N: usize>(&mut self, space: Space, spots: [(Spot, Vec4); N]) {
        let (center, half_size) = (self.viewport.center(), self.viewport.half_size());
        let vertices = spots.map(|(Spot { at: [x, y], depth, nearness, paint }, shape)| {
            let [x, y, z] = [0, 1, 2].map(|i| ([x, y, depth][i] - center[i]) / half_size[i] / nearness);
            finished([x, y, z, 1.0 / nearness], &paint, shape)
        });
        (self.accept)(space, &vertices, &|at| spots[at].0.paint.upper_coords);
    }

    /// Fills `[left, bottom, right, top]` evenly.
    pub fn rectangle(&mut self, edges: [f32; 4], depth: f32, paint: &Paint) {
        self.shaped_rectangle(Space::Window, self.trimmed(edges), depth, paint, |_| SOLID);
    }

    /// Draws the current image, of this size, with its first pixel's corner at `origin`.
    pub fn image(&mut self, origin: [f32; 2], size: [i32; 2], zoom: [f32; 2], depth: f32, paint: &Paint) {
        let [right, top] = [0, 1].map(|i| origin[i] + size[i] as f32 * zoom[i]);
        self.shaped_rectangle(
            Space::Image,
            self.trimmed([origin[0], origin[1], right, top]),
            depth,
            paint,
            |at| [(at[0] - origin[0]) / zoom[0], (at[1] - origin[1]) / zoom[1], 0.0, 0.0],
        );
    }

    /// Draws the rows of a bitmap that are in the pool at `entry`, with its first pixel at `corner`.
    pub fn bitmap(&mut self, corner: [f32; 2], size: [usize; 2], entry: u32, depth: f32, paint: &Paint) {
        let edges = [corner[0], corner[1], corner[0] + size[0] as f32, corner[1] + size[1] as f32];
        self.shaped_rectangle(Space::Bitmap, self.trimmed(edges), depth, paint, |at| {
            [at[0] - corner[0], at[1] - corner[1], entry as f32, size[0].div_ceil(8) as f32]
        });
    }

    #[inline(always)]
    fn trimmed(&self, edges: [f32; 4]) -> [f32; 4] {
        [0, 1, 2, 3].map(|i| edges[i].clamp(0.0, self.canvas[i % 2] as f32))
    }

    fn shaped_rectangle(
        &mut self,
        space: Space,
        edges: [f32; 4],
        depth: f32,
        paint: &Paint,
        shape: impl Fn([f32; 2]) -> Vec4,
    ) {
        let [left, bottom, right, top] = edges;
        if ((right - left) * (top - bottom)).abs() > 0.0 {
            let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
            self.in_window(
                space,
                corners.map(|at| (Spot { at, depth, nearness: 1.0, paint: *paint }, shape(at))),
            );
        }
    }
}

/// Mesa counts y from the top, and ties between pixels depend on how that rounds.
#[inline]
pub(super) fn in_window(state: &State, canvas: [i32; 2], clip: Vec4) -> [f32; 2] {
    let (height, center, half) =
        (canvas[1] as f32, state.viewport.center()[1], state.viewport.half_size()[1]);
    [state.viewport.window(clip)[0], height - ((height - center) - clip[1] * (1.0 / clip[3]) * half)]
}

fn finished(clip: Vec4, paint: &Paint, shape: Vec4) -> ShadedVertex {
    ShadedVertex {
        clip,
        color: paint.color.into(),
        specular_and_distance: paint.specular_and_distance.into(),
        tex_coord: paint.tex_coord.into(),
        shape,
    }
}

/// A window coordinate, on the grid of 256 steps to a pixel that drivers rasterise on.
pub(super) fn snapped(coordinate: f32) -> f32 {
    (coordinate * 256.0).round_ties_even() / 256.0
}

impl Pipeline<'_, '_> {
    pub(super) fn point(&mut self, corner: &Corner) {
        if clip::contains(self.state, corner)
            && !self.selects(&[*corner])
            && let Some(spot) = self.sink.spot(self.state, corner)
        {
            self.draw_point(&spot);
        }
    }

    pub(super) fn draw_point(&mut self, spot: &Spot) {
        if !self.state.is_enabled(GL_POINT_SMOOTH) {
            let size = self.state.whole_point_size();
            let [left, bottom] = spot.at.map(|center| (snapped(center) - size / 2.0 + 0.5).floor());
            let edges = [left, bottom, left + size, bottom + size];
            return self.sink.rectangle(edges, spot.depth, &spot.paint);
        }
        let ([x, y], radius) = (spot.at, self.state.point_size.min(MAX_WIDTH) / 2.0);
        // A smaller disc could fall between the pixels' centres, and vanish.
        let reach = radius.max(1.0);
        let edges = [x - reach, y - reach, x + reach, y + reach];
        self.sink.shaped_rectangle(Space::Window, edges, spot.depth, &spot.paint, |at| {
            [at[0] - x, at[1] - y, radius, -reach]
        });
    }
}
