//! A two-link arm: the smallest model that needs a matrix stack.
//!
//! The forearm A hangs by its point r from the point q of the upper arm B, and B hangs by its point p
//! from the point T of the world. The shoulder angle u turns both, and the elbow angle v turns A alone.
//!
//! Keys: Left and Right turn the shoulder, Up and Down the elbow, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

const T: [f32; 2] = [0.2, -0.9];
const P: [f32; 2] = [-1.0, 0.0];
const Q: [f32; 2] = [1.0, 0.0];
const R: [f32; 2] = [-0.8, 0.0];

fn draw_arm(gl: &mut Gl, u: f32, v: f32) {
    gl.push_matrix();
    gl.translate(T[0], T[1], 0);
    gl.rotate(u, 0, 0, 1);
    gl.translate(-P[0], -P[1], 0);
    gl.push_matrix();
    gl.translate(Q[0], Q[1], 0);
    gl.rotate(v, 0, 0, 1);
    gl.translate(-R[0], -R[1], 0);
    gl.with_label("forearm A", draw_a);
    gl.pop_matrix();
    gl.with_label("upper arm B", draw_b);
    gl.pop_matrix();
}

fn draw_a(gl: &mut Gl) {
    gl.color3v(TEAL);
    gl.rect(R[0], -0.17, 0.6, 0.17);
    ring(gl, R, 0.0, 0.38, 360);
    ring(gl, [0.85, 0.0], 0.18, 0.34, 260);
    letter(gl, 'A');
}

fn draw_b(gl: &mut Gl) {
    gl.color3v(CORAL);
    gl.rect(P[0], -0.24, Q[0], 0.24);
    ring(gl, P, 0.0, 0.44, 360);
    ring(gl, Q, 0.0, 0.28, 360);
    letter(gl, 'B');
    for pin in [P, Q] {
        ring(gl, pin, 0.06, 0.13, 360);
    }
}

/// Part of a ring, with its gap towards +x.
fn ring(gl: &mut Gl, [x, y]: [f32; 2], inner: f32, outer: f32, degrees: i32) {
    gl.with_matrix(|gl| {
        gl.translate(x, y, 0);
        gl.partial_disk(&Quadric::default(), inner, outer, 48, 1, 270 - degrees / 2, degrees);
    });
}

/// Marks a part at the origin of its own coordinates.
fn letter(gl: &mut Gl, name: char) {
    gl.color3v(NIGHT);
    gl.line_width(2.5);
    gl.with_matrix(|gl| {
        gl.scale(0.0022, 0.0022, 1);
        gl.translate(-52, -50, 0);
        gl.stroke_character(GLUT_STROKE_MONO_ROMAN, name);
    });
}

fn draw_grid(gl: &mut Gl) {
    gl.color3(0.12, 0.14, 0.2);
    gl.line_width(1);
    gl.begin(GL_LINES);
    for line in -12..=12 {
        let at = line as f32 / 2.0;
        for [x, y] in [[at, -6.0], [at, 6.0], [-6.0, at], [6.0, at]] {
            gl.vertex2(x + T[0], y + T[1]);
        }
    }
    gl.end();
}

#[derive(Default)]
struct Arm {
    clock: Clock,
    /// What the arrow keys have added to u and v.
    nudge: [f32; 2],
}

impl App for Arm {
    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        let half_width = 3.0 * width as f32 / height as f32;
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(-half_width, half_width, -3, 3);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn display(&mut self, gl: &mut Gl) {
        let time = self.clock.seconds;
        let u = self.nudge[0] + 30.0 + 35.0 * (0.9 * time).sin();
        let v = self.nudge[1] + 60.0 * (1.4 * time).cos();

        clear(gl);
        gl.load_identity();
        draw_grid(gl);
        draw_arm(gl, u, v);

        let listing = format!(
            "push_matrix\n  translate  T\n  rotate     u = {u:.0}°\n  translate  -p\n  push_matrix\n    \
             translate  q\n    rotate     v = {v:.0}°\n    translate  -r\n    draw A\n  pop_matrix\n  \
             draw B\npop_matrix"
        );
        text(gl, [24, 190], GLUT_BITMAP_9_BY_15, MIST, &listing);
        let keys = [("Left Right", "shoulder"), ("Up Down", "elbow"), ("Space", "play or pause")];
        caption(gl, "A two-link arm", "u turns both parts, and v turns A alone", &keys);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        self.clock.keyboard(gl, key);
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_LEFT => self.nudge[0] += 5.0,
            GLUT_KEY_RIGHT => self.nudge[0] -= 5.0,
            GLUT_KEY_UP => self.nudge[1] += 5.0,
            GLUT_KEY_DOWN => self.nudge[1] -= 5.0,
            _ => return,
        }
        self.clock.paused = true;
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    window("Two-link arm").run(Arm::default())
}
