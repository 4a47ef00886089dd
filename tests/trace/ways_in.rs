//! `GLSTACK_TRACE`, and the keys in a window.

use std::path::{Path, PathBuf};
use std::process::Command;

use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

/// Turns a square by a degree for each frame while it is spinning, or for each key.
#[derive(Default)]
struct Spinner {
    is_spinning: bool,
    angle: i32,
}

impl App for Spinner {
    fn init(&mut self, gl: &mut Gl) {
        gl.look_at(0, 0, 0.5, 0, 0, 0, 0, 1, 0);
        gl.create_menu(|_: &mut Self, _, _| {});
        gl.add_menu_entry("entry", 1);
        gl.attach_menu(GLUT_RIGHT_BUTTON);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.with_matrix(|gl| {
            gl.translate(0.5, -0.5, 0);
            gl.rotate(self.angle, 0, 0, 1);
            gl.rect(-0.1, -0.1, 0.1, 0.1);
        });
        gl.swap_buffers();
    }

    fn idle(&mut self, gl: &mut Gl) {
        if self.is_spinning {
            self.keyboard(gl, ' ', 0, 0);
        }
    }

    fn keyboard(&mut self, gl: &mut Gl, _: char, _: i32, _: i32) {
        self.angle += 1;
        gl.post_redisplay();
    }
}

fn window() -> Window {
    Window::new("spinner").size(300, 300)
}

/// Runs `program` in a process of its own, with these variables and in an empty folder, and gives
/// `check` that folder and what was printed. The process runs this same test, and comes here too.
fn run(variables: &[(&str, &str)], program: impl FnOnce(), check: impl FnOnce(PathBuf, &str)) {
    if std::env::var_os("TRACE_TEST_CHILD").is_some() {
        return program();
    }
    let folder = scratch("run");
    let output = Command::new(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap(), "--nocapture"])
        .envs(variables.iter().copied().chain([("TRACE_TEST_CHILD", "1")]))
        .current_dir(&folder)
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{printed}");
    check(folder, &printed);
}

fn angle_in(path: &Path) -> String {
    Trace::read(path).outline()[3].trim().to_owned()
}

const TRACE: (&str, &str) = ("GLSTACK_TRACE", "frame.html");

#[test]
fn a_run_with_no_window_traces_its_last_frame() {
    let program = || window().run(Spinner { is_spinning: true, angle: 0 }).unwrap();
    run(&[TRACE, ("GLSTACK_FRAMES", "5")], program, |folder, printed| {
        assert_eq!(angle_in(&folder.join("frame.html")), "rotate(4, 0, 0, 1)");
        assert_eq!(
            Trace::read(&folder.join("frame.html")).products(0),
            ["V"],
            "init's camera is known by name"
        );
        assert_eq!(printed.matches("saved the trace as frame.html").count(), 1, "{printed}");
    });
}

#[test]
fn a_program_that_has_stopped_drawing_is_asked_for_a_frame() {
    let program = || window().run(Spinner::default()).unwrap();
    run(&[TRACE, ("GLSTACK_INPUT", "key a a; wait 9")], program, |folder, _| {
        assert_eq!(angle_in(&folder.join("frame.html")), "rotate(2, 0, 0, 1)");
    });
}

#[test]
fn a_window_traces_its_first_frame() {
    let program =
        || TestWindow::new(window(), Spinner { is_spinning: true, angle: 7 }).unwrap().step(3).unwrap();
    run(&[TRACE], program, |folder, _| {
        assert_eq!(angle_in(&folder.join("frame.html")), "rotate(7, 0, 0, 1)");
    });
}

#[test]
fn a_push_that_display_never_pops_is_marked_though_the_swap_came_first() {
    let display = |gl: &mut Gl| {
        gl.push_matrix();
        gl.rect(0, 0, 1, 1);
        gl.swap_buffers();
    };
    let variables = [TRACE, ("GLSTACK_FRAMES", "4"), ("GLSTACK_WARNINGS", "1")];
    run(
        &variables,
        || window().run(display).unwrap(),
        |folder, _| {
            assert_eq!(Trace::read(&folder.join("frame.html")).notes(), ["1 push_matrix(): missing-pop"]);
        },
    );
}

#[test]
fn a_plain_program_is_traced_up_to_its_first_swap() {
    let program = || {
        let mut gl = canvas();
        for frame in 1..3 {
            gl.translate(frame, 0, 0);
            gl.swap_buffers();
        }
    };
    run(&[TRACE], program, |folder, _| {
        assert_eq!(Trace::read(&folder.join("frame.html")).outline(), ["translate(1, 0, 0)"]);
    });
}

#[test]
fn a_plain_program_that_never_swaps_is_traced_to_its_end() {
    let program = || {
        drop(canvas());
        arm(&mut canvas());
    };
    run(&[TRACE], program, |folder, _| {
        let trace = Trace::read(&folder.join("frame.html"));
        assert_eq!(trace.outline().len(), 13);
        assert_eq!(
            trace.all("files")[0][0],
            "tests/trace/support.rs",
            "the source is found from another folder"
        );
    });
}

#[test]
fn a_strict_panic_leaves_a_trace_that_ends_at_the_error() {
    let program = || {
        let crash = std::panic::catch_unwind(|| {
            let mut gl = canvas();
            gl.load_identity();
            gl.pop_matrix();
        });
        assert!(crash.is_err());
    };
    run(&[TRACE, ("GLSTACK_STRICT", "1")], program, |folder, _| {
        assert_eq!(Trace::read(&folder.join("frame.html")).notes(), ["2 pop_matrix(): GL_STACK_UNDERFLOW"]);
    });
}

#[test]
fn a_value_that_is_no_page_is_refused() {
    let program = || eprintln!("{}", Gl::headless(8, 8).unwrap_err());
    run(&[("GLSTACK_TRACE", "1")], program, |_, printed| {
        assert!(
            printed.contains("GLSTACK_TRACE: \"1\" should name the file to write, such as out.html"),
            "{printed}"
        );
    });
}

#[test]
fn a_key_traces_the_next_frame_into_a_new_file() {
    let program = || {
        let mut window = TestWindow::new(window(), Spinner::default()).unwrap();
        window.play("key ctrl+shift+t; wait 1; key a; key ctrl+shift+t; wait 1").unwrap();
    };
    run(&[], program, |folder, _| {
        let mut angles: Vec<_> =
            folder.read_dir().unwrap().map(|file| angle_in(&file.unwrap().path())).collect();
        angles.sort();
        assert_eq!(angles, ["rotate(0, 0, 0, 1)", "rotate(1, 0, 0, 1)"]);
    });
}

#[test]
fn a_key_shows_every_levels_axes_over_the_picture_and_under_a_menu() {
    let mut window = TestWindow::new(window(), Spinner::default()).unwrap();
    let plain = window.picture();
    let hue = |picture: &Picture, x, y| {
        let [red, green, ..] = picture.pixel(x, y).unwrap().map(i32::from);
        (red - green) / 100
    };
    window.play("key ctrl+shift+a; wait 1").unwrap();
    let with_axes = window.picture();
    for [x, y] in [[150, 150], [225, 225]] {
        assert_eq!(
            [hue(&with_axes, x + 10, y), hue(&with_axes, x, y - 10)],
            [1, -1],
            "x is red, and y green"
        );
    }
    assert!(window.gl().picture() == plain, "the canvas is untouched");

    window.play("click 10 10 right").unwrap();
    let with_both = window.picture();
    assert_ne!(with_both.pixel(25, 20), plain.pixel(25, 20));
    assert_eq!(hue(&with_both, 235, 225), 1);
    window.play("key escape; wait 1").unwrap();
    assert!(window.picture() == with_axes);
    window.play("key ctrl+shift+a; wait 1").unwrap();
    assert!(window.picture() == plain);
    assert_eq!(window.app().angle, 0, "the program heard of neither key");
}
