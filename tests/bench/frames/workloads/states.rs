//! A change of state, or of the kind of primitive, between every two small draws.

use glstack::prelude::*;

use super::parts::{Object, coloured, light, lit_cube, placed};
use super::{Scene, Workload};
use crate::calls::Calls;

/// Flattens along a slanting light, onto a wall behind everything.
const SHADOW: [f32; 16] = [1., 0., 0., 0., 0., 1., 0., 0., 0.3, -0.3, 0., 0., 3.6, -3.6, -12., 1.];

/// The corners of a tetrahedron, which serve as its normals too.
const CORNERS: [[f32; 3]; 4] = [[0.6, 0.6, 0.6], [0.6, -0.6, -0.6], [-0.6, 0.6, -0.6], [-0.6, -0.6, 0.6]];

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    if scene.workload == Workload::Materials {
        light(gl);
    } else {
        scene.lists = vec![lit_cube(gl, 0.6)];
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    let (objects, turn) = (&scene.objects, number as f32);
    let cube = |gl: &mut G, object: &Object| placed(gl, object, turn, |gl, _| gl.call_list(scene.lists[0]));
    match scene.workload {
        Workload::Shadows => {
            for object in objects {
                gl.color(object.color);
                cube(gl, object);
                gl.disable(GL_LIGHTING);
                gl.color([0.2; 3]);
                gl.push_matrix();
                gl.mult_matrix(&SHADOW);
                cube(gl, object);
                gl.pop_matrix();
                gl.enable(GL_LIGHTING);
            }
        }
        Workload::Attribs => {
            for object in objects {
                gl.push_attrib(GL_ALL_ATTRIB_BITS);
                gl.color(object.color);
                cube(gl, object);
                gl.pop_attrib();
            }
        }
        Workload::Lights => {
            for object in objects {
                let [x, y, z] = object.place;
                gl.light_position([-x, -y, z + 30.0, 1.0]);
                gl.color(object.color);
                cube(gl, object);
            }
        }
        Workload::Classes => coloured(gl, objects, turn, |gl, _| spiked(gl)),
        Workload::Materials => {
            objects.iter().for_each(|object| placed(gl, object, turn, |gl, _| ribbon(gl, object)))
        }
        other => unreachable!("{other:?} has another theme"),
    }
}

/// A tetrahedron with a line out of each corner.
fn spiked(gl: &mut impl Calls) {
    gl.begin(GL_TRIANGLES);
    for corner in [0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2] {
        gl.normal(CORNERS[corner]);
        gl.vertex(CORNERS[corner]);
    }
    gl.end();
    gl.begin(GL_LINES);
    for corner @ [x, y, z] in CORNERS {
        gl.vertex(corner);
        gl.vertex([2.0 * x, 2.0 * y, 2.0 * z]);
    }
    gl.end();
}

fn ribbon(gl: &mut impl Calls, object: &Object) {
    const VERTICES: u8 = 20;
    let [red, green, _] = object.color;
    gl.begin(GL_TRIANGLE_STRIP);
    for i in 0..VERTICES {
        gl.material(GL_AMBIENT_AND_DIFFUSE, [red, green, f32::from(i) / f32::from(VERTICES), 1.0]);
        gl.vertex([0.6 * f32::from(i / 2), -f32::from(i % 2), 0.0]);
    }
    gl.end();
}
