//! GLUT's calls on the window.

use glstack::ErrorKind;
use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

#[test]
fn reshaping_leaves_full_screen() {
    let mut window = open(Diary::default());
    window.gl().full_screen();
    assert_eq!(hears(&mut window, "wait 2"), ["reshape 1280 720"]);
    assert_eq!([GLUT_FULL_SCREEN, GLUT_SCREEN_WIDTH].map(|query| window.gl().get(query)), [1, 1280]);
    window.gl().reshape_window(64, 48);
    window.gl().position_window(5, 7);
    assert_eq!(hears(&mut window, "wait 2"), ["reshape 64 48"]);
    let queries = [GLUT_FULL_SCREEN, GLUT_WINDOW_WIDTH, GLUT_WINDOW_HEIGHT, GLUT_WINDOW_X, GLUT_WINDOW_Y];
    assert_eq!(queries.map(|query| window.gl().get(query)), [0, 64, 48, 5, 7]);
}

#[test]
fn game_mode_has_the_resolution_that_was_chosen() {
    let mut window = open(Diary::default());
    window.gl().game_mode_string("640x480:16@60");
    for bad in ["640", "640x", "0x0", "640x480:deep"] {
        window.gl().game_mode_string(bad);
        assert_eq!(window.gl().get_error(), GL_INVALID_VALUE, "{bad}");
    }
    window.gl().enter_game_mode();
    assert_eq!(hears(&mut window, "wait 1"), ["reshape 640 480"]);
    assert_eq!([GLUT_GAME_MODE_ACTIVE, GLUT_GAME_MODE_WIDTH].map(|q| window.gl().game_mode_get(q)), [1, 640]);
    window.gl().leave_game_mode();
    assert_eq!(hears(&mut window, "wait 1"), ["reshape 300 200"]);
}

#[test]
fn a_hidden_window_is_displayed_when_it_comes_back() {
    let mut window = open(Diary::default());
    window.gl().iconify_window();
    window.gl().post_redisplay();
    assert_eq!(hears(&mut window, "wait 3"), ["GLUT_NOT_VISIBLE"]);
    assert_eq!(window.app().displays, 1);
    window.gl().show_window();
    assert_eq!(hears(&mut window, "wait 3"), ["GLUT_VISIBLE"]);
    assert_eq!(window.app().displays, 2);
}

#[test]
fn a_warp_is_heard_as_motion() {
    let mut window = open(Diary::default());
    window.gl().warp_pointer(150, 100);
    assert_eq!(hears(&mut window, "wait 2"), ["passive 150 100"]);
}

#[test]
fn only_the_window_that_exists_can_be_destroyed() {
    let mut window = open(Diary::default());
    let gl = window.gl();
    gl.destroy_window(0);
    assert_eq!(gl.get_error(), GL_INVALID_VALUE);
    gl.destroy_window(gl.get_window());
    assert_eq!(hears(&mut window, "wait 1"), ["close"]);
}

#[test]
fn sizes_out_of_range_are_refused() {
    for (width, height) in [(0, 10), (10, -1), (8193, 10)] {
        let error = TestWindow::new(Window::new("").size(width, height), Diary::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
    }
    let mut window = open(Diary::default());
    window.gl().reshape_window(i32::MAX, 0);
    assert_eq!(window.gl().get_error(), GL_INVALID_VALUE);
    assert!(hears(&mut window, "wait 1").is_empty());
}

#[test]
fn samples_smooth_edges() {
    let triangle = |gl: &mut Gl| {
        gl.with_primitive(GL_TRIANGLES, |gl| [[-1.0, -1.0], [1.0, -0.7], [0.1, 1.0]].map(|v| gl.vertex2v(v)));
    };
    let has_grey = |samples: i32| {
        let mut window = TestWindow::new(Window::new("").size(20, 20).samples(samples), triangle).unwrap();
        assert_eq!(window.gl().get(GLUT_WINDOW_NUM_SAMPLES), samples);
        let bits = [GLUT_WINDOW_DEPTH_SIZE, GLUT_WINDOW_STENCIL_SIZE].map(|size| window.gl().get(size));
        assert_eq!(bits, [24, 8]);
        window.picture().rgba().iter().any(|level| (1..255).contains(level))
    };
    assert_eq!([has_grey(0), has_grey(4)], [false, true]);
}

#[test]
fn an_extension_is_matched_by_its_whole_name() {
    let gl = Gl::headless(1, 1).unwrap();
    let names = ["GL_EXT_bgra", "GL_EXT", "GL_ARB_imaging", ""];
    assert_eq!(names.map(|name| gl.extension_supported(name)), [true, false, false, false]);
}
