//! Vertex arrays.

use super::parts::{coloured, light_colours};
use super::{Scene, Workload, in_turn};
use crate::calls::{Calls, Indices, Model};

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    light_colours(gl);
    gl.enable_arrays();
    gl.color([0.4, 0.7, 1.0]);
    scene.models = if scene.workload == Workload::Arrays {
        let cells = (scene.objects.len() / 2).isqrt();
        [0.0, 1.0].map(|phase| sheet(cells, 30.0, phase, Indices::Long)).into()
    } else {
        vec![sheet(16, 1.5, 0.0, |indices| Indices::Short(indices.iter().map(|&i| i as u16).collect()))]
    };
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    let model = in_turn(&scene.models, number);
    if scene.workload == Workload::Arrays {
        gl.draw_model(model);
    } else {
        coloured(gl, &scene.objects, number as f32, |gl, _| gl.draw_model(model));
    }
}

/// A rippled square, `cells` to a side. Each `phase` has other positions and normals.
fn sheet(cells: usize, half_side: f32, phase: f32, indices: fn(Vec<u32>) -> Indices) -> Model {
    let (row, mut positions, mut normals) = (cells + 1, Vec::new(), Vec::new());
    for i in 0..row * row {
        let [x, y] = [i % row, i / row].map(|step| 2.0 * step as f32 / cells as f32 - 1.0);
        let ((sin_x, cos_x), (sin_y, cos_y)) = ((6.0 * x + phase).sin_cos(), (6.0 * y).sin_cos());
        positions.extend([x, y, sin_x * sin_y / 6.0].map(|value| half_side * value));
        normals.extend([-cos_x * sin_y, -sin_x * cos_y, 1.0]);
    }
    let corners = (0..cells * cells).map(|cell| cell / cells * row + cell % cells);
    let triangles = corners.flat_map(|i| [i, i + 1, i + row + 1, i, i + row + 1, i + row]);
    Model { positions, normals, indices: indices(triangles.map(|i| i as u32).collect()) }
}
