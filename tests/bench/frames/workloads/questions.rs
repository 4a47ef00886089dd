//! Frames that wait for an answer: a pick, or pixels read back.

use std::hint::black_box;

use glstack::prelude::*;

use super::parts::{coloured, cuboid, lens, lit_cube, placed};
use super::{Scene, Workload};
use crate::calls::{Calls, IMAGE_BYTES, SIDE};

/// The cubes that are drawn after a pick. They are few, so that the time is the pick's.
const SHOWN: usize = 20;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    scene.lists = vec![lit_cube(gl, if scene.workload == Workload::Selection { 0.6 } else { 2.0 })];
    if scene.workload == Workload::Readback {
        scene.read.get_mut().resize(IMAGE_BYTES, 0);
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    let turn = number as f32;
    let cubes = |gl: &mut G, most| {
        coloured(gl, &scene.objects[..scene.objects.len().min(most)], turn, |gl, _| {
            gl.call_list(scene.lists[0])
        });
    };
    match scene.workload {
        Workload::Selection => {
            pick(gl, scene, turn);
            cubes(gl, SHOWN);
        }
        Workload::Readback => {
            cubes(gl, usize::MAX);
            gl.read_image(&mut scene.read.borrow_mut());
        }
        Workload::Probes => {
            cubes(gl, usize::MAX);
            for i in 0..scene.objects.len() as i32 {
                let (x, y) = ((37 * i + number as i32) % SIDE, 59 * i % SIDE);
                if i % 2 == 0 {
                    black_box(gl.read_depth(x, y));
                } else {
                    black_box(gl.read_color(x, y));
                }
            }
        }
        other => unreachable!("{other:?} has another theme"),
    }
}

fn pick(gl: &mut impl Calls, scene: &Scene, turn: f32) {
    let hits = gl.select(&scene.selection, |gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.push_matrix();
        gl.load_identity();
        gl.pick_matrix(300.0, 200.0, 10.0);
        lens(gl);
        gl.matrix_mode(GL_MODELVIEW);
        for (name, object) in (0..).zip(&scene.objects) {
            gl.load_name(name);
            // Not the list: Mesa's no-op driver drops a list's vertices, and would pick among nothing.
            placed(gl, object, turn, |gl, _| cuboid(gl, [0.6; 3], false));
        }
        gl.matrix_mode(GL_PROJECTION);
        gl.pop_matrix();
        gl.matrix_mode(GL_MODELVIEW);
    });
    assert!(hits >= 0, "the selection buffer overflowed");
    scene.hits.set(scene.hits.get() + hits);
}
