//! Lights, normals and colours.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

/// Two faces at a right angle.
#[track_caller]
fn roof(gl: &mut Gl, with_normals: bool) {
    gl.begin(GL_TRIANGLES);
    for side in [-1.0, 1.0] {
        if with_normals {
            gl.normal3(side * 0.707, 0, 0.707);
        }
        [[0.0, -0.5, 0.5], [0.0, 0.5, 0.5], [side * 0.5, 0.0, 0.0]].into_iter().for_each(|v| gl.vertex3v(v));
    }
    gl.end();
}

#[test]
fn a_scale_without_normalize_on_a_shape_both_fresh_and_cached() {
    twins_over(3, ScaledNormals, "length 2, not 1, so it is lit too brightly", |gl, wrong| {
        light(gl);
        if !wrong {
            gl.enable(GL_NORMALIZE);
        }
        gl.with_matrix(|gl| {
            gl.scale(0.5, 0.5, 0.5); // blamed
            gl.solid_sphere(1, 8, 8);
        });
    });
}

#[test]
fn a_box_is_caught_whichever_way_it_is_stretched() {
    for axis in 0..3 {
        let [x, y, z] = [0, 1, 2].map(|i| if i == axis { 1.5 } else { 1.0 });
        twins(ScaledNormals, "dimly", |gl, wrong| {
            let cube = gl.with_list(|gl| gl.solid_cube(0.5));
            if wrong {
                light(gl);
            }
            gl.scale(x, y, z); // blamed
            gl.call_list(cube);
        });
    }
}

#[test]
fn scales_that_leave_the_normals_alone_are_silent() {
    let harmless: [fn(&mut Gl); 4] = [
        |gl| gl.scale(1, 1, -1),
        |gl| gl.scale(2, 3, 1),
        |gl| (0..2).for_each(|i| gl.scale(1, 1, [4.0, 0.25][i])),
        |gl| {
            gl.enable(GL_RESCALE_NORMAL);
            gl.scale(2, 2, 2);
        },
    ];
    for scale in harmless {
        silent(1, |gl| {
            light(gl);
            scale(gl);
            square(gl);
        });
    }
}

#[test]
fn lit_geometry_with_no_normals() {
    twins(MissingNormals, "faced (0, 0, 1)", |gl, wrong| {
        light(gl);
        roof(gl, !wrong); // blamed
    });
    twins(MissingNormals, "normal3", |gl, wrong| {
        light(gl);
        let first = gl.with_list(|gl| roof(gl, true));
        let second = gl.with_list(|gl| roof(gl, !wrong)); // blamed
        gl.call_list(first);
        gl.call_list(second);
    });
}

#[test]
fn one_normal_on_purpose_is_silent() {
    silent(2, |gl| {
        light(gl);
        gl.normal3(0, 1, 0);
        (0..3).for_each(|_| roof(gl, false));
    });
}

#[test]
fn lighting_with_no_light() {
    twins(NoLight, "enable(GL_LIGHT0)", |gl, wrong| {
        gl.enable(GL_LIGHTING); // blamed
        square(gl);
        // An ambient pass comes before the lit one.
        if !wrong {
            gl.enable(GL_LIGHT0);
        }
        square(gl);
    });
    twins(NoLight, "GL_LIGHT1 is black", |gl, wrong| {
        gl.enable(GL_LIGHTING); // blamed
        gl.enable(GL_LIGHT1);
        if !wrong {
            gl.light(GL_LIGHT1, GL_DIFFUSE, [1, 1, 1, 1]);
        }
        square(gl);
    });
    silent(1, |gl| {
        gl.enable(GL_LIGHTING);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [1, 1, 1, 1]);
        square(gl);
    });
}

#[test]
fn a_color_that_lighting_ignores() {
    twins_over(3, IgnoredColor, "GL_COLOR_MATERIAL", |gl, wrong| {
        light(gl);
        if !wrong {
            gl.enable(GL_COLOR_MATERIAL);
        }
        gl.color3(1, 0, 0); // blamed
        gl.solid_cube(1);
    });
    // The twin sets both, so as to look alike with lighting on and off.
    twins(IgnoredColor, "(0, 0, 0.5)", |gl, wrong| {
        light(gl);
        for green in [0.0, 1.0] {
            gl.material(GL_FRONT, GL_DIFFUSE, [0.0, if wrong { 0.0 } else { green / 2.0 }, 0.5, 1.0]);
            gl.color3(0, green, 1); // blamed
            square(gl);
        }
    });
    twins(IgnoredColor, "raster_pos", |gl, wrong| {
        if wrong {
            light(gl);
        }
        gl.color3(1, 1, 0); // blamed
        gl.raster_pos2(0, 0);
    });
}

#[test]
fn a_color_in_a_list_is_reported_at_what_it_colors() {
    twins(IgnoredColor, "(1, 0, 0)", |gl, wrong| {
        let list = gl.with_list(|gl| {
            gl.color3(1, 0, 0);
            gl.with_matrix(|gl| gl.solid_cube(1)); // blamed
        });
        if wrong {
            light(gl);
        }
        gl.call_list(list);
    });
}

#[test]
fn color_material_switched_off_for_one_pass_is_silent() {
    silent(1, |gl| {
        light(gl);
        gl.enable(GL_COLOR_MATERIAL);
        gl.disable(GL_COLOR_MATERIAL);
        gl.color3(1, 0, 0);
        square(gl);
    });
}

#[test]
fn a_color_left_over_from_unlit_geometry_is_silent() {
    silent(2, |gl| {
        let axes = gl.with_list(|gl| {
            gl.color3(1, 0, 0);
            square(gl);
            gl.color3(0, 1, 0);
            square(gl);
        });
        gl.disable(GL_LIGHTING);
        gl.call_list(axes);
        light(gl);
        gl.solid_cube(1);
    });
}

#[test]
fn a_light_position_of_three_numbers() {
    twins(ShortPosition, "(1, 2, 3) has three", |gl, wrong| {
        let position = [1, 2, 3, 0];
        gl.light(GL_LIGHT0, GL_DIFFUSE, [1, 1, 1]);
        gl.light(GL_LIGHT0, GL_POSITION, &position[..if wrong { 3 } else { 4 }]); // blamed
    });
}
