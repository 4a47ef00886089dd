//! The look that several examples share, so that each can keep to its own subject.

#![allow(dead_code, reason = "each example uses its own part")]

use glstack::prelude::*;

pub const NIGHT: [f32; 3] = [0.07, 0.08, 0.12];
pub const SLATE: [f32; 3] = [0.22, 0.25, 0.33];
pub const MIST: [f32; 3] = [0.62, 0.67, 0.76];
pub const CHALK: [f32; 3] = [0.94, 0.95, 0.97];
pub const CORAL: [f32; 3] = [0.95, 0.42, 0.33];
pub const GOLD: [f32; 3] = [0.98, 0.76, 0.28];
pub const TEAL: [f32; 3] = [0.2, 0.74, 0.68];
pub const SKY: [f32; 3] = [0.35, 0.58, 0.96];

pub const ESCAPE: char = '\x1b';

pub fn window(title: &str) -> Window {
    Window::new(title).size(800, 560).samples(4)
}

pub fn clear(gl: &mut Gl) {
    gl.clear_color(NIGHT[0], NIGHT[1], NIGHT[2], 1);
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

/// For `init`: depth testing, a light over the viewer's shoulder, and glossy materials set by `color3`.
pub fn light_the_stage(gl: &mut Gl) {
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.enable(GL_COLOR_MATERIAL);
    gl.enable(GL_NORMALIZE);
    gl.light(GL_LIGHT0, GL_POSITION, [-0.3, 0.6, 0.9, 0.0]);
    gl.light(GL_LIGHT0, GL_DIFFUSE, [0.78, 0.76, 0.7, 1.0]);
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.3, 0.32, 0.4, 1.0]);
    gl.material(GL_FRONT_AND_BACK, GL_SPECULAR, [0.35, 0.35, 0.35, 1.0]);
    gl.material(GL_FRONT_AND_BACK, GL_SHININESS, 50);
}

/// Loads a perspective projection for the window's shape, and a view of (0, `height`, 0) from `eye`.
pub fn camera(gl: &mut Gl, eye: [f32; 3], height: f32) {
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    lens(gl);
    gl.matrix_mode(GL_MODELVIEW);
    gl.load_identity();
    gl.look_at(eye[0], eye[1], eye[2], 0, height, 0, 0, 1, 0);
}

/// The projection that `camera` loads.
pub fn lens(gl: &mut Gl) {
    let (width, height) = gl.size();
    gl.perspective(35, width as f32 / height as f32, 1, 100);
}

/// A pool of light on the plane y = 0, with rings one unit apart.
pub fn floor(gl: &mut Gl, radius: i32) {
    let point = |gl: &mut Gl, degrees: i32, distance: i32| {
        let (sin, cos) = (degrees as f32).to_radians().sin_cos();
        gl.vertex3(distance as f32 * sin, 0, distance as f32 * cos);
    };
    let fade = |colour: [f32; 3], share: f32| [0, 1, 2].map(|k| NIGHT[k] + (colour[k] - NIGHT[k]) * share);
    gl.push_attrib(GL_ENABLE_BIT);
    gl.disable(GL_LIGHTING);
    gl.disable(GL_DEPTH_TEST);
    gl.with_primitive(GL_TRIANGLE_FAN, |gl| {
        gl.color3v(SLATE);
        point(gl, 0, 0);
        gl.color3v(NIGHT);
        (0..=360).step_by(6).for_each(|degrees| point(gl, degrees, radius));
    });
    for ring in 1..radius {
        gl.color3v(fade(SLATE, 1.6 * (1.0 - ring as f32 / radius as f32)));
        gl.with_primitive(GL_LINE_LOOP, |gl| {
            (0..360).step_by(4).for_each(|degrees| point(gl, degrees, ring))
        });
    }
    gl.pop_attrib();
}

/// Writes on top of the scene, `x` pixels from the left and `y` from the top. Changes no state.
pub fn text(gl: &mut Gl, [x, y]: [i32; 2], font: BitmapFont, colour: [f32; 3], text: &str) {
    let (width, height) = gl.size();
    gl.push_attrib(GL_ENABLE_BIT | GL_CURRENT_BIT | GL_TRANSFORM_BIT);
    for capability in [GL_LIGHTING, GL_DEPTH_TEST, GL_FOG, GL_TEXTURE_2D.into()] {
        gl.disable(capability);
    }
    for stack in [GL_MODELVIEW, GL_PROJECTION] {
        gl.matrix_mode(stack);
        gl.push_matrix();
        gl.load_identity();
    }
    gl.ortho_2d(0, width, height, 0);
    gl.color3v(colour);
    gl.raster_pos2(x, y);
    gl.bitmap_string(font, text);
    for stack in [GL_MODELVIEW, GL_PROJECTION] {
        gl.matrix_mode(stack);
        gl.pop_matrix();
    }
    gl.pop_attrib();
}

/// A title, a note on what is showing, and along the bottom each key with what it does.
pub fn caption(gl: &mut Gl, title: &str, note: &str, keys: &[(&str, &str)]) {
    text(gl, [24, 42], GLUT_BITMAP_TIMES_ROMAN_24, CHALK, title);
    text(gl, [24, 68], GLUT_BITMAP_9_BY_15, GOLD, note);
    let (width, height) = gl.size();
    gl.with_attrib(GL_SCISSOR_BIT, |gl| {
        gl.enable(GL_SCISSOR_TEST);
        gl.scissor(0, 0, width, 36);
        gl.clear(GL_COLOR_BUFFER_BIT);
    });
    let (mut x, y) = (24, height - 14);
    for &(key, action) in keys.iter().chain(&[("Esc", "quit")]) {
        for (words, colour, gap) in [(key, GOLD, 6), (action, MIST, 24)] {
            text(gl, [x, y], GLUT_BITMAP_HELVETICA_12, colour, words);
            x += gl.bitmap_length(GLUT_BITMAP_HELVETICA_12, words) + gap;
        }
    }
}

/// Seconds that pass only while an animation plays.
#[derive(Default)]
pub struct Clock {
    pub seconds: f32,
    pub paused: bool,
    last_tick: f32,
}

impl Clock {
    /// For `idle`: moves on, and asks for a new frame, unless paused.
    pub fn tick(&mut self, gl: &mut Gl) {
        let now = gl.elapsed_seconds();
        if !self.paused {
            self.seconds += now - self.last_tick;
            gl.post_redisplay();
        }
        self.last_tick = now;
    }

    /// For `keyboard`: Space pauses and Escape quits. Any key asks for a new frame.
    pub fn keyboard(&mut self, gl: &mut Gl, key: char) {
        match key {
            ' ' => self.paused = !self.paused,
            ESCAPE => gl.leave_main_loop(),
            _ => {}
        }
        gl.post_redisplay();
    }
}
