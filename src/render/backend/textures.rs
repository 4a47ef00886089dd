//! Texels in the driver's memory.
//!
//! Every colour texture is RGBA there. The formats that core OpenGL dropped are made by swizzling,
//! and a 1D texture is a 2D texture one texel high.

use std::borrow::Cow;
use std::collections::BTreeMap;

use glow::{HasContext, PixelUnpackData, TEXTURE_2D};

use super::Device;
use super::read_back::DEEPEST;
use super::sampling::set_sampling;
use crate::base::enums::*;
use crate::render::abilities::Abilities;
use crate::render::batch::TextureUse;
use crate::state::pixels::{Image, Plane};
use crate::state::{TextureId, UNITS};

pub(super) struct Textures {
    /// Each with how it was last read, since that is set on the texture itself.
    objects: BTreeMap<TextureId, (glow::Texture, Option<TextureUse>)>,
    /// The pixels of `draw_pixels`.
    image: glow::Texture,
    /// One black texel, for a sampler that has no texture: macOS wants a complete one.
    blank: glow::Texture,
    /// The copy of the canvas that stands in for logic ops, and its size.
    backdrop: Option<(glow::Texture, [i32; 2])>,
    abilities: Abilities,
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

/// Those of depths on a driver that copies only between like formats. It is the canvas's.
pub(super) const PACKED_DEPTH: (i32, u32, u32) =
    (glow::DEPTH24_STENCIL8 as i32, glow::DEPTH_STENCIL, glow::UNSIGNED_INT_24_8);

/// Makes a texture of one level, and leaves it bound.
pub(super) fn plain_texture(
    gl: &glow::Context,
    (internal, format, kind): (i32, u32, u32),
    [width, height]: [i32; 2],
    texels: Option<&[u8; 4]>,
) -> Result<glow::Texture, String> {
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
        for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
            gl.tex_parameter_i32(TEXTURE_2D, filter, glow::NEAREST as i32);
        }
        for wrap in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T] {
            gl.tex_parameter_i32(TEXTURE_2D, wrap, glow::CLAMP_TO_EDGE as i32);
        }
        Ok(texture)
    }
}

impl Textures {
    pub fn new(gl: &glow::Context, abilities: Abilities) -> Result<Self, String> {
        let black = || plain_texture(gl, formats(Plane::Color), [1, 1], Some(&[0, 0, 0, 255]));
        Ok(Self { objects: BTreeMap::new(), image: black()?, blank: black()?, backdrop: None, abilities })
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
                set_sampling(gl, target, wanted, self.abilities);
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

    /// Binds the backdrop to the active unit, with room for a canvas of this size.
    pub fn bind_backdrop(&mut self, gl: &glow::Context, size: [i32; 2]) -> Option<()> {
        // SAFETY: the context is current, and the textures are its own.
        unsafe {
            self.backdrop
                .take_if(|(_, old)| *old != size)
                .into_iter()
                .for_each(|(old, _)| gl.delete_texture(old));
            if self.backdrop.is_none() {
                self.backdrop = Some((plain_texture(gl, formats(Plane::Color), size, None).ok()?, size));
            }
            gl.bind_texture(TEXTURE_2D, Some(self.backdrop?.0));
        }
        Some(())
    }

    /// Binds a texture to change its texels, making it if need be.
    fn edit(
        &mut self,
        gl: &glow::Context,
        TexturePart { id, target, .. }: TexturePart,
    ) -> Option<glow::Texture> {
        // SAFETY: the context is current, and the texture is its own.
        unsafe {
            let texture = match self.objects.get(&id) {
                Some(&(texture, _)) => texture,
                None => self.objects.entry(id).or_insert((gl.create_texture().ok()?, None)).0,
            };
            gl.bind_texture(driver_target(target.kind()), Some(texture));
            Some(texture)
        }
    }

    /// Leaves the driver with only these levels of the bound texture in use, until it is next drawn with.
    fn use_levels(&mut self, gl: &glow::Context, part: TexturePart, [first, last]: [i32; 2]) {
        let target = driver_target(part.target.kind());
        self.objects.entry(part.id).and_modify(|(_, last_use)| *last_use = None);
        // SAFETY: the context is current.
        unsafe {
            gl.tex_parameter_i32(target, glow::TEXTURE_BASE_LEVEL, first);
            gl.tex_parameter_i32(target, glow::TEXTURE_MAX_LEVEL, last);
        }
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        let objects = std::mem::take(&mut self.objects).into_values().map(|(texture, _)| texture);
        // SAFETY: the context is current, and the device is not used again.
        objects
            .chain([self.image, self.blank])
            .chain(self.backdrop.map(|(texture, _)| texture))
            .for_each(|texture| unsafe { gl.delete_texture(texture) });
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

    /// The driver's formats for an image, and the image as they have it.
    fn for_upload<'a>(&self, image: &'a Image) -> ((i32, u32, u32), Cow<'a, Image>) {
        if image.plane() != Plane::Depth || self.facts.abilities.contains(Abilities::READ_BACK) {
            return (formats(image.plane()), Cow::Borrowed(image));
        }
        let mut packed = image.clone();
        for pixel in packed.colors_mut() {
            *pixel = (((f64::from(f32::from_ne_bytes(*pixel)) * f64::from(DEEPEST)).round() as u32)
                .min(DEEPEST)
                << 8)
                .to_ne_bytes();
        }
        (PACKED_DEPTH, Cow::Owned(packed))
    }

    fn upload(&mut self, target: u32, level: usize, [width, height, depth]: [i32; 3], image: &Image) -> bool {
        let (((internal, format, kind), image), level) = (self.for_upload(image), level as i32);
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
        let (((_, format, kind), image), level) = (self.for_upload(image), part.level as i32);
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
        if let Some(texture) = self.textures.edit(&self.gl, part) {
            let level = part.level as i32;
            if plane == Plane::Depth && !self.facts.abilities.contains(Abilities::READ_BACK) {
                self.textures.use_levels(&self.gl, part, [level; 2]);
                return self.blit_depths(texture, level, [to[0], to[1]], [x, y, width, height]);
            }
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
        if let Some(texture) = self.textures.edit(&self.gl, part)
            && image.pixels().len() == size.iter().product::<i32>() as usize
        {
            if !self.facts.abilities.contains(Abilities::READ_BACK) {
                return self.read_level(part, texture, size, image);
            }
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

    /// Reads a level of the bound texture without `glGetTexImage`.
    fn read_level(
        &mut self,
        part: TexturePart,
        texture: glow::Texture,
        [width, height, _]: [i32; 3],
        image: &mut Image,
    ) {
        let level = part.level as i32;
        self.textures.use_levels(&self.gl, part, [level; 2]);
        if image.plane() == Plane::Color {
            return self.read_layers(driver_target(part.target), texture, level, [width, height], image);
        }
        let parameters = [
            (glow::TEXTURE_MIN_FILTER, glow::NEAREST),
            (glow::TEXTURE_MAG_FILTER, glow::NEAREST),
            (glow::TEXTURE_COMPARE_MODE, glow::NONE),
        ];
        // SAFETY: the context is current.
        parameters
            .into_iter()
            .for_each(|(name, value)| unsafe { self.gl.tex_parameter_i32(TEXTURE_2D, name, value as i32) });
        self.draw_as_colors(texture, image);
    }

    /// Makes the levels after the first of these, up to the last.
    pub fn generate_mipmaps(&mut self, part: TexturePart, levels: [i32; 2]) {
        let target = driver_target(part.target.kind());
        if self.textures.edit(&self.gl, part).is_some() {
            self.textures.use_levels(&self.gl, part, levels);
            // SAFETY: the context is current.
            unsafe { self.gl.generate_mipmap(target) };
        }
    }

    pub fn delete_texture(&mut self, id: TextureId) {
        if let Some((texture, _)) = self.textures.objects.remove(&id) {
            // SAFETY: the context is current, and the texture is forgotten.
            unsafe { self.gl.delete_texture(texture) };
        }
    }
}
