//! Transforms, cameras and shadows.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

#[test]
fn a_matrix_that_grows_each_frame() {
    twins_over(2, GrowingMatrix, "load_identity()", |gl, wrong| {
        if !wrong {
            gl.load_identity();
        }
        gl.translate(0.01, 0, 0); // blamed
    });
    twins_over(2, GrowingMatrix, "look_at", |gl, wrong| {
        if !wrong {
            gl.push_matrix();
        }
        gl.look_at(0, 0, 5, 0, 0, 0, 0, 1, 0); // blamed
        if !wrong {
            gl.pop_matrix();
        }
    });
}

#[test]
fn a_steady_spin_is_meant_but_a_growing_angle_is_not() {
    let angle = std::cell::Cell::new(0);
    twins_over(20, GrowingMatrix, "rotate", |gl, wrong| {
        angle.set(if wrong { angle.get() + 1 } else { 2 });
        gl.rotate(angle.get(), 0, 1, 0); // blamed
    });
    silent(5, |gl| {
        gl.translate(1, 2, 0);
        gl.rotate(2, 0, 0, 1);
        gl.translate(-1, -2, 0);
    });
}

#[test]
fn transforms_that_undo_each_other_and_a_scrolling_texture_do_not_grow() {
    silent(200, |gl| {
        gl.matrix_mode(GL_MODELVIEW);
        gl.translate(300.1, 0.7, 0);
        gl.rotate(33, 1, 2, 3);
        gl.rotate(-33, 1, 2, 3);
        gl.translate(-300.1, -0.7, 0);
        gl.matrix_mode(GL_TEXTURE);
        gl.translate(0.1, 0, 0);
    });
}

#[test]
fn a_projection_on_top_of_the_last() {
    twins_over(2, GrowingMatrix, "this line made last time", |gl, wrong| {
        gl.matrix_mode(GL_PROJECTION);
        if !wrong {
            gl.load_identity();
        }
        gl.ortho_2d(0, 100, 0, 100); // blamed
    });
}

#[test]
fn a_lens_on_the_modelview_stack() {
    twins(WrongStack, "matrix_mode(GL_PROJECTION)", |gl, wrong| {
        gl.matrix_mode(if wrong { GL_MODELVIEW } else { GL_PROJECTION });
        gl.perspective(60, 1, 1, 10); // blamed
    });
    // The twin only borrows the stack to work a matrix out.
    twins(WrongStack, "frustum", |gl, wrong| {
        gl.with_matrix(|gl| {
            gl.frustum(-1, 1, -1, 1, 1, 10); // blamed
            if wrong {
                square(gl);
            }
        });
    });
    silent(1, |gl| gl.ortho_2d(0, 10, 0, 10));
}

#[test]
fn a_perspective_that_cannot_work() {
    for (aspect, near, words) in
        [(1.0, 0.0, "near plane is at 0"), (1.0, -1.0, "near is -1"), (0.0, 1.0, "integers")]
    {
        twins(BadPerspective, words, |gl, wrong| {
            let (aspect, near) = if wrong { (aspect, near) } else { (1.0, 0.01) };
            gl.matrix_mode(GL_PROJECTION);
            gl.perspective(60, aspect, near, 10); // blamed
        });
    }
}

#[test]
fn a_number_that_is_none() {
    let number = |wrong| if wrong { f32::NAN } else { 0.5 };
    twins(NotANumber, "(0, NaN, 0)", |gl, wrong| {
        gl.translate(0, number(wrong), 0); // blamed
        square(gl);
    });
    twins(NotANumber, "(NaN, 0, 0)", |gl, wrong| {
        gl.begin(GL_POINTS);
        gl.vertex2(number(wrong), 0); // blamed
        gl.end();
    });
    twins(NotANumber, "NaN", |gl, wrong| {
        let list = gl.with_list(|gl| gl.rect(0, 0, 1, number(wrong))); // blamed
        gl.call_list(list);
    });
}

#[test]
fn a_look_at_with_no_direction() {
    twins(BadLookAt, "along the line of sight", |gl, wrong| {
        gl.look_at(0, 5, if wrong { 0.0 } else { 0.001 }, 0, 0, 0, 0, 1, 0); // blamed
    });
    twins(BadLookAt, "both (1, 2, 3)", |gl, wrong| {
        gl.look_at(1, 2, 3, 1, 2, if wrong { 3 } else { 0 }, 0, 1, 0); // blamed
    });
}

fn floor(gl: &mut Gl) {
    gl.with_matrix(|gl| {
        gl.translate(0, -0.5, 0);
        gl.scale(8, 1, 8);
        gl.solid_cube(1);
    });
}

/// A floor, and a shadow on it from a lamp, with something done before each.
fn shadow_scene(gl: &mut Gl, before_floor: impl Fn(&mut Gl), before_shadow: impl Fn(&mut Gl)) {
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    lens(gl);
    gl.look_at(3, 4, 7, 0, 1, 0, 0, 1, 0);
    gl.enable(GL_DEPTH_TEST);
    gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        before_floor(gl);
        floor(gl);
    });
    before_shadow(gl);
    gl.translate(1, 6, 1);
    let flatten = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, -1.0 / 6.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    gl.mult_matrix(flatten); // blamed
    gl.translate(-1, -5, -1);
    gl.solid_cube(1);
    gl.solid_sphere(0.7, 8, 8);
}

#[test]
fn a_shadow_in_the_plane_of_its_floor() {
    let offset = |gl: &mut Gl| {
        gl.enable(GL_POLYGON_OFFSET_FILL);
        gl.polygon_offset(1, 1);
    };
    twins(ZFighting, "polygon_offset", |gl, wrong| {
        shadow_scene(gl, |_| {}, if wrong { |_: &mut Gl| {} } else { offset })
    });
    silent(2, |gl| shadow_scene(gl, offset, |_| {}));
    silent(2, |gl| shadow_scene(gl, |gl| gl.depth_mask(false), |_| {}));
    silent(2, |gl| shadow_scene(gl, |_| {}, |gl| gl.disable(GL_DEPTH_TEST)));
    silent(2, |gl| shadow_scene(gl, |_| {}, |gl| gl.translate(0, 0.001, 0)));
}

#[test]
fn a_shadow_that_is_switched_on_later_is_examined_too() {
    let mut frame = 0;
    let warnings = run(6, |gl| {
        frame += 1;
        if frame > 4 {
            shadow_scene(gl, |_| {}, |_| {});
        }
    });
    assert_only(&warnings, ZFighting, "");
}

#[test]
fn a_z_scale_of_0_in_two_dimensions_is_no_shadow() {
    silent(1, |gl| {
        gl.enable(GL_DEPTH_TEST);
        gl.depth_func(GL_LEQUAL);
        square(gl);
        gl.scale(2, 2, 0);
        square(gl);
    });
}
