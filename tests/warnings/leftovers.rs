//! Calls in the wrong order, state that was left behind, and ports that compile and draw wrongly.

use glstack::WarningKind::*;
use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

#[track_caller]
fn text(gl: &mut Gl) {
    gl.bitmap_string(GLUT_BITMAP_8_BY_13, "Hi");
}

fn green() -> Picture {
    Picture::from_rgba(1, 1, vec![0, 255, 0, 255]).unwrap()
}

#[test]
fn a_colour_after_raster_pos() {
    twins(TextColor, "before raster_pos", |gl, wrong| {
        gl.color3(1, i32::from(wrong), 0);
        gl.raster_pos2(0, 0);
        gl.color3(1, 0, 0); // blamed
        text(gl);
    });
}

#[test]
fn text_under_a_texture_or_a_light() {
    twins(TextColor, "disable(GL_TEXTURE_2D)", |gl, wrong| {
        gl.create_texture(&green());
        if wrong {
            gl.enable(GL_TEXTURE_2D);
        }
        gl.raster_pos2(0, 0);
        text(gl); // blamed
    });
    twins(TextColor, "disable(GL_LIGHTING)", |gl, wrong| {
        gl.enable(GL_COLOR_MATERIAL);
        if wrong {
            light(gl);
        }
        gl.normal3(1, 0, 0);
        gl.raster_pos2(0, 0); // blamed
        text(gl);
    });
}

#[test]
fn a_reshape_that_sets_no_viewport() {
    struct Square(bool);
    impl App for Square {
        fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
            gl.set_warnings(true);
            if self.0 {
                gl.viewport(0, 0, width, height);
            }
        }

        fn display(&mut self, gl: &mut Gl) {
            square(gl); // blamed
        }
    }
    let warnings = |sets_viewport, script| {
        let mut window = TestWindow::new(Window::new("").size(32, 32), Square(sets_viewport)).unwrap();
        window.play(script).unwrap();
        window.gl().warnings().to_vec()
    };
    assert_only(&warnings(false, "wait 9; resize 50 40; wait 1"), StaleViewport, "still 32 × 32");
    assert_eq!(warnings(true, "resize 50 40; wait 1"), []);
    assert_eq!(warnings(false, "wait 2"), []);
}

#[test]
fn staying_in_select_mode() {
    let buffer = SelectBuffer::new();
    let pick = |gl: &mut Gl, swaps: bool, leaves: bool| {
        gl.select_buffer(16, &buffer);
        gl.render_mode(GL_SELECT); // blamed
        square(gl);
        if swaps {
            gl.swap_buffers();
        }
        if leaves {
            gl.render_mode(GL_RENDER);
        }
    };
    twins(StillSelecting, "GL_RENDER", |gl, wrong| pick(gl, false, !wrong));
    // A pick may run the whole of `display`.
    silent(2, |gl| {
        gl.swap_buffers();
        pick(gl, true, true);
    });
}

#[test]
fn an_array_that_is_filled_after_its_pointer_call() {
    twins(EmptyArray, "after filling", |gl, wrong| {
        gl.enable_client_state(GL_VERTEX_ARRAY);
        gl.vertex_pointer(2, GL_FLOAT, 0, if wrong { [0; 6] } else { [0, 0, 1, 0, 0, 1] }); // blamed
        gl.draw_arrays(GL_TRIANGLES, 0, 3);
    });
}

#[test]
fn a_picture_that_is_loaded_after_gen_and_bind() {
    twins(IncompleteTexture, "load_texture", |gl, wrong| {
        let empty = gl.gen_texture();
        gl.bind_texture(GL_TEXTURE_2D, empty);
        let filled = gl.create_texture(&green()); // blamed
        gl.enable(GL_TEXTURE_2D);
        gl.bind_texture(GL_TEXTURE_2D, if wrong { empty } else { filled });
        gl.tex_coord2(0, 0);
        square(gl);
    });
}

#[test]
fn a_wireframe_with_no_extent_is_a_blank_frame() {
    twins(BlankFrame, "no area", |gl, wrong| {
        gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
        gl.rect(0, 0, i32::from(!wrong), 0); // blamed
    });
}

#[test]
fn a_missing_pop_in_flat_code_is_not_pinned_on_one_push() {
    twins(MissingPop, "cannot tell", |gl, wrong| {
        let pop = |gl: &mut Gl| gl.pop_matrix();
        gl.push_matrix(); // blamed
        gl.push_matrix();
        square(gl);
        gl.pop_matrix();
        if !wrong {
            pop(gl);
        }
    });
}
