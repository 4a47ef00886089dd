//! A robot arm: drawing interleaved with transformation, and each part in a display list.
//!
//! The bug to watch for is to put the whole arm in a list. A list keeps the values that its calls had,
//! not the variables that they came from, so that arm never moves.
//!
//! Keys: B switches the bug on and off, Left and Right turn the base, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

/// The height of the base, and the length of the lower arm.
const H1: f32 = 0.8;
const H2: f32 = 2.0;

#[derive(Default)]
struct Robot {
    base: u32,
    lower_arm: u32,
    upper_arm: u32,
    whole_arm: u32,
    shows_bug: bool,
    turn: f32,
    clock: Clock,
}

impl Robot {
    fn draw_robot(&self, gl: &mut Gl, theta: f32, phi: f32, psi: f32) {
        gl.rotate(theta, 0.0, 1.0, 0.0);
        gl.call_list(self.base);
        gl.translate(0.0, H1, 0.0);
        gl.rotate(phi, 0.0, 0.0, 1.0);
        gl.call_list(self.lower_arm);
        gl.translate(0.0, H2, 0.0);
        gl.rotate(psi, 0.0, 0.0, 1.0);
        gl.call_list(self.upper_arm);
    }

    fn angles(&self) -> [f32; 3] {
        let time = self.clock.seconds;
        let theta = (self.turn + 20.0 * time).rem_euclid(360.0);
        [theta, 30.0 * (0.9 * time).cos() - 5.0, -75.0 + 30.0 * (1.3 * time).sin()]
    }
}

impl App for Robot {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
        self.base = gl.with_list(draw_base);
        self.lower_arm = gl.with_list(draw_lower_arm);
        self.upper_arm = gl.with_list(draw_upper_arm);

        // The bug: the angles are read here, once.
        let [theta, phi, psi] = self.angles();
        self.whole_arm = gl.gen_lists(1);
        gl.new_list(self.whole_arm, GL_COMPILE);
        self.draw_robot(gl, theta, phi, psi);
        gl.end_list();
    }

    fn display(&mut self, gl: &mut Gl) {
        clear(gl);
        camera(gl, [2.0, 4.8, 9.6], 1.9);
        floor(gl, 5);

        let [theta, phi, psi] = self.angles();
        let mut note = format!("theta {theta:4.0}°\nphi   {phi:4.0}°\npsi   {psi:4.0}°");
        if self.shows_bug {
            gl.call_list(self.whole_arm);
            note += "\n\nThe bug: one list holds\nthe whole arm, with the\nangles that it had in init.";
        } else {
            self.draw_robot(gl, theta, phi, psi);
        }
        let keys = [("B", "the bug to watch"), ("Left Right", "turn the base"), ("Space", "play or pause")];
        caption(gl, "A robot arm", &note, &keys);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        self.shows_bug ^= matches!(key, 'b' | 'B');
        self.clock.keyboard(gl, key);
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_LEFT => self.turn -= 5.0,
            GLUT_KEY_RIGHT => self.turn += 5.0,
            _ => return,
        }
        gl.post_redisplay();
    }
}

// Each part is drawn with its joint at the origin, pointing up the y axis.

fn draw_base(gl: &mut Gl) {
    gl.with_matrix(|gl| {
        gl.rotate(-90, 1, 0, 0);
        gl.color3v(SLATE);
        gl.solid_cylinder(1, 0.14, 48, 1);
        gl.color3v(SKY);
        gl.solid_cylinder(0.75, 0.32, 48, 1);
    });
    for z in [-0.3, 0.3] {
        block(gl, [0.0, H1 / 2.0, z], [0.6, H1, 0.14]);
    }
}

fn draw_lower_arm(gl: &mut Gl) {
    axle(gl, 0.34, 0.8);
    gl.color3v(CORAL);
    block(gl, [0.0, H2 / 2.0, 0.0], [0.4, H2, 0.4]);
}

fn draw_upper_arm(gl: &mut Gl) {
    axle(gl, 0.3, 0.54);
    gl.color3v(GOLD);
    block(gl, [0.0, 0.75, 0.0], [0.28, 1.5, 0.28]);
    gl.color3v(MIST);
    block(gl, [0.0, 1.55, 0.0], [0.6, 0.12, 0.32]);
    for x in [-0.25, 0.25] {
        block(gl, [x, 1.8, 0.0], [0.1, 0.4, 0.24]);
    }
}

fn axle(gl: &mut Gl, radius: f32, length: f32) {
    for (colour, radius, length) in [(CHALK, radius, length), (SLATE, 0.4 * radius, length + 0.08)] {
        gl.with_matrix(|gl| {
            gl.color3v(colour);
            gl.translate(0, 0, -length / 2.0);
            gl.solid_cylinder(radius, length, 32, 1);
        });
    }
}

/// An instance of the unit cube: scaled, then moved.
fn block(gl: &mut Gl, [x, y, z]: [f32; 3], [width, height, depth]: [f32; 3]) {
    gl.with_matrix(|gl| {
        gl.translate(x, y, z);
        gl.scale(width, height, depth);
        gl.solid_cube(1);
    });
}

fn main() -> glstack::Result<()> {
    window("Robot arm").run(Robot::default())
}
