//! Numbers in the wrong unit or order, and matrices on the wrong stack.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

#[test]
fn colours_from_0_to_255() {
    twins(ColorRange, "drawn as (1, 1, 1)", |gl, wrong| {
        let most = if wrong { 1.0 } else { 255.0 };
        gl.color3(255.0 / most, 128.0 / most, 40.0 / most); // blamed
        square(gl);
    });
    twins(ColorRange, "clear_color", |gl, wrong| {
        let most = if wrong { 1.0 } else { 255.0 };
        gl.clear_color(30.0 / most, 30.0 / most, 90.0 / most, 1); // blamed
    });
    twins(ColorRange, "material", |gl, wrong| {
        gl.material(GL_FRONT, GL_DIFFUSE, [if wrong { 255 } else { 1 }, 0, 0, 1]); // blamed
    });
    twins(ColorRange, "128 is opaque", |gl, wrong| {
        gl.enable(GL_BLEND);
        gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        gl.color4(0, 0, 1, if wrong { 128.0 } else { 0.5 }); // blamed
        square(gl);
    });
    // A lamp that fades with distance may well be that bright.
    twins(ColorRange, "light", |gl, wrong| {
        light(gl);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [200, 200, 100, 1]); // blamed
        gl.light(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, i32::from(!wrong));
        square(gl);
    });
    silent(1, |gl| {
        gl.color3(255, 0, 255);
        square(gl);
    });
}

#[test]
fn bytes_from_0_to_1() {
    hinted("all but black", |gl, wrong| {
        gl.color3ub(if wrong { 1 } else { 255 }, 0, 0);
        square(gl);
    });
}

#[test]
fn radians_for_degrees() {
    for radians in [std::f32::consts::FRAC_PI_2, 37f32.to_radians(), -1.57, "3.14".parse().unwrap()] {
        twins(Radians, "to_degrees", |gl, wrong| {
            gl.rotate(if wrong { radians } else { radians.to_degrees() }, 0, 0, 1); // blamed
            square(gl);
        });
    }
    twins(Radians, "45°", |gl, wrong| {
        gl.matrix_mode(GL_PROJECTION);
        gl.perspective(if wrong { 45f32.to_radians() } else { 45.0 }, 1, 1, 9); // blamed
    });
    silent(1, |gl| (0..700).for_each(|step| gl.with_matrix(|gl| gl.rotate(step as f32 / 100.0, 0, 0, 1))));
}

#[test]
fn normals_far_from_unit_length() {
    for length in [4.0, 0.2] {
        twins(NormalLength, "GL_NORMALIZE", |gl, wrong| {
            light(gl);
            gl.normal3(0, 0, if wrong { length } else { 1.0 });
            square(gl); // blamed
        });
    }
}

#[test]
fn matrices_written_by_rows() {
    use glstack::cgmath::{Deg, Matrix, Matrix4, perspective};
    let shadow = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, -0.2], [0.0, 0.0, 1.0, 0.0], [0.0; 4]];
    let translation = Matrix4::from_translation([0.5, 0.2, 0.0].into());
    for matrix in [translation, shadow.into(), perspective(Deg(60.0f32), 1.0, 1.0, 9.0)] {
        twins(RowMajor, "transpose", |gl, wrong| {
            gl.mult_matrix(if wrong { matrix.transpose() } else { matrix }); // blamed
        });
    }
}

#[test]
fn the_mode_left_on_projection() {
    twins_over(2, WrongStack, "matrix_mode(GL_MODELVIEW)", |gl, wrong| {
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(45, 1, 1, 50);
        gl.matrix_mode(GL_MODELVIEW);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(0, 100, 0, 100);
        if !wrong {
            gl.matrix_mode(GL_MODELVIEW);
        }
        gl.load_identity(); // blamed
        gl.rect(20, 20, 80, 80);
    });
    // An overlay in plain coordinates wipes the projection on purpose.
    silent(2, |gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(0, 100, 0, 100);
        gl.rect(20, 20, 80, 80);
        gl.load_identity();
        gl.rect(-2, -2, 0, 0);
    });
}

#[test]
fn an_ortho_on_the_modelview_stack_is_lost_to_load_identity() {
    twins(WrongStack, "matrix_mode(GL_PROJECTION)", |gl, wrong| {
        gl.ortho_2d(0, 100, 0, 100); // blamed
        if wrong {
            gl.load_identity();
        }
        gl.rect(20, 20, 80, 80);
    });
}

#[test]
fn the_camera_on_the_projection_stack_where_it_shows() {
    let frame = |gl: &mut Gl, wrong: bool, set_up: fn(&mut Gl)| {
        set_up(gl);
        lens(gl);
        gl.matrix_mode(if wrong { GL_PROJECTION } else { GL_MODELVIEW });
        gl.look_at(1, 2, 3, 0, 0, 0, 0, 1, 0); // blamed
        gl.matrix_mode(GL_MODELVIEW);
        gl.solid_cube(2);
    };
    twins(WrongStack, "fog", |gl, wrong| frame(gl, wrong, |gl| gl.enable(GL_FOG)));
    twins(WrongStack, "highlights", |gl, wrong| {
        frame(gl, wrong, |gl| {
            light(gl);
            gl.material(GL_FRONT, GL_SPECULAR, [1; 4])
        })
    });
    silent(1, |gl| frame(gl, true, light));
}
