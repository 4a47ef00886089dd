//! A copy of the canvas in main memory, so that reading one pixel does not wait for the driver.
//!
//! A flood fill reads four pixels for each that it plots. Once a program reads like that, the
//! canvas is fetched whole, and plain points are plotted both there and in the copy.

use cgmath::{Vector4, Zero};

use super::Renderer;
use crate::batch::{Class, Geometry, Raster, ShaderKey};
use crate::enums::*;
use crate::pipeline::{Paint, point_rectangle};
use crate::pixels::{Image, Plane, on_canvas, to_byte};
use crate::state::State;

/// A read of at most this many pixels is small.
const SMALL_READ: i32 = 64;
/// The canvas is fetched at this small read in a row.
const READS_TO_FETCH: u32 = 8;

#[derive(Default)]
pub(super) struct Mirror {
    /// How many small reads there have been since anything but plain points was drawn.
    reads: u32,
    image: Image,
}

impl Mirror {
    #[inline]
    pub fn is_wanted(&self) -> bool {
        self.reads > 0
    }

    pub fn forget(&mut self) {
        self.reads = 0;
    }

    fn is_fetched(&self) -> bool {
        self.reads == READS_TO_FETCH
    }
}

impl Renderer {
    /// Fills the scratch image from the copy, if that is worth having. Returns whether it has.
    pub(super) fn read_mirror(&mut self, rectangle: [i32; 4]) -> bool {
        if !self.mirror.is_fetched() && rectangle[2] * rectangle[3] <= SMALL_READ {
            self.mirror.reads += 1;
            if self.mirror.is_fetched() {
                let (mut image, [width, height]) = (std::mem::take(&mut self.mirror.image), self.canvas());
                self.read_into(&mut image, Plane::Color, [0, 0, width, height]);
                self.mirror.image = image;
            }
        }
        if self.mirror.is_fetched() {
            self.image.copy_from(&self.mirror.image, rectangle);
        }
        self.mirror.is_fetched()
    }

    /// Keeps the copy true of what is about to be drawn. Returns whether it has drawn it too.
    pub(super) fn mirror_points(&mut self, state: &State, geometry: &Geometry<'_>) -> bool {
        if !(self.mirror.is_wanted() && geometry.class() == Class::Points && self.are_points_plain(state)) {
            self.mirror.forget();
        }
        if !self.mirror.is_fetched() {
            return false;
        }
        for vertex in geometry.vertices {
            let clip = self.placement.clip(vertex.position);
            if clip[3] > 0.0 && clip[..3].iter().all(|coordinate| coordinate.abs() <= clip[3]) {
                let [x, y, depth] = state.viewport.window(clip);
                self.plot(
                    point_rectangle([x, y], state.whole_point_size()),
                    depth,
                    vertex.completed(&state.current).color,
                );
            }
        }
        true
    }

    /// Whether a point simply gives its colour to its pixels.
    fn are_points_plain(&self, state: &State) -> bool {
        let (shader, raster) = (self.queue.state().shader, self.queue.state().raster);
        let Raster { scissor: None, stencil: None, depth_func: None, blend: None, logic_op: None, .. } =
            raster
        else {
            return false;
        };
        let harmless =
            ShaderKey { flat: shader.flat, polygon_stipple: shader.polygon_stipple, ..ShaderKey::default() };
        shader == harmless
            && raster.color_write == [true; 4]
            && self.program.is_none()
            && !state.is_enabled(GL_POINT_SMOOTH)
    }

    fn plot(&mut self, edges: [f32; 4], depth: f32, color: [f32; 4]) {
        let bytes = color.map(to_byte);
        let [left, bottom, right, top] = edges.map(|edge| edge as i32);
        let rectangle = on_canvas([left, bottom, right - left, top - bottom], self.canvas());
        for row in self.mirror.image.rows_of(rectangle) {
            self.mirror.image.colors_mut()[row].fill(bytes);
        }
        // The driver is given the rounded colour, so that it cannot round another way.
        let color = bytes.map(|byte| f32::from(byte) / 255.0).into();
        let paint = Paint { color, specular_and_distance: Vector4::zero(), tex_coord: Vector4::zero() };
        self.with_sink(|mut sink| sink.rectangle(edges, depth, &paint));
    }
}
