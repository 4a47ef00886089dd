//! The frames that a driver is judged by. They use nothing but glstack's public API.
//!
//! What each should show comes from the specification's arithmetic, or from drawing the same thing
//! another way. No check looks at a pixel that the specification leaves to the driver.

mod buffers;
mod expect;
mod fragments;
mod lighting;
mod lines;
mod meshes;
mod pixels;
mod stage;
mod texgen;
mod textures;

use glstack::prelude::*;
use glstack::testing::TestWindow;

/// What was wrong, if anything.
pub type Verdict = Result<(), String>;

pub struct Check {
    pub name: &'static str,
    /// How many samples the canvas has in a pixel; 0 without multisampling.
    samples: u32,
    /// It starts on a black canvas, with coordinates in pixels.
    draw: fn(&mut Gl) -> Verdict,
}

pub fn all() -> impl Iterator<Item = &'static Check> {
    [
        meshes::CHECKS,
        lines::CHECKS,
        lighting::CHECKS,
        textures::CHECKS,
        texgen::CHECKS,
        fragments::CHECKS,
        pixels::CHECKS,
        buffers::CHECKS,
    ]
    .into_iter()
    .flatten()
}

impl Check {
    const fn new(name: &'static str, draw: fn(&mut Gl) -> Verdict) -> Self {
        Self { name, samples: 0, draw }
    }

    const fn multisampled(self) -> Self {
        Self { samples: 4, ..self }
    }

    /// Draws it in a context of its own.
    pub fn run(&self) -> Verdict {
        let window = Window::new(self.name).size(stage::SIDE, stage::SIDE).samples(self.samples);
        let mut window = TestWindow::new(window, |_: &mut Gl| {}).map_err(|error| error.to_string())?;
        let gl = window.gl();
        // While anything observes, no call takes a fast path and no array goes to the driver whole.
        gl.set_warnings(false);
        gl.set_hints(false);
        stage::in_pixels(gl);
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        let verdict = (self.draw)(gl);
        match gl.get_error() {
            GL_NO_ERROR => verdict,
            code => Err(format!("OpenGL error: {}", gl.error_string(code))),
        }
    }
}
