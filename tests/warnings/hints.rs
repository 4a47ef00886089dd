//! What is set up and not switched on, the reverse, and the switches of hints.

use glstack::prelude::*;

use crate::support::*;

fn textured_square(gl: &mut Gl) {
    gl.begin(GL_QUADS);
    for [x, y] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
        gl.tex_coord2(x, y);
        gl.vertex2(x, y);
    }
    gl.end();
}

fn image(gl: &mut Gl) {
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, [200u8; 4]);
}

fn glass(gl: &mut Gl) {
    gl.color4(1, 0, 0, 0.5);
    square(gl);
}

fn line(gl: &mut Gl) {
    gl.with_primitive(GL_LINES, |gl| [-1, 1].map(|x| gl.vertex2(x, 0.1)));
}

fn far_square(gl: &mut Gl) {
    lens(gl);
    gl.translate(0, 0, -2);
    square(gl);
}

fn curve(gl: &mut Gl) {
    gl.map_grid1(4, 0, 1);
    gl.eval_mesh1(GL_LINE, 0, 4);
}

type Calls = fn(&mut Gl);

/// Each switch, what sets it up, what it then changes, and what the reverse hint says, if there is one.
const FEATURES: &[(Capability, Calls, Calls, &str)] = &[
    (GL_LIGHTING, |gl| gl.enable(GL_LIGHT0), square, ""),
    (
        Capability::Light1,
        |gl| {
            light(gl);
            gl.light(GL_LIGHT1, GL_DIFFUSE, [1, 0, 0, 1])
        },
        square,
        "",
    ),
    (Capability::Texture2d, image, textured_square, "tex_image_2d"),
    (GL_BLEND, |gl| gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), glass, "blend_func"),
    (GL_ALPHA_TEST, |gl| gl.alpha_func(GL_GREATER, 0.2), glass, "alpha_func"),
    (GL_FOG, |gl| gl.fog(GL_FOG_DENSITY, 0.2), far_square, "GL_FOG_DENSITY"),
    (GL_STENCIL_TEST, |gl| gl.stencil_func(GL_EQUAL, 0, 1), square, ""),
    (GL_SCISSOR_TEST, |gl| gl.scissor(0, 0, 16, 16), square, ""),
    (GL_COLOR_LOGIC_OP, |gl| gl.logic_op(GL_XOR), square, "logic_op"),
    (GL_LINE_STIPPLE, |gl| gl.line_stipple(1, 0x00FF), line, "line_stipple"),
    (GL_POLYGON_STIPPLE, |gl| gl.polygon_stipple([0x55u8; 128]), square, "polygon_stipple"),
    (
        GL_POLYGON_OFFSET_FILL,
        |gl| gl.polygon_offset(1, 1),
        |gl| {
            stage(gl);
            square(gl)
        },
        "polygon_offset",
    ),
    (GL_CULL_FACE, |gl| gl.cull_face(GL_FRONT), |gl| gl.solid_cube(1), ""),
    (Capability::ClipPlane2, |gl| gl.clip_plane(GL_CLIP_PLANE2, [1, 0, 0, 0]), square, "clip_plane"),
    (Capability::Map1Vertex3, |gl| gl.map1(GL_MAP1_VERTEX_3, 0, 1, 3, 2, [0, 0, 0, 1, 1, 0]), curve, "map1"),
    (
        GL_TEXTURE_GEN_T,
        |gl| {
            image(gl);
            gl.enable(GL_TEXTURE_2D);
            gl.tex_gen(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR)
        },
        textured_square,
        "",
    ),
];

fn hints_of(frame: impl Fn(&mut Gl)) -> Vec<String> {
    let mut gl = watched();
    frame(&mut gl);
    gl.swap_buffers();
    gl.hints().iter().map(ToString::to_string).collect()
}

#[test]
fn what_is_set_up_and_not_switched_on() {
    for &(switch, set_up, draw, _) in FEATURES {
        hinted(&format!("enable({switch})"), |gl, wrong| {
            set_up(gl);
            if !wrong {
                gl.enable(switch);
            }
            draw(gl);
        });
    }
}

#[test]
fn what_is_switched_on_and_not_set_up() {
    for &(switch, set_up, draw, words) in FEATURES.iter().filter(|feature| !feature.3.is_empty()) {
        hinted(words, |gl, wrong| {
            gl.enable(switch);
            if !wrong {
                set_up(gl);
            }
            draw(gl);
        });
    }
}

#[test]
fn a_disable_silences_it_and_so_does_drawing_nothing() {
    for &(switch, set_up, draw, _) in FEATURES {
        assert_eq!(hints_of(set_up), [""; 0], "{switch}");
        assert_eq!(
            hints_of(|gl| {
                set_up(gl);
                gl.disable(switch);
                draw(gl)
            }),
            [""; 0],
            "{switch}"
        );
    }
}

#[test]
fn a_setting_that_would_change_nothing_gets_no_hint() {
    let harmless: [Calls; 6] = [
        |gl| gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA),
        |gl| gl.clip_plane(GL_CLIP_PLANE0, [1, 0, 0, 5]),
        |gl| gl.scissor(0, 0, 32, 32),
        |gl| gl.line_stipple(1, 0x00FF),
        |gl| gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT),
        image,
    ];
    for set_up in harmless {
        assert_eq!(
            hints_of(|gl| {
                set_up(gl);
                square(gl);
                gl.color3(1, 0, 0);
                square(gl)
            }),
            [""; 0]
        );
    }
}

#[test]
fn the_depth_test_is_missed_only_if_the_order_is_wrong() {
    hinted("enable(GL_DEPTH_TEST)", |gl, wrong| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        for z in if wrong { [2, 3] } else { [3, 2] } {
            lens(gl);
            gl.translate(0, 0, -z);
            gl.color3(z - 2, 0, 1);
            square(gl);
        }
    });
}

#[test]
fn an_array_that_is_not_switched_on() {
    hinted("enable_client_state(GL_COLOR_ARRAY)", |gl, wrong| {
        gl.enable_client_state(GL_VERTEX_ARRAY);
        gl.vertex_pointer(2, GL_FLOAT, 0, [0, 0, 1, 0, 0, 1]);
        gl.color_pointer(3, GL_FLOAT, 0, [1; 9]);
        if !wrong {
            gl.enable_client_state(GL_COLOR_ARRAY);
        }
        gl.draw_arrays(GL_TRIANGLES, 0, 3);
    });
}

#[test]
fn hints_follow_the_warnings_until_they_are_switched_themselves() {
    let count = |switch: Calls| {
        hints_of(|gl| {
            switch(gl);
            gl.enable(GL_LIGHT0);
            square(gl)
        })
        .len()
    };
    assert_eq!(count(|_| {}), 1);
    assert_eq!(count(|gl| gl.set_warnings(false)), 0);
    assert_eq!(count(|gl| gl.set_hints(false)), 0);
    assert_eq!(count(|gl| gl.set_hint(HintKind::NotEnabled, false)), 0);
    assert_eq!(
        count(|gl| {
            gl.set_hints(true);
            gl.set_warnings(false)
        }),
        1
    );
}

#[test]
fn what_is_half_set_up() {
    let halves: [(&str, Calls, Calls); 5] = [
        (
            "GL_LINEAR",
            |gl| {
                gl.enable(GL_FOG);
                gl.fog(GL_FOG_END, 20)
            },
            |gl| gl.fog(GL_FOG_MODE, GL_LINEAR),
        ),
        (
            "GL_DIFFUSE",
            |gl| {
                light(gl);
                gl.enable(GL_LIGHT1);
                gl.light(GL_LIGHT1, GL_POSITION, [1; 4])
            },
            |gl| gl.light(GL_LIGHT1, GL_DIFFUSE, [1; 4]),
        ),
        (
            "color3",
            |gl| {
                light(gl);
                gl.enable(GL_COLOR_MATERIAL);
                gl.material(GL_FRONT, GL_DIFFUSE, [1, 0, 0, 1])
            },
            |gl| gl.color3(1, 0, 0),
        ),
        ("enable(GL_BLEND)", |gl| gl.color4(1, 0, 0, 0.5), |gl| gl.color3(1, 0, 0)),
        (
            "map_grid1",
            |gl| {
                gl.map1(GL_MAP1_VERTEX_3, 0, 1, 3, 2, [0, 0, 0, 1, 1, 0]);
                gl.enable(GL_MAP1_VERTEX_3)
            },
            |gl| gl.map_grid1(4, 0, 1),
        ),
    ];
    for (words, first, second) in halves {
        hinted(words, |gl, wrong| {
            first(gl);
            if !wrong {
                second(gl);
            }
            lens(gl);
            gl.translate(0, 0, -2);
            square(gl);
            if words == "map_grid1" {
                gl.eval_mesh1(GL_LINE, 0, 4);
            }
        });
    }
}

#[test]
fn spheres_as_discs_need_no_depth_test() {
    let face = |gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.solid_sphere(0.9, 12, 12);
        gl.color3(0, 0, 1);
        gl.solid_sphere(0.4, 12, 12);
    };
    assert_eq!(hints_of(face), [""; 0]);
}
