//! What GLU and GLUT draw: quadrics, solids, text, NURBS and tessellated polygons.
//!
//! The calls are methods of [`Gl`]. This module holds the types and constants that they take.
//!
//! Each quadric and solid has the vertices, normals and order of drawing that Mesa's GLU and freeglut give it.
//! Its geometry is built once and kept, so drawing it again costs about as much as calling a list.
//! Slices times stacks may be up to 1,048,576.
//!
//! ```
//! # use glstack::prelude::*;
//! # let mut gl = Gl::headless(64, 64)?;
//! gl.solid_teapot(0.5);
//!
//! let mut quadric = gl.new_quadric();
//! gl.quadric_draw_style(&mut quadric, GLU_LINE);
//! gl.sphere(&quadric, 0.9, 16, 8);
//!
//! gl.raster_pos2(-1, -1);
//! gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, "teapot");
//! # Ok::<(), glstack::Error>(())
//! ```

mod fonts;
mod lathe;
mod nurbs;
mod polyhedra;
mod quadrics;
mod teapot;
mod tessellator;

pub use fonts::*;
pub use nurbs::*;
pub use quadrics::*;
pub use tessellator::*;

use crate::base::enums::GL_INVALID_VALUE;
use crate::commands::Shape;
use crate::gl::Gl;

const MAX_FACETS: i64 = 1 << 20;

/// The two ways in which GLUT draws each of its shapes.
#[derive(Clone, Copy)]
enum Look {
    Solid,
    Wire,
}

impl Gl {
    /// freeglut draws from vertex arrays, which leave the current normal as it was.
    #[track_caller]
    fn glut_shape(&mut self, name: &'static str, arguments: &[f32], draw: impl FnOnce(&mut Gl)) {
        self.shape(Shape { name, arguments, variant: 0, keeps_current: true }, draw);
    }

    /// Whether a shape can be divided so: each count comes with its name and its least value.
    #[track_caller]
    fn check_divisions(&mut self, shape: &str, counts: [(&str, i32, i32); 2]) -> bool {
        if let Some((what, count, least)) = counts.into_iter().find(|(_, count, least)| count < least) {
            self.raise(
                GL_INVALID_VALUE,
                format_args!("{shape} needs {what} of {least} or more, not {count}"),
            );
            return false;
        }
        let [(first, across, _), (second, along, _)] = counts;
        let fits = i64::from(across) * i64::from(along) <= MAX_FACETS;
        if !fits {
            self.raise(
                GL_INVALID_VALUE,
                format_args!("{shape} has {across} {first} and {along} {second}: keep their product within {MAX_FACETS}"),
            );
        }
        fits
    }
}
