//! Filled shapes and plain points, as most programs draw them.

use glstack::prelude::*;

use super::parts::{coloured, cuboid, light, light_colours, list, placed, texture};
use super::{Scene, Workload};
use crate::calls::Calls;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    match scene.workload {
        Workload::Plot => {}
        Workload::Churn => {
            light(gl);
            gl.enable(GL_TEXTURE_2D);
        }
        _ => light_colours(gl),
    }
    scene.lists = match scene.workload {
        Workload::Crowd => vec![list(gl, |gl| cuboid(gl, [0.3; 3], false))],
        Workload::Churn => vec![list(gl, |gl| cuboid(gl, [0.6; 3], true))],
        Workload::Figures => [[0.4, 0.6, 0.2], [0.12, 0.4, 0.12], [0.1, 0.35, 0.1]]
            .map(|half_sides| list(gl, |gl| cuboid(gl, half_sides, false)))
            .to_vec(),
        Workload::Mesh => vec![list(gl, |gl| ripples(gl, scene.objects.len()))],
        _ => Vec::new(),
    };

    if scene.workload == Workload::Churn {
        scene.textures = (0..8).map(|t| texture(gl, t)).collect();
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    let (objects, turn) = (&scene.objects, number as f32);
    match scene.workload {
        Workload::Crowd => coloured(gl, objects, turn, |gl, _| gl.call_list(scene.lists[0])),
        Workload::Figures => coloured(gl, objects, turn, |gl, angle| figure(gl, scene, angle)),
        Workload::Immediate => coloured(gl, objects, turn, |gl, _| cuboid(gl, [0.3; 3], false)),
        Workload::Shapes => coloured(gl, objects, turn, |gl, _| gl.solid_sphere(1.0, 18, 18)),
        Workload::Plot => plot(gl, scene),
        Workload::Mesh => gl.call_list(scene.lists[0]),
        Workload::Churn => churn(gl, scene, turn),
        other => unreachable!("{other:?} has another theme"),
    }
}

fn plot(gl: &mut impl Calls, scene: &Scene) {
    for object in &scene.objects {
        gl.color(object.color);
        gl.begin(GL_POINTS);
        gl.vertex(object.place);
        gl.end();
    }
}

fn churn(gl: &mut impl Calls, scene: &Scene, turn: f32) {
    for (i, object) in scene.objects.iter().enumerate() {
        if i % 2 == 0 {
            gl.bind_texture(scene.textures[i / 2 % scene.textures.len()]);
        } else {
            let [red, green, blue] = object.color;
            gl.material(GL_AMBIENT_AND_DIFFUSE, [red, green, blue, 1.0]);
        }
        placed(gl, object, turn, |gl, _| gl.call_list(scene.lists[0]));
    }
}

/// A torso, and four limbs of two parts each.
fn figure(gl: &mut impl Calls, scene: &Scene, swing: f32) {
    gl.call_list(scene.lists[0]);
    for (x, y) in [(-0.55, 0.5), (0.55, 0.5), (-0.25, -0.65), (0.25, -0.65)] {
        gl.push_matrix();
        gl.translate(x, y, 0.0);
        for &part in &scene.lists[1..] {
            gl.rotate(0.2 * swing * x, 1.0, 0.0, 0.3);
            gl.translate(0.0, -0.4, 0.0);
            gl.call_list(part);
            gl.translate(0.0, -0.4, 0.0);
        }
        gl.pop_matrix();
    }
}

/// A rippled sheet of separate triangles, as a model read from a file would be drawn.
fn ripples(gl: &mut impl Calls, triangles: usize) {
    let side = (triangles as f32 / 2.0).sqrt().ceil() as usize;
    gl.color([0.4, 0.7, 1.0]);
    gl.begin(GL_TRIANGLES);
    for cell in 0..triangles / 2 {
        for (right, up) in [(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)] {
            let [x, y] =
                [cell % side + right, cell / side + up].map(|i| 60.0 * i as f32 / side as f32 - 30.0);
            let ((sin_x, cos_x), (sin_y, cos_y)) = ((x / 2.0).sin_cos(), (y / 2.0).sin_cos());
            gl.normal([-cos_x * sin_y, -sin_x * cos_y, 1.0]);
            gl.vertex([x, y, 2.0 * sin_x * sin_y]);
        }
    }
    gl.end();
}
