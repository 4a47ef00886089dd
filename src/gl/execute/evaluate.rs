//! Vertices from the evaluators.

use crate::base::Site;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::{Checked, refuse};

/// The most grid points in one `eval_mesh`.
const MAX_GRID_POINTS: i64 = 1 << 21;

impl Gl {
    pub(super) fn evaluate(&mut self, dimensions: usize, at: [f32; 2]) {
        let state = &self.state;
        if let Some(vertex) = state.maps.evaluate(dimensions, at, state.enabled, &state.current) {
            self.add_vertex(|_| vertex);
        }
    }

    pub(super) fn evaluate_grid(&mut self, dimensions: usize, [i, j]: [i32; 2]) {
        let grid = &self.state.grid;
        let at = if dimensions == 1 {
            [grid.curve.at(i), 0.0]
        } else {
            [grid.patch[0].at(i), grid.patch[1].at(j)]
        };
        self.evaluate(dimensions, at);
    }

    pub(super) fn evaluate_mesh(
        &mut self,
        dimensions: usize,
        mode: PolygonMode,
        ranges: [[i32; 2]; 2],
        site: Site,
    ) -> Checked {
        if dimensions == 1 && mode == GL_FILL {
            refuse!(GL_INVALID_ENUM, "a curve cannot be filled. Use GL_LINE or GL_POINT.");
        }
        let [columns, rows] = ranges.map(|[first, last]| (i64::from(last) - i64::from(first) + 1).max(0));
        if columns.saturating_mul(rows) > MAX_GRID_POINTS {
            refuse!(
                GL_OUT_OF_MEMORY,
                "{columns} × {rows} grid points are past the limit of {MAX_GRID_POINTS}."
            );
        }
        if columns == 0 || rows == 0 {
            return Ok(());
        }
        let [[i1, i2], [j1, j2]] = ranges;
        // The specification says quads, and Mesa draws triangles. They look alike but for the
        // diagonals, so Mesa's are taken unless outlines or flat shading would show them.
        let state = &self.state;
        let colors_vary = state.is_enabled(GL_LIGHTING) || state.is_enabled(GL_MAP2_COLOR_4);
        let shows_quads =
            (state.lighting.shade_model == GL_FLAT && colors_vary) || state.polygon.modes != [GL_FILL; 2];
        let strip = if shows_quads { GL_QUAD_STRIP } else { GL_TRIANGLE_STRIP };
        let (evaluated, blamed) = (state.evaluated_attributes(dimensions), self.report.blamed(site));
        let mut draw = |primitive, points: &mut dyn Iterator<Item = [i32; 2]>| {
            self.immediate.begin(primitive, site);
            points.for_each(|point| self.evaluate_grid(dimensions, point));
            self.announce_drawing(None, evaluated, blamed);
            self.end_primitive()
        };
        match mode {
            GL_POINT => draw(GL_POINTS, &mut (j1..=j2).flat_map(|j| (i1..=i2).map(move |i| [i, j]))),
            GL_FILL => {
                (j1..j2).try_for_each(|j| draw(strip, &mut (i1..=i2).flat_map(|i| [[i, j], [i, j + 1]])))
            }
            GL_LINE => {
                (j1..=j2).try_for_each(|j| draw(GL_LINE_STRIP, &mut (i1..=i2).map(|i| [i, j])))?;
                (i1..=i2)
                    .filter(|_| dimensions == 2)
                    .try_for_each(|i| draw(GL_LINE_STRIP, &mut (j1..=j2).map(|j| [i, j])))
            }
        }
    }
}
