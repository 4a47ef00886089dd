//! Another window's picture, drawn over a copy of the canvas.

use crate::base::Picture;
use crate::base::enums::{GL_RGBA, GL_UNSIGNED_BYTE};
use crate::gl::Gl;

pub(crate) struct Inset {
    /// Of its top left corner, from the canvas's.
    pub(crate) position: [i32; 2],
    pub(crate) picture: Picture,
}

impl Gl {
    /// The state must be OpenGL's initial one, and is so again afterwards as far as overlays can tell.
    pub(in crate::gl) fn draw_insets(&mut self, insets: &[Inset]) {
        for Inset { position: [x, y], picture } in insets {
            self.window_pos2(*x, self.size().1.saturating_sub(*y));
            // A picture's top row comes first.
            self.pixel_zoom(1, -1);
            self.draw_pixels(picture.width(), picture.height(), GL_RGBA, GL_UNSIGNED_BYTE, picture.rgba());
            self.pixel_zoom(1, 1);
        }
    }
}
