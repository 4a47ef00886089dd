//! What depends on which callback a call is made from.

use glstack::WarningKind::*;
use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

/// A program made of its `display` and its `keyboard`.
struct Sketch<D>(D, fn(&mut Gl));

impl<D: FnMut(&mut Gl) + 'static> App for Sketch<D> {
    fn init(&mut self, gl: &mut Gl) {
        gl.set_warnings(true);
        gl.create_menu(Self::menu);
        gl.add_menu_entry("Quit", 0);
        gl.attach_menu(GLUT_RIGHT_BUTTON);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT);
        self.0(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, _: char, _: i32, _: i32) {
        self.1(gl);
        gl.post_redisplay();
    }
}

fn play(
    script: &str,
    display: impl FnMut(&mut Gl) + 'static,
    keyboard: fn(&mut Gl),
) -> Vec<glstack::Warning> {
    let mut window = TestWindow::new(Window::new("sketch").size(64, 64), Sketch(display, keyboard)).unwrap();
    window.play(script).unwrap();
    window.picture();
    window.gl().warnings().to_vec()
}

#[test]
fn a_pop_may_follow_the_swap_but_not_the_return() {
    let display = |wrong: bool| {
        move |gl: &mut Gl| {
            gl.push_matrix(); // blamed
            gl.swap_buffers();
            if !wrong {
                gl.pop_matrix();
            }
        }
    };
    assert_only(&play("", display(true), |_| {}), MissingPop, "display returned");
    assert_eq!(play("key a a", display(false), |_| {}), []);
}

#[test]
fn keys_may_move_the_camera_but_display_may_not() {
    let step: fn(&mut Gl) = |gl| gl.translate(0.01, 0, 0); // blamed
    assert_only(&play("key a", step, |_| {}), GrowingMatrix, "translate");
    assert_eq!(play("key a a a a", square, step), []);
}

#[test]
fn a_still_blank_window_is_explained_at_once() {
    let display = |gl: &mut Gl| gl.rect(10, 10, 20, 20); // blamed
    assert_only(&play("wait 1", display, |_| {}), BlankFrame, "to the right");
}

#[test]
fn an_animation_may_fly_in_if_it_does_not_take_too_long() {
    let flight = |speed: f32| {
        move |gl: &mut Gl| {
            let x = 3.0 - speed * gl.elapsed_seconds();
            gl.rect(x, 0, x + 1.0, 1); // blamed
            gl.post_redisplay();
        }
    };
    assert_only(&play("wait 130", flight(0.0), |_| {}), BlankFrame, "to the right");
    assert_eq!(play("wait 130", flight(2.0), |_| {}), []);
}

#[test]
fn a_paint_program_may_clear_what_its_callbacks_drew() {
    assert_eq!(play("key a; wait 2", |_| {}, square), []);
}

#[test]
fn a_menu_over_a_lit_scene_is_silent() {
    let display = |gl: &mut Gl| {
        light(gl);
        gl.solid_cube(1);
    };
    assert_eq!(play("press 5 5 right; wait 2", display, |_| {}), []);
}

#[test]
fn a_flush_that_shows_nothing_gets_a_hint() {
    struct Stamp(fn(&mut Gl));
    impl App for Stamp {
        fn init(&mut self, gl: &mut Gl) {
            gl.set_warnings(true);
        }
        fn display(&mut self, gl: &mut Gl) {
            gl.clear(GL_COLOR_BUFFER_BIT);
            gl.swap_buffers();
        }
        fn keyboard(&mut self, gl: &mut Gl, _: char, _: i32, _: i32) {
            square(gl);
            gl.flush();
            self.0(gl);
        }
    }
    let hints = |single_buffered, then: fn(&mut Gl)| {
        let mut window =
            TestWindow::new(Window::new("").single_buffered(single_buffered), Stamp(then)).unwrap();
        window.play("wait 2; key a; wait 2").unwrap();
        window.gl().hints().iter().map(|hint| hint.kind()).collect::<Vec<_>>()
    };
    assert_eq!(hints(false, |_| {}), [glstack::HintKind::NotShown]);
    assert_eq!(hints(true, |_| {}), []);
    assert_eq!(hints(false, Gl::swap_buffers), []);
    assert_eq!(hints(false, |gl| gl.post_redisplay()), []);
    assert_eq!(hints(false, |gl| gl.read_pixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &mut [0.0])), []);
}
