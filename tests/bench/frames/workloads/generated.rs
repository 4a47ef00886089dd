//! Geometry that is made during the frame: by GLUT, GLU, an evaluator or a new list.

use glstack::prelude::*;

use super::parts::{character, coloured, cuboid, light_colours, list};
use super::{Scene, Workload};
use crate::calls::Calls;

/// Characters in a line of text.
const LINE: usize = 60;

/// Steps across a patch, each way.
const STEPS: i32 = 20;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    if scene.workload != Workload::Stroke {
        light_colours(gl);
    }
    match scene.workload {
        Workload::Rebuild => scene.lists = vec![list(gl, |_| {})],
        Workload::Evaluators => {
            gl.enable(GL_MAP2_VERTEX_3);
            gl.enable(GL_AUTO_NORMAL);
            gl.map_grid(STEPS);
        }
        _ => {}
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    let turn = number as f32;
    match scene.workload {
        Workload::Stroke => stroke(gl, scene, number),
        Workload::Rebuild => rebuild(gl, scene, turn),
        Workload::Cylinders => coloured(gl, &scene.objects, turn, |gl, angle| {
            // The taper changes too, so that no cylinder is another one scaled.
            let size = f64::from(angle) / 360.0;
            gl.cylinder(0.5 + 0.5 * size, 1.0 - 0.4 * size, 2.0 + size, 16, 4);
        }),
        Workload::Evaluators => coloured(gl, &scene.objects, turn, |gl, angle| {
            gl.map_patch(&patch(angle));
            gl.eval_mesh(STEPS);
        }),
        other => unreachable!("{other:?} has another theme"),
    }
}

fn stroke(gl: &mut impl Calls, scene: &Scene, number: u32) {
    for (row, line) in scene.objects.chunks(LINE).enumerate() {
        gl.color(line[line.len() - 1].color);
        gl.push_matrix();
        gl.translate(-36.0, 2.0 * row as f32 - 38.0, 0.0);
        gl.scale(0.016);
        (0..line.len()).for_each(|i| gl.stroke_character(character(row * LINE + i, number)));
        gl.pop_matrix();
    }
}

fn rebuild(gl: &mut impl Calls, scene: &Scene, turn: f32) {
    gl.renew_list(scene.lists[0]);
    for object in &scene.objects {
        let [x, y, z] = object.place;
        gl.push_matrix();
        gl.translate(x, y, z + 0.05 * turn);
        gl.color(object.color);
        cuboid(gl, [0.5; 3], false);
        gl.pop_matrix();
    }
    gl.end_list();
    gl.call_list(scene.lists[0]);
}

/// Four rows of four control points, bent by an amount that goes with `angle`.
fn patch(angle: f32) -> [f32; 48] {
    std::array::from_fn(|i| {
        let [x, y] = [i / 3 % 4, i / 12].map(|step| 3.0 * step as f32 - 4.5);
        [x, y, (x * x - y * y) * (0.05 + angle / 3600.0)][i % 3]
    })
}
