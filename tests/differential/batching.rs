//! Many objects take few draw calls, and look as if each were drawn by itself.

use glstack::Stats;
use glstack::prelude::*;

use crate::sequences::Random;

fn tetrahedron(gl: &mut Gl) {
    gl.begin(GL_TRIANGLE_STRIP);
    for corner in [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1], [1, 1, 1], [1, -1, -1]] {
        gl.normal3v(corner);
        gl.vertex3v(corner);
    }
    gl.end();
}

/// Overlapping and blended, so that any change of order shows.
fn crowd(batching: bool, draw: impl Fn(&mut Gl, u32)) -> (Picture, Stats) {
    let (gl, mut random) = (&mut Gl::headless(96, 96).unwrap(), Random::new(1));
    gl.set_batching(batching);
    for list in 1..=3 {
        gl.new_list(list, GL_COMPILE);
        gl.scale(1, 1.0 / list as f32, 1);
        tetrahedron(gl);
        gl.end_list();
    }
    for capability in [GL_LIGHTING, GL_LIGHT0.into(), GL_COLOR_MATERIAL, GL_NORMALIZE, GL_BLEND] {
        gl.enable(capability);
    }
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for object in 0..10_000 {
        gl.color4v(random.floats::<4>(0.5, 1.0));
        gl.push_matrix();
        gl.translate(random.float(-1.0, 1.0), random.float(-1.0, 1.0), 0);
        gl.rotate(random.float(0.0, 360.0), 1, 2, 3);
        gl.scale(0.02, 0.02, 0.02);
        draw(gl, object);
        gl.pop_matrix();
    }
    gl.swap_buffers();
    (gl.picture(), gl.stats())
}

fn assert_batched(draw: impl Fn(&mut Gl, u32)) {
    let ((batched, few), (unbatched, many)) = (crowd(true, &draw), crowd(false, &draw));
    assert!(few.draw_calls() < 50 && many.draw_calls() >= 10_000, "{few:?}, against {many:?}");
    assert!(batched.rgba().iter().filter(|&&level| level > 0).count() > batched.rgba().len() / 2);
    let apart = batched.rgba().iter().zip(unbatched.rgba()).filter(|(a, b)| a != b).count();
    assert_eq!(apart, 0, "batching changed the picture");
}

#[test]
fn ten_thousand_calls_of_one_list() {
    assert_batched(|gl, _| gl.call_list(1));
}

#[test]
fn ten_thousand_calls_of_three_lists_in_turn() {
    assert_batched(|gl, object| gl.call_list(1 + object % 3));
}

#[test]
fn ten_thousand_objects_by_begin_and_end() {
    assert_batched(|gl, _| tetrahedron(gl));
}

#[test]
fn unlit_shadows_between_lit_objects() {
    assert_batched(|gl, object| {
        if object % 3 == 0 {
            gl.disable(GL_LIGHTING)
        } else {
            gl.enable(GL_LIGHTING)
        }
        tetrahedron(gl)
    });
}
