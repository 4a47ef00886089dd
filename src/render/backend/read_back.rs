//! Reaching depths, stencil values and texels on a driver that only reads and copies a framebuffer's colours.

use glow::{
    COLOR_ATTACHMENT0, DEPTH_STENCIL_ATTACHMENT, DRAW_FRAMEBUFFER, FRAMEBUFFER, HasContext, TEXTURE_2D,
};

use super::Device;
use super::sources::Screen;
use super::textures::{PACKED_DEPTH, formats, plain_texture};
use crate::base::enums::*;
use crate::render::abilities::Gap;
use crate::render::batch::Raster;
use crate::state::pixels::{Image, Plane};
use crate::state::{Stencil, Viewport};

/// The greatest depth that 24 bits hold.
pub(super) const DEEPEST: u32 = (1 << 24) - 1;

impl Device {
    /// Runs `work` with an empty framebuffer bound for drawing.
    fn with_framebuffer(&mut self, work: impl FnOnce(&mut Self, glow::Framebuffer) -> Option<()>) {
        self.set_raster(&Raster::default());
        // SAFETY: the context is current, and the framebuffer is not used after it is deleted.
        unsafe {
            let Ok(framebuffer) = self.gl.create_framebuffer() else { return };
            self.gl.bind_framebuffer(DRAW_FRAMEBUFFER, Some(framebuffer));
            if work(self, framebuffer).is_none() {
                self.tell(Gap::TextureLevel);
            }
            self.gl.delete_framebuffer(framebuffer);
        }
        self.bind_canvas();
    }

    /// Attaches a level of a texture to that framebuffer. `None` if the driver will not have it.
    fn attach(
        &self,
        attachment: u32,
        target: u32,
        texture: Option<glow::Texture>,
        level: i32,
        layer: i32,
    ) -> Option<()> {
        // SAFETY: the context is current, and the texture is its own.
        unsafe {
            match target {
                glow::TEXTURE_3D => {
                    self.gl.framebuffer_texture_layer(DRAW_FRAMEBUFFER, attachment, texture, level, layer)
                }
                _ => self.gl.framebuffer_texture_2d(DRAW_FRAMEBUFFER, attachment, target, texture, level),
            }
            (self.gl.check_framebuffer_status(DRAW_FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE).then_some(())
        }
    }

    /// Copies a rectangle of the canvas into a level of a depth texture.
    pub(super) fn blit_depths(
        &mut self,
        texture: glow::Texture,
        level: i32,
        to: [i32; 2],
        rectangle: [i32; 4],
    ) {
        self.with_framebuffer(|device, _| {
            device.attach(DEPTH_STENCIL_ATTACHMENT, TEXTURE_2D, Some(texture), level, 0)?;
            device.blit_rectangle(rectangle, to, glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            Some(())
        });
    }

    /// Fills an image of depths or stencil values from the canvas.
    pub(super) fn read_through_colors(&mut self, [x, y]: [i32; 2], image: &mut Image) {
        let [width, height] = image.size();
        let Some(copy) = (width > 0 && height > 0)
            .then(|| plain_texture(&self.gl, PACKED_DEPTH, image.size(), None).ok())
            .flatten()
        else {
            return;
        };
        self.blit_depths(copy, 0, [0, 0], [x, y, width, height]);
        self.draw_as_colors(copy, image);
        // SAFETY: the context is current, and the texture is forgotten.
        unsafe { self.gl.delete_texture(copy) };
    }

    /// Fills an image from a depth texture of its size, whose base level must be read texel by texel.
    pub(super) fn draw_as_colors(&mut self, texture: glow::Texture, image: &mut Image) {
        let ([width, height], plane) = (image.size(), image.plane());
        let Ok(colors) = plain_texture(&self.gl, formats(Plane::Color), image.size(), None) else { return };
        self.with_framebuffer(|device, framebuffer| {
            device.attach(COLOR_ATTACHMENT0, TEXTURE_2D, Some(colors), 0, 0)?;
            let raster = Raster {
                viewport: Viewport { rectangle: [0, 0, width, height], depth_range: [0.0, 1.0] },
                ..Raster::default()
            };
            if plane == Plane::Depth {
                // SAFETY: the context is current, and the texture is its own.
                unsafe { device.gl.bind_texture(TEXTURE_2D, Some(texture)) };
                device.cover(Screen::Depths, &raster)?;
            } else {
                // A shader cannot read stencil values, so each bit adds its worth where the test finds it set.
                device.attach(DEPTH_STENCIL_ATTACHMENT, TEXTURE_2D, Some(texture), 0, 0)?;
                // SAFETY: the context is current, and a colour is four numbers.
                unsafe { device.gl.clear_buffer_f32_slice(glow::COLOR, 0, &[0.0; 4]) };
                for bit in 0..8 {
                    let stencil =
                        Some(Stencil { func: GL_NOTEQUAL, value_mask: 1 << bit, ..Stencil::INITIAL });
                    device.cover(
                        Screen::Bit(bit),
                        &Raster { stencil, blend: Some(([GL_ONE; 2], GL_FUNC_ADD)), ..raster },
                    )?;
                }
            }
            device.read_colors(framebuffer, [width, height], image.bytes_mut());
            Some(())
        });
        // SAFETY: the context is current, and the texture is forgotten.
        unsafe { self.gl.delete_texture(colors) };
        for pixel in image.colors_mut() {
            let number = u32::from_le_bytes(*pixel) & DEEPEST;
            *pixel = if plane == Plane::Depth {
                ((f64::from(number) / f64::from(DEEPEST)) as f32).to_ne_bytes()
            } else {
                number.to_ne_bytes()
            };
        }
    }

    /// Fills an image from a level of a colour texture, with its layers one above another.
    pub(super) fn read_layers(
        &mut self,
        target: u32,
        texture: glow::Texture,
        level: i32,
        [width, height]: [i32; 2],
        image: &mut Image,
    ) {
        self.with_framebuffer(|device, framebuffer| {
            let mut layers =
                (0..).zip(image.bytes_mut().chunks_exact_mut((4 * width * height).max(1) as usize));
            layers.try_for_each(|(layer, bytes)| {
                device.attach(COLOR_ATTACHMENT0, target, Some(texture), level, layer)?;
                device.read_colors(framebuffer, [width, height], bytes);
                Some(())
            })
        });
    }

    fn read_colors(&self, framebuffer: glow::Framebuffer, [width, height]: [i32; 2], bytes: &mut [u8]) {
        let pixels = glow::PixelPackData::Slice(Some(&mut bytes[..(4 * width * height) as usize]));
        // SAFETY: the context is current, and the slice has four bytes for each pixel.
        unsafe {
            self.gl.bind_framebuffer(FRAMEBUFFER, Some(framebuffer));
            self.gl.read_pixels(0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
        }
    }
}
