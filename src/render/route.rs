//! The one choice of a drawing's path.

use super::abilities::Abilities;
use super::backend::Facts;
use super::batch::{Class, Expansions, Geometry, ObjectMatrices, Queue};
use super::quirks::{Quirks, is_misclipped, reaches_cut_edge};
use crate::base::enums::*;
use crate::state::State;

/// The ways in which geometry reaches the canvas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Path {
    /// The queue takes it, pooled or instanced, and the GPU transforms, lights and expands it.
    Batch,
    /// Polygons whose edges the queue takes, as ordinary lines or as outlines.
    Edges(Class),
    /// Stippled lines, which the queue takes once the CPU has said where their dashes are.
    Dashes,
    /// A primitive whose vertices the queue takes in runs, each with its own material and upper texture coordinates.
    Runs,
    /// Points that only colour their pixels, which the CPU finds.
    Plot,
    /// The CPU transforms, lights and clips it, for what depends on the primitives before it.
    Pipeline,
    /// A user's GLSL program draws it.
    Program,
}

/// What the state says of each class, worked out when the state changes and not at each drawing.
pub(super) struct Router {
    abilities: Abilities,
    quirks: Quirks,
    has_samples: bool,
    paths: [Path; 3],
    /// Whether the batch would draw the class wrongly at an edge, so that its vertices must be looked at.
    minds_edges: [bool; 3],
}

impl Router {
    pub fn new(&Facts { abilities, quirks, samples, .. }: &Facts) -> Self {
        Self { abilities, quirks, has_samples: samples > 0, paths: [Path::Batch; 3], minds_edges: [false; 3] }
    }

    /// Takes in the state. `can_plot` says that points only colour their pixels.
    pub fn update(
        &mut self,
        state: &State,
        canvas: [i32; 2],
        has_program: bool,
        can_plot: bool,
    ) -> Expansions {
        let is_multisampled = self.has_samples && state.is_enabled(GL_MULTISAMPLE);
        let expansions =
            Expansions::new(state, self.quirks.widest_driver_line(state, canvas, is_multisampled));
        let is_stippled = state.is_enabled(GL_LINE_STIPPLE);
        let is_filled = (0..2).all(|side| state.polygon_mode(side).is_none_or(|mode| mode == GL_FILL));
        self.paths = [Class::Points, Class::Lines, Class::Triangles].map(|class| match class {
            _ if state.selection.active => Path::Pipeline,
            _ if has_program => Path::Program,
            Class::Points if can_plot => Path::Plot,
            Class::Lines if is_stippled => Path::Dashes,
            Class::Triangles if !is_filled => edge_class(state).map_or(Path::Pipeline, Path::Edges),
            _ => Path::Batch,
        });
        if self.abilities != Abilities::all() {
            self.avoid_lacks(state, &expansions);
        }
        let [x, y, width, height] = state.viewport.rectangle;
        let points_overhang =
            state.whole_point_size() > 1.0 || x + width < canvas[0] || y + height < canvas[1];
        let scissor_leaks = self.quirks.leaky_scissor_floor(state).is_some();
        let [points, lines] = [Class::Points, Class::Lines].map(|class| expansions.of(class).is_none());
        self.minds_edges = [
            points && (points_overhang || scissor_leaks),
            lines && (self.quirks.cuts_edge_lines(state) || self.quirks.misclips_at_eye()),
            self.quirks.misclips_at_eye(),
        ];
        expansions
    }

    /// Sends through the CPU what this driver cannot draw.
    fn avoid_lacks(&mut self, state: &State, expansions: &Expansions) {
        let needs_vertices =
            state.is_enabled(GL_COLOR_LOGIC_OP) && !self.abilities.contains(Abilities::LOGIC_OPS);
        let cannot_expand =
            |class| expansions.of(class).is_some() && !self.abilities.contains(Abilities::GEOMETRY_SHADERS);
        for (path, class) in self.paths.iter_mut().zip([Class::Points, Class::Lines, Class::Triangles]) {
            let queued = match *path {
                Path::Batch => class,
                Path::Edges(class) => class,
                Path::Dashes => Class::Dashes,
                _ => continue,
            };
            if needs_vertices || cannot_expand(queued) {
                *path = Path::Pipeline;
            }
        }
    }

    /// The path of every drawing of a class, unless that depends on the vertices.
    pub fn path_of(&self, class: Class) -> Option<Path> {
        Some(self.paths[class as usize]).filter(|_| !self.minds_edges[class as usize])
    }

    /// Whether every point takes [`Path::Plot`].
    #[inline(always)]
    pub fn plots(&self) -> bool {
        self.paths[Class::Points as usize] == Path::Plot
    }

    #[inline(always)]
    pub fn path(&self, state: &State, geometry: &Geometry<'_>, matrices: &ObjectMatrices) -> Path {
        let class = geometry.class() as usize;
        let has_runs =
            || !geometry.earlier_runs.is_empty() && (state.is_enabled(GL_LIGHTING) || state.unit_count() > 1);
        match self.paths[class] {
            Path::Batch if has_runs() && !self.minds_edges[class] && Queue::suits_runs(geometry) => {
                Path::Runs
            }
            Path::Batch | Path::Edges(_) | Path::Dashes if has_runs() => Path::Pipeline,
            Path::Batch | Path::Edges(_)
                if self.minds_edges[class] && self.is_at_edge(state, *geometry, matrices) =>
            {
                Path::Pipeline
            }
            path => path,
        }
    }

    #[inline(never)]
    fn is_at_edge(&self, state: &State, geometry: Geometry<'_>, matrices: &ObjectMatrices) -> bool {
        let mut positions = geometry.vertices.iter().map(|vertex| matrices.clip(vertex.position));
        if geometry.class() != Class::Points && self.quirks.misclips_at_eye() {
            let is_filled =
                geometry.class() == Class::Triangles && self.paths[Class::Triangles as usize] == Path::Batch;
            return positions.any(|clip| is_misclipped(clip, is_filled));
        }
        if geometry.class() == Class::Lines {
            return positions.any(|clip| reaches_cut_edge(state, clip));
        }
        // The vertex shader moves a point onto the pixel grid, which could take it out of the view,
        // and drivers differ on a point that reaches out of the viewport, or into it.
        let (half_size, reach) = (state.viewport.half_size(), state.whole_point_size() / 2.0 + 1.0);
        let floor = self.quirks.leaky_scissor_floor(state);
        positions.any(|clip| {
            let margins = [0, 1].map(|i| (1.0 - (clip[i] / clip[3]).abs()) * half_size[i]);
            margins[0].min(margins[1]).abs() < reach
                || floor.is_some_and(|floor| (state.viewport.window(clip)[1] - floor).abs() < reach)
        })
    }
}

/// What the GPU can draw the edges of unfilled polygons as, if anything. They are ordinary lines if
/// they depend on nothing about the polygon but their ends.
fn edge_class(state: &State) -> Option<Class> {
    let (modes, lighting) = ([0, 1].map(|side| state.polygon_mode(side)), &state.lighting);
    // Filled and unfilled polygons must keep their order, and a stipple pattern goes round a polygon.
    let stand_alone =
        modes.iter().flatten().all(|&mode| mode == GL_LINE) && !state.is_enabled(GL_LINE_STIPPLE);
    let needs_polygon = modes.contains(&None)
        || state.enabled.clip_planes() != 0
        || state.is_enabled(GL_POLYGON_OFFSET_LINE)
        || lighting.shade_model == GL_FLAT
        || (state.is_enabled(GL_LIGHTING) && lighting.two_side);
    stand_alone.then_some(if needs_polygon { Class::Outlines } else { Class::Lines })
}
