//! Giving textures their texels.

use std::sync::Arc;

use super::pixels::inset;
use crate::base::args::{Data, Integer, Slice};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::render::TextureOp;
use crate::state::pixels::Plane;
use crate::state::{Checked, refuse};

/// # Texture images
///
/// Each call changes the texture that is bound. Pixels go from the bottom row up, laid out as
/// [`pixel_store`](Self::pixel_store) says. A side may be any size up to 8,192.
impl Gl {
    /// Gives a level of the texture its size and texels. With `None` for the pixels, they are all 0.
    ///
    /// A new texture's `GL_TEXTURE_MIN_FILTER` asks for mipmaps, so set it to `GL_LINEAR` or give every
    /// level. A border, if there is one, is cut off.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// let checks = [[[255, 255, 255, 255], [0, 0, 0, 255]], [[0, 0, 0, 255], [255, 255, 255, 255]]];
    /// gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &checks);
    /// gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    /// gl.enable(GL_TEXTURE_2D);
    /// # gl.tex_image_2d(GL_TEXTURE_2D, 0, 3, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, None);
    /// # assert_eq!(gl.get_error(), GL_NO_ERROR);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glTexImage2D")]
    #[track_caller]
    pub fn tex_image_2d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        internal_format: impl Into<InternalFormat>,
        width: impl Integer,
        height: impl Integer,
        border: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let (size, border) = ([width.into_i32(), height.into_i32()], border.into_i32());
        if matches!(target, GL_PROXY_TEXTURE_2D | GL_PROXY_TEXTURE_CUBE_MAP) {
            return self.try_proxy(
                "tex_image_2d",
                target,
                level.into_i32(),
                internal_format.into(),
                &size,
                border,
            );
        }
        let image = self.validate_listable("tex_image_2d", |gl| {
            check_target(target, GL_TEXTURE_2D, border)?;
            gl.unpack(size, [border, border], format, kind, pixels.numbers())
        });
        self.edit_texture(target, level, image.map(|image| TextureOp::Image(internal_format.into(), image)));
    }

    /// [`tex_image_2d`](Self::tex_image_2d), for a texture of one row.
    #[doc(alias = "glTexImage1D")]
    #[track_caller]
    pub fn tex_image_1d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        internal_format: impl Into<InternalFormat>,
        width: impl Integer,
        border: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let (size, border) = ([width.into_i32(), 1], border.into_i32());
        if target == GL_PROXY_TEXTURE_1D {
            return self.try_proxy(
                "tex_image_1d",
                target,
                level.into_i32(),
                internal_format.into(),
                &size[..1],
                border,
            );
        }
        let image = self.validate_listable("tex_image_1d", |gl| {
            check_target(target, GL_TEXTURE_1D, border)?;
            gl.unpack(size, [border, 0], format, kind, pixels.numbers())
        });
        self.edit_texture(target, level, image.map(|image| TextureOp::Image(internal_format.into(), image)));
    }

    /// Replaces a rectangle of a level's texels.
    #[doc(alias("glTexSubImage2D", "glTexSubImage2DEXT"))]
    #[track_caller]
    pub fn tex_sub_image_2d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        y_offset: impl Integer,
        width: impl Integer,
        height: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let size = [width.into_i32(), height.into_i32()];
        let image = self.validate_listable("tex_sub_image_2d", |gl| {
            check_target(target, GL_TEXTURE_2D, 0)?;
            gl.unpack(size, [0, 0], format, kind, Some(Slice::of(&pixels)))
        });
        self.edit_texture(
            target,
            level,
            image.map(|image| TextureOp::SubImage([x_offset.into_i32(), y_offset.into_i32()], image)),
        );
    }

    /// Replaces a stretch of a level's texels.
    #[doc(alias("glTexSubImage1D", "glTexSubImage1DEXT"))]
    #[track_caller]
    pub fn tex_sub_image_1d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        width: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let size = [width.into_i32(), 1];
        let image = self.validate_listable("tex_sub_image_1d", |gl| {
            check_target(target, GL_TEXTURE_1D, 0)?;
            gl.unpack(size, [0, 0], format, kind, Some(Slice::of(&pixels)))
        });
        self.edit_texture(
            target,
            level,
            image.map(|image| TextureOp::SubImage([x_offset.into_i32(), 0], image)),
        );
    }

    /// Makes a level from a rectangle of the canvas: its depths for `GL_DEPTH_COMPONENT`, and else its
    /// colours.
    #[doc(alias("glCopyTexImage2D", "glCopyTexImage2DEXT"))]
    #[track_caller]
    pub fn copy_tex_image_2d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        internal_format: impl Into<InternalFormat>,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
        border: impl Integer,
    ) {
        let (rectangle, border) =
            ([x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()], border.into_i32());
        let checked =
            self.validate_listable("copy_tex_image_2d", |_| check_target(target, GL_TEXTURE_2D, border));
        let inside = || inset(rectangle, [border, border]);
        self.edit_texture(
            target,
            level,
            checked.map(|()| TextureOp::CopyImage(internal_format.into(), inside())),
        );
    }

    /// Makes a level from a stretch of one row of the canvas.
    #[doc(alias("glCopyTexImage1D", "glCopyTexImage1DEXT"))]
    #[track_caller]
    pub fn copy_tex_image_1d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        internal_format: impl Into<InternalFormat>,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        border: impl Integer,
    ) {
        let (rectangle, border) = ([x.into_i32(), y.into_i32(), width.into_i32(), 1], border.into_i32());
        let checked =
            self.validate_listable("copy_tex_image_1d", |_| check_target(target, GL_TEXTURE_1D, border));
        let inside = || inset(rectangle, [border, 0]);
        self.edit_texture(
            target,
            level,
            checked.map(|()| TextureOp::CopyImage(internal_format.into(), inside())),
        );
    }

    /// Replaces a rectangle of a level's texels from the canvas.
    #[doc(alias("glCopyTexSubImage2D", "glCopyTexSubImage2DEXT"))]
    #[track_caller]
    pub fn copy_tex_sub_image_2d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        y_offset: impl Integer,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
    ) {
        let op = TextureOp::CopySubImage(
            [x_offset.into_i32(), y_offset.into_i32()],
            [x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()],
        );
        let checked =
            self.validate_listable("copy_tex_sub_image_2d", |_| check_target(target, GL_TEXTURE_2D, 0));
        self.edit_texture(target, level, checked.and(Some(op)));
    }

    /// Replaces a stretch of a level's texels from the canvas.
    #[doc(alias("glCopyTexSubImage1D", "glCopyTexSubImage1DEXT"))]
    #[track_caller]
    pub fn copy_tex_sub_image_1d(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        x_offset: impl Integer,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
    ) {
        let op = TextureOp::CopySubImage(
            [x_offset.into_i32(), 0],
            [x.into_i32(), y.into_i32(), width.into_i32(), 1],
        );
        let checked =
            self.validate_listable("copy_tex_sub_image_1d", |_| check_target(target, GL_TEXTURE_1D, 0));
        self.edit_texture(target, level, checked.and(Some(op)));
    }

    /// Makes every smaller level from level 0.
    #[doc(alias("glGenerateMipmap", "glGenerateMipmapEXT"))]
    #[track_caller]
    pub fn generate_mipmap(&mut self, target: TextureTarget) {
        self.edit_texture(target, 0, Some(TextureOp::GenerateMipmap));
    }

    /// Gives the texture every level, from one image that is first scaled to powers of two, as GLU
    /// does.
    #[doc(alias = "gluBuild2DMipmaps")]
    #[track_caller]
    pub fn build_2d_mipmaps(
        &mut self,
        target: TextureTarget,
        internal_format: impl Into<InternalFormat>,
        width: impl Integer,
        height: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let size = [width.into_i32(), height.into_i32()];
        self.build_mipmaps(
            "build_2d_mipmaps",
            [target, GL_TEXTURE_2D],
            internal_format.into(),
            size,
            format,
            kind,
            Slice::of(&pixels),
        );
    }

    /// [`build_2d_mipmaps`](Self::build_2d_mipmaps), for a texture of one row.
    #[doc(alias = "gluBuild1DMipmaps")]
    #[track_caller]
    pub fn build_1d_mipmaps(
        &mut self,
        target: TextureTarget,
        internal_format: impl Into<InternalFormat>,
        width: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let size = [width.into_i32(), 1];
        self.build_mipmaps(
            "build_1d_mipmaps",
            [target, GL_TEXTURE_1D],
            internal_format.into(),
            size,
            format,
            kind,
            Slice::of(&pixels),
        );
    }

    #[track_caller]
    fn build_mipmaps(
        &mut self,
        call: &str,
        [target, wanted]: [TextureTarget; 2],
        internal_format: InternalFormat,
        size: [i32; 2],
        format: PixelFormat,
        kind: DataType,
        pixels: Slice<'_>,
    ) {
        let image = self.validate(call, |gl| {
            check_target(target, wanted, 0)?;
            if size.contains(&0) || format.plane() != Plane::Color {
                refuse!(
                    GL_INVALID_VALUE,
                    "it needs at least one pixel, of colour, but has {size:?} of {format}."
                );
            }
            gl.unpack(size, [0, 0], format, kind, Some(pixels))
        });
        let Some(mut image) = image else { return };
        let full_size = image.mipmap_size(self.renderer.backend.facts().max_texture_size);
        for level in 0..=full_size[0].max(full_size[1]).ilog2() {
            image = Arc::new(image.resampled(full_size.map(|side| (side >> level).max(1))));
            self.edit_texture(target, level, Some(TextureOp::Image(internal_format, image.clone())));
        }
    }

    /// A list does not record it. `sides` include the border.
    #[track_caller]
    pub(super) fn try_proxy(
        &mut self,
        call: &str,
        target: TextureTarget,
        level: i32,
        format: InternalFormat,
        sides: &[i32],
        border: i32,
    ) {
        self.execute_immediately(call, |gl| {
            check_target(target, target, border)?;
            let size =
                std::array::from_fn(|i| sides.get(i).map_or(1, |side| side.saturating_sub(2 * border)));
            gl.renderer.try_proxy(&mut gl.state, target, level, format, size)
        });
    }

    /// Issues the change, unless making it was refused.
    #[track_caller]
    pub(super) fn edit_texture(&mut self, target: TextureTarget, level: impl Integer, op: Option<TextureOp>) {
        if let Some(op) = op {
            self.issue(Command::Texture(target, level.into_i32(), op));
        }
    }
}

/// A cube's face will do for `GL_TEXTURE_2D`.
pub(super) fn check_target(target: TextureTarget, wanted: TextureTarget, border: i32) -> Checked {
    if target == GL_TEXTURE_CUBE_MAP && wanted == GL_TEXTURE_2D {
        refuse!(GL_INVALID_ENUM, "an image goes to one face, such as GL_TEXTURE_CUBE_MAP_POSITIVE_X.");
    } else if target != wanted && !(wanted == GL_TEXTURE_2D && target.face().is_some()) {
        refuse!(GL_INVALID_ENUM, "it is for {wanted}, not {target}.");
    } else if !matches!(border, 0 | 1) {
        refuse!(GL_INVALID_VALUE, "the border is {border}. It must be 0 or 1.");
    }
    Ok(())
}
