//! A NURBS surface, trimmed to a flower with a hole in it, that mirrors a sunset.
//!
//! Keys: M changes the display mode, + and - the sampling tolerance, Space plays or pauses, Esc quits.

mod slide;

use std::f32::consts::TAU;

use glstack::prelude::*;
use slide::*;

const KNOTS: [f32; 9] = [0.0, 0.0, 0.0, 0.0, 0.5, 1.0, 1.0, 1.0, 1.0];
const HEIGHTS: [[f32; 5]; 5] = [
    [0.3, 0.3, 0.3, 0.3, 0.3],
    [0.3, -0.4, -0.5, -0.4, 0.3],
    [0.3, -0.5, 2.4, -0.5, 0.3],
    [0.3, -0.4, -0.5, -0.4, 0.3],
    [0.3, 0.3, 0.3, 0.3, 0.3],
];

/// What a mirror ball would show: each texel is the colour of the direction that it reflects.
fn sphere_map(size: usize) -> Vec<[f32; 3]> {
    let mix = |a: [f32; 3], b: [f32; 3], t: f32| [0, 1, 2].map(|k| a[k] + (b[k] - a[k]) * t.clamp(0.0, 1.0));
    let texel = |i: usize| {
        let [x, y] = [i % size, i / size].map(|k| (2 * k + 1) as f32 / size as f32 - 1.0);
        let height = 2.0 * y * (1.0 - x * x - y * y).max(0.0).sqrt() - 0.35;
        let sky = mix(mix(GOLD, CORAL, 4.0 * height), SKY, 3.0 * height - 0.7);
        let clouds = mix(sky, CHALK, 3.0 * (9.0 * x + 14.0 * y).sin() * height - 0.9);
        mix(mix(TEAL, SLATE, -1.5 * height), clouds, 30.0 * height + 0.5)
    };
    (0..size * size).map(texel).collect()
}

fn draw_flower(gl: &mut Gl, nurbs: &mut NurbsRenderer) {
    let points =
        [0, 1, 2, 3, 4].map(|i| [0, 1, 2, 3, 4].map(|j| [i as f32 - 2.0, HEIGHTS[i][j], 2.0 - j as f32]));
    gl.begin_surface(nurbs);
    gl.nurbs_surface(nurbs, 9, KNOTS, 9, KNOTS, 15, 3, points, 4, 4, GL_MAP2_VERTEX_3);

    // The outline runs anticlockwise. It is a cubic, closed by going round its first three points again.
    let petals: [[f32; 2]; 21] = std::array::from_fn(|i| {
        let (sin, cos) = (TAU * (i % 18) as f32 / 18.0).sin_cos();
        let radius = if i % 3 == 0 { 0.2 } else { 0.52 };
        [0.5 + radius * cos, 0.5 + radius * sin]
    });
    let knots: [usize; 25] = std::array::from_fn(|i| i);
    gl.begin_trim(nurbs);
    gl.nurbs_curve(nurbs, 25, knots, 2, petals, 4, GLU_MAP1_TRIM_2);
    gl.end_trim(nurbs);

    // The hole runs clockwise.
    let diamond = [[0.4, 0.5], [0.5, 0.6], [0.6, 0.5], [0.5, 0.4], [0.4, 0.5]];
    gl.begin_trim(nurbs);
    gl.pwl_curve(nurbs, 5, diamond, 2, GLU_MAP1_TRIM_2);
    gl.end_trim(nurbs);
    gl.end_surface(nurbs);
}

struct Flower {
    nurbs: NurbsRenderer,
    mode: NurbsDisplayMode,
    tolerance: f32,
    clock: Clock,
}

impl App for Flower {
    fn init(&mut self, gl: &mut Gl) {
        gl.enable(GL_DEPTH_TEST);
        gl.enable(GL_AUTO_NORMAL);
        gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 256, 256, 0, GL_RGB, GL_FLOAT, sphere_map(256));
        gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        gl.tex_gen(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        gl.tex_gen(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        gl.enable(GL_TEXTURE_GEN_S);
        gl.enable(GL_TEXTURE_GEN_T);
        gl.enable(GL_TEXTURE_2D);
    }

    fn display(&mut self, gl: &mut Gl) {
        clear(gl);
        camera(gl, [0.0, 6.2, 3.8], -0.1);
        gl.rotate(15.0 * self.clock.seconds + 20.0, 0, 1, 0);
        gl.nurbs_property(&mut self.nurbs, GLU_DISPLAY_MODE, self.mode);
        gl.nurbs_property(&mut self.nurbs, GLU_SAMPLING_TOLERANCE, self.tolerance);
        draw_flower(gl, &mut self.nurbs);

        let note = format!("{}, edges up to {} pixels", self.mode, self.tolerance);
        let keys = [("M", "display mode"), ("+ -", "tolerance"), ("Space", "play or pause")];
        caption(gl, "A trimmed NURBS surface", &note, &keys);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match (key, self.mode) {
            ('m' | 'M', GLU_OUTLINE_POLYGON) => self.mode = GLU_OUTLINE_PATCH,
            ('m' | 'M', GLU_OUTLINE_PATCH) => self.mode = GLU_FILL.into(),
            ('m' | 'M', _) => self.mode = GLU_OUTLINE_POLYGON,
            ('+' | '=', _) => self.tolerance = (self.tolerance * 2.0).min(320.0),
            ('-', _) => self.tolerance = (self.tolerance / 2.0).max(5.0),
            _ => {}
        }
        self.clock.keyboard(gl, key);
    }
}

fn main() -> glstack::Result<()> {
    let nurbs = NurbsRenderer::default();
    window("NURBS surface").run(Flower {
        nurbs,
        mode: GLU_FILL.into(),
        tolerance: 20.0,
        clock: Clock::default(),
    })
}
