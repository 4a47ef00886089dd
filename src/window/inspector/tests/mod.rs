//! The inspector, driven by scripts. Here are the bench and the programs that the tests share.

mod changes;
mod program;
mod views;

use super::sheet::{Control, Mark, Sheet, View};
use crate::base::Picture;
use crate::base::enums::*;
use crate::explain::inspect::{CallId, Frame};
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::window::headless::{Script, VirtualWindow};
use crate::window::{App, Window};

const CHORD: &str = "key ctrl+shift+i";

struct Bench(VirtualWindow);

impl Bench {
    fn closed(app: impl App) -> Self {
        let mut bench = Self(VirtualWindow::new(&Window::new("").size(160, 120), app).unwrap());
        bench.play("wait 1");
        bench
    }

    fn open(app: impl App) -> Self {
        let mut bench = Self::closed(app);
        bench.play(CHORD);
        bench.0.program.main_picture();
        bench
    }

    fn play(&mut self, script: &str) {
        self.0.play(&Script::from_string(script).unwrap()).unwrap();
    }

    fn gl(&mut self) -> &mut Gl {
        &mut self.0.program.gl
    }

    fn inspect<R>(&mut self, look: impl FnOnce(&mut super::Inspector, &Frame, Sheet) -> R) -> R {
        let program = &mut self.0.program;
        let inspector = program.inspector.as_mut().unwrap();
        let gl = program.gl.window_mut(inspector.window).unwrap();
        gl.with_capture(|_, capture| {
            let sheet = inspector.sheet(capture);
            look(inspector, &capture.frame, sheet)
        })
        .unwrap()
    }

    /// The `nth` listed call of this name.
    fn call(&mut self, name: &str, nth: usize) -> CallId {
        self.inspect(|_, frame, _| {
            frame.calls.iter().filter(|call| call.is_used && call.id.line.name == name).nth(nth).unwrap().id
        })
    }

    fn place(&mut self, control: Control) -> [i32; 2] {
        self.inspect(|_, _, sheet| {
            let points = (0..720).step_by(4).flat_map(|y| (0..1280).step_by(4).rev().map(move |x| [x, y]));
            points.into_iter().find(|at| sheet.control_at(at.map(|x| x as f32)) == Some(control)).unwrap()
        })
    }

    fn click(&mut self, control: Control) {
        let [x, y] = self.place(control);
        self.play(&format!("click {x} {y}"));
    }

    fn set(&mut self, name: &str, nth: usize, place: usize, number: &str) {
        let call = self.call(name, nth);
        self.click(Control::Argument(call, place));
        self.play(&format!("type {number}; key Enter"));
    }

    fn swap_up(&mut self, name: &str, nth: usize) {
        let call = self.call(name, nth);
        self.click(Control::Choose(call));
        self.click(Control::Swap(call));
    }

    fn text(&mut self) -> String {
        self.0.program.main_picture();
        let text = |mark: Mark| if let Mark::Text(.., text) = mark { Some(text) } else { None };
        self.inspect(|_, _, sheet| sheet.marks.into_iter().filter_map(text).collect())
    }

    fn changes(&mut self) -> Vec<String> {
        self.inspect(|inspector, frame, _| inspector.sources.changed_lines(frame))
    }

    /// Clicks on a pixel of the program's picture, and returns the chosen call.
    fn pick(&mut self, [x, y]: [i32; 2]) -> Option<CallId> {
        let rect = self.inspect(|inspector, _, _| inspector.picture_rect());
        let [x, y] =
            [rect.x + (x as f32 + 0.5) * rect.width / 160.0, rect.y + (y as f32 + 0.5) * rect.height / 120.0];
        self.play(&format!("click {} {}", x as i32, y as i32));
        self.inspect(|inspector, _, _| inspector.chosen)
    }
}

/// A lit arm with its shadow. Its lens is set in `reshape` and its light in `init`.
#[derive(Clone, Copy)]
struct Arm {
    fovy: f32,
    light_x: f32,
    distance: f32,
    angle: f32,
    /// Of the translation, the rotation and the scaling. Any other number is none of them.
    order: [usize; 3],
}

const ARM: Arm = Arm { fovy: 40.0, light_x: 2.0, distance: 7.0, angle: 30.0, order: [0, 1, 2] };
const ARM_FILE: &str = file!();

impl Arm {
    fn draw(&self, gl: &mut Gl) {
        for transform in self.order {
            match transform {
                0 => gl.translate(1, 0.5, 0),
                1 => gl.rotate(self.angle, 0, 0, 1),
                2 => gl.scale(1.5, 0.5, 1),
                _ => {}
            }
        }
        gl.solid_sphere(0.8, 12, 8);
    }

    fn picture(self) -> Picture {
        Bench::closed(self).gl().picture()
    }
}

impl App for Arm {
    fn init(&mut self, gl: &mut Gl) {
        gl.light(GL_LIGHT0, GL_POSITION, [self.light_x, 3.0, 0.0, 1.0]);
        [GL_LIGHT0.into(), GL_DEPTH_TEST, GL_NORMALIZE].into_iter().for_each(|switch| gl.enable(switch));
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(self.fovy, 1.25, 1, 20);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.look_at(0, 2, self.distance, 0, 0, 0, 0, 1, 0);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.enable(GL_LIGHTING);
        gl.with_matrix(|gl| gl.with_label("the arm", |gl| self.draw(gl)));
        gl.disable(GL_LIGHTING);
        gl.with_matrix(|gl| {
            gl.mult_matrix([1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1]);
            self.draw(gl);
        });
        gl.swap_buffers();
    }
}

fn square(gl: &mut Gl) {
    gl.rect(0, 0, 0.4, 0.2);
}
