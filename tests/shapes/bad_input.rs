//! Shapes with arguments that make no sense.

use glstack::prelude::*;

type Draw = fn(&mut Gl, &Quadric);

fn outcome(gl: &mut Gl, draw: Draw) -> (ErrorCode, bool) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    draw(gl, &Quadric::default());
    (gl.get_error(), gl.picture().rgba().as_chunks::<4>().0.iter().any(|pixel| pixel[0] > 0))
}

#[test]
fn bad_sizes_and_counts_are_errors_and_draw_nothing() {
    let calls: [Draw; 13] = [
        |gl, _| gl.solid_sphere(1, 0, 8),
        |gl, _| gl.wire_sphere(1, 8, 1),
        |gl, _| gl.solid_sphere(1, i32::MAX, i32::MAX),
        |gl, _| gl.solid_cone(1, 1, 8, -1),
        |gl, _| gl.wire_cylinder(1, 1, u64::MAX, 1),
        |gl, _| gl.solid_torus(0.2, 0.5, 1, 8),
        |gl, quadric| gl.sphere(quadric, -1, 8, 8),
        |gl, quadric| gl.sphere(quadric, f32::NAN, 8, 8),
        |gl, quadric| gl.cylinder(quadric, 1, 0, -1, 8, 1),
        |gl, quadric| gl.cylinder(quadric, 1, 0, 1, 8, i32::MAX),
        |gl, quadric| gl.disk(quadric, 1, 0.5, 8, 1),
        |gl, quadric| gl.disk(quadric, 0, 1, 1, 1),
        |gl, quadric| gl.partial_disk(quadric, 0, 1, 8, 0, 0, 90),
    ];
    let mut gl = Gl::headless(8, 8).unwrap();
    for (index, call) in calls.into_iter().enumerate() {
        assert_eq!(outcome(&mut gl, call), (GL_INVALID_VALUE, false), "call {index}");
    }
}

#[test]
fn a_shape_may_shrink_to_nothing() {
    let calls: [Draw; 6] = [
        |gl, _| gl.solid_cone(0, 0, 8, 2),
        |gl, _| gl.solid_teapot(0),
        |gl, quadric| gl.sphere(quadric, 0, 8, 8),
        |gl, quadric| gl.cylinder(quadric, 1, 1, 0, 8, 1),
        |gl, quadric| gl.disk(quadric, 0, 0, 8, 1),
        |gl, quadric| gl.partial_disk(quadric, 0, 1, 8, 1, 30, 0),
    ];
    let mut gl = Gl::headless(8, 8).unwrap();
    for (index, call) in calls.into_iter().enumerate() {
        assert_eq!(outcome(&mut gl, call), (GL_NO_ERROR, false), "call {index}");
    }
}
