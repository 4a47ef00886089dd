//! Changing a texture's texels.

use std::sync::Arc;

use super::Renderer;
use super::abilities::{Abilities, Gap};
use crate::base::enums::*;
use crate::render::backend::{TexturePart, as_stored, needs_swizzling};
use crate::render::batch::BatchEnd;
use crate::state::pixels::{Image, PixelMaps, PixelTransfer, Plane, checked_size, on_canvas};
use crate::state::{BaseFormat, Changed, Checked, Level, MAX_3D_SIDE, State, check_kind, member, refuse};

/// A change to one level of the bound texture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TextureOp {
    Image(InternalFormat, Arc<Image>),
    SubImage([i32; 2], Arc<Image>),
    /// From a rectangle of the canvas.
    CopyImage(InternalFormat, [i32; 4]),
    CopySubImage([i32; 2], [i32; 4]),
    /// For a 3D texture. The image has its layers one above another.
    Volume(InternalFormat, [i32; 3], Arc<Image>),
    /// The offset, and the size.
    SubVolume([i32; 3], [i32; 3], Arc<Image>),
    CopyToLayer([i32; 3], [i32; 4]),
    GenerateMipmap,
}

fn plane_of(level: Level) -> Plane {
    if level.base_format() == BaseFormat::Depth { Plane::Depth } else { Plane::Color }
}

fn check_planes(level: Level, image: &Image) -> Checked {
    match image.plane() {
        Plane::Stencil => refuse!(GL_INVALID_ENUM, "a texture cannot hold GL_STENCIL_INDEX."),
        plane if plane == plane_of(level) => Ok(()),
        _ => refuse!(
            GL_INVALID_OPERATION,
            "the pixels' format does not suit a texture of {}: one is depth.",
            level.format
        ),
    }
}

/// The level that a rectangle at this offset lies inside.
fn level_around(found: Option<Level>, level: usize, offset: [i32; 3], size: [i32; 3]) -> Checked<Level> {
    let Some(found) = found else {
        refuse!(
            GL_INVALID_OPERATION,
            "the bound texture has no level {level} to change. Call tex_image_2d first."
        )
    };
    if (0..3).any(|i| offset[i] < 0 || size[i] < 0 || offset[i].saturating_add(size[i]) > found.size[i]) {
        let sides = if found.size[2] == 1 && [offset[2], size[2]] == [0, 1] { 2 } else { 3 };
        let [size, offset, room] = [&size, &offset, &found.size].map(|numbers| &numbers[..sides]);
        refuse!(GL_INVALID_VALUE, "{size:?} texels at {offset:?} do not fit in a level of {room:?}.");
    }
    Ok(found)
}

impl Renderer {
    fn max_side(&self, target: TextureTarget) -> i32 {
        if target.kind() == GL_TEXTURE_3D { MAX_3D_SIDE } else { self.backend.facts().max_texture_size }
    }

    /// Refuses a level that no such texture has.
    pub fn checked_level(&self, target: TextureTarget, level: i32) -> Checked<usize> {
        let last = self.max_side(target).ilog2() as i32;
        if !(0..=last).contains(&level) {
            refuse!(
                GL_INVALID_VALUE,
                "the level is {level}. It must be from 0, for the full size, to {last}."
            );
        }
        Ok(level as usize)
    }

    pub fn edit_texture(
        &mut self,
        state: &mut State,
        target: TextureTarget,
        level: i32,
        op: &TextureOp,
    ) -> Checked {
        let level = self.checked_level(target, level)?;
        let texture = state.textures.get_mut(target, state.active_texturing().binding(target));
        let arithmetic @ (transfer, maps) = (&state.pixel_mode.transfer, &state.pixel_maps);
        let (part, old) = (TexturePart { id: texture.id, target, level }, texture.levels(target)[level]);
        let flat = |[width, height]: [i32; 2]| [width, height, 1];
        let new = match *op {
            TextureOp::Image(format, ref image) => {
                Some(self.define(part, format, flat(image.size()), &image.transferred(transfer, maps))?)
            }
            TextureOp::Volume(format, size, ref image) => {
                Some(self.define(part, format, size, &image.transferred(transfer, maps))?)
            }
            TextureOp::SubImage([x, y], ref image) => {
                self.replace(part, old, [x, y, 0], flat(image.size()), &image.transferred(transfer, maps))?
            }
            TextureOp::SubVolume(offset, size, ref image) => {
                self.replace(part, old, offset, size, &image.transferred(transfer, maps))?
            }
            TextureOp::CopyImage(format, rectangle @ [.., width, height]) => {
                let new = self.checked_new_level(target, level, format, [width, height, 1])?;
                // A shadow map is copied anew each frame, into storage that is already right.
                if old != Some(new) {
                    let mut blank = Image::default();
                    blank.reset(plane_of(new), [width, height]);
                    self.define(part, format, new.size, &blank)?;
                }
                self.copy(part, Some(new), [0; 3], rectangle, arithmetic)?
            }
            TextureOp::CopySubImage([x, y], rectangle) => {
                self.copy(part, old, [x, y, 0], rectangle, arithmetic)?
            }
            TextureOp::CopyToLayer(offset, rectangle) => {
                self.copy(part, old, offset, rectangle, arithmetic)?
            }
            TextureOp::GenerateMipmap => match check_kind(target).map(|()| texture.has_base())? {
                true => old,
                false if texture.base().is_some() => {
                    refuse!(GL_INVALID_OPERATION, "the cube map needs six like faces.")
                }
                false => refuse!(
                    GL_INVALID_OPERATION,
                    "the bound texture has no image yet. Call tex_image_2d first."
                ),
            },
        };
        texture.levels_mut(target)[level] = new;
        let sampling = texture.sampling;
        let generates = matches!(op, TextureOp::GenerateMipmap)
            || (level as i32 == sampling.levels[0] && sampling.generate_mipmap);
        let is_depth = texture.base().is_some_and(|base| plane_of(base) == Plane::Depth);
        if generates
            && texture.has_base()
            && !(is_depth && self.backend.lacks(Abilities::READ_BACK, Gap::DepthFilter))
        {
            self.in_order(BatchEnd::Texture, |device| device.generate_mipmaps(part, sampling.levels));
            texture.fill_mipmaps();
        }
        state.changed |= Changed::TEXTURE;
        Ok(())
    }

    /// Gives a proxy's level this size if a texture could have it, and else none.
    pub fn try_proxy(
        &self,
        state: &mut State,
        target: TextureTarget,
        level: i32,
        format: InternalFormat,
        size: [i32; 3],
    ) -> Checked {
        let level = self.checked_level(target, level)?;
        self.checked_new_level(target, level, format, size.map(|side| side.min(1)))?;
        state.bound_texture_mut(target).levels_mut(target)[level] =
            self.checked_new_level(target, level, format, size).ok();
        Ok(())
    }

    /// A level's texels with its layers one above another, as `get_tex_image` gives them.
    pub fn read_texture(&mut self, part: TexturePart, level: Level) -> &Image {
        let (mut image, [width, height, depth]) = (std::mem::take(&mut self.image), level.size);
        image.reset(plane_of(level), [width, height * depth]);
        self.in_order(BatchEnd::Texture, |device| device.read_texture(part, level.size, &mut image));
        let kept: fn([u8; 4]) -> [u8; 4] = match level.base_format() {
            BaseFormat::Alpha => |[.., alpha]| [0, 0, 0, alpha],
            BaseFormat::Luminance | BaseFormat::Intensity => |[red, ..]| [red, 0, 0, 255],
            BaseFormat::LuminanceAlpha => |[red, .., alpha]| [red, 0, 0, alpha],
            BaseFormat::Rgb => |[red, green, blue, _]| [red, green, blue, 255],
            BaseFormat::Rgba | BaseFormat::Depth => |texel| texel,
        };
        image.colors_mut().iter_mut().for_each(|texel| *texel = kept(*texel));
        self.image = image;
        &self.image
    }

    pub fn delete_texture(&mut self, state: &mut State, name: u32) {
        if let Some(id) = state.textures.delete(name) {
            self.in_order(BatchEnd::Texture, |device| device.delete_texture(id));
            for unit in 0..state.unit_count() {
                state
                    .unit_mut(unit)
                    .0
                    .bindings
                    .iter_mut()
                    .filter(|bound| **bound == name)
                    .for_each(|bound| *bound = 0);
            }
            state.changed |= Changed::TEXTURE;
        }
    }

    fn checked_new_level(
        &self,
        target: TextureTarget,
        level: usize,
        format: InternalFormat,
        size: [i32; 3],
    ) -> Checked<Level> {
        let (new, [width, height, depth], most) =
            (Level { size, format }, size, self.max_side(target) >> level);
        if member(format).is_err() {
            refuse!(
                GL_INVALID_VALUE,
                "{format} is not an internal format. Use GL_RGB or GL_RGBA, or 1 to 4."
            );
        }
        checked_size([width, height], most)?;
        if !(0..=most).contains(&depth) {
            refuse!(GL_INVALID_VALUE, "the depth is {depth}. It must be from 0 to {most}.");
        }
        match target.kind() {
            GL_TEXTURE_CUBE_MAP if width != height => {
                refuse!(GL_INVALID_VALUE, "a cube's face is square, not {width} × {height}.")
            }
            kind @ (GL_TEXTURE_3D | GL_TEXTURE_CUBE_MAP) if plane_of(new) == Plane::Depth => {
                refuse!(GL_INVALID_OPERATION, "a {kind} cannot hold depths.")
            }
            _ => Ok(new),
        }
    }

    fn define(
        &mut self,
        part: TexturePart,
        format: InternalFormat,
        size: [i32; 3],
        image: &Image,
    ) -> Checked<Level> {
        let new = self.checked_new_level(part.target, part.level, format, size)?;
        check_planes(new, image)?;
        let image = &*as_stored(image, new.base_format(), self.backend.facts().abilities);
        if self.in_order(BatchEnd::Texture, |device| device.define_texture(part, size, image)) == Some(false)
        {
            refuse!(GL_OUT_OF_MEMORY, "the driver has no room for {:?} texels.", image.size());
        }
        Ok(new)
    }

    /// Like the next, it returns the level that it was given.
    fn replace(
        &mut self,
        part: TexturePart,
        level: Option<Level>,
        offset: [i32; 3],
        size: [i32; 3],
        image: &Image,
    ) -> Checked<Option<Level>> {
        let found = level_around(level, part.level, offset, size)?;
        check_planes(found, image)?;
        let image = &*as_stored(image, found.base_format(), self.backend.facts().abilities);
        self.in_order(BatchEnd::Texture, |device| device.edit_texture(part, offset, size, image));
        Ok(level)
    }

    fn copy(
        &mut self,
        part: TexturePart,
        level: Option<Level>,
        offset: [i32; 3],
        rectangle: [i32; 4],
        (transfer, maps): (&PixelTransfer, &PixelMaps),
    ) -> Checked<Option<Level>> {
        let found = level_around(level, part.level, offset, [rectangle[2], rectangle[3], 1])?;
        let (plane, source) = (plane_of(found), on_canvas(rectangle, self.canvas()));
        if source[2] > 0 && source[3] > 0 {
            let [x, y] = [0, 1].map(|i| offset[i] + (source[i] - rectangle[i]));
            if transfer.affects(plane) || needs_swizzling(found.base_format(), self.backend.facts().abilities)
            {
                let image = self.read(plane, source).transferred(transfer, maps).into_owned();
                return self.replace(part, level, [x, y, offset[2]], [source[2], source[3], 1], &image);
            }
            self.in_order(BatchEnd::Texture, |device| {
                device.copy_to_texture(part, [x, y, offset[2]], plane, source)
            });
        }
        Ok(level)
    }
}
