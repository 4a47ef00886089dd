//! The accumulation buffer, kept in main memory.

use super::{Renderer, scissored};
use crate::base::enums::*;
use crate::render::batch::{DrawState, Raster};
use crate::render::pipeline::Paint;
use crate::state::pixels::{Plane, to_byte};
use crate::state::{Changed, Checked, RasterPosition, State, member};

/// Empty until it is first used.
#[derive(Default)]
pub(super) struct Accumulation {
    size: [i32; 2],
    sums: Vec<[f32; 4]>,
}

impl Accumulation {
    /// The sums of a rectangle of a canvas, in the order of an image's pixels.
    fn sums(&mut self, canvas: [i32; 2], rectangle: [i32; 4]) -> impl Iterator<Item = &mut [f32; 4]> {
        if self.size != canvas {
            *self = Self { size: canvas, sums: vec![[0.0; 4]; canvas[0] as usize * canvas[1] as usize] };
        }
        let [x, y, width, height] = rectangle.map(|number| number as usize);
        self.sums
            .chunks_exact_mut(canvas[0] as usize)
            .skip(y)
            .take(height)
            .flat_map(move |row| &mut row[x..x + width])
    }
}

impl Renderer {
    pub(super) fn clear_accumulation(&mut self, state: &State) {
        // Many programs clear every buffer and never use this one.
        if !self.accumulation.sums.is_empty() || state.accum_clear != [0.0; 4] {
            let (canvas, rectangle) = (self.canvas(), scissored(state, self.canvas()));
            self.accumulation.sums(canvas, rectangle).for_each(|sum| *sum = state.accum_clear);
        }
    }

    pub fn accumulate(&mut self, state: &mut State, op: AccumOp, value: f32) -> Checked {
        member(op)?;
        if state.selection.active {
            return Ok(());
        }
        let (canvas, rectangle) = (self.canvas(), scissored(state, self.canvas()));
        match op {
            GL_ACCUM | GL_LOAD => {
                self.read(Plane::Color, rectangle);
                for (sum, color) in self.accumulation.sums(canvas, rectangle).zip(self.image.colors()) {
                    let kept = if op == GL_ACCUM { *sum } else { [0.0; 4] };
                    *sum = [0, 1, 2, 3].map(|i| kept[i] + f32::from(color[i]) * (value / 255.0));
                }
            }
            GL_MULT => {
                self.accumulation.sums(canvas, rectangle).for_each(|sum| *sum = sum.map(|x| x * value))
            }
            GL_RETURN => {
                let was_paused = self.pause_query(true);
                let returned = self.return_accumulation(state, rectangle, value);
                self.pause_query(was_paused);
                returned?
            }
            _ => self.accumulation.sums(canvas, rectangle).for_each(|sum| *sum = sum.map(|x| x + value)),
        }
        Ok(())
    }

    fn return_accumulation(&mut self, state: &mut State, rectangle: [i32; 4], scale: f32) -> Checked {
        let (mut image, [x, y, width, height]) = (std::mem::take(&mut self.image), rectangle);
        image.reset(Plane::Color, [width, height]);
        for (color, sum) in
            image.colors_mut().iter_mut().zip(self.accumulation.sums(self.queue.canvas, rectangle))
        {
            *color = sum.map(|x| to_byte(x * scale));
        }
        self.touch();
        // Of all that a fragment goes through, only the colour mask applies.
        let raster = Raster { color_write: state.color_buffer.write, ..Raster::default() };
        self.queue.set_state(DrawState { raster, ..DrawState::default() });
        state.changed |= Changed::OTHER;
        let drawn = self.draw_image(
            &image,
            [x as f32, y as f32],
            [1.0; 2],
            0.0,
            &Paint::from(&RasterPosition::INITIAL),
        );
        self.image = image;
        drawn
    }
}
