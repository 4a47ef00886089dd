//! From a picture to a texture in one call.

use std::path::Path;

use crate::base::enums::*;
use crate::base::{Picture, Result};
use crate::gl::Gl;

/// # Textures from pictures
impl Gl {
    /// Reads a picture file, such as a BMP, PNG or JPEG, into a new texture, binds it and returns its name.
    /// This is [`Picture::load`], then [`create_texture`](Self::create_texture).
    ///
    /// ```no_run
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(64, 64)?;
    /// let bricks = gl.load_texture("bricks.bmp")?;
    /// gl.enable(GL_TEXTURE_2D);
    /// gl.bind_texture(GL_TEXTURE_2D, bricks);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file is missing, cut off, too large or of another format. Nothing has changed then.
    #[track_caller]
    pub fn load_texture(&mut self, path: impl AsRef<Path>) -> Result<u32> {
        Ok(self.create_texture(&Picture::load(path)?))
    }

    /// Makes a new texture of a picture, binds it to `GL_TEXTURE_2D` and returns its name.
    ///
    /// The picture's bottom left is at (0, 0) and its top right at (1, 1). The texture repeats, and is
    /// filtered with `GL_LINEAR_MIPMAP_LINEAR`. It is `GL_RGB` if the picture is opaque, and else
    /// `GL_RGBA`. Sides need not be powers of two, and one beyond `GL_MAX_TEXTURE_SIZE` is scaled
    /// down to it. What `pixel_store` has set does not matter.
    #[track_caller]
    pub fn create_texture(&mut self, picture: &Picture) -> u32 {
        let texture = self.gen_texture();
        self.bind_texture(GL_TEXTURE_2D, texture);
        self.fill_texture(picture);
        texture
    }

    /// Gives the bound texture a picture, with mipmaps.
    #[track_caller]
    pub(crate) fn fill_texture(&mut self, picture: &Picture) {
        let mut limit = [0];
        self.get_integerv(GL_MAX_TEXTURE_SIZE, &mut limit);
        let [width, height] = [picture.width(), picture.height()].map(|side| side.min(limit[0] as u32));
        let texels = picture.texels(width, height);
        let opaque = texels.as_chunks().0.iter().all(|&[_, _, _, alpha]| alpha == u8::MAX);

        self.push_client_attrib(GL_CLIENT_PIXEL_STORE_BIT);
        self.pixel_store(GL_UNPACK_ALIGNMENT, 1);
        for name in [GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS] {
            self.pixel_store(name, 0);
        }
        let kept = if opaque { GL_RGB } else { GL_RGBA };
        self.tex_image_2d(GL_TEXTURE_2D, 0, kept, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels);
        self.pop_client_attrib();
        self.generate_mipmap(GL_TEXTURE_2D);
        self.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    }
}
