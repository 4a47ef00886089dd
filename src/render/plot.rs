//! Plain points, which only give their colour to their pixels, worked out on the CPU.
//!
//! Line-drawing, fill and ray-tracing labs plot hundreds of thousands of them. They gather here as
//! coloured rectangles, and go to the driver as one image if there are many.

use cgmath::{Vector4, Zero};

use super::{Renderer, keeps_colors, scissored};
use crate::base::enums::*;
use crate::base::math::numbers::rounded;
use crate::render::batch::{DrawState, Geometry, ObjectMatrices, ShaderKey, Vec4};
use crate::render::pipeline::Paint;
use crate::state::State;
use crate::state::pixels::{Image, Plane, to_bytes};

const MAX_POINTS: usize = 256;
/// This many are drawn without waiting for more.
const MAX_DOTS: usize = 1 << 18;
/// Drawing a rectangle costs about as much as drawing this many pixels of an image.
const PIXELS_PER_DOT: usize = 128;

#[derive(Default)]
pub(super) struct Plot {
    /// `None` while points are not plain.
    pub grid: Option<Grid>,
    /// Positions and colours that are still to become dots, under the queue's matrices. They are
    /// worked out many at a time, which keeps the processor far busier than one by one.
    points: Vec<[Vec4; 2]>,
    dots: Vec<Dot>,
    image: Image,
}

/// What turns a point in clip coordinates into pixels. It counts in the steps that drivers rasterise
/// in, of which a pixel has 256.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    center: [f32; 2],
    half_size: [f32; 2],
    size: i32,
    /// The part of the canvas inside the scissor box: left, bottom, right and top.
    bounds: [i32; 4],
}

#[derive(Clone, Copy)]
pub(super) struct Dot {
    /// Left, bottom, right and top. It is on the canvas, and has at least one pixel.
    edges: [i16; 4],
    color: [u8; 4],
}

impl Dot {
    /// Colours it in an image whose first pixel is at `origin`.
    #[inline(always)]
    pub fn paint(self, image: &mut Image, origin: [i16; 2]) {
        let ([left, bottom, right, top], stride) = (self.edges, image.size()[0] as usize);
        let (first, colors) =
            ((bottom - origin[1]) as usize * stride + (left - origin[0]) as usize, image.colors_mut());
        match [right - left, top - bottom].map(|side| side as usize) {
            [1, 1] => colors[first] = self.color,
            [width, height] => {
                colors[first..].chunks_mut(stride).take(height).for_each(|row| row[..width].fill(self.color))
            }
        }
    }
}

impl Grid {
    pub fn new(state: &State, canvas: [i32; 2]) -> Option<Self> {
        let is_plain = keeps_colors(state)
            && !state.is_enabled(GL_LIGHTING)
            && !state.is_enabled(GL_POINT_SMOOTH)
            && state.enabled.clip_planes() == 0;
        is_plain.then(|| {
            let [x, y, width, height] = scissored(state, canvas);
            let steps = |[x, y, _]: [f32; 3]| [256.0 * x, 256.0 * y];
            Self {
                center: steps(state.viewport.center()),
                half_size: steps(state.viewport.half_size()),
                size: state.whole_point_size() as i32,
                bounds: [x, y, x + width, y + height],
            }
        })
    }

    /// The edges of each point, which enclose nothing if it is not shown. It has no branch, so that
    /// the processor works on four points at once.
    #[inline(always)]
    fn edges(&self, matrices: &ObjectMatrices, positions: [Vec4; 4]) -> [[i16; 4]; 4] {
        use std::array::from_fn;
        let clips = positions.map(|position| matrices.clip(position));
        let [x, y, z, w]: [Vec4; 4] = from_fn(|axis| clips.map(|clip| clip[axis]));
        let nearness = w.map(|w| 1.0 / w);
        let span = |clip: Vec4, axis: usize| {
            let first: [i16; 4] = from_fn(|i| {
                // `rounded` is wrong only far off the canvas, and then by so much that it is still off.
                let center = clip[i] * nearness[i] * self.half_size[axis] + self.center[axis];
                (rounded(center).wrapping_sub(128 * (self.size - 1)) >> 8).clamp(-0x4000, 0x4000) as i16
            });
            let [least, most] = [self.bounds[axis] as i16, self.bounds[axis + 2] as i16];
            [first.map(|first| first.max(least)), first.map(|first| (first + self.size as i16).min(most))]
        };
        let ([left, right], [bottom, top]) = (span(x, 0), span(y, 1));
        let is_shown: [bool; 4] =
            from_fn(|i| (w[i] > 0.0) & (x[i].abs() <= w[i]) & (y[i].abs() <= w[i]) & (z[i].abs() <= w[i]));
        from_fn(|i| [left[i], bottom[i], right[i] * i16::from(is_shown[i]), top[i]])
    }
}

impl Renderer {
    /// Whether points are plain, with no change of state waiting.
    #[inline(always)]
    pub fn is_ready_to_plot(&self, state: &State) -> bool {
        state.changed.is_empty() && self.router.plots()
    }

    #[inline(never)]
    pub(super) fn plot_all(&mut self, state: &State, geometry: Geometry<'_>) {
        for vertex in geometry.vertices {
            self.plot(vertex.position, vertex.completed(&state.current).color);
        }
    }

    #[inline(always)]
    pub fn plot(&mut self, position: Vec4, color: Vec4) {
        self.unseen = true;
        self.plot.points.push([position, color]);
        if self.plot.points.len() == MAX_POINTS || !self.batching {
            self.rasterize_points();
        }
    }

    /// To be called before the matrices or the grid change, and before the read-back cache is read.
    #[inline(always)]
    pub(super) fn rasterize_pending_points(&mut self) {
        if !self.plot.points.is_empty() {
            self.rasterize_points();
        }
    }

    /// To be called before anything else is queued.
    #[inline(always)]
    pub(super) fn flush_points(&mut self) {
        self.rasterize_pending_points();
        if !self.plot.dots.is_empty() {
            self.queue_dots();
        }
    }

    #[inline(never)]
    fn rasterize_points(&mut self) {
        let (Plot { grid, points, dots, .. }, matrices) = (&mut self.plot, self.queue.matrices);
        let first = dots.len();
        if let Some(grid) = *grid {
            // A position of zeros is never shown.
            points.resize(points.len().next_multiple_of(4), [Vec4::default(); 2]);
            for four in points.as_chunks::<4>().0 {
                for (edges, [_, color]) in
                    grid.edges(&matrices, four.map(|[position, _]| position)).into_iter().zip(four)
                {
                    if edges[0] < edges[2] && edges[1] < edges[3] {
                        dots.push(Dot { edges, color: to_bytes(*color) });
                    }
                }
            }
        }
        points.clear();
        self.readback.update(&dots[first..]);
        if dots.len() > MAX_DOTS - MAX_POINTS || (!self.batching && !dots.is_empty()) {
            self.queue_dots();
        }
    }

    #[inline(never)]
    fn queue_dots(&mut self) {
        let mut dots = std::mem::take(&mut self.plot.dots);
        let (mut bounds, mut are_all_visible) = ([i16::MAX, i16::MAX, 0, 0], true);
        for Dot { edges: [left, bottom, right, top], color } in &dots {
            bounds =
                [bounds[0].min(*left), bounds[1].min(*bottom), bounds[2].max(*right), bounds[3].max(*top)];
            are_all_visible &= color[3] != 0;
        }
        let (origin, size) =
            ([bounds[0], bounds[1]], [bounds[2] - bounds[0], bounds[3] - bounds[1]].map(i32::from));
        let paint = |color: [u8; 4]| Paint {
            color: color.map(|byte| f32::from(byte) / 255.0).into(),
            specular_and_distance: Vector4::zero(),
            tex_coord: Vector4::zero(),
            upper_coords: Default::default(),
        };
        // An image costs a submission of its own. In it, an alpha of 0 marks the pixels with no point.
        let is_image =
            are_all_visible && dots.len() * PIXELS_PER_DOT > (1 << 15) + (size[0] * size[1]) as usize;
        let shader = ShaderKey { alpha_test: is_image.then_some(GL_NOTEQUAL), ..ShaderKey::default() };
        let state = self.queue.set_state(DrawState { shader, ..DrawState::default() });
        let is_drawn = is_image && {
            let mut image = std::mem::take(&mut self.plot.image);
            image.reset(Plane::Color, size);
            dots.iter().for_each(|dot| dot.paint(&mut image, origin));
            let drawn = self.draw_image(&image, origin.map(f32::from), [1.0; 2], 0.0, &paint([0; 4]));
            self.plot.image = image;
            drawn.is_ok()
        };
        if !is_drawn {
            self.with_sink(|mut sink| {
                dots.iter().for_each(|dot| sink.rectangle(dot.edges.map(f32::from), 0.0, &paint(dot.color)))
            });
        }
        self.queue.set_state(state);
        dots.clear();
        self.plot.dots = dots;
    }
}
