//! A frame that drew, but changed no pixel.

use glstack::WarningKind::*;
use glstack::prelude::*;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::*;

fn is_black(gl: &mut Gl) -> bool {
    gl.picture().rgba().chunks(4).all(|pixel| pixel[..3] == [0; 3])
}

#[track_caller]
fn hidden_by(words: &str, mistake: impl Fn(&mut Gl)) {
    twins_over(2, BlankFrame, words, |gl, wrong| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        lens(gl);
        gl.translate(0, 0, -5);
        if wrong {
            mistake(gl);
        }
        square(gl); // blamed
        assert_eq!(is_black(gl), wrong);
    });
}

#[test]
fn out_of_view() {
    hidden_by("behind the camera: a vertex is at z = 3", |gl| gl.translate(0, 0, 8));
    hidden_by("0.5 in front of the camera, and the view starts at 1.", |gl| gl.translate(0, 0, 4.5));
    hidden_by("35 in front of the camera, and the view ends at 20.", |gl| gl.translate(0, 0, -30));
    hidden_by("to the left of the view", |gl| gl.translate(-9, 0, 0));
    hidden_by("y = 8.5 as the camera sees it, where the view runs from y = -5 to 5", |gl| {
        gl.translate(0, 9, 0)
    });
    hidden_by("no projection is set", |gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
    });
}

#[test]
fn in_view_but_lost() {
    hidden_by("culled", |gl| {
        gl.enable(GL_CULL_FACE);
        gl.rotate(180, 0, 1, 0);
    });
    hidden_by("background's colour, (0, 0, 0)", |gl| gl.color3(0, 0, 0));
    hidden_by("smaller than a pixel", |gl| gl.scale(0.01, 0.01, 1));
    hidden_by("no area", |gl| gl.scale(1, 0, 1));
    hidden_by("viewport", |gl| gl.viewport(0, 0, 32, 0));
    hidden_by("color_mask", |gl| gl.color_mask(false, false, false, true));
    hidden_by("alpha of 0", |gl| {
        gl.enable(GL_BLEND);
        gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        gl.color4(1, 1, 1, 0);
    });
}

#[test]
fn never_drawn_or_wiped_out() {
    twins(BlankFrame, "GL_QUADS needs more vertices than the 3", |gl, wrong| {
        gl.begin(if wrong { GL_QUADS } else { GL_TRIANGLES }); // blamed
        [[0, 0], [1, 0], [0, 1]].into_iter().for_each(|corner| gl.vertex2v(corner));
        gl.end();
    });
    twins(BlankFrame, "not between begin and end", |gl, wrong| {
        gl.vertex2(0, 0); // blamed
        if !wrong {
            square(gl);
        }
    });
    twins(BlankFrame, "raster position", |gl, wrong| {
        gl.raster_pos2(if wrong { 10 } else { 0 }, 0); // blamed
        gl.bitmap_character(GLUT_BITMAP_8_BY_13, 'A');
    });
    twins(BlankFrame, "Clear before drawing", |gl, wrong| {
        square(gl);
        gl.clear(GL_COLOR_BUFFER_BIT); // blamed
        if !wrong {
            square(gl);
        }
    });
}

#[test]
fn one_point_in_view_among_thousands_is_enough() {
    for seen in [0, 1535, 1536, 4999] {
        silent(1, |gl| {
            gl.with_primitive(GL_POINTS, |gl| {
                (0..5000).for_each(|i| gl.vertex2(if i == seen { 0 } else { 9 }, 0))
            });
        });
    }
}

#[test]
fn leaving_the_view_erasing_and_drawing_nothing_are_silent() {
    let mut x = 0;
    silent(5, |gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.rect(x, 0, x + 1, 1);
        x += 1;
    });
    silent(2, |gl| gl.clear(GL_COLOR_BUFFER_BIT));

    let mut gl = watched();
    square(&mut gl);
    gl.swap_buffers();
    gl.color3(0, 0, 0);
    square(&mut gl);
    gl.swap_buffers();
    assert_eq!(gl.warnings(), []);
}

#[test]
fn a_scratch_canvas_and_a_read_amid_the_frame_are_silent() {
    silent(1, |gl| gl.with_canvas(4, 4, |gl| gl.rect(5, 5, 6, 6)));
    silent(1, |gl| {
        gl.rect(5, 5, 6, 6);
        assert!(is_black(gl));
        square(gl);
    });
    silent(1, |gl| {
        square(gl);
        assert!(!is_black(gl));
        gl.clear(GL_COLOR_BUFFER_BIT);
    });
}

#[test]
fn a_program_with_no_frames_hears_when_it_saves() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("blank.png");
    let mut gl = watched();
    gl.push_matrix();
    gl.rect(100, 100, 200, 200); // blamed
    gl.save_png(path).unwrap();
    gl.pop_matrix();
    assert_only(gl.warnings(), BlankFrame, "ortho_2d");
}

#[test]
fn a_random_triangle_that_shows_is_never_called_blank() {
    let (mut gl, mut random, mut shown) = (watched(), TestRunner::deterministic(), 0);
    lens(&mut gl);
    gl.enable(GL_CULL_FACE);
    for size in [0.1, 0.02, 0.003].repeat(150) {
        let corners = any::<[[i8; 3]; 3]>().new_tree(&mut random).unwrap().current();
        // Switching the warnings off and on makes them forget the frames that showed something.
        gl.set_warnings(false);
        gl.set_warnings(true);
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.load_identity();
        gl.translate(0, 0, -3);
        gl.scale(size, size, size);
        gl.with_primitive(GL_TRIANGLES, |gl| corners.into_iter().for_each(|corner| gl.vertex3v(corner)));
        // A read ends the doubt only over a frame that is thought to show something.
        if !is_black(&mut gl) {
            shown += 1;
            gl.swap_buffers();
            assert_eq!(gl.warnings(), [], "{corners:?} at size {size}");
        }
    }
    assert!(shown > 100, "{shown}");
}
