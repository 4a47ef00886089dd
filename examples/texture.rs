//! A picture file on a cube, a sphere and a floor that shows what mipmaps are for.
//!
//! To use a picture of your own: `cargo run --example texture -- photo.jpg`
//!
//! Keys: F changes the filter, Space plays or pauses, Esc quits.

mod slide;

use std::path::PathBuf;

use glstack::prelude::*;
use slide::*;

const FILTERS: [TextureFilter; 3] = [GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR, GL_NEAREST];

/// A square that faces +z, with the picture `repeats` times along each side.
fn draw_square(gl: &mut Gl, repeats: i32) {
    gl.begin(GL_QUADS);
    gl.normal3(0, 0, 1);
    gl.tex_coord2(0, 0);
    gl.vertex2(-1, -1);
    gl.tex_coord2(repeats, 0);
    gl.vertex2(1, -1);
    gl.tex_coord2(repeats, repeats);
    gl.vertex2(1, 1);
    gl.tex_coord2(0, repeats);
    gl.vertex2(-1, 1);
    gl.end();
}

fn draw_cube(gl: &mut Gl) {
    for (turn, tilt) in [(0, 0), (90, 0), (180, 0), (270, 0), (0, 90), (0, -90)] {
        gl.with_matrix(|gl| {
            gl.rotate(turn, 0, 1, 0);
            gl.rotate(tilt, 1, 0, 0);
            gl.translate(0, 0, 1);
            draw_square(gl, 1);
        });
    }
}

fn draw_globe(gl: &mut Gl) {
    let mut quadric = gl.new_quadric();
    gl.quadric_texture(&mut quadric, GL_TRUE);
    gl.rotate(-90, 1, 0, 0); // GLU's poles are on the z axis

    // The texture matrix fits the picture around it four times, and twice from pole to pole.
    gl.matrix_mode(GL_TEXTURE);
    gl.scale(4, 2, 1);
    gl.sphere(&quadric, 1.3, 40, 20);
    gl.load_identity();
    gl.matrix_mode(GL_MODELVIEW);
}

struct Textures {
    path: PathBuf,
    filter: usize,
    clock: Clock,
}

impl App for Textures {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
        let texture = gl.load_texture(&self.path).unwrap_or_else(|error| {
            eprintln!("{error}");
            std::process::exit(1)
        });
        gl.bind_texture(GL_TEXTURE_2D, texture);
        gl.enable(GL_TEXTURE_2D);

        gl.enable(GL_FOG);
        gl.fog(GL_FOG_MODE, GL_LINEAR);
        gl.fog(GL_FOG_START, 9);
        gl.fog(GL_FOG_END, 45);
        gl.fog(GL_FOG_COLOR, [NIGHT[0], NIGHT[1], NIGHT[2], 1.0]);
    }

    fn display(&mut self, gl: &mut Gl) {
        let filter = FILTERS[self.filter];
        gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);

        clear(gl);
        camera(gl, [0.0, 2.6, 9.5], 1.5);
        gl.color3(0.3, 0.32, 0.42);
        gl.with_matrix(|gl| {
            gl.translate(0, 0, -34);
            gl.rotate(-90, 1, 0, 0);
            gl.scale(40, 40, 1);
            draw_square(gl, 60);
        });
        gl.color3(1, 1, 1);
        for (x, draw) in [(-1.9, draw_cube as fn(&mut Gl)), (1.9, draw_globe)] {
            gl.with_matrix(|gl| {
                gl.translate(x, 1.4, 0);
                gl.rotate(20.0 * self.clock.seconds - 20.0, 0, 1, 0);
                draw(gl);
            });
        }
        caption(gl, "Textures", &filter.to_string(), &[("F", "filter"), ("Space", "play or pause")]);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        if matches!(key, 'f' | 'F') {
            self.filter = (self.filter + 1) % FILTERS.len();
        }
        self.clock.keyboard(gl, key);
    }
}

fn main() -> glstack::Result<()> {
    let tile = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/assets/tile.png");
    let path = std::env::args_os().nth(1).unwrap_or(tile.into()).into();
    window("Texture").run(Textures { path, filter: 0, clock: Clock::default() })
}
