//! Bitmaps and rectangles of pixels, drawn at the raster position.

use super::abilities::Abilities;
use super::{Renderer, keeps_colors};
use crate::base::enums::*;
use crate::render::batch::{BatchEnd, DrawState, Entry, Raster, Work};
use crate::render::pipeline::{Paint, Sink};
use crate::state::pixels::{Bitmap, Image, Plane, on_canvas};
use crate::state::{Changed, Checked, State, Stencil, not_negative, refuse};

/// Rounding leaves a raster position that was meant to be whole a hair below it.
const HAIR: f32 = 1e-4;

impl Renderer {
    /// Gets ready to draw at the raster position, and returns whether anything will be drawn there.
    fn can_draw_raster(&mut self, state: &mut State) -> bool {
        self.prepare(state);
        self.touch();
        state.raster_position.valid && !state.selection.active
    }

    pub fn draw_bitmap(&mut self, state: &mut State, bitmap: &Bitmap) {
        state.selection.feedback.raster(GL_BITMAP_TOKEN, &state.raster_position);
        if self.can_draw_raster(state) {
            let raster = &state.raster_position;
            let (corner, paint) =
                ([0, 1].map(|i| (raster.window[i] + HAIR - bitmap.origin[i]).floor()), Paint::from(raster));
            // The pool always has room for a band of this many rows.
            let (width, row_bytes) = (bitmap.size[0] as usize, bitmap.row_bytes());
            let band = Work::MAX_PIECE * size_of::<Entry>() / row_bytes;
            for (bottom, rows) in (0..).step_by(band).zip(bitmap.bytes().chunks(band * row_bytes)) {
                if rows.iter().any(|&byte| byte != 0) {
                    let (entry, corner) = (self.queue.bits(rows), [corner[0], corner[1] + bottom as f32]);
                    let size = [width, rows.len() / row_bytes];
                    self.with_sink(|mut sink| sink.bitmap(corner, size, entry, raster.window[2], &paint));
                }
            }
        }
        if state.raster_position.valid {
            (0..2).for_each(|i| state.raster_position.window[i] += bitmap.advance[i]);
        }
    }

    pub fn draw_pixels(&mut self, state: &mut State, image: &Image) -> Checked {
        state.selection.feedback.raster(GL_DRAW_PIXEL_TOKEN, &state.raster_position);
        self.draw_rectangle(state, image, [0, 0])
    }

    /// `skipped` is how many columns and rows were left off the image's left and bottom.
    fn draw_rectangle(&mut self, state: &mut State, image: &Image, skipped: [i32; 2]) -> Checked {
        if !self.can_draw_raster(state) {
            return Ok(());
        }
        let image = &*image.transferred(&state.pixel_mode.transfer, &state.pixel_maps);
        let (raster, zoom) = (&state.raster_position, state.pixel_mode.zoom);
        let (origin, paint) = (first_pixel(state, skipped), Paint::from(raster));
        match image.plane() {
            Plane::Color => self.draw_image(image, origin, zoom, raster.window[2], &paint)?,
            Plane::Depth => self.with_sink(|mut sink| {
                draw_runs(&mut sink, image, origin, zoom, &paint, |bits| Some(f32::from_bits(bits)))
            }),
            Plane::Stencil => {
                // A shader cannot write stencil values, so each is drawn in turn as the reference.
                let mut present = [false; 256];
                image.pixels().iter().for_each(|&value| present[value as u8 as usize] = true);
                for value in (0..256).filter(|&value| present[value as usize]) {
                    let stencil = Some(Stencil {
                        reference: value as i32,
                        ops: [StencilOp::Replace; 3],
                        ..Stencil::INITIAL
                    });
                    let (scissor, stencil_write) = (state.active_scissor(), state.stencil.write_mask);
                    let raster = Raster {
                        stencil,
                        scissor,
                        stencil_write,
                        color_write: [false; 4],
                        ..Raster::default()
                    };
                    self.queue.set_state(DrawState { raster, ..DrawState::default() });
                    self.with_sink(|mut sink| {
                        draw_runs(&mut sink, image, origin, zoom, &paint, |pixel| {
                            (pixel == value).then_some(0.0)
                        })
                    });
                }
                state.changed |= Changed::OTHER;
            }
        }
        Ok(())
    }

    pub fn copy_pixels(&mut self, state: &mut State, rectangle: [i32; 4], plane: Plane) -> Checked {
        not_negative("width", rectangle[2])?;
        not_negative("height", rectangle[3])?;
        state.selection.feedback.raster(GL_COPY_PIXEL_TOKEN, &state.raster_position);
        let source @ [.., width, height] = on_canvas(rectangle, self.canvas());
        let skipped = [0, 1].map(|i| source[i].saturating_sub(rectangle[i]));
        if plane == Plane::Color && !state.pixel_mode.transfer.affects(plane) {
            if self.can_draw_raster(state) && width > 0 && height > 0 {
                let (raster, zoom) = (&state.raster_position, state.pixel_mode.zoom);
                let (origin, paint) = (first_pixel(state, skipped), Paint::from(raster));
                let to = origin.map(|edge| edge as i32);
                let is_apart = (0..2).any(|i| to[i].abs_diff(source[i]) >= source[i + 2] as u32);
                let can_move = is_apart
                    && self.current_query().is_none()
                    && self.backend.facts().abilities.contains(Abilities::ANY_BLIT);
                // If nothing would act on the pixels, the driver can move them as they are.
                if keeps_colors(state) && zoom == [1.0; 2] && can_move && self.backend.facts().samples == 0 {
                    self.in_order(BatchEnd::Flush, |device| {
                        device.move_pixels(source, to, state.active_scissor())
                    });
                    return Ok(());
                }
                self.in_order(BatchEnd::Texture, |device| device.copy_to_image(source));
                self.with_sink(|mut sink| {
                    sink.image(origin, [width, height], zoom, raster.window[2], &paint)
                });
            }
            return Ok(());
        }
        let mut image = std::mem::take(&mut self.image);
        self.read_into(&mut image, plane, source);
        let drawn = self.draw_rectangle(state, &image, skipped);
        self.image = image;
        drawn
    }

    pub(super) fn draw_image(
        &mut self,
        image: &Image,
        origin: [f32; 2],
        zoom: [f32; 2],
        depth: f32,
        paint: &Paint,
    ) -> Checked {
        if image.pixels().is_empty() {
            return Ok(());
        }
        if self.in_order(BatchEnd::Texture, |device| device.set_image(image)) == Some(false) {
            refuse!(GL_OUT_OF_MEMORY, "the driver has no room for {:?} pixels.", image.size());
        }
        self.with_sink(|mut sink| sink.image(origin, image.size(), zoom, depth, paint));
        Ok(())
    }
}

/// Where an image's corner goes, when this many columns and rows were left off it.
fn first_pixel(state: &State, skipped: [i32; 2]) -> [f32; 2] {
    [0, 1].map(|i| state.raster_position.window[i].round() + skipped[i] as f32 * state.pixel_mode.zoom[i])
}

/// Draws each run of equal pixels as a rectangle, at the depth that `depth_of` gives it, if any.
fn draw_runs(
    sink: &mut Sink<'_>,
    image: &Image,
    origin: [f32; 2],
    zoom: [f32; 2],
    paint: &Paint,
    depth_of: impl Fn(u32) -> Option<f32>,
) {
    for (y, row) in image.pixels().chunks_exact(image.size()[0].max(1) as usize).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            let edges = [x, y, x + run.len(), y + 1];
            if let Some(depth) = depth_of(run[0]) {
                sink.rectangle(
                    [0, 1, 2, 3].map(|i| origin[i % 2] + edges[i] as f32 * zoom[i % 2]),
                    depth,
                    paint,
                );
            }
            x += run.len();
        }
    }
}
