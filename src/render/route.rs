//! The one choice of a drawing's path.

use super::batch::{Class, Geometry, ObjectMatrices};
use super::quirks::{Quirks, reaches_cut_edge};
use crate::base::enums::*;
use crate::state::State;

/// The largest point that every driver draws itself.
const MAX_DRIVER_POINT: f32 = 32.0;

/// The ways in which geometry reaches the canvas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Path {
    /// The queue takes it, pooled or instanced, and the GPU transforms and lights it.
    Batch,
    /// Polygons whose edges the queue takes as ordinary lines.
    Outlines,
    /// Points that only colour their pixels, which the CPU finds.
    Plot,
    /// The CPU transforms, lights and clips it, for what core OpenGL cannot draw.
    Pipeline,
    /// A user's GLSL program draws it.
    Program,
}

/// What the state says of each class, worked out when the state changes and not at each drawing.
pub(super) struct Router {
    quirks: Quirks,
    paths: [Path; 3],
    /// Whether the batch would draw the class wrongly at an edge, so that its vertices must be looked at.
    minds_edges: [bool; 3],
}

impl Router {
    pub fn new(quirks: Quirks) -> Self {
        Self { quirks, paths: [Path::Batch; 3], minds_edges: [false; 3] }
    }

    /// Takes in the state. `can_plot` says that points only colour their pixels.
    pub fn update(&mut self, state: &State, canvas: [i32; 2], has_program: bool, can_plot: bool) {
        let is_filled = (0..2).all(|side| state.polygon_mode(side).is_none_or(|mode| mode == GL_FILL));
        self.paths = [Class::Points, Class::Lines, Class::Triangles].map(|class| match class {
            _ if state.selection.active => Path::Pipeline,
            _ if has_program => Path::Program,
            Class::Points if can_plot => Path::Plot,
            Class::Points if state.is_enabled(GL_POINT_SMOOTH) => Path::Pipeline,
            Class::Points if state.point_size > MAX_DRIVER_POINT => Path::Pipeline,
            Class::Lines if !state.has_plain_lines() => Path::Pipeline,
            Class::Triangles if !is_filled && has_plain_outlines(state) => Path::Outlines,
            Class::Triangles if !is_filled => Path::Pipeline,
            _ => Path::Batch,
        });
        let [x, y, width, height] = state.viewport.rectangle;
        let points_overhang =
            state.whole_point_size() > 1.0 || x + width < canvas[0] || y + height < canvas[1];
        let scissor_leaks = self.quirks.leaky_scissor_floor(state).is_some();
        self.minds_edges = [points_overhang || scissor_leaks, self.quirks.cuts_edge_lines(state), false];
    }

    /// Whether every point takes [`Path::Plot`].
    #[inline(always)]
    pub fn plots(&self) -> bool {
        self.paths[Class::Points as usize] == Path::Plot
    }

    #[inline(always)]
    pub fn path(&self, state: &State, geometry: &Geometry<'_>, matrices: &ObjectMatrices) -> Path {
        let class = geometry.class() as usize;
        let changes_material = || !geometry.earlier_materials.is_empty() && state.is_enabled(GL_LIGHTING);
        match self.paths[class] {
            Path::Batch | Path::Outlines if changes_material() => Path::Pipeline,
            Path::Batch if self.minds_edges[class] && self.is_at_edge(state, *geometry, matrices) => {
                Path::Pipeline
            }
            path => path,
        }
    }

    #[inline(never)]
    fn is_at_edge(&self, state: &State, geometry: Geometry<'_>, matrices: &ObjectMatrices) -> bool {
        let mut positions = geometry.vertices.iter().map(|vertex| matrices.clip(vertex.position));
        if geometry.class() == Class::Lines {
            return positions.any(|clip| reaches_cut_edge(state, clip));
        }
        // The vertex shader moves a point onto the pixel grid, which could take it out of the view,
        // and drivers differ on the part of a point that reaches out of the viewport.
        let (half_size, reach) = (state.viewport.half_size(), state.whole_point_size() / 2.0 + 1.0);
        let floor = self.quirks.leaky_scissor_floor(state);
        positions.any(|clip| {
            let margins = [0, 1].map(|i| (1.0 - (clip[i] / clip[3]).abs()) * half_size[i]);
            (0.0..reach).contains(&margins[0].min(margins[1]))
                || floor.is_some_and(|floor| (state.viewport.window(clip)[1] - floor).abs() < reach)
        })
    }
}

/// Whether polygons are drawn as outlines that do not depend on which way they face, nor on anything
/// else about the polygon but its edges. Those are ordinary lines, which the GPU can light.
fn has_plain_outlines(state: &State) -> bool {
    let lighting = &state.lighting;
    [0, 1].map(|side| state.polygon_mode(side)) == [Some(GL_LINE); 2]
        && state.has_plain_lines()
        && !state.is_enabled(GL_POLYGON_OFFSET_LINE)
        && state.enabled.clip_planes() == 0
        && !(state.is_enabled(GL_LIGHTING) && (lighting.two_side || lighting.shade_model == GL_FLAT))
}
