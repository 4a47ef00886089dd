//! Texels in the driver's memory.
//!
//! Every colour texture is RGBA there. The formats that core OpenGL dropped are made by swizzling,
//! and a 1D texture is a 2D texture one texel high.

use std::collections::BTreeMap;

use glow::{HasContext, PixelUnpackData, TEXTURE_2D};

use super::Device;
use crate::base::enums::*;
use crate::render::batch::TextureUse;
use crate::state::pixels::{Image, Plane};
use crate::state::{BaseFormat, Clamping, Sampling, TextureId, UNITS};

pub(super) struct Textures {
    /// Each with how it was last read, since that is set on the texture itself.
    objects: BTreeMap<TextureId, (glow::Texture, Option<TextureUse>)>,
    /// The pixels of `draw_pixels`.
    image: glow::Texture,
    /// One black texel, for a sampler that has no texture: macOS wants a complete one.
    blank: glow::Texture,
}

/// One level of a texture, or of one face of it.
#[derive(Clone, Copy)]
pub(crate) struct TexturePart {
    pub id: TextureId,
    pub target: TextureTarget,
    pub level: usize,
}

/// The driver's units for ours. Those between are for the image and the buffer textures.
pub(super) const DRIVER_UNITS: [u32; UNITS] = [0, 4, 5, 6];

fn driver_target(target: TextureTarget) -> u32 {
    if target == GL_TEXTURE_1D { TEXTURE_2D } else { target.code() }
}

/// The driver's internal format, format and type for a plane.
pub(super) fn formats(plane: Plane) -> (i32, u32, u32) {
    match plane {
        Plane::Color => (glow::RGBA8 as i32, glow::RGBA, glow::UNSIGNED_BYTE),
        Plane::Depth => (glow::DEPTH_COMPONENT24 as i32, glow::DEPTH_COMPONENT, glow::FLOAT),
        Plane::Stencil => (0, glow::STENCIL_INDEX, glow::UNSIGNED_INT),
    }
}

/// Makes a colour texture of one level, and leaves it bound.
pub(super) fn plain_texture(
    gl: &glow::Context,
    [width, height]: [i32; 2],
    texels: Option<&[u8; 4]>,
) -> Result<glow::Texture, String> {
    let (internal, format, kind) = formats(Plane::Color);
    let texels = texels.filter(|_| [width, height] == [1, 1]).map(|texel| &texel[..]);
    // SAFETY: the context is current, and texels are given only for a texture of one.
    unsafe {
        let texture = gl.create_texture()?;
        gl.bind_texture(TEXTURE_2D, Some(texture));
        gl.tex_image_2d(
            TEXTURE_2D,
            0,
            internal,
            width,
            height,
            0,
            format,
            kind,
            PixelUnpackData::Slice(texels),
        );
        gl.tex_parameter_i32(TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::NEAREST as i32);
        for wrap in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T] {
            gl.tex_parameter_i32(TEXTURE_2D, wrap, glow::CLAMP_TO_EDGE as i32);
        }
        Ok(texture)
    }
}

impl Textures {
    pub fn new(gl: &glow::Context) -> Result<Self, String> {
        let black = || plain_texture(gl, [1, 1], Some(&[0, 0, 0, 255]));
        Ok(Self { objects: BTreeMap::new(), image: black()?, blank: black()? })
    }

    /// Binds a texture to a unit for drawing. Unit 0 is the active one before and after.
    pub fn bind(&mut self, gl: &glow::Context, unit: u32, wanted: Option<&TextureUse>) {
        let found = wanted.and_then(|wanted| Some((wanted, self.objects.get_mut(&wanted.id)?)));
        // SAFETY: the context is current, and the textures are its own.
        unsafe {
            if unit != 0 {
                gl.active_texture(glow::TEXTURE0 + unit);
            }
            let target = found.as_ref().map_or(TEXTURE_2D, |(wanted, _)| driver_target(wanted.target));
            gl.bind_texture(target, Some(found.as_ref().map_or(self.blank, |(_, object)| object.0)));
            if let Some((wanted, (_, last))) = found
                && last.replace(*wanted).as_ref() != Some(wanted)
            {
                set_sampling(gl, target, &wanted.sampling, wanted.format);
            }
            if unit != 0 {
                gl.active_texture(glow::TEXTURE0);
            }
        }
    }

    pub fn bind_image(&self, gl: &glow::Context) {
        // SAFETY: the context is current, and the texture is its own.
        unsafe {
            gl.active_texture(glow::TEXTURE1);
            gl.bind_texture(TEXTURE_2D, Some(self.image));
            gl.active_texture(glow::TEXTURE0);
        }
    }

    /// Binds a texture to change its texels, making it if need be.
    fn edit(&mut self, gl: &glow::Context, TexturePart { id, target, .. }: TexturePart) -> Option<()> {
        // SAFETY: the context is current, and the texture is its own.
        unsafe {
            let texture = match self.objects.get(&id) {
                Some(&(texture, _)) => texture,
                None => self.objects.entry(id).or_insert((gl.create_texture().ok()?, None)).0,
            };
            gl.bind_texture(driver_target(target.kind()), Some(texture));
        }
        Some(())
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        let objects = std::mem::take(&mut self.objects).into_values().map(|(texture, _)| texture);
        // SAFETY: the context is current, and the device is not used again.
        objects.chain([self.image, self.blank]).for_each(|texture| unsafe { gl.delete_texture(texture) });
    }
}

/// # Safety
/// The context must be current.
unsafe fn set_sampling(gl: &glow::Context, target: u32, sampling: &Sampling, format: BaseFormat) {
    use glow::{ALPHA, BLUE, GREEN, ONE, RED};
    let swizzle = match format {
        BaseFormat::Alpha => [ONE, ONE, ONE, ALPHA],
        BaseFormat::Luminance | BaseFormat::Depth => [RED, RED, RED, ONE],
        BaseFormat::LuminanceAlpha => [RED, RED, RED, ALPHA],
        BaseFormat::Intensity => [RED; 4],
        BaseFormat::Rgb => [RED, GREEN, BLUE, ONE],
        BaseFormat::Rgba => [RED, GREEN, BLUE, ALPHA],
    };
    let clamp = if sampling.clamping() == Clamping::ToEdge { GL_CLAMP_TO_EDGE } else { GL_CLAMP_TO_BORDER };
    let [s, t, r] = sampling.wrap.map(|wrap| if wrap == GL_CLAMP { clamp } else { wrap });
    let compare_mode = if format == BaseFormat::Depth { sampling.compare_mode } else { GL_NONE };
    let parameters = [
        (GL_TEXTURE_MIN_FILTER, sampling.min_filter.code()),
        (GL_TEXTURE_MAG_FILTER, sampling.mag_filter.code()),
        (GL_TEXTURE_WRAP_S, s.code()),
        (GL_TEXTURE_WRAP_T, t.code()),
        (GL_TEXTURE_WRAP_R, r.code()),
        (GL_TEXTURE_BASE_LEVEL, sampling.levels[0] as u32),
        (GL_TEXTURE_MAX_LEVEL, sampling.levels[1].max(sampling.levels[0]) as u32),
        (GL_TEXTURE_COMPARE_MODE, compare_mode.code()),
        (GL_TEXTURE_COMPARE_FUNC, sampling.compare_func.code()),
    ];
    // SAFETY: the caller's promise; both arrays have the four numbers that are read.
    unsafe {
        parameters
            .into_iter()
            .for_each(|(name, value)| gl.tex_parameter_i32(target, name.code(), value as i32));
        gl.tex_parameter_f32(target, glow::TEXTURE_MIN_LOD, sampling.lod_range[0]);
        gl.tex_parameter_f32(target, glow::TEXTURE_MAX_LOD, sampling.lod_range[1]);
        gl.tex_parameter_f32(target, glow::TEXTURE_LOD_BIAS, sampling.lod_bias);
        gl.tex_parameter_f32_slice(target, glow::TEXTURE_BORDER_COLOR, &sampling.border_color);
        gl.tex_parameter_i32_slice(target, glow::TEXTURE_SWIZZLE_RGBA, &swizzle.map(|source| source as i32));
    }
}

impl Device {
    /// Gives a level its size and texels. Returns whether the driver had room.
    pub fn define_texture(&mut self, part: TexturePart, size: [i32; 3], image: &Image) -> bool {
        self.textures.edit(&self.gl, part).is_some()
            && self.upload(driver_target(part.target), part.level, size, image)
    }

    /// Sets the pixels that `Space::Image` draws.
    pub fn set_image(&mut self, image: &Image) -> bool {
        // SAFETY: the context is current, and the texture is its own.
        unsafe { self.gl.bind_texture(TEXTURE_2D, Some(self.textures.image)) };
        self.upload(TEXTURE_2D, 0, [image.size()[0], image.size()[1], 1], image)
    }

    /// Sets them from a rectangle of the canvas.
    pub fn copy_to_image(&mut self, [x, y, width, height]: [i32; 4]) {
        self.resolve(Plane::Color);
        // SAFETY: the context is current, and the texture is its own.
        unsafe {
            self.gl.bind_texture(TEXTURE_2D, Some(self.textures.image));
            self.gl.copy_tex_image_2d(TEXTURE_2D, 0, glow::RGBA8, x, y, width, height, 0);
        }
    }

    fn upload(&mut self, target: u32, level: usize, [width, height, depth]: [i32; 3], image: &Image) -> bool {
        let ((internal, format, kind), level) = (formats(image.plane()), level as i32);
        let texels = PixelUnpackData::Slice(Some(&image.bytes()[..4 * (width * height * depth) as usize]));
        self.has_failed();
        // SAFETY: the context is current, and the slice has four bytes for each texel.
        unsafe {
            match target {
                glow::TEXTURE_3D => self
                    .gl
                    .tex_image_3d(target, level, internal, width, height, depth, 0, format, kind, texels),
                _ => self.gl.tex_image_2d(target, level, internal, width, height, 0, format, kind, texels),
            }
        };
        !self.has_failed()
    }

    pub fn edit_texture(
        &mut self,
        part: TexturePart,
        [x, y, z]: [i32; 3],
        [width, height, depth]: [i32; 3],
        image: &Image,
    ) {
        let ((_, format, kind), level) = (formats(image.plane()), part.level as i32);
        let texels = PixelUnpackData::Slice(Some(&image.bytes()[..4 * (width * height * depth) as usize]));
        if self.textures.edit(&self.gl, part).is_some() {
            // SAFETY: the context is current, and the slice has four bytes for each texel.
            unsafe {
                match driver_target(part.target) {
                    target @ glow::TEXTURE_3D => self
                        .gl
                        .tex_sub_image_3d(target, level, x, y, z, width, height, depth, format, kind, texels),
                    target => {
                        self.gl.tex_sub_image_2d(target, level, x, y, width, height, format, kind, texels)
                    }
                }
            };
        }
    }

    /// Copies a rectangle of the canvas into a level.
    pub fn copy_to_texture(
        &mut self,
        part: TexturePart,
        to: [i32; 3],
        plane: Plane,
        [x, y, width, height]: [i32; 4],
    ) {
        self.resolve(plane);
        if self.textures.edit(&self.gl, part).is_some() {
            let level = part.level as i32;
            // SAFETY: the context is current.
            unsafe {
                match driver_target(part.target) {
                    target @ glow::TEXTURE_3D => {
                        self.gl.copy_tex_sub_image_3d(target, level, to[0], to[1], to[2], x, y, width, height)
                    }
                    target => self.gl.copy_tex_sub_image_2d(target, level, to[0], to[1], x, y, width, height),
                }
            };
        }
    }

    /// Fills the image, if the driver's level has this size and the image has room for it.
    pub fn read_texture(&mut self, part: TexturePart, size: [i32; 3], image: &mut Image) {
        let ((_, format, kind), target, level) =
            (formats(image.plane()), driver_target(part.target), part.level as i32);
        if self.textures.edit(&self.gl, part).is_some()
            && image.pixels().len() == size.iter().product::<i32>() as usize
        {
            // SAFETY: the context is current, and the image has room for the size that the driver gives.
            unsafe {
                let sides = [glow::TEXTURE_WIDTH, glow::TEXTURE_HEIGHT, glow::TEXTURE_DEPTH];
                if sides.map(|side| self.gl.get_tex_level_parameter_i32(target, level, side)) == size {
                    self.gl.get_tex_image(
                        target,
                        level,
                        format,
                        kind,
                        glow::PixelPackData::Slice(Some(image.bytes_mut())),
                    );
                }
            }
        }
    }

    /// Makes the levels after the first of these, up to the last.
    pub fn generate_mipmaps(&mut self, part: TexturePart, [first, last]: [i32; 2]) {
        let target = driver_target(part.target.kind());
        if self.textures.edit(&self.gl, part).is_some() {
            self.textures.objects.entry(part.id).and_modify(|(_, last_use)| *last_use = None);
            // SAFETY: the context is current.
            unsafe {
                self.gl.tex_parameter_i32(target, glow::TEXTURE_BASE_LEVEL, first);
                self.gl.tex_parameter_i32(target, glow::TEXTURE_MAX_LEVEL, last);
                self.gl.generate_mipmap(target)
            };
        }
    }

    pub fn delete_texture(&mut self, id: TextureId) {
        if let Some((texture, _)) = self.textures.objects.remove(&id) {
            // SAFETY: the context is current, and the texture is forgotten.
            unsafe { self.gl.delete_texture(texture) };
        }
    }
}
