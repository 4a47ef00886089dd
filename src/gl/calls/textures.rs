//! Naming, binding and applying textures.

use std::panic::Location;

use crate::base::args::{Data, DataMut, Integer, Parameter, Slice};
use crate::base::enums::*;
use crate::explain::{Event, Resource};
use crate::gl::Gl;
use crate::state::{Checked, Setting, not_negative, refuse};

/// # Textures
impl Gl {
    /// Writes `count` unused names to `names`: an array, or one `u32`.
    #[doc(alias("glGenTextures", "glGenTexturesEXT"))]
    #[track_caller]
    pub fn gen_textures(&mut self, count: impl Integer, names: &mut (impl DataMut + ?Sized)) {
        let mut names = names.numbers_mut();
        self.execute_immediately("gen_textures", |gl| {
            let count = checked_count(count.into_i32(), names.as_slice())?;
            (0..count).for_each(|place| names.set(place, gl.state.textures.reserve().into()));
            Ok(())
        });
        self.announce(Event::Made(Resource::Texture, Location::caller()));
    }

    /// One unused name.
    #[track_caller]
    pub fn gen_texture(&mut self) -> u32 {
        let mut name = 0;
        self.gen_textures(1, &mut name);
        name
    }

    /// Frees the first `count` textures named. One that is bound gives way to texture 0.
    #[doc(alias("glDeleteTextures", "glDeleteTexturesEXT"))]
    #[track_caller]
    pub fn delete_textures(&mut self, count: impl Integer, names: impl Data) {
        let names = Slice::of(&names);
        self.execute_immediately("delete_textures", |gl| {
            let count = checked_count(count.into_i32(), names)?;
            (0..count).for_each(|place| gl.renderer.delete_texture(&mut gl.state, names.get(place) as u32));
            Ok(())
        });
    }

    /// Whether the name has been bound, and not deleted since.
    #[doc(alias("glIsTexture", "glIsTextureEXT"))]
    #[track_caller]
    pub fn is_texture(&mut self, texture: u32) -> bool {
        self.execute_immediately("is_texture", |gl| Ok(gl.state.textures.named(texture).is_some()))
            .unwrap_or(false)
    }

    /// Chooses the texture that is drawn with, and that the other texture calls change.
    #[doc(alias("glBindTexture", "glBindTextureEXT"))]
    #[track_caller]
    pub fn bind_texture(&mut self, target: TextureTarget, texture: u32) {
        self.set(Setting::BindTexture(target, texture));
    }

    /// Sets how the bound texture is filtered, wrapped or compared.
    #[doc(alias("glTexParameterf", "glTexParameteri", "glTexParameterfv", "glTexParameteriv"))]
    #[track_caller]
    pub fn tex_parameter(&mut self, target: TextureTarget, name: TextureParameter, value: impl Parameter) {
        self.set(Setting::TexParameter(target, name, value.value()));
    }

    /// Sets how a texel and the colour under it combine. At first they are multiplied: `GL_MODULATE`.
    ///
    /// Under `GL_COMBINE`, further parameters choose the function and its arguments.
    #[doc(alias("glTexEnvf", "glTexEnvi", "glTexEnvfv", "glTexEnviv"))]
    #[track_caller]
    pub fn tex_env(&mut self, target: TexEnvTarget, name: TexEnvParameter, value: impl Parameter) {
        self.set(Setting::TexEnv(target, name, value.value()));
    }

    /// Sets how a texture coordinate is made from the vertex, once `GL_TEXTURE_GEN_S` or its like is
    /// on.
    #[doc(alias("glTexGenf", "glTexGend", "glTexGeni", "glTexGenfv", "glTexGendv", "glTexGeniv"))]
    #[track_caller]
    pub fn tex_gen(&mut self, coord: TexCoord, name: TexGenParameter, value: impl Parameter) {
        self.set(Setting::TexGen(coord, name, value.value()));
    }
}

pub(super) fn checked_count(count: i32, names: Slice<'_>) -> Checked<usize> {
    match not_negative("count", count)? {
        count if count > names.len() => {
            refuse!(GL_INVALID_VALUE, "the count is {count}, but the slice has {}.", names.len())
        }
        count => Ok(count),
    }
}
