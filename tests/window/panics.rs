//! A run with no window that panics still leaves its pictures.

use glstack::prelude::*;

use crate::support::*;

/// Paints its window blue, and panics at the place that the variable `PLACE` names.
struct Fragile;

fn reach(place: &str) {
    assert!(std::env::var("PLACE").unwrap() != place, "broke in {place}");
}

fn fill(gl: &mut Gl, red: f32, blue: f32) {
    gl.color3(red, 0, blue);
    gl.rect(-1, -1, 1, 1);
}

impl App for Fragile {
    fn init(&mut self, gl: &mut Gl) {
        fill(gl, 0.0, 1.0);
        reach("init");
        gl.timer_func(20, Self::timer, 0);
        gl.create_window(Window::new("further").size(5, 5), |gl: &mut Gl| {
            fill(gl, 1.0, 0.0);
            reach("further");
        });
    }

    fn reshape(&mut self, _: &mut Gl, _: i32, _: i32) {
        reach("reshape");
    }

    fn display(&mut self, gl: &mut Gl) {
        reach("display");
        gl.with_primitive(GL_POINTS, |_| reach("primitive"));
        gl.with_list(|_| reach("list"));
        gl.with_canvas(3, 3, |gl| {
            gl.with_canvas(2, 2, |gl| gl.with_primitive(GL_LINES, |_| reach("canvas")))
        });
    }

    fn keyboard(&mut self, gl: &mut Gl, _: char, _: i32, _: i32) {
        reach("keyboard");
        if std::env::var("PLACE").unwrap() == "strict" {
            gl.pop_matrix();
        }
    }

    fn timer(&mut self, _: &mut Gl, _: i32) {
        reach("timer");
    }

    fn idle(&mut self, _: &mut Gl) {
        reach("idle");
    }

    fn close(&mut self, _: &mut Gl) {
        reach("close");
    }
}

#[test]
fn a_panic_anywhere_leaves_the_pictures() {
    let main = || Window::new("fragile").size(16, 12).run(Fragile);
    let child = Child::new("panics::a_panic_anywhere_leaves_the_pictures", main);
    for place in
        "init reshape display primitive list canvas further keyboard strict timer idle close".split(' ')
    {
        let [png, gif] = ["png", "gif"].map(|extension| format!("{place}.{extension}"));
        let files = if cfg!(feature = "gif") { &[&png, &gif][..] } else { &[&png] };
        let mut command = child.command();
        command.envs([("PLACE", place), ("GLSTACK_STRICT", "1"), ("GLSTACK_FRAMES", "5")]);
        command
            .env("GLSTACK_INPUT", "key a")
            .envs(["GLSTACK_SCREENSHOT", "GLSTACK_RECORD"].into_iter().zip(files));
        let output = command.output().unwrap();

        let said = String::from_utf8(output.stderr).unwrap();
        let message = if place == "strict" { "pop_matrix".into() } else { format!("broke in {place}") };
        assert_eq!(output.status.code(), Some(101), "{place}: {said}");
        assert!(said.contains(&message) && said.matches("panicked at").count() == 1, "{place}: {said}");
        for file in files {
            assert_eq!(child.picture(file).pixel(15, 11), BLUE, "{file}");
        }
    }
    assert_eq!(child.picture("further-window2.png").pixel(2, 2), RED);
}
