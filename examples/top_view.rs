//! A scene in one window, and its top view in another. In either, the arrow keys walk and turn,
//! and Escape quits. A click in the top view moves the camera there.

use std::cell::Cell;
use std::rc::Rc;

use glstack::prelude::*;

/// GLUT numbers windows from 1, in the order that they are made.
const SCENE: i32 = 1;
const TOP_VIEW: i32 = 2;

/// The floor reaches this far from its centre.
const REACH: f32 = 8.0;
const FIELD_OF_VIEW: f32 = 50.0;

#[derive(Clone, Copy)]
struct Camera {
    x: f32,
    z: f32,
    /// In degrees, to the left of the negative z axis.
    heading: f32,
}

/// What C would keep in a global variable. Both windows hold the same camera.
type SharedCamera = Rc<Cell<Camera>>;

fn move_camera(gl: &mut Gl, shared: &SharedCamera, camera: Camera) {
    shared.set(camera);
    gl.post_window_redisplay(SCENE);
    gl.post_window_redisplay(TOP_VIEW);
}

fn steer(gl: &mut Gl, shared: &SharedCamera, key: SpecialKey) {
    let Camera { x, z, heading } = shared.get();
    let (step, turn) = match key {
        GLUT_KEY_UP => (0.4, 0.0),
        GLUT_KEY_DOWN => (-0.4, 0.0),
        GLUT_KEY_LEFT => (0.0, 5.0),
        GLUT_KEY_RIGHT => (0.0, -5.0),
        _ => return,
    };
    let (sin, cos) = heading.to_radians().sin_cos();
    move_camera(gl, shared, Camera { x: x - step * sin, z: z - step * cos, heading: heading + turn });
}

/// Each window has its own OpenGL state, so each needs this.
fn set_up(gl: &mut Gl) {
    gl.clear_color(0.62, 0.76, 0.9, 1);
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.enable(GL_COLOR_MATERIAL);
}

fn draw_world(gl: &mut Gl) {
    gl.light(GL_LIGHT0, GL_POSITION, [0.4, 1.0, 0.7, 0.0]);
    gl.normal3(0, 1, 0);
    gl.begin(GL_QUADS);
    for row in -4..4 {
        for column in -4..4 {
            let shade = if (row + column) % 2 == 0 { 0.8 } else { 0.68 };
            gl.color3(shade, shade, shade);
            for (across, along) in [(0, 0), (0, 1), (1, 1), (1, 0)] {
                gl.vertex3((column + across) as f32 * REACH / 4.0, 0, (row + along) as f32 * REACH / 4.0);
            }
        }
    }
    gl.end();

    let mut place = |x: f32, y: f32, z: f32, color: [f32; 3], shape: fn(&mut Gl)| {
        gl.with_matrix(|gl| {
            gl.translate(x, y, z);
            gl.color3v(color);
            shape(gl);
        });
    };
    place(0.0, 0.75, 0.0, [0.9, 0.6, 0.2], |gl| gl.solid_teapot(1));
    place(-3.0, 1.0, -3.0, [0.8, 0.2, 0.2], |gl| gl.solid_cube(2));
    place(3.5, 1.2, -4.0, [0.2, 0.4, 0.9], |gl| gl.solid_sphere(1.2, 32, 16));
    place(-5.5, 1.2, 3.0, [0.2, 0.7, 0.3], |gl| gl.solid_torus(0.3, 0.9, 16, 32));
}

struct Scene {
    camera: SharedCamera,
}

impl App for Scene {
    fn init(&mut self, gl: &mut Gl) {
        set_up(gl);
        let window = Window::new("top view").size(320, 320).position(700, 60).resizable(false);
        gl.create_window(window, TopView { camera: self.camera.clone() });
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(FIELD_OF_VIEW, width as f32 / height as f32, 0.2, 60);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn display(&mut self, gl: &mut Gl) {
        let Camera { x, z, heading } = self.camera.get();
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.load_identity();
        gl.rotate(10, 1, 0, 0);
        gl.rotate(-heading, 0, 1, 0);
        gl.translate(-x, -2, -z);
        draw_world(gl);
        gl.swap_buffers();
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        steer(gl, &self.camera, key);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        if key == '\x1b' {
            gl.leave_main_loop();
        }
    }
}

struct TopView {
    camera: SharedCamera,
}

impl App for TopView {
    fn init(&mut self, gl: &mut Gl) {
        set_up(gl);
        gl.matrix_mode(GL_PROJECTION);
        gl.ortho(-REACH, REACH, -REACH, REACH, 1, 20);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn display(&mut self, gl: &mut Gl) {
        let Camera { x, z, heading } = self.camera.get();
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.load_identity();
        gl.look_at(0, 10, 0, 0, 0, 0, 0, 0, -1);
        draw_world(gl);

        // The camera, as a cone that opens the way it looks.
        gl.translate(x, 4, z);
        gl.rotate(heading, 0, 1, 0);
        gl.translate(0, 0, -2);
        gl.color3(0.5, 0.1, 0.6);
        gl.solid_cone(0.5, 2, 24, 1);
        gl.swap_buffers();
    }

    fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, x: i32, y: i32) {
        if let (GLUT_LEFT_BUTTON, GLUT_DOWN) = (button, state) {
            let on_floor = |pixel: i32, side: i32| (2.0 * pixel as f32 / side as f32 - 1.0) * REACH;
            let (x, z) = (on_floor(x, gl.get(GLUT_WINDOW_WIDTH)), on_floor(y, gl.get(GLUT_WINDOW_HEIGHT)));
            move_camera(gl, &self.camera, Camera { x, z, ..self.camera.get() });
        }
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        steer(gl, &self.camera, key);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        if key == '\x1b' {
            gl.leave_main_loop();
        }
    }
}

fn main() -> glstack::Result<()> {
    let camera = Rc::new(Cell::new(Camera { x: 0.0, z: 7.0, heading: 0.0 }));
    Window::new("scene").size(640, 480).position(40, 60).run(Scene { camera })
}
