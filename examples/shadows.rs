//! Four ways to draw a shadow, side by side, with no scene graph.
//!
//! Up and Down raise and lower the light, Left and Right change its width, D makes it directional,
//! Space stops and starts it, and Esc quits.

use glstack::math::bounds::{Plane, Sphere};
use glstack::prelude::*;
use glstack::shadow::{PlanarShadow, ShadowMap, shadow_matrix};

const CAPTIONS: [&str; 4] = [
    "The matrix alone: it spills, and blends twice",
    "PlanarShadow: on its receiver, once",
    "PlanarShadow from an area light",
    "ShadowMap: on any surface",
];

fn draw_floor(gl: &mut Gl) {
    gl.color3(0.85, 0.82, 0.74);
    gl.normal3(0, 1, 0);
    gl.begin(GL_QUADS);
    for (x, z) in [(-2, 2), (2, 2), (2, -2), (-2, -2)] {
        gl.vertex3(x, 0, z);
    }
    gl.end();
}

/// Shapes alone, with no colours, so that the first method can draw them black.
const THINGS: [fn(&mut Gl); 3] = [
    |gl| {
        gl.translate(0.3, 1.35, 0.5);
        gl.rotate(65, 1, 0, 0.4);
        gl.solid_torus(0.14, 0.5, 8, 20);
    },
    |gl| {
        gl.translate(-0.5, 0.55, -0.3);
        gl.solid_sphere(0.55, 20, 12);
    },
    |gl| {
        gl.translate(1.3, 0.7, -1.2);
        gl.scale(0.4, 1.4, 0.4);
        gl.solid_cube(1);
    },
];

fn draw_things(gl: &mut Gl) {
    for (thing, color) in THINGS.into_iter().zip([[0.9, 0.35, 0.25], [0.35, 0.6, 0.95], [0.45, 0.75, 0.4]]) {
        gl.color3v(color);
        gl.with_matrix(thing);
    }
}

/// The textbook's way: draw everything again through the matrix that flattens it.
fn draw_flattened(gl: &mut Gl, light: [f32; 4]) {
    let Ok(flatten) = shadow_matrix(Plane::GROUND, light) else { return };
    gl.push_attrib(GL_ENABLE_BIT);
    gl.disable(GL_LIGHTING);
    gl.disable(GL_DEPTH_TEST);
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl.color4(0, 0, 0, 0.3);
    gl.push_matrix();
    gl.mult_matrix(flatten);
    THINGS.into_iter().for_each(|thing| gl.with_matrix(thing));
    gl.pop_matrix();
    gl.pop_attrib();
}

struct Shadows {
    map: ShadowMap,
    angle: f32,
    height: f32,
    radius: f32,
    directional: bool,
    moving: bool,
    time: f32,
}

impl Shadows {
    fn draw_method(&mut self, gl: &mut Gl, method: usize) {
        let w = if self.directional { 0.0 } else { 1.0 };
        let light = [3.0 * self.angle.cos(), self.height, 3.0 * self.angle.sin(), w];
        gl.light(GL_LIGHT0, GL_POSITION, light);
        let planar = PlanarShadow::new(Plane::GROUND, light);
        match method {
            0 => {
                draw_floor(gl);
                draw_flattened(gl, light);
                draw_things(gl);
            }
            1 => {
                planar.draw(gl, draw_floor, draw_things);
                draw_things(gl);
            }
            2 => {
                planar.soft(self.radius, 10).draw(gl, draw_floor, draw_things);
                draw_things(gl);
            }
            _ => self.map.draw(gl, light, Sphere::new([0.3, 0.8, -0.3], 1.9), |gl| {
                draw_floor(gl);
                draw_things(gl);
            }),
        }
    }
}

impl App for Shadows {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(0.36, 0.44, 0.54, 1);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.45, 0.45, 0.45, 1.0]);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [0.75, 0.75, 0.75, 1.0]);
        gl.enable(GL_LIGHT0);
        gl.enable(GL_COLOR_MATERIAL);
        gl.enable(GL_NORMALIZE);
    }

    fn display(&mut self, gl: &mut Gl) {
        let (width, height) = ((gl.size().0 / 2).max(1), ((gl.size().1 - 24) / 2).max(1));
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(28, width as f32 / height as f32, 2, 20);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.look_at(2.5, 4.6, 6.5, 0, 0.1, 0, 0, 1, 0);

        for (method, (column, row)) in [(0, 1), (1, 1), (0, 0), (1, 0)].into_iter().enumerate() {
            let (x, y) = (column * width, 24 + row * height);
            gl.with_attrib(GL_ENABLE_BIT | GL_VIEWPORT_BIT, |gl| {
                gl.viewport(x, y, width, height);
                gl.enable(GL_DEPTH_TEST);
                gl.enable(GL_LIGHTING);
                self.draw_method(gl, method);
            });
            gl.color3(1, 1, 1);
            gl.window_pos2(x + 12, y + height - 18);
            gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, CAPTIONS[method]);
        }
        gl.window_pos2(12, 8);
        gl.bitmap_string(
            GLUT_BITMAP_HELVETICA_12,
            "Up, Down: height    Left, Right: width    D: directional    Space: stop    Esc: quit",
        );
        gl.swap_buffers();
    }

    fn idle(&mut self, gl: &mut Gl) {
        if self.moving {
            self.angle += 0.4 * (gl.elapsed_seconds() - self.time);
            gl.post_redisplay();
        }
        self.time = gl.elapsed_seconds();
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match key.to_ascii_lowercase() {
            'd' => self.directional = !self.directional,
            ' ' => self.moving = !self.moving,
            '\x1b' => gl.leave_main_loop(),
            _ => {}
        }
        gl.post_redisplay();
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _: i32, _: i32) {
        match key {
            GLUT_KEY_UP => self.height += 0.25,
            GLUT_KEY_DOWN => self.height = (self.height - 0.25).max(0.5),
            GLUT_KEY_LEFT => self.radius = (self.radius - 0.1).max(0.0),
            GLUT_KEY_RIGHT => self.radius += 0.1,
            _ => {}
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    let map = ShadowMap::new(400);
    let shadows =
        Shadows { map, angle: 2.3, height: 5.0, radius: 0.35, directional: false, moving: true, time: 0.0 };
    Window::new("shadows").size(760, 544).run(shadows)
}
