//! What a trace records.

use glstack::prelude::*;
use glstack::{ErrorKind, MatrixStack};

use crate::support::*;

#[test]
fn pushes_lists_labels_and_primitives_hold_their_calls() {
    let mut gl = canvas();
    let list = gl.with_list(|gl| {
        gl.with_label("wheel", |gl| {
            gl.scale(2, 2, 2);
            gl.rect(0, 0, 1, 1);
        })
    });
    let trace = traced(&mut gl, |gl| {
        gl.with_matrix(|gl| {
            gl.call_list(list);
            gl.with_primitive(GL_POINTS, |gl| gl.vertex2(1, 2));
        });
        gl.with_canvas(8, 8, |gl| gl.clear(GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT));
        gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    });
    let expected = [
        "push_matrix()",
        "  call_list(1)",
        "    wheel",
        "      scale(2, 2, 2)",
        "      2 triangles",
        "  begin(GL_POINTS)",
        "    vertex(1, 2, 0)",
        "    end()",
        "  pop_matrix()",
        "with_canvas(8, 8, …)",
        "  clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)",
        "tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)",
    ];
    assert_eq!(trace.outline(), expected);
    assert_eq!(trace.all("thinned").len(), 0);
}

#[test]
fn pushes_and_pops_that_do_not_nest_still_make_a_tree() {
    let mut gl = canvas();
    let (push, pop) = (gl.with_list(|gl| gl.push_matrix()), gl.with_list(|gl| gl.pop_matrix()));
    let trace = traced(&mut gl, |gl| {
        gl.call_list(push);
        gl.pop_matrix();
        gl.push_matrix();
        gl.call_list(pop);
        gl.load_identity();
    });
    let expected = [
        "call_list(1)",
        "  push_matrix()",
        "pop_matrix()",
        "push_matrix()",
        "  call_list(2)",
        "    pop_matrix()",
        "load_identity()",
    ];
    assert_eq!(trace.outline(), expected);
}

#[test]
fn a_shape_is_one_step_when_new_when_cached_and_in_a_list() {
    let mut gl = canvas();
    let shapes = |gl: &mut Gl| {
        gl.solid_cube(0.5);
        gl.wire_octahedron();
        gl.solid_teapot(0.25);
        gl.wire_cone(1, 0, 8, 2);
        gl.disk(&Quadric::default(), 0, 1, 8, 1);
    };
    let expected = [
        "solid_cube(0.5)",
        "wire_octahedron()",
        "solid_teapot(0.25)",
        "wire_cone(1, 0, 8, 2)",
        "disk(0, 1, 8, 1)",
    ];
    for _ in 0..3 {
        assert_eq!(traced(&mut gl, shapes).outline(), expected);
    }
    let list = gl.with_list(shapes);
    assert_eq!(
        traced(&mut gl, |gl| gl.call_list(list)).outline()[1..6],
        expected.map(|call| format!("  {call}"))
    );
}

#[test]
fn a_string_is_one_step_but_rectangles_from_one_line_are_not() {
    let trace = traced(&mut canvas(), |gl| {
        gl.bitmap_string(GLUT_BITMAP_8_BY_13, "some words");
        gl.stroke_character(GLUT_STROKE_ROMAN, 'H');
        (0..2).for_each(|x| gl.rect(x, 0, 1, 1));
    });
    let names: Vec<_> =
        trace.outline().iter().map(|call| call.split('(').next().unwrap().to_owned()).collect();
    assert_eq!(names, ["bitmap", "draw", "translate", "draw", "draw"]);
}

#[test]
fn each_level_is_the_product_of_its_calls() {
    let mut shear = *MatrixStack::new().top();
    shear.y.x = 1.0;
    let trace = traced(&mut canvas(), |gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.perspective(0, 0, 1, 1);
        gl.frustum(-1, 1, -1, 1, 0, 1);
        gl.perspective(60, 1, 1, 10);
        gl.matrix_mode(GL_MODELVIEW);
        gl.look_at(0, 0, 5, 0, 0, 0, 0, 1, 0);
        gl.push_matrix();
        gl.translate(0, 1.5, 0);
        gl.rotate(30, 0, 0, 1);
        gl.with_matrix(|gl| gl.scale(9, 9, 9));
        gl.push_matrix();
        gl.load_matrix(shear);
        gl.mult_matrix(shear * shear);
        gl.mult_matrix(shear);
        gl.rotate(5, 1, 1, 0);
    });
    assert_eq!(trace.products(0), ["V", "V · T(0, 1.5, 0) · R(30°, z)", "M₁ · M₂ · M₁ · R(5°, (1, 1, 0))"]);
    assert_eq!(trace.products(1), ["Perspective(60°, 1, 1, 10)"]);
}

#[test]
fn levels_from_before_the_trace_are_worked_out_from_their_numbers() {
    let mut gl = canvas();
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho_2d(0, 640, 0, 480);
    gl.matrix_mode(GL_MODELVIEW);
    gl.translate(0, 0, -5);
    gl.push_matrix();
    gl.rotate(30, 0, 1, 0);
    gl.push_matrix();
    gl.scale(1, 0, 1);
    let trace = traced(&mut gl, |gl| gl.scale(2, 2, 2));
    assert_eq!(trace.products(0), ["T(0, 0, -5)", "T(0, 0, -5) · R(30°, y)", "M₁ · S(2)"]);
    assert_eq!(trace.products(1), ["Ortho(0, 640, 0, 480, -1, 1)"]);

    let mut gl = canvas();
    gl.look_at(3, 3, 6, 0, 0.5, 0, 0, 1, 0);
    gl.push_matrix();
    gl.translate(0, 1.5, 0);
    assert_eq!(traced(&mut gl, |_| {}).products(0), ["V", "V · T(0, 1.5, 0)"]);
}

#[test]
fn an_error_is_noted_each_time_even_if_it_was_printed_long_ago() {
    let mut gl = canvas();
    let mistakes = |gl: &mut Gl| {
        gl.load_identity();
        gl.pop_matrix();
        gl.solid_sphere(1, -3, 4);
        gl.end_list();
    };
    mistakes(&mut gl);
    let expected = [
        "2 pop_matrix(): GL_STACK_UNDERFLOW",
        "3 solid_sphere(…): GL_INVALID_VALUE",
        "4 end_list(…): GL_INVALID_OPERATION",
    ];
    assert_eq!(traced(&mut gl, mistakes).notes(), expected);
}

#[test]
fn a_warning_is_noted_at_the_line_that_it_blames() {
    let mut gl = canvas();
    gl.set_warnings(true);
    let frame = |gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.load_identity();
        gl.perspective(60, 1, 0, 10);
        gl.load_identity();
        gl.rect(0, 0, 1, 1);
        gl.swap_buffers();
    };
    // It is given only in the first frame, and belongs in the second's trace as well.
    for _ in 0..2 {
        let notes = traced(&mut gl, frame).notes();
        assert!(notes.contains(&"3 perspective(60, 1, 0, 10): bad-perspective".to_owned()), "{notes:?}");
    }
}

#[test]
fn one_trace_may_be_taken_inside_another() {
    let inner = scratch("inner").join("inner.html");
    let outer = traced(&mut canvas(), |gl| {
        gl.translate(1, 0, 0);
        gl.with_trace(&inner, |gl| gl.scale(2, 2, 2)).unwrap();
    });
    assert_eq!(outer.outline(), ["translate(1, 0, 0)", "scale(2, 2, 2)"]);
    assert_eq!(Trace::read(&inner).outline(), ["scale(2, 2, 2)"]);
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let error = canvas().with_trace(scratch("empty").join("missing/frame.html"), arm).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.to_string().contains("missing/frame.html"), "{error}");
}

#[test]
fn a_label_is_one_line_that_cannot_turn_or_cover_its_neighbours() {
    let cases = [
        ("a\nb\tc\r\0\x1b\x7f", r"a\nb\tc\r\0\u{1b}\u{7f}"),
        ("\u{85}\u{2028}\u{2029}", r"\u{85}\u{2028}\u{2029}"),
        ("\u{202E}\u{2066}\u{200F}\u{61C}", r"\u{202e}\u{2066}\u{200f}\u{61c}"),
        (&format!("z{}!", "\u{301}".repeat(100)), "z\u{301}\u{301}\u{301}\u{301}!"),
        (&"é".repeat(1000), &("é".repeat(200) + "…")),
    ];
    let ordinary = ["Bob's \"arm\" \\ <b>", "e\u{301}\u{A0}腕 يد हिन्दी น้ำ", "👩\u{200D}🔧 ❤\u{FE0F}"];
    for (label, shown) in cases.into_iter().chain(ordinary.map(|label| (label, label))) {
        assert_eq!(traced(&mut canvas(), |gl| gl.with_label(label, |_| {})).outline(), [shown]);
    }
}
