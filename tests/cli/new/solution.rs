//! The template's `src/lib.rs`, with the task of its `ASSIGNMENT.md` done.

use glstack::prelude::*;

use super::starter::stage;

const UPPER_ARM: f32 = 1.9;
const FOREARM: f32 = 1.5;
/// How many degrees one press of a key turns a joint.
const STEP: f32 = 5.0;

const ORANGE: [f32; 3] = [1.0, 0.5, 0.12];
const WHITE: [f32; 3] = [0.9, 0.9, 0.88];
const STEEL: [f32; 3] = [0.33, 0.4, 0.52];

/// The window that the program and its tests share.
pub fn window() -> Window {
    Window::new("Robot: press b, s and e, with Shift or without, and the arrows").size(640, 480).samples(4)
}

/// All that is remembered from one picture to the next. The angles are in degrees.
pub struct Robot {
    base: f32,
    shoulder: f32,
    elbow: f32,
    wrist: f32,
    is_closed: bool,
    camera: f32,
}

impl Default for Robot {
    fn default() -> Self {
        Self { base: 0.0, shoulder: 20.0, elbow: -95.0, wrist: 0.0, is_closed: false, camera: 25.0 }
    }
}

impl Robot {
    /// A transform stays in force, so each joint carries everything that is drawn after it.
    fn draw(&self, gl: &mut Gl) {
        gl.push_matrix();
        draw_cylinder(gl, STEEL, 0.95, 0.2);

        gl.rotate(self.base, 0, 1, 0);
        draw_cylinder(gl, ORANGE, 0.6, 0.55);

        gl.translate(0, 0.8, 0);
        gl.rotate(self.shoulder, 0, 0, 1);
        draw_hinge(gl, 0.38);
        draw_cylinder(gl, ORANGE, 0.24, UPPER_ARM);

        gl.translate(0, UPPER_ARM, 0);
        gl.rotate(self.elbow, 0, 0, 1);
        draw_hinge(gl, 0.3);
        draw_cylinder(gl, ORANGE, 0.18, FOREARM);

        gl.translate(0, FOREARM, 0);
        gl.rotate(self.wrist, 0, 0, 1);
        draw_hinge(gl, 0.22);
        draw_hand(gl, if self.is_closed { 0.1 } else { 0.3 });
        gl.pop_matrix();
    }
}

impl App for Robot {
    fn init(&mut self, gl: &mut Gl) {
        stage::set_up(gl);
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        stage::set_lens(gl, width, height);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        stage::place_camera(gl, self.camera);
        stage::draw_floor_with_shadow(gl, |gl| self.draw(gl));
        self.draw(gl);
        gl.swap_buffers();
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match key {
            'b' => self.base += STEP,
            'B' => self.base -= STEP,
            's' => self.shoulder += STEP,
            'S' => self.shoulder -= STEP,
            'e' => self.elbow = (self.elbow + STEP).min(0.0),
            'E' => self.elbow = (self.elbow - STEP).max(-120.0),
            'w' => self.wrist += STEP,
            'W' => self.wrist -= STEP,
            'g' => self.is_closed = !self.is_closed,
            'r' => *self = Self::default(),
            '\x1b' => gl.leave_main_loop(), // Escape
            _ => {}
        }
        gl.post_redisplay();
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_LEFT => self.camera -= STEP,
            GLUT_KEY_RIGHT => self.camera += STEP,
            _ => {}
        }
        gl.post_redisplay();
    }
}

/// A cylinder that stands on the origin.
fn draw_cylinder(gl: &mut Gl, color: [f32; 3], radius: f32, height: f32) {
    gl.push_matrix();
    gl.color3v(color);
    gl.rotate(-90, 1, 0, 0); // GLUT's cylinders lie along z
    gl.solid_cylinder(radius, height, 48, 4);
    gl.pop_matrix();
}

/// A drum and its axle, along z.
fn draw_hinge(gl: &mut Gl, radius: f32) {
    for (color, radius, length) in [(WHITE, radius, 1.9 * radius), (STEEL, 0.45 * radius, 2.3 * radius)] {
        gl.push_matrix();
        gl.color3v(color);
        gl.translate(0, 0, -length / 2.0);
        gl.solid_cylinder(radius, length, 48, 1);
        gl.pop_matrix();
    }
}

/// A palm, and two fingers that are each `spread` from its middle.
fn draw_hand(gl: &mut Gl, spread: f32) {
    draw_box(gl, STEEL, [0.0, 0.28, 0.0], [0.8, 0.2, 0.36]);
    for x in [-spread, spread] {
        draw_box(gl, WHITE, [x, 0.65, 0.0], [0.12, 0.55, 0.26]);
    }
}

fn draw_box(gl: &mut Gl, color: [f32; 3], centre: [f32; 3], size: [f32; 3]) {
    gl.push_matrix();
    gl.color3v(color);
    gl.translate(centre[0], centre[1], centre[2]);
    gl.scale(size[0], size[1], size[2]);
    gl.solid_cube(1);
    gl.pop_matrix();
}
