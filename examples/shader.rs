//! The way on to modern OpenGL: a GLSL program of your own, fed by the matrix stacks.
//!
//! The same calls draw both teapots. For the right one, a program takes the place of fixed function.
//!
//! Keys: Up and Down change the number of bands, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

/// The inputs and the matrices are found by their names.
const VERTEX_SHADER: &str = "#version 330 core
in vec3 position;
in vec3 normal;
in vec3 color;

uniform mat4 projection;
uniform mat4 modelview;
uniform mat3 normal_matrix;

out vec3 eye_normal;
out vec3 paint;

void main() {
    gl_Position = projection * modelview * vec4(position, 1.0);
    eye_normal = normal_matrix * normal;
    paint = color;
}";

/// Cartoon shading: light for each pixel, rounded to a few levels.
const FRAGMENT_SHADER: &str = "#version 330 core
in vec3 eye_normal;
in vec3 paint;

uniform float bands;

out vec4 fragment;

void main() {
    vec3 n = normalize(eye_normal);
    vec3 to_light = normalize(vec3(-0.3, 0.6, 0.9));
    float diffuse = ceil(max(dot(n, to_light), 0.0) * bands) / bands;
    float highlight = step(0.985, dot(n, normalize(to_light + vec3(0.0, 0.0, 1.0))));
    fragment = vec4(paint * mix(vec3(0.3, 0.3, 0.5), vec3(1.0), diffuse) + 0.5 * highlight, 1.0);
}";

fn draw_teapot(gl: &mut Gl, x: f32, time: f32) {
    gl.push_matrix();
    gl.translate(x, 0.79, 0);
    gl.rotate(25.0 * time - 30.0, 0, 1, 0);
    gl.color3v(CORAL);
    gl.solid_teapot(1);
    gl.pop_matrix();
}

struct Cartoon {
    program: Option<Program>,
    bands: f32,
    clock: Clock,
}

impl App for Cartoon {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
        // A mistake in the GLSL comes back with the compiler's message.
        match gl.create_program(VERTEX_SHADER, FRAGMENT_SHADER) {
            Ok(program) => self.program = Some(program),
            Err(error) => eprintln!("{error}"),
        }
    }

    fn display(&mut self, gl: &mut Gl) {
        clear(gl);
        camera(gl, [0.0, 4.2, 8.8], 0.7);
        floor(gl, 5);
        draw_teapot(gl, -1.8, self.clock.seconds);
        if let Some(program) = &self.program {
            gl.use_program(program);
            gl.uniform(program, "bands", self.bands);
            draw_teapot(gl, 1.8, self.clock.seconds);
            gl.use_program(None);
        }
        let note = format!("left: fixed function   right: GLSL, bands = {}", self.bands);
        caption(gl, "A shader of your own", &note, &[("Up Down", "bands"), ("Space", "play or pause")]);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        self.clock.keyboard(gl, key);
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_UP => self.bands += 1.0,
            GLUT_KEY_DOWN => self.bands = (self.bands - 1.0).max(1.0),
            _ => return,
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    window("Shader").run(Cartoon { program: None, bands: 3.0, clock: Clock::default() })
}
