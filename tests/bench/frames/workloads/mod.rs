//! The frames that are timed.

mod arrays;
mod basic;
mod generated;
mod images;
mod marks;
mod parts;
mod questions;
mod states;
mod wires;

use std::cell::{Cell, RefCell};

use glstack::prelude::*;

use crate::calls::{Calls, Model, Selection};
use parts::{Object, object};

/// Each row is a workload, its count, and the module whose `set_up` and `draw` know it.
macro_rules! workloads {
    ($($(#[$about:meta])* $name:ident: $count:literal, $theme:ident;)*) => {
        /// A kind of frame.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Workload {
            $($(#[$about])* $name,)*
        }

        impl Workload {
            pub const ALL: [Self; [$(Self::$name),*].len()] = [$(Self::$name),*];

            /// How many objects, points, triangles or characters a full frame has.
            pub fn count(self) -> usize {
                match self {
                    $(Self::$name => $count,)*
                }
            }
        }

        impl Scene {
            fn set_up(&mut self, gl: &mut impl Calls) {
                match self.workload {
                    $(Workload::$name => $theme::set_up(gl, self),)*
                }
            }

            fn draw(&self, gl: &mut impl Calls, number: u32) {
                match self.workload {
                    $(Workload::$name => $theme::draw(gl, self, number),)*
                }
            }
        }
    };
}

workloads! {
    /// Calls of one listed cube, each with its own matrix and colour.
    Crowd: 20_000, basic;
    /// Jointed figures of nine parts, from three lists in turn.
    Figures: 2_000, basic;
    /// The crowd, by `begin` and `end`.
    Immediate: 20_000, basic;
    /// GLUT's spheres.
    Shapes: 600, basic;
    /// A colour, `begin`, one point and `end`, unlit.
    Plot: 200_000, basic;
    /// One list of many triangles.
    Mesh: 200_000, basic;
    /// A change of material or texture before each cube.
    Churn: 5_000, basic;
    /// GLUT's wire spheres, with lines two pixels wide.
    Wide: 144, wires;
    /// The same, antialiased and blended.
    Smooth: 144, wires;
    /// Solid spheres in line mode, culled.
    Outlines: 144, wires;
    /// The same, not culled.
    Wireframe: 144, wires;
    /// Listed cubes, filled and then outlined with a polygon offset.
    Offset: 1_000, wires;
    /// Spheres with outlined fronts and filled backs.
    Mixed: 144, wires;
    /// Culled outlines, each sphere cut by a clip plane.
    Cut: 144, wires;
    /// Stippled lines: half separate, half in strips and loops.
    Dashes: 6_000, marks;
    /// Stippled quads.
    Halftone: 2_500, marks;
    /// One indexed draw of many triangles, from arrays that change.
    Arrays: 180_000, arrays;
    /// Pointer calls and an indexed draw of one small model for each object.
    Elements: 1_000, arrays;
    /// Bitmap characters.
    Text: 2_280, images;
    /// Stroke characters.
    Stroke: 2_280, generated;
    /// An image as large as the canvas, by `draw_pixels`.
    Pixels: 1, images;
    /// The same image as a new texture on a quad.
    Upload: 1, images;
    /// A list of boxes, compiled anew and called.
    Rebuild: 2_500, generated;
    /// GLU's cylinders, no two alike.
    Cylinders: 900, generated;
    /// Lit cubes, each followed by its unlit shadow.
    Shadows: 2_500, states;
    /// Cubes, each between a push and a pop of all attributes.
    Attribs: 3_600, states;
    /// Blended, textured quads.
    Sprites: 6_400, marks;
    /// A light that moves before each cube.
    Lights: 1_000, states;
    /// Triangles and then lines for each object.
    Classes: 2_500, states;
    /// Strips with a new material at each vertex.
    Materials: 500, states;
    /// Points under the depth test.
    Points: 100_000, marks;
    /// Blended points of size 3.
    Particles: 20_000, marks;
    /// Antialiased, blended points of size 6.
    Discs: 10_000, marks;
    /// Lit Bézier patches with automatic normals.
    Evaluators: 48, generated;
    /// A pick among named cubes, then a few of them drawn.
    Selection: 2_500, questions;
    /// A few cubes, then the whole canvas read.
    Readback: 100, questions;
    /// A few cubes, then one pixel read for each: depth and colour in turn.
    Probes: 100, questions;
    /// A few cubes, then half of the canvas copied over the other.
    Copy: 100, images;
}

/// A workload with its lists, textures and data made.
pub struct Scene {
    workload: Workload,
    objects: Vec<Object>,
    lists: Vec<u32>,
    textures: Vec<u32>,
    models: Vec<Model>,
    images: Vec<Vec<u8>>,
    selection: Selection,
    read: RefCell<Vec<u8>>,
    /// The hits of all the picks so far.
    pub hits: Cell<i32>,
}

impl Scene {
    /// Sets up a context that is in its initial state.
    pub fn new(gl: &mut impl Calls, workload: Workload, count: usize) -> Self {
        gl.matrix_mode(GL_PROJECTION);
        parts::lens(gl);
        gl.matrix_mode(GL_MODELVIEW);
        gl.translate(0.0, 0.0, -90.0);
        let mut scene = Self {
            workload,
            objects: (0..count).map(object).collect(),
            lists: Vec::new(),
            textures: Vec::new(),
            models: Vec::new(),
            images: Vec::new(),
            selection: Selection::default(),
            read: RefCell::default(),
            hits: Cell::new(0),
        };
        scene.set_up(gl);
        scene
    }

    /// Draws a frame and waits for it. Everything moves with `number`, so no frame is the last again.
    pub fn frame(&self, gl: &mut impl Calls, number: u32) {
        gl.clear();
        gl.push_matrix();
        gl.rotate(number as f32, 0.0, 0.0, 1.0);
        self.draw(gl, number);
        gl.pop_matrix();
        gl.finish();
    }

    /// The memory that a frame hands over, where native can submit it without a copy.
    pub fn handed_over(&self, number: u32) -> Vec<&[u8]> {
        match self.workload {
            Workload::Arrays => in_turn(&self.models, number).bytes().to_vec(),
            Workload::Elements => self.models[0].bytes().repeat(self.objects.len()),
            Workload::Pixels => vec![in_turn(&self.images, number).as_slice()],
            _ => Vec::new(),
        }
    }
}

fn in_turn<T>(items: &[T], number: u32) -> &T {
    &items[number as usize % items.len()]
}
