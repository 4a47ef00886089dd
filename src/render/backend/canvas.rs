//! The off-screen picture that everything draws into, which lasts from frame to frame.

use glow::{FRAMEBUFFER, HasContext, RENDERBUFFER, TEXTURE_2D};

use super::sources::Screen;
use super::textures::{formats, plain_texture};
use super::{Device, refused};
use crate::base::{Error, ErrorKind, MAX_SIDE, Result};
use crate::render::abilities::Abilities;
use crate::render::batch::Raster;
use crate::state::Viewport;
use crate::state::pixels::{Image, Plane};

/// How many scratch canvases are kept for the next frame.
const MAX_SPARES: usize = 6;

const FRAMEBUFFER_FLIP_Y_MESA: u32 = 0x8BBB;

#[derive(Default)]
pub(super) struct Canvases {
    /// The main canvas, then any scratch canvases. The last is drawn to.
    stack: Vec<Canvas>,
    spares: Vec<Canvas>,
}

struct Canvas {
    size: [i32; 2],
    /// What is read and shown.
    plain: Target,
    color: glow::Texture,
    /// What is drawn to instead, under multisampling.
    multisampled: Option<Target>,
    top_down: bool,
}

struct Target {
    framebuffer: glow::Framebuffer,
    renderbuffers: Vec<glow::Renderbuffer>,
}

/// What to clear each buffer to, if at all.
pub(crate) struct ClearValues {
    pub color: Option<[f32; 4]>,
    pub depth: Option<f32>,
    pub stencil: Option<i32>,
}

impl Canvas {
    fn drawn(&self) -> glow::Framebuffer {
        self.multisampled.as_ref().unwrap_or(&self.plain).framebuffer
    }

    fn delete(self, gl: &glow::Context) {
        // SAFETY: the context is current, and the objects are forgotten.
        unsafe {
            gl.delete_texture(self.color);
            for target in [self.plain].into_iter().chain(self.multisampled) {
                gl.delete_framebuffer(target.framebuffer);
                target.renderbuffers.into_iter().for_each(|buffer| gl.delete_renderbuffer(buffer));
            }
        }
    }
}

impl Canvases {
    pub fn delete(&mut self, gl: &glow::Context) {
        self.stack.drain(..).chain(self.spares.drain(..)).for_each(|canvas| canvas.delete(gl));
    }
}

impl Device {
    fn new_canvas(&mut self, size: [i32; 2], samples: i32) -> Result<Canvas> {
        let [width, height] = size;
        let most = MAX_SIDE.min(self.facts.max_texture_size);
        if size.iter().any(|side| !(1..=most).contains(side)) {
            let kind = if width < 1 || height < 1 { ErrorKind::InvalidInput } else { ErrorKind::Limit };
            return Err(Error::new(
                kind,
                format!("a canvas cannot be {width} × {height}: each side must be from 1 to {most}"),
            ));
        }
        let gl = &*self.gl;
        self.has_failed();
        // SAFETY: the context is current, and `framebuffer_parameter` is its function.
        let (canvas, complete) = unsafe {
            let mut top_down = false;
            let mut target = |samples, attachments: &[(u32, u32)]| {
                let framebuffer = gl.create_framebuffer()?;
                gl.bind_framebuffer(FRAMEBUFFER, Some(framebuffer));
                // It is there only under `Quirks::flips_canvas`.
                if let Some(parameter) = self.extras.framebuffer_parameter {
                    parameter(FRAMEBUFFER, FRAMEBUFFER_FLIP_Y_MESA, 1);
                    top_down = !self.has_failed();
                }
                let attach = |&(attachment, format)| {
                    let buffer = gl.create_renderbuffer()?;
                    gl.bind_renderbuffer(RENDERBUFFER, Some(buffer));
                    gl.renderbuffer_storage_multisample(RENDERBUFFER, samples, format, width, height);
                    gl.framebuffer_renderbuffer(FRAMEBUFFER, attachment, RENDERBUFFER, Some(buffer));
                    Ok(buffer)
                };
                Ok(Target {
                    framebuffer,
                    renderbuffers: attachments.iter().map(attach).collect::<Result<_, String>>()?,
                })
            };
            let is_complete = || gl.check_framebuffer_status(FRAMEBUFFER) == glow::FRAMEBUFFER_COMPLETE;
            let depth_stencil = (glow::DEPTH_STENCIL_ATTACHMENT, glow::DEPTH24_STENCIL8);
            let both = [(glow::COLOR_ATTACHMENT0, glow::RGBA8), depth_stencil];
            let multisampled = (samples > 1).then(|| target(samples, &both)).transpose().map_err(refused)?;
            let complete = multisampled.is_none() || is_complete();
            let plain = target(0, &[depth_stencil]).map_err(refused)?;
            let color = plain_texture(gl, formats(Plane::Color), size, None).map_err(refused)?;
            gl.framebuffer_texture_2d(FRAMEBUFFER, glow::COLOR_ATTACHMENT0, TEXTURE_2D, Some(color), 0);
            (Canvas { size, plain, color, multisampled, top_down }, complete && is_complete())
        };
        if !complete {
            canvas.delete(gl);
            self.bind_canvas();
            return Err(refused(format!("it has no room for a canvas of {width} × {height}")));
        }
        Ok(canvas)
    }

    pub(super) fn bind_canvas(&self) {
        if let Some(canvas) = self.canvases.stack.last() {
            // SAFETY: the context is current, and the framebuffers are its own.
            unsafe {
                self.gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(canvas.drawn()));
                self.gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(canvas.plain.framebuffer));
            }
        }
    }

    /// The size of the canvas that is being drawn to, and whether it is multisampled.
    pub(super) fn canvas_shape(&self) -> ([i32; 2], bool) {
        self.canvases
            .stack
            .last()
            .map_or(([0, 0], false), |canvas| (canvas.size, canvas.multisampled.is_some()))
    }

    /// Draws into a cleared canvas until [`Self::pop_canvas`].
    pub fn push_canvas(&mut self, size: [i32; 2], samples: i32) -> Result<()> {
        let canvas = match self
            .canvases
            .spares
            .iter()
            .position(|spare| spare.size == size && spare.multisampled.is_some() == (samples > 1))
        {
            Some(place) => self.canvases.spares.remove(place),
            None => self.new_canvas(size, samples)?,
        };
        self.canvases.stack.push(canvas);
        self.bind_canvas();
        self.clear(
            &Raster::default(),
            ClearValues { color: Some([0.0; 4]), depth: Some(1.0), stencil: Some(0) },
        );
        Ok(())
    }

    pub fn pop_canvas(&mut self) {
        let Canvases { stack, spares } = &mut self.canvases;
        spares.extend(stack.pop());
        if spares.len() > MAX_SPARES {
            spares.remove(0).delete(&self.gl);
        }
        self.bind_canvas();
    }

    /// Goes on in a scratch canvas that starts with the colours of this one.
    pub fn push_copy(&mut self, size: [i32; 2]) -> Result<()> {
        self.resolve(Plane::Color);
        self.push_canvas(size, 0)?;
        if let [.., original, copy] = &self.canvases.stack[..] {
            self.blit(original.plain.framebuffer, copy.drawn(), size, glow::COLOR_BUFFER_BIT);
        }
        Ok(())
    }

    /// Changes the canvas's size, and keeps the pixels that still fit.
    pub fn resize_canvas(&mut self, size: [i32; 2]) -> Result<()> {
        let (_, multisampled) = self.canvas_shape();
        self.push_canvas(size, if multisampled { self.facts.samples } else { 0 })?;
        let old = self.canvases.stack.remove(self.canvases.stack.len() - 2);
        let new = self.canvases.stack.last().map(Canvas::drawn);
        if multisampled && !self.facts.abilities.contains(Abilities::ANY_BLIT) {
            self.blit(old.drawn(), old.plain.framebuffer, old.size, glow::COLOR_BUFFER_BIT);
            self.stretch((old.color, old.top_down), glow::NEAREST, new, [0, 0, old.size[0], old.size[1]]);
        } else if let Some(new) = new {
            self.blit(old.drawn(), new, [0, 1].map(|i| size[i].min(old.size[i])), EVERY_BUFFER);
        }
        old.delete(&self.gl);
        Ok(())
    }

    /// Brings a plane of the plain target up to date with the multisampled one.
    pub(super) fn resolve(&mut self, plane: Plane) {
        let buffers = match plane {
            Plane::Color => glow::COLOR_BUFFER_BIT,
            Plane::Depth | Plane::Stencil => glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT,
        };
        if let Some(canvas @ Canvas { multisampled: Some(_), .. }) = self.canvases.stack.last() {
            self.blit(canvas.drawn(), canvas.plain.framebuffer, canvas.size, buffers);
        }
    }

    /// Copies a rectangle of a canvas that is not multisampled to another part of it.
    pub fn move_pixels(&mut self, rectangle: [i32; 4], to: [i32; 2], scissor: Option<[i32; 4]>) {
        self.set_raster(&Raster { scissor, ..Raster::default() });
        self.blit_rectangle(rectangle, to.map(|edge| edge.clamp(-1 << 16, 1 << 16)), glow::COLOR_BUFFER_BIT);
    }

    /// Between the framebuffers that are bound.
    pub(super) fn blit_rectangle(
        &self,
        [x, y, width, height]: [i32; 4],
        [left, bottom]: [i32; 2],
        buffers: u32,
    ) {
        let (x1, y1, right, top) = (x + width, y + height, left + width, bottom + height);
        // SAFETY: the context is current.
        unsafe { self.gl.blit_framebuffer(x, y, x1, y1, left, bottom, right, top, buffers, glow::NEAREST) };
    }

    fn blit(
        &mut self,
        from: glow::Framebuffer,
        to: glow::Framebuffer,
        [width, height]: [i32; 2],
        buffers: u32,
    ) {
        self.set_raster(&Raster::default());
        // SAFETY: the context is current, and the framebuffers are its own.
        unsafe {
            self.gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(from));
            self.gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(to));
            self.gl.blit_framebuffer(0, 0, width, height, 0, 0, width, height, buffers, glow::NEAREST);
        }
        self.bind_canvas();
    }

    /// Clears under the scissor box and the write masks of `raster`.
    pub fn clear(&mut self, raster: &Raster, values: ClearValues) {
        self.set_raster(raster);
        // SAFETY: the context is current, and each slice is as long as its buffer's value.
        unsafe {
            if let Some(color) = values.color {
                self.gl.clear_buffer_f32_slice(glow::COLOR, 0, &color);
            }
            match (values.depth, values.stencil) {
                (Some(depth), Some(stencil)) => {
                    self.gl.clear_buffer_depth_stencil(glow::DEPTH_STENCIL, 0, depth, stencil)
                }
                (Some(depth), None) => self.gl.clear_buffer_f32_slice(glow::DEPTH, 0, &[depth]),
                (None, Some(stencil)) => self.gl.clear_buffer_i32_slice(glow::STENCIL, 0, &[stencil]),
                (None, None) => {}
            }
        }
    }

    /// Fills an image from the canvas, starting at this pixel.
    pub fn read(&mut self, [x, y]: [i32; 2], image: &mut Image) {
        self.resolve(image.plane());
        if image.plane() != Plane::Color && !self.facts.abilities.contains(Abilities::READ_BACK) {
            return self.read_through_colors([x, y], image);
        }
        let ((_, format, kind), [width, height]) = (formats(image.plane()), image.size());
        let pixels = glow::PixelPackData::Slice(Some(image.bytes_mut()));
        // SAFETY: the context is current, and an image has four bytes for each pixel.
        unsafe { self.gl.read_pixels(x, y, width, height, format, kind, pixels) };
    }

    /// Stretches the canvas over a rectangle of another framebuffer.
    pub(super) fn show(&mut self, framebuffer: Option<glow::Framebuffer>, rectangle: [i32; 4]) {
        self.resolve(Plane::Color);
        let Some(&Canvas { size, color, top_down, .. }) = self.canvases.stack.last() else { return };
        // Whole multiples stay crisp; anything else would make some pixels wider than others.
        let crisp = rectangle[2] % size[0] == 0 && rectangle[3] % size[1] == 0;
        self.stretch(
            (color, top_down),
            if crisp { glow::NEAREST } else { glow::LINEAR },
            framebuffer,
            rectangle,
        );
    }

    fn stretch(
        &mut self,
        (colors, top_down): (glow::Texture, bool),
        filter: u32,
        to: Option<glow::Framebuffer>,
        rectangle: [i32; 4],
    ) {
        let viewport = Viewport { rectangle, depth_range: [0.0, 1.0] };
        // SAFETY: the context is current, and the objects are its own.
        unsafe {
            self.gl.bind_framebuffer(FRAMEBUFFER, to);
            self.gl.bind_texture(TEXTURE_2D, Some(colors));
            self.gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, filter as i32);
            self.gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MAG_FILTER, filter as i32);
            self.cover(Screen::Canvas { top_down }, &Raster { viewport, ..Raster::default() });
            self.gl.bind_texture(TEXTURE_2D, None);
        }
        self.bind_canvas();
    }

    /// Covers the viewport of whatever framebuffer is bound.
    pub(super) fn cover(&mut self, screen: Screen, raster: &Raster) -> Option<()> {
        let program = self.screen_program(screen)?;
        self.use_program(program);
        self.set_raster(raster);
        // SAFETY: the context is current, and the shader reads no vertices.
        unsafe {
            self.gl.bind_vertex_array(Some(self.streams.empty_array));
            self.gl.draw_arrays(glow::TRIANGLES, 0, 3);
        }
        Some(())
    }
}

const EVERY_BUFFER: u32 = glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT;
