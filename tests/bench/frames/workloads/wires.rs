//! Shapes drawn as lines, in each way that core OpenGL lacks or treats differently.

use glstack::prelude::*;

use super::parts::{coloured, cuboid, light_colours, list};
use super::{Scene, Workload};
use crate::calls::Calls;

/// Spheres in a row, and the radius at which they nearly touch.
const ROW: usize = 12;
const RADIUS: f32 = 3.0;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    if scene.workload != Workload::Offset {
        for (i, object) in scene.objects.iter_mut().enumerate() {
            let [x, y] = [i % ROW, i / ROW].map(|step| 2.2 * RADIUS * (step as f32 - 5.5));
            object.place = [x, y, 0.0];
        }
    }
    light_colours(gl);
    match scene.workload {
        Workload::Wide => gl.line_width(2.0),
        Workload::Smooth => {
            gl.line_width(2.0);
            gl.enable(GL_LINE_SMOOTH);
            gl.blend();
        }
        Workload::Outlines | Workload::Cut => {
            gl.enable(GL_CULL_FACE);
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
        }
        Workload::Wireframe => gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE),
        Workload::Mixed => gl.polygon_mode(GL_FRONT, GL_LINE),
        Workload::Offset => {
            scene.lists = vec![list(gl, |gl| cuboid(gl, [0.6; 3], false))];
            gl.enable(GL_POLYGON_OFFSET_LINE);
            // llvmpipe does not move lines by the offset, so only with none can the pictures agree.
            gl.polygon_offset(0.0, 0.0);
        }
        other => unreachable!("{other:?} has another theme"),
    }
    if scene.workload == Workload::Cut {
        // Nearly the plane of the centres, so that it cuts every sphere and leaves the front.
        gl.clip_plane([0.02, 0.01, 1.0, -0.3 * f64::from(RADIUS)]);
        gl.enable(GL_CLIP_PLANE0);
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    match scene.workload {
        Workload::Wide | Workload::Smooth => spheres(gl, scene, number, |gl| gl.wire_sphere(1.0, 16, 16)),
        Workload::Offset => coloured(gl, &scene.objects, number as f32, |gl, _| {
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
            gl.call_list(scene.lists[0]);
            gl.color([1.0; 3]);
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
            gl.call_list(scene.lists[0]);
        }),
        _ => spheres(gl, scene, number, |gl| gl.solid_sphere(1.0, 16, 16)),
    }
}

fn spheres<G: Calls>(gl: &mut G, scene: &Scene, number: u32, sphere: impl Fn(&mut G)) {
    coloured(gl, &scene.objects, number as f32, |gl, _| {
        gl.scale(RADIUS);
        sphere(gl);
    });
}
