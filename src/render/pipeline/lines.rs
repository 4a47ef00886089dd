//! Stippled, wide and smooth lines.

use super::clip::{self, Corner};
use super::window::{SOLID, Spot, in_window, snapped};
use super::{Paint, Pipeline};
use crate::base::enums::*;
use crate::render::batch::{DASH_BITS, ObjectMatrices, Space, Vec4};
use crate::state::{MAX_WIDTH, State};

impl Pipeline<'_, '_> {
    pub(super) fn line(&mut self, ends: [Corner; 2]) {
        if let Some(ends) = clip::line(self.state, ends)
            && !self.selects(&ends)
        {
            self.draw_line(ends, 0.0);
        }
    }

    /// Draws a line that is in view, moved by `offset` in depth.
    pub(super) fn draw_line(&mut self, ends: [Corner; 2], offset: f32) {
        if offset == 0.0 && self.state.has_plain_lines() && !self.state.viewport.is_inset() {
            return self.sink.in_clip_space(&ends);
        }
        let [Some(from), Some(to)] = ends.map(|end| self.sink.spot(self.state, &end)) else { return };
        let [from, to] = [from, to].map(|spot| Spot { depth: spot.depth + offset, ..spot });
        match self.state.is_enabled(GL_LINE_STIPPLE) {
            true => self.dashes(&from, &to),
            false => self.segment(&from, &to),
        }
    }

    /// Draws the stretches of a line where the pattern's bits are set.
    fn dashes(&mut self, from: &Spot, to: &Spot) {
        let (length, pixels) = stipple_length(self.state, from.at, to.at);
        let mut stipple = self.stipple;
        stipple.advance(self.state, pixels, |start, end| {
            let [start, end] = [start, end].map(|pixel| match pixel as f32 / length {
                1.0.. => *to,
                t => from.lerp(to, t),
            });
            self.segment(&start, &end);
        });
        self.stipple = stipple;
    }

    fn segment(&mut self, from: &Spot, to: &Spot) {
        if from.at == to.at {
            return;
        }
        match (self.state.is_enabled(GL_LINE_SMOOTH), self.state.whole_line_width()) {
            (true, _) => self.smooth(from, to),
            (false, 1.0) => self.sink.in_window(Space::Window, [(*from, SOLID), (*to, SOLID)]),
            (false, width) => self.wide(from, to, width),
        }
    }

    /// A rectangle half a pixel larger all round than the line, which the shader fades at the edges.
    fn smooth(&mut self, from: &Spot, to: &Spot) {
        let [dx, dy] = [0, 1].map(|i| to.at[i] - from.at[i]);
        let length = dx.hypot(dy);
        let (half_width, half_length) =
            (self.state.line.width.clamp(1.0, MAX_WIDTH) / 2.0 + 0.5, length / 2.0 + 0.5);
        let corners = [(from, -1.0, 1.0), (from, -1.0, -1.0), (to, 1.0, -1.0), (to, 1.0, 1.0)].map(
            |(end, along, across)| {
                let (forward, sideways) = (along * 0.5 / length, across * half_width / length);
                let at = [end.at[0] + forward * dx - sideways * dy, end.at[1] + forward * dy + sideways * dx];
                (Spot { at, ..*end }, [across * half_width, along * half_length, half_width, half_length])
            },
        );
        self.sink.in_window(Space::Window, corners);
    }

    /// A parallelogram: the pixels of the thin line, each repeated across its minor axis.
    fn wide(&mut self, from: &Spot, to: &Spot, width: f32) {
        let travel = [0, 1].map(|i| to.at[i] - from.at[i]);
        let major = usize::from(travel[1].abs() > travel[0].abs());
        let [from, to] =
            [(from, 0.0), (to, 1.0)].map(|(end, t)| match setback(end.at, travel, major, t == 1.0) {
                0.0 => *end,
                distance => from.lerp(to, t + distance / travel[major]),
            });
        let corners = [(from, -0.5), (to, -0.5), (to, 0.5), (from, 0.5)].map(|(end, side)| {
            let mut at = end.at.map(snapped);
            at[1 - major] += side * width;
            (Spot { at, ..end }, SOLID)
        });
        self.sink.in_window(Space::Window, corners);
    }
}

/// A place in the stipple pattern: a bit, and how many of its pixels have been used.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stipple {
    bit: u32,
    used: u32,
}

impl Stipple {
    /// Goes along a line of this many pixels, and visits the start and the end of each dash.
    #[inline(always)]
    pub fn advance(&mut self, state: &State, pixels: u32, mut visit: impl FnMut(u32, u32)) {
        let (pattern, factor, mut at) = (state.line.stipple_pattern, state.line.stipple_factor, 0);
        if pattern == u16::MAX {
            return visit(0, pixels);
        }
        while at < pixels {
            let ahead = pattern.rotate_right(self.bit);
            let bits = if ahead & 1 == 1 { ahead.trailing_ones() } else { ahead.trailing_zeros() };
            let end = at + bits * factor - self.used;
            if ahead & 1 == 1 {
                visit(at, end.min(pixels));
            }
            let used = self.used + pixels - at;
            (self.bit, self.used) =
                if end <= pixels { (self.bit + bits, 0) } else { (self.bit + used / factor, used % factor) };
            (self.bit, at) = (self.bit % 16, end);
        }
    }
}

/// A line's length as the stipple pattern measures it, and how many pixels of the pattern that takes.
#[inline]
fn stipple_length(state: &State, from: [f32; 2], to: [f32; 2]) -> (f32, u32) {
    let [dx, dy] = [0, 1].map(|i| (to[i] - from[i]).abs());
    let length = if state.is_enabled(GL_LINE_SMOOTH) { dx.hypot(dy) } else { dx.max(dy) };
    // No viewport is this large, but a clipped end whose w is all but 0 can land anywhere.
    let whole = length.min(((1 << DASH_BITS) - 2) as f32) as u32;
    (length, whole + u32::from((whole as f32) < length))
}

/// How many pixels of the stipple pattern the line between two positions takes.
#[inline]
pub(crate) fn stipple_pixels(
    state: &State,
    canvas: [i32; 2],
    matrices: &ObjectMatrices,
    ends: [Vec4; 2],
) -> u32 {
    let mut clips = ends.map(|end| matrices.clip(end));
    let is_inside = |[x, y, z, w]: &Vec4| x.abs().max(y.abs()).max(z.abs()) <= *w;
    if !clips.iter().all(is_inside) || state.enabled.clip_planes() != 0 {
        let paint = Paint::from(&state.raster_position);
        let corner = |end| Corner {
            clip: matrices.clip(end).into(),
            eye: matrices.eye(end).into(),
            paint,
            outlined: true,
        };
        let Some(ends) = clip::line(state, ends.map(corner)) else { return 0 };
        clips = ends.map(|end| end.clip.into());
    }
    let [from, to] = clips.map(|clip| in_window(state, canvas, clip));
    stipple_length(state, from, to).1
}

/// How far to move an end of a wide line along its major axis, so that it obeys the diamond-exit rule.
///
/// A line draws a pixel if it leaves the diamond inscribed in it (OpenGL 1.1, section 3.4.1). A
/// parallelogram instead draws the column of pixels whose centres it passes. Where the two disagree
/// about an end's own column, the end moves back to where the line enters that column. Ties fall as
/// they do in Mesa, which gives a point on a pixel's border to the right and to below.
fn setback(at: [f32; 2], travel: [f32; 2], major: usize, is_last: bool) -> f32 {
    let from_center = [at[0] - at[0].floor() - 0.5, at[1] - at[1].ceil() + 0.5];
    let (along, across) = (from_center[major], from_center[1 - major]);
    let (forward, sideways) = (travel[major], travel[1 - major]);
    let is_ahead = |offset: f32, direction: f32| (offset >= 0.0) == (direction >= 0.0);

    let in_diamond = along.abs() + across.abs() < 0.5;
    let grazes = (across + along * sideways / forward).abs() < 0.5;
    let is_drawn = if is_last {
        let just_arrives = across.abs() == 0.5 && across * sideways <= 0.0;
        !in_diamond && is_ahead(along, forward) && (is_ahead(across, sideways) || grazes || just_arrives)
    } else {
        in_diamond || (!is_ahead(along, forward) && (!is_ahead(across, sideways) || grazes))
    };
    let has_passed_center = (along > 0.0) == (forward > 0.0);
    let is_covered = has_passed_center == is_last;
    if is_drawn == is_covered { 0.0 } else { -along - 0.5 * forward.signum() }
}
