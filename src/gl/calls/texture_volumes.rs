//! 3D textures, and reading a texture back.

use std::sync::Arc;

use super::texture_images::check_target;
use crate::base::args::{Data, DataMut, Integer, Slice};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::TextureOp;
use crate::render::backend::TexturePart;
use crate::state::pixels::{Image, Plane, Transfer};
use crate::state::{Checked, MAX_3D_SIDE, refuse};

/// # 3D textures, and reading textures
///
/// A 3D texture's layers lie one after another in the slice. A side may be up to 256.
impl Gl {
    /// [`tex_image_2d`](Self::tex_image_2d), for a block of texels.
    #[doc(alias("glTexImage3D", "glTexImage3DEXT"))]
    #[track_caller]
    pub fn tex_image_3d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        internal_format: impl Into<InternalFormat>,
        width: impl Integer,
        height: impl Integer,
        depth: impl Integer,
        border: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let (size, border) = ([width.into_i32(), height.into_i32(), depth.into_i32()], border.into_i32());
        if target == GL_PROXY_TEXTURE_3D {
            return self.try_proxy(
                "tex_image_3d",
                target,
                level.into_i32(),
                internal_format.into(),
                &size,
                border,
            );
        }
        let volume = self.validate_listable("tex_image_3d", |gl| {
            check_target(target, GL_TEXTURE_3D, border)?;
            gl.unpack_volume(size, border, format, kind, pixels.numbers())
        });
        self.edit_texture(
            target,
            level,
            volume.map(|(size, image)| TextureOp::Volume(internal_format.into(), size, image)),
        );
    }

    /// Replaces a block of a level's texels.
    #[doc(alias("glTexSubImage3D", "glTexSubImage3DEXT"))]
    #[track_caller]
    pub fn tex_sub_image_3d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        y_offset: impl Integer,
        z_offset: impl Integer,
        width: impl Integer,
        height: impl Integer,
        depth: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let offset = [x_offset.into_i32(), y_offset.into_i32(), z_offset.into_i32()];
        let size = [width.into_i32(), height.into_i32(), depth.into_i32()];
        let volume = self.validate_listable("tex_sub_image_3d", |gl| {
            check_target(target, GL_TEXTURE_3D, 0)?;
            gl.unpack_volume(size, 0, format, kind, Some(Slice::of(&pixels)))
        });
        self.edit_texture(
            target,
            level,
            volume.map(|(size, image)| TextureOp::SubVolume(offset, size, image)),
        );
    }

    /// Replaces a rectangle of one layer from the canvas.
    #[doc(alias("glCopyTexSubImage3D", "glCopyTexSubImage3DEXT"))]
    #[track_caller]
    pub fn copy_tex_sub_image_3d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        y_offset: impl Integer,
        z_offset: impl Integer,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
    ) {
        let op = TextureOp::CopyToLayer(
            [x_offset.into_i32(), y_offset.into_i32(), z_offset.into_i32()],
            [x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()],
        );
        let checked =
            self.validate_listable("copy_tex_sub_image_3d", |_| check_target(target, GL_TEXTURE_3D, 0));
        self.edit_texture(target, level, checked.and(Some(op)));
    }

    /// Reads a level of the bound texture, laid out as [`pixel_store`](Self::pixel_store) says. A
    /// luminance or an intensity comes back as red.
    #[doc(alias = "glGetTexImage")]
    #[track_caller]
    pub fn get_tex_image(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: &mut (impl DataMut + ?Sized),
    ) {
        let mut numbers = pixels.numbers_mut();
        self.execute_immediately("get_tex_image", |gl| {
            if target.is_proxy() || target == GL_TEXTURE_CUBE_MAP || format == GL_STENCIL_INDEX {
                refuse!(GL_INVALID_ENUM, "{target} has no image of {format} to read.");
            }
            let (level, texture) =
                (gl.renderer.checked_level(target, level.into_i32())?, gl.state.bound_texture(target));
            let Some(found) = texture.levels(target)[level] else { return Ok(()) };
            let ([width, height, depth], store) = (found.size, &gl.state.client.now.pack);
            let room = numbers.as_slice().len();
            let transfer =
                Transfer::new([width, height * depth], format, kind, store, GL_PACK_ALIGNMENT, room)?;
            let image = gl.renderer.read_texture(TexturePart { id: texture.id, target, level }, found);
            if image.plane() != format.plane() {
                refuse!(GL_INVALID_OPERATION, "a texture of {} cannot be read as {format}.", found.format);
            }
            transfer.pack(image, &mut numbers);
            Ok(())
        });
    }

    /// The size of the user's texels less their border, and an image of their layers one above another.
    fn unpack_volume(
        &self,
        size: [i32; 3],
        border: i32,
        format: PixelFormat,
        kind: DataType,
        numbers: Option<Slice<'_>>,
    ) -> Checked<([i32; 3], Arc<Image>)> {
        let inside @ [width, height, depth] = size.map(|side| side.saturating_sub(2 * border));
        if inside.iter().any(|side| !(0..=MAX_3D_SIDE).contains(side)) {
            refuse!(GL_INVALID_VALUE, "the size is {inside:?}. Each side must be from 0 to {MAX_3D_SIDE}.");
        } else if format.plane() != Plane::Color {
            refuse!(GL_INVALID_OPERATION, "a 3D texture holds colours, not {format}.");
        }
        let (store, available) = (&self.state.client.now.unpack, numbers.map_or(usize::MAX, Slice::len));
        let transfer =
            Transfer::new([size[0], size[1] * size[2]], format, kind, store, GL_UNPACK_ALIGNMENT, available)?;
        let (mut whole, mut layer) = (Image::default(), Image::default());
        whole.reset(Plane::Color, [width, height * depth]);
        if let Some(numbers) = numbers {
            for (z, texels) in (border..).zip(whole.colors_mut().chunks_mut((width * height).max(1) as usize))
            {
                transfer.part([border, z * size[1] + border, width, height]).unpack(numbers, &mut layer);
                texels.copy_from_slice(layer.colors());
            }
        }
        Ok((inside, Arc::new(whole)))
    }
}
