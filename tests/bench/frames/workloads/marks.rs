//! Small unlit marks by `begin` and `end`: stippled, blended or textured.

use glstack::prelude::*;

use super::parts::{Object, square, texture};
use super::{Scene, Workload};
use crate::calls::Calls;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    match scene.workload {
        Workload::Dashes => {
            gl.enable(GL_LINE_STIPPLE);
            gl.line_stipple(2, 0x1C47);
        }
        Workload::Halftone => {
            gl.enable(GL_POLYGON_STIPPLE);
            gl.polygon_stipple(&std::array::from_fn(|i| if i / 4 % 2 == 0 { 0xAA } else { 0x55 }));
        }
        Workload::Sprites => {
            texture(gl, 0);
            gl.enable(GL_TEXTURE_2D);
            gl.blend();
        }
        Workload::Points => gl.enable(GL_DEPTH_TEST),
        Workload::Particles => {
            gl.point_size(3.0);
            gl.blend();
        }
        Workload::Discs => {
            gl.point_size(6.0);
            gl.enable(GL_POINT_SMOOTH);
            gl.blend();
        }
        other => unreachable!("{other:?} has another theme"),
    }
}

pub fn draw(gl: &mut impl Calls, scene: &Scene, _: u32) {
    let objects = &scene.objects;
    match scene.workload {
        Workload::Dashes => dashes(gl, objects),
        Workload::Halftone => squares(gl, objects, 1.0),
        Workload::Sprites => squares(gl, objects, 0.5),
        Workload::Points => points(gl, objects, 1.0),
        Workload::Particles | Workload::Discs => points(gl, objects, 0.5),
        other => unreachable!("{other:?} has another theme"),
    }
}

/// Each object stands for one segment, and each `begin` draws four.
fn dashes(gl: &mut impl Calls, objects: &[Object]) {
    const PATH: [[f32; 2]; 5] = [[0.0, 0.0], [6.0, 1.0], [7.0, 7.0], [1.0, 5.0], [-4.0, 8.0]];
    const KINDS: [(Primitive, &[usize]); 4] = [
        (GL_LINES, &[0, 1, 1, 2, 2, 3, 3, 4]),
        (GL_LINE_STRIP, &[0, 1, 2, 3, 4]),
        (GL_LINES, &[0, 1, 1, 2, 2, 3, 3, 0]),
        (GL_LINE_LOOP, &[0, 1, 2, 3]),
    ];
    for (object, (primitive, corners)) in objects[..objects.len() / 4].iter().zip(KINDS.into_iter().cycle()) {
        let [x, y, z] = object.place;
        gl.color(object.color);
        gl.begin(primitive);
        corners.iter().for_each(|&i| gl.vertex([x + PATH[i][0], y + PATH[i][1], z]));
        gl.end();
    }
}

fn squares(gl: &mut impl Calls, objects: &[Object], alpha: f32) {
    for object in objects {
        gl.translucent(object.color, alpha);
        gl.begin(GL_QUADS);
        square(gl, object.place, 1.0);
        gl.end();
    }
}

fn points(gl: &mut impl Calls, objects: &[Object], alpha: f32) {
    gl.begin(GL_POINTS);
    for object in objects {
        gl.translucent(object.color, alpha);
        gl.vertex(object.place);
    }
    gl.end();
}
