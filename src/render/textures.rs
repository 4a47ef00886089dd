//! Changing a texture's texels.

use std::sync::Arc;

use super::Renderer;
use crate::base::enums::*;
use crate::render::batch::BatchEnd;
use crate::state::pixels::{Image, PixelMaps, PixelTransfer, Plane, checked_size, on_canvas};
use crate::state::{BaseFormat, Changed, Checked, Level, State, Texture, TextureId, member, refuse};

/// A change to one level of the bound texture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TextureOp {
    Image(InternalFormat, Arc<Image>),
    SubImage([i32; 2], Arc<Image>),
    /// From a rectangle of the canvas.
    CopyImage(InternalFormat, [i32; 4]),
    CopySubImage([i32; 2], [i32; 4]),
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
fn level_around(texture: &Texture, level: usize, offset: [i32; 2], size: [i32; 2]) -> Checked<Level> {
    let Some(found) = texture.levels[level] else {
        refuse!(
            GL_INVALID_OPERATION,
            "the bound texture has no level {level} to change. Call tex_image_2d first."
        )
    };
    if (0..2).any(|i| offset[i] < 0 || size[i] < 0 || offset[i].saturating_add(size[i]) > found.size[i]) {
        refuse!(GL_INVALID_VALUE, "{size:?} texels at {offset:?} do not fit in a level of {:?}.", found.size);
    }
    Ok(found)
}

impl Renderer {
    /// Refuses a level that no texture has.
    pub fn checked_level(&self, level: i32) -> Checked<usize> {
        let last = self.backend.facts().max_texture_size.ilog2() as i32;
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
        let level = self.checked_level(level)?;
        let texture = state.textures.get_mut(target, state.texturing.binding(target));
        let id = texture.id;
        let (transfer, maps) = (&state.pixel_mode.transfer, &state.pixel_maps);
        match *op {
            TextureOp::Image(format, ref image) => {
                let new = self.checked_new_level(level, format, image.size())?;
                check_planes(new, image)?;
                self.define(id, level, &image.transferred(transfer, maps))?;
                texture.levels[level] = Some(new);
            }
            TextureOp::SubImage(offset, ref image) => {
                check_planes(level_around(texture, level, offset, image.size())?, image)?;
                let image = &*image.transferred(transfer, maps);
                self.in_order(BatchEnd::Texture, |device| device.edit_texture(id, level, offset, image));
            }
            TextureOp::CopyImage(format, rectangle) => {
                let new = self.checked_new_level(level, format, [rectangle[2], rectangle[3]])?;
                // A shadow map is copied anew each frame, into storage that is already right.
                if texture.levels[level] != Some(new) {
                    let mut blank = Image::default();
                    blank.reset(plane_of(new), new.size);
                    self.define(id, level, &blank)?;
                    texture.levels[level] = Some(new);
                }
                self.copy(id, level, [0, 0], plane_of(new), rectangle, (transfer, maps));
            }
            TextureOp::CopySubImage(offset, rectangle) => {
                let found = level_around(texture, level, offset, [rectangle[2], rectangle[3]])?;
                self.copy(id, level, offset, plane_of(found), rectangle, (transfer, maps));
            }
            TextureOp::GenerateMipmap if texture.base().is_none() => {
                refuse!(GL_INVALID_OPERATION, "the bound texture has no image yet. Call tex_image_2d first.")
            }
            TextureOp::GenerateMipmap => {}
        }
        let generates =
            matches!(op, TextureOp::GenerateMipmap) || (level == 0 && texture.sampling.generate_mipmap);
        if let Some(base) = texture.base().filter(|_| generates) {
            self.in_order(BatchEnd::Texture, |device| device.generate_mipmaps(id));
            texture.levels[1..].iter_mut().zip(base.mipmaps()).for_each(|(level, new)| *level = Some(new));
        }
        state.changed |= Changed::TEXTURE;
        Ok(())
    }

    pub fn delete_texture(&mut self, state: &mut State, name: u32) {
        if let Some(id) = state.textures.delete(name) {
            self.in_order(BatchEnd::Texture, |device| device.delete_texture(id));
            state.texturing.bindings =
                state.texturing.bindings.map(|bound| if bound == name { 0 } else { bound });
            state.changed |= Changed::TEXTURE;
        }
    }

    fn checked_new_level(&self, level: usize, format: InternalFormat, size: [i32; 2]) -> Checked<Level> {
        if member(format).is_err() {
            refuse!(
                GL_INVALID_VALUE,
                "{format} is not an internal format. Use GL_RGB or GL_RGBA, or 1 to 4."
            );
        }
        Ok(Level { size: checked_size(size, self.backend.facts().max_texture_size >> level)?, format })
    }

    fn define(&mut self, id: TextureId, level: usize, image: &Image) -> Checked {
        if self.in_order(BatchEnd::Texture, |device| device.define_texture(id, level, image)) == Some(false) {
            refuse!(GL_OUT_OF_MEMORY, "the driver has no room for {:?} texels.", image.size());
        }
        Ok(())
    }

    fn copy(
        &mut self,
        id: TextureId,
        level: usize,
        offset: [i32; 2],
        plane: Plane,
        rectangle: [i32; 4],
        (transfer, maps): (&PixelTransfer, &PixelMaps),
    ) {
        let source = on_canvas(rectangle, self.canvas());
        if source[2] > 0 && source[3] > 0 {
            let offset = [0, 1].map(|i| offset[i] + (source[i] - rectangle[i]));
            if transfer.affects(plane) {
                let image = self.read(plane, source).transferred(transfer, maps).into_owned();
                self.in_order(BatchEnd::Texture, |device| device.edit_texture(id, level, offset, &image));
                return;
            }
            self.in_order(BatchEnd::Texture, |device| {
                device.copy_to_texture(id, level, offset, plane, source)
            });
        }
    }
}
