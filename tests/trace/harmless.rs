//! Tracing changes nothing that a program can draw or ask for.

use glstack::prelude::*;

use crate::support::*;

/// Lit instances, blending, wide lines, text, a scratch canvas, a read and an error.
fn busy_frame(gl: &mut Gl) {
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0.into(), GL_COLOR_MATERIAL, GL_BLEND] {
        gl.enable(capability);
    }
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    let ball = gl.with_list(|gl| gl.solid_sphere(0.2, 12, 8));
    for turn in 0..40 {
        gl.with_matrix(|gl| {
            gl.rotate(turn * 9, 0.2, 0.3, 1);
            gl.translate(0.6, 0, 0);
            gl.color4(turn as f32 / 40.0, 0.5, 1, 0.7);
            if turn < 20 { gl.call_list(ball) } else { gl.solid_cube(0.3) }
        });
    }
    gl.with_canvas(16, 16, |gl| gl.rect(0, 0, 1, 1));
    gl.line_width(3);
    gl.with_label("frame", |gl| gl.wire_cube(1));
    gl.raster_pos2(-0.9, 0);
    gl.bitmap_string(GLUT_BITMAP_8_BY_13, "text");
    gl.copy_pixels(0, 0, 20, 20, GL_COLOR);
    gl.pop_matrix();
    gl.push_matrix();
    gl.rotate(10, 1, 0, 0);
}

fn all_that_can_be_seen(gl: &mut Gl) -> (Picture, Vec<f32>, Vec<[f32; 16]>, ErrorCode, usize) {
    let mut depths = vec![0.0; 100 * 100];
    gl.read_pixels(0, 0, 100, 100, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depths);
    let names = [
        GL_MODELVIEW_MATRIX,
        GL_MODELVIEW_STACK_DEPTH,
        GL_CURRENT_COLOR,
        GL_CURRENT_NORMAL,
        GL_CURRENT_RASTER_POSITION,
        GL_VIEWPORT,
    ];
    let answers = names.map(|name| {
        let mut answer = [0.0; 16];
        gl.get_floatv(name, &mut answer);
        answer
    });
    (gl.picture(), depths, answers.into(), gl.get_error(), gl.warnings().len())
}

#[test]
fn a_traced_frame_and_the_next_leave_the_same_pixels_and_state() {
    for has_warnings in [false, true] {
        let (mut plain, mut watched) = (canvas(), canvas());
        plain.set_warnings(has_warnings);
        watched.set_warnings(has_warnings);
        busy_frame(&mut plain);
        traced(&mut watched, busy_frame);
        assert!(all_that_can_be_seen(&mut plain) == all_that_can_be_seen(&mut watched));
        busy_frame(&mut plain);
        busy_frame(&mut watched);
        assert!(all_that_can_be_seen(&mut plain) == all_that_can_be_seen(&mut watched));
    }
}
