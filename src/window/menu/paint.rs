//! How menus look. They are drawn with the crate's own calls, from OpenGL's default state.

use std::ops::Range;

use super::panel::Panel;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::gl::glut::menus::Action;

type Color = [f32; 4];

const SHADOW: Color = [0.0, 0.0, 0.0, 0.06];
const FRAME: Color = [0.66, 0.68, 0.72, 1.0];
const PAPER: Color = [0.98, 0.98, 0.99, 1.0];
const INK: Color = [0.11, 0.12, 0.14, 1.0];
const HIGHLIGHT: Color = [0.16, 0.42, 0.87, 1.0];
const HIGHLIGHTED_INK: Color = [1.0; 4];

pub(super) fn panels(gl: &mut Gl, panels: &[Panel]) {
    let (width, height) = gl.size();
    gl.viewport(0, 0, width, height);
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho_2d(0, width, height, 0);
    gl.matrix_mode(GL_MODELVIEW);
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for panel in panels {
        sheet(gl, panel);
        panel.shown.clone().for_each(|item| row(gl, panel, item));
        scroll_bar(gl, panel);
    }
}

fn sheet(gl: &mut Gl, Panel { x, y, style, .. }: &Panel) {
    let dropped = y.start + style.gap / 2..y.end + style.gap / 2;
    for spread in 0..style.gap {
        rounded(gl, SHADOW, grown(x, spread), grown(&dropped, spread), style.gap + spread);
    }
    rounded(gl, FRAME, x.clone(), y.clone(), style.gap);
    rounded(gl, PAPER, grown(x, -1), grown(y, -1), style.gap - 1);
}

fn row(gl: &mut Gl, panel: &Panel, item: usize) {
    let (style, top) = (panel.style, panel.top_of(item));
    let highlighted = panel.highlight == Some(item);
    if highlighted {
        rounded(gl, HIGHLIGHT, grown(&panel.x, -style.gap), top..top + style.row, style.gap - 1);
    }
    gl.color4v(if highlighted { HIGHLIGHTED_INK } else { INK });
    // A quarter of a pixel in, so that rounding cannot move the text.
    gl.raster_pos2((panel.x.start + 3 * style.gap) as f32 + 0.25, (top + style.baseline) as f32 - 0.25);
    gl.bitmap_string(style.font, &panel.items[item].label);

    if let Action::Open(_) = panel.items[item].action {
        let (left, middle) = (panel.x.end - 4 * style.gap, top + style.row / 2);
        for column in 0..style.gap {
            let reach = style.gap - column;
            gl.rect(left + column, middle - reach + 1, left + column + 1, middle + reach);
        }
    }
}

/// Shows which part of a menu is in view, when it is too long for the window.
fn scroll_bar(gl: &mut Gl, panel: &Panel) {
    if panel.shown.len() < panel.items.len() {
        let track = grown(&panel.y, -panel.style.gap);
        let height_of = |item: usize| track.start + (track.len() * item / panel.items.len()) as i32;
        gl.color4v(FRAME);
        let (top, bottom) = (height_of(panel.shown.start), height_of(panel.shown.end) + 1);
        gl.rect(panel.x.end - panel.style.gap, top, panel.x.end - 1, bottom);
    }
}

fn grown(span: &Range<i32>, by: i32) -> Range<i32> {
    span.start - by..span.end + by
}

/// A box with round corners, made of whole pixels so that it is the same on every driver.
fn rounded(gl: &mut Gl, color: Color, x: Range<i32>, y: Range<i32>, radius: i32) {
    gl.color4v(color);
    gl.rect(x.start, y.start + radius, x.end, y.end - radius);
    for row in 0..radius {
        let rise = (radius - row) as f32 - 0.5;
        let inset = radius - ((radius * radius) as f32 - rise * rise).sqrt().round() as i32;
        for top in [y.start + row, y.end - row - 1] {
            gl.rect(x.start + inset, top, x.end - inset, top + 1);
        }
    }
}
